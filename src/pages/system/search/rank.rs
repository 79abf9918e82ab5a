//! The order of designs. The least rank is the best, and earlier fields count first.

use super::design::Design;

/// The part of a rank that chooses the code.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct CodeRank {
    /// 0 with no prices.
    cost: f64,
    stored_per_byte: f64,
    fragments: usize,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Rank {
    pub code: CodeRank,
    /// How many of the link's own time-out and threshold are changed.
    pub changes: usize,
    mbit: f64,
}

impl Rank {
    pub fn new(design: Design, own: Design, cost: f64, mbit: f64) -> Rank {
        let new_timeout = design.timeout != own.timeout;
        let new_threshold = design.threshold != own.threshold;
        Rank {
            code: CodeRank {
                cost,
                stored_per_byte: design.code.stored_per_byte(),
                fragments: design.code.total(),
            },
            changes: usize::from(new_timeout) + usize::from(new_threshold),
            mbit,
        }
    }
}
