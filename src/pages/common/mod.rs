//! What several pages share.

pub mod chain;
pub mod keys;
mod phase_table;
pub mod phases;
pub mod words;
