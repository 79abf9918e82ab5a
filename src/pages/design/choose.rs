//! Judges designs against the targets.

use super::keys::Scheme;
use crate::numeric::Wide;
use crate::numeric::counting::{chance_from_hazard, hazard_of};
use crate::numeric::order::Order;
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;

/// Traffic is shown to three digits. A design that saves less than this share of it is no better.
const LEAST_SAVING: f64 = 1e-3;

/// Whether some traffic is lower than another's by enough to count.
pub fn saves(traffic: f64, other: f64) -> bool {
    traffic <= other * (1.0 - LEAST_SAVING)
}

/// The chance of losing any of some blocks if they were independent. Blocks that share peers tend
/// to be lost together, so this is an upper bound.
fn collection_loss(loss: Wide, blocks: f64) -> Wide {
    chance_from_hazard(hazard_of(loss) * blocks)
}

/// The designs that share a chain, and differ only in threshold.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Family {
    pub data: usize,
    pub parity: usize,
    pub scheme: Scheme,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Design {
    pub family: Family,
    pub repair_at: usize,
    pub loss: Wide,
    pub lifetime: Wide,
    pub unavailability: Wide,
    pub mean_fragments: f64,
    /// The mean length of a repair.
    pub repair_hours: f64,
    pub stored_per_byte: f64,
    /// Bytes moved a year for each byte of data.
    pub traffic: f64,
}

impl Design {
    /// An upper bound on the chance that any of so many blocks is lost.
    pub fn collection_loss(&self, blocks: f64) -> Wide {
        collection_loss(self.loss, blocks)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Targets {
    pub loss: f64,
    /// Set if the limit is on losing any of this many blocks.
    pub blocks: Option<f64>,
    pub unavailability: f64,
    pub traffic: Option<f64>,
}

impl Targets {
    /// The chance that the limit is on, given one block's.
    fn limited(&self, loss: Wide) -> Wide {
        self.blocks
            .map_or(loss, |blocks| collection_loss(loss, blocks))
    }

    /// A design's chance of the loss that the limit is on.
    pub fn loss_of(&self, design: &Design) -> Wide {
        self.limited(design.loss)
    }

    /// Whether one block's chance of loss meets the limit.
    pub fn allows_loss(&self, loss: Wide) -> bool {
        self.limited(loss) <= self.loss.into()
    }

    /// By how many powers of ten a design misses each target: loss, availability and bandwidth.
    pub fn misses(&self, design: &Design) -> [f64; 3] {
        let traffic = self
            .traffic
            .map_or(Wide::ZERO, |limit| Wide::from(design.traffic / limit));
        [
            self.loss_of(design) / self.loss,
            design.unavailability / self.unavailability,
            traffic,
        ]
        .map(|ratio| ratio.log10().max(0.0))
    }

    fn shortfall(&self, design: &Design) -> f64 {
        self.misses(design).iter().sum()
    }

    /// Whether a design misses none of the targets.
    pub fn are_met_by(&self, design: &Design) -> bool {
        self.shortfall(design) == 0.0
    }

    /// The designs that meet the targets and that no other beats on both costs, least storage
    /// first.
    pub fn front<'a>(&self, designs: &'a [Design]) -> Vec<&'a Design> {
        let mut front: Vec<&Design> = designs
            .iter()
            .filter(|design| self.are_met_by(design))
            .collect();
        front.order_by(|a, b| by_cost(a, b));
        front.dedup_by(|later, kept| !saves(later.traffic, kept.traffic));
        front
    }

    /// Where a collection is certain to lose something, the design that loses less is closer.
    fn by_hopeless_loss(&self, a: &Design, b: &Design) -> Ordering {
        if self.blocks.is_some() && !self.are_met_by(a) {
            a.loss.log10().total_cmp(&b.loss.log10())
        } else {
            Ordering::Equal
        }
    }

    /// The cheapest design that meets the targets, or else the one that misses them by least.
    pub fn closest<'a>(&self, designs: &'a [Design]) -> Option<&'a Design> {
        designs.iter().min_by(|a, b| {
            self.shortfall(a)
                .total_cmp(&self.shortfall(b))
                .then_with(|| self.by_hopeless_loss(a, b))
                .then(by_cost(a, b))
        })
    }
}

fn by_cost(a: &Design, b: &Design) -> Ordering {
    a.stored_per_byte
        .total_cmp(&b.stored_per_byte)
        .then(a.traffic.total_cmp(&b.traffic))
}
