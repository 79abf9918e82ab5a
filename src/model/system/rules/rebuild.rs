//! Time-outs, and the rebuilds that they start.

use super::{Effect, Group};
use crate::model::system::Fragments;
use crate::numeric::order::Order;
use crate::numeric::random::Random;

impl Group<'_> {
    /// Starts the time-out of each newly silent fragment, and drops the rebuild of each that is
    /// heard from again.
    pub(super) fn notice(&mut self, silent: Fragments) {
        for fragment in (silent - self.silent).iter() {
            self.fragments[fragment].missing_at = self.now + self.system.repair.timeout;
        }
        self.hear_from(self.silent - silent);
        self.silent = silent;
        for fragment in (silent - self.missing).iter() {
            if self.fragments[fragment].missing_at <= self.now {
                self.missing |= Fragments::only(fragment);
            }
        }
    }

    pub(super) fn hear_from(&mut self, fragments: Fragments) {
        self.destroyed -= fragments;
        self.heavily_hit -= fragments;
        if self.heavily_hit.is_empty() {
            self.heavy_blows = 0;
        }
        self.silent -= fragments;
        self.missing -= fragments;
        self.rebuilding -= fragments;
        self.waiting -= fragments;
    }

    fn running(&self) -> impl Iterator<Item = usize> + use<> {
        (self.rebuilding - self.waiting).iter()
    }

    pub(super) fn begin_rebuilds(&mut self, random: &mut Random) -> Effect {
        let repair = self.system.repair;
        let begun = self.missing - self.rebuilding;
        let code = self.system.code;
        if begun.is_empty() || self.missing.count() < repair.threshold || code.total() == code.data
        {
            return Effect::default();
        }
        // Rebuilds that begin together share what they read.
        let transfers = 1.0 + code.reads(begun, self.silent) as f64 / begun.count() as f64;
        for fragment in begun.iter() {
            let length = if repair.is_exponential {
                random.exponential(repair.rebuild)
            } else {
                repair.rebuild
            };
            self.fragments[fragment].rebuilt_at = self.worked + length;
            self.fragments[fragment].began_at = self.worked;
            self.fragments[fragment].transfers = transfers;
        }
        self.rebuilding |= begun;
        Effect {
            rebuilds: begun.count(),
            needless: (begun - self.destroyed).count(),
        }
    }

    pub(super) fn redraw_rebuilds(&mut self, random: &mut Random) {
        if self.system.repair.is_exponential {
            for fragment in self.running() {
                let length = random.exponential(self.system.repair.rebuild);
                self.fragments[fragment].rebuilt_at = self.worked + length;
            }
        }
    }

    /// −ln of the chance that another group's exponential rebuilds, begun at the same times, would
    /// all be running still at a time.
    pub fn lingering(&self, time: f64) -> f64 {
        let repair = self.system.repair;
        if !repair.is_exponential {
            return 0.0;
        }
        let worked = self.worked
            + if self.is_readable() {
                time - self.now
            } else {
                0.0
            };
        let ages = self
            .running()
            .map(|fragment| worked - self.fragments[fragment].began_at);
        ages.sum::<f64>() / repair.rebuild
    }

    /// Changes the waits from each end of a running rebuild to the next. They are given in order,
    /// each in units of its own mean, and are independent where rebuilds are exponential.
    pub fn change_rebuild_waits(&mut self, change: impl FnOnce(&mut [f64])) {
        let mut order: Vec<usize> = self.running().collect();
        let end_of = |fragment: usize| self.fragments[fragment].rebuilt_at;
        order.order_by(|&a, &b| end_of(a).total_cmp(&end_of(b)));
        let mean = |rank: usize| self.system.repair.rebuild / (order.len() - rank) as f64;
        let mut waits = Vec::new();
        let mut last_end = self.worked;
        for (rank, &fragment) in order.iter().enumerate() {
            waits.push((end_of(fragment) - last_end) / mean(rank));
            last_end = end_of(fragment);
        }
        change(&mut waits);
        let mut end = self.worked;
        for (rank, &fragment) in order.iter().enumerate() {
            end += waits[rank] * mean(rank);
            self.fragments[fragment].rebuilt_at = end;
        }
    }

    fn first_rebuilt_at(&self, among: Fragments) -> f64 {
        let running = self.running().filter(|&fragment| among.has(fragment));
        let ends = running.map(|fragment| self.fragments[fragment].rebuilt_at);
        ends.fold(f64::INFINITY, f64::min)
    }

    pub(super) fn next_rebuilt(&self) -> f64 {
        if self.rebuilding.is_empty() || !self.is_readable() {
            return f64::INFINITY;
        }
        self.now + (self.first_rebuilt_at(self.rebuilding) - self.worked).max(0.0)
    }

    pub(super) fn finish_rebuilds(&mut self) {
        // Set outright, so that rounding cannot leave a rebuild a moment short.
        self.worked = self.worked.max(self.first_rebuilt_at(self.rebuilding));
        let finished = self
            .running()
            .filter(|&fragment| self.fragments[fragment].rebuilt_at <= self.worked);
        self.waiting |= finished.collect();
        // A rebuild reads the other fragments, so it finds and mends what is corrupt.
        self.spoiled.clear();
    }

    /// The fragments moved each hour.
    pub fn traffic(&self) -> f64 {
        if self.rebuilding.is_empty() || !self.is_readable() {
            return 0.0;
        }
        let transfers = self
            .running()
            .map(|fragment| self.fragments[fragment].transfers);
        transfers.sum::<f64>() / self.system.repair.rebuild
    }

    /// The soonest that any of some fragments can be back, going by what is known without looking
    /// at random times. Infinite if none of their rebuilds is on its way.
    pub fn soonest_rebuilt(&self, among: Fragments) -> f64 {
        let repair = self.system.repair;
        let certain = if repair.is_exponential {
            0.0
        } else {
            repair.rebuild
        };
        let mut soonest = match self.first_rebuilt_at(among) {
            f64::INFINITY => f64::INFINITY,
            _ if repair.is_exponential => self.now,
            end => self.now + end - self.worked,
        };
        if self.silent.count() >= repair.threshold {
            for fragment in (among - self.rebuilding).iter() {
                soonest = soonest.min(self.fragments[fragment].missing_at.max(self.now) + certain);
            }
        }
        soonest
    }
}
