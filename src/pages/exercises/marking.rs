//! Marks a class's hand-ins against the teacher's own link.

use super::hand_ins::{self, HandIn};
use crate::engine::each::plan_each;
use crate::engine::exercise::{Goal, Standing, altered_keys, with_free_values};
use crate::engine::{Plan, Priority};
use crate::link::{AnyKey, Choice, Link, Problem, choices};
use crate::pages::{self, front};
use crate::quantity::{self, Kind, Quantity};
use crate::report::Report;
use crate::units::print::{self, quoted};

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

/// A student's words on one line, with nothing that could steer a terminal.
fn on_one_line(text: &str) -> String {
    text.replace(char::is_control, " ").trim().into()
}

/// The distinct sets of values that have to be solved. The teacher's own comes first.
struct Scenarios(Vec<(Link, Plan)>, Vec<String>);

impl Scenarios {
    fn place_of(&mut self, link: &Link) -> Result<usize, Vec<Problem>> {
        let scenario = link.scenario();
        let text = scenario.to_string();
        if let Some(place) = self.1.iter().position(|known| *known == text) {
            return Ok(place);
        }
        let plan = pages::of(link).plan(&scenario, Priority::Headline)?;
        self.0.push((scenario, plan));
        self.1.push(text);
        Ok(self.0.len() - 1)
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
        let mut scenarios = Scenarios(Vec::new(), Vec::new());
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
        let plan = plan_each(scenarios.0, &free_values);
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

    /// The marks for a spreadsheet: keys as headings, and every digit.
    pub fn rows_for_programs(&self, marks: &[Mark]) -> Vec<Vec<String>> {
        let results: Vec<String> = self
            .goal
            .requirements
            .iter()
            .map(|own| own.key.clone())
            .collect();
        let mut header = vec!["name".into(), "verdict".into()];
        for key in &self.exercise.exercise.free {
            let is_a_result = results.iter().any(|result| result == key.name);
            header.push(format!(
                "{}{}",
                if is_a_result { "input." } else { "" },
                key.name
            ));
        }
        let columns = self.distinct_results();
        header.extend(columns.iter().map(|&column| results[column].clone()));
        header.extend(["explanation", "remark", "link"].map(String::from));
        let mut rows = vec![header];
        for mark in marks {
            let digits = |&column: &usize| {
                let value = mark.result(column).and_then(Quantity::value);
                value.map(print::exact).unwrap_or_default()
            };
            let mut remarks = mark.remarks.clone();
            for &column in &columns {
                let inexact = mark
                    .result(column)
                    .filter(|result| result.kind() != Kind::Exact);
                remarks.extend(
                    inexact.map(|result| format!("{} is {}.", results[column], result.cell())),
                );
            }
            let mut row = self.row(mark, columns.iter().map(digits).collect(), &remarks);
            row.push(on_one_line(&mark.entry.text));
            rows.push(row);
        }
        rows
    }

    /// The same for the page: the form's words as headings, and rounded results.
    pub fn rows_for_people(&self, marks: &[Mark]) -> Vec<Vec<String>> {
        let mut header = vec!["Name".into(), "Verdict".into()];
        header.extend(
            self.exercise
                .exercise
                .free
                .iter()
                .map(|key| key.label.to_string()),
        );
        let mut results = vec![Vec::new(); marks.len()];
        for column in self.distinct_results() {
            let mut standings = marks.iter().filter_map(|mark| mark.standings.get(column));
            let named = standings.find(|standing| standing.figure.is_some());
            header.push(
                named
                    .map_or(&*self.goal.requirements[column].key, Standing::label)
                    .into(),
            );
            let mut known: Vec<Quantity> = marks
                .iter()
                .filter_map(|mark| mark.result(column))
                .collect();
            quantity::align(&mut known);
            let mut known = known.into_iter();
            for (mark, cells) in marks.iter().zip(&mut results) {
                let result = mark.result(column).and_then(|_| known.next());
                cells.push(result.map(Quantity::cell).unwrap_or_default());
            }
        }
        header.extend(["Explanation", "Remark"].map(String::from));
        let row = |(mark, results): (&Mark, Vec<String>)| self.row(mark, results, &mark.remarks);
        std::iter::once(header)
            .chain(marks.iter().zip(results).map(row))
            .collect()
    }

    /// The places of the goal's requirements, without those on a result that an earlier one has.
    fn distinct_results(&self) -> Vec<usize> {
        let all = &self.goal.requirements;
        let is_first = |&place: &usize| all[..place].iter().all(|own| own.key != all[place].key);
        (0..all.len()).filter(is_first).collect()
    }

    fn row(&self, mark: &Mark, results: Vec<String>, remarks: &[String]) -> Vec<String> {
        let link = mark.entry.link.as_ref();
        let mut row = vec![
            on_one_line(&mark.entry.name),
            mark.verdict.map_or("…", Verdict::word).into(),
        ];
        for key in &self.exercise.exercise.free {
            row.push(on_one_line(link.map_or("", |link| link.tidy(key))));
        }
        row.extend(results);
        row.push(on_one_line(link.map_or("", |link| &link.exercise.why)));
        row.push(on_one_line(&remarks.join(" ")));
        row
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

    fn result(&self, requirement: usize) -> Option<Quantity> {
        Some(self.standings.get(requirement)?.figure.as_ref()?.quantity)
    }
}

/// "Of 60 hand-ins, 41 met the goal and 19 missed it."
pub fn tally(marks: &[Mark]) -> String {
    let count =
        |verdict: Option<Verdict>| marks.iter().filter(|mark| mark.verdict == verdict).count();
    let mut parts = Vec::new();
    for &verdict in Verdict::ALL {
        parts.push((count(Some(verdict)), verdict.label()));
    }
    parts.push((count(None), "must still be worked out"));
    parts.retain(|(count, _)| *count > 0);
    let parts = parts
        .iter()
        .map(|(count, words)| format!("{count} {words}"));
    let noun = if marks.len() == 1 {
        "hand-in"
    } else {
        "hand-ins"
    };
    format!(
        "Of {} {noun}, {}.",
        marks.len(),
        print::list(parts.collect())
    )
}
