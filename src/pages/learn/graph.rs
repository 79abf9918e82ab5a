//! A lesson's chart: some results against its first control, with a point at each stop.

use super::goal::{Limit, Reading};
use crate::chart::{Axis, Chart, Color, Point, Scale, Series, Style};
use crate::link::Link;
use crate::report::Report;

/// From here on, and below its inverse, a logarithmic axis is marked in powers of ten.
const LEAST_POWER: f64 = 4.0;
const YEAR_AS_POWER: f64 = 3.94;

/// The x axis of a lesson's charts.
pub struct Along {
    pub label: &'static str,
    pub scale: &'static Scale,
}

pub struct Graph {
    pub id: &'static str,
    pub title: &'static str,
    pub caption: &'static str,
    pub label: &'static str,
    pub scale: &'static Scale,
    /// The reader's own values are marked on the first.
    pub lines: &'static [(&'static str, Reading)],
    pub mark: Option<(&'static str, Limit)>,
}

/// The answer at one value of the control.
pub struct Sample<'a> {
    pub value: f64,
    pub own: &'a Report,
    pub base: &'a Report,
    /// The lesson with the control at that value, unless it is the reader's own.
    pub link: Option<&'a Link>,
}

/// What a reader needs to be told of how a chart is drawn.
fn how_to_read(chart: &Chart) -> String {
    let points = || chart.series.iter().flat_map(|series| &series.points);
    let is_a_power = |axis: &Axis, at: f64| match axis.scale {
        Scale::Log => at > LEAST_POWER,
        Scale::LogTime => at > LEAST_POWER + YEAR_AS_POWER,
        _ => false,
    };
    let mut text = String::new();
    if points().any(|point| is_a_power(&chart.x, point.x) || is_a_power(&chart.y, point.y)) {
        text += " 10⁶ is a 1 with 6 zeros.";
    }
    if points().any(|point| chart.y.scale == Scale::Log && point.y < 1.0 - LEAST_POWER) {
        text += " 10⁻⁶ is a millionth.";
    }
    if points().any(|point| point.range.is_some()) {
        text += " Small bars show how far a simulated point may be off.";
    }
    text + " Click or tap a point to try it."
}

impl Graph {
    /// `here` is the reader's own answer.
    pub fn draw(&self, along: &Along, stops: &[Sample], here: Option<&Sample>) -> Chart {
        let x = Axis::new(along.label, along.scale.clone());
        let y = Axis::new(self.label, self.scale.clone());
        let mut chart = Chart::new(self.id, self.title, x.clone(), y.clone());
        let point = |sample: &Sample, reading: Reading| {
            let result = reading(sample.own, sample.base).filter(|result| result.is_final())?;
            let point = Point::of(x.position(sample.value.into()), result, &y)?;
            Some(Point {
                link: sample.link.map(Link::to_string),
                ..point
            })
        };
        let mut add = |name: &str, style, color, samples: &[&Sample], reading| {
            let points = samples.iter().filter_map(|sample| point(sample, reading));
            chart.add(Series::new(name, style, color, points.collect::<Vec<_>>()));
        };
        let all: Vec<&Sample> = stops.iter().collect();
        for (index, &(name, reading)) in self.lines.iter().enumerate() {
            add(name, Style::LineWithDots, Color::Nth(index), &all, reading);
        }
        let (_, reading) = self.lines[0];
        add(
            "Your choice",
            Style::Dots,
            Color::Ink,
            here.as_slice(),
            reading,
        );
        if let Some(((label, limit), sample)) = self.mark.zip(here.or(stops.first()))
            && let Some(limit) = limit(sample.own, sample.base)
        {
            chart.mark_y(label, y.position(limit.into()));
        }
        let caption = format!("{}{}", self.caption, how_to_read(&chart));
        chart.caption(caption)
    }
}
