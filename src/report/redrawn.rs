//! What is said above an answer that redraws a paper's figure.

use super::Table;
use crate::link::Link;

/// A figure's name and verdict, and its printed numbers beside the answer's.
#[derive(Clone, Debug, PartialEq)]
pub struct Redrawn {
    /// "Table 3. Lifetime in Condor".
    pub heading: String,
    /// The paper's authors and title.
    pub citation: String,
    /// The verdict's word in JSON, and its label.
    pub verdict: [&'static str; 2],
    pub remark: &'static str,
    /// Whether the paper used a log that the reader has to load.
    pub needs_log: bool,
    /// The overview of the paper's figures.
    pub overview: String,
    /// Set once the link has left the figure's values: what was changed, and the way back.
    pub departure: Option<(String, Link)>,
    /// How many of the printed numbers agree, or why none is compared.
    pub finding: String,
    pub table: Option<Table>,
}

/// A table's rows as lines, with each column as wide as its widest cell.
#[cfg(any(test, not(target_arch = "wasm32")))]
fn aligned(rows: &[Vec<String>]) -> Vec<String> {
    let width = |column: usize| {
        let widths = rows.iter().map(|row| row[column].chars().count());
        widths.max().unwrap_or(0)
    };
    let line = |row: &Vec<String>| {
        let cells = row.iter().enumerate();
        let padded = cells.map(|(column, cell)| format!("  {cell:0$}", width(column)));
        padded.collect::<String>().trim_end().into()
    };
    rows.iter().map(line).collect()
}

#[cfg(any(test, not(target_arch = "wasm32")))]
impl Redrawn {
    /// All of it as plain text.
    pub fn lines(&self) -> Vec<String> {
        let mut lines = vec![
            self.heading.clone(),
            self.citation.clone(),
            format!("{}. {}", self.verdict[1], self.remark),
        ];
        match &self.departure {
            Some((change, back)) => lines.push(format!("{change} The figure itself is {back}")),
            None => lines.push(self.finding.clone()),
        }
        lines.extend(self.table.iter().flat_map(|table| aligned(&table.rows)));
        lines
    }
}
