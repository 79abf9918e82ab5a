//! The kinds of node in a log: how much each is online, whether it keeps to the same hours of the
//! day, and how long it stays.
//!
//! A block is stored on nodes that are online, so it meets the steady ones more often than their
//! number suggests. Where nodes differ, each therefore weighs as much as it is online.

mod habits;
#[cfg(test)]
mod tests;

use super::Trace;
use super::absences::Absences;
use super::rates::shape_with;
use crate::numeric::stats::Tally;
use crate::units::DAY;
use habits::Habits;
use serde::{Deserialize, Serialize};
use std::f64::consts::PI;

/// The shares of the time online from which the search for steady, frequent and occasional nodes
/// starts.
const CENTRES: [(Class, f64); 3] = [
    (Class::Steady, 1.0),
    (Class::Frequent, 0.7),
    (Class::Occasional, 0.3),
];
/// A node that is online for more than this share has no daily rhythm worth the name.
const MOST_DAILY_SHARE: f64 = 0.9;
/// A kind with less than this share of the nodes joins the one that is most like it.
const LEAST_SHARE: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Class {
    /// Nodes that differ no more than chance allows.
    Alike,
    Steady,
    Frequent,
    Occasional,
    Daily,
    /// Nodes that differ, taken together.
    Pooled,
}

impl Class {
    pub fn name(self) -> &'static str {
        ["node", "steady", "frequent", "occasional", "daily", "node"][self as usize]
    }
}

/// How a kind's nodes come and go.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Presence {
    Always,
    /// With the mean hours of an absence, and the Weibull shape that has their variance.
    AtRandom {
        absence: f64,
        shape: f64,
    },
    /// With the hours of the day over which their starts are spread.
    Daily {
        window: f64,
    },
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Kind {
    pub class: Class,
    pub nodes: usize,
    /// Its share of the nodes that are online, on average.
    pub weight: f64,
    /// The share of the time that one is online until it leaves for good, incidents aside.
    pub online_share: f64,
    pub presence: Presence,
    /// The mean hours until one leaves for good. None if none did.
    pub stay: Option<f64>,
}

#[derive(Serialize, Deserialize)]
pub struct Kinds {
    pub each: Vec<Kind>,
    /// All of them as one kind, like a node drawn from those online. None unless there are several.
    pub pooled: Option<Kind>,
}

/// Whether a node's time away in the first half of its life tells that in the second, by three
/// standard errors of Fisher's z. It does not among like nodes.
fn nodes_differ(all: &[&Habits]) -> bool {
    let mut sums = Tally::default();
    let mut differences = Tally::default();
    for habits in all {
        sums.add(habits.away / habits.life);
        differences.add((2.0 * habits.away_early - habits.away) / habits.life);
    }
    let z = libm::log(sums.deviation() / differences.deviation());
    z > 0.2 && z * (all.len() as f64 - 3.0).sqrt() > 3.0
}

/// The width of the even spread of hours whose mean direction has this length: `sin(x)/x` for
/// `x = π·window/24`.
fn window_with(resultant: f64) -> f64 {
    let (mut low, mut high) = (0.0, PI);
    for _ in 0..30 {
        let middle = (low + high) / 2.0;
        if libm::sin(middle) > resultant * middle {
            low = middle;
        } else {
            high = middle;
        }
    }
    low / PI * DAY
}

fn online_hours(habits: &Habits) -> f64 {
    habits.life * habits.online_share()
}

impl Kind {
    fn of(class: Class, members: &[&Habits], all_online: f64) -> Kind {
        // Among like nodes, one that was online for longer was only lucky.
        let weight = |habits: &Habits| match class {
            Class::Alike => 1.0,
            _ => habits.online_share(),
        };
        let sum = |part: &dyn Fn(&Habits) -> f64| -> f64 {
            members.iter().map(|one| weight(one) * part(one)).sum()
        };
        let absences = sum(&|one| one.absences);
        let absence = sum(&|one| one.away) / absences;
        let presence = if class == Class::Daily {
            let toward = |part: fn(f64) -> f64| sum(&|one| one.phase.map_or(0.0, part));
            let resultant = libm::hypot(toward(libm::cos), toward(libm::sin)) / sum(&|_| 1.0);
            Presence::Daily {
                window: window_with(resultant),
            }
        } else if absences > 0.0 {
            let shape = shape_with(sum(&|one| one.squares) / absences / (absence * absence));
            Presence::AtRandom { absence, shape }
        } else {
            Presence::Always
        };
        let gone = sum(&|one| f64::from(one.is_gone));
        Kind {
            class,
            nodes: members.len(),
            weight: members.iter().map(|one| online_hours(one)).sum::<f64>() / all_online,
            online_share: sum(&online_hours) / sum(&|one| one.life),
            presence,
            stay: (gone > 0.0).then(|| sum(&|one| one.exposure) / gone),
        }
    }
}

/// Groups nodes by their share of the time online, with Lloyd's algorithm.
fn by_share<'a>(nodes: &[&'a Habits]) -> Vec<(Class, Vec<&'a Habits>)> {
    let mut centres = CENTRES.map(|(_, centre)| centre);
    let mut groups: [Vec<&Habits>; 3] = Default::default();
    for _ in 0..10 {
        groups.iter_mut().for_each(Vec::clear);
        for node in nodes {
            let is_past = |pair: &&[f64]| 2.0 * node.online_share() < pair[0] + pair[1];
            groups[centres.windows(2).filter(is_past).count()].push(node);
        }
        for (centre, group) in centres.iter_mut().zip(&groups) {
            if !group.is_empty() {
                *centre = mean_share(group);
            }
        }
    }
    CENTRES
        .map(|(class, _)| class)
        .into_iter()
        .zip(groups)
        .collect()
}

fn mean_share(nodes: &[&Habits]) -> f64 {
    nodes
        .iter()
        .map(|one| one.online_share())
        .collect::<Tally>()
        .mean
}

/// Moves the nodes of each rare class into the common one whose nodes are online about as much.
fn merge_rare(classes: &mut [(Class, Vec<&Habits>)], nodes: usize) {
    let is_rare = |members: &[&Habits]| (members.len() as f64) < LEAST_SHARE * nodes as f64;
    for rare in 0..classes.len() {
        if !is_rare(&classes[rare].1) {
            continue;
        }
        let moved = std::mem::take(&mut classes[rare].1);
        let distance = |members: &[&Habits]| (mean_share(members) - mean_share(&moved)).abs();
        let common = classes
            .iter_mut()
            .map(|class| &mut class.1)
            .filter(|members| !is_rare(members));
        if let Some(nearest) = common.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            nearest.extend(moved);
        }
    }
}

/// The kinds of a trace's nodes. `shared` tells, for each of its absences, whether it belongs to an
/// incident.
pub fn find(trace: &Trace, absences: &Absences, shared: &[bool]) -> Kinds {
    let all = habits::of(trace, &absences.all, shared, absences.patience);
    let is_daily = |one: &&Habits| one.phase.is_some() && one.online_share() < MOST_DAILY_SHARE;
    let (daily, others): (Vec<&Habits>, Vec<&Habits>) = all.iter().partition(is_daily);
    let mut classes = match nodes_differ(&others) {
        true => by_share(&others),
        false => vec![(Class::Alike, others)],
    };
    classes.push((Class::Daily, daily));
    merge_rare(&mut classes, all.len());
    let all_online = all.iter().map(online_hours).sum();
    let found = classes.iter().filter(|(_, members)| !members.is_empty());
    let each: Vec<Kind> = found
        .map(|(class, members)| Kind::of(*class, members, all_online))
        .collect();
    let pool = || Kind::of(Class::Pooled, &Vec::from_iter(&all), all_online);
    Kinds {
        pooled: (each.len() > 1).then(pool),
        each,
    }
}
