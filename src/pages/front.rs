//! The front page, which the bare address opens. Its words and links are in `index.html`, so that
//! they show before any WebAssembly has loaded.

use super::lifetime::scenario::Scenario;
use super::read;
use crate::model::lifetime::watched::Life;

/// A peer that leaves takes its fragment for good, so "lost" means what it does on the planning
/// pages.
const BLOCK: &str =
    "#/lifetime?chain=exact&data=4&parity=4&repair_at=2&on=30d&off=1d&keep=0&download=6h";

/// Whether an address's fragment names no page.
pub fn is_at(fragment: &str) -> bool {
    fragment.trim_matches(['#', '/']).is_empty()
}

/// The block that lives there.
pub fn block() -> Option<Life> {
    let scenario = Scenario::read(&read(BLOCK).0.to()?).ok()?;
    Some(scenario.life())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pages::{PAGES, of, parse};

    #[test]
    fn its_block_loses_a_fragment_with_each_peer() {
        assert!(parse(BLOCK).is_ok());
        assert_eq!(block().unwrap().system.peers.keep, 0.0);
    }

    #[test]
    fn it_links_to_the_example_of_every_page() {
        let html = include_str!("../../index.html");
        let fragments = html.split("href=\"#").skip(1);
        let fragments = fragments.map(|rest| rest.split('"').next().unwrap());
        let mut reached = Vec::new();
        for fragment in fragments.filter(|fragment| !is_at(fragment)) {
            let link = parse(fragment).unwrap();
            assert_eq!(link.to_string(), of(&link).example().to_string());
            reached.push(link.route);
        }
        assert!(PAGES.iter().all(|page| reached.contains(&page.route)));
    }
}
