//! `#/lifetime`: how long one block lives.

mod charts;
mod check;
mod film;
pub mod keys;
pub mod prose;
pub mod scenario;
mod summary;
pub mod tasks;

use super::common::accuracy::Accuracy;
use super::common::chain::{check_size, folding_work};
use super::common::phases;
use super::system::translate::from_peers;
use crate::engine::sweep::Sweep;
use crate::engine::{Outputs, Plan, Planner, Priority, Prose, Sensitivity, Study, Ticket};
use crate::link::{LinkTo, Problem, Variation};
use crate::model::lifetime::Counting;
use crate::pages::network::translate::from_lifetime;
use crate::report::Report;
use crate::report::picture::Picture;
use crate::report::picture::film::Film;
use check::Check;
use keys::{Inputs, KEY, Origin};
use scenario::{Overlay, Scenario};
use tasks::{Answer, Lifetimes, Loss, Record, Simulate, Solve};

/// Charts around the answer skip chains dearer than this, unless the answer's own is nearly as
/// dear.
const FOLDING_FOR_CHARTS: f64 = 4e6;

const MOST_PEERS_PICTURED: usize = 96;

const FROM_A_TRACE: &str = "This came from a log. Measured there: the sessions and the mean \
 absence. Assumed: how often a peer returns with its fragment, the download time, the repair scheme \
 and threshold, and that peers leave independently.";

pub struct Lifetime {
    link: LinkTo<Inputs>,
    origin: Origin,
    scenario: Scenario,
    answer: Ticket<Answer>,
    overlays: Vec<(Overlay, Ticket<Answer>)>,
    check: Option<Ticket<Check>>,
    film: Option<Ticket<Film>>,
    sweep: Sweep,
    sensitivity: Sensitivity,
}

/// The scenario of another link, if a chart around `own` can afford to solve it.
fn affordable(link: &LinkTo<Inputs>, own: &Scenario) -> Option<Scenario> {
    let allowance = FOLDING_FOR_CHARTS.max(1.5 * folding_work(&own.system));
    let other = Scenario::read(link).ok()?;
    (folding_work(&other.system) <= allowance).then_some(other)
}

fn plan_sweep(link: &LinkTo<Inputs>, own: &Scenario, planner: &mut Planner) -> Sweep {
    let parity = own.system.parity;
    let largest = if parity < 7 {
        8
    } else {
        12.max(parity + parity / 5)
    };
    let thinned = |most: usize, own: usize| -> Vec<usize> {
        let stride = if largest <= 12 {
            1
        } else {
            largest.div_ceil(most)
        };
        let is_kept = |&value: &usize| (value - 1).is_multiple_of(stride) || value == own;
        (1..=largest).filter(is_kept).collect()
    };
    let thresholds = thinned(6, own.repair_at);
    let variations = vec![
        Variation::of(KEY.parity.any(), thinned(12, parity)),
        Variation::of(KEY.repair_at.any(), &thresholds),
    ];
    // The points of one parity ask for the same task, so that they share its chain's folds.
    let plan_point = |link: &LinkTo<Inputs>| {
        let Scenario {
            system,
            repair_at,
            start,
            ..
        } = affordable(link, own)?;
        let accuracy = Accuracy::of(system.counting, system.data);
        let mut thresholds = thresholds.clone();
        thresholds.retain(|&threshold| threshold <= system.parity);
        let place = thresholds.iter().position(|&other| other == repair_at)?;
        Some(Plan::of_task(
            &Lifetimes {
                system,
                thresholds,
                start,
            },
            move |lifetimes, report| {
                report.result("lifetime_hours", accuracy.lifetime(lifetimes[place]));
            },
        ))
    };
    Sweep::plan(planner, Priority::Detail, link, variations, plan_point)
}

fn plan_sensitivity(link: &LinkTo<Inputs>, own: &Scenario, planner: &mut Planner) -> Sensitivity {
    let keys = [
        KEY.data.any(),
        KEY.parity.any(),
        KEY.repair_at.any(),
        KEY.download.any(),
        KEY.upload.any(),
        KEY.on.any(),
        KEY.off.any(),
        KEY.keep.any(),
    ];
    // The overlay would make the upload time count where this system has no uploads.
    let link = link.without(KEY.show_other_repair);
    Sensitivity::plan(&link, &keys, planner, |changed, planner| {
        Some(planner.detail(&Loss(affordable(changed, own)?)))
    })
}

impl Lifetime {
    fn next_steps(&self, report: &mut Report, answer: &Answer) {
        let Scenario {
            system, repair_at, ..
        } = &self.scenario;
        if self.scenario.accuracy() == Accuracy::Cautious {
            let exact = self.link.with(KEY.chain, Counting::Exact);
            report.action("Switch to the exact count", &exact);
        }
        let repair_hours = answer.measures.repair_hours.to_f64();
        let horizon = self.link.tidy(KEY.horizon);
        if let Some(whole) = from_peers(system, *repair_at, repair_hours, horizon) {
            let label = if system.peers.keep > 0.0 {
                "Count only destroyed fragments as lost"
            } else {
                "Open it as a cluster"
            };
            report.action(label, &whole);
        }
        if let Some(network) = from_lifetime(system, *repair_at, repair_hours, horizon) {
            report.action("Add a time-out, kinds of peer and uplinks", &network);
        }
    }
}

impl Study for Lifetime {
    type Inputs = Inputs;
    const PROSE: Prose = prose::PROSE;

    fn plan(link: LinkTo<Inputs>, planner: &mut Planner) -> Result<Lifetime, Problem> {
        let inputs = link.inputs()?;
        let scenario = Scenario::read(&link)?;
        let answer = planner.headline(&Solve(scenario.clone()));
        let mut overlays = Vec::new();
        for (is_shown, overlay) in [
            (inputs.show_exponential, Overlay::Exponential),
            (inputs.show_other_repair, Overlay::OtherRepair),
        ] {
            if is_shown {
                let other = scenario.overlaid(overlay, inputs.upload);
                overlays.push((overlay, planner.detail(&Solve(other))));
            }
        }
        if inputs.show_other_chain {
            let other = scenario.overlaid(Overlay::OtherChain, inputs.upload);
            // Its ratio is a result, but too large a chain must not cost the link its answer.
            let priority = match check_size(&other.system) {
                Ok(()) => Priority::Headline,
                Err(_) => Priority::Detail,
            };
            overlays.push((Overlay::OtherChain, planner.ask(priority, &Solve(other))));
        }
        let simulate = Simulate {
            scenario: scenario.clone(),
            seed: inputs.seed,
        };
        let record = Record {
            scenario: scenario.clone(),
            seed: inputs.seed,
        };
        Ok(Lifetime {
            origin: inputs.origin,
            answer,
            overlays,
            check: inputs.check.then(|| planner.headline(&simulate)),
            film: inputs.show_block.then(|| planner.detail(&record)),
            sweep: plan_sweep(&link, &scenario, planner),
            sensitivity: plan_sensitivity(&link, &scenario, planner),
            link,
            scenario,
        })
    }

    fn report(&self, outputs: Outputs) -> Report {
        let mut report = Report::default();
        let Some(answer) = outputs.get(&self.answer) else {
            return report;
        };
        let scenario = &self.scenario;
        let overlays = outputs.each(&self.overlays);
        let check = outputs.get_if_asked(&self.check);
        summary::write(&mut report, scenario, &answer, &overlays);
        if self.origin == Origin::Trace {
            report.note(FROM_A_TRACE);
        }
        self.next_steps(&mut report, &answer);
        let life = scenario.life();
        if life.system.total() <= MOST_PEERS_PICTURED {
            report.pictures.push(Picture::Living(life.into()));
        }
        phases::write_fit(&mut report, self.link.tidy(KEY.on));
        if let Some(film) = outputs.get_if_asked(&self.film) {
            report.pictures.push(Picture::Film(film.into()));
        }

        let answers = charts::Answers {
            scenario,
            own: &answer,
            overlays: &overlays,
        };
        report.charts = vec![
            charts::loss(answers, check.as_ref()),
            charts::by_parity(
                answers,
                &self.sweep.answers(outputs),
                self.link.is_set(KEY.start),
            ),
            charts::fragments(answers),
            charts::availability(answers),
        ];
        self.sensitivity
            .report(&mut report, outputs, answer.loss_by(scenario.horizon));
        if let Some(check) = check {
            let is_final = outputs.are_final(&self.check);
            check.report(&mut report, scenario, answer.measures.lifetime, is_final);
        }
        report
    }
}
