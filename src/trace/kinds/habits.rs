//! How one node comes and goes, apart from the incidents that it shared.

use crate::trace::absences::{Absence, End};
use crate::trace::{Node, Trace};
use crate::units::DAY;
use std::f64::consts::{PI, TAU};
use std::ops::Range;

/// A node keeps to a day if its daily swing is this share of that of one fixed period a day.
const LEAST_REGULARITY: f64 = 0.6;
/// Rayleigh's statistic, which sessions at random hours pass about once in 400 nodes.
const LEAST_RAYLEIGH: f64 = 6.0;

#[derive(Clone, Copy, Default)]
pub struct Habits {
    /// The hours for which it was observed, from when it first came online until it left for good.
    pub life: f64,
    /// The hours of its life that it was away on its own.
    pub away: f64,
    /// Of those, the hours in the first half of its life.
    pub away_early: f64,
    /// The number of those absences, and the sum of their squares.
    pub absences: f64,
    pub squares: f64,
    /// Whether it left for good on its own.
    pub is_gone: bool,
    /// The hours of its life in which leaving for good could have been told from an absence.
    pub exposure: f64,
    /// The middle of its hours online as an angle of the day, if it keeps to the same hours.
    pub phase: Option<f64>,
}

impl Habits {
    /// The share of its life that it would have been online, but for incidents.
    pub fn online_share(&self) -> f64 {
        (1.0 - self.away / self.life).clamp(0.0, 1.0)
    }
}

/// When a node first came online.
fn arrival(node: &Node) -> f64 {
    node.online
        .first()
        .map_or(f64::INFINITY, |session| session.start)
}

fn hours_watched(node: &Node, until: f64) -> f64 {
    let from = arrival(node);
    let before = |watch: &Range<f64>| (watch.end.min(until) - watch.start.max(from)).max(0.0);
    node.watched.iter().map(before).sum()
}

/// The phase of the 24-hour harmonic of a node's time online, if that is strong and no accident.
fn phase(node: &Node, habits: &Habits) -> Option<f64> {
    let speed = TAU / DAY;
    let (mut cosines, mut sines, mut squares) = (0.0, 0.0, 0.0);
    for session in &node.online {
        // The integral of e^(i·speed·t) over the session.
        let length = 2.0 * libm::sin(speed * (session.end - session.start) / 2.0) / speed;
        let (sine, cosine) = libm::sincos(speed * (session.start + session.end) / 2.0);
        cosines += length * cosine;
        sines += length * sine;
        squares += length * length;
    }
    let swing = libm::hypot(cosines, sines);
    let fixed_swing = habits.life * libm::sin(PI * habits.online_share()) / PI;
    let is_daily =
        swing > LEAST_REGULARITY * fixed_swing && swing * swing > LEAST_RAYLEIGH * squares;
    is_daily.then(|| libm::atan2(sines, cosines))
}

/// Each node's habits. `shared` tells the absences that belong to an incident, and `patience` is
/// that of [`Absences`](crate::trace::absences::Absences).
pub fn of(trace: &Trace, absences: &[Absence], shared: &[bool], patience: f64) -> Vec<Habits> {
    let last_seen = |node: &Node| node.watched.last().map_or(0.0, |watch| watch.end);
    let mut ends: Vec<f64> = trace.nodes.iter().map(last_seen).collect();
    let mut told_until: Vec<f64> = ends.iter().map(|end| end - patience).collect();
    for absence in absences.iter().filter(|one| one.end == End::ForGood) {
        ends[absence.node] = absence.period.start;
        told_until[absence.node] = absence.period.start;
    }
    let mut all = vec![Habits::default(); trace.nodes.len()];
    let alone = absences.iter().zip(shared).filter(|(_, shared)| !**shared);
    for (absence, _) in alone {
        let habits = &mut all[absence.node];
        if absence.end == End::ForGood {
            habits.is_gone = true;
            continue;
        }
        let middle = (arrival(&trace.nodes[absence.node]) + ends[absence.node]) / 2.0;
        let length = absence.length();
        habits.away += length;
        habits.away_early += (middle - absence.period.start).clamp(0.0, length);
        habits.absences += f64::from(length > 0.0);
        habits.squares += length * length;
    }
    for (index, (habits, node)) in all.iter_mut().zip(&trace.nodes).enumerate() {
        habits.life = hours_watched(node, ends[index]);
        habits.exposure = hours_watched(node, told_until[index]);
        habits.phase = phase(node, habits);
    }
    // A node that was never online could hold nothing.
    all.retain(|habits| habits.life > 0.0);
    all
}
