//! What is known of a file once its first rows are read: its format, its header and its columns.

use super::Format;
use super::rows::Syntax;
use super::time::{Unit, UnitSource};
use crate::units::SECOND;
use crate::units::print::quoted;

pub(super) const NODE: usize = 0;
pub(super) const START: usize = 1;
pub(super) const END: usize = 2;
pub(super) const TIME: usize = 3;
pub(super) const STATE: usize = 4;
pub(super) const ROLES: [&str; 5] = ["node", "start", "end", "time", "state"];

pub(super) type Columns = [Option<usize>; 5];

pub(super) struct Layout {
    pub syntax: Syntax,
    pub format: Format,
    /// Rows up to this line are titles and the header.
    pub header_line: Option<usize>,
    pub header: Vec<String>,
    pub columns: Columns,
    /// The unit that the header or the format gives to numeric times, and who gives it.
    pub unit: Option<Unit>,
    /// Intervals with no state are outages.
    pub outages: bool,
    pub name: String,
}

impl Layout {
    pub fn plain(format: Format, name: &str, columns: Columns) -> Layout {
        let unit = Some(Unit {
            hours: SECOND,
            source: UnitSource::Custom,
        });
        let header_line = None;
        let header = Vec::new();
        Layout {
            syntax: Syntax::Spaced,
            format,
            header_line,
            header,
            columns,
            unit,
            outages: false,
            name: name.into(),
        }
    }

    /// Which column has each role, in words.
    pub fn describe_columns(&self) -> String {
        let describe = |(role, column): (&&str, &Option<usize>)| {
            let column = (*column)?;
            Some(format!(
                "{role} = {}",
                self.header
                    .get(column)
                    .map_or(format!("column {}", column + 1), |name| quoted(name))
            ))
        };
        ROLES
            .iter()
            .zip(&self.columns)
            .filter_map(describe)
            .collect::<Vec<_>>()
            .join(", ")
    }
}
