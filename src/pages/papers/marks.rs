//! Draws printed numbers on the charts of the figure that they belong to.

use super::compared::Compared;
use super::entry::Cited;
use super::printed::{Mark, Unit};
use crate::chart::{Axis, Chart, Color, Point, Scale, Series, Style};
use crate::link::{Link, Variation};
use crate::numeric::Wide;
use std::iter::once;

/// Where a scenario's value of a varied key lies on that key's axis.
fn position(axis: &Axis, variation: &Variation, scenario: &Link) -> Option<f64> {
    let text = scenario.tidy(variation.key);
    let index = variation.values.iter().position(|own| own.text == text)?;
    match axis.scale {
        Scale::Names(_) => Some(index as f64),
        _ => Some(axis.position(variation.values[index].number?.into())),
    }
}

/// The least and the greatest of one coordinate over a chart's points.
fn extent(chart: &Chart, of: fn(&Point) -> f64) -> [f64; 2] {
    let values = chart
        .series
        .iter()
        .flat_map(|series| &series.points)
        .map(of);
    let widen = |[low, high]: [f64; 2], value: f64| [low.min(value), high.max(value)];
    values.fold([f64::INFINITY, f64::NEG_INFINITY], widen)
}

/// Adds a point to the series of that name, which it starts if there is none.
fn add_to(chart: &mut Chart, name: &str, style: Style, color: Color, point: Point) {
    match chart.series.iter_mut().find(|series| series.name == name) {
        Some(series) => series.points.push(point),
        None => chart.series.push(Series::new(name, style, color, [point])),
    }
}

/// Adds a diamond in the colour of the series that it should lie on.
fn add_diamond(chart: &mut Chart, beside: &str, compared: &Compared, x: f64) {
    let ours = chart.series.iter().find(|series| series.name == beside);
    let color = ours.map_or(Color::Ink, |series| series.color);
    let name = match compared.number.is_limit() {
        true => format!("{beside}, printed limit"),
        false => format!("{beside}, printed"),
    };
    let y = chart.y.position(compared.number.ends()[1].into());
    add_to(chart, &name, Style::Diamonds, color, (x, y).into());
}

/// Adds a dashed line across the chart, or up it, for each end of what is printed.
fn add_lines(chart: &mut Chart, compared: &Compared, is_upright: bool) {
    let mut values = compared.number.as_printed().to_vec();
    values.dedup();
    for value in values {
        let ends = match is_upright {
            true => extent(chart, |point| point.y).map(|y| (chart.x.position(value.into()), y)),
            false => extent(chart, |point| point.x).map(|x| (x, chart.y.position(value.into()))),
        };
        let name = match compared.number.row.unit {
            // The line is at the printed chance, and the label is of its rest.
            Unit::RestOfOne => format!("Printed median: {value}"),
            _ if compared.scenario.name.is_empty() => {
                format!("{}, printed as {value}", compared.number.row.what)
            }
            _ => format!("{}, printed as {value}", compared.scenario.name),
        };
        let is_free = |color: &Color| chart.series.iter().all(|series| series.color != *color);
        let color = once(Color::Ink).chain((0..7).map(Color::Nth)).find(is_free);
        let color = color.unwrap_or(Color::Faint);
        chart.add(Series::new(name, Style::Dashed, color, ends));
    }
}

/// A chart with a place along its x axis for each of some numbers, and ours beside each.
fn chart_apart(id: &'static str, label: &str, all: &[&Compared]) -> Chart {
    let name = |compared: &&Compared| match compared.scenario.name.as_str() {
        "" => compared
            .number
            .row
            .what
            .split(", ")
            .last()
            .unwrap_or_default()
            .into(),
        name => name.into(),
    };
    let x = Axis::new("", Scale::Names(all.iter().map(name).collect()));
    let scale = match all[0].number.row.unit {
        Unit::Hours => Scale::LogTime,
        _ => Scale::FromZero,
    };
    let title = format!("{label}, printed and computed");
    let mut chart = Chart::new(id, &title, x, Axis::new(label, scale));
    chart.leads = true;
    let placed = || (0..).map(f64::from).zip(all);
    let ours = placed().filter_map(|(x, compared)| Some((x, compared.ours?)));
    chart.add_results("Churnlab", Style::Dots, Color::Nth(0), ours);
    for (x, compared) in placed() {
        let y = chart.y.position(Wide::from(compared.number.ends()[1]));
        add_to(
            &mut chart,
            "Printed",
            Style::Diamonds,
            Color::Ink,
            (x, y).into(),
        );
    }
    chart
}

/// The charts of the printed numbers that have no place in the figure's own.
pub fn charts_apart(all: &[Compared]) -> Vec<Chart> {
    let mut charts: Vec<Chart> = Vec::new();
    for compared in all {
        let mark = compared.number.row.mark;
        if let Mark::Apart(id, label) = mark
            && charts.iter().all(|chart| chart.id != id)
        {
            let shares_it = |other: &&Compared| other.number.row.mark == mark;
            let sharing: Vec<&Compared> = all.iter().filter(shares_it).collect();
            charts.push(chart_apart(id, label, &sharing));
        }
    }
    charts
}

/// Draws those of some printed numbers that belong on a chart. `variations` are the sweep's.
pub fn draw(chart: &mut Chart, cited: Cited, variations: &[Variation], all: &[Compared]) {
    let own_series = chart.series.len();
    for compared in all {
        let row = compared.number.row;
        let place = |axis, index| position(axis, variations.get(index)?, &compared.scenario);
        let (x, y) = (place(&chart.x, 0), place(&chart.y, 1));
        match (row.mark, x, y) {
            (Mark::Swept(id), Some(x), _) if id == chart.id => {
                let line = row.at.split('&').next().filter(|_| variations.len() > 1);
                let beside = line.map_or(row.what.into(), |pair| cited.reworded(pair));
                add_diamond(chart, &beside, compared, x);
            }
            (Mark::Cell(id), Some(x), Some(y)) if id == chart.id => {
                let printed = compared.number.in_words();
                let value = printed.split(" (").next().unwrap_or_default();
                let name = format!("{}, {value} by the paper", compared.scenario.name);
                let color = match chart.series.len() == own_series {
                    true => Color::Ink,
                    false => Color::Nth(1),
                };
                add_to(chart, &name, Style::Diamonds, color, (x, y).into());
            }
            (Mark::Above(id, x), ..) if id == chart.id => add_diamond(chart, row.what, compared, x),
            (Mark::Level(id), ..) if id == chart.id => add_lines(chart, compared, false),
            (Mark::Upright(id), ..) if id == chart.id => add_lines(chart, compared, true),
            _ => {}
        }
    }
    if let Some(first) = chart.series.get(own_series) {
        let marks = match first.style {
            Style::Diamonds => "Diamonds",
            _ => "The lines named “printed”",
        };
        chart.caption += &format!(" {marks} are from the paper’s {}.", cited.entry.source);
    }
}
