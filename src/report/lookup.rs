//! Finds a result by its key in JSON, with its label and its interval.

use super::{Datum, Report};
use crate::numeric::Wide;

/// What is at `path` inside a datum that has the key `own`.
fn inside<'a>(own: &str, datum: &'a Datum, path: &str) -> Option<&'a Datum> {
    let rest = path.strip_prefix(own)?;
    if rest.is_empty() {
        return Some(datum);
    }
    let rest = rest.strip_prefix('.')?;
    match datum {
        Datum::Record(fields) => among(fields, rest),
        Datum::List(items) => {
            let index = rest.split('.').next()?;
            inside(index, items.get(index.parse::<usize>().ok()?)?, rest)
        }
        _ => None,
    }
}

fn among<'a>(fields: &'a [(String, Datum)], path: &str) -> Option<&'a Datum> {
    fields
        .iter()
        .find_map(|(own, datum)| inside(own, datum, path))
}

impl Report {
    /// Dots lead into records and lists, as in `fragments.3.share`.
    pub fn get(&self, key: &str) -> Option<&Datum> {
        among(&self.results, key)
    }

    pub fn number(&self, key: &str) -> Option<Wide> {
        self.get(key)?.number()
    }

    /// The results that have words for them, each with those words.
    pub fn labelled(&self) -> impl Iterator<Item = (&str, &str)> {
        let figures = self
            .figures
            .iter()
            .map(|figure| (&*figure.key, &*figure.label));
        figures.chain(self.labels.iter().map(|(key, label)| (&**key, &**label)))
    }

    /// A simulated result's 95% interval, from whichever twin holds it.
    pub fn interval(&self, key: &str) -> Option<(Wide, Wide)> {
        let twin = |ending: &str| self.number(&format!("{key}_{ending}"));
        let ends = |low, high| twin(low).zip(twin(high));
        let from_margin = || {
            let before_unit =
                || self.number(&format!("{}_margin_mbit", key.strip_suffix("_mbit")?));
            let margin = twin("margin").or_else(before_unit)?;
            let value = self.number(key)?;
            Some(((value - margin).max(Wide::ZERO), value + margin))
        };
        ends("interval.0", "interval.1")
            .or_else(|| ends("low", "high"))
            .or_else(from_margin)
    }
}
