//! Tries one design against a link's targets, with the cheapest tests first.

use super::design::Design;
use super::rank::{Leader, Rank};
use super::request::{Request, SearchedPage};
use crate::link::Link;
use crate::model::system::{Cause, Effort, Sums, System, Target, USUAL_MARGIN, estimate};
use crate::numeric::Wide;
use crate::numeric::counting::chance_from_hazard;
use crate::numeric::stats::Estimate;
use crate::pages::system::answer::{Answer, HORIZON};
use crate::pages::system::facts::Facts;
use crate::pages::system::headline_run::{FIRST_STREAM, USUAL_WORK, random_for};
use crate::pages::system::scenario::Scenario;
use crate::quantity::{Kind, Quantity, ResultUnit};
use serde::{Deserialize, Serialize};

/// Repair may ask for this share of the bandwidth.
pub const MOST_LOAD: f64 = 0.5;
/// The work of reading a design's link, and of a run's own surveys.
const READING_WORK: f64 = 2e5;
const SURVEY_WORK: f64 = 3e6;
/// A rough estimate this many times over its target gets no closer look, however wide its interval.
/// Estimates of rare events are skewed: they often fall far short, and seldom far over.
const FAR_OVER: f64 = 3.0;

/// How closely a design is looked at.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Look {
    Rough,
    /// For one whose rough interval holds a target.
    Closer,
    /// With the random numbers of the design's own page, which no other look has used.
    Confirming,
}

impl Look {
    /// Its effort and its stream.
    fn effort(self) -> (Effort, u64) {
        let (margin, usual_work, most_work, stream) = match self {
            Look::Rough => (0.5, 2e7, 2e8, 8),
            Look::Closer => (0.15, 6e7, 4e8, 9),
            Look::Confirming => (USUAL_MARGIN, USUAL_WORK, 1.5e9, FIRST_STREAM),
        };
        let effort = Effort {
            margin,
            runs: 1,
            usual_work,
            most_work,
        };
        (effort, stream)
    }
}

/// What keeps a design from being chosen, in the order in which that is tested.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Obstacle {
    Layout,
    Capacity,
    Bandwidth,
    /// It is no better than one that meets the targets.
    Price,
    Loss,
    Availability,
}

/// What a block can be unavailable for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Access {
    Read,
    Write,
}

impl Access {
    /// The one that needs more fragments online, or reads if neither does.
    pub fn strictest(system: &System) -> Access {
        let quorums = system.quorums;
        match system.spare_for(quorums.write) < system.spare_for(quorums.read) {
            true => Access::Write,
            false => Access::Read,
        }
    }

    /// Reads, and writes if they stop sooner.
    pub fn all_of(system: &System) -> &'static [Access] {
        match Access::strictest(system) {
            Access::Read => &[Access::Read],
            Access::Write => &[Access::Read, Access::Write],
        }
    }

    fn target(self) -> Target {
        match self {
            Access::Read => Target::Unavailability,
            Access::Write => Target::WriteUnavailability,
        }
    }

    /// The share of time for which it stops.
    pub fn downtime(self, answer: &Answer) -> Quantity {
        match self {
            Access::Read => answer.unavailability(),
            Access::Write => answer.write_unavailability(),
        }
    }

    pub fn stopped(self) -> &'static str {
        match self {
            Access::Read => "unreadable",
            Access::Write => "unwritable",
        }
    }
}

/// A result in a form that can be sent.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Found {
    estimate: Estimate,
    kind: Kind,
}

impl Found {
    fn of(result: Quantity) -> Option<Found> {
        let margin = result.margin().filter(|_| !result.kind().is_bound());
        Some(Found {
            estimate: Estimate {
                value: result.value()?,
                margin: margin.unwrap_or_default(),
            },
            kind: result.kind(),
        })
    }

    pub fn value(self) -> f64 {
        self.estimate.value.to_f64()
    }

    pub fn result(self, unit: ResultUnit) -> Quantity {
        match self.estimate.margin.is_zero() {
            true => Quantity::new(self.kind, self.estimate.value, unit),
            false => Quantity::estimated(self.estimate, unit).taken_as(self.kind),
        }
    }

    pub fn result_if_any(found: Option<Found>, unit: ResultUnit) -> Quantity {
        let unknown = Quantity::without_value(Kind::Unknown, unit);
        found.map_or(unknown, |own| own.result(unit))
    }

    /// None if its interval holds the target.
    fn is_under(self, target: f64) -> Option<bool> {
        let Estimate { value, margin } = self.estimate;
        let target = Wide::from(target);
        (value + margin <= target || value - margin > target).then_some(value <= target)
    }
}

/// Each result is none if the trial ended before it, or did not see it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    pub design: Design,
    pub look: Look,
    pub obstacle: Option<Obstacle>,
    /// False where the obstacle is only that a target could not be shown to be met.
    pub is_clear: bool,
    /// True where bandwidth is shared and the simulation could not tell how much of it repair takes.
    pub is_load_unknown: bool,
    /// How many domains of each level can go. Empty if the design does not fit the layout.
    pub survives: Vec<usize>,
    pub loss: Option<Found>,
    /// For each [`Access`].
    downtime: [Option<Found>; 2],
    pub mbit: Option<Found>,
    pub cost: Option<Found>,
}

/// Takes one result from a trial.
pub type Pick = fn(&Trial) -> Option<Found>;

impl Trial {
    pub fn downtime(&self, access: Access) -> Option<Found> {
        self.downtime[access as usize]
    }

    /// The downtime that the target is about. Writes have theirs only where they stop sooner.
    pub fn unavailability(&self) -> Option<Found> {
        self.downtime(Access::Write).or(self.downtime(Access::Read))
    }

    pub fn loss_result(&self) -> Quantity {
        Found::result_if_any(self.loss, ResultUnit::Chance)
    }
}

/// The trial with the least of something, among some.
pub fn least<'a>(trials: impl Iterator<Item = &'a Trial>, of: Pick) -> Option<(&'a Trial, Found)> {
    let known = trials.filter_map(|trial| Some((trial, of(trial)?)));
    known.min_by(|a, b| a.1.value().total_cmp(&b.1.value()))
}

pub struct Judge<'a> {
    request: &'a Request,
    page: SearchedPage,
    link: Link,
    /// The link's own.
    pub own: Scenario,
    pub work: f64,
}

/// A chance of loss that a design is sure to have: that of one failure which it does not survive.
fn least_loss(scenario: &Scenario, facts: &Facts) -> f64 {
    let system = &scenario.system;
    let layout = &system.layout;
    // From the spread level down, every placement in an even layout has such a domain.
    let is_even = layout.tree.is_none() && layout.unit_kinds.is_empty();
    let fatal =
        (layout.spread..layout.counts.len()).filter(|&level| is_even && facts.data[level] == 0);
    let of_one = |level| {
        system.hazard_anywhere(Cause::Failure(level), system.horizon) / layout.domains(level) as f64
    };
    chance_from_hazard(fatal.map(of_one).sum::<f64>().into()).to_f64()
}

impl Judge<'_> {
    /// None if the page refuses the request's own link.
    pub fn new(request: &Request, page: SearchedPage) -> Option<Judge<'_>> {
        let link = request.link(&page);
        Some(Judge {
            own: (page.read)(&link)?,
            request,
            page,
            link,
            work: 0.0,
        })
    }

    pub fn rank(&self, trial: &Trial) -> Rank {
        let cost = trial.cost.map_or(0.0, Found::value);
        // Traffic that is not known wins no tie.
        let mbit = trial.mbit.map_or(f64::INFINITY, Found::value);
        Rank::new(trial.design, Design::of(&self.own.system), cost, mbit)
    }

    /// The best rank that a design can have.
    pub fn least_rank(&self, design: Design) -> Rank {
        let Scenario {
            system,
            amount,
            sizes,
            ..
        } = &self.own;
        let stored = amount * design.code.stored_per_byte();
        let raw = sizes
            .as_ref()
            .map_or(stored, |sizes| sizes.of(0..system.layout.units()));
        let prices = self.request.prices();
        let cost = prices.map_or(0.0, |prices| prices.of_storage(raw));
        Rank::new(design, Design::of(system), cost, 0.0)
    }

    fn run<'s>(&mut self, scenario: &'s Scenario, target: Target, look: Look) -> Answer<'s> {
        let (effort, stream) = look.effort();
        let random = random_for(target, self.request.seed, stream);
        let mut sums = Sums::default();
        if Target::all_of(&scenario.system).contains(&target) {
            sums = estimate(&scenario.system, target, effort, random, &mut |_, _| ());
            self.work += sums.work + SURVEY_WORK;
        }
        Answer::new(scenario, &[sums], true, effort.margin)
    }

    /// A result, and whether it is under a limit if that can be told.
    fn test(
        &mut self,
        scenario: &Scenario,
        (target, result): (Target, &dyn Fn(&Answer) -> Quantity),
        limit: f64,
        look: Look,
    ) -> (Option<Found>, Option<bool>) {
        let found = Found::of(result(&self.run(scenario, target, look)));
        let is_far_over = found.is_some_and(|own| own.value() > FAR_OVER * limit);
        match found.and_then(|own| own.is_under(limit)) {
            None if look == Look::Rough && !is_far_over => {
                self.test(scenario, (target, result), limit, Look::Closer)
            }
            verdict => (found, verdict),
        }
    }

    /// A design that does not beat `to_beat` is of no interest.
    pub fn try_out(&mut self, design: Design, to_beat: Option<Leader>, look: Look) -> Trial {
        let mut trial = Trial {
            design,
            look,
            obstacle: None,
            is_clear: true,
            is_load_unknown: false,
            survives: Vec::new(),
            loss: None,
            downtime: [None; 2],
            mbit: None,
            cost: None,
        };
        trial.obstacle = self.find_obstacle(&mut trial, to_beat, look).err();
        trial
    }

    /// Estimates whatever downtime no target has asked for.
    pub fn add_downtime(&mut self, trial: &mut Trial, look: Look) {
        let link = trial.design.put_in(&self.link, &self.page);
        let Some(scenario) = (self.page.read)(&link) else {
            return;
        };
        for &access in Access::all_of(&scenario.system) {
            if trial.downtime(access).is_none() {
                let answer = self.run(&scenario, access.target(), look);
                trial.downtime[access as usize] = Found::of(access.downtime(&answer));
            }
        }
    }

    fn find_obstacle(
        &mut self,
        trial: &mut Trial,
        to_beat: Option<Leader>,
        look: Look,
    ) -> Result<(), Obstacle> {
        let unless = |is_met: bool, obstacle| is_met.then_some(()).ok_or(obstacle);
        self.work += READING_WORK;
        let link = trial.design.put_in(&self.link, &self.page);
        let scenario = (self.page.read)(&link).ok_or(Obstacle::Layout)?;
        let facts = Facts::of(&scenario);
        trial.survives = facts.data.clone();
        let fits = facts
            .room
            .as_ref()
            .is_none_or(|room| scenario.amount <= room.usable);
        unless(fits, Obstacle::Capacity)?;
        let max_loss = self.request.targets.loss;
        unless(least_loss(&scenario, &facts) <= max_loss, Obstacle::Loss)?;

        let repairs = self.run(&scenario, Target::Repairs, look);
        trial.mbit = Found::of(repairs.repair_mbit());
        let cost = |prices| Found::of(repairs.cost_per_year(prices, facts.paid_bytes(&scenario)));
        trial.cost = self.request.prices().and_then(cost);
        let load = repairs.repair_load().map(Found::of);
        // Blocks may die before they are repaired, which the test of loss will show. Or no repair was seen.
        trial.is_load_unknown = load == Some(None);
        unless(
            load.flatten().is_none_or(|load| load.value() <= MOST_LOAD),
            Obstacle::Bandwidth,
        )?;
        unless(
            to_beat.is_none_or(|best| best.is_beaten_by(self.rank(trial))),
            Obstacle::Price,
        )?;

        let any_loss = |answer: &Answer| answer.any_loss(HORIZON);
        let (loss, is_met) = self.test(&scenario, (Target::AnyLoss, &any_loss), max_loss, look);
        trial.loss = loss;
        trial.is_clear = is_met.is_some();
        unless(is_met == Some(true), Obstacle::Loss)?;
        let Some(limit) = self.request.targets.unavailability else {
            return Ok(());
        };
        let access = Access::strictest(&scenario.system);
        let downtime = |answer: &Answer| access.downtime(answer);
        let (share, is_met) = self.test(&scenario, (access.target(), &downtime), limit, look);
        trial.downtime[access as usize] = share;
        trial.is_clear = is_met.is_some();
        unless(is_met == Some(true), Obstacle::Availability)
    }
}
