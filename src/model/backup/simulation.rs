//! The hourly simulation of section 3.
//!
//! Presence is known 64 rounds ahead, so each owner counts its partners for a whole epoch at once
//! and is visited only in the rounds in which it has something to do.

use super::counter::Counter;
use super::market::{Market, Seeker};
use super::population::{EPOCH, Population};
use super::{CATEGORIES, Churn, OBSERVERS, Protocol};
use crate::numeric::random::Random;
use serde::{Deserialize, Serialize};

/// The totals so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Totals {
    pub rounds: u32,
    /// These three are by age category.
    pub repairs: [u64; 4],
    pub losses: [u64; 4],
    pub peer_rounds: [u64; 4],
    pub observer_repairs: [u64; 5],
    /// The peers whose archive is not fully uploaded at present.
    pub uploading: u64,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// New, or just lost. Its upload counts as a repair.
    Unsaved,
    Uploading,
    Saved,
}

#[derive(Clone)]
struct Archive {
    stage: Stage,
    partners: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Upload,
    Repair,
    Lose,
}

/// Archives are numbered with the observers' first, then the peers'.
const FIRST_PEER: usize = OBSERVERS.len();

pub struct Simulation<'a> {
    protocol: Protocol,
    population: Population<'a>,
    market: Market,
    archives: Vec<Archive>,
    /// The peers' draws and the observers', apart so that observers disturb nothing.
    randoms: [Random; 2],
    /// For each round of the epoch, the archives with something to do.
    agenda: Vec<Vec<u32>>,
    pub totals: Totals,
}

impl<'a> Simulation<'a> {
    pub fn new(churn: &'a Churn, protocol: Protocol, seed: u64) -> Simulation<'a> {
        Simulation {
            protocol,
            population: Population::new(churn, protocol.grace, Random::new(seed, 0)),
            market: Market::default(),
            archives: Vec::new(),
            randoms: [Random::new(seed, 1), Random::new(seed, 2)],
            agenda: vec![Vec::new(); EPOCH as usize],
            totals: Totals::default(),
        }
    }

    /// Candidates drawn so far, which measures the work that repairs have taken.
    pub fn draws(&self) -> u64 {
        self.market.draws
    }

    /// The rounds of this epoch in which an archive's owner is alive, and in which it is online.
    fn presence(&self, archive: usize) -> (u64, u64) {
        archive.checked_sub(FIRST_PEER).map_or((!0, !0), |peer| {
            (self.population.alive[peer], self.population.online[peer])
        })
    }

    /// The rules, for one archive in one round, by plain counting.
    fn action(&self, archive: usize, bit: u32) -> Option<Action> {
        let Archive { stage, partners } = &self.archives[archive];
        let protocol = &self.protocol;
        let peers = &self.population;
        let count = |words: &[u64]| {
            partners
                .iter()
                .filter(|&&partner| words[partner as usize] >> bit & 1 == 1)
                .count()
        };
        let (alive, online) = self.presence(archive);
        let alive = alive >> bit & 1 == 1;
        let online = online >> bit & 1 == 1;
        if *stage != Stage::Saved || !alive {
            return online.then_some(Action::Upload);
        }
        let reachable = count(&peers.online) >= protocol.data;
        if !reachable && count(&peers.alive) < protocol.data {
            Some(Action::Lose)
        } else if !online || count(&peers.trusted) >= protocol.threshold() {
            None
        } else if !reachable {
            protocol.lost_when_unreachable.then_some(Action::Lose)
        } else {
            (protocol.drops_offline || count(&peers.retained) < protocol.total())
                .then_some(Action::Repair)
        }
    }

    /// The rounds of this epoch in which [`Self::action`] has something to do, all found at once.
    fn active_rounds(&self, archive: usize) -> u64 {
        let Archive { stage, partners } = &self.archives[archive];
        let protocol = &self.protocol;
        let peers = &self.population;
        let (alive, online) = self.presence(archive);
        if *stage != Stage::Saved {
            return online;
        }
        let present = Counter::of(partners, &peers.online);
        let unreachable = alive & present.below(protocol.data);
        let mut due = online & present.below(protocol.threshold());
        let narrowed = |rounds: u64, words: &[u64], limit: usize| {
            if rounds == 0 {
                0
            } else {
                rounds & Counter::of(partners, words).below(limit)
            }
        };
        if protocol.grace > 0 {
            due = narrowed(due, &peers.trusted, protocol.threshold());
        }
        let repairs = if protocol.drops_offline {
            due & !unreachable
        } else {
            narrowed(due & !unreachable, &peers.retained, protocol.total())
        };
        repairs
            | narrowed(unreachable, &peers.alive, protocol.data)
            | if protocol.lost_when_unreachable {
                due & unreachable
            } else {
                0
            }
    }

    fn schedule(&mut self, archive: usize, first_bit: u32) {
        let rounds = self.active_rounds(archive) & u64::MAX.checked_shl(first_bit).unwrap_or(0);
        if rounds != 0 {
            self.agenda[rounds.trailing_zeros() as usize].push(archive as u32);
        }
    }

    #[inline(never)]
    fn begin_epoch(&mut self) {
        let retained = &self.population.retained;
        for archive in &mut self.archives {
            archive
                .partners
                .retain(|&partner| retained[partner as usize] >> (EPOCH - 1) == 1);
        }
        self.population.forget_departed();
        self.population.draw_epoch(self.totals.rounds);
        self.market.grow_to(self.population.len());
        self.archives.resize(
            FIRST_PEER + self.population.len(),
            Archive {
                stage: Stage::Unsaved,
                partners: Vec::new(),
            },
        );
        (0..self.archives.len()).for_each(|archive| self.schedule(archive, 0));
    }

    /// Gives up the partners for which `keep` has no bit in this round.
    fn drop_partners(
        &mut self,
        archive: usize,
        keep: Option<for<'p> fn(&'p Population) -> &'p [u64]>,
    ) {
        let round = self.totals.rounds;
        let words = keep.map(|keep| keep(&self.population));
        self.archives[archive].partners.retain(|&partner| {
            let kept =
                words.is_some_and(|words| words[partner as usize] >> (round % EPOCH) & 1 == 1);
            if !kept && archive >= FIRST_PEER {
                self.market.release(partner, &self.population, round);
            }
            kept
        });
    }

    #[inline(never)]
    fn act(&mut self, archive: usize, action: Action) {
        let round = self.totals.rounds;
        let peer = archive.checked_sub(FIRST_PEER);
        let age = peer.map_or_else(
            || OBSERVERS[archive].1 as u32,
            |peer| round - self.population.born[peer],
        );
        let category = CATEGORIES
            .iter()
            .rposition(|category| f64::from(age) >= category.1)
            .unwrap_or(0);
        if action == Action::Lose {
            self.totals.losses[category] += u64::from(peer.is_some());
            self.totals.uploading += u64::from(peer.is_some());
            self.archives[archive].stage = Stage::Unsaved;
            return self.drop_partners(archive, None);
        }
        let replaces_silent = action == Action::Repair && self.protocol.drops_offline;
        if replaces_silent {
            self.drop_partners(archive, Some(|peers| &peers.trusted));
        } else {
            self.drop_partners(archive, Some(|peers| &peers.retained));
        }
        let Archive { stage, partners } = &mut self.archives[archive];
        if *stage != Stage::Uploading {
            match peer {
                Some(_) => self.totals.repairs[category] += 1,
                None => self.totals.observer_repairs[archive] += 1,
            }
        }
        let seeker = Seeker {
            peer: peer.map(|peer| peer as u32),
            age,
            partners,
            random: &mut self.randoms[usize::from(peer.is_none())],
        };
        self.market
            .recruit(seeker, &self.protocol, &self.population, round);
        if action == Action::Upload {
            *stage = if partners.len() == self.protocol.total() {
                Stage::Saved
            } else {
                Stage::Uploading
            };
            if let Some(peer) = peer.filter(|_| *stage == Stage::Saved) {
                self.totals.uploading -= 1;
                if (self.market.hosted[peer] as usize) < self.protocol.quota {
                    self.market.open(peer as u32);
                }
            }
        }
    }

    /// Plays one round. `candidates` must include every archive that has something to do.
    fn play(&mut self, mut candidates: Vec<u32>) {
        let bit = self.totals.rounds % EPOCH;
        let (leaving, arriving) = std::mem::take(&mut self.population.turnover[bit as usize]);
        for &peer in &leaving {
            self.market.close(peer);
            self.drop_partners(FIRST_PEER + peer as usize, None);
            let stage = std::mem::replace(
                &mut self.archives[FIRST_PEER + peer as usize].stage,
                Stage::Unsaved,
            );
            self.totals.uploading -= u64::from(stage != Stage::Saved);
        }
        for &peer in &arriving {
            self.market.hosted[peer as usize] = 0;
            // Somebody has to host the first archives.
            if self.protocol.hosts_at_once || self.market.hosts() < 2 * self.protocol.total() {
                self.market.open(peer);
            }
            self.totals.uploading += 1;
        }
        candidates.sort_unstable();
        let with_action =
            |&archive: &u32| Some((archive as usize, self.action(archive as usize, bit)?));
        let mut actions: Vec<(usize, Action)> = candidates.iter().filter_map(with_action).collect();
        let first_peer = actions.partition_point(|action| action.0 < FIRST_PEER);
        let peer_count = actions.len() - first_peer;
        self.randoms[0].sample_to_front(&mut actions[first_peer..], peer_count);
        for (archive, action) in actions {
            self.act(archive, action);
            self.schedule(archive, bit + 1);
        }
        self.totals.rounds += 1;
    }

    /// Adds the time that peers spent in each age category since `start`.
    fn count_ages(&mut self, start: u32) {
        for (&born, &leaves) in self.population.born.iter().zip(&self.population.leaves) {
            let mut until = leaves.min(self.totals.rounds);
            for (rounds, category) in self.totals.peer_rounds.iter_mut().zip(CATEGORIES).rev() {
                let from = start.max(born + category.1 as u32).min(until);
                *rounds += u64::from(until - from);
                until = from;
            }
        }
    }

    fn epoch_with(&mut self, last_round: u32, candidates: impl Fn(&mut Self, usize) -> Vec<u32>) {
        let start = self.totals.rounds;
        self.begin_epoch();
        for bit in 0..EPOCH.min(last_round - start) {
            let candidates = candidates(self, bit as usize);
            self.play(candidates);
        }
        self.count_ages(start);
    }

    /// Plays the next 64 rounds, or as many as remain of `rounds`.
    pub fn epoch(&mut self, rounds: u32) {
        self.epoch_with(rounds, |this, bit| std::mem::take(&mut this.agenda[bit]));
    }

    /// The same, by asking every archive in every round, and checking the books each time.
    #[cfg(test)]
    pub(super) fn plain_epoch(&mut self, rounds: u32) {
        self.epoch_with(rounds, |this, bit| {
            this.audit();
            this.agenda[bit].clear();
            (0..this.archives.len() as u32).collect()
        });
    }

    #[cfg(test)]
    fn audit(&self) {
        let mut held = vec![0; self.population.len()];
        for (archive, Archive { partners, .. }) in self.archives.iter().enumerate() {
            let distinct: std::collections::HashSet<usize> = partners
                .iter()
                .map(|&peer| FIRST_PEER + peer as usize)
                .collect();
            assert!(
                distinct.len() == partners.len() && !distinct.contains(&archive),
                "one block a partner"
            );
            assert!(partners.len() <= self.protocol.total());
            let has_left = archive >= FIRST_PEER
                && self.population.leaves[archive - FIRST_PEER] < self.totals.rounds;
            assert!(
                !has_left || partners.is_empty(),
                "a peer that left stores nothing"
            );
            partners
                .iter()
                .for_each(|&partner| held[partner as usize] += u32::from(archive >= FIRST_PEER));
        }
        for (peer, &held) in held.iter().enumerate() {
            if (self.population.born[peer] + 1..=self.population.leaves[peer])
                .contains(&self.totals.rounds)
            {
                assert_eq!(self.market.hosted[peer], held, "blocks are conserved");
                assert!(held as usize <= self.protocol.quota, "the quota is kept");
            }
        }
    }
}
