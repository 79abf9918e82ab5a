//! Builds each node's history from its records, which may be unsorted, overlapping or of no length.

use super::cells::State;
use super::layout::{Layout, STATE};
use super::records::{Record, Records};
use super::{Format, ReadError};
use crate::trace::{Node, Trace, gaps};
use crate::units::print;

use std::ops::Range;

#[derive(Default)]
struct Builder {
    trace: Trace,
    overlapping: usize,
    empty: usize,
    repeated: usize,
}

/// Which states a file has records of.
#[derive(Clone, Copy)]
struct Listed {
    ups: bool,
    downs: bool,
}

impl Listed {
    fn only_outages(self) -> bool {
        self.downs && !self.ups
    }
}

impl Builder {
    /// Periods that merely touch stay apart: the outage between them was too short to measure.
    fn merged(&mut self, records: &[Record], up: bool) -> Vec<Range<f64>> {
        let mut periods: Vec<Range<f64>> = Vec::new();
        for record in records.iter().filter(|record| record.state.is_up() == up) {
            match periods.last_mut() {
                _ if record.start == record.end => self.empty += 1,
                Some(last) if record.start < last.end => {
                    last.end = last.end.max(record.end);
                    self.overlapping += 1;
                }
                _ => periods.push(record.start..record.end),
            }
        }
        periods
    }

    /// The time watched and the online periods. Where a file lists both states, each node has its
    /// own window.
    fn intervals(&mut self, records: &[Record], listed: Listed) -> (Range<f64>, Vec<Range<f64>>) {
        let ups = self.merged(records, true);
        let downs = self.merged(records, false);
        let recorded =
            records[0].start..records.iter().map(|record| record.end).fold(0.0, f64::max);
        let Trace { on, off, span, .. } = &mut self.trace;
        if listed.only_outages() {
            downs.iter().for_each(|period| off.add(period));
            gaps(&downs, recorded).for_each(|period| on.add(&period));
            return (0.0..*span, gaps(&downs, 0.0..*span).collect());
        }
        // An outage inside an online period splits it.
        let split = |up: &Range<f64>| gaps(&downs, up.clone());
        let ups: Vec<Range<f64>> = ups.iter().flat_map(split).collect();
        ups.iter().for_each(|period| on.add(period));
        gaps(&ups, recorded.clone()).for_each(|period| off.add(&period));
        let watched = if listed.downs {
            recorded
        } else {
            recorded.start..*span
        };
        (watched, ups)
    }

    /// A node is watched from its first event, and its last state lasts to the end of the trace.
    fn events(&mut self, records: &mut [Record]) -> (Range<f64>, Vec<Range<f64>>) {
        let watched = records[0].start..self.trace.span;
        let mut online = Vec::new();
        let mut state = None;
        let mut since = watched.start;
        let mut faults = 0_usize;
        for instant in records.chunk_by_mut(|a, b| a.start == b.start) {
            // An up and a down at one instant are a period of no length, in whichever order they
            // are listed.
            instant.sort_by_key(|record| Some(record.state.is_up()) == state);
            for record in instant.iter() {
                faults = match record.state {
                    State::FaultStart => faults + 1,
                    State::FaultEnd => faults.saturating_sub(1),
                    State::Up | State::Down => 0,
                };
                let up = record.state.is_up() && faults == 0;
                let period = since..record.start;
                match state {
                    Some(was_up) if was_up == up => {
                        let count = usize::from(record.state != State::FaultEnd);
                        if faults > 0 {
                            self.overlapping += count;
                        } else {
                            self.repeated += count;
                        }
                        continue;
                    }
                    Some(_) if period.is_empty() => self.empty += 1,
                    Some(true) => {
                        self.trace.on.add(&period);
                        online.push(period);
                    }
                    Some(false) => self.trace.off.add(&period),
                    None => {}
                }
                state = Some(up);
                since = record.start;
            }
        }
        online.extend(
            Some(since..watched.end).filter(|period| state == Some(true) && !period.is_empty()),
        );
        (watched, online)
    }
}

pub(super) fn assemble(
    records: Records,
    layout: &Layout,
    remarks: &mut Vec<String>,
) -> Result<Trace, ReadError> {
    let Records { names, mut records } = records;
    let span = records.iter().map(|record| record.end).fold(0.0, f64::max);
    if span == 0.0 {
        return Err(ReadError::new(
            "Every time in the trace is the same, so it covers no time.",
        ));
    }
    let has_state = |up: bool| records.iter().any(|record| record.state.is_up() == up);
    let listed = Listed {
        ups: has_state(true),
        downs: has_state(false) || layout.format == Format::Probes,
    };
    if layout.format == Format::Intervals && layout.columns[STATE].is_none() {
        remarks.push(format!(
            "Each interval is taken as {}.",
            if layout.outages {
                "an outage"
            } else {
                "time online"
            }
        ));
    }

    let mut builder = Builder {
        trace: Trace {
            span,
            ..Trace::default()
        },
        ..Builder::default()
    };
    builder.trace.nodes = names
        .into_iter()
        .map(|name| Node {
            name,
            watched: Vec::from_iter(Some(0.0..span)),
            ..Node::default()
        })
        .collect();
    records.sort_by(|a, b| a.node.cmp(&b.node).then(a.start.total_cmp(&b.start)));
    let mut all_start_down = layout.format == Format::Events || listed.only_outages();
    for records in records.chunk_by_mut(|a, b| a.node == b.node) {
        all_start_down &= !records[0].state.is_up();
        let history = if layout.format == Format::Events {
            builder.events(records)
        } else {
            builder.intervals(records, listed)
        };
        let node = &mut builder.trace.nodes[records[0].node as usize];
        (node.watched[0], node.online) = history;
        builder.trace.departures += node.departures();
    }
    // The same trace in another row order should give the same random draws of peers.
    builder.trace.nodes.sort_by(|a, b| a.name.cmp(&b.name));
    for (count, what) in [
        (builder.overlapping, "Overlapping periods merged"),
        (builder.empty, "Periods of no length left out"),
        (builder.repeated, "Events that repeat a node’s state"),
    ] {
        remarks.extend((count > 0).then(|| format!("{what}: {}.", print::count(count as f64))));
    }
    if all_start_down {
        remarks.push(
            "This is a log of failures. Nodes that never failed are not in it, so it overstates \
             churn."
                .into(),
        );
    }
    Ok(builder.trace)
}
