//! From a link to its report, for any page.
//!
//! A page implements [`Study`]. It checks a link and asks a [`Planner`] for [`Task`]s, which gives
//! a [`Plan`]. Workers or threads solve the plan's [`Request`]s, and the study writes a report
//! from whichever [`Outputs`] have arrived.

pub mod batch;
mod comparison;
pub mod each;
pub mod exercise;
pub mod message;
mod page;
mod pins;
mod plan;
mod preset;
pub mod requirement;
pub mod schedule;
mod sensitivity;
pub mod sweep;
mod task;

pub use comparison::Comparison;
pub use page::{Page, Passage, Preset, Prose, Study, headline_of};
#[cfg(test)]
pub use plan::Received;
pub use plan::{Outputs, Part, Plan, Planner, Priority, Request, Ticket};
pub use sensitivity::Sensitivity;
#[cfg(not(target_arch = "wasm32"))]
pub use task::request_for;
pub(crate) use task::tasks;
pub use task::{Assigned, Context, Host, Listed, Task, TaskList, Worker, solve_if_named};
