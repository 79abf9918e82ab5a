//! What is said of searches that a quick link does not lead to.

use super::actions::actions;
use super::design::Design;
use super::judge::{Judge, Look, Obstacle};
use super::words::Words;
use super::{Request, Search, Subject};
use crate::link::{LinkTo, MOST_PINS};
use crate::model::system::Code;
use crate::pages::system::answer::Answer;
use crate::pages::system::keys::Inputs;
use crate::pages::system::tasks::{FindDesign, searched_page};
use crate::report::Action;

pub fn request(text: &str) -> Request {
    let link: LinkTo<Inputs> = crate::pages::parse(text).unwrap().to().unwrap();
    FindDesign::of(&link, &link.inputs().unwrap()).0
}

/// A search of a link that one design has won at a rough look.
struct Won {
    text: String,
    search: Search,
}

impl Won {
    fn by(keys: &str, change: fn(&mut Design)) -> Won {
        let text = format!("#/system?groups=8&{keys}");
        let request = request(&text);
        let mut judge = Judge::new(&request, searched_page()).unwrap();
        let mut design = Design::of(&judge.own.system);
        change(&mut design);
        let mut trial = judge.try_out(design, None, Look::Rough);
        assert_eq!(trial.obstacle, None);
        judge.add_downtime(&mut trial, Look::Rough);
        let search = Search {
            trials: vec![trial],
            winner: Some(0),
            ..Search::default()
        };
        Won { text, search }
    }

    fn by_own(keys: &str) -> Won {
        Won::by(&format!("layout=disk:4&data=2&{keys}"), |_| ())
    }

    fn told<T>(&self, tell: impl Fn(&Subject, &Search) -> T) -> T {
        let page = searched_page();
        let link = crate::pages::parse(&self.text).unwrap();
        let own = (page.read)(&link).unwrap();
        let subject = Subject {
            page,
            link: &link,
            answer: &Answer::new(&own, &[], true, 0.5),
            max_loss: request(&self.text).targets.loss,
            is_asked: true,
        };
        tell(&subject, &self.search)
    }

    fn headline(&self) -> String {
        let words = self.told(|subject, search| Words::of(subject, search, true));
        words.headline.replace('\u{a0}', " ")
    }

    fn details(&self) -> String {
        self.told(|subject, search| Words::of(subject, search, true).details)
    }

    fn actions(&self) -> Vec<Action> {
        self.told(actions)
    }
}

fn three_and_two(design: &mut Design) {
    design.code = Code {
        data: 3,
        parity: 2,
        local: 0,
    };
}

#[test]
fn a_winner_whose_load_was_not_measured_is_said_to_be_so() {
    let warns = |timeout: &str| {
        let keys = format!("fail=disk:1e-6&bandwidth=disk:1MB/s&timeout={timeout}");
        Won::by_own(&keys)
            .details()
            .contains("could not be measured")
    };
    assert!(!warns("1h"));
    // Only a failure in the year's first moments is repaired within it, and none is seen.
    assert!(warns("8759.9999h"));
}

#[test]
fn a_search_that_was_cut_short_does_not_claim_the_least_storage() {
    let mut won = Won::by_own("fail=disk:1%");
    assert!(won.headline().contains("stores least"));
    won.search.is_cut_short = true;
    assert!(won.headline().starts_with("The best design found"));
    assert!(won.details().contains("limit on work"));
}

#[test]
fn a_search_that_was_cut_short_names_what_stopped_the_designs_it_tried() {
    let mut won = Won::by_own("fail=disk:1%");
    let passed = won.search.trials[0].clone();
    won.search.is_cut_short = true;
    won.search.winner = None;
    won.search.trials[0].obstacle = Some(Obstacle::Bandwidth);
    assert!(won.headline().contains("limit on work"));
    assert!(won.headline().contains("over 50% of the bandwidth"));
    won.search.trials[0].obstacle = Some(Obstacle::Availability);
    won.search.trials[0].look = Look::Confirming;
    won.search.trials.push(passed);
    assert!(won.headline().ends_with("the target for availability."));
}

#[test]
fn lazy_repair_is_said_to_survive_less() {
    let headline = |threshold: usize| {
        let keys = format!(
            "layout=host:4,disk:2&data=4&parity=4&fail=disk:1%&max_loss=1%&repair_at={threshold}"
        );
        Won::by(&keys, |_| ()).headline()
    };
    for (threshold, ending) in [
        (1, "any 2 hosts at once."),
        (
            3,
            "any 2 hosts at once when whole, but only of any one host with 2 fragments left missing.",
        ),
        (4, "but only of any one disk with 3 fragments left missing."),
    ] {
        let headline = headline(threshold);
        assert!(headline.ends_with(ending), "{headline}");
    }
}

#[test]
fn a_design_found_has_its_own_name_and_can_be_compared() {
    let mut won = Won::by("layout=disk:6&fail=disk:1%&find=yes", three_and_two);
    assert_eq!(won.actions()[0].link.name, "");
    won.text += "&name=Today";
    let [open, compare] = won.actions().try_into().unwrap();
    assert_eq!(open.link.name, "Cheapest found");
    assert_eq!(compare.link.option_names(), ["Today", "Cheapest found"]);
    let data = |link: &crate::link::Link| link.number(searched_page().data);
    assert_eq!(
        Vec::from_iter(compare.link.options().map(data)),
        [Some(4.0), Some(3.0)]
    );

    let link = crate::pages::parse(&won.text).unwrap();
    for pins in [compare.link.pins, vec![link.scenario(); MOST_PINS]] {
        won.text = link.with_pins(pins).to_string();
        assert_eq!(won.actions().len(), 1);
    }
}

#[test]
fn a_winner_with_more_downtime_offers_a_search_with_a_target() {
    let keys = "layout=disk:6&fail=disk:1%&outage=disk:100:8h&timeout=1w&max_loss=1%&find=yes";
    let mut won = Won::by(keys, three_and_two);
    let again = won.actions().remove(0).link;
    assert!(again.number(searched_page().max_unavailability).is_some());
    won.text = again.to_string();
    assert!(won.actions()[0].label.starts_with("Open"));
}
