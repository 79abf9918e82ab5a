//! `#/design`: from targets to the cheapest design that meets them.

mod charts;
mod choose;
mod edge;
pub mod keys;
mod prose;
mod prune;
mod results;
mod scenario;
mod sentence;
mod setting;
mod summary;
pub mod tasks;
#[cfg(test)]
mod tests;
mod transfers;

use super::common::phases;
use crate::engine::{Outputs, Planner, Prose, Study, Ticket};
use crate::link::{LinkTo, Problem};
use crate::model::lifetime::Counting;
use crate::pages::network::translate::from_lifetime;
use crate::report::Report;
use charts::MapView;
use choose::Design;
use keys::{Inputs, KEY};
use results::Results;
use scenario::Scenario;
use sentence::Extent;
use tasks::{Found, SolveFamily};

pub struct Designer {
    link: LinkTo<Inputs>,
    scenario: Scenario,
    view: MapView,
    is_pruned: bool,
    parts: Vec<Ticket<Found>>,
}

impl Study for Designer {
    type Inputs = Inputs;
    const PROSE: Prose = prose::PROSE;

    fn plan(link: LinkTo<Inputs>, planner: &mut Planner) -> Result<Designer, Problem> {
        let inputs = link.inputs()?;
        let scenario = Scenario::read(&link)?;
        let ask = |&family| {
            let system = scenario.setting.system(family);
            planner.headline(&SolveFamily {
                family,
                system,
                horizon: scenario.horizon,
            })
        };
        let is_pruned = !scenario.can_solve_all();
        let parts = match is_pruned {
            false => scenario.families.iter().map(ask).collect(),
            true => vec![planner.headline(&scenario.search())],
        };
        Ok(Designer {
            is_pruned,
            parts,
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
        let extent = Extent {
            is_finished: outputs.are_final(&self.parts),
            is_pruned: self.is_pruned,
        };
        let designs: Vec<Design> = outputs.arrived(&self.parts).concat();
        let Some(chosen) = scenario.targets.closest(&designs) else {
            return report;
        };
        let front = scenario.targets.front(&designs);
        let results = Results {
            scenario,
            design: chosen,
        };
        summary::write(&mut report, results, &designs, &front, extent);
        let system = scenario.setting.system(chosen.family);
        let horizon = self.link.tidy(KEY.horizon);
        if let Some(network) =
            from_lifetime(&system, chosen.repair_at, chosen.repair_hours, horizon)
        {
            report.action("Open this design as a peer network", &network);
        }
        if scenario.is_cautious() {
            let exact = self.link.with(KEY.chain, Counting::Exact);
            report.action("Switch to the exact count", &exact);
        }
        phases::write_fit(&mut report, self.link.tidy(KEY.on));
        if extent.is_finished {
            edge::write(&mut report, &self.link, chosen.family);
        }
        report.charts = vec![charts::front(scenario, &designs, &front)];
        if self.is_pruned {
            return report;
        }
        let map = charts::map(scenario, &self.view, &designs, chosen);
        if map.is_empty() && extent.is_finished {
            report.note(
                "The search does not include the data fragments and scheme asked for in the map.",
            );
        }
        report.charts.push(map);
        report
    }
}
