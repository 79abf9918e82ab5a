//! Histories from periods: sessions, outages, or both.

use super::builder::{Builder, joined};
use super::by_node;
use crate::trace::read::cells::State;
use crate::trace::read::entry::Record;
use crate::trace::{Trace, gaps, without};
use std::ops::Range;

/// One node's periods in the wanted states, with overlaps merged. Periods that merely touch stay
/// apart: what lay between them was too short to measure.
fn merged(
    builder: &mut Builder,
    records: &[Record],
    is_wanted: fn(State) -> bool,
) -> Vec<Range<f64>> {
    let mut periods: Vec<Range<f64>> = Vec::new();
    let mut previous = 0.0..0.0;
    for record in records.iter().filter(|record| is_wanted(record.state)) {
        let period = record.period();
        match periods.last_mut() {
            _ if period.is_empty() => builder.empty += usize::from(!record.is_open),
            Some(last) if period.start < last.end => {
                last.end = last.end.max(period.end);
                builder.overlapping += 1;
                builder.clashing += usize::from(record.state.is_up() && period != previous);
            }
            _ => periods.push(period.clone()),
        }
        previous = period;
    }
    periods
}

/// One node's records, by what they say.
struct Listing {
    node: u32,
    ups: Vec<Range<f64>>,
    downs: Vec<Range<f64>>,
    unknown: Vec<Range<f64>>,
    /// From its first record to the end of its last.
    recorded: Range<f64>,
    /// Whether its last period had not ended when the file was written.
    is_open: bool,
}

impl Listing {
    fn new(builder: &mut Builder, records: &[Record]) -> Listing {
        let end = records.iter().map(|record| record.end).fold(0.0, f64::max);
        Listing {
            node: records[0].node,
            ups: merged(builder, records, State::is_up),
            downs: merged(builder, records, State::is_down),
            unknown: merged(builder, records, |state| state == State::Unknown),
            recorded: records[0].start..end,
            is_open: records.iter().any(|record| record.is_open),
        }
    }

    fn has_ended(&self, period: &Range<f64>) -> bool {
        !self.is_open || period.end < self.recorded.end
    }

    /// The node is watched for the whole trace, and is online between its outages. Those that touch
    /// are one, since a tool may start a row at each change of reason.
    fn add_outages(&self, builder: &mut Builder) {
        let downs = joined(self.downs.iter().cloned());
        builder.touching += self.downs.len() - downs.len();
        let watched: Vec<_> = gaps(&self.unknown, 0.0..builder.trace.span).collect();
        let Trace {
            on,
            off,
            departures,
            ..
        } = &mut builder.trace;
        let ended = downs.iter().filter(|period| self.has_ended(period));
        ended.for_each(|period| off.add(period));
        gaps(&downs, self.recorded.clone()).for_each(|period| on.add(&period));
        // Even an outage that starts with the trace was a departure.
        let all_departures = *departures + downs.len();
        let online = without(&watched, &downs);
        builder.set(self.node, watched, online);
        builder.trace.departures = all_departures;
    }

    /// The node is online in its sessions, less any outages in them, and offline when it is
    /// otherwise watched.
    fn add_sessions(&self, builder: &mut Builder, watched: &[Range<f64>]) {
        let watched = without(watched, &self.unknown);
        let online = without(&without(&self.ups, &self.downs), &self.unknown);
        let Trace { on, off, .. } = &mut builder.trace;
        let offline = without(&watched, &online);
        for (periods, means) in [(&online, on), (&offline, off)] {
            let is_recorded = |period: &&Range<f64>| period.end <= self.recorded.end;
            let whole = periods
                .iter()
                .filter(is_recorded)
                .filter(|period| self.has_ended(period));
            whole.for_each(|period| means.add(period));
        }
        builder.set(self.node, watched, online);
    }
}

/// Where both states are listed, a session that is followed at once by another is the same one.
fn join_touching_sessions(records: &[Record]) -> Vec<Record> {
    let mut kept: Vec<Record> = Vec::new();
    for instant in records.chunk_by(|a, b| a.start == b.start) {
        match (kept.last_mut(), instant) {
            (Some(last), [next])
                if last.end == next.start && last.state == next.state && last.end > last.start =>
            {
                last.end = next.end;
                last.is_open = next.is_open;
            }
            _ => kept.extend(instant),
        }
    }
    kept
}

/// Whether each period mostly starts where the last one ended, so that a hole is a lapse in the
/// record. Otherwise holes come from rounding, or stand for time offline.
fn is_seamless(records: &[Record]) -> bool {
    let pairs = || by_node(records).flat_map(|records| records.windows(2));
    2 * pairs().filter(|pair| pair[1].start == pair[0].end).count() > pairs().count()
}

/// Gives each node its history from listed periods.
///
/// - With outages alone, it is watched throughout and online between them.
/// - With sessions alone, it is watched from its first session to the end of the trace.
/// - With both, it is watched only as far as its own records go.
pub(super) fn listed(builder: &mut Builder, records: &[Record]) {
    let span = builder.trace.span;
    let has_ups = records.iter().any(|record| record.state.is_up());
    let has_downs = records.iter().any(|record| record.state.is_down());
    builder.lists_only_failures = !has_ups;
    builder.knows_silences = has_ups && has_downs && is_seamless(records);
    for records in by_node(records) {
        if has_ups && has_downs {
            let listing = Listing::new(builder, &join_touching_sessions(records));
            let watched = if builder.knows_silences {
                joined(records.iter().map(Record::period))
            } else {
                Vec::from([listing.recorded.clone()])
            };
            listing.add_sessions(builder, &watched);
        } else if has_ups {
            let watched = records[0].start..span;
            Listing::new(builder, records).add_sessions(builder, &[watched]);
        } else {
            Listing::new(builder, records).add_outages(builder);
        }
    }
}

/// Gives each node its history from runs of probes. The first and the last run of a string are cut
/// off by its ends, so they do not count towards the means.
pub(super) fn probed(builder: &mut Builder, records: &[Record]) {
    builder.knows_silences = true;
    for records in by_node(records) {
        let Listing {
            node,
            ups,
            recorded,
            ..
        } = Listing::new(builder, records);
        builder.set(node, Vec::from([recorded]), ups);
        builder.trace.count_whole_periods(node as usize);
    }
}
