//! The doubts that only one tool's logs raise, and their words.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ToolDoubt {
    /// No problem says that a host was out of reach, so every problem counts as an outage.
    EveryProblem,
}

impl ToolDoubt {
    /// In a few words, for the headline.
    pub fn clause(&self) -> &'static str {
        match self {
            ToolDoubt::EveryProblem => "every problem counts as an outage",
        }
    }

    /// In full, with what to do about it.
    pub fn message(&self) -> String {
        match self {
            ToolDoubt::EveryProblem => {
                "No problem’s name says that a host was unavailable, so all \
                 count as outages. Export only those that are."
                    .into()
            }
        }
    }
}
