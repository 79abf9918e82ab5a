//! The disk page's charts.

use super::scenario::Scenario;
use super::tasks::{CAUSES, Loss};
use crate::chart::{Axis, Chart, Color, Scale, Style};
use crate::engine::sweep::Answers;
use crate::quantity::{Quantity, ResultUnit};
use crate::units::print;

const FORMULA: &str = "Backblaze’s formula";

fn loss_axis() -> Axis {
    Axis::new("Chance of loss", Scale::Log)
}

fn over_time(scenario: &Scenario, curve: &[Loss]) -> Chart {
    let x = Axis::new("Time", Scale::LogTime);
    let mut chart = Chart::new("loss", "Chance of loss over time", x, loss_axis())
        .caption("Early on the Markov chain is lower, since several disks must fail first.")
        .comparable();
    let in_time =
        |of: fn(&Loss) -> Quantity| curve.iter().map(move |loss| (loss.time.log10(), of(loss)));
    let group = in_time(|loss| Quantity::exact(loss.total, ResultUnit::Chance));
    chart.add_results("One group", Style::Line, Color::Nth(0), group);
    chart.add_results(
        FORMULA,
        Style::Dashed,
        Color::Nth(1),
        in_time(Loss::by_the_formula),
    );
    let collection = in_time(|loss| Quantity::exact(loss.collection, ResultUnit::Chance));
    chart.add_results("All the data", Style::Line, Color::Nth(2), collection);
    chart.mark_x(print::duration(scenario.horizon), scenario.horizon.log10());
    chart
}

fn against_parity(sweep: &Answers) -> Chart {
    let mut chart = sweep
        .chart("parity", "Loss against parity", loss_axis())
        .caption("The chance that one group loses any data. Click a point to try it.")
        .comparable();
    sweep.draw(
        &mut chart,
        "loss",
        "Markov chain",
        Style::LineWithDots,
        Color::Nth(0),
    );
    sweep.draw(
        &mut chart,
        "window_loss",
        FORMULA,
        Style::Dashed,
        Color::Nth(1),
    );
    chart
}

fn causes(scenario: &Scenario, sweep: &Answers) -> Chart {
    let mut chart = sweep
        .chart("causes", "Which cause dominates", loss_axis())
        .caption("The highest line decides. Once it is the site’s, more parity buys nothing.");
    for (index, (key, name)) in CAUSES.iter().enumerate() {
        let key = format!("causes.{key}");
        sweep.draw(
            &mut chart,
            &key,
            name,
            Style::LineWithDots,
            Color::Nth(index),
        );
    }
    chart.mark_x("this system", scenario.group.parity as f64);
    chart
}

/// The charts that the scenario has, from its loss over time and its sweep of the parity.
pub fn all(scenario: &Scenario, curve: &[Loss], by_parity: &Answers) -> Vec<Chart> {
    let mut charts = vec![over_time(scenario, curve), against_parity(by_parity)];
    if scenario.group.read_errors > 0.0 || scenario.site_rate > 0.0 {
        charts.push(causes(scenario, by_parity));
    }
    charts
}
