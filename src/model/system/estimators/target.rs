//! The parts of the answer that are worked on apart.

use crate::model::system::System;
use serde::{Deserialize, Serialize};

/// The results that one run gives.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Target {
    /// Also a given block's loss, unless errors make blocks differ.
    AnyLoss,
    BlockLoss,
    Unavailability,
    Repairs,
}

impl Target {
    /// Those whose results are not known beforehand, or from another's run.
    pub fn all_of(system: &System) -> Vec<Target> {
        let targets = [
            (Target::AnyLoss, system.can_lose()),
            (
                Target::BlockLoss,
                system.can_lose() && system.blocks_differ(),
            ),
            (Target::Unavailability, system.can_be_unreadable()),
            (Target::Repairs, system.can_rebuild()),
        ];
        let needed = targets.into_iter().filter(|(_, is_needed)| *is_needed);
        needed.map(|(target, _)| target).collect()
    }
}
