//! A trace in the making, with a count of what was odd in its records.

use crate::trace::log::understood::{Doubt, Understood};
use crate::trace::{Node, Trace};
use crate::units::print;
use std::ops::Range;

/// A trace whose nodes are given their histories one by one.
#[derive(Default)]
pub(super) struct Builder {
    pub trace: Trace,
    pub remarks: Vec<String>,
    pub overlapping: usize,
    pub touching: usize,
    pub empty: usize,
    pub repeated: usize,
    /// Records that put one node in two sessions, or in two states, at once.
    pub clashing: usize,
    /// Whether the log is written so regularly that a silence in it shows, and is left unobserved.
    pub knows_silences: bool,
    /// Whether a node may be in the log only because it failed.
    pub lists_only_failures: bool,
}

impl Builder {
    /// Starts a trace of `span` hours, from nodes that have only their names.
    pub fn new(nodes: Vec<Node>, span: f64) -> Builder {
        let trace = Trace {
            nodes,
            span,
            ..Trace::default()
        };
        Builder {
            trace,
            ..Builder::default()
        }
    }

    /// Gives a node its history, and counts its departures. It is called once for each node.
    pub fn set(&mut self, node: u32, watched: Vec<Range<f64>>, online: Vec<Range<f64>>) {
        let node = &mut self.trace.nodes[node as usize];
        node.watched = watched;
        node.online = online;
        self.trace.departures += node.departures();
    }

    /// Gives the trace, with its nodes in order of name, and adds what was odd to `understood`.
    /// `records` is the number of records, against which the clashes are weighed.
    pub fn finish(mut self, records: usize, understood: &mut Understood) -> Trace {
        // The same trace in another row order should give the same random draws of peers.
        self.trace.nodes.sort_by(|a, b| a.name.cmp(&b.name));
        for (count, what) in [
            (self.overlapping, "Overlapping periods merged"),
            (self.touching, "Outages joined to the one that they touch"),
            (self.empty, "Periods of no length left out"),
            (self.repeated, "Events that repeat a node’s state"),
        ] {
            let remark = || format!("{what}: {}.", print::count(count as f64));
            understood.remarks.extend((count > 0).then(remark));
        }
        understood.remarks.append(&mut self.remarks);
        if self.clashing >= 3 && 20 * self.clashing >= records {
            understood.doubts.push(Doubt::Namesakes);
        }
        self.trace
    }
}

/// Joins those of some periods, sorted by their starts, that touch or overlap.
pub(super) fn joined(periods: impl Iterator<Item = Range<f64>>) -> Vec<Range<f64>> {
    let mut joined: Vec<Range<f64>> = Vec::new();
    for period in periods.filter(|period| !period.is_empty()) {
        match joined.last_mut().filter(|last| period.start <= last.end) {
            Some(last) => last.end = last.end.max(period.end),
            None => joined.push(period),
        }
    }
    joined
}
