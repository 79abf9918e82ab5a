//! A trace in equal cells of time, with how many nodes left in each and how many were expected to.
//!
//! A node that has just come is likelier to leave, so the expectation goes by each node's age.

use super::excess::log_chance;
use crate::numeric::stats::{quantile, sorted};
use crate::trace::absences::{Absence, Absences};
use crate::trace::{Node, Trace};
use crate::units::{DAY, MINUTE};
use std::ops::Range;

const MOST_CELLS: f64 = 1e6;
/// A cell is crowded if nodes of mixed ages would leave in such numbers with less than this chance.
const CROWDED: f64 = 0.01;
/// Ages of 0, 1 to 2, 3 to 6 cells and so on: enough for a stay as long as the trace.
const AGES: usize = 21;

/// For each cell of time, the nodes that were online, that left, and that were expected to leave.
pub struct Grid {
    /// The hours in a cell.
    pub step: f64,
    counts: Vec<Count>,
}

#[derive(Clone, Copy, Default)]
struct Count {
    online: f64,
    left: f64,
    expected: f64,
}

/// Short enough that few nodes leave in a cell by chance, and no finer than the log's own clock.
fn step(trace: &Trace, absences: &Absences) -> f64 {
    let stays = trace.on_times().map(|(length, _)| length);
    let lengths = stays.chain(absences.all.iter().map(Absence::length));
    let short = quantile(
        &sorted(lengths.filter(|&length| length > 0.0).collect()),
        0.05,
    );
    let gaps = absences
        .all
        .windows(2)
        .map(|pair| pair[1].period.start - pair[0].period.start);
    let tick = gaps
        .filter(|&gap| gap > 0.0)
        .reduce(f64::min)
        .unwrap_or(0.0);
    let least = (15.0 * MINUTE)
        .min(trace.span / 100.0)
        .max(trace.span / MOST_CELLS);
    short
        .min(trace.span / 100.0)
        .max(tick.min(DAY.max(short)))
        .max(least)
}

/// The parts of a stay's cells in which it has each age.
fn by_age(cells: Range<usize>) -> impl Iterator<Item = (usize, Range<usize>)> {
    let from = move |age: usize| (cells.start + (1 << age) - 1).min(cells.end);
    let parts = (0..AGES).map(move |age| (age, from(age)..from(age + 1)));
    parts.take_while(|(_, part)| !part.is_empty())
}

/// A stay's cells, and whether its node left in the last.
type Stay = (Range<usize>, bool);

/// The nodes online in each of so many cells, and those that left there.
fn count(stays: &[Stay], cells: usize) -> Vec<Count> {
    // `online` holds its changes at first.
    let mut counts = vec![Count::default(); cells + 1];
    for (cells, left) in stays {
        counts[cells.start].online += 1.0;
        counts[cells.end].online -= 1.0;
        counts[cells.end - 1].left += f64::from(*left);
    }
    for cell in 1..counts.len() {
        counts[cell].online += counts[cell - 1].online;
    }
    counts
}

/// The chance of leaving in a cell at each age, which is never taken to be below that over all ages.
///
/// Crowded cells are left out of the estimate. Otherwise an outage that strikes every night would
/// pass for what nodes do after a day online.
fn hazards(stays: &[Stay], counts: &[Count]) -> [f64; AGES] {
    let total = |part: fn(&Count) -> f64| counts.iter().map(part).sum::<f64>();
    let with_all = total(|count| count.left) / total(|count| count.online);
    let is_crowded =
        |count: &Count| log_chance(count.left, with_all * count.online) < libm::log(CROWDED);
    let crowded: Vec<bool> = counts.iter().map(is_crowded).collect();
    let mut exposed = [0.0; AGES];
    let mut ended = [0.0; AGES];
    for (cells, left) in stays {
        by_age(cells.clone()).for_each(|(age, part)| exposed[age] += part.len() as f64);
        ended[cells.len().ilog2() as usize] += f64::from(*left && !crowded[cells.end - 1]);
    }
    // With no departure left, the chance is still not known to be 0.
    let pooled = ended.iter().sum::<f64>().max(1.0) / exposed.iter().sum::<f64>();
    std::array::from_fn(|age| (ended[age] / exposed[age]).max(pooled))
}

impl Grid {
    /// Counts the departures in each cell, and those that the ages of its nodes would give.
    pub fn new(trace: &Trace, absences: &Absences) -> Grid {
        let mut grid = Grid {
            step: step(trace, absences),
            counts: Vec::new(),
        };
        let stays: Vec<Stay> = trace
            .nodes
            .iter()
            .flat_map(|node| grid.stays(node))
            .collect();
        let mut counts = count(&stays, grid.cell_of(trace.span) + 1);
        let hazards = hazards(&stays, &counts);
        // `expected` holds its changes at first.
        for (age, part) in stays.into_iter().flat_map(|(cells, _)| by_age(cells)) {
            counts[part.start].expected += hazards[age];
            counts[part.end].expected -= hazards[age];
        }
        for cell in 1..counts.len() {
            counts[cell].expected += counts[cell - 1].expected;
        }
        counts.pop();
        grid.counts = counts;
        grid
    }

    /// The cells of each of a node's stays, and whether it left in the last. No cell counts twice.
    fn stays(&self, node: &Node) -> impl Iterator<Item = Stay> {
        let mut next = 0;
        node.stays().filter_map(move |(stay, left)| {
            let cells = self.cell_of(stay.start).max(next)..self.cell_of(stay.end) + 1;
            next = cells.end;
            (!cells.is_empty()).then_some((cells, left))
        })
    }

    /// The index of the cell that holds a time, given in hours.
    pub fn cell_of(&self, time: f64) -> usize {
        // The allowance keeps a multiple of the step from being rounded into the cell before.
        (time / self.step + 1e-6) as usize
    }

    /// The number of cells, which cover the trace from its start to its end.
    pub fn cells(&self) -> usize {
        self.counts.len()
    }

    /// The number of departures seen in some cells.
    pub fn left(&self, cells: Range<usize>) -> f64 {
        self.counts[cells].iter().map(|count| count.left).sum()
    }

    /// The mean number of departures in some cells if nodes left independently.
    pub fn expected(&self, cells: Range<usize>) -> f64 {
        self.counts[cells].iter().map(|count| count.expected).sum()
    }

    /// The most nodes online in any of the cells.
    pub fn online(&self, cells: Range<usize>) -> usize {
        let counts = self.counts[cells].iter();
        counts.map(|count| count.online as usize).max().unwrap_or(0)
    }
}
