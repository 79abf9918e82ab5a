//! Marks a class's hand-ins against the teacher's own link.

mod tables;

pub use tables::tally;

use super::hand_ins::{self, HandIn};
use crate::engine::each::plan_each;
use crate::engine::exercise::{Goal, Standing, altered_keys, with_free_values};
use crate::engine::{Plan, Priority};
use crate::link::{AnyKey, Link, Problem, choices};
use crate::pages::{self, front};
use crate::report::Report;
use crate::units::print::quoted;

choices! {
    pub enum Verdict {
        Met => "met", "met the goal";
        Missed => "missed", "missed it";
        Altered => "altered", "changed a value that is fixed";
        Invalid => "invalid", "could not be marked";
    }
}

/// What is known of a hand-in before anything is solved.
struct Entry {
    name: String,
    text: String,
    /// None unless it is a link to the exercise's page.
    link: Option<Link>,
    /// Which of the plan's scenarios decides it, or its verdict.
    scenario: Result<usize, Verdict>,
    remarks: Vec<String>,
}

/// An exercise with its hand-ins.
pub struct Marking {
    exercise: Link,
    goal: Goal,
    entries: Vec<Entry>,
}

/// One hand-in, as far as it is marked.
pub struct Mark<'a> {
    entry: &'a Entry,
    /// None while it is being solved.
    pub verdict: Option<Verdict>,
    standings: Vec<Standing<'a>>,
    remarks: Vec<String>,
}

fn sentences(problems: &[Problem]) -> String {
    let messages: Vec<&str> = problems.iter().map(|problem| &*problem.message).collect();
    messages.join(" ")
}

/// Whether a text would open the front page, or is blank. As a link it would stand for the first page.
fn names_no_page(text: &str) -> bool {
    match text.split_once('#') {
        Some((_, fragment)) => front::is_at(fragment.trim()),
        None => text.trim().is_empty() || (text.contains("://") && !text.contains(['=', '%'])),
    }
}

/// The distinct sets of values that have to be solved. The teacher's own comes first.
#[derive(Default)]
struct Scenarios {
    plans: Vec<(Link, Plan)>,
    /// Their links as text, which are quicker to compare.
    texts: Vec<String>,
}

impl Scenarios {
    fn place_of(&mut self, link: &Link) -> Result<usize, Vec<Problem>> {
        let scenario = link.scenario();
        let text = scenario.to_string();
        if let Some(place) = self.texts.iter().position(|known| *known == text) {
            return Ok(place);
        }
        let plan = pages::of(link).plan(&scenario, Priority::Headline)?;
        self.plans.push((scenario, plan));
        self.texts.push(text);
        Ok(self.plans.len() - 1)
    }
}

impl Entry {
    fn read(hand_in: HandIn, exercise: &Link, scenarios: &mut Scenarios) -> Entry {
        let (link, unread) = pages::read(&hand_in.link);
        let signed = match link.exercise.student.as_str() {
            "" if link.name != exercise.name => link.name.clone(),
            student => student.into(),
        };
        let mut remarks = Vec::new();
        if !hand_in.name.is_empty() && !signed.is_empty() && hand_in.name != signed {
            remarks.push(format!("The link is signed {}.", quoted(&signed)));
        }
        let is_readable = unread.is_empty() && !names_no_page(&hand_in.link);
        let scenario = match is_readable {
            true => Entry::place(&link, exercise, scenarios),
            false if unread.is_empty() => {
                Err((Verdict::Invalid, "There is no link to a page.".into()))
            }
            false => Err((Verdict::Invalid, sentences(&unread))),
        };
        let own = &link.exercise;
        if scenario.is_ok() && !own.goal.is_empty() && own.goal != exercise.exercise.goal {
            remarks.push("The link has another goal, which does not count.".into());
        }
        Entry {
            name: if hand_in.name.is_empty() {
                signed
            } else {
                hand_in.name
            },
            text: hand_in.link,
            link: (is_readable && link.route == exercise.route).then_some(link),
            scenario: scenario.map_err(|(verdict, why)| {
                remarks.insert(0, why);
                verdict
            }),
            remarks,
        }
    }

    /// Where a link's values are among those to solve, or else its verdict and the reason.
    fn place(
        link: &Link,
        exercise: &Link,
        scenarios: &mut Scenarios,
    ) -> Result<usize, (Verdict, String)> {
        if link.route != exercise.route {
            let (own, wanted) = (link.route.name, exercise.route.name);
            let why = format!("The link is to #/{own}, and the exercise is on #/{wanted}.");
            return Err((Verdict::Invalid, why));
        }
        let problems = link.problems();
        if !problems.is_empty() {
            return Err((Verdict::Invalid, sentences(&problems)));
        }
        let change = |key: &AnyKey| {
            let [own, set] = [link, exercise].map(|link| quoted(link.tidy(key)));
            format!("{} is {own}, and the exercise has {set}.", key.name)
        };
        let changes: Vec<String> = altered_keys(exercise, link)
            .into_iter()
            .map(change)
            .collect();
        if !changes.is_empty() {
            let mut why = changes.join(" ");
            if link.exercise.goal.is_empty() {
                why += " The link has no goal, so it may only have been cut off.";
            }
            return Err((Verdict::Altered, why));
        }
        let place = scenarios.place_of(&with_free_values(exercise, link));
        place.map_err(|problems| (Verdict::Invalid, sentences(&problems)))
    }
}

impl Marking {
    /// Reads an exercise's link and its hand-ins, and plans all that marking them needs.
    pub fn plan(exercise: &str, hand_ins: &str) -> Result<(Marking, Plan), Problem> {
        let at_fault = |problems: Vec<Problem>| {
            Problem::general(format!(
                "The exercise’s link is at fault. {}",
                sentences(&problems)
            ))
        };
        let exercise = pages::parse(exercise).map_err(at_fault)?;
        if exercise.exercise.is_handed_in() {
            return Err(Problem::general(
                "The exercise’s link is a student’s hand-in, whose fixed values and goal may have \
                 been changed. Give your own link, as the students got it.",
            ));
        }
        let goal = Goal::of(&exercise)?;
        if goal.requirements.is_empty() {
            return Err(Problem::general(
                "The exercise’s link has no goal, so there is nothing to mark. Give the link that \
                 the students got.",
            ));
        }
        let mut scenarios = Scenarios::default();
        scenarios.place_of(&exercise).map_err(at_fault)?;
        let mut entries = Vec::new();
        for hand_in in hand_ins::read(hand_ins).map_err(Problem::general)? {
            entries.push(Entry::read(hand_in, &exercise, &mut scenarios));
        }
        let free_values = |link: &Link| {
            let pair = |key: &&AnyKey| format!("{}={}", key.name, link.tidy(key));
            let pairs: Vec<String> = exercise.exercise.free.iter().map(pair).collect();
            pairs.join(", ")
        };
        let plan = plan_each(scenarios.plans, &free_values);
        Ok((
            Marking {
                exercise,
                goal,
                entries,
            },
            plan,
        ))
    }

    /// Each hand-in's mark, from the report of its plan. Once the work `is_over`, a hand-in that has
    /// no answer never will.
    ///
    /// # Errors
    /// If the goal is on a result that no answer has.
    pub fn marks(&self, report: &Report, is_over: bool) -> Result<Vec<Mark<'_>>, Problem> {
        let answers: Vec<&Report> = report.sweep.iter().map(|(_, own)| &**own).collect();
        if is_over {
            let mut answered = answers.clone();
            answered.retain(|answer| !answer.results.is_empty());
            self.goal.check_against(&answered)?;
        }
        let mut marks = Vec::new();
        for entry in &self.entries {
            let mut mark = Mark {
                entry,
                verdict: entry.scenario.err(),
                standings: Vec::new(),
                remarks: entry.remarks.clone(),
            };
            if let Ok(place) = entry.scenario {
                mark.judge(&self.goal, answers[place], is_over);
            }
            marks.push(mark);
        }
        Ok(marks)
    }
}

impl<'a> Mark<'a> {
    fn judge(&mut self, goal: &'a Goal, answer: &Report, is_over: bool) {
        if let Some(query) = &answer.query {
            self.verdict = Some(Verdict::Invalid);
            self.remarks.push(query.problem.message.clone());
        } else if !answer.sentence.is_empty() {
            self.standings = goal.standings(answer);
            let is_met = self.standings.iter().all(|standing| standing.is_met);
            self.verdict = Some(if is_met {
                Verdict::Met
            } else {
                Verdict::Missed
            });
            self.remarks
                .extend(answer.shortfall.map(|words| format!("{words}.")));
            self.remarks
                .extend(self.standings.iter().filter_map(Standing::doubt));
        } else if is_over {
            self.verdict = Some(Verdict::Invalid);
            self.remarks
                .push("The solver has no answer for these values.".into());
        }
    }
}
