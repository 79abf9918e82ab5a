//! Values that are given for all peers, as in `10h:14h`, or by kind, as in `nas:30d:2h,laptop:3h:9h`.

use crate::link::declare::{Declaration, text};
use crate::link::rows::{self, CellError, Cells, Row, RowsError};
use crate::link::{Column, Editor, Grammar, KeyType, Rows};
use crate::model::system::{Daily, Layout, Outage};
use crate::numeric::law::Law;
use crate::pages::system::lists::{Extent, shape};
use crate::pages::system::nesting::is_same_name;
use crate::units::print::quoted;
use crate::units::{Reading, Unit};

/// The name of the peers where a link gives them none.
pub const PEER: &str = "peer";

/// Each row with the kind that it names, if it names one.
pub struct ByKind<T>(pub Vec<(Option<String>, T)>);

#[derive(Debug, thiserror::Error)]
pub enum ByKindError {
    #[error("it has {0} rows, and there may be {most} kinds", most = Layout::MOST_KINDS)]
    TooMany(usize),
    #[error("it gives {0} two values")]
    Repeated(String),
    #[error("for {kind}, “{heading}” is {}: {cause}", quoted(text))]
    Cell {
        kind: String,
        heading: &'static str,
        text: String,
        cause: Box<CellError>,
    },
}

/// A row's name, if it begins with one, and the rest of it. No quantity begins with a letter.
pub fn split_name(row: &str) -> (Option<&str>, &str) {
    match row.split_once(':') {
        Some((name, rest)) if name.trim().starts_with(char::is_alphabetic) => {
            (Some(name.trim()), rest)
        }
        _ => (None, row),
    }
}

/// The text of each row.
pub fn split_rows(text: &str) -> Vec<String> {
    rows::split(text, 1).concat()
}

fn in_words(name: Option<&str>) -> String {
    name.map_or("all peers".into(), quoted)
}

fn read_cells<T: Row>(text: &str, name: Option<&str>) -> Result<Reading<T>, ByKindError> {
    let failure = |heading, text, cause| ByKindError::Cell {
        kind: in_words(name),
        heading,
        text,
        cause,
    };
    // The semicolon keeps a comma within its cell.
    match rows::read::<T>(&format!("{text};")) {
        Ok(Reading { mut value, text }) => match value.pop() {
            Some(value) => Ok(Reading { value, text }),
            None => Err(failure(
                T::ROWS.columns[0].heading,
                text,
                CellError::Empty.into(),
            )),
        },
        Err(RowsError::Cell {
            heading,
            text,
            cause,
            ..
        }) => Err(failure(heading, text, cause)),
        Err(RowsError::TooMany { count, .. }) => Err(ByKindError::TooMany(count)),
    }
}

/// Checks a kind's name.
pub fn read_name(name: &str) -> Result<(), ByKindError> {
    read_cells::<Name>(name, Some(name)).map(drop)
}

fn read<T: Row>(text: &str) -> Result<Reading<ByKind<T>>, ByKindError> {
    let typed = split_rows(text);
    if typed.len() > Layout::MOST_KINDS + 1 {
        return Err(ByKindError::TooMany(typed.len()));
    }
    let mut values: Vec<(Option<String>, T)> = Vec::new();
    let mut tidy = Vec::new();
    for row in &typed {
        let (name, cells) = split_name(row);
        name.map(read_name).transpose()?;
        let is_same = |own: &Option<String>| match (own, name) {
            (Some(own), Some(name)) => is_same_name(own, name),
            (own, name) => own.is_none() && name.is_none(),
        };
        if values.iter().any(|(own, _)| is_same(own)) {
            return Err(ByKindError::Repeated(in_words(name)));
        }
        let reading = read_cells(cells, name)?;
        values.push((name.map(String::from), reading.value));
        tidy.push(
            name.map(String::from)
                .into_iter()
                .chain([reading.text])
                .collect(),
        );
    }
    Ok(Reading {
        value: ByKind(values),
        text: rows::join(&tidy),
    })
}

impl<T: Row> KeyType for ByKind<T> {
    const MAY_BE_EMPTY: bool = true;

    fn from_reading(reading: &Reading) -> Option<ByKind<T>> {
        Some(read(&reading.text).ok()?.value)
    }
}

impl<T> ByKind<T> {
    /// A kind's own value.
    pub fn own(&self, kind: &str) -> Option<&T> {
        let is_its =
            |name: &Option<String>| name.as_ref().is_some_and(|own| is_same_name(own, kind));
        self.0.iter().find(|row| is_its(&row.0)).map(|row| &row.1)
    }

    /// The value for the kinds that have none of their own.
    pub fn common(&self) -> Option<&T> {
        self.0.iter().find(|row| row.0.is_none()).map(|row| &row.1)
    }

    pub fn of(&self, kind: &str) -> Option<&T> {
        self.own(kind).or(self.common())
    }

    /// The kinds that it names.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter_map(|row| row.0.as_deref())
    }
}

/// Declares a key whose rows are `T`s.
pub const fn by_kind<T: Row>(
    label: &'static str,
    allowed: &'static str,
    default: &'static str,
) -> Declaration<ByKind<T>> {
    let tidy = |text: &str| Ok(read::<T>(text)?.text);
    text(label, Grammar { tidy, allowed }, default).editor(Editor::Cells(T::ROWS))
}

/// Implements [`Row`] for a type that is one row of some cells.
macro_rules! row {
    ($type:ty, [$($heading:literal),+], |$cells:ident| $read:expr) => {
        impl Row for $type {
            const ROWS: &'static Rows = &Rows {
                columns: &[$(Column::plain($heading)),+],
                most: 1,
                add: "",
                fresh: |_| Vec::new(),
                nesting: None,
            };

            fn read($cells: &mut Cells) -> Result<Self, CellError> {
                Ok($read)
            }
        }
    };
}

struct Name;
pub struct Count(pub usize);
/// None if it is online all of the time.
pub struct Online(pub Option<Outage>);
pub struct Stay(pub Law);
/// In bits a second.
pub struct Uplink(pub f64);
pub struct Share(pub f64);

fn online(cells: &mut Cells) -> Result<Online, CellError> {
    // A time always has a unit.
    let is_share = cells.peek().ends_with('%') || Unit::Number.read(cells.peek()).is_ok();
    let first = match is_share {
        true => cells.quantity(Unit::Fraction, "0.1%", "100%")?,
        false => cells.quantity(Unit::Duration, "1s", "1000y")?,
    };
    let absence = cells.quantity(Unit::Duration, "1s", "1000y")?;
    let rate = match is_share {
        true => (1.0 - first) / (first * absence),
        false => 1.0 / first,
    };
    let length = Law::new(absence, shape(cells)?.unwrap_or(1.0));
    Ok(Online((rate > 0.0).then_some(Outage { rate, length })))
}

row!(Name, ["Name"], |cells| cells.name().map(|_| Name)?);
row!(Count, ["How many"], |cells| Count(
    cells.quantity(Unit::Count, "1", "2000000")? as usize
));
row!(
    Online,
    ["Online", "Mean absence", "Weibull shape of absences"],
    |cells| online(cells)?
);
row!(Daily, ["Online each day", "Start within"], |cells| Daily {
    hours: cells.quantity(Unit::Duration, "1min", "24h")?,
    window: cells.quantity(Unit::Duration, "0h", "24h")?,
});
row!(Stay, ["Stays for", "Weibull shape of stays"], |cells| Stay(
    Law::new(
        cells.quantity(Unit::Duration, "1s", "1e6y")?,
        shape(cells)?.unwrap_or(1.0),
    )
));
row!(Uplink, ["Uplink"], |cells| Uplink(cells.quantity(
    Unit::Rate,
    "1kbit/s",
    "1000Gbit/s"
)?));
row!(Share, ["Share of fragments"], |cells| Share(
    cells.quantity(Unit::Fraction, "0", "100%")?
));
row!(Extent, ["Peers gone"], |cells| cells
    .take(Extent::from_text)?);
