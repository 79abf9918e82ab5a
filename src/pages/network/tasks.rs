//! The network page's own task. Its simulations are the system page's.

use super::keys::{Inputs, KEY};
use super::scenario::Scenario;
use crate::engine::{Context, Task, tasks};
use crate::link::{LinkTo, PageInputs};
use crate::pages::system::answer::Prices;
use crate::pages::system::search::{Request, Search, SearchedPage, Targets};
use serde::{Deserialize, Serialize};
use std::convert::Infallible;

tasks!(pub struct Tasks: FindDesign);

/// How the search sets and reads this page's links.
pub fn searched_page() -> SearchedPage {
    SearchedPage {
        route: Inputs::ROUTE,
        data: KEY.data.any(),
        parity: KEY.parity.any(),
        local: None,
        timeout: KEY.timeout.any(),
        threshold: KEY.repair_at.any(),
        quorums: [KEY.read_needs.any(), KEY.write_needs.any()],
        max_unavailability: KEY.max_unavailability.any(),
        find: KEY.find.any(),
        read: |link| Some(Scenario::read(&link.to()?).ok()?.whole),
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
