//! Charts as plain data, and their drawing by Plotters on any back end.

mod axis;
pub mod csv;
mod draw;
mod layout;
mod map;
mod marks;
mod pen;
mod theme;

pub use axis::{Axis, Scale};
pub use draw::{DrawError, draw, svg};
pub use layout::{Canvas, Layout};
pub use map::{Cell, Map};
pub use theme::{Color, Theme};

/// A position in axis units: the base-10 logarithm on a logarithmic axis.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
    /// An interval around `y`, drawn as an error bar or a band.
    pub range: Option<(f64, f64)>,
    /// Where a click on the point leads.
    pub link: Option<String>,
}

impl From<(f64, f64)> for Point {
    fn from((x, y): (f64, f64)) -> Point {
        Point {
            x,
            y,
            range: None,
            link: None,
        }
    }
}

impl Point {
    /// The point, with a click on it opening a link.
    pub fn leading_to(self, link: &impl std::fmt::Display) -> Point {
        Point {
            link: Some(link.to_string()),
            ..self
        }
    }

    pub fn within(x: f64, y: f64, range: Option<(f64, f64)>) -> Point {
        Point {
            x,
            y,
            range,
            link: None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    Line,
    Dashed,
    Dots,
    LineWithDots,
    Bars,
    /// A line inside a shaded band.
    Band,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub name: String,
    pub style: Style,
    pub color: Color,
    pub points: Vec<Point>,
}

impl Series {
    /// Points that no axis can hold, such as the logarithm of 0, are left out.
    pub fn new<P: Into<Point>>(
        name: impl Into<String>,
        style: Style,
        color: Color,
        points: impl IntoIterator<Item = P>,
    ) -> Series {
        let mut points: Vec<Point> = points.into_iter().map(Into::into).collect();
        points.retain(|point| point.x.is_finite() && point.y.is_finite());
        Series {
            name: name.into(),
            style,
            color,
            points,
        }
    }
}

/// A labelled line across the plot.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub label: String,
    pub vertical: bool,
    pub at: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    /// Names the chart in links and files.
    pub id: &'static str,
    pub title: String,
    /// What to take from the chart, in words.
    pub caption: String,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    pub marks: Vec<Mark>,
    /// Drawn under the series.
    pub map: Option<Map>,
    /// Whether the first series of a pinned scenario may be drawn over this chart.
    pub comparable: bool,
    /// Whether it goes above the headline numbers.
    pub leads: bool,
}

impl Chart {
    pub fn new(id: &'static str, title: &str, x: Axis, y: Axis) -> Chart {
        let series = Vec::new();
        let marks = Vec::new();
        Chart {
            id,
            title: title.into(),
            caption: String::new(),
            x,
            y,
            series,
            marks,
            map: None,
            comparable: false,
            leads: false,
        }
    }

    pub fn comparable(self) -> Chart {
        Chart {
            comparable: true,
            ..self
        }
    }

    pub fn caption(self, caption: impl Into<String>) -> Chart {
        Chart {
            caption: caption.into(),
            ..self
        }
    }

    /// Adds a series unless it is empty. Bars become dots on a logarithmic axis, where a length
    /// means nothing.
    pub fn add(&mut self, mut series: Series) {
        if series.style == Style::Bars && self.y.is_log() {
            series.style = Style::Dots;
        }
        if !series.points.is_empty() {
            self.series.push(series);
        }
    }

    pub fn mark_x(&mut self, label: impl Into<String>, at: f64) {
        self.marks.push(Mark {
            label: label.into(),
            vertical: true,
            at,
        });
    }

    pub fn mark_y(&mut self, label: impl Into<String>, at: f64) {
        self.marks.push(Mark {
            label: label.into(),
            vertical: false,
            at,
        });
    }

    pub fn is_empty(&self) -> bool {
        self.series.is_empty() && self.cells().next().is_none()
    }

    fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.map.iter().flat_map(|map| &map.cells)
    }

    /// A text alternative: where each series starts and ends.
    pub fn description(&self) -> String {
        let at = |point: &Point| {
            format!(
                "{} at {}",
                self.y.read_out(point.y),
                self.x.read_out(point.x)
            )
        };
        let ends = self
            .series
            .iter()
            .take(6)
            .map(|series| match &series.points[..] {
                [first, .., last] => {
                    format!(" {}: from {} to {}.", series.name, at(first), at(last))
                }
                points => points
                    .iter()
                    .map(|point| format!(" {}: {}.", series.name, at(point)))
                    .collect(),
            });
        let ends: String = ends.collect();
        format!(
            "{}. {} against {}.{ends} The arrow keys read each point.",
            self.title, self.y.label, self.x.label
        )
    }

    /// The chart's data under a header row: for people, or with `exact` for programs.
    pub fn rows(&self, exact: bool) -> Vec<Vec<String>> {
        let cell = |axis: &Axis, value: f64| {
            if exact {
                axis.exact(value)
            } else {
                axis.read_out(value)
            }
        };
        let heading = |axis: &Axis| {
            if exact {
                axis.exact_label()
            } else {
                axis.label.clone()
            }
        };
        if let Some(map) = &self.map {
            let header = [&self.x, &self.y, &map.value]
                .map(heading)
                .into_iter()
                .chain(map.region.map(String::from));
            let row = |Cell {
                           point,
                           value,
                           shaded,
                       }: &Cell| {
                let cells = [
                    cell(&self.x, point.x),
                    cell(&self.y, point.y),
                    cell(&map.value, *value),
                ];
                cells
                    .into_iter()
                    .chain(
                        map.region
                            .map(|_| if *shaded { "yes" } else { "no" }.into()),
                    )
                    .collect()
            };
            return std::iter::once(header.collect())
                .chain(map.cells.iter().map(row))
                .collect();
        }
        let has_ranges = self
            .series
            .iter()
            .flat_map(|series| &series.points)
            .any(|point| point.range.is_some());
        let mut rows = vec![vec!["Series".into(), heading(&self.x), heading(&self.y)]];
        if has_ranges {
            rows[0].extend(["Low".into(), "High".into()]);
        }
        for series in &self.series {
            for point in &series.points {
                let mut row = vec![
                    series.name.clone(),
                    cell(&self.x, point.x),
                    cell(&self.y, point.y),
                ];
                if has_ranges {
                    row.extend(
                        point
                            .range
                            .map(|(low, high)| [cell(&self.y, low), cell(&self.y, high)])
                            .unwrap_or_default(),
                    );
                }
                rows.push(row);
            }
        }
        rows
    }
}

#[cfg(test)]
mod tests;
