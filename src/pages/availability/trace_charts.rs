//! The charts of what was measured from a trace.

use super::measure::Measured;
use crate::chart::{Axis, Chart, Color, Point, Scale, Series, Style};
use crate::units::print;

/// By the number of phases, from 1.
pub const FIT_NAMES: [&str; 3] = ["Exponential", "2 phases", "3 phases"];

/// The length of stays against their fits, and how peers differ.
pub fn all(measured: &Measured) -> [Chart; 4] {
    [
        survival(measured),
        peers(measured),
        spread(measured, 0),
        spread(measured, 1),
    ]
}

fn survival(measured: &Measured) -> Chart {
    let x = Axis::new("Session length", Scale::LogTime);
    let y = Axis::new("Share of sessions that last longer", Scale::Log);
    let mut chart = Chart::new("survival", "How long sessions last", x, y).caption(format!(
        "{} sessions, of which {} were cut off by the end of observation. The dots are the \
         Kaplan–Meier estimate. A log cannot tell whether returning nodes keep their data, so set \
         that on the lifetime page.",
        print::count(measured.periods as f64),
        print::count(measured.censored as f64)
    ));
    let observed = measured
        .survival
        .iter()
        .filter(|point| (1e-9..0.98).contains(&point.1));
    chart.add(Series::new(
        "Log",
        Style::Dots,
        Color::Ink,
        observed
            .clone()
            .map(|(time, share)| (time.log10(), share.log10())),
    ));
    let floor = observed.clone().map(|point| point.1).fold(1.0, f64::min) / 10.0;
    for fit in &measured.fits {
        let points = observed
            .clone()
            .map(|&(time, _)| (time, fit.survival(time)))
            .filter(|point| point.1 >= floor);
        let index = fit.phases.len() - 1;
        chart.add(Series::new(
            FIT_NAMES[index],
            Style::Line,
            Color::Nth(index),
            points.map(|(time, share)| (time.log10(), share.log10())),
        ));
    }
    chart
}

fn peers(measured: &Measured) -> Chart {
    let x = Axis::new("Chance to stay online", Scale::Linear);
    let y = Axis::new("Chance to stay offline", Scale::Linear);
    let mut chart = Chart::new("peers", "Each node’s own steadiness", x, y).caption(format!(
        "{} of the nodes. Those seen in only one state ({}) lack one of the two and are not drawn.",
        measured.peers.len(),
        print::count(measured.peers_lacking_one as f64)
    ));
    chart.add(Series::new(
        "A node",
        Style::Dots,
        Color::Nth(0),
        measured.peers.iter().copied(),
    ));
    chart.add(Series::new(
        "Pooled",
        Style::Dots,
        Color::Nth(1),
        measured.pooled.stay_on().zip(measured.pooled.stay_off()),
    ));
    chart
}

fn spread(measured: &Measured, which: usize) -> Chart {
    let (id, name) = [("stay_on", "online"), ("stay_off", "offline")][which];
    let x = Axis::new("Nodes that hold the block", Scale::Whole);
    let y = Axis::new(format!("Chance to stay {name}"), Scale::Linear);
    let point = |(size, spreads): &(usize, [Option<[f64; 3]>; 2])| {
        spreads[which]
            .map(|[low, median, high]| Point::within(*size as f64, median, Some((low, high))))
    };
    let mut chart = Chart::new(id, &format!("Staying {name}, from block to block"), x, y)
        .caption("The median and the 5th to 95th percentile over 1,000 random sets of nodes.");
    chart.add(Series::new(
        "Median",
        Style::LineWithDots,
        Color::Nth(0),
        measured.spreads.iter().filter_map(point),
    ));
    chart
}
