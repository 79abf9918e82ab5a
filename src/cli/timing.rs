//! Timings for the benchmark that a whole command cannot give.

use crate::engine::request_for;
use crate::link::Problem;
use crate::model::lifetime::{Chains, Size};
use crate::model::system::plain_run;
use crate::numeric::absorbing::SolveError;
use crate::numeric::random::Random;
use crate::pages::lifetime::scenario::Scenario;
use crate::pages::lifetime::tasks::Lifetimes;
use crate::{Error, pages};
use serde_json::{Value, json};
use std::time::Instant;

/// What to send a worker so that it only builds the chain, and so that it also finds the mean.
fn worker_requests(scenario: &Scenario) -> Vec<Vec<u8>> {
    let request = |thresholds| {
        let system = scenario.system.clone();
        request_for(&Lifetimes {
            system,
            thresholds,
            start: scenario.start,
        })
    };
    vec![request(Vec::new()), request(vec![scenario.repair_at])]
}

fn time(scenario: &Scenario) -> Result<Value, SolveError> {
    let mut since = Instant::now();
    let mut lap = || {
        std::mem::replace(&mut since, Instant::now())
            .elapsed()
            .as_secs_f64()
    };
    let chains = Chains::new(&scenario.system);
    let setup = chains.setup(scenario.repair_at, scenario.start);
    let build = lap();
    let lifetime = chains.solver().lifetime(&setup)?;
    let solve = lap();
    let loss = chains.solver().losses.loss_by(&setup, scenario.horizon)?;
    Ok(json!({
        "build": build,
        "solve": solve,
        "loss_seconds": lap(),
        "lifetime": lifetime.to_f64(),
        "loss": loss.to_f64(),
        "states": Size::of(&scenario.system).states,
        "requests": worker_requests(scenario),
    }))
}

/// One cold run: the seconds to build the chain, to find its mean, and to find its loss, with the
/// results.
///
/// # Errors
/// If the link has no answer.
pub fn time_lifetime(link: &str) -> Result<Value, Error> {
    let link = pages::parse(link)?.to();
    let link = link.ok_or(Problem::general("Only a lifetime link can be timed."))?;
    Ok(time(&Scenario::read(&link)?).map_err(Problem::general)?)
}

/// The seconds that one block of a system link takes to simulate plainly, with nothing forced.
///
/// # Errors
/// If the link has no answer.
pub fn time_plain_run(link: &str) -> Result<Value, Error> {
    let link = pages::parse(link)?.to();
    let link = link.ok_or(Problem::general("Only a cluster link has plain runs."))?;
    let system = pages::system::scenario::Scenario::read(&link)?.system;
    let mut random = Random::new(1, 0);
    let started = Instant::now();
    let mut runs = 0_u32;
    let mut losses = 0_u32;
    while started.elapsed().as_secs_f64() < 0.5 {
        runs += 100;
        losses += (0..100)
            .map(|_| u32::from(plain_run(&system, &mut random)))
            .sum::<u32>();
    }
    let seconds = started.elapsed().as_secs_f64() / f64::from(runs);
    Ok(json!({ "seconds": seconds, "runs": runs, "losses": losses }))
}
