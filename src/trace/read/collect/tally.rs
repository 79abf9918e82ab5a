//! Counts the rows that are read and those that are broken, and knows where each line is.

use crate::trace::log::error::{ReadError, RowError};
use crate::trace::log::understood::{Broken, Understood, place};

const MOST_REASONS: usize = 20;

/// The count of rows read and skipped, with the first few reasons. Its line numbers run on from one
/// file to the next.
#[derive(Default)]
pub(super) struct Tally<'a> {
    /// Each file's name, after the number of lines in the files before it.
    files: Vec<(u32, &'a str)>,
    pub rows: usize,
    skipped: usize,
    reasons: Vec<(u32, RowError)>,
}

impl<'a> Tally<'a> {
    /// Notes that the lines after the first `lines_before` belong to the named file.
    pub fn start_file(&mut self, lines_before: u32, name: &'a str) {
        self.files.push((lines_before, name));
    }

    /// Counts a broken row, and keeps the reason unless [`MOST_REASONS`] are kept already.
    pub fn skip(&mut self, line: u32, reason: RowError) {
        self.skipped += 1;
        if self.reasons.len() < MOST_REASONS {
            let position = self.reasons.partition_point(|&(other, _)| other <= line);
            self.reasons.insert(position, (line, reason));
        }
    }

    fn locate(&self, line: u32) -> (Option<&str>, usize) {
        let file = self
            .files
            .partition_point(|&(before, _)| before < line)
            .max(1)
            - 1;
        let (before, name) = self.files[file];
        (
            Some(name).filter(|_| self.files.len() > 1),
            (line - before) as usize,
        )
    }

    /// Where a line is, in words: `line 7`, with its file's name if there are several files.
    pub fn place(&self, line: u32) -> String {
        let (file, line) = self.locate(line);
        place(file, line)
    }

    /// [`Self::place`] with a capital, to start a sentence.
    pub fn opening_place(&self, line: u32) -> String {
        self.place(line).replacen('l', "L", 1)
    }

    /// Fails if there are no rows, or if half or more are broken. `format` names the layout in the
    /// message.
    pub fn check_enough_rows(&self, format: &str) -> Result<(), ReadError> {
        let Tally { rows, skipped, .. } = *self;
        match self.reasons.first() {
            Some((line, reason)) if 2 * skipped >= rows => Err(ReadError::new(format!(
                "Read as {format}, {skipped} of {rows} rows are broken. {}: {reason}.",
                self.opening_place(*line)
            ))),
            _ if rows == 0 => Err(ReadError::new("The log has a header but no rows.")),
            _ => Ok(()),
        }
    }

    /// Writes the counts and the kept reasons into `understood`.
    pub fn tell(&self, understood: &mut Understood) {
        let broken = |(line, reason): &(u32, RowError)| {
            let (file, line) = self.locate(*line);
            Broken {
                file: file.map(String::from),
                line,
                reason: reason.to_string(),
            }
        };
        understood.rows = self.rows;
        understood.skipped = self.skipped;
        understood.reasons = self.reasons.iter().map(broken).collect();
    }
}
