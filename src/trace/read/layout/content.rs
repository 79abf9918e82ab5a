//! What the cells of a column look like.

use super::head::Head;
use super::headings::{Timing, mentions, timing};
use crate::trace::read::cells::{Says, is_blank, is_open_end, says};
use crate::trace::read::time::spreadsheet::{day_fraction, serial};
use crate::trace::read::time::{is_on_the_calendar, is_time, is_time_of_day, read_length};

/// The kind of value that most of a column's cells hold.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    Empty,
    /// Such as 0 and 1, or true and false.
    Flags,
    /// Such as up and down.
    States,
    /// Dates, a spreadsheet's serial dates, or numbers that count from 1970.
    Dates,
    TimesOfDay,
    /// With units or without.
    Numbers,
    Text,
}

/// A column's numbers, if its name gives no unit and nearly all its cells can be read one way.
fn numbers(head: &Head, column: usize, read: fn(&str) -> Option<f64>) -> Option<Vec<f64>> {
    let filled = head.cells(column).filter(|cell| !is_open_end(cell));
    let numbers: Vec<f64> = filled.clone().filter_map(read).collect();
    (head.unit(column).is_none() && 5 * numbers.len() > 4 * filled.count()).then_some(numbers)
}

fn names_a_moment(name: &str) -> bool {
    timing(name).is_some_and(|timing| !matches!(timing, Timing::Length(_)))
}

/// Whether a column holds a spreadsheet's serial dates. Ports and counts can be of the same size,
/// so its name or its fractions must speak for that too.
pub(super) fn has_serials(head: &Head, column: usize) -> bool {
    let name = head.name(column);
    numbers(head, column, serial).is_some_and(|serials| {
        let has_fractions = serials.iter().any(|days| days.fract() != 0.0);
        let is_minute = |days: &f64| (days * 1440.0 - (days * 1440.0).round()).abs() < 0.01;
        let is_likely = names_a_moment(name) || serials.iter().all(is_minute);
        mentions(name, "date day") || (has_fractions && is_likely)
    })
}

/// Whether a column holds times of day as fractions, after a column of dates.
fn has_day_fractions(head: &Head, column: usize) -> bool {
    let is_dated = |before| has_serials(head, before) || head.is_mostly(before, is_on_the_calendar);
    names_a_moment(head.name(column))
        && numbers(head, column, day_fraction).is_some_and(|all| all.iter().any(|&days| days > 0.0))
        && column.checked_sub(1).is_some_and(is_dated)
}

impl Content {
    /// Judges a column by its cells in the first rows, leaving out the blank ones.
    pub fn of(head: &Head, column: usize) -> Content {
        let filled = head.cells(column).filter(|cell| !is_blank(cell));
        let share = |test: &dyn Fn(&str) -> bool| {
            filled.clone().filter(|cell| test(cell)).count() as f64 / filled.clone().count() as f64
        };
        let is_flag = |cell: &str| matches!(says(cell), Some(Says::Flag(_)));
        let is_word = |cell: &str| matches!(says(cell), Some(Says::State(_))) && !is_time(cell);
        let or_open = |test: fn(&str) -> bool| share(&|cell| test(cell) || is_open_end(cell)) > 0.5;
        if filled.clone().next().is_none() {
            Content::Empty
        } else if has_serials(head, column) {
            Content::Dates
        } else if has_day_fractions(head, column) {
            Content::TimesOfDay
        } else if share(&is_flag) > 0.5 && share(&|cell| is_time(cell) && !is_flag(cell)) < 0.1 {
            Content::Flags
        } else if share(&is_on_the_calendar) > 0.0 && or_open(is_on_the_calendar) {
            Content::Dates
        } else if share(&|cell| is_word(cell) || is_flag(cell)) > 0.5 && share(&is_word) > 0.0 {
            Content::States
        } else if or_open(is_time_of_day) {
            Content::TimesOfDay
        } else if or_open(|cell| is_time(cell) || read_length(cell).is_some()) {
            Content::Numbers
        } else {
            Content::Text
        }
    }

    /// Whether the cells could be states, in words or as flags.
    pub fn is_state(self) -> bool {
        matches!(self, Content::Flags | Content::States)
    }
}
