//! What a lesson's goal asks of the results, and the judge of it.

use crate::numeric::Wide;
use crate::quantity::{Interval, Kind, Quantity, ResultUnit};
use crate::report::{Datum, Figure, Report};

/// A result, from the reader's report and the one that it is compared with.
pub type Reading = fn(&Report, &Report) -> Option<Quantity>;
/// A value that a result must not pass, from the same two reports.
pub type Limit = fn(&Report, &Report) -> Option<f64>;

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    AtMost,
    AtLeast,
}

/// One thing that a goal asks for.
pub struct Condition {
    /// The result's key in JSON.
    pub key: &'static str,
    pub name: &'static str,
    pub reading: Reading,
    pub side: Side,
    pub limit: Limit,
}

pub struct Goal {
    pub text: &'static str,
    pub conditions: &'static [Condition],
    /// How the reader's values stand, in words.
    pub standing: fn(&Report, &Report) -> Option<String>,
}

const TOO_CLOSE: &str = " That is so near the goal that another run of the simulation could fall on \
                         its other side.";
const NO_RESULT: &str = "These values give no result to hold against the goal. Try others.";

impl Goal {
    /// Writes the sentence and the results that say whether finished reports meet the goal.
    pub fn judge(&self, report: &mut Report, own: &Report, base: &Report) {
        let mut is_met = true;
        let mut is_close = false;
        let mut is_clearly_missed = false;
        let mut conditions = Vec::new();
        for condition in self.conditions {
            let result = (condition.reading)(own, base);
            let limit = (condition.limit)(own, base);
            let holds_at = |value: Option<Wide>| match (value.zip(limit), condition.side) {
                (Some((value, limit)), Side::AtMost) => value <= limit.into(),
                (Some((value, limit)), Side::AtLeast) => value >= limit.into(),
                (None, _) => false,
            };
            let holds = holds_at(result.and_then(Quantity::value));
            let ends = result.and_then(Quantity::ends);
            let straddles =
                ends.is_some_and(|ends| holds_at(Some(ends.0)) != holds_at(Some(ends.1)));
            is_met &= holds;
            is_close |= straddles;
            is_clearly_missed |= !holds && !straddles;
            let side = match condition.side {
                Side::AtMost => "at_most",
                Side::AtLeast => "at_least",
            };
            conditions.push(Datum::record([
                ("result", condition.key.into()),
                (side, limit.into()),
                ("met", holds.into()),
            ]));
            if let Some(result) = result.filter(|_| report.get(condition.key).is_none()) {
                report.show(Figure::new(condition.key, condition.name, result));
            }
        }
        let is_close = is_close && !is_clearly_missed;
        let mut standing = (self.standing)(own, base).unwrap_or(NO_RESULT.into());
        if is_close {
            standing += TOO_CLOSE;
        }
        let verdict = if is_met { "met" } else { "not met" };
        report.sentence = format!("The goal is {verdict}. {standing}");
        report.result("met", is_met);
        report.result("too_close_to_call", is_close);
        report.result("standing", standing);
        report.result("conditions", Datum::List(conditions));
    }
}

/// A result's value, for one that fits an `f64`.
pub fn value(report: &Report, key: &str) -> Option<f64> {
    report.number(key).map(Wide::to_f64)
}

/// The bytes stored for each byte of data.
pub fn stored(report: &Report) -> Option<f64> {
    Some(1.0 + value(report, "storage_overhead")?)
}

/// One result over another, whose sampling errors are taken to be independent.
pub fn ratio(top: Option<Quantity>, bottom: Option<Quantity>) -> Option<Quantity> {
    let (top, bottom) = top.zip(bottom)?;
    let value = top.value()? / bottom.value().filter(|value| !value.is_zero())?;
    let margin = top.relative_margin().hypot(bottom.relative_margin());
    let ratio = match margin > 0.0 {
        true => Quantity::sampled(
            value,
            Some(Interval::Margin(value * margin)),
            ResultUnit::Plain,
        ),
        false => Quantity::exact(value, ResultUnit::Plain),
    };
    let kinds = [top.kind(), bottom.kind().reversed()];
    let kind = kinds.into_iter().find(|kind| kind.needs_saying());
    let ratio = ratio.taken_as(kind.unwrap_or(ratio.kind()));
    Some(ratio.final_if(top.is_final() && bottom.is_final()))
}

/// The ratio of one result in two reports.
pub fn ratio_at(key: &str, top: &Report, bottom: &Report) -> Option<Quantity> {
    ratio(top.quantity(key), bottom.quantity(key))
}

/// A function of a result that falls as the result rises, with its interval and its kind.
pub fn falling(result: Quantity, unit: ResultUnit, of: fn(Wide) -> Wide) -> Option<Quantity> {
    let value = of(result.value().filter(|value| !value.is_zero())?);
    let ends = result.ends().filter(|(low, _)| !low.is_zero());
    let interval = ends.map(|(low, high)| Interval::Ends(of(high), of(low)));
    let mapped = match result.kind() {
        Kind::Exact => Quantity::exact(value, unit),
        kind => Quantity::sampled(value, interval, unit).taken_as(kind.reversed()),
    };
    Some(mapped.final_if(result.is_final()))
}
