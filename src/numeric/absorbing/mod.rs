//! Continuous-time Markov chains that end in one absorbing state, called loss.
//!
//! A [`Chain`] has a few *hub* states and many states that are only passed through on an
//! *excursion* from one hub to another. The [`Solver`] folds each excursion into a single jump,
//! then eliminates the small chain of hubs. No step subtracts, so every result has a small relative
//! error. `docs/solver.md` gives the method.
//!
//! The chance of loss by a time comes from a Krylov space of the same solves (van den Eshof and
//! Hochbruck, "Preconditioning Lanczos approximations to the matrix exponential"). A result that
//! cannot be trusted is a [`SolveError`], never a number. One too small for an `f64` keeps its
//! logarithm:
//!
//! ```
//! let link = "#/disks?data=29&parity=81&afr=0.01&rebuild=1d";
//! let results = churnlab::run(link)?;
//! assert!(results["loss"].is_null());
//! assert!(results["log10_loss"].as_f64().unwrap() < -340.0);
//! # Ok::<(), churnlab::Error>(())
//! ```

mod chain;
mod excursions;
mod fold;
mod krylov;
mod projected;
mod solver;
mod spread;
#[cfg(test)]
pub mod tests;

pub use chain::{Chain, Setup};
pub use solver::{CurvePoint, CurveSoFar, Solver};
pub use spread::Spreader;

/// Why a chain has no answer that can be trusted.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SolveError {
    #[error(
        "solving this chain of {states} states would take about {work:.0e} operations; the limit \
         is {limit:.0e}"
    )]
    TooMuchWork {
        states: usize,
        work: f64,
        limit: f64,
    },
    #[error("the chance of loss by time {time:e} did not converge")]
    Unconverged { time: f64 },
    #[error("some state of this chain never leads to loss")]
    NeverAbsorbed,
}
