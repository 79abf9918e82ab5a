//! The charts of sampled blocks.

use super::charts::{evolution_chart, time_axis};
use super::replay::{Outcome, Replay};
use super::scenario::Scenario;
use crate::chart::{Axis, Chart, Color, Point, Scale, Series, Style};
use crate::numeric::Wide;
use crate::units::print;

/// `gap` is how far the model is from the blocks, in fragments.
pub fn means(
    scenario: &Scenario,
    replay: &Replay,
    maintained: Option<&Outcome>,
    gap: f64,
) -> Chart {
    let plain = &replay.outcomes[0];
    let mut evolutions = vec![
        ("Model", &replay.model_evolution[..]),
        ("Log", &plain.evolution),
    ];
    evolutions.extend(maintained.map(|outcome| ("Log, maintained", &outcome.evolution[..])));
    evolution_chart("replay", "Model against replay", scenario, &evolutions).caption(format!(
        "Means over {} blocks placed on random online nodes, with the 5th to 95th percentile. The \
         model is {} fragments off, on average.",
        plain.unavailability.count,
        print::number(gap)
    ))
}

/// The fragments online of one sampled block, against the model's mean.
pub fn path(scenario: &Scenario, replay: &Replay, maintained: Option<&Outcome>) -> Chart {
    let (x, step) = time_axis(scenario, &replay.model_evolution);
    let y = Axis::new("Fragments online", Scale::Linear);
    let mut chart = Chart::new("path", "One block over time", x, y)
        .comparable()
        .caption("The first of the sampled blocks. Another seed gives another.");
    let outcomes = [
        ("Left alone", Some(&replay.outcomes[0])),
        ("Maintained", maintained),
    ];
    for (index, (name, outcome)) in (1..).zip(outcomes) {
        let path = outcome.iter().flat_map(|outcome| &outcome.path);
        let points = path.map(|&(probe, count)| (probe as f64 * step, f64::from(count)));
        chart.add(Series::new(name, Style::Line, Color::Nth(index), points));
    }
    let means = replay
        .model_evolution
        .iter()
        .map(|at| (at.probes as f64 * step, at.mean));
    chart.add(Series::new(
        "The model’s mean",
        Style::Line,
        Color::Nth(0),
        means,
    ));
    chart.mark_y("needed", scenario.block.data as f64);
    chart
}

fn share_chart(id: &'static str, title: &str) -> Chart {
    let x = Axis::new("Fragments online", Scale::Whole);
    Chart::new(id, title, x, Axis::new("Share of time", Scale::FromZero))
}

fn by_count(law: &[Wide]) -> impl Iterator<Item = (f64, f64)> {
    (0..)
        .zip(law)
        .map(|(count, share)| (f64::from(count), share.to_f64()))
}

/// The share of time at each count, with its spread from block to block.
pub fn shares(replay: &Replay, model_law: &[Wide]) -> Chart {
    let plain = &replay.outcomes[0];
    let mut chart = share_chart("shares", "Time at each count, block by block")
        .comparable()
        .caption("The mean over the sampled blocks, with the 5th to 95th percentile among them.");
    let point = |((count, share), &band)| Point::within(count, share, Some(band));
    let points = by_count(&plain.law).zip(&plain.law_band).map(point);
    chart.add(Series::new("Log", Style::Dots, Color::Nth(1), points));
    chart.add(Series::new(
        "Model",
        Style::Line,
        Color::Nth(0),
        by_count(model_law),
    ));
    chart
}

/// The share of time at each count, for each maintenance period.
pub fn periods(replay: &Replay, model_law: &[Wide]) -> Chart {
    let mut chart = share_chart("periods", "Time at each count, by maintenance period").caption(
        "Means over the sampled blocks. The further right a curve lies, the safer the block.",
    );
    let last = replay.outcomes.len().saturating_sub(2).max(1);
    for (index, outcome) in replay.outcomes.iter().enumerate() {
        let (name, color) = match outcome.period {
            Some(period) => (
                format!("Every {period}"),
                Color::Ramp((index - 1) as f64 / last as f64),
            ),
            None => ("None".into(), Color::Nth(1)),
        };
        chart.add(Series::new(
            name,
            Style::Line,
            color,
            by_count(&outcome.law),
        ));
    }
    chart.add(Series::new(
        "Model",
        Style::Dashed,
        Color::Ink,
        by_count(model_law),
    ));
    chart
}

/// The peers replaced in `span`, against the maintenance period.
pub fn replacements(replay: &Replay, span: &str) -> Chart {
    let x = Axis::new("Period (probes)", Scale::Whole);
    let y = Axis::new("Nodes replaced", Scale::FromZero);
    let mut chart = Chart::new("replacements", "Replacements against the period", x, y).caption(
        format!("For one block over {span}: the mean, and the 1st to 99th percentile."),
    );
    let point = |outcome: &Outcome| {
        let range = Some(outcome.replacement_range);
        Some(Point::within(
            outcome.period? as f64,
            outcome.replacements.mean,
            range,
        ))
    };
    let points = replay.outcomes.iter().filter_map(point);
    chart.add(Series::new(
        "Mean",
        Style::LineWithDots,
        Color::Nth(2),
        points,
    ));
    chart
}
