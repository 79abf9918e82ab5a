//! A file's first rows, from which its layout is judged.

use super::ReadError;
use super::rows::{Syntax, is_aside};

/// How many rows settle a file's layout.
const HEAD: usize = 60;

/// A line number and its cells.
pub(super) type Row = (usize, Vec<String>);

pub(super) fn head(text: &str, syntax: Syntax) -> Result<Vec<Row>, ReadError> {
    let mut rows = Vec::new();
    let mut data_rows = 0;
    syntax.for_each_row(text, &mut |line, cells| {
        if let Ok(cells) = cells {
            rows.push((line, cells.iter().map(|&cell| cell.into()).collect()));
            data_rows += usize::from(cells.first().is_none_or(|cell| !is_aside(cell)));
        }
        data_rows < HEAD && rows.len() < 20 * HEAD
    })?;
    Ok(rows)
}

pub(super) fn holds_for_most(rows: &[Row], test: impl Fn(&[String]) -> bool) -> bool {
    let data = || {
        rows.iter()
            .map(|row| &row.1)
            .filter(|cells| cells.first().is_some_and(|cell| !is_aside(cell)))
    };
    data().next().is_some() && 2 * data().filter(|cells| test(cells)).count() > data().count()
}
