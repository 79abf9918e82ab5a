//! Finds the design that stores or costs least and meets the targets, on the system and network pages.
//!
//! - `request` is what a page hands over.
//! - `design` says what is varied, and lists the candidates.
//! - `judge` tries one against the targets.
//! - `rank` says which of two is better.
//! - `walk` chooses which to try next.
//! - `words` says what was found, and `summary` puts that in the report.

mod design;
mod judge;
mod rank;
mod request;
mod summary;
#[cfg(test)]
mod tests;
mod walk;
mod words;

pub use request::{Request, SearchedPage, Targets};
pub use summary::{Subject, write};
pub use walk::Search;
