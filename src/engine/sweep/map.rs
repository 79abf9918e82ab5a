//! A sweep of two keys as a map, with the region in which some requirements are met.

use super::answers::{Answered, Answers};
use super::axes::{self, in_steps};
use crate::chart::{Cell, Chart, Color, Map, Point, Scale, Series, Style};
use crate::engine::requirement::Requirement;
use crate::numeric::order::Order;
use crate::quantity::{Kind, Quantity};

fn meets(point: &Answered, requirement: &Requirement) -> bool {
    let result = point.report.quantity(&requirement.key);
    result.is_some_and(|result| requirement.is_met_by(result))
}

/// The places between two neighbouring cells of which one meets a requirement.
fn edge(
    answers: &Answers,
    requirement: &Requirement,
    at: impl Fn(&Answered) -> Point,
) -> Vec<Point> {
    let mut edge = Vec::new();
    for point in &answers.points {
        let is_next = |other: &&Answered| {
            let step = |axis: usize| other.place[axis] as i64 - point.place[axis] as i64;
            matches!((step(0), step(1)), (0, 1) | (1, 0))
        };
        for next in answers.points.iter().filter(is_next) {
            if meets(point, requirement) != meets(next, requirement) {
                let [from, to] = [point, next].map(&at);
                edge.push(Point::from(((from.x + to.x) / 2.0, (from.y + to.y) / 2.0)));
            }
        }
    }
    edge.order_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    edge
}

fn caption(results: &[Quantity], blanks: usize, requirements: &[Requirement]) -> String {
    let has = |is_it: fn(&Quantity) -> bool| results.iter().any(is_it);
    let mut caption = String::from("Click a cell to open it.");
    if blanks > 0 {
        caption += " Cells with no value, or 0 on a logarithmic scale, are blank.";
    }
    if has(|result| result.kind() == Kind::Infinite) {
        caption += " Infinite values have the colour of the greatest.";
    }
    if has(|result| result.interval().is_some()) {
        caption += " The values are simulated, and the table gives their intervals.";
    }
    if has(|result| result.kind().is_bound()) {
        caption +=
            " Values that the table marks “at most” or “at least” may be far from the truth.";
    }
    if !requirements.is_empty() {
        caption += " The outlined cells meet every requirement, and the dots mark where each one \
                    ends.";
    }
    caption
}

/// A map of one result over the first two variations.
pub fn chart(
    id: &'static str,
    title: &str,
    answers: &Answers,
    key: &str,
    requirements: &[Requirement],
) -> Chart {
    let [x, y] = [0, 1].map(|index| in_steps(&answers.variations[index]));
    let at =
        |point: &Answered| Point::from((x.positions[point.place[0]], y.positions[point.place[1]]));
    let results = answers.quantities(key);
    let mut value = axes::of_results(&answers.drawn_label(key), &results);
    if value.scale == Scale::FromZero {
        value.scale = Scale::Linear;
    }
    let cell = |point: &Answered| {
        let drawn = Point::of(0.0, point.report.quantity(key)?, &value)?;
        Some(Cell {
            point: at(point).leading_to(point.link).taken_as(drawn.kind),
            value: Some(drawn.y).filter(|&value| value > f64::NEG_INFINITY)?,
            shaded: !requirements.is_empty()
                && requirements
                    .iter()
                    .all(|requirement| meets(point, requirement)),
        })
    };
    let cells: Vec<Cell> = answers.points.iter().filter_map(cell).collect();
    let mut chart = Chart::new(id, title, x.axis.clone(), y.axis.clone());
    let mut caption = caption(&results, answers.points.len() - cells.len(), requirements);
    for (index, requirement) in requirements.iter().enumerate() {
        let name = format!(
            "{} {}",
            answers.drawn_label(&requirement.key),
            requirement.in_signs()
        );
        let edge = edge(answers, requirement, at);
        if let Some(first) = answers.points.first().filter(|_| edge.is_empty()) {
            let results = answers.quantities(&requirement.key);
            let extent = if meets(first, requirement) {
                "holds everywhere"
            } else if results.iter().any(|result| result.kind().is_bound()) {
                "cannot be shown to hold anywhere, since these values are only bounds"
            } else {
                "holds nowhere"
            };
            caption += &format!(" “{name}” {extent}.");
        }
        chart.add(Series::new(
            name,
            Style::Dots,
            Color::Nth(1 + 2 * index),
            edge,
        ));
    }
    chart.map = Some(Map {
        value,
        cells,
        region: (!requirements.is_empty()).then_some("Meets every bound"),
    });
    chart.caption(caption)
}
