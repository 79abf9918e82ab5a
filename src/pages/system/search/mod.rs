//! Finds the design that stores or costs least and meets the targets, on the system and network pages.
//!
//! - `request` is what a page hands over.
//! - `design` says what is varied, and lists the candidates.
//! - `judge` tries one against the targets.
//! - `rank` says which of two is better.
//! - `walk` chooses which to try next.
//! - `subject` is the searched link, as the report sees it.
//! - `words` says what was found, `drawbacks` what is wrong with it, and `obstacle` why nothing was.
//! - `summary` puts that in the report, with the next steps from `actions`.

mod actions;
mod design;
mod drawbacks;
mod judge;
mod obstacle;
mod rank;
mod request;
mod subject;
mod summary;
#[cfg(test)]
mod tests;
mod walk;
mod words;

pub use request::{Request, SearchedPage, Targets};
pub use subject::Subject;
pub use summary::write;
pub use walk::Search;
