//! What the headline's runs share with the search, which confirms a design as its own page would run it.

use crate::model::system::Target;
use crate::numeric::random::Random;

/// What one target is usually worth at the usual margin.
pub const USUAL_WORK: f64 = 4e8;
/// The stream of the first run, which is the only one at the usual margin.
pub const FIRST_STREAM: u64 = 1;

/// Each target of a run has random numbers of its own.
pub fn random_for(target: Target, seed: u64, stream: u64) -> Random {
    Random::new(seed, stream << 8 | target as u64)
}
