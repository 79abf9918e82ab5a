//! The replenishment page's keys.

use crate::link::declare::{choice, count, duration};
use crate::link::{LinkTo, choices, keys};
use crate::model::replenish::{Rules, Strategy};
use crate::pages::common::keys::SEED;

choices! {
    impl Strategy {
        Rlnc => "rlnc", "Mix (RLNC)";
        ReedSolomon => "reed-solomon", "Reed–Solomon";
        Repetition => "repetition", "Plain copies";
    }
}

choices! {
    pub enum FieldSize {
        Large => "large", "Large";
        Of65536 => "65536", "GF(2¹⁶)";
        Of256 => "256", "GF(2⁸)";
    }
}

fn is_never_lost(link: &LinkTo<Inputs>) -> bool {
    link.inputs().is_ok_and(|inputs| {
        let Inputs {
            strategy,
            peers,
            data,
            contacts,
            ..
        } = inputs;
        Rules {
            strategy,
            peers,
            data,
            contacts,
        }
        .lasts_for_ever()
    })
}

keys! {
    route "replenish";

    strategy: Strategy = choice("Strategy")
        .help(
            "What a newcomer stores: a random mix of its contacts’ fragments, a copy of a codeword, \
             or a copy of a data fragment.",
        )
        .section("The game");
    peers: usize = count("Peers", ["2", "9", "2000"])
        .help("How many peers hold one fragment each (N).")
        .section("The game")
        .slider("3", "40");
    data: usize = count("Data fragments", ["1", "3", "2000"])
        .help("How many independent fragments it takes to read the block (K).")
        .section("The game")
        .slider("1", "40")
        .at_most(KEY.peers);
    contacts: usize = count("Contacts per newcomer", ["1", "2", "2000"])
        .help(
            "How many other peers a newcomer may read from (M). It must be fewer than the peers.",
        )
        .section("The game")
        .slider("1", "8");
    stay: Option<f64> = duration("Stays for", ["1s", "", "1000y"])
        .optional()
        .varied_over(|_| "1h|1d|1w|1mo".into())
        .help(
            "How long a peer stays on average. It turns steps into time: one step is this over \
             the number of peers.",
        )
        .section("The game"),
        unless is_never_lost => "a newcomer can rebuild the block, so it is never lost";
    runs: Option<u64> = count("Games to simulate", ["2", "", "1e7"])
        .optional()
        .varied_over(|_| "100|300|1000".into())
        .help(
            "How many games to play with real coefficients. Empty means none beyond the charts’ \
             own.",
        )
        .section("Simulation");
    field: FieldSize = choice("Finite field")
        .help(
            "Where coefficients come from in the games that are played or simulated. In a small \
             field, mixes are sometimes dependent by accident. The exact means take it as infinite.",
        )
        .section("Simulation");
    seed: u64 = SEED;
}
