//! Whether a result is the answer, or only a bound on it.

use super::Report;
use crate::chart::{Color, Point, Series, Style};

/// How a result stands to the truth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Claim {
    About,
    AtMost,
    AtLeast,
}

impl Claim {
    pub const ALL: [Claim; 3] = [Claim::About, Claim::AtMost, Claim::AtLeast];

    pub fn is_bound(self) -> bool {
        self != Claim::About
    }

    /// The claim on a quantity that falls as this one rises.
    pub fn reversed(self) -> Claim {
        match self {
            Claim::About => Claim::About,
            Claim::AtMost => Claim::AtLeast,
            Claim::AtLeast => Claim::AtMost,
        }
    }

    /// What goes before the number.
    pub fn prefix(self) -> &'static str {
        match self {
            Claim::About => "",
            Claim::AtMost => "at most ",
            Claim::AtLeast => "at least ",
        }
    }

    /// Points that all make this claim. Bounds are named as such, and no line joins them.
    pub fn series(self, name: &str, style: Style, color: Color, points: Vec<Point>) -> Series {
        if self.is_bound() {
            let name = format!("{name}, {}", self.prefix().trim_end());
            Series::new(name, Style::Dots, color, points)
        } else {
            Series::new(name, style, color, points)
        }
    }
}

impl Report {
    /// Says how a result stands to the truth, so that a sweep shows a bound as one.
    pub fn claim(&mut self, key: &'static str, claim: Claim) {
        self.claims.push((key, claim));
    }

    pub fn claim_on(&self, key: &str) -> Claim {
        let found = self.claims.iter().find(|(own, _)| *own == key);
        found.map_or(Claim::About, |&(_, claim)| claim)
    }
}
