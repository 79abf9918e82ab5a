//! A link: a page's name and the text of each of its keys. It is the whole state of the site.
//!
//! A [`Link`] may be to any page, and is handled through [`AnyKey`]s by code that serves them all.
//! A page's own code holds a [`LinkTo`] that page, and uses typed [`Key`]s.

mod adjusted;
mod any_key;
mod choice;
pub mod declare;
mod exercise;
pub mod law;
mod options;
mod problem;
pub mod rows;
mod slider;
mod sliding;
mod syntax;
mod table;
#[cfg(test)]
mod tests;
mod typed;
mod value;
mod variation;

pub use adjusted::{Adjusted, Notice};
pub use any_key::{AnyKey, Editor, Grammar, Kind, Place};
pub(crate) use choice::choices;
pub use choice::{Choice, Offer};
pub(crate) use declare::keys;
pub use exercise::{ExerciseText, LONGEST_EXPLANATION, LONGEST_QUESTION, LONGEST_STUDENT, Teacher};
pub use options::{LONGEST_NAME, LONGEST_TITLE};
pub use problem::{Problem, ValueError};
pub use slider::Stretch;
pub use syntax::{MOST_BY, MOST_PINS};
pub use table::{Column, Nesting, Rows};
pub use typed::{Key, LinkTo, PageInputs};
pub use value::KeyType;
pub use variation::{Value, Variation};

use crate::units::Reading;
use std::rc::Rc;

/// A page as links know it.
#[derive(Debug)]
pub struct Route {
    pub name: &'static str,
    pub keys: &'static [AnyKey],
}

impl PartialEq for Route {
    fn eq(&self, other: &Route) -> bool {
        self.name == other.name
    }
}

impl Route {
    /// The page's key with exactly this name, if it has one.
    pub fn key(&self, name: &str) -> Option<&'static AnyKey> {
        self.keys.iter().find(|key| key.name == name)
    }

    fn key_names(&self) -> String {
        let names: Vec<&str> = self.keys.iter().map(|key| key.name).collect();
        names.join(", ")
    }
}

/// One page's values as typed, valid or not, and how they are compared and shown.
///
/// A method that takes a key must be given one of the link's own [`Route`].
#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub route: &'static Route,
    /// One for each of the route's keys. Charts make links by the hundred, so they are shared.
    entries: Rc<[Rc<Entry>]>,
    /// What the user calls these values, as typed. It is empty if they have no name.
    pub name: String,
    /// The title of the printed report, as typed.
    pub title: String,
    /// Scenarios of the same page to compare with.
    pub pins: Vec<Link>,
    pub sweep: SweepText,
    /// The names of the charts to put first.
    pub show: Vec<String>,
    pub embed: Option<Embed>,
    /// Which of the papers' figures it redraws. It is empty for any other link.
    pub figure: String,
    /// Shared, since every point of a chart has a copy of the link.
    pub exercise: Rc<ExerciseText>,
    /// The number of the user's file, if the link names one and it is at hand. It is no part of
    /// the link's text.
    pub file: Option<u32>,
}

/// One key's text as typed, and what it means.
#[derive(Debug, PartialEq)]
struct Entry {
    text: String,
    reading: Result<Reading, Problem>,
}

impl Entry {
    fn new(key: &AnyKey, text: String) -> Rc<Entry> {
        let reading = key.read(&text);
        Rc::new(Entry { text, reading })
    }
}

/// The keys of a sweep, as typed. Each is empty if it is not given.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SweepText {
    /// The [`Variation`] along the x axis.
    pub along: String,
    /// One for the lines of a chart, and then those for separate charts.
    pub by: Vec<String>,
    /// The results to draw, by their keys in JSON.
    pub plot: String,
    /// The ranges that results must lie in for a cell of a map to be shaded.
    pub meet: String,
    /// Whether the user has typed in its boxes, which then stay even if they are emptied. It is no
    /// part of the link's text.
    pub is_edited: bool,
}

impl SweepText {
    /// Whether any of the sweep's keys is given.
    pub fn is_set(&self) -> bool {
        *self != SweepText::default()
    }
}

/// Shows one chart and some controls, for a frame in another page.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Embed {
    /// The name of the chart to show. It is empty for the page's first.
    pub chart: String,
    pub controls: Vec<&'static AnyKey>,
    /// Whether the answer in words is left out, so that a class can guess it.
    pub hides_sentence: bool,
}

impl Link {
    /// A link to a page with every key at its default, and no pins or sweep.
    pub fn defaults(route: &'static Route) -> Link {
        let entry = |key: &AnyKey| Entry::new(key, key.default.into());
        Link {
            route,
            entries: route.keys.iter().map(entry).collect(),
            name: String::new(),
            title: String::new(),
            pins: Vec::new(),
            sweep: SweepText::default(),
            show: Vec::new(),
            embed: None,
            figure: String::new(),
            exercise: Rc::default(),
            file: None,
        }
    }

    /// The values alone, without what they are called, compared with or how they are shown.
    pub fn scenario(&self) -> Link {
        Link {
            name: String::new(),
            title: String::new(),
            pins: Vec::new(),
            show: Vec::new(),
            embed: None,
            figure: String::new(),
            exercise: Rc::default(),
            ..self.with_sweep(SweepText::default())
        }
    }

    /// A copy of the link with its sweep replaced.
    pub fn with_sweep(&self, sweep: SweepText) -> Link {
        Link {
            sweep,
            ..self.clone()
        }
    }

    /// The keys that its sweep names.
    pub fn varied_keys(&self) -> Vec<&'static AnyKey> {
        let texts = std::iter::once(&self.sweep.along).chain(&self.sweep.by);
        texts
            .filter_map(|text| self.route.key(text.split(':').next()?.trim()))
            .collect()
    }

    /// A copy of the link with its pinned scenarios replaced.
    pub fn with_pins(&self, pins: Vec<Link>) -> Link {
        Link {
            pins,
            ..self.clone()
        }
    }

    /// A copy of the link with its report's title replaced.
    pub fn with_title(&self, title: String) -> Link {
        Link {
            title,
            ..self.clone()
        }
    }

    fn entry(&self, key: &AnyKey) -> &Entry {
        debug_assert_eq!(self.route.key(key.name), Some(key));
        &self.entries[key.index]
    }

    /// The text as typed.
    pub fn text(&self, key: &AnyKey) -> &str {
        &self.entry(key).text
    }

    /// The text as a link spells it, or as typed if it is not valid.
    pub fn tidy(&self, key: &AnyKey) -> &str {
        let entry = self.entry(key);
        entry
            .reading
            .as_ref()
            .map_or(&entry.text, |reading| &reading.text)
    }

    /// A quantity's value, if it is set and valid.
    pub fn number(&self, key: &AnyKey) -> Option<f64> {
        let reading = self.entry(key).reading.as_ref().ok()?;
        (!reading.text.is_empty()).then_some(reading.value)
    }

    /// The link with one key's text replaced.
    pub fn with_typed(&self, key: &AnyKey, text: impl Into<String>) -> Link {
        debug_assert_eq!(self.route.key(key.name), Some(key));
        let mut link = self.clone();
        Rc::make_mut(&mut link.entries)[key.index] = Entry::new(key, text.into());
        link
    }

    /// The key that a count may not exceed, and that key's value, if the count is over it.
    fn broken_ceiling(&self, key: &AnyKey) -> Option<(&'static AnyKey, f64)> {
        let other = &self.route.keys[key.ceiling?.index];
        let ceiling = self.number(other)?;
        (self.number(key)? > ceiling).then_some((other, ceiling))
    }

    /// What is wrong with each value, taken alone or against its ceiling.
    pub fn problems(&self) -> Vec<Problem> {
        let problem = |key: &AnyKey| match (key.kind, self.broken_ceiling(key)) {
            (Kind::Quantity { least, .. }, Some((other, ceiling))) => {
                let other = other.name;
                let cause = ValueError::OverCeiling {
                    other,
                    least,
                    ceiling,
                };
                Some(key.problem(self.text(key), cause))
            }
            _ => self.entry(key).reading.as_ref().err().cloned(),
        };
        self.route.keys.iter().filter_map(problem).collect()
    }

    /// Whether a key has another value than its default.
    pub fn is_changed(&self, key: &AnyKey) -> bool {
        self.tidy(key) != key.default
    }

    /// A sentence for each key that was given a value to no effect.
    pub fn unused(&self) -> Vec<String> {
        let sentence = |key: &AnyKey| {
            let reason = (key.why_unused)(self).filter(|_| self.is_changed(key))?;
            Some(format!("{} has no effect here: {reason}.", key.name))
        };
        self.route.keys.iter().filter_map(sentence).collect()
    }

    /// What the form says beside its fields that a program's user must hear too: the values that have
    /// no effect, and those that may have been misread.
    pub fn remarks(&self) -> Vec<String> {
        [self.unused(), self.doubtful_readings()].concat()
    }

    /// A sentence for each value that may have been meant otherwise than it was read.
    pub fn doubtful_readings(&self) -> Vec<String> {
        let mut sentences = Vec::new();
        for key in self.route.keys {
            let doubtful = key
                .read_back(self.text(key))
                .into_iter()
                .filter(|read| read.is_doubtful);
            sentences.extend(doubtful.map(|read| format!("{}: {}", key.label, read.words)));
        }
        sentences
    }

    /// The link with every count that is over its ceiling brought down to it.
    pub fn under_ceilings(&self) -> Link {
        let mut link = self.clone();
        for key in self.route.keys {
            if let Some((_, ceiling)) = link.broken_ceiling(key) {
                link = link.with_typed(key, ceiling.to_string());
            }
        }
        link
    }
}
