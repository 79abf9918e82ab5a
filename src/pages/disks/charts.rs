//! The disk page's charts.

use super::scenario::Scenario;
use super::tasks::{CAUSES, Loss};
use crate::chart::{Axis, Chart, Color, Scale, Series, Style};
use crate::engine::sweep::Answers;
use crate::numeric::Wide;
use crate::units::print;

pub fn all(scenario: &Scenario, curve: &[Loss], by_parity: &Answers) -> Vec<Chart> {
    let x = Axis::new("Time", Scale::LogTime);
    let y = Axis::new("Chance of loss", Scale::Log);
    let mut over_time = Chart::new("loss", "Chance of loss over time", x, y.clone())
        .caption("Early on the chain is lower, since several disks must fail first.")
        .comparable();
    let in_time = |of: fn(&Loss) -> Wide| {
        curve
            .iter()
            .map(move |loss| (loss.time.log10(), of(loss).log10()))
    };
    over_time.add(Series::new(
        "One block",
        Style::Line,
        Color::Nth(0),
        in_time(|loss| loss.total),
    ));
    over_time.add(Series::new(
        "Backblaze’s formula",
        Style::Dashed,
        Color::Nth(1),
        in_time(|loss| loss.window),
    ));
    over_time.add(Series::new(
        "Whole collection",
        Style::Line,
        Color::Nth(2),
        in_time(|loss| loss.collection),
    ));
    over_time.mark_x(print::duration(scenario.horizon), scenario.horizon.log10());

    let mut parity = by_parity
        .chart("parity", "Loss against parity", y.clone())
        .caption(
            "Each parity disk divides the loss by about the same factor. Click a point to try it.",
        )
        .comparable();
    by_parity.draw(
        &mut parity,
        "loss",
        "Markov chain",
        Style::LineWithDots,
        Color::Nth(0),
    );
    by_parity.draw(
        &mut parity,
        "window_loss",
        "Backblaze’s formula",
        Style::Dashed,
        Color::Nth(1),
    );
    let mut causes = by_parity
        .chart("causes", "Which cause dominates", y)
        .caption("The highest line decides. Once it is the site’s, more parity buys nothing.");
    for (index, (key, name)) in CAUSES.iter().enumerate() {
        let key = format!("causes.{key}");
        by_parity.draw(
            &mut causes,
            &key,
            name,
            Style::LineWithDots,
            Color::Nth(index),
        );
    }
    causes.mark_x("this system", scenario.group.parity as f64);
    let has_other_risks = scenario.group.read_errors > 0.0 || scenario.site_rate > 0.0;
    [over_time, parity]
        .into_iter()
        .chain(has_other_risks.then_some(causes))
        .collect()
}
