//! Several links answered as one plan, so that they share their tasks and the cores.

use super::plan::{Outputs, Part, Plan, Planner, Priority, Request};
use crate::link::Link;
use crate::report::Report;
use std::cell::OnceCell;
use std::rc::Rc;

struct Member {
    link: Link,
    part: Part,
    /// Hundreds of reports are too slow to write at every redraw.
    finished: OnceCell<Rc<Report>>,
}

impl Member {
    fn report(&self, outputs: Outputs) -> Rc<Report> {
        if self.finished.get().is_none() && !self.part.is_finished(outputs) {
            return Rc::default();
        }
        let write = || Report {
            charts: Vec::new(),
            tables: Vec::new(),
            ..self.part.report(outputs)
        };
        self.finished.get_or_init(|| write().into()).clone()
    }
}

/// A plan whose report has each link's own in [`Report::sweep`], in order. That is empty until the
/// link is finished, and stays so if it fails. `describe` names a link in the note on its failure.
pub fn plan_each(plans: Vec<(Link, Plan)>, describe: &dyn Fn(&Link) -> String) -> Plan {
    let mut planner = Planner::new(Priority::Headline);
    let mut members = Vec::new();
    for (link, plan) in plans {
        let name: Rc<str> = describe(&link).into();
        let name_it = |request: &mut Request| request.point = Some(name.clone());
        members.push(Member {
            link,
            part: planner.include(plan, &name_it),
            finished: OnceCell::new(),
        });
    }
    planner.finish(move |outputs| {
        let answer = |member: &Member| (member.link.clone(), member.report(outputs));
        Report {
            sentence: format!("{} links are answered.", members.len()),
            sweep: members.iter().map(answer).collect(),
            ..Report::default()
        }
    })
}
