//! Keys that mean the same on several pages.

use super::{phase_table, phases};
use crate::link::declare::{Declaration, choice, count, duration, fraction, text};
use crate::link::{Editor, choices};
use crate::model::lifetime::{Counting, Phase};

choices! {
    impl Counting {
        Paper => "paper", "The paper’s";
        Exact => "exact", "Exact count";
    }
}

pub const CHAIN: Declaration<Counting> = choice("Model")
    .help(
        "The exact count follows the real repair protocol. The paper’s model undercounts spare \
         fragments, so its lifetime is only a lower bound.",
    )
    .section("Question")
    .late();

pub const SEED: Declaration<u64> = count("Seed", ["0", "1", "999999999999"])
    .help("The same seed gives the same simulation, in any browser and on the command line.");

pub const HORIZON: Declaration<f64> = duration("Time horizon", ["1s", "1y", "1000y"])
    .help("The span over which the chance of loss is counted (t).")
    .section("Question")
    .slider("1h", "100y");

pub const ON: Declaration<Vec<Phase>> = text(
    "Session length",
    phases::GRAMMAR,
    "0.592:0.094h,0.408:3.704h",
)
.help(
    "How long a peer is online at a time: a mean such as 181h, a mix of phases such as \
             short and long sessions (pᵢ and 1/μᵢ), or a Weibull law, which is fitted with three \
             phases.",
)
.section("Peers")
.editor(Editor::Law(&phase_table::EDITOR))
.stretched(phases::STRETCH);

pub const OFF: Declaration<f64> = duration("Mean absence", ["1s", "0.522h", "1000y"])
    .help("How long a peer stays away, on average (1/λ).")
    .section("Peers")
    .slider("1min", "1mo");

pub const KEEP: Declaration<f64> = fraction("Returns with its fragment", ["0", "0.8", "1"])
    .help("The chance that a returning peer still has its fragment (p).")
    .section("Peers")
    .slider("0", "1");

pub const DOWNLOAD: Declaration<f64> = duration("Download time", ["1ms", "88s", "1y"])
    .help(
        "The mean time to download one erasure-code fragment from a peer (1/α). A repair waits for \
         the slowest of its downloads, so it takes longer.",
    )
    .section("Repair")
    .slider("1s", "1d");

pub const UPLOAD: Declaration<f64> = duration("Upload time", ["1ms", "6.3s", "1y"])
    .help("The mean time for the central server to upload one fragment (1/β).")
    .section("Repair")
    .slider("1s", "1d");
