//! The figures and tables of Dandoush and others.

use super::entry::{Entry, Paper, Verdict};
use super::keys::Subject;

pub const PAPER: Paper = Paper {
    subject: Subject::Lifetime,
    title: "Lifetime and availability of data stored on a P2P system: Evaluation of redundancy \
     and recovery schemes",
    authors: "Dandoush, Alouf and Nain, Computer Networks 64 (2014)",
    entries: &[
        Entry {
            name: "Table 2",
            subject: "The three kinds of peers",
            verdict: Verdict::Reproduced,
            remark: "Its values are the presets Condor, CSIL and PlanetLab. The link compares \
             the three on one code.",
            links: &[(
                "",
                "#/lifetime?v=1&on=0.592:0.094h,0.408:3.704h&off=0.522h&keep=0.8&\
                 pin=on=0.464:250.3h,0.197:1.425h,0.339:33.39h;off=48h;keep=0.3;download=56s&\
                 pin=on=181h;off=61h;keep=0.3;download=56s&show=loss",
            )],
        },
        Entry {
            name: "Table 3",
            subject: "Lifetime in Condor, under three laws of sessions",
            verdict: Verdict::Differs,
            remark: "The printed lifetimes do not follow from the equations. For 4+2 it has 0.78 \
             h, yet three departures with no repair already take 0.95 h. It holds that an \
             exponential fit misjudges these peers.",
            links: &[(
                "",
                "#/lifetime?v=1&data=4&on=0.592:0.094h,0.408:3.704h&off=0.522h&keep=0.8&\
                 download=22s&sweep=parity:2|4|6&by=repair_at:1|2&by=on:0.592:0.094h,\
                 0.408:3.704h|1.543h|1.567h",
            )],
        },
        Entry {
            name: "Table 4",
            subject: "Lifetime in Condor, by repair scheme and code",
            verdict: Verdict::Differs,
            remark: "The equations give far longer lifetimes, and a simulation of the peers \
             agrees with them. The order holds: central repair beats distributed, and a \
             regenerating code beats an erasure code.",
            links: &[(
                "",
                "#/lifetime?v=1&data=4&on=0.592:0.094h,0.408:3.704h&off=0.522h&keep=0.8&\
                 download=88s&upload=6.3s&sweep=parity:2|4|5|6|10|12&by=repair_at:1|2|4&\
                 by=repair:central|distributed&by=code:erasure|regenerating",
            )],
        },
        Entry {
            name: "Table 5",
            subject: "Lifetime and fragments online in CSIL",
            verdict: Verdict::Differs,
            remark: "The equations give far longer lifetimes. It holds that faster downloads \
             lengthen them steeply.",
            links: &[(
                "",
                "#/lifetime?v=1&data=4&on=0.464:250.3h,0.197:1.425h,0.339:33.39h&off=48h&\
                 keep=0.3&download=56s&sweep=parity:2|4&by=repair_at:1|2|4&by=download:22s|\
                 56s&plot=lifetime_hours,mean_fragments",
            )],
        },
        Entry {
            name: "Table 6",
            subject: "Lifetime and fragments online in PlanetLab",
            verdict: Verdict::Differs,
            remark: "The equations give far longer lifetimes, with nearly every fragment online \
             under eager repair. It holds that lifetime rises exponentially with parity and \
             falls with the threshold.",
            links: &[(
                "",
                "#/lifetime?v=1&data=8&on=181h&off=61h&keep=0.3&download=56s&repair=central&\
                 upload=6s&sweep=parity:2|4|6|8&by=repair_at:1|2|4&by=repair:central|\
                 distributed&plot=lifetime_hours,mean_fragments",
            )],
        },
        Entry {
            name: "Figure 3",
            subject: "Choosing parity and threshold in CSIL",
            verdict: Verdict::Differs,
            remark: "The map shades the designs that do at least as well as the printed point A \
             (parity 5, threshold 3) in loss, in fragments online and in M2(s + r − k). By the \
             equations, less parity is enough.",
            links: &[(
                "",
                "#/lifetime?v=1&data=4&on=0.464:250.3h,0.197:1.425h,0.339:33.39h&off=48h&\
                 keep=0.3&download=56s&horizon=6mo&sweep=parity:1..6&by=repair_at:1..6&\
                 plot=lifetime_hours,below_threshold&meet=loss:..0.237,\
                 mean_fragments:6.486..,above_threshold:0.9979..",
            )],
        },
        Entry {
            name: "Figure 4",
            subject: "Choosing parity and threshold in PlanetLab",
            verdict: Verdict::Differs,
            remark: "The map shades the designs that do at least as well as the printed point A \
             (parity 6, threshold 1). By the equations, a block there spends nearly all of its \
             life above the threshold, not 80%.",
            links: &[(
                "",
                "#/lifetime?v=1&data=8&on=181h&off=61h&keep=0.3&download=56s&repair=central&\
                 upload=6s&horizon=3mo&sweep=parity:1..10&by=repair_at:1..10&\
                 plot=lifetime_hours,below_threshold&meet=loss:..0.11,mean_fragments:13..,\
                 above_threshold:0.8..",
            )],
        },
    ],
};
