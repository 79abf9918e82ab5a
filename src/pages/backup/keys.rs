//! The backup page's keys.

use super::profiles;
use crate::link::declare::{choice, count, duration, number, rate, size, text};
use crate::link::{Editor, Key, Link, LinkTo, choices, keys};
use crate::model::backup::Profile;
use crate::pages::common::keys::SEED;

const PROFILES: &str = "0.1:forever:0.95,0.25:1.5y-3.5y:0.87,0.3:3mo-18mo:0.75,0.35:1mo-3mo:0.33";

choices! {
    pub enum Selection {
        Age => "age", "By age";
        Random => "random", "At random";
    }
}

choices! {
    pub enum Lifetimes {
        Profiles => "profiles", "The kinds";
        Pareto => "pareto", "A Pareto law";
    }
}

choices! {
    pub enum OfflinePartners {
        Drop => "drop", "Replaced";
        Keep => "keep", "Kept";
    }
}

choices! {
    pub enum LostWhen {
        Gone => "gone", "Gone";
        Unreachable => "unreachable", "Unreachable";
    }
}

choices! {
    pub enum Successor {
        Same => "same", "The leaver’s";
        Drawn => "drawn", "Drawn anew";
    }
}

choices! {
    pub enum Hosts {
        All => "all", "Every peer";
        Saved => "saved", "Once uploaded";
    }
}

fn is_random(link: &LinkTo<Inputs>) -> bool {
    link.is(KEY.selection, Selection::Random)
}

/// A round is an hour.
fn rounds_to_none(link: &LinkTo<Inputs>, key: Key<Inputs, f64>) -> bool {
    link.get(key).is_ok_and(|hours| 0.0 < hours && hours < 0.5)
}

/// The link's own mix of peers, beside networks of only stable peers and only unstable ones.
fn own_and_uniform_profiles(link: &Link) -> String {
    format!(
        "{}|1:1.5y-3.5y:0.87|1:3mo-18mo:0.75",
        link.tidy(KEY.profiles.any())
    )
}

keys! {
    route "backup";

    data: usize = count("Data fragments", ["1", "32", "256"])
        .help(
            "Any this many fragments are enough to restore a block (k).",
        )
        .section("Redundancy")
        .slider("1", "128");
    parity: usize = count("Parity fragments", ["1", "32", "256"])
        .help("Extra fragments, each with a partner of its own (m).")
        .section("Redundancy")
        .slider("1", "128");
    repair_at: usize = count("Repair threshold", ["1", "28", "256"])
        .help("Repair starts when this many fragments are missing (n − k′ + 1).")
        .section("Redundancy")
        .slider("1", "128")
        .at_most(KEY.parity);
    selection: Selection = choice("Partners chosen")
        .help(
            "By age, both sides must accept and the oldest candidates are taken. At random, any \
             peer with room will do.",
        )
        .section("Partners");
    quota: usize = count("Hosting quota", ["1", "96", "1e6"])
        .help(
            "The most fragments that a peer hosts for others. It must be at least data + parity.",
        )
        .section("Partners")
        .stops("16 24 32 48 64 80 96 128 192 256 384 512 768");
    grace: f64 = duration("Time-out", ["0h", "0h", "1y"])
        .help("How long a silent partner still counts as present, in whole hours.")
        .section("Partners")
        .stops("0h 1h 2h 3h 6h 12h 1d 3d 1w 2w 1mo"),
        unless |link| rounds_to_none(link, KEY.grace) => "under half an hour counts as none";
    peers: usize = count("Peers", ["2", "500", "250000"])
        .help(
            "The size of the network once it has grown. Each peer that leaves is replaced at once.",
        )
        .section("Network")
        .slider("200", "30000");
    profiles: Vec<Profile> = text("Kinds of peer", profiles::GRAMMAR, PROFILES)
        .varied_over(own_and_uniform_profiles)
        .help(
            "Each as share:stay:online. These are Churnlab’s own figures, in keeping with the \
             paper’s prose.",
        )
        .editor(Editor::Law(&profiles::EDITOR))
        .section("Network");
    presence: f64 = duration("Online or offline for", ["1h", "1h", "1mo"])
        .help(
            "The mean time until it is drawn anew whether a peer is online. With 1h, every hour \
             is independent of the last.",
        )
        .section("Network")
        .slider("1h", "1w")
        .late();
    successor: Successor = choice("Successor’s kind")
        .help(
            "A leaver’s own keeps the shares of the kinds. Drawn anew from the shares, the network \
             fills up with those that stay.",
        )
        .section("Network")
        .late();
    lifetimes: Lifetimes = choice("Stays follow")
        .help(
            "With a Pareto law every peer draws its stay from it, and the kinds set only the share \
             online.",
        )
        .section("Network");
    pareto_least: f64 = duration("Shortest stay", ["1d", "1mo", "100y"])
        .help("The scale of the Pareto law.")
        .section("Network"),
        when |link| link.is(KEY.lifetimes, Lifetimes::Pareto) => "stays follow the kinds";
    pareto_shape: f64 = number("Pareto shape", ["0.1", "1.1", "10"])
        .help("The smaller it is, the better age predicts a long stay.")
        .section("Network"),
        when |link| link.is(KEY.lifetimes, Lifetimes::Pareto) => "stays follow the kinds";
    simulate: f64 = duration("Simulate for", ["1d", "2y", "100y"])
        .help("How long each run lasts. One round is an hour.")
        .section("Network")
        .slider("6mo", "10y");
    archive: f64 = size("Block size", ["1kB", "128MiB", "100TB"])
        .help("The size of one block before redundancy.")
        .section("Your connection");
    archives: f64 = count("Blocks", ["1", "32", "1e9"])
        .help("How many blocks you back up.")
        .section("Your connection");
    down_speed: f64 = rate("Download speed", ["1kbit/s", "256KiB/s", "1000Gbit/s"])
        .help("A repair first downloads the whole block.")
        .section("Your connection");
    up_speed: f64 = rate("Upload speed", ["1kbit/s", "32KiB/s", "1000Gbit/s"])
        .help("It then uploads the missing fragments.")
        .section("Your connection");
    daily: f64 = duration("Repair time a day", ["1s", "77min", "1d"])
        .help("How long each day you will let repairs use the connection.")
        .section("Your connection");
    age_limit: f64 = duration("Age counts up to", ["1h", "90d", "100y"])
        .help("Ages past this count as equal when a peer decides whether to accept another (L)."),
        unless is_random => "partners are chosen at random, and only the comparison uses it";
    pool: f64 = number("Candidates per fragment", ["1", "2", "20"])
        .help(
            "How many willing candidates are gathered for each fragment to place, before the \
             oldest are taken.",
        ),
        unless is_random => "partners are chosen at random, and only the comparison uses it";
    offline: OfflinePartners = choice("Offline partners")
        .help(
            "Whether a repair replaces partners that are only offline, or just those that have \
             left for good.",
        );
    hosts: Hosts = choice("Who may host")
        .help("Whether a peer hosts from its arrival, or, as in the paper, once its own first \
         upload is done.")
        .late();
    lost: LostWhen = choice("Lost when")
        .help(
            "Gone: too few fragments exist. Unreachable: also when a due repair finds too few \
             online.",
        );
    growth: f64 = duration("Growth period", ["0h", "1mo", "100y"])
        .help("The time over which the first peers arrive."),
        unless |link| rounds_to_none(link, KEY.growth) => "under half an hour counts as none";
    seeds: u64 = count("Runs", ["1", "3", "16"])
        .help("How many runs to average, on successive seeds. Their spread gives the error bars.");
    seed: u64 = SEED;
}
