//! Plays rounds until every result is sharp enough, or the work allowed is spent.

use super::company::Company;
use super::incidents::Incidents;
use super::splitting::{Aim, Goal, Round, Splitter};
use super::sums::{Measure, Sums};
use crate::model::system::System;
use crate::numeric::Wide;
use crate::numeric::random::Random;
use serde::{Deserialize, Serialize};

/// Rounds that only teach a splitter where to spend its paths.
const PILOT_ROUNDS: u64 = 3;
/// The spread of fewer rounds than this is not trusted to end the work early.
const FEWEST_ROUNDS: u64 = 6;
/// With this many batches of rebuilds for each root, they need no forcing.
const COMMON_REPAIRS: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Effort {
    /// The relative standard error to reach.
    pub error: f64,
    /// What is spent in any case, and what may be. Work is in units of about a nanosecond, which are
    /// counted, so that a seed gives the same figures everywhere.
    pub least_work: f64,
    pub most_work: f64,
}

/// The results that are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Scope {
    Everything,
    /// Loss and repairs, but not unavailability.
    LossAndRepairs,
    Loss,
}

/// A splitter, and the sums that it supplies.
struct Source<'a> {
    splitter: Splitter<'a>,
    gives_block_loss: bool,
    gives_any_loss: bool,
    gives_repairs: bool,
    gives_unavailability: bool,
    incidents: Incidents<'a>,
    rounds: u64,
    /// The batches of rebuilds for each root, as a mean over the pilot rounds.
    pilot_batches: f64,
}

impl<'a> Source<'a> {
    fn new(
        system: &'a System,
        aim: Aim,
        blocks: f64,
        gives_any_loss: bool,
        random: &mut Random,
    ) -> Source<'a> {
        let has_company = gives_any_loss && system.groups_share_risks();
        let mut fork = || Random::new(random.bits(), 0);
        Source {
            splitter: Splitter::new(system, aim, blocks, has_company, fork()),
            gives_block_loss: aim == Aim::Loss && blocks == 1.0,
            gives_any_loss,
            gives_repairs: false,
            gives_unavailability: false,
            incidents: Incidents::new(has_company.then(|| Company::new(system, fork()))),
            rounds: 0,
            pilot_batches: 0.0,
        }
    }

    fn all(system: &'a System, scope: Scope, random: &mut Random) -> Vec<Source<'a>> {
        let mut sources = Vec::new();
        if system.can_lose() {
            // Errors spoil single blocks, so a group is then likelier to lose one than any given one.
            let blocks_differ = system.errors.is_any() && system.blocks_per_group > 1.0;
            if blocks_differ {
                sources.push(Source::new(
                    system,
                    Aim::Loss,
                    system.blocks_per_group,
                    true,
                    random,
                ));
            }
            sources.push(Source::new(system, Aim::Loss, 1.0, !blocks_differ, random));
        }
        let gives_unavailability = scope == Scope::Everything && system.can_be_unreadable();
        if gives_unavailability
            || (sources.is_empty() && scope != Scope::Loss && system.can_rebuild())
        {
            sources.push(Source {
                gives_unavailability,
                ..Source::new(system, Aim::Unreadable, 1.0, false, random)
            });
        }
        if let Some(last) = sources.last_mut() {
            last.gives_repairs = scope != Scope::Loss;
        }
        sources
    }

    fn work(&self) -> f64 {
        self.splitter.work + self.incidents.work()
    }

    fn repairs_are_common(&self) -> bool {
        self.pilot_batches >= COMMON_REPAIRS
    }

    /// Tells the splitter what each of its goals is worth: each result that it gives counts as 1.
    fn review(&mut self) {
        let totals = self.splitter.ledger.totals();
        let mut loss = Wide::ZERO;
        let mut incidents = Wide::ZERO;
        for (goal, &total) in &totals {
            if let Goal::Loss(breadth) = *goal {
                loss += total;
                incidents += total * self.incidents.share_of(breadth);
            }
        }
        let worth = |(&goal, &total): (&Goal, &Wide)| match goal {
            Goal::Loss(breadth) => Some((
                goal,
                Wide::ONE / loss + Wide::from(self.incidents.share_of(breadth)) / incidents,
            )),
            Goal::Unreadable => self.gives_unavailability.then(|| (goal, Wide::ONE / total)),
            Goal::Rebuilds => (self.gives_repairs && !self.repairs_are_common())
                .then(|| (goal, Wide::ONE / total)),
        };
        let worth = totals
            .iter()
            .filter(|(_, total)| !total.is_zero())
            .filter_map(worth)
            .collect();
        self.splitter.ledger.review(&worth);
    }

    fn play_round(&mut self, allowance: f64, random: &mut Random) -> Round {
        let round = self.splitter.round(allowance);
        // The first round's losses are too rough to say which breadths are worth counting.
        if self.rounds > 0 {
            self.incidents.count(&round, self.splitter.work, random);
        }
        self.rounds += 1;
        if self.rounds <= PILOT_ROUNDS {
            self.pilot_batches += round.plain_repairs.batches.to_f64() / PILOT_ROUNDS as f64;
        }
        if self.rounds <= PILOT_ROUNDS + FEWEST_ROUNDS || self.rounds.is_multiple_of(8) {
            self.review();
        }
        round
    }

    /// Whether it has played enough rounds after the pilots to give a margin.
    fn is_warm(&self) -> bool {
        self.rounds >= PILOT_ROUNDS + 2
    }

    /// For the round that was played last.
    fn add_to(&self, sums: &mut Sums, round: &Round, system: &System) {
        if self.gives_block_loss {
            sums.block.add(round, system, |loss| loss.weight);
        }
        if self.gives_any_loss {
            self.incidents.add_to(sums, round, system);
        }
        if self.gives_unavailability {
            sums.unreadable_hours
                .add(round.unreadable_hours, round.roots);
        }
        if self.gives_repairs {
            sums.dead_hours.add(round.dead_hours, round.roots);
            let repairs = if self.repairs_are_common() {
                round.plain_repairs
            } else {
                round.repairs
            };
            sums.rebuilds.add(repairs.rebuilds, round.roots);
            sums.needless.add(repairs.needless, round.roots);
            sums.transfers.add(repairs.transfers, round.roots);
        }
    }

    /// The share of the rounds that it needs which it has played.
    fn progress(&self, sums: &Sums, system: &System, effort: Effort) -> f64 {
        // Rebuilds that have not shown by now may be all but impossible, and are not waited for.
        let is_unseen = sums.transfers.moments.mean().is_zero();
        let is_given_up = is_unseen && self.splitter.work > 2.0 * effort.least_work;
        let gives_repairs = self.gives_repairs && system.can_rebuild() && !is_given_up;
        let measures: [(bool, &Measure); 5] = [
            (self.gives_block_loss, sums.block.total()),
            (self.gives_any_loss, sums.incidents.total()),
            (self.gives_unavailability, &sums.unreadable_hours),
            (gives_repairs, &sums.rebuilds),
            (gives_repairs, &sums.transfers),
        ];
        let given = measures.into_iter().filter(|(is_given, _)| *is_given);
        let errors = given.map(|(_, measure)| measure.moments.relative_error().unwrap_or(1.0));
        let sharpness = effort.error / errors.fold(0.0, f64::max);
        (sharpness * sharpness).min(self.rounds as f64 / (PILOT_ROUNDS + FEWEST_ROUNDS) as f64)
    }
}

/// One independent run. `watcher` is told the finished share and the sums after each round.
pub fn estimate(
    system: &System,
    scope: Scope,
    effort: Effort,
    mut random: Random,
    watcher: &mut dyn FnMut(f64, &Sums),
) -> Sums {
    let mut sums = Sums::default();
    // With the pilot rounds in, for something to show until every source is warm.
    let mut early = Sums::default();
    let mut sources = Source::all(system, scope, &mut random);
    let allowance = effort.most_work / (sources.len() as u64 * FEWEST_ROUNDS) as f64;
    let mut shown = 0.0_f64;
    loop {
        let work = sources.iter().map(Source::work).sum::<f64>();
        let spent = work / effort.most_work;
        let progress = |source: &Source| {
            source
                .progress(&sums, system, effort)
                .min(work / effort.least_work)
        };
        let least = sources.iter().map(progress).fold(1.0, f64::min);
        shown = shown.max(least.max(spent).min(1.0));
        let is_warm = sources.iter().all(Source::is_warm);
        watcher(shown, if is_warm { &sums } else { &early });
        // Two rounds of each are played whatever they cost, so that there is always a margin.
        let is_wanted =
            |source: &&mut Source| !source.is_warm() || (spent < 1.0 && progress(source) < 1.0);
        let wanted = sources.iter_mut().filter(is_wanted);
        // The sentence waits for the chance of any loss, so that warms up first.
        let turn = |source: &Source| {
            if source.gives_any_loss && !source.is_warm() {
                0.0
            } else {
                1.0 + source.work()
            }
        };
        let Some(source) = wanted.min_by(|a, b| turn(a).total_cmp(&turn(b))) else {
            return sums;
        };
        let round = source.play_round(allowance, &mut random);
        if source.rounds > PILOT_ROUNDS {
            source.add_to(&mut sums, &round, system);
        }
        if source.rounds > 1 && !is_warm {
            source.add_to(&mut early, &round, system);
        }
    }
}

/// Plays one block as chance would have it, and says whether failures lose it. The benchmark
/// measures the gain against this.
#[cfg(not(target_arch = "wasm32"))]
pub fn plain_run(system: &System, random: &mut Random) -> bool {
    use crate::model::system::rules::fate::Chance;
    use crate::model::system::rules::{Event, Group};
    let placement = crate::model::system::placement::Placement::draw(
        &system.layout,
        system.code.total(),
        random,
    );
    let random = Random::new(random.bits(), 0);
    let fate = &mut Chance { system, random };
    let mut group = Group::new(system, &placement.homes, 1.0, 0.0, fate);
    while !group.is_lost() {
        let (time, event) = group.next_event(fate);
        if event == Event::End {
            return false;
        }
        group.advance(time);
        group.apply(&event, fate);
    }
    true
}
