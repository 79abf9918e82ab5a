//! Accounts for the columns, and the parts of JSON, that hold times or states and are not read.

use super::Layout;
use super::choices::is_chosen;
use super::content::Content;
use super::general::Survey;
use super::headings::{FAILURE_FLAGS, STATES, Timing, mentions, rank};
use crate::trace::log::error::Setting;
use crate::trace::log::options::{Format, Options, Role};
use crate::trace::log::understood::{Part, Understood};
use crate::trace::read::account::{self, Omission, Remedy, times_and_states};
use crate::trace::read::cells::is_open_end;
use crate::trace::read::rows::{Syntax, json_leftovers};
use crate::trace::read::time::spreadsheet::without_midnight;
use crate::trace::read::time::{is_zone_name, read_length, rough_time};
use crate::units::MINUTE;
use crate::units::print::quoted;
use std::collections::HashSet;

/// A column with more different values than this in its first rows holds no states.
const MOST_STATES: usize = 4;
/// Names of a column that may tell sessions from outages, in words of its own.
const KINDS: &str = "type kind mode result code";
/// Words in the name of a flag that says whether a row counts.
const VALIDITY: &str =
    "false valid invalid ignore ignored exclude excluded deleted cancelled canceled test";
const ZONES: &str = "tz timezone zone offset utcoffset tzoffset";

/// What a column that is not read holds.
#[derive(Clone, Copy, PartialEq)]
enum Spare {
    Times,
    Durations,
    States,
    /// A few words or codes that the reader does not know, beside periods that have no state.
    Kinds,
    Validity,
    Zones,
    /// JSON arrays or objects with times or states in them.
    Nested,
}

impl Spare {
    /// Periods with no state that `are_seamless` cannot all be sessions, nor all outages.
    fn of(survey: &Survey, layout: &Layout, column: usize, are_seamless: bool) -> Option<Spare> {
        let name = survey.head.name(column);
        let cells = || survey.head.cells(column);
        let names_a_state =
            mentions(name, STATES) || mentions(name, FAILURE_FLAGS) || rank(name, STATES).is_some();
        // Whether an incident is over is told by its end as well.
        let is_progress =
            |cell: &str| is_open_end(cell) || rank(cell, "resolved closed active").is_some();
        let varies = || {
            cells()
                .filter(|cell| !is_progress(cell))
                .collect::<HashSet<_>>()
                .len()
                > 1
        };
        let is_nested =
            |cell: &str| cell.starts_with(['[', '{']) && times_and_states(cell).next().is_some();
        let values = || cells().collect::<HashSet<_>>().len();
        let lacks_states = layout.format == Format::Intervals && !layout.has_states();
        let names_a_kind = || !layout.polarity.outages && rank(name, KINDS).is_some() && varies();
        let is_zone = |cell: &str| {
            let digits = cell
                .trim_start_matches("UTC")
                .trim_start_matches(['+', '-']);
            is_zone_name(cell) || digits.starts_with(|c: char| c.is_ascii_digit())
        };
        match (survey.contents[column], survey.timings[column]) {
            (Content::Empty, _) => None,
            _ if rank(name, ZONES).is_some() && varies() && cells().all(is_zone) => {
                Some(Spare::Zones)
            }
            (_, Some(Timing::Length(_))) => Some(Spare::Durations),
            (Content::Dates | Content::TimesOfDay, _) | (Content::Numbers, Some(_)) => {
                Some(Spare::Times)
            }
            (Content::States, _) => Some(Spare::States),
            (Content::Flags, _) if names_a_state => Some(Spare::States),
            (Content::Text, _) if cells().any(is_nested) => Some(Spare::Nested),
            (Content::Text, _) if rank(name, "state status").is_some() && varies() => {
                Some(Spare::States)
            }
            (Content::Flags, _) if mentions(name, VALIDITY) && varies() => Some(Spare::Validity),
            _ if lacks_states && (are_seamless || names_a_kind()) && values() <= MOST_STATES => {
                Some(Spare::Kinds)
            }
            _ => None,
        }
    }

    /// The role whose choice says that the user has seen to such a column.
    fn rival(self, layout: &Layout) -> Role {
        match (self, layout.format) {
            (Spare::States | Spare::Kinds | Spare::Validity, _) => Role::State,
            (_, Format::Intervals) => Role::Start,
            _ => Role::Time,
        }
    }
}

/// Whether a column only says again what one that is read says: in another zone, or as its day.
fn repeats_a_time(layout: &Layout, column: usize) -> bool {
    let repeats = |&used: &usize| {
        let pairs = || {
            layout
                .head
                .body
                .iter()
                .filter_map(|cells| Some((cells.get(column)?, cells.get(used)?)))
        };
        let lead = |(own, other): (&String, &String)| Some(rough_time(own)? - rough_time(other)?);
        let leads: Vec<f64> = pairs().filter_map(lead).collect();
        let is_zone = |lead: f64| lead % 900.0 == 0.0 && lead.abs() <= 14.0 * 3600.0;
        let is_shifted =
            leads.len() > 2 && is_zone(leads[0]) && leads.iter().all(|&lead| lead == leads[0]);
        is_shifted || pairs().all(|(own, other)| other.contains(without_midnight(own)))
    };
    let roles = [Role::Start, Role::End, Role::Time];
    roles
        .iter()
        .flat_map(|&role| &layout.columns[role])
        .any(repeats)
}

/// Whether a column gives the durations that are read again, perhaps rounded in another unit.
fn repeats_the_length(layout: &Layout, column: usize) -> bool {
    let head = &layout.head;
    let hours = |cells: &[String], column: usize| {
        let cell = cells.get(column)?;
        let number = cell.replace(',', ".").parse::<f64>().ok();
        read_length(cell).or(number
            .zip(head.unit(column))
            .map(|(number, unit)| number * unit))
    };
    let repeats = |&used: &usize| {
        let mut pairs = head
            .body
            .iter()
            .filter_map(|cells| hours(cells, column).zip(hours(cells, used)));
        pairs.all(|(own, other)| (own - other).abs() <= MINUTE + 0.1 * other)
    };
    layout.columns[Role::Duration].iter().any(repeats)
}

/// Why a column is not read, and whether that is a guess.
fn verdict(
    layout: &Layout,
    column: usize,
    spare: Spare,
    options: &Options,
) -> (&'static str, bool) {
    let is_settled = is_chosen(options, spare.rival(layout))
        || (spare.rival(layout) != Role::State && is_chosen(options, Role::End));
    match spare {
        _ if !layout.is_general => ("This tool’s log is read without it.", false),
        Spare::Durations if layout.columns.has(Role::End) || repeats_the_length(layout, column) => {
            ("The periods’ ends are taken from another column.", false)
        }
        _ if is_settled => ("Other columns were chosen.", false),
        Spare::Durations if layout.format == Format::Intervals => (
            "It holds other durations than those that were read. If the two add up, put their sum \
             in one column.",
            true,
        ),
        Spare::Kinds => (
            "It may tell time online from outages, and all rows were read alike. If it does, \
             write “up” and “down” in it, and choose it as the state.",
            true,
        ),
        Spare::Validity => (
            "It may mark rows that should not count, and all were read. Delete any such rows.",
            true,
        ),
        Spare::Zones => (
            "It holds time zones, and the times were read without them. If they are local times, \
             put each one’s zone in its own cell, after the time.",
            true,
        ),
        Spare::Times if repeats_a_time(layout, column) => {
            ("It repeats a time that is read.", false)
        }
        Spare::Times => (
            "It holds times, and the log’s were taken from elsewhere.",
            true,
        ),
        Spare::Durations => (
            "It holds durations, and each row was taken for a moment.",
            true,
        ),
        Spare::States => (
            "It holds states, and the log’s were taken from elsewhere.",
            true,
        ),
        Spare::Nested => (
            "It has times or states inside it, which are not unpacked.",
            true,
        ),
    }
}

/// The choice that confirms a role's columns as they were found.
fn confirmation(layout: &Layout, role: Role) -> Remedy {
    let numbers: Vec<String> = layout.columns[role]
        .iter()
        .map(|column| (column + 1).to_string())
        .collect();
    let text = if numbers.is_empty() {
        "none".into()
    } else {
        numbers.join("+")
    };
    (
        Setting::Column(role),
        vec![("The columns are right".into(), text)],
    )
}

/// Enters in `understood` each column or array with times or states that no row uses. Each
/// table comes with its text. The periods `are_seamless` if most start where their node's last ended.
pub fn account_for_columns<'a>(
    tables: impl Iterator<Item = (&'a Layout, &'a str)>,
    are_seamless: bool,
    options: &Options,
    understood: &mut Understood,
) {
    let mut headers = HashSet::new();
    let mut columns = Vec::new();
    let mut arrays = Vec::new();
    let mut remedy = None;
    for (layout, text) in tables {
        if layout.is_general && layout.head.syntax == Syntax::Json {
            let leftovers = json_leftovers(text, &layout.head.header);
            let omission = |name: &String, reason: &str| Omission {
                name: quoted(name),
                reason: reason.into(),
                is_doubted: true,
            };
            let unread = "It holds times or states, and only the longest array is read.";
            arrays.extend(leftovers.arrays.iter().map(|name| omission(name, unread)));
            let late = "It holds times or states, and none of the first records has it.";
            columns.extend(leftovers.keys.iter().map(|name| omission(name, late)));
        }
        if !headers.insert((&layout.head.header, layout.head.width())) {
            continue;
        }
        let survey = Survey::new(&layout.head);
        for column in survey.all().filter(|&column| !layout.reads(column)) {
            let Some(spare) = Spare::of(&survey, layout, column, are_seamless) else {
                continue;
            };
            let (reason, is_doubted) = verdict(layout, column, spare, options);
            if is_doubted {
                remedy.get_or_insert_with(|| confirmation(layout, spare.rival(layout)));
            }
            let name = match layout.head.name(column) {
                "" => (column + 1).to_string(),
                name => quoted(name),
            };
            columns.push(Omission {
                name,
                reason: reason.into(),
                is_doubted,
            });
        }
    }
    for omissions in [&mut columns, &mut arrays] {
        let mut seen = HashSet::new();
        omissions.retain(|omission| seen.insert(omission.name.clone()));
    }
    account::leave_out(understood, Part::Column, &columns, remedy);
    account::leave_out(understood, Part::Array, &arrays, None);
}
