//! The replenishment page's charts: exact lines with simulated points over them.

use super::lines::Lines;
use crate::chart::{Axis, Chart, Color, Scale, Series, Style};
use crate::engine::Outputs;
use crate::engine::sweep::Answers;
use crate::link::{Choice, Value};
use crate::model::replenish::Strategy;

/// A strategy's or a field's label, or else a number of contacts.
fn name(value: &Value) -> String {
    match value.number {
        Some(_) => format!("{} contacts", value.name),
        None => value.name.clone(),
    }
}

fn lifetimes(id: &'static str, title: &str, sweep: &Answers) -> Chart {
    let mut chart = sweep.chart(id, title, Axis::new("Mean lifetime (steps)", Scale::Log));
    for (index, (value, line)) in sweep.lines().iter().enumerate() {
        line.draw(
            &mut chart,
            "exact_steps",
            &name(value),
            Style::Line,
            Color::Nth(index),
        );
    }
    sweep.draw(
        &mut chart,
        "simulation.mean_steps",
        "Simulated",
        Style::Dots,
        Color::Ink,
    );
    chart
}

fn ratios(id: &'static str, title: &str, sweep: &Answers) -> Chart {
    let mut chart = sweep.chart(id, title, Axis::new("Simulated over exact", Scale::Linear));
    for (index, (value, line)) in sweep.lines().iter().enumerate() {
        line.draw(
            &mut chart,
            "simulation.over_exact",
            &name(value),
            Style::LineWithDots,
            Color::Nth(index),
        );
    }
    chart.mark_y("backward walk", 1.0);
    chart
}

fn by_peers(chosen: Strategy, sweep: &Answers) -> Chart {
    let mut chart = lifetimes("peers", "Lifetime against the number of peers", sweep).caption(
        "Mixing climbs a straight line on this scale, so it is exponential. Dots have 95% \
         intervals and stop where games get too long to play.",
    );
    let lines = sweep.lines();
    if let Some((_, mixing)) = lines
        .iter()
        .find(|(value, _)| value.text == Strategy::Rlnc.word())
    {
        mixing.draw(
            &mut chart,
            "bounds.equation_3",
            "Mixing",
            Style::Dashed,
            Color::Nth(0),
        );
        mixing.draw(
            &mut chart,
            "bounds.upper",
            "Mixing",
            Style::Dashed,
            Color::Nth(5),
        );
    }
    // The chosen strategy comes first, since that is the series which a pin shows.
    let is_chosen = |series: &Series| series.name.starts_with(chosen.label());
    if let Some(position) = chart.series.iter().position(is_chosen) {
        chart.series[..=position].rotate_right(1);
    }
    chart.comparable()
}

/// Every chart, with the points that have arrived.
pub fn all(chosen: Strategy, lines: &Lines, outputs: Outputs) -> Vec<Chart> {
    let by_data = lines.by_data.answers(outputs);
    let by_contacts = lines.by_contacts.answers(outputs);
    vec![
        by_peers(chosen, &lines.by_peers.answers(outputs)),
        lifetimes("data", "Lifetime against the data fragments", &by_data).caption(
            "More data fragments means less redundancy. A line starts where the newcomer can no \
             longer decode.",
        ),
        lifetimes("contacts", "Mixing with 2, 3 and 4 contacts", &by_contacts)
            .caption("Each extra contact mixes more widely, and the block lasts longer."),
        ratios("rank", "Where real rank falls first", &by_contacts).caption(
            "Under the line, the fragments still stem from enough others, but their mixes have \
             become too alike.",
        ),
        ratios(
            "field",
            "What a small field costs",
            &lines.by_field.answers(outputs),
        )
        .caption("Accidental dependence matters more as the block otherwise lives longer."),
    ]
}
