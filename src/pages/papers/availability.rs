//! The figures and tables of Xu and others.

use super::entry::{Entry, Paper, Verdict};
use super::keys::Subject;

pub const PAPER: Paper = Paper {
    subject: Subject::Availability,
    title: "Network Measurement based Redundancy Model and Maintenance in Dynamic P2P Storage \
     Systems",
    authors: "Xu, Zhang, Liu, Wang and Liu",
    entries: &[
        Entry {
            name: "Figure 1",
            subject: "The spread of α and θ over sets of nodes",
            verdict: Verdict::NeedsData,
            remark: "It was measured on the Microsoft and Skype logs. The link uses a synthetic \
             sample, and takes your own log in its place.",
            links: &[(
                "",
                "#/availability?v=1&trace=desktops&show=stay_on,stay_off",
            )],
        },
        Entry {
            name: "Figure 2",
            subject: "The expected number online, with single blocks",
            verdict: Verdict::Reproduced,
            remark: "A block of 20 fragments and one of 50 each wander around the model’s curve. In \
             (b) nodes never return.",
            links: &[
                (
                    "(a)",
                    "#/availability?v=1&trace=model&period=2000&\
                 pin=trace=model;data=38;parity=12&show=path,evolution",
                ),
                (
                    "(b)",
                    "#/availability?v=1&trace=model&stay_off=1&period=2000&\
                 pin=trace=model;stay_off=1;data=38;parity=12&show=path,evolution",
                ),
            ],
        },
        Entry {
            name: "Figure 3",
            subject: "Time at each count, and availability",
            verdict: Verdict::Differs,
            remark: "For 99%, 20 fragments allow 14 of data, as printed. With 50 they allow 39, \
             where the paper says 38.",
            links: &[(
                "",
                "#/availability?v=1&data=14&parity=6&pin=data=39;parity=11&show=distribution,\
                 availability",
            )],
        },
        Entry {
            name: "Figure 4",
            subject: "The model against a synthetic and a real log",
            verdict: Verdict::NeedsData,
            remark: "The synthetic half is reproduced. The real half used the Microsoft log, for \
             which the pinned sample of desktops stands in.",
            links: &[(
                "",
                "#/availability?v=1&trace=model&period=2000&pin=trace=desktops&show=path,\
                 shares",
            )],
        },
        Entry {
            name: "Figure 5",
            subject: "One block with and without maintenance",
            verdict: Verdict::NeedsData,
            remark: "It used the Overnet log. The link uses a synthetic sample with Overnet’s laws, \
             in which no node leaves for good.",
            links: &[(
                "",
                "#/availability?v=1&trace=overnet&interval=20min&data=8&parity=24&period=12&\
                 show=path",
            )],
        },
        Entry {
            name: "Figure 6",
            subject: "Nodes replaced, by period",
            verdict: Verdict::NeedsData,
            remark: "It used the Overnet log. On the synthetic sample, replacements also fall as \
             the period grows.",
            links: &[(
                "",
                "#/availability?v=1&trace=overnet&interval=20min&data=8&parity=24&\
                 show=replacements",
            )],
        },
        Entry {
            name: "Figure 7",
            subject: "Time at each count under maintenance",
            verdict: Verdict::NeedsData,
            remark: "It used the Overnet log. On the synthetic sample, shorter periods also keep \
             more fragments online. The paper’s text swaps its two values of m.",
            links: &[(
                "",
                "#/availability?v=1&trace=overnet&interval=20min&data=8&parity=24&\
                 show=periods,replay_availability",
            )],
        },
    ],
};
