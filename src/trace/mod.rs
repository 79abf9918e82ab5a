//! Availability traces: reading them, sampling them at a probing interval, and fitting their
//! on-times.
//!
//! A [`Trace`] says when each node was online, offline or unobserved. It comes from files
//! ([`read`]) or from a seed ([`synthetic`]). Times are in hours from the start of the trace.

pub mod absences;
pub mod fit;
pub mod incidents;
pub mod kinds;
pub mod log;
pub mod probing;
pub mod rates;
#[cfg_attr(
    all(target_arch = "wasm32", not(feature = "worker")),
    path = "without_reader.rs"
)]
pub mod read;
pub mod synthetic;
pub mod timeline;

use crate::units::{SECOND, print};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// One machine's history. It is offline whenever it is watched and not online.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Node {
    pub name: String,
    /// When the node was under observation: in order, and apart.
    pub watched: Vec<Range<f64>>,
    /// When it was online: in order, not overlapping, none empty, and each inside a watched period.
    pub online: Vec<Range<f64>>,
    /// Whether it failed for good where its observation ends.
    pub failed: bool,
}

impl Node {
    /// The spell of observation in which an online or an offline period lies.
    fn watch_holding(&self, period: &Range<f64>) -> &Range<f64> {
        &self.watched[self.watched.partition_point(|watch| watch.end < period.end)]
    }

    /// Each online period, and whether the node was seen to leave at its end.
    pub fn stays(&self) -> impl Iterator<Item = (&Range<f64>, bool)> {
        self.online.iter().map(|period| {
            let watch = self.watch_holding(period);
            let failed = self.failed && Some(watch) == self.watched.last();
            let left = period.end < watch.end || failed;
            (period, left)
        })
    }

    /// The periods in which it was watched and not online, in order.
    pub fn offline(&self) -> impl Iterator<Item = Range<f64>> {
        let watched = self.watched.iter().cloned();
        watched.flat_map(|watch| gaps(&self.online, watch))
    }

    fn departures(&self) -> usize {
        self.stays().filter(|&(_, left)| left).count()
    }

    /// Removes a period from its time online. Whatever was watched stays watched.
    pub fn take_offline(&mut self, period: &Range<f64>) {
        self.online = without(&self.online, std::slice::from_ref(period));
    }

    /// Makes a period unobserved, so that the node is neither online nor offline in it.
    pub fn stop_watching(&mut self, period: &Range<f64>) {
        if !period.is_empty() {
            self.take_offline(period);
            self.watched = without(&self.watched, std::slice::from_ref(period));
        }
    }
}

/// What is left of some sorted periods without others.
fn without(periods: &[Range<f64>], holes: &[Range<f64>]) -> Vec<Range<f64>> {
    let pieces = |period: &Range<f64>| gaps(holes, period.clone());
    periods.iter().flat_map(pieces).collect()
}

/// The parts of `within` that none of some sorted, disjoint periods covers, in order.
pub fn gaps(periods: &[Range<f64>], within: Range<f64>) -> impl Iterator<Item = Range<f64>> {
    let first = periods.partition_point(|period| period.end <= within.start);
    let last = periods.partition_point(|period| period.start < within.end);
    let inside = &periods[first..last.max(first)];
    let starts = std::iter::once(within.start).chain(inside.iter().map(|period| period.end));
    let ends = inside.iter().map(|period| period.start).chain([within.end]);
    starts
        .zip(ends)
        .map(|(start, end)| start..end)
        .filter(|gap| !gap.is_empty())
}

/// Hours in each state, summed over the nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Totals {
    pub online: f64,
    pub offline: f64,
    pub unobserved: f64,
}

impl Totals {
    /// The share of the observed time that was spent offline.
    pub fn offline_share(self) -> f64 {
        self.offline / (self.online + self.offline).max(f64::MIN_POSITIVE)
    }
}

/// The count and total length of some periods.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Periods {
    pub count: usize,
    hours: f64,
}

impl Periods {
    /// A period of no length is not counted.
    fn add(&mut self, period: &Range<f64>) {
        if !period.is_empty() {
            self.count += 1;
            self.hours += period.end - period.start;
        }
    }

    /// Takes back a period that was added.
    fn remove(&mut self, period: &Range<f64>) {
        if !period.is_empty() {
            self.count = self.count.saturating_sub(1);
            self.hours = (self.hours - (period.end - period.start)).max(0.0);
        }
    }

    /// The mean hours of a period. None if there is no period.
    pub fn mean(self) -> Option<f64> {
        (self.count > 0).then(|| self.hours / self.count as f64)
    }
}

/// The histories of some nodes over one span of time.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trace {
    pub nodes: Vec<Node>,
    /// The hours from its start to its end.
    pub span: f64,
    /// Seconds from 1970 to its start, if its times are on the calendar.
    pub origin: Option<f64>,
    /// The hours between probes, if it is nothing but a list of probes. It has no finer times then.
    pub probe_interval: Option<f64>,
    /// The online periods whose start and end are both on record.
    pub on: Periods,
    /// The offline periods whose start and end are both on record.
    pub off: Periods,
    /// How often a node was seen to leave.
    pub departures: usize,
}

impl Trace {
    /// Each on-time's length, and whether the end of observation cut it off.
    pub fn on_times(&self) -> impl Iterator<Item = (f64, bool)> {
        let stays = self.nodes.iter().flat_map(Node::stays);
        stays.map(|(period, left)| (period.end - period.start, !left))
    }

    /// Adds to the means a node's periods that reach neither end of a spell of observation.
    fn count_whole_periods(&mut self, node: usize) {
        let node = &self.nodes[node];
        let is_whole = |period: &Range<f64>| {
            let watch = node.watch_holding(period);
            watch.start < period.start && period.end < watch.end
        };
        for period in node.online.iter().filter(|period| is_whole(period)) {
            self.on.add(period);
        }
        for period in node.offline().filter(is_whole) {
            self.off.add(&period);
        }
    }

    /// Works out the means and the departures anew, after nodes were changed.
    fn recount(&mut self) {
        self.on = Periods::default();
        self.off = Periods::default();
        (0..self.nodes.len()).for_each(|node| self.count_whole_periods(node));
        self.count_departures();
    }

    fn count_departures(&mut self) {
        self.departures = self.nodes.iter().map(Node::departures).sum();
    }

    /// A time in the trace, in words: its date in UTC, or how far in it is.
    pub fn moment(&self, hours: f64) -> String {
        let seconds = self
            .origin
            .map(|origin| (origin + hours / SECOND).round() as i64);
        match seconds.and_then(read::date_of) {
            Some(date) => date,
            None if hours == 0.0 => "the start".into(),
            None => format!("{} in", print::duration(hours)),
        }
    }

    /// The node-hours online, offline and unobserved, which sum to the span times the nodes.
    pub fn totals(&self) -> Totals {
        let hours = |period: Range<f64>| period.end - period.start;
        let mut totals = Totals::default();
        for node in &self.nodes {
            totals.online += node.online.iter().cloned().map(hours).sum::<f64>();
            totals.offline += node.offline().map(hours).sum::<f64>();
            totals.unobserved += gaps(&node.watched, 0.0..self.span).map(hours).sum::<f64>();
        }
        totals
    }
}
