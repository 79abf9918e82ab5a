//! An answer as plain data. The page shows it, and the command line prints its results.

mod datum;
mod figure;
pub mod json;
mod lookup;
pub mod outline;
pub mod picture;
mod redrawn;
mod twins;

pub use datum::Datum;
pub use figure::Figure;
pub use redrawn::Redrawn;
pub use twins::Twins;

use crate::chart::Chart;
use crate::link::{Link, Problem};
use crate::quantity::Quantity;
use crate::units::print;
use picture::Picture;
use std::rc::Rc;

/// Some rows of text under a title.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub title: String,
    /// The first row is the header.
    pub rows: Vec<Vec<String>>,
    /// Whether it goes above the charts.
    pub leads: bool,
}

impl Table {
    /// A table that goes under the charts.
    pub fn new(title: &str, header: &[&str], body: impl IntoIterator<Item = Vec<String>>) -> Table {
        let header = header.iter().map(|&name| name.into()).collect();
        Table {
            title: title.into(),
            rows: std::iter::once(header).chain(body).collect(),
            leads: false,
        }
    }

    /// The same from its columns, which are equally long.
    pub fn of_columns(title: &str, header: &[&str], columns: &[Vec<String>]) -> Table {
        let row = |row: usize| columns.iter().map(|column| column[row].clone()).collect();
        let rows = columns.first().map_or(0, Vec::len);
        Table::new(title, header, (0..rows).map(row))
    }

    /// The table, above the charts.
    pub fn leading(self) -> Table {
        Table {
            leads: true,
            ..self
        }
    }
}

/// A next step: a button that leads to a link.
#[derive(Clone, Debug, PartialEq)]
pub struct Action {
    pub label: String,
    pub link: Link,
    /// What the user made that the link does not take along, such as "Option 3".
    pub left_behind: Vec<String>,
}

impl Action {
    /// A button with some words on it.
    pub fn new(label: impl Into<String>, link: &impl AsRef<Link>) -> Action {
        Action {
            label: label.into(),
            link: link.as_ref().clone(),
            left_behind: Vec::new(),
        }
    }

    /// The words on the button: its label, and what it leaves behind.
    pub fn words(&self) -> String {
        match self.left_behind.is_empty() {
            true => self.label.clone(),
            false => format!(
                "{} (without {})",
                self.label,
                print::list(self.left_behind.clone())
            ),
        }
    }
}

/// A question for the user, with a link for each answer.
#[derive(Clone, Debug, PartialEq)]
pub struct Query {
    pub problem: Problem,
    pub answers: Vec<Action>,
}

/// All that is known of a link's answer so far.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    /// The answer in words. Empty until there is one.
    pub sentence: String,
    /// Set if what was asked for does not exist, and the numbers are of something else. A sweep says
    /// where, in these words: "No design meets the targets".
    pub shortfall: Option<&'static str>,
    /// The parts of the sentence that count against the design, such as that its data does not fit.
    /// A comparison has no room for the sentence, but must not lose these.
    pub objections: Vec<String>,
    /// The headline numbers.
    pub figures: Vec<Figure>,
    /// Warnings and caveats.
    pub notes: Vec<String>,
    pub actions: Vec<Action>,
    pub charts: Vec<Chart>,
    pub tables: Vec<Table>,
    pub pictures: Vec<Picture>,
    /// Reasons to distrust the answer, with the ways to settle each.
    pub doubts: Vec<Query>,
    /// Set when there is no answer until the user says more.
    pub query: Option<Query>,
    /// The link with what was learnt from a file, which the address should become.
    pub adopt: Option<Link>,
    /// Every result by its key. `a.b` is nested in JSON.
    pub results: Vec<(String, Datum)>,
    /// Results with names that are no headline numbers. A sweep offers to draw them.
    pub unshown: Vec<Figure>,
    /// Set if the link redraws a paper's figure.
    pub redrawn: Option<Redrawn>,
    /// The answer for each of the link's pins.
    pub pins: Vec<Report>,
    /// The answer for each point of the link's sweep.
    pub sweep: Vec<(Link, Rc<Report>)>,
}

impl Report {
    /// Adds a value that only programs get.
    pub fn result(&mut self, key: &str, value: impl Into<Datum>) {
        self.results.push((key.into(), value.into()));
    }

    /// Adds a result that only programs get, with the twins that hold its interval.
    pub fn result_with(&mut self, key: &str, result: Quantity, twins: Twins) {
        self.results.extend(twins.fields(key, result));
    }

    /// Adds a result and shows it as a headline number.
    pub fn show(&mut self, figure: Figure) {
        self.result_with(&figure.key, figure.quantity, figure.twins);
        self.figures.push(figure);
    }

    /// Adds a result that a sweep offers to draw, without showing it.
    pub fn offer(&mut self, figure: Figure) {
        self.result_with(&figure.key, figure.quantity, figure.twins);
        self.unshown.push(figure);
    }

    /// Adds a warning or a caveat.
    pub fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    /// Adds a button that leads to a link.
    pub fn action(&mut self, label: &str, link: &impl AsRef<Link>) {
        self.actions.push(Action::new(label, link));
    }

    /// Adds a note unless it is there already.
    pub fn note_once(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// The doubts and then the notes.
    pub fn caveats(&self) -> Vec<String> {
        let doubts = self
            .doubts
            .iter()
            .map(|doubt| doubt.problem.message.clone());
        doubts.chain(self.notes.iter().cloned()).collect()
    }
}
