//! Times as spreadsheets keep them: days since the end of 1899, and fractions of a day.

use super::numbers;
use std::borrow::Cow;
use std::ops::Range;

const SECONDS_IN_A_DAY: f64 = 86_400.0;
/// The serial number of 1 January 1970.
const EPOCH: f64 = 25_569.0;
/// The years 1990 to 2049.
const SERIALS: Range<f64> = 32_874.0..54_789.0;

fn number(cell: &str) -> Option<f64> {
    numbers::read(cell)?.into_iter().flatten().next()
}

/// The serial number in a cell, if it is that of a likely date.
pub fn serial(cell: &str) -> Option<f64> {
    number(cell).filter(|days| SERIALS.contains(days))
}

/// The fraction of a day in a cell, if it could be one.
pub fn day_fraction(cell: &str) -> Option<f64> {
    number(cell).filter(|days| (0.0..1.0).contains(days))
}

/// Seconds since 1970 on the writer's clock, for a serial number and perhaps a time of day.
pub(super) fn read_serial(text: &str) -> Option<f64> {
    let (days, time) = text.split_once(' ').unwrap_or((text, "0:00"));
    let time = super::rough_time(&format!("1970-01-01 {time}"))?;
    // A serial number is seldom written with the digits for less than a second.
    Some(((serial(days)? - EPOCH) * SECONDS_IN_A_DAY).round() + time)
}

/// Some days as hours, minutes and seconds, such as `26:30:00`.
pub fn clock_time(days: f64) -> String {
    let seconds = (days * SECONDS_IN_A_DAY).round() as u64;
    let minutes = seconds / 60;
    format!("{}:{:02}:{:02}", minutes / 60, minutes % 60, seconds % 60)
}

/// A date less the midnight that a spreadsheet gives to one with no time of day.
pub fn without_midnight(date: &str) -> &str {
    const MIDNIGHTS: [&str; 8] = [
        " 00:00:00",
        "T00:00:00",
        " 00:00:00.000",
        "T00:00:00.000",
        " 0:00:00",
        " 00:00",
        " 0:00",
        " 12:00:00 AM",
    ];
    let bare = MIDNIGHTS.iter().find_map(|end| date.strip_suffix(end));
    bare.unwrap_or(date)
}

/// A date and a time of day, from cells of their own, as one text.
pub fn joined(date: &str, time: &str) -> String {
    let time = day_fraction(time).map_or(Cow::Borrowed(time), |days| clock_time(days).into());
    format!("{} {time}", without_midnight(date))
}
