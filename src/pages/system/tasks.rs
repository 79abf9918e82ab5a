//! What the system page computes.

use crate::engine::{Context, Task, tasks};
use crate::model::system::{Effort, Sums, System, Target, estimate};
use crate::numeric::random::Random;
use serde::{Deserialize, Serialize};
use std::convert::Infallible;

tasks!(pub struct Tasks: Simulate);

/// One of the independent runs of a system, for some of its results. Their sums add up.
#[derive(Serialize, Deserialize)]
pub struct Simulate {
    pub system: System,
    pub targets: Vec<Target>,
    pub effort: Effort,
    pub seed: u64,
    pub stream: u64,
}

impl Task for Simulate {
    type Output = Sums;
    type Error = Infallible;

    fn solve(self, context: &mut Context<Sums>) -> Result<Sums, Infallible> {
        let mut all = Sums::default();
        for (done, &target) in self.targets.iter().enumerate() {
            let random = Random::new(self.seed, self.stream << 8 | target as u64);
            let watcher = &mut |share: f64, sums: &Sums| {
                let share = (done as f64 + share) / self.targets.len() as f64;
                context.partial(share, || sums.clone());
            };
            all += &estimate(&self.system, target, self.effort, random, watcher);
        }
        Ok(all)
    }
}
