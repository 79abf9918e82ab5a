//! What a known tool's reader has learnt of a file, besides its rows.

use crate::trace::log::tool_doubts::ToolDoubt;
use std::collections::BTreeMap;

/// When a tool writes a node's state down.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Timetable {
    /// The rows must show it.
    #[default]
    Unknown,
    /// At each change, and perhaps at regular times besides.
    Restated,
    /// At each check, but of the older checks only the changes are kept.
    Pruned,
}

#[derive(Default)]
pub struct ToolNotes {
    /// How many rows were passed over, for each reason.
    pub passed_over: BTreeMap<&'static str, usize>,
    pub remarks: Vec<&'static str>,
    pub doubts: Vec<ToolDoubt>,
    /// The latest time in the file, written as its rows' times are. It may be in none of them.
    pub last_time: Option<String>,
    pub timetable: Timetable,
}
