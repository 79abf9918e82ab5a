//! What the reader made of some files, so that a misreading can be seen.

use super::error::Setting;
use super::options::Role;
use super::tool_doubts::ToolDoubt;
use serde::{Deserialize, Serialize};

/// An account of how some files were read, for the user to check. Its texts are ready to show.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Understood {
    pub format: String,
    pub encoding: String,
    pub columns: String,
    pub times: String,
    /// What a row, or a flag, was taken to mean.
    pub meaning: String,
    pub files: usize,
    pub rows: usize,
    pub skipped: usize,
    /// The rows that are not empty, with headers, titles and comments: those used and those left
    /// out.
    pub all_rows: usize,
    pub used_rows: usize,
    /// The names of the sheets that were read.
    pub sheets: Vec<String>,
    pub left_out: Vec<LeftOut>,
    /// The first few skipped rows.
    pub reasons: Vec<Broken>,
    /// What was done about names that look alike.
    pub names: Option<String>,
    /// What was ordinary but is worth knowing, such as merged overlaps.
    pub remarks: Vec<String>,
    pub doubts: Vec<Doubt>,
    /// The user's corrections that nothing in the files called for.
    pub unused: Vec<Setting>,
    /// For drive stats, each model's counts.
    pub drives: Vec<DriveCount>,
}

/// A kind of thing that a log is made of.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Part {
    /// So many rows of the tables that were read.
    Rows(usize),
    Column,
    Sheet,
    Array,
    File,
}

/// Something in the files that is not in the trace.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LeftOut {
    pub part: Part,
    /// Such as `the sheet “Stock”` or `3 rows from line 7`.
    pub name: String,
    pub reason: String,
}

/// A doubt that the reader has put into words, since they name parts of the user's files.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Named {
    /// A few words for the headline.
    pub clause: String,
    pub message: String,
    /// The option that would settle it, if one would.
    pub setting: Option<Setting>,
    /// The label and the text of each likely value of that option.
    pub answers: Vec<(String, String)>,
}

/// A row that was skipped: where it is, and why.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Broken {
    /// The name of its file. None if the trace has only one.
    pub file: Option<String>,
    pub line: usize,
    pub reason: String,
}

/// The totals for one model of drive.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct DriveCount {
    pub model: String,
    pub drives: usize,
    /// The drive-days on which its drives were listed, up to their failures.
    pub days: usize,
    pub failures: usize,
}

/// A reason to check the reading before trusting the answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Doubt {
    GuessedNode {
        column: String,
    },
    /// Nothing says for sure whether rows, or flags of 1, stand for outages.
    GuessedPolarity {
        outages: bool,
        by_flag: bool,
    },
    /// Rows have no state, and a node that is not listed was taken to be offline.
    GuessedPresence,
    /// Durations have no unit, and were taken to have that of the times.
    GuessedLengthUnit,
    NodeForEveryRow,
    /// `outages` is how the rows were read, if they could be read the other way.
    MostlyOffline {
        share: f64,
        outages: Option<bool>,
    },
    /// Rows of one name contradict each other, as those of different nodes would.
    Namesakes,
    /// No node has a row for this long, and the log does not show whether anyone was looking.
    Silence {
        hours: f64,
    },
    OfTool(ToolDoubt),
    Named(Named),
}

/// A table's first rows, and what each column was taken for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// The columns, from 0, of each [`Role`].
    pub columns: [Vec<usize>; Role::ALL.len()],
    /// Whether each column without a role is a node.
    pub is_wide: bool,
    /// The names of the sheets to choose from.
    pub sheets: Vec<String>,
}

impl Part {
    /// Its name in JSON.
    pub fn word(self) -> &'static str {
        match self {
            Part::Rows(_) => "rows",
            Part::Column => "column",
            Part::Sheet => "sheet",
            Part::Array => "array",
            Part::File => "file",
        }
    }
}

impl Broken {
    /// Where the row is, in words, such as `line 7 of “a.csv”`.
    pub fn place(&self) -> String {
        place(self.file.as_deref(), self.line)
    }
}

/// A line in words, such as `line 7`, with the name of its file if one is given.
pub(in crate::trace) fn place(file: Option<&str>, line: usize) -> String {
    match file {
        Some(file) => format!("line {line} of {}", crate::units::print::quoted_path(file)),
        None => format!("line {line}"),
    }
}
