//! From text to rows of cells, for delimited, space-separated, ruled and JSON files alike.

mod aligned;
mod delimited;
mod json;

pub(super) use json::{json_body, json_leftovers};

use super::limits::{self, CELLS};
use super::time::is_on_the_calendar;
use crate::trace::log::error::{ReadError, RowError};

/// How many rows settle a file's syntax.
const HEAD: usize = 60;

/// Given each row's line number and its trimmed cells, or why it has none. Says whether to go on.
pub(super) type Visit<'v> = &'v mut dyn FnMut(usize, Result<&[&str], RowError>) -> bool;

/// How a text is cut into rows and cells.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Syntax {
    Delimited(u8),
    #[default]
    Spaced,
    /// Columns of fixed width, marked by dashes under the header.
    Ruled,
    Json,
}

/// A line that holds no data: a comment, or the fence of a pasted code block.
pub(super) fn is_aside(start: &str) -> bool {
    start.starts_with('#') || start.starts_with("//") || start.starts_with("```")
}

/// A line drawn across a table, as database shells and Markdown do.
fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"-+|=: ".contains(&byte)) && line.contains("---")
}

/// The trimmed lines that are neither empty nor comments.
pub(super) fn data_lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().map(str::trim);
    lines.filter(|line| !line.is_empty() && !is_aside(line))
}

/// Whether a text starts as JSON records do.
pub(super) fn is_json(text: &str) -> bool {
    let first = data_lines(text).next().unwrap_or_default();
    let after_bracket = first.strip_prefix('[').map(str::trim_start);
    first.starts_with('{')
        || after_bracket.is_some_and(|rest| rest.is_empty() || rest.starts_with(['{', '[', ']']))
}

/// Whether a line's one comma is likely a decimal mark between spaced cells, as in `a 0 1,5`.
fn has_decimal_comma(line: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    // Such a date, as in `13 Oct 2025,17`, holds the spaces itself.
    let is_worded_date =
        |side: &str| side.contains(char::is_alphabetic) && is_on_the_calendar(side);
    let Some((before, after)) = line.split_once(',') else {
        return false;
    };
    let is_between_digits = before.ends_with(is_digit) && after.starts_with(is_digit);
    let has_spaced_cells = line.split_whitespace().count() > 2
        && !line.contains(':')
        && ![before, after].into_iter().any(is_worded_date);
    is_between_digits && has_spaced_cells
}

impl Syntax {
    /// Judges the syntax from the first lines of data. A text with no other sign is taken to be
    /// parted by spaces.
    pub fn detect(text: &str) -> Syntax {
        if is_json(text) {
            return Syntax::Json;
        }
        let head: Vec<&str> = data_lines(text).take(HEAD).collect();
        let first = head.first().copied().unwrap_or_default();
        if let Some(&[delimiter]) = first
            .trim_matches('"')
            .strip_prefix("sep=")
            .map(str::as_bytes)
        {
            return Syntax::Delimited(delimiter);
        }
        if head.iter().take(3).any(|line| aligned::marks_columns(line)) {
            return Syntax::Ruled;
        }
        let separates = |mark: u8, least: usize| {
            let holds = |line: &&&str| match line.matches(char::from(mark)).count() {
                1 if mark == b',' && has_decimal_comma(line) => false,
                count => count >= least,
            };
            2 * head.iter().filter(holds).count() >= head.len()
        };
        // Commas come last, since numbers and dates hold them too.
        let mark_seen = |least| b"\t;|,".iter().find(|&&mark| separates(mark, least));
        let found = mark_seen(2).or_else(|| mark_seen(1));
        found.map_or(Syntax::Spaced, |&mark| Syntax::Delimited(mark))
    }

    /// The syntax in words for the user, such as `comma-separated`.
    pub fn name(self) -> &'static str {
        match self {
            Syntax::Delimited(b'\t') => "tab-separated",
            Syntax::Delimited(b';') => "semicolon-separated",
            Syntax::Delimited(b'|') => "bar-separated",
            Syntax::Delimited(_) => "comma-separated",
            Syntax::Spaced => "space-separated",
            Syntax::Ruled => "fixed-width",
            Syntax::Json => "JSON",
        }
    }

    /// Visits every row that is not empty. JSON objects come after a header of their keys, at line
    /// 0. It fails at a row that is over the limits.
    pub(super) fn for_each_row(self, text: &str, visit: Visit) -> Result<(), ReadError> {
        let mut verdict = Ok(());
        let mut all_cells = 0;
        self.cut(text, &mut |line, cells| {
            if let Ok(cells) = cells {
                all_cells += cells.len();
                verdict = limits::check_row(cells).and_then(|()| CELLS.check(all_cells));
            }
            verdict.is_ok() && visit(line, cells)
        })?;
        verdict
    }

    fn cut(self, text: &str, visit: Visit) -> Result<(), ReadError> {
        match self {
            Syntax::Delimited(delimiter) => delimited::rows(text, delimiter.into(), visit),
            Syntax::Spaced => aligned::spaced_rows(text, visit),
            Syntax::Ruled => aligned::ruled_rows(text, visit),
            Syntax::Json => return json::rows(text, visit),
        }
        Ok(())
    }
}

/// Finds the line numbers of parts of a text, which are asked for in order.
pub(super) struct Lines<'a> {
    text: &'a str,
    position: usize,
    line: usize,
}

impl Lines<'_> {
    /// Starts at the beginning of a text, on line 1.
    pub fn new(text: &str) -> Lines<'_> {
        Lines {
            text,
            position: 0,
            line: 1,
        }
    }

    /// The line, from 1, on which `part` starts. It must be a slice of the text itself.
    pub fn of_part(&mut self, part: &str) -> usize {
        let position = offset_of(part, self.text).max(self.position);
        self.line += self.text[self.position..position].matches('\n').count();
        self.position = position;
        self.line
    }
}

/// Where a slice of a text starts in it.
fn offset_of(part: &str, text: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}
