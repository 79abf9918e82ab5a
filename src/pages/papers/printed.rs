//! The numbers that a paper prints, and how to find Churnlab's own for each.

use crate::link::Link;
use crate::quantity::{Quantity, ResultUnit};
use crate::report::Report;
use crate::units::{DAY, MONTH, print};

/// One printed number, or a row of them along the figure's sweep.
#[derive(Clone, Copy)]
pub struct Printed {
    /// What is measured. Without a `by` in the link, it is also the name of Churnlab's series.
    pub what: &'static str,
    /// The pairs in which its scenario differs from the figure's link. The first is that of the
    /// link's first `by`. A `name` stands for them all in a label.
    pub at: &'static str,
    /// With the paper's own digits: `7.7`, `<10` for a limit, or `0.96..0.97` for a range. In a
    /// row, each follows its value of the swept key, as in `2:1.283 4:4.2`.
    pub values: &'static str,
    pub unit: Unit,
    pub ours: Ours,
    pub mark: Mark,
}

/// What a paper gives a number in.
#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Plain,
    /// A number of fragments, which agrees only if it is the same.
    Fragments,
    Hours,
    Days,
    Months,
    Megabits,
    Percent,
    /// A percentage so near 100 that only what it lacks tells two apart. Ours is of that rest.
    RestOfPercent,
    /// The same for a chance near 1.
    RestOfOne,
}

/// Where Churnlab's own number comes from.
#[derive(Clone, Copy)]
pub enum Ours {
    /// The result with this key.
    Result(&'static str),
    /// What follows from the scenario's values and its answer.
    Derived(fn(&Link, &Report) -> Option<Quantity>),
}

/// How a printed number is drawn. Each first names its chart.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    /// It is only in the table.
    None,
    /// A diamond at its value of the swept key.
    Swept(&'static str),
    /// A diamond on its cell of a map.
    Cell(&'static str),
    /// A diamond at this place along the x axis.
    Above(&'static str, f64),
    /// A line across the chart, at its height.
    Level(&'static str),
    /// A line up the chart, at its place along the x axis.
    Upright(&'static str),
    /// Beside ours in a chart of their own, with this y axis, since the figure has no place for it.
    Apart(&'static str, &'static str),
}

/// One number of a [`Printed`].
#[derive(Clone, Copy)]
pub struct Number {
    pub row: &'static Printed,
    /// Its value of the swept key, if it is one of a row.
    pub along: Option<&'static str>,
    text: &'static str,
}

impl Printed {
    /// Each of its numbers.
    pub fn numbers(&'static self) -> impl Iterator<Item = Number> {
        self.values.split(' ').map(move |item| {
            let (along, text) = item.split_once(':').unzip();
            Number {
                row: self,
                along,
                text: text.unwrap_or(item),
            }
        })
    }
}

impl Unit {
    /// How many of a result's own unit make one of this, and how a value in this one is written.
    fn scale(self) -> (f64, ResultUnit) {
        match self {
            Unit::Plain | Unit::RestOfOne => (1.0, ResultUnit::Plain),
            Unit::Fragments => (1.0, ResultUnit::Count),
            Unit::Hours => (1.0, ResultUnit::Of("hour")),
            Unit::Days => (DAY, ResultUnit::Of("day")),
            Unit::Months => (MONTH, ResultUnit::Of("month")),
            Unit::Megabits => (1.0, ResultUnit::Megabits),
            Unit::Percent | Unit::RestOfPercent => (1.0, ResultUnit::Percentage),
        }
    }

    /// What follows a printed number.
    fn ending(self) -> &'static str {
        match self {
            Unit::Plain | Unit::Fragments | Unit::RestOfOne => "",
            Unit::Hours => " hours",
            Unit::Days => " days",
            Unit::Months => " months",
            Unit::Megabits => " Mbit/s",
            Unit::Percent | Unit::RestOfPercent => "%",
        }
    }

    /// A printed value as a result would have it: in hours, or as a share of 1.
    fn as_result(self, value: f64) -> f64 {
        match self {
            Unit::Percent => value / 100.0,
            Unit::RestOfPercent => (100.0 - value) / 100.0,
            Unit::RestOfOne => 1.0 - value,
            _ => value * self.scale().0,
        }
    }

    /// One of Churnlab's results in this unit, so that it reads beside the printed number.
    pub fn express(self, ours: Quantity) -> Quantity {
        let (size, unit) = self.scale();
        ours.converted(1.0 / size, unit)
    }
}

impl Number {
    /// Whether the paper says only that the number is under this.
    pub fn is_limit(self) -> bool {
        self.text.starts_with('<')
    }

    /// The ends of what is printed, which are the same unless it is a range.
    pub fn as_printed(self) -> [f64; 2] {
        let text = self.text.trim_start_matches('<');
        let (low, high) = text.split_once("..").unwrap_or((text, text));
        [low, high].map(|end| end.parse().unwrap_or(f64::NAN))
    }

    /// The least and the most that it allows, in the unit of Churnlab's result.
    pub fn ends(self) -> [f64; 2] {
        let [first, second] = self.as_printed().map(|end| self.row.unit.as_result(end));
        match self.is_limit() {
            true => [0.0, second],
            false => [first.min(second), first.max(second)],
        }
    }

    /// "0.365 days", "under 10".
    pub fn in_words(self) -> String {
        let text = self.text.replace('<', "under ").replace("..", " to ");
        let ending = self.row.unit.ending();
        let (whole, factor) = match self.row.unit {
            Unit::RestOfPercent => ("100%", 100.0),
            Unit::RestOfOne => ("1", 1.0),
            _ => return text + ending,
        };
        let [low, high] = self.ends().map(|end| print::significant(factor * end, 6));
        let rest = match low == high {
            true => low,
            false => format!("{low} to {high}"),
        };
        format!("{rest}{ending} ({whole} less the printed {text}{ending})")
    }

    /// The values that it is printed for, given the link that redraws its figure.
    pub fn scenario(self, figure: &Link) -> Link {
        let link = figure.scenario().with_pairs(self.row.at);
        let link = link.expect("a printed number has only its page's keys");
        match self.along.zip(figure.varied_keys().first()) {
            Some((value, key)) => link.with_typed(key, value),
            None => link,
        }
    }

    /// Churnlab's own number, from the answer to its scenario.
    pub fn ours(self, scenario: &Link, report: &Report) -> Option<Quantity> {
        match self.row.ours {
            Ours::Result(key) => report.quantity(key),
            Ours::Derived(derive) => derive(scenario, report),
        }
    }
}
