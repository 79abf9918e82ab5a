//! What a system is: its domains, groups and code, its risks and its way of repairing.

mod code;
mod fragments;
mod layout;
pub mod placement;
mod workload;

pub use code::Code;
pub use fragments::Fragments;
pub use layout::{Layout, Uneven};
pub use workload::{UnitErrors, Workload};

use crate::numeric::Wide;
use crate::numeric::law::Law;
use crate::units::SECOND;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Groups {
    /// As many sets as fit with no unit in two.
    Disjoint,
    /// This many sets, drawn independently.
    Random(f64),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outage {
    /// For each hour online.
    pub rate: f64,
    pub length: Law,
}

impl Outage {
    /// 0 stands for a chance too small even for a [`Wide`].
    pub fn chance_of_outlasting(self, time: f64) -> Wide {
        let decades = self.length.hazard(0.0, time) * std::f64::consts::LOG10_E;
        if decades < 1e6 {
            Wide::from_log10(-decades)
        } else {
            Wide::ZERO
        }
    }
}

/// What can happen to each domain of one level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Risks {
    /// The time from when it is new until it fails for good.
    pub life: Option<Law>,
    pub outage: Option<Outage>,
}

impl Risks {
    pub fn is_any(&self) -> bool {
        self.life.is_some() || self.outage.is_some()
    }
}

/// Some units, drawn at random, struck at once.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shock {
    pub units: usize,
    pub rate: f64,
    /// How long they stay offline. With none, they are destroyed.
    pub length: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Repair {
    /// Rebuilds begin while this many fragments are missing.
    pub threshold: usize,
    pub timeout: f64,
    pub rebuild: f64,
    pub is_exponential: bool,
}

/// What spoils one fragment of one block, and leaves the rest of its unit whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Errors {
    /// The chance that a rebuild cannot read it.
    pub read: f64,
    /// The rate at which it is silently corrupted.
    pub corruption: f64,
    pub scrub: Option<f64>,
}

impl Errors {
    pub fn is_any(&self) -> bool {
        self.read > 0.0 || self.corruption > 0.0
    }
}

/// Something that can happen to a block's fragments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Cause {
    /// Of a domain of this level.
    Failure(usize),
    Outage(usize),
    /// Of this kind, by its position in the system's list.
    Shock(usize),
    Corruption,
    ReadError,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct System {
    pub code: Code,
    pub layout: Layout,
    pub groups: Groups,
    /// A whole number. It matters only where there are errors.
    pub blocks_per_group: f64,
    /// One for each level, outermost first.
    pub risks: Vec<Risks>,
    pub shocks: Vec<Shock>,
    pub repair: Repair,
    pub errors: Errors,
    pub horizon: f64,
}

impl Groups {
    pub fn count(self, layout: &Layout, code: Code) -> f64 {
        match self {
            Groups::Disjoint => (layout.units() / code.total()) as f64,
            Groups::Random(count) => count,
        }
    }
}

impl System {
    pub fn group_count(&self) -> f64 {
        self.groups.count(&self.layout, self.code)
    }

    pub fn has_outages(&self) -> bool {
        self.risks.iter().any(|risks| risks.outage.is_some())
            || self.shocks.iter().any(|shock| shock.length.is_some())
    }

    pub fn has_failures(&self) -> bool {
        self.risks.iter().any(|risks| risks.life.is_some())
            || self.shocks.iter().any(|shock| shock.length.is_none())
    }

    /// Whether a fragment that still exists can be taken for missing.
    pub fn outages_can_time_out(&self) -> bool {
        self.has_outages() && self.repair.timeout < self.horizon
    }

    pub fn can_rebuild(&self) -> bool {
        let has_redundancy = self.code.total() > self.code.data;
        let can_fall_silent = self.has_failures() || self.has_outages();
        has_redundancy && can_fall_silent && self.repair.timeout < self.horizon
    }

    pub fn can_lose(&self) -> bool {
        self.has_failures()
            || self.errors.corruption > 0.0
            || (self.errors.read > 0.0 && self.can_rebuild())
    }

    /// With no outages, a block that cannot be read is lost.
    pub fn can_be_unreadable(&self) -> bool {
        self.has_outages()
    }

    /// Whether one event can touch several groups.
    pub fn groups_share_risks(&self) -> bool {
        let (_, outer) = self.risks.split_last().expect("a layout has a level");
        let share_domains = outer.iter().any(Risks::is_any) || !self.shocks.is_empty();
        self.group_count() > 1.0 && (share_domains || self.groups != Groups::Disjoint)
    }

    /// About how many of a group's fragments are corrupt at once, just before a scrub.
    pub fn corrupt_fragments_per_group(&self) -> f64 {
        let unscrubbed = self.errors.scrub.unwrap_or(self.horizon).min(self.horizon);
        self.errors.corruption * self.blocks_per_group * self.code.total() as f64 * unscrubbed
    }

    /// The megabits a second that a system of `amount` bytes moves, if each of its blocks moves one
    /// fragment an hour.
    pub fn mbit_per_transfer(&self, amount: f64) -> f64 {
        8.0 * amount / self.code.data as f64 * SECOND / 1e6
    }

    /// About how many events one group meets by the horizon, which sets the cost of playing it.
    pub fn events_per_group(&self) -> f64 {
        let total = self.code.total();
        let mut rate: f64 = self.shocks.iter().map(|shock| shock.rate).sum();
        rate += self.errors.corruption * self.blocks_per_group * total as f64;
        for (level, risks) in self.risks.iter().enumerate() {
            let failures = risks.life.map_or(0.0, |life| 1.0 / life.mean);
            let cycle = |outage: Outage| 1.0 / outage.rate + outage.length.mean;
            let switches = risks.outage.map_or(0.0, |outage| 2.0 / cycle(outage));
            rate += total.min(self.layout.domains(level)) as f64 * (failures + switches);
        }
        rate * self.horizon
    }
}
