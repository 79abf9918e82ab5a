//! The figures and tables of Xu and others.

use super::entry::{Entry, Paper, Part, Verdict, Words};
use super::keys::Subject;
use super::printed::{Mark, Ours, Printed, Unit};
use crate::quantity::{Quantity, ResultUnit};
use crate::report::Report;

pub const PAPER: Paper = Paper {
    subject: Subject::Availability,
    title: "Network Measurement based Redundancy Model and Maintenance in Dynamic P2P \
     Storage Systems",
    authors: "Xu, Zhang, Liu, Wang and Liu",
    free_keys: &["seed", "at"],
    words: &[
        ("Chance to stay online", "α, the chance to stay online"),
        ("Chance to stay offline", "θ, the chance to stay offline"),
    ],
    entries: &[
        Entry {
            name: "Figure 1",
            subject: "The spread of α and θ over sets of nodes",
            verdict: Verdict::NeedsData,
            remark: "It was measured on the Microsoft log. The link uses a synthetic sample \
             with that log’s laws, and takes the real one in its place.",
            source: "Section IV-A",
            parts: &[Part {
                id: "figure-1",
                fixed_with_a_log: &["interval"],
                pairs: "trace=desktops&show=stay_on,stay_off",
                printed: FIGURE_1,
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 2",
            subject: "The expected number online, with single blocks",
            verdict: Verdict::Reproduced,
            remark: "A block of 20 fragments and one of 50 each wander around the model’s \
             curve. In (b) nodes never return.",
            source: "",
            parts: &[
                Part {
                    name: "(a)",
                    id: "figure-2a",
                    pairs: "name=20%20fragments&trace=model&period=2000&\
                 option=name=50%20fragments;data=38;parity=12&show=path,evolution",
                    words: ONE_BLOCK,
                    ..Part::WHOLE
                },
                Part {
                    name: "(b)",
                    id: "figure-2b",
                    pairs: "name=20%20fragments&trace=model&stay_off=1&period=2000&\
                 option=name=50%20fragments;data=38;parity=12&show=path,evolution",
                    words: ONE_BLOCK,
                    ..Part::WHOLE
                },
            ],
        },
        Entry {
            name: "Figure 3",
            subject: "Time at each count, and availability",
            verdict: Verdict::Differs,
            remark: "For 99%, 20 fragments allow 14 of data, as printed. 50 fragments allow \
             39, where the paper says 38.",
            source: "Section IV-B",
            parts: &[Part {
                id: "figure-3",
                pairs: "name=20%20fragments&data=14&parity=6&\
                 option=name=50%20fragments;data=39;parity=11&\
                 show=availability,distribution",
                words: &[(": Model", "")],
                printed: FIGURE_3,
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 4",
            subject: "The model against a synthetic and a real log",
            verdict: Verdict::NeedsData,
            remark: "The synthetic half is reproduced. The real half used the Microsoft log. A \
             sample of desktops stands in for it, until you load the real one.",
            source: "",
            parts: &[Part {
                id: "figure-4",
                fixed_with_a_log: REPLAYED,
                pairs: "name=Desktops&trace=desktops&period=2000&\
                 option=name=Synthetic;trace=model&show=path,shares",
                words: ONE_BLOCK,
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 5",
            subject: "One block with and without maintenance",
            verdict: Verdict::NeedsData,
            remark: "It used the Overnet log. The link uses a synthetic sample with Overnet’s \
             laws, in which no node leaves for good.",
            source: "",
            parts: &[Part {
                id: "figure-5",
                fixed_with_a_log: REPLAYED,
                pairs: "trace=overnet&interval=20min&data=8&parity=24&period=12&show=path",
                words: &[
                    ("Left alone", "Without maintenance"),
                    ("Maintained", "With maintenance"),
                ],
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 6",
            subject: "Nodes replaced, by period",
            verdict: Verdict::NeedsData,
            remark: "It used the Overnet log. On the synthetic sample, replacements also fall \
             as the period grows.",
            source: "",
            parts: &[Part {
                id: "figure-6",
                fixed_with_a_log: REPLAYED,
                pairs: "trace=overnet&interval=20min&data=8&parity=24&show=replacements",
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 7",
            subject: "Time at each count under maintenance",
            verdict: Verdict::NeedsData,
            remark: "It used the Overnet log. On the synthetic sample, shorter periods also \
             keep more fragments online. The paper’s text swaps its two counts of data \
             fragments: the shorter period must allow more.",
            source: "Section V-B",
            parts: &[Part {
                id: "figure-7",
                fixed_with_a_log: REPLAYED,
                pairs: "trace=overnet&interval=20min&data=8&parity=24&\
                 show=periods,replay_availability",
                words: &[("Every ", "Period "), ("None", "No maintenance")],
                printed: FIGURE_7,
                ..Part::WHOLE
            }],
        },
    ],
};

/// Where the logs of the entries that need one are, and how to load them.
pub const ABOUT_THE_LOGS: &str = "The Microsoft, Overnet and Skype logs are in the Failure Trace \
    Archive, as microsoft99, overnet03 and skype06. They do not ship with Churnlab, whose samples \
    are drawn from the laws that the archive fitted to them. To use a real one, unpack it, open the \
    figure, and give its file event_trace.tab to “Choose log files” or drop it on the page. A copy \
    in the .avt format works too. The file stays in your browser.";
/// Javadi, Kondo, Iosup and Epema's paper on the archive.
pub const ARCHIVE_PAPER: &str = "https://inria.hal.science/hal-00925098";

/// The keys that say how blocks are played on a log.
const REPLAYED: &[&str] = &[
    "interval", "data", "parity", "target", "period", "replace", "flapping",
];
const ONE_BLOCK: Words = &[("Left alone", "one block"), (": Model", ": the model")];

fn rest_of(report: &Report, key: &str) -> Option<Quantity> {
    let rest = 1.0 - report.number(key)?.to_f64();
    Some(Quantity::exact(rest, ResultUnit::Plain))
}

/// The paper gives the range of the medians over sets of 10 to 100 nodes. Ours pools all nodes.
const FIGURE_1: &[Printed] = &[
    Printed {
        what: "1 − α, the chance to leave",
        at: "",
        values: "0.9954..0.9959",
        unit: Unit::RestOfOne,
        ours: Ours::Derived(|_, report| rest_of(report, "stay_on")),
        mark: Mark::Level("stay_on"),
    },
    Printed {
        what: "1 − θ, the chance to return",
        at: "",
        values: "0.9609..0.9640",
        unit: Unit::RestOfOne,
        ours: Ours::Derived(|_, report| rest_of(report, "stay_off")),
        mark: Mark::Level("stay_off"),
    },
];

const fn most_data(
    at: &'static str,
    values: &'static str,
    key: &'static str,
    chart: &'static str,
) -> Printed {
    Printed {
        what: "Most data for 99%",
        at,
        values,
        unit: Unit::Fragments,
        ours: Ours::Result(key),
        mark: Mark::Upright(chart),
    }
}

const FIGURE_3: &[Printed] = &[
    most_data("name=20 fragments", "14", "max_data", "availability"),
    most_data(
        "name=50 fragments&data=39&parity=11",
        "38",
        "max_data",
        "availability",
    ),
];

/// The replay lists the paper's four periods in order: 12, 48, 84 and 120 probes.
const FIGURE_7: &[Printed] = &[
    most_data(
        "name=period 12",
        "8",
        "replay.maintenance.0.max_data",
        "replay_availability",
    ),
    most_data(
        "name=period 120",
        "16",
        "replay.maintenance.3.max_data",
        "replay_availability",
    ),
];
