//! The figures and tables of Nguyen and others.

use super::entry::{Entry, Paper, Part, Verdict};
use super::keys::Subject;

pub const PAPER: Paper = Paper {
    subject: Subject::Replenish,
    title: "P2P Distributed Data Replenishment",
    authors: "Nguyen, Nguyen, Le and Kovchegov",
    free_keys: &["runs", "seed", "stay"],
    words: &[
        ("Simulated lifetime", "The game"),
        ("Lifetime with mixing", "The walk"),
        ("Upper bound on mixing", "Twice the walk"),
        ("Results", "Lifetime in the game and the walk"),
        ("Mean (steps)", "Lifetime (steps)"),
        ("contacts=2", "two contacts"),
        ("contacts=3", "three contacts"),
        ("contacts=4", "four contacts"),
    ],
    entries: &[
        Entry {
            name: "Figure 3",
            subject: "Lifetime against the number of peers",
            verdict: Verdict::Reproduced,
            remark: "The game simulates the peers, and the walk is the paper’s backward model \
             of it. Lifetime is exponential, and the game stays near the walk, far \
             under Proposition 5.1’s upper bound of twice the walk.",
            source: "",
            parts: &[Part {
                id: "figure-3",
                pairs: "data=3&contacts=2&runs=2000&sweep=peers:4..9&plot=simulation.mean_steps|\
                 exact_steps|bounds.upper",
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 4",
            subject: "Lifetime against the data fragments",
            verdict: Verdict::Differs,
            remark: "The paper has the game, which simulates the peers, always above the walk, \
             its backward model. With real coefficients the game is below the \
             walk for four or more data fragments, since rank can fall before ancestry \
             does.",
            source: "",
            parts: &[Part {
                id: "figure-4",
                pairs: "peers=9&contacts=2&runs=2000&sweep=data:3..8&plot=simulation.mean_steps|\
                 exact_steps|bounds.upper",
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 5",
            subject: "Lifetime with two, three and four contacts",
            verdict: Verdict::Reproduced,
            remark: "More contacts lengthen life, in the game and in the walk. With as many \
             contacts as data fragments the block is never lost, so there is no finite lifetime to draw.",
            source: "",
            parts: &[Part {
                id: "figure-5",
                pairs: "peers=8&runs=500&sweep=data:3..7&by=contacts:2..4&\
                 plot=simulation.mean_steps,exact_steps",
                ..Part::WHOLE
            }],
        },
    ],
};
