//! Where the navigation leads: to each page as the visitor left it, with the code and the threshold
//! that they last changed on any page.

use super::{learn, of, replenish, system};
use crate::engine::Page;
use crate::link::{Adjusted, Link, Notice, PageInputs, Route};

/// The keys of these names, on whichever pages have them.
const CARRIED: [&str; 3] = ["data", "parity", "repair_at"];

/// What the navigation remembers of a visit.
#[derive(Default)]
pub struct Carried {
    values: [Option<String>; 3],
    /// The name of the page on which they were last changed.
    source: &'static str,
    /// The last link of each page that was open. The present page's comes last.
    visited: Vec<Link>,
    /// What carrying did to the present link, until that is edited.
    pub notice: Option<Notice>,
}

/// The lessons have keys of the same names, but those belong to one lesson.
fn takes_part(route: &Route) -> bool {
    route != learn::keys::Inputs::ROUTE
}

impl Carried {
    /// Notes the link that is open now.
    pub fn remember(&mut self, link: &Link) {
        let earlier = match self.visited.last() {
            Some(last) if last == link => return,
            Some(last) if last.route == link.route => last.clone().into(),
            _ => self.link_to(of(link)),
        };
        let Adjusted {
            link: earlier,
            notice,
        } = earlier;
        let is_as_offered = |_: &String| earlier.to_string() == link.to_string();
        self.notice = notice.filter(is_as_offered).map(|text| {
            let left = self.as_left(of(link));
            let is_changed = !left.differing_keys(link).is_empty();
            let undo = is_changed.then_some(left);
            Notice { text, undo }
        });
        let changed = link.differing_keys(&earlier);
        if takes_part(link.route) && changed.iter().any(|key| CARRIED.contains(&key.name)) {
            self.take_values(link);
        }
        self.visited.retain(|other| other.route != link.route);
        self.visited.push(link.clone());
    }

    /// A page without some of the keys leaves those as they were.
    fn take_values(&mut self, link: &Link) {
        self.source = of(link).prose.name;
        for (value, name) in self.values.iter_mut().zip(CARRIED) {
            if let Some(key) = link
                .route
                .key(name)
                .filter(|key| link.number(key).is_some())
            {
                *value = Some(link.tidy(key).into());
            }
        }
    }

    fn fragments(&self) -> Option<usize> {
        let [data, parity, _] = &self.values;
        let count = |text: &Option<String>| text.as_ref()?.parse::<usize>().ok();
        Some(count(data)? + count(parity)?)
    }

    fn as_left(&self, page: &Page) -> Link {
        let is_its_own = |link: &&Link| link.route == page.route && link.embed.is_none();
        let left = self.visited.iter().find(is_its_own);
        left.cloned().unwrap_or_else(|| page.example())
    }

    fn with_values(&self, mut link: Link) -> Link {
        for (name, value) in CARRIED.iter().zip(&self.values) {
            if let (Some(key), Some(value)) = (link.route.key(name), value) {
                link = link.with_typed(key, value);
            }
        }
        // Replenishment counts peers where the others count parity.
        if let (Some(game), Some(fragments)) = (link.to(), self.fragments()) {
            link = game
                .with(replenish::keys::KEY.peers, fragments.max(3))
                .into();
        }
        // A system's threshold has no plain ceiling, since its parity may be 0.
        if let Some(whole) = link.to::<system::keys::Inputs>()
            && let Ok(inputs) = whole.inputs()
        {
            let most = (inputs.parity + inputs.local).max(1);
            link = whole
                .with(system::keys::KEY.repair_at, inputs.repair_at.min(most))
                .into();
        }
        link.under_ceilings()
    }

    /// Where the navigation leads for a page. Values that it could not answer are not carried to it.
    pub fn link_to(&self, page: &Page) -> Adjusted {
        let left = self.as_left(page);
        let source = self.source;
        if !takes_part(page.route) || source.is_empty() || source == page.prose.name {
            return left.into();
        }
        let carried = self.with_values(left.clone());
        let (link, notice) = if carried.differing_keys(&left).is_empty() {
            return left.into();
        } else if page.accepts(&carried) {
            let changes = carried.changes_from(&left);
            (
                carried,
                format!("Your code was carried over from {source}: {changes}."),
            )
        } else {
            let notice = format!(
                "Your code from {source} was not carried over, since this page has no answer for it."
            );
            (left, notice)
        };
        Adjusted {
            link,
            notice: Some(notice),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pages::{PAGES, parse};

    fn after(links: &[&str]) -> Carried {
        let mut carried = Carried::default();
        for link in links {
            carried.remember(&parse(link).unwrap());
        }
        carried
    }

    /// Follows the navigation, and gives the link.
    fn go(carried: &mut Carried, route: &str) -> String {
        let page = PAGES.iter().find(|page| page.route.name == route).unwrap();
        let link = carried.link_to(page).link.to_string();
        carried.remember(&parse(&link).unwrap());
        link
    }

    #[test]
    fn values_are_carried_only_once_changed() {
        let mut carried = after(&["#/lifetime"]);
        assert!(go(&mut carried, "traffic").contains("data=9&parity=6&repair_at=3"));
        assert_eq!(carried.notice, None);
        let mut carried = after(&[
            "#/lifetime?repair_at=4",
            "#/disks?parity=2",
            "#/learn?data=7",
        ]);
        assert!(go(&mut carried, "traffic").contains("data=17&parity=2&repair_at=2"));
        assert_eq!(
            carried.notice.as_ref().unwrap().text,
            "Your code was carried over from Disk formulas: “Data fragments” is now 17, “Parity fragments” 2 \
             and “Repair threshold” 2."
        );
        assert!(go(&mut carried, "replenish").contains("peers=19&data=17"));
    }

    #[test]
    fn every_page_answers_whatever_is_carried() {
        for link in [
            "#/backup?repair_at=30",
            "#/disks?parity=0",
            "#/disks?data=256&parity=256",
        ] {
            let carried = after(&[link]);
            for page in PAGES.iter().filter(|page| takes_part(page.route)) {
                assert!(
                    page.accepts(&carried.link_to(page).link),
                    "{link} to {}",
                    page.route.name
                );
            }
        }
    }

    #[test]
    fn a_page_is_found_as_it_was_left() {
        let mut carried = after(&["#/backup?repair_at=30&pin=repair_at=20"]);
        assert!(go(&mut carried, "lifetime").contains("data=4&parity=4"));
        assert!(
            carried
                .notice
                .as_ref()
                .unwrap()
                .text
                .contains("was not carried")
        );
        let back = go(&mut carried, "backup");
        assert!(back.contains("data=32&parity=32&repair_at=30") && back.contains("&pin="));
    }
}
