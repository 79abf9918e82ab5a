//! The advice that is drawn from a log, and what its link says without it.

use crate::common::*;
use crate::logs::trace;
use serde_json::Value;

fn read(name: &str, keys: &str) -> Value {
    trace(name, &["--with", keys]).unwrap()
}

fn text<'a>(results: &'a Value, key: &str) -> &'a str {
    results[key].as_str().unwrap()
}

#[test]
fn an_outage_between_two_probes_counts_at_any_interval() {
    let replays = ["1h", "30min", "1d"].map(|interval| {
        let results = read("traps/every_night.csv", &format!("interval={interval}"));
        assert_close(
            number(&results, "replay.unavailability"),
            40.0 / 1440.0,
            1e-3,
        );
        assert_eq!(results["incidents"].as_array().unwrap().len(), 60);
        assert!(text(&results, "summary").contains("No parity that fits its nodes"));
        results["replay"]["unavailability"].clone()
    });
    assert!(replays.iter().all(|replay| *replay == replays[0]));
}

#[test]
fn a_code_that_nobody_chose_gives_way_to_one_that_fits() {
    for (keys, code) in [("", "4+2"), ("data=3", "3+3"), ("parity=1", "5+1")] {
        let results = read("traps/six_servers.csv", keys);
        assert!(
            text(&results, "summary").contains(&format!("block of {code} ")),
            "{keys}"
        );
        let (data, parity) = code.split_once('+').unwrap();
        assert!(text(&results, "link").contains(&format!("data={data}&parity={parity}&")));
    }
    let sampled = trace("traps/six_servers.csv", &["--replay"]).unwrap();
    assert!(number(&sampled, "replay.systems") > 0.0);
}

#[test]
fn no_advice_has_more_fragments_than_the_log_has_nodes() {
    for data in [1, 4, 6, 14] {
        for target in ["0.9", "0.999999"] {
            let own = read(
                "traps/six_servers.csv",
                &format!("data={data}&parity=6&target={target}"),
            );
            let fitted = read(
                "traps/six_servers.csv",
                &format!("data={data}&target={target}"),
            );
            let shared = run(text(&fitted, "link"));
            for results in [&own, &fitted, &shared] {
                let link = text(results, "link");
                let data: u64 = link
                    .split("data=")
                    .nth(1)
                    .unwrap()
                    .split('&')
                    .next()
                    .unwrap()
                    .parse()
                    .unwrap();
                for parity in [
                    &results["parity_needed"],
                    &results["replay"]["parity_needed"],
                ] {
                    assert!(
                        parity.as_u64().is_none_or(|parity| data + parity <= 6),
                        "{link}"
                    );
                }
            }
            assert!(text(&own, "summary").ends_with("usually has no more than 6."));
        }
    }
}

#[test]
fn a_shared_link_gives_no_advice_that_its_log_did_not() {
    let shared = |name, keys| run(text(&read(name, keys), "link"));
    let nightly = shared("traps/every_night.csv", "");
    assert_eq!(nightly["parity_needed"], Value::Null);
    assert!(!text(&nightly, "summary").contains("need"));
    let unseen = shared(
        "list_boots.txt",
        "interval=19d&stay_on=0.5&fit_on=3h&fit_off=1h",
    );
    assert_eq!(unseen["unavailability"], Value::Null);
    assert!(text(&unseen, "summary").contains("carries no numbers"));
    assert!(!text(&unseen, "link").contains("stay_on=0.5"));
    let own = read("traps/six_servers.csv", "data=1&target=0.9");
    let advised = run(text(&own, "link"));
    assert!(own["parity_needed"].is_u64());
    assert_eq!(advised["parity_needed"], own["parity_needed"]);
}

#[test]
fn excluding_an_incident_keeps_the_mean_session() {
    let whole = read("traps/every_night.csv", "");
    let keys = format!("exclude={}h", whole["incidents"][3]["at_hours"]);
    let cleaned = read("traps/every_night.csv", &keys);
    assert_eq!(cleaned["mean_on_hours"], whole["mean_on_hours"]);
    assert_close(
        number(&cleaned, "unobserved_hours"),
        6.0 * 40.0 / 60.0,
        1e-9,
    );
}
