//! Turns one group's losses into incidents, by the share that it has in each kind of them.

use super::company::{Company, Part};
use super::splitting::Round;
use super::splitting::path::{Breadth, Loss};
use super::sums::{Sums, time_index};
use crate::model::system::System;
use crate::numeric::Wide;
use crate::numeric::random::Random;
use std::collections::BTreeMap;

/// Losses of one breadth whose company is counted in one round, at most.
const MOST_COUNTS: usize = 6;
/// A breadth that cannot make up this share of the incidents is not counted afresh.
const NEGLIGIBLE: f64 = 2e-3;

/// What has been learnt of the company in losses of one breadth.
#[derive(Default)]
struct Counted {
    count: f64,
    shares: f64,
    bounds: f64,
    window: f64,
}

impl Counted {
    fn add(&mut self, part: Part) {
        self.count += 1.0;
        self.shares += part.share;
        self.bounds += f64::from(part.is_bound);
        self.window += part.window;
    }

    /// With nothing counted, a group is taken to be lost alone.
    fn share(&self) -> f64 {
        if self.count > 0.0 {
            self.shares / self.count
        } else {
            1.0
        }
    }

    /// Whether counting only ever gives up.
    fn is_hopeless(&self) -> bool {
        self.count >= 2.0 && self.bounds == self.count
    }
}

pub struct Incidents<'a> {
    /// None where groups are lost independently.
    company: Option<Company<'a>>,
    /// In all rounds, and in the latest.
    counted: BTreeMap<Breadth, Counted>,
    fresh: BTreeMap<Breadth, Counted>,
}

impl<'a> Incidents<'a> {
    pub fn new(company: Option<Company<'a>>) -> Incidents<'a> {
        Incidents {
            company,
            counted: BTreeMap::new(),
            fresh: BTreeMap::new(),
        }
    }

    pub fn work(&self) -> f64 {
        self.company.as_ref().map_or(0.0, |company| company.work)
    }

    pub fn share_of(&self, breadth: Breadth) -> f64 {
        self.counted.get(&breadth).map_or(1.0, Counted::share)
    }

    /// For each breadth in a round, counts the company of a few of its losses, or of only one once
    /// the work in all has reached `allowance`.
    pub fn count(&mut self, round: &Round, allowance: f64, random: &mut Random) {
        let mut by_breadth = BTreeMap::<Breadth, Vec<&Loss>>::new();
        let mut incidents = Wide::ZERO;
        for loss in &round.losses {
            by_breadth.entry(loss.breadth).or_default().push(loss);
            incidents += loss.weight * self.share_of(loss.breadth);
        }
        self.fresh.clear();
        let Some(company) = &mut self.company else {
            return;
        };
        for (breadth, losses) in by_breadth {
            let known = self.counted.entry(breadth).or_default();
            let total: Wide = losses.iter().map(|loss| loss.weight).sum();
            let largest_share = (10.0 * known.share()).min(1.0);
            if total * largest_share < incidents * NEGLIGIBLE {
                continue;
            }
            let weight = |loss: &&Loss| (loss.weight / total).to_f64();
            let weights: Vec<f64> = losses.iter().map(weight).collect();
            // The number is fixed beforehand, since a count's cost depends on its result.
            let counts = if company.work < allowance {
                MOST_COUNTS
            } else {
                1
            };
            for _ in 0..counts {
                if known.is_hopeless() {
                    break;
                }
                let part = company.part_of(losses[random.pick_weighted(&weights)], &round.history);
                known.add(part);
                self.fresh.entry(breadth).or_default().add(part);
            }
        }
    }

    /// The round's own counts where it has any, so that their spread shows in the margin.
    fn counts_for(&self, loss: &Loss) -> Option<&Counted> {
        let counted = self
            .fresh
            .get(&loss.breadth)
            .or(self.counted.get(&loss.breadth));
        counted.filter(|counted| counted.count > 0.0)
    }

    /// For the round that was counted last.
    pub fn add_to(&self, sums: &mut Sums, round: &Round, system: &System) {
        let incidents =
            |loss: &Loss| loss.weight * self.counts_for(loss).map_or(1.0, Counted::share);
        sums.group.add(round, system, |loss| loss.weight);
        sums.incidents.add(round, system, incidents);
        let mut windows = Wide::ZERO;
        let mut bounded = Wide::ZERO;
        for loss in &round.losses {
            let Some(counted) = self.counts_for(loss) else {
                continue;
            };
            windows += incidents(loss) * (counted.window / counted.count);
            bounded += incidents(loss) * (counted.bounds / counted.count);
            if let Some(width) = loss.breadth.widest {
                let by_time = sums.by_width.entry(width).or_default();
                for sum in &mut by_time[time_index(loss.time, system.horizon)..] {
                    *sum += incidents(loss);
                }
            }
        }
        sums.windows.add(windows, round.roots);
        sums.bounded.add(bounded, round.roots);
    }
}
