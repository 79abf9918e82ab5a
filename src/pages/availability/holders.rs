//! How many of a block's fragments to put on each kind of node.
//!
//! The replay draws each holder from the nodes online, so some blocks have only unsteady ones. A
//! peer network gives every block the same mix, which flatters the code. So fragments move between
//! the kinds until the code is as often unreadable as with holders drawn at random. A
//! narrow code may have no such mix, and then the kinds are pooled.

use super::scenario::Block;
use crate::model::system::{Daily, Fragments};
use crate::trace::kinds::{Kind, Kinds, Presence};
use crate::units::DAY;

const AGES: usize = 6;
const HOURS_OF_THE_DAY: usize = 12;
/// The most fragments that are moved from one kind to another.
const MOST_MOVES: usize = 12;
/// Moving all of them must be this much nearer, in the logarithm of the time unreadable.
const COST_OF_MOVING: f64 = 0.5;
/// A mix may be this many times off.
const MOST_MISFIT: f64 = 1.4;

/// The chance that a node which was online when a block was stored is not at some age and hour.
fn away(kind: &Kind, age: f64, hour: f64) -> f64 {
    let share = kind.online_share;
    let online = match kind.presence {
        Presence::Always => 1.0,
        Presence::AtRandom { absence, .. } => {
            share + (1.0 - share) * libm::exp(-age / (absence * share))
        }
        Presence::Daily { window } => {
            let hours = share * DAY;
            Daily { hours, window }.online_share_at(hour)
        }
    };
    1.0 - online * kind.stay.map_or(1.0, |stay| libm::exp(-age / stay))
}

/// The chance that more than `parity` are away, of independent holders with these chances.
fn unreadable(chances: impl Iterator<Item = f64>, parity: usize) -> f64 {
    let mut exactly = vec![0.0; parity + 1];
    exactly[0] = 1.0;
    let mut more = 0.0;
    for chance in chances {
        more += exactly[parity] * chance;
        for count in (1..=parity).rev() {
            exactly[count] = exactly[count] * (1.0 - chance) + exactly[count - 1] * chance;
        }
        exactly[0] *= 1.0 - chance;
    }
    more
}

/// Sainte-Laguë's method, with no kind given more fragments than it has nodes.
fn apportion(kinds: &[Kind], fragments: usize) -> Vec<usize> {
    let mut counts = vec![0; kinds.len()];
    for _ in 0..fragments {
        let claim = |kind: usize| kinds[kind].weight / (2 * counts[kind] + 1) as f64;
        let open = (0..kinds.len()).filter(|&kind| counts[kind] < kinds[kind].nodes);
        if let Some(next) = open.max_by(|&a, &b| claim(a).total_cmp(&claim(b))) {
            counts[next] += 1;
        }
    }
    counts
}

/// Each mix that has one fragment on another kind.
fn neighbours(kinds: &[Kind], counts: &[usize]) -> Vec<Vec<usize>> {
    let mut mixes = Vec::new();
    for from in (0..kinds.len()).filter(|&kind| counts[kind] > 0) {
        for to in (0..kinds.len()).filter(|&kind| kind != from && counts[kind] < kinds[kind].nodes)
        {
            let mut moved = counts.to_vec();
            moved[from] -= 1;
            moved[to] += 1;
            mixes.push(moved);
        }
    }
    mixes
}

/// The fragments for each of several kinds. None if no mix stands for holders drawn at random.
fn mix(kinds: &[Kind], block: Block, follow: f64) -> Option<Vec<usize>> {
    let at = |index: usize| {
        let age = follow * ((index / HOURS_OF_THE_DAY) as f64 + 0.5) / AGES as f64;
        let hour = DAY * ((index % HOURS_OF_THE_DAY) as f64 + 0.5) / HOURS_OF_THE_DAY as f64;
        Vec::from_iter(kinds.iter().map(|kind| away(kind, age, hour)))
    };
    let moments: Vec<Vec<f64>> = (0..AGES * HOURS_OF_THE_DAY).map(at).collect();
    let drawn = |away: &Vec<f64>| {
        let mean = kinds
            .iter()
            .zip(away)
            .map(|(kind, away)| kind.weight * away)
            .sum();
        unreadable(std::iter::repeat_n(mean, block.fragments), block.parity())
    };
    let at_random: f64 = moments.iter().map(drawn).sum();
    let misfit = |counts: &[usize]| {
        let fixed = |away: &Vec<f64>| {
            let each = away
                .iter()
                .zip(counts)
                .flat_map(|(&away, &count)| std::iter::repeat_n(away, count));
            unreadable(each, block.parity())
        };
        let log_ratio = libm::log(moments.iter().map(fixed).sum::<f64>() / at_random);
        // Where neither chance is above 0, any mix will do.
        log_ratio.abs().max(0.0)
    };
    let costed = |counts: Vec<usize>| {
        let excess = |(kind, &count): (&Kind, &usize)| {
            (count as f64 / block.fragments as f64 - kind.weight).max(0.0)
        };
        let moved: f64 = kinds.iter().zip(&counts).map(excess).sum();
        (misfit(&counts) + COST_OF_MOVING * moved, counts)
    };
    let (mut cost, mut counts) = costed(apportion(kinds, block.fragments));
    for _ in 0..MOST_MOVES {
        let tried = neighbours(kinds, &counts).into_iter().map(costed);
        match tried.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some(better) if better.0 < cost => (cost, counts) = better,
            _ => break,
        }
    }
    (misfit(&counts) <= libm::log(MOST_MISFIT)).then_some(counts)
}

/// The kinds for a network's link, each with its fragments of a block that is followed for `follow`
/// hours.
pub fn by_kind(kinds: &Kinds, block: Block, follow: f64) -> Vec<(Kind, usize)> {
    let holding_all = |kind: Kind| (kind, block.fragments.min(kind.nodes));
    let Some(pooled) = kinds.pooled else {
        return kinds.each.iter().copied().map(holding_all).collect();
    };
    // The network page would refuse a wider block, and its search would be slow.
    let is_narrow = block.fragments <= Fragments::MOST;
    match is_narrow.then(|| mix(&kinds.each, block, follow)).flatten() {
        Some(counts) => kinds.each.iter().copied().zip(counts).collect(),
        None => vec![holding_all(pooled)],
    }
}
