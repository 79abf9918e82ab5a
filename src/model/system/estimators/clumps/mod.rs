//! Counts the groups that are lost in one incident with a given group.
//!
//! If S groups are lost together, each stands for 1/S of the incident. So the chance of losing
//! anything is the number of groups, times one group's chance, times the mean of 1/S given that
//! loss (Karp and Luby, "Monte-Carlo algorithms for enumeration and reliability problems").
//!
//! The rest of the system is drawn around the lost group's history. Only the groups that have
//! enough fragments on units destroyed at about that time are played.

mod disjoint;
mod suspects;
mod world;

use super::splitting::history::History;
use super::splitting::path::Loss;
use crate::model::system::rules::fate::Fate;
use crate::model::system::rules::{Event, Group, ReadRisks};
use crate::model::system::{Groups, System};
use crate::numeric::random::{Random, hazard};
use std::ops::Range;
use suspects::Suspects;
use world::World;

/// After this many losses the rest are inferred from how soon they came.
const ENOUGH_LOSSES: usize = 12;
/// The work after which the count is given up, and stands as a lower bound.
const MOST_WORK: f64 = 3e7;
/// With no more events than this, the whole horizon is drawn and the count is exact.
const FEW_EVENTS: f64 = 20_000.0;
const MOST_EVENTS: f64 = 1e6;

/// One draw of the lost group's part in its incident.
#[derive(Clone, Copy)]
pub struct Part {
    /// 1/S, or an unbiased estimate of it.
    pub share: f64,
    /// The length of time in which losses were counted.
    pub window: f64,
    /// Whether some losses may have gone uncounted, so that the share is only an upper bound.
    pub is_bound: bool,
}

pub struct Company<'a> {
    system: &'a System,
    random: Random,
    read_risks: ReadRisks,
    pub work: f64,
}

/// The other groups in a random order, of which only those that may be lost are given: each with
/// its place in that order, from 1, and its units.
type Queue<'a> = Box<dyn FnMut(&mut Random) -> Option<(f64, Vec<usize>)> + 'a>;

pub fn is_small(system: &System) -> bool {
    let of_groups = system.group_count() * (10.0 + system.events_per_group());
    of_groups.max(World::events_in(system, &(0.0..system.horizon))) <= FEW_EVENTS
}

impl<'a> Company<'a> {
    pub fn new(system: &'a System, random: Random) -> Company<'a> {
        Company {
            system,
            random,
            read_risks: ReadRisks::default(),
            work: 0.0,
        }
    }

    fn window(&self, loss: &Loss) -> Range<f64> {
        let System {
            repair, horizon, ..
        } = *self.system;
        if is_small(self.system) {
            return 0.0..horizon;
        }
        let rebuilds = if repair.is_exponential { 3.0 } else { 1.0 };
        let margin = (loss.time - loss.since).max(repair.timeout + rebuilds * repair.rebuild);
        (loss.since - margin).max(0.0)..(loss.time + margin).min(horizon)
    }

    /// The fewest destroyed units with which a group can be lost.
    fn fewest_destroyed(&self) -> usize {
        let code = self.system.code;
        // A local parity fills one gap of any loss that touches the data.
        let parity = code.parity + code.local.min(1);
        match (self.system.errors.is_any(), is_small(self.system)) {
            (false, _) => parity + 1,
            (true, true) => 0,
            (true, false) => parity.max(1),
        }
    }

    /// The queue, and one more than the number of groups in its order.
    fn queue(&mut self, loss: &Loss, destroyed: &[Range<usize>]) -> (Queue<'a>, f64) {
        let system = self.system;
        let fewest = self.fewest_destroyed();
        let Groups::Random(count) = system.groups else {
            let seating =
                disjoint::Seating::around(system, &loss.root.drawn.placement, &mut self.random);
            let mut numbers = seating.suspects(destroyed, fewest);
            self.random.shuffle(&mut numbers);
            self.work += seating.cost(destroyed);
            let length = numbers.len() as f64 + 1.0;
            let mut places = (1..).zip(numbers);
            let next = move |_: &mut Random| {
                let (place, number): (u32, _) = places.next()?;
                Some((f64::from(place), seating.homes(number)))
            };
            return (Box::new(next), length);
        };
        let suspects = Suspects::new(system, destroyed, fewest);
        self.work += suspects.cost;
        let density = hazard(suspects.chance.min(1.0));
        let mut place = 0.0;
        let next = move |random: &mut Random| {
            place += 1.0 + (random.exponential(1.0) / density).floor();
            (place < count).then(|| (place, suspects.draw(random)))
        };
        (Box::new(next), count)
    }

    fn is_lost(&mut self, homes: &[usize], window: &Range<f64>, world: &mut World) -> bool {
        let blocks = self.system.blocks_per_group;
        let mut group = Group::new(self.system, homes, blocks, window.start, world);
        self.work += 20.0 * group.cost();
        while !group.is_lost() {
            let (time, event) = group.next_event(world);
            if time >= window.end {
                return false;
            }
            group.advance(time);
            if event == Event::Rebuilt {
                let risk = group.read_risk(&mut self.read_risks).to_f64();
                if world.random().chance(risk) {
                    break;
                }
            }
            group.apply(&event, world);
            self.work += 2.0 * group.cost();
        }
        true
    }

    pub fn part_of(&mut self, loss: &Loss, history: &History) -> Part {
        let window = self.window(loss);
        let part = |share, is_bound| Part {
            share,
            window: window.end - window.start,
            is_bound,
        };
        let events = World::events_in(self.system, &window);
        if events > MOST_EVENTS {
            return part(1.0, true);
        }
        let entries = history.up_to(loss.latest);
        let random = Random::new(self.random.bits(), 0);
        let mut world = World::around(self.system, loss, &entries, window.clone(), random);
        self.work += 200.0 * events + 20.0 * entries.len() as f64;
        let (mut queue, length) = self.queue(loss, &world.destroyed_units());
        let give_up_at = self.work + MOST_WORK;
        let mut lost = 0;
        while let Some((place, homes)) = queue(&mut self.random) {
            lost += usize::from(self.is_lost(&homes, &window, &mut world));
            // The kth of S − 1 losses in a random order is on average k/S of the way through it.
            if lost == ENOUGH_LOSSES || (self.work > give_up_at && lost >= 3) {
                return part(place / (lost as f64 * length), false);
            }
            if self.work > give_up_at {
                return part(1.0 / (1 + lost) as f64, true);
            }
        }
        part(1.0 / (1 + lost) as f64, false)
    }
}
