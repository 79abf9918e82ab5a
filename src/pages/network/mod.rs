//! `#/network`: the system model in the words of someone who designs a network of peers.

mod by_kind;
pub mod cards;
mod charts;
pub mod from_trace;
pub mod keys;
mod kinds;
mod prose;
mod refusal;
mod results;
mod scenario;
mod sentence;
mod summary;
pub mod tasks;
pub mod translate;

use super::system;
use super::system::answer::Answer;
use super::system::neighbours::{LOSSES_AND_REPAIRS, plan_point};
use super::system::search::{self, Search, Subject};
use crate::engine::sweep::Sweep;
use crate::engine::{Outputs, Planner, Priority, Prose, Study, Ticket};
use crate::link::{LinkTo, Problem, Variation};
use crate::model::system::watched::Scene;
use crate::model::system::{Effort, Sums, System, Target};
use crate::report::Report;
use crate::report::picture::Picture;
use keys::{Inputs, KEY};
use results::Results;
use scenario::Scenario;
use std::rc::Rc;

const TIMEOUTS: [&str; 6] = ["1h", "6h", "1d", "3d", "2w", "1mo"];
const THRESHOLDS: usize = 6;
/// For a point of a chart. Its losses span many powers of ten, so a wide margin will do.
const EFFORT: Effort = Effort {
    margin: 0.5,
    runs: 1,
    usual_work: 1e8,
    most_work: 1.2e9,
};

pub struct Network {
    link: LinkTo<Inputs>,
    search: Option<Ticket<Search>>,
    inputs: Inputs,
    scenario: Scenario,
    scene: Rc<Scene>,
    runs: Vec<Ticket<Sums>>,
    by_timeout: Sweep,
    by_threshold: Sweep,
}

/// The time-outs and the thresholds that the charts try.
fn variations(system: &System) -> [Variation; 2] {
    let parity = system.code.parity;
    let can_repair = parity > 0 && (system.can_lose() || system.has_outages());
    let mut timeouts = Variation::of(KEY.timeout.any(), TIMEOUTS);
    timeouts
        .values
        .retain(|timeout| can_repair && timeout.number < Some(system.horizon));
    let threshold = |step: usize| 1 + parity * step / THRESHOLDS;
    let mut thresholds: Vec<usize> = (0..THRESHOLDS).map(threshold).collect();
    thresholds.dedup();
    thresholds.retain(|_| system.can_rebuild() && parity > 1);
    [timeouts, Variation::of(KEY.repair_at.any(), thresholds)]
}

impl Study for Network {
    type Inputs = Inputs;
    const PROSE: Prose = prose::PROSE;

    fn plan(link: LinkTo<Inputs>, planner: &mut Planner) -> Result<Network, Problem> {
        let inputs = link.inputs()?;
        let scenario = Scenario::read(&link)?;
        let system = &scenario.whole.system;
        let targets = Target::all_with_waits(system);
        let runs = system::tasks::runs(system, &targets, inputs.margin, inputs.seed);
        let runs = runs.iter().map(|run| planner.headline(run)).collect();
        let search = tasks::FindDesign::of(&link, &inputs);
        let search = inputs.find.then(|| planner.headline(&search));
        let [by_timeout, by_threshold] = variations(system).map(|variation| {
            let plan_point = |link: &LinkTo<Inputs>| {
                let whole = Scenario::read(link).ok()?.whole;
                Some(plan_point(whole, LOSSES_AND_REPAIRS, EFFORT, inputs.seed))
            };
            Sweep::plan(
                planner,
                Priority::Detail,
                &link,
                vec![variation],
                plan_point,
            )
        });
        let risks = scenario.kinds.iter().map(|kind| kind.risks).collect();
        let names = scenario.whole.kind_names.clone();
        Ok(Network {
            scene: Scene::new(system, risks, names, inputs.seed).into(),
            link,
            search,
            inputs,
            scenario,
            runs,
            by_timeout,
            by_threshold,
        })
    }

    fn report(&self, outputs: Outputs) -> Report {
        let runs = outputs.arrived(&self.runs);
        let is_finished = outputs.are_final(&self.runs);
        let results = Results {
            scenario: &self.scenario,
            answer: Answer::new(&self.scenario.whole, &runs, is_finished, self.inputs.margin),
        };
        let already_missing = self
            .scenario
            .gone
            .map_or(0, |_| self.inputs.already_missing);
        let mut report = Report {
            sentence: sentence::sentence(&results, already_missing),
            objections: Vec::from_iter(sentence::objection(&results)),
            pictures: vec![Picture::Network(self.scene.clone())],
            ..Report::default()
        };
        summary::write(&mut report, &results, &self.inputs);
        report.charts = vec![
            system::charts::over_time(&results.answer),
            charts::by_hour(&results),
            charts::restore(&results),
            charts::gone(&results, already_missing),
        ];
        let by_timeout = charts::by_timeout(&results, &self.by_timeout.answers(outputs));
        let by_threshold = charts::by_threshold(&results, &self.by_threshold.answers(outputs));
        report
            .charts
            .extend(by_timeout.into_iter().chain(by_threshold));
        if self.inputs.find {
            let subject = Subject {
                page: tasks::searched_page(),
                link: self.link.any(),
                answer: &results.answer,
                max_loss: self.inputs.max_loss,
                is_asked: true,
            };
            search::write(&mut report, &subject, outputs, &self.search);
        }
        report
    }
}
