//! The exercises of the teacher's guide. Their answers are in the guide alone.

use super::keys::Topic;
use crate::link::Link;
use crate::pages;

pub struct ReadyMade {
    pub topic: Topic,
    title: &'static str,
    ask: &'static str,
    /// Its link, with `free` and `goal` but without its words.
    start: &'static str,
}

impl ReadyMade {
    /// The link that a student opens.
    pub fn link(&self) -> Link {
        let (link, _) = pages::read(self.start);
        let link = link.with_title(self.title.into());
        link.with_exercise(|exercise| exercise.ask = self.ask.into())
    }
}

/// In the guide's order.
pub const EXERCISES: &[ReadyMade] = &[ReadyMade {
    topic: Topic::Codes,
    title: "Lazy repair",
    ask: "Lose less than one block in a million, with as little storage as the goal allows.",
    start: "#/lifetime?chain=exact&free=parity,repair_at&goal=loss:..1e-6",
}];
