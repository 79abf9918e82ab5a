//! Plays random fragment systems on a trace, with the paper's sampling maintenance (section V) or
//! with none.

use crate::numeric::random::Random;
use crate::trace::probing::{Probing, Transitions};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Peers sampled each period to learn the network's α and θ (step 1).
const NETWORK_SAMPLE: usize = 32;
/// Selective replacement takes the steadiest of this many online peers.
const CANDIDATES: usize = 8;
const MOST_TRIES: usize = 20_000;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Maintenance {
    /// Probes between decisions: T.
    pub period: u64,
    pub selective: bool,
    /// Also replaces a peer whose α and θ are both under this.
    pub flapping: Option<f64>,
}

impl Maintenance {
    /// Step 3: whether a peer's counts over the last period mark it for replacement.
    pub fn replaces(&self, peer: &Transitions, network: &Transitions) -> bool {
        let never_online = peer.stayed_on + peer.left + peer.returned == 0;
        let (Some(alpha), Some(theta)) = (peer.stay_on(), peer.stay_off()) else {
            return never_online;
        };
        let worse =
            theta >= network.stay_off().unwrap_or(0.0) && alpha < network.stay_on().unwrap_or(1.0);
        worse
            || self
                .flapping
                .is_some_and(|limit| alpha < limit && theta < limit)
    }
}

pub struct History {
    /// The fragments online at each probe.
    pub online: Vec<u16>,
    pub replacements: usize,
}

pub struct Player<'a> {
    probing: &'a Probing,
    random: Random,
    /// Peers looked up so far, which measures the work done.
    pub lookups: u64,
}

impl<'a> Player<'a> {
    pub fn new(probing: &'a Probing, random: Random) -> Player<'a> {
        Player {
            probing,
            random,
            lookups: 0,
        }
    }

    /// A random peer that is online at a probe and holds no fragment yet.
    fn recruit(&mut self, probe: u64, holders: &[usize]) -> Option<usize> {
        let nodes = &self.probing.nodes;
        let draws = (0..MOST_TRIES.min(20 * nodes.len())).map(|_| self.random.below(nodes.len()));
        draws
            .inspect(|_| self.lookups += 1)
            .find(|node| nodes[*node].is_online(probe) && !holders.contains(node))
    }

    /// A random time that leaves room for `length` probes, and peers online then. None if too few
    /// are.
    pub fn place(&mut self, fragments: usize, length: u64) -> Option<(u64, Vec<usize>)> {
        let start = (self.random.unit() * (self.probing.probes - length + 1) as f64) as u64;
        let mut holders = Vec::new();
        while holders.len() < fragments {
            holders.push(self.recruit(start, &holders)?);
        }
        Some((start, holders))
    }

    /// Steps 2 to 4 at the last probe of `window`. Gives the number of peers replaced.
    fn maintain(
        &mut self,
        rule: &Maintenance,
        window: Range<u64>,
        holders: &mut [usize],
        network: &mut Transitions,
    ) -> usize {
        let nodes = &self.probing.nodes;
        (0..NETWORK_SAMPLE).for_each(|_| {
            *network += nodes[self.random.below(nodes.len())].transitions(window.clone())
        });
        self.lookups += (NETWORK_SAMPLE + holders.len()) as u64;
        let mut replaced = 0;
        for slot in 0..holders.len() {
            if rule.replaces(&nodes[holders[slot]].transitions(window.clone()), network) {
                let candidates = (0..if rule.selective { CANDIDATES } else { 1 })
                    .map_while(|_| self.recruit(window.end - 1, holders));
                let Some(recruit) = candidates
                    .max_by_key(|&node| nodes[node].transitions(window.clone()).stayed_on)
                else {
                    break;
                };
                holders[slot] = recruit;
                replaced += 1;
            }
        }
        replaced
    }

    #[inline(never)]
    pub fn play(
        &mut self,
        probes: Range<u64>,
        mut holders: Vec<usize>,
        maintenance: Option<&Maintenance>,
    ) -> History {
        let nodes = &self.probing.nodes;
        let length = (probes.end - probes.start) as usize;
        let mut changes = vec![0_i32; length + 1];
        let mut network = Transitions::default();
        let mut replacements = 0;
        let period = maintenance.map_or(length as u64, |rule| rule.period);
        for from in probes.clone().step_by(period as usize) {
            if let Some(rule) = maintenance.filter(|_| from > probes.start) {
                replacements +=
                    self.maintain(rule, from - period..from + 1, &mut holders, &mut network);
            }
            let until = probes.end.min(from + period);
            for slot in 0..holders.len() {
                let mut now = from;
                while now < until {
                    let node = &nodes[holders[slot]];
                    for run in node.runs_in(now..until) {
                        changes[(run.start - probes.start) as usize] += 1;
                        changes[(run.end - probes.start) as usize] -= 1;
                    }
                    // The end of a node's observation is no failure, so another takes over,
                    // uncounted.
                    now = node.watched_until(now);
                    let Some(recruit) =
                        (now < until).then(|| self.recruit(now, &holders)).flatten()
                    else {
                        break;
                    };
                    holders[slot] = recruit;
                }
            }
        }
        let running_sum = |count: &mut i32, change: &i32| {
            *count += change;
            Some(*count as u16)
        };
        self.lookups += length as u64 / 8;
        History {
            online: changes[..length].iter().scan(0, running_sum).collect(),
            replacements,
        }
    }
}
