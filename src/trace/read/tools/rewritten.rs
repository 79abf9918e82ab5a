//! A log written out as a table. Each row is on the line that it came from, so that errors can name
//! it.

use crate::trace::log::error::ReadError;
use crate::trace::log::options::{Format, Role};
use crate::trace::log::tool_doubts::ToolDoubt;
use crate::trace::read::layout::Layout;
use crate::trace::read::rows::data_lines;

/// No more rows than this could be read afterwards.
pub(super) const MOST_ROWS: usize = 5_000_000;
/// A long name is written once in JSON, but here on each of its rows.
const MOST_BYTES: usize = 256 << 20;

pub(super) fn too_large() -> ReadError {
    ReadError::new("The log is over the limit of periods or events. Use part of it.")
}

/// The lines by which a tool is known.
pub(super) fn first_lines(text: &str) -> impl Iterator<Item = &str> {
    data_lines(text).take(200)
}

/// The rows that a tool's log was turned into, and the layout by which to read them.
pub struct Rewritten {
    /// The rows as text, with tabs between the cells.
    pub rows: String,
    pub layout: Layout,
    /// How many lines `rows` has.
    lines: usize,
    /// How many of them are not empty.
    count: usize,
}

impl Rewritten {
    fn new(layout: Layout) -> Rewritten {
        Rewritten {
            rows: String::new(),
            layout,
            lines: 0,
            count: 0,
        }
    }

    /// An empty table for rows of a time, a node and a state.
    pub(super) fn events(tool: &str, format: Format) -> Rewritten {
        Rewritten::new(Layout::new(
            tool,
            format,
            &[(Role::Time, 0), (Role::Node, 1), (Role::State, 2)],
        ))
    }

    /// An empty table for rows of a start and an end, about one machine.
    pub(super) fn sessions(tool: &str) -> Rewritten {
        Rewritten::new(Layout::new(
            tool,
            Format::Intervals,
            &[(Role::Start, 0), (Role::End, 1)],
        ))
    }

    /// Counts rows of the tool's that are not written out. `reason` says what they are.
    pub(super) fn pass_over(&mut self, reason: &'static str, count: usize) {
        if count > 0 {
            *self.layout.notes.passed_over.entry(reason).or_default() += count;
        }
    }

    pub(super) fn doubt(&mut self, doubt: ToolDoubt) {
        self.layout.notes.doubts.push(doubt);
    }

    /// Fails once the table is too large, after which rows are no longer added.
    pub(super) fn check_size(&self) -> Result<(), ReadError> {
        match self.count > MOST_ROWS || self.rows.len() > MOST_BYTES {
            true => Err(too_large()),
            false => Ok(()),
        }
    }

    /// Adds a row at a line, counted from 0, or as soon after it as there is room.
    pub(super) fn add(&mut self, line: usize, cells: &[&str]) {
        if self.check_size().is_err() {
            return;
        }
        self.count += 1;
        self.rows.extend((self.lines..line).map(|_| '\n'));
        self.lines = self.lines.max(line) + 1;
        for (column, cell) in cells.iter().enumerate() {
            self.rows.extend((column > 0).then_some('\t'));
            self.rows.extend(cell.chars().map(|c| match c {
                '\t' | '\n' => ' ',
                '"' => '\'',
                _ => c,
            }));
        }
        self.rows.push('\n');
    }
}
