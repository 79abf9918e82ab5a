//! `#/disks`: the durability of disks with no churn.

mod charts;
pub mod keys;
mod prose;
pub mod scenario;
mod summary;
pub mod tasks;

use super::system::translate::from_disks;
use crate::engine::sweep::Sweep;
use crate::engine::{Outputs, Planner, Priority, Prose, Sensitivity, Study, Ticket, headline_of};
use crate::link::{LinkTo, Problem, Variation};
use crate::report::Report;
use keys::{Inputs, KEY};
use scenario::Scenario;
use tasks::{Loss, LossOverTime, TotalLoss};

pub struct Disks {
    link: LinkTo<Inputs>,
    scenario: Scenario,
    curve: Ticket<Vec<Loss>>,
    by_parity: Sweep,
    sensitivity: Sensitivity,
}

fn plan_parities(link: &LinkTo<Inputs>, own: usize, planner: &mut Planner) -> Sweep {
    let largest = (own + 3).clamp(8, 256);
    let stride = largest.div_ceil(16);
    let parities = (0..=largest).filter(|&parity| parity % stride == 0 || parity == own);
    let variations = vec![Variation::of(KEY.parity.any(), parities)];
    Sweep::plan(
        planner,
        Priority::Compared,
        link,
        variations,
        headline_of::<Disks>,
    )
}

fn plan_sensitivity(link: &LinkTo<Inputs>, planner: &mut Planner) -> Sensitivity {
    let mut keys = vec![
        KEY.data.any(),
        KEY.parity.any(),
        KEY.afr.any(),
        KEY.rebuild.any(),
        KEY.ure.any(),
        KEY.site_loss.any(),
    ];
    if link.is_set(KEY.ure) {
        keys.push(KEY.disk_size.any());
    }
    Sensitivity::plan(link, &keys, planner, |changed, planner| {
        let other = Scenario::new(&changed.inputs().ok()?);
        Some(planner.detail(&TotalLoss(other.one_group())))
    })
}

impl Study for Disks {
    type Inputs = Inputs;
    const PROSE: Prose = prose::PROSE;

    fn plan(link: LinkTo<Inputs>, planner: &mut Planner) -> Result<Disks, Problem> {
        let scenario = Scenario::new(&link.inputs()?);
        Ok(Disks {
            curve: planner.headline(&LossOverTime(scenario)),
            by_parity: plan_parities(&link, scenario.group.parity, planner),
            sensitivity: plan_sensitivity(&link, planner),
            link,
            scenario,
        })
    }

    fn report(&self, outputs: Outputs) -> Report {
        let mut report = Report::default();
        let scenario = &self.scenario;
        let curve = outputs.get(&self.curve).unwrap_or_default();
        let Some(now) = curve.iter().find(|loss| loss.time == scenario.horizon) else {
            return report;
        };
        summary::write(&mut report, scenario, now);
        if let Some(whole) = from_disks(&self.link, scenario.groups) {
            report.action("Add hosts, racks and outages", &whole);
        }
        report.charts = charts::all(scenario, &curve, &self.by_parity.answers(outputs));
        self.sensitivity
            .report(&mut report, outputs, Some(now.total));
        report
    }
}
