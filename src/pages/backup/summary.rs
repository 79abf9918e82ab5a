//! The backup page's headline numbers, caveats and table.

use super::runs::{Runs, losses, repairs};
use super::scenario::Scenario;
use crate::model::backup::{CATEGORIES, OBSERVERS};
use crate::numeric::stats::Tally;
use crate::quantity::{self, Interval, Kind, Quantity, ResultUnit};
use crate::report::{Figure, Report, Table, Twins};
use crate::units::print;

/// In the order of [`CATEGORIES`].
const REPAIR_NAMES: [&str; 4] = [
    "Newcomers: repairs a year",
    "Young: repairs a year",
    "Old: repairs a year",
    "Elders: repairs a year",
];
const LOSS_NAMES: [&str; 4] = [
    "Newcomers: losses a year",
    "Young: losses a year",
    "Old: losses a year",
    "Elders: losses a year",
];
/// A note warns of the peers that are still uploading once they are more than this share.
const MOST_UNSAVED: f64 = 0.05;

fn rate(key: String, name: &'static str, rate: Quantity) -> Figure {
    let figure = Figure::new(key, name, rate).with_twins(Twins::Interval);
    match rate.kind() {
        Kind::Unknown => figure.remark("no peer has reached this age"),
        _ => figure.remark("for each peer"),
    }
}

fn rates(report: &mut Report, own: &Runs) {
    for (what, counts, names, name_of_all) in [
        (
            "repairs",
            repairs as fn(&_) -> _,
            REPAIR_NAMES,
            "All peers: repairs a year",
        ),
        ("losses", losses, LOSS_NAMES, "All peers: losses a year"),
    ] {
        for (index, (category, _)) in CATEGORIES.iter().enumerate() {
            let key = format!("categories.{category}.{what}_per_peer_year");
            report.show(rate(key, names[index], own.rate(counts, Some(index))));
        }
        let key = format!("all.{what}_per_peer_year");
        report.offer(rate(key, name_of_all, own.rate(counts, None)));
    }
}

/// The first and the last of the observers.
fn observers(report: &mut Report, own: &Runs) {
    for (index, name) in [
        (0, "The youngest observer’s repairs"),
        (OBSERVERS.len() - 1, "The oldest observer’s repairs"),
    ] {
        let key = format!("observers.{}.repairs", OBSERVERS[index].0);
        let figure = Figure::new(key, name, own.observer_repairs(index));
        report.show(
            figure
                .remark("in the whole run")
                .with_twins(Twins::Interval),
        );
    }
}

fn cost(report: &mut Report, scenario: &Scenario) {
    let hours = scenario.repair_hours();
    // The paper gives its own in minutes.
    let minutes = (0.1..2.0)
        .contains(&hours)
        .then(|| print::plural((hours * 60.0).round(), "minute"));
    let hours = Quantity::exact(hours, ResultUnit::Hours);
    let figure = Figure::new("cost.repair_hours", "Time for the largest repair", hours);
    report.show(figure.reading(minutes).remark("on your connection"));
    let affordable = Quantity::exact(scenario.affordable_repairs(), ResultUnit::Plain);
    let figure = Figure::new(
        "cost.affordable_repairs_per_year",
        "Repairs a year that you can afford",
        affordable,
    );
    report.show(figure.remark("for each block"));
}

fn keeping_up(scenario: &Scenario, own: &Runs) -> String {
    let affordable = scenario.affordable_repairs().into();
    let is_over = |&index: &usize| own.rate(repairs, Some(index)).value() > Some(affordable);
    let over = (0..CATEGORIES.len()).filter(is_over);
    let over: Vec<&str> = over.map(|index| CATEGORIES[index].0).collect();
    if over.is_empty() {
        return "Your connection keeps up with the simulated repairs at every age.".into();
    }
    format!(
        "Your connection would not keep up with the simulated repairs at these ages: {}.",
        over.join(", ")
    )
}

fn unsaved(report: &mut Report, scenario: &Scenario, own: &Runs) {
    let peers = scenario.churn.peers;
    let uploading: u64 = own.latest().map(|totals| totals.uploading).sum();
    let share = uploading as f64 / (own.each.len() * peers) as f64;
    let by_run: Tally = own
        .latest()
        .map(|totals| totals.uploading as f64 / peers as f64)
        .collect();
    let interval = by_run
        .margin()
        .map(|margin| Interval::Margin(margin.into()));
    let result = Quantity::sampled(share, interval, ResultUnit::Share).final_if(own.is_final);
    report.result_with("unsaved_share", result, Twins::Margin);
    if share > MOST_UNSAVED {
        report.note(format!(
            "Of the peers, {} have not found enough partners for a whole upload. They cannot \
             count as losing one.",
            result.in_prose()
        ));
    }
}

fn observer_table(own: &Runs) -> Table {
    let names = OBSERVERS.map(|(name, _)| name.to_string());
    let ages = OBSERVERS.map(|(_, age)| print::duration(age));
    let repairs = (0..OBSERVERS.len()).map(|index| own.observer_repairs(index));
    let columns = [names.into(), ages.into(), quantity::column(repairs)];
    Table::of_columns(
        "The observers",
        &["Observer", "Fixed age", "Repairs"],
        &columns,
    )
}

/// Writes what is shown of the link's own runs.
pub fn write(report: &mut Report, scenario: &Scenario, own: &Runs) {
    rates(report, own);
    observers(report, own);
    cost(report, scenario);
    report.note(keeping_up(scenario, own));
    unsaved(report, scenario, own);
    let rounds = own.latest().map(|totals| totals.rounds).min();
    if let Some(rounds) = rounds.filter(|&rounds| rounds < scenario.rounds) {
        let span = print::duration(f64::from(rounds));
        report.note(format!(
            "These figures are for the first {span} of the run."
        ));
    }
    report.tables.push(observer_table(own));
}
