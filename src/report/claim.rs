//! Whether a result is the answer, or only a bound on it.

use super::Report;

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

    /// A name for a legend, such as "Anything lost, at most".
    pub fn qualify(self, name: &str) -> String {
        match self.is_bound() {
            true => format!("{name}, {}", self.prefix().trim_end()),
            false => name.into(),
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
