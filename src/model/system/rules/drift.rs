//! A fast way through the commonest events of restless peers: a unit goes offline or comes back, and
//! nothing follows from it but whether the block can be read.

use super::domain::{Domain, earlier};
use super::{Fate, Group};
use std::ops::Range;

/// About the nanoseconds that one such event takes.
pub const DRIFT_WORK: f64 = 30.0;

impl Group<'_> {
    /// Plays such events for as long as they come next and before `until`. It stops short of one
    /// that would take the number of fragments offline out of a range, and tells `note` each.
    ///
    /// The group ends as [`Group::apply`] would leave it.
    #[inline]
    pub fn drift(
        &mut self,
        until: f64,
        mut offline_range: Range<usize>,
        fate: &mut impl Fate,
        mut note: impl FnMut(&Domain, f64),
    ) {
        let system = self.system;
        if system.code.local > 0 || !self.waiting.is_empty() || self.has_corruption() {
            return;
        }
        let last = system.layout.last_level();
        let sudden = earlier(self.next_shock.0, self.next_corruption);
        let until = earlier(earlier(until, system.horizon), sudden);
        let gaps = self.destroyed.count();
        let spare = system.code.parity - gaps;
        let mut offline = self.offline().count();
        let mut entangled = self.away | self.domains.down_above(last);
        // While too few are silent for a rebuild to begin, time-outs can be caught up on afterwards.
        let threshold = system.repair.threshold;
        let heeds_timeouts = gaps + offline + 1 >= threshold || !self.rebuilding.is_empty();
        if heeds_timeouts {
            entangled |= self.missing - self.destroyed;
        } else {
            offline_range.end = offline_range.end.min(threshold - gaps);
        }
        let lengths = system.risks[last].outage.map(|outage| outage.length);
        let is_exponential = lengths.is_none_or(|lengths| lengths.is_exponential());
        let event_work = DRIFT_WORK * if is_exponential { 1.0 } else { 2.0 };
        while let Some(slot) = self.domains.first() {
            let unit = &self.domains[slot];
            let time = unit.next_switch;
            let worked = self.worked + f64::from(self.is_readable) * (time - self.now);
            let is_plain = (unit.level == last)
                & (time < unit.next_failure)
                & (unit.shock_ends == f64::INFINITY)
                & !unit.homes.is_empty()
                & (unit.homes & entangled).is_empty();
            let is_next = (self.now <= time)
                & (time < until)
                & (!heeds_timeouts | (time < self.next_timeout))
                & (worked < self.running.first_end);
            let exists = unit.homes - self.destroyed;
            let leaves = unit.offline_since.is_none();
            let change = isize::from(!exists.is_empty()) * (2 * isize::from(leaves) - 1);
            let after = offline.wrapping_add_signed(change);
            if !(is_plain & is_next & offline_range.contains(&after)) {
                break;
            }
            note(unit, time);
            self.now = time;
            self.worked = worked;
            self.work += event_work;
            offline = after;
            self.is_readable = offline <= spare;
            self.silent ^= exists;
            self.missing -= exists;
            // It does no harm to set the time-out of a fragment that has come back.
            let missing_at = time + system.repair.timeout;
            if let Some(fragment) = exists.iter().next() {
                self.fragments[fragment].missing_at = missing_at;
                self.next_timeout = earlier(self.next_timeout, missing_at);
            }
            self.domains.switch_home(slot, time, fate);
        }
        if !heeds_timeouts && self.next_timeout <= self.now {
            self.time_out();
        }
    }
}
