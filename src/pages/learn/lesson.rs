//! What a lesson is. Its charts, right answers and numbers all come from the solvers.

use super::control::Control;
use super::goal::Goal;
use super::graph::{Along, Graph};
use super::keys::{Inputs, KEY};
use super::toys::Toy;
use crate::link::{AnyKey, Kind, Link, LinkTo, Offer, Place, Problem};
use crate::pages;
use crate::report::Report;
use crate::units::{Unit, print};

pub struct Lesson {
    /// Its paragraphs are on separate lines. Words in square brackets are terms of the glossary.
    pub introduction: &'static str,
    /// The pictures to play with, before the guess.
    pub toys: &'static [Toy],
    pub guess: Guess,
    /// Where the reader starts, on the page whose model the lesson uses.
    pub figure: &'static str,
    /// The first is along the charts' x axis.
    pub controls: &'static [Control],
    pub base: Base,
    pub goal: Goal,
    pub along: Along,
    pub graphs: &'static [Graph],
}

pub struct Guess {
    /// The two scenarios that it is about. `{a.key}` and `{b.key}` in the prose are their inputs.
    pub scenarios: [&'static str; 2],
    pub question: &'static str,
    /// How the picture leads to the answer.
    pub hint: &'static str,
    /// Browsers keep a guess by its word. So a word stays when its label is reworded, and is never
    /// used again for another meaning.
    pub options: &'static [Offer],
    /// The position of the right option, and why it is right.
    pub reveal: fn(&Report, &Report) -> Option<(usize, String)>,
}

/// What the reader's results are compared with.
#[derive(Clone, Copy)]
pub enum Base {
    Nothing,
    /// The first of the guess's scenarios.
    First,
    /// A scenario that is made from the reader's own.
    Twin(fn(&Link) -> Link),
}

pub(super) const fn option(word: &'static str, label: &'static str) -> Offer {
    Offer { word, label }
}

/// Which of the ranges that `bounds` cut the line into holds a value.
pub(super) fn range_of(value: f64, bounds: [f64; 2]) -> usize {
    bounds.iter().filter(|&&bound| value > bound).count()
}

/// A value as a sentence has it: "4 hours" for `4h`.
fn in_words(link: &Link, key: &AnyKey) -> String {
    match (key.kind, link.number(key)) {
        (
            Kind::Quantity {
                unit: Unit::Duration,
                ..
            },
            Some(value),
        ) => print::span(value),
        (
            Kind::Quantity {
                unit: Unit::Count, ..
            },
            Some(value),
        ) => print::count(value),
        _ => link.text(key).into(),
    }
}

impl Lesson {
    /// The first or the second of the scenarios that the guess is about.
    pub fn scenario(&self, index: usize) -> Link {
        pages::read(self.guess.scenarios[index]).0
    }

    /// The prose with its scenarios' inputs filled in.
    pub fn fill(&self, text: &str) -> String {
        let mut text = text.to_string();
        for (index, opening) in ["{a.", "{b."].iter().enumerate() {
            if text.contains(opening) {
                let link = self.scenario(index);
                for key in link.route.keys {
                    text = text.replace(&format!("{opening}{}}}", key.name), &in_words(&link, key));
                }
            }
        }
        text
    }

    /// The control for a key of the lessons or of the figure's page.
    pub fn control(&self, name: &str) -> Option<&'static Control> {
        self.controls.iter().find(|own| own.key.name == name)
    }

    /// Whether the reader has changed anything.
    pub fn is_begun(&self, link: &LinkTo<Inputs>) -> bool {
        let is_set = |control: &Control| !link.text(control.key).is_empty();
        self.controls.iter().any(is_set)
    }

    /// The figure's link, with what the reader has changed.
    pub fn figure_for(&self, link: &LinkTo<Inputs>) -> Link {
        let (mut figure, _) = pages::read(self.figure);
        for key in figure.route.keys {
            let typed = self.control(key.name).map_or("", |own| link.text(own.key));
            if !typed.is_empty() {
                figure = figure.with_typed(key, typed);
            }
        }
        figure
    }

    /// The controls to show, each with its key's text.
    pub fn shown_controls(&self, link: &LinkTo<Inputs>) -> Vec<(&'static Control, String)> {
        let (start, _) = pages::read(self.figure);
        let figure = self.figure_for(link);
        let shown = |control: &'static Control| {
            let key = figure.route.key(control.key.name)?;
            let is_shown = !control.stops.is_empty() || figure.tidy(key) != start.tidy(key);
            is_shown.then(|| (control, figure.text(key).into()))
        };
        self.controls.iter().filter_map(shown).collect()
    }

    /// The link with a control at a stop. A count that may not pass another is brought down to it.
    pub fn moved(&self, link: &LinkTo<Inputs>, control: &Control, text: &str) -> LinkTo<Inputs> {
        let mut link = link.with_text(control.key, text);
        let figure = self.figure_for(&link);
        let lowered = figure.under_ceilings();
        for key in lowered.differing_keys(&figure) {
            if let Some(control) = self.control(key.name) {
                link = link.with_text(control.key, lowered.text(key));
            }
        }
        link
    }

    /// A sentence for each control that the link sets and the lesson lacks.
    pub fn unused(&self, link: &LinkTo<Inputs>) -> Vec<String> {
        let link = link.any();
        let is_unused = |key: &&AnyKey| {
            let is_a_control = key.place == Place::Hidden && key.name != KEY.view.name;
            is_a_control && link.is_changed(key) && self.control(key.name).is_none()
        };
        let sentence = |key: &AnyKey| {
            format!(
                "{} has no effect here: this lesson has no such control.",
                key.name
            )
        };
        let keys = link.route.keys.iter();
        keys.filter(is_unused).map(sentence).collect()
    }

    /// A problem of the figure's page as one of the lesson. The reader can change only the controls,
    /// so it belongs to one of them.
    pub(super) fn own_problem(&self, figure: &Link, problem: Problem) -> Problem {
        let control = problem.key.and_then(|name| self.control(name));
        let mut in_form = problem.in_form;
        for key in figure.route.keys {
            if let Some(control) = self.control(key.name) {
                let ceiling = |name: &str| format!("above {}.", name.to_ascii_lowercase());
                in_form = in_form.replacen(key.label, control.label, 1);
                in_form = in_form.replace(&ceiling(key.name), &ceiling(control.label));
            }
        }
        let invalid = control.filter(|_| !figure.problems().is_empty());
        let own_words =
            invalid.and_then(|own| own.fault_in(figure.text(figure.route.key(own.key.name)?)));
        let in_form = own_words.unwrap_or(in_form);
        Problem {
            key: Some(control.unwrap_or(&self.controls[0]).key.name),
            message: problem.message,
            in_form,
        }
    }
}
