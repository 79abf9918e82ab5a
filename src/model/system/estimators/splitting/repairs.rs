//! Counts of rebuilds and their traffic.

use crate::model::system::rules::Effect;
use crate::numeric::Wide;

#[derive(Clone, Copy, Default)]
pub struct Repairs {
    /// The moments at which some began.
    pub batches: Wide,
    pub rebuilds: Wide,
    pub needless: Wide,
    /// In fragments.
    pub transfers: Wide,
}

impl Repairs {
    pub fn count(&mut self, effect: Effect, weight: Wide) {
        if effect.rebuilds > 0 {
            self.batches += weight;
            self.rebuilds += weight * effect.rebuilds as f64;
            self.needless += weight * effect.needless as f64;
        }
    }

    pub fn per(self, runs: usize) -> Repairs {
        let runs = runs as f64;
        Repairs {
            batches: self.batches / runs,
            rebuilds: self.rebuilds / runs,
            needless: self.needless / runs,
            transfers: self.transfers / runs,
        }
    }
}
