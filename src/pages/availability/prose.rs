//! The availability page's presets and fixed words.

use crate::engine::{Passage, Preset, Prose};
use crate::report::outline::Outline;

const OUTLINE: Outline = Outline {
    numbers: &[
        "afr",
        "failures",
        "drive_days",
        "replay.unavailability",
        "replay.parity_needed",
        "unavailability",
        "replay.spells_for_half",
        "mean_fragments",
        "max_data",
    ],
    compared: &[],
    main: &["stretches", "replay_availability", "evolution"],
    sections: &[
        (
            "How much redundancy is enough?",
            &["stretches", "replay_availability", "availability"],
        ),
        (
            "Does maintenance help?",
            &["path", "periods", "replacements"],
        ),
        ("Does the model fit the log?", &["replay", "shares"]),
        (
            "How do the nodes behave?",
            &["survival", "peers", "stay_on", "stay_off"],
        ),
        (
            "What happens inside the model?",
            &["evolution", "distribution", "transitions"],
        ),
    ],
};

pub const PROSE: Prose = Prose {
    question: "What does my uptime log say?",
    name: "Your log",
    outline: OUTLINE,
    introduction: "Give your own uptime log, or pick a sample. See how its nodes come and go, and \
     how much redundancy keeps a block readable on them.",
    leaves_out: None,
    example: "",
    presets: &[
        Preset {
            group: "Presets",
            name: "Office desktops",
            values: "trace=none&stay_on=0.995&stay_off=0.96&interval=1h",
            source: "Hourly probes of PCs at Microsoft, as used by Xu, Zhang, Liu, Wang and Liu.",
        },
        Preset {
            group: "Presets",
            name: "Gone for good",
            values: "trace=none&stay_on=0.995&stay_off=1&interval=1h",
            source: "Permanent churn: a node that leaves never returns.",
        },
        Preset {
            group: "Presets",
            name: "Flapping",
            values: "trace=none&stay_on=0.2&stay_off=0.05&interval=1h",
            source: "An invented case in which nodes change state at most probes, so the count \
                     oscillates.",
        },
        Preset {
            group: "Presets",
            name: "Sample log",
            values: "trace=skype&interval=30min&data=8&parity=24",
            source: "A synthetic log, generated with the Failure Trace Archive’s Weibull fits for \
                     Skype, as quoted in OpenDC (github.com/atlarge-research/opendc).",
        },
        Preset {
            group: "Samples to learn from",
            name: "The model’s own",
            values: "trace=model&stay_on=0.995&stay_off=0.96&interval=1h&data=14&parity=6",
            source: "Nodes drawn from the α and θ in the form, so the replay and the model should \
             agree.",
        },
        Preset {
            group: "Samples to learn from",
            name: "Mixed nodes",
            values: "trace=mixed&interval=1h&data=8&parity=8&replace=selective",
            source: "An invented mix of servers, desktops and laptops. Compare random with \
             selective replacement.",
        },
        Preset {
            group: "Samples to learn from",
            name: "Leaving for good",
            values: "trace=leaving&interval=1h&data=14&parity=6",
            source: "Invented servers that leave after 40 days on average. Try following a block \
             for longer.",
        },
        Preset {
            group: "Samples to learn from",
            name: "Shared outages",
            values: "trace=shared&interval=1h&data=14&parity=6",
            source: "Invented servers with five outages that strike many at once. Try excluding \
             the largest.",
        },
    ],
    method: &[
        Passage::Text(
            "Each node, which the paper calls a “peer”, is a two-state Markov chain: between probes \
             it stays online with chance α and offline with chance θ. All n fragments start online, \
             so after t probes the number online is binomial, with mean:",
        ),
        Passage::Formula("n (1 − θ + (1 − α) qᵗ) / (1 − q),   where q = α + θ − 1"),
        Passage::Text(
            "The model assumes that all nodes are alike and independent, so with a log the answer \
             comes from a replay instead. A block goes to random nodes that are online, and the \
             number of them online later is hypergeometric. The replay averages that over every \
             moment of the log and the storing times before it. Its interval resamples twenty stretches of the \
             log.",
        ),
        Passage::Text(
            "An incident is a moment at which at least three times as many nodes left as expected, \
             and more than chance explains. Maintenance replaces a node that was worse than the \
             network in both α and θ over the last period, but only while the block can be read.",
        ),
        Passage::Text(
            "Sessions are fitted by maximum likelihood. A session cut off by the end of the log \
             counts as lasting at least that long, and the Bayesian information criterion (BIC) \
             chooses the number of phases.",
        ),
        Passage::Source(
            "Xu, Zhang, Liu, Wang and Liu, “Network Measurement based Redundancy Model and \
             Maintenance in Dynamic P2P Storage Systems”, 2009, doi:10.1109/PCCC.2009.5403859.",
        ),
    ],
};
