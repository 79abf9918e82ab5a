//! Turns a system's description and rules into results.

pub(super) mod company;
mod estimate;
mod incidents;
mod splitting;
mod sums;
mod width;

#[cfg(not(target_arch = "wasm32"))]
pub use estimate::plain_run;
pub use estimate::{Effort, Scope, estimate};
pub use sums::{Sums, TIMES, time_of};
