//! `#/learn`: the lessons. They compute nothing of their own, but ask the other pages.

pub mod keys;
mod lesson;
mod on_peers;
mod on_systems;
#[cfg(test)]
mod tests;
pub mod toys;

use crate::engine::{Outputs, Planner, Prose, Study};
use crate::link::{LinkTo, Problem};
use crate::report::Report;
use crate::report::outline::Outline;
use keys::{Inputs, Topic};
pub use lesson::Lesson;

impl Topic {
    /// The lesson on this topic.
    pub fn lesson(self) -> &'static Lesson {
        match self {
            Topic::Codes => &on_peers::CODES,
            Topic::Repair => &on_peers::REPAIR,
            Topic::Churn => &on_peers::CHURN,
            Topic::Bursts => &on_peers::BURSTS,
            Topic::Mixing => &on_peers::MIXING,
            Topic::Age => &on_peers::AGE,
            Topic::Waiting => &on_systems::WAITING,
            Topic::Together => &on_systems::TOGETHER,
            Topic::Copysets => &on_systems::COPYSETS,
        }
    }
}

/// It has no values, since no link to it can be planned.
pub enum Learn {}

impl Study for Learn {
    type Inputs = Inputs;
    const PROSE: Prose = Prose {
        question: "Where do I start?",
        name: "Lessons",
        outline: Outline::NONE,
        introduction: "Nine short lessons that need no background. Play with the picture, make a \
         guess, then see what the real solvers say. Dotted words explain themselves.",
        leaves_out: None,
        example: "",
        presets: &[],
        method: &[],
    };

    fn plan(_: LinkTo<Inputs>, _: &mut Planner) -> Result<Learn, Problem> {
        Err(Problem::general("The lessons have nothing to compute."))
    }

    fn report(&self, _: Outputs) -> Report {
        match *self {}
    }
}
