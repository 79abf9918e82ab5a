//! `#/replenish`: copying against mixing.

mod charts;
pub mod keys;
mod lines;
mod play;
mod prose;
mod scenario;
mod summary;
pub mod tasks;

use crate::engine::{Outputs, Planner, Prose, Study, Ticket};
use crate::link::{LinkTo, Problem};
use crate::model::replenish::Strategy;
use crate::pages::network::translate::from_mixing;
use crate::report::Report;
use crate::report::picture::Picture;
use crate::report::picture::film::Film;
use keys::{Inputs, KEY};
use lines::Lines;
use play::{Games, MOST_PEERS_FILMED};
pub use scenario::Case;
use scenario::Scenario;
use tasks::{Exact, Play, Record, SolveWalks};

pub struct Replenish {
    link: LinkTo<Inputs>,
    scenario: Scenario,
    exact: Ticket<Exact>,
    games: Option<Ticket<Games>>,
    film: Option<Ticket<Film>>,
    lines: Lines,
}

impl Study for Replenish {
    type Inputs = Inputs;
    const PROSE: Prose = prose::PROSE;

    fn plan(link: LinkTo<Inputs>, planner: &mut Planner) -> Result<Replenish, Problem> {
        let scenario = Scenario::read(&link)?;
        let Scenario {
            case, runs, seed, ..
        } = scenario;
        let runs = runs.filter(|_| !case.rules.lasts_for_ever());
        // The walks and the film cover every strategy, so one task serves whichever is chosen.
        let mut any_strategy = case;
        any_strategy.rules.strategy = Strategy::Rlnc;
        let record = Record {
            case: any_strategy,
            seed,
        };
        Ok(Replenish {
            exact: planner.headline(&SolveWalks(any_strategy.rules)),
            games: runs.map(|runs| planner.headline(&Play { case, runs, seed })),
            film: (case.rules.peers <= MOST_PEERS_FILMED).then(|| planner.detail(&record)),
            lines: Lines::plan(&link, &scenario, planner),
            link,
            scenario,
        })
    }

    fn report(&self, outputs: Outputs) -> Report {
        let mut report = Report::default();
        let rules = self.scenario.case.rules;
        let exact = outputs.get(&self.exact);
        if let Some(exact) = &exact {
            summary::exact(&mut report, &self.scenario, exact);
        }
        if let Some(games) = outputs.get_if_asked(&self.games) {
            let steps = exact.and_then(|exact| exact.steps(rules.strategy));
            summary::simulation(&mut report, &games, steps, outputs.are_final(&self.games));
        }
        if self.scenario.runs.is_none() && !rules.lasts_for_ever() {
            report.action("Check by simulation", &self.link.with(KEY.runs, Some(2000)));
        }
        if let Some(network) = from_mixing(&rules) {
            report.action("Try this code on a network of friends", &network);
        }
        if self.film.is_none() {
            report.note(format!(
                "The game can be played on the page with up to {MOST_PEERS_FILMED} peers."
            ));
        }
        if let Some(film) = outputs.get_if_asked(&self.film) {
            report.pictures.push(Picture::Film(film.into()));
        }
        report.charts = charts::all(rules.strategy, &self.lines, outputs);
        report
    }
}
