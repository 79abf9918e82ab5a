//! What the reader made of a file, so that a misreading can be seen.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Understood {
    pub format: String,
    pub encoding: String,
    pub columns: String,
    pub times: String,
    pub rows: usize,
    pub skipped: usize,
    /// The first few skipped rows, each a line number and a reason.
    pub reasons: Vec<(usize, String)>,
    /// What was done about names that look alike.
    pub names: Option<String>,
    /// What was ordinary but is worth knowing, such as merged overlaps.
    pub remarks: Vec<String>,
    pub doubts: Vec<Doubt>,
}

/// A reason to check the reading before trusting the answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Doubt {
    /// Rows of one name contradict each other, as those of different nodes would.
    Namesakes,
    /// No node has a row for this long, and the log does not show whether anyone was looking.
    Silence { hours: f64 },
}
