//! Ranges that results should lie in, as a sweep's `meet` and an exercise's `goal` give them.

use crate::numeric::Wide;
use crate::quantity::{Kind, Quantity, ResultUnit};
use crate::units::{QuantityError, Unit};

/// Enough to repeat a limit as it was typed.
const DIGITS_OF_A_LIMIT: i32 = 8;
/// A result that is at its limit, such as 13/10 − 1 at 0.3, may pass it by this share in rounding.
const ROUNDING: f64 = 1e-12;

/// A range that a result should be in, such as `loss:..1e-6`.
#[derive(Clone)]
pub struct Requirement {
    pub key: String,
    least: Option<f64>,
    most: Option<f64>,
}

/// Why some text is no requirement, as a clause.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("each part should be a result and a range, such as loss:..1e-6 or lifetime_hours:5y..")]
    NotARange,
    #[error("no value is both at least {least} and at most {most}")]
    EmptyRange { least: String, most: String },
    #[error(transparent)]
    BadLimit(#[from] QuantityError),
}

/// A requirement as it is being typed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Draft {
    pub key: String,
    pub least: String,
    pub most: String,
}

/// The parts of a list. A comma that no result follows belongs to a limit, such as "1 in 40,000".
fn parts(text: &str) -> Vec<String> {
    let mut parts: Vec<String> = Vec::new();
    for piece in text.split(',') {
        let names_a_result = piece.trim_start().starts_with(char::is_alphabetic);
        match parts.last_mut() {
            Some(last) if !names_a_result => *last += &format!(",{piece}"),
            None if piece.trim().is_empty() => {}
            _ => parts.push(piece.into()),
        }
    }
    parts
}

/// Whether a unit can spell a limit without rounding it. Odds have only two digits.
fn can_spell(unit: ResultUnit, limit: f64) -> bool {
    let odds = 1.0 / limit;
    let two_digits = odds / 10_f64.powf(odds.log10().floor() - 1.0);
    let is_round = (two_digits - two_digits.round()).abs() < 1e-6;
    let fits = !unit.is_probability() || limit <= 1.0;
    fits && (is_round || !Quantity::exact(limit, unit).is_in_odds())
}

impl Draft {
    fn read(part: &str) -> Option<Draft> {
        let (key, range) = part.split_once(':')?;
        let (least, most) = range.split_once("..")?;
        let least = match least.strip_suffix(". ") {
            Some(start) => format!("{start}."),
            None => least.into(),
        };
        Some(Draft {
            key: key.trim().into(),
            least,
            most: most.into(),
        })
    }

    /// The parts of a list. One that is no range keeps its text as its result's name.
    pub fn read_all(text: &str) -> Vec<Draft> {
        let mut drafts = Vec::new();
        for part in parts(text) {
            drafts.push(Draft::read(&part).unwrap_or(Draft {
                key: part,
                ..Draft::default()
            }));
        }
        drafts
    }

    /// The list that [`Self::read_all`] reads.
    pub fn write_all(drafts: &[Draft]) -> String {
        let mut parts = Vec::new();
        for Draft { key, least, most } in drafts {
            // A half-typed "0." must not run into the dots of the range.
            let gap = if least.ends_with('.') { " " } else { "" };
            parts.push(format!("{key}:{least}{gap}..{most}"));
        }
        parts.join(",")
    }

    /// The requirement that it spells.
    pub fn checked(&self) -> Result<Requirement, Refusal> {
        let unit = match ResultUnit::of_key(&self.key) {
            ResultUnit::Hours => Unit::Duration,
            ResultUnit::Bytes => Unit::Size,
            _ => Unit::Fraction,
        };
        let is_a_rate = ResultUnit::of_key(&self.key) == ResultUnit::Megabits;
        let limit = |text: &str| match text.trim_matches([' ', ',']) {
            "" => Ok(None),
            text if is_a_rate && text.ends_with('s') => {
                Unit::Rate.read(text).map(|bits| Some(bits.value / 1e6))
            }
            text => unit.read(text).map(|limit| Some(limit.value)),
        };
        match (limit(&self.least)?, limit(&self.most)?) {
            (None, None) => Err(Refusal::NotARange),
            (Some(least), Some(most)) if least > most => Err(Refusal::EmptyRange {
                least: self.least.trim().into(),
                most: self.most.trim().into(),
            }),
            (least, most) => Ok(Requirement {
                key: self.key.clone(),
                least,
                most,
            }),
        }
    }
}

impl Requirement {
    /// Reads a list such as `loss:..1e-6,lifetime_hours:5y..`.
    pub fn read_all(text: &str) -> Result<Vec<Requirement>, Refusal> {
        Draft::read_all(text).iter().map(Draft::checked).collect()
    }

    fn holds(&self, value: Wide) -> bool {
        let is_over = |least: f64| value >= (least - least.abs() * ROUNDING).into();
        let is_under = |most: f64| value <= (most + most.abs() * ROUNDING).into();
        self.least.is_none_or(is_over) && self.most.is_none_or(is_under)
    }

    /// Whether a result is known to be in the range. One that has no value is in none, and a bound
    /// can only show that the truth is on its own side of a limit. Nor does a short sample that saw
    /// no loss show that losses are rare.
    pub fn is_met_by(&self, result: Quantity) -> bool {
        match (result.kind(), result.ends()) {
            (Kind::Infinite, _) => self.most.is_none(),
            (Kind::LowerBound, _) if self.most.is_some() => false,
            (Kind::UpperBound, _) if self.least.is_some() => false,
            (Kind::NotSeen, Some((low, high))) if self.most != Some(0.0) => {
                self.holds(low) && self.holds(high)
            }
            _ => result.value().is_some_and(|value| self.holds(value)),
        }
    }

    /// Whether a limit lies inside a result's 95% interval, so that another sample could fall on its
    /// other side.
    pub fn is_close_to(&self, result: Quantity) -> bool {
        let Some((low, high)) = result.ends() else {
            return false;
        };
        let mut limits = [self.least, self.most].into_iter().flatten();
        limits.any(|limit| low < limit.into() && high > limit.into())
    }

    fn limits(&self, unit: ResultUnit, [over, under]: [&str; 2]) -> Vec<String> {
        let limit = |sign: &str, limit: Option<f64>| {
            let limit = Quantity::exact(limit?, unit).to_digits(DIGITS_OF_A_LIMIT);
            Some(format!("{sign} {}", limit.text()))
        };
        let limits = [limit(over, self.least), limit(under, self.most)];
        limits.into_iter().flatten().collect()
    }

    /// "≥ 5 years".
    pub fn in_signs(&self) -> String {
        let unit = ResultUnit::of_key(&self.key);
        self.limits(unit, ["≥", "≤"]).join(", ")
    }

    /// "at most 1 in 1,000", for a result in some unit.
    pub fn in_words(&self, unit: ResultUnit) -> String {
        let mut limits = [self.least, self.most].into_iter().flatten();
        let unit = match unit {
            // A limit may be a fraction of a count.
            ResultUnit::Count => ResultUnit::Plain,
            _ if limits.any(|limit| !can_spell(unit, limit)) => ResultUnit::Plain,
            _ => unit,
        };
        self.limits(unit, ["at least", "at most"]).join(" and ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quantity::Interval;

    fn only(text: &str) -> Requirement {
        Requirement::read_all(text).unwrap().remove(0)
    }

    #[test]
    fn a_limit_may_hold_a_comma() {
        let all = Requirement::read_all("loss:..1 in 40,000, lifetime_hours:5y..,").unwrap();
        assert_eq!(all[0].most, Some(2.5e-5));
        assert_eq!(all[1].least, Some(5.0 * 8760.0));
        assert_eq!(all.len(), 2);
    }

    #[test]
    fn a_rate_is_in_megabits_unless_it_has_a_unit() {
        assert_eq!(
            only("repair_mbit:..5 MB/s").most,
            only("repair_mbit:..40").most
        );
    }

    #[test]
    fn every_stage_of_typing_a_limit_is_kept() {
        for typed in ["0.25", "1 in 40,000", "1,5 h"] {
            for end in 0..=typed.len() {
                let draft = Draft {
                    key: "loss".into(),
                    least: typed[..end].into(),
                    most: typed[..end].into(),
                };
                let drafts = vec![draft.clone(), draft];
                assert_eq!(Draft::read_all(&Draft::write_all(&drafts)), drafts);
            }
        }
    }

    #[test]
    fn a_result_at_its_limit_meets_it_whatever_the_rounding() {
        let overhead = |value: f64| Quantity::exact(value, ResultUnit::Percentage);
        assert!(only("storage_overhead:..0.3").is_met_by(overhead(13.0 / 10.0 - 1.0)));
        assert!(!only("storage_overhead:..0.3").is_met_by(overhead(0.300_000_01)));
    }

    #[test]
    fn a_loss_that_was_not_seen_meets_only_what_its_interval_shows() {
        let interval = Interval::Ends(Wide::ZERO, 0.003.into());
        let unseen = Quantity::sampled(0.0, Some(interval), ResultUnit::Chance);
        assert!(only("loss:..0.01").is_met_by(unseen));
        assert!(only("loss:..0").is_met_by(unseen));
        assert!(!only("loss:..1e-6").is_met_by(unseen));
        assert!(only("loss:..1e-6").is_close_to(unseen));
    }

    #[test]
    fn a_limit_is_told_without_rounding() {
        let words = |text: &str| {
            only(text)
                .in_words(ResultUnit::Chance)
                .replace('\u{a0}', " ")
        };
        assert_eq!(words("loss:..1 in 4000"), "at most 1 in 4,000");
        assert_eq!(words("loss:..3e-6"), "at most 3 × 10⁻⁶");
        assert_eq!(words("loss:0.3..47.5%"), "at least 30% and at most 47.5%");
    }

    #[test]
    fn a_range_with_nothing_in_it_is_refused() {
        for text in ["loss", "loss:1e-6", "loss:..", "loss:0.2..0.1", "loss:..x"] {
            assert!(Requirement::read_all(text).is_err(), "{text}");
        }
    }
}
