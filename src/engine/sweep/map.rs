//! A sweep of two keys as a map, with the region in which some bounds are met.

use super::answers::{Answered, Answers};
use super::axes::{Measure, in_steps, position};
use super::request::Bound;
use crate::chart::{Cell, Chart, Color, Map, Point, Scale, Series, Style};
use crate::numeric::order::Order;

fn meets(point: &Answered, bound: &Bound) -> bool {
    point
        .report
        .number(&bound.key)
        .is_some_and(|value| bound.holds(value))
}

/// The places between two neighbouring cells of which one meets a bound.
fn edge(answers: &Answers, bound: &Bound, at: impl Fn(&Answered) -> Point) -> Vec<Point> {
    let mut edge = Vec::new();
    for point in &answers.points {
        let is_next = |other: &&Answered| {
            let step = |axis: usize| other.place[axis] as i64 - point.place[axis] as i64;
            matches!((step(0), step(1)), (0, 1) | (1, 0))
        };
        for next in answers.points.iter().filter(is_next) {
            if meets(point, bound) != meets(next, bound) {
                let [from, to] = [point, next].map(&at);
                edge.push(Point::from(((from.x + to.x) / 2.0, (from.y + to.y) / 2.0)));
            }
        }
    }
    edge.order_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    edge
}

pub fn chart(
    id: &'static str,
    title: &str,
    answers: &Answers,
    key: &str,
    bounds: &[Bound],
) -> Chart {
    let [x, y] = [0, 1].map(|index| in_steps(&answers.variations[index]));
    let at =
        |point: &Answered| Point::from((x.positions[point.place[0]], y.positions[point.place[1]]));
    let mut value = Measure::of(key).axis(&answers.label(key), &answers.numbers(key));
    if value.scale == Scale::FromZero {
        value.scale = Scale::Linear;
    }
    let cell = |point: &Answered| {
        Some(Cell {
            point: at(point).leading_to(point.link),
            value: Some(position(&value, point.report.number(key)?))
                .filter(|value| value.is_finite())?,
            shaded: !bounds.is_empty() && bounds.iter().all(|bound| meets(point, bound)),
        })
    };
    let cells: Vec<Cell> = answers.points.iter().filter_map(cell).collect();
    let mut chart = Chart::new(id, title, x.axis.clone(), y.axis.clone());
    let mut caption = String::from("Click a cell to open it.");
    if cells.len() < answers.points.len() {
        caption += " Cells with no value, or 0 on a logarithmic scale, are blank.";
    }
    if answers
        .points
        .iter()
        .any(|point| point.report.interval(key).is_some())
    {
        caption += " The values are simulated, and the table gives their intervals.";
    }
    let is_bound = |point: &Answered| point.report.claim_on(key).is_bound();
    if answers.points.iter().any(is_bound) {
        caption += " Those that it marks “at most” or “at least” may be far from the truth.";
    }
    if !bounds.is_empty() {
        caption += " The outlined cells meet every bound, and the dots mark where each one ends.";
    }
    for (index, bound) in bounds.iter().enumerate() {
        let name = format!("{} {}", answers.label(&bound.key), bound.in_words());
        let edge = edge(answers, bound, at);
        if let Some(first) = answers.points.first().filter(|_| edge.is_empty()) {
            let extent = if meets(first, bound) {
                "everywhere"
            } else {
                "nowhere"
            };
            caption += &format!(" “{name}” holds {extent}.");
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
        region: (!bounds.is_empty()).then_some("Meets every bound"),
    });
    chart.caption(caption)
}
