//! One group's fragments and the domains that they are in, played event by event.
//!
//! Only those domains are held, so the cost does not depend on the size of the layout.

mod corruption;
pub mod fate;
mod rebuild;
mod stand_in;

pub use corruption::ReadRisks;

use crate::model::system::Fragments;
use crate::model::system::{Cause, System};
use corruption::Spoiled;
use fate::{Domain, Fate};

#[derive(Clone, Debug)]
struct Fragment {
    home: usize,
    /// Its home, or a stand-in while its home is offline.
    unit: usize,
    /// While it is silent, when it counts as missing.
    missing_at: f64,
    /// While it is being rebuilt, the readings of [`Group::worked`] at which that began and ends.
    began_at: f64,
    rebuilt_at: f64,
    /// The fragments that its rebuild moves, with its share of those read.
    transfers: f64,
    /// When its unit is next scrubbed, or was when that last mattered.
    scrub_at: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// Of the domain at this position in [`Group::domains`].
    Failure(usize),
    /// A domain goes offline or comes back.
    Switch(usize),
    Shock {
        kind: usize,
        struck: Vec<usize>,
    },
    Corruption {
        block: u64,
        fragment: usize,
    },
    Rebuilt,
    /// A time-out, a scrub or the end of a shock.
    Timer,
    End,
}

/// What follows from an event.
#[derive(Clone, Copy, Default)]
pub struct Effect {
    pub rebuilds: usize,
    /// Of those, the ones for fragments that still exist.
    pub needless: usize,
}

#[derive(Clone)]
pub struct Group<'a> {
    pub system: &'a System,
    /// How many of its blocks are followed. They differ only in their errors.
    pub blocks: f64,
    pub now: f64,
    /// The time for which it has been readable, which is the time that rebuilds run on.
    worked: f64,
    pub domains: Vec<Domain>,
    fragments: Vec<Fragment>,
    pub destroyed: Fragments,
    /// Those of them that went several at a time, and in how many blows.
    heavily_hit: Fragments,
    pub heavy_blows: usize,
    /// Destroyed or offline, which look the same from outside.
    pub silent: Fragments,
    /// Silent for longer than the time-out.
    missing: Fragments,
    pub rebuilding: Fragments,
    /// Those rebuilt that have nowhere to go yet.
    waiting: Fragments,
    /// Those on stand-ins.
    away: Fragments,
    spoiled: Vec<Spoiled>,
    /// The next shock's time and kind.
    next_shock: (f64, usize),
    next_corruption: f64,
}

impl<'a> Group<'a> {
    /// A whole group at time `now`, with each fragment at its home.
    pub fn new(
        system: &'a System,
        homes: &[usize],
        blocks: f64,
        now: f64,
        fate: &mut impl Fate,
    ) -> Group<'a> {
        let mut fragment = |&home: &usize| {
            let scrub = system.errors.scrub;
            Fragment {
                home,
                unit: home,
                missing_at: f64::INFINITY,
                began_at: 0.0,
                rebuilt_at: f64::INFINITY,
                transfers: 0.0,
                scrub_at: scrub.map_or(f64::INFINITY, |period| period * fate.random().unit()),
            }
        };
        let mut group = Group {
            system,
            blocks,
            now,
            worked: 0.0,
            domains: Vec::new(),
            fragments: homes.iter().map(&mut fragment).collect(),
            destroyed: Fragments::NONE,
            heavily_hit: Fragments::NONE,
            heavy_blows: 0,
            silent: Fragments::NONE,
            missing: Fragments::NONE,
            rebuilding: Fragments::NONE,
            waiting: Fragments::NONE,
            away: Fragments::NONE,
            spoiled: Vec::new(),
            next_shock: fate.next_shock(now),
            next_corruption: f64::INFINITY,
        };
        for level in group.eventful_levels() {
            for (fragment, &home) in homes.iter().enumerate() {
                let domain = group.domain_of(home, level, fate);
                domain.holds |= Fragments::only(fragment);
                domain.homes |= Fragments::only(fragment);
            }
        }
        group.start_corruption(fate.random());
        group.settle(fate);
        group
    }

    fn eventful_levels(&self) -> impl Iterator<Item = usize> + use<'a> {
        let system = self.system;
        let last = system.layout.last_level();
        let is_shocked = move |level| level == last && !system.shocks.is_empty();
        (0..=last).filter(move |&level| system.risks[level].is_any() || is_shocked(level))
    }

    /// The domain of a level that holds a unit. It is followed from now on.
    fn domain_of(&mut self, unit: usize, level: usize, fate: &mut impl Fate) -> &mut Domain {
        let number = self.system.layout.domain_of(unit, level);
        let is_it = |domain: &Domain| domain.number == number && domain.level == level;
        let position = self.domains.iter().rposition(is_it).unwrap_or_else(|| {
            self.domains
                .push(Domain::meet(level, number, self.now, fate));
            self.domains.len() - 1
        });
        &mut self.domains[position]
    }

    /// The units that are followed, each with its position in [`Group::domains`].
    pub fn units(&self) -> impl Iterator<Item = (usize, &Domain)> {
        let last = self.system.layout.last_level();
        let domains = self.domains.iter().enumerate();
        domains.filter(move |(_, domain)| domain.level == last)
    }

    /// The fragments that exist but cannot be reached.
    pub fn offline(&self) -> Fragments {
        self.silent - self.destroyed
    }

    /// Whether its blocks can be read, errors aside.
    pub fn is_readable(&self) -> bool {
        self.system.code.decodes_without(self.silent)
    }

    /// About what one event costs to play, in nanoseconds.
    pub fn cost(&self) -> f64 {
        let looked_at = self.domains.len() + self.silent.count() + 4 * self.spoiled.len();
        (60 + 4 * looked_at) as f64
    }

    /// When the oldest fragment that is still destroyed fell silent.
    pub fn damaged_since(&self) -> f64 {
        let times = self
            .destroyed
            .iter()
            .map(|fragment| self.fragments[fragment].missing_at);
        times
            .fold(f64::INFINITY, f64::min)
            .min(self.now + self.system.repair.timeout)
            - self.system.repair.timeout
    }

    fn next_timer(&self) -> f64 {
        let timing_out = (self.silent - self.missing).iter();
        let timeouts = timing_out.map(|fragment| self.fragments[fragment].missing_at);
        timeouts.fold(self.next_scrub(), f64::min)
    }

    /// The next event and its time. Nothing changes until it is applied.
    pub fn next_event(&self, fate: &mut impl Fate) -> (f64, Event) {
        let mut next = (self.system.horizon, Event::End);
        for (time, event) in [
            (self.next_rebuilt(), Event::Rebuilt),
            (self.next_timer(), Event::Timer),
        ] {
            if time < next.0 {
                next = (time, event);
            }
        }
        let mut first = (next.0, None);
        for (position, domain) in self.domains.iter().enumerate() {
            let time = domain.next_time(self.now);
            if time < first.0 {
                first = (time, Some(position));
            }
        }
        if let (time, Some(position)) = first {
            next.0 = time;
            next.1 = match &self.domains[position] {
                domain if domain.next_failure == time => Event::Failure(position),
                domain if domain.next_switch == time => Event::Switch(position),
                _ => Event::Timer,
            };
        }
        let (shock_at, kind) = self.next_shock;
        if shock_at < next.0.min(self.next_corruption) {
            let struck = fate.struck(kind, shock_at, &mut self.units());
            (shock_at, Event::Shock { kind, struck })
        } else if self.next_corruption < next.0 {
            (self.next_corruption, self.any_corruption(fate.random()))
        } else {
            next
        }
    }

    /// Lets time pass, up to the next event at most.
    pub fn advance(&mut self, time: f64) {
        if self.is_readable() {
            self.worked += time - self.now;
        }
        self.now = time;
    }

    /// Forgets every random time still to come and draws it again, so that a copy of the group has
    /// a future of its own.
    pub fn redraw(&mut self, fate: &mut impl Fate) {
        for domain in &mut self.domains {
            domain.next_failure = fate.next_failure(domain, self.now);
            domain.next_switch = fate.next_switch(domain, self.now);
        }
        self.next_shock = fate.next_shock(self.now);
        self.draw_corruption(fate.random());
        self.redraw_rebuilds(fate.random());
    }

    /// What an event is an instance of, if it can do harm.
    pub fn cause_of(&self, event: &Event) -> Option<Cause> {
        match *event {
            Event::Failure(position) => Some(Cause::Failure(self.domains[position].level)),
            Event::Switch(position) => {
                let domain = &self.domains[position];
                domain
                    .offline_since
                    .is_none()
                    .then_some(Cause::Outage(domain.level))
            }
            Event::Shock { kind, .. } => Some(Cause::Shock(kind)),
            Event::Corruption { .. } => Some(Cause::Corruption),
            Event::Rebuilt | Event::Timer | Event::End => None,
        }
    }

    /// Plays an event at the present time.
    #[inline(never)]
    pub fn apply(&mut self, event: &Event, fate: &mut impl Fate) -> Effect {
        let now = self.now;
        match *event {
            Event::Failure(position) => {
                self.destroy(self.domains[position].holds);
                let domain = &mut self.domains[position];
                domain.born = now;
                domain.next_failure = fate.next_failure(domain, now);
            }
            Event::Switch(position) => {
                let domain = &mut self.domains[position];
                domain.offline_since = domain.offline_since.xor(Some(now));
                domain.next_switch = fate.next_switch(domain, now);
            }
            Event::Shock { kind, ref struck } => {
                let mut destroyed = Fragments::NONE;
                for &position in struck {
                    let unit = &mut self.domains[position];
                    match self.system.shocks[kind].length {
                        Some(length) => unit.struck_until = unit.struck_until.max(now + length),
                        None => destroyed |= unit.holds,
                    }
                }
                self.destroy(destroyed);
                self.next_shock = fate.next_shock(now);
            }
            Event::Corruption { block, fragment } => {
                self.corrupt(block, fragment);
                self.draw_corruption(fate.random());
            }
            Event::Rebuilt => self.finish_rebuilds(),
            Event::Timer | Event::End => {}
        }
        self.settle(fate)
    }

    fn destroy(&mut self, fragments: Fragments) {
        if (fragments - self.destroyed).count() > 1 {
            self.heavily_hit |= fragments - self.destroyed;
            self.heavy_blows += 1;
        }
        self.destroyed |= fragments;
    }

    /// Does everything that the present state calls for at once.
    fn settle(&mut self, fate: &mut impl Fate) -> Effect {
        let mut down = Fragments::NONE;
        let mut homes_down = Fragments::NONE;
        for domain in self
            .domains
            .iter()
            .filter(|domain| domain.is_down(self.now))
        {
            down |= domain.holds;
            homes_down |= domain.homes;
        }
        self.notice(self.destroyed | down);
        if !(self.waiting | self.away).is_empty() {
            self.rehouse(down, homes_down, fate);
        }
        self.forget_mended();
        self.begin_rebuilds(fate.random())
    }
}
