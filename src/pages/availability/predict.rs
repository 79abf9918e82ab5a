//! What the (α, θ) model predicts.

use super::scenario::Block;
use crate::model::availability::{Churn, max_data, mean, percentile};
use crate::numeric::Wide;
use serde::{Deserialize, Serialize};

/// The transition matrix is shown for at most this many counts around the long-run mean.
pub const MATRIX_SIZE: usize = 33;
const MOST_TIMES: u64 = 120;
pub const MOST_PARITY: usize = 256;

/// The mean number online with its 5th and 95th percentiles, some probes after the start.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Moment {
    pub probes: u64,
    pub mean: f64,
    pub band: (f64, f64),
}

impl Moment {
    /// The moment of a law of the number online.
    pub fn of(probes: u64, law: &[Wide]) -> Moment {
        Moment {
            probes,
            mean: mean(law).to_f64(),
            band: (percentile(law, 0.05) as f64, percentile(law, 0.95) as f64),
        }
    }
}

/// Evenly spread probes. The stride is odd, so that an oscillation still shows.
pub fn times(length: u64) -> impl Iterator<Item = u64> {
    (0..length).step_by(length.div_ceil(MOST_TIMES) as usize | 1)
}

#[derive(Serialize, Deserialize)]
pub struct Prediction {
    pub churn: Churn,
    pub limit: Vec<Wide>,
    pub at: Vec<Wide>,
    pub evolution: Vec<Moment>,
    /// The least parity with which these data fragments meet the target.
    pub parity_needed: Option<usize>,
    /// (from, to, chance).
    pub transitions: Vec<(usize, usize, Wide)>,
}

impl Prediction {
    /// Solves the model for one block: in the long run, after `block.at` probes, and on the way.
    pub fn new(block: Block, churn: Churn) -> Prediction {
        let Block {
            fragments,
            data,
            target,
            at,
        } = block;
        let limit = churn.limit(fragments);
        let length = (5.0 * churn.settling_probes()).clamp(20.0, 1e5) as u64;
        let length = if churn.settling_probes().is_finite() {
            length
        } else {
            20
        };
        let first = (mean(&limit).to_f64() as usize)
            .saturating_sub(MATRIX_SIZE / 2)
            .min((fragments + 1).saturating_sub(MATRIX_SIZE));
        let counts = first..(first + MATRIX_SIZE).min(fragments + 1);
        let column = |from: usize| {
            let chances = churn.transitions_from(fragments, from);
            counts.clone().map(move |to| (from, to, chances[to]))
        };
        Prediction {
            churn,
            at: churn.distribution(fragments, at),
            evolution: times(length + 1)
                .map(|probes| Moment::of(probes, &churn.distribution(fragments, probes)))
                .collect(),
            parity_needed: (0..=MOST_PARITY)
                .find(|parity| max_data(&churn.limit(data + parity), target) >= data),
            transitions: counts.clone().flat_map(column).collect(),
            limit,
        }
    }
}

/// The model's law, with each age of a block weighted as in a replay that follows it for `follow` of
/// a log's `probes`.
pub fn law_by_age(churn: Churn, fragments: usize, follow: u64, probes: u64) -> Vec<Wide> {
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
