//! Each time that a node was seen to leave, and for how long.

use super::{Node, Trace};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub struct Absence {
    pub node: usize,
    /// Until it returned or its observation ended.
    pub period: Range<f64>,
    pub end: End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Returned,
    /// Observation ended too soon to tell.
    Unknown,
    /// The log says so, or the node stayed away for longer than [`Absences::patience`].
    ForGood,
}

impl Absence {
    pub fn length(&self) -> f64 {
        self.period.end - self.period.start
    }
}

pub struct Absences {
    /// In the order of their starts.
    pub all: Vec<Absence>,
    /// The longest absence that ended, or a quarter of the trace if that is less.
    pub patience: f64,
}

/// With the node's last absence, if it did not end, taken to be for good.
fn of_node(number: usize, node: &Node) -> impl Iterator<Item = Absence> {
    let departures = node.stays().enumerate().filter(|(_, (_, left))| *left);
    departures.map(move |(index, (stay, _))| {
        let watched_until = node.watch_holding(stay).end;
        let (until, end) = match node.online.get(index + 1) {
            Some(next) if next.start < watched_until => (next.start, End::Returned),
            Some(_) => (watched_until, End::Unknown),
            None => (watched_until, End::ForGood),
        };
        Absence {
            node: number,
            period: stay.end..until,
            end,
        }
    })
}

impl Absences {
    pub fn of(trace: &Trace) -> Absences {
        let nodes = trace.nodes.iter().enumerate();
        let mut all: Vec<Absence> = nodes
            .flat_map(|(number, node)| of_node(number, node))
            .collect();
        all.sort_by(|a, b| a.period.start.total_cmp(&b.period.start));
        let ended = all.iter().filter(|absence| absence.end == End::Returned);
        let longest = ended.map(Absence::length).fold(0.0, f64::max);
        let patience = longest.min(trace.span / 4.0);
        for absence in all.iter_mut().filter(|absence| absence.end == End::ForGood) {
            if absence.length() <= patience && !trace.nodes[absence.node].failed {
                absence.end = End::Unknown;
            }
        }
        Absences { all, patience }
    }
}
