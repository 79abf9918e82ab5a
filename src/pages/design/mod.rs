//! `#/design`: from targets to the cheapest design that meets them.

mod charts;
mod choose;
mod edge;
pub mod keys;
mod prose;
mod scenario;
mod summary;
pub mod tasks;
mod transfers;

use super::common::phases;
use crate::engine::{Outputs, Planner, Prose, Study, Ticket};
use crate::link::{LinkTo, Problem};
use crate::model::lifetime::Counting;
use crate::report::Report;
use charts::MapView;
use choose::Design;
use keys::{Inputs, KEY};
use scenario::Scenario;
use tasks::SolveFamily;

pub struct Designer {
    link: LinkTo<Inputs>,
    scenario: Scenario,
    view: MapView,
    families: Vec<Ticket<Vec<Design>>>,
}

impl Study for Designer {
    type Inputs = Inputs;
    const PROSE: Prose = prose::PROSE;

    fn plan(link: LinkTo<Inputs>, planner: &mut Planner) -> Result<Designer, Problem> {
        let inputs = link.inputs()?;
        let scenario = Scenario::read(&link)?;
        let ask = |&family| {
            let system = scenario.system(family);
            planner.headline(&SolveFamily {
                family,
                system,
                horizon: scenario.horizon,
            })
        };
        Ok(Designer {
            families: scenario.families.iter().map(ask).collect(),
            view: MapView {
                metric: inputs.metric,
                data: inputs.map_data,
                scheme: inputs.map_scheme,
            },
            link,
            scenario,
        })
    }

    fn report(&self, outputs: Outputs) -> Report {
        let mut report = Report::default();
        let scenario = &self.scenario;
        let families = self
            .families
            .iter()
            .filter_map(|ticket| outputs.get(ticket));
        let designs: Vec<Design> = families.flatten().collect();
        let Some(chosen) = scenario.targets.closest(&designs) else {
            return report;
        };
        let front = scenario.targets.front(&designs);
        summary::write(&mut report, scenario, &designs, chosen, &front);
        if scenario.is_cautious() {
            let exact = self.link.with(KEY.chain, Counting::Exact);
            report.action("Switch to the exact count", &exact);
        }
        phases::write_fit(&mut report, self.link.tidy(KEY.on));
        let is_finished = designs.len() == scenario.design_count();
        if is_finished {
            edge::write(&mut report, &self.link, chosen.family);
        }
        let map = charts::map(scenario, &self.view, &designs, chosen);
        if map.is_empty() && is_finished {
            report.note(
                "The search does not include the data fragments and scheme asked for in the map.",
            );
        }
        report.charts = vec![charts::front(scenario, &designs, &front), map];
        report
    }
}
