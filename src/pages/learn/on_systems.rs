//! The lessons on whole systems. Their figures are simulated, so they are given to two digits.

use super::keys::KEY;
use super::lesson::{Lesson, in_prose, range_of, times, value, wide};
use super::toys::{self, Toy};
use crate::units::print;

pub const WAITING: Lesson = Lesson {
    toy: Toy::Bars(&toys::SILENCES),
    introduction: "A machine that has gone silent may be dead, or only restarting. From outside \
     the two look the same. So a system waits for a [time-out] before it rebuilds the machine’s \
     [fragments] elsewhere.",
    scenarios: [
        "#/system?layout=host:12,disk:4&fail=disk:2%&outage=host:12:1h&timeout=1min",
        "#/system?layout=host:12,disk:4&fail=disk:2%&outage=host:12:1h&timeout=4h",
    ],
    question: "Most silences here end by themselves. If the time-out is {b.timeout} in place of \
     {a.timeout}, there are fewer rebuilds by:",
    options: &["Under 10 times", "10 to 1,000 times", "Over 1,000 times"],
    reveal: |hasty, patient| {
        let saving = value(hasty, "repairs_per_year")? / value(patient, "repairs_per_year")?;
        let risk = wide(patient, "block_loss")? / wide(hasty, "block_loss")?;
        let text = format!(
            "The hasty system starts about {} as many. Waiting costs little: the patient one has \
             about {} its chance of loss.",
            times(saving),
            times(risk)
        );
        Some((range_of(saving, [10.0, 1000.0]), text))
    },
    figure: "#/system?layout=host:12,disk:4&fail=disk:2%&outage=host:12:1h&timeout=1min",
    chart: "timeout",
    controls: &[KEY.timeout],
    goal: "Cut the rebuilds to under a hundredth of the hasty system’s, with under five times \
     its loss.",
    judge: |own, hasty| {
        let share = value(own, "repairs_per_year")? / value(hasty, "repairs_per_year")?;
        let risk = value(own, "block_loss")? / value(hasty, "block_loss")?;
        let text = format!(
            "You start about {}% of its rebuilds, with about {} its loss.",
            print::significant(100.0 * share, 2),
            times(risk)
        );
        Some((share < 0.01 && risk < 5.0, text))
    },
};

pub const TOGETHER: Lesson = Lesson {
    toy: Toy::Layout,
    introduction: "Storage is sold by its [nines], which count disks failing one by one. But \
     disks share a [rack], and a fire or a flood takes it whole. This [block] has {a.data} \
     [fragments] of data and {a.parity} of [parity].",
    scenarios: [
        "#/system?data=8&parity=3&layout=rack:3,disk:8&fail=disk:1%",
        "#/system?data=8&parity=3&layout=rack:3,disk:8&fail=disk:1%,rack:0.001",
    ],
    question: "Suppose that a rack is destroyed just once in a thousand years. The block’s \
     chance of loss grows by:",
    options: &["Under 10 times", "10 to 1,000 times", "Over 1,000 times"],
    reveal: |apart, together| {
        let ratio = wide(together, "block_loss")? / wide(apart, "block_loss")?;
        let text = format!(
            "It falls from {} to {} of durability. One rack holds more fragments than the code \
             can spare, so the disks no longer matter.",
            apart.quantity("block_loss")?.nines()?,
            together.quantity("block_loss")?.nines()?
        );
        Some((range_of(ratio.to_f64(), [10.0, 1000.0]), text))
    },
    figure: "#/system?data=8&parity=3&layout=rack:3,disk:8&fail=disk:1%,rack:0.001",
    chart: "loss",
    controls: &[KEY.parity, KEY.layout],
    goal: "Win back eight nines for a block. Try more parity, and then more racks.",
    judge: |own, _| {
        let loss = wide(own, "block_loss")?;
        let stored = 1.0 + value(own, "storage_overhead")?;
        let text = format!(
            "A block has {}, and you store {} the data.",
            own.quantity("block_loss")?.nines()?,
            times(stored)
        );
        Some((loss.to_f64() < 1e-8, text))
    },
};

pub const COPYSETS: Lesson = Lesson {
    toy: Toy::Disks { can_group: true },
    introduction: "Each [block] has three copies. They can go to any three disks, or only to a few \
     fixed sets of three, called [placement groups]. One block is just as safe either way. But you \
     own {a.amount} of them.",
    scenarios: [
        "#/system?data=1&parity=2&layout=disk:600&fail=disk:2%&amount=1PB&groups=disjoint",
        "#/system?data=1&parity=2&layout=disk:600&fail=disk:2%&amount=1PB&groups=blocks",
    ],
    question: "With copies on any three disks, the chance of losing something is higher by:",
    options: &[
        "Under 100 times",
        "100 to a million times",
        "Over a million times",
    ],
    reveal: |grouped, scattered| {
        let ratio = wide(scattered, "any_loss")? / wide(grouped, "any_loss")?;
        let size = |report| in_prose(report, "loss_bytes");
        let text = format!(
            "It is about {} as high, since far more sets of three disks are fatal. In return a \
             loss is {} in place of {}.",
            times(ratio),
            size(scattered)?,
            size(grouped)?
        );
        Some((range_of(ratio.to_f64(), [100.0, 1e6]), text))
    },
    figure: "#/system?data=1&parity=2&layout=disk:600&fail=disk:2%&amount=1PB&groups=blocks",
    chart: "groups",
    controls: &[KEY.groups],
    goal: "Choose a number of placement groups that loses anything less than once in a million \
     years, and under a terabyte when it does.",
    judge: |own, _| {
        let loss = wide(own, "any_loss")?;
        let size = value(own, "loss_bytes")?;
        let text = format!(
            "There is a loss in {}, of {}.",
            own.quantity("any_loss")?.part_of("year"),
            in_prose(own, "loss_bytes")?
        );
        Some((loss.to_f64() < 1e-6 && size < 1e12, text))
    },
};
