//! Chooses the designs to try, so that each trial rules out many others.
//!
//! Loss is taken not to fall with less parity, a wider code or lazier repair, and traffic not to fall
//! with more parity or more eager repair. So for each width, the parity is found by bisection.

use super::design::{Design, Edge};
use super::judge::{Judge, Look, Obstacle, Trial};
use super::rank::Rank;
use super::request::{Request, SearchedPage};
use serde::{Deserialize, Serialize};

/// No trial is begun after this much work, and no design is confirmed after the second.
const MOST_WORK: f64 = 7e9;
const MOST_WITH_CONFIRMING: f64 = 1e10;
/// Once the best code is known, this much more may go to its time-out and threshold.
const POLISHING: f64 = 6e8;

/// What the search is choosing.
#[derive(Clone, Copy)]
enum Stage {
    Code,
    /// The time-out and the threshold.
    Repair,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Search {
    pub trials: Vec<Trial>,
    /// The place among them of the best that meets the targets and has been confirmed.
    pub winner: Option<usize>,
    /// Whether the work ran out while a design that stores or costs less was still open.
    pub is_cut_short: bool,
    /// The edge of the search that the winner lies on.
    pub edge: Option<Edge>,
}

impl Search {
    pub fn winning_trial(&self) -> Option<&Trial> {
        self.winner.map(|place| &self.trials[place])
    }
}

impl Trial {
    /// Whether it shows that another design fails too.
    fn rules_out(&self, other: Design) -> bool {
        let own = self.design;
        let is_as_wide = other.is_as_wide_as(own);
        let parity = other.code.parity.cmp(&own.code.parity);
        match self.obstacle {
            _ if other == own => true,
            Some(Obstacle::Layout) => other.code == own.code && other.is_as_lazy_as(own),
            Some(Obstacle::Capacity) => is_as_wide && parity.is_ge(),
            Some(Obstacle::Bandwidth) => is_as_wide && parity.is_ge() && own.is_as_lazy_as(other),
            Some(Obstacle::Loss) => {
                let is_wider =
                    other.code.local == 0 && own.code.local == 0 && other.code.data > own.code.data;
                (is_as_wide || (is_wider && self.is_clear))
                    && parity.is_le()
                    && other.is_as_lazy_as(own)
            }
            Some(Obstacle::Availability) => {
                is_as_wide && parity.is_le() && other.is_as_lazy_as(own)
            }
            Some(Obstacle::Price) | None => false,
        }
    }
}

struct Walk<'a> {
    judge: Judge<'a>,
    /// Those that no trial has ruled out.
    open: Vec<Design>,
    search: Search,
}

impl Walk<'_> {
    /// The place of the best trial that has met the targets.
    fn best(&self) -> Option<usize> {
        let trials = self.search.trials.iter().enumerate();
        let passed = trials.filter(|(_, trial)| trial.obstacle.is_none());
        let best = passed.reduce(|best, own| {
            if self.judge.rank(own.1) < self.judge.rank(best.1) {
                own
            } else {
                best
            }
        });
        best.map(|own| own.0)
    }

    fn to_beat(&self) -> Option<Rank> {
        Some(self.judge.rank(&self.search.trials[self.best()?]))
    }

    /// The open designs that could beat the best so far, of the one width that is searched next.
    fn candidates(&self, stage: Stage) -> Vec<Design> {
        let to_beat = self.to_beat();
        let could_win = |design: &Design| {
            let least = self.judge.least_rank(*design);
            to_beat.is_none_or(|best| match stage {
                Stage::Code => least.code < best.code,
                Stage::Repair => least < best,
            })
        };
        let mut candidates: Vec<Design> = self.open.iter().copied().filter(could_win).collect();
        if let Some(&first) = candidates.first() {
            candidates.retain(|design| design.is_as_wide_as(first));
        }
        candidates
    }

    /// The parity to try among some designs of one width, which are in order of parity.
    fn next_parity(&self, candidates: &[Design]) -> Option<usize> {
        let first = *candidates.first()?;
        let parities: Vec<usize> = candidates.iter().map(|own| own.code.parity).collect();
        let most = *parities.last()?;
        let is_as_wide = |trial: &&Trial| trial.design.is_as_wide_as(first);
        let trials = &self.search.trials;
        // Stay with a code until it has been tried with repair that the bandwidth allows.
        if let Some(last) = trials.last().filter(is_as_wide)
            && last.obstacle == Some(Obstacle::Bandwidth)
            && parities.contains(&last.design.code.parity)
        {
            return Some(last.design.code.parity);
        }
        if self.best().is_none() {
            // Wide codes are slow to try, so start near the link's own.
            let own = self.judge.own.system.code;
            let like_own = (own.parity.max(1) * first.code.data).div_ceil(own.data);
            let aim = like_own.max(first.code.parity * 3 / 2);
            return parities.into_iter().min_by_key(|own| own.abs_diff(aim));
        }
        // If the most parity fails, that rules out the whole width.
        let is_new = trials.iter().filter(is_as_wide).count() == 0;
        Some(if is_new {
            most
        } else {
            parities[parities.len() / 2]
        })
    }

    fn next(&self, stage: Stage) -> Option<Design> {
        let candidates = self.candidates(stage);
        let parity = self.next_parity(&candidates)?;
        let mut of_code = candidates
            .into_iter()
            .filter(|own| own.code.parity == parity);
        match stage {
            // Eager repair is likeliest to meet the targets, and rules out most if it does not.
            Stage::Code => of_code.next(),
            Stage::Repair => of_code.min_by_key(|&own| self.judge.least_rank(own).changes),
        }
    }

    fn add(&mut self, trial: Trial) {
        self.open.retain(|&design| !trial.rules_out(design));
        self.search.trials.push(trial);
    }

    /// Tries designs that could be better until none is left, and says whether the work allowed that.
    fn improve(
        &mut self,
        stage: Stage,
        most_work: f64,
        watcher: &mut dyn FnMut(f64, &Search),
    ) -> bool {
        while let Some(design) = self.next(stage) {
            if self.judge.work > most_work {
                return false;
            }
            let trial = self.judge.try_out(design, self.to_beat(), Look::Rough);
            self.add(trial);
            watcher(
                (self.judge.work / MOST_WITH_CONFIRMING).min(1.0),
                &self.search,
            );
        }
        true
    }
}

/// `watcher` is told the share of the work that is spent, and the trials so far.
pub fn find(
    request: &Request,
    page: SearchedPage,
    watcher: &mut dyn FnMut(f64, &Search),
) -> Search {
    let Some(judge) = Judge::new(request, page) else {
        return Search::default();
    };
    let mut walk = Walk {
        open: Design::all_around(&judge.own.system),
        judge,
        search: Search::default(),
    };
    while walk.search.winner.is_none() {
        walk.search.is_cut_short = !walk.improve(Stage::Code, MOST_WORK, watcher);
        walk.improve(
            Stage::Repair,
            (walk.judge.work + POLISHING).min(MOST_WORK),
            watcher,
        );
        let Some(best) = walk.best() else {
            break;
        };
        if walk.judge.work > MOST_WITH_CONFIRMING {
            walk.search.is_cut_short = true;
            break;
        }
        // The best of many rough trials is likely to have been lucky.
        let design = walk.search.trials.remove(best).design;
        let trial = walk.judge.try_out(design, None, Look::Confirming);
        walk.search.winner = trial.obstacle.is_none().then_some(walk.search.trials.len());
        walk.add(trial);
    }
    let winner = walk.search.winning_trial();
    walk.search.edge = winner.and_then(|own| own.design.edge(&walk.judge.own.system));
    walk.search
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::link::LinkTo;
    use crate::numeric::random::Random;
    use crate::pages::system::keys::Inputs;
    use crate::pages::system::search::judge::Found;
    use crate::pages::system::tasks::{FindDesign, searched_page};

    /// Designs within a quarter of a target may go either way.
    #[test]
    fn it_finds_what_trying_every_design_finds() {
        let mut random = Random::new(1, 0);
        let mut winners = 0;
        for case in 0..6 {
            let more = [
                "",
                "&bandwidth=disk:3MB/s",
                "&size=20TB",
                "&outage=host:6:3h&max_unavailability=1e-5",
            ];
            let text = format!(
                "#/system?layout=host:{},disk:2&groups=32&fail=disk:{}%,host:0.2%&amount=60TB&horizon=1w\
                 &max_loss=1e-{}{}",
                3 + random.below(2),
                1 + random.below(9),
                5 + random.below(5),
                more[case % more.len()]
            );
            let link: LinkTo<Inputs> = crate::pages::parse(&text).unwrap().to().unwrap();
            let FindDesign(request) = FindDesign::of(&link, &link.inputs().unwrap());
            let max_loss = request.targets.loss;
            let search = find(&request, searched_page(), &mut |_, _| ());
            assert!(!search.is_cut_short);
            let winner = search
                .winner
                .map(|own| search.trials[own].design.code.stored_per_byte());
            winners += usize::from(winner.is_some());
            let mut judge = Judge::new(&request, searched_page()).unwrap();
            let all = Design::all_around(&judge.own.system).into_iter();
            for design in
                all.filter(|own| winner.is_none_or(|best| own.code.stored_per_byte() < best))
            {
                let trial = judge.try_out(design, None, Look::Rough);
                let is_over =
                    |found: Option<Found>, least| found.is_some_and(|own| own.value() > least);
                let is_near =
                    is_over(trial.loss, 0.75 * max_loss) || is_over(trial.unavailability, 0.75e-5);
                assert!(trial.obstacle.is_some() || is_near, "{text}: {trial:?}");
            }
        }
        assert!(winners >= 3);
    }
}
