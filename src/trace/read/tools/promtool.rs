//! What `promtool query range` prints: `up{instance="a"} =>`, then lines such as `1 @[1767571200]`.

use super::rewritten::{Rewritten, first_lines};
use super::series::{Labels, METRIC, Matrix, Sample};
use crate::trace::log::error::ReadError;
use crate::trace::read::rows::is_aside;

fn sample(line: &str) -> Option<Sample<'_>> {
    let (value, time) = line.strip_suffix(']')?.split_once(" @[")?;
    Some((time.parse().ok()?, value))
}

/// A value in quotes whose first quote is gone, and what follows it.
fn split_value(text: &str) -> Option<(&str, &str)> {
    let mut is_escaped = false;
    text.split_once(|c: char| {
        let is_end = c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        is_end
    })
}

fn labels(text: &str) -> Option<Labels> {
    let (metric, mut rest) = text.split_once('{').unwrap_or((text, "}"));
    let mut labels = Labels::from([(METRIC.into(), metric.into())]);
    while let Some((name, after)) = rest.split_once("=\"") {
        let (value, after) = split_value(after)?;
        labels.insert(name.trim_matches([',', ' ']).into(), value.into());
        rest = after;
    }
    (rest == "}").then_some(labels)
}

fn table(text: &str) -> Result<Rewritten, ReadError> {
    let mut matrix = Matrix::default();
    // Such as the command itself, pasted with its output.
    let mut before_series = 0;
    let mut has_started = false;
    for (number, line) in text.lines().map(str::trim).enumerate() {
        if let Some(series) = line.strip_suffix(" =>") {
            matrix.start(series, labels)?;
            has_started = true;
        } else if line.is_empty() || is_aside(line) {
            continue;
        } else if line.contains(" => ") {
            let message = "This is an instant query. Use promtool query range.";
            return Err(ReadError::new(message));
        } else if has_started {
            let broken = || {
                ReadError::new(format!(
                    "Line {} is not one of promtool’s samples.",
                    number + 1
                ))
            };
            matrix.push(sample(line).ok_or_else(broken)?)?;
        } else {
            before_series += 1;
        }
    }
    let mut log = matrix.table()?;
    log.pass_over("Lines before the first series", before_series);
    Ok(log)
}

/// Writes the series as nodes' samples. None if the first lines have no series with a sample.
pub(super) fn rewrite(text: &str) -> Option<Result<Rewritten, ReadError>> {
    first_lines(text).find(|line| line.contains(" =>"))?;
    first_lines(text).find_map(sample)?;
    Some(table(text))
}
