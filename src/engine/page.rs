//! What a page implements, and what the rest of the site sees of it.

use super::exercise::{Goal, with_goal};
use super::pins::with_pins;
use super::plan::{Outputs, Plan, Planner, Priority};
use super::sweep::with_sweep;
use crate::link::{Link, LinkTo, PageInputs, Problem, Route, Teacher};
use crate::report::Report;
use crate::report::outline::Outline;

/// One link of a page, checked and cut into tasks. It holds the tickets for their outputs.
pub trait Study: Sized + 'static {
    /// The page's keys, from [`keys!`](crate::link::keys).
    type Inputs: PageInputs;
    const PROSE: Prose;

    /// Checks what spans several keys, and asks for every task that the report needs.
    ///
    /// Each value is already valid alone. This runs on the page's own thread at every keystroke,
    /// so it must be quick: it judges the size of the work without allocating for it, and never
    /// calls a solver.
    ///
    /// # Errors
    /// If the values do not fit together or the work is past a limit. The problem names the key
    /// to change.
    fn plan(link: LinkTo<Self::Inputs>, planner: &mut Planner) -> Result<Self, Problem>;

    /// Writes the answer from the outputs that have arrived.
    ///
    /// It is called again as more come, so any output may be missing or partial. The sentence
    /// stays empty until there is something to show, and the page keeps the last answer till then.
    fn report(&self, outputs: Outputs) -> Report;
}

/// What a page says whatever its link.
#[derive(Debug)]
pub struct Prose {
    /// The question it answers, which is its title.
    pub question: &'static str,
    /// In a word or two, for the navigation.
    pub name: &'static str,
    pub outline: Outline,
    pub introduction: &'static str,
    /// For a source's own model, what the planning pages have and it lacks. It follows "This model
    /// leaves out".
    pub leaves_out: Option<&'static str>,
    /// What the navigation opens, as `key=value` pairs. The keys' own defaults can never change.
    pub example: &'static str,
    pub presets: &'static [Preset],
    /// "How this is computed".
    pub method: &'static [Passage],
}

#[derive(Debug)]
pub enum Passage {
    Text(&'static str),
    Formula(&'static str),
    Source(&'static str),
}

/// A shortcut that fills in some fields. Links hold the values, never the name.
#[derive(Debug)]
pub struct Preset {
    pub group: &'static str,
    pub name: &'static str,
    /// `key=value` pairs joined by `&`.
    pub values: &'static str,
    /// Where the values come from, and which are assumptions.
    pub source: &'static str,
}

/// A [`Study`] with its type left out.
#[derive(Debug)]
pub struct Page {
    pub route: &'static Route,
    pub prose: Prose,
    plan_scenario: fn(&Link, Priority) -> Result<Plan, Problem>,
}

impl PartialEq for Page {
    fn eq(&self, other: &Page) -> bool {
        self.route == other.route
    }
}

impl Page {
    /// The page that a study answers.
    pub const fn of<S: Study>() -> Page {
        Page {
            route: S::Inputs::ROUTE,
            prose: S::PROSE,
            plan_scenario: plan_scenario::<S>,
        }
    }

    /// The link that the navigation opens.
    pub fn example(&self) -> Link {
        let example = Link::defaults(self.route).with_pairs(self.prose.example);
        example.expect("a page's example has only its own keys")
    }

    /// Plans one of this page's links, with its pins, its sweep and its goal. Tasks that are less
    /// urgent than `depth` are left out.
    pub fn plan(&self, link: &Link, depth: Priority) -> Result<Plan, Vec<Problem>> {
        let whole = self.plan_with_sweep(link, depth)?;
        // A goal that is still being typed must not take the answer away.
        if link.exercise.teacher == Some(Teacher::Making) {
            return Ok(whole);
        }
        let goal = Goal::of(link).map_err(|problem| vec![problem])?;
        if goal.requirements.is_empty() {
            return Ok(whole);
        }
        let headline = self.plan_with_pins(&link.scenario(), Priority::Headline)?;
        Ok(with_goal(whole, headline, goal))
    }

    fn plan_with_sweep(&self, link: &Link, depth: Priority) -> Result<Plan, Vec<Problem>> {
        let own = self.plan_with_pins(link, depth);
        if !link.sweep.is_set() {
            return own;
        }
        with_sweep(own, link, &|point| {
            (self.plan_scenario)(point, Priority::Headline)
        })
    }

    /// Whether a link's own values fit together and are within the limits.
    pub fn accepts(&self, link: &Link) -> bool {
        self.plan(&link.scenario(), Priority::Headline).is_ok()
    }

    fn plan_with_pins(&self, link: &Link, depth: Priority) -> Result<Plan, Vec<Problem>> {
        let problems = link.problems();
        if !problems.is_empty() {
            return Err(problems);
        }
        let plan = (self.plan_scenario)(link, depth).map_err(|problem| vec![problem])?;
        if link.pins.is_empty() {
            return Ok(plan);
        }
        with_pins(plan, link, &|pin| {
            self.plan(pin, depth.min(Priority::Compared))
        })
    }
}

fn plan_scenario<S: Study>(link: &Link, depth: Priority) -> Result<Plan, Problem> {
    let whole = link.clone();
    let link = link.to().expect("a page is given only its own links");
    let mut planner = Planner::new(depth);
    let study = S::plan(link, &mut planner)?;
    Ok(planner.finish(move |outputs| {
        let mut report = study.report(outputs);
        apply_common_keys(&mut report, &whole);
        report
    }))
}

/// Does what the keys of every page ask: puts charts first, and passes on the user's words.
fn apply_common_keys(report: &mut Report, link: &Link) {
    for chart in &mut report.charts {
        chart.leads = link.show.iter().any(|name| name == chart.id);
    }
    for action in &mut report.actions {
        if action.link.name.is_empty() {
            action.link.name.clone_from(&link.name);
        }
        action.link.title.clone_from(&link.title);
        if action.link.route == link.route {
            action.link.exercise.clone_from(&link.exercise);
        } else if link.exercise.is_set() {
            action.left_behind.push("the exercise".into());
        }
    }
    let name = link.name.trim();
    if !name.is_empty() {
        report.result("name", name);
    }
}

/// The plan of a link's headline, for a point of one of its page's own charts.
pub fn headline_of<S: Study>(link: &LinkTo<S::Inputs>) -> Option<Plan> {
    plan_scenario::<S>(link.any(), Priority::Headline).ok()
}
