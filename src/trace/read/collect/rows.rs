//! Turns one row into entries.

use super::names::Names;
use crate::trace::log::error::RowError;
use crate::trace::log::options::{Format, Role};
use crate::trace::read::cells::{Says, State, is_blank, is_open_end, split_probes};
use crate::trace::read::entry::{End, Entry};
use crate::trace::read::layout::Layout;
use crate::trace::read::limits::RECORDS;
use crate::trace::read::rows::Syntax;
use crate::trace::read::time::{Clock, Length, Stamp, spreadsheet};
use std::borrow::Cow;

const SECONDS_IN_A_DAY: f64 = 86_400.0;

/// The entries, the nodes and the ways of writing times that one pass over the rows has found.
pub(super) struct Collector {
    pub clock: Clock,
    pub names: Names,
    pub entries: Vec<Entry>,
    /// The line being read, counted on from file to file.
    pub line: u32,
    /// The latest time at which a session with no end was seen.
    pub last_seen: f64,
    /// Whether some duration had no unit.
    pub has_plain_lengths: bool,
}

/// Whether a row that could be read is about availability.
pub(super) enum Relevance {
    Relevant,
    Irrelevant,
}

/// A row, with what its file says of it.
pub(super) struct Row<'a> {
    pub cells: &'a [&'a str],
    pub layout: &'a Layout,
    /// The node that the file's name gives.
    pub file_node: &'a str,
}

impl Row<'_> {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).copied().unwrap_or_default()
    }

    /// The cells of some columns, as one text.
    fn joined(&self, columns: &[usize], mark: &str) -> Cow<'_, str> {
        match columns {
            &[column] => self.cell(column).into(),
            _ if columns
                .last()
                .is_none_or(|&last| self.cell(last).is_empty()) =>
            {
                "".into()
            }
            _ => columns
                .iter()
                .map(|&column| self.cell(column))
                .collect::<Vec<_>>()
                .join(mark)
                .into(),
        }
    }

    /// A moment from two cells. An end with a date of its own and no time is not an open one, so it
    /// gets a mark that no time has.
    fn date_and_time(&self, role: Role, date: usize, time: usize) -> Cow<'_, str> {
        let is_shared = role == Role::End && self.layout.columns[Role::Start].contains(&date);
        let (date, time) = (self.cell(date), self.cell(time));
        match is_open_end(time) {
            true if is_shared || is_open_end(date) => "".into(),
            true => spreadsheet::joined(date, "?").into(),
            false => spreadsheet::joined(date, time).into(),
        }
    }

    /// Whether its end is a time of day on the date of its start. An earlier one is on the next day.
    fn has_one_date(&self) -> bool {
        let columns = &self.layout.columns;
        matches!(columns[Role::End][..], [date, _, ..] if columns[Role::Start].contains(&date))
    }

    fn time(&self, role: Role) -> Cow<'_, str> {
        let own = match self.layout.columns[role][..] {
            [date, time] => self.date_and_time(role, date, time),
            ref columns => self.joined(columns, " "),
        };
        match &self.layout.date {
            None => own,
            Some(date) if self.layout.columns[role].is_empty() => date.into(),
            Some(_) if is_open_end(&own) => own,
            Some(date) => format!("{} {own}", date.split(' ').next().unwrap_or(date)).into(),
        }
    }

    /// The state that a cell gives. None if the row says nothing of availability.
    fn state(&self, word: &str) -> Result<Option<State>, RowError> {
        let outages = self.layout.polarity.outages;
        match self.layout.says(word) {
            Some(Says::Flag(true)) if self.layout.format == Format::Drives => {
                Ok(Some(State::Failed))
            }
            Some(Says::Flag(false)) if self.layout.format == Format::Drives => Ok(Some(State::Up)),
            Some(Says::Flag(flag)) => Ok(Some(State::down_if(flag == outages))),
            Some(Says::State(state)) => Ok(Some(state)),
            Some(Says::Nothing) => Ok(None),
            None => Err(RowError::UnknownState { word: word.into() }),
        }
    }

    /// The cells of some columns as one name. A damaged name is refused, since it would count as
    /// another node.
    fn name_in(&self, columns: &[usize]) -> Result<Cow<'_, str>, RowError> {
        let name = self.joined(columns, "/");
        if name.contains(char::REPLACEMENT_CHARACTER) {
            return Err(RowError::GarbledName { name: name.into() });
        }
        Ok(name)
    }

    fn node_name(&self) -> Result<Cow<'_, str>, RowError> {
        let name = match &self.layout.columns[Role::Node][..] {
            [] => return Ok(self.file_node.into()),
            columns => self.name_in(columns)?,
        };
        if name.is_empty() {
            Err(RowError::NoNode)
        } else if ["total", "totals", "sum"]
            .iter()
            .any(|word| name.eq_ignore_ascii_case(word))
        {
            Err(RowError::Totals)
        } else {
            Ok(name)
        }
    }

    /// Whether the row stops before a role's cell. Only spaces and tabs go missing at a line's end.
    fn is_cut_before(&self, role: Role) -> bool {
        let keeps_empty_cells = !matches!(
            self.layout.head.syntax,
            Syntax::Spaced | Syntax::Delimited(b'\t')
        );
        keeps_empty_cells
            && self.layout.columns[role]
                .iter()
                .any(|&column| column >= self.cells.len())
    }
}

impl Collector {
    /// A collector that has read no row, and will read times with `clock`.
    pub fn new(clock: Clock) -> Collector {
        Collector {
            clock,
            names: Names::default(),
            entries: Vec::new(),
            line: 0,
            last_seen: f64::NEG_INFINITY,
            has_plain_lengths: false,
        }
    }

    fn push(
        &mut self,
        node: u32,
        start: Stamp,
        (end, end_repeats_after): (End, f64),
        state: State,
    ) {
        self.entries.push(Entry {
            node,
            line: self.line,
            start: start.at,
            end,
            state,
            repeats_after: [start.repeats_after as u16, end_repeats_after as u16],
        });
    }

    /// Adds the entries of one row, as its layout's format says. An error tells why the row must be
    /// skipped.
    pub fn read(&mut self, row: &Row) -> Result<Relevance, RowError> {
        let header = row.layout.head.header.len();
        match row.layout.format {
            Format::Avt => self.avt(row)?,
            Format::Probes => self.probes(row)?,
            _ if header > 0 && row.cells.iter().skip(header).any(|cell| !cell.is_empty()) => {
                return Err(RowError::TooManyCells {
                    cells: row.cells.len(),
                    header,
                });
            }
            Format::Wide => self.wide(row)?,
            _ => return self.table_row(row),
        }
        Ok(Relevance::Relevant)
    }

    fn avt(&mut self, Row { cells, layout, .. }: &Row) -> Result<(), RowError> {
        let count = cells.get(1).and_then(|count| count.parse::<f64>().ok());
        let sessions = count.ok_or(RowError::NoSessionCount)?;
        let times = cells.len() - 2;
        if 2.0 * sessions != times as f64 || times % 2 == 1 {
            return Err(RowError::WrongSessionCount { sessions, times });
        }
        let times = cells[2..].iter().map(|cell| self.clock.read(cell));
        let times: Vec<Stamp> = times.collect::<Result<_, _>>()?;
        let node = self.names.number(cells[0], "");
        for pair in times.chunks(2) {
            self.push(
                node,
                pair[0],
                ending_at(pair[1]),
                State::down_if(layout.polarity.outages),
            );
        }
        Ok(())
    }

    fn probes(&mut self, row: &Row) -> Result<(), RowError> {
        let line = row.cells.join(" ");
        let (name, probes) = split_probes(&line).ok_or(RowError::NotProbes)?;
        let known = self.names.len();
        let node = match name {
            "" => self.names.number(&format!("peer {}", known + 1), ""),
            _ => self.names.number(name, ""),
        };
        if self.names.len() == known {
            return Err(RowError::RepeatedProbes { name: name.into() });
        }
        let mut start = 0.0_f64;
        for run in probes
            .as_bytes()
            .chunk_by(|a, b| a == b)
            .take(RECORDS.most + 1)
        {
            let end = start + run.len() as f64;
            let state = State::down_if((run[0] == b'1') == row.layout.polarity.outages);
            self.push(node, start.into(), ending_at(end.into()), state);
            start = end;
        }
        Ok(())
    }

    fn wide(&mut self, row: &Row) -> Result<(), RowError> {
        let time = self.clock.read(&row.time(Role::Time))?;
        let filled = row
            .layout
            .node_columns
            .iter()
            .copied()
            .filter(|&column| !is_blank(row.cell(column)));
        let states = filled.map(|column| Ok((column, row.state(row.cell(column))?)));
        for (column, state) in states.collect::<Result<Vec<_>, RowError>>()? {
            let node = self.names.number(&row.layout.node_name(column), "");
            self.push(
                node,
                time,
                (End::Instant, 0.0),
                state.unwrap_or(State::Unknown),
            );
        }
        Ok(())
    }

    /// The end of a row's period, with the seconds until the clocks show that time again.
    fn end(&mut self, row: &Row, start: Stamp) -> Result<(End, f64), RowError> {
        let columns = &row.layout.columns;
        let role = if columns[Role::End].is_empty() {
            Role::Duration
        } else {
            Role::End
        };
        let cell = match role {
            Role::End => row.time(role),
            _ => row.joined(&columns[role], " "),
        };
        if row.is_cut_before(role) {
            return Err(RowError::NoTime);
        } else if is_open_end(&cell) {
            if let Some(column) = row.layout.last_seen {
                self.last_seen = self.last_seen.max(self.clock.read(row.cell(column))?.at);
            }
            return Ok((End::Open, 0.0));
        } else if role == Role::End {
            let mut end = self.clock.read(&cell)?;
            if end.at < start.at && row.has_one_date() {
                end.at += SECONDS_IN_A_DAY;
            }
            return Ok(ending_at(end));
        }
        let end = match self.clock.read_length(&cell, row.layout.length_unit)? {
            Length::Hours(hours) => End::After(hours),
            Length::Plain(length) => {
                self.has_plain_lengths = true;
                End::At(start.at + length)
            }
        };
        Ok((end, 0.0))
    }

    fn table_row(&mut self, row: &Row) -> Result<Relevance, RowError> {
        let layout = row.layout;
        let state = match layout.columns[Role::State].first() {
            Some(&column) => row.state(row.cell(column))?,
            None => Some(State::down_if(layout.polarity.outages)),
        };
        let Some(state) = state else {
            return Ok(Relevance::Irrelevant);
        };
        let name = row.node_name()?;
        let (start, end) = if layout.format == Format::Intervals {
            let start = self.clock.read(&row.time(Role::Start))?;
            (start, self.end(row, start)?)
        } else {
            (self.clock.read(&row.time(Role::Time))?, (End::Instant, 0.0))
        };
        let node = self.names.number(&name, &row.name_in(&layout.qualifiers)?);
        if let Some(column) = layout.model {
            self.names.set_model(node, row.cell(column));
        }
        self.push(node, start, end, state);
        Ok(Relevance::Relevant)
    }
}

fn ending_at(end: Stamp) -> (End, f64) {
    (End::At(end.at), end.repeats_after)
}
