//! The figures and tables of Bernard and Le Fessant.

use super::entry::{Entry, Paper, Part, Verdict};
use super::keys::Subject;
use super::printed::{Mark, Ours, Printed, Unit};
use crate::quantity::{Quantity, ResultUnit};
use crate::report::Report;
use crate::units::{DAY, YEAR};

pub const PAPER: Paper = Paper {
    subject: Subject::Backup,
    title: "Optimizing peer-to-peer backup using lifetime estimations",
    authors: "Bernard and Le Fessant, DaMaP 2009",
    free_keys: &[
        "seed",
        "seeds",
        "peers",
        "presence",
        "successor",
        "pool",
        "offline",
        "lost",
        "growth",
        "archive",
        "archives",
        "down_speed",
        "up_speed",
        "daily",
    ],
    words: &[("repair_at=", "threshold ")],
    entries: &[
        Entry {
            name: "Figure 1",
            subject: "Repairs against the threshold",
            verdict: Verdict::Reproduced,
            remark: "In shape: repairs rise with the paper’s threshold, which is 257 minus \
             this one, from 132 to 180. The link has 1,000 peers with Churnlab’s own \
             kinds.",
            source: "",
            parts: &[Part {
                id: "figure-1",
                pairs: "data=128&parity=128&repair_at=109&quota=384&peers=1000&seeds=1&\
                 presence=1d&hosts=saved&sweep=repair_at:125|117|109|101|93|85|77&\
                 plot=categories.newcomer.repairs_per_peer_year|\
                 categories.young.repairs_per_peer_year|\
                 categories.old.repairs_per_peer_year|\
                 categories.elder.repairs_per_peer_year",
                words: &[
                    (": repairs a year", ""),
                    ("Results", "Repairs a peer and year"),
                    ("As named in the legend", "Repairs a peer and year"),
                ],
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 2",
            subject: "Losses against the threshold",
            verdict: Verdict::Differs,
            remark: "Losses fall on newcomers, as printed. But they show no turn at 148, which \
             is 109 here, to make it the good compromise that the paper finds.",
            source: "",
            parts: &[Part {
                id: "figure-2",
                pairs: "data=128&parity=128&repair_at=109&quota=384&peers=1000&seeds=1&\
                 presence=1d&hosts=saved&sweep=repair_at:125|117|109|101|93|85|77&\
                 plot=categories.newcomer.losses_per_peer_year|\
                 categories.young.losses_per_peer_year|categories.old.losses_per_peer_year|\
                 categories.elder.losses_per_peer_year",
                words: &[
                    (": losses a year", ""),
                    ("Results", "Losses a peer and year"),
                    ("As named in the legend", "Losses a peer and year"),
                ],
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 3",
            subject: "The observers’ repairs",
            verdict: Verdict::Differs,
            remark: "The baby observer repairs far more often than the elder, as printed. The \
             paper has 900 and under 10. The counts here hang on the size of the \
             network, which is 1,000 peers and not 25,000, and on how long presence \
             lasts, which the paper does not say. You can change both and go on \
             comparing.",
            source: "Section 4.2.2",
            parts: &[Part {
                id: "figure-3",
                pairs: "data=128&parity=128&repair_at=109&quota=384&peers=1000&seeds=1&\
                 presence=1d&hosts=saved&simulate=2000d&show=observers",
                words: &[
                    ("baby", "Baby"),
                    ("teenager", "Teenager"),
                    ("adult", "Adult"),
                    ("senior", "Senior"),
                    ("elder", "Elder"),
                ],
                printed: FIGURE_3,
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 4",
            subject: "Blocks lost by the average peer",
            verdict: Verdict::Differs,
            remark: "Nearly all losses fall on newcomers, as printed. The paper has about 18 \
             in 2,000 days, most of them while the network settles. Here, with 1,000 \
             peers and Churnlab’s own kinds, they are fewer.",
            source: "Section 4.2.2",
            parts: &[Part {
                id: "figure-4",
                pairs: "data=128&parity=128&repair_at=109&quota=384&peers=1000&seeds=1&\
                 presence=1d&hosts=saved&simulate=2000d&show=lost_each",
                printed: FIGURE_4,
                ..Part::WHOLE
            }],
        },
    ],
};

/// The paper's 2,000 days, in the years of the charts.
const END: f64 = 2000.0 * DAY / YEAR;

const fn observer(what: &'static str, values: &'static str, key: &'static str) -> Printed {
    Printed {
        what,
        at: "name=repairs in 2,000 days",
        values,
        unit: Unit::Plain,
        ours: Ours::Result(key),
        mark: Mark::Above("observers", END),
    }
}

const FIGURE_3: &[Printed] = &[
    observer("Baby", "900", "observers.baby.repairs"),
    observer("Teenager", "<100", "observers.teenager.repairs"),
    observer("Adult", "<20", "observers.adult.repairs"),
    observer("Senior", "<10", "observers.senior.repairs"),
    observer("Elder", "<10", "observers.elder.repairs"),
];

/// How far the newcomers' curve rises from some year to its end. It has the relative interval of
/// their rate of loss, which rests on the same losses or more.
fn lost_since(report: &Report, year: f64) -> Option<Quantity> {
    let rate = report.quantity("categories.newcomer.losses_per_peer_year")?;
    let chart = report.charts.iter().find(|chart| chart.id == "lost_each")?;
    let points = &chart.series.first()?.points;
    let start = points.iter().rfind(|point| point.x <= year);
    let lost = points.last()?.y - start.map_or(0.0, |point| point.y);
    Some(match rate.value()?.to_f64() {
        0.0 => rate.converted(END - year, ResultUnit::Plain),
        value => rate.converted(lost / value, ResultUnit::Plain),
    })
}

const FIGURE_4: &[Printed] = &[
    Printed {
        what: "Newcomers",
        at: "name=blocks lost in 2,000 days",
        values: "18",
        unit: Unit::Plain,
        ours: Ours::Derived(|_, report| lost_since(report, 0.0)),
        mark: Mark::Above("lost_each", END),
    },
    Printed {
        what: "Newcomers",
        at: "name=lost in the last 1,000 days",
        values: "2",
        unit: Unit::Plain,
        ours: Ours::Derived(|_, report| lost_since(report, END / 2.0)),
        mark: Mark::None,
    },
];
