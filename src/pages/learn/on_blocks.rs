//! The lessons on the life of one block.

use super::bars;
use super::control::Control;
use super::goal::{Condition, Goal, Side, ratio_at, stored, value};
use super::graph::{Along, Graph};
use super::keys::KEY;
use super::lesson::{Base, Guess, Lesson, option, range_of};
use super::toys::Toy;
use super::words::{compared, part_of, span, times};
use crate::chart::Scale;
use crate::link::Link;
use crate::pages::lifetime;
use crate::quantity::{Quantity, ResultUnit};
use crate::report::Report;
use crate::units::{YEAR, print};

const LIFETIME: &str = "lifetime_hours";
const REPAIRS: &str = "repairs_per_year";

pub(super) const fn spares(stops: &'static str) -> Control {
    let help = "A block can lose this many fragments and still be brought back.";
    Control::count(KEY.parity, "Spare fragments", help, stops)
}

pub(super) const fn threshold(stops: &'static str) -> Control {
    let help =
        "Repair waits until a block lacks this many fragments. 1 is eager, and more is lazy.";
    Control::count(KEY.repair_at, "Missing before repair", help, stops)
}

const ALONG_SPARES: Along = Along {
    label: "Spare fragments",
    scale: &Scale::Whole,
};

fn lifetime_of(report: &Report) -> Option<String> {
    report.quantity(LIFETIME).map(span)
}

pub const CODES: Lesson = Lesson {
    introduction: "You keep a [block] of data, such as a photo, on other people’s computers. They \
        are called [peers], and they switch on and off as they please.\n\
        You could give whole copies to several peers. Or you could cut the block into {b.data} \
        [fragments] and work out some [spare] ones, so that any {b.data} fragments bring it back. \
        That is an [erasure code]. Try it on a word.\n\
        In this lesson, a block is lost as soon as too few of its peers are online.",
    toys: &[Toy::Cut],
    guess: Guess {
        scenarios: [
            "#/lifetime?chain=exact&data=1&parity=2",
            "#/lifetime?chain=exact&data=4&parity=8",
        ],
        question: "Three whole copies take the same space as {b.data} fragments with {b.parity} \
            spare ones. Which way loses fewer blocks?",
        hint: "Count how many peers can be away at once in each case.",
        options: &[
            option("copies", "The copies"),
            option("same", "They are about the same"),
            option("code", "The erasure code"),
        ],
        reveal: |copies, code| {
            let text = format!(
                "In a year the copies lose {}, and the code {}. The copies can do without \
                 {{a.parity}} peers at once, and the code without {{b.parity}}.",
                part_of(copies.quantity("loss")?, "block"),
                part_of(code.quantity("loss")?, "block")
            );
            let ratio = value(copies, "loss")? / value(code, "loss")?;
            Some((range_of(ratio, [0.5, 2.0]), text))
        },
    },
    figure: "#/lifetime?chain=exact&data=4&parity=8&name=Your code&\
             option=name=Three copies;data=1;parity=2",
    controls: &[
        spares("1 2 3 4 5 6 7 8"),
        Control::count(
            KEY.data,
            "Fragments needed",
            "The block is cut into this many. With 1, every fragment is a whole copy.",
            "1 2 3 4 5 6",
        ),
    ],
    base: Base::First,
    goal: Goal {
        text: "Lose fewer blocks than three copies do, in no more than twice the block’s own space.",
        conditions: &[
            Condition {
                key: "loss",
                name: "Chance of loss in a year",
                reading: |own, _| own.quantity("loss"),
                side: Side::AtMost,
                limit: |_, copies| value(copies, "loss"),
            },
            Condition {
                key: "space",
                name: "Space, as a multiple of the block’s",
                reading: |own, _| Some(Quantity::exact(stored(own)?, ResultUnit::Plain)),
                side: Side::AtMost,
                limit: |_, _| Some(2.0),
            },
        ],
        standing: |own, copies| {
            Some(format!(
                "You use {} times the block’s space, and lose {} in a year. Three copies lose {}.",
                print::number(stored(own)?),
                part_of(own.quantity("loss")?, "block"),
                part_of(copies.quantity("loss")?, "block")
            ))
        },
    },
    along: ALONG_SPARES,
    graphs: &[Graph {
        id: "loss",
        title: "Each spare fragment saves blocks",
        caption: "It shows how many of 10,000 blocks are lost in a year. Further left takes less space.",
        label: "Lost in a year, per 10,000",
        scale: &Scale::Log,
        lines: &[("The erasure code", |own, _| {
            Some(own.quantity("loss")?.converted(1e4, ResultUnit::Plain))
        })],
        mark: Some(("three copies", |_, copies| {
            Some(1e4 * value(copies, "loss")?)
        })),
    }],
};

fn repairs_in_a_hundred(own: &Report, eager: &Report) -> Option<Quantity> {
    Some(ratio_at(REPAIRS, own, eager)?.converted(100.0, ResultUnit::Plain))
}

pub const REPAIR: Lesson = Lesson {
    introduction: "[Spare] fragments only buy time, since [peers] keep leaving. So a missing \
        [fragment] is worked out from the others and given to a new peer. That is a [repair].\n\
        Repairs are work. [Eager] repair starts as soon as one fragment is missing. [Lazy] repair \
        waits, since many peers come back by themselves.\n\
        The block in the picture has {b.parity} spare fragments, and waits until {b.repair_at} are \
        missing. Watch it, and then run a hundred like it.",
    toys: &[Toy::Living, Toy::Crowd],
    guess: Guess {
        scenarios: [
            "#/lifetime?chain=exact&repair_at=1",
            "#/lifetime?chain=exact&repair_at=4",
        ],
        question: "Suppose that repair starts at {a.repair_at} missing fragment in place of \
            {b.repair_at}. How much longer does a block live?",
        hint: "Run the hundred blocks both ways, to see how many times longer they live when repair \
            starts one fragment sooner. Each further step multiplies their life again.",
        options: &[
            option("few", "About 4 times as long"),
            option("tens", "About 60 times as long"),
            option("thousands", "Thousands of times as long"),
        ],
        reveal: |eager, lazy| {
            let gain = ratio_at(LIFETIME, eager, lazy)?.value()?.to_f64();
            let text = format!(
                "It lives {} in place of {}. Each of the three steps multiplies its life by about \
                 {}. The price is {} as many repairs.",
                lifetime_of(eager)?,
                lifetime_of(lazy)?,
                print::significant(libm::pow(gain, 1.0 / 3.0), 2),
                times(ratio_at(REPAIRS, eager, lazy)?.value()?)
            );
            Some((range_of(gain, [15.0, 1000.0]), text))
        },
    },
    figure: "#/lifetime?chain=exact&repair_at=4",
    controls: &[spares("4 5 6 7 8"), threshold("1 2 3 4 5 6 7 8")],
    base: Base::First,
    goal: Goal {
        text: "Make a block live for over a year, with under half as many repairs as the eager \
            block needs. More spare fragments make it safe to wait.",
        conditions: &[
            Condition {
                key: LIFETIME,
                name: "Average life",
                reading: |own, _| own.quantity(LIFETIME),
                side: Side::AtLeast,
                limit: |_, _| Some(YEAR),
            },
            Condition {
                key: "repairs_per_100_eager",
                name: "Repairs for every 100 of the eager block’s",
                reading: repairs_in_a_hundred,
                side: Side::AtMost,
                limit: |_, _| Some(50.0),
            },
        ],
        standing: |own, eager| {
            Some(format!(
                "Your block lives {} on average. It needs {} repairs for every 100 that the eager \
                 block needs.",
                lifetime_of(own)?,
                print::count(repairs_in_a_hundred(own, eager)?.value()?.to_f64())
            ))
        },
    },
    along: ALONG_SPARES,
    graphs: &[
        Graph {
            id: "life",
            title: "How long a block lives",
            caption: "Aim above the dashed line.",
            label: "Average life",
            scale: &Scale::LogTime,
            lines: &[("With your repair", |own, _| own.quantity(LIFETIME))],
            mark: Some(("a year", |_, _| Some(YEAR))),
        },
        Graph {
            id: "repairs",
            title: "How much repair it needs",
            caption: "Aim below the dashed line.",
            label: "For 100 eager repairs",
            scale: &Scale::FromZero,
            lines: &[("With your repair", repairs_in_a_hundred)],
            mark: Some(("half", |_, _| Some(50.0))),
        },
    ],
};

/// The same block on peers of one kind, with the same mean session.
fn on_average_peers(figure: &Link) -> Link {
    let key = lifetime::keys::KEY.on.any();
    match figure.slider_value(key) {
        Some(mean) => figure.with_typed(key, format!("{mean}h")),
        None => figure.clone(),
    }
}

pub const CHURN: Lesson = Lesson {
    introduction: "A [peer] comes online, stays for some time, and goes. One such visit is a \
        [session].\n\
        On a real network, most sessions last a few minutes and the others last for hours. The \
        picture shows some.\n\
        A planner in a hurry measures just one number, the average session, and pretends that every \
        peer is an average one. Does that shortcut matter?",
    toys: &[Toy::Bars(&bars::SESSIONS)],
    guess: Guess {
        scenarios: [
            "#/lifetime?chain=exact",
            "#/lifetime?chain=exact&on=1.56688h",
        ],
        question: "Two networks have the same average session. One has short and long sessions, and \
            the other only average peers. Where does a [block] live longer?",
        hint: "A fragment goes to a peer that is already online. Move the line a little, and see \
            how long those peers have left.",
        options: &[
            option("alike", "On the average peers"),
            option("same", "It is about the same"),
            option("mixed", "Where short and long sessions mix"),
        ],
        reveal: |mixed, alike| {
            let text = format!(
                "It lives {} there, and only {} on the average peers. Short visitors are soon gone, \
                 so a peer that you find online is usually one that will be there for long.",
                lifetime_of(mixed)?,
                lifetime_of(alike)?
            );
            let ratio = value(mixed, LIFETIME)? / value(alike, LIFETIME)?;
            Some((range_of(ratio, [0.5, 2.0]), text))
        },
    },
    figure: "#/lifetime?chain=exact&show_exponential=yes",
    controls: &[
        spares("1 2 3 4 5 6 7 8 9 10"),
        Control::count(
            KEY.on,
            "Sessions",
            "Your link has sessions of its own: one length, or several as share:length.",
            "",
        ),
    ],
    base: Base::Twin(on_average_peers),
    goal: Goal {
        text: "See how wrong the shortcut can be. Add [spare] fragments until a block really lives \
            over 1,000 times as long as the shortcut says.",
        conditions: &[Condition {
            key: "real_over_shortcut",
            name: "Real life over the shortcut’s",
            reading: |own, alike| ratio_at(LIFETIME, own, alike),
            side: Side::AtLeast,
            limit: |_, _| Some(1000.0),
        }],
        standing: |own, alike| {
            let ratio = ratio_at(LIFETIME, own, alike)?.value()?;
            Some(format!(
                "The shortcut says that a block lives {}. It really lives {}, which is {}.",
                lifetime_of(alike)?,
                lifetime_of(own)?,
                compared(ratio, ["as long", "about the same", "shorter"])
            ))
        },
    },
    along: ALONG_SPARES,
    graphs: &[Graph {
        id: "life",
        title: "The shortcut falls ever further behind",
        caption: "The gap between the lines is the shortcut’s error.",
        label: "Average life of a block",
        scale: &Scale::LogTime,
        lines: &[
            ("Real peers", |own, _| own.quantity(LIFETIME)),
            ("The shortcut", |_, alike| alike.quantity(LIFETIME)),
        ],
        mark: None,
    }],
};
