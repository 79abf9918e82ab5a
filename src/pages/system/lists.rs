//! The rows of the layout, and of the lists of failures, outages and shocks.

use super::nesting::{NESTING, first_cells, fresh_level, is_same_name, level_names};
use super::repeats::Repeats;
use crate::link::rows::{CellError, Cells, Row};
use crate::link::{Column, Link, Rows};
use crate::units::{Reading, Unit, read_back};

pub const MOST_LEVELS: usize = 4;

pub struct Level {
    pub name: String,
    /// One for all parents, or one for each.
    pub counts: Repeats,
}

/// How long a destroyed domain of a level stays absent.
pub struct Replacing {
    pub level: String,
    pub hours: f64,
}

/// The bits a second that one domain of a level gives to repair.
pub struct Limiting {
    pub level: String,
    pub rate: f64,
}

/// Rates here are for a year.
pub struct Failing {
    pub level: String,
    pub rate: f64,
    pub shape: Option<f64>,
}

pub struct Vanishing {
    pub level: String,
    pub rate: f64,
    pub length: f64,
    pub shape: Option<f64>,
}

#[derive(Clone, Copy)]
pub enum Extent {
    Share(f64),
    Count(usize),
}

impl Extent {
    /// A number under 1 is a share.
    pub fn from_text(text: &str) -> Result<Reading<Extent>, CellError> {
        let number = Unit::Number.read(text.trim());
        let is_share = number.is_ok_and(|own| own.value < 1.0) || text.trim().ends_with('%');
        let Reading { value, text } = match is_share {
            true => CellError::check(text, Unit::Fraction, "1e-7", "100%")?,
            false => CellError::check(text, Unit::Count, "1", "2000000")?,
        };
        let value = match is_share {
            true => Extent::Share(value),
            false => Extent::Count(value as usize),
        };
        Ok(Reading { value, text })
    }

    /// How many of some units it comes to.
    pub fn among(self, units: usize) -> usize {
        match self {
            Extent::Share(share) => (share * units as f64).round() as usize,
            Extent::Count(count) => count,
        }
    }
}

pub struct Striking {
    pub extent: Extent,
    pub rate: f64,
    pub length: Option<f64>,
}

/// How many of the outermost domains are large, and the share that they hold.
pub struct Giants {
    pub count: usize,
    pub share: f64,
}

const fn column(heading: &'static str, empty: &'static str) -> Column {
    Column {
        empty,
        ..Column::plain(heading)
    }
}

const LEVEL: Column = Column {
    options: Some(level_names),
    ..column("Level", "")
};
const FAILURE_RATE: Column = Column {
    read_back: read_back::failure_rate,
    ..Column::plain("Failures a year")
};
const FREQUENCY: Column = Column {
    read_back: read_back::frequency,
    ..Column::plain("Times a year")
};
const EXTENT: Column = Column {
    read_back: read_back::share_or_count,
    ..Column::plain("Devices struck")
};
const SHAPE: Column = column("Weibull shape", "1");

/// A row for the innermost level that a list does not have yet. It has no cells if there is none.
fn row_for_free_level(link: &Link, key: &str, cells: &[&str]) -> Vec<String> {
    let listed = first_cells(link, key);
    let is_free =
        |name: &String| !name.is_empty() && !listed.iter().any(|own| is_same_name(own, name));
    let Some(free) = level_names(link).into_iter().rfind(is_free) else {
        return Vec::new();
    };
    std::iter::once(free)
        .chain(cells.iter().map(|&cell| cell.into()))
        .collect()
}

/// A rate of 0 turns its row off.
fn rate(cells: &mut Cells) -> Result<f64, CellError> {
    let is_zero = Unit::Yearly
        .read(cells.peek())
        .is_ok_and(|rate| rate.value == 0.0);
    cells.quantity(Unit::Yearly, if is_zero { "0" } else { "1e-12" }, "1e8")
}

pub fn shape(cells: &mut Cells) -> Result<Option<f64>, CellError> {
    cells.optional(Unit::Number, "0.3", "10")
}

impl Row for Level {
    const ROWS: &'static Rows = &Rows {
        columns: &[
            column("Level, outermost first", ""),
            column("How many in each", ""),
        ],
        most: MOST_LEVELS,
        add: "Add an inner level",
        fresh: |link| fresh_level(link, ["disk", "volume", "part", "slot"]),
        nesting: Some(NESTING),
    };

    fn read(cells: &mut Cells) -> Result<Level, CellError> {
        Ok(Level {
            name: cells.name()?,
            counts: cells.take(|text| Repeats::read(text, Unit::Count, "1", "2000000"))?,
        })
    }
}

impl Row for Failing {
    const ROWS: &'static Rows = &Rows {
        columns: &[LEVEL, FAILURE_RATE, SHAPE],
        most: MOST_LEVELS,
        add: "Add failures",
        fresh: |link| row_for_free_level(link, "fail", &["1%"]),
        nesting: None,
    };

    fn read(cells: &mut Cells) -> Result<Failing, CellError> {
        Ok(Failing {
            level: cells.name()?,
            rate: rate(cells)?,
            shape: shape(cells)?,
        })
    }
}

impl Row for Vanishing {
    const ROWS: &'static Rows = &Rows {
        columns: &[LEVEL, FREQUENCY, column("Mean length", ""), SHAPE],
        most: MOST_LEVELS,
        add: "Add outages",
        fresh: |link| row_for_free_level(link, "outage", &["2", "1h"]),
        nesting: None,
    };

    fn read(cells: &mut Cells) -> Result<Vanishing, CellError> {
        Ok(Vanishing {
            level: cells.name()?,
            rate: rate(cells)?,
            length: cells.quantity(Unit::Duration, "1s", "1000y")?,
            shape: shape(cells)?,
        })
    }
}

impl Row for Striking {
    const ROWS: &'static Rows = &Rows {
        columns: &[EXTENT, FREQUENCY, column("Offline for", "for good")],
        most: 4,
        add: "Add a shock",
        fresh: |_| vec!["2".into(), "0.1".into()],
        nesting: None,
    };

    fn read(cells: &mut Cells) -> Result<Striking, CellError> {
        Ok(Striking {
            extent: cells.take(Extent::from_text)?,
            rate: rate(cells)?,
            length: cells.optional(Unit::Duration, "1s", "1000y")?,
        })
    }
}

impl Row for Giants {
    const ROWS: &'static Rows = &Rows {
        columns: &[column("Large domains", ""), column("Share they hold", "")],
        most: 1,
        add: "Make a few larger",
        fresh: |_| vec!["1".into(), "50%".into()],
        nesting: None,
    };

    fn read(cells: &mut Cells) -> Result<Giants, CellError> {
        Ok(Giants {
            count: cells.quantity(Unit::Count, "1", "2000000")? as usize,
            share: cells.quantity(Unit::Fraction, "1e-6", "100%")?,
        })
    }
}

impl Row for Replacing {
    const ROWS: &'static Rows = &Rows {
        columns: &[LEVEL, column("Absent for", "")],
        most: MOST_LEVELS,
        add: "Add a wait",
        fresh: |link| row_for_free_level(link, "replace", &["2d"]),
        nesting: None,
    };

    fn read(cells: &mut Cells) -> Result<Replacing, CellError> {
        Ok(Replacing {
            level: cells.name()?,
            hours: cells.quantity(Unit::Duration, "0s", "1000y")?,
        })
    }
}

impl Row for Limiting {
    const ROWS: &'static Rows = &Rows {
        columns: &[LEVEL, column("Each gives", "")],
        most: MOST_LEVELS,
        add: "Add a limit",
        fresh: |link| row_for_free_level(link, "bandwidth", &["100MB/s"]),
        nesting: None,
    };

    fn read(cells: &mut Cells) -> Result<Limiting, CellError> {
        Ok(Limiting {
            level: cells.name()?,
            rate: cells.quantity(Unit::Rate, "1kbit/s", "100000Gbit/s")?,
        })
    }
}
