//! What is known of a file once its first rows are read: its format, its header and its columns.

mod choices;
mod content;
mod detect;
mod general;
mod head;
mod headings;
mod node;
mod polarity;
mod spare;
#[cfg(test)]
mod tests;
mod tool_notes;

pub(super) use detect::{detect, of_rewritten};
pub(super) use head::Head;
pub(super) use headings::is_header;
pub(super) use polarity::{Evidence, Polarity};
pub(super) use spare::account_for_columns;
pub(super) use tool_notes::{Timetable, ToolNotes};

use super::cells::{Says, says};
use super::time::Unit;
use crate::trace::log::error::ReadError;
use crate::trace::log::options::{Format, Role};
use crate::trace::log::understood::{Doubt, Preview};
use std::borrow::Cow;
use std::ops::{Index, IndexMut};

const PREVIEW_ROWS: usize = 5;
const PREVIEW_COLUMNS: usize = 30;
const PREVIEW_LETTERS: usize = 32;

/// The columns of each role. The cells of several are joined, as a date is with a time of day.
#[derive(Clone, Default)]
pub(super) struct Columns([Vec<usize>; Role::ALL.len()]);

impl Index<Role> for Columns {
    type Output = Vec<usize>;

    fn index(&self, role: Role) -> &Vec<usize> {
        &self.0[role as usize]
    }
}

impl IndexMut<Role> for Columns {
    fn index_mut(&mut self, role: Role) -> &mut Vec<usize> {
        &mut self.0[role as usize]
    }
}

impl Columns {
    /// Gives each listed column its role. A role that is listed twice has both columns, in order.
    pub fn of(roles: &[(Role, usize)]) -> Columns {
        let mut columns = Columns::default();
        roles
            .iter()
            .for_each(|&(role, column)| columns[role].push(column));
        columns
    }

    fn has(&self, role: Role) -> bool {
        !self[role].is_empty()
    }

    fn uses(&self, column: usize) -> bool {
        self.0.iter().any(|columns| columns.contains(&column))
    }
}

/// Reads the cells of a state column. None for one that it does not know.
pub(super) type Vocabulary = fn(&str) -> Option<Says>;

/// All that is needed to read one file's rows.
pub(super) struct Layout {
    /// The tool that wrote the file, or its syntax and format.
    pub name: String,
    pub format: Format,
    pub head: Head,
    pub columns: Columns,
    /// Columns such as a cluster's name, which may tell apart nodes of one name.
    pub qualifiers: Vec<usize>,
    /// In a wide table, the columns that are each a node.
    pub node_columns: Vec<usize>,
    /// The column of a drive's model.
    pub model: Option<usize>,
    /// The column that says until when a session with no end was seen to last.
    pub last_seen: Option<usize>,
    /// The date in the file's path, if its rows have none.
    pub date: Option<String>,
    /// The unit that the header or the format gives to numeric times.
    pub unit: Option<Unit>,
    /// Hours in the unit that the header gives to durations.
    pub length_unit: Option<f64>,
    pub polarity: Polarity,
    /// A tool's own words for states.
    pub vocabulary: Option<Vocabulary>,
    /// Whether no known tool wrote it, so that the columns were found by their looks.
    pub is_general: bool,
    pub notes: ToolNotes,
    pub doubts: Vec<Doubt>,
    /// What the user must say before the rows can be read.
    pub question: Option<ReadError>,
}

impl Layout {
    /// A layout with some columns in their roles, and no head yet. Its rows, and flags of 1, stand
    /// for time online.
    pub fn new(name: &str, format: Format, roles: &[(Role, usize)]) -> Layout {
        Layout {
            name: name.into(),
            format,
            head: Head::default(),
            columns: Columns::of(roles),
            qualifiers: Vec::new(),
            node_columns: Vec::new(),
            model: None,
            last_seen: None,
            date: None,
            unit: None,
            length_unit: None,
            polarity: Polarity::stated(false),
            vocabulary: None,
            is_general: false,
            notes: ToolNotes::default(),
            doubts: Vec::new(),
            question: None,
        }
    }

    /// Reads a state cell by the tool's own words, or by the usual ones if it has none. None for a
    /// word that is not known.
    pub fn says(&self, cell: &str) -> Option<Says> {
        self.vocabulary.unwrap_or(says)(cell)
    }

    /// The name of the node that a column of a wide table stands for.
    pub fn node_name(&self, column: usize) -> Cow<'_, str> {
        match self.head.name(column) {
            "" => self.head.title(column).into(),
            name => name.into(),
        }
    }

    /// Whether each row gives a state. Otherwise all rows stand for the same one.
    pub fn has_states(&self) -> bool {
        self.columns.has(Role::State) || matches!(self.format, Format::Wide | Format::Probes)
    }

    /// Whether rows would be read otherwise under the other polarity.
    pub fn depends_on_polarity(&self) -> bool {
        let has_flags = |column: usize| {
            self.head
                .cells(column)
                .any(|cell| matches!(self.says(cell), Some(Says::Flag(_))))
        };
        match (self.format, &self.columns[Role::State][..]) {
            (Format::Drives, _) => false,
            (Format::Wide, _) => self.node_columns.iter().copied().any(has_flags),
            (_, &[column, ..]) => has_flags(column),
            _ => true,
        }
    }

    /// What a row or a flag stands for, in words. Empty where the rows say so themselves.
    pub fn describe_meaning(&self) -> String {
        let words = match (self.has_states(), self.polarity.outages) {
            _ if !self.depends_on_polarity() => "",
            (true, true) => "1 or true is down",
            (true, false) => "1 or true is up",
            (false, true) => "each entry is an outage",
            (false, false) => "each entry is time online",
        };
        words.into()
    }

    /// The plain names of the columns that have a role. Tables of one log have the same.
    pub fn headings(&self) -> Vec<String> {
        let used = self.columns.0.iter().flatten();
        used.map(|&column| headings::plain(self.head.name(column)))
            .collect()
    }

    /// Whether a column is read at all.
    fn reads(&self, column: usize) -> bool {
        self.columns.uses(column)
            || self.node_columns.binary_search(&column).is_ok()
            || [self.model, self.last_seen].contains(&Some(column))
    }

    fn describe_node_columns(&self) -> String {
        let left_out: Vec<String> = (0..self.head.width())
            .filter(|&column| !self.reads(column))
            .map(|column| self.head.title(column))
            .collect();
        match left_out.is_empty() {
            true => "each other column".into(),
            false => format!("each other column but {}", left_out.join(" and ")),
        }
    }

    /// Which column has each role, in words.
    pub fn describe_columns(&self) -> String {
        let is_table = !matches!(self.format, Format::Avt | Format::Probes);
        let describe = |role: Role| {
            let names: Vec<String> = self.columns[role]
                .iter()
                .map(|&column| self.head.title(column))
                .collect();
            let source = match role {
                _ if !names.is_empty() => names.join(" + "),
                Role::Node if self.format == Format::Wide => self.describe_node_columns(),
                Role::Node if is_table => "the file’s name".into(),
                Role::Time if self.date.is_some() => "the date in the file’s name".into(),
                _ => return None,
            };
            Some(format!("{} = {source}", role.name()))
        };
        let described: Vec<String> = Role::ALL.into_iter().filter_map(describe).collect();
        described.join(", ")
    }

    /// The first rows, cut down for display, with each role's columns. None for a file that is no
    /// table.
    pub fn preview(&self, sheets: Vec<String>) -> Option<Preview> {
        let last_used = self
            .columns
            .0
            .iter()
            .flatten()
            .max()
            .map_or(0, |last| last + 1);
        let width = self.head.width().min(PREVIEW_COLUMNS.max(last_used));
        let shorten = |cell: &String| match cell.char_indices().nth(PREVIEW_LETTERS) {
            Some((end, _)) => format!("{}…", &cell[..end]),
            None => cell.clone(),
        };
        let row = |cells: &Vec<String>| {
            (0..width)
                .map(|column| cells.get(column).map(shorten).unwrap_or_default())
                .collect()
        };
        (width > 0).then(|| Preview {
            header: row(&self.head.header),
            rows: self.head.body.iter().take(PREVIEW_ROWS).map(row).collect(),
            columns: self.columns.0.clone(),
            is_wide: self.format == Format::Wide,
            sheets,
        })
    }
}
