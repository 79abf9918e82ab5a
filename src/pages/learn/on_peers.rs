//! The lessons on the traffic of repair, on mixing and on the age of partners.

use super::bars;
use super::control::Control;
use super::goal::{Condition, Goal, Side, ratio, value};
use super::graph::{Along, Graph};
use super::keys::KEY;
use super::lesson::{Base, Guess, Lesson, option, range_of};
use super::toys::Toy;
use super::words::{amount, part_of, times};
use crate::chart::Scale;
use crate::quantity::{Kind, Quantity, ResultUnit};
use crate::report::Report;

/// The traffic that repair stays under 99.9% of the time, over its mean.
fn peak(report: &Report) -> Option<Quantity> {
    ratio(
        report.quantity("fluid.p999_mbit"),
        report.quantity("chain.mean_mbit"),
    )
}

pub const BURSTS: Lesson = Lesson {
    introduction: "Each disk holds [fragments] of a great many [blocks]. When one disk fails, all \
        those blocks need [repair] in the same instant. Fail a disk to see it.\n\
        Disks also fail at random, so some days have few failures and some have many. The bars show \
        that for a system of {a.peers} disks.\n\
        So repair comes in bursts, and the network that carries it must be fast enough for them.",
    toys: &[
        Toy::Disks {
            shows_groups: false,
        },
        Toy::Bars(&bars::FAILURES),
    ],
    guess: Guess {
        scenarios: ["#/traffic?peers=5000", "#/traffic?peers=100"],
        question: "With {a.peers} disks, how fast must the network be to keep up with repair nearly \
            all of the time?",
        hint: "Move the line until repair never falls behind, and compare that with the average.",
        options: &[
            option("average", "As fast as repair needs on average"),
            option("double", "2 or 3 times as fast as that"),
            option("tenfold", "Over 10 times as fast"),
        ],
        reveal: |many, few| {
            let ratio = peak(many)?.value()?;
            let text = format!(
                "To keep up for 999 hours in 1,000, it must be about {} as fast as the average. With \
                 the same data on only {{b.peers}} disks, each failure is bigger, and it takes about {}.",
                times(ratio),
                times(peak(few)?.value()?)
            );
            Some((range_of(ratio.to_f64(), [1.4, 10.0]), text))
        },
    },
    figure: "#/traffic",
    controls: &[
        Control::count(
            KEY.peers,
            "Disks",
            "The same data is shared among this many.",
            "100 300 1000 5000 20000 100000 300000",
        ),
        Control::count(
            KEY.rebuild,
            "Time for a repair",
            "Such as 12h, or 2d for two days.",
            "",
        )
        .of_time(),
    ],
    base: Base::Nothing,
    goal: Goal {
        text: "Smooth the bursts, until a network 1.5 times as fast as the average is enough.",
        conditions: &[Condition {
            key: "peak_over_mean",
            name: "Speed needed, over the average",
            reading: |own, _| peak(own),
            side: Side::AtMost,
            limit: |_, _| Some(1.5),
        }],
        standing: |own, _| {
            let loss = own.quantity("chain.loss_per_year")?;
            Some(format!(
                "Your network must be {} times as fast as repair needs on average. You lose {} in a \
                 year.",
                peak(own)?.in_prose(),
                part_of(loss.converted(1.0, ResultUnit::Chance), "block")
            ))
        },
    },
    along: Along {
        label: "Disks",
        scale: &Scale::Log,
    },
    graphs: &[Graph {
        id: "bursts",
        title: "More disks make smaller bursts",
        caption: "Aim below the dashed line.",
        label: "Times the average speed",
        scale: &Scale::Log,
        lines: &[("Speed needed", |own, _| peak(own))],
        mark: Some(("goal", |_, _| Some(1.5))),
    }],
};

const MIXED: &str = "exact_steps";
const COPIED: &str = "strategies.reed-solomon.exact_steps";

pub const MIXING: Lesson = Lesson {
    introduction: "Here {a.peers} [peers] hold one [fragment] each, and any {a.data} different ones \
        bring the [block] back.\n\
        At each step one peer leaves, and a newcomer takes its place. The newcomer may read from \
        only {a.contacts} others, which is too few for a proper [repair].\n\
        It can copy one of the fragments that it read. Or it can mix them, by storing a random sum \
        of both. That is called [network coding].",
    toys: &[Toy::Film],
    guess: Guess {
        scenarios: ["#/replenish?peers=9", "#/replenish?peers=18"],
        question: "On average, how much longer does the block last when newcomers mix than when \
            they copy?",
        hint: "Play a few games at a high speed, and note the step at which each side loses the block.",
        options: &[
            option("same", "About as long"),
            option("tens", "About 40 times as long"),
            option("endless", "For ever"),
        ],
        reveal: |few, many| {
            let text = format!(
                "Copying lasts about {} steps, and mixing {}. A copy pushes some other fragment out \
                 for good, while every mix is new. With {{b.peers}} peers it is {} against {}.",
                amount(few.number(COPIED)?),
                amount(few.number(MIXED)?),
                amount(many.number(COPIED)?),
                amount(many.number(MIXED)?)
            );
            let gain = value(few, MIXED)? / value(few, COPIED)?;
            Some((range_of(gain, [6.0, f64::MAX]), text))
        },
    },
    figure: "#/replenish",
    controls: &[Control::count(
        KEY.peers,
        "Peers",
        "Each holds one fragment.",
        "6 9 12 15 18 21 24",
    )],
    base: Base::Nothing,
    goal: Goal {
        text: "Add peers until the mixed block lasts a billion steps, and see where copying has got to.",
        conditions: &[Condition {
            key: "mixing_steps",
            name: "Steps that mixing lasts",
            reading: |own, _| own.quantity(MIXED),
            side: Side::AtLeast,
            limit: |_, _| Some(1e9),
        }],
        standing: |own, _| {
            let mixed = amount(own.number(MIXED)?);
            let noun = if mixed == "1" { "step" } else { "steps" };
            Some(format!(
                "On average the block lasts about {mixed} {noun} with mixing, and {} with copying.",
                amount(own.number(COPIED)?)
            ))
        },
    },
    along: Along {
        label: "Peers",
        scale: &Scale::Whole,
    },
    graphs: &[Graph {
        id: "life",
        title: "More peers help mixing far more than copying",
        caption: "Aim above the dashed line.",
        label: "Steps until the block is lost",
        scale: &Scale::Log,
        lines: &[
            ("Mixing", |own, _| own.quantity(MIXED)),
            ("Copying", |own, _| own.quantity(COPIED)),
        ],
        mark: Some(("a billion", |_, _| Some(1e9))),
    }],
};

const NEWCOMERS: &str = "categories.newcomer.repairs_per_peer_year";
const ELDERS: &str = "categories.elder.repairs_per_peer_year";
const LOSSES: &str = "categories.newcomer.losses_per_peer_year";
const AFFORDABLE: &str = "cost.affordable_repairs_per_year";

pub const AGE: Lesson = Lesson {
    introduction: "In a shared backup, each [peer] leaves [fragments] of its own data with other \
        peers, its partners. When too many partners are away, it must [repair].\n\
        Many newcomers soon leave for good, while a peer that has been there for long tends to stay \
        longer still. The picture shows this.\n\
        So everyone would like old partners. But a partner has to agree.",
    toys: &[Toy::Bars(&bars::AGES)],
    guess: Guess {
        scenarios: ["#/backup?selection=age", "#/backup?selection=random"],
        question: "Suppose that everyone chooses the oldest partners who will agree, and no longer \
            picks at random. Who has fewer repairs?",
        hint: "Think about whom the old peers will choose, and who is left over.",
        options: &[
            option("nobody", "Nobody"),
            option("old", "The old peers, but not the newcomers"),
            option("everybody", "Everybody"),
        ],
        reveal: |by_age, random| {
            let rate = |report: &Report, key| Some(report.quantity(key)?.in_prose());
            let gains = |key| Some(usize::from(value(by_age, key)? < value(random, key)?));
            let text = format!(
                "The oldest go from {} to {} repairs a year, and newcomers from {} to {}. Old peers \
                 keep to each other, which leaves newcomers with newcomers.",
                rate(random, ELDERS)?,
                rate(by_age, ELDERS)?,
                rate(random, NEWCOMERS)?,
                rate(by_age, NEWCOMERS)?
            );
            Some((gains(ELDERS)? + gains(NEWCOMERS)?, text))
        },
    },
    figure: "#/backup",
    controls: &[Control::count(
        KEY.grace,
        "Time-out",
        "How long a partner may be away before it counts as gone, such as 2h for two hours.",
        "0h 2h 4h 6h",
    )
    .of_time()],
    base: Base::Nothing,
    goal: Goal {
        text: "Newcomers repair more often than a home connection can manage. Give absent partners \
            a [time-out] to bring that down, and see what the wait costs.",
        conditions: &[Condition {
            key: "newcomer_repairs_per_year",
            name: "A newcomer’s repairs in a year",
            reading: |own, _| own.quantity(NEWCOMERS),
            side: Side::AtMost,
            limit: |own, _| value(own, AFFORDABLE),
        }],
        standing: |own, _| {
            let losses = own.quantity(LOSSES)?;
            let lost = match losses.kind() {
                Kind::NotSeen => "None was seen to lose a block.".into(),
                _ => format!("It loses {} blocks a year.", losses.in_prose()),
            };
            Some(format!(
                "A newcomer repairs {} times a year, and its connection can manage {}. {lost}",
                own.quantity(NEWCOMERS)?.in_prose(),
                amount(own.number(AFFORDABLE)?)
            ))
        },
    },
    along: Along {
        label: "Time-out (hours)",
        scale: &Scale::Whole,
    },
    graphs: &[
        Graph {
            id: "repairs",
            title: "Waiting saves a newcomer repairs",
            caption: "Aim below the dashed line.",
            label: "Repairs a year",
            scale: &Scale::Log,
            lines: &[("A newcomer", |own, _| own.quantity(NEWCOMERS))],
            mark: Some(("what it can manage", |own, _| value(own, AFFORDABLE))),
        },
        Graph {
            id: "losses",
            title: "But it loses more",
            caption: "With any wait, repair comes so late that too few partners are online to do it. \
                A longer wait changes little.",
            label: "Blocks lost a year",
            scale: &Scale::FromZero,
            lines: &[("A newcomer", |own, _| own.quantity(LOSSES))],
            mark: None,
        },
    ],
};
