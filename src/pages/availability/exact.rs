//! The exact replay of the link's block, and the search for the parity that the trace asks for.

use super::predict::MOST_PARITY;
use super::scenario::Block;
use crate::model::availability::Churn;
use crate::model::availability::exact::{Blocks, Evidence, Pairs, Spells, TooManyOrigins};
use crate::numeric::Wide;
use crate::trace::probing::Probing;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

pub const LEAST_PROBES: u64 = 8;
/// A block that fits for less of the trace than this would be judged by its best times alone.
const LEAST_COVERAGE: f64 = 0.5;

#[derive(Serialize, Deserialize)]
pub enum Unplayable {
    TooFewProbes,
    TooFewPeers,
    FollowTooShort { least_probes: u64 },
}

#[derive(Serialize, Deserialize)]
pub struct Exact {
    /// The probes for which a block is followed.
    pub follow: u64,
    /// The probes from one storing time to the next.
    pub stride: u64,
    /// The probes that count.
    pub probes: f64,
    /// Of the times at which one node could have been followed, the share at which a block could.
    pub coverage: f64,
    pub evidence: Evidence,
    pub interval: Option<(Wide, Wide)>,
    /// With the time of the worst in words.
    pub spells: Option<(Spells, String)>,
    /// The share of time with each number online.
    pub law: Vec<Wide>,
    /// The model's law for blocks of the same ages.
    pub model_law: Vec<Wide>,
    /// The least parity that meets the target, or else the most that was tried.
    pub parity_needed: Result<usize, usize>,
    /// The least whose whole interval meets it.
    pub safe_parity: Option<usize>,
}

/// Replays blocks of each width at most once.
struct Search<'a> {
    pairs: &'a Pairs,
    block: Block,
    all_pairs: f64,
    /// By parity. None for a block that is too wide for the trace.
    tried: BTreeMap<usize, Option<Evidence>>,
}

impl Search<'_> {
    fn evidence(&mut self, parity: usize) -> Option<&Evidence> {
        let replay = || {
            let blocks = Blocks::new(self.pairs, self.block.data + parity);
            let fits = blocks.pairs() > LEAST_COVERAGE * self.all_pairs;
            fits.then(|| blocks.evidence(self.block.data))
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

/// The model's law, with each age of a block weighted as in the replay.
fn model_law(churn: Churn, fragments: usize, follow: u64, probes: u64) -> Vec<Wide> {
    const AGES_TO_A_STEP: u64 = 200;
    // Early probes have fewer storing times before them, so young blocks weigh more.
    let weight = |age: u64| {
        let early = libm::log((follow as f64 + 0.5) / (age as f64 - 0.5));
        early + (probes - 1 - follow) as f64 / follow as f64
    };
    let mut law = vec![Wide::ZERO; fragments + 1];
    let mut total = 0.0;
    let mut age = 1;
    while age <= follow {
        // Old blocks change slowly, so their ages are thinned. An odd step keeps an oscillation.
        let step = (age / AGES_TO_A_STEP) | 1;
        let weight = weight(age) * step.min(follow + 1 - age) as f64;
        for (sum, chance) in law.iter_mut().zip(churn.distribution(fragments, age)) {
            *sum += chance * weight;
        }
        total += weight;
        age += step;
    }
    law.into_iter().map(|sum| sum / total).collect()
}

impl Exact {
    /// `moment` puts a probe's time into words.
    pub fn new(
        probing: &Probing,
        follow: u64,
        block: Block,
        churn: Churn,
        seed: u64,
        moment: impl Fn(u64) -> String,
    ) -> Result<Exact, Unplayable> {
        if probing.nodes.len() < block.fragments {
            return Err(Unplayable::TooFewPeers);
        }
        if probing.probes < LEAST_PROBES {
            return Err(Unplayable::TooFewProbes);
        }
        let pairs = Pairs::new(probing, follow).map_err(|TooManyOrigins { least_follow }| {
            Unplayable::FollowTooShort {
                least_probes: least_follow,
            }
        })?;
        let mut search = Search {
            pairs: &pairs,
            block,
            all_pairs: Blocks::new(&pairs, 1).pairs(),
            tried: BTreeMap::new(),
        };
        let evidence = search
            .evidence(block.parity())
            .ok_or(Unplayable::TooFewPeers)?
            .clone();
        let top = |evidence: &Evidence| {
            let high = evidence.interval(seed).map_or(Wide::ZERO, |(_, high)| high);
            high.max(evidence.unavailability())
        };
        let blocks = Blocks::new(&pairs, block.fragments);
        let spells = blocks.spells(block.data, evidence.unavailability());
        Ok(Exact {
            follow,
            stride: pairs.stride,
            probes: blocks.probes(),
            coverage: blocks.pairs() / search.all_pairs,
            interval: evidence.interval(seed),
            spells: spells.map(|spells| (spells, moment(spells.worst_start))),
            law: blocks.law(),
            model_law: model_law(churn, block.fragments, follow, probing.probes),
            parity_needed: search.least(Evidence::unavailability),
            safe_parity: search.least(top).ok(),
            evidence,
        })
    }
}
