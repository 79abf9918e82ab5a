//! The points of a chart, and the named series that they make.

use super::{Axis, Color};
use crate::quantity::{Kind, Quantity};

/// A position in axis units: the base-10 logarithm on a logarithmic axis.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
    /// An interval around `y`, drawn as an error bar or a band.
    pub range: Option<(f64, f64)>,
    /// Where a click on the point leads.
    pub link: Option<String>,
    /// How `y`, or the value of a map's cell, stands to the truth.
    pub kind: Kind,
}

impl From<(f64, f64)> for Point {
    fn from((x, y): (f64, f64)) -> Point {
        Point::within(x, y, None)
    }
}

impl Point {
    /// A point with an interval around its height.
    pub fn within(x: f64, y: f64, range: Option<(f64, f64)>) -> Point {
        Point {
            x,
            y,
            range,
            ..Point::default()
        }
    }

    /// A result on a y axis, with its interval and its kind. None if it has no value to draw.
    pub fn of(x: f64, result: Quantity, axis: &Axis) -> Option<Point> {
        let y = match result.kind() {
            Kind::Infinite => f64::INFINITY,
            _ => axis.position(result.value()?),
        };
        let ends = result.ends();
        let range = ends.map(|(low, high)| (axis.position(low), axis.position(high)));
        Some(Point::within(x, y, range).taken_as(result.kind()))
    }

    /// The point, with a click on it opening a link.
    pub fn leading_to(self, link: &impl std::fmt::Display) -> Point {
        Point {
            link: Some(link.to_string()),
            ..self
        }
    }

    /// The point, as a result of some kind.
    pub fn taken_as(self, kind: Kind) -> Point {
        Point { kind, ..self }
    }
}

/// How a series is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    Line,
    Dashed,
    Dots,
    LineWithDots,
    Bars,
    /// A line inside a shaded band.
    Band,
    /// Arrowheads at the top of the plot, for values that no axis can hold.
    Arrows,
    /// Hollow diamonds, for values from another source. A dot at the same place shows through.
    Diamonds,
}

/// Some points that are drawn alike, under one name in the legend.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub name: String,
    pub style: Style,
    pub color: Color,
    pub points: Vec<Point>,
}

impl Series {
    /// Points that no axis can hold, such as the logarithm of 0, are left out. Those of infinite
    /// results are kept.
    pub fn new<P: Into<Point>>(
        name: impl Into<String>,
        style: Style,
        color: Color,
        points: impl IntoIterator<Item = P>,
    ) -> Series {
        let mut points: Vec<Point> = points.into_iter().map(Into::into).collect();
        points.retain(|point| {
            point.x.is_finite() && (point.y.is_finite() || point.kind == Kind::Infinite)
        });
        Series {
            name: name.into(),
            style,
            color,
            points,
        }
    }

    /// The kind that has to be said of its points, or else exact.
    pub fn kind(&self) -> Kind {
        let mut kinds = self.points.iter().map(|point| point.kind);
        kinds.find(|kind| kind.needs_saying()).unwrap_or_default()
    }

    /// Its bounds and its infinite points apart from the rest, so that each part has one kind. A
    /// line from a value to a bound would show a trend that may not exist, so those have none.
    pub(super) fn by_kind(self) -> Vec<Series> {
        let part_of = |point: &Point| match point.kind {
            Kind::UpperBound => 1,
            Kind::LowerBound => 2,
            Kind::Infinite => 3,
            _ => 0,
        };
        let count = self.points.len();
        let mut parts: [Vec<Point>; 4] = Default::default();
        for point in self.points {
            parts[part_of(&point)].push(point);
        }
        let series = |points: Vec<Point>| {
            let style = match points[0].kind {
                Kind::Infinite => Style::Arrows,
                kind if kind.is_bound() && points.len() < count => Style::Dots,
                _ => self.style,
            };
            Series::new(&self.name, style, self.color, points)
        };
        let parts = parts.into_iter().filter(|points| !points.is_empty());
        parts.map(series).collect()
    }
}
