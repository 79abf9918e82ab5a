//! For every storing time and every later probe, what became of the nodes that were online.
//!
//! Probes between which nothing changes form a cell, so the cost follows the number of changes.

use crate::trace::probing::{Change, Probing};
use std::collections::HashMap;
use std::ops::Range;

/// The trace is cut into this many equal stretches, which the interval resamples.
const STRETCHES: u64 = 20;
/// Storing times are thinned until the changes applied and the runs kept are within these.
const MOST_CHANGES: f64 = 1e8;
const MOST_RUNS: f64 = 3e6;
const MOST_ORIGINS: u64 = 1_000_000;
/// A storing time costs about as much as this many runs.
const RUNS_FOR_AN_ORIGIN: f64 = 10.0;

/// The states at one probe of the nodes that were online at an earlier one. The rest are
/// unobserved.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Mix {
    pub online: u32,
    pub offline: u32,
}

impl Mix {
    /// The number of nodes that are observed at the later probe, online or not.
    pub fn size(self) -> usize {
        (self.online + self.offline) as usize
    }
}

/// Cells of one stretch over which one storing time has the same mix.
pub struct Run {
    pub cells: Range<u32>,
    /// An index into the list of distinct mixes.
    pub mix: u32,
    pub stretch: u8,
}

/// The error that `follow` is so short that covering the trace would take too many storing times.
#[derive(Debug)]
pub struct TooManyOrigins {
    /// The shortest `follow`, in probes, that this trace allows.
    pub least_follow: u64,
}

/// The mix of nodes for every pair of a storing time (an *origin*) and a later probe, run-length
/// encoded. It does not depend on the code, so one serves blocks of every width.
pub struct Pairs {
    /// The first probe of each cell, and the end of the last.
    pub(super) edges: Vec<u64>,
    /// The cells of each stretch.
    pub(super) stretches: Vec<Range<usize>>,
    /// Every mix that occurs, once each.
    pub(super) mixes: Vec<Mix>,
    pub(super) runs: Vec<Run>,
    pub(super) log_factorials: Vec<f64>,
    /// The probes from one storing time to the next.
    pub stride: u64,
}

/// The probes between storing times that keep the work within its limits, and at most `follow`.
fn stride(changes: &[Change], probes: u64, follow: u64, grain: u64) -> u64 {
    let moments = changes.chunk_by(|a, b| a.probe == b.probe).count();
    let applied = changes.len() as f64 * follow as f64;
    let runs = moments as f64 * follow as f64 + RUNS_FOR_AN_ORIGIN * probes as f64;
    let least = (applied / MOST_CHANGES).max(runs / MOST_RUNS).ceil() as u64;
    // A stride with no small factor does not keep step with hours, days or weeks.
    let is_out_of_step = |stride: &u64| [2, 3, 5, 7].iter().all(|&by| !stride.is_multiple_of(by));
    let grains = (least.div_ceil(grain).max(1)..follow / grain).find(is_out_of_step);
    grains.map_or(follow, |grains| grains * grain)
}

impl Pairs {
    /// Scans the trace once. A block is followed for the `follow` probes after the one at which it
    /// is stored. Storing times are `grain` probes apart, or a multiple of that in a long trace.
    ///
    /// # Errors
    /// If even storing times `follow` apart would number over a million.
    pub fn new(probing: &Probing, follow: u64, grain: u64) -> Result<Pairs, TooManyOrigins> {
        let probes = probing.probes;
        let least_follow = probes.div_ceil(MOST_ORIGINS);
        if follow < least_follow {
            return Err(TooManyOrigins { least_follow });
        }
        let changes = probing.changes();
        let stride = stride(&changes, probes, follow, grain);
        let origins = (0..(probes - 1).div_ceil(stride)).map(|index| index * stride);
        let windows = origins.map(|origin| origin + 1..probes.min(origin + 1 + follow));
        let cuts = (0..=STRETCHES).map(|index| 1 + (probes - 1) * index / STRETCHES);

        let mut edges: Vec<u64> = changes.iter().map(|change| change.probe.max(1)).collect();
        edges.dedup();
        edges.extend(
            windows
                .clone()
                .flat_map(|window| [window.start, window.end]),
        );
        edges.extend(cuts.clone());
        edges.sort_unstable();
        edges.dedup();
        let cuts: Vec<usize> = cuts.map(|cut| cell_at(&edges, cut)).collect();
        let stretches: Vec<Range<usize>> = cuts.windows(2).map(|pair| pair[0]..pair[1]).collect();

        let mut scan = Scan::new(&changes, &edges, &stretches, probing.nodes.len());
        for window in windows {
            scan.follow(cell_at(&edges, window.start)..cell_at(&edges, window.end));
        }
        let log_factorial =
            |count: usize| libm::lgamma(count as f64 + 1.0) / std::f64::consts::LN_10;
        Ok(Pairs {
            mixes: scan.mixes,
            runs: scan.runs,
            log_factorials: (0..=probing.nodes.len()).map(log_factorial).collect(),
            edges,
            stretches,
            stride,
        })
    }

    /// The number of cells that the trace is cut into.
    pub(super) fn cells(&self) -> usize {
        self.edges.len() - 1
    }

    /// The number of probes in a cell.
    pub(super) fn width(&self, cell: usize) -> f64 {
        (self.edges[cell + 1] - self.edges[cell]) as f64
    }

    /// The numbers of nodes online and offline throughout a run.
    pub(super) fn mix_of(&self, run: &Run) -> Mix {
        self.mixes[run.mix as usize]
    }
}

fn cell_at(edges: &[u64], probe: u64) -> usize {
    edges.partition_point(|&edge| edge < probe)
}

/// Goes through the storing times in order.
struct Scan<'a> {
    changes: &'a [Change],
    /// For each edge, the number of changes before it.
    changes_before: Vec<usize>,
    stretch_of: Vec<u8>,
    /// 1 for each node that is online at the storing time, after so many changes.
    holds: Vec<i8>,
    applied: usize,
    holders: i32,
    numbers: HashMap<Mix, u32>,
    mixes: Vec<Mix>,
    runs: Vec<Run>,
}

impl<'a> Scan<'a> {
    fn new(
        changes: &'a [Change],
        edges: &[u64],
        stretches: &[Range<usize>],
        nodes: usize,
    ) -> Scan<'a> {
        let before = |&edge: &u64| changes.partition_point(|change| change.probe < edge);
        let numbered = |(stretch, cells): (u8, &Range<usize>)| cells.clone().map(move |_| stretch);
        Scan {
            changes,
            changes_before: edges.iter().map(before).collect(),
            stretch_of: (0..).zip(stretches).flat_map(numbered).collect(),
            holds: vec![0; nodes],
            applied: 0,
            holders: 0,
            numbers: HashMap::new(),
            mixes: Vec::new(),
            runs: Vec::new(),
        }
    }

    /// Follows the nodes that are online just before some cells, through those cells.
    #[inline(never)]
    fn follow(&mut self, cells: Range<usize>) {
        let stored = self.changes_before[cells.start];
        for change in &self.changes[self.applied..stored] {
            self.holds[change.node as usize] += change.online;
            self.holders += i32::from(change.online);
        }
        self.applied = stored;
        let mut online = self.holders;
        let mut watched = self.holders;
        let mut last = None;
        for cell in cells {
            for change in &self.changes[self.changes_before[cell]..self.changes_before[cell + 1]] {
                let holds = self.holds[change.node as usize];
                online += i32::from(holds * change.online);
                watched += i32::from(holds * change.watched);
            }
            let mix = Mix {
                online: online as u32,
                offline: (watched - online) as u32,
            };
            let now = Some((mix, self.stretch_of[cell]));
            match self.runs.last_mut().filter(|_| now == last) {
                Some(run) => run.cells.end += 1,
                None => self.start_run(cell, mix),
            }
            last = now;
        }
    }

    fn start_run(&mut self, cell: usize, mix: Mix) {
        let number = *self.numbers.entry(mix).or_insert_with(|| {
            self.mixes.push(mix);
            self.mixes.len() as u32 - 1
        });
        self.runs.push(Run {
            cells: cell as u32..cell as u32 + 1,
            mix: number,
            stretch: self.stretch_of[cell],
        });
    }
}
