//! The lessons on the peer network page.

use super::bars;
use super::control::Control;
use super::goal::{Condition, Goal, Side, value};
use super::graph::{Along, Graph};
use super::keys::KEY;
use super::lesson::{Base, Guess, Lesson, option, range_of};
use super::on_blocks::spares;
use super::toys::Toy;
use super::words::part_of;
use crate::chart::Scale;
use crate::quantity::{Kind, Quantity, ResultUnit};
use crate::report::Report;
use crate::units::Unit;

const UNREADABLE: &str = "unavailability";
const LOAD: &str = "repair_load";
const BLOCK_LOSS: &str = "block_loss";

fn percent(report: &Report, key: &str) -> Option<Quantity> {
    Some(report.quantity(key)?.converted(100.0, ResultUnit::Plain))
}

fn in_prose(report: &Report, key: &str) -> Option<String> {
    Some(report.quantity(key)?.in_prose())
}

/// Nobody leaves and nothing is repaired, so that only the hours matter.
macro_rules! sleepers {
    ($window:literal) => {
        concat!(
            "#/network?peers=100&data=4&parity=8&timeout=1y&horizon=1mo&margin=20%&daily=12h:",
            $window
        )
    };
}

pub const SLEEP: Lesson = Lesson {
    introduction: "People switch their computers off at night. Here every [peer] is online for half \
        of each day. Nothing is destroyed, but a [block] can be read only while {a.data} of its \
        [fragments] are online.\n\
        [Spare] fragments help when peers are away at different times. But the peers in the picture \
        live in one town, and go to bed at nearly the same time. Watch a day go by.",
    toys: &[Toy::Day],
    guess: Guess {
        scenarios: [sleepers!("2h"), sleepers!("24h")],
        question: "In one town, the block cannot be read for nearly half of the day. Spread the same \
            peers around the world. For how much of the day is it unreadable then?",
        hint: "Each peer still sleeps half of the time. Think about how many of the large dots \
            would be awake at any moment, and how many the block needs.",
        options: &[
            option("half", "Still nearly half"),
            option("little", "A small part"),
            option("never", "None at all"),
        ],
        reveal: |town, world| {
            let text = format!(
                "On average it falls from {} of the day to {}. Half of the peers are awake at any \
                 hour, though a block can be unlucky in which ones it has.",
                in_prose(town, UNREADABLE)?,
                in_prose(world, UNREADABLE)?
            );
            Some((2 - range_of(value(world, UNREADABLE)?, [0.0, 0.25]), text))
        },
    },
    figure: sleepers!("2h"),
    controls: &[
        Control::count(
            KEY.daily,
            "Spread of bedtimes",
            "From the first peer’s to the last one’s. 2h is one town, and 24h the whole world.",
            "2h 6h 12h 16h 20h 24h",
        )
        .of_time()
        .between("12h:", ""),
        spares("4 8 12 16"),
    ],
    base: Base::Nothing,
    goal: Goal {
        text: "Make the block unreadable for under 2% of the time. Try more spare fragments first, \
            and then spread the peers out.",
        conditions: &[Condition {
            key: UNREADABLE,
            name: "Share of the time unreadable",
            reading: |own, _| own.quantity(UNREADABLE),
            side: Side::AtMost,
            limit: |_, _| Some(0.02),
        }],
        standing: |own, _| {
            let share = own.quantity(UNREADABLE)?;
            Some(match share.value()?.to_f64() {
                ..1e-5 => "The block can nearly always be read.".into(),
                _ => format!(
                    "The block cannot be read for {} of the time.",
                    share.in_prose()
                ),
            })
        },
    },
    along: Along {
        label: "Spread of bedtimes (hours)",
        scale: &Scale::FromZero,
    },
    graphs: &[Graph {
        id: "unreadable",
        title: "Spare fragments help only if someone is awake",
        caption: "Aim below the dashed line.",
        label: "Time unreadable (%)",
        scale: &Scale::FromZero,
        lines: &[("With your spare fragments", |own, _| {
            percent(own, UNREADABLE)
        })],
        mark: Some(("2%", |_, _| Some(2.0))),
    }],
};

/// It is small, so that the queue of repairs can be played in full where it loses blocks.
macro_rules! leavers {
    ($uplink:literal) => {
        concat!(
            "#/network?peers=30&data=6&parity=6&stay=6mo&amount=10TB&groups=30&margin=50%&uplink=",
            $uplink
        )
    };
}

pub const BACKLOG: Lesson = Lesson {
    introduction: "When a [peer] leaves for good, every [fragment] that it held needs [repair]. The \
        other peers do that work over their own internet connections, which can send only so much.\n\
        Repairs that cannot be done at once wait in a pile. While a [block] waits, more of its \
        peers may leave.\n\
        In the picture, slow repair down bit by bit, and watch the pile.",
    toys: &[Toy::Bars(&bars::PILE)],
    guess: Guess {
        scenarios: [leavers!("4Mbit/s"), leavers!("1Mbit/s")],
        question: "Repair takes a little over half of what a network’s connections can send, and \
            almost nothing is lost. Now the connections become 4 times slower. What happens in a year?",
        hint: "In the picture, that is like going from 16 repairs a week to 4.",
        options: &[
            option("later", "Repairs end later, but almost nothing is lost"),
            option("few", "About 1 block in 1,000 is lost"),
            option("collapse", "A large part of all blocks is lost"),
        ],
        reveal: |fast, slow| {
            let text = format!(
                "Repair now needs {} of what can be sent, so the pile only grows, and blocks run out \
                 of fragments as they wait. The loss goes from {} to {}.",
                in_prose(slow, LOAD)?,
                part_of(fast.quantity(BLOCK_LOSS)?, "block"),
                part_of(slow.quantity(BLOCK_LOSS)?, "block")
            );
            Some((range_of(value(slow, BLOCK_LOSS)?, [3e-5, 0.03]), text))
        },
    },
    figure: leavers!("1Mbit/s"),
    controls: &[Control {
        key: KEY.uplink,
        label: "Connection speed",
        help: "What each peer can send for repair, in megabits a second. A video call sends about 2.",
        stops: "1 2 3 4 6 8",
        unit: Unit::Number,
        around: ("", "Mbit/s"),
    }],
    base: Base::Nothing,
    goal: Goal {
        text: "Choose connections that let repair keep up, but do not pay for more than twice the \
            speed that it needs.",
        conditions: &[
            Condition {
                key: LOAD,
                name: "Repair needed, over what can be sent",
                reading: |own, _| own.quantity(LOAD),
                side: Side::AtMost,
                limit: |_, _| Some(1.0),
            },
            Condition {
                key: LOAD,
                name: "Repair needed, over what can be sent",
                reading: |own, _| own.quantity(LOAD),
                side: Side::AtLeast,
                limit: |_, _| Some(0.5),
            },
        ],
        standing: |own, _| {
            let verdict = match value(own, LOAD)? {
                1.0.. => "so it falls ever further behind",
                0.5.. => "so it keeps up",
                _ => "so they are mostly idle",
            };
            let loss = own.quantity(BLOCK_LOSS)?;
            let doubt = match loss.kind() {
                Kind::Approximation => ", by a rough estimate",
                _ => "",
            };
            Some(format!(
                "Repair needs {} of what the connections can send, {verdict}. You lose {} in a year{doubt}.",
                in_prose(own, LOAD)?,
                part_of(loss, "block")
            ))
        },
    },
    along: Along {
        label: "Connection speed (megabits a second)",
        scale: &Scale::Whole,
    },
    graphs: &[
        Graph {
            id: "load",
            title: "How full the connections are",
            caption: "Above the dashed line, repair cannot keep up.",
            label: "Needed for repair (%)",
            scale: &Scale::FromZero,
            lines: &[("Repair", |own, _| percent(own, LOAD))],
            mark: Some(("full", |_, _| Some(100.0))),
        },
        Graph {
            id: "loss",
            title: "What falling behind costs",
            caption: "Losses are common only where the pile grows long.",
            label: "Blocks lost in a year (%)",
            scale: &Scale::FromZero,
            lines: &[("Blocks lost", |own, _| percent(own, BLOCK_LOSS))],
            mark: None,
        },
    ],
};
