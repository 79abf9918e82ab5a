//! The answered points of a sweep, and the lines that their results make.

use super::axes::{self, position};
use crate::chart::{Axis, Chart, Color, Point, Style};
use crate::link::{Link, Value, Variation};
use crate::numeric::Wide;
use crate::numeric::order::Order;
use crate::report::{Claim, Report};
use std::rc::Rc;

#[derive(Clone)]
pub struct Answered<'a> {
    /// The position of its value in each variation.
    pub place: &'a [usize],
    pub link: &'a Link,
    pub report: Rc<Report>,
}

pub struct Answers<'a> {
    pub(super) variations: &'a [Variation],
    pub points: Vec<Answered<'a>>,
}

impl Answered<'_> {
    /// None if it lacks the result.
    fn point(&self, key: &str, x: f64, axis: &Axis) -> Option<Point> {
        let value = self.report.number(key)?;
        let range = self.report.interval(key).map(|(low, high)| {
            // An interval that reaches 0 is drawn down to a tenth of the value.
            let low = if axis.is_log() && low.is_zero() {
                value / 10.0
            } else {
                low
            };
            (position(axis, low), position(axis, high))
        });
        Some(Point::within(x, position(axis, value), range).leading_to(self.link))
    }
}

impl<'a> Answers<'a> {
    /// Those at one value of a variation.
    pub(super) fn at(&self, variation: usize, value: usize) -> Answers<'a> {
        let points = self
            .points
            .iter()
            .filter(|point| point.place[variation] == value);
        Answers {
            variations: self.variations,
            points: points.cloned().collect(),
        }
    }

    /// Each value of the second variation that has points, with those points.
    pub fn lines(&self) -> Vec<(&'a Value, Answers<'a>)> {
        let values = self.variations[1].values.iter().enumerate();
        let lines = values.map(|(index, value)| (value, self.at(1, index)));
        lines.filter(|(_, line)| !line.points.is_empty()).collect()
    }

    pub(super) fn numbers(&self, key: &str) -> Vec<Wide> {
        self.points
            .iter()
            .filter_map(|point| point.report.number(key))
            .collect()
    }

    /// A result's words, or else its key.
    pub(super) fn label(&self, key: &str) -> String {
        let mut all = self.points.iter().flat_map(|point| point.report.labelled());
        all.find(|(own, _)| *own == key)
            .map_or(key, |(_, label)| label)
            .into()
    }

    /// An empty chart with the first variation along its x axis.
    pub fn chart(&self, id: &'static str, title: &str, y: Axis) -> Chart {
        Chart::new(id, title, axes::along(&self.variations[0]).axis, y)
    }

    /// A result wherever it makes this claim, from left to right, with its interval and its link.
    fn points_of(&self, key: &str, claim: Claim, positions: &[f64], y: &Axis) -> Vec<Point> {
        let point = |answered: &Answered| answered.point(key, positions[answered.place[0]], y);
        let has_claim = |answered: &&Answered| answered.report.claim_on(key) == claim;
        let claiming = self.points.iter().filter(has_claim);
        let mut points: Vec<Point> = claiming.filter_map(point).collect();
        points.order_by(|a, b| a.x.total_cmp(&b.x));
        points
    }

    /// Adds a result to a chart that came from [`Self::chart`]. Where it is only a bound, it is
    /// named so and no line joins it.
    pub fn draw(&self, chart: &mut Chart, key: &str, name: &str, style: Style, color: Color) {
        let positions = axes::along(&self.variations[0]).positions;
        for claim in Claim::ALL {
            let points = self.points_of(key, claim, &positions, &chart.y);
            chart.add(claim.series(name, style, color, points));
        }
    }
}
