//! The site's map: which pages each group of the navigation has.

use super::{
    at, availability, backup, design, disks, exercises, learn, lifetime, network, papers,
    replenish, system, traffic,
};
use crate::engine::Page;
use crate::link::{Link, PageInputs, Route};

/// Some pages that serve one kind of visitor.
pub struct Group {
    pub name: &'static str,
    routes: &'static [&'static Route],
}

/// The visitor's own system, with one meaning of "lost".
pub const PLAN: Group = Group {
    name: "Plan",
    routes: &[
        network::keys::Inputs::ROUTE,
        system::keys::Inputs::ROUTE,
        availability::keys::Inputs::ROUTE,
    ],
};

const LEARN: Group = Group {
    name: "Learn",
    routes: &[learn::keys::Inputs::ROUTE, exercises::keys::Inputs::ROUTE],
};

/// Each source's own model, as it states it.
const PAPERS: Group = Group {
    name: "Papers",
    routes: &[
        papers::keys::Inputs::ROUTE,
        lifetime::keys::Inputs::ROUTE,
        design::keys::Inputs::ROUTE,
        traffic::keys::Inputs::ROUTE,
        replenish::keys::Inputs::ROUTE,
        backup::keys::Inputs::ROUTE,
        disks::keys::Inputs::ROUTE,
    ],
};

pub const GROUPS: [Group; 3] = [PLAN, LEARN, PAPERS];

impl Group {
    /// Its pages, in the order of the navigation.
    pub fn pages(&self) -> impl Iterator<Item = &'static Page> {
        self.routes.iter().map(|route| at(route))
    }

    /// Whether a link is to one of its pages.
    pub fn has(&self, link: &Link) -> bool {
        self.routes.contains(&link.route)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Priority;
    use crate::pages::{PAGES, answer};

    #[test]
    fn every_page_is_in_one_group() {
        for page in PAGES {
            let groups = GROUPS.iter().filter(|group| group.has(&page.example()));
            assert_eq!(groups.count(), 1, "{}", page.route.name);
        }
    }

    #[test]
    fn each_papers_model_says_what_it_leaves_out_and_carries_its_example_to_a_planning_page() {
        for page in PAPERS.pages().skip(1) {
            assert!(page.prose.leaves_out.is_some(), "{}", page.route.name);
            let report = answer(&page.example(), Priority::Headline, &[], &|_| ()).unwrap();
            let mut links = report.actions.iter().map(|action| &action.link);
            let carried = links.find(|link| PLAN.has(link)).expect(page.route.name);
            assert!(at(carried.route).accepts(carried), "{carried}");
        }
    }
}
