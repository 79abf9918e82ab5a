//! The keys beside a result's own that give its interval to programs.

use super::Datum;
use crate::numeric::Wide;
use crate::quantity::{Interval, Kind, Quantity};

/// How JSON spells a result's interval. Released keys never change, so pages differ in this. Each
/// twin is null where the result has no interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Twins {
    None,
    /// `loss_margin`, which is 0 if the result is exact.
    Margin,
    /// `mean_margin_mbit` beside `mean_mbit`.
    MarginBeforeUnit,
    /// `loss_interval`, a list of its two ends.
    Interval,
    /// `loss_low` and `loss_high`.
    Ends,
    /// `loss_low`, `loss_high` and `loss_margin`. An exact result is both its ends.
    EndsAndMargin,
}

impl Twins {
    /// Those that a result gets unless its page chooses, so that no interval is left out of JSON.
    pub(super) fn usual_for(result: Quantity) -> Twins {
        match result.interval() {
            None => Twins::None,
            Some(Interval::Margin(_)) => Twins::Margin,
            Some(Interval::Ends(..)) => Twins::Ends,
        }
    }

    /// A result under its key, and then its twins.
    pub fn fields(self, key: &str, result: Quantity) -> Vec<(String, Datum)> {
        let datum = |value: Option<Wide>| {
            Datum::from(
                result
                    .number()
                    .zip(value)
                    .map(|(own, value)| own.alike(value)),
            )
        };
        let twin = |ending: &str, value| (format!("{key}_{ending}"), datum(value));
        let exact = (result.kind() == Kind::Exact).then_some(Wide::ZERO);
        let margin = result.margin().or(exact);
        let of_exact = result
            .value()
            .filter(|_| exact.is_some() && self == Twins::EndsAndMargin);
        let (low, high) = result.ends().or(of_exact.zip(of_exact)).unzip();
        let twins = match self {
            Twins::None => Vec::new(),
            Twins::Margin => vec![twin("margin", margin)],
            Twins::MarginBeforeUnit => {
                let (stem, unit) = key.rsplit_once('_').unwrap_or((key, ""));
                vec![(format!("{stem}_margin_{unit}"), datum(margin))]
            }
            Twins::Interval => {
                let ends = low.map(|_| Datum::List(vec![datum(low), datum(high)]));
                vec![(format!("{key}_interval"), ends.into())]
            }
            Twins::Ends => vec![twin("low", low), twin("high", high)],
            Twins::EndsAndMargin => {
                vec![twin("low", low), twin("high", high), twin("margin", margin)]
            }
        };
        [vec![(key.into(), result.into())], twins].concat()
    }
}
