//! The ladder that a group climbs on its way to loss.

use super::blows::Blow;
use crate::model::system::placement::Placement;
use crate::model::system::rules::fate::{Chance, Fate};
use crate::model::system::rules::{Event, Group};
use crate::model::system::{Outage, System};

const MOST_HEAVY_BLOWS: usize = 3;
const TRIAL_RUNS: usize = 8;
const MOST_TRIAL_EVENTS: usize = 20_000;

/// Any harm outranks any number of fragments offline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rung {
    harm: usize,
    /// Where the harm is no more than is common: the blows behind it that took several fragments.
    /// Those may be rare, and lazy repair may leave their damage for months.
    heavy_blows: usize,
    offline: usize,
}

pub struct Rungs {
    /// What chance reaches often enough by itself. Everything up to it is one rung.
    lowest: Rung,
    /// With this many gaps no block can be read, so further outages are not forced.
    hopeless: usize,
}

/// What the last level's own failures and outages should commonly reach. Wider events are left
/// out, since they would hide the rare narrow steps below them.
fn expected(system: &System) -> Rung {
    let risks = system.risks[system.layout.last_level()];
    let repair = system.repair;
    let total = system.code.total() as f64;
    let exposure = (repair.timeout + repair.rebuild).min(system.horizon);
    let failed_within = |span| {
        let hazard = risks.life.map_or(0.0, |life| life.hazard(0.0, span));
        (total * -libm::expm1(-hazard)) as usize
    };
    let waiting = failed_within(system.horizon).min(repair.threshold - 1);
    // Outages that seldom time out are all forced, so that some can be made to.
    let often_times_out = |outage: &Outage| {
        !system.outages_can_time_out()
            || outage.chance_of_outlasting(repair.timeout).to_f64() > 1e-3
    };
    let away = risks
        .outage
        .filter(often_times_out)
        .map_or(0.0, |outage| outage.rate * outage.length.mean.min(exposure));
    Rung {
        harm: (waiting + failed_within(exposure)).min(system.code.parity),
        heavy_blows: 0,
        offline: (total * away / (1.0 + away)) as usize,
    }
}

/// The most harm in one plain run.
fn trial_harm(blocks: f64, fate: &mut Chance) -> usize {
    let system = fate.system;
    let placement = Placement::draw(&system.layout, system.code.total(), fate.random());
    let mut group = Group::new(system, &placement.homes, blocks, 0.0, fate);
    let mut most = 0;
    for _ in 0..MOST_TRIAL_EVENTS {
        let (time, event) = group.next_event(fate);
        if event == Event::End || group.is_lost() {
            break;
        }
        group.advance(time);
        group.apply(&event, fate);
        most = most.max(group.harm());
    }
    most
}

impl Rungs {
    pub fn new(blocks: f64, fate: &mut Chance) -> Rungs {
        let code = fate.system.code;
        let mut lowest = expected(fate.system);
        if lowest.harm > 0 {
            // Outages that time out may start repairs long before failures alone would.
            let mut reached: Vec<usize> =
                (0..TRIAL_RUNS).map(|_| trial_harm(blocks, fate)).collect();
            reached.sort_unstable();
            lowest.harm = lowest.harm.min(reached[TRIAL_RUNS / 2]);
        }
        Rungs {
            lowest,
            hopeless: code.parity + code.local + 1,
        }
    }

    fn at(&self, harm: usize, heavy_blows: usize, offline: usize) -> Rung {
        let offline = offline.min(self.hopeless.saturating_sub(harm));
        Rung {
            harm: harm.max(self.lowest.harm),
            heavy_blows: if harm <= self.lowest.harm {
                heavy_blows.min(MOST_HEAVY_BLOWS)
            } else {
                0
            },
            offline: offline.max(self.lowest.offline),
        }
    }

    pub fn of(&self, group: &Group) -> Rung {
        self.at(group.harm(), group.heavy_blows, group.offline().count())
    }

    /// The highest that a blow can raise a group to.
    pub fn after(&self, group: &Group, blow: Blow) -> Rung {
        self.at(
            blow.harm,
            group.heavy_blows + usize::from(blow.is_heavy),
            blow.offline,
        )
    }
}
