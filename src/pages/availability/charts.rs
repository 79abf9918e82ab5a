//! The availability page's charts of the model and of the exact replay.

use super::exact::Exact;
use super::predict::{MATRIX_SIZE, Moment, Prediction};
use super::scenario::Scenario;
use crate::chart::{Axis, Cell, Chart, Color, Map, Point, Scale, Series, Style};
use crate::numeric::Wide;
use crate::numeric::counting::lower_tails;
use crate::units::{DAY, print};

/// An axis for blocks that are followed so far, with the length on it of one probe.
pub fn time_axis(scenario: &Scenario, moments: &[Moment]) -> (Axis, f64) {
    let hours = moments
        .last()
        .map_or(0.0, |last| last.probes as f64 * scenario.interval);
    let (label, unit) = if hours > 4.0 * DAY {
        ("Days since storing", DAY)
    } else {
        ("Hours since storing", 1.0)
    };
    (Axis::new(label, Scale::FromZero), scenario.interval / unit)
}

/// A chart of fragments online against time, with each series' name and moments.
pub fn evolution_chart(
    id: &'static str,
    title: &str,
    scenario: &Scenario,
    all: &[(&str, &[Moment])],
) -> Chart {
    let (x, step) = time_axis(scenario, all[0].1);
    let mut chart = Chart::new(id, title, x, Axis::new("Fragments online", Scale::Linear));
    for (index, (name, moments)) in all.iter().enumerate() {
        let points = moments
            .iter()
            .map(|at| Point::within(at.probes as f64 * step, at.mean, Some(at.band)));
        chart.add(Series::new(*name, Style::Band, Color::Nth(index), points));
    }
    chart.mark_y("needed", scenario.block.data as f64);
    chart
}

/// A chart of the share of time with fewer than m fragments, for each series' name and law.
fn unavailability_chart(
    id: &'static str,
    title: &str,
    scenario: &Scenario,
    all: &[(&str, &[Wide])],
) -> Chart {
    let x = Axis::new("Data fragments", Scale::Whole);
    let y = Axis::new("Share of time unreadable", Scale::Log);
    let mut chart = Chart::new(id, title, x, y);
    for (index, (name, law)) in all.iter().enumerate() {
        let tails = lower_tails(law);
        let points = (1..law.len()).map(|data| (data as f64, tails[data].log10()));
        chart.add(Series::new(
            *name,
            Style::LineWithDots,
            Color::Nth(index),
            points,
        ));
    }
    chart.mark_y("target", (1.0 - scenario.block.target).log10());
    chart
}

/// `modelled` is the model's law, and `maintained` that of sampled blocks under maintenance.
pub fn of_replay(
    scenario: &Scenario,
    exact: &Exact,
    modelled: Option<&[Wide]>,
    maintained: Option<&[Wide]>,
) -> [Chart; 2] {
    let mut laws = Vec::from_iter(modelled.map(|law| ("Model", law)));
    laws.push(("Log", &exact.law));
    laws.extend(maintained.map(|law| ("Log, maintained", law)));
    let followed = print::duration(exact.follow);
    let caption = format!(
        "Over a block’s first {followed}. A line stops where no block had so few fragments, and \
         the maintained one is of sampled blocks."
    );
    [
        stretches_chart(scenario, exact),
        unavailability_chart(
            "replay_availability",
            "How much of it can be data, by the replay",
            scenario,
            &laws,
        )
        .caption(caption),
    ]
}

fn stretches_chart(scenario: &Scenario, exact: &Exact) -> Chart {
    let x = Axis::new("Days into the log", Scale::FromZero);
    let y = Axis::new("Share of time unreadable", Scale::Log);
    let stretches = &exact.evidence.stretches;
    let points = stretches.iter().filter_map(|stretch| {
        let days = stretch.middle * exact.tick / DAY;
        Some((days, stretch.unavailability()?.log10()))
    });
    let series = Series::new("A stretch", Style::Dots, Color::Nth(1), points);
    let mut caption = format!(
        "The log in {} equal stretches, which the interval resamples.",
        stretches.len()
    );
    let hidden = stretches.len() - series.points.len();
    if hidden > 0 {
        caption += &format!(" In {hidden} of them no block was unreadable, so they have no point.");
    }
    let mut chart = Chart::new("stretches", "When a block was unreadable", x, y).caption(caption);
    chart.add(series);
    chart.mark_y("target", (1.0 - scenario.block.target).log10());
    chart
}

/// The four charts of what the (α, θ) model predicts.
pub fn of_model(scenario: &Scenario, prediction: &Prediction) -> [Chart; 4] {
    let fragments = scenario.block.fragments;
    let when = print::duration(scenario.block.at as f64 * scenario.interval);
    [
        evolution_chart(
            "evolution",
            "Fragments online over time",
            scenario,
            &[("Model", &prediction.evolution)],
        )
        .caption("The mean, inside a band from the 5th to the 95th percentile.")
        .comparable(),
        unavailability_chart(
            "availability",
            "How much of it can be data",
            scenario,
            &[("Model", &prediction.limit)],
        )
        .caption(format!(
            "With {fragments} fragments in all, any number whose point is under the line meets the \
             target."
        ))
        .comparable(),
        distribution_chart(prediction, &when),
        matrix_chart(prediction),
    ]
}

fn distribution_chart(prediction: &Prediction, when: &str) -> Chart {
    let x = Axis::new("Fragments online", Scale::Whole);
    let y = Axis::new("Chance", Scale::FromZero);
    let mut chart = Chart::new("distribution", "How many fragments are online", x, y).comparable();
    for (index, (name, law)) in [
        ("In the long run".into(), &prediction.limit),
        (format!("After {when}"), &prediction.at),
    ]
    .into_iter()
    .enumerate()
    {
        let points = law
            .iter()
            .enumerate()
            .map(|(count, chance)| (count as f64, chance.to_f64()));
        chart.add(Series::new(
            name,
            Style::Bars,
            Color::Nth(index),
            points.filter(|point| point.1 >= 1e-6),
        ));
    }
    chart.caption("Counts with a chance under one in a million are left out.")
}

fn matrix_chart(prediction: &Prediction) -> Chart {
    let x = Axis::new("Online now", Scale::Whole);
    let y = Axis::new("Online at the next probe", Scale::Whole);
    let cells = prediction
        .transitions
        .iter()
        .filter(|entry| entry.2.to_f64() >= 1e-12)
        .map(|&(from, to, chance)| Cell {
            point: (from as f64, to as f64).into(),
            value: chance.log10(),
            shaded: false,
        });
    let map = Map {
        value: Axis::new("Chance", Scale::Log),
        cells: cells.collect(),
        region: None,
    };
    let chart = Chart {
        map: Some(map),
        ..Chart::new("transitions", "From one probe to the next", x, y)
    };
    chart.caption(format!(
        "For up to {MATRIX_SIZE} counts around the long-run mean. Chances under 10⁻¹² are blank."
    ))
}
