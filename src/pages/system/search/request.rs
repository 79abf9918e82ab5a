//! What a page hands to the search.

use crate::link::{AnyKey, Link, Route};
use crate::pages::system::answer::Prices;
use crate::pages::system::scenario::Scenario;
use serde::{Deserialize, Serialize};

/// A page that can be searched: the keys that a design sets there, and how its links are read.
#[derive(Clone, Copy)]
pub struct SearchedPage {
    pub route: &'static Route,
    pub data: &'static AnyKey,
    pub parity: &'static AnyKey,
    /// None if the page has no local groups.
    pub local: Option<&'static AnyKey>,
    pub timeout: &'static AnyKey,
    pub threshold: &'static AnyKey,
    pub quorums: [&'static AnyKey; 2],
    pub max_unavailability: &'static AnyKey,
    pub find: &'static AnyKey,
    /// None if a link is refused.
    pub read: fn(&Link) -> Option<Scenario>,
}

/// The most that a design may have of each.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Targets {
    pub loss: f64,
    pub unavailability: Option<f64>,
}

/// A link whose code, time-out and threshold are to be searched.
#[derive(Serialize, Deserialize)]
pub struct Request {
    link: String,
    pub targets: Targets,
    tb_price: Option<f64>,
    traffic_price: Option<f64>,
    pub seed: u64,
}

impl Request {
    pub fn new(
        page: &SearchedPage,
        link: &Link,
        targets: Targets,
        prices: Prices,
        seed: u64,
    ) -> Request {
        Request {
            // A search that is already drawn is not run again when it is asked for.
            link: link.scenario().with_typed(page.find, "no").to_string(),
            targets,
            tb_price: prices.stored,
            traffic_price: prices.moved,
            seed,
        }
    }

    pub fn link(&self, page: &SearchedPage) -> Link {
        Link::read(&self.link, &[page.route]).0
    }

    /// None if the link has no price.
    pub fn prices(&self) -> Option<Prices> {
        let prices = Prices {
            stored: self.tb_price,
            moved: self.traffic_price,
        };
        prices.stored.or(prices.moved).and(Some(prices))
    }
}
