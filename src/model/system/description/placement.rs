//! Where a group's fragments go, and what they survive.
//!
//! Fragments are dealt like cards over the *seats*, which are the domains of the spread level, and
//! then over each level below. So each local group of a code is spread evenly too.

use super::code::Code;
use super::fragments::Fragments;
use super::layout::Layout;
use crate::numeric::order::Order;
use crate::numeric::random::Random;
use std::collections::BTreeMap;

#[derive(Clone, Debug)]
pub struct Placement {
    /// The unit of each fragment.
    pub homes: Vec<usize>,
    /// Which of the disjoint groups it would be.
    pub number: usize,
}

impl Placement {
    /// `first` are the seats that get one fragment more than the rest, in any order.
    pub fn deal(
        layout: &Layout,
        total: usize,
        mut first: Vec<usize>,
        random: &mut Random,
    ) -> Placement {
        let seats = layout.domains(layout.spread);
        random.shuffle(&mut first);
        if total >= seats {
            let mut rest: Vec<usize> = (0..seats).filter(|seat| !first.contains(seat)).collect();
            random.shuffle(&mut rest);
            first.extend(rest);
        }
        let number = random.below(layout.units() / total);
        let home = |fragment: usize| {
            layout.unit_at_turn(first[fragment % seats], (number * total + fragment) / seats)
        };
        Placement {
            homes: (0..total).map(home).collect(),
            number,
        }
    }

    pub fn draw(layout: &Layout, total: usize, random: &mut Random) -> Placement {
        let seats = layout.domains(layout.spread);
        let first = random.distinct_below(seats, total % seats);
        Placement::deal(layout, total, first, random)
    }

    /// The fragments in each domain of a level that holds any.
    pub fn by_domain(&self, layout: &Layout, level: usize) -> BTreeMap<usize, Fragments> {
        let mut domains = BTreeMap::<usize, Fragments>::new();
        for (fragment, &home) in self.homes.iter().enumerate() {
            *domains.entry(layout.domain_of(home, level)).or_default() |= Fragments::only(fragment);
        }
        domains
    }
}

/// For each level, how many of its domains can go at once with no loss, whichever they are and
/// however the placement falls.
pub fn survives(layout: &Layout, code: Code) -> Vec<usize> {
    // From the spread level down, every placement has the same shape.
    let placement = Placement::draw(layout, code.total(), &mut Random::new(0, 0));
    let of_shape = |level| {
        let sets: Vec<Fragments> = placement.by_domain(layout, level).into_values().collect();
        code.survives(&sets)
    };
    let seats_to_spare = of_shape(layout.spread);
    let of_level = |level: usize| {
        if level >= layout.spread {
            return of_shape(level);
        }
        // In the worst case the largest domains hold nothing but seats with fragments. Within a
        // class sizes differ by one at most, and the larger are evenly mixed in.
        let mut sizes = Vec::new();
        for class in layout.classes(level) {
            let seats = |domain| layout.within(level, domain, layout.spread);
            let all = seats(class.end - 1).end - seats(class.start).start;
            let larger = all % class.len();
            let ranks = 0..class.len().min(seats_to_spare + 1);
            sizes.extend(ranks.map(|rank| all / class.len() + usize::from(rank < larger)));
        }
        sizes.order_by(Ord::cmp);
        let mut gone = 0;
        let is_spared = |size: &&usize| {
            gone += **size;
            gone <= seats_to_spare
        };
        sizes.iter().rev().take_while(is_spared).count()
    };
    (0..layout.counts.len()).map(of_level).collect()
}
