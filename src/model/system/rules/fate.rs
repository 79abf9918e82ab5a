//! Where a group's random events come from: fresh draws, or a history that it shares with others.

use super::domain::Domain;
use crate::model::system::{Outage, System};
use crate::numeric::random::Random;

/// Times that never come are infinite.
pub trait Fate {
    /// For what concerns one group alone.
    fn random(&mut self) -> &mut Random;
    /// Fills in the state of a domain that was not followed until now.
    fn meet(&mut self, domain: &mut Domain, now: f64);
    fn next_failure(&mut self, domain: &Domain, now: f64) -> f64;
    /// When it next goes offline or comes back.
    fn next_switch(&mut self, domain: &Domain, now: f64) -> f64;
    /// Its time and kind.
    fn next_shock(&mut self, now: f64) -> (f64, usize);
    /// Of some units, each with a label, the labels of those that a shock strikes.
    fn struck(
        &mut self,
        kind: usize,
        time: f64,
        units: &mut dyn Iterator<Item = (usize, &Domain)>,
    ) -> Vec<usize>;
}

/// Every event drawn afresh.
pub struct Chance<'a> {
    pub system: &'a System,
    pub random: Random,
}

impl Chance<'_> {
    /// Draws whether a domain of which nothing is known is in an outage.
    pub fn is_offline(&mut self, level: usize, now: f64) -> bool {
        let Some(outage) = self.system.risks[level].outage else {
            return false;
        };
        // Everything was online at time 0.
        let switching = outage.rate + 1.0 / outage.length.mean;
        let settled = -libm::expm1(-switching * now);
        self.random.chance(outage.rate / switching * settled)
    }

    /// Of some labelled units among `population`, those that are among `victims` drawn at random.
    pub fn victims_among(
        &mut self,
        labels: impl Iterator<Item = usize>,
        mut population: usize,
        mut victims: usize,
    ) -> Vec<usize> {
        let is_struck = |_: &usize| {
            let is_struck = self.random.below(population) < victims;
            population -= 1;
            victims -= usize::from(is_struck);
            is_struck
        };
        labels.filter(is_struck).collect()
    }
}

impl Fate for Chance<'_> {
    fn random(&mut self) -> &mut Random {
        &mut self.random
    }

    fn meet(&mut self, domain: &mut Domain, now: f64) {
        domain.offline_since = self.is_offline(domain.level, now).then_some(now);
    }

    fn next_failure(&mut self, domain: &Domain, now: f64) -> f64 {
        match self.system.risks[domain.level].life {
            Some(life) => now + life.remainder(now - domain.born, &mut self.random),
            None => f64::INFINITY,
        }
    }

    #[inline]
    fn next_switch(&mut self, domain: &Domain, now: f64) -> f64 {
        let Some(Outage { rate, length }) = &self.system.risks[domain.level].outage else {
            return f64::INFINITY;
        };
        let hazard = self.random.exponential(1.0);
        if length.is_exponential() {
            // An index, since the processor could never foresee a branch here.
            let means = [1.0 / rate, length.mean];
            return now + hazard * means[usize::from(domain.offline_since.is_some())];
        }
        match domain.offline_since {
            Some(since) => now + length.span(now - since, hazard),
            None => now + hazard / rate,
        }
    }

    fn next_shock(&mut self, now: f64) -> (f64, usize) {
        let mut next = (f64::INFINITY, 0);
        for (kind, shock) in self.system.shocks.iter().enumerate() {
            let time = now + self.random.exponential(1.0 / shock.rate);
            if time < next.0 {
                next = (time, kind);
            }
        }
        next
    }

    fn struck(
        &mut self,
        kind: usize,
        _: f64,
        units: &mut dyn Iterator<Item = (usize, &Domain)>,
    ) -> Vec<usize> {
        let population = self.system.layout.units();
        let victims = self.system.shocks[kind].units;
        self.victims_among(units.map(|(label, _)| label), population, victims)
    }
}
