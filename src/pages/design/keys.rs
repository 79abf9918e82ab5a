//! The design page's keys.

use crate::link::declare::{choice, count, fraction, open_choice, rate, size};
use crate::link::{Link, LinkTo, Offer, choices, keys};
use crate::model::lifetime::{Counting, Phase};
use crate::pages::common::keys::{CHAIN, DOWNLOAD, HORIZON, KEEP, OFF, ON, UPLOAD};
use crate::pages::lifetime::keys::{Code, Repairer};

const EITHER: Offer = Offer {
    word: "any",
    label: "Either",
};
const BEST: Offer = Offer {
    word: "best",
    label: "As chosen",
};

choices! {
    pub enum LossOf {
        Block => "block", "One block";
        Collection => "collection", "Any block";
    }
}

choices! {
    pub enum Metric {
        Loss => "loss", "Loss";
        Lifetime => "lifetime", "Lifetime";
        Unavailability => "unavailability", "Unreadable";
        Fragments => "fragments", "Online";
        Traffic => "traffic", "Traffic";
        Storage => "storage", "Storage";
    }
}

choices! {
    /// A way to repair, with a code that it can use.
    pub enum Scheme {
        Distributed => "distributed", "Distributed";
        Regenerating => "regenerating", "Regenerating";
        Central => "central", "Central";
    }
}

fn has_block(link: &LinkTo<Inputs>) -> bool {
    link.is_set(KEY.block)
}

fn may_be_central(link: &LinkTo<Inputs>) -> bool {
    !link.is(KEY.repair, Some(Repairer::Distributed))
}

fn only_copies(link: &LinkTo<Inputs>) -> bool {
    link.is(KEY.data_max, 1)
}

fn is_regenerating(link: &LinkTo<Inputs>) -> bool {
    link.is(KEY.code, Some(Code::Regenerating))
}

/// A budget means nothing without an amount of data.
fn budgets(link: &Link) -> String {
    match link.number(KEY.amount.any()) {
        Some(_) => "10Mbit/s|100Mbit/s|1Gbit/s".into(),
        None => String::new(),
    }
}

keys! {
    route "design";

    max_loss: f64 = fraction("Loss at most", ["1e-300", "1e-4", "0.99"])
        .help("The chance of loss within the horizon that is acceptable.")
        .section("Targets")
        .stops("1e-15 1e-12 1e-11 1e-10 1e-9 1e-8 1e-7 1e-6 1e-5 1e-4 0.001 0.01 0.1");
    loss_of: LossOf = choice("Loss limit is on")
        .help(
            "Whether the limit is on losing one given block, or on losing any block at all.",
        )
        .section("Targets")
        .late();
    horizon: f64 = HORIZON.section("Targets");
    target: f64 = fraction("Availability target", ["0", "0.99999", "0.999999999999"])
        .help("The share of its lifetime for which a block must be readable.")
        .section("Targets")
        .stops("0.9 0.99 0.999 0.9999 0.99999 0.999999 0.9999999 0.99999999 0.999999999");
    amount: Option<f64> = size("Amount of data", ["1B", "", "1e6PB"])
        .optional()
        .varied_over(|_| "1TB|100TB|10PB".into())
        .help(
            "How much data there is before redundancy. It gives the bytes lost, and turns repair \
             traffic into a bandwidth.",
        )
        .section("Targets");
    block: Option<f64> = size("Block size", ["1B", "", "1PB"])
        .optional()
        .varied_over(|_| "1MB|8MB|64MB".into())
        .help(
            "The piece of data that is cut into fragments. With it, codes are compared on the same \
             block, and transfer times follow from the speeds.",
        )
        .section("Targets");
    bandwidth: Option<f64> = rate("Bandwidth budget", ["1bit/s", "", "1e6Gbit/s"])
        .optional()
        .varied_over(budgets)
        .help("The most that repair may use on average, for the whole amount of data.")
        .section("Targets");
    data_min: usize = count("Fewest data fragments", ["1", "1", "64"])
        .help("Where the search over data fragments (s) starts.")
        .section("Search")
        .slider("1", "16")
        .at_most(KEY.data_max);
    data_max: usize = count("Most data fragments", ["1", "4", "64"])
        .help(
            "Where the search over data fragments (s) ends. With no block size, fragments keep \
             their size, so blocks grow with s.",
        )
        .section("Search")
        .slider("1", "16");
    parity_max: usize = count("Most parity fragments", ["1", "8", "64"])
        .help("Every parity (r) up to this is tried, with every threshold (k).")
        .section("Search")
        .slider("1", "24");
    repair: Option<Repairer> = open_choice("Repair scheme", EITHER)
        .help("Which repair schemes to try.")
        .section("Search");
    code: Option<Code> = open_choice("Code", EITHER)
        .help("Which codes to try. A regenerating code needs distributed repair.")
        .section("Search"),
        unless |link| only_copies(link) && link.is(KEY.code, Some(Code::Erasure))
            => "with one data fragment, both codes are plain copies";
    chain: Counting = CHAIN.section("Search"),
        unless only_copies => "with one data fragment, both models are the same";
    metric: Metric = choice("Map shows")
        .help("What the map’s colours and contours show.")
        .section("Map");
    map_data: Option<usize> = count("Data fragments", ["1", "", "64"])
        .optional()
        .varied_over(|link| format!("{}..{}", link.tidy(KEY.data_min.any()), link.tidy(KEY.data_max.any())))
        .help("The data fragments that the map is drawn for. Empty follows the chosen design.")
        .section("Map")
        .at_most(KEY.data_max);
    map_scheme: Option<Scheme> = open_choice("Scheme", BEST)
        .help("The repair scheme and code that the map is drawn for.")
        .section("Map");
    on: Vec<Phase> = ON;
    off: f64 = OFF,
        unless |link| link.is(KEY.keep, 0.0) => "no peer comes back with its fragment";
    keep: f64 = KEEP;
    download: f64 = DOWNLOAD.section("Peers"),
        when |link| !has_block(link) => "it follows from the block size and the download speed";
    upload: f64 = UPLOAD.section("Peers"),
        when |link| may_be_central(link) && !has_block(link)
            => "it is only for central repair with no block size",
        unless is_regenerating => "only central repair uploads";
    down_speed: f64 = rate("Download speed", ["1bit/s", "2Mbit/s", "1000Gbit/s"])
        .help("How fast one fragment comes from one peer.")
        .section("Peers")
        .slider("100kbit/s", "10Gbit/s"),
        when has_block => "it needs a block size";
    up_speed: f64 = rate("Upload speed", ["1bit/s", "20Mbit/s", "1000Gbit/s"])
        .help("How fast the central server sends one fragment to one peer.")
        .section("Peers")
        .slider("100kbit/s", "10Gbit/s"),
        when |link| may_be_central(link) && has_block(link)
            => "it is only for central repair with a block size",
        unless is_regenerating => "only central repair uploads";
}
