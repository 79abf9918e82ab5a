//! The lifetime page's charts.

use super::check::Check;
use super::scenario::{Overlay, Scenario};
use super::tasks::Answer;
use crate::chart::{Axis, Chart, Color, Scale, Style};
use crate::engine::sweep;
use crate::numeric::Wide;
use crate::numeric::counting::lower_tails;
use crate::pages::common::accuracy::Accuracy;
use crate::quantity::{Quantity, ResultUnit};
use crate::units::print;

/// The scenario's own answer, and those to draw beside it.
#[derive(Clone, Copy)]
pub struct Answers<'a> {
    pub scenario: &'a Scenario,
    pub own: &'a Answer,
    pub overlays: &'a [(Overlay, Answer)],
}

/// Each of an answer's results in a chart, with its place along the x axis.
type Results = Vec<(f64, Quantity)>;

/// Adds a series for this system and one for each overlay.
fn add_each(
    chart: &mut Chart,
    answers: Answers,
    style: Style,
    of: fn(&Answer, Accuracy) -> Results,
) {
    let scenario = answers.scenario;
    let own = of(answers.own, scenario.accuracy());
    chart.add_results("This system", style, Color::Nth(0), own);
    for (overlay, answer) in answers.overlays {
        let color = Color::Nth(1 + *overlay as usize);
        let results = of(answer, scenario.accuracy_of(*overlay));
        chart.add_results(scenario.name_of(*overlay), Style::Dashed, color, results);
    }
}

fn by_count(shares: &[Wide], accuracy: Accuracy) -> Results {
    let result = |(count, &share)| (count as f64, accuracy.mean(share, ResultUnit::Share));
    shares.iter().enumerate().map(result).collect()
}

/// The chance of loss over time, with the simulation's points if it was run.
pub fn loss(answers: Answers, check: Option<&Check>) -> Chart {
    let x = Axis::new("Time since storing", Scale::LogTime);
    let y = Axis::new("Chance of loss", Scale::Log);
    let title = if answers.scenario.system.peers.keep > 0.0 {
        "Chance that too few fragments are online"
    } else {
        "Chance that the block is lost"
    };
    let mut chart = Chart::new("loss", title, x, y)
        .comparable()
        .caption("A straight line means a steady risk: twice the time, twice the loss.");
    add_each(&mut chart, answers, Style::Line, |answer, accuracy| {
        let points = answer.curve.iter();
        points
            .map(|point| {
                (
                    point.time.log10(),
                    accuracy.loss(point.loss, ResultUnit::Chance),
                )
            })
            .collect()
    });
    if let Some(check) = check {
        let times = answers.own.curve.iter().step_by(2).map(|point| point.time);
        let losses = times.filter_map(|time| Some((time.log10(), check.loss_by(time)?)));
        chart.add_results("Simulated, 95% interval", Style::Dots, Color::Ink, losses);
    }
    let horizon = answers.scenario.horizon;
    chart.mark_x(print::duration(horizon), horizon.log10());
    chart
}

/// The share of a block's life at each number of fragments online.
pub fn fragments(answers: Answers) -> Chart {
    let x = Axis::new("Fragments online", Scale::Whole);
    let y = Axis::new("Share of lifetime", Scale::Log);
    let mut chart = Chart::new("fragments", "Time at each fragment count", x, y)
        .comparable()
        .caption(
            "Left of the line the block cannot be read, but a repair under way may still save it.",
        );
    add_each(&mut chart, answers, Style::Bars, |answer, accuracy| {
        by_count(&answer.measures.shares, accuracy)
    });
    chart.mark_x("readable", answers.scenario.system.data as f64 - 0.5);
    chart
}

/// The share of a block's life with fewer than each number of fragments online.
pub fn availability(answers: Answers) -> Chart {
    let x = Axis::new("Fragments wanted", Scale::Whole);
    let y = Axis::new("Share of lifetime with fewer", Scale::Log);
    let mut chart = Chart::new("availability", "Time with too few fragments", x, y)
        .comparable()
        .caption("How much of its life a block spends with fewer fragments online than you want.");
    add_each(
        &mut chart,
        answers,
        Style::LineWithDots,
        |answer, accuracy| {
            let shares = &answer.measures.shares;
            by_count(&lower_tails(shares)[..shares.len()], accuracy)
        },
    );
    chart
}

/// The mean lifetime against the parity, with a line for each threshold. `has_start` tells whether
/// the link gives the fragments at the start.
pub fn by_parity(answers: Answers, sweep: &sweep::Answers, has_start: bool) -> Chart {
    let y = Axis::new("Mean lifetime", Scale::LogTime);
    let mut caption = String::from(
        "Each line is for one repair threshold: the number of missing fragments at which repair \
         starts. Click a point to try it. Lines stop where models get slow to solve.",
    );
    if has_start {
        let start = print::plural(answers.scenario.start as f64, "fragment");
        caption +=
            &format!(" Every point starts with {start} online, so smaller codes are left out.");
    }
    let mut chart = sweep
        .chart("parity", "Lifetime against parity", y)
        .caption(caption);
    let lines = sweep.lines();
    for (index, (threshold, line)) in lines.iter().enumerate() {
        let color = Color::Ramp(index as f64 / (lines.len() - 1).max(1) as f64);
        let name = format!("{} missing", threshold.name);
        line.draw(
            &mut chart,
            "lifetime_hours",
            &name,
            Style::LineWithDots,
            color,
        );
    }
    let scenario = answers.scenario;
    let lifetime = scenario.accuracy().lifetime(answers.own.measures.lifetime);
    let here = (scenario.system.parity as f64, lifetime);
    chart.add_results("This system", Style::Dots, Color::Nth(1), [here]);
    chart
}
