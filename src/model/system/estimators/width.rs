//! The kinds of event that destroy many units at once.

use crate::model::system::{Cause, System};
use serde::{Deserialize, Serialize};

/// From the narrowest to the widest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Width {
    /// The failure of a domain so many levels above the last.
    Failure {
        height: usize,
        is_large: bool,
    },
    Shock(usize),
}

impl Width {
    /// None for what destroys one unit at most.
    pub fn of(cause: Cause, is_large: bool, system: &System) -> Option<Width> {
        let last = system.layout.last_level();
        match cause {
            Cause::Failure(level) if level < last => Some(Width::Failure {
                height: last - level,
                is_large,
            }),
            Cause::Shock(kind) if system.shocks[kind].length.is_none() => Some(Width::Shock(kind)),
            _ => None,
        }
    }

    pub fn cause(self, system: &System) -> Cause {
        match self {
            Width::Failure { height, .. } => Cause::Failure(system.layout.last_level() - height),
            Width::Shock(kind) => Cause::Shock(kind),
        }
    }

    /// An upper bound on the chance that one happens anywhere by a time.
    pub fn hazard(self, system: &System, time: f64) -> f64 {
        match self {
            Width::Failure { height, is_large } => {
                let level = system.layout.last_level() - height;
                let classes = system.layout.classes(level);
                let domains = classes[if is_large { 0 } else { classes.len() - 1 }].len();
                system.risks[level]
                    .life
                    .map_or(0.0, |life| domains as f64 * life.hazard(0.0, time))
            }
            Width::Shock(kind) => system.shocks[kind].rate * time,
        }
    }
}
