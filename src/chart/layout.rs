//! Where everything in a chart goes, in CSS pixels, and what lies under the pointer.

use super::{Axis, Cell, Chart, INTERIM, Map, Point, Scale, Series, Style};

pub(super) const FONT: f64 = 12.0;
pub(super) const LINE: f64 = 18.0;
pub(super) const SWATCH: f64 = 24.0;
/// How far from a point a click still counts as on it.
const CLICK_RADIUS: f64 = 24.0;

/// An estimate, so that layout needs no font and is the same on every back end.
pub(super) fn text_width(text: &str) -> f64 {
    let ems = |letter: char| match letter {
        // From here on are the scripts of East Asia, and emoji.
        'W' | 'M' | '\u{2E80}'.. => 1.0,
        'w' | 'm' => 0.85,
        'A'..='Z' => 0.7,
        _ => 0.58,
    };
    FONT * text.chars().map(ems).sum::<f64>()
}

/// The surface that a chart is drawn on.
#[derive(Clone, Debug, PartialEq)]
pub struct Canvas {
    pub width: f64,
    pub height: f64,
    /// Device pixels for each CSS pixel.
    pub density: f64,
    /// For a picture that leaves the page: the link that made it. The title is then drawn too.
    pub source: Option<String>,
}

impl Canvas {
    /// The canvas of a downloaded picture, which names the link that made it.
    pub fn for_export(source: &str) -> Canvas {
        Canvas {
            width: 760.0,
            height: 480.0,
            density: 2.0,
            source: Some(source.into()),
        }
    }

    /// Its width and height in device pixels.
    pub fn pixels(&self) -> (u32, u32) {
        (
            (self.width * self.density).round() as u32,
            (self.height * self.density).round() as u32,
        )
    }
}

/// One axis placed on the canvas.
pub(super) struct Ruler {
    pub low: f64,
    pub high: f64,
    pub from: f64,
    pub to: f64,
    pub ticks: Vec<(f64, String)>,
}

impl Ruler {
    fn new(axis: &Axis, (low, high): (f64, f64), from: f64, to: f64, tick_room: f64) -> Ruler {
        Ruler {
            low,
            high,
            from,
            to,
            ticks: axis.ticks(low, high, (((to - from).abs() / tick_room) as usize).max(3)),
        }
    }

    /// The distance between neighbouring whole numbers.
    fn unit(&self) -> f64 {
        (self.to - self.from).abs() / (self.high - self.low)
    }

    /// Where a value falls on the canvas. One that is out of range falls on the edge.
    pub fn place(&self, value: f64) -> f64 {
        self.from
            + (self.to - self.from) * ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }
}

/// A finite, non-empty span that holds every value.
fn span(axis: &Axis, values: &[f64], margin: f64) -> (f64, f64) {
    if let Scale::Names(names) = &axis.scale {
        return (-0.5, names.len().max(1) as f64 - 0.5);
    }
    let zero = (axis.scale == Scale::FromZero).then_some(0.0);
    let finite = values
        .iter()
        .copied()
        .chain(zero)
        .filter(|value| value.is_finite());
    let (low, high) = finite.fold((f64::MAX, f64::MIN), |(low, high), value| {
        (low.min(value), high.max(value))
    });
    if low > high || (zero.is_some() && low == high) {
        return (0.0, 1.0);
    }
    let least = if axis.is_log() {
        0.05
    } else {
        2e-3 * high.abs()
    };
    let padding = if high - low > least {
        margin * (high - low)
    } else if axis.is_log() {
        0.5
    } else {
        0.05 * high.abs()
    };
    let padding = if low == high && (padding == 0.0 || axis.scale == Scale::Whole) {
        1.0
    } else {
        padding
    };
    (
        if zero == Some(low) {
            low
        } else {
            low - padding
        },
        high + padding,
    )
}

pub struct Layout<'a> {
    pub(super) chart: &'a Chart,
    pub(super) x: Ruler,
    pub(super) y: Ruler,
    /// Each series' place in the legend.
    pub(super) legend: Vec<(f64, f64)>,
    pub(super) source_lines: Vec<String>,
    /// The distance between neighbouring bars, in axis units.
    pub(super) bar_pitch: f64,
}

/// The place of each series' name, and the height of the last line of them.
fn legend(chart: &Chart, canvas: &Canvas) -> (Vec<(f64, f64)>, f64) {
    let mut cursor = (8.0, if canvas.source.is_some() { 42.0 } else { 10.0 });
    let mut places = Vec::new();
    let has_legend = chart.series.len() + usize::from(chart.map.is_some()) > 1;
    for series in chart.series.iter().filter(|_| has_legend) {
        let width = SWATCH + text_width(&chart.name_as_shown(series)) + 12.0;
        if cursor.0 + width > canvas.width && cursor.0 > 8.0 {
            cursor = (8.0, cursor.1 + LINE);
        }
        places.push(cursor);
        cursor.0 += width;
    }
    (places, cursor.1)
}

/// The distance between neighbouring bars, in axis units.
fn bar_pitch(chart: &Chart) -> f64 {
    if chart.has_sideways_bars() || matches!(chart.x.scale, Scale::Whole | Scale::Names(_)) {
        return 1.0;
    }
    let bars = chart
        .series
        .iter()
        .filter(|series| series.style == Style::Bars);
    let pairs = bars.flat_map(|series| series.points.windows(2));
    let gaps = pairs.map(|pair| (pair[1].x - pair[0].x).abs());
    gaps.reduce(f64::min).unwrap_or(1.0)
}

/// Every position that the x axis and the y axis have to hold.
fn extents(chart: &Chart, bar_pitch: f64) -> (Vec<f64>, Vec<f64>) {
    let mut xs = Vec::new();
    let mut ys = Vec::new();
    for series in &chart.series {
        let is_upright_bar = series.style == Style::Bars && !chart.has_sideways_bars();
        let half_bar = if is_upright_bar { bar_pitch / 2.0 } else { 0.0 };
        for point in &series.points {
            xs.extend([point.x - half_bar, point.x + half_bar]);
            ys.push(point.y);
            ys.extend(point.range.iter().flat_map(|&(low, high)| [low, high]));
        }
    }
    for Cell { point, .. } in chart.cells() {
        xs.extend([point.x - 0.5, point.x + 0.5]);
        ys.extend([point.y - 0.5, point.y + 0.5]);
    }
    for mark in &chart.marks {
        if mark.vertical { &mut xs } else { &mut ys }.push(mark.at);
    }
    (xs, ys)
}

impl<'a> Layout<'a> {
    /// Places a chart's legend, axes and source on a canvas.
    pub fn new(chart: &'a Chart, canvas: &Canvas) -> Layout<'a> {
        let (legend, last_line) = legend(chart, canvas);
        let source: Vec<char> = canvas.source.iter().flat_map(|link| link.chars()).collect();
        let mut source_lines = Vec::from_iter(chart.is_interim.then(|| INTERIM.into()));
        source_lines.extend(source.chunks(125).map(String::from_iter));
        let bar_pitch = bar_pitch(chart);
        let (xs, ys) = extents(chart, bar_pitch);

        let lines_above = f64::from(!legend.is_empty()) + f64::from(chart.map.is_some());
        let top = last_line + LINE * lines_above + 2.0;
        let bottom = canvas.height - 42.0 - 12.0 * source_lines.len() as f64;
        let (from, to) = if chart.has_sideways_bars() {
            (top, bottom)
        } else {
            (bottom, top)
        };
        let margin = if chart.map.is_some() { 0.0 } else { 0.02 };
        let y = Ruler::new(&chart.y, span(&chart.y, &ys, 3.0 * margin), from, to, 34.0);
        let label_room = if chart.y.label.is_empty() { 12.0 } else { 30.0 };
        let tick_widths = y.ticks.iter().map(|(_, label)| text_width(label));
        let left = label_room + tick_widths.fold(0.0, f64::max);
        let right = canvas.width - 18.0;
        let x = Ruler::new(&chart.x, span(&chart.x, &xs, margin), left, right, 56.0);
        Layout {
            chart,
            x,
            y,
            legend,
            source_lines,
            bar_pitch,
        }
    }

    /// Where a point falls on the canvas.
    pub(super) fn place(&self, point: &Point) -> (f64, f64) {
        (self.x.place(point.x), self.y.place(point.y))
    }

    /// Whether a click is near a spot, or anywhere in the cell of the map that holds it.
    pub fn is_on(&self, spot: &Spot, click: (f64, f64)) -> bool {
        let (across, down) = (click.0 - spot.at.0, click.1 - spot.at.1);
        let is_in_cell = self.chart.map.is_some()
            && across.abs() <= self.x.unit() / 2.0
            && down.abs() <= self.y.unit() / 2.0;
        is_in_cell || across.hypot(down) < CLICK_RADIUS
    }

    /// Everything that the pointer or the arrow keys can select, in reading order.
    pub fn spots(&self) -> Vec<Spot<'a>> {
        let chart = self.chart;
        let spot = |point: &'a Point, subject| Spot {
            at: self.place(point),
            link: point.link.as_ref(),
            chart,
            subject,
            point,
        };
        let cells = chart.map.iter().flat_map(|map| {
            map.cells
                .iter()
                .map(move |cell| (&cell.point, Subject::Cell(map, cell)))
        });
        let points = chart.series.iter().flat_map(|series| {
            series
                .points
                .iter()
                .map(|point| (point, Subject::Series(series)))
        });
        cells
            .chain(points)
            .map(|(point, subject)| spot(point, subject))
            .collect()
    }
}

enum Subject<'a> {
    Series(&'a Series),
    Cell(&'a Map, &'a Cell),
}

impl Chart {
    /// Whether its bars run along the x axis, from names on the y axis.
    pub(super) fn has_sideways_bars(&self) -> bool {
        self.map.is_none() && matches!(self.y.scale, Scale::Names(_))
    }
}

pub struct Spot<'a> {
    pub at: (f64, f64),
    pub link: Option<&'a String>,
    point: &'a Point,
    chart: &'a Chart,
    subject: Subject<'a>,
}

impl Spot<'_> {
    /// The lines that say what the spot is and give its values.
    pub fn read_out(&self) -> Vec<String> {
        let Chart { x, y, .. } = self.chart;
        let line = |axis: &Axis, value: f64| match axis.scale {
            Scale::Names(_) => axis.read_out(value),
            _ => format!("{}: {}", axis.label, axis.read_out(value)),
        };
        let heading = match self.subject {
            Subject::Series(series) => series.kind().qualify(&series.name),
            Subject::Cell(map, cell) => {
                let name = cell.point.kind.qualify(&map.value.label);
                let value = format!("{name}: {}", map.value.read_out(cell.value));
                match map.region.filter(|_| cell.shaded) {
                    Some(region) => format!("{value}. {region}"),
                    None => value,
                }
            }
        };
        let mut lines = vec![heading, line(x, self.point.x), line(y, self.point.y)];
        lines.extend(
            self.point
                .range
                .map(|(low, high)| format!("from {} to {}", y.read_out(low), y.read_out(high))),
        );
        lines
    }
}
