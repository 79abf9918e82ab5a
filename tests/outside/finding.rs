//! "Find a design" on the system and network pages.

use crate::common::*;
use crate::system::system;
use serde_json::Value;

fn find(keys: &str) -> Value {
    system(&format!("{keys}&groups=8&margin=50%&find=yes"))
}

fn text(value: &Value) -> String {
    value.as_str().unwrap().replace('\u{a0}', " ")
}

#[test]
fn the_search_finds_a_code_that_its_own_page_confirms() {
    let keys = "layout=host:5,disk:6&groups=256&fail=disk:1.57%,host:0.5%&outage=host:4:2h&\
                timeout=30min&find=yes";
    let cheapest = &system(keys)["cheapest"];
    assert_eq!(
        [number(cheapest, "data"), number(cheapest, "parity")],
        [3.0, 2.0]
    );
    let own = run(cheapest["link"].as_str().unwrap());
    assert!(number(&own, "any_loss_high") <= 1e-6);
}

#[test]
fn the_search_names_the_target_that_is_in_the_way() {
    for (keys, phrase) in [
        ("size=1TB", "does not fit in the capacity"),
        (
            "size=4TB&fail=disk:2%",
            "with more parity, the data does not fit in the capacity",
        ),
        (
            "bandwidth=disk:10kB/s&fail=disk:50%",
            "over 50% of the bandwidth",
        ),
        (
            "fail=disk:2%&max_loss=1e-30",
            "miss the target for loss: the nearest, 1+3, has",
        ),
        (
            "outage=disk:100:8h&max_unavailability=1e-9",
            "miss the target for availability",
        ),
    ] {
        let results = system(&format!(
            "layout=disk:4&data=2&groups=1000&amount=10TB&find=yes&margin=50%&{keys}"
        ));
        let sentence = results["summary"].as_str().unwrap();
        assert!(
            sentence.starts_with("No design meets the targets."),
            "{sentence}"
        );
        assert!(sentence.contains(phrase), "{sentence}");
        assert!(results["cheapest"].is_null());
    }
}

#[test]
fn a_winner_that_survives_less_than_the_own_design_says_so_and_why() {
    let results = find("layout=host:3,disk:8&fail=disk:2%");
    assert_eq!(
        text(&results["summary"]),
        "The best design found that meets the targets is 20+2, which survives the loss of any 2 disks at \
         once. Unlike yours, it does not survive the loss of a host, and qualifies only because no host \
         failures are listed. The figures below are for your own design (4+2)."
    );
    let [found, own] = [0, 1].map(|place| text(&results["notes"][place]));
    assert!(found.starts_with("The design found (20+2"), "{found}");
    assert!(
        found.contains("No code with over 20 data fragments was tried"),
        "{found}"
    );
    assert!(own.starts_with("About your own design (4+2"), "{own}");
    assert!(own.contains("any one host"), "{own}");
}

#[test]
fn a_listed_risk_that_is_rare_is_not_called_missing() {
    let sentence = text(&find("layout=disk:6&fail=disk:0.01%")["summary"]);
    let warning =
        "does not always survive the loss of 2 disks, and qualifies only because that is rare";
    assert!(sentence.contains(warning), "{sentence}");
}

#[test]
fn an_own_design_that_wins_takes_one_sentence() {
    assert_eq!(
        text(&find("layout=disk:5&data=3&parity=2&fail=disk:2%")["summary"]),
        "The design that stores least and meets the targets is your own 3+2, which survives the loss of \
         any 2 disks at once."
    );
}

#[test]
fn a_network_is_searched_with_its_own_prices_and_words() {
    let results = run(
        "#/network?peers=5&online=&stay=20y&data=1&parity=4&timeout=0s&rebuild=1h&groups=8&horizon=1mo&\
         tb_price=5&margin=50%&find=yes",
    );
    let sentence = text(&results["summary"]);
    assert!(
        sentence.starts_with("The design that costs least"),
        "{sentence}"
    );
    assert!(sentence.contains("peer"), "{sentence}");
    let found = run(results["cheapest"]["link"].as_str().unwrap());
    assert!(number(&found, "cost_per_year") < number(&results, "cost_per_year"));
}

#[test]
fn a_winner_with_much_more_downtime_is_a_warning_unless_that_has_a_target() {
    let keys = "layout=disk:6&data=2&parity=4&write_needs=3&fail=disk:1%&outage=disk:20:1d&timeout=1w&\
                horizon=1mo";
    let results = find(keys);
    let sentence = text(&results["summary"]);
    assert!(sentence.contains("But it is unreadable for"), "{sentence}");
    assert!(
        sentence.contains("no target for availability"),
        "{sentence}"
    );
    let found = text(&results["notes"][0]);
    for phrase in [
        "It is unreadable for",
        "It is unwritable for",
        "at most 1 in 1 million",
    ] {
        assert!(found.contains(phrase), "{found}");
    }
    let sentence = text(&find(&format!("{keys}&max_unavailability=50%"))["summary"]);
    assert!(!sentence.contains("unreadable"), "{sentence}");
}

#[test]
fn a_trifle_of_traffic_does_not_choose_a_code_that_stores_more() {
    let results =
        find("layout=disk:6&size=10TB&amount=10TB&data=2&fail=disk:2%&tb_price=5&traffic_price=1");
    let cheapest = &results["cheapest"];
    assert_eq!(
        [number(cheapest, "data"), number(cheapest, "parity")],
        [4.0, 2.0]
    );
    let found = text(&results["notes"][0]);
    assert!(found.contains("It costs about 3,60"), "{found}");
}

#[test]
fn a_width_between_the_round_ones_can_win_and_its_lack_of_room_is_told() {
    let sentence = text(&find("layout=disk:11&fail=disk:2%&rebuild=3d")["summary"]);
    assert!(
        sentence.contains("stores least and meets the targets is 9+2"),
        "{sentence}"
    );
    assert!(sentence.contains("no room to rebuild"), "{sentence}");
}

#[test]
fn a_code_too_wide_to_be_tried_keeps_a_narrower_winner_from_being_called_the_least() {
    let results = find("layout=disk:30&fail=disk:2%&rebuild=30h");
    assert!(number(&results["cheapest"], "data") < 20.0);
    let sentence = text(&results["summary"]);
    assert!(sentence.starts_with("The best design found"), "{sentence}");
}
