//! What is said of searches that a quick link does not lead to.

use super::design::Design;
use super::judge::{Judge, Look};
use super::words::{details, headline};
use super::{Request, Search};
use crate::link::LinkTo;
use crate::pages::system::keys::Inputs;
use crate::pages::system::scenario::Scenario;
use crate::pages::system::tasks::{FindDesign, searched_page};

pub fn request(text: &str) -> Request {
    let link: LinkTo<Inputs> = crate::pages::parse(text).unwrap().to().unwrap();
    FindDesign::of(&link, &link.inputs().unwrap()).0
}

/// A search that the link's own design has won at a rough look, and the link's scenario.
fn won_by_own(keys: &str) -> (Search, Scenario) {
    let request = request(&format!("#/system?layout=disk:4&data=2&groups=8&{keys}"));
    let mut judge = Judge::new(&request, searched_page()).unwrap();
    let trial = judge.try_out(Design::of(&judge.own.system), None, Look::Rough);
    assert_eq!(trial.obstacle, None);
    let search = Search {
        trials: vec![trial],
        winner: Some(0),
        ..Search::default()
    };
    (search, judge.own)
}

#[test]
fn a_winner_whose_load_was_not_measured_is_said_to_be_so() {
    let warns = |timeout: &str| {
        let keys = format!("fail=disk:1e-6&bandwidth=disk:1MB/s&timeout={timeout}");
        let (search, _) = won_by_own(&keys);
        details(&search).unwrap().contains("could not be measured")
    };
    assert!(!warns("1h"));
    // Only a failure in the year's first moments is repaired within it, and none is seen.
    assert!(warns("8759.9999h"));
}

#[test]
fn a_search_that_was_cut_short_does_not_claim_the_least_storage() {
    let (mut search, own) = won_by_own("fail=disk:1%");
    assert!(headline(&search, &own, true).contains("stores least"));
    search.is_cut_short = true;
    assert!(headline(&search, &own, true).starts_with("The best design found"));
    assert!(details(&search).unwrap().contains("limit on work"));
    search.winner = None;
    assert!(headline(&search, &own, true).contains("limit on work"));
}
