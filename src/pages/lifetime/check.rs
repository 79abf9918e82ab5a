//! "Check by simulation": as many whole lifetimes as a fixed budget allows.

use super::scenario::Scenario;
use crate::chart::Point;
use crate::engine::Context;
use crate::model::lifetime::Measures;
use crate::model::lifetime::simulation::Block;
use crate::numeric::Wide;
use crate::numeric::random::Random;
use crate::numeric::stats::{Tally, proportion_interval};
use crate::report::Report;
use crate::units::print;
use serde::{Deserialize, Serialize};

/// Events times fragments, since each event looks at every fragment's clock.
const BUDGET: f64 = 3e9;
const FEWEST_RUNS: f64 = 20.0;
const MOST_RUNS: f64 = 4000.0;

#[derive(Clone, Serialize, Deserialize)]
pub enum Check {
    TooRare {
        events_per_loss: Wide,
    },
    /// `cut_short` is set when blocks so outlived the chain's estimate that the budget ran out.
    Ran {
        lifetimes: Vec<f64>,
        cut_short: bool,
    },
}

pub fn run(
    scenario: &Scenario,
    seed: u64,
    measures: &Measures,
    context: &mut Context<Check>,
) -> Check {
    let system = &scenario.system;
    let online = measures.mean_fragments();
    let returns = (system.total() as f64 - online) / system.peers.off;
    // The chain only sizes the experiment. Its count of runs is fixed beforehand, so stopping adds
    // no bias.
    let events_per_hour =
        measures.transfers_per_hour + returns + 2.0 * online / system.peers.mean_on();
    let events_per_loss = measures.lifetime * events_per_hour + Wide::ONE;
    let budget = BUDGET / system.total().max(8) as f64;
    let runs = (Wide::from(budget) / events_per_loss)
        .to_f64()
        .floor()
        .min(MOST_RUNS);
    if runs < FEWEST_RUNS {
        return Check::TooRare { events_per_loss };
    }
    let mut random = Random::new(seed, 0);
    let mut lifetimes = Vec::new();
    let mut events = 0;
    while (lifetimes.len() as f64) < runs {
        let mut block = Block::new(system, scenario.repair_at, scenario.start, &mut random);
        while block.step() {
            if (events + block.events) as f64 > 3.0 * budget {
                return Check::Ran {
                    lifetimes,
                    cut_short: true,
                };
            }
        }
        events += block.events;
        lifetimes.push(block.now);
        let so_far = || Check::Ran {
            lifetimes: lifetimes.clone(),
            cut_short: false,
        };
        context.partial(lifetimes.len() as f64 / runs, so_far);
    }
    Check::Ran {
        lifetimes,
        cut_short: false,
    }
}

impl Check {
    pub fn loss_points(&self, times: impl Iterator<Item = f64>) -> Vec<Point> {
        let Check::Ran { lifetimes, .. } = self else {
            return Vec::new();
        };
        let point = |time: f64| {
            let lost = lifetimes.iter().filter(|&&life| life <= time).count() as u64;
            let runs = lifetimes.len() as u64;
            let (low, high) = proportion_interval(lost, runs);
            Point::within(
                time.log10(),
                (lost as f64 / runs as f64).log10(),
                Some((low.log10(), high.log10())),
            )
        };
        times.map(point).collect()
    }

    pub fn report(&self, report: &mut Report, scenario: &Scenario, chain_lifetime: Wide) {
        let (lifetimes, cut_short) = match self {
            Check::Ran {
                lifetimes,
                cut_short,
            } => (lifetimes, *cut_short),
            Check::TooRare { events_per_loss } => {
                report.result("simulation.runs", 0_u64);
                return report.note(format!(
                    "Loss is too rare to simulate here: one loss takes about {} events. Lower the \
                     parity or raise the threshold to check the chain on a shorter-lived block.",
                    print::significant(*events_per_loss, 1)
                ));
            }
        };
        if cut_short {
            report.result("simulation.runs", 0_u64);
            return report.note(
                "Simulated blocks outlived the chain’s estimate several times over and used up \
                 the simulation’s budget, so there is no simulated mean. Take the chain’s \
                 lifetime as a lower bound.",
            );
        }
        let tally: Tally = lifetimes.iter().copied().collect();
        report.result("simulation.runs", tally.count);
        let Some(margin) = tally.margin().filter(|&margin| margin < tally.mean) else {
            return;
        };
        let low = print::duration(tally.mean - margin);
        let high = print::duration(tally.mean + margin);
        let detail = format!(
            "95% interval: {low} to {high}, from {} blocks",
            print::count(tally.count as f64)
        );
        report.figure(
            "simulation.lifetime_hours",
            tally.mean,
            "Simulated lifetime",
            print::duration(tally.mean),
            detail,
        );
        report.result("simulation.lifetime_hours_margin", margin);
        report.result("simulation.stderr", tally.standard_error());
        let chain = chain_lifetime.to_f64();
        if (chain - tally.mean).abs() <= margin {
            report.note("The chain’s mean lifetime lies inside the simulation’s 95% interval.");
        } else if chain < tally.mean && scenario.is_lower_bound() {
            let [low, high] = [-margin, margin]
                .map(|margin| print::significant((tally.mean + margin) / chain, 3));
            report.note(format!(
                "Simulated blocks last {low} to {high} times as long as the paper’s chain says, \
                 since it undercounts spare fragments. The exact count does not."
            ));
        } else {
            report.note(
                "The chain’s mean lifetime lies outside the simulation’s 95% interval. Chance \
                 does that to one seed in 20.",
            );
        }
    }
}
