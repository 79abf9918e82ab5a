//! The lifetime page's sentence, headline numbers and caveats.

use super::scenario::{Overlay, Scenario};
use super::tasks::Answer;
use crate::model::lifetime::{Counting, Repair};
use crate::numeric::Wide;
use crate::numeric::counting::lower_tails;
use crate::pages::common::chain::CURVE_STEPS;
use crate::pages::common::words::{loss_sentence, meaning_of_loss};
use crate::report::{Datum, Report};
use crate::units::{YEAR, print};

fn sentence(scenario: &Scenario, answer: &Answer) -> String {
    let lifetime = print::duration(answer.measures.lifetime);
    let loss = answer.loss_by(scenario.horizon);
    let mut sentences = Vec::new();
    sentences.extend(loss.map(|loss| loss_sentence(loss, scenario.horizon)));
    sentences.push(if scenario.is_lower_bound() {
        format!("By the paper’s cautious chain, a block lives at least {lifetime} on average.")
    } else {
        format!("A block lives {lifetime} on average.")
    });
    sentences.extend(meaning_of_loss(scenario.system.peers.keep).map(String::from));
    sentences.join(" ")
}

fn durability(report: &mut Report, scenario: &Scenario, answer: &Answer) {
    let (ending, loss_label) = if scenario.system.peers.keep > 0.0 {
        (
            "until too few fragments are online; they may return",
            "Too few online",
        )
    } else {
        ("until a block is lost for good", "Lost")
    };
    let lifetime = answer.measures.lifetime;
    let label = if scenario.is_lower_bound() {
        "Mean lifetime, at least"
    } else {
        "Mean lifetime"
    };
    report.figure(
        "lifetime_hours",
        lifetime,
        label,
        print::duration(lifetime),
        ending,
    );
    if let Some(loss) = answer.loss_by(scenario.horizon) {
        let label = format!("{loss_label} within {}", print::span(scenario.horizon));
        let detail = print::nines(loss) + " of durability";
        report.figure("loss", loss, &label, print::chance(loss), detail);
    }
}

fn repair_time(report: &mut Report, scenario: &Scenario, answer: &Answer) {
    let system = &scenario.system;
    let hours = answer.measures.repair_hours;
    let mut detail = match system.data {
        1 => "one download".into(),
        data => format!("the slowest of {data} downloads"),
    };
    if let Repair::Central { .. } = system.repair {
        detail += ", then the uploads";
    }
    report.figure(
        "repair_hours",
        hours,
        "Mean repair time",
        print::duration(hours),
        detail,
    );
}

fn overlay(report: &mut Report, scenario: &Scenario, overlay: Overlay, own: Wide, other: Wide) {
    let key = match overlay {
        Overlay::Exponential => "exponential",
        Overlay::OtherRepair => "other_repair",
        Overlay::OtherChain => "other_chain",
    };
    let ratio = other / own;
    let mut detail = format!(
        "mean lifetime: {} times this system’s",
        print::number(ratio)
    );
    if overlay == Overlay::OtherChain {
        let gain = match scenario.system.counting {
            Counting::Paper => ratio,
            Counting::Exact => own / other,
        };
        report.result("other_chain.ratio", gain);
        detail = format!(
            "the exact lifetime is {} times the paper’s",
            print::number(gain)
        );
    }
    let key = format!("{key}.lifetime_hours");
    report.figure(
        &key,
        other,
        scenario.name_of(overlay),
        print::duration(other),
        detail,
    );
}

pub fn write(
    report: &mut Report,
    scenario: &Scenario,
    answer: &Answer,
    overlays: &[(Overlay, Answer)],
) {
    let system = &scenario.system;
    let measures = &answer.measures;
    report.sentence = sentence(scenario, answer);
    durability(report, scenario, answer);
    let unreadable = measures.unavailability;
    let detail = match unreadable.is_zero() {
        true => "readable for as long as it lives".into(),
        false => print::nines(unreadable) + " of availability",
    };
    report.figure(
        "unavailability",
        unreadable,
        "Share of time unreadable",
        print::chance(unreadable),
        detail,
    );
    let mean = measures.mean_fragments();
    let detail = format!("of {} on average", system.total());
    report.figure(
        "mean_fragments",
        mean,
        "Fragments online",
        print::significant(mean, 4),
        detail,
    );
    let overhead = system.stored_per_byte() - 1.0;
    let detail = format!(
        "{} bytes stored for each byte",
        print::number(system.stored_per_byte())
    );
    report.figure(
        "storage_overhead",
        overhead,
        "Storage overhead",
        print::number(100.0 * overhead) + "%",
        detail,
    );
    let repairs = measures.repairs_per_hour * YEAR;
    let transfers = measures.transfers_per_hour * YEAR;
    report.figure(
        "repairs_per_year",
        repairs,
        "Repairs",
        print::number(repairs),
        "per block and year",
    );
    repair_time(report, scenario, answer);
    let traffic = system.traffic(transfers);
    let detail = format!("a year: {} times the block’s size", print::number(traffic));
    report.figure(
        "transfers_per_year",
        transfers,
        "Fragment transfers",
        print::number(transfers),
        detail,
    );
    report.labelled_result(
        "traffic_blocks_per_year",
        traffic,
        "Repair traffic, in blocks a year",
    );
    report.figure(
        "states",
        answer.states,
        "Size of the model",
        print::count(answer.states as f64),
        "situations that it tells apart",
    );

    let mut at_least = measures.shares.clone();
    let fewer = lower_tails(&measures.shares);
    at_least.reverse();
    let at_least = lower_tails(&at_least);
    let above = at_least[scenario.repair_at + 1];
    report.labelled_result(
        "above_threshold",
        above,
        "Share of time at or above the threshold",
    );
    let below = fewer[system.total() - scenario.repair_at];
    report.labelled_result(
        "below_threshold",
        below,
        "Share of time below the threshold",
    );
    let by_count = measures.shares.iter().enumerate().map(|(count, &share)| {
        Datum::record([
            ("online", count.into()),
            ("share", share.into()),
            ("at_least", at_least[system.total() + 1 - count].into()),
            ("fewer", fewer[count].into()),
        ])
    });
    report.result("fragments", by_count.collect::<Datum>());

    for (which, other) in overlays {
        overlay(
            report,
            scenario,
            *which,
            measures.lifetime,
            other.measures.lifetime,
        );
    }
    if (2..CURVE_STEPS.count()).contains(&answer.curve.len()) {
        report.note("Some points of the loss curve did not converge and are left out.");
    }
}
