//! The backup page's charts.

use super::runs::{CATEGORY_NAMES, Runs, losses, repairs};
use super::scenario::Scenario;
use crate::chart::{Axis, Chart, Color, Scale, Series, Style};
use crate::engine::sweep::Answers;
use crate::model::backup::{CATEGORIES, OBSERVERS};
use crate::units::YEAR;

fn age_against_random(scenario: &Scenario, own: &Runs, other: &Runs) -> [Chart; 2] {
    let x = Axis::new(
        "Age of the owner",
        Scale::Names(CATEGORY_NAMES.map(String::from).into()),
    );
    let mut repair_chart = Chart::new(
        "selection",
        "Age against random: repairs",
        x.clone(),
        Axis::new("Repairs a peer and year", Scale::Log),
    )
    .caption(
        "Both face the same churn. Bars are 95% intervals, and the dashed line is what your \
         connection affords.",
    )
    .comparable();
    let mut loss_chart = Chart::new(
        "selection_losses",
        "Age against random: losses",
        x,
        Axis::new("Losses a peer and year", Scale::FromZero),
    )
    .caption("Where no loss was seen, the interval shows how large the rate could still be.")
    .comparable();
    for (runs, by_age) in [
        (own, scenario.protocol.by_age),
        (other, !scenario.protocol.by_age),
    ] {
        let (name, color) = if by_age {
            ("By age", Color::Nth(0))
        } else {
            ("At random", Color::Nth(1))
        };
        let rates = |counts| {
            let categories = 0..CATEGORY_NAMES.len();
            categories.map(move |index| (index as f64, runs.rate(counts, Some(index))))
        };
        repair_chart.add_results(name, Style::Bars, color, rates(repairs));
        loss_chart.add_results(name, Style::Bars, color, rates(losses));
    }
    repair_chart.mark_y("affordable", scenario.affordable_repairs().log10());
    [repair_chart, loss_chart]
}

fn against_threshold(sweep: &Answers) -> [Chart; 2] {
    let y = Axis::new("Repairs a peer and year", Scale::Log);
    let repairs = sweep.chart("repairs", "Repairs against the threshold", y).caption(
        "The threshold counts fragments missing, so further left repair starts sooner. The paper \
         counts those present.",
    );
    let y = Axis::new("Losses a peer and year", Scale::FromZero);
    let losses = sweep
        .chart("losses", "Losses against the threshold", y)
        .caption("Bars are 95% intervals. Click a point to try its threshold.");
    [repairs, losses].map(|mut chart| {
        for (index, (category, _)) in CATEGORIES.iter().enumerate() {
            let key = format!("categories.{category}.{}_per_peer_year", chart.id);
            sweep.draw(
                &mut chart,
                &key,
                CATEGORY_NAMES[index],
                Style::LineWithDots,
                Color::Nth(index),
            );
        }
        chart
    })
}

fn lost_by_each(own: &Runs) -> Chart {
    let x = Axis::new("Years", Scale::FromZero);
    let y = Axis::new("Blocks lost by one peer", Scale::FromZero);
    let mut chart = Chart::new("lost_each", "Blocks lost, on average", x, y).caption(
        "What a peer would have lost so far if it had kept that age throughout. Means over the \
         runs.",
    );
    for (index, name) in CATEGORY_NAMES.into_iter().enumerate() {
        let points = own.losses_of_one(index).into_iter();
        let points = points.map(|(rounds, lost)| (rounds / YEAR, lost));
        chart.add(Series::new(name, Style::Line, Color::Nth(index), points));
    }
    chart
}

fn over_time(own: &Runs) -> [Chart; 2] {
    let x = Axis::new("Years", Scale::FromZero);
    let mut observers = Chart::new(
        "observers",
        "The observers’ repairs",
        x.clone(),
        Axis::new("Repairs so far", Scale::Log),
    )
    .caption("An observer never ages, so it shows what each age costs. Means over the runs.");
    for (index, (name, _)) in OBSERVERS.into_iter().enumerate() {
        let counts = own.cumulative(|totals| totals.observer_repairs[index]);
        observers.add(Series::new(
            name,
            Style::Line,
            Color::Nth(index),
            counts
                .iter()
                .map(|(rounds, count)| (rounds / YEAR, count.log10())),
        ));
    }
    let mut lost = Chart::new(
        "lost",
        "Blocks lost",
        x,
        Axis::new("Blocks lost so far", Scale::FromZero),
    )
    .caption("In the whole network, by the owner’s age at the time. Means over the runs.");
    for (index, name) in CATEGORY_NAMES.into_iter().enumerate() {
        let counts = own.cumulative(|totals| totals.losses[index]);
        lost.add(Series::new(
            name,
            Style::Line,
            Color::Nth(index),
            counts.iter().map(|&(rounds, count)| (rounds / YEAR, count)),
        ));
    }
    [observers, lost]
}

/// Every chart, from the link's own runs, those with the other selection, and other thresholds.
pub fn all(scenario: &Scenario, own: &Runs, other: &Runs, sweep: &Answers) -> Vec<Chart> {
    let pairs = [
        age_against_random(scenario, own, other),
        over_time(own),
        against_threshold(sweep),
    ];
    let mut charts = pairs.concat();
    charts.push(lost_by_each(own));
    charts
}
