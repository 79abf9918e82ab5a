//! The figures and tables of Dandoush and others.

use super::entry::{Entry, Paper, Part, Verdict};
use super::keys::Subject;
use super::lifetime_numbers as numbers;

pub const PAPER: Paper = Paper {
    subject: Subject::Lifetime,
    title: "Lifetime and availability of data stored on a P2P system: Evaluation of \
     redundancy and recovery schemes",
    authors: "Dandoush, Alouf and Nain, Computer Networks 64 (2014)",
    free_keys: &[
        "check",
        "seed",
        "show_exponential",
        "show_other_repair",
        "show_other_chain",
        "show_block",
    ],
    words: &[
        ("repair_at=", "threshold "),
        ("parity=", "parity "),
        ("repair=central", "central repair"),
        ("repair=distributed", "distributed repair"),
        ("download=", "downloads of "),
    ],
    entries: &[
        Entry {
            name: "Table 2",
            subject: "The three kinds of peers",
            verdict: Verdict::Reproduced,
            remark: "Its values are the presets Condor, CSIL and PlanetLab, and its means \
             follow from them. The link compares the three on one code.",
            source: "Table 2",
            parts: &[Part {
                id: "table-2",
                pairs: "name=Condor&on=0.592:0.094h,0.408:3.704h&off=0.522h&keep=0.8&\
                 option=name=CSIL;on=0.464:250.3h,0.197:1.425h,0.339:33.39h;off=48h;keep=0.3;download=56s&\
                 option=name=PlanetLab;on=181h;off=61h;keep=0.3;download=56s&show=loss",
                printed: numbers::TABLE_2,
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Table 3",
            subject: "Lifetime in Condor, under three laws of sessions",
            verdict: Verdict::Differs,
            remark: "The printed lifetimes do not follow from the equations. For 4+2 with the \
             exponential fit it has 0.78 h, yet three departures with no repair \
             already take 0.95 h. It holds that the exponential fit, or an exponential \
             law of the same mean, misjudges peers whose sessions have two phases.",
            source: "Table 3",
            parts: &[Part {
                id: "table-3",
                pairs: "data=4&on=0.592:0.094h,0.408:3.704h&off=0.522h&keep=0.8&download=22s&\
                 sweep=parity:2|4|6&by=repair_at:1|2&by=on:0.592:0.094h,0.408:3.704h|\
                 1.543h|1.567h",
                words: &[
                    ("on=0.592:0.094h,0.408:3.704h", "two phases"),
                    ("on=1.543h", "exponential fit"),
                    ("on=1.567h", "same mean"),
                    ("Mean lifetime", "Lifetime in Condor"),
                ],
                printed: numbers::TABLE_3,
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Table 4",
            subject: "Lifetime in Condor, by repair scheme and code",
            verdict: Verdict::Differs,
            remark: "The equations give far longer lifetimes, and a simulation of the peers \
             agrees with them. The order holds: central repair beats distributed, and \
             a regenerating code beats an erasure code. For the regenerating code the \
             link sets 74.75 s, of which that code downloads 4/13: the paper’s 23 s.",
            source: "Table 4",
            parts: &[
                Part {
                    name: "(central)",
                    id: "table-4-central",
                    pairs: "data=4&on=0.592:0.094h,0.408:3.704h&off=0.522h&keep=0.8&download=88s&\
                 repair=central&upload=6.3s&sweep=parity:2|4|5|6&by=repair_at:1|2|4",
                    words: &[("Mean lifetime", "Lifetime in Condor with central repair")],
                    printed: numbers::TABLE_4_CENTRAL,
                    ..Part::WHOLE
                },
                Part {
                    name: "(distributed)",
                    id: "table-4-distributed",
                    pairs: "data=4&on=0.592:0.094h,0.408:3.704h&off=0.522h&keep=0.8&download=88s&\
                 sweep=parity:2|4|5|6|10|12&by=repair_at:1|2|4",
                    words: &[(
                        "Mean lifetime",
                        "Lifetime in Condor with distributed repair",
                    )],
                    printed: numbers::TABLE_4_DISTRIBUTED,
                    ..Part::WHOLE
                },
                Part {
                    name: "(regenerating)",
                    id: "table-4-regenerating",
                    pairs: "data=4&on=0.592:0.094h,0.408:3.704h&off=0.522h&keep=0.8&code=regenerating&\
                 download=74.75s&sweep=parity:2|4|5|6&by=repair_at:1|2|4",
                    words: &[(
                        "Mean lifetime",
                        "Lifetime in Condor with a regenerating code",
                    )],
                    printed: numbers::TABLE_4_REGENERATING,
                    ..Part::WHOLE
                },
            ],
        },
        Entry {
            name: "Table 5",
            subject: "Lifetime and fragments online in CSIL",
            verdict: Verdict::Differs,
            remark: "The equations give far longer lifetimes, and about the printed number of \
             fragments online. It holds that faster downloads lengthen life steeply.",
            source: "Table 5",
            parts: &[Part {
                id: "table-5",
                pairs: "data=4&on=0.464:250.3h,0.197:1.425h,0.339:33.39h&off=48h&keep=0.3&\
                 download=56s&sweep=parity:2|4&by=repair_at:1|2|4&by=download:22s|56s&\
                 plot=lifetime_hours,mean_fragments",
                words: &[("Mean lifetime", "Lifetime in CSIL")],
                printed: numbers::TABLE_5,
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Table 6",
            subject: "Lifetime and fragments online in PlanetLab",
            verdict: Verdict::Differs,
            remark: "The equations give far longer lifetimes, with nearly every fragment \
             online at threshold 1. It holds that lifetime rises exponentially with \
             parity and falls with the threshold.",
            source: "Table 6",
            parts: &[Part {
                id: "table-6",
                pairs: "data=8&on=181h&off=61h&keep=0.3&download=56s&repair=central&upload=6s&\
                 sweep=parity:2|4|6|8&by=repair_at:1|2|4&by=repair:central|distributed&\
                 plot=lifetime_hours,mean_fragments",
                words: &[("Mean lifetime", "Lifetime in PlanetLab")],
                printed: numbers::TABLE_6,
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 3",
            subject: "Choosing parity and threshold in CSIL",
            verdict: Verdict::Differs,
            remark: "The map shades the designs that do at least as well as the printed point \
             A (parity 5, threshold 3) in loss, in fragments online and in time at or \
             above the threshold. By the equations, less parity is enough.",
            source: "Section 8.3",
            parts: &[Part {
                id: "figure-3",
                pairs: "data=4&on=0.464:250.3h,0.197:1.425h,0.339:33.39h&off=48h&keep=0.3&\
                 download=56s&horizon=6mo&sweep=parity:1..6&by=repair_at:1..6&\
                 plot=lifetime_hours,below_threshold&\
                 meet=loss:..0.237,mean_fragments:6.486..,above_threshold:0.9979..",
                words: &[("Mean lifetime", "Lifetime in CSIL")],
                printed: numbers::FIGURE_3,
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 4",
            subject: "Choosing parity and threshold in PlanetLab",
            verdict: Verdict::Differs,
            remark: "The map shades the designs that do at least as well as the printed point \
             A (parity 6, threshold 1). By the equations, a block there spends nearly \
             all of its life at or above the threshold, not 80%.",
            source: "Section 8.3",
            parts: &[Part {
                id: "figure-4",
                pairs: "data=8&on=181h&off=61h&keep=0.3&download=56s&repair=central&upload=6s&\
                 horizon=3mo&sweep=parity:1..10&by=repair_at:1..10&\
                 plot=lifetime_hours,below_threshold&\
                 meet=loss:..0.11,mean_fragments:13..,above_threshold:0.8..",
                words: &[("Mean lifetime", "Lifetime in PlanetLab")],
                printed: numbers::FIGURE_4,
                ..Part::WHOLE
            }],
        },
    ],
};
