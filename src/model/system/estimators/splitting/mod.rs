//! Drives a group to loss, or to being unreadable, however rare that is.
//!
//! A group's state has a [`Rung`], by how much it lacks. Every *path* is played as chance would
//! have it. While a path rests on a rung, each blow that could raise it is noted with its hazard,
//! as a candidate. A sample of the candidates become paths in turn, each covering the time until
//! the group is back on the rung that it was struck on. When chance raises a path itself, that
//! path counts nothing until it is back, since the candidates have covered that.
//!
//! So every blow on the way to loss is forced and weighed, and the estimate has no bias, whatever
//! the laws of the clocks. The rungs and excursions are those of Villén-Altamirano and
//! Villén-Altamirano, "RESTART: a straightforward method for fast simulation of rare events". The
//! forcing is from Nicola, Shahabuddin and Nakayama, "Techniques for fast simulation of models of
//! highly dependable systems".

mod blows;
mod crowding;
mod delays;
mod guide;
pub mod history;
mod ledger;
mod outlook;
pub mod path;
mod pool;
pub mod repairs;
mod rungs;

pub use ledger::Goal;
pub use outlook::Aim;

use crate::model::system::rules::fate::{Chance, Fate};
use crate::model::system::rules::{Effect, Event, Group, ReadRisks};
use crate::model::system::{Cause, System};
use crate::numeric::Wide;
use crate::numeric::random::Random;
use blows::Blows;
use crowding::Crowding;
use guide::Guide;
use history::History;
use ledger::Ledger;
use outlook::View;
use path::{Breadth, Loss, Path, Root};
use pool::{Candidate, Pool, Stratum};
use repairs::Repairs;
use rungs::{Rung, Rungs};
use std::collections::BTreeMap;
use std::rc::Rc;

/// A long path looks for blows about this often each time that its age grows by a factor of e, and
/// at least once in this many events.
const LOOKS: f64 = 16.0;

/// One independent estimate of everything that a splitter measures.
#[derive(Default)]
pub struct Round {
    pub losses: Vec<Loss>,
    pub history: History,
    pub unreadable_hours: Wide,
    /// The time after the group is lost.
    pub dead_hours: Wide,
    pub repairs: Repairs,
    /// The same, as the plainly placed roots met them. This is the sharper where they are common.
    pub plain_repairs: Repairs,
    /// The paths that began at time 0.
    pub roots: usize,
}

/// Plays rounds, and learns from each where the next should spend its paths.
pub struct Splitter<'a> {
    system: &'a System,
    aim: Aim,
    /// How many of a group's blocks are followed.
    blocks: f64,
    /// Whether the other groups' losses will be counted, which needs each path's history.
    has_company: bool,
    fate: Chance<'a>,
    crowding: Crowding<'a>,
    rungs: Rungs,
    blows: Blows,
    guide: Guide,
    read_risks: ReadRisks,
    pub ledger: Ledger,
    pools: BTreeMap<Stratum, Pool<'a>>,
    /// The stratum whose paths are being played, or none for the roots.
    stratum: Option<Stratum>,
    round: Round,
    rounds: f64,
    /// The times that the aim has been reached in all of them, by weight.
    reached: Wide,
    /// About the nanoseconds spent so far, but the same on every machine.
    pub work: f64,
}

impl<'a> Splitter<'a> {
    pub fn new(
        system: &'a System,
        aim: Aim,
        blocks: f64,
        has_company: bool,
        random: Random,
    ) -> Self {
        let mut fate = Chance { system, random };
        Splitter {
            system,
            aim,
            blocks,
            has_company,
            crowding: Crowding::new(system),
            rungs: Rungs::new(blocks, &mut fate),
            fate,
            blows: Blows::new(system),
            guide: Guide::new(system, aim, blocks),
            read_risks: ReadRisks::default(),
            ledger: Ledger::default(),
            pools: BTreeMap::new(),
            stratum: None,
            round: Round::default(),
            rounds: 0.0,
            reached: Wide::ZERO,
            work: 0.0,
        }
    }

    /// Past `allowance` of work the round plays ever fewer paths, which costs accuracy alone.
    pub fn round(&mut self, allowance: f64) -> Round {
        let work_before = self.work;
        self.rounds += 1.0;
        let roots = self.play_roots();
        while let Some((stratum, pool)) = self.pools.pop_first() {
            let overrun = ((self.work - work_before) / allowance).max(1.0);
            let paths = self
                .ledger
                .paths_for(stratum, self.share_of(pool.promise()));
            let paths = paths / (overrun * overrun * overrun * overrun);
            self.play_pool(stratum, pool, paths);
        }
        let rewards: Vec<_> = roots
            .iter()
            .map(|root| (&root.drawn, root.reward.get()))
            .collect();
        self.crowding.learn(&rewards);
        std::mem::take(&mut self.round)
    }

    /// A chance of reaching the aim, as a share of all that is known so far.
    fn share_of(&self, chance: Wide) -> f64 {
        if self.reached.is_zero() {
            1.0
        } else {
            (chance * self.rounds / self.reached).to_f64()
        }
    }

    fn play_roots(&mut self) -> Vec<Rc<Root>> {
        let work_before = self.work;
        self.stratum = None;
        self.round.roots = self
            .ledger
            .roots(self.system)
            .max(self.crowding.fewest_draws());
        let mut roots = Vec::new();
        let offset = self.fate.random().unit();
        for number in 0..self.round.roots {
            let turn = (number as f64 + offset) / self.round.roots as f64;
            let root = Rc::new(Root {
                drawn: self.crowding.draw(turn, self.fate.random()),
                reward: Wide::ZERO.into(),
            });
            roots.push(root.clone());
            let weight = root.drawn.rarity / self.round.roots as f64;
            let homes = &root.drawn.placement.homes;
            let group = Group::new(self.system, homes, self.blocks, 0.0, &mut self.fate);
            self.work += 25.0 * group.cost() + self.crowding.cost();
            let path = Path {
                group,
                weight,
                root,
                breadth: Breadth::default(),
                latest: None,
            };
            let ended = self.play(path, None);
            self.round.dead_hours += weight * (self.system.horizon - ended);
        }
        let plain = roots.iter().filter(|root| root.drawn.is_plain).count();
        self.round.plain_repairs = self.round.plain_repairs.per(plain.max(1));
        self.ledger
            .charge(None, self.round.roots, self.work - work_before);
        roots
    }

    fn play_pool(&mut self, stratum: Stratum, pool: Pool<'a>, paths: f64) {
        let work_before = self.work;
        self.stratum = Some(stratum);
        self.ledger.open(stratum, &pool.inflows);
        let mut played = 0;
        for (candidate, copies) in pool.sample(paths, self.fate.random()) {
            played += copies;
            (0..copies).for_each(|_| self.play_candidate(&candidate, stratum));
        }
        self.ledger
            .charge(self.stratum, played, self.work - work_before);
    }

    fn play_candidate(&mut self, candidate: &Candidate<'a>, stratum: Stratum) {
        let (fraction, ratio) = candidate.promise.draw_moment(self.fate.random());
        let mut path = Path::clone(&candidate.parent);
        path.weight = candidate.weight * ratio;
        path.breadth = stratum.breadth;
        self.work += 8.0 * path.group.cost();
        let (time, event) = blows::strike(
            &path.group,
            candidate.blow,
            candidate.until,
            fraction,
            &mut self.fate,
        );
        path.group.advance(time);
        path.group.redraw(&mut self.fate);
        let effect = self.apply(&mut path, &event);
        if let Cause::Outage(level) = candidate.blow.cause {
            path.weight =
                path.weight * delays::prolong_outage(&mut path.group, level, self.fate.random());
        }
        // A shock may have raised it less than foreseen. The parent has covered that case.
        if self.rungs.of(&path.group) <= stratum.floor {
            return;
        }
        if path.group.is_lost() {
            self.count_loss(&path, Wide::ONE, candidate.blow.cause);
        } else {
            self.count_rebuilds(&path, effect);
            self.play(path, Some(stratum.floor));
        }
    }

    fn apply(&mut self, path: &mut Path, event: &Event) -> Effect {
        if self.has_company {
            path.latest = self.round.history.add(path.latest, &path.group, event);
        }
        self.work += path.group.cost();
        path.group.apply(event, &mut self.fate)
    }

    /// Plays a path until it is lost, back down on `floor` or at the horizon, and gives that time.
    fn play(&mut self, mut path: Path<'a>, floor: Option<Rung>) -> f64 {
        let born = path.group.now;
        let mut rung = self.rungs.of(&path.group);
        // The rung that chance has raised the path from, until it is back there.
        let mut raised_from = None;
        let mut events = 0.0;
        let is_plain = floor.is_none() && path.root.drawn.is_plain;
        let mut may_prolong =
            floor.is_some() && self.has_company && self.system.repair.is_exponential;
        loop {
            if may_prolong && !path.group.rebuilding.is_empty() {
                may_prolong = false;
                path.weight =
                    path.weight * delays::prolong_rebuilds(&mut path.group, self.fate.random());
            }
            let (time, event) = path.group.next_event(&mut self.fate);
            if raised_from.is_none() {
                self.count_time(&path, time);
                let looks = LOOKS.max(events / LOOKS);
                let share = looks * (time - path.group.now) / (time - born);
                self.look_for_blows(&path, rung, time, share.min(1.0));
            }
            if is_plain {
                self.round.plain_repairs.transfers +=
                    ((time - path.group.now) * path.group.traffic()).into();
            }
            events += 1.0;
            if event == Event::End {
                return time;
            }
            path.group.advance(time);
            if event == Event::Rebuilt {
                let risk = path.group.read_risk(&mut self.read_risks);
                if raised_from.is_none() {
                    self.count_loss(&path, risk, Cause::ReadError);
                }
                if !risk.is_zero() && self.fate.random().chance(risk.to_f64()) {
                    return time;
                }
            }
            let cause = path.group.cause_of(&event);
            let effect = self.apply(&mut path, &event);
            let before = std::mem::replace(&mut rung, self.rungs.of(&path.group));
            if cause.is_some() && rung > before {
                raised_from.get_or_insert(before);
            }
            if let Some(cause) = cause.filter(|_| path.group.is_lost()) {
                if raised_from.is_none() {
                    self.count_loss(&path, Wide::ONE, cause);
                }
                return time;
            }
            if raised_from.is_none() {
                self.count_rebuilds(&path, effect);
            }
            if is_plain {
                self.round.plain_repairs.count(effect, Wide::ONE);
            }
            raised_from.take_if(|from| rung <= *from);
            if floor.is_some_and(|floor| rung <= floor) {
                return time;
            }
        }
    }

    /// With chance `share`, notes each blow that could raise the path from its rung before `until`.
    fn look_for_blows(&mut self, path: &Path<'a>, rung: Rung, until: f64, share: f64) {
        let group = &path.group;
        if until <= group.now || (share < 1.0 && !self.fate.random().chance(share)) {
            return;
        }
        let mut parent = None;
        let view = View::of(group, self.aim);
        self.work += 6.0 * group.cost();
        for (blow, hazard) in self.blows.before(group, until) {
            if hazard.is_zero() || self.rungs.after(group, blow) <= rung {
                continue;
            }
            let breadth = if self.has_company {
                path.breadth
                    .after(blow.cause, blow.is_large, self.system)
                    .at(until, group)
            } else {
                path.breadth
            };
            let candidate = Candidate {
                parent: parent.get_or_insert_with(|| Rc::new(path.clone())).clone(),
                until,
                blow,
                weight: path.weight * hazard / share,
                promise: self.guide.promise(&view, blow, until),
            };
            let stratum = Stratum::new(rung, group, blow, breadth);
            let pool = self
                .pools
                .entry(stratum)
                .or_insert_with(|| Pool::new(self.ledger.paths_for(stratum, 1.0)));
            pool.add(candidate, self.stratum, self.fate.random());
            self.work += 600.0;
        }
    }

    fn count_time(&mut self, path: &Path, until: f64) {
        let hours = path.weight * (until - path.group.now);
        self.round.repairs.transfers += hours * path.group.traffic();
        if self.aim == Aim::Unreadable && path.group.is_unreadable() {
            self.round.unreadable_hours += hours;
            self.reached += path.weight;
            path.root.reward.update(|reward| reward + hours);
            self.ledger.reward(self.stratum, Goal::Unreadable, hours);
        }
    }

    fn count_rebuilds(&mut self, path: &Path, effect: Effect) {
        self.round.repairs.count(effect, path.weight);
        if effect.rebuilds > 0 {
            let rebuilds = path.weight * effect.rebuilds as f64;
            self.ledger.reward(self.stratum, Goal::Rebuilds, rebuilds);
        }
    }

    fn count_loss(&mut self, path: &Path, chance: Wide, cause: Cause) {
        if self.aim == Aim::Loss && !chance.is_zero() {
            let loss = Loss::of(path, chance, cause);
            self.ledger
                .reward(self.stratum, Goal::Loss(loss.breadth), loss.weight);
            path.root.reward.update(|reward| reward + loss.weight);
            self.reached += loss.weight;
            self.round.losses.push(loss);
        }
    }
}
