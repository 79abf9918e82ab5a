//! Histories from rows that each give a node's state at one time.

use super::builder::Builder;
use super::by_node;
use super::cadence::{Schedule, first_check};
use crate::trace::log::options::Format;
use crate::trace::read::cells::State;
use crate::trace::read::entry::Record;
use crate::trace::read::layout::Timetable;
use crate::units::print;
use std::ops::Range;

/// Follows one node through its records.
#[derive(Default)]
struct Follower {
    watched: Vec<Range<f64>>,
    online: Vec<Range<f64>>,
    /// None while it is not observed.
    is_up: Option<bool>,
    since: f64,
    watched_since: f64,
    faults: usize,
    /// Whether its first state was under way when the log began.
    starts_midway: bool,
}

impl Follower {
    fn change(&mut self, now: f64, is_up: Option<bool>) {
        if self.is_up == Some(true) && self.since < now {
            self.online.push(self.since..now);
        }
        match (self.is_up, is_up) {
            (None, Some(_)) => self.watched_since = now,
            (Some(_), None) if self.watched_since < now => {
                self.watched.push(self.watched_since..now)
            }
            _ => {}
        }
        self.is_up = is_up;
        self.since = now;
    }

    fn hear(&mut self, record: &Record, builder: &mut Builder) {
        self.faults = match record.state {
            State::FaultStart => self.faults + 1,
            State::FaultEnd => self.faults.saturating_sub(1),
            _ => 0,
        };
        let is_known = record.state != State::Unknown;
        let is_up = is_known.then_some(record.state.is_up() && self.faults == 0);
        if is_up == self.is_up {
            match record.state {
                State::FaultStart => builder.overlapping += 1,
                State::Up | State::Down if !builder.knows_silences => builder.repeated += 1,
                _ => {}
            }
            return;
        }
        if let Some(was_up) = self.is_up.filter(|_| is_known) {
            let period = self.since..record.start;
            if period.is_empty() {
                builder.empty += 1;
                builder.clashing += usize::from(builder.knows_silences);
            }
            // A first event is a change, and so a start. A first sample finds a period under way.
            let is_first_event = self.watched.is_empty() && !self.starts_midway;
            if self.since > self.watched_since || is_first_event {
                let trace = &mut builder.trace;
                let means = if was_up {
                    &mut trace.on
                } else {
                    &mut trace.off
                };
                means.add(&period);
            }
        }
        self.change(record.start, is_up);
    }
}

/// Gives one node its history. A state lasts until its next record, or the end of the trace.
fn follow(builder: &mut Builder, mut records: Vec<Record>, is_of_failures: bool) {
    let mut follower = Follower {
        starts_midway: builder.knows_silences,
        ..Follower::default()
    };
    let first = records[0];
    if is_of_failures && first.start > 0.0 {
        follower.starts_midway = true;
        follower.change(0.0, Some(first.state.is_down()));
    } else if is_of_failures && first.state.is_down() {
        // Even a failure that starts the log was a departure.
        builder.trace.departures += 1;
    }
    for instant in records.chunk_by_mut(|a, b| a.start == b.start) {
        // An up and a down at one instant are a period of no length, in whichever order they are
        // listed.
        instant.sort_by_key(|record| {
            let is_known = record.state != State::Unknown;
            (is_known, Some(record.state.is_up()) == follower.is_up)
        });
        instant
            .iter()
            .for_each(|record| follower.hear(record, builder));
    }
    follower.change(builder.trace.span, None);
    builder.set(records[0].node, follower.watched, follower.online);
}

/// Whether a log of changes names a node only once it fails, so that it was online until then.
fn is_of_failures(records: &[Record]) -> bool {
    let is_fault = |record: &Record| matches!(record.state, State::FaultStart | State::FaultEnd);
    let firsts = || by_node(records).map(|records| records[0]);
    let all_start_down = firsts().all(|first| first.state.is_down());
    records.iter().all(is_fault) || (all_start_down && firsts().any(|first| first.start > 0.0))
}

/// Gives each node its history from events or samples. If the log keeps a timetable, a node is
/// unobserved from each turn that it misses until its next row.
pub(super) fn build(
    builder: &mut Builder,
    records: &[Record],
    format: Format,
    timetable: Timetable,
) {
    let checks = by_node(records).filter_map(|own| Some(&own[first_check(own)?..]));
    let is_pruned = timetable == Timetable::Pruned
        && format == Format::Events
        && by_node(records).any(|own| first_check(own).is_some());
    let schedule = match format {
        Format::Changes => None,
        Format::Samples | Format::Wide => Schedule::of_samples(by_node(records)),
        _ if is_pruned => Schedule::of_samples(checks),
        _ => Schedule::detect(records),
    };
    let Some(mut schedule) = schedule else {
        builder.lists_only_failures = true;
        let is_of_failures = is_of_failures(records);
        return by_node(records).for_each(|own| follow(builder, own.to_vec(), is_of_failures));
    };
    schedule.is_sampled &= timetable != Timetable::Restated || format != Format::Events;
    builder.knows_silences = true;
    if schedule.is_sampled {
        let end = |own: &[Record]| own[own.len() - 1].start + schedule.cadence(own).step;
        builder.trace.span = by_node(records).map(end).fold(0.0, f64::max);
    }
    let mut silences = 0;
    let mut old_changes = 0;
    for records in by_node(records) {
        let (changes, checks) = records.split_at(match is_pruned {
            true => first_check(records).unwrap_or(records.len() - 1),
            false => 0,
        });
        let mut marked = schedule.with_silences(checks, builder.trace.span);
        silences += marked.len() - checks.len();
        old_changes += changes.len();
        marked.splice(..0, changes.iter().copied());
        follow(builder, marked, false);
    }
    if old_changes > 0 {
        builder.remarks.push(format!(
            "Changes from before the oldest check that was kept, each held until the next: {}.",
            print::count(old_changes as f64)
        ));
    }
    let verb = if schedule.is_sampled {
        "sampled"
    } else {
        "restated"
    };
    builder.remarks.push(format!(
        "Nodes are {verb} about every {}. Silences, left as unobserved: {}.",
        print::duration(schedule.common.step),
        print::count(silences as f64)
    ));
}
