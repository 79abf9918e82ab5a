//! The lifetime page's sentence, headline numbers and caveats.

use super::scenario::{Overlay, Scenario};
use super::tasks::Answer;
use crate::model::lifetime::{Counting, Measures, Repair};
use crate::numeric::Wide;
use crate::numeric::counting::lower_tails;
use crate::pages::common::accuracy::Accuracy;
use crate::pages::common::chain::CURVE_STEPS;
use crate::pages::common::figures::storage_overhead;
use crate::pages::common::words::{loss_sentence, meaning_of_loss};
use crate::quantity::Quantity;
use crate::quantity::ResultUnit::{Chance, Count, Hours, Plain, Share};
use crate::report::{Datum, Figure, Report};
use crate::units::{YEAR, print};

fn sentence(scenario: &Scenario, lifetime: Quantity, loss: Option<Quantity>) -> String {
    let lives = format!("block lives {} on average.", lifetime.in_prose());
    let mut sentences = Vec::new();
    sentences.extend(loss.map(|loss| loss_sentence(loss, "block", scenario.horizon)));
    sentences.push(match scenario.accuracy() {
        Accuracy::Cautious => format!("By the paper’s cautious model, a {lives}"),
        Accuracy::Exact => format!("A {lives}"),
    });
    sentences.extend(meaning_of_loss(scenario.system.peers.keep).map(String::from));
    sentences.join(" ")
}

fn durability(
    report: &mut Report,
    scenario: &Scenario,
    lifetime: Quantity,
    loss: Option<Quantity>,
) {
    let (ending, lost) = if scenario.system.peers.keep > 0.0 {
        (
            "until too few fragments are online; they may return",
            "Too few online",
        )
    } else {
        ("until a block is lost for good", "Lost")
    };
    report.show(Figure::new("lifetime_hours", "Mean lifetime", lifetime).remark(ending));
    if let Some(loss) = loss {
        let nines = loss.nines().map(|nines| nines + " of durability");
        let figure = Figure::new("loss", "Too few online within the horizon", loss)
            .labelled(format!("{lost} within {}", print::span(scenario.horizon)))
            .remark(nines.unwrap_or_default());
        report.show(figure);
    }
}

fn availability(report: &mut Report, scenario: &Scenario, measures: &Measures) {
    let accuracy = scenario.accuracy();
    let unreadable = accuracy.mean(measures.unavailability, Share);
    let remark = match unreadable.nines() {
        Some(nines) => nines + " of availability",
        None => "readable for as long as it lives".into(),
    };
    report
        .show(Figure::new("unavailability", "Share of time unreadable", unreadable).remark(remark));
    let online = accuracy.mean(measures.mean_fragments(), Plain).to_digits(4);
    let remark = format!("of {} on average", scenario.system.total());
    report.show(Figure::new("mean_fragments", "Fragments online", online).remark(remark));
}

fn repairs(report: &mut Report, scenario: &Scenario, measures: &Measures) {
    let system = &scenario.system;
    let accuracy = scenario.accuracy();
    let repairs = accuracy.mean(measures.repairs_per_hour * YEAR, Plain);
    report
        .show(Figure::new("repairs_per_year", "Repairs a year", repairs).remark("for each block"));

    let mut remark = match system.data {
        1 => "one download".into(),
        data => format!("the slowest of {data} downloads"),
    };
    if let Repair::Central { .. } = system.repair {
        remark += ", then the uploads";
    }
    let hours = accuracy.mean(measures.repair_hours, Hours);
    report.show(Figure::new("repair_hours", "Mean repair time", hours).remark(remark));

    let transfers = measures.transfers_per_hour * YEAR;
    let traffic = accuracy.mean(system.traffic(transfers), Plain);
    let transfers = accuracy.mean(transfers, Plain);
    let remark = format!("{} times the block’s size", traffic.in_prose());
    report.show(
        Figure::new("transfers_per_year", "Fragment transfers a year", transfers).remark(remark),
    );
    report.offer(Figure::new(
        "traffic_blocks_per_year",
        "Repair traffic, in blocks a year",
        traffic,
    ));
}

/// The share of a block's life that it spends with each number of fragments online.
fn fragment_counts(report: &mut Report, scenario: &Scenario, shares: &[Wide]) {
    let total = scenario.system.total();
    let share = |share: Wide| scenario.accuracy().mean(share, Share);
    let fewer = lower_tails(shares);
    let by_missing: Vec<Wide> = shares.iter().rev().copied().collect();
    let fewer_missing = lower_tails(&by_missing);
    let above = share(fewer_missing[scenario.repair_at + 1]);
    report.offer(Figure::new(
        "above_threshold",
        "Share of time at or above the threshold",
        above,
    ));
    let below = share(fewer[total - scenario.repair_at]);
    report.offer(Figure::new(
        "below_threshold",
        "Share of time below the threshold",
        below,
    ));
    let record = |count: usize| {
        Datum::record([
            ("online", count.into()),
            ("share", share(shares[count]).into()),
            ("at_least", share(fewer_missing[total + 1 - count]).into()),
            ("fewer", share(fewer[count]).into()),
        ])
    };
    report.result(
        "fragments",
        (0..shares.len()).map(record).collect::<Datum>(),
    );
}

fn overlay(report: &mut Report, scenario: &Scenario, overlay: Overlay, own: Wide, other: Wide) {
    let (key, name) = match overlay {
        Overlay::Exponential => ("exponential", "Lifetime with an exponential fit"),
        Overlay::OtherRepair => ("other_repair", "Lifetime with the other repair scheme"),
        Overlay::OtherChain => ("other_chain", "Lifetime by the other model"),
    };
    let ratio = other / own;
    let remark = if overlay == Overlay::OtherChain {
        let gain = match scenario.system.counting {
            Counting::Paper => ratio,
            Counting::Exact => own / other,
        };
        report.result("other_chain.ratio", gain);
        format!(
            "the exact lifetime is {} times the paper’s",
            print::number(gain)
        )
    } else {
        let ratio = scenario.accuracy().mean(ratio, Plain);
        format!("{} times this system’s", ratio.in_prose())
    };
    let lifetime = scenario.accuracy_of(overlay).lifetime(other);
    let figure = Figure::new(format!("{key}.lifetime_hours"), name, lifetime)
        .labelled(format!("{}: mean lifetime", scenario.name_of(overlay)))
        .remark(remark);
    report.show(figure);
}

/// Writes the sentence and the results of the chain and of each overlay.
pub fn write(
    report: &mut Report,
    scenario: &Scenario,
    answer: &Answer,
    overlays: &[(Overlay, Answer)],
) {
    let measures = &answer.measures;
    let accuracy = scenario.accuracy();
    let lifetime = accuracy.lifetime(measures.lifetime);
    let loss = answer.loss_by(scenario.horizon);
    let loss = loss.map(|loss| accuracy.loss(loss, Chance));
    report.sentence = sentence(scenario, lifetime, loss);
    durability(report, scenario, lifetime, loss);
    availability(report, scenario, measures);
    report.show(storage_overhead(scenario.system.stored_per_byte()));
    repairs(report, scenario, measures);
    let states = Figure::new(
        "states",
        "Size of the model",
        Quantity::exact(answer.states, Count),
    );
    report.show(states.remark("situations that it tells apart"));
    fragment_counts(report, scenario, &measures.shares);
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
