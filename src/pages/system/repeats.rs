//! Lists such as `12/12/8x3`, in which `8x3` is three times 8: a level's counts, and the units' sizes.

use crate::link::rows::CellError;
use crate::link::{Grammar, KeyType};
use crate::model::system::Sizes;
use crate::units::{Reading, Unit};

/// Each value with how often it is repeated.
#[derive(Clone)]
pub struct Repeats(pub Vec<(f64, usize)>);

impl Repeats {
    /// Reads values of a unit between two bounds.
    pub fn read(
        text: &str,
        unit: Unit,
        least: &'static str,
        most: &'static str,
    ) -> Result<Reading<Repeats>, CellError> {
        let mut runs = Vec::new();
        let mut tidy = Vec::new();
        for entry in text.split('/') {
            let (value, times) = entry
                .split_once(['x', 'X', '×', '*'])
                .unwrap_or((entry, "1"));
            let value = CellError::check(value, unit, least, most)?;
            let times = CellError::check(times, Unit::Count, "1", "2000000")?.value as usize;
            runs.push((value.value, times));
            tidy.push(match times {
                1 => value.text,
                _ => format!("{}x{times}", value.text),
            });
        }
        Ok(Reading {
            value: Repeats(runs),
            text: tidy.join("/"),
        })
    }

    /// The value, if there is just one. It stands for all.
    pub fn only(&self) -> Option<f64> {
        match self.0[..] {
            [(value, 1)] => Some(value),
            _ => None,
        }
    }

    /// The same with so many entries, or the number that it has instead.
    pub fn for_each_of(&self, wanted: f64) -> Result<Repeats, f64> {
        let listed = self.0.iter().map(|run| run.1 as f64).sum();
        match self.only() {
            Some(value) => Ok(Repeats(vec![(value, wanted as usize)])),
            None if listed == wanted => Ok(self.clone()),
            None => Err(listed),
        }
    }

    pub fn are_equal(&self) -> bool {
        self.0.iter().all(|run| run.0 == self.0[0].0)
    }

    pub fn sum(&self) -> f64 {
        self.0.iter().map(|run| run.0 * run.1 as f64).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = f64> {
        let run = |&(value, times): &(f64, usize)| std::iter::repeat_n(value, times);
        self.0.iter().flat_map(run)
    }
}

/// The `size` key's value.
pub struct UnitSizes(pub Repeats);

impl From<Repeats> for Sizes {
    fn from(Repeats(runs): Repeats) -> Sizes {
        Sizes { runs }
    }
}

fn read_sizes(text: &str) -> Result<Reading<Repeats>, CellError> {
    Repeats::read(text, Unit::Size, "1kB", "1000PB")
}

pub const SIZES: Grammar = Grammar {
    tidy: |text| match text.trim() {
        "" => Ok(String::new()),
        text => Ok(read_sizes(text)?.text),
    },
    allowed: "a size, or one for each device as in 4TBx24/8TBx34",
};

impl KeyType for UnitSizes {
    fn from_reading(reading: &Reading) -> Option<UnitSizes> {
        Some(UnitSizes(read_sizes(&reading.text).ok()?.value))
    }
}
