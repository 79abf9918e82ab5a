//! `#/system`: whether a whole system loses anything.

pub mod answer;
pub mod charts;
pub mod domains;
mod facts;
pub mod from_trace;
pub mod gone;
mod gone_key;
pub mod grouping;
mod headline_run;
pub mod keys;
pub mod lists;
pub mod neighbours;
pub mod nesting;
pub mod pasted;
mod picture;
mod presets;
mod prose;
pub mod refusal;
mod repeats;
pub mod scenario;
pub mod search;
pub mod sentence;
pub mod service;
mod shape;
pub mod summary;
pub mod tasks;
pub mod translate;
mod warnings;

use crate::engine::{Outputs, Planner, Priority, Prose, Study, Ticket};
use crate::link::{LinkTo, Problem};
use crate::model::system::gone_domains::{Vanished, VanishedLosses};
use crate::model::system::{Sums, Target};
use crate::report::Report;
use crate::report::picture::Picture;
use crate::report::picture::diagram::Diagram;
use answer::{Answer, Prices};
use facts::Facts;
use keys::{Inputs, KEY};
use neighbours::Neighbours;
use scenario::Scenario;
use search::{Search, Subject};
use std::rc::Rc;

pub struct WholeSystem {
    link: LinkTo<Inputs>,
    inputs: Inputs,
    scenario: Scenario,
    facts: Facts,
    gone: Option<(Vanished, Ticket<VanishedLosses>)>,
    diagram: Rc<Diagram>,
    runs: Vec<Ticket<Sums>>,
    neighbours: Neighbours,
    search: Option<Ticket<Search>>,
}

impl WholeSystem {
    /// Writes the sentence, the figures and the notes.
    fn sum_up(&self, report: &mut Report, answer: &Answer, outputs: Outputs) {
        let WholeSystem {
            scenario,
            facts,
            inputs,
            ..
        } = self;
        let (unwritable, is_shown) = service::unwritable(answer);
        let mut more = Vec::from_iter(service::load(answer, "Load of repair"));
        match is_shown {
            true => more.insert(0, unwritable),
            false => report.offer(unwritable),
        }
        summary::write(report, answer, &facts.data, more);
        let gone = self.gone.as_ref().and_then(|(vanished, ticket)| {
            gone::write(report, scenario, *vanished, outputs.get(ticket).as_ref())
        });
        facts.write(report, scenario);
        let prices = Prices {
            stored: inputs.tb_price,
            moved: inputs.traffic_price,
        };
        service::write(report, answer, prices, facts.paid_bytes(scenario));
        let left_out = summary::left_out(inputs.origin);
        report.notes.extend(left_out.map(String::from));
        let risk = match self.gone.is_some() && !scenario.system.can_lose() {
            true => "Nothing else here destroys data.".into(),
            false => sentence::risk(answer, sentence::main_cause(answer, &facts.data)),
        };
        let system = &scenario.system;
        let of_a_unit = facts::recovery_hours(system, system.layout.last_level());
        let overfull = warnings::overfull(scenario, facts);
        let overload = service::overload(answer, "the bandwidth");
        let understated = warnings::faster_than_a_unit(scenario, of_a_unit);
        let no_room = warnings::no_room_to_heal(scenario, facts);
        let objections = [&overfull, &overload, &understated, &no_room];
        report.objections = objections.into_iter().flatten().cloned().collect();
        let parts = [
            overfull,
            overload,
            Some(sentence::survival(scenario, &facts.data)),
            warnings::service(scenario, facts),
            gone,
            Some(risk),
            understated,
            warnings::downtime(answer),
            no_room,
            warnings::doubling_up(scenario, facts),
        ];
        report.sentence = Vec::from_iter(parts.into_iter().flatten()).join(" ");
    }
}

impl Study for WholeSystem {
    type Inputs = Inputs;
    const PROSE: Prose = prose::PROSE;

    fn plan(link: LinkTo<Inputs>, planner: &mut Planner) -> Result<WholeSystem, Problem> {
        let inputs = link.inputs()?;
        let scenario = Scenario::read(&link)?;
        let system = &scenario.system;
        let runs = tasks::runs(system, &Target::all_of(system), inputs.margin, inputs.seed);
        let gone = inputs.gone.as_ref();
        let gone = gone.map(|gone| gone.within(&scenario, inputs.already_missing));
        let gone = gone
            .transpose()
            .map_err(|cause| link.problem(KEY.gone, cause))?;
        let ask = |vanished: Vanished| {
            let task = tasks::Vanish {
                system: system.clone(),
                vanished,
                seed: inputs.seed,
            };
            (vanished, planner.headline(&task))
        };
        Ok(WholeSystem {
            gone: gone.map(ask),
            runs: runs.iter().map(|run| planner.headline(run)).collect(),
            neighbours: Neighbours::plan(&link, &scenario, inputs.seed, planner),
            search: (inputs.find || system.can_lose()).then(|| {
                let priority = if inputs.find {
                    Priority::Headline
                } else {
                    Priority::Detail
                };
                planner.ask(priority, &tasks::FindDesign::of(&link, &inputs))
            }),
            facts: Facts::of(&scenario),
            diagram: picture::diagram(&scenario, inputs.seed).into(),
            link,
            inputs,
            scenario,
        })
    }

    fn report(&self, outputs: Outputs) -> Report {
        let runs = outputs.arrived(&self.runs);
        let is_finished = outputs.are_final(&self.runs);
        let answer = Answer::new(&self.scenario, &runs, is_finished, self.inputs.margin);
        let mut report = Report {
            pictures: vec![Picture::Diagram(self.diagram.clone())],
            ..Report::default()
        };
        self.sum_up(&mut report, &answer, outputs);

        let Neighbours { timeouts, groups } = &self.neighbours;
        report.charts = vec![charts::over_time(&answer), charts::causes(&answer)];
        report
            .charts
            .extend(charts::by_timeout(&answer, &timeouts.answers(outputs)));
        report
            .charts
            .extend(charts::by_groups(&answer, &groups.answers(outputs)));
        let subject = Subject {
            page: tasks::searched_page(),
            link: self.link.any(),
            answer: &answer,
            max_loss: self.inputs.max_loss,
            is_asked: self.inputs.find,
        };
        search::write(&mut report, &subject, outputs, &self.search);
        report
    }
}
