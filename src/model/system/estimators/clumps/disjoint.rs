//! The disjoint groups around a given one.
//!
//! The seats stand in a random order. Units are listed by going round them again and again, and
//! each run of as many units as a block has fragments is a group. So where the seats divide evenly,
//! the same seats hold many groups, as the pods of a Backblaze vault do.

use crate::model::system::System;
use crate::model::system::placement::Placement;
use crate::numeric::random::Random;
use std::ops::Range;

pub struct Seating<'a> {
    system: &'a System,
    /// The given group's number.
    own: usize,
    /// The seat at each position, and the position of each seat.
    seats: Vec<u32>,
    positions: Vec<u32>,
}

impl<'a> Seating<'a> {
    /// A random order among those that put the given group where it is.
    pub fn around(system: &'a System, own: &Placement, random: &mut Random) -> Seating<'a> {
        let layout = &system.layout;
        let count = layout.domains(layout.spread);
        let mut seats: Vec<u32> = (0..count as u32).collect();
        random.shuffle(&mut seats);
        let mut positions = vec![0; count];
        (0..)
            .zip(&seats)
            .for_each(|(position, &seat)| positions[seat as usize] = position);
        for (fragment, &home) in own.homes.iter().enumerate() {
            let position = (own.number * own.homes.len() + fragment) % count;
            let seat = layout.domain_of(home, layout.spread);
            let displaced = seats[position] as usize;
            seats.swap(position, positions[seat] as usize);
            positions.swap(seat, displaced);
        }
        Seating {
            system,
            own: own.number,
            seats,
            positions,
        }
    }

    pub fn cost(&self, destroyed: &[Range<usize>]) -> f64 {
        let units: usize = destroyed.iter().map(Range::len).sum();
        15.0 * self.seats.len() as f64 + 25.0 * units as f64
    }

    pub fn homes(&self, number: usize) -> Vec<usize> {
        let total = self.system.code.total();
        let count = self.seats.len();
        let unit = |slot: usize| {
            self.system
                .layout
                .unit_at_turn(self.seats[slot % count] as usize, slot / count)
        };
        (number * total..(number + 1) * total).map(unit).collect()
    }

    /// The numbers of the other groups that have at least `fewest` of some units.
    pub fn suspects(&self, destroyed: &[Range<usize>], fewest: usize) -> Vec<usize> {
        let layout = &self.system.layout;
        let total = self.system.code.total();
        let mut counts = vec![0_u8; layout.units() / total];
        for unit in destroyed.iter().cloned().flatten() {
            let position = self.positions[layout.domain_of(unit, layout.spread)] as usize;
            let slot = layout.turn_of(unit) * self.seats.len() + position;
            // The last few units make up no group.
            if let Some(count) = counts.get_mut(slot / total) {
                *count += 1;
            }
        }
        let is_suspect =
            |&number: &usize| number != self.own && usize::from(counts[number]) >= fewest;
        (0..counts.len()).filter(is_suspect).collect()
    }
}
