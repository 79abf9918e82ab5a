//! A printed number beside Churnlab's own: whether they agree, in a table and in JSON.

use super::entry::Cited;
use super::printed::{Number, Unit};
use crate::link::{Choice, Link, choices};
use crate::numeric::Wide;
use crate::quantity::{Kind, Quantity, ResultUnit};
use crate::report::{Datum, Table, Twins};
use crate::units::print;

/// Two numbers agree if ours is within this share of the printed one. The papers' own simulations
/// and models are up to about this far apart where they are said to agree.
const TOLERANCE: f64 = 0.1;
const AWAITED: &str = "…";

choices! {
    pub enum Agreement {
        Agrees => "agrees", "yes";
        Differs => "differs", "no";
        /// The value is outside the tolerance, but its interval is not.
        Unsettled => "unsettled", "too few cases to tell";
        /// A synthetic log stands in for the paper's, so nothing follows either way.
        OtherData => "other-data", "not the paper’s log";
    }
}

/// One printed number of an opened figure.
#[derive(Clone)]
pub struct Compared {
    pub number: Number,
    /// What it measures, and where: "Lifetime, threshold 1, parity 2".
    pub label: String,
    pub scenario: Link,
    /// None until it is solved.
    pub ours: Option<Quantity>,
    pub is_of_other_data: bool,
}

impl Compared {
    /// The printed numbers of a figure that `link` redraws, with none of ours yet.
    pub fn all(cited: Cited, link: &Link) -> Vec<Compared> {
        let swept = link.varied_keys();
        let compared = |number: Number| {
            let scenario = number.scenario(link);
            let mut place: Vec<String> = match scenario.name.is_empty() {
                true => number.row.at.split('&').map(String::from).collect(),
                false => vec![scenario.name.clone()],
            };
            let along = swept.first().zip(number.along);
            place.extend(along.map(|(key, value)| format!("{}={value}", key.name)));
            let mut label = String::from(number.row.what);
            for pair in place.iter().filter(|pair| !pair.is_empty()) {
                label += &format!(", {}", cited.reworded(pair));
            }
            Compared {
                number,
                label,
                scenario,
                ours: None,
                is_of_other_data: false,
            }
        };
        let rows = cited.part.printed.iter();
        rows.flat_map(|row| row.numbers()).map(compared).collect()
    }

    /// Ours over the printed number, or over the nearest one of a printed range.
    fn ratio(&self) -> Option<Quantity> {
        let ours = self.ours?;
        let [low, high] = self.number.ends();
        let printed = match self.number.is_limit() {
            true => high,
            false => ours.value()?.to_f64().max(low).min(high),
        };
        Some(
            ours.converted(1.0 / printed, ResultUnit::Plain)
                .to_digits(3),
        )
    }

    /// None until ours is final.
    pub fn agreement(&self) -> Option<Agreement> {
        let ours = self.ours.filter(|ours| ours.is_final())?;
        let value = ours.value()?;
        let tolerance = match self.number.row.unit {
            Unit::Fragments => 0.0,
            _ if self.number.is_limit() => 0.0,
            _ => TOLERANCE,
        };
        let [low, high] = self.number.ends();
        let (low, high) = (low * (1.0 - tolerance), high * (1.0 + tolerance));
        let reaches = |(from, to): (Wide, Wide)| to >= low.into() && from <= high.into();
        Some(if self.is_of_other_data {
            Agreement::OtherData
        } else if reaches((value, value)) {
            Agreement::Agrees
        } else if ours.ends().is_some_and(reaches) {
            Agreement::Unsettled
        } else {
            Agreement::Differs
        })
    }

    fn cells(&self) -> Vec<String> {
        let unit = self.number.row.unit;
        let ours = self.ours.map(|ours| unit.express(ours).alone().cell());
        let ratio = self.ratio().map(Quantity::text);
        let agreement = self.agreement().map(|agreement| agreement.label().into());
        let mut cells = vec![self.label.clone(), self.number.in_words()];
        cells.extend([ours, ratio, agreement].map(|cell| cell.unwrap_or(AWAITED.into())));
        cells
    }

    /// The fields that need no solver. `source` is where it is printed.
    pub fn printed_fields(&self, source: &str) -> Vec<(String, Datum)> {
        let [low, high] = self.number.ends();
        let fields = [
            ("what", Datum::from(self.label.as_str())),
            ("source", source.into()),
            ("text", self.number.in_words().into()),
            ("value", (low == high).then_some(low).into()),
            ("least", low.into()),
            ("most", high.into()),
            ("link", self.scenario.scenario().to_string().into()),
        ];
        fields.map(|(key, datum)| (key.into(), datum)).into()
    }

    /// The same with ours.
    pub fn record(&self, source: &str) -> Datum {
        let mut fields = self.printed_fields(source);
        match self.ours {
            Some(ours) => fields.extend(Twins::Ends.fields("churnlab", ours)),
            None => fields.push(("churnlab".into(), Datum::Null)),
        }
        fields.push(("ratio".into(), self.ratio().into()));
        fields.push((
            "agreement".into(),
            self.agreement().map(Choice::word).into(),
        ));
        Datum::Record(fields)
    }
}

/// The printed numbers beside ours, under a title that says where they are printed.
pub fn table(cited: Cited, all: &[Compared]) -> Table {
    let place = format!("{} {}", cited.entry.source, cited.part.name);
    let title = format!(
        "The numbers printed in {}, beside Churnlab’s",
        place.trim_end()
    );
    let header = ["Number", "Printed", "Churnlab", "Ratio", "Agrees"];
    Table::new(&title, &header, all.iter().map(Compared::cells))
}

/// Counts the numbers that agree, and says what that means.
pub fn finding(all: &[Compared]) -> String {
    let agreements: Vec<Agreement> = all.iter().filter_map(Compared::agreement).collect();
    let count = |wanted| agreements.iter().filter(|&&own| own == wanted).count();
    if all.is_empty() {
        return "The paper’s text gives no number here that Churnlab computes, so only the shapes \
                of the curves can be compared."
            .into();
    }
    if all.iter().any(|compared| compared.is_of_other_data) {
        return "Churnlab’s numbers here are from a synthetic log, so they say nothing for or \
                against the paper’s."
            .into();
    }
    let mut finding = format!(
        "Churnlab agrees with {} of {}",
        count(Agreement::Agrees),
        print::plural(all.len() as f64, "printed number")
    );
    for (count, words) in [
        (count(Agreement::Unsettled), "too uncertain to tell"),
        (all.len() - agreements.len(), "not yet computed"),
    ] {
        if count > 0 {
            finding += &format!(", with {count} {words}");
        }
    }
    let within = format!("within {}%", print::number(100.0 * TOLERANCE));
    let rule = match all[0].number.row.unit {
        Unit::Fragments => "the same".into(),
        _ if all.iter().any(|compared| compared.number.is_limit()) => {
            format!("{within}, or under a printed limit")
        }
        _ => within,
    };
    finding += &format!(". To agree is to be {rule}. The ratio is Churnlab’s over the paper’s.");
    let mut kinds = all
        .iter()
        .filter_map(|compared| compared.ours)
        .map(Quantity::kind);
    if kinds.any(Kind::is_bound) {
        finding += " Churnlab solves the paper’s own equations. It says “at least” or “at most” \
                    because the real protocol does better than they allow.";
    }
    finding
}
