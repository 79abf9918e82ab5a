//! A sweep's results as a grid of numbers.

use super::answers::{Answered, Answers};
use super::axes::Measure;
use super::charts::{name_of, panels};
use super::places;
use super::request::Request;
use crate::report::Table;

fn cell(point: Option<&Answered>, key: &str) -> Option<String> {
    let report = &point?.report;
    let measure = Measure::of(key);
    let prefix = report.claim_on(key).prefix();
    let value = format!("{prefix}{}", measure.print(report.number(key)?));
    Some(match report.interval(key) {
        Some((low, high)) => format!(
            "{value} ({} to {})",
            measure.print(low),
            measure.print(high)
        ),
        None => value,
    })
}

/// A row for each value along the x axis, and a column for each line. With separate charts, those
/// are the columns instead, and the lines are rows as well.
pub fn grid(request: &Request, answers: &Answers, keys: &[String]) -> Table {
    let variations = &request.variations;
    let (down, groups) = match &variations[..] {
        [_, by] => {
            let line = |(value, line)| (name_of(by, value), line);
            (
                &variations[..1],
                answers.lines().into_iter().map(line).collect(),
            )
        }
        _ => (
            &variations[..variations.len().min(2)],
            panels(request, answers),
        ),
    };
    let mut header: Vec<String> = down
        .iter()
        .map(|variation| variation.key.label.into())
        .collect();
    for key in keys {
        header.extend(groups.iter().map(|(words, _)| match words.as_str() {
            "" => answers.label(key),
            _ if keys.len() == 1 => words.clone(),
            _ => format!("{}, {words}", answers.label(key)),
        }));
    }
    let mut rows = vec![header];
    for place in places(down) {
        let mut cells = Vec::new();
        for key in keys {
            for (_, group) in &groups {
                cells.push(cell(
                    group
                        .points
                        .iter()
                        .find(|point| point.place.starts_with(&place)),
                    key,
                ));
            }
        }
        if cells.iter().any(Option::is_some) {
            let names = down
                .iter()
                .zip(&place)
                .map(|(variation, &index)| variation.values[index].name.clone());
            rows.push(
                names
                    .chain(cells.into_iter().map(|cell| cell.unwrap_or("–".into())))
                    .collect(),
            );
        }
    }
    let title = match keys {
        [key] => format!("{}, point by point", answers.label(key)),
        _ => "The sweep, point by point".into(),
    };
    Table {
        title,
        rows,
        leads: true,
    }
}
