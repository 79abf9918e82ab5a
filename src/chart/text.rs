//! A chart without its picture: a description, and a table of its data.

use super::{Axis, Cell, Chart, Map, Point, Style};

/// A description names the ends of this many series at most.
const MOST_DESCRIBED: usize = 6;

/// Whom a table of a chart's data is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Reader {
    /// Values are rounded, and have their units.
    Person,
    /// Values have every digit, and the header has the units.
    Program,
}

impl Reader {
    fn cell(self, axis: &Axis, value: f64) -> String {
        match self {
            Reader::Person => axis.read_out(value),
            Reader::Program => axis.exact(value),
        }
    }

    fn heading(self, axis: &Axis) -> String {
        match self {
            _ if axis.label.is_empty() => "Name".into(),
            Reader::Person => axis.label.clone(),
            Reader::Program => axis.exact_label(),
        }
    }
}

impl Chart {
    /// A text alternative: where each series starts and ends.
    pub fn description(&self) -> String {
        let Chart { title, x, .. } = self;
        let y = self.y_as_shown();
        let at = |point: &Point| format!("{} at {}", y.read_out(point.y), x.read_out(point.x));
        let mut text = format!("{title}. {} against {}.", y.label, x.label);
        for series in self.series.iter().take(MOST_DESCRIBED) {
            let name = self.name_as_shown(series);
            text += &match &series.points[..] {
                [] => continue,
                [only] => format!(" {name}: {}.", at(only)),
                [first, .., last] => format!(" {name}: from {} to {}.", at(first), at(last)),
            };
        }
        text + " The arrow keys read each point."
    }

    /// The chart's data under a header row.
    pub fn rows(&self, reader: Reader) -> Vec<Vec<String>> {
        match &self.map {
            Some(map) => self.rows_of_cells(map, reader),
            None => self.rows_of_points(reader),
        }
    }

    fn rows_of_cells(&self, map: &Map, reader: Reader) -> Vec<Vec<String>> {
        let axes = [&self.x, &self.y, &map.value];
        let has_kinds = map.cells.iter().any(|cell| cell.point.kind.needs_saying());
        let mut header = Vec::from(axes.map(|axis| reader.heading(axis)));
        header.extend(map.region.map(String::from));
        header.extend(has_kinds.then(|| "Kind".into()));
        let all = self.series.iter();
        let marks: Vec<_> = all.filter(|marks| marks.style == Style::Diamonds).collect();
        header.extend(marks.first().map(|_| "Marked".into()));
        let mut rows = vec![header];
        for Cell {
            point,
            value,
            shaded,
        } in &map.cells
        {
            let values = axes.into_iter().zip([point.x, point.y, *value]);
            let mut row: Vec<String> = values.map(|(axis, at)| reader.cell(axis, at)).collect();
            row.extend(
                map.region
                    .map(|_| if *shaded { "yes" } else { "no" }.into()),
            );
            row.extend(has_kinds.then(|| point.kind.word().replace('_', " ")));
            let is_here = |mark: &Point| (mark.x, mark.y) == (point.x, point.y);
            let here = marks.iter().find(|marks| marks.points.iter().any(is_here));
            let name = here.map(|marks| marks.name.clone()).unwrap_or_default();
            row.extend(marks.first().map(|_| name));
            rows.push(row);
        }
        rows
    }

    fn rows_of_points(&self, reader: Reader) -> Vec<Vec<String>> {
        let Chart { x, series, .. } = self;
        let y = &self.y_as_shown();
        let mut points = series.iter().flat_map(|series| &series.points);
        let has_ranges = points.any(|point| point.range.is_some());
        let mut header = vec!["Series".into(), reader.heading(x), reader.heading(y)];
        if has_ranges {
            header.extend(["Low".into(), "High".into()]);
        }
        let mut rows = vec![header];
        for series in series {
            let name = self.name_as_shown(series);
            for point in &series.points {
                let mut row = vec![
                    name.clone(),
                    reader.cell(x, point.x),
                    reader.cell(y, point.y),
                ];
                if has_ranges {
                    let ends = |(low, high)| [low, high].map(|end| reader.cell(y, end));
                    row.extend(point.range.map(ends).unwrap_or_default());
                }
                rows.push(row);
            }
        }
        rows
    }
}
