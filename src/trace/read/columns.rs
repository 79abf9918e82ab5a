//! Finds which column of a table holds what: by its name, by its contents, or as the user says.

use super::cells::state_of;
use super::head::{Row, holds_for_most};
use super::layout::{Columns, END, Layout, NODE, ROLES, START, STATE, TIME};
use super::rows::Syntax;
use super::time::{Unit, UnitSource, is_time, unit_named};
use super::{Format, Options, ReadError, Setting};
use crate::units::print::quoted;
use crate::units::{DAY, SECOND};

const ROLE_SETTINGS: [Setting; 5] = [
    Setting::NodeColumn,
    Setting::StartColumn,
    Setting::EndColumn,
    Setting::TimeColumn,
    Setting::StateColumn,
];

/// Each role's usual column names, likeliest first, without case, punctuation or unit.
const NAMES: [&str; 5] = [
    "nodeid node peerid peer hostid host hostname machineid machine serverid server deviceid \
     device clientid client nodename peername servername name id",
    "eventstarttime starttime start startedat started startdate starttimestamp startts begin from \
     since sessionstart upstart onlinestart upat up join joined login outagestart downstart \
     downtimestart faultstart",
    "eventstoptime eventendtime endtime stoptime end stop endedat ended enddate endtimestamp \
     endts finish to until sessionend upend onlineend downat down leave left logout outageend \
     downend downtimeend faultend",
    "eventtime timestamp time ts datetime date when epoch at t",
    "eventtype state status event online isonline available up isup",
];

fn words(name: &str) -> Vec<String> {
    name.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

/// A column's name with nothing but its letters, and the unit that it ends in.
fn split_name(name: &str) -> (String, Option<f64>) {
    let mut words = words(name);
    words.retain(|word| !["utc", "gmt", "unix", "in", "iso"].contains(&word.as_str()));
    let unit = words
        .last()
        .filter(|_| words.len() > 1)
        .and_then(|word| unit_named(word));
    words.truncate(words.len() - usize::from(unit.is_some()));
    (words.concat(), unit)
}

pub(super) fn columns_named(header: &[String]) -> Columns {
    let names: Vec<String> = header.iter().map(|name| split_name(name).0).collect();
    let mut columns = NAMES.map(|usual| {
        usual
            .split_whitespace()
            .find_map(|usual| names.iter().position(|name| name == usual))
    });
    if columns[END].is_some() && columns[STATE] == columns[START] {
        columns[STATE] = None;
    }
    columns
}

pub(super) fn format_of(columns: &Columns) -> Option<Format> {
    match columns {
        [Some(_), Some(_), Some(_), _, _] => Some(Format::Intervals),
        [Some(_), _, _, Some(_), Some(_)] => Some(Format::Events),
        _ => None,
    }
}

/// The columns of a table with no header, from what its cells look like.
fn columns_by_content(rows: &[Row]) -> Option<Columns> {
    let shaped = |width: usize, times: &[usize], state: Option<usize>| {
        holds_for_most(rows, |cells| {
            cells.len()
                - cells
                    .iter()
                    .rev()
                    .take_while(|cell| cell.is_empty())
                    .count()
                == width
                && times.iter().all(|&column| is_time(&cells[column]))
                && state.is_none_or(|column| state_of(&cells[column]).is_some())
        })
    };
    if shaped(9, &[6, 7], Some(5)) {
        Some([Some(2), Some(6), Some(7), None, Some(5)])
    } else if shaped(3, &[0], Some(2)) && !shaped(3, &[1], None) {
        Some([Some(1), None, None, Some(0), Some(2)])
    } else if shaped(3, &[1], Some(2)) && !shaped(3, &[0], None) {
        Some([Some(0), None, None, Some(1), Some(2)])
    } else if shaped(3, &[1, 2], None) && !shaped(3, &[], Some(2)) {
        Some([Some(0), Some(1), Some(2), None, None])
    } else {
        None
    }
}

pub(super) fn table(
    syntax: Syntax,
    header: Option<Row>,
    rows: &[Row],
    options: &Options,
) -> Result<Layout, ReadError> {
    let header_line = header.as_ref().map(|row| row.0);
    let header = header.map(|row| row.1).unwrap_or_default();
    let body: Vec<Row> = rows
        .iter()
        .filter(|row| Some(row.0) > header_line)
        .cloned()
        .collect();
    let mut columns = columns_named(&header);
    // Lengths look just like times, so a header that names one rules out guessing.
    let is_length = |word: &String| {
        ["duration", "length", "uptime", "downtime", "elapsed"].contains(&word.as_str())
    };
    let has_lengths = header.iter().any(|name| words(name).iter().any(is_length));
    if format_of(&columns).is_none()
        && !has_lengths
        && options
            .columns
            .iter()
            .filter(|name| !name.is_empty())
            .count()
            < 3
    {
        columns = columns_by_content(&body).unwrap_or(columns);
    }
    let listing = match header.is_empty() {
        true => "The file has no header, so give columns by number".into(),
        false => format!(
            "Its columns are {}",
            header
                .iter()
                .take(20)
                .map(|name| quoted(name))
                .collect::<Vec<_>>()
                .join(", ")
        ),
    };
    for (role, wanted) in options
        .columns
        .iter()
        .enumerate()
        .filter(|(_, wanted)| !wanted.is_empty())
    {
        let by_name = header.iter().position(|name| words(name) == words(wanted));
        columns[role] = by_name.or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1));
        if columns[role].is_none() && wanted != "none" {
            return Err(ReadError::asking(
                ROLE_SETTINGS[role],
                format!("There is no column {}. {listing}.", quoted(wanted)),
            ));
        }
    }
    let named_events =
        (!options.columns[TIME].is_empty() && columns[TIME].is_some()).then_some(Format::Events);
    let likelier = if columns[START].or(columns[END]).is_some() {
        Format::Intervals
    } else {
        Format::Events
    };
    let format = options
        .format
        .or(named_events)
        .or(format_of(&columns))
        .unwrap_or(likelier);
    let (needed, unused): (_, &[usize]) = match format {
        Format::Events | Format::Changes | Format::Samples => ([NODE, TIME, STATE], &[START, END]),
        _ => ([NODE, START, END], &[TIME]),
    };
    if let Some(&role) = needed.iter().find(|&&role| columns[role].is_none()) {
        let shapes = "A table needs node, start and end, or node, time and state";
        return Err(ReadError::asking(
            ROLE_SETTINGS[role],
            format!(
                "Which column holds the {}? {shapes}. {listing}.",
                ROLES[role]
            ),
        ));
    }
    unused.iter().for_each(|&role| columns[role] = None);

    let has = |name: &str| header.iter().any(|other| split_name(other).0 == name);
    let time_columns = || {
        [START, END, TIME]
            .into_iter()
            .filter_map(|role| columns[role])
    };
    let units_row = body.first().filter(|row| {
        time_columns().all(|column| {
            row.1
                .get(column)
                .is_some_and(|cell| unit_named(&words(cell).concat()).is_some())
        })
    });
    let unit_of = |column: usize| {
        units_row.map_or(split_name(header.get(column)?).1, |row| {
            unit_named(&words(&row.1[column]).concat())
        })
    };
    let units: Vec<f64> = time_columns().filter_map(unit_of).collect();
    if units.iter().any(|&unit| unit != units[0]) && options.unit.is_none() {
        return Err(ReadError::new(
            "The start and end columns name different units. Convert one of them.",
        ));
    }
    let (name, unit) = if has("eventstarttime") && has("platformid") {
        (
            "Failure Trace Archive table".into(),
            Some((SECOND, UnitSource::Custom)),
        )
    } else if has("eventtime") && has("faulttype") {
        (
            "InfiniteHBD fault log".into(),
            Some((DAY, UnitSource::Custom)),
        )
    } else {
        (
            format!(
                "{} {}",
                syntax.name(),
                if format == Format::Events {
                    "events"
                } else {
                    "intervals"
                }
            ),
            None,
        )
    };
    let start_name = columns[START]
        .and_then(|column| header.get(column))
        .map(|name| split_name(name).0)
        .unwrap_or_default();
    let outages = options.outages.unwrap_or(
        ["outage", "down", "fault"]
            .iter()
            .any(|word| start_name.contains(word)),
    );
    let header_line = units_row.map(|row| row.0).or(header_line);
    let unit = units
        .first()
        .map(|&unit| (unit, UnitSource::Header))
        .or(unit);
    let unit = unit.map(|(hours, source)| Unit { hours, source });
    Ok(Layout {
        syntax,
        format,
        header_line,
        header,
        columns,
        unit,
        outages,
        name,
    })
}
