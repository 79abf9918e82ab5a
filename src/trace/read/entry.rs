//! What one row says, before the file's times are settled.

use super::cells::State;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    /// The row is an event or a sample.
    Instant,
    At(f64),
}

/// Its times are in the file's own unit.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub node: u32,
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
            End::Instant => self.start,
        }
    }
}
