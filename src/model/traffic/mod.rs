//! The bandwidth that repair takes in a whole system, where one failed disk hits many blocks at
//! once.
//!
//! From Dalle, Giroire, Monteiro and Pérennes, "Analysis of Failure Correlation Impact on
//! Peer-to-Peer Storage Systems". A block's *level* is the number of parity fragments it has left.
//! Bandwidth is in bits a second.
//!
//! Three models take the same [`System`]: [`chain`] treats blocks as independent, [`fluid`] adds
//! what they share, and [`simulation`] places every fragment. The first two agree on the mean, and
//! differ widely on the deviation:
//!
//! ```
//! let link = "#/traffic?data=9&parity=6&repair_at=3";
//! let results = churnlab::run(link)?;
//! let mbit = |model: &str, key: &str| results[model][key].as_f64().unwrap();
//! assert!((mbit("fluid", "mean_mbit") / mbit("chain", "mean_mbit") - 1.0).abs() < 0.01);
//! assert!(mbit("fluid", "sd_mbit") > 10.0 * mbit("chain", "sd_mbit"));
//! # Ok::<(), churnlab::Error>(())
//! ```

pub mod chain;
mod cluster;
mod failures;
pub mod fluid;
mod foresight;
mod moments;
pub mod paths;
mod placing;
pub mod simulation;
pub mod spread;
#[cfg(test)]
mod tests;

pub use placing::Placement;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct System {
    pub data: usize,
    pub parity: usize,
    pub repair_at: usize,
    pub peers: f64,
    pub blocks: f64,
    pub fragment_bytes: f64,
    pub mttf: f64,
    pub rebuild: f64,
    /// A disk's size over the mean fill.
    pub capacity: f64,
    pub step: f64,
}

impl System {
    pub fn total(&self) -> usize {
        self.data + self.parity
    }

    pub fn fragments(&self) -> f64 {
        self.blocks * self.total() as f64
    }

    /// The most fragments that a disk holds.
    fn room(&self) -> usize {
        let mean_fill = self.fragments() / self.peers;
        (self.capacity * mean_fill).ceil().min(self.blocks) as usize
    }

    pub fn is_critical(&self, level: usize) -> bool {
        level + self.repair_at <= self.parity
    }

    /// The bandwidth of moving one fragment in a given time.
    pub fn fragment_rate(&self, hours: f64) -> f64 {
        8.0 * self.fragment_bytes / (3600.0 * hours)
    }

    /// What one block at each level uses: `data` fragments down and the missing ones up, over one
    /// rebuild.
    fn bandwidths(&self) -> Vec<f64> {
        let transfers = |level: usize| {
            if self.is_critical(level) {
                (self.total() - level) as f64
            } else {
                0.0
            }
        };
        (0..=self.parity)
            .map(|level| transfers(level) * self.fragment_rate(self.rebuild))
            .collect()
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Incidents {
    pub lost_blocks: u64,
    /// Repairs that found too few disks with room.
    pub short_repairs: u64,
}

/// A run under way.
pub trait Simulator {
    /// Plays one step, and gives the bandwidth in use at its end.
    fn step(&mut self) -> f64;
    /// Those since the last call.
    fn take_incidents(&mut self) -> Incidents;
    fn disk_loads(&self) -> Vec<usize>;
}
