//! What is measured from a trace: α and θ, their spread, and the law of on-times.

use crate::model::availability::Churn;
use crate::numeric::random::Random;
use crate::numeric::stats::{Tally, quantile, sorted};
use crate::trace::fit::{Fit, Sample};
use crate::trace::incidents::Departures;
use crate::trace::log::{DriveCount, Understood};
use crate::trace::probing::{Probing, Transitions, pooled};
use crate::trace::timeline::Timeline;
use crate::trace::{Totals, Trace};
use serde::{Deserialize, Serialize};
use std::ops::Range;

const SYSTEM_SIZES: [usize; 4] = [10, 20, 50, 100];
const SYSTEMS: usize = 1000;
const MOST_PEERS_PLOTTED: usize = 400;

/// The 5th percentile, the median and the 95th.
type Quantiles = Option<[f64; 3]>;

#[derive(Serialize, Deserialize)]
pub struct Measured {
    /// None for a synthetic trace.
    pub understood: Option<Understood>,
    pub nodes: usize,
    pub span: f64,
    pub totals: Totals,
    pub departures: usize,
    pub sorted_out: Departures,
    pub peers_differ: bool,
    pub timeline: Timeline,
    pub mean_on: Option<f64>,
    pub mean_off: Option<f64>,
    pub periods: usize,
    pub censored: usize,
    pub pooled: Transitions,
    /// (α, θ) of a sample of the peers that have both.
    pub peers: Vec<(f64, f64)>,
    pub peers_lacking_one: usize,
    /// The size of a fragment system, with the spread of its α and of its θ.
    pub spreads: Vec<(usize, [Quantiles; 2])>,
    pub survival: Vec<(f64, f64)>,
    pub fits: Vec<Fit>,
}

/// θ makes no difference if no peer was ever offline.
pub fn churn_of(counts: &Transitions) -> Option<Churn> {
    Some(Churn {
        stay_on: counts.stay_on()?,
        stay_off: counts.stay_off().unwrap_or(0.0),
    })
}

/// Whether the length of a node's stay tells that of its next, as it does not among like nodes.
fn peers_differ(trace: &Trace) -> bool {
    let log_length = |stay: &Range<f64>| libm::log(stay.end - stay.start);
    let mut sums = Tally::default();
    let mut differences = Tally::default();
    for pair in trace
        .nodes
        .iter()
        .flat_map(|node| node.online.chunks_exact(2))
    {
        sums.add(log_length(&pair[0]) + log_length(&pair[1]));
        differences.add(log_length(&pair[0]) - log_length(&pair[1]));
    }
    let [along, across] = [sums, differences].map(|tally| tally.deviation().powi(2));
    let correlation = (along - across) / (along + across);
    correlation > 0.1 && correlation * (sums.count as f64).sqrt() > 4.0
}

impl Measured {
    /// Each model's counts, if the trace is of drive stats.
    pub fn drives(&self) -> Option<&[DriveCount]> {
        let drives = &self.understood.as_ref()?.drives[..];
        Some(drives).filter(|drives| !drives.is_empty())
    }

    /// The share of the departures that no probe noticed.
    pub fn missed_share(&self) -> f64 {
        1.0 - (self.pooled.left as f64 / self.departures.max(1) as f64).min(1.0)
    }

    /// Measures a trace. The seed draws the sets of peers whose spread is shown.
    pub fn new(
        trace: &Trace,
        probing: &Probing,
        understood: Option<Understood>,
        sorted_out: Departures,
        seed: u64,
    ) -> Measured {
        let mut counts = probing.by_node();
        let mut random = Random::new(seed, 1);
        let both: Vec<(f64, f64)> = counts
            .iter()
            .filter_map(|peer| peer.stay_on().zip(peer.stay_off()))
            .collect();
        let mut spread = |size: usize| {
            let mut draw = || {
                random.sample_to_front(&mut counts, size);
                pooled(&counts[..size])
            };
            let systems: Vec<Transitions> = (0..SYSTEMS).map(|_| draw()).collect();
            [Transitions::stay_on, Transitions::stay_off].map(|chance| {
                let values = sorted(systems.iter().filter_map(chance).collect());
                (!values.is_empty())
                    .then(|| [0.05, 0.5, 0.95].map(|share| quantile(&values, share)))
            })
        };
        let sizes = SYSTEM_SIZES
            .into_iter()
            .filter(|&size| size <= trace.nodes.len());
        let spreads = sizes.map(|size| (size, spread(size))).collect();

        let sample = Sample::new(trace.on_times());
        let mut survival = sample.survival();
        survival.dedup_by(|later, earlier| later.0 < 1.15 * earlier.0);
        Measured {
            understood,
            nodes: trace.nodes.len(),
            span: trace.span,
            totals: trace.totals(),
            departures: trace.departures,
            sorted_out,
            peers_differ: peers_differ(trace),
            timeline: Timeline::of(trace),
            mean_on: trace.on.mean(),
            mean_off: trace.off.mean(),
            periods: trace.on_times().count(),
            censored: sample.censored(),
            pooled: pooled(&counts),
            peers: both
                .iter()
                .copied()
                .step_by(both.len().div_ceil(MOST_PEERS_PLOTTED).max(1))
                .collect(),
            peers_lacking_one: trace.nodes.len() - both.len(),
            spreads,
            survival,
            fits: (1..=3).filter_map(|phases| sample.fit(phases)).collect(),
        }
    }
}
