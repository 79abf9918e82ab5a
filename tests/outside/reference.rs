//! Links whose answers were computed independently of Churnlab, and links that released versions
//! wrote.

use crate::common::*;
use serde_json::Value;

fn check_rows(rows: &str) {
    let rows: Vec<Value> = serde_json::from_str(rows).unwrap();
    assert!(!rows.is_empty());
    for row in rows {
        let link = row["link"].as_str().unwrap();
        let results = run(link);
        for (key, expected) in row["expect"].as_object().unwrap() {
            println!("{link}: {key}");
            assert_close(
                number(&results, key),
                expected.as_f64().unwrap(),
                if key == "loss" { 1e-6 } else { 1e-9 },
            );
        }
    }
}

#[test]
fn reference_values_are_met() {
    check_rows(include_str!("../data/reference.json"));
}

/// Each line is a link, then the link with every default spelled out. Add lines; never change or
/// remove one.
#[test]
fn stored_links_still_open_whole() {
    for line in include_str!("../data/stored-links.txt").lines() {
        let (stored, spelled_out) = line.split_once(' ').unwrap();
        let results = run(stored);
        let written: Vec<&str> = results["link"]
            .as_str()
            .unwrap()
            .split(['?', '&'])
            .collect();
        for part in spelled_out.split(['?', '&']) {
            assert!(written.contains(&part), "{stored} lost {part}");
        }
    }
}
