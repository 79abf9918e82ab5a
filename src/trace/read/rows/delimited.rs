//! Rows whose cells stand between commas, semicolons, tabs or bars.
//!
//! The `csv` crate holds to RFC 4180, by which a space before a quote hides it and a stray quote
//! swallows the rest of the file. People's files have both, so here a stray quote costs one row.

use super::{Visit, is_aside, is_rule};
use crate::trace::log::error::RowError;
use crate::trace::read::limits::ROW_CELLS;
use std::borrow::Cow;

/// A quoted cell that runs on for longer than this was never closed.
const MOST_LINES_IN_A_CELL: usize = 50;

/// The length of a quoted cell's contents, given the text after its opening quote.
fn closing_quote(text: &str, delimiter: char) -> Option<usize> {
    let mut lines = 0;
    let mut marks = text.match_indices(['"', '\n']);
    while let Some((at, mark)) = marks.next() {
        let after = &text[at + 1..];
        if mark == "\n" {
            lines += 1;
            if lines > MOST_LINES_IN_A_CELL {
                return None;
            }
        } else if after.starts_with('"') {
            marks.next();
        } else {
            let next = after.trim_start_matches(' ').chars().next();
            if next.is_none_or(|next| next == delimiter || next == '\n') {
                return Some(at);
            }
        }
    }
    None
}

/// The cells of the row that starts a text, and its length. None if a quote is left open, or
/// closes only after something as wide as a row.
fn quoted_row(text: &str, delimiter: char, width: usize) -> Option<(Vec<Cow<'_, str>>, usize)> {
    let mut cells = Vec::new();
    let mut rest = text;
    loop {
        let cell = match rest.trim_start_matches(' ').strip_prefix('"') {
            Some(inside) => {
                let (cell, after) = inside.split_at(closing_quote(inside, delimiter)?);
                if cell.contains('\n') && cell.matches(delimiter).count() + 1 >= width.max(2) {
                    return None;
                }
                rest = after[1..].trim_start_matches(' ');
                cell
            }
            None => {
                let (cell, after) =
                    rest.split_at(rest.find([delimiter, '\n']).unwrap_or(rest.len()));
                rest = after;
                cell
            }
        };
        cells.push(if cell.contains("\"\"") {
            cell.replace("\"\"", "\"").into()
        } else {
            cell.into()
        });
        match rest.strip_prefix(delimiter) {
            Some(after) if cells.len() <= ROW_CELLS.most => rest = after,
            _ => return Some((cells, text.len() - rest.len())),
        }
    }
}

/// Visits each row that is not empty or a drawn line. A quoted cell may hold delimiters and line
/// breaks, and a row with an open quote is visited as an error.
pub(super) fn rows(text: &str, delimiter: char, visit: Visit) {
    let mut rest = text;
    let mut number = 1;
    let mut width = 0;
    let mut plain: Vec<&str> = Vec::new();
    while !rest.is_empty() {
        let line = rest.split_once('\n').map_or(rest, |(line, _)| line);
        let mut length = line.len();
        let mut offer = |cells: &[&str], width: &mut usize| {
            *width = cells.len();
            cells.iter().all(|cell| cell.is_empty()) || visit(number, Ok(cells))
        };
        let go_on = if is_rule(line) {
            true
        } else if !line.contains('"') || is_aside(line.trim_start()) {
            plain.clear();
            plain.extend(
                line.split(delimiter)
                    .map(|cell| cell.trim().trim_matches('"')),
            );
            offer(&plain, &mut width)
        } else if let Some((cells, whole)) = quoted_row(rest, delimiter, width) {
            length = whole;
            let cells: Vec<&str> = cells.iter().map(|cell| cell.trim()).collect();
            offer(&cells, &mut width)
        } else {
            visit(number, Err(RowError::OpenQuote))
        };
        if !go_on {
            return;
        }
        number += 1 + rest[line.len()..length].matches('\n').count();
        rest = rest.get(length + 1..).unwrap_or_default();
    }
}
