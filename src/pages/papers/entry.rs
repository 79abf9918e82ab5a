//! What is said of a paper, and of each of its figures and tables.

use super::keys::Subject;
use super::printed::Printed;
use crate::link::{Choice, choices};

choices! {
    pub enum Verdict {
        Reproduced => "reproduced", "Reproduced";
        Differs => "differs", "Differs";
        NeedsData => "needs-data", "Needs a log that does not ship with Churnlab";
    }
}

/// Each is a page's own words, and the paper's or the remark's that take their place.
pub type Words = &'static [(&'static str, &'static str)];

pub struct Paper {
    /// Its word is also the route of the paper's page.
    pub subject: Subject,
    pub title: &'static str,
    pub authors: &'static str,
    /// The keys that a reader may change while the printed numbers still apply: those that only
    /// steer a simulation or add to the page, and those that the paper leaves open.
    pub free_keys: &'static [&'static str],
    /// For the legends and axes of all its figures.
    pub words: Words,
    pub entries: &'static [Entry],
}

pub struct Entry {
    /// As the paper numbers it.
    pub name: &'static str,
    pub subject: &'static str,
    pub verdict: Verdict,
    /// How the printed one compares with the live one.
    pub remark: &'static str,
    /// Where its numbers are printed. It is empty if there are none to compare.
    pub source: &'static str,
    /// The live version, or one for each part that is printed apart.
    pub parts: &'static [Part],
}

/// One link that redraws a figure, or a part of it.
pub struct Part {
    /// Empty if it is the whole figure.
    pub name: &'static str,
    /// What follows the paper's word in the link's `figure`.
    pub id: &'static str,
    /// The link's other pairs.
    pub pairs: &'static str,
    /// They are applied before the paper's.
    pub words: Words,
    pub printed: &'static [Printed],
    /// The keys that still matter once the reader's own log stands in the sample's place. The others
    /// then say how that log is read, or hold what was measured from it.
    pub fixed_with_a_log: &'static [&'static str],
}

impl Part {
    /// What the papers' tables start from: a whole figure, with no printed numbers.
    pub const WHOLE: Part = Part {
        name: "",
        id: "",
        pairs: "",
        words: &[],
        printed: &[],
        fixed_with_a_log: &[],
    };
}

/// A part, with the entry and the paper that it belongs to.
#[derive(Clone, Copy)]
pub struct Cited {
    pub paper: &'static Paper,
    pub entry: &'static Entry,
    pub part: &'static Part,
}

impl Paper {
    /// The parts of one of its entries.
    pub fn parts_of(&'static self, entry: &'static Entry) -> impl Iterator<Item = Cited> {
        entry.parts.iter().map(move |part| Cited {
            paper: self,
            entry,
            part,
        })
    }

    /// The parts of all its entries.
    pub fn parts(&'static self) -> impl Iterator<Item = Cited> {
        self.entries.iter().flat_map(|entry| self.parts_of(entry))
    }
}

impl Entry {
    /// How many of its printed numbers are compared.
    pub fn printed_count(&self) -> usize {
        let rows = self.parts.iter().flat_map(|part| part.printed);
        rows.map(|row| row.numbers().count()).sum()
    }
}

impl Cited {
    /// The value of the key `figure`, such as `lifetime-table-3`.
    pub fn id(self) -> String {
        format!("{}-{}", self.route(), self.part.id)
    }

    /// The name of the page that redraws it.
    pub fn route(self) -> &'static str {
        self.paper.subject.word()
    }

    /// The link that redraws it.
    pub fn link(self) -> String {
        let (route, id) = (self.route(), self.id());
        format!("#/{route}?v=1&figure={id}&{}", self.part.pairs)
    }

    /// "Table II (a)".
    pub fn name(self) -> String {
        let name = format!("{} {}", self.entry.name, self.part.name);
        name.trim_end().into()
    }

    /// Some of the page's words in the figure's.
    pub fn reworded(self, text: &str) -> String {
        let words = self.part.words.iter().chain(self.paper.words);
        words.fold(text.into(), |text, (from, to)| text.replace(from, to))
    }
}
