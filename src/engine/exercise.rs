//! An exercise: which of a link's keys a student may change, and whether an answer meets its goal.

use super::plan::{Plan, Planner, Priority};
use super::requirement::Requirement;
use crate::link::{AnyKey, Link, Place, Problem};
use crate::quantity::{Kind, ResultUnit};
use crate::report::{Datum, Figure, Query, Report};
use crate::units::print::{self, quoted};

const SEED: &str = "seed";
const MOST_REQUIREMENTS: usize = 8;
/// Two spellings of one quantity, such as 1d and 24h, may differ by this share in rounding.
const ROUNDING: f64 = 1e-12;

/// Whether the page offers a key to a teacher as one that students may change.
pub fn can_be_free(key: &AnyKey) -> bool {
    key.name != SEED && key.place != Place::Hidden
}

fn has_same_value(key: &AnyKey, link: &Link, other: &Link) -> bool {
    match (link.number(key), other.number(key)) {
        (Some(own), Some(others)) if matches!(key.kind, crate::link::Kind::Quantity { .. }) => {
            (own - others).abs() <= ROUNDING * own.abs()
        }
        _ => link.tidy(key) == other.tidy(key),
    }
}

/// The keys that an exercise fixes, and that have another value in a link to the same page.
pub fn altered_keys(exercise: &Link, link: &Link) -> Vec<&'static AnyKey> {
    let mut keys = link.differing_keys(exercise);
    keys.retain(|key| {
        !exercise.exercise.free.contains(key) && !has_same_value(key, link, exercise)
    });
    keys
}

/// An exercise with the values that another link gives to its free keys.
pub fn with_free_values(exercise: &Link, values: &Link) -> Link {
    let mut link = exercise.clone();
    for key in &exercise.exercise.free {
        link = link.with_typed(key, values.text(key));
    }
    link
}

/// What an exercise asks a student to reach. It may be nothing, for an open question.
#[derive(Clone)]
pub struct Goal {
    pub requirements: Vec<Requirement>,
    text: String,
}

/// How an answer stands to one of a goal's requirements.
pub struct Standing<'a> {
    pub requirement: &'a Requirement,
    /// None if the answer has no such result.
    pub figure: Option<Figure>,
    pub is_met: bool,
}

fn goal_problem(text: &str, cause: impl std::fmt::Display) -> Problem {
    let message = format!("The goal is {}: {cause}.", quoted(text));
    Problem::new(Some("goal"), message)
}

impl Goal {
    /// The goal of a link, if the keys of its exercise make sense.
    pub fn of(link: &Link) -> Result<Goal, Problem> {
        let exercise = &link.exercise;
        if exercise.free.iter().any(|key| key.name == SEED) {
            let message = "The seed cannot be free, since a student could try seeds until a \
                           simulation happened to meet the goal.";
            return Err(Problem::new(Some("free"), message.into()));
        }
        let text = exercise.goal.clone();
        match Requirement::read_all(&text) {
            Ok(all) if all.len() > MOST_REQUIREMENTS => {
                let cause = format!("it has over {MOST_REQUIREMENTS} parts");
                Err(goal_problem(&text, cause))
            }
            Ok(requirements) => Ok(Goal { requirements, text }),
            Err(cause) => Err(goal_problem(&text, cause)),
        }
    }

    /// `report` must be of the headline alone, which is all that marking computes.
    pub fn standings(&self, report: &Report) -> Vec<Standing<'_>> {
        let standing = |requirement| Standing::of(requirement, report);
        self.requirements.iter().map(standing).collect()
    }

    /// Refuses a goal on a result that none of some answers has, which is most often misspelt. One
    /// that found no design has none of a design's results, so it shows nothing.
    pub fn check_against(&self, reports: &[&Report]) -> Result<(), Problem> {
        let Some(first) = reports.iter().find(|report| report.shortfall.is_none()) else {
            return Ok(());
        };
        for Requirement { key, .. } in &self.requirements {
            let has_it = |report: &&Report| {
                report.quantity(key).is_some() || report.get(key) == Some(&Datum::Null)
            };
            if !reports.iter().any(has_it) {
                let offered: Vec<&str> = first.named().map(|figure| &*figure.key).collect();
                let cause = format!(
                    "the answer has no number {}. It has: {}",
                    quoted(key),
                    if offered.is_empty() {
                        "none".into()
                    } else {
                        offered.join(", ")
                    }
                );
                return Err(goal_problem(&self.text, cause));
            }
        }
        Ok(())
    }
}

impl<'a> Standing<'a> {
    /// How an answer stands to a requirement.
    pub fn of(requirement: &'a Requirement, report: &Report) -> Standing<'a> {
        let figure = report.figure_at(&requirement.key);
        let result = figure.as_ref().map(|figure| figure.quantity);
        Standing {
            requirement,
            is_met: result.is_some_and(|result| requirement.is_met_by(result)),
            figure,
        }
    }

    /// What the result is called.
    pub fn label(&self) -> &str {
        match &self.figure {
            Some(figure) => figure.number_name.unwrap_or(&figure.label),
            None => &self.requirement.key,
        }
    }

    /// "Storage overhead: at most 30%".
    pub fn aim(&self) -> String {
        let unit = match &self.figure {
            Some(figure) => figure.quantity.unit(),
            None => ResultUnit::of_key(&self.requirement.key),
        };
        format!("{}: {}", self.label(), self.requirement.in_words(unit))
    }

    /// The result with its interval, or that there is none.
    pub fn reached(&self) -> String {
        match &self.figure {
            Some(figure) => figure.quantity.alone().cell(),
            None => "no value".into(),
        }
    }

    /// A sentence on why the result does not settle the requirement, if it does not.
    pub fn doubt(&self) -> Option<String> {
        let result = self.figure.as_ref()?.quantity;
        let cause = match result.kind() {
            kind if kind.is_bound() && !self.is_met => {
                "is only a bound, which does not show that the goal is met"
            }
            Kind::NotSeen if !self.is_met => "was not seen, in too small a sample to show more",
            _ if !result.has_converged() => "comes from a simulation that has not converged",
            _ if self.requirement.is_close_to(result) => {
                "is so near its limit that another seed could fall on the other side"
            }
            _ => return None,
        };
        Some(format!("“{}” {cause}.", self.label()))
    }
}

/// "The goal is met.", or which parts of it are not.
fn outcome(standings: &[Standing]) -> String {
    let missed = standings.iter().filter(|standing| !standing.is_met);
    let missed: Vec<String> = missed.map(|own| format!("“{}”", own.aim())).collect();
    match missed.is_empty() {
        true => "The goal is met.".into(),
        false => format!("The goal is missed on {}.", print::list(missed)),
    }
}

fn judge(goal: &Goal, headline: &Report, report: &mut Report) {
    if let Err(problem) = goal.check_against(&[headline]) {
        let answers = Vec::new();
        report.query.get_or_insert(Query { problem, answers });
        return;
    }
    let standings = goal.standings(headline);
    report.sentence = format!("{} {}", outcome(&standings), report.sentence);
    report
        .notes
        .extend(standings.iter().filter_map(Standing::doubt));
    let is_met = standings.iter().all(|standing| standing.is_met);
    report.result("goal_met", Datum::Flag(is_met));
}

/// Adds to an exercise's plan whether its goal is met. `headline` is the plan of its own values.
pub(super) fn with_goal(whole: Plan, headline: Plan, goal: Goal) -> Plan {
    let mut planner = Planner::new(Priority::Detail);
    let whole = planner.include(whole, &|_| ());
    let headline = planner.include(headline, &|_| ());
    planner.finish(move |outputs| {
        let mut report = whole.report(outputs);
        if headline.is_finished(outputs) {
            judge(&goal, &headline.report(outputs), &mut report);
        }
        report
    })
}
