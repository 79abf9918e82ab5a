//! What the user can tell the reader.

use crate::units::{SECOND, Unit};
use serde::{Deserialize, Serialize};

/// The reader's corrections. Whatever is None or empty is detected.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Options {
    pub format: Option<Format>,
    /// Hours in one unit of a numeric time.
    pub unit: Option<f64>,
    pub dates: Option<DateOrder>,
    /// The zone of dates that give none.
    pub zone: String,
    pub decimal_comma: Option<bool>,
    /// Whether a row with no state, or a flag of 1, stands for an outage.
    pub outages: Option<bool>,
    /// Whether names that differ only in case or form are always different nodes.
    pub exact_names: bool,
    /// For each [`Role`]: a name, a number from 1, several of those joined by `+`, or `none`.
    pub columns: [String; Role::ALL.len()],
    /// The sheets of a workbook to read: a name, a number from 1, or several joined by `+`.
    pub sheet: String,
    /// Hours between the characters of a probe string.
    pub interval: f64,
}

/// What each row of a file stands for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Format {
    Avt,
    Probes,
    Intervals,
    /// Rows of a time and a state, which may be changes or samples.
    Events,
    /// Each state holds until the node's next row, however far off.
    Changes,
    /// Each state holds for one step, unless the node's next row comes about then.
    Samples,
    /// Samples, with a column for each node.
    Wide,
    /// Rows of a time and a node that was there.
    Presence,
    /// A row for each drive and day, with a flag on the day that it failed.
    Drives,
}

/// What a column can hold.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Role {
    Node,
    Start,
    End,
    Time,
    State,
    Duration,
}

impl Role {
    /// Every role, in the order by which lists of columns are indexed.
    pub const ALL: [Role; 6] = [
        Role::Node,
        Role::Start,
        Role::End,
        Role::Time,
        Role::State,
        Role::Duration,
    ];

    /// The role's name in messages, in lower case.
    pub fn name(self) -> &'static str {
        ["node", "start", "end", "time", "state", "duration"][self as usize]
    }
}

/// How to read a date such as 01/02/03, which could be in any order.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[expect(
    clippy::enum_variant_names,
    reason = "the names are those of the key's values"
)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
    YearFirst,
}

impl DateOrder {
    /// What comes first under each order.
    pub(in crate::trace) const PARTS: [&str; 3] = ["day", "month", "year"];
}

/// The hours in the unit of time that a word names, such as `ms` or `days`. None if it names none.
pub fn unit_named(word: &str) -> Option<f64> {
    match word {
        "us" | "µs" | "μs" | "microseconds" => Some(SECOND * 1e-6),
        "ns" | "nanoseconds" => Some(SECOND * 1e-9),
        _ if word.starts_with(char::is_alphabetic) => {
            Some(Unit::Duration.read(&format!("1 {word}")).ok()?.value)
        }
        _ => None,
    }
}
