//! "Check by simulation": as many whole lifetimes as a fixed budget allows.

use super::scenario::Scenario;
use crate::engine::Context;
use crate::model::lifetime::Measures;
use crate::model::lifetime::simulation::Block;
use crate::numeric::Wide;
use crate::numeric::random::Random;
use crate::numeric::stats::{Tally, proportion_interval};
use crate::pages::common::accuracy::Accuracy;
use crate::quantity::{Interval, Quantity, ResultUnit};
use crate::report::{Figure, Report, Twins};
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

/// Plays whole lifetimes. The chain's `measures` say how many the budget allows.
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

/// Says whether the chain's mean lifetime lies in the simulation's interval, and why not.
fn verdict(simulated: f64, margin: f64, chain: f64, accuracy: Accuracy) -> String {
    if (chain - simulated).abs() <= margin {
        "The model’s mean lifetime lies inside the simulation’s 95% interval.".into()
    } else if chain < simulated && accuracy == Accuracy::Cautious {
        let [low, high] =
            [-margin, margin].map(|margin| print::number((simulated + margin) / chain));
        format!(
            "Simulated blocks last {low} to {high} times as long as the paper’s model says, since \
             it undercounts spare fragments. The exact count does not."
        )
    } else {
        "The model’s mean lifetime lies outside the simulation’s 95% interval. Chance does that to \
         one seed in 20."
            .into()
    }
}

impl Check {
    /// The share of the simulated blocks that were lost by some time, if any were played.
    pub fn loss_by(&self, time: f64) -> Option<Quantity> {
        let Check::Ran { lifetimes, .. } = self else {
            return None;
        };
        let lost = lifetimes.iter().filter(|&&life| life <= time).count() as u64;
        let runs = lifetimes.len() as u64;
        let interval = Interval::from(proportion_interval(lost, runs));
        let share = lost as f64 / runs as f64;
        (runs > 0).then(|| Quantity::sampled(share, Some(interval), ResultUnit::Chance))
    }

    /// Adds the simulated lifetime, and how it compares with the chain's once it is final.
    pub fn report(
        &self,
        report: &mut Report,
        scenario: &Scenario,
        chain_lifetime: Wide,
        is_final: bool,
    ) {
        let (lifetimes, cut_short) = match self {
            Check::Ran {
                lifetimes,
                cut_short,
            } => (lifetimes, *cut_short),
            Check::TooRare { events_per_loss } => {
                report.result("simulation.runs", 0_u64);
                return report.note(format!(
                    "Loss is too rare to simulate here: one loss takes about {} events. Lower the \
                     parity or raise the threshold to check the model on a shorter-lived block.",
                    print::significant(*events_per_loss, 1)
                ));
            }
        };
        if cut_short {
            report.result("simulation.runs", 0_u64);
            return report.note(
                "Simulated blocks outlived the model’s estimate several times over and used up the \
                 simulation’s budget, so there is no simulated mean. Take the model’s lifetime as a \
                 lower bound.",
            );
        }
        let tally: Tally = lifetimes.iter().copied().collect();
        report.result("simulation.runs", tally.count);
        let Some(margin) = tally.margin().filter(|&margin| margin < tally.mean) else {
            return;
        };
        let lifetime = Quantity::mean_of(&tally, ResultUnit::Hours).final_if(is_final);
        let figure = Figure::new("simulation.lifetime_hours", "Simulated lifetime", lifetime)
            .remark(format!("from {} blocks", print::count(tally.count as f64)))
            .with_twins(Twins::Margin);
        report.show(figure);
        report.result("simulation.stderr", tally.standard_error());
        if is_final {
            let chain = chain_lifetime.to_f64();
            report.note(verdict(tally.mean, margin, chain, scenario.accuracy()));
        }
    }
}
