//! What the backup page computes.

use super::runs::Snapshots;
use crate::engine::{Context, Task, tasks};
use crate::model::backup::simulation::Simulation;
use crate::model::backup::{Churn, Protocol};
use serde::{Deserialize, Serialize};

tasks!(pub struct Tasks: Simulate);

/// Candidates looked at for each peer and round before a run is given up, once it is past a few
/// seconds' worth.
const MOST_LOOKS_PER_PEER_ROUND: u64 = 100;
const LOOKS_ALWAYS_ALLOWED: u64 = 1_000_000_000;
const SNAPSHOTS: u32 = 60;

/// One run of the network.
#[derive(Serialize, Deserialize)]
pub struct Simulate {
    pub churn: Churn,
    pub protocol: Protocol,
    pub rounds: u32,
    pub seed: u64,
}

#[derive(Debug, thiserror::Error)]
#[error(
    "With a repair threshold of {repair_at}, peers search for partners nearly every hour, so the \
     run was given up. Raise the threshold, or set a time-out."
)]
pub struct GivenUp {
    repair_at: usize,
}

impl Task for Simulate {
    type Output = Snapshots;
    type Error = GivenUp;

    fn solve(self, context: &mut Context<Snapshots>) -> Result<Snapshots, GivenUp> {
        let mut simulation = Simulation::new(&self.churn, self.protocol, self.seed);
        let mut snapshots = Snapshots::new();
        while simulation.totals.rounds < self.rounds {
            simulation.epoch(self.rounds);
            let rounds = simulation.totals.rounds;
            let peer_rounds = self.churn.peers as u64 * u64::from(rounds);
            if simulation.looks() > LOOKS_ALWAYS_ALLOWED + MOST_LOOKS_PER_PEER_ROUND * peer_rounds {
                return Err(GivenUp {
                    repair_at: self.protocol.repair_at,
                });
            }
            if rounds * SNAPSHOTS >= (snapshots.len() as u32 + 1) * self.rounds {
                snapshots.push(simulation.totals);
            }
            let share = f64::from(rounds) / f64::from(self.rounds);
            if snapshots.is_empty() {
                context.progress(share);
            } else {
                context.partial(share, || snapshots.clone());
            }
        }
        Ok(snapshots)
    }

    fn memory_bytes(&self) -> f64 {
        // A list of partners may have room for twice its length, and a leaver keeps its own a
        // while.
        self.churn.peers as f64 * (8.0 * self.protocol.total() as f64 + 200.0)
    }
}
