//! The disjoint groups around a given one.
//!
//! The spread domains stand in a random order. Units are listed by going round them again and
//! again, and each run of as many units as a block has fragments is a group. So where they divide
//! evenly, the same domains hold many groups, as the pods of a Backblaze vault do.

use crate::model::system::System;
use crate::model::system::placement::Placement;
use crate::numeric::random::Random;
use std::ops::{Range, RangeInclusive};

pub struct Dealing<'a> {
    system: &'a System,
    /// The given group's number.
    own: usize,
    /// The spread domain at each position, and the position of each spread domain.
    spread_domains: Vec<u32>,
    positions: Vec<u32>,
}

impl<'a> Dealing<'a> {
    /// A random order among those that put the given group where it is.
    pub fn around(system: &'a System, own: &Placement, random: &mut Random) -> Dealing<'a> {
        let layout = &system.layout;
        let count = layout.domains(layout.spread);
        let mut spread_domains: Vec<u32> = (0..count as u32).collect();
        random.shuffle(&mut spread_domains);
        let mut positions = vec![0; count];
        (0..)
            .zip(&spread_domains)
            .for_each(|(position, &spread_domain)| positions[spread_domain as usize] = position);
        for (fragment, &home) in own.homes.iter().enumerate() {
            let position = (own.number * own.homes.len() + fragment) % count;
            let spread_domain = layout.domain_of(home, layout.spread);
            let displaced = spread_domains[position] as usize;
            spread_domains.swap(position, positions[spread_domain] as usize);
            positions.swap(spread_domain, displaced);
        }
        Dealing {
            system,
            own: own.number,
            spread_domains,
            positions,
        }
    }

    pub fn cost(&self, destroyed: &[Range<usize>]) -> f64 {
        let units: usize = destroyed.iter().map(Range::len).sum();
        15.0 * self.spread_domains.len() as f64 + 25.0 * units as f64
    }

    pub fn homes(&self, number: usize) -> Vec<usize> {
        let total = self.system.code.total();
        let count = self.spread_domains.len();
        let unit = |slot: usize| {
            self.system
                .layout
                .unit_at_turn(self.spread_domains[slot % count] as usize, slot / count)
        };
        (number * total..(number + 1) * total).map(unit).collect()
    }

    /// The numbers of the other groups that have so many of some units.
    pub fn candidates(
        &self,
        destroyed: &[Range<usize>],
        hits: RangeInclusive<usize>,
    ) -> Vec<usize> {
        let layout = &self.system.layout;
        let total = self.system.code.total();
        let mut counts = vec![0_u8; layout.units() / total];
        for unit in destroyed.iter().cloned().flatten() {
            let position = self.positions[layout.domain_of(unit, layout.spread)] as usize;
            let slot = layout.turn_of(unit) * self.spread_domains.len() + position;
            // The last few units make up no group.
            if let Some(count) = counts.get_mut(slot / total) {
                *count += 1;
            }
        }
        let is_candidate =
            |&number: &usize| number != self.own && hits.contains(&usize::from(counts[number]));
        (0..counts.len()).filter(is_candidate).collect()
    }
}
