//! A key with the values that a sweep gives it: `parity:2..8` or `rebuild:3h|9h|2d`.

use super::slider::Slider;
use super::{AnyKey, Editor, Kind, Link};
use crate::units::print::{self, quoted};
use crate::units::{QuantityError, Reading, Unit};

/// A range with fewer round values than this is cut into even steps instead.
const FEWEST_IN_A_RANGE: usize = 4;
const EVEN_STEPS: u32 = 8;

/// One key, and the values that a sweep sets it to, in order.
#[derive(Clone, Debug)]
pub struct Variation {
    pub key: &'static AnyKey,
    pub values: Vec<Value>,
}

/// One setting of a varied key.
#[derive(Clone, Debug)]
pub struct Value {
    /// What the key is set to.
    pub text: String,
    /// The same in short: an option's label, or the mean of a law.
    pub name: String,
    /// Its place on a numeric axis. None if it has none, as for an option of a choice.
    pub number: Option<f64>,
}

/// Why a variation's text could not be read. Each message is a clause.
#[derive(Debug, thiserror::Error)]
pub enum VariationError {
    #[error("it needs a key and its values, as in parity:2..8")]
    Empty,
    #[error("the page has no key {}. Its keys are: {keys}", quoted(name))]
    NoSuchKey { name: String, keys: String },
    #[error("it needs values, as in parity:2..8 or rebuild:3h|9h|2d")]
    NoValues,
    #[error("{key} has choices and no range. Join some by |: {allowed}")]
    NoRange { key: &'static str, allowed: String },
    #[error("in the range's end {}, {cause}", quoted(end))]
    BadEnd { end: String, cause: QuantityError },
    #[error("the range ends before it starts")]
    Backwards,
}

impl AnyKey {
    /// The unit of a range of its values. None for a key with options.
    pub fn range_unit(&self) -> Option<Unit> {
        match (self.kind, self.slider) {
            (Kind::Quantity { unit, .. }, _) => Some(unit),
            (_, Slider::Mean(_)) => Some(Unit::Duration),
            (Kind::Text(_), _) => Some(Unit::Count),
            (Kind::Choice { .. } | Kind::Switch, _) => None,
        }
    }
}

fn even_steps(unit: Unit, low: &Reading, high: &Reading) -> Vec<Reading> {
    let step = |index: u32| {
        let share = f64::from(index) / f64::from(EVEN_STEPS);
        let value = low.value + (high.value - low.value) * share;
        let short = print::typed(value, 10).parse().unwrap_or(value);
        let rounded = if unit == Unit::Count {
            value.round()
        } else {
            short
        };
        unit.read(&unit.write(rounded)).ok()
    };
    (1..EVEN_STEPS).filter_map(step).collect()
}

/// Both ends, and the values of the key's scale between them.
fn range(key: &AnyKey, from: &str, to: &str) -> Result<Vec<Reading>, VariationError> {
    let unit = key.range_unit().ok_or_else(|| VariationError::NoRange {
        key: key.name,
        allowed: key.allowed(),
    })?;
    let read = |end: &str| {
        unit.read(end).map_err(|cause| VariationError::BadEnd {
            end: end.into(),
            cause,
        })
    };
    let (low, high) = (read(from)?, read(to)?);
    if high.value < low.value {
        return Err(VariationError::Backwards);
    }
    let mut stops = key.scale_between(unit, low.value, high.value);
    let is_inside = |stop: &Reading| {
        low.value * (1.0 + 1e-12) < stop.value && stop.value < high.value * (1.0 - 1e-12)
    };
    stops.retain(is_inside);
    if stops.len() + 2 < FEWEST_IN_A_RANGE {
        stops = even_steps(unit, &low, &high);
        stops.retain(is_inside);
    }
    Ok([vec![low], stops, vec![high]].concat())
}

impl Value {
    fn typed(key: &AnyKey, text: &str) -> Value {
        let tidy = key
            .read(text)
            .map_or(text.trim().into(), |reading| reading.text);
        let offer = key.offers().into_iter().find(|offer| offer.word == tidy);
        let reading = key.range_unit().and_then(|unit| unit.read(text).ok());
        Value {
            name: match offer {
                Some(offer) => offer.label.into(),
                None if tidy.is_empty() => "not set".into(),
                None => tidy.clone(),
            },
            number: reading.map(|reading| reading.value),
            text: tidy,
        }
    }

    /// As on the key's slider, where a law keeps its shape.
    fn at_stop(link: &Link, key: &AnyKey, stop: Reading) -> Value {
        let text = match key.slider {
            Slider::Mean(stretch) => (stretch.to_mean)(link.text(key), &stop),
            _ => stop.text.clone(),
        };
        Value {
            text,
            name: stop.text,
            number: Some(stop.value),
        }
    }
}

impl Variation {
    /// The variation through some values, each read as if it had been typed.
    pub fn of<T: ToString>(key: &'static AnyKey, values: impl IntoIterator<Item = T>) -> Variation {
        let value = |value: T| Value::typed(key, &value.to_string());
        Variation {
            key,
            values: values.into_iter().map(value).collect(),
        }
    }

    /// The variation through every option of a choice or a switch. Any other key gets no values.
    pub fn of_options(key: &'static AnyKey) -> Variation {
        Variation::of(key, key.offers().iter().map(|offer| offer.word))
    }

    /// Reads `key:values`, where `|` parts the values and `..` makes a range. A choice with no
    /// values gets all its options, and repeats are dropped.
    ///
    /// Values are not checked against the key's limits, so that a sweep can leave some out.
    pub fn read(link: &Link, text: &str) -> Result<Variation, VariationError> {
        if text.trim().is_empty() {
            return Err(VariationError::Empty);
        }
        let (name, list) = text.split_once(':').unwrap_or((text, ""));
        let key = link
            .route
            .key(name.trim())
            .ok_or_else(|| VariationError::NoSuchKey {
                name: name.into(),
                keys: link.route.key_names(),
            })?;
        if list.trim().is_empty() {
            let options = Variation::of_options(key);
            return Some(options)
                .filter(|all| !all.values.is_empty())
                .ok_or(VariationError::NoValues);
        }
        let mut values: Vec<Value> = Vec::new();
        for item in list.split('|') {
            let found = match item.split_once("..") {
                Some((from, to)) => {
                    let stops = range(key, from, to)?.into_iter();
                    stops.map(|stop| Value::at_stop(link, key, stop)).collect()
                }
                None => vec![Value::typed(key, item)],
            };
            for value in found {
                if !values.iter().any(|other| other.text == value.text) {
                    values.push(value);
                }
            }
        }
        Ok(Variation { key, values })
    }

    /// The text of a variation with about `count` values around the link's own. None if there are no
    /// other values to suggest.
    pub fn suggested(link: &Link, key: &AnyKey, count: usize) -> Option<String> {
        let own = link.tidy(key);
        let values = match (range_around(link, key, count), key.varied_over, key.editor) {
            (Some(range), ..) => range,
            (None, Some(values), _) => values(link),
            (None, None, Editor::Menu(_, options)) => options(link).join("|"),
            // With the list and without it.
            (None, None, Editor::Table(_)) if key.is_optional() && !own.is_empty() => {
                format!("{own}|")
            }
            (None, None, _) => {
                let words: Vec<&str> = key.offers().iter().map(|offer| offer.word).collect();
                words.join("|")
            }
        };
        (values.contains('|') || values.contains("..")).then(|| format!("{}:{values}", key.name))
    }
}

/// A range of about `count` round values around a key's own, if it has a value and a scale.
fn range_around(link: &Link, key: &AnyKey, count: usize) -> Option<String> {
    let own = link.slider_value(key)?;
    let mut stops = link.slider_stops(key);
    if let (Kind::Quantity { unit, least, most }, true) = (key.kind, stops.is_empty()) {
        let [least, most] = [least, most].map(|end| unit.read(end).map_or(0.0, |end| end.value));
        let middle = if own > 0.0 {
            own
        } else {
            most.min(1.0).max(least)
        };
        stops = key.scale_between(unit, least.max(middle / 30.0), most.min(middle * 30.0));
    }
    let below = stops.partition_point(|stop| stop.value < own);
    let first = below
        .saturating_sub(count / 2)
        .min(stops.len().saturating_sub(count));
    match &stops[first..stops.len().min(first + count)] {
        [low, .., high] => Some(format!("{}..{}", low.text, high.text)),
        _ => None,
    }
}
