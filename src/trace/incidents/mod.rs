//! The moments at which far more nodes left together than independence allows.
//!
//! The trace is cut into cells of time. The departures in each cell, and in each pair of
//! neighbours, are tested against a Poisson count with the mean that the nodes' ages give. The
//! threshold is Benjamini and Hochberg's, so an outage that recurs is found sooner than a lone one.
//! Adjacent cells that stand out make one incident.

mod excess;
mod grid;
#[cfg(test)]
mod tests;

use super::Trace;
use super::absences::{Absence, Absences, End};
use super::kinds::{self, Kinds};
use super::rates::Rates;
use crate::numeric::stats::{quantile, sorted};
use excess::{LEAST_EXCESS, LEAST_NODES, log_chance};
use grid::Grid;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::ops::Range;

/// The chance that a whole trace of independent nodes shows an incident.
const FALSE_ALARMS: f64 = 1e-3;
/// An absence this many times its incident's length has a cause of its own as well.
const OUTLASTS: f64 = 3.0;

/// One occasion on which many nodes left together. Its times are in hours.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Incident {
    /// The median time of leaving.
    pub at: f64,
    /// The hours within which its nodes left.
    width: f64,
    /// Its places in [`Absences::all`].
    pub absences: Range<usize>,
    /// The number of different nodes that left.
    pub nodes: usize,
    /// The most nodes that were online in any of its cells, and no fewer than left.
    pub online: usize,
    /// How many nodes would have left in those cells on average, if they were independent.
    pub expected: f64,
    /// The median absence.
    pub length: f64,
    /// Whether most of its nodes never came back.
    pub is_for_good: bool,
    /// Its time in words.
    pub moment: String,
    /// The time by which the user excluded it.
    pub excluded_as: Option<f64>,
}

impl Incident {
    fn new(trace: &Trace, grid: &Grid, cells: Range<usize>, absences: &Absences) -> Incident {
        let before = |cell: usize| {
            let is_earlier = |absence: &Absence| grid.cell_of(absence.period.start) < cell;
            absences.all.partition_point(is_earlier)
        };
        let places = before(cells.start)..before(cells.end);
        let members = &absences.all[places.clone()];
        let nodes: BTreeSet<usize> = members.iter().map(|absence| absence.node).collect();
        let for_good = members.iter().filter(|absence| absence.end == End::ForGood);
        let at = members[members.len() / 2].period.start;
        Incident {
            at,
            moment: trace.moment(at),
            excluded_as: None,
            width: cells.len() as f64 * grid.step,
            absences: places,
            nodes: nodes.len(),
            online: nodes.len().max(grid.online(cells.clone())),
            expected: grid.expected(cells),
            length: quantile(&sorted(members.iter().map(Absence::length).collect()), 0.5),
            is_for_good: 2 * for_good.count() > members.len(),
        }
    }

    /// Whether it is taken as real, which it is unless the user excluded it.
    pub fn counts(&self) -> bool {
        self.excluded_as.is_none()
    }

    /// Whether a time is near enough to name it.
    fn spans(&self, time: f64) -> bool {
        (time - self.at).abs() <= self.width
    }

    /// The share of the online nodes that left, those that would have left anyway included.
    pub fn share(&self) -> f64 {
        self.nodes as f64 / self.online as f64
    }

    /// The share that it struck of the nodes that would otherwise have stayed.
    pub fn excess_share(&self) -> f64 {
        let expected = self.expected.min(self.nodes as f64 / LEAST_EXCESS);
        (self.nodes as f64 - expected) / (self.online as f64 - expected)
    }

    /// Takes it for a fault of the monitor, so that its nodes were unobserved and not offline.
    fn exclude(&self, absences: &Absences, trace: &mut Trace) {
        for absence in &absences.all[self.absences.clone()] {
            let mut unobserved = absence.period.clone();
            if absence.length() > OUTLASTS * self.length {
                unobserved.end = unobserved.start + self.length;
            }
            // The sessions on either side still count as the log recorded them.
            if absence.end == End::Returned {
                trace.off.remove(&absence.period);
            }
            let node = &mut trace.nodes[absence.node];
            node.failed &= absence.end != End::ForGood;
            node.stop_watching(&unobserved);
        }
    }
}

/// The bound on the logarithms of the chances that Benjamini and Hochberg's procedure accepts, among
/// so many tests. With none accepted, it is Bonferroni's.
fn threshold(log_chances: impl Iterator<Item = f64>, tests: usize) -> f64 {
    let at_rank = |rank: usize| libm::log(FALSE_ALARMS * rank as f64 / tests as f64);
    let ranked = sorted(log_chances.filter(|&log_chance| log_chance < 0.0).collect());
    let mut ranks = (1..=ranked.len()).rev();
    at_rank(
        ranks
            .find(|&rank| ranked[rank - 1] < at_rank(rank))
            .unwrap_or(1),
    )
}

/// Finds the trace's incidents, in order of time.
fn find(trace: &Trace, absences: &Absences) -> Vec<Incident> {
    if absences.all.is_empty() {
        return Vec::new();
    }
    let grid = Grid::new(trace, absences);
    let log_chance =
        |cells: Range<usize>| log_chance(grid.left(cells.clone()), grid.expected(cells));
    let of_cells = (0..grid.cells()).map(|cell| log_chance(cell..cell + 1));
    let bar = threshold(of_cells, 2 * grid.cells());
    let is_odd = |cells: Range<usize>| log_chance(cells) < bar;
    let alone: Vec<bool> = (0..grid.cells())
        .map(|cell| is_odd(cell..cell + 1))
        .collect();
    let mut marked = alone.clone();
    // An incident may straddle two cells, and be odd in neither.
    for cell in 1..grid.cells() {
        if !alone[cell - 1] && !alone[cell] && is_odd(cell - 1..cell + 1) {
            marked[cell - 1..=cell].fill(true);
        }
    }
    let mut incidents = Vec::new();
    let mut start = 0;
    for run in marked.chunk_by(|a, b| a == b) {
        let cells = start..start + run.len();
        start = cells.end;
        if run[0] {
            incidents.push(Incident::new(trace, &grid, cells, absences));
        }
    }
    // One node that flaps can leave in both of two cells.
    incidents.retain(|incident| incident.nodes as f64 >= LEAST_NODES);
    incidents
}

/// A trace's departures, sorted into those that came together and those that came alone.
#[derive(Serialize, Deserialize)]
pub struct Departures {
    /// The incidents in order of time, the excluded ones among them.
    pub incidents: Vec<Incident>,
    /// The rates of the departures that belong to no incident.
    pub alone: Rates,
    /// The kinds of node, by those same departures.
    pub kinds: Kinds,
    /// Times to exclude at which there is no incident, or none that is not excluded already.
    pub unmatched: Vec<f64>,
}

impl Departures {
    /// Finds the incidents, and the rates of all other departures. The incident at each of the
    /// `excluded` times is taken for a fault of the monitor: its absences become unobserved time in
    /// `trace`.
    pub fn sort_out(trace: &mut Trace, excluded: &[f64]) -> Departures {
        let absences = Absences::of(trace);
        let mut incidents = find(trace, &absences);
        let mut shared = vec![false; absences.all.len()];
        for incident in &incidents {
            shared[incident.absences.clone()].fill(true);
        }
        let kinds = kinds::find(trace, &absences, &shared);
        let alone = Rates::of(trace, &absences, &shared);
        let mut unmatched = Vec::new();
        for &time in excluded {
            let distance = |incident: &Incident| (incident.at - time).abs();
            let nearest = incidents
                .iter_mut()
                .min_by(|a, b| distance(a).total_cmp(&distance(b)));
            match nearest.filter(|incident| incident.spans(time) && incident.counts()) {
                Some(incident) => {
                    incident.exclude(&absences, trace);
                    incident.excluded_as = Some(time);
                }
                None => unmatched.push(time),
            }
        }
        if unmatched.len() < excluded.len() {
            trace.count_departures();
        }
        Departures {
            incidents,
            alone,
            kinds,
            unmatched,
        }
    }

    /// The incidents that are not excluded.
    pub fn counted(&self) -> impl Iterator<Item = &Incident> + Clone {
        self.incidents.iter().filter(|incident| incident.counts())
    }
}
