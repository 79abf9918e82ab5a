//! A table's header and first rows, from which its layout is judged.

use super::headings::{plain, timing, unit_in};
use crate::trace::log::error::ReadError;
use crate::trace::log::unit_named;
use crate::trace::read::rows::{Syntax, is_aside};
use crate::units::print::quoted;

/// How many rows settle a file's layout.
const HEAD: usize = 60;
/// Fewer rows do where they are so large that judging them would take seconds.
const HEAD_BYTES: usize = 1_000_000;
const LEAST_HEAD: usize = 3;

/// A line number and its cells.
pub(super) type Row = (usize, Vec<String>);

/// Whether a row's first cell starts a comment or a code fence.
pub(super) fn is_comment(cells: &[String]) -> bool {
    cells.first().is_some_and(|cell| is_aside(cell))
}

/// The first [`HEAD`] rows of data that can be read, with the comments among them.
pub(super) fn first_rows(text: &str, syntax: Syntax) -> Result<Vec<Row>, ReadError> {
    let mut rows: Vec<Row> = Vec::new();
    let mut data_rows = 0;
    let mut seen = 0;
    let mut bytes = 0;
    syntax.for_each_row(text, &mut |line, cells| {
        seen += 1;
        if let Ok(cells) = cells {
            bytes += cells.iter().map(|cell| cell.len() + 1).sum::<usize>();
            let cells: Vec<String> = cells.iter().map(|&cell| cell.into()).collect();
            data_rows += usize::from(!is_comment(&cells));
            rows.push((line, cells));
        }
        data_rows < HEAD && seen < 20 * HEAD && (bytes < HEAD_BYTES || seen < LEAST_HEAD)
    })?;
    Ok(rows)
}

/// Whether over half of the rows that are not comments pass a test. False if there are none.
pub(super) fn holds_for_most(rows: &[Row], test: impl Fn(&[String]) -> bool) -> bool {
    let data = || {
        rows.iter()
            .map(|row| &row.1)
            .filter(|cells| !is_comment(cells))
    };
    2 * data().filter(|cells| test(cells)).count() > data().count()
}

/// The start of a table: its syntax, its column names if it has any, and its first rows of data.
#[derive(Default)]
pub struct Head {
    pub syntax: Syntax,
    /// Rows up to this line are titles, the header and a row of units.
    pub header_line: Option<usize>,
    pub header: Vec<String>,
    pub body: Vec<Vec<String>>,
    /// The hours in each column's unit, from its name or from a row of units.
    pub(super) units: Vec<Option<f64>>,
    width: usize,
}

impl Head {
    /// Keeps the rows of data below the header, and takes a row of units out of them.
    pub(super) fn new(syntax: Syntax, header: Option<Row>, rows: Vec<Row>) -> Head {
        let mut header_line = header.as_ref().map(|row| row.0);
        let header = header.map(|row| row.1).unwrap_or_default();
        let is_data = |(line, cells): &Row| {
            Some(*line) > header_line && !is_comment(cells) && *cells != header
        };
        let mut body: Vec<Row> = rows.into_iter().filter(is_data).collect();
        let mut units: Vec<Option<f64>> = header.iter().map(|name| unit_in(name)).collect();
        if let Some((line, cells)) = body.first().filter(|_| !header.is_empty()) {
            let named = |cell: &String| unit_named(&plain(cell));
            let mut times = header
                .iter()
                .zip(cells)
                .filter(|(name, _)| timing(name).is_some());
            if times.clone().next().is_some() && times.all(|(_, cell)| named(cell).is_some()) {
                units = cells.iter().map(named).collect();
                header_line = Some(*line);
                body.remove(0);
            }
        }
        let filled = |(_, cells): &Row| {
            cells
                .iter()
                .rposition(|cell| !cell.is_empty())
                .map_or(0, |last| last + 1)
        };
        let mut widths: Vec<usize> = body.iter().map(filled).collect();
        widths.sort_unstable();
        let usual_width = widths.get(3 * widths.len() / 4).copied().unwrap_or(0);
        let named_width = header
            .iter()
            .rposition(|name| !name.is_empty())
            .map(|last| last + 1);
        Head {
            syntax,
            header_line,
            width: named_width.unwrap_or(usual_width),
            header,
            body: body.into_iter().map(|row| row.1).collect(),
            units,
        }
    }

    /// The number of columns: up to the last that has a name, or with no header, as many as the
    /// rows usually fill.
    pub fn width(&self) -> usize {
        self.width
    }

    /// A column's cells in the first rows. A row that is too short to have one is passed over.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.body
            .iter()
            .filter_map(move |cells| cells.get(column).map(String::as_str))
    }

    /// Whether over half of the rows pass a test in one column.
    pub fn is_mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        2 * self.cells(column).filter(|cell| test(cell)).count() > self.body.len()
    }

    /// The first column with a name, which is given in lower case and without punctuation.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.header.iter().position(|other| plain(other) == name)
    }

    /// The first column whose name, in lower case and without punctuation, starts with `start`.
    pub fn find_starting(&self, start: &str) -> Option<usize> {
        self.header
            .iter()
            .position(|other| plain(other).starts_with(start))
    }

    /// A column's name as it is written. It is empty if the column has none.
    pub(super) fn name(&self, column: usize) -> &str {
        self.header.get(column).map_or("", String::as_str)
    }

    /// The hours in a column's unit, if its name or a row of units gives one.
    pub(super) fn unit(&self, column: usize) -> Option<f64> {
        self.units.get(column).copied().flatten()
    }

    /// How a message speaks of a column: by its quoted name, or else by its number from 1.
    pub fn title(&self, column: usize) -> String {
        match self.name(column) {
            "" => format!("column {}", column + 1),
            name => quoted(name),
        }
    }

    /// A sentence that helps the user to name a column.
    pub(super) fn listing(&self) -> String {
        if self.header.is_empty() {
            return "The file has no header, so give columns by number.".into();
        }
        let names: Vec<String> = self
            .header
            .iter()
            .take(20)
            .map(|name| quoted(name))
            .collect();
        format!("Its columns are {}.", names.join(", "))
    }
}
