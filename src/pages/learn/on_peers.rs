//! The lessons on the papers' models.

use super::keys::KEY;
use super::lesson::{Lesson, in_prose, range_of, times, value, wide};
use super::toys::{self, Toy};
use crate::numeric::Wide;
use crate::quantity::{Kind, ResultUnit};
use crate::report::Report;
use crate::units::{YEAR, print};

const NEWCOMERS: &str = "categories.newcomer.repairs_per_peer_year";
const ELDERS: &str = "categories.elder.repairs_per_peer_year";

pub const CODES: Lesson = Lesson {
    toy: Toy::Cut,
    introduction: "You store a [block] of data on other people’s computers. These [peers] come \
                   and go, which is called [churn]. You could keep whole copies. Or you could use \
                   an [erasure code]: cut the block into {b.data} [fragments] and add {b.parity} \
                   of [parity], so that any {b.data} rebuild it. A block counts as lost once \
                   too few are online, even if they might return.",
    scenarios: [
        "#/lifetime?chain=exact&data=1&parity=2",
        "#/lifetime?chain=exact&data=4&parity=8",
    ],
    question: "The original with {a.parity} spare copies takes the same space as that code. Which \
               loses fewer blocks?",
    options: &["The copies", "They are about the same", "The erasure code"],
    reveal: |copies, code| {
        let a = copies.quantity("loss")?.part_of("block");
        let b = code.quantity("loss")?.part_of("block");
        let ratio = wide(copies, "loss")? / wide(code, "loss")?;
        let text = format!(
            "In a year the copies lose {a}, and the code {b}. The code survives many more \
             departures at once."
        );
        Some((range_of(ratio.to_f64(), [0.5, 2.0]), text))
    },
    figure: "#/lifetime?chain=exact&data=4&parity=8&name=Your code&\
             option=name=Three copies;data=1;parity=2",
    chart: "loss",
    controls: &[KEY.data, KEY.parity],
    goal: "Lose fewer blocks than three copies do, while storing no more than twice the data.",
    judge: |own, copies| {
        let stored = 1.0 + value(own, "storage_overhead")?;
        let ratio = wide(own, "loss")? / wide(copies, "loss")?;
        let text = format!(
            "You store {} the data, with {} the copies’ loss.",
            times(stored),
            times(ratio)
        );
        Some((stored <= 2.0 && ratio < Wide::ONE, text))
    },
};

pub const REPAIR: Lesson = Lesson {
    toy: Toy::Living,
    introduction: "[Parity] only buys time. Unless missing [fragments] are rebuilt, [churn] takes \
                   them one by one. [Eager] repair starts at the first one missing. [Lazy] repair \
                   waits, since many [peers] come back anyway.",
    scenarios: [
        "#/lifetime?chain=exact&repair_at=1",
        "#/lifetime?chain=exact&repair_at=4",
    ],
    question: "A block has {a.parity} parity fragments. If repair waits until {b.repair_at} are \
               missing, its life is shorter by:",
    options: &["Under 10 times", "10 to 1,000 times", "Over 1,000 times"],
    reveal: |eager, lazy| {
        let long = wide(eager, "lifetime_hours")?;
        let short = wide(lazy, "lifetime_hours")?;
        let saving = times(wide(eager, "repairs_per_year")? / wide(lazy, "repairs_per_year")?);
        let a = in_prose(eager, "lifetime_hours")?;
        let b = in_prose(lazy, "lifetime_hours")?;
        let text =
            format!("It falls from {a} to {b}. In return, eager repair runs {saving} as often.");
        Some((range_of((long / short).to_f64(), [10.0, 1000.0]), text))
    },
    figure: "#/lifetime?chain=exact&repair_at=4",
    chart: "parity",
    controls: &[KEY.parity, KEY.repair_at],
    goal: "Make a block live over a year, with under half the repairs of the eager one. Parity \
           pays for patience.",
    judge: |own, eager| {
        let lifetime = wide(own, "lifetime_hours")?;
        let share = value(own, "repairs_per_year")? / value(eager, "repairs_per_year")?;
        let text = format!(
            "It lives {}, with {}% of the eager repairs.",
            in_prose(own, "lifetime_hours")?,
            print::significant(100.0 * share, 2)
        );
        Some((lifetime.to_f64() > YEAR && share < 0.5, text))
    },
};

pub const CHURN: Lesson = Lesson {
    toy: Toy::Bars(&toys::STAYS),
    introduction: "On a real network most sessions are brief and a few are very long. It is \
                   tempting to measure the average session and treat all [peers] as alike, which is \
                   called an [exponential] fit.",
    scenarios: [
        "#/lifetime?chain=exact&show_exponential=no",
        "#/lifetime?chain=exact&on=1.56688h",
    ],
    question: "Both networks have the same average session. On which does a [block] live longer?",
    options: &[
        "Where all are alike",
        "It is about the same",
        "Where brief and long sessions mix",
    ],
    reveal: |mixed, alike| {
        let ratio = wide(mixed, "lifetime_hours")? / wide(alike, "lifetime_hours")?;
        let a = in_prose(mixed, "lifetime_hours")?;
        let b = in_prose(alike, "lifetime_hours")?;
        let text = format!(
            "It lives {a} with the mix, and {b} where all are alike. Brief visitors are soon gone, \
             so a peer found online is usually in a long session."
        );
        Some((range_of(ratio.to_f64(), [0.5, 2.0]), text))
    },
    figure: "#/lifetime?chain=exact&show_exponential=yes",
    chart: "loss",
    controls: &[KEY.parity, KEY.on],
    goal: "Find a system whose lifetime the average gets wrong by over 1,000 times.",
    judge: |own, _| {
        let ratio = wide(own, "lifetime_hours")? / wide(own, "exponential.lifetime_hours")?;
        Some((
            ratio.log10().abs() > 3.0,
            format!("The true lifetime is {} the fit’s.", times(ratio)),
        ))
    },
};

pub const BURSTS: Lesson = Lesson {
    toy: Toy::Disks { can_group: false },
    introduction: "Repair uses [bandwidth]. A system of {a.peers} disks holds {a.blocks} \
                   [blocks], so each disk has [fragments] of a great many. When one disk fails, \
                   they all lose a fragment in the same instant.",
    scenarios: ["#/traffic?peers=5000", "#/traffic?peers=100"],
    question: "To keep up 99.9% of the time, how much bandwidth does repair need, compared with \
               its average?",
    options: &["Under 1.2 times", "1.2 to 2 times", "Over 2 times"],
    reveal: |many, few| {
        let peak = |report: &Report, key: &str| {
            Some(value(report, key)? / value(report, "chain.mean_mbit")?)
        };
        let ratio = peak(many, "fluid.p999_mbit")?;
        let claimed = peak(many, "chain.p999_mbit")?;
        let small = peak(few, "fluid.p999_mbit")?;
        let text = format!(
            "It needs {} the average, and {} on only {{b.peers}} disks. If blocks failed one by \
             one, {} times would do.",
            times(ratio),
            times(small),
            print::number(claimed)
        );
        Some((range_of(ratio, [1.2, 2.0]), text))
    },
    figure: "#/traffic",
    chart: "bandwidth",
    controls: &[KEY.peers, KEY.rebuild],
    goal: "Smooth the bursts until 1.5 times the average is enough. Watch what it does to the \
           loss.",
    judge: |own, _| {
        let ratio = value(own, "fluid.p999_mbit")? / value(own, "chain.mean_mbit")?;
        let loss = own.quantity("chain.loss_per_year")?;
        Some((
            ratio <= 1.5,
            format!(
                "You need {} times the average, and lose {} a year.",
                print::number(ratio),
                loss.converted(1.0, ResultUnit::Chance).part_of("block")
            ),
        ))
    },
};

pub const MIXING: Lesson = Lesson {
    toy: Toy::Film,
    introduction: "A block needs {a.data} [fragments], and {a.peers} [peers] hold one each. When \
                   one leaves, its replacement may read from only {a.contacts} others: too few to \
                   rebuild the block. It can copy a fragment, or store a random mix of those it \
                   read. Mixing is called [network coding].",
    scenarios: ["#/replenish?peers=9", "#/replenish?peers=18"],
    question: "With {b.peers} peers in place of {a.peers}, mixing keeps the block alive longer by:",
    options: &["Under 10 times", "10 to 1,000 times", "Over 1,000 times"],
    reveal: |few, many| {
        let gain = |key: &str| Some(wide(many, key)? / wide(few, key)?);
        let mixing = gain("exact_steps")?;
        let copying = gain("strategies.reed-solomon.exact_steps")?;
        let text = format!(
            "Mixing gains {}, and copying only {}. Every copy loses some variety for good, while \
             every mix is new.",
            times(mixing),
            times(copying)
        );
        Some((range_of(mixing.to_f64(), [10.0, 1000.0]), text))
    },
    figure: "#/replenish",
    chart: "peers",
    controls: &[KEY.peers],
    goal: "Make the mixed block outlast a billion departures, and see where copying has got to.",
    judge: |own, _| Some((value(own, "exact_steps")? > 1e9, own.sentence.clone())),
};

pub const AGE: Lesson = Lesson {
    toy: Toy::Bars(&toys::AGES),
    introduction: "In a shared backup, each peer leaves [fragments] with partners and repairs \
                   when too few are online. [Peers] that have been around long tend to stay \
                   longer still, so everyone would like old partners.",
    scenarios: ["#/backup?selection=age", "#/backup?selection=random"],
    question: "If partners are chosen by age and not at random, who repairs less?",
    options: &[
        "Nobody",
        "The old peers, but not the newcomers",
        "Everybody",
    ],
    reveal: |by_age, random| {
        let pair = |key: &str| Some([value(by_age, key)?, value(random, key)?]);
        let elders = pair(ELDERS)?;
        let newcomers = pair(NEWCOMERS)?;
        let [a, b] = [by_age, random].map(|report| in_prose(report, ELDERS));
        let [c, d] = [by_age, random].map(|report| in_prose(report, NEWCOMERS));
        let [a, b, c, d] = [a?, b?, c?, d?];
        let text = format!(
            "The oldest go from {b} to {a} repairs a year, and newcomers from {d} to {c}. Old \
             peers keep to each other, which leaves newcomers with newcomers."
        );
        Some((
            [elders, newcomers]
                .iter()
                .filter(|pair| pair[0] < pair[1])
                .count(),
            text,
        ))
    },
    figure: "#/backup",
    chart: "selection",
    controls: &[KEY.grace],
    goal: "Give silent partners a [time-out], until a home connection can keep up with a newcomer’s \
           repairs. Watch what the wait does to their losses.",
    judge: |own, _| {
        let rate = value(own, NEWCOMERS)?;
        let limit = value(own, "cost.affordable_repairs_per_year")?;
        let losses = own.quantity("categories.newcomer.losses_per_peer_year")?;
        let lost = match losses.kind() {
            Kind::NotSeen => "None of them was seen to lose a block.".into(),
            _ => format!("They lose {} blocks a year.", losses.in_prose()),
        };
        let text = format!(
            "Newcomers repair {} times a year and can afford {}. {lost}",
            in_prose(own, NEWCOMERS)?,
            print::number(limit)
        );
        Some((rate <= limit, text))
    },
};
