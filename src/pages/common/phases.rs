//! On-times as text: `181h`, phases such as `0.592:0.094h,0.408:3.704h`, or `weibull:0.64:10.86h`.

use crate::link::{Grammar, KeyType, Stretch};
use crate::model::lifetime::Phase;
use crate::model::lifetime::weibull::Weibull;
use crate::report::Report;
use crate::units::print::quoted;
use crate::units::{QuantityError, Reading, Unit, print};
use std::cell::RefCell;

pub(super) const MOST_PHASES: usize = 6;

pub const GRAMMAR: Grammar = Grammar {
    tidy: |text| Ok(read(text)?.text),
    allowed: "one duration (1s to 1000y), up to 6 phases written \
     weight:duration,weight:duration, or weibull:shape:scale with a shape from 0.3 to 1",
};

pub const STRETCH: Stretch = Stretch {
    mean: |text| Some(Phase::mean_of(&read(text).ok()?.value)),
    to_mean: with_mean,
    by_factor: |text, factor| stretched(text, factor, 12),
};

impl KeyType for Vec<Phase> {
    fn from_reading(reading: &Reading) -> Option<Vec<Phase>> {
        Some(read(&reading.text).ok()?.value)
    }
}

/// Phases are numbered from 1.
#[derive(Debug, thiserror::Error)]
enum PhasesError {
    #[error(transparent)]
    Mean(#[from] QuantityError),
    #[error("it has {count} phases")]
    TooMany { count: usize },
    #[error("phase {number} needs a unit")]
    NoUnit { number: usize },
    #[error(
        "phase {number}, {}, is not weight:duration; it may be cut off",
        quoted(text)
    )]
    NotAPair { number: usize, text: String },
    #[error("in the weight of phase {number} (1e-6 to 1), {cause}")]
    Weight { number: usize, cause: QuantityError },
    #[error("in the duration of phase {number}, {cause}")]
    Duration { number: usize, cause: QuantityError },
    #[error("the weights sum to {}, not 1", print::typed(*total, 6))]
    WrongSum { total: f64 },
    #[error("in the Weibull shape, {0}")]
    Shape(QuantityError),
    #[error(
        "phases cannot fit a Weibull shape above 1, under which leaving grows likelier with age"
    )]
    ShapeAboveOne,
    #[error("in the Weibull scale, {0}")]
    Scale(QuantityError),
}

/// Splits at semicolons, and at commas that follow a unit, so that a decimal comma survives.
fn split(text: &str) -> Vec<String> {
    let mut parts = vec![String::new()];
    for c in text.chars() {
        let last = parts.len() - 1;
        if c == ';' || (c == ',' && parts[last].trim_end().ends_with(char::is_alphabetic)) {
            parts.push(String::new());
        } else {
            parts[last].push(c);
        }
    }
    parts
}

/// What follows `weibull:` in a text that starts so.
pub(super) fn weibull_part(text: &str) -> Option<&str> {
    let (name, rest) = text.split_once(':')?;
    name.trim().eq_ignore_ascii_case("weibull").then_some(rest)
}

fn read_weibull(part: &str) -> Result<Reading<Weibull>, PhasesError> {
    let (shape, scale) = part.split_once(':').unwrap_or((part, ""));
    let shape = Unit::Number
        .read_between(shape, "0.3", "1")
        .map_err(|cause| match cause {
            QuantityError::TooLarge { .. } => PhasesError::ShapeAboveOne,
            cause => PhasesError::Shape(cause),
        })?;
    let scale = Unit::Duration
        .read_between(scale, "1s", "1000y")
        .map_err(PhasesError::Scale)?;
    Ok(Reading {
        value: Weibull {
            shape: shape.value,
            scale: scale.value,
        },
        text: format!("weibull:{}:{}", shape.text, scale.text),
    })
}

/// The Weibull law that a text is, if it is one.
pub(super) fn weibull(text: &str) -> Option<Weibull> {
    Some(read_weibull(weibull_part(text)?).ok()?.value)
}

/// A link is read many times over, so the last shape's fit is kept.
fn fitted(law: Weibull) -> Vec<Phase> {
    thread_local!(static LAST: RefCell<(f64, Vec<Phase>)> = RefCell::default());
    LAST.with_borrow_mut(|(shape, phases)| {
        if *shape != law.shape {
            (*shape, *phases) = (law.shape, Weibull { scale: 1.0, ..law }.phases());
        }
        scaled(phases, law.scale)
    })
}

/// Says what stands for a Weibull law, and how well.
pub fn write_fit(report: &mut Report, text: &str) {
    let Some(law) = weibull(text) else {
        return;
    };
    let phases = fitted(law);
    let error = law.error_of(&phases);
    report.result("on_fit.on", write(&phases, 5));
    report.result("on_fit.error", error);
    if phases.len() > 1 {
        report.note(format!(
            "The Weibull law of sessions is fitted with {} phases of the same mean. The share of \
             sessions that outlast any length is off by at most {} percentage points.",
            phases.len(),
            print::significant(100.0 * error, 2)
        ));
    }
}

/// The phases that a text stands for, if it is valid. A Weibull law gives those of its fit.
pub(super) fn phases_of(text: &str) -> Option<Vec<Phase>> {
    Some(read(text).ok()?.value)
}

fn read(text: &str) -> Result<Reading<Vec<Phase>>, PhasesError> {
    if let Some(part) = weibull_part(text) {
        let Reading { value, text } = read_weibull(part)?;
        return Ok(Reading {
            value: fitted(value),
            text,
        });
    }
    let mean = |text: &str| Unit::Duration.read_between(text, "1s", "1000y");
    if !text.contains(':') {
        let Reading { value: mean, text } = mean(text)?;
        let value = vec![Phase { weight: 1.0, mean }];
        return Ok(Reading { value, text });
    }
    let parts = split(text.trim_end().trim_end_matches(';'));
    if parts.len() > MOST_PHASES {
        return Err(PhasesError::TooMany { count: parts.len() });
    }
    let mut phases = Vec::new();
    let mut texts = Vec::new();
    for (number, part) in (1..).zip(&parts) {
        let (weight, duration) = match part.split_once(':') {
            Some((_, rest)) if rest.contains(':') => {
                return Err(PhasesError::NoUnit { number });
            }
            Some(halves) => halves,
            None => {
                return Err(PhasesError::NotAPair {
                    number,
                    text: part.clone(),
                });
            }
        };
        let weight = Unit::Fraction
            .read_between(weight, "1e-6", "1")
            .map_err(|cause| PhasesError::Weight { number, cause })?;
        let mean = mean(duration).map_err(|cause| PhasesError::Duration { number, cause })?;
        phases.push(Phase {
            weight: weight.value,
            mean: mean.value,
        });
        texts.push(format!("{}:{}", weight.text, mean.text));
    }
    let total: f64 = phases.iter().map(|phase| phase.weight).sum();
    if (total - 1.0).abs() > 1e-5 {
        return Err(PhasesError::WrongSum { total });
    }
    phases.iter_mut().for_each(|phase| phase.weight /= total);
    Ok(Reading {
        value: phases,
        text: texts.join(","),
    })
}

/// Phases as a link spells them, with their means to `digits` digits.
pub fn write(phases: &[Phase], digits: usize) -> String {
    let mean = |phase: &Phase| print::typed(phase.mean, digits) + "h";
    let weighted = |phase: &Phase| format!("{}:{}", print::typed(phase.weight, 7), mean(phase));
    match phases {
        [only] => mean(only),
        _ => phases.iter().map(weighted).collect::<Vec<_>>().join(","),
    }
}

fn scaled(phases: &[Phase], factor: f64) -> Vec<Phase> {
    phases
        .iter()
        .map(|phase| Phase {
            mean: phase.mean * factor,
            ..*phase
        })
        .collect()
}

/// The same law with every duration multiplied.
fn stretched(text: &str, factor: f64, digits: usize) -> Option<String> {
    Some(match weibull(text) {
        Some(law) => format!(
            "weibull:{}:{}h",
            law.shape,
            print::typed(law.scale * factor, digits)
        ),
        None => write(&scaled(&phases_of(text)?, factor), digits),
    })
}

/// The same law, stretched to another mean.
fn with_mean(text: &str, mean: &Reading) -> String {
    let mixed = phases_of(text).filter(|phases| phases.len() > 1 || weibull(text).is_some());
    let stretched =
        mixed.and_then(|phases| stretched(text, mean.value / Phase::mean_of(&phases), 4));
    stretched.unwrap_or(mean.text.clone())
}
