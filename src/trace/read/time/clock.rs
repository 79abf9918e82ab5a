//! Reads the times in a file. What one cell leaves open, the whole file settles, or else the user
//! is asked.

use super::convention::Convention;
use super::dates::{self, Mark};
use super::lengths::read_length;
use super::numbers;
use super::spreadsheet::read_serial;
use super::zones::{Stamp, Zones};
use crate::trace::log::error::{ReadError, RowError, Setting};
use crate::trace::log::options::{DateOrder, Options};
use crate::units::print::{self, quoted};
use crate::units::{DAY, SECOND};
use unicode_normalization::UnicodeNormalization;

/// Seconds since 1970 for the years 1985 to 2103. Smaller numbers may as well count from the start
/// of a trace.
const EPOCH_SECONDS: std::ops::Range<f64> = 4.7e8..4.2e9;
/// Reading 13/01/24 and 14/01/24 with the year first puts them a year apart. A reading that
/// stretches a file by this much is not offered.
const ABSURD_STRETCH: f64 = 10.0;
/// A few dates do not settle an order that stretches a file by this much.
const SUSPECT_STRETCH: f64 = 3.0;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Date,
    Number,
    /// A number with its own unit.
    Duration,
}

/// The unit that a file gives to its plain numbers.
#[derive(Clone, Copy, PartialEq)]
pub struct Unit {
    pub hours: f64,
    pub source: UnitSource,
}

impl Unit {
    /// Whether the times count from the start of the trace, however large they are.
    pub fn is_from_start(self) -> bool {
        self.source == UnitSource::Tool
    }
}

/// Where a file's unit comes from, which decides what may overrule it.
#[derive(Clone, Copy, PartialEq)]
pub enum UnitSource {
    Header,
    /// What the format usually has. Times that look like a count from 1970 overrule it.
    Custom,
    /// What the tool always writes, counting from the start of its trace.
    Tool,
    /// The numbers are a spreadsheet's serial dates.
    Serial,
}

/// How long a period lasted.
pub enum Length {
    Hours(f64),
    /// A number with no unit of its own.
    Plain(f64),
}

/// How a file's times were read.
pub struct Scale {
    /// Hours in one unit of a stamp.
    pub hours: f64,
    pub words: String,
}

/// The reader of one trace's times. It remembers what the cells so far allow: dates or numbers, the
/// order of a date, the decimal mark and the zones.
#[derive(Clone)]
pub struct Clock {
    chosen_unit: Option<f64>,
    given_unit: Option<Unit>,
    kind: Option<Kind>,
    order: Convention,
    decimal: Convention,
    zones: Zones,
}

fn unit_name(hours: f64) -> String {
    match hours / SECOND {
        ..1e-8 => "nanoseconds".into(),
        ..1e-5 => "microseconds".into(),
        ..0.01 => "milliseconds".into(),
        _ => {
            let one = print::duration(hours).replace("60 seconds", "1 minute");
            one.replace("1 ", "") + "s"
        }
    }
}

/// The hours in a unit by which both numbers would count from 1970.
fn epoch_unit(least: f64, most: f64) -> Option<f64> {
    let fits = |per_second: &f64| {
        EPOCH_SECONDS.contains(&(least / per_second))
            && EPOCH_SECONDS.contains(&(most / per_second))
    };
    let per_second = [1.0, 1e3, 1e6, 1e9].into_iter().find(fits)?;
    Some(SECOND / per_second)
}

impl Clock {
    /// A clock that knows nothing of a file or of the user's choices.
    pub fn plain() -> Clock {
        Clock {
            chosen_unit: None,
            given_unit: None,
            kind: None,
            order: Convention::new(None),
            decimal: Convention::new(None),
            zones: Zones::default(),
        }
    }

    /// A clock with the user's choices and the unit that the file gives. It fails if the chosen
    /// zone is not known.
    pub fn new(options: &Options, given_unit: Option<Unit>) -> Result<Clock, ReadError> {
        Ok(Clock {
            chosen_unit: options.unit,
            given_unit,
            order: Convention::new(options.dates.map(|order| order as usize)),
            decimal: Convention::new(options.decimal_comma.map(usize::from)),
            zones: Zones::new(&options.zone)?,
            ..Clock::plain()
        })
    }

    fn unit(&self) -> Option<f64> {
        self.chosen_unit.or(self.given_unit.map(|unit| unit.hours))
    }

    fn has_serials(&self) -> bool {
        self.given_unit
            .is_some_and(|unit| unit.source == UnitSource::Serial)
    }

    fn expect(&mut self, kind: Kind, cell: &str) -> Result<(), RowError> {
        if *self.kind.get_or_insert(kind) == kind {
            Ok(())
        } else {
            Err(RowError::MixedTimes { cell: cell.into() })
        }
    }

    /// Reads a date or a number by the conventions preferred so far. It fails if the cell is no
    /// time, or is of another kind than those before it.
    pub fn read(&mut self, cell: &str) -> Result<Stamp, RowError> {
        // Full-width digits and no-break spaces become plain ones.
        let plain = (!cell.is_ascii()).then(|| cell.nfkc().collect::<String>());
        let text = plain.as_deref().unwrap_or(cell);
        if let Some(local) = self.has_serials().then(|| read_serial(text)).flatten() {
            self.expect(Kind::Date, cell)?;
            return self.zones.resolve(local, Mark::None);
        }
        let may_be_compact = self.chosen_unit.is_none()
            && self.kind != Some(Kind::Number)
            && (text.len() > 8 || self.given_unit.is_none());
        let compact = may_be_compact.then(|| dates::read_compact(text)).flatten();
        // Numbers come before other dates, since 1,012.45 would pass for one.
        if compact.is_none()
            && let Some((readings, own_unit)) = numbers::read_with_unit(text)
        {
            let (kind, scale) = match (own_unit, self.unit()) {
                (None, _) => (Kind::Number, 1.0),
                (Some(own), Some(unit)) => (Kind::Number, own / unit),
                (Some(own), None) => (Kind::Duration, own),
            };
            self.expect(kind, cell)?;
            return Ok((self.decimal.pick(cell, readings)? * scale).into());
        }
        let date = compact.map(|readings| (readings, Mark::None));
        let (readings, mark) = date
            .or_else(|| dates::read(text))
            .ok_or_else(|| match cell {
                "" => RowError::NoTime,
                _ => RowError::NotATime { cell: cell.into() },
            })?;
        self.expect(Kind::Date, cell)?;
        let local = self.order.pick(cell, readings)?;
        self.zones.resolve(local, mark)
    }

    /// Reads a duration. `unit` is the hours in the unit that the header gives to a plain number.
    pub fn read_length(&mut self, cell: &str, unit: Option<f64>) -> Result<Length, RowError> {
        let unit = unit.or(self.chosen_unit);
        match (numbers::read(cell), unit) {
            (Some(readings), Some(unit)) => {
                Ok(Length::Hours(self.decimal.pick(cell, readings)? * unit))
            }
            (Some(readings), None) => Ok(Length::Plain(self.decimal.pick(cell, readings)?)),
            (None, _) => read_length(cell)
                .map(Length::Hours)
                .ok_or_else(|| RowError::NotALength { cell: cell.into() }),
        }
    }

    /// Whether the times are numbers that count in one unit for the whole file.
    pub fn has_plain_numbers(&self) -> bool {
        self.kind == Some(Kind::Number)
    }

    /// A stamp as seconds since 1970. None if the stamps are not on the calendar.
    pub fn seconds_since_1970(&self, stamp: f64) -> Option<f64> {
        match self.kind? {
            Kind::Date => Some(stamp),
            Kind::Number => epoch_unit(stamp, stamp).map(|unit| stamp * unit / SECOND),
            Kind::Duration => None,
        }
    }

    /// The user's choices that no cell called for.
    pub fn unused(&self) -> impl Iterator<Item = Setting> {
        let has_dates = self.kind == Some(Kind::Date);
        let idle = [
            (
                Setting::Dates,
                self.order.is_chosen() && self.order.doubtful.is_none(),
            ),
            (Setting::Zone, self.zones.is_chosen() && !self.zones.is_used),
            (
                Setting::Decimal,
                self.decimal.is_chosen() && has_dates && !self.decimal.is_used(),
            ),
            (
                Setting::Unit,
                self.chosen_unit.is_some() && has_dates && !self.decimal.is_used(),
            ),
        ];
        idle.into_iter()
            .filter(|&(_, is_idle)| is_idle)
            .map(|(setting, _)| setting)
    }

    /// Whether some cell so far has several readings.
    pub fn is_doubtful(&self) -> bool {
        self.order.doubtful.is_some() || self.decimal.doubtful.is_some()
    }

    /// Whether there are dates in an unknown zone, which were taken as UTC.
    pub fn has_local_times(&self) -> bool {
        self.zones.has_bare_times && !self.zones.is_chosen()
    }

    /// The question to ask if a few dates force an order that scatters the others over months.
    fn stray_question(&self, forced: usize) -> Option<String> {
        let rival = 1_usize.checked_sub(forced)?;
        let cell = quoted(self.order.stray(rival)?);
        let [long, short] = [forced, rival].map(|order| self.order.span(order) * SECOND);
        (long > 28.0 * DAY && long > SUSPECT_STRETCH * short).then(|| {
            format!(
                "The date {cell} has the {} first, and read so the log spans {}. With the {} \
                 first, the other dates span {}. Which is meant?",
                DateOrder::PARTS[forced],
                print::duration(long),
                DateOrder::PARTS[rival],
                print::duration(short)
            )
        })
    }

    fn settled_order(&self, place: &str) -> Result<usize, ReadError> {
        let order = &self.order;
        let mut candidates = order.candidates();
        let year_first = DateOrder::YearFirst as usize;
        if let [other, .., last] = candidates[..]
            && last == year_first
        {
            let (own, others) = (order.span(year_first), order.span(other));
            if own == others || own > ABSURD_STRETCH * others {
                candidates.pop();
            }
        }
        let message = match (&candidates[..], &order.doubtful) {
            _ if order.is_chosen() => return Ok(order.preferred),
            ([], _) => "The dates do not all have the same order. Which is meant?".into(),
            (_, None) => return Ok(order.preferred),
            (&[only], _) => match self.stray_question(only) {
                Some(question) => question,
                None => return Ok(only),
            },
            (_, Some(cell)) => {
                let parts = candidates.iter().map(|&index| DateOrder::PARTS[index]);
                let parts = parts.collect::<Vec<_>>().join(" or the ");
                format!("{place}: does {} have the {parts} first?", quoted(cell))
            }
        };
        Err(ReadError::asking(Setting::Dates, message))
    }

    fn settled_decimal(&self, place: &str, points_are_usual: bool) -> Result<usize, ReadError> {
        let decimal = &self.decimal;
        let Some(cell) = decimal.doubtful.as_ref().filter(|_| !decimal.is_chosen()) else {
            return Ok(decimal.preferred);
        };
        match decimal.candidates()[..] {
            [only] => Ok(only),
            [_, _] if points_are_usual && !cell.contains(',') => Ok(0),
            _ => {
                let cell = quoted(cell);
                let message = format!("{place}: is the decimal mark in {cell} a point or a comma?");
                Err(ReadError::asking(Setting::Decimal, message))
            }
        }
    }

    /// Settles the conventions once every cell has been read. True if they are not those that the
    /// cells were read by, so that all must be read again. `place` is that of the first doubtful
    /// cell.
    pub fn settle(&mut self, place: &str, points_are_usual: bool) -> Result<bool, ReadError> {
        self.zones.check()?;
        let used = (self.order.preferred, self.decimal.preferred);
        let order = self.settled_order(place)?;
        let decimal = self.settled_decimal(place, points_are_usual)?;
        self.order.preferred = order;
        self.decimal.preferred = decimal;
        Ok(used != (order, decimal))
    }

    fn date_words(&self, zone: &str) -> String {
        let order = match self.order.doubtful {
            Some(_) => format!(", {} first", DateOrder::PARTS[self.order.preferred]),
            None => String::new(),
        };
        let zone = if self.zones.is_used { zone } else { "UTC" };
        let kind = if self.has_serials() {
            "a spreadsheet’s serial dates"
        } else {
            "dates"
        };
        format!("{kind}{order}, in {zone} unless they give an offset")
    }

    /// The unit of stamps that lie between two values, and how it was decided. It asks the user if
    /// nothing gives a unit, or if the header's disagrees with times that count from 1970.
    pub fn scale(&self, least: f64, most: f64, options: &Options) -> Result<Scale, ReadError> {
        let scale = |hours: f64, words: String| Ok(Scale { hours, words });
        let named = |hours: f64, why: &str| scale(hours, format!("{}{why}", unit_name(hours)));
        let ask = |message: String| Err(ReadError::asking(Setting::Unit, message));
        match (
            self.kind,
            self.chosen_unit,
            self.given_unit,
            epoch_unit(least, most),
        ) {
            (Some(Kind::Date), ..) => scale(SECOND, self.date_words(&options.zone)),
            (Some(Kind::Duration), ..) => scale(1.0, "numbers with their units".into()),
            (_, Some(chosen), ..) => named(chosen, ", as chosen"),
            (_, _, Some(given), Some(likely))
                if given.source == UnitSource::Header
                    && (given.hours / likely - 1.0).abs() > 0.5 =>
            {
                ask(format!(
                    "The header says {}, but the times look like {} since 1970. Which is it?",
                    unit_name(given.hours),
                    unit_name(likely)
                ))
            }
            (_, _, Some(given), _) if given.source == UnitSource::Tool => {
                named(given.hours, ", as the format says")
            }
            (_, _, _, Some(likely)) => named(likely, " since 1970"),
            (_, _, Some(given), _) if given.source == UnitSource::Header => {
                named(given.hours, ", as the header says")
            }
            (_, _, Some(given), _) => named(given.hours, ", as the format says"),
            _ => ask(format!(
                "The times are plain numbers from {} to {}. What is their unit?",
                print::typed(least, 10),
                print::typed(most, 10)
            )),
        }
    }
}
