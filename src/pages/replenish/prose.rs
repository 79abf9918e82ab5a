//! The replenishment page's presets and fixed words.

use crate::engine::{Passage, Preset, Prose};
use crate::report::outline::Outline;

const OUTLINE: Outline = Outline {
    numbers: &[
        "exact_steps",
        "simulation.mean_steps",
        "simulation.lower_bound_steps",
        "lifetime_hours",
    ],
    compared: &[],
    main: &["peers"],
    sections: &[
        (
            "What else lengthens a block’s life?",
            &["peers", "data", "contacts"],
        ),
        ("Where does the theory fall short?", &["rank", "field"]),
    ],
};

pub const PROSE: Prose = Prose {
    question: "Copy or mix?",
    name: "Mixing",
    outline: OUTLINE,
    introduction: "At each step one peer leaves, and a newcomer may read from only a few others: \
                   too few to rebuild the block. What it stores decides how long the block lasts.",
    leaves_out: Some("time, absences and bandwidth: it only counts departures"),
    example: "",
    presets: &[
        Preset {
            group: "Presets",
            name: "The paper",
            values: "strategy=rlnc&peers=9&data=3&contacts=2",
            source: "The largest case in Figure 3 of Nguyen, Nguyen, Le and Kovchegov.",
        },
        Preset {
            group: "Presets",
            name: "Rank falls early",
            values: "strategy=rlnc&peers=9&data=4&contacts=2&runs=5000",
            source: "With four data fragments, real rank is lost before the backward walk says so.",
        },
        Preset {
            group: "Presets",
            name: "1,000 peers",
            values: "strategy=rlnc&peers=1000&data=3&contacts=2&runs=",
            source: "Far past what any simulation could reach.",
        },
    ],
    method: &[
        Passage::Text(
            "Follow today’s fragments back through the peers they were made from. The block is gone \
             once they all descend from fewer than K ancestors. With k ancestors, one is the latest \
             newcomer with chance k/N, and gives way to its M contacts. For M = 2:",
        ),
        Passage::Formula("P(k → k − 1) = (k/N) (k − 1)(k − 2) / ((N − 1)(N − 2))"),
        Passage::Text(
            "Mixing can add ancestors, so the walk is pushed away from loss and the lifetime is \
             exponential in N. Copying is the same walk with M = 1: it only ever falls, and the \
             lifetime is quadratic. For plain copies the ancestors must also cover every data \
             fragment.",
        ),
        Passage::Text(
            "Having enough ancestors is necessary but not sufficient, so the simulation keeps real \
             coefficient vectors and computes their rank. It assumes that each departure is \
             replaced before the next. The paper calls the block a “file”.",
        ),
        Passage::Text(
            "The three lower bounds are the paper’s (3), (4) and (5), and the upper one is its \
             Proposition 5.1.",
        ),
        Passage::Source(
            "Nguyen, Nguyen, Le and Kovchegov, “P2P Distributed Data Replenishment”, whose \
             numbering is used here. Its journal version is “Distributed Data Replenishment”, \
             2013, doi:10.1109/TPDS.2012.115.",
        ),
    ],
};
