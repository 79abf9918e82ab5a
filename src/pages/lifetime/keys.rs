//! The lifetime page's keys.

use crate::link::declare::{choice, count, switch};
use crate::link::{Link, Place, choices, keys};
use crate::model::lifetime::{Counting, Phase};
use crate::pages::common::keys::{CHAIN, DOWNLOAD, HORIZON, KEEP, OFF, ON, SEED, UPLOAD};

choices! {
    pub enum Repairer {
        Distributed => "distributed", "Distributed";
        Central => "central", "Central";
    }
}

choices! {
    pub enum Code {
        Erasure => "erasure", "Erasure";
        Regenerating => "regenerating", "Regenerating";
    }
}

choices! {
    /// Where a scenario's peers were measured.
    pub enum Origin {
        Here => "none", "None";
        Trace => "trace", "A log";
    }
}

fn possible_starts(link: &Link) -> String {
    let [data, parity] = [KEY.data, KEY.parity].map(|key| link.number(key.any()).unwrap_or(1.0));
    format!("{data}..{}", data + parity)
}

keys! {
    route "lifetime";

    data: usize = count("Data fragments", ["1", "4", "256"])
        .help("Any this many fragments are enough to read the block (s). 1 means plain copies.")
        .section("Redundancy")
        .slider("1", "32");
    parity: usize = count("Parity fragments", ["1", "4", "256"])
        .help("Extra fragments, each on a peer of its own (r).")
        .section("Redundancy")
        .slider("1", "24");
    repair_at: usize = count("Repair threshold", ["1", "1", "256"])
        .help("Repair starts when this many fragments are missing (k). 1 is eager; more is lazy.")
        .section("Redundancy")
        .slider("1", "24")
        .at_most(KEY.parity);
    repair: Repairer = choice("Repair scheme")
        .help(
            "Distributed: a new peer rebuilds one fragment. Central: a server rebuilds all the \
             missing ones.",
        )
        .section("Repair");
    code: Code = choice("Code")
        .help(
            "A regenerating code stores a little more and downloads far less. It needs \
             distributed repair.",
        )
        .section("Repair"),
        unless |link| link.is(KEY.data, 1) => "with one data fragment, both codes are plain copies";
    download: f64 = DOWNLOAD;
    upload: f64 = UPLOAD,
        when |link| link.is(KEY.repair, Repairer::Central) || link.is(KEY.show_other_repair, true)
            => "only central repair uploads";
    on: Vec<Phase> = ON;
    off: f64 = OFF,
        unless |link| link.is(KEY.keep, 0.0) => "no peer comes back with its fragment";
    keep: f64 = KEEP;
    horizon: f64 = HORIZON;
    chain: Counting = CHAIN,
        unless |link| link.is(KEY.data, 1) => "with one data fragment, both models are the same";
    start: Option<usize> = count("Fragments at the start", ["1", "", "512"])
        .optional()
        .varied_over(possible_starts)
        .help(
            "How many fragments are online at first (I), from data to data + parity. Empty means \
             all.",
        );
    show_exponential: bool = switch("Overlay exponential fit")
        .help("Also solves for exponential sessions with the same mean.");
    show_other_repair: bool = switch("Overlay other repair scheme")
        .help("Also solves for the other repair scheme, with an erasure code.");
    show_other_chain: bool = switch("Overlay other model")
        .help("Also solves the other of the two models, and gives the ratio of their lifetimes.");
    show_block: bool = switch("Step through a whole life")
        .help("Plays one simulated block, event by event.");
    check: bool = switch("Check by simulation")
        .help("Simulates blocks peer by peer, without the model.");
    seed: u64 = SEED,
        when |link| link.is(KEY.check, true) || link.is(KEY.show_block, true)
            => "nothing is simulated";
    origin: Origin = choice("Came from")
        .help("Where the link came from, so that the page can say what was measured.")
        .place(Place::Hidden)
        .late();
}
