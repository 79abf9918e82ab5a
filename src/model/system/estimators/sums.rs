//! What the rounds add up to, and the estimates that follow from it.

use super::splitting::Round;
use super::splitting::path::Loss;
use super::width::Width;
use crate::model::system::{Cause, System};
use crate::numeric::Wide;
use crate::numeric::counting::{chance_from_hazard, hazard_of};
use crate::numeric::moments::Moments;
use crate::numeric::stats::Estimate;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::ops::AddAssign;

/// Loss is counted by this many times, half an octave apart. The last is the horizon.
pub const TIMES: usize = 15;
/// If more than this share of the incidents is only bounded, so is the chance of any loss.
const MOST_BOUNDED: f64 = 0.02;
/// Where roots are fewer than this allows for, each is long and has seen a great deal.
const MOST_UNSEEN: f64 = 0.02;

pub fn time_of(index: usize, horizon: f64) -> f64 {
    horizon * libm::exp2((index as f64 - (TIMES - 1) as f64) / 2.0)
}

/// The first of the [`TIMES`] that is no earlier than a time.
pub(super) fn time_index(time: f64, horizon: f64) -> usize {
    let steps_back = (2.0 * libm::log2(horizon / time)) as usize;
    (TIMES - 1).saturating_sub(steps_back)
}

/// One value from each round.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Measure {
    pub moments: Moments,
    roots: u64,
}

impl Measure {
    pub(super) fn add(&mut self, value: Wide, roots: usize) {
        self.moments.add(value);
        self.roots += roots as u64;
    }

    /// None until two rounds are in and one has seen something.
    fn estimate(&self) -> Option<Estimate> {
        // What befalls fewer than 3 in all the roots may not have shown yet in their spread.
        let unseen = (3.0 / self.roots as f64).min(MOST_UNSEEN);
        let value = self.moments.mean();
        Some(Estimate {
            value,
            margin: value * (self.moments.relative_margin()? + unseen),
        })
    }
}

impl AddAssign for Measure {
    fn add_assign(&mut self, other: Measure) {
        self.moments += other.moments;
        self.roots += other.roots;
    }
}

/// A chance of loss, by each of the [`TIMES`] and by cause.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Losses {
    pub(super) by_time: [Measure; TIMES],
    pub(super) by_cause: BTreeMap<Cause, Measure>,
}

impl Losses {
    pub(super) fn add(&mut self, round: &Round, system: &System, weight: impl Fn(&Loss) -> Wide) {
        // Every cause gets a value in every round, if only 0.
        let failures = (0..system.risks.len()).map(Cause::Failure);
        let shocks = (0..system.shocks.len()).map(Cause::Shock);
        let causes = failures
            .chain(shocks)
            .chain([Cause::Corruption, Cause::ReadError]);
        let mut by_cause: BTreeMap<_, _> = causes.map(|cause| (cause, Wide::ZERO)).collect();
        let mut by_time = [Wide::ZERO; TIMES];
        for loss in &round.losses {
            by_time[time_index(loss.time, system.horizon)] += weight(loss);
            *by_cause.entry(loss.cause).or_default() += weight(loss);
        }
        let mut so_far = Wide::ZERO;
        for (sum, part) in self.by_time.iter_mut().zip(by_time) {
            so_far += part;
            sum.add(so_far, round.roots);
        }
        for (cause, part) in by_cause {
            self.by_cause
                .entry(cause)
                .or_default()
                .add(part, round.roots);
        }
    }

    pub(super) fn total(&self) -> &Measure {
        &self.by_time[TIMES - 1]
    }

    /// Each cause that has been seen, with its part of the chance.
    pub fn causes(&self) -> Vec<(Cause, Estimate)> {
        let causes = self.by_cause.iter();
        causes
            .filter_map(|(&cause, part)| Some((cause, part.estimate()?)))
            .collect()
    }

    /// One cause's part of the chance, if it has been seen.
    pub fn part_of(&self, cause: Cause) -> Option<Estimate> {
        self.by_cause.get(&cause)?.estimate()
    }

    pub fn share_of(&self, part: Estimate) -> f64 {
        (part.value / self.total().moments.mean()).to_f64()
    }

    /// Each cause that has been seen, with its share.
    pub fn shares(&self) -> Vec<(Cause, f64)> {
        let share = |(cause, part)| (cause, self.share_of(part));
        self.causes().into_iter().map(share).collect()
    }
}

impl AddAssign<&Losses> for Losses {
    fn add_assign(&mut self, other: &Losses) {
        self.by_time
            .iter_mut()
            .zip(other.by_time)
            .for_each(|(own, other)| *own += other);
        for (&cause, &part) in &other.by_cause {
            *self.by_cause.entry(cause).or_default() += part;
        }
    }
}

/// The sums of independent runs add up. Each estimate is none while it has not been seen.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sums {
    /// Of one block.
    pub block: Losses,
    /// Of any block of one group.
    pub(super) group: Losses,
    /// The same, with each loss divided by the number of groups lost with it.
    pub incidents: Losses,
    /// The incidents, each times its window.
    pub(super) windows: Measure,
    /// The incidents whose count of groups was given up.
    pub(super) bounded: Measure,
    /// The incidents by each time, summed over all rounds, for each widest event that led to them.
    pub(super) by_width: BTreeMap<Width, [Wide; TIMES]>,
    pub(super) unreadable_hours: Measure,
    pub(super) dead_hours: Measure,
    pub(super) rebuilds: Measure,
    pub(super) needless: Measure,
    pub(super) transfers: Measure,
}

impl AddAssign<&Sums> for Sums {
    fn add_assign(&mut self, other: &Sums) {
        self.block += &other.block;
        self.group += &other.group;
        self.incidents += &other.incidents;
        self.windows += other.windows;
        self.bounded += other.bounded;
        for (&width, sums) in &other.by_width {
            let own = self.by_width.entry(width).or_default();
            own.iter_mut()
                .zip(sums)
                .for_each(|(own, &other)| *own += other);
        }
        self.unreadable_hours += other.unreadable_hours;
        self.dead_hours += other.dead_hours;
        self.rebuilds += other.rebuilds;
        self.needless += other.needless;
        self.transfers += other.transfers;
    }
}

/// Exactly 0 if a thing cannot happen.
fn if_possible(is_possible: bool, estimate: Option<Estimate>) -> Option<Estimate> {
    if is_possible {
        estimate
    } else {
        Some(Estimate::ZERO)
    }
}

impl Sums {
    /// The chance that one block is lost by one of the [`TIMES`].
    pub fn block_loss(&self, system: &System, time: usize) -> Option<Estimate> {
        let estimate = self.block.by_time[time].estimate();
        if_possible(system.can_lose(), estimate.map(Estimate::at_most_one))
    }

    fn share_of_incidents(&self, part: &Measure) -> f64 {
        (part.moments.mean() / self.incidents.total().moments.mean()).to_f64()
    }

    /// The widest kind of event behind most incidents, whether or not it dealt the last blow.
    pub fn usual_wide_cause(&self, system: &System) -> Option<Cause> {
        let total = self.incidents.total().moments;
        let is_usual =
            |sums: &[Wide; TIMES]| sums[TIMES - 1] > total.mean() * (total.count as f64 / 2.0);
        let (width, _) = self.by_width.iter().find(|(_, sums)| is_usual(sums))?;
        Some(width.cause(system))
    }

    pub fn any_loss_is_bound(&self) -> bool {
        self.share_of_incidents(&self.bounded) > MOST_BOUNDED
    }

    /// The incidents for each group. However many groups go uncounted, there cannot be more incidents
    /// than wide events to cause them.
    fn capped_incidents(&self, system: &System, time: usize) -> Option<Estimate> {
        let all = self.incidents.by_time[time].estimate()?;
        if !self.any_loss_is_bound() {
            return Some(all);
        }
        let mut uncapped = all.value;
        let mut caps = Wide::ZERO;
        for (width, sums) in &self.by_width {
            let cap = Wide::from(
                width.hazard(system, time_of(time, system.horizon)) / system.group_count(),
            );
            let part = sums[time] / self.bounded.moments.count as f64;
            if part > cap {
                uncapped = (uncapped - part).max(Wide::ZERO);
                caps += cap;
            }
        }
        Some(Estimate {
            value: uncapped + caps,
            margin: uncapped * all.relative_margin(),
        })
    }

    /// The chance that anything is lost by one of the [`TIMES`].
    pub fn any_loss(&self, system: &System, time: usize) -> Option<Estimate> {
        if !system.can_lose() {
            return Some(Estimate::ZERO);
        }
        let incidents = self.capped_incidents(system, time)?;
        let one_group = self.group.by_time[time].estimate()?.value;
        let alone = system.group_count() * (incidents.value / one_group).to_f64();
        // Losses in one window were counted together. Separate windows are independent.
        let window = self.share_of_incidents(&self.windows) / time_of(time, system.horizon);
        let window = window.min(1.0);
        let chance = |factor: f64| {
            let hazard = hazard_of((one_group * factor).min(Wide::ONE));
            if window == 0.0 {
                return chance_from_hazard(hazard * alone);
            }
            let in_window = (chance_from_hazard(hazard * window) * alone).min(Wide::ONE);
            chance_from_hazard(hazard_of(in_window) / window)
        };
        let value = chance(1.0);
        let spread = incidents.relative_margin();
        let above = chance(1.0 + spread) - value;
        let below = value - chance((1.0 - spread).max(0.0));
        Some(Estimate {
            value,
            // Even a near certainty is an estimate.
            margin: above.max(below).max(value * 1e-9),
        })
    }

    /// The share of the data that goes when anything does.
    pub fn loss_size(&self, system: &System) -> Option<Estimate> {
        let any = self
            .any_loss(system, TIMES - 1)
            .filter(|any| !any.value.is_zero())?;
        Some(self.block_loss(system, TIMES - 1)?.over(any).at_most_one())
    }

    /// The hours before a block is lost. None if they are too few to tell from their margin.
    pub fn hours_alive(&self, system: &System) -> Option<Estimate> {
        let dead = self.dead_hours.estimate().unwrap_or(Estimate::ZERO);
        let alive = Estimate {
            value: Wide::from(system.horizon) - dead.value,
            margin: dead.margin,
        };
        (alive.value > alive.margin).then_some(alive)
    }

    /// A measure for each hour before the block is lost.
    fn per_hour(&self, measure: &Measure, system: &System) -> Option<Estimate> {
        Some(measure.estimate()?.over(self.hours_alive(system)?))
    }

    pub fn unavailability(&self, system: &System) -> Option<Estimate> {
        let estimate = self.per_hour(&self.unreadable_hours, system);
        if_possible(
            system.can_be_unreadable(),
            estimate.map(Estimate::at_most_one),
        )
    }

    /// The fragment rebuilds begun for each block and hour.
    pub fn rebuild_rate(&self, system: &System) -> Option<Estimate> {
        if_possible(system.can_rebuild(), self.per_hour(&self.rebuilds, system))
    }

    /// The fragments moved for each block and hour.
    pub fn transfer_rate(&self, system: &System) -> Option<Estimate> {
        if_possible(system.can_rebuild(), self.per_hour(&self.transfers, system))
    }

    /// The share of rebuilds that were for fragments which still existed.
    pub fn needless_share(&self, system: &System) -> Option<Estimate> {
        let share = || {
            Some(
                self.needless
                    .estimate()?
                    .over(self.rebuilds.estimate()?)
                    .at_most_one(),
            )
        };
        if_possible(
            system.can_rebuild() && system.outages_can_time_out(),
            share(),
        )
    }
}
