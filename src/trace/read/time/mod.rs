//! Times as files spell them: dates, zones, plain numbers and lengths.

mod clock;
mod convention;
mod dates;
mod numbers;
mod repeated_hour;
#[cfg(test)]
mod tests;
mod zones;

pub(super) use clock::{Clock, Unit, UnitSource};
pub use numbers::unit_named;
pub(super) use repeated_hour::{check_local_times, settle_repeated_hours};
pub(super) use zones::{Stamp, is_zone_name};

/// Whether a cell could be a time: a date, or any number.
pub(super) fn is_time(cell: &str) -> bool {
    Clock::plain().read(cell).is_ok()
}
