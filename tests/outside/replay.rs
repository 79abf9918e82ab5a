//! What a trace says by itself: the exact replay, its incidents, and the links on from it.

use crate::common::*;
use serde_json::Value;

const SHARED: &str = "#/availability?trace=shared&interval=15min";

fn text<'a>(results: &'a Value, key: &str) -> &'a str {
    results[key].as_str().unwrap()
}

fn replayed(link: &str) -> f64 {
    number(&run(link), "replay.unavailability")
}

#[test]
fn a_sample_drawn_from_the_model_replays_as_the_model_says() {
    let results =
        run("#/availability?trace=model&stay_on=0.9&stay_off=0.7&data=1&parity=1&follow=1h");
    // Both holders leave in the one probe for which the block is followed.
    assert_close(number(&results, "replay.unavailability"), 0.01, 0.03);
    assert_close(number(&results, "replay.model_unavailability"), 0.01, 0.03);
    assert_eq!(results["incidents"], Value::Array(Vec::new()));
    assert!(!results["notes"].to_string().contains("the model gives"));
}

#[test]
fn the_sentence_and_the_advice_come_from_the_replay() {
    let link = "#/availability?trace=mixed&data=8";
    let results = run(link);
    let parity = number(&results, "replay.parity_needed");
    assert!(text(&results, "summary").contains(&format!("need {parity} parity")));
    assert!(parity < number(&results, "parity_needed"));
    assert!(replayed(&format!("{link}&parity={parity}")) <= 0.01);
    assert!(replayed(&format!("{link}&parity={}", parity - 1.0)) > 0.01);
    let notes = run(&format!("{link}&parity=12"))["notes"].to_string();
    assert!(
        notes.contains("steadier than others") && !notes.contains("together"),
        "{notes}"
    );
}

#[test]
fn a_target_beyond_the_trace_is_not_vouched_for() {
    let results = run("#/availability?trace=desktops&target=0.99999");
    assert_eq!(results["replay"]["supports_target"], false);
    assert!(text(&results, "summary").contains("too short to support"));
}

#[test]
fn a_block_that_was_never_unreadable_has_no_margin_of_zero() {
    let results = run("#/availability?trace=leaving&data=1&parity=99&follow=1d");
    assert_eq!(number(&results, "replay.unavailability"), 0.0);
    assert!(results["replay"]["unavailability_margin"].is_null());
    assert!(text(&results, "summary").contains("does not show that none can be"));
}

#[test]
fn a_block_wider_than_the_trace_is_left_to_the_model() {
    let results = run("#/availability?trace=overnet&data=200&parity=100");
    assert!(results["replay"].is_null());
    assert!(text(&results, "summary").starts_with("There is no replay, since a block needs 300"));
}

#[test]
fn excluding_every_incident_leaves_independent_nodes() {
    let results = run(SHARED);
    let incidents = results["incidents"].as_array().unwrap();
    assert_eq!(incidents.len(), 5);
    assert_close(number(&incidents[1], "share"), 0.6, 0.03);
    assert_close(number(&incidents[1], "length_hours"), 3.0, 0.01);
    assert!(number(&results, "replay.spells_for_half") <= 2.0);

    let times: Vec<String> = incidents
        .iter()
        .map(|one| format!("{}h", one["at_hours"]))
        .collect();
    let cleaned = run(&format!("{SHARED}&exclude={}", times.join(",")));
    assert!(text(&cleaned, "link").contains("exclude="));
    assert_eq!(cleaned["incidents"][4]["excluded"], true);
    assert!(number(&results, "replay.unavailability") > 1e-3);
    assert!(number(&cleaned, "replay.unavailability") < 1e-7);
    assert!(!text(&cleaned, "system").contains("shock="));
    let notes = run(&format!("{SHARED}&exclude=1h"))["notes"].to_string();
    assert!(notes.contains("Excluding 1 hour has no effect"), "{notes}");
}

#[test]
fn the_system_link_is_as_often_unreadable_as_the_replay() {
    for code in ["data=14&parity=6", "data=1&parity=2", "data=8&parity=16"] {
        let results = run(&format!("{SHARED}&{code}"));
        let system = run(text(&results, "system"));
        let expected = number(&results, "replay.unavailability");
        assert_close(number(&system, "unavailability"), expected, 0.3);
        assert!(system["notes"].to_string().contains("Measured there"));
    }
}

#[test]
fn the_network_link_is_as_often_unreadable_as_the_replay_on_nodes_that_differ() {
    for (code, is_pooled) in [("data=1&parity=2", true), ("data=8&parity=8", false)] {
        let results = run(&format!("#/availability?trace=mixed&{code}"));
        assert_eq!(
            text(&results, "network").contains("peers=node:400"),
            is_pooled,
            "{code}"
        );
        assert_eq!(results["node_kinds"].as_array().unwrap().len(), 3);
        let network = run(text(&results, "network"));
        let ratio = number(&network, "unavailability") / number(&results, "replay.unavailability");
        assert!((0.5..2.0).contains(&ratio), "{code}: {ratio}");
        assert!(network["notes"].to_string().contains("came from a log"));
    }
}

#[test]
fn departures_for_good_become_failures() {
    let results = run("#/availability?trace=leaving&data=4&parity=2&follow=10d");
    let system = run(text(&results, "system"));
    // Three or more of six holders, each with a mean life of 40 days, are gone within ten.
    let gone = 1.0 - (-0.25_f64).exp();
    let exactly = |count: i32, ways: f64| ways * gone.powi(count) * (1.0 - gone).powi(6 - count);
    let lost = 1.0 - exactly(0, 1.0) - exactly(1, 6.0) - exactly(2, 15.0);
    assert_close(number(&system, "block_loss"), lost, 0.35);
}

#[test]
fn the_lifetime_link_has_the_users_code_and_says_what_was_measured() {
    let results = run("#/availability?trace=overnet&data=3&parity=5");
    assert!(text(&results, "lifetime").contains("data=3&parity=5"));
    let notes = run(text(&results, "lifetime"))["notes"].to_string();
    assert!(
        notes.contains("Measured there") && notes.contains("Assumed"),
        "{notes}"
    );
}
