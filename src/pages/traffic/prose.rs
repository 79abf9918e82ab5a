//! The traffic page's presets and fixed words.

use crate::engine::{Passage, Preset, Prose};
use crate::report::outline::Outline;

const OUTLINE: Outline = Outline {
    numbers: &[
        "simulation.loss_per_year",
        "fluid.p999_mbit",
        "chain.mean_mbit",
        "fluid.sd_mbit",
        "chain.loss_per_year",
    ],
    compared: &[],
    main: &["bandwidth"],
    sections: &[
        (
            "How large are the bursts?",
            &["histogram", "peers", "fill", "bandwidth"],
        ),
        ("What does a cap on bandwidth cost?", &["cap"]),
        (
            "What does waiting save, and risk?",
            &["threshold", "loss", "levels"],
        ),
    ],
};

pub const PROSE: Prose = Prose {
    question: "How much repair bandwidth?",
    name: "Traffic",
    outline: OUTLINE,
    introduction: "One failed disk hits thousands of blocks at once, so repair traffic comes in bursts. \
     Provisioning for its mean loses data.",
    leaves_out: Some("peers that are only away, and peers that differ"),
    example: "",
    presets: &[
        Preset {
            group: "Presets",
            name: "The paper",
            values: "data=9&parity=6&repair_at=3&peers=5000&blocks=500000&fragment=400kB&mttf=1y&\
                     rebuild=12h",
            source: "The defaults of Dalle, Giroire, Monteiro and Pérennes, section IV-A.",
        },
        Preset {
            group: "Presets",
            name: "100 peers",
            values: "data=9&parity=6&repair_at=3&peers=100&blocks=500000&fragment=400kB&mttf=1y&\
                     rebuild=12h",
            source: "The same data on fewer, fuller disks, so that each failure is a larger burst.",
        },
        Preset {
            group: "Presets",
            name: "Fragile disks",
            values: "data=9&parity=6&repair_at=3&peers=5000&blocks=500000&fragment=400kB&mttf=90d&\
                     rebuild=24h",
            source: "The paper’s setting for making loss common enough to simulate.",
        },
    ],
    method: &[
        Passage::Text(
            "A Markov chain of one block gives the mean traffic and the loss. Multiplying it by the \
             number of blocks gets the mean right and the variation very wrong. The fluid model \
             instead follows X, the share of blocks at each level of redundancy. Each disk failure \
             applies:",
        ),
        Passage::Formula(
            "X ← X + z D X,   where D moves (data + level) / peers of each level down",
        ),
        Passage::Text(
            "Here z is how full the failed disk was: old disks hold more. The mean, deviation and \
             skew come from the model’s moment equations, and the percentiles from sample paths. \
             The simulation places every fragment on a real disk.",
        ),
        Passage::Text(
            "It assumes that disks fail independently and for good, that an empty disk replaces \
             each at once, and that a repair moves the block’s data fragments plus the missing \
             ones, spread over the rebuild time.",
        ),
        Passage::Source(
            "Dalle, Giroire, Monteiro and Pérennes, “Analysis of Failure Correlation Impact on \
             Peer-to-Peer Storage Systems”, IEEE P2P 2009, doi:10.1109/P2P.2009.5284518.",
        ),
    ],
};
