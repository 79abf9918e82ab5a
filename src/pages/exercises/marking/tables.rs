//! A class's marks as tables, and as a sentence.

use super::{Mark, Marking, Verdict};
use crate::engine::exercise::Standing;
use crate::link::Choice;
use crate::quantity::{self, Kind, Quantity};
use crate::units::print;

/// A student's words on one line, with nothing that could steer a terminal.
fn on_one_line(text: &str) -> String {
    text.replace(char::is_control, " ").trim().into()
}

impl Mark<'_> {
    fn result(&self, requirement: usize) -> Option<Quantity> {
        Some(self.standings.get(requirement)?.figure.as_ref()?.quantity)
    }
}

impl Marking {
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
