//! What one row says, before the file's times are settled and after.

use super::cells::State;
use crate::units::MINUTE;
use std::ops::Range;

/// How a row gives the end of its period.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    /// The row is an event or a sample.
    Instant,
    At(f64),
    /// So many hours after the start, until the unit of the times is known.
    After(f64),
    /// The period had not ended when the file was written.
    Open,
}

/// One period or event as it was read, with its times still in the file's own unit.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub node: u32,
    /// The line of its row, counted on from file to file.
    pub line: u32,
    pub start: f64,
    pub end: End,
    pub state: State,
    /// When clocks go back, the seconds until they show the start again, and the end.
    pub repeats_after: [u16; 2],
}

impl Entry {
    /// The latest time that it names.
    pub fn last_time(&self) -> f64 {
        match self.end {
            End::At(end) => end,
            End::Instant | End::After(_) | End::Open => self.start,
        }
    }
}

/// A period, or an event whose start and end are equal, in hours from the earliest time.
#[derive(Clone, Copy)]
pub(super) struct Record {
    pub node: u32,
    pub start: f64,
    pub end: f64,
    pub state: State,
    /// Whether it ends only because the file does.
    pub is_open: bool,
}

impl Record {
    /// The hours from its start to its end. The range is empty for an event.
    pub fn period(&self) -> Range<f64> {
        self.start..self.end
    }
}

/// All that the rows say, with times and names settled.
pub(super) struct Records {
    /// Each node's name, by the number that its records have.
    pub names: Vec<String>,
    pub records: Vec<Record>,
    /// The hours to the latest time in the files, which may be past the last record.
    pub span: f64,
    /// For drive stats, each node's model.
    pub models: Vec<String>,
    /// Seconds from 1970 to the earliest time, if the times are on the calendar.
    pub origin: Option<f64>,
}

impl Records {
    /// Puts the records in order of node, and each node's in order of time.
    pub fn sort(&mut self) {
        let by_node = |a: &Record, b: &Record| a.node.cmp(&b.node);
        self.records
            .sort_by(|a, b| by_node(a, b).then(a.start.total_cmp(&b.start)));
    }

    /// Whether most periods start within a minute of the end of their node's last. The records must
    /// be sorted.
    pub fn are_seamless(&self) -> bool {
        let pairs = || {
            self.records
                .windows(2)
                .filter(|pair| pair[0].node == pair[1].node)
        };
        let touch = |pair: &&[Record]| (pair[1].start - pair[0].end).abs() <= 1.001 * MINUTE;
        2 * pairs().filter(touch).count() > pairs().count()
    }
}
