//! Every solution and finding in the teacher's guide, against the solvers.

use crate::common::*;
use serde_json::Value;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock};

/// An exercise's link.
struct Exercise(String);

impl Exercise {
    /// The answer with some `key=value` pairs in place of the link's own.
    fn with(&self, pairs: &str) -> Value {
        let name = |pair: &str| pair.split('=').next().unwrap().to_string();
        let changed: Vec<String> = pairs.split('&').map(name).collect();
        let kept: Vec<&str> = self
            .0
            .split('&')
            .filter(|pair| !changed.contains(&name(pair)))
            .collect();
        // Both tests ask for many of the same links.
        static ANSWERS: Mutex<BTreeMap<String, Arc<OnceLock<Value>>>> = Mutex::new(BTreeMap::new());
        let link = format!("{}&{pairs}", kept.join("&"));
        let answer = Arc::clone(ANSWERS.lock().unwrap().entry(link.clone()).or_default());
        answer.get_or_init(|| run(&link)).clone()
    }

    fn at(&self, pairs: &str, key: &str) -> f64 {
        number(&self.with(pairs), key)
    }
}

/// Asserts what a finding says in words, and gives each phrase of it that has a number.
type Check = fn(&Exercise) -> Vec<String>;

fn copies(link: &Exercise) -> Vec<String> {
    let copies = &link.with("")["pins"][0];
    // The goal's limit is what the copies lose.
    assert!(
        link.0
            .contains(&format!("loss:..{:.2},", number(copies, "loss")))
    );
    let beats =
        |parity: &u32| link.at(&format!("parity={parity}"), "loss") < number(copies, "loss");
    let parity = (1..).find(beats).unwrap();
    let stored = 1.0 + link.at(&format!("parity={parity}"), "storage_overhead");
    let by_copies = 1.0 + number(copies, "storage_overhead");
    vec![
        format!("4+{parity} beats the copies, storing {stored} bytes"),
        format!("store {by_copies}."),
    ]
}

fn lazy_repair(link: &Exercise) -> Vec<String> {
    let points = link.with("sweep=repair_at:1..6")["sweep"]
        .as_array()
        .unwrap()
        .clone();
    let steps = |key, step: fn(f64, f64) -> f64| -> Vec<f64> {
        points
            .windows(2)
            .map(|pair| step(number(&pair[0], key), number(&pair[1], key)))
            .collect()
    };
    assert!(
        steps("lifetime_hours", |a, b| a / b)
            .iter()
            .all(|&factor| factor > 10.0)
    );
    let saved = steps("repairs_per_year", |a, b| a - b);
    assert_eq!(saved.len(), 5);
    assert!(
        saved.is_sorted_by(|a, b| a > b) && saved[4] > 0.0,
        "{saved:?}"
    );
    vec!["over a factor of 10".into()]
}

fn simulate(link: &Exercise) -> Vec<String> {
    let results = link.with("parity=3");
    let gap = |key| (number(&results, key) - number(&results, "simulation.lifetime_hours")).abs();
    let margin = number(&results, "simulation.lifetime_hours_margin");
    assert!(gap("lifetime_hours") < margin && gap("other_chain.lifetime_hours") > margin);
    assert_close(
        link.at("parity=3&repair_at=3", "other_chain.ratio"),
        1.0,
        0.01,
    );
    vec!["a threshold of 3".into()]
}

fn bursts(link: &Exercise) -> Vec<String> {
    let ratio = |key| link.at("peers=2000", key) / link.at("", key);
    assert_close(ratio("fluid.sd_mbit"), 0.5, 0.01);
    assert_close(ratio("chain.mean_mbit"), 1.0, 1e-9);
    Vec::new()
}

fn cap(link: &Exercise) -> Vec<String> {
    let lost = |pairs| link.at(pairs, "simulation.lost_blocks");
    assert!(lost("") > 10.0 * (lost("cap=") + 1.0));
    vec![format!(
        "{:.0} kbit/s",
        1000.0 * link.at("", "chain.mean_mbit")
    )]
}

fn log(link: &Exercise) -> Vec<String> {
    assert_eq!(link.at("", "replay.parity_needed"), 26.0);
    vec![format!("asked for {}", link.at("", "parity_needed"))]
}

fn mixing(link: &Exercise) -> Vec<String> {
    assert!(link.at("contacts=8", "exact_steps") < 100.0);
    Vec::new()
}

fn away(link: &Exercise) -> Vec<String> {
    let results = link.with("parity=12");
    assert!(number(&results, "any_loss") < 1e-7);
    let percent = 100.0 * number(&results, "unavailability");
    vec!["12 parity".into(), format!("{percent:.0}% of the time")]
}

fn who_pays(link: &Exercise) -> Vec<String> {
    let [aged, random, patient] =
        ["", "selection=random", "grace=1w"].map(|pairs| link.with(pairs));
    let ratio = |a, b, key: &str| {
        number(a, &format!("{key}_per_peer_year")) / number(b, &format!("{key}_per_peer_year"))
    };
    assert!(ratio(&aged, &random, "categories.elder.repairs") < 1.0);
    assert!(ratio(&aged, &random, "all.repairs") > 1.0);
    assert!(ratio(&patient, &aged, "all.repairs") < 0.5);
    assert!(ratio(&patient, &aged, "categories.newcomer.losses") > 2.0);
    Vec::new()
}

fn hosts(link: &Exercise) -> Vec<String> {
    let survives = |hosts: &u32| {
        link.at(
            &format!("layout=host:{hosts},disk:12&margin=50%"),
            "survives.host",
        ) > 0.0
    };
    vec![format!("{} hosts", (3..).find(survives).unwrap())]
}

fn nines(link: &Exercise) -> Vec<String> {
    assert_close(link.at("", "causes.site"), link.at("", "loss"), 0.05);
    assert_close(link.at("parity=9", "loss"), link.at("", "loss"), 0.05);
    Vec::new()
}

fn collection(link: &Exercise) -> Vec<String> {
    assert!(link.at("", "best.collection_loss") > 0.99);
    assert!(link.at("loss_of=collection", "best.parity") > link.at("", "best.parity"));
    Vec::new()
}

fn budget(link: &Exercise) -> Vec<String> {
    let [limited, free] = ["code=any", "code=any&bandwidth="].map(|pairs| link.with(pairs));
    assert!(number(&limited, "best.storage_overhead") > number(&free, "best.storage_overhead"));
    assert_eq!(limited["best"]["code"], "regenerating");
    assert_eq!(free["best"]["code"], "erasure");
    Vec::new()
}

fn waiting(link: &Exercise) -> Vec<String> {
    let [hasty, hours, week] = ["", "timeout=8h", "timeout=1w"].map(|pairs| link.with(pairs));
    let ratio = |own, key| number(own, key) / number(&hasty, key);
    assert!(ratio(&hours, "repairs_per_year") < 0.01 && ratio(&week, "block_loss") > 50.0);
    assert!(ratio(&week, "repairs_per_year") > ratio(&hours, "repairs_per_year") / 2.0);
    assert!((1.6..2.0).contains(&ratio(&hours, "block_loss")));
    vec!["At 8h, under 1%".into(), "over 50 times".into()]
}

fn racks(link: &Exercise) -> Vec<String> {
    let nines = |racks| {
        -link
            .at(&format!("layout=rack:{racks},disk:8"), "block_loss")
            .log10()
    };
    vec![format!(
        "{:.1} nines on 3 racks, and {:.1} on 11 racks",
        nines(3),
        nines(11)
    )]
}

fn copysets(link: &Exercise) -> Vec<String> {
    let [few, many] = ["", "groups=20000"].map(|pairs| link.with(pairs));
    let ratio = |key| number(&many, key) / number(&few, key);
    assert_close(ratio("block_loss"), 1.0, 0.05);
    vec![format!(
        "{:.0} times as often and are {:.0} times smaller",
        ratio("any_loss"),
        1.0 / ratio("loss_bytes")
    )]
}

/// In the guide's order.
const CHECKS: [Check; 16] = [
    copies,
    lazy_repair,
    simulate,
    mixing,
    collection,
    budget,
    away,
    log,
    bursts,
    cap,
    who_pays,
    hosts,
    nines,
    waiting,
    racks,
    copysets,
];

/// Each listed exercise's link, with its row of the guide: its title, a solution and a finding.
fn exercises() -> Vec<(Exercise, Vec<&'static str>)> {
    let guide = include_str!("../../docs/teaching.md");
    let rows = guide.split("## Answers").nth(1).unwrap().lines();
    let rows: Vec<&str> = rows.filter(|line| line.contains(" | `")).collect();
    let listed = run("#/exercises")["exercises"].as_array().unwrap().clone();
    assert_eq!((rows.len(), listed.len()), (CHECKS.len(), CHECKS.len()));
    let both = |(row, listed): (&'static str, Value)| {
        let cells: Vec<&str> = row.trim_matches(['|', ' ']).split(" | ").collect();
        assert_eq!(listed["title"], cells[0]);
        (Exercise(listed["link"].as_str().unwrap().into()), cells)
    };
    rows.into_iter().zip(listed).map(both).collect()
}

#[test]
fn every_exercise_starts_short_of_its_goal_and_has_the_solution_given() {
    for (exercise, cells) in exercises() {
        let solution = cells[1].trim_matches('`');
        let free = exercise.0.split("&free=").nth(1).unwrap();
        let free: Vec<&str> = free.split('&').next().unwrap().split(',').collect();
        for pair in solution.split('&') {
            assert!(free.contains(&pair.split('=').next().unwrap()), "{pair}");
        }
        let start = exercise.with("");
        assert_eq!(start["goal_met"], false, "{}", cells[0]);
        // A result with no name would be shown by its key.
        let missed = start["summary"].as_str().unwrap().split("”.").next();
        assert!(!missed.unwrap().contains('_'), "{missed:?}");
        assert_eq!(exercise.with(solution)["goal_met"], true, "{}", cells[0]);
    }
}

#[test]
fn every_finding_holds_and_has_no_unchecked_number() {
    for ((exercise, cells), check) in exercises().into_iter().zip(CHECKS) {
        let mut finding = cells[2].to_string();
        for phrase in check(&exercise) {
            assert!(finding.contains(&phrase), "“{phrase}” is not in: {finding}");
            finding = finding.replace(&phrase, "");
        }
        assert!(!finding.contains(|c: char| c.is_ascii_digit()), "{finding}");
    }
}
