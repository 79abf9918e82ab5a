//! The figures and tables of Nguyen and others.

use super::entry::{Entry, Paper, Verdict};
use super::keys::Subject;

pub const PAPER: Paper = Paper {
    subject: Subject::Replenish,
    title: "P2P Distributed Data Replenishment",
    authors: "Nguyen, Nguyen, Le and Kovchegov",
    entries: &[
        Entry {
            name: "Figure 3",
            subject: "Lifetime against the number of peers",
            verdict: Verdict::Reproduced,
            remark: "It is exponential, and the game stays near the backward walk, far under \
             Proposition 5.1’s upper bound of twice the walk.",
            links: &[(
                "",
                "#/replenish?v=1&data=3&contacts=2&runs=2000&sweep=peers:4..9&\
                 plot=simulation.mean_steps|exact_steps|bounds.upper",
            )],
        },
        Entry {
            name: "Figure 4",
            subject: "Lifetime against the data fragments",
            verdict: Verdict::Differs,
            remark: "The paper has the game always above the walk. With real coefficients it is \
             below for four or more data fragments, since rank can fall before ancestry does.",
            links: &[(
                "",
                "#/replenish?v=1&peers=9&contacts=2&runs=2000&sweep=data:3..8&\
                 plot=simulation.mean_steps|exact_steps|bounds.upper",
            )],
        },
        Entry {
            name: "Figure 5",
            subject: "Lifetime with two, three and four contacts",
            verdict: Verdict::Reproduced,
            remark: "More contacts lengthen life, in the game and in the walk. With as many \
             contacts as data fragments the block is never lost, so there is no point.",
            links: &[(
                "",
                "#/replenish?v=1&peers=8&runs=500&sweep=data:3..7&by=contacts:2..4&\
                 plot=simulation.mean_steps,exact_steps",
            )],
        },
    ],
};
