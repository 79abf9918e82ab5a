//! What all the designs of a search share, and how one of them is solved.

use super::choose::{Design, Family};
use super::keys::Scheme;
use super::transfers::Transfer;
use crate::model::lifetime::{ChainSolver, Chains, Counting, Peers, Repair, Size, System};
use crate::numeric::Wide;
use crate::numeric::absorbing::{Setup, SolveError};
use crate::pages::common::chain::folding_work;
use crate::units::YEAR;
use serde::{Deserialize, Serialize};

/// In the units of [`folding_work`]: about a minute on one core.
pub const MOST_WORK: f64 = 3e9;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Setting {
    pub peers: Peers,
    pub counting: Counting,
    pub download: Transfer,
    pub upload: Transfer,
}

impl Setting {
    /// The block that a family's designs share.
    pub fn system(&self, family: Family) -> System {
        let Family {
            data,
            parity,
            scheme,
        } = family;
        let repair = match scheme {
            Scheme::Distributed => Repair::Distributed {
                regenerating: false,
            },
            Scheme::Regenerating => Repair::Distributed { regenerating: true },
            Scheme::Central => Repair::Central {
                upload: self.upload.hours(data),
            },
        };
        System {
            data,
            parity,
            peers: self.peers.clone(),
            repair,
            download: self.download.hours(data),
            counting: self.counting,
        }
    }
}

/// The work of solving some thresholds on one chain.
pub fn work(system: &System, thresholds: usize) -> f64 {
    2.0 * folding_work(system) + 200.0 * Size::of(system).states * thresholds as f64
}

/// Solves the thresholds of one family, which share their folds.
pub struct FamilySolver<'a> {
    family: Family,
    horizon: f64,
    chains: &'a Chains,
    solver: ChainSolver<'a>,
    /// How many thresholds have had their loss solved.
    pub losses_solved: usize,
}

impl<'a> FamilySolver<'a> {
    /// A solver on the chains of a family's system.
    pub fn new(family: Family, chains: &'a Chains, horizon: f64) -> FamilySolver<'a> {
        FamilySolver {
            family,
            horizon,
            chains,
            solver: chains.solver(),
            losses_solved: 0,
        }
    }

    fn setup(&self, repair_at: usize) -> Setup {
        self.chains.setup(repair_at, self.chains.system().total())
    }

    /// One block's chance of loss by the horizon, at a threshold.
    pub fn loss(&mut self, repair_at: usize) -> Result<Wide, SolveError> {
        self.losses_solved += 1;
        let setup = self.setup(repair_at);
        self.solver.losses.loss_by(&setup, self.horizon)
    }

    /// The bytes that repair moves a year for each byte of data, at a threshold.
    pub fn traffic(&mut self, repair_at: usize) -> Result<f64, SolveError> {
        let transfers = self.solver.transfers_per_hour(&self.setup(repair_at))?;
        Ok(self.chains.system().traffic(transfers * YEAR))
    }

    /// Every result of the design with this threshold.
    pub fn design(&mut self, repair_at: usize) -> Result<Design, SolveError> {
        let system = self.chains.system();
        let measures = self.solver.measure(&self.setup(repair_at), &mut |_| ())?;
        Ok(Design {
            family: self.family,
            repair_at,
            loss: self.loss(repair_at)?,
            lifetime: measures.lifetime,
            unavailability: measures.unavailability,
            mean_fragments: measures.mean_fragments(),
            repair_hours: measures.repair_hours.to_f64(),
            stored_per_byte: system.stored_per_byte(),
            traffic: system.traffic(measures.transfers_per_hour * YEAR),
        })
    }
}
