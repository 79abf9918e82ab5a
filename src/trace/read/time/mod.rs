//! Times as files spell them: dates, zones, plain numbers and lengths.

mod clock;
mod convention;
mod dates;
mod lengths;
mod numbers;
mod repeated_hour;
pub(super) mod spreadsheet;
#[cfg(test)]
mod tests;
mod zones;

pub(super) use clock::{Clock, Length, Unit, UnitSource};
pub(super) use lengths::read_length;
pub(super) use repeated_hour::{check_local_times, settle_repeated_hours};
pub(super) use zones::{Stamp, is_zone_name};

/// A cell's value under any convention that fits it: seconds for a date, or a number as it stands.
pub(super) fn rough_time(cell: &str) -> Option<f64> {
    Some(Clock::plain().read(cell).ok()?.at)
}

/// Whether a cell could be a time: a date, or any number.
pub(super) fn is_time(cell: &str) -> bool {
    rough_time(cell).is_some()
}

/// Whether a cell is a date, or a number that counts from 1970.
pub(super) fn is_on_the_calendar(cell: &str) -> bool {
    let mut clock = Clock::plain();
    let stamp = clock.read(cell);
    stamp.is_ok_and(|stamp| clock.seconds_since_1970(stamp.at).is_some())
}

/// Whether a cell is a time with no date, such as `08:30` or `8:30 PM`.
pub(super) fn is_time_of_day(cell: &str) -> bool {
    cell.contains(':') && !is_time(cell) && is_time(&format!("2000-01-01 {cell}"))
}
