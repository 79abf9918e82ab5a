//! What the system and network pages compute.

use super::answer::Prices;
use super::headline_run::{FIRST_STREAM, USUAL_WORK, random_for};
use super::keys::{Inputs, KEY};
pub use super::pasted::ImportTasks;
use super::scenario::Scenario;
use super::search::{Request, Search, SearchedPage, Targets};
use crate::engine::{Context, Task, tasks};
use crate::link::{LinkTo, PageInputs};
use crate::model::system::gone_domains::{self, Vanished, VanishedLosses};
use crate::model::system::{Effort, Sums, System, Target, USUAL_MARGIN, estimate};
use crate::numeric::random::Random;
use serde::{Deserialize, Serialize};
use std::convert::Infallible;

tasks!(pub struct Tasks: Simulate, Vanish, FindDesign);

/// One of the independent runs of a system, for some of its results. Their sums add up.
#[derive(Serialize, Deserialize)]
pub struct Simulate {
    pub system: System,
    pub targets: Vec<Target>,
    pub effort: Effort,
    pub seed: u64,
    pub stream: u64,
}

impl Task for Simulate {
    type Output = Sums;
    type Error = Infallible;

    fn solve(self, context: &mut Context<Sums>) -> Result<Sums, Infallible> {
        let mut all = Sums::default();
        for (done, &target) in self.targets.iter().enumerate() {
            let random = random_for(target, self.seed, self.stream);
            let watcher = &mut |share: f64, sums: &Sums| {
                let share = (done as f64 + share) / self.targets.len() as f64;
                context.partial(share, || sums.clone());
            };
            all += &estimate(&self.system, target, self.effort, random, watcher);
        }
        Ok(all)
    }
}

/// What one sudden event destroys.
#[derive(Serialize, Deserialize)]
pub struct Vanish {
    pub system: System,
    pub vanished: Vanished,
    pub seed: u64,
}

impl Task for Vanish {
    type Output = VanishedLosses;
    type Error = Infallible;

    fn solve(self, _: &mut Context<VanishedLosses>) -> Result<VanishedLosses, Infallible> {
        let random = &mut Random::new(self.seed, 0);
        Ok(gone_domains::losses(&self.system, self.vanished, random))
    }
}

/// How the search sets and reads this page's links.
pub fn searched_page() -> SearchedPage {
    SearchedPage {
        route: Inputs::ROUTE,
        data: KEY.data.any(),
        parity: KEY.parity.any(),
        local: Some(KEY.local.any()),
        timeout: KEY.timeout.any(),
        threshold: KEY.repair_at.any(),
        quorums: [KEY.read_needs.any(), KEY.write_needs.any()],
        max_unavailability: KEY.max_unavailability.any(),
        find: KEY.find.any(),
        read: |link| Scenario::read(&link.to()?).ok(),
    }
}

#[derive(Serialize, Deserialize)]
pub struct FindDesign(pub Request);

impl FindDesign {
    pub fn of(link: &LinkTo<Inputs>, inputs: &Inputs) -> FindDesign {
        let targets = Targets {
            loss: inputs.max_loss,
            unavailability: inputs.max_unavailability,
        };
        let prices = Prices {
            stored: inputs.tb_price,
            moved: inputs.traffic_price,
        };
        let page = searched_page();
        FindDesign(Request::new(
            &page,
            link.any(),
            targets,
            prices,
            inputs.seed,
        ))
    }
}

impl Task for FindDesign {
    type Output = Search;
    type Error = Infallible;

    fn solve(self, context: &mut Context<Search>) -> Result<Search, Infallible> {
        Ok(self.0.search(searched_page(), context))
    }
}

/// What one target is worth however wide the margin. With less, a rare way to loss could go unseen.
const LEAST_USUAL_WORK: f64 = 1e8;
/// Under this margin each target is shared by several runs, which can use as many cores. Their
/// number is the same on every machine, so that a seed gives the same figures everywhere.
const TIGHT_MARGIN: f64 = 0.05;
const RUNS_IF_TIGHT: u64 = 4;

/// What may be spent on a target at the usual margin. Together they come to under 30 s.
fn most_work(target: Target) -> f64 {
    match target {
        Target::AnyLoss => 8e9,
        Target::Unavailability | Target::UnavailabilityAndWaits => 7e9,
        Target::Repairs => 4e9,
        Target::BlockLoss | Target::WriteUnavailability | Target::Waits => 2e9,
    }
}

/// The runs behind the headline.
pub fn runs(system: &System, targets: &[Target], margin: f64, seed: u64) -> Vec<Simulate> {
    let runs = if margin < TIGHT_MARGIN {
        RUNS_IF_TIGHT
    } else {
        1
    };
    let scale = (USUAL_MARGIN / margin).powi(2) / runs as f64;
    let run = |stream, target| Simulate {
        system: system.clone(),
        targets: vec![target],
        effort: Effort {
            margin,
            runs,
            usual_work: (USUAL_WORK * scale).max(LEAST_USUAL_WORK),
            most_work: most_work(target) * scale.max(1.0),
        },
        seed,
        stream,
    };
    let of_stream = |stream| targets.iter().map(move |&target| run(stream, target));
    (FIRST_STREAM..FIRST_STREAM + runs)
        .flat_map(of_stream)
        .collect()
}
