//! The hooks that turn a link into a plan, and a plan into the best report there is so far.

use super::pool::{self, Subscription};
use crate::engine::message::Failure;
use crate::engine::schedule::{Demand, Outcome};
use crate::engine::{Outputs, Plan, Priority, Request, Task};
use crate::link::{AnyKey, Link, Problem};
use crate::pages;
use crate::report::Report;
use std::rc::Rc;
use yew::prelude::*;

/// A link with its plan, or with the reasons it has none.
#[derive(Clone)]
pub struct Planned {
    pub link: Link,
    plan: Rc<Result<Plan, Vec<Problem>>>,
}

impl PartialEq for Planned {
    fn eq(&self, other: &Planned) -> bool {
        Rc::ptr_eq(&self.plan, &other.plan)
    }
}

impl Planned {
    /// A plan that does more than answer one link.
    pub fn new(link: Link, plan: Result<Plan, Vec<Problem>>) -> Planned {
        let plan = Rc::new(plan);
        Planned { link, plan }
    }

    fn plan(&self) -> Option<&Plan> {
        (*self.plan).as_ref().ok()
    }

    /// Why the link has no plan. There are none if it has one.
    pub fn problems(&self) -> &[Problem] {
        match &*self.plan {
            Ok(_) => &[],
            Err(problems) => problems,
        }
    }

    /// The first of those that belongs to a key.
    pub fn problem_with(&self, key: &AnyKey) -> Option<&Problem> {
        self.problems()
            .iter()
            .find(|problem| problem.key == Some(key.name))
    }

    /// Those with a key that is none of the page's own.
    pub fn sweep_problems(&self) -> impl Iterator<Item = &Problem> {
        let is_foreign = |name: &str| self.link.route.key(name).is_none();
        self.problems()
            .iter()
            .filter(move |problem| problem.key.is_some_and(is_foreign))
    }
}

/// `unread` are the problems with the address itself, which keep its values from being trusted.
#[hook]
pub fn use_plan(link: &Link, unread: &[Problem]) -> Planned {
    let plan = use_memo((link.clone(), unread.to_vec()), |(link, unread)| {
        if unread.is_empty() {
            pages::plan(link)
        } else {
            Err([unread.clone(), link.problems()].concat())
        }
    });
    Planned {
        link: link.clone(),
        plan,
    }
}

/// For a link of which only the numbers are wanted.
#[hook]
pub fn use_headline_plan(link: &Link) -> Planned {
    let plan = use_memo(link.clone(), |link| {
        pages::plan_to(link, Priority::Headline)
    });
    Planned {
        link: link.clone(),
        plan,
    }
}

pub struct Solving {
    pub report: Rc<Report>,
    /// The link that the report answers.
    pub source: Link,
    /// The report is of an earlier link.
    pub stale: bool,
    /// The charts that are still those of an earlier link.
    pub stale_charts: Vec<&'static str>,
    /// The finished share, while work is going on.
    pub progress: Option<f64>,
    pub stopped: bool,
    /// The report is of this link, and its headline results will not change.
    pub headline_is_final: bool,
    pub failure: Option<Failure>,
    pub set_stopped: Callback<bool>,
}

fn finished_share(requests: &[Request], outcomes: &[Outcome]) -> f64 {
    // Details are many and quick, so they count for little.
    let weight = |request: &Request| if request.is_headline() { 20.0 } else { 1.0 };
    let weights = requests.iter().map(weight);
    let done = weights
        .clone()
        .zip(outcomes)
        .map(|(weight, outcome)| weight * outcome.share);
    done.sum::<f64>() / weights.sum::<f64>()
}

/// Puts an earlier report's charts in place of those that are still empty, and names them.
fn fill_from(report: &mut Report, earlier: &Report) -> Vec<&'static str> {
    let mut filled = Vec::new();
    for chart in report.charts.iter_mut().filter(|chart| chart.is_empty()) {
        if let Some(earlier) = earlier.charts.iter().find(|earlier| earlier.id == chart.id) {
            *chart = earlier.clone();
            filled.push(chart.id);
        }
    }
    filled
}

/// Has one task solved apart from any plan. None until it is finished.
#[hook]
pub fn use_output<T>(task: &T) -> Rc<Option<Result<T::Output, Failure>>>
where
    T: Task,
    T::Output: 'static,
{
    let update = use_force_update();
    let subscription = use_memo((), |()| Subscription::new());
    let request = Request::new(Priority::Headline, task);
    use_effect_with(request.clone(), move |request| {
        let demand = Demand {
            requests: vec![request.clone()],
            stopped: false,
        };
        subscription.renew(demand, Callback::from(move |()| update.force_update()));
    });
    let outcome = pool::outcome(&request);
    use_memo((request, outcome.finished), |(_, is_finished)| {
        let bytes = outcome.output.as_deref();
        let output = bytes.and_then(|bytes| postcard::from_bytes(bytes).ok());
        is_finished.then(|| output.ok_or(outcome.failure.unwrap_or(Failure::Crashed)))
    })
}

/// Has a plan solved, and gives the best report so far. The last stays until there is a new one.
#[hook]
pub fn use_solving(planned: &Planned) -> Solving {
    use_solving_unless(planned, false)
}

/// The same, for a plan whose work stops with another's.
#[hook]
pub fn use_solving_unless(planned: &Planned, is_stopped: bool) -> Solving {
    let update = use_force_update();
    let subscription = use_memo((), |()| Subscription::new());
    let stopped_at = use_state(|| None::<Planned>);
    let shown = use_mut_ref(|| (Rc::new(Report::default()), planned.link.clone()));
    let stopped = is_stopped || stopped_at.as_ref() == Some(planned);
    let requests = planned.plan().map_or(&[][..], |plan| &plan.requests);
    let demand = Demand {
        requests: requests.to_vec(),
        stopped,
    };
    use_effect_with((planned.clone(), stopped), move |_| {
        subscription.renew(demand, Callback::from(move |()| update.force_update()));
    });

    let outcomes: Vec<Outcome> = requests.iter().map(pool::outcome).collect();
    let unfinished = outcomes.iter().any(|outcome| !outcome.finished);
    let outputs: Vec<_> = outcomes.iter().map(Outcome::received).collect();
    let report = planned.plan().map(|plan| plan.report(Outputs(&outputs)));
    let mut report = report.unwrap_or_default();
    let mut failure = None;
    let mut headline_is_finished = true;
    for (request, outcome) in requests.iter().zip(&outcomes) {
        headline_is_finished &= outcome.finished || !request.is_headline();
        if let Some(cause) = &outcome.failure
            && !request.excuse(cause, &mut report)
        {
            failure = Some(cause.clone());
        }
    }
    let stale = report.sentence.is_empty();
    let mut stale_charts = Vec::new();
    if !stale {
        if unfinished {
            stale_charts = fill_from(&mut report, &shown.borrow().0);
        }
        *shown.borrow_mut() = (Rc::new(report), planned.link.clone());
    }

    let (report, source) = shown.borrow().clone();
    let planned = planned.clone();
    Solving {
        report,
        source,
        stale,
        stale_charts,
        progress: (unfinished && !stopped).then(|| finished_share(requests, &outcomes)),
        stopped: stopped && unfinished,
        headline_is_final: !stale && headline_is_finished,
        failure,
        set_stopped: Callback::from(move |stop: bool| {
            stopped_at.set(stop.then(|| planned.clone()))
        }),
    }
}
