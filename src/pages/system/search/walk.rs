//! Chooses the designs to try, so that each trial rules out many others.
//!
//! Loss is taken not to fall with less parity, a wider code, a longer time-out or less to spare when
//! repair begins. Traffic is taken not to fall with more parity or more eager repair. So for each width,
//! the parity is found by bisection.

use super::design::{Design, Edge, widest};
use super::judge::{Judge, Look, Obstacle, Pick, Trial, least};
use super::rank::Leader;
use super::request::{Request, SearchedPage};
use crate::engine::Context;
use crate::pages::system::facts::Facts;
use serde::{Deserialize, Serialize};

/// No trial is begun after this much work, though up to two designs may still be confirmed.
const MOST_WORK: f64 = 6e9;
/// About what it takes to confirm a design.
const CONFIRMING: f64 = 1.6e9;
/// The last design to be confirmed stores this many times as much as the one that failed before it.
/// Its nearer neighbours would probably fail for the same reason.
const FALLBACK_STORAGE: f64 = 1.2;
/// Once a design has passed, the widths between the round ones are tried until this much work is done.
/// They gain little and pass narrowly, so they leave enough to confirm a second design.
const REFINING_UNTIL: f64 = MOST_WORK - 2.0 * CONFIRMING;
/// Once the best code is known, this much more may go to its time-out and threshold.
const POLISHING: f64 = 6e8;

/// What the search is choosing.
#[derive(Clone, Copy)]
enum Stage {
    /// The code, among a few widths that are far apart.
    RoundCode,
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
    /// How many domains of each level the link's own design can lose.
    pub own_survives: Vec<usize>,
}

/// What a design that is shown is best at.
#[derive(Clone, Copy, PartialEq)]
pub enum Merit {
    Cheapest,
    LeastTraffic,
    Safest,
}

impl Merit {
    pub fn name(self) -> &'static str {
        match self {
            Merit::Cheapest => "Cheapest",
            Merit::LeastTraffic => "Least traffic",
            Merit::Safest => "Safest",
        }
    }
}

impl Search {
    /// The winner, and the others that are best at something.
    pub fn shortlist(&self) -> Vec<(Merit, &Trial)> {
        let Some(winner) = self.winning_trial() else {
            return Vec::new();
        };
        let has_passed = |trial: &&Trial| trial.obstacle.is_none() && !trial.is_load_unknown;
        let others: [(Merit, Pick); 2] = [
            (Merit::LeastTraffic, |trial| trial.mbit),
            (Merit::Safest, |trial| trial.loss),
        ];
        let mut shortlist = vec![(Merit::Cheapest, winner)];
        for (merit, pick) in others {
            if let Some((best, _)) = least(self.trials.iter().filter(has_passed), pick)
                && shortlist.iter().all(|(_, listed)| *listed != best)
            {
                shortlist.push((merit, best));
            }
        }
        shortlist
    }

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
                let repairs_no_sooner = other.timeout >= own.timeout
                    && other.spare_at_repair() <= own.spare_at_repair();
                (is_as_wide || (is_wider && self.is_clear)) && parity.is_le() && repairs_no_sooner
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
    /// The best trial that has met the targets, of those that store at least so much.
    fn leader_storing(&self, least_per_byte: f64) -> Option<Leader> {
        let trials = self.search.trials.iter().enumerate();
        let passed = trials.filter(|(_, trial)| {
            trial.obstacle.is_none() && trial.design.code.stored_per_byte() >= least_per_byte
        });
        let ranked = passed.map(|(place, trial)| (place, self.judge.rank(trial)));
        Leader::among(&Vec::from_iter(ranked))
    }

    fn leader(&self) -> Option<Leader> {
        self.leader_storing(0.0)
    }

    fn best(&self) -> Option<usize> {
        self.leader().map(|leader| leader.place)
    }

    /// Whether a design is one for a stage to try, and could beat the leader.
    fn could_win(&self, design: Design, leader: Option<Leader>, stage: Stage) -> bool {
        let own = Design::of(&self.judge.own.system);
        if matches!(stage, Stage::RoundCode) && !design.has_round_width(own) {
            return false;
        }
        leader.is_none_or(|leader| {
            let least = leader.tying(self.judge.least_rank(design));
            match stage {
                Stage::RoundCode | Stage::Code => least.code < leader.rank.code,
                Stage::Repair => least.code == leader.rank.code && least < leader.rank,
            }
        })
    }

    /// The open designs that could beat the best so far, of the one width that is searched next.
    fn candidates(&self, stage: Stage) -> Vec<Design> {
        let to_beat = self.leader();
        let could_win = |design: &Design| self.could_win(*design, to_beat, stage);
        let mut candidates: Vec<Design> = self.open.iter().copied().filter(could_win).collect();
        // The link's own width is likeliest to work at all, and the widest to store least.
        let chosen = match to_beat {
            None => candidates.first(),
            Some(_) => candidates.iter().max_by_key(|design| design.code.data),
        };
        if let Some(&chosen) = chosen {
            candidates.retain(|design| design.is_as_wide_as(chosen));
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
        let Some(best) = self.best() else {
            // Wide codes are slow to try, so start near the link's own.
            let own = self.judge.own.system.code;
            let like_own = (own.parity.max(1) * first.code.data).div_ceil(own.data);
            let aim = like_own.max(first.code.parity * 3 / 2);
            return parities.into_iter().min_by_key(|own| own.abs_diff(aim));
        };
        // The most parity rules out the rest if it fails. That is likely in a narrower code than the
        // best, and where it has already lost too much with other repair.
        let is_narrower = first.code.data < trials[best].design.code.data;
        let has_failed = trials
            .iter()
            .filter(is_as_wide)
            .any(|own| own.design.code.parity >= most && own.obstacle == Some(Obstacle::Loss));
        Some(match is_narrower || has_failed {
            true => most,
            false => parities[parities.len() / 2],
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
            Stage::RoundCode | Stage::Code => of_code.next(),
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
            let trial = self.judge.try_out(design, self.leader(), Look::Rough);
            self.add(trial);
            watcher(
                (self.judge.work / (MOST_WORK + CONFIRMING)).min(1.0),
                &self.search,
            );
        }
        true
    }

    /// Tries a design that has passed again, since the best of many rough trials is likely to have
    /// been lucky. Says whether it is the winner.
    fn confirm(&mut self, place: usize) -> bool {
        let design = self.search.trials.remove(place).design;
        let trial = self.judge.try_out(design, None, Look::Confirming);
        let has_won = trial.obstacle.is_none();
        if has_won {
            self.search.winner = Some(self.search.trials.len());
        }
        self.add(trial);
        has_won
    }

    /// Where a design that beats the winner may lie beyond those that are searched.
    fn edge(&self) -> Option<Edge> {
        let system = &self.judge.own.system;
        let place = self.search.winner?;
        let trials = &self.search.trials;
        let winner = Leader::among(&[(place, self.judge.rank(&trials[place]))]);
        let is_open = |design| !trials.iter().any(|trial| trial.rules_out(design));
        let could_win = |design| self.could_win(design, winner, Stage::Code) && is_open(design);
        if Design::all_too_wide(system).any(could_win) {
            return Some(Edge::WidestCode(widest(system)));
        }
        let is_shortest = trials[place].design.has_shortest_timeout(system);
        is_shortest.then_some(Edge::ShortestTimeout)
    }

    /// Estimates the downtime of the designs that are shown, whether or not it has a target.
    fn add_downtime(&mut self) {
        let shortlist = self.search.shortlist().into_iter();
        let shown = Vec::from_iter(shortlist.map(|(merit, trial)| (merit, trial.design)));
        for trial in &mut self.search.trials {
            let look = match shown.iter().find(|(_, design)| *design == trial.design) {
                Some((Merit::Cheapest, _)) => Look::Closer,
                Some(_) => Look::Rough,
                None => continue,
            };
            self.judge.add_downtime(trial, look);
        }
    }

    /// Goes on until a design is confirmed, none is left, or the work is spent.
    fn run(&mut self, watcher: &mut dyn FnMut(f64, &Search)) {
        loop {
            self.improve(Stage::RoundCode, MOST_WORK, watcher);
            let most_work = self.best().map_or(MOST_WORK, |_| REFINING_UNTIL);
            self.search.is_cut_short = !self.improve(Stage::Code, most_work, watcher);
            let most_work = (self.judge.work + POLISHING).min(MOST_WORK);
            self.improve(Stage::Repair, most_work, watcher);
            let Some(best) = self.best() else {
                return;
            };
            let stored = self.search.trials[best].design.code.stored_per_byte();
            if self.confirm(best) {
                return;
            }
            if self.judge.work + CONFIRMING > MOST_WORK {
                self.search.is_cut_short = true;
                let fallback = self.leader_storing(FALLBACK_STORAGE * stored);
                if let Some(leader) = fallback.or(self.leader()) {
                    self.confirm(leader.place);
                }
                return;
            }
        }
    }
}

/// `watcher` is told the share of the work that is spent, and the trials so far.
fn find(request: &Request, page: SearchedPage, watcher: &mut dyn FnMut(f64, &Search)) -> Search {
    let Some(judge) = Judge::new(request, page) else {
        return Search::default();
    };
    let mut walk = Walk {
        open: Design::all_around(&judge.own.system),
        search: Search {
            own_survives: Facts::of(&judge.own).data,
            ..Search::default()
        },
        judge,
    };
    walk.run(watcher);
    walk.search.edge = walk.edge();
    walk.add_downtime();
    walk.search
}

impl Request {
    /// Runs the search as a task, which shows the trials as they come.
    pub fn search(&self, page: SearchedPage, context: &mut Context<Search>) -> Search {
        let watcher = &mut |share, search: &Search| context.partial(share, || search.clone());
        find(self, page, watcher)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::random::Random;
    use crate::pages::system::search::judge::Found;
    use crate::pages::system::search::tests::request;
    use crate::pages::system::tasks::searched_page;

    #[test]
    fn the_last_confirmation_skips_the_neighbours_of_a_design_that_failed() {
        let request = request("#/system?layout=disk:12&groups=8&fail=disk:2%");
        let mut judge = Judge::new(&request, searched_page()).unwrap();
        let lucky = |(data, parity)| {
            let mut design = Design::of(&judge.own.system);
            design.code.data = data;
            design.code.parity = parity;
            let mut trial = judge.try_out(design, None, Look::Rough);
            trial.obstacle = None;
            trial
        };
        let trials = [(10, 1), (8, 1), (4, 2)].map(lucky).into();
        judge.work = MOST_WORK;
        let mut walk = Walk {
            judge,
            open: Vec::new(),
            search: Search {
                trials,
                ..Search::default()
            },
        };
        walk.run(&mut |_, _| ());
        let code = walk.search.winning_trial().unwrap().design.code;
        assert_eq!((code.data, code.parity), (4, 2));
        assert!(walk.search.is_cut_short);
    }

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
            let request = request(&text);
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
                let is_near = is_over(trial.loss, 0.75 * max_loss)
                    || is_over(trial.unavailability(), 0.75e-5);
                assert!(trial.obstacle.is_some() || is_near, "{text}: {trial:?}");
            }
        }
        assert!(winners >= 3);
    }
}
