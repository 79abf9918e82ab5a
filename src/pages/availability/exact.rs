//! The exact replay of the link's block, and the search for the parity that the trace asks for.

use super::clock::Clock;
use super::measure::Measured;
use super::predict::MOST_PARITY;
use super::scenario::Block;
use crate::model::availability::exact::{Blocks, Evidence, Pairs, Spells, TooManyOrigins};
use crate::numeric::Wide;
use crate::numeric::order::Order;
use crate::numeric::stats::quantile;
use crate::trace::Trace;
use crate::trace::probing::Probing;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

pub const LEAST_PROBES: u64 = 8;
/// A block that fits for less of the trace than this would be judged by its best times alone.
const LEAST_COVERAGE: f64 = 0.5;
/// The hours of an incident, for a log that shows none.
const ASSUMED_INCIDENT: f64 = 1.0;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Unplayable {
    TooFewProbes,
    /// `widest` is the most fragments that the log has room for.
    TooFewNodes {
        widest: usize,
    },
    FollowTooShort {
        least_hours: f64,
    },
}

#[derive(Serialize, Deserialize)]
pub struct Exact {
    /// The hours in a tick of the replay's clock, which is the unit of `evidence`.
    pub tick: f64,
    /// The hours for which a block is followed.
    pub follow: f64,
    /// The hours from one storing time to the next.
    pub stride: f64,
    /// The hours that count.
    pub hours: f64,
    /// Of the times at which one node could have been followed, the share at which a block could.
    pub coverage: f64,
    pub evidence: Evidence,
    pub interval: Option<(Wide, Wide)>,
    /// With the time of the worst in words.
    pub spells: Option<(Spells, String)>,
    /// The share of time with each number online.
    pub law: Vec<Wide>,
    /// The least parity that meets the target, or else the most that was tried.
    pub parity_needed: Result<usize, usize>,
    /// The least whose whole interval meets it.
    pub safe_parity: Option<usize>,
}

impl Exact {
    /// How long an incident that the log happened to miss might last.
    pub fn missed_incident(&self, measured: &Measured) -> f64 {
        let ended = measured
            .sorted_out
            .counted()
            .filter(|incident| !incident.is_for_good);
        let mut lengths: Vec<f64> = ended.map(|incident| incident.length).collect();
        lengths.order_by(f64::total_cmp);
        let typical = match lengths.is_empty() {
            true => ASSUMED_INCIDENT,
            false => quantile(&lengths, 0.5),
        };
        typical.max(self.tick)
    }

    /// The share of the log that one such incident would take.
    pub fn resolution(&self, measured: &Measured) -> f64 {
        (self.missed_incident(measured) / self.hours).min(1.0)
    }

    /// Whether the log is long enough to vouch for a block's target.
    pub fn supports(&self, block: Block, measured: &Measured) -> bool {
        self.resolution(measured) <= block.allowance()
    }
}

/// Replays blocks of each width at most once.
struct Search<'a> {
    log: &'a Playable<'a>,
    block: Block,
    /// By parity. None for a block that is too wide for the trace.
    tried: BTreeMap<usize, Option<Evidence>>,
}

impl Search<'_> {
    fn evidence(&mut self, parity: usize) -> Option<&Evidence> {
        let replay = || {
            let blocks = self.log.blocks(self.block.data + parity)?;
            Some(blocks.evidence(self.block.data))
        };
        self.tried.entry(parity).or_insert_with(replay).as_ref()
    }

    /// The least parity for which a measure meets the target, or else the most that fits.
    fn least(&mut self, measure: impl Fn(&Evidence) -> Wide) -> Result<usize, usize> {
        let allowance = Wide::from(self.block.allowance());
        let mut open = 0..MOST_PARITY + 1;
        while !open.is_empty() {
            let middle = (open.start + open.end) / 2;
            if self
                .evidence(middle)
                .is_some_and(|evidence| measure(evidence) > allowance)
            {
                open.start = middle + 1;
            } else {
                open.end = middle;
            }
        }
        let parity = open.start;
        if parity <= MOST_PARITY && self.evidence(parity).is_some() {
            Ok(parity)
        } else {
            Err(parity.saturating_sub(1))
        }
    }
}

/// A log that is ready for blocks of any width.
pub struct Playable<'a> {
    trace: &'a Trace,
    clock: Clock,
    pairs: Pairs,
    /// The pairs of times that count for a block of one fragment.
    all_pairs: f64,
}

impl<'a> Playable<'a> {
    /// Scans a log on its own clock.
    pub fn new(trace: &'a Trace, clock: Clock) -> Result<Playable<'a>, Unplayable> {
        let probing = Probing::new(trace, clock.tick);
        if probing.probes < LEAST_PROBES {
            return Err(Unplayable::TooFewProbes);
        }
        let too_short = |TooManyOrigins { least_follow }| Unplayable::FollowTooShort {
            least_hours: least_follow as f64 * clock.tick,
        };
        let pairs = Pairs::new(&probing, clock.follow, clock.grain).map_err(too_short)?;
        Ok(Playable {
            trace,
            clock,
            all_pairs: Blocks::new(&pairs, 1).pairs(),
            pairs,
        })
    }

    /// None if the log seldom has so many nodes online at once.
    fn blocks(&self, fragments: usize) -> Option<Blocks<'_>> {
        if fragments > self.trace.nodes.len() {
            return None;
        }
        let blocks = Blocks::new(&self.pairs, fragments);
        (blocks.pairs() > LEAST_COVERAGE * self.all_pairs).then_some(blocks)
    }

    /// The most fragments that the log has room for, up to `most`.
    pub fn widest(&self, most: usize) -> usize {
        if self.blocks(most).is_some() {
            return most;
        }
        let widths: Vec<usize> = (1..most).collect();
        widths.partition_point(|&width| self.blocks(width).is_some())
    }

    /// Replays a block, and finds the parity that it needs. The seed draws the interval.
    pub fn replay(&self, block: Block, seed: u64) -> Result<Exact, Unplayable> {
        let too_wide = || Unplayable::TooFewNodes {
            widest: self.widest(block.fragments),
        };
        let blocks = self.blocks(block.fragments).ok_or_else(too_wide)?;
        let evidence = blocks.evidence(block.data);
        let mut search = Search {
            log: self,
            block,
            tried: BTreeMap::from([(block.parity(), Some(evidence.clone()))]),
        };
        let top = |evidence: &Evidence| {
            let high = evidence.interval(seed).map_or(Wide::ZERO, |(_, high)| high);
            high.max(evidence.unavailability())
        };
        let tick = self.clock.tick;
        let dated = |spells: Spells| (spells, self.trace.moment(spells.worst_start as f64 * tick));
        Ok(Exact {
            tick,
            follow: self.clock.follow_hours(),
            stride: self.pairs.stride as f64 * tick,
            hours: blocks.probes() * tick,
            coverage: blocks.pairs() / self.all_pairs,
            interval: evidence.interval(seed),
            spells: blocks
                .spells(block.data, evidence.unavailability())
                .map(dated),
            law: blocks.law(),
            parity_needed: search.least(Evidence::unavailability),
            safe_parity: search.least(top).ok(),
            evidence,
        })
    }
}
