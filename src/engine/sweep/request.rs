//! What a link's `sweep`, `by`, `plot` and `meet` ask for, checked.

use crate::engine::requirement::Requirement;
use crate::link::{Link, Problem, Variation};
use crate::quantity::ResultUnit;
use crate::units::print::{self, quoted};
use std::fmt::Display;

pub const MOST_POINTS: usize = 400;
/// The names of a sweep's charts.
pub const CHARTS: [&str; 8] = [
    "sweep", "sweep_2", "sweep_3", "sweep_4", "sweep_5", "sweep_6", "sweep_7", "sweep_8",
];
const MOST_IN_A_CHART: usize = 6;
/// With more values than this, the second key makes a map instead of lines.
const MOST_LINES: usize = 8;

/// A link's sweep, checked.
pub struct Request {
    pub variations: Vec<Variation>,
    /// The results of each chart. Empty for the page's first number.
    pub plots: Vec<Vec<String>>,
    pub requirements: Vec<Requirement>,
}

#[derive(Debug, thiserror::Error)]
enum Refusal {
    #[error("it needs a sweep, such as sweep=parity:2..8")]
    NoSweep,
    #[error("it needs a second key, such as by=repair_at:1..3, since it shades a map")]
    NoMap,
    #[error("{0} is varied twice")]
    Twice(&'static str),
    #[error("the sweep would have {} points, and the limit is {MOST_POINTS}", print::count(*.0))]
    TooManyPoints(f64),
    #[error("the sweep would have {0} charts, and the limit is {most}", most = CHARTS.len())]
    TooManyCharts(usize),
    #[error("a chart holds up to {MOST_IN_A_CHART} results")]
    TooManyResults,
    #[error("{0} and {1} have different units. Put a comma between them for a chart each")]
    MixedUnits(String, String),
}

/// Why the text of one of a sweep's keys is refused.
pub fn problem(key: &'static str, text: &str, cause: impl Display) -> Problem {
    Problem {
        key: Some(key),
        message: format!("{key} is {}: {cause}.", quoted(text)),
        in_form: match text.trim() {
            "" => format!("A box is empty: {cause}."),
            _ => format!("In {}, {cause}.", quoted(text)),
        },
    }
}

fn parts(text: &str, separator: char) -> impl Iterator<Item = &str> {
    text.split(separator)
        .map(str::trim)
        .filter(|part| !part.is_empty())
}

fn plot(text: &str) -> Result<Vec<String>, Refusal> {
    let keys: Vec<String> = parts(text, '|').map(String::from).collect();
    let odd = keys
        .iter()
        .find(|key| ResultUnit::of_key(key) != ResultUnit::of_key(&keys[0]));
    match odd {
        Some(odd) => Err(Refusal::MixedUnits(keys[0].clone(), odd.clone())),
        None if keys.len() > MOST_IN_A_CHART => Err(Refusal::TooManyResults),
        None => Ok(keys),
    }
}

fn variations(link: &Link) -> Result<Vec<Variation>, Problem> {
    let text = &link.sweep;
    let mut variations: Vec<Variation> = Vec::new();
    let mut points = 1.0;
    let others = text.by.iter().map(|text| ("by", text));
    for (name, text) in std::iter::once(("sweep", &text.along)).chain(others) {
        let variation = Variation::read(link, text).map_err(|cause| problem(name, text, cause))?;
        points *= variation.values.len() as f64;
        if variations.iter().any(|other| other.key == variation.key) {
            return Err(problem(name, text, Refusal::Twice(variation.key.name)));
        }
        if points > MOST_POINTS as f64 {
            return Err(problem(name, text, Refusal::TooManyPoints(points)));
        }
        variations.push(variation);
    }
    Ok(variations)
}

impl Request {
    /// Reads the sweep of a link that has any of its keys set.
    pub fn read(link: &Link) -> Result<Request, Problem> {
        let text = &link.sweep;
        if text.along.is_empty() && !text.is_edited {
            let by = text.by.first().map(|by| ("by", by));
            let given = [("plot", &text.plot), ("meet", &text.meet)];
            let (name, text) = by
                .or(given.into_iter().find(|(_, text)| !text.is_empty()))
                .unwrap_or(given[0]);
            return Err(problem(name, text, Refusal::NoSweep));
        }
        let plots: Result<Vec<_>, _> = parts(&text.plot, ',').map(plot).collect();
        let requirements = Requirement::read_all(&text.meet);
        let mut request = Request {
            variations: variations(link)?,
            plots: plots.map_err(|cause| problem("plot", &text.plot, cause))?,
            requirements: requirements.map_err(|cause| problem("meet", &text.meet, cause))?,
        };
        request.plots.retain(|keys| !keys.is_empty());
        if !request.requirements.is_empty() && text.by.is_empty() {
            return Err(problem("meet", &text.meet, Refusal::NoMap));
        }
        if request.is_map() {
            request.plots = request
                .plots
                .concat()
                .into_iter()
                .map(|key| vec![key])
                .collect();
        }
        let panels: usize = request
            .panels()
            .iter()
            .map(|variation| variation.values.len())
            .product();
        match panels * request.plots.len().max(1) {
            charts if charts <= CHARTS.len() => Ok(request),
            charts if panels > 1 => Err(problem("by", &text.by[1], Refusal::TooManyCharts(charts))),
            charts => Err(problem("plot", &text.plot, Refusal::TooManyCharts(charts))),
        }
    }

    /// Whether the second key goes up the y axis, in place of giving lines.
    pub fn is_map(&self) -> bool {
        let lines = self.variations.get(1).map_or(0, |by| by.values.len());
        lines > MOST_LINES || !self.requirements.is_empty()
    }

    /// The variations whose values each get a chart of their own.
    pub fn panels(&self) -> &[Variation] {
        self.variations.get(2..).unwrap_or_default()
    }
}
