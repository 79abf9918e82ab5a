//! A key with its type left out, from which come the form, the validation and the docs' table.

use super::law::Law;
use super::slider::Slider;
use super::table::{Options, Rows};
use super::{Link, Offer, Problem, ValueError, rows};
use crate::units::print::quoted;
use crate::units::read_back::{self, ReadBack};
use crate::units::{Reading, Unit};
use std::error::Error;
use std::fmt::Display;

const LONGEST_VALUE: usize = 2000;
const SWITCH: [Offer; 2] = [
    Offer {
        word: "yes",
        label: "On",
    },
    Offer {
        word: "no",
        label: "Off",
    },
];

/// What a key's text may be, which decides how it is checked.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// A number between two bounds, which are written as a user would.
    Quantity {
        unit: Unit,
        least: &'static str,
        most: &'static str,
    },
    /// One of some options. `open`, if there is one, comes first and leaves the choice to the page.
    Choice {
        open: Option<Offer>,
        offers: &'static [Offer],
    },
    /// `yes` or `no`.
    Switch,
    Text(Grammar),
}

/// How to read text that has a syntax of its own.
#[derive(Clone, Copy, Debug)]
pub struct Grammar {
    /// Checks a text and gives its spelling for links.
    pub tidy: fn(&str) -> Result<String, Box<dyn Error>>,
    pub allowed: &'static str,
}

/// The control for a key that holds text.
#[derive(Clone, Copy, Debug)]
pub enum Editor {
    Line,
    /// A line, with some texts on offer.
    Suggestions(&'static [&'static str]),
    /// With the name of the empty option, which comes first.
    Menu(&'static str, Options),
    Table(&'static Rows),
    Law(&'static Law),
    /// The kinds of peer, each on a card with its values of several keys.
    Kinds,
    /// Cells on those cards. A row may start with its kind's name.
    Cells(&'static Rows),
}

/// Where a key's control goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    /// In the form, under this heading.
    Section(&'static str),
    /// In the form, folded away.
    Rare,
    /// Above the charts.
    Toolbar,
    /// On the cards of another key's [`Editor::Kinds`].
    Cards,
    /// Nowhere: the page fills it in.
    Hidden,
}

/// A count of the same page that another may not exceed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ceiling {
    pub name: &'static str,
    pub index: usize,
}

/// The declaration of one key of a page: its name, its values, its default and its control.
#[derive(Clone, Copy, Debug)]
pub struct AnyKey {
    /// Its name in links.
    pub name: &'static str,
    /// Its name in the form.
    pub label: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    /// Version 1's default, which must never change. Empty for a key that may be left out.
    pub default: &'static str,
    pub place: Place,
    pub editor: Editor,
    /// Whether the form shows it and links spell it out, given the other values.
    pub applies: fn(&Link) -> bool,
    /// Why the value changes nothing, as a clause, if the other values make it so.
    pub why_unused: fn(&Link) -> Option<&'static str>,
    /// The values that a sweep of it starts with, where its own value or its slider gives none.
    pub(super) varied_over: Option<fn(&Link) -> String>,
    /// Whether links leave it out at its default, as those written before it existed do.
    pub(super) is_late: bool,
    /// Its position among its page's keys.
    pub(super) index: usize,
    pub(super) slider: Slider,
    pub(super) ceiling: Option<Ceiling>,
}

impl PartialEq for AnyKey {
    fn eq(&self, other: &AnyKey) -> bool {
        std::ptr::eq(self, other)
    }
}

impl AnyKey {
    /// Whether it may be left empty, which is so when its default is empty.
    pub fn is_optional(&self) -> bool {
        self.default.is_empty()
    }

    /// The options of a choice or a switch, in the order of the form.
    pub fn offers(&self) -> Vec<Offer> {
        match self.kind {
            Kind::Choice { open, offers } => open.iter().chain(offers).copied().collect(),
            Kind::Switch => SWITCH.into(),
            Kind::Quantity { .. } | Kind::Text(_) => Vec::new(),
        }
    }

    /// The values that it can take, in words.
    pub fn allowed(&self) -> String {
        match self.kind {
            Kind::Quantity { least, most, .. } => {
                let most = self.ceiling.map_or(most, |ceiling| ceiling.name);
                format!("{least} to {most}")
            }
            Kind::Choice { .. } | Kind::Switch => {
                let words: Vec<&str> = self.offers().iter().map(|offer| offer.word).collect();
                words.join(", ")
            }
            Kind::Text(grammar) => grammar.allowed.into(),
        }
    }

    /// Says how a text, or each cell of it, was read, where that is not plain.
    pub fn read_back(&self, text: &str) -> Vec<ReadBack> {
        match (self.kind, self.editor) {
            (
                Kind::Quantity {
                    unit: Unit::Yearly, ..
                },
                _,
            ) => Vec::from_iter(read_back::failure_rate(text)),
            (_, Editor::Table(Rows { columns, .. })) => {
                let cells = rows::split(text, columns.len()).concat();
                let cells = cells.iter().zip(columns.iter().cycle());
                cells
                    .filter_map(|(cell, column)| (column.read_back)(cell))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    /// A problem that names the key, the value and the cause.
    pub(super) fn problem(&self, text: &str, cause: impl Display) -> Problem {
        let in_form = match self.has_table() {
            true => format!("{}: {cause}.", self.label),
            false => format!("{} is {}: {cause}.", self.label, quoted(text)),
        };
        Problem {
            key: Some(self.name),
            message: format!("{} is {}: {cause}.", self.name, quoted(text)),
            in_form,
        }
    }

    /// Whether the form shows it as a table, so that the user never sees its text.
    fn has_table(&self) -> bool {
        let is_table = matches!(
            self.editor,
            Editor::Table(_) | Editor::Law(_) | Editor::Kinds
        );
        is_table || self.place == Place::Cards
    }

    /// Checks a text, and gives its value and its spelling for links. The value is 0 unless the key
    /// is a quantity.
    pub(super) fn read(&self, text: &str) -> Result<Reading, Problem> {
        self.interpret(text).map_err(|cause| {
            let mut problem = self.problem(text, format!("{cause}. Allowed: {}", self.allowed()));
            if self.has_table() {
                problem.in_form = self.problem(text, cause).in_form;
            }
            problem
        })
    }

    fn interpret(&self, text: &str) -> Result<Reading, ValueError> {
        let words = |text: String| Reading { value: 0.0, text };
        match self.kind {
            _ if text.trim().is_empty() && self.is_optional() => Ok(words(String::new())),
            _ if text.trim().is_empty() => Err(ValueError::Missing),
            _ if text.len() > LONGEST_VALUE => Err(ValueError::TooLong { length: text.len() }),
            Kind::Quantity { unit, least, most } => Ok(unit.read_between(text, least, most)?),
            Kind::Choice { .. } | Kind::Switch => {
                let is_typed = |offer: &Offer| offer.word.eq_ignore_ascii_case(text.trim());
                let offer = self.offers().into_iter().find(is_typed);
                Ok(words(offer.ok_or(ValueError::NoSuchOption)?.word.into()))
            }
            Kind::Text(grammar) => (grammar.tidy)(text).map(words).map_err(ValueError::Text),
        }
    }
}
