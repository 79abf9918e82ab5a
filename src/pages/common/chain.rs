//! The limits on a block's chain, and why one may have no answer.

use crate::model::lifetime::{Size, System};
use crate::numeric::absorbing::SolveError;
use crate::units::print;
use std::ops::RangeInclusive;

const MOST_STATES: f64 = 400_000.0;
const MOST_IDLE_STATES: f64 = 2_000.0;
/// States times the idle states a repair can end in, which the time to solve follows.
const MOST_FOLDING: f64 = 1e8;
const BYTES_PER_STATE: f64 = 700.0;
/// From a thousandth of the horizon to 64 horizons.
pub const CURVE_STEPS: RangeInclusive<i32> = -20..=12;

/// The measure by which a chain is too large.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Excess {
    #[error("{}", print::over_limit(*.0, "states", MOST_STATES))]
    States(f64),
    #[error("{}", print::over_limit(*.0, "states with no repair under way", MOST_IDLE_STATES))]
    IdleStates(f64),
    #[error("{}", print::over_limit(*.0, "pairs of a state and a repair's outcome", MOST_FOLDING))]
    Folding(f64),
}

/// About the operations that it takes to fold the chain's repairs, which most of a solve is.
pub fn folding_work(system: &System) -> f64 {
    let size = Size::of(system);
    size.states * size.landings.max(48.0)
}

/// About the most that solving it takes. The chain, its folds and its Krylov space all grow with
/// the states.
pub fn memory_bytes(system: &System) -> f64 {
    BYTES_PER_STATE * Size::of(system).states.min(MOST_STATES)
}

/// The same for the mean or the loss alone, which need no more than merged uploads.
pub fn merged_memory_bytes(system: &System) -> f64 {
    BYTES_PER_STATE * Size::of(system).merged_states.min(MOST_STATES)
}

/// Refuses a chain that is past a limit, without building it.
pub fn check_size(system: &System) -> Result<(), Excess> {
    let Size { states, idle, .. } = Size::of(system);
    let folding = folding_work(system);
    if states > MOST_STATES {
        Err(Excess::States(states))
    } else if idle > MOST_IDLE_STATES {
        Err(Excess::IdleStates(idle))
    } else if folding > MOST_FOLDING {
        Err(Excess::Folding(folding))
    } else {
        Ok(())
    }
}

/// Why a task on a chain has no output, with the way out.
#[derive(Debug, thiserror::Error)]
pub enum Unsolved {
    #[error("Its model has {0}. Use fewer fragments or fewer phases.")]
    TooLarge(#[from] Excess),
    #[error("{}", explain(.0))]
    Solver(#[from] SolveError),
}

fn explain(error: &SolveError) -> String {
    match *error {
        SolveError::TooMuchWork { .. } => format!(
            "Transfers this slow make the model hard: {error}. Use fewer fragments or fewer phases."
        ),
        SolveError::Unconverged { time } => format!(
            "The chance of loss within {} did not converge. Try another horizon.",
            print::span(time)
        ),
        SolveError::NeverAbsorbed => format!("There is no lifetime to give: {error}."),
    }
}
