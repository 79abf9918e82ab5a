//! Works out from a file's first rows which format it is in and what each column holds.

use super::clock::{Clock, unit_named};
use super::records::state_of;
use super::rows::{HEAD, Syntax, is_aside};
use super::{Format, Options, ReadError};
use crate::units::print::quoted;
use crate::units::{DAY, SECOND};

pub(super) const NODE: usize = 0;
pub(super) const START: usize = 1;
pub(super) const END: usize = 2;
pub(super) const TIME: usize = 3;
pub(super) const STATE: usize = 4;
const ROLES: [&str; 5] = ["node", "start", "end", "time", "state"];
const ROLE_OPTIONS: [&str; 5] = ["node_column", "start_column", "end_column", "time_column", "state_column"];

/// Each role's usual column names, likeliest first, without case, punctuation or unit.
const NAMES: [&str; 5] = [
    "nodeid node peerid peer hostid host hostname machineid machine serverid server deviceid device clientid client \
     nodename peername servername name id",
    "eventstarttime starttime start startedat started startdate starttimestamp startts begin from since sessionstart \
     upstart onlinestart upat up join joined login outagestart downstart downtimestart faultstart",
    "eventstoptime eventendtime endtime stoptime end stop endedat ended enddate endtimestamp endts finish to until \
     sessionend upend onlineend downat down leave left logout outageend downend downtimeend faultend",
    "eventtime timestamp time ts datetime date when epoch at t",
    "eventtype state status event online isonline available up isup",
];

type Row = (usize, Vec<String>);
type Columns = [Option<usize>; 5];

pub(super) struct Layout {
    pub syntax: Syntax,
    pub format: Format,
    /// Rows up to this line are titles and the header.
    pub header_line: Option<usize>,
    pub header: Vec<String>,
    pub columns: Columns,
    /// The unit that the header or the format gives to numeric times, and who gives it.
    pub unit: Option<(f64, &'static str)>,
    /// Intervals with no state are outages.
    pub outages: bool,
    pub name: String,
}

fn words(name: &str) -> Vec<String> {
    name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

/// A column's name with nothing but its letters, and the unit that it ends in.
fn split_name(name: &str) -> (String, Option<f64>) {
    let mut words = words(name);
    words.retain(|word| !["utc", "gmt", "unix", "in", "iso"].contains(&word.as_str()));
    let unit = words.last().filter(|_| words.len() > 1).and_then(|word| unit_named(word));
    words.truncate(words.len() - usize::from(unit.is_some()));
    (words.concat(), unit)
}

fn columns_named(header: &[String]) -> Columns {
    let names: Vec<String> = header.iter().map(|name| split_name(name).0).collect();
    let mut columns =
        NAMES.map(|usual| usual.split_whitespace().find_map(|usual| names.iter().position(|name| name == usual)));
    if columns[END].is_some() && columns[STATE] == columns[START] {
        columns[STATE] = None;
    }
    columns
}

fn format_of(columns: &Columns) -> Option<Format> {
    match columns {
        [Some(_), Some(_), Some(_), _, _] => Some(Format::Intervals),
        [Some(_), _, _, Some(_), Some(_)] => Some(Format::Events),
        _ => None,
    }
}

fn head(text: &str, syntax: Syntax) -> Result<Vec<Row>, ReadError> {
    let mut rows = Vec::new();
    let mut data_rows = 0;
    syntax.for_each_row(text, &mut |line, cells| {
        if let Ok(cells) = cells {
            rows.push((line, cells.iter().map(|&cell| cell.into()).collect()));
            data_rows += usize::from(cells.first().is_none_or(|cell| !is_aside(cell)));
        }
        data_rows < HEAD && rows.len() < 20 * HEAD
    })?;
    Ok(rows)
}

fn holds_for_most(rows: &[Row], test: impl Fn(&[String]) -> bool) -> bool {
    let data = || rows.iter().map(|row| &row.1).filter(|cells| cells.first().is_some_and(|cell| !is_aside(cell)));
    data().next().is_some() && 2 * data().filter(|cells| test(cells)).count() > data().count()
}

fn is_time(cell: &str) -> bool {
    Clock::new(&Options::default(), None).read(cell).is_ok()
}

/// The columns of a table with no header, from what its cells look like.
fn columns_by_content(rows: &[Row]) -> Option<Columns> {
    let shaped = |width: usize, times: &[usize], state: Option<usize>| {
        holds_for_most(rows, |cells| {
            cells.len() - cells.iter().rev().take_while(|cell| cell.is_empty()).count() == width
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

/// A row as a header. A commented one loses its `#`.
fn as_header(cells: &[String]) -> Vec<String> {
    cells.iter().skip(usize::from(cells.first().is_some_and(|cell| cell == "#"))).cloned().collect()
}

impl Layout {
    fn plain(format: Format, name: &str, columns: Columns) -> Layout {
        let unit = Some((SECOND, "the format"));
        let (header_line, header) = (None, Vec::new());
        Layout { syntax: Syntax::Spaced, format, header_line, header, columns, unit, outages: false, name: name.into() }
    }

    /// Which column has each role, in words.
    pub fn describe_columns(&self) -> String {
        let describe = |(role, column): (&&str, &Option<usize>)| {
            let column = (*column)?;
            Some(format!(
                "{role} = {}",
                self.header.get(column).map_or(format!("column {}", column + 1), |name| quoted(name))
            ))
        };
        ROLES.iter().zip(&self.columns).filter_map(describe).collect::<Vec<_>>().join(", ")
    }
}

pub(super) fn detect(text: &str, options: &Options) -> Result<Layout, ReadError> {
    let (syntax, spaced_rows) = (Syntax::detect(text), head(text, Syntax::Spaced)?);
    if !holds_for_most(&spaced_rows, |_| true) {
        return Err(ReadError::new("The trace is empty."));
    }
    let rows = head(text, syntax)?;
    let header_in = |rows: &[Row]| {
        let mut headers = rows.iter().map(|(line, cells)| {
            (*line, if syntax == Syntax::Delimited(b',') { cells.clone() } else { as_header(cells) })
        });
        headers.rfind(|(_, header)| {
            format_of(&columns_named(header)).is_some() && !header.iter().any(|name| name == "count")
        })
    };
    let first_data = |rows: &[Row]| {
        rows.iter().position(|row| {
            row.1.iter().filter(|cell| is_time(cell)).count() > 0 && row.1.len() > 2 && !is_aside(&row.1[0])
        })
    };
    let header_above_data = |rows: &[Row]| {
        header_in(&rows[..first_data(rows).unwrap_or(rows.len())]).or_else(|| rows.chunks(1).find_map(header_in))
    };
    if let Some(header) =
        header_above_data(&rows).filter(|_| !matches!(options.format, Some(Format::Avt | Format::Probes)))
    {
        return table(syntax, Some(header), &rows, options);
    }

    let is = |format: Format, test: fn(&[String]) -> bool| {
        options.format.map_or_else(|| holds_for_most(&spaced_rows, test), |chosen| chosen == format)
    };
    if is(Format::Avt, |cells| {
        cells.get(1).and_then(|count| count.parse::<f64>().ok()) == Some((cells.len() as f64 - 2.0) / 2.0)
    }) {
        return Ok(Layout::plain(Format::Avt, ".avt: a node a line, with its sessions", [None; 5]));
    }
    if is(Format::Probes, |cells| {
        super::records::split_probes(&cells.join(" ")).is_some_and(|(_, probes)| probes.len() > 3)
    }) {
        return Ok(Layout::plain(Format::Probes, "probe strings of 0 and 1", [None; 5]));
    }
    // The Failure Trace Archive separates its header by spaces and its rows by tabs.
    if let Some(header) = header_above_data(&spaced_rows).filter(|_| syntax == Syntax::Delimited(b'\t')) {
        let by_tabs = holds_for_most(&rows, |cells| cells.len() == header.1.len());
        let (syntax, rows) = if by_tabs { (syntax, &rows) } else { (Syntax::Spaced, &spaced_rows) };
        return table(syntax, Some(header), rows, options);
    }
    let is_evt = |cells: &[String]| {
        cells.len() == 3 && is_time(&cells[0]) && ["up", "down"].contains(&&*cells[2].to_lowercase())
    };
    if options.columns.iter().all(String::is_empty) && holds_for_most(&spaced_rows, is_evt) {
        return Ok(Layout::plain(
            Format::Events,
            ".evt: time, node, up or down",
            [Some(1), None, None, Some(0), Some(2)],
        ));
    }
    let unknown_header = first_data(&rows).and_then(|index| rows.get(index.checked_sub(1)?));
    table(syntax, unknown_header.filter(|row| row.1.len() > 2 && !is_aside(&row.1[0])).cloned(), &rows, options)
}

fn table(syntax: Syntax, header: Option<Row>, rows: &[Row], options: &Options) -> Result<Layout, ReadError> {
    let (header_line, header) = (header.as_ref().map(|row| row.0), header.map(|row| row.1).unwrap_or_default());
    let body: Vec<Row> = rows.iter().filter(|row| Some(row.0) > header_line).cloned().collect();
    let mut columns = columns_named(&header);
    if format_of(&columns).is_none() && options.columns.iter().filter(|name| !name.is_empty()).count() < 3 {
        columns = columns_by_content(&body).unwrap_or(columns);
    }
    let listing = match header.is_empty() {
        true => "The file has no header, so give columns by number".into(),
        false => format!(
            "Its columns are {}",
            header.iter().take(20).map(|name| quoted(name)).collect::<Vec<_>>().join(", ")
        ),
    };
    for (role, wanted) in options.columns.iter().enumerate().filter(|(_, wanted)| !wanted.is_empty()) {
        let by_name = header.iter().position(|name| words(name) == words(wanted));
        columns[role] = by_name.or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1));
        if columns[role].is_none() && wanted != "none" {
            return Err(ReadError::asking(
                ROLE_OPTIONS[role],
                format!("There is no column {}. {listing}.", quoted(wanted)),
            ));
        }
    }
    let named_events = (!options.columns[TIME].is_empty() && columns[TIME].is_some()).then_some(Format::Events);
    let likelier = if columns[START].or(columns[END]).is_some() { Format::Intervals } else { Format::Events };
    let format = options.format.or(named_events).or(format_of(&columns)).unwrap_or(likelier);
    let (needed, unused): (_, &[usize]) = match format {
        Format::Events => ([NODE, TIME, STATE], &[START, END]),
        _ => ([NODE, START, END], &[TIME]),
    };
    if let Some(&role) = needed.iter().find(|&&role| columns[role].is_none()) {
        let shapes = "A table needs node, start and end, or node, time and state";
        return Err(ReadError::asking(
            ROLE_OPTIONS[role],
            format!("Which column holds the {}? {shapes}. {listing}.", ROLES[role]),
        ));
    }
    unused.iter().for_each(|&role| columns[role] = None);

    let has = |name: &str| header.iter().any(|other| split_name(other).0 == name);
    let time_columns = || [START, END, TIME].into_iter().filter_map(|role| columns[role]);
    let units_row = body.first().filter(|row| {
        time_columns().all(|column| row.1.get(column).is_some_and(|cell| unit_named(&words(cell).concat()).is_some()))
    });
    let unit_of = |column: usize| {
        units_row.map_or(split_name(header.get(column)?).1, |row| unit_named(&words(&row.1[column]).concat()))
    };
    let units: Vec<f64> = time_columns().filter_map(unit_of).collect();
    if units.iter().any(|&unit| unit != units[0]) && options.unit.is_none() {
        return Err(ReadError::new("The start and end columns name different units. Convert one of them."));
    }
    let (name, unit) = if has("eventstarttime") && has("platformid") {
        ("Failure Trace Archive table".into(), Some((SECOND, "the format")))
    } else if has("eventtime") && has("faulttype") {
        ("InfiniteHBD fault log".into(), Some((DAY, "the format")))
    } else {
        (format!("{} {}", syntax.name(), if format == Format::Events { "events" } else { "intervals" }), None)
    };
    let start_name =
        columns[START].and_then(|column| header.get(column)).map(|name| split_name(name).0).unwrap_or_default();
    let outages = options.outages.unwrap_or(["outage", "down", "fault"].iter().any(|word| start_name.contains(word)));
    let (header_line, unit) =
        (units_row.map(|row| row.0).or(header_line), units.first().map(|&unit| (unit, "the header")).or(unit));
    Ok(Layout { syntax, format, header_line, header, columns, unit, outages, name })
}
