//! Adds the sweep that a link asks for to its answer.

use super::answers::{Answered, Answers};
use super::request::{Request, problem};
use super::sentence::sentence;
use super::{Sweep, charts, in_words, table};
use crate::engine::plan::{Outputs, Plan, Planner, Priority};
use crate::link::{Link, Problem, SweepText, Variation};
use crate::quantity::{Kind, Quantity};
use crate::report::{Action, Datum, Figure, Query, Report};
use crate::units::print::quoted;

struct Asked {
    link: Link,
    request: Request,
    sweep: Sweep,
    /// Found once, since a report is written at every redraw and this reads every point's link.
    doubtful_reading: Option<String>,
}

/// A note on the first value that may have been misread, of those that only the sweep has.
fn doubtful_reading(link: &Link, sweep: &Sweep) -> Option<String> {
    let known = link.doubtful_readings();
    let points = sweep.points.iter();
    let mut readings = points.flat_map(|point| point.link.doubtful_readings());
    let reading = readings.find(|reading| !known.contains(reading))?;
    Some(format!("In the sweep, {reading}"))
}

/// The first headline number that a chart can show whole, and that changes along the sweep. Failing
/// that, the first that has any value.
fn usual_plot(answers: &Answers) -> Option<Vec<String>> {
    let reports = || answers.points.iter().map(|point| &point.report);
    let model = reports()
        .find(|report| report.shortfall.is_none())
        .or(reports().next())?;
    let has_values = |key: &&String| {
        let results = answers.quantities(key);
        results.iter().any(|result| result.kind() != Kind::Unknown)
    };
    let changes = |key: &&String| {
        let results = answers.quantities(key);
        let differs = |result: &Quantity| result.value() != results[0].value();
        results.len() < answers.points.len() || results.iter().any(differs)
    };
    let numbers = model
        .figures
        .iter()
        .filter(|figure| figure.number_name.is_none());
    let keys = || numbers.clone().map(|figure| &figure.key);
    let chosen = keys()
        .find(changes)
        .or(keys().find(has_values))
        .or(keys().next());
    chosen.map(|key| vec![key.clone()])
}

/// The results that are drawn, after those that only a table can show, such as a design.
fn tabled_keys(answers: &Answers, plots: &[Vec<String>]) -> Vec<String> {
    let mut keys = plots.concat();
    for figure in answers
        .points
        .iter()
        .flat_map(|point| &point.report.figures)
    {
        if figure.number_name.is_some() && !keys.contains(&figure.key) {
            keys.insert(0, figure.key.clone());
        }
    }
    keys
}

impl Asked {
    /// "parity=4, repair_at=1", as the form has them.
    fn own_place(&self) -> String {
        let pair = |variation: &Variation| match self.link.tidy(variation.key) {
            "" => format!("no {}", variation.key.name),
            text => format!("{}={text}", variation.key.name),
        };
        self.request
            .variations
            .iter()
            .map(pair)
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// Asks about a result that no point has.
    fn query(&self, answers: &Answers) -> Option<Query> {
        let first = &answers.points.first()?.report;
        let text = &self.link.sweep;
        let plotted = self
            .request
            .plots
            .iter()
            .flatten()
            .map(|key| ("plot", &text.plot, key));
        let required = self
            .request
            .requirements
            .iter()
            .map(|requirement| ("meet", &text.meet, &requirement.key));
        let is_known = |key: &str| {
            let mut found = answers
                .points
                .iter()
                .filter_map(|point| point.report.get(key));
            found.any(|datum| matches!(datum, Datum::Number(_) | Datum::Result(_) | Datum::Null))
        };
        let (name, typed, key) = plotted.chain(required).find(|(_, _, key)| !is_known(key))?;
        let offered: Vec<&str> = first.named().map(|figure| &*figure.key).collect();
        let cause = format!(
            "no point has a number {}. They have: {}",
            quoted(key),
            offered.join(", ")
        );
        let answer = |Figure { key, .. }: &Figure| {
            let plot = SweepText {
                plot: key.into(),
                ..text.clone()
            };
            Action::new(answers.label(key), &self.link.with_sweep(plot))
        };
        Some(Query {
            problem: problem(name, typed, cause),
            answers: first
                .named()
                .filter(|_| name == "plot")
                .map(answer)
                .collect(),
        })
    }

    fn notes(&self, report: &mut Report, answers: &Answers) {
        let Sweep {
            variations,
            points,
            refused,
        } = &self.sweep;
        if let Some((place, reason)) = refused.first() {
            let all = points.len() + refused.len();
            let place = in_words(variations, place);
            report.note(match refused.len() {
                1 => format!("The point at {place} is left out. {reason}"),
                count => format!(
                    "{count} of the {all} points are left out. The first is at \
                 {place}, where {reason}"
                ),
            });
        }
        for key in variations.iter().map(|variation| variation.key) {
            let reasons: Option<Vec<_>> = points
                .iter()
                .map(|point| (key.why_unused)(&point.link))
                .collect();
            if let Some(reason) = reasons.unwrap_or_default().first() {
                report.note(format!(
                    "Varying {} has no effect here: {reason}.",
                    key.name
                ));
            }
        }
        report.notes.extend(self.doubtful_reading.clone());
        let own_note = |point: &Answered| {
            let note = point
                .report
                .caveats()
                .into_iter()
                .find(|note| !report.caveats().contains(note))?;
            Some(format!("At {}: {note}", in_words(variations, point.place)))
        };
        let others: Vec<String> = answers.points.iter().filter_map(own_note).collect();
        match &others[..] {
            [] => {}
            [only] => report.note(only),
            [first, ..] => report.note(format!(
                "{} points have notes of their own. {first}",
                others.len()
            )),
        }
    }

    fn write(&self, report: &mut Report, outputs: Outputs) {
        let answers = self.sweep.answers(outputs);
        let mut plots = self.request.plots.clone();
        if plots.is_empty() {
            plots.extend(usual_plot(&answers));
        }
        self.notes(report, &answers);
        for action in &mut report.actions {
            if !action.link.sweep.is_set() {
                action.left_behind.push("the sweep".into());
            }
        }
        if let Some(keys) = plots.first().filter(|_| !answers.points.is_empty()) {
            let own = std::mem::replace(
                &mut report.sentence,
                sentence(&answers, &keys[0], self.sweep.points.len()),
            );
            if !own.is_empty() {
                let place = self.own_place();
                report
                    .notes
                    .insert(0, format!("The other results are for {place}. {own}"));
            }
            report.tables.insert(
                0,
                table::grid(&self.request, &answers, &tabled_keys(&answers, &plots)),
            );
        }
        report
            .charts
            .splice(0..0, charts::all(&self.request, &answers, &plots));
        // While points are on their way, a later one may yet have the result.
        let has_enough = 2 * answers.points.len() > self.sweep.points.len();
        if report.query.is_none() && has_enough {
            report.query = self.query(&answers);
        }
        report.sweep = answers
            .points
            .into_iter()
            .map(|point| (point.link.scenario(), point.report))
            .collect();
    }
}

/// `own` is the plan of the link's own values. A sweep can do without it.
pub fn with_sweep(
    own: Result<Plan, Vec<Problem>>,
    link: &Link,
    plan_point: &dyn Fn(&Link) -> Result<Plan, Problem>,
) -> Result<Plan, Vec<Problem>> {
    let request = match Request::read(link) {
        Ok(request) => request,
        Err(problem) => return Err([own.err().unwrap_or_default(), vec![problem]].concat()),
    };
    let mut planner = Planner::new(Priority::Detail);
    let own = own.map(|plan| planner.include(plan, &|_| ()));
    let variations = request.variations.clone();
    let sweep = Sweep::new(
        &mut planner,
        Priority::Headline,
        // The points' links keep all that the user wrote, so that opening one loses nothing.
        &link
            .as_option()
            .with_pins(link.pins.clone())
            .with_title(link.title.clone())
            .with_exercise(|exercise| exercise.clone_from(&link.exercise)),
        variations,
        plan_point,
    );
    if let (Some((_, reason)), true) = (sweep.refused.first(), sweep.points.is_empty()) {
        let cause = format!(
            "no point can be answered. At the first, {}",
            reason.message.trim_end_matches('.')
        );
        return Err(own
            .err()
            .unwrap_or(vec![problem("sweep", &link.sweep.along, cause)]));
    }
    let asked = Asked {
        link: link.clone(),
        doubtful_reading: doubtful_reading(link, &sweep),
        request,
        sweep,
    };
    Ok(planner.finish(move |outputs| {
        let mut report = Report::default();
        match &own {
            Ok(own) => report = own.report(outputs),
            Err(problems) => report.note(format!("Only the sweep is answered. {}", problems[0])),
        }
        asked.write(&mut report, outputs);
        report
    }))
}
