//! Counts the rows that are read and those that are broken, and knows where each line is.

use super::unread::Unread;
use crate::trace::log::error::{ReadError, RowError};
use crate::trace::log::understood::{Broken, LeftOut, Part, Understood, place};
use crate::trace::read::account::{doubt, were_left_out};
use crate::units::print;
use std::collections::BTreeMap;

const MOST_REASONS: usize = 20;
/// With this many rows broken, the share of them is not likely to fall.
const MANY_BROKEN: usize = 100_000;
/// More skipped rows than this are doubted, whatever they hold.
const MOST_BROKEN_SHARE: f64 = 0.05;

/// The rows that are left out for one reason.
struct Group {
    count: usize,
    first_line: u32,
    /// What is wrong with the first, if they are broken.
    error: Option<RowError>,
}

/// The count of rows read and skipped, with the first few reasons. Its line numbers run on from one
/// file to the next.
#[derive(Default)]
pub(super) struct Tally<'a> {
    /// Each file's name, after the number of lines in the files before it.
    files: Vec<(u32, &'a str)>,
    /// With headers, titles and comments.
    pub all_rows: usize,
    pub rows: usize,
    unread: BTreeMap<Unread, Group>,
    skipped: usize,
    reasons: Vec<(u32, RowError)>,
}

impl<'a> Tally<'a> {
    /// Notes that the lines after the first `lines_before` belong to the named file.
    pub fn start_file(&mut self, lines_before: u32, name: &'a str) {
        self.files.push((lines_before, name));
    }

    fn enter(&mut self, line: u32, kind: Unread, error: Option<&RowError>) {
        let group = self.unread.entry(kind).or_insert(Group {
            count: 0,
            first_line: u32::MAX,
            error: None,
        });
        group.count += 1;
        if line < group.first_line {
            group.first_line = line;
            group.error = error.cloned();
        }
    }

    /// Counts a row that is left out and is not broken.
    pub fn pass_over(&mut self, line: u32, kind: Unread) {
        self.enter(line, kind, None);
    }

    /// Counts a broken row, and keeps the reason unless [`MOST_REASONS`] are kept already.
    pub fn skip(&mut self, line: u32, reason: RowError, kind: Unread) {
        self.enter(line, kind, Some(&reason));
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

    /// Whether so many of the rows so far are broken that the rest need not be read.
    pub fn is_hopeless(&self) -> bool {
        self.skipped >= MANY_BROKEN && 2 * self.skipped >= self.rows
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

    /// Lists the rows that are left out, with a doubt for those that may have changed the totals.
    fn account(&self, understood: &mut Understood) {
        for (&kind, group) in &self.unread {
            let place = self.place(group.first_line);
            let name = match group.count {
                1 => place,
                count => format!("{} rows from {place} on", print::count(count as f64)),
            };
            let reason = match &group.error {
                Some(error) if kind == Unread::Broken => {
                    format!("{}: {error}.", self.opening_place(group.first_line))
                }
                _ => kind.reason().into(),
            };
            let are_many = group.error.is_some()
                && group.count >= 3
                && group.count as f64 > MOST_BROKEN_SHARE * self.rows as f64;
            if kind.is_doubted() || are_many {
                let clause = match kind {
                    Unread::SecondHeader => {
                        format!("a second table starts at {}", self.place(group.first_line))
                    }
                    _ => were_left_out(&name, group.count),
                };
                understood.doubts.push(doubt(clause, &reason, None));
            }
            let part = Part::Rows(group.count);
            understood.left_out.push(LeftOut { part, name, reason });
        }
        let unread: usize = self.unread.values().map(|group| group.count).sum();
        understood.all_rows = self.all_rows;
        understood.used_rows = self.all_rows - unread;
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
        self.account(understood);
        understood.rows = self.rows;
        understood.skipped = self.skipped;
        understood.reasons = self.reasons.iter().map(broken).collect();
    }
}
