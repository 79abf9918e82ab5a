//! Draws a chart: frame, legend and series.

use super::layout::{SWATCH, text_width};
use super::pen::{At, Drawn, Pen};
use super::{Canvas, Chart, Color, Layout, Series, Style, Theme};
use plotters::prelude::{DrawingBackend, IntoDrawingArea, RGBColor, SVGBackend};
use plotters::style::text_anchor::HPos;

/// Why there is no picture.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum DrawError {
    #[error("the chart could not be drawn: {0}")]
    Backend(String),
    #[error("this browser gave no canvas to draw on")]
    NoCanvas,
    #[error("this browser would not make a picture")]
    NoPicture,
}

/// Draws a chart on any of Plotters' back ends, which must be as large as the canvas's pixels.
pub fn draw<B: DrawingBackend>(
    chart: &Chart,
    canvas: &Canvas,
    theme: Theme,
    backend: B,
) -> Result<(), DrawError> {
    paint(
        chart,
        canvas,
        theme,
        Pen {
            area: backend.into_drawing_area(),
            density: canvas.density,
            font_scale: 1.0,
        },
    )
}

/// The chart as an SVG file that names the link it came from.
pub fn svg(chart: &Chart, link: &str) -> Result<String, DrawError> {
    let canvas = Canvas::for_export(link);
    let mut text = String::new();
    let area = SVGBackend::with_string(&mut text, canvas.pixels()).into_drawing_area();
    paint(
        chart,
        &canvas,
        Theme::Light,
        Pen {
            area,
            density: canvas.density,
            font_scale: 1.24,
        },
    )?;
    // The drawn link is cut into lines; this copy can be pasted.
    let escaped = link
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    Ok(text.replacen('>', &format!(">\n<desc>{escaped}</desc>"), 1))
}

fn paint<B: DrawingBackend>(
    chart: &Chart,
    canvas: &Canvas,
    theme: Theme,
    pen: Pen<B>,
) -> Result<(), DrawError> {
    let painter = Painter {
        pen,
        theme,
        layout: Layout::new(chart, canvas),
    };
    painter
        .all(canvas)
        .map_err(|error| DrawError::Backend(error.to_string()))
}

pub(super) struct Painter<'a, B: DrawingBackend> {
    pub pen: Pen<B>,
    pub theme: Theme,
    pub layout: Layout<'a>,
}

impl<B: DrawingBackend> Painter<'_, B> {
    fn all(&self, canvas: &Canvas) -> Drawn<B> {
        let pen = &self.pen;
        let chart = self.layout.chart;
        pen.area.fill(&self.theme.background())?;
        if canvas.source.is_some() {
            let state = if chart.is_interim { "Not final: " } else { "" };
            pen.sized_text(
                &format!("{state}{}", chart.title),
                (8.0, 18.0),
                HPos::Left,
                self.theme.color(Color::Ink),
                16.0,
            )?;
        }
        for (index, line) in self.layout.source_lines.iter().rev().enumerate() {
            let at = (8.0, canvas.height - 8.0 - 12.0 * index as f64);
            pen.sized_text(line, at, HPos::Left, self.theme.muted(), 9.0)?;
        }
        self.frame()?;
        chart.map.iter().try_for_each(|map| self.map(map))?;
        let bars: Vec<&Series> = chart
            .series
            .iter()
            .filter(|series| series.style == Style::Bars)
            .collect();
        for (index, series) in bars.iter().enumerate() {
            self.bars(series, index, bars.len())?;
        }
        // Clouds of dots go underneath, so that they hide no line.
        let is_cloud = |series: &Series| series.style == Style::Dots && series.points.len() > 40;
        for clouds in [true, false] {
            let layer = chart
                .series
                .iter()
                .filter(|series| series.style != Style::Bars && is_cloud(series) == clouds);
            layer
                .into_iter()
                .try_for_each(|series| self.curve(series))?;
        }
        self.marks()?;
        self.legend()?;
        pen.area.present()
    }

    fn frame(&self) -> Drawn<B> {
        let pen = &self.pen;
        let Layout { chart, x, y, .. } = &self.layout;
        let top = y.to.min(y.from);
        let bottom = y.to.max(y.from);
        let muted = self.theme.muted();
        for (value, label) in &x.ticks {
            pen.line(
                &[(x.place(*value), top), (x.place(*value), bottom)],
                self.theme.grid(),
                1.0,
            )?;
            pen.text(label, (x.place(*value), bottom + 12.0), HPos::Center, muted)?;
        }
        for (value, label) in &y.ticks {
            pen.line(
                &[(x.from, y.place(*value)), (x.to, y.place(*value))],
                self.theme.grid(),
                1.0,
            )?;
            pen.text(label, (x.from - 6.0, y.place(*value)), HPos::Right, muted)?;
        }
        pen.line(
            &[(x.from, top), (x.from, bottom), (x.to, bottom)],
            muted,
            1.0,
        )?;
        pen.text(
            &chart.x.label,
            ((x.from + x.to) / 2.0, bottom + 31.0),
            HPos::Center,
            muted,
        )?;
        pen.upward_text(
            &chart.y_as_shown().label,
            (10.0, (top + bottom) / 2.0),
            muted,
        )
    }

    fn legend(&self) -> Drawn<B> {
        for (series, &(x, y)) in self.layout.chart.series.iter().zip(&self.layout.legend) {
            let end = x + SWATCH - 6.0;
            match series.style {
                Style::Bars => self.pen.rectangle(
                    (x + 4.0, y - 5.0),
                    (end, y + 5.0),
                    self.theme.color(series.color),
                    1.0,
                )?,
                _ => self.stroke(series, &[(x, y), (end, y)], &[((x + end) / 2.0, y)])?,
            }
            self.pen.text(
                &self.layout.chart.name_as_shown(series),
                (x + SWATCH, y),
                HPos::Left,
                self.theme.color(Color::Ink),
            )?;
        }
        Ok(())
    }

    /// Text that stays readable over whatever is drawn behind it.
    pub fn label(&self, text: &str, (x, y): At, color: RGBColor) -> Drawn<B> {
        self.pen.rectangle(
            (x - 2.0, y - 7.0),
            (x + text_width(text), y + 7.0),
            self.theme.background(),
            0.8,
        )?;
        self.pen.text(text, (x, y), HPos::Left, color)
    }

    fn stroke(&self, series: &Series, path: &[At], dots: &[At]) -> Drawn<B> {
        let color = self.theme.color(series.color);
        let width = if path.len() > 300 { 1.0 } else { 2.0 };
        match series.style {
            Style::Dashed => self.pen.dashes(path, color, 1.5)?,
            Style::Line | Style::LineWithDots | Style::Band => self.pen.line(path, color, width)?,
            Style::Arrows => return dots.iter().try_for_each(|&at| self.arrow(at, color)),
            Style::Diamonds => return dots.iter().try_for_each(|&at| self.diamond(at, color)),
            Style::Dots | Style::Bars => {}
        }
        let radius = match series.style {
            Style::Dots if series.points.len() == 1 => 5.0,
            Style::Dots if series.points.len() <= 40 => 3.5,
            Style::Dots | Style::LineWithDots => 2.5,
            _ if series.points.len() == 1 => 2.5,
            _ => return Ok(()),
        };
        dots.iter()
            .try_for_each(|&at| self.pen.dot(at, color, radius))
    }

    fn arrow(&self, (x, y): At, color: RGBColor) -> Drawn<B> {
        let corners = [(x, y - 5.0), (x + 5.0, y + 5.0), (x - 5.0, y + 5.0)];
        self.pen.shape(&corners, color, 1.0)
    }

    fn diamond(&self, (x, y): At, color: RGBColor) -> Drawn<B> {
        let [top, right] = [(x, y - 6.5), (x + 6.5, y)];
        // The first side is drawn twice, which closes the last corner.
        let outline = [top, right, (x, y + 6.5), (x - 6.5, y), top, right];
        self.pen.line(&outline, color, 1.5)
    }

    fn error_bar(&self, x: f64, (low, high): (f64, f64), color: Color) -> Drawn<B> {
        let low = self.layout.y.place(low);
        let high = self.layout.y.place(high);
        let color = self.theme.color(color);
        let path = [
            (x - 3.0, low),
            (x + 3.0, low),
            (x, low),
            (x, high),
            (x - 3.0, high),
            (x + 3.0, high),
        ];
        self.pen.line(&path, color, 1.0)
    }

    fn curve(&self, series: &Series) -> Drawn<B> {
        let Layout { x, y, .. } = &self.layout;
        let ranges = series
            .points
            .iter()
            .filter_map(|point| Some((x.place(point.x), point.range?)));
        if series.style == Style::Band {
            let lower = ranges.clone().map(|(at, (low, _))| (at, y.place(low)));
            let outline: Vec<At> = lower
                .chain(ranges.rev().map(|(at, (_, high))| (at, y.place(high))))
                .collect();
            self.pen
                .shape(&outline, self.theme.color(series.color), 0.2)?;
        } else {
            ranges
                .into_iter()
                .try_for_each(|(at, range)| self.error_bar(at, range, series.color))?;
        }
        let path: Vec<At> = series
            .points
            .iter()
            .map(|point| self.layout.place(point))
            .collect();
        self.stroke(series, &path, &path)
    }

    /// Draws the `index`th of `count` series of bars that stand side by side.
    fn bars(&self, series: &Series, index: usize, count: usize) -> Drawn<B> {
        let Layout {
            chart,
            x,
            y,
            bar_pitch,
            ..
        } = &self.layout;
        let edge = |share: usize| bar_pitch * 0.8 * (share as f64 / count as f64 - 0.5);
        for point in &series.points {
            let (from, to) = if chart.has_sideways_bars() {
                (
                    (x.place(0.0), y.place(point.y + edge(index))),
                    (x.place(point.x), y.place(point.y + edge(index + 1))),
                )
            } else {
                (
                    (x.place(point.x + edge(index)), y.place(0.0)),
                    (x.place(point.x + edge(index + 1)), y.place(point.y)),
                )
            };
            self.pen
                .rectangle(from, to, self.theme.color(series.color), 0.9)?;
            point.range.map_or(Ok(()), |range| {
                self.error_bar((from.0 + to.0) / 2.0, range, Color::Ink)
            })?;
        }
        Ok(())
    }
}
