//! The system page's fixed words.

use super::presets::PRESETS;
use crate::engine::{Passage, Prose};
use crate::report::outline::Outline;

const OUTLINE: Outline = Outline {
    numbers: &["any_loss", "loss_bytes", "unavailability", "repair_mbit"],
    compared: &[
        "survives",
        "any_loss",
        "loss_bytes",
        "gone",
        "unavailability",
        "write_unavailability",
        "storage_overhead",
        "usable_bytes",
        "repair_mbit",
        "repair_load",
        "cost_per_year",
    ],
    main: &["loss", "traffic"],
    sections: &[
        ("How do the options compare?", &["options"]),
        ("What loses the data?", &["causes", "loss"]),
        ("How long should repair wait?", &["timeout", "traffic"]),
        (
            "How widely should blocks be scattered?",
            &["groups", "size"],
        ),
        ("Which design is enough?", &["codes"]),
    ],
};

pub const PROSE: Prose = Prose {
    question: "Is my cluster safe?",
    name: "Cluster",
    outline: OUTLINE,
    introduction: "Disks sit in hosts and hosts in racks, or peers belong to operators. They fail \
     for good, or only go offline. Here a block is lost only when too few of its fragments still \
     exist.",
    leaves_out: None,
    example: "groups=256&fail=disk:1.57%,host:0.5%,rack:0.001&outage=host:4:2h,rack:0.5:4h&timeout=30min",
    presets: PRESETS,
    method: &[
        Passage::Text(
            "What you survive is counted exactly, from the most fragments that the rule on \
             spreading can put in one failure domain.",
        ),
        Passage::Text(
            "Loss is far too rare to wait for in a simulation. So one block is played event by \
             event, each further failure is forced in a copy of the run, and the copy is weighed \
             by how unlikely that was. Every kind of failure gets copies of its own, however rare. \
             The margins are 95% intervals from repeated rounds. Where every time is exponential \
             and there is no time-out, a Markov chain gives the exact answer for peers that come \
             and go.",
        ),
        Passage::Text(
            "Placement groups share devices, so they are lost together. For each loss the rest of \
             the system is drawn around it, and the S groups lost together are counted:",
        ),
        Passage::Formula("P(any loss) = groups × P(one group lost) × mean of 1/S"),
        Passage::Text(
            "A destroyed fragment is rebuilt in its place. One that is only offline goes to a \
             stand-in that keeps the rule on spreading, if there is one, until its home is back. \
             Rebuilds slow each other down only under shared bandwidth. Only the risks that you list exist: bugs \
             and mistakes dominate very small chances.",
        ),
        Passage::Source(
            "On splitting: M. and J. Villén-Altamirano, “The Rare Event Simulation Method RESTART”, \
             doi:10.1007/978-3-642-02742-0_22. On placement groups, as “copysets”: Cidon and \
             others, “Copysets: Reducing the Frequency of Data Loss in Cloud Storage”, \
             web.stanford.edu/~cidon/materials/CR.pdf. The presets’ Drive Stats are Klein, \
             “Backblaze Drive Stats for 2024”, backblaze.com/blog/backblaze-drive-stats-for-2024.",
        ),
    ],
};
