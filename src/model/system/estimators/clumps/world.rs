//! What happens to every domain around one group's loss. All the other groups meet the same.

use crate::model::system::estimators::splitting::history::{Entry, Happening};
use crate::model::system::estimators::splitting::path::Loss;
use crate::model::system::rules::fate::{Chance, Domain, Fate};
use crate::model::system::{Fragments, System};
use crate::numeric::law::Law;
use crate::numeric::random::Random;
use std::collections::BTreeMap;
use std::ops::Range;

/// A level and a number in it.
type Place = (usize, usize);

struct Strike {
    time: f64,
    kind: usize,
    /// In rising order.
    units: Vec<usize>,
}

pub struct World<'a> {
    chance: Chance<'a>,
    window: Range<f64>,
    /// Each domain's failures in the window, in order.
    failures: BTreeMap<Place, Vec<f64>>,
    /// When each domain that has been asked about goes offline and comes back, by turns.
    switches: BTreeMap<Place, Vec<f64>>,
    strikes: Vec<Strike>,
}

fn first_after(times: Option<&Vec<f64>>, now: f64) -> f64 {
    let later = times.and_then(|times| times.get(times.partition_point(|&time| time <= now)));
    later.copied().unwrap_or(f64::INFINITY)
}

/// A law with a memory must be followed from time 0.
fn drawn_from(life: Law, window: &Range<f64>) -> f64 {
    if life.is_exponential() {
        window.start
    } else {
        0.0
    }
}

impl<'a> World<'a> {
    /// About how many failures must be drawn for a window.
    pub fn events_in(system: &System, window: &Range<f64>) -> f64 {
        let mut events = 0.0;
        for (level, risks) in system.risks.iter().enumerate() {
            if let Some(life) = risks.life {
                let span = window.end - drawn_from(life, window);
                let each = life.hazard(0.0, span).min(1.0).max(span / life.mean);
                events += each * system.layout.domains(level) as f64;
            }
        }
        for shock in &system.shocks {
            let strikes = shock.rate * (window.end - window.start);
            events += (1.0 + strikes) * shock.units as f64;
        }
        events
    }

    /// `entries` are the history of the group that is lost.
    pub fn around(
        system: &'a System,
        loss: &Loss,
        entries: &[Entry],
        window: Range<f64>,
        random: Random,
    ) -> World<'a> {
        let mut world = World {
            chance: Chance { system, random },
            window,
            failures: BTreeMap::new(),
            switches: BTreeMap::new(),
            strikes: Vec::new(),
        };
        for entry in entries {
            world.recall(entry, &loss.root.drawn.placement.homes);
        }
        for level in 0..system.risks.len() {
            let own = loss.root.drawn.placement.by_domain(&system.layout, level);
            for &number in own.keys() {
                world.continue_failures((level, number), loss.time);
                world.continue_switches((level, number), loss.time);
            }
            world.draw_failures(level, |number| own.contains_key(&number));
        }
        world.draw_strikes(loss.time);
        let start = world.window.start;
        world.failures.retain(|_, times| {
            times.retain(|&time| time >= start);
            times.sort_unstable_by(f64::total_cmp);
            !times.is_empty()
        });
        world
    }

    fn recall(&mut self, entry: &Entry, homes: &[usize]) {
        match entry.happening {
            Happening::Failure { level, number } => self
                .failures
                .entry((level, number))
                .or_default()
                .push(entry.time),
            Happening::Switch { level, number } => self
                .switches
                .entry((level, number))
                .or_default()
                .push(entry.time),
            Happening::Shock { kind, homes_struck } if entry.time >= self.window.start => {
                self.strike(entry.time, kind, homes, homes_struck);
            }
            Happening::Shock { .. } => {}
        }
    }

    /// Adds a shock of which it is known which of some units it struck.
    fn strike(&mut self, time: f64, kind: usize, known: &[usize], struck: Fragments) {
        let system = self.chance.system;
        let mut skipped = known.to_vec();
        skipped.sort_unstable();
        let others = system.shocks[kind].units - struck.count();
        let mut units = self
            .chance
            .random
            .distinct_below(system.layout.units() - known.len(), others);
        let mut passed = 0;
        for unit in &mut units {
            while skipped
                .get(passed)
                .is_some_and(|&next| next <= *unit + passed)
            {
                passed += 1;
            }
            *unit += passed;
        }
        units.extend(struck.iter().map(|position| known[position]));
        units.sort_unstable();
        self.strikes.push(Strike { time, kind, units });
    }

    fn draw_strikes(&mut self, mut now: f64) {
        loop {
            let (time, kind) = self.chance.next_shock(now);
            if time >= self.window.end {
                return;
            }
            self.strike(time, kind, &[], Fragments::NONE);
            now = time;
        }
    }

    /// Adds a domain's failures from one at `time` on.
    fn fail_from(&mut self, place: Place, life: Law, mut time: f64) {
        while time < self.window.end {
            self.failures.entry(place).or_default().push(time);
            time += life.remainder(0.0, &mut self.chance.random);
        }
    }

    /// For a domain whose failures are known until `now`.
    fn continue_failures(&mut self, place: Place, now: f64) {
        if let Some(life) = self.chance.system.risks[place.0].life {
            let born = self.failures.get(&place).and_then(|times| times.last());
            let age = now - born.copied().unwrap_or(0.0);
            let next = now + life.remainder(age, &mut self.chance.random);
            self.fail_from(place, life, next);
        }
    }

    /// Skips from one domain that fails to the next, so the cost follows the failures.
    fn draw_failures(&mut self, level: usize, is_known: impl Fn(usize) -> bool) {
        let system = self.chance.system;
        let Some(life) = system.risks[level].life else {
            return;
        };
        let from = drawn_from(life, &self.window);
        let hazard = life.hazard(0.0, self.window.end - from);
        let mut number = self.chance.random.failures_before_success(hazard);
        while number < system.layout.domains(level) as u64 {
            if !is_known(number as usize) {
                let until_first = -libm::log1p(self.chance.random.unit() * libm::expm1(-hazard));
                self.fail_from(
                    (level, number as usize),
                    life,
                    from + life.span(0.0, until_first),
                );
            }
            number += 1 + self.chance.random.failures_before_success(hazard);
        }
    }

    /// For a domain whose outages are known until `now`.
    fn continue_switches(&mut self, place: Place, mut now: f64) {
        let Some(outage) = self.chance.system.risks[place.0].outage else {
            return;
        };
        let times = self.switches.entry(place).or_default();
        while now < self.window.end {
            now += match times.last().filter(|_| times.len() % 2 == 1) {
                Some(left) => outage.length.remainder(now - left, &mut self.chance.random),
                None => self.chance.random.exponential(1.0 / outage.rate),
            };
            times.push(now);
        }
    }

    fn switches_of(&mut self, domain: &Domain) -> Option<&Vec<f64>> {
        self.chance.system.risks[domain.level].outage?;
        let place = (domain.level, domain.number);
        if !self.switches.contains_key(&place) {
            let start = self.window.start;
            let is_offline = self.chance.is_offline(domain, start);
            self.switches
                .insert(place, is_offline.then_some(start).into_iter().collect());
            self.continue_switches(place, start);
        }
        self.switches.get(&place)
    }

    /// The units that are destroyed at some time in the window, as separate runs in order.
    pub fn destroyed_units(&self) -> Vec<Range<usize>> {
        let system = self.chance.system;
        let failed = self
            .failures
            .keys()
            .map(|&(level, number)| system.layout.units_of(level, number));
        let strikes = self
            .strikes
            .iter()
            .filter(|strike| system.shocks[strike.kind].length.is_none());
        let struck = strikes
            .flat_map(|strike| &strike.units)
            .map(|&unit| unit..unit + 1);
        let mut runs: Vec<Range<usize>> = failed.chain(struck).collect();
        runs.sort_unstable_by_key(|run| run.start);
        runs.dedup_by(|later, kept| {
            let joins = later.start <= kept.end;
            if joins {
                kept.end = kept.end.max(later.end);
            }
            joins
        });
        runs
    }
}

impl Fate for World<'_> {
    fn random(&mut self) -> &mut Random {
        &mut self.chance.random
    }

    fn is_offline(&mut self, domain: &Domain, now: f64) -> bool {
        let is_odd = |times: &Vec<f64>| times.partition_point(|&time| time <= now) % 2 == 1;
        self.switches_of(domain).is_some_and(is_odd)
    }

    fn next_failure(&mut self, domain: &Domain, now: f64) -> f64 {
        first_after(self.failures.get(&(domain.level, domain.number)), now)
    }

    fn next_switch(&mut self, domain: &Domain, now: f64) -> f64 {
        first_after(self.switches_of(domain), now)
    }

    fn next_shock(&mut self, now: f64) -> (f64, usize) {
        let next = self
            .strikes
            .get(self.strikes.partition_point(|strike| strike.time <= now));
        next.map_or((f64::INFINITY, 0), |strike| (strike.time, strike.kind))
    }

    fn struck(
        &mut self,
        _: usize,
        time: f64,
        units: &mut dyn Iterator<Item = (usize, &Domain)>,
    ) -> Vec<usize> {
        let strike = &self.strikes[self.strikes.partition_point(|strike| strike.time < time)];
        let struck = units.filter(|(_, unit)| strike.units.binary_search(&unit.number).is_ok());
        struck.map(|(label, _)| label).collect()
    }
}
