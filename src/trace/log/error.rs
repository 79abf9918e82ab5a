//! Why a file, or one of its rows, was not read.

use super::options::Role;
use crate::units::print::quoted;
use serde::{Deserialize, Serialize};

/// One of the reader's options that the user can be asked for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Setting {
    Unit,
    Dates,
    Zone,
    Decimal,
    Periods,
    Format,
    Sheet,
    Column(Role),
}

/// Why a file was not read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    /// The option that would settle it, if one would.
    pub setting: Option<Setting>,
    pub message: String,
}

impl ReadError {
    /// An error that no option would settle.
    pub(in crate::trace) fn new(message: impl Into<String>) -> ReadError {
        ReadError {
            setting: None,
            message: message.into(),
        }
    }

    /// An error that asks the user to give one of the reader's options.
    pub(in crate::trace) fn asking(setting: Setting, message: impl Into<String>) -> ReadError {
        ReadError {
            setting: Some(setting),
            message: message.into(),
        }
    }
}

/// Why a row was skipped. Each message is a clause that follows the row's line number.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(in crate::trace) enum RowError {
    #[error("a quote is left open")]
    OpenQuote,
    #[error("it is not a JSON record like the others")]
    OddJson,
    #[error("it is commented out")]
    Comment,
    #[error("it has no count of sessions")]
    NoSessionCount,
    #[error("it announces {sessions} sessions but has {times} times")]
    WrongSessionCount { sessions: f64, times: usize },
    #[error("it is not a string of 0 and 1")]
    NotProbes,
    #[error("{} already has a string of probes", quoted(name))]
    RepeatedProbes { name: String },
    #[error("it has {cells} cells, and the header {header}")]
    TooManyCells { cells: usize, header: usize },
    #[error("it names no node")]
    NoNode,
    #[error("the name {} has a byte that is not text", quoted(name))]
    GarbledName { name: String },
    #[error("it is a row of totals")]
    Totals,
    #[error(
        "{} is not a state such as up, down, 1 or 0 (a state column of none is ignored)",
        quoted(word)
    )]
    UnknownState { word: String },
    #[error("a time is missing")]
    NoTime,
    #[error(
        "{} is not a number or a date (with an offset such as +01:00, if any)",
        quoted(cell)
    )]
    NotATime { cell: String },
    #[error("{} is not a known time zone, so give the zone in full", quoted(name))]
    UnknownZone { name: String },
    #[error("{} is not written like the times before it", quoted(cell))]
    MixedTimes { cell: String },
    #[error("{} does not fit the chosen convention", quoted(cell))]
    OtherConvention { cell: String },
    #[error("{} is not a length of time", quoted(cell))]
    NotALength { cell: String },
    #[error("it has no end, yet its node has later periods")]
    NeverEnded,
    #[error("a period ends before it starts")]
    Backwards,
}
