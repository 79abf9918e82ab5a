//! Learns which strata the results come through, and shares the paths out to match.
//!
//! Each round is unbiased whatever it is given, so learning from earlier rounds adds no bias. The
//! idea is from Aristoff and Zuckerman, "Optimizing weighted ensemble sampling of steady states".

use super::path::Breadth;
use super::pool::Stratum;
use crate::model::system::System;
use crate::numeric::Wide;
use std::collections::BTreeMap;

/// The most for a stratum that is new.
const FIRST_PATHS: f64 = 2.0;
/// The most that a stratum gets on its promise alone.
const PROMISED_PATHS: f64 = 12.0;
const FIRST_ROOTS: f64 = 8.0;
/// The first roots play about this many events between them, at most.
const FIRST_EVENTS: f64 = 20_000.0;
/// A stratum with less than this share of every result is played only now and then.
const NEGLIGIBLE: f64 = 1e-5;
const NOW_AND_THEN: f64 = 0.2;
/// Paths that take more work than this are given fewer turns.
const CHEAP_PATH: f64 = 30_000.0;
/// A root that takes more work than this is so long that it varies little.
const LONG_ROOT: f64 = 1e6;
const MOST_MATCHING: f64 = 300.0;

/// Something that a splitter measures.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Goal {
    Loss(Breadth),
    Unreadable,
    Rebuilds,
}

/// One stratum's sums over all rounds.
#[derive(Default)]
struct Account {
    inflows: BTreeMap<Option<Stratum>, Wide>,
    rewards: BTreeMap<Goal, Wide>,
    played: f64,
    work: f64,
    /// Its paths in the next round, once it has been reviewed.
    paths: Option<f64>,
}

impl Account {
    /// Of one path.
    fn cost(&self) -> f64 {
        self.work / self.played.max(1.0)
    }
}

/// The account with no stratum is the roots'.
#[derive(Default)]
pub struct Ledger(BTreeMap<Option<Stratum>, Account>);

impl Ledger {
    pub fn open(&mut self, stratum: Stratum, inflows: &[(Option<Stratum>, Wide)]) {
        let account = self.0.entry(Some(stratum)).or_default();
        for &(origin, inflow) in inflows {
            *account.inflows.entry(origin).or_default() += inflow;
        }
    }

    pub fn reward(&mut self, stratum: Option<Stratum>, goal: Goal, amount: Wide) {
        *self
            .0
            .entry(stratum)
            .or_default()
            .rewards
            .entry(goal)
            .or_default() += amount;
    }

    pub fn charge(&mut self, stratum: Option<Stratum>, paths: usize, work: f64) {
        let account = self.0.entry(stratum).or_default();
        account.played += paths as f64;
        account.work += work;
    }

    /// Each goal's sum over all rounds.
    pub fn totals(&self) -> BTreeMap<Goal, Wide> {
        let mut totals = BTreeMap::new();
        for (&goal, &amount) in self.0.values().flat_map(|account| &account.rewards) {
            *totals.entry(goal).or_default() += amount;
        }
        totals
    }

    fn learnt_paths(&self, stratum: Option<Stratum>) -> Option<f64> {
        self.0.get(&stratum)?.paths
    }

    pub fn roots(&self, system: &System) -> usize {
        let first = FIRST_ROOTS.min(FIRST_EVENTS / system.events_per_group());
        self.learnt_paths(None).unwrap_or(first) as usize
    }

    /// `promise` is what the guide expects of the stratum, as a share of the result so far. It stands
    /// in where little has been learnt.
    pub fn paths_for(&self, stratum: Stratum, promise: f64) -> f64 {
        let by_promise = (PROMISED_PATHS * promise).clamp(NOW_AND_THEN, PROMISED_PATHS);
        match self.learnt_paths(Some(stratum)) {
            Some(paths) => paths.max(by_promise),
            None if promise < NEGLIGIBLE * 100.0 => NOW_AND_THEN,
            None => by_promise.clamp(1.0, FIRST_PATHS),
        }
    }

    /// `worth` gives the share of a result that one unit of each goal makes up.
    pub fn review(&mut self, worth: &BTreeMap<Goal, Wide>) {
        let mut shares = BTreeMap::<Option<Stratum>, f64>::new();
        // A stratum's share is its own rewards, and its part in each later stratum's.
        for (&stratum, account) in self.0.iter().rev() {
            let rewards = account.rewards.iter();
            let own: Wide = rewards
                .filter_map(|(goal, &amount)| Some(*worth.get(goal)? * amount))
                .sum();
            let share = shares.entry(stratum).or_default();
            *share += own.to_f64();
            let share = *share;
            let inflow: Wide = account.inflows.values().copied().sum();
            for (&origin, &part) in &account.inflows {
                *shares.entry(origin).or_default() += share * (part / inflow).to_f64();
            }
        }
        // The longer the way, the more paths it takes to keep a round's error small.
        let steps = shares.values().map(|share| share.min(1.0)).sum::<f64>();
        let width = 40.0 + 1.5 * steps;
        let has_results = steps > 0.0;
        for (stratum, account) in &mut self.0 {
            let share = if stratum.is_some() {
                shares[stratum].min(1.0)
            } else {
                1.0
            };
            let thrift = (CHEAP_PATH / account.cost()).sqrt().min(1.0);
            account.paths = Some(if has_results && share < NEGLIGIBLE {
                NOW_AND_THEN
            } else {
                1.0 + width * share * thrift
            });
        }
        if let Some(roots) = self
            .0
            .get_mut(&None)
            .filter(|roots| roots.cost() > 10.0 * LONG_ROOT)
        {
            roots.paths = Some(1.0);
        }
        self.match_the_roots();
    }

    /// Where roots are dear, the strata are given at least as much work, to make the most of each.
    fn match_the_roots(&mut self) {
        let work = |account: &Account| account.paths.unwrap_or(0.0) * account.cost();
        let of_roots = self.0.get(&None).map_or(0.0, work);
        let of_strata = self.0.values().map(work).sum::<f64>() - of_roots;
        let length = self.0.get(&None).map_or(0.0, Account::cost) / LONG_ROOT;
        let factor =
            (length.sqrt().max(1.0) * of_roots / of_strata.max(1.0)).clamp(1.0, MOST_MATCHING);
        for account in self.0.values_mut().skip(1) {
            account.paths = account.paths.map(|paths| paths * factor);
        }
    }
}
