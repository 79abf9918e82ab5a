//! Candidates for new paths, kept apart by kind so that no kind is crowded out.

use super::blows::Blow;
use super::guide::Promise;
use super::path::{Breadth, Path};
use super::rungs::Rung;
use crate::model::system::Cause;
use crate::model::system::rules::Group;
use crate::numeric::Wide;
use crate::numeric::random::Random;
use std::rc::Rc;

/// The shares of a sample that go by weight times promise, by weight alone in case the promise
/// misleads, and by promise as if every placement were equally likely.
const MIXTURE: [f64; 3] = [0.7, 0.15, 0.15];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    /// With the binary digits in the number of fragments taken.
    Outage(u32),
    Destruction(u32),
    Corruption,
    /// It leaves more gaps than the global parities.
    Grave,
}

/// Candidates only ever lead to later strata, so a round goes through them once, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stratum {
    /// The rung that the blow falls on.
    pub floor: Rung,
    kind: Kind,
    pub breadth: Breadth,
}

impl Stratum {
    pub fn new(floor: Rung, group: &Group, blow: Blow, breadth: Breadth) -> Stratum {
        let digits = |count: usize| usize::BITS - count.leading_zeros();
        let kind = match blow.harm.saturating_sub(group.harm()) {
            0 => Kind::Outage(digits(blow.offline.saturating_sub(group.offline().count()))),
            _ if blow.harm > group.system.code.parity => Kind::Grave,
            _ if blow.cause == Cause::Corruption => Kind::Corruption,
            destroyed => Kind::Destruction(digits(destroyed)),
        };
        Stratum {
            floor,
            kind,
            breadth,
        }
    }
}

/// A blow that could fall on a path from its present time to `until`.
pub struct Candidate<'a> {
    pub parent: Rc<Path<'a>>,
    pub until: f64,
    pub blow: Blow,
    pub weight: Wide,
    pub promise: Promise,
}

pub struct Pool<'a> {
    candidates: Vec<Candidate<'a>>,
    /// What it is thinned to when it has grown to twice as many.
    room: usize,
    /// The promise that each stratum has sent it, or with none, the roots.
    pub inflows: Vec<(Option<Stratum>, Wide)>,
}

impl<'a> Pool<'a> {
    pub fn new(paths: f64) -> Pool<'a> {
        Pool {
            candidates: Vec::new(),
            room: 2 + 2 * paths as usize,
            inflows: Vec::new(),
        }
    }

    pub fn add(&mut self, candidate: Candidate<'a>, origin: Option<Stratum>, random: &mut Random) {
        let promise = candidate.weight * candidate.promise.mean;
        match self.inflows.last_mut() {
            Some(inflow) if inflow.0 == origin => inflow.1 += promise,
            _ => self.inflows.push((origin, promise)),
        }
        self.candidates.push(candidate);
        if self.candidates.len() > 2 * self.room {
            let kept = sample(
                std::mem::take(&mut self.candidates),
                self.room as f64,
                random,
            );
            self.candidates
                .extend(kept.into_iter().map(|(candidate, copies)| Candidate {
                    weight: candidate.weight * copies as f64,
                    ..candidate
                }));
        }
    }

    pub fn promise(&self) -> Wide {
        self.inflows.iter().map(|inflow| inflow.1).sum()
    }

    /// About `paths` copies in all, which weigh as much as the pool on average.
    pub fn sample(self, paths: f64, random: &mut Random) -> Vec<(Candidate<'a>, usize)> {
        sample(self.candidates, paths, random)
    }
}

fn scores(candidate: &Candidate) -> [Wide; 3] {
    let promise = candidate.weight * candidate.promise.mean;
    [
        promise,
        candidate.weight,
        promise / candidate.parent.root.drawn.rarity,
    ]
}

/// Systematic sampling: each candidate is copied as often as it should be, to within one.
fn sample<'a>(
    candidates: Vec<Candidate<'a>>,
    paths: f64,
    random: &mut Random,
) -> Vec<(Candidate<'a>, usize)> {
    let mut totals = [Wide::ZERO; 3];
    for candidate in &candidates {
        totals
            .iter_mut()
            .zip(scores(candidate))
            .for_each(|(total, score)| *total += score);
    }
    let mut owed = random.unit();
    let mut sample = Vec::new();
    for mut candidate in candidates {
        let scores = scores(&candidate);
        let shares = (0..3).map(|rule| MIXTURE[rule] * (scores[rule] / totals[rule]).to_f64());
        let expected = paths * shares.sum::<f64>();
        owed += expected;
        let copies = owed as usize;
        owed -= copies as f64;
        if copies > 0 {
            candidate.weight = candidate.weight / expected;
            sample.push((candidate, copies));
        }
    }
    sample
}
