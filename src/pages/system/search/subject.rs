//! The link that was searched, as the report sees it.

use super::design::Design;
use super::request::SearchedPage;
use crate::link::Link;
use crate::pages::system::answer::Answer;
use crate::pages::system::scenario::Scenario;

pub struct Subject<'a> {
    pub page: SearchedPage,
    pub link: &'a Link,
    /// For the link's own design.
    pub answer: &'a Answer<'a>,
    pub max_loss: f64,
    /// Whether the user asked for the search, so that its designs lead the page.
    pub is_asked: bool,
}

impl Subject<'_> {
    pub(super) fn own_design(&self) -> Design {
        Design::of(&self.answer.scenario.system)
    }

    pub(super) fn max_unavailability(&self) -> Option<f64> {
        self.link.number(self.page.max_unavailability)
    }

    /// What a design's own page would read. None if it would refuse it.
    pub(super) fn scenario_with(&self, design: Design) -> Option<Scenario> {
        (self.page.read)(&design.put_in(self.link, &self.page))
    }

    /// The link that opens a design. Where names are in use it takes `name`, since under the user's
    /// own a proposal would pass for the present state.
    pub(super) fn link_to(&self, design: Design, name: String) -> Link {
        let link = design.put_in(self.link, &self.page);
        let needs_name = link.has_names() || !link.pins.is_empty();
        match needs_name && design != self.own_design() {
            true => link.with_name(0, name),
            false => link,
        }
    }
}
