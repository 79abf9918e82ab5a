//! The sample logs, each against its true totals.

use crate::common::*;
use serde_json::Value;
use std::process::Command;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/logs");

/// The results, or the message.
pub fn trace(name: &str, flags: &[&str]) -> Result<Value, String> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_churnlab"));
    let output = command
        .current_dir(FOLDER)
        .args(["trace", name])
        .args(flags)
        .output()
        .unwrap();
    serde_json::from_slice(&output.stdout).map_err(|_| String::from_utf8(output.stderr).unwrap())
}

fn truths() -> serde_json::Map<String, Value> {
    serde_json::from_str(include_str!("../data/logs/expected.json")).unwrap()
}

#[track_caller]
fn assert_true(name: &str, flags: &[&str]) {
    println!("{name}");
    let truth = &truths()[name];
    let results = trace(name, flags).unwrap();
    for key in ["online_hours", "offline_hours"] {
        assert_close(number(&results, key), number(truth, key), 1e-4);
    }
    for key in ["nodes", "departures", "failures", "drive_days"] {
        assert_eq!(results[key], truth[key], "{key}");
    }
    assert_eq!(results["read"]["skipped"], 0);
    assert_eq!(results["read"]["doubts"], serde_json::json!([]));
}

#[test]
fn every_sample_is_read_right_with_no_flags_and_no_doubts() {
    for name in truths().keys().filter(|name| *name != "dst_local.csv") {
        assert_true(name, &[]);
    }
}

#[test]
fn local_times_that_repeat_are_asked_about_and_then_read_right() {
    assert!(trace("dst_local.csv", &[]).unwrap_err().contains("--zone"));
    assert_true("dst_local.csv", &["--zone", "Europe/Berlin"]);
}

#[test]
fn saying_what_the_reader_found_changes_nothing() {
    assert_true("failed_flag.csv", &["--periods", "down"]);
    assert_true("system_node.csv", &["--node-column", "system+node"]);
}

#[test]
fn drive_stats_give_a_rate_with_its_exact_interval_and_a_link() {
    let results = trace("backblaze.csv", &[]).unwrap();
    let years = 86.0 / 365.0;
    // Tables of Poisson limits give 0.6187 and 8.7673 for a count of 3.
    for (key, count) in [("afr", 3.0), ("afr_low", 0.6187), ("afr_high", 8.7673)] {
        assert_close(number(&results, key), count / years, 1e-4);
        assert_eq!(results["models"][0][key], results[key]);
    }
    let link = results["disks"].as_str().unwrap();
    assert!(link.contains("data=14&parity=6&afr=12.73"), "{link}");
    assert_eq!(results["parity_needed"], Value::Null);
}

#[test]
fn a_log_in_which_no_probe_sees_churn_has_a_replay_but_no_model() {
    let results = trace("list_boots.txt", &["--interval", "19d"]).unwrap();
    assert_eq!(
        (&results["parity_needed"], &results["unavailability"]),
        (&Value::Null, &Value::Null)
    );
    assert!(results["notes"].to_string().contains("miss every absence"));
    assert!(number(&results, "replay.unavailability") > 0.0);
}

/// What is wrong with the reading of a log with a trap, if anything.
fn fault_in(name: &str, truth: &Value) -> Option<String> {
    let may_ask = truth["may_ask"] == true;
    let results = match trace(&format!("traps/{name}"), &[]) {
        Ok(results) => results,
        // A question names the flag that answers it.
        Err(message) if may_ask && message.contains("--") => return None,
        Err(message) => return Some(message),
    };
    let doubts = &results["read"]["doubts"];
    if *doubts != serde_json::json!([]) {
        return (!may_ask).then(|| doubts.to_string());
    }
    let is_off = |key: &&str| {
        let expected = number(truth, key);
        (number(&results, key) - expected).abs() > number(truth, "tolerance") * expected
    };
    let keys = ["nodes", "online_hours", "offline_hours", "departures"];
    let key = keys.into_iter().find(is_off)?;
    Some(format!("{key} is {}, not {}", results[key], truth[key]))
}

#[test]
fn every_log_with_a_trap_gives_its_true_totals() {
    let truths: serde_json::Map<String, Value> =
        serde_json::from_str(include_str!("../data/logs/traps/expected.json")).unwrap();
    let faults: Vec<String> = truths
        .iter()
        .filter_map(|(name, truth)| Some(format!("{name}: {}", fault_in(name, truth)?)))
        .collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn outages_of_no_known_length_are_counted_in_a_doubt() {
    let results = trace("traps/last_crashes.txt", &[]).unwrap();
    assert_eq!(
        results["read"]["doubts"][0],
        "some outages have no known length"
    );
    let notes = results["notes"].to_string();
    assert!(notes.contains("on record: 2 of 3"), "{notes}");
}

#[test]
fn a_servers_error_is_passed_on() {
    let message = trace("traps/prometheus_error.json", &[]).unwrap_err();
    assert!(
        message.contains("11,000 points per timeseries"),
        "{message}"
    );
}
