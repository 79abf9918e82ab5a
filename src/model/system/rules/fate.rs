//! Where a group's random events come from: fresh draws, or a world that it shares with others.

use crate::model::system::{Fragments, System};
use crate::numeric::random::Random;

/// A rack, a host, a disk or whatever a level is made of, as one group sees it.
#[derive(Clone, Debug)]
pub struct Domain {
    pub level: usize,
    pub number: usize,
    /// The fragments in it now.
    pub holds: Fragments,
    /// The fragments whose homes are in it.
    pub homes: Fragments,
    pub born: f64,
    /// When its own outage began, if it is in one.
    pub offline_since: Option<f64>,
    /// When the shock that took it offline ends.
    pub struck_until: f64,
    pub next_failure: f64,
    pub next_switch: f64,
}

impl Domain {
    /// A domain of which nothing was known until now.
    pub fn meet(level: usize, number: usize, now: f64, fate: &mut impl Fate) -> Domain {
        let mut domain = Domain {
            level,
            number,
            holds: Fragments::NONE,
            homes: Fragments::NONE,
            born: 0.0,
            offline_since: None,
            struck_until: 0.0,
            next_failure: f64::INFINITY,
            next_switch: f64::INFINITY,
        };
        domain.offline_since = fate.is_offline(&domain, now).then_some(now);
        domain.next_failure = fate.next_failure(&domain, now);
        domain.next_switch = fate.next_switch(&domain, now);
        domain
    }

    /// When it next fails, switches, or comes back from a shock.
    pub fn next_time(&self, now: f64) -> f64 {
        // Plain comparisons, since `f64::min` also looks for NaN and this is the innermost loop.
        let own = if self.next_failure < self.next_switch {
            self.next_failure
        } else {
            self.next_switch
        };
        if now < self.struck_until && self.struck_until < own {
            self.struck_until
        } else {
            own
        }
    }

    pub fn is_down(&self, now: f64) -> bool {
        self.offline_since.is_some() || self.struck_until > now
    }
}

/// Times that never come are infinite.
pub trait Fate {
    /// For what concerns one group alone.
    fn random(&mut self) -> &mut Random;
    /// Whether a domain that was not followed until now is in an outage.
    fn is_offline(&mut self, domain: &Domain, now: f64) -> bool;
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

    fn is_offline(&mut self, domain: &Domain, now: f64) -> bool {
        let Some(outage) = self.system.risks[domain.level].outage else {
            return false;
        };
        // Everything was online at time 0.
        let switching = outage.rate + 1.0 / outage.length.mean;
        self.random
            .chance(outage.rate / switching * -libm::expm1(-switching * now))
    }

    fn next_failure(&mut self, domain: &Domain, now: f64) -> f64 {
        match self.system.risks[domain.level].life {
            Some(life) => now + life.remainder(now - domain.born, &mut self.random),
            None => f64::INFINITY,
        }
    }

    fn next_switch(&mut self, domain: &Domain, now: f64) -> f64 {
        match (self.system.risks[domain.level].outage, domain.offline_since) {
            (None, _) => f64::INFINITY,
            (Some(outage), None) => now + self.random.exponential(1.0 / outage.rate),
            (Some(outage), Some(since)) => {
                now + outage.length.remainder(now - since, &mut self.random)
            }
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
