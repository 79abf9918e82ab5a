//! The labelled lines across a plot. Each label goes where it covers the least.

use super::draw::Painter;
use super::layout::text_width;
use super::pen::{At, Drawn};
use super::{Layout, Mark, Style};
use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;

const HALF_HEIGHT: f64 = 8.0;
/// How many places along a line are tried, on each side of it.
const PLACES: u32 = 8;

/// The pixels between the points at which a line is looked at.
const GRAIN: f64 = 5.0;

fn along(from: At, to: At) -> impl Iterator<Item = At> {
    let steps = ((to.0 - from.0).hypot(to.1 - from.1) / GRAIN)
        .ceil()
        .max(1.0);
    (0..=steps as u32).map(move |step| {
        let share = f64::from(step) / steps;
        (
            from.0 + share * (to.0 - from.0),
            from.1 + share * (to.1 - from.1),
        )
    })
}

impl Layout<'_> {
    fn ends(&self, mark: &Mark) -> [At; 2] {
        let Layout { x, y, .. } = self;
        match mark.vertical {
            true => [y.from, y.to].map(|end| (x.place(mark.at), end)),
            false => [x.from, x.to].map(|end| (end, y.place(mark.at))),
        }
    }

    /// Points on everything that the series draw, but for the bands behind them.
    pub(super) fn ink(&self) -> Vec<At> {
        let mut ink = Vec::new();
        for series in &self.chart.series {
            let path: Vec<At> = series
                .points
                .iter()
                .map(|point| self.place(point))
                .collect();
            match series.style {
                Style::Dots | Style::Diamonds => ink.extend(&path),
                Style::Bars => ink.extend(
                    path.iter()
                        .flat_map(|&top| along(top, (top.0, self.y.from))),
                ),
                _ => ink.extend(path.windows(2).flat_map(|pair| along(pair[0], pair[1]))),
            }
        }
        ink
    }

    /// The left end of a mark's label: of the places beside its line, the first with the least ink.
    pub(super) fn label_place(&self, mark: &Mark, ink: &[At]) -> At {
        let Layout { x, y, .. } = self;
        let width = text_width(&mark.label);
        let [start, _] = self.ends(mark);
        let beside = |step: u32| {
            let share = f64::from(step) / f64::from(PLACES - 1);
            if mark.vertical {
                let level = y.to + HALF_HEIGHT + share * (y.from - y.to - 2.0 * HALF_HEIGHT);
                [(start.0 + 5.0, level), (start.0 - width - 5.0, level)]
            } else {
                let left = x.to - width - share * (x.to - width - x.from - 4.0);
                [(left, start.1 - 10.0), (left, start.1 + 10.0)]
            }
        };
        let cost = |&(left, level): &At| {
            let is_under = |at: &&At| {
                (left - 3.0..left + width + 3.0).contains(&at.0)
                    && (at.1 - level).abs() < HALF_HEIGHT + 1.0
            };
            let is_outside = left < x.from
                || left + width > x.to + 1.0
                || level < y.to
                || level + HALF_HEIGHT > y.from;
            (is_outside, ink.iter().filter(is_under).count())
        };
        (0..PLACES)
            .flat_map(beside)
            .min_by_key(cost)
            .unwrap_or(start)
    }
}

impl<B: DrawingBackend> Painter<'_, B> {
    /// Draws the chart's labelled lines, with their labels clear of its data where there is room.
    pub(super) fn marks(&self) -> Drawn<B> {
        let layout = &self.layout;
        let marks = layout.chart.marks.iter().filter(|mark| mark.at.is_finite());
        if marks.clone().next().is_none() {
            return Ok(());
        }
        let muted = self.theme.muted();
        let mut ink = layout.ink();
        for [from, to] in marks.clone().map(|mark| layout.ends(mark)) {
            self.pen.dashes(&[from, to], muted, 1.0)?;
            ink.extend(along(from, to));
        }
        for mark in marks {
            let at = layout.label_place(mark, &ink);
            self.pen.text(&mark.label, at, HPos::Left, muted)?;
            ink.extend(along(at, (at.0 + text_width(&mark.label), at.1)));
        }
        Ok(())
    }
}
