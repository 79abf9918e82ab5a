//! Works out from a file's first rows which format it is in, and where its header is.

use super::choices::{apply_columns, ask_for, complete, format_of, is_chosen};
use super::content::{Content, has_serials};
use super::general::Survey;
use super::head::{Head, Row, first_rows, holds_for_most, is_comment};
use super::headings::{NODES, Timing, VAGUE_NODES, is_known, rank, timing};
use super::polarity::Polarity;
use super::{Layout, node};
use crate::trace::log::error::ReadError;
use crate::trace::log::options::{Format, Options, Role};
use crate::trace::log::understood::Doubt;
use crate::trace::read::cells::split_probes;
use crate::trace::read::paths::date_in;
use crate::trace::read::rows::{Syntax, data_lines};
use crate::trace::read::time::{Unit, UnitSource, is_on_the_calendar, is_time};
use crate::units::{DAY, SECOND};
use std::collections::HashSet;

/// Gives the layout of a table if a known tool wrote it. It may search the whole text.
pub type Recogniser = fn(&Head, &str) -> Option<Layout>;

/// The row that has most of the usual names, among them one of a time.
fn named_header(rows: &[Row], syntax: Syntax) -> Option<Row> {
    let rate = |(line, cells): &Row| {
        // Without commas to count, a commented header has a cell too many.
        let has_spare_mark =
            cells.first().is_some_and(|cell| cell == "#") && syntax != Syntax::Delimited(b',');
        let names = &cells[usize::from(has_spare_mark)..];
        let worded = || {
            names
                .iter()
                .filter(|name| name.contains(char::is_alphabetic))
        };
        let known = worded().filter(|name| is_known(name)).count();
        if !worded().any(|name| timing(name).is_some()) {
            return None;
        }
        let is_wide =
            names.len() > 1 && timing(&names[0]) == Some(Timing::Time) && !is_comment(cells);
        let is_data = names.iter().any(|name| is_on_the_calendar(name))
            || (!is_wide && known < 3 && names.iter().any(|name| is_time(name)));
        let is_avt = is_comment(cells) && names.iter().any(|name| name == "count");
        let is_prose = is_comment(cells) && 2 * known < names.len();
        let is_header = (known >= 2 || is_wide) && !is_data && !is_avt && !is_prose;
        is_header.then(|| ((known, !is_comment(cells)), (*line, names.to_vec())))
    };
    let best = rows
        .iter()
        .rev()
        .filter_map(rate)
        .max_by_key(|(rating, _)| *rating);
    best.map(|(_, header)| header)
}

/// The row above the first that has a time, or a first row that names a node's column.
fn other_header(rows: &[Row]) -> Option<Row> {
    let rows: Vec<&Row> = rows.iter().filter(|row| !is_comment(&row.1)).collect();
    let has_time = |row: &&Row| row.1.len() > 1 && row.1.iter().any(|cell| is_time(cell));
    let is_full = |row: &Row, next: &Row| row.1.len() >= next.1.len().min(3);
    let above_data = rows.iter().position(has_time).and_then(|first| {
        Some(rows[first.checked_sub(1)?]).filter(|row| is_full(row, rows[first]))
    });
    let names_nodes = |row: &&Row| {
        let is_node = |name: &String| rank(name, NODES).or(rank(name, VAGUE_NODES)).is_some();
        !has_time(row) && row.1.iter().any(is_node)
    };
    above_data
        .or(rows.first().copied().filter(names_nodes))
        .cloned()
}

/// Whether a header has spaces where its rows have tabs, as in the Failure Trace Archive. A title
/// has no tabs either, but it has the header below it.
fn lacks_its_tabs((line, _): &Row, rows: &[Row]) -> bool {
    let is_one_cell = |cells: &[String]| cells.iter().skip(1).all(String::is_empty);
    let is_title = other_header(rows).is_some_and(|header| header.0 > *line);
    let own = rows.iter().find(|row| row.0 == *line);
    own.is_some_and(|(_, cells)| is_comment(cells) || (is_one_cell(cells) && !is_title))
}

/// Puts the words of a space-separated header together again, if that gives a heading for each
/// column: by the wider gaps between them, or else by words such as `time` that end a heading.
fn with_whole_headings((line, words): Row, text: &str, rows: &[Row]) -> Row {
    let fits = |names: &Vec<String>| holds_for_most(rows, |cells| cells.len() == names.len());
    let written = text.lines().nth(line - 1).unwrap_or_default();
    let parts = written.trim_start_matches('#').split("  ").map(str::trim);
    let by_gaps = parts.filter(|part| !part.is_empty()).map(String::from);
    let mut by_endings: Vec<String> = Vec::new();
    for word in &words {
        let is_ending =
            word.starts_with('(') || rank(word, "time date at on off name id").is_some();
        match by_endings.last_mut().filter(|_| is_ending) {
            Some(name) => name.extend([" ", word]),
            None => by_endings.push(word.clone()),
        }
    }
    let readings = [words.clone(), by_gaps.collect(), by_endings];
    (line, readings.into_iter().find(fits).unwrap_or(words))
}

/// A file with a line for each node.
fn by_line(spaced: &[Row], options: &Options) -> Option<Layout> {
    let is = |format: Format, test: fn(&[String]) -> bool| {
        options
            .format
            .map_or_else(|| holds_for_most(spaced, test), |chosen| chosen == format)
    };
    let counts_its_sessions = |cells: &[String]| {
        let count = cells.get(1).and_then(|count| count.parse::<f64>().ok());
        count == Some((cells.len() as f64 - 2.0) / 2.0)
            && (cells.len() > 2 || !is_on_the_calendar(&cells[0]))
    };
    let is_probes = |cells: &[String]| {
        split_probes(&cells.join(" ")).is_some_and(|(_, probes)| probes.len() > 3)
    };
    let layout = if is(Format::Avt, counts_its_sessions) {
        Layout::new(".avt: a node a line, with its sessions", Format::Avt, &[])
    } else if is(Format::Probes, is_probes) {
        Layout::new("probe strings of 0 and 1", Format::Probes, &[])
    } else {
        return None;
    };
    let unit = Some(Unit {
        hours: SECOND,
        source: UnitSource::Custom,
    });
    Some(Layout {
        unit,
        polarity: Polarity::usual(),
        ..layout
    })
}

/// Works out the layout of a text, with the user's corrections. The file's `path` may give a date,
/// or hint that the rows are outages.
///
/// It fails if the text is empty or is broken JSON. What the user must still say is left in
/// [`Layout::question`], so that the table can be shown meanwhile.
pub fn detect(
    text: &str,
    path: &str,
    options: &Options,
    recognise: Recogniser,
) -> Result<Layout, ReadError> {
    let syntax = Syntax::detect(text);
    // A row that is too large when cut at its spaces may be fine when cut at its commas.
    let spaced = match syntax {
        Syntax::Json => Vec::new(),
        _ => first_rows(text, Syntax::Spaced).unwrap_or_default(),
    };
    if data_lines(text).next().is_none() {
        return Err(ReadError::new("The log is empty."));
    }
    let rows = first_rows(text, syntax)?;
    let is_by_line = matches!(options.format, Some(Format::Avt | Format::Probes));
    let header = named_header(&rows, syntax).filter(|_| !is_by_line);
    if let Some(mut layout) = by_line(&spaced, options).filter(|_| header.is_none()) {
        complete(&mut layout, options);
        return Ok(layout);
    }
    let spaced_header = named_header(&spaced, Syntax::Spaced)
        .filter(|header| syntax == Syntax::Delimited(b'\t') && lacks_its_tabs(header, &rows));
    let head = match (header, spaced_header) {
        (None, Some(header)) if !holds_for_most(&rows, |cells| cells.len() == header.1.len()) => {
            Head::new(Syntax::Spaced, Some(header), spaced)
        }
        (header, spaced_header) => {
            let header = header.or(spaced_header).or_else(|| other_header(&rows));
            let header = header.map(|header| match syntax {
                Syntax::Spaced => with_whole_headings(header, text, &rows),
                _ => header,
            });
            Head::new(syntax, header, rows)
        }
    };
    let layout = match recognise(&head, text) {
        Some(layout) => corrected(Layout { head, ..layout }, options),
        None => general(text, path, head, options),
    };
    Ok(with_units(layout, options))
}

/// Completes the layout of rows that a tool's recogniser has written out, with tabs between cells.
pub fn of_rewritten(text: &str, layout: Layout, options: &Options) -> Result<Layout, ReadError> {
    let syntax = Syntax::Delimited(b'\t');
    let mut head = Head::new(syntax, None, first_rows(text, syntax)?);
    head.header = vec![String::new(); head.width()];
    for role in Role::ALL {
        for &column in &layout.columns[role] {
            head.header
                .resize(head.header.len().max(column + 1), String::new());
            head.header[column] = role.name().into();
        }
    }
    Ok(corrected(Layout { head, ..layout }, options))
}

/// A known tool's layout with the user's corrections.
fn corrected(mut layout: Layout, options: &Options) -> Layout {
    let states = layout.columns[Role::State].clone();
    let found = format_of(&layout.columns, &Options::default());
    layout.question = apply_columns(&layout.head, options, &mut layout.columns).err();
    if layout.columns[Role::State] != states {
        layout.vocabulary = None;
    }
    if is_chosen(options, Role::State) {
        layout.doubts.clear();
    }
    let changed = Some(format_of(&layout.columns, options)).filter(|&format| format != found);
    layout.format = options.format.or(changed).unwrap_or(layout.format);
    complete(&mut layout, options);
    layout
}

/// Rows of a time and a node may list who was there, unless another column could be the state.
fn check_presence(survey: &Survey, layout: &mut Layout) {
    let spare: Vec<usize> = survey
        .all()
        .filter(|&column| !layout.columns.uses(column))
        .collect();
    let could_be_states = |&column: &usize| {
        let values: HashSet<&str> = survey.head.cells(column).collect();
        (2..=4).contains(&values.len()) && 2 * values.len() < survey.head.body.len()
    };
    if !layout.columns.has(Role::Time) && layout.date.is_none() {
        return;
    }
    if spare.iter().any(could_be_states) || !layout.columns.has(Role::Node) {
        layout.question = Some(ask_for(Role::State, survey.head));
    } else if !spare.is_empty() {
        layout.doubts.push(Doubt::GuessedPresence);
    }
}

/// The layout of a table that no known tool wrote, from its columns' names and contents.
fn general(text: &str, path: &str, head: Head, options: &Options) -> Layout {
    let survey = Survey::new(&head);
    let mut layout = Layout::new("", Format::Events, &[]);
    layout.is_general = true;
    layout.columns = survey.times_and_state();
    let by_position = std::mem::take(&mut layout.columns[Role::Node]);
    layout.question = apply_columns(&head, options, &mut layout.columns).err();
    let first_time = [Role::Start, Role::Time]
        .iter()
        .find_map(|&role| layout.columns[role].first());
    if first_time.is_none_or(|&column| survey.contents[column] == Content::TimesOfDay) {
        layout.date = date_in(path);
    }
    let wide_nodes = survey
        .wide_nodes(&layout.columns)
        .filter(|_| !is_chosen(options, Role::State) && !is_chosen(options, Role::Node));
    let found = if wide_nodes.is_some() {
        Format::Wide
    } else {
        format_of(&layout.columns, options)
    };
    layout.format = options.format.unwrap_or(found);
    if layout.format == Format::Wide {
        layout.columns[Role::State].clear();
        let is_a_node = |&column: &usize| {
            !layout.columns.uses(column) && survey.contents[column] != Content::Text
        };
        layout.node_columns =
            wide_nodes.unwrap_or_else(|| survey.all().filter(is_a_node).collect());
    } else if !is_chosen(options, Role::Node) {
        node::find(text, &survey, &mut layout);
        if !layout.columns.has(Role::Node) && layout.question.is_none() {
            layout.columns[Role::Node] = by_position;
        }
        layout.qualifiers = node::qualifiers(&survey, &layout.columns);
    }
    let is_told = options.format.is_some() || is_chosen(options, Role::State);
    if layout.format == Format::Presence && !is_told && layout.question.is_none() {
        check_presence(&survey, &mut layout);
    }
    layout.polarity = Polarity::of(&survey, &layout.columns, path);
    name_format(&head, &mut layout);
    layout.head = head;
    complete(&mut layout, options);
    layout
}

/// Names a general table's format. An `.evt` file also gets its usual unit, the second.
fn name_format(head: &Head, layout: &mut Layout) {
    let kind = match layout.format {
        Format::Intervals => "intervals",
        Format::Wide => "samples, a column for each node",
        Format::Presence => "lists of who was there",
        Format::Drives => "drive stats",
        _ => "events",
    };
    layout.name = format!("{} {kind}", head.syntax.name());
    if is_evt(head, layout) {
        layout.name = ".evt: time, node, up or down".into();
        layout.unit = Some(Unit {
            hours: SECOND,
            source: UnitSource::Custom,
        });
    }
}

fn is_evt(head: &Head, layout: &Layout) -> bool {
    let is_change = |cell: &str| ["up", "down"].contains(&&*cell.to_lowercase());
    let is_bare =
        head.header.is_empty() && matches!(head.syntax, Syntax::Spaced | Syntax::Delimited(b'\t'));
    is_bare
        && head.width() == 3
        && layout.columns[Role::Time] == [0]
        && head.is_mostly(2, is_change)
}

/// Whether the times are serial dates. A chosen unit overrules that, unless it is for durations.
fn has_serial_times(layout: &Layout, options: &Options) -> bool {
    let is_open = options.unit.is_none() || layout.columns.has(Role::Duration);
    let mut firsts = [Role::Start, Role::Time]
        .into_iter()
        .filter_map(|role| layout.columns[role].first());
    is_open && layout.unit.is_none() && firsts.any(|&column| has_serials(&layout.head, column))
}

/// Takes the units that the header gives, or that serial dates have.
fn with_units(mut layout: Layout, options: &Options) -> Layout {
    let unit_of = |role: Role| layout.head.unit(*layout.columns[role].first()?);
    let units: Vec<f64> = [Role::Start, Role::End, Role::Time]
        .into_iter()
        .filter_map(unit_of)
        .collect();
    layout.length_unit = unit_of(Role::Duration);
    if let Some(&hours) = units.first() {
        layout.unit = Some(Unit {
            hours,
            source: UnitSource::Header,
        });
    } else if has_serial_times(&layout, options) {
        layout.unit = Some(Unit {
            hours: DAY,
            source: UnitSource::Serial,
        });
    }
    if units.iter().any(|&unit| unit != units[0]) && options.unit.is_none() {
        let message = "The start and end columns name different units. Convert one of them.";
        layout.question = Some(ReadError::new(message));
    }
    layout
}
