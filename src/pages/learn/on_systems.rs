//! The lessons on clusters. Their figures are simulated, so they are given to two digits.

use super::bars;
use super::control::Control;
use super::goal::{Condition, Goal, Side, falling, ratio_at, stored, value};
use super::graph::{Along, Graph};
use super::keys::KEY;
use super::lesson::{Base, Guess, Lesson, option, range_of};
use super::on_blocks::spares;
use super::toys::Toy;
use super::words::{compared, part_of, times};
use crate::chart::Scale;
use crate::numeric::Wide;
use crate::quantity::{Quantity, ResultUnit};
use crate::report::Report;
use crate::units::YEAR;

const REPAIRS: &str = "repairs_per_year";
const BLOCK_LOSS: &str = "block_loss";
const ANY_LOSS: &str = "any_loss";
const SIZE: &str = "loss_bytes";

fn risk_in_words(own: &Report, hasty: &Report) -> Option<String> {
    let risk = ratio_at(BLOCK_LOSS, own, hasty)?.value()?;
    Some(compared(
        risk,
        ["as likely", "about as likely", "less likely"],
    ))
}

pub const WAITING: Lesson = Lesson {
    introduction: "A computer that has gone silent may be dead, or only restarting. From outside, \
        the two look the same.\n\
        So a system waits for a while before it [repairs] the [fragments] that the computer held. \
        That wait is the [time-out].\n\
        Too short a wait repairs what was never lost. Too long a wait leaves real losses \
        unrepaired. Here, nearly every silence ends by itself.",
    toys: &[Toy::Bars(&bars::SILENCES)],
    guess: Guess {
        scenarios: [
            "#/system?layout=host:12,disk:4&fail=disk:2%&outage=host:12:1h&timeout=1min",
            "#/system?layout=host:12,disk:4&fail=disk:2%&outage=host:12:1h&timeout=4h",
        ],
        question: "A hasty system has a time-out of {a.timeout}, and a patient one waits for {b.timeout}. \
            For each repair by the patient one, how many does the hasty one make?",
        hint: "Put the line at the far left and then at {b.timeout}, and compare the repairs.",
        options: &[
            option("few", "Two or three"),
            option("tens", "Dozens"),
            option("thousands", "Thousands"),
        ],
        reveal: |hasty, patient| {
            let saving = value(hasty, REPAIRS)? / value(patient, REPAIRS)?;
            let text = format!(
                "The hasty system makes about {} as many repairs, since few silences last for \
                 hours. Waiting costs little: the patient one is {} to lose a block.",
                times(saving),
                risk_in_words(patient, hasty)?
            );
            Some((range_of(saving, [12.0, 1000.0]), text))
        },
    },
    figure: "#/system?layout=host:12,disk:4&fail=disk:2%&outage=host:12:1h&timeout=1min",
    controls: &[Control::count(
        KEY.timeout,
        "Time-out",
        "Such as 10min, 2h for two hours, or 3d for three days.",
        "1min 10min 1h 4h 8h 1d 1w",
    )
    .of_time()],
    base: Base::First,
    goal: Goal {
        text: "Start as the hasty system. Make a hundredth of its repairs or fewer, without \
            becoming 5 times as likely to lose a block.",
        conditions: &[
            Condition {
                key: "repairs_over_hasty",
                name: "Repairs, over the hasty system’s",
                reading: |own, hasty| ratio_at(REPAIRS, own, hasty),
                side: Side::AtMost,
                limit: |_, _| Some(0.01),
            },
            Condition {
                key: "loss_over_hasty",
                name: "Chance of loss, over the hasty system’s",
                reading: |own, hasty| ratio_at(BLOCK_LOSS, own, hasty),
                side: Side::AtMost,
                limit: |_, _| Some(5.0),
            },
        ],
        standing: |own, hasty| {
            Some(format!(
                "You make {} repairs a year for each block, and the hasty system makes {}. You are \
                 {} to lose a block.",
                own.quantity(REPAIRS)?.in_prose(),
                hasty.quantity(REPAIRS)?.in_prose(),
                risk_in_words(own, hasty)?
            ))
        },
    },
    along: Along {
        label: "Time-out",
        scale: &Scale::LogTime,
    },
    graphs: &[
        Graph {
            id: "repairs",
            title: "Waiting saves repairs",
            caption: "Aim below the dashed line.",
            label: "Repairs a block a year",
            scale: &Scale::Log,
            lines: &[("Repairs", |own, _| own.quantity(REPAIRS))],
            mark: Some(("goal", |_, hasty| Some(0.01 * value(hasty, REPAIRS)?))),
        },
        Graph {
            id: "risk",
            title: "But waiting too long is a risk",
            caption: "Stay below the dashed line.",
            label: "Times the hasty risk",
            scale: &Scale::Log,
            lines: &[("Risk of loss", |own, hasty| {
                ratio_at(BLOCK_LOSS, own, hasty)
            })],
            mark: Some(("limit", |_, _| Some(5.0))),
        },
    ],
};

fn nines(report: &Report, _: &Report) -> Option<Quantity> {
    let nines = |loss: Wide| loss.log10().abs().into();
    falling(report.quantity(BLOCK_LOSS)?, ResultUnit::Plain, nines)
}

pub const TOGETHER: Lesson = Lesson {
    introduction: "In a data centre, disks stand together in cabinets called [racks]. A fire or a \
        flood destroys a whole rack at once.\n\
        This [block] has {a.parity} [spare] fragments. If disks only failed one at a time, it would \
        almost never be lost, since [repair] is far quicker than that.\n\
        Destroy some disks in the picture, and then try each rack.",
    toys: &[Toy::Racks],
    guess: Guess {
        scenarios: [
            "#/system?data=8&parity=3&layout=rack:3,disk:8&fail=disk:1%",
            "#/system?data=8&parity=3&layout=rack:3,disk:8&fail=disk:1%,rack:0.001",
        ],
        question: "Each of three racks is destroyed about once in 1,000 years. How often is the \
            block lost?",
        hint: "Destroy one rack at a time, and count the racks that take the block with them.",
        options: &[
            option("never", "Less than once in a million years"),
            option("centuries", "About once in 500 years"),
            option("decade", "About once in 10 years"),
        ],
        reveal: |apart, together| {
            let text = format!(
                "Two of the racks hold more fragments than the block can spare, so it is lost in {}. \
                 Failing disks alone would lose it in {}.",
                part_of(together.quantity(BLOCK_LOSS)?, "year"),
                part_of(apart.quantity(BLOCK_LOSS)?, "year")
            );
            Some((range_of(value(together, BLOCK_LOSS)?, [1e-6, 0.014]), text))
        },
    },
    figure: "#/system?data=8&parity=3&layout=rack:3,disk:8&fail=disk:1%,rack:0.001",
    controls: &[
        Control::count(
            KEY.layout,
            "Racks",
            "Each has 8 disks. The fragments are spread over the racks as evenly as can be.",
            "3 4 6 8 10 12",
        )
        .between("rack:", ",disk:8"),
        spares("1 2 3 4 5 6"),
    ],
    base: Base::Nothing,
    goal: Goal {
        text: "Safety is counted in [nines]: a 99.9% chance of keeping a block for a year is three. \
            Reach eight nines. Try more spare fragments, and then more racks.",
        conditions: &[Condition {
            key: "nines",
            name: "Nines",
            reading: nines,
            side: Side::AtLeast,
            limit: |_, _| Some(8.0),
        }],
        standing: |own, _| {
            let loss = own.quantity(BLOCK_LOSS)?;
            Some(format!(
                "The block is lost in {}, which is {}. It takes {} its own space.",
                part_of(loss, "year"),
                loss.nines()?,
                times(stored(own)?)
            ))
        },
    },
    along: Along {
        label: "Racks",
        scale: &Scale::Whole,
    },
    graphs: &[Graph {
        id: "nines",
        title: "More racks put fewer fragments in each",
        caption: "Aim above the dashed line.",
        label: "Nines",
        scale: &Scale::FromZero,
        lines: &[("The block’s safety", nines)],
        mark: Some(("eight nines", |_, _| Some(8.0))),
    }],
};

pub const COPYSETS: Lesson = Lesson {
    introduction: "Each [block] here has three copies, and is lost if all three of its disks fail \
        together.\n\
        You can scatter the copies over any three disks. Or you can keep them to a few fixed sets \
        of three, called [placement groups].\n\
        One block is just as safe either way. But you own millions, and you do not want to lose any. \
        Fail three disks, and then try other threes.",
    toys: &[Toy::Disks { shows_groups: true }],
    guess: Guess {
        scenarios: [
            "#/system?data=1&parity=2&layout=disk:600&fail=disk:2%&amount=1PB&groups=disjoint",
            "#/system?data=1&parity=2&layout=disk:600&fail=disk:2%&amount=1PB&groups=blocks",
        ],
        question: "600 disks make 200 groups. Scattered, your blocks land on about 13 million \
            different sets of three. How much more often does scattering lose something?",
        hint: "Each set of three that holds a block is one way to lose something. Compare the \
            number of ways, first in the picture and then here.",
        options: &[
            option("same", "No more often"),
            option("tens", "About 30 times as often"),
            option("myriads", "About 60,000 times as often"),
        ],
        reveal: |grouped, scattered| {
            let ratio = value(scattered, ANY_LOSS)? / value(grouped, ANY_LOSS)?;
            let text = format!(
                "There are about {} as many ways to lose something. In return each loss is smaller: \
                 {} in place of {}.",
                times(ratio),
                scattered.quantity(SIZE)?.in_prose(),
                grouped.quantity(SIZE)?.in_prose()
            );
            Some((range_of(ratio, [5.0, 1300.0]), text))
        },
    },
    // One group for each block, as a number that the slider can stand at.
    figure: "#/system?data=1&parity=2&layout=disk:600&fail=disk:2%&amount=1PB&groups=15625000",
    controls: &[Control::count(
        KEY.groups,
        "Placement groups",
        "At first there are as many as blocks, which is the same as scattering.",
        "200 2000 20000 200000 2000000 15625000",
    )],
    base: Base::Nothing,
    goal: Goal {
        text: "Choose a number of groups that loses something less than once in a million years, \
            and under a terabyte (1 TB, or 1,000 GB) when it does.",
        conditions: &[
            Condition {
                key: ANY_LOSS,
                name: "Chance of losing anything in a year",
                reading: |own, _| own.quantity(ANY_LOSS),
                side: Side::AtMost,
                limit: |_, _| Some(1e-6),
            },
            Condition {
                key: SIZE,
                name: "Size of a loss",
                reading: |own, _| own.quantity(SIZE),
                side: Side::AtMost,
                limit: |_, _| Some(1e12),
            },
        ],
        standing: |own, _| {
            Some(format!(
                "You lose something in {}. When you do, it is {}.",
                part_of(own.quantity(ANY_LOSS)?, "year"),
                own.quantity(SIZE)?.in_prose()
            ))
        },
    },
    along: Along {
        label: "Placement groups",
        scale: &Scale::Log,
    },
    graphs: &[
        Graph {
            id: "often",
            title: "Fewer groups make losses rarer",
            caption: "Aim above the dashed line.",
            label: "Time between losses",
            scale: &Scale::LogTime,
            lines: &[("All your blocks", |own, _| {
                let between = |chance| Wide::from(YEAR) / chance;
                falling(own.quantity(ANY_LOSS)?, ResultUnit::Hours, between)
            })],
            mark: Some(("a million years", |_, _| Some(1e6 * YEAR))),
        },
        Graph {
            id: "size",
            title: "But each loss is larger",
            caption: "Stay below the dashed line.",
            label: "Size of a loss (GB)",
            scale: &Scale::Log,
            lines: &[("All your blocks", |own, _| {
                Some(own.quantity(SIZE)?.converted(1e-9, ResultUnit::Plain))
            })],
            mark: Some(("1 TB", |_, _| Some(1000.0))),
        },
    ],
};
