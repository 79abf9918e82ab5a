//! Words for a person at a terminal.

use crate::link::Link;
use crate::report::{Redrawn, Report};
use std::fmt::Display;
use std::io::{self, Write};

/// A name from a user's file must not be able to steer the terminal.
fn printable(line: &str) -> String {
    line.replace(char::is_control, "\u{FFFD}")
}

/// Writes to standard error. If that is closed, the exit status is all that is left to tell.
pub fn warn(message: impl Display) {
    for line in message.to_string().lines() {
        let _ = writeln!(io::stderr(), "churnlab: {}", printable(line));
    }
}

fn figures(report: &Report) -> Vec<String> {
    let widths = report
        .figures
        .iter()
        .map(|figure| figure.label.chars().count());
    let width = widths.max().unwrap_or(0);
    let mut lines = Vec::new();
    for figure in &report.figures {
        let mut line = format!("  {:width$}  {}", figure.label, figure.text());
        let detail = figure.detail();
        if !detail.is_empty() {
            line += &format!(" ({detail})");
        }
        lines.push(line);
    }
    lines
}

fn sweep(link: &Link, report: &Report) -> Vec<String> {
    let keys = link.varied_keys();
    let mut lines = Vec::new();
    for (point, report) in &report.sweep {
        let values = keys
            .iter()
            .map(|key| format!("{}={}", key.name, point.tidy(key)));
        let values: Vec<String> = values.collect();
        lines.push(format!("  {}: {}", values.join(", "), report.sentence));
    }
    lines
}

/// A pin's sentence and figures, after the values in which it differs from the link.
fn pin(name: &str, pin: &Link, link: &Link, report: &Report) -> Vec<String> {
    let differing = pin.differing_keys(link).into_iter();
    let mut values: Vec<String> = differing
        .map(|key| format!("{}={}", key.name, pin.tidy(key)))
        .collect();
    if values.is_empty() {
        values.push("the same values".into());
    }
    let heading = format!("{name} ({}): {}", values.join(", "), report.sentence);
    [vec![heading], figures(report)].concat()
}

/// The title, the question, the sentence, the figures, the pins, a sweep's points, the notes and the link, as paragraphs.
pub fn write(link: &Link, report: &Report, out: &mut impl Write) -> io::Result<()> {
    let notes = [report.caveats(), link.remarks()].concat();
    let names = link.option_names();
    let sentence = match link.has_names() && !link.sweep.is_set() {
        true => format!("{}: {}", names[0], report.sentence),
        false => report.sentence.clone(),
    };
    let question = link.exercise.ask.lines().map(String::from).collect();
    let mut paragraphs = vec![
        vec![link.title.clone()],
        question,
        report.redrawn.iter().flat_map(Redrawn::lines).collect(),
        vec![sentence],
        figures(report),
    ];
    for ((pinned, report), name) in link.pins.iter().zip(&report.pins).zip(&names[1..]) {
        paragraphs.push(pin(name, pinned, link, report));
    }
    paragraphs.push(sweep(link, report));
    paragraphs.push(notes.iter().map(|note| format!("Note: {note}")).collect());
    paragraphs.push(vec![link.to_string()]);
    for lines in paragraphs {
        if lines.iter().any(|line| !line.is_empty()) {
            let lines: Vec<String> = lines.iter().map(|line| printable(line)).collect();
            writeln!(out, "{}\n", lines.join("\n"))?;
        }
    }
    Ok(())
}
