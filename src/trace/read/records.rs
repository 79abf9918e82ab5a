//! Turns each row into records, and keeps count of the rows that are broken.

use super::cells::{State, split_probes, state_of};
use super::entry::{End, Entry, Record, Records};
use super::error::RowError;
use super::layout::{END, Layout, NODE, START, STATE, TIME};
use super::rows::{Syntax, is_aside};
use super::time::{Clock, Stamp, check_local_times, settle_repeated_hours};
use super::{Format, Options, ReadError, Setting, Understood};
use crate::units::YEAR;
use crate::units::print;
use std::collections::HashMap;

const MOST_RECORDS: usize = 5_000_000;
const MOST_REASONS: usize = 20;
const LONGEST_SPAN: f64 = 200.0 * YEAR;

struct Collector<'a> {
    layout: &'a Layout,
    clock: Clock,
    nodes: HashMap<String, u32>,
    records: Vec<Entry>,
    line: usize,
    doubtful_line: usize,
}

impl Collector<'_> {
    fn node(&mut self, name: &str) -> u32 {
        let next = self.nodes.len() as u32;
        self.nodes
            .get(name)
            .copied()
            .unwrap_or_else(|| *self.nodes.entry(name.into()).or_insert(next))
    }

    fn push(&mut self, node: u32, start: Stamp, end: Option<Stamp>, state: State) {
        if self.records.len() <= MOST_RECORDS {
            self.records.push(Entry {
                node,
                line: self.line as u32,
                start: start.at,
                end: end.map_or(End::Instant, |end| End::At(end.at)),
                state,
                repeats_after: [start, end.unwrap_or(start)].map(|at| at.repeats_after as u16),
            });
        }
    }

    fn avt(&mut self, cells: &[&str]) -> Result<(), RowError> {
        let count = cells
            .get(1)
            .and_then(|count| count.parse::<f64>().ok())
            .ok_or(RowError::NoSessionCount)?;
        if 2.0 * count != (cells.len() - 2) as f64 || cells.len() % 2 == 1 {
            return Err(RowError::WrongSessionCount {
                sessions: count,
                times: cells.len() - 2,
            });
        }
        let times: Vec<Stamp> = cells[2..]
            .iter()
            .map(|cell| self.clock.read(cell))
            .collect::<Result<_, _>>()?;
        let node = self.node(cells[0]);
        times
            .chunks(2)
            .for_each(|pair| self.push(node, pair[0], Some(pair[1]), State::Up));
        Ok(())
    }

    fn probes(&mut self, cells: &[&str]) -> Result<(), RowError> {
        let line = cells.join(" ");
        let (name, probes) = split_probes(&line).ok_or(RowError::NotProbes)?;
        if self.nodes.contains_key(name) {
            return Err(RowError::RepeatedProbes { name: name.into() });
        }
        let node = self.node(&if name.is_empty() {
            format!("peer {}", self.nodes.len() + 1)
        } else {
            name.into()
        });
        let mut start = 0.0_f64;
        for run in probes.as_bytes().chunk_by(|a, b| a == b) {
            let end = start + run.len() as f64;
            self.push(
                node,
                start.into(),
                Some(end.into()),
                if run[0] == b'1' {
                    State::Up
                } else {
                    State::Down
                },
            );
            start = end;
        }
        Ok(())
    }

    fn table_row(&mut self, cells: &[&str]) -> Result<(), RowError> {
        let Layout {
            columns,
            header,
            outages,
            ..
        } = self.layout;
        if !header.is_empty() && cells.iter().skip(header.len()).any(|cell| !cell.is_empty()) {
            return Err(RowError::TooManyCells {
                cells: cells.len(),
                header: header.len(),
            });
        }
        let cell = |role: usize| {
            columns[role].map(|column| cells.get(column).copied().unwrap_or_default())
        };
        let name = cell(NODE)
            .filter(|name| !name.is_empty())
            .ok_or(RowError::NoNode)?;
        if name.contains(char::REPLACEMENT_CHARACTER) {
            return Err(RowError::GarbledName { name: name.into() });
        }
        if ["total", "totals", "sum"]
            .iter()
            .any(|word| name.eq_ignore_ascii_case(word))
        {
            return Err(RowError::Totals);
        }
        let state = match cell(STATE) {
            Some(word) => {
                state_of(word).ok_or_else(|| RowError::UnknownState { word: word.into() })?
            }
            None if *outages => State::Down,
            None => State::Up,
        };
        let start = self
            .clock
            .read(cell(START).or(cell(TIME)).unwrap_or_default())?;
        let end = cell(END).map(|cell| self.clock.read(cell)).transpose()?;
        let node = self.node(name);
        self.push(node, start, end, state);
        Ok(())
    }
}

impl Understood {
    fn skip(&mut self, line: usize, reason: RowError) {
        self.skipped += 1;
        if self.reasons.len() < MOST_REASONS {
            self.reasons.push((line, reason.to_string()));
        }
    }

    fn check_enough_rows(&self) -> Result<(), ReadError> {
        match self.reasons.first() {
            Some((line, reason)) if 2 * self.skipped >= self.rows => {
                let skipped = self.skipped;
                let rows = self.rows;
                let format = &self.format;
                Err(ReadError::new(format!(
                    "Read as {format}, {skipped} of {rows} rows are broken. Line {line}: {reason}."
                )))
            }
            _ if self.rows == 0 => Err(ReadError::new("The trace has a header but no rows.")),
            _ => Ok(()),
        }
    }
}

fn read_rows<'a>(
    text: &str,
    layout: &'a Layout,
    clock: Clock,
) -> Result<(Collector<'a>, Understood), ReadError> {
    let mut understood = Understood {
        format: layout.name.clone(),
        columns: layout.describe_columns(),
        ..Understood::default()
    };
    let mut collector = Collector {
        layout,
        clock,
        nodes: HashMap::new(),
        records: Vec::new(),
        line: 0,
        doubtful_line: 0,
    };
    layout.syntax.for_each_row(text, &mut |line, cells| {
        let is_header = |cells: &[&str]| {
            cells
                .first()
                .is_some_and(|cell| is_aside(cell) && cells.len() != layout.header.len())
                || cells == layout.header
        };
        if Some(line) <= layout.header_line || cells.as_deref().is_ok_and(is_header) {
            return true;
        }
        understood.rows += 1;
        collector.line = line;
        if !collector.clock.is_doubtful() {
            collector.doubtful_line = line;
        }
        let outcome = cells.and_then(|cells| match layout.format {
            _ if cells.first().is_some_and(|cell| is_aside(cell)) => Err(RowError::Comment),
            Format::Avt => collector.avt(cells),
            Format::Probes => collector.probes(cells),
            _ => collector.table_row(cells),
        });
        outcome.unwrap_or_else(|reason| understood.skip(line, reason));
        collector.records.len() <= MOST_RECORDS
    })?;
    if collector.records.len() > MOST_RECORDS {
        let limit = print::count(MOST_RECORDS as f64);
        return Err(ReadError::new(format!(
            "The trace is over the limit of {limit} periods or events. Use part of it."
        )));
    }
    understood.check_enough_rows()?;
    Ok((collector, understood))
}

pub(super) fn collect(
    text: &str,
    layout: &Layout,
    options: &Options,
) -> Result<(Records, Understood), ReadError> {
    let (mut collector, mut understood) =
        read_rows(text, layout, Clock::new(options, layout.unit)?)?;
    let place = format!("Line {}", collector.doubtful_line);
    if collector
        .clock
        .settle(&place, layout.syntax != Syntax::Delimited(b';'))?
    {
        (collector, understood) = read_rows(text, layout, collector.clock)?;
    }
    let Collector {
        clock,
        nodes,
        mut records,
        ..
    } = collector;
    if clock.has_local_times() {
        check_local_times(&records, |entry| format!("Line {}", entry.line))?;
    }
    settle_repeated_hours(&mut records);
    let mut last_skipped = 0;
    records.retain(|record| {
        if record.last_time() < record.start
            && std::mem::replace(&mut last_skipped, record.line) != record.line
        {
            understood.skip(record.line as usize, RowError::Backwards);
        }
        record.last_time() >= record.start
    });
    understood.reasons.sort();
    understood.check_enough_rows()?;

    let first = records
        .iter()
        .min_by(|a, b| a.start.total_cmp(&b.start))
        .ok_or(ReadError::new("The trace has no periods."))?;
    let last = records
        .iter()
        .max_by(|a, b| a.last_time().total_cmp(&b.last_time()))
        .unwrap_or(first);
    let (unit, times) = match layout.format {
        Format::Probes => (
            options.interval,
            format!("one probe every {}", print::duration(options.interval)),
        ),
        _ => {
            let scale = clock.scale(first.start, last.last_time(), options)?;
            (scale.hours, scale.words)
        }
    };
    let origin = first.start;
    let span = (last.last_time() - first.start) * unit;
    if span > LONGEST_SPAN {
        let message = format!(
            "Read as {times}, lines {} and {} lie over 200 years apart. Is the unit right?",
            first.line, last.line
        );
        return Err(ReadError::asking(Setting::Unit, message));
    }
    understood.times = times;
    let in_hours = |entry: Entry| Record {
        node: entry.node,
        start: (entry.start - origin) * unit,
        end: (entry.last_time() - origin) * unit,
        state: entry.state,
        is_open: entry.end == End::Open,
    };
    let records = records.into_iter().map(in_hours).collect();
    let mut names = vec![String::new(); nodes.len()];
    nodes
        .into_iter()
        .for_each(|(name, node)| names[node as usize] = name);
    Ok((Records { names, records }, understood))
}
