//! `#/exercises`: ready-made exercises, each a link to another page.

pub mod hand_ins;
pub mod keys;
mod list;
pub mod marking;

use crate::engine::{Outputs, Planner, Prose, Study};
use crate::link::{Choice, Link, LinkTo, Problem};
use crate::report::outline::Outline;
use crate::report::{Datum, Report};
use keys::{Inputs, Topic};
use list::EXERCISES;

/// Each topic that a link lists, with its exercises.
pub fn chosen(link: &LinkTo<Inputs>) -> Vec<(Topic, Vec<Link>)> {
    let only = link.inputs().ok().and_then(|inputs| inputs.topic);
    let mut topics = Vec::new();
    for &topic in Topic::ALL {
        if only.is_none_or(|only| only == topic) {
            let own = EXERCISES.iter().filter(|exercise| exercise.topic == topic);
            topics.push((topic, own.map(|exercise| exercise.link()).collect()));
        }
    }
    topics
}

fn record(topic: Topic, link: &Link) -> Datum {
    Datum::record([
        ("topic", topic.word().into()),
        ("title", link.title.as_str().into()),
        ("ask", link.exercise.ask.as_str().into()),
        ("link", link.to_string().as_str().into()),
    ])
}

pub struct Exercises(Vec<(Topic, Vec<Link>)>);

impl Study for Exercises {
    type Inputs = Inputs;
    const PROSE: Prose = Prose {
        question: "Exercises",
        name: "Exercises",
        outline: Outline::NONE,
        introduction: "Each exercise asks a question, gives you a few controls and tells you when \
         you have reached its goal. You hand it in as a link.",
        leaves_out: None,
        example: "",
        presets: &[],
        method: &[],
    };

    fn plan(link: LinkTo<Inputs>, _: &mut Planner) -> Result<Exercises, Problem> {
        Ok(Exercises(chosen(&link)))
    }

    fn report(&self, _: Outputs) -> Report {
        let mut records = Vec::new();
        for (topic, links) in &self.0 {
            records.extend(links.iter().map(|link| record(*topic, link)));
        }
        let mut report = Report {
            sentence: format!("There are {} exercises.", records.len()),
            ..Report::default()
        };
        report.result("exercises", Datum::List(records));
        report
    }
}
