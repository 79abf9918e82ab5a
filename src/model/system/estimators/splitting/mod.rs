//! Drives one group to loss, to being unreadable or to repair, however rare that is.
//!
//! A *main trial* plays the group from time 0. An event that adds to its damage is a *jump*, and
//! begins an *excursion* that lasts until that damage is mended. *Retrials* are launched from each
//! trial at the hazard of each jump, and play one excursion each. When chance makes a trial jump by
//! itself, it keeps for that excursion only the share of its weight that the retrials leave.
//!
//! So the estimate holds whatever the laws of the clocks. The trials and retrials are those
//! of Villén-Altamirano and Villén-Altamirano, "RESTART: a straightforward method for fast
//! simulation of rare events". Launching them from the hazard is forcing, as in Nicola, Shahabuddin
//! and Nakayama, "Techniques for fast simulation of models of highly dependable systems".

mod absences;
mod crowding;
mod excursions;
mod importance;
mod jumps;
mod lengths;
mod looks;
mod offers;
mod passage;
mod rates;
mod retrials;
mod rewards;
mod strata;
mod trials;
mod view;

pub use strata::Needs;

use super::clumps::{Clumps, Span};
use super::round::Round;
use crate::model::system::System;
use crate::model::system::rules::{Chance, Group, ReadRisks};
use crate::numeric::Wide;
use crate::numeric::moments::Moments;
use crate::numeric::random::Random;
use absences::Absences;
use crowding::Crowding;
use excursions::{Excursion, Trial};
use importance::Importance;
use jumps::Jumps;
use strata::{Reward, Strata};
use view::View;

/// A system is restless if this many events pass while a gap is open.
const RESTLESS: f64 = 10.0;
/// A round has at least the work of this many main trials, and in a long run up to the second.
const ROUND_IN_MAIN_TRIALS: [f64; 2] = [1.5, 10.0];
/// However little a placement promises, it is played with this chance.
const LEAST_PLAYED: f64 = 0.05;

/// What a splitter measures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    Loss,
    Unreadable,
    Repairs,
}

/// Plays rounds, and learns from each where the next should spend its work.
pub struct Splitter<'a> {
    system: &'a System,
    goal: Goal,
    /// How many of a group's blocks are followed.
    blocks: f64,
    hours_per_event: f64,
    hours_per_failure: f64,
    /// Whether many events pass while a gap is open.
    is_restless: bool,
    fate: Chance<'a>,
    crowding: Crowding<'a>,
    /// Each placement's rarity times its importance.
    placement_scores: Moments,
    jumps: Jumps<'a>,
    importance: Importance<'a>,
    read_risks: ReadRisks,
    /// None where no other group's loss matters, or none shares a risk with this one.
    clumps: Option<Clumps<'a>>,
    strata: Strata,
    /// Of the trial being played, and of those that it descends from.
    excursions: Vec<Excursion>,
    round: Round,
    rounds: f64,
    /// About the nanoseconds spent so far, but the same on every machine.
    pub work: f64,
    /// The work at which the round began, and how much it may take before retrials are thinned.
    round_began: f64,
    allowance: f64,
    /// The work at which a round is broken off.
    pub limit: f64,
}

impl<'a> Splitter<'a> {
    /// With a `span`, a loss is shared with the other groups that are lost within it.
    pub fn new(
        system: &'a System,
        goal: Goal,
        blocks: f64,
        span: Option<Span>,
        mut random: Random,
    ) -> Splitter<'a> {
        let of_clumps = Random::new(random.bits(), 0);
        let span = span.filter(|_| system.groups_share_risks());
        let mut fate = Chance { system, random };
        let jumps = Jumps::new(system, Absences::new(goal, &mut fate));
        let hours_per_event = system.horizon / system.events_per_group();
        Splitter {
            system,
            goal,
            blocks,
            hours_per_event,
            hours_per_failure: 1.0 / system.failure_rate(),
            is_restless: system.exposure() > RESTLESS * hours_per_event,
            fate,
            crowding: Crowding::new(system),
            placement_scores: Moments::default(),
            importance: Importance::new(system, goal, blocks, &jumps),
            jumps,
            read_risks: ReadRisks::default(),
            clumps: span.map(|span| Clumps::new(system, span, of_clumps)),
            strata: Strata::default(),
            excursions: Vec::new(),
            round: Round::default(),
            rounds: 0.0,
            work: 0.0,
            round_began: 0.0,
            allowance: 0.0,
            limit: f64::INFINITY,
        }
    }

    /// Plays one independent estimate of about some work, or more if one main trial takes more than
    /// its share. `needs` says how much each of the goal's two results needs sharpening. None if
    /// the limit cut it short.
    pub fn round(&mut self, work: f64, needs: Needs) -> Option<Round> {
        let [least, most] =
            ROUND_IN_MAIN_TRIALS.map(|trials| trials * self.strata.main_cost().unwrap_or(0.0));
        let work = work.max((self.work / 20.0).clamp(least, most));
        self.round_began = self.work;
        if self.rounds > 0.0 {
            // The first rounds are the roughest, so each counts as the square of its number.
            let memory = (self.rounds / (self.rounds + 1.0)).powi(2);
            self.strata.plan(work, needs, memory, &mut self.fate.random);
            self.work += 150.0 * self.strata.all.len() as f64;
        }
        if let Some(clumps) = &mut self.clumps {
            clumps.begin_round();
        }
        self.rounds += 1.0;
        self.allowance = work * (1.0 + self.strata.memory());
        let trials = self.strata.main.planned.round().max(1.0);
        let offset = self.fate.random.unit();
        for number in 0..trials as usize {
            self.strata.progress = (number + 1) as f64 / trials;
            self.play_main_trial((number as f64 + offset) / trials, trials);
        }
        self.crowding.adapt();
        self.round.main_trials = trials as u64;
        Some(std::mem::take(&mut self.round)).filter(|_| self.work <= self.limit)
    }

    /// The share of the results that may come in ways which have not been seen yet.
    pub fn doubt(&self) -> f64 {
        self.strata.doubt()
    }

    /// `turn` is uniform from 0 to 1, and evenly spaced over a round's trials.
    fn play_main_trial(&mut self, turn: f64, trials: f64) {
        let drawn = self.crowding.draw(turn, &mut self.fate.random);
        let homes = &drawn.placement.homes;
        let mut group = Group::new(self.system, homes, self.blocks, 0.0, &mut self.fate);
        group.work += self.crowding.cost();
        if let Some(clumps) = &mut self.clumps {
            clumps.begin_trial(drawn.placement.clone());
        }
        let chance = self.chance_to_play(&group, drawn.rarity);
        if !self.fate.random.chance(chance) {
            self.work += group.work;
            return self.strata.main.record(
                Reward::default(),
                -self.strata.main.usual,
                group.work,
                1.0,
            );
        }
        let weight = drawn.rarity / (trials * chance);
        self.excursions.push(Excursion::main(weight));
        self.innermost().surprise = -self.strata.main.usual;
        let trial = Trial {
            base: 0,
            score: None,
            survival: 1.0,
        };
        let ended = self.play(&mut group, trial, None);
        self.round.dead_hours += weight * (self.system.horizon - group.now);
        self.crowding.credit(&drawn, ended.reward[0]);
        self.strata
            .main
            .record(ended.reward, ended.surprise, group.work, 1.0);
    }

    /// Drawing a placement is far cheaper than playing it, so those that promise little are mostly
    /// passed over.
    fn chance_to_play(&mut self, group: &Group, rarity: Wide) -> f64 {
        if !self.crowding.has_tilts() {
            return 1.0;
        }
        let view = View::of(group, &self.jumps, self.goal);
        let guess = self.importance.of_state(&view, 0.0, false);
        let score = rarity * Wide::from_log10(guess * std::f64::consts::LOG10_E);
        self.placement_scores.add(score);
        let relative = score / self.placement_scores.mean();
        (relative.to_f64() / 2.0).clamp(LEAST_PLAYED, 1.0)
    }
}
