//! Mean lifetimes from the walk backwards through the peers' ancestry, and the paper's bounds on
//! them.

use super::{Rules, Strategy};
use crate::numeric::Wide;
use crate::numeric::band::{Band, Reach};
use crate::numeric::counting::{binomial, choose};
use crate::numeric::scalar::add_scaled;
use serde::{Deserialize, Serialize};

/// The mean steps spent with each number of ancestors from `data` up, going back from all `peers`.
///
/// With k ancestors, one is the latest newcomer with chance k/peers. It gives way to its `parents`,
/// some of which are ancestors already.
fn backward_walk(peers: usize, data: usize, parents: usize) -> Vec<Wide> {
    let parent_sets = choose(peers - 1, parents);
    let chance = |ancestors: usize, fresh: usize| {
        choose(ancestors - 1, parents - fresh) * choose(peers - ancestors, fresh) / parent_sets
            * (ancestors as f64 / peers as f64)
    };
    let mut leaks = vec![Wide::ZERO; peers - data + 1];
    leaks[0] = chance(data, 0);
    let mut band = Band::new(
        leaks,
        Reach {
            below: 1,
            above: parents - 1,
        },
    );
    for (state, ancestors) in (data..=peers).enumerate() {
        let mut step = chance(ancestors, 0);
        for fresh in 0..=parents.min(peers - ancestors) {
            if state + fresh > 0 {
                band.add(state, state + fresh - 1, step);
            }
            step = step * ((parents - fresh) * (peers - ancestors - fresh)) as f64
                / ((fresh + 1) * (ancestors - parents + fresh)) as f64;
        }
    }
    let mut steps = vec![Wide::ZERO; peers - data + 1];
    steps[peers - data] = Wide::ONE;
    band.eliminate().occupy(&mut steps);
    steps
}

/// For each k, the chance that k of the first peers hold every part between them.
fn cover_chances(peers: usize, data: usize) -> Vec<Wide> {
    let mut ways = vec![Wide::ONE];
    for part in 0..data {
        let holders = (peers + part) / data;
        let mut next = vec![Wide::ZERO; ways.len() + holders];
        for (taken, count) in binomial(holders, 1.0, 1.0).into_iter().enumerate().skip(1) {
            add_scaled(&mut next[taken..], count, &ways);
        }
        ways = next;
    }
    ways.iter()
        .zip(binomial(peers, 1.0, 1.0))
        .map(|(&covering, all)| covering / all)
        .collect()
}

/// The mean number of departures up to the one that loses the file. None if it is never lost.
pub fn mean_steps(rules: &Rules) -> Option<Wide> {
    let Rules {
        peers,
        data,
        contacts,
        strategy,
    } = *rules;
    (!rules.lasts_for_ever()).then(|| match strategy {
        Strategy::Rlnc => backward_walk(peers, data, contacts).into_iter().sum(),
        Strategy::ReedSolomon => backward_walk(peers, data, 1).into_iter().sum(),
        // This is the Moran chain seen backwards: the file is whole while its ancestors cover every
        // part.
        Strategy::Repetition => backward_walk(peers, data, 1)
            .into_iter()
            .zip(&cover_chances(peers, data)[data..])
            .map(|(steps, &whole)| steps * whole)
            .sum(),
    })
}

/// The paper's lower bounds (3), (4) and (5) on network coding with two contacts, where each
/// applies and is positive.
pub fn lower_bounds(rules: &Rules) -> [Option<Wide>; 3] {
    let Rules {
        peers,
        data,
        contacts,
        ..
    } = *rules;
    if contacts != 2 || data < 3 || data >= peers {
        return [None; 3];
    }
    // The squares of a row of Pascal's triangle sum to the central coefficient, so (3) needs no
    // subtraction.
    let row = binomial(peers - 2, 1.0, 1.0);
    let n = peers as f64;
    let squares: Wide = row[data..].iter().map(|&entry| entry * entry).sum();
    let third = squares / row[data - 1].powi(2) + Wide::from((2.0 * n - 3.0) / (n - 3.0));
    let fourth = Wide::from(4.0).powi(peers - 2) / Wide::from(n - 2.0).powi(2 * (data - 1))
        - Wide::from(data as f64 - 1.0);
    let fifth = Wide::from(4.0).powi(peers) / (16.0 * n.powi(4));
    [
        Some(third),
        (fourth > Wide::ZERO).then_some(fourth),
        (data == 3).then_some(fifth),
    ]
}

/// The paper's bounds on the steps of network coding with two contacts.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Bounds {
    pub lower: [Option<Wide>; 3],
    /// Proposition 5.1: the game, played forwards, lasts under twice as long as the walk.
    pub upper: Option<Wide>,
}

impl Bounds {
    pub fn of(rules: &Rules) -> Bounds {
        let mixing = Rules {
            strategy: Strategy::Rlnc,
            ..*rules
        };
        let walk = (rules.contacts == 2).then(|| mean_steps(&mixing));
        Bounds {
            lower: lower_bounds(rules),
            upper: walk.flatten().map(|steps| steps * 2.0),
        }
    }
}

/// Propositions 7.1 and 7.2, for the cases that they cover.
pub fn quadratic(rules: &Rules) -> Option<f64> {
    let n = rules.peers as f64;
    match (rules.strategy, rules.data) {
        (Strategy::ReedSolomon, 3) if !rules.lasts_for_ever() => Some((n - 1.0) * (n - 2.0) / 2.0),
        (Strategy::Repetition, 2) => Some(std::f64::consts::LN_2 * n * n),
        _ => None,
    }
}
