//! Averages over the runs of one setting.

use crate::model::backup::simulation::Totals;
use crate::numeric::stats::{Tally, count_interval};
use crate::units::YEAR;

pub const CATEGORY_NAMES: [&str; 4] = ["Newcomers", "Young", "Old", "Elders"];

/// A run's totals at intervals, the latest last.
pub type History = Vec<Totals>;

/// A mean over runs, with its 95% interval.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub mean: f64,
    pub range: (f64, f64),
}

pub struct Runs(pub Vec<History>);

impl Runs {
    pub fn latest(&self) -> impl Iterator<Item = &Totals> {
        self.0.iter().filter_map(|history| history.last())
    }

    /// Events for each unit of exposure. The interval is the wider of the runs' spread and a
    /// Poisson count's.
    fn estimate(&self, of: impl Fn(&Totals) -> (u64, f64)) -> Option<Estimate> {
        let runs: Vec<(u64, f64)> = self.latest().map(of).filter(|run| run.1 > 0.0).collect();
        let (events, exposure) = runs.iter().fold((0.0, 0.0), |sums, run| {
            (sums.0 + run.0 as f64, sums.1 + run.1)
        });
        let margin = runs
            .iter()
            .map(|run| run.0 as f64 / run.1)
            .collect::<Tally>()
            .margin()
            .unwrap_or(0.0);
        let mean = events / exposure;
        let (low, high) = count_interval(events);
        (exposure > 0.0).then(|| Estimate {
            mean,
            range: (
                (low / exposure).min((mean - margin).max(0.0)),
                (high / exposure).max(mean + margin),
            ),
        })
    }

    /// For each peer and year in an age category, or in all. None if no peer has reached that age.
    pub fn rate(
        &self,
        counts: fn(&Totals) -> [u64; 4],
        category: Option<usize>,
    ) -> Option<Estimate> {
        let pick =
            |counts: [u64; 4]| category.map_or(counts.iter().sum(), |category| counts[category]);
        self.estimate(|totals| (pick(counts(totals)), pick(totals.peer_rounds) as f64 / YEAR))
    }

    pub fn observer_repairs(&self, observer: usize) -> Option<Estimate> {
        self.estimate(|totals| (totals.observer_repairs[observer], 1.0))
    }

    /// (rounds, mean count), as far as the slowest run that has begun has got.
    pub fn cumulative(&self, count: impl Fn(&Totals) -> u64) -> Vec<(f64, f64)> {
        let length = self
            .0
            .iter()
            .map(|history| history.len())
            .min()
            .unwrap_or(0);
        let mean = |index: usize| {
            self.0
                .iter()
                .map(|history| count(&history[index]))
                .sum::<u64>() as f64
                / self.0.len() as f64
        };
        (0..length)
            .map(|index| (self.0[0][index].rounds.into(), mean(index)))
            .collect()
    }

    /// (rounds, losses so far) of a peer that always has its age category's rate of loss.
    pub fn losses_of_one(&self, category: usize) -> Vec<(f64, f64)> {
        let lost = self.cumulative(|totals| totals.losses[category]);
        let exposed = self.cumulative(|totals| totals.peer_rounds[category]);
        let mut before = [0.0; 3];
        let mut sum = 0.0;
        let step = |((rounds, lost), (_, exposed)): ((f64, f64), (f64, f64))| {
            let [rounds_before, lost_before, exposed_before] = before;
            if exposed > exposed_before {
                sum += (lost - lost_before) / (exposed - exposed_before) * (rounds - rounds_before);
            }
            before = [rounds, lost, exposed];
            (rounds, sum)
        };
        lost.into_iter().zip(exposed).map(step).collect()
    }
}

pub fn repairs(totals: &Totals) -> [u64; 4] {
    totals.repairs
}

pub fn losses(totals: &Totals) -> [u64; 4] {
    totals.losses
}
