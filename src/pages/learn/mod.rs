//! `#/learn`: the lessons. They have no model of their own, but ask the other pages.

pub mod bars;
pub mod control;
pub mod crowd;
pub mod disks;
pub mod glossary;
mod goal;
mod graph;
pub mod keys;
mod lesson;
mod on_blocks;
mod on_networks;
mod on_peers;
mod on_systems;
pub mod progress;
#[cfg(test)]
mod tests;
pub mod toys;
pub mod words;

use crate::engine::sweep::{Answered, Sweep};
use crate::engine::{Outputs, Part, Planner, Priority, Prose, Study};
use crate::link::{Choice, Link, LinkTo, Problem, Variation};
use crate::pages;
use crate::report::Report;
use crate::report::outline::Outline;
use graph::Sample;
use keys::{Inputs, KEY, Topic};
use lesson::Base;
pub use lesson::Lesson;

impl Topic {
    /// The lesson on this topic.
    pub fn lesson(self) -> &'static Lesson {
        match self {
            Topic::Codes => &on_blocks::CODES,
            Topic::Repair => &on_blocks::REPAIR,
            Topic::Churn => &on_blocks::CHURN,
            Topic::Bursts => &on_peers::BURSTS,
            Topic::Mixing => &on_peers::MIXING,
            Topic::Age => &on_peers::AGE,
            Topic::Waiting => &on_systems::WAITING,
            Topic::Together => &on_systems::TOGETHER,
            Topic::Copysets => &on_systems::COPYSETS,
            Topic::Sleep => &on_networks::SLEEP,
            Topic::Backlog => &on_networks::BACKLOG,
        }
    }
}

/// A lesson's goal, judged at the reader's values and charted around them.
pub struct Learn {
    link: LinkTo<Inputs>,
    topic: Topic,
    figure: Link,
    own: Part,
    base: Option<Part>,
    /// The figure at each stop of the first control, and its twin there if it has one.
    stops: Sweep,
    twins: Option<Sweep>,
}

/// A part's report, once its work is finished.
fn finished(part: &Part, outputs: Outputs) -> Option<Report> {
    let received = part.outputs(outputs);
    let is_final = received
        .iter()
        .all(|own| own.is_some_and(|own| own.is_final));
    is_final.then(|| part.report(outputs))
}

impl Learn {
    fn draw(&self, report: &mut Report, own: &Report, base: &Report, outputs: Outputs) {
        let lesson = self.topic.lesson();
        let control = &lesson.controls[0];
        let answers = self.stops.answers(outputs);
        let twins = self.twins.as_ref().map(|twins| twins.answers(outputs));
        let mut stops = Vec::new();
        for Answered {
            place,
            link,
            report,
        } in &answers.points
        {
            let base = match &twins {
                Some(twins) => {
                    let twin = twins.points.iter().find(|twin| twin.place == *place);
                    twin.map(|twin| &*twin.report)
                }
                None => Some(base),
            };
            let value = control.number(link.text(control.key.any()));
            stops.extend(value.zip(base).map(|(value, base)| Sample {
                value,
                own: report,
                base,
                link: Some(link),
            }));
        }
        let key = self.figure.route.key(control.key.name);
        let value = key.and_then(|key| control.number(self.figure.text(key)));
        let here = value.map(|value| Sample {
            value,
            own,
            base,
            link: None,
        });
        for graph in lesson.graphs {
            let chart = graph.draw(&lesson.along, &stops, here.as_ref());
            report.charts.push(chart);
        }
    }
}

impl Study for Learn {
    type Inputs = Inputs;
    const PROSE: Prose = Prose {
        question: "Where do I start?",
        name: "Lessons",
        outline: Outline::NONE,
        introduction: "Short lessons that need no background. Play with the picture, make a guess, \
         see the answer, then reach a goal. Dotted words explain themselves when you press them.",
        leaves_out: None,
        example: "",
        presets: &[],
        method: &[],
    };

    fn plan(link: LinkTo<Inputs>, planner: &mut Planner) -> Result<Learn, Problem> {
        let topic = link.get(KEY.lesson)?;
        let lesson = topic.lesson();
        let figure = lesson.figure_for(&link);
        let headline = |figure: &Link| pages::of(figure).plan(figure, Priority::Headline);
        let mut include = |figure: &Link| match headline(figure) {
            Ok(plan) => Ok(planner.include(plan, &|_| ())),
            Err(mut problems) => Err(lesson.own_problem(figure, problems.swap_remove(0))),
        };
        let own = include(&figure)?;
        let base = match lesson.base {
            Base::Nothing => None,
            Base::First => Some(include(&lesson.scenario(0))?),
            Base::Twin(twin) => Some(include(&twin(&figure))?),
        };
        let control = &lesson.controls[0];
        let mut sweep = |change: fn(&Link) -> Link| {
            let stops = vec![Variation::of(control.key.any(), control.stop_texts())];
            let plan_point = |link: &_| headline(&change(&lesson.figure_for(link))).ok();
            Sweep::plan(planner, Priority::Detail, &link, stops, plan_point)
        };
        let stops = sweep(Link::clone);
        let twins = match lesson.base {
            Base::Twin(twin) => Some(sweep(twin)),
            Base::Nothing | Base::First => None,
        };
        Ok(Learn {
            link,
            topic,
            figure,
            own,
            base,
            stops,
            twins,
        })
    }

    fn report(&self, outputs: Outputs) -> Report {
        let mut report = Report::default();
        let own = finished(&self.own, outputs);
        let base = self.base.as_ref().map(|base| finished(base, outputs));
        let (Some(own), None | Some(Some(_))) = (&own, &base) else {
            return report;
        };
        let base = base.as_ref().and_then(Option::as_ref).unwrap_or(own);
        let lesson = self.topic.lesson();
        report.result("lesson", self.topic.word());
        report.result("goal", lesson.goal.text.replace(['[', ']'], ""));
        lesson.goal.judge(&mut report, own, base);
        report.result("full_page", self.figure.to_string());
        report.notes = lesson.unused(&self.link);
        self.draw(&mut report, own, base, outputs);
        report
    }
}
