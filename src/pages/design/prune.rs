//! Finds the front of a wide search without solving every design.
//!
//! Families are taken in order of storage, so that the front before each is final. One is passed
//! over when designs already solved show that it loses too much or is beaten on traffic.
//! `docs/design.md` lists the trends that this rests on.

use super::choose::{Design, Family, Targets, saves};
use super::keys::Scheme;
use super::setting::{FamilySolver, MOST_WORK, Setting, work};
use crate::model::lifetime::Chains;
use crate::numeric::absorbing::SolveError;
use crate::pages::common::chain::Unsolved;
use serde::{Deserialize, Serialize};

#[derive(Debug, thiserror::Error)]
pub enum Unfinished {
    #[error(transparent)]
    Chain(#[from] Unsolved),
    #[error(
        "Too few of these designs can be ruled out, so the search was given up. Search fewer \
         fragments or one repair scheme."
    )]
    TooMuchWork,
}

impl From<SolveError> for Unfinished {
    fn from(error: SolveError) -> Unfinished {
        Unfinished::Chain(error.into())
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Search {
    pub setting: Setting,
    pub horizon: f64,
    pub targets: Targets,
    /// For each number of data fragments and each scheme, the family with the most parity.
    pub widest: Vec<Family>,
}

/// What is known of the families that differ from one of the widest only by having less parity.
#[derive(Clone, Copy)]
struct Line {
    /// Repair must start while this much parity is left, or the loss is too high.
    least_spare: usize,
    /// No safe design of the line has less traffic than this, up to the parity beside it.
    least_traffic: (f64, usize),
}

struct Pruner<'a> {
    search: &'a Search,
    designs: Vec<Design>,
    /// The storage and traffic of each design on the front so far.
    front: Vec<(f64, f64)>,
    /// The least among designs that miss no target but the budget.
    least_safe_traffic: f64,
    work: f64,
}

/// The least number under `end` that passes, or `end`, given that larger ones pass too. It takes
/// two tries if `guess` is right.
fn least_passing<E>(
    end: usize,
    guess: usize,
    mut passes: impl FnMut(usize) -> Result<bool, E>,
) -> Result<usize, E> {
    let mut open = 0..end;
    let mut next = guess;
    let mut stride = 1;
    while !open.is_empty() {
        let tried = next.clamp(open.start, open.end - 1);
        if passes(tried)? {
            open.end = tried;
            next = tried
                .saturating_sub(stride)
                .max(open.start.midpoint(open.end));
        } else {
            open.start = tried + 1;
            next = (tried + stride).min(open.start.midpoint(open.end));
        }
        stride *= 2;
    }
    Ok(open.start)
}

impl Pruner<'_> {
    fn solving<T>(
        &mut self,
        family: Family,
        task: impl FnOnce(&mut Self, &mut FamilySolver) -> Result<T, SolveError>,
    ) -> Result<T, Unfinished> {
        if self.work > 3.0 * MOST_WORK {
            return Err(Unfinished::TooMuchWork);
        }
        let system = self.search.setting.system(family);
        let chains = Chains::new(&system);
        let mut solver = FamilySolver::new(family, &chains, self.search.horizon);
        let found = task(self, &mut solver)?;
        self.work += work(&system, solver.losses_solved);
        Ok(found)
    }

    /// Solves a design and keeps it. True if it misses no target but perhaps the budget.
    fn keep(&mut self, solver: &mut FamilySolver, repair_at: usize) -> Result<bool, SolveError> {
        let targets = &self.search.targets;
        let design = solver.design(repair_at)?;
        self.designs.push(design);
        let is_safe = targets.misses(&design)[..2] == [0.0; 2];
        if is_safe {
            self.least_safe_traffic = self.least_safe_traffic.min(design.traffic);
            let costs = |design: &Design| (design.stored_per_byte, design.traffic);
            self.front = targets
                .front(&self.designs)
                .into_iter()
                .map(costs)
                .collect();
        }
        Ok(is_safe)
    }

    /// Whether a design with this storage and at least this traffic is of no interest.
    fn is_beaten(&self, stored: f64, traffic: f64) -> bool {
        let cheaper = self.front.iter().rfind(|kept| kept.0 < stored);
        let budget = self.search.targets.traffic.unwrap_or(f64::INFINITY);
        // Over the budget, only a new low matters, since it may be the closest design.
        cheaper.is_some_and(|kept| !saves(traffic, kept.1))
            || (traffic > budget && !saves(traffic, self.least_safe_traffic))
    }

    fn survey(&mut self, widest: Family, guess: usize) -> Result<Line, Unfinished> {
        let targets = &self.search.targets;
        self.solving(widest, |_, solver| {
            let least_spare = least_passing(widest.parity, guess, |spare| {
                let loss = solver.loss(widest.parity - spare)?;
                Ok::<_, SolveError>(targets.allows_loss(loss))
            })?;
            let repair_at = widest.parity - least_spare;
            let least_traffic = match widest.scheme {
                Scheme::Distributed | Scheme::Regenerating if repair_at > 0 => {
                    (solver.traffic(repair_at)?, widest.parity)
                }
                _ => (0.0, 0),
            };
            Ok(Line {
                least_spare,
                least_traffic,
            })
        })
    }

    /// Finds a family's laziest safe threshold, unless it cannot be on the front.
    fn examine(&mut self, family: Family, stored: f64, line: &mut Line) -> Result<(), Unfinished> {
        let laziest = family.parity.saturating_sub(line.least_spare);
        let (least_traffic, up_to) = line.least_traffic;
        if laziest == 0 || (family.parity <= up_to && self.is_beaten(stored, least_traffic)) {
            return Ok(());
        }
        self.solving(family, |this, solver| {
            if family.scheme == Scheme::Central {
                let traffic = solver.traffic(family.parity)?;
                line.least_traffic = (traffic, family.parity + line.least_spare);
            }
            if !this.is_beaten(stored, solver.traffic(laziest)?) {
                least_passing(laziest, 0, |earlier| this.keep(solver, laziest - earlier))?;
            }
            Ok(())
        })
    }

    /// With no design that qualifies, the safest of each line may be the closest.
    fn add_safest(&mut self) -> Result<(), Unfinished> {
        for &family in &self.search.widest {
            let is_it = |design: &Design| design.family == family && design.repair_at == 1;
            if !self.designs.iter().any(is_it) {
                self.solving(family, |this, solver| this.keep(solver, 1))?;
            }
        }
        Ok(())
    }
}

impl Search {
    /// The least that it can cost, in the units of [`MOST_WORK`].
    pub fn least_work(&self) -> f64 {
        let of_line = |&family: &Family| work(&self.setting.system(family), 4);
        self.widest.iter().map(of_line).sum()
    }

    /// Each family with its storage and its line's number, least storage first.
    fn families(&self) -> Vec<(f64, Family, usize)> {
        let mut families = Vec::new();
        for (line, &widest) in self.widest.iter().enumerate() {
            for parity in 1..=widest.parity {
                let family = Family { parity, ..widest };
                let stored = self.setting.system(family).stored_per_byte();
                families.push((stored, family, line));
            }
        }
        families.sort_by(|a, b| a.0.total_cmp(&b.0));
        families
    }

    /// The designs that had to be solved, the whole front among them. `watch` is shown the finished
    /// share and those so far.
    pub fn run(&self, watch: &mut dyn FnMut(f64, &[Design])) -> Result<Vec<Design>, Unfinished> {
        let mut pruner = Pruner {
            search: self,
            designs: Vec::new(),
            front: Vec::new(),
            least_safe_traffic: f64::INFINITY,
            work: 0.0,
        };
        let mut lines: Vec<Line> = Vec::new();
        for (done, &widest) in self.widest.iter().enumerate() {
            watch(0.5 * done as f64 / self.widest.len() as f64, &[]);
            let mut surveyed = self.widest.iter().zip(&lines);
            let neighbour = surveyed.rfind(|(other, _)| other.scheme == widest.scheme);
            let guess = neighbour.map_or(0, |(_, line)| line.least_spare);
            lines.push(pruner.survey(widest, guess)?);
        }
        let families = self.families();
        for (done, &(stored, family, line)) in families.iter().enumerate() {
            watch(
                0.5 + 0.5 * done as f64 / families.len() as f64,
                &pruner.designs,
            );
            pruner.examine(family, stored, &mut lines[line])?;
        }
        if pruner.front.is_empty() {
            pruner.add_safest()?;
        }
        Ok(pruner.designs)
    }
}
