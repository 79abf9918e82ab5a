//! Where a rebuilt fragment goes: to its home, or to a stand-in until its home is online again.

use super::Group;
use super::fate::Fate;
use crate::model::system::Fragments;

/// The units that are looked at, at most, in one search for a stand-in.
const MOST_TRIES: usize = 256;

impl Group<'_> {
    /// Puts each rebuilt fragment on a unit if there is one, and sends home those that can go.
    pub(super) fn rehouse(&mut self, down: Fragments, homes_down: Fragments, fate: &mut impl Fate) {
        let followed = self.domains.len();
        let was_away = self.away;
        for fragment in (self.away - self.silent - homes_down).iter() {
            self.move_to(fragment, self.fragments[fragment].home, fate);
        }
        for fragment in self.waiting.iter() {
            let unit = if !homes_down.has(fragment) {
                Some(self.fragments[fragment].home)
            } else if !down.has(fragment) {
                Some(self.fragments[fragment].unit)
            } else {
                self.stand_in(fragment, fate)
            };
            if let Some(unit) = unit {
                self.move_to(fragment, unit, fate);
                self.hear_from(Fragments::only(fragment));
            }
        }
        if self.away != was_away || self.domains.len() > followed {
            // One that is offline stays known, since it cannot take a fragment until it is back.
            let now = self.now;
            self.domains
                .retain(|domain| !(domain.holds | domain.homes).is_empty() || domain.is_down(now));
        }
    }

    fn move_to(&mut self, fragment: usize, unit: usize, fate: &mut impl Fate) {
        if self.fragments[fragment].unit == unit {
            return;
        }
        let moved = Fragments::only(fragment);
        self.domains
            .iter_mut()
            .for_each(|domain| domain.holds -= moved);
        for level in self.eventful_levels() {
            self.domain_of(unit, level, fate).holds |= moved;
        }
        self.fragments[fragment].unit = unit;
        self.away -= moved;
        if unit != self.fragments[fragment].home {
            self.away |= moved;
        }
    }

    /// An online unit that keeps the rule on spreading: in a domain that the block does not use,
    /// beside the outermost one that is keeping the fragment offline.
    fn stand_in(&mut self, fragment: usize, fate: &mut impl Fate) -> Option<usize> {
        let layout = &self.system.layout;
        let home = self.fragments[fragment].home;
        let down = self
            .domains
            .iter()
            .filter(|domain| domain.is_down(self.now));
        let in_the_way = down.filter(|domain| domain.homes.has(fragment));
        let outermost = in_the_way.map(|domain| domain.level).min()?;
        for level in (layout.spread..=outermost.max(layout.spread)).rev() {
            let units = if level == layout.spread {
                0..layout.units()
            } else {
                layout.units_of(level - 1, layout.domain_of(home, level - 1))
            };
            let size = layout.units_in(level);
            let taken = self
                .fragments
                .iter()
                .flat_map(|other| [other.home, other.unit]);
            let mut used: Vec<usize> = taken.filter(|unit| units.contains(unit)).collect();
            used.iter_mut().for_each(|unit| *unit /= size);
            used.sort_unstable();
            used.dedup();
            // Free units are numbered as if the used domains were not there.
            let free = units.len() - used.len() * size;
            let mut tries = Vec::new();
            if free <= MOST_TRIES {
                tries.extend(0..free);
                fate.random().shuffle(&mut tries);
            }
            for attempt in 0..free.min(MOST_TRIES) {
                let number = tries.get(attempt).copied();
                let number = number.unwrap_or_else(|| fate.random().below(free));
                let skip =
                    |unit: usize, &domain: &usize| unit + size * usize::from(unit / size >= domain);
                let unit = used.iter().fold(units.start + number, skip);
                if self.is_online(unit, fate) {
                    return Some(unit);
                }
            }
        }
        None
    }

    fn is_online(&mut self, unit: usize, fate: &mut impl Fate) -> bool {
        let now = self.now;
        self.eventful_levels()
            .all(|level| !self.domain_of(unit, level, fate).is_down(now))
    }
}
