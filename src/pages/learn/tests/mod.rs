mod judging;
mod pictures;
mod progress;
mod wording;

use super::keys::Topic;
use crate::engine::batch::Batch;
use crate::engine::message::Solved;
use crate::engine::{Host, Priority, Worker};
use crate::link::{Choice, Link};
use crate::pages;
use crate::report::{Datum, Report};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock};

/// Each lesson's right option, and stops of its sliders that meet its goal.
const SOLUTIONS: [(Topic, &str, &str); 11] = [
    (Topic::Codes, "code", "parity=4"),
    (Topic::Repair, "thousands", "parity=6"),
    (Topic::Churn, "mixed", "parity=9"),
    (Topic::Bursts, "double", "peers=100000"),
    (Topic::Mixing, "tens", "peers=21"),
    (Topic::Age, "old", "grace=6h"),
    (Topic::Waiting, "tens", "timeout=8h"),
    (Topic::Together, "centuries", "layout=rack:12,disk:8"),
    (Topic::Copysets, "myriads", "groups=2000"),
    (Topic::Sleep, "little", "daily=12h:24h&parity=12"),
    (Topic::Backlog, "collapse", "uplink=4Mbit/s"),
];

/// These tests ask for the same simulations again and again.
fn solve_once(worker: Worker, request: &[u8], host: &mut dyn Host) -> Solved {
    static SOLVED: Mutex<BTreeMap<Vec<u8>, Arc<OnceLock<Solved>>>> = Mutex::new(BTreeMap::new());
    let cell = SOLVED
        .lock()
        .unwrap()
        .entry(request.into())
        .or_default()
        .clone();
    cell.get_or_init(|| pages::solve(worker, request, host))
        .clone()
}

fn solved_to(link: &Link, depth: Priority) -> Report {
    let batch = Batch {
        solve: solve_once,
        files: &[],
        watcher: &|_| (),
    };
    batch
        .answer(&pages::of(link).plan(link, depth).unwrap())
        .unwrap()
}

fn solved(link: &Link) -> Report {
    solved_to(link, Priority::Headline)
}

fn link_to(topic: Topic, pairs: &str) -> Link {
    pages::parse(&format!("#/learn?lesson={}&{pairs}", topic.word())).unwrap()
}

fn is(report: &Report, key: &str) -> bool {
    match report.get(key) {
        Some(&Datum::Flag(flag)) => flag,
        other => panic!("{key} is {other:?}"),
    }
}

/// The right option of a lesson, and why.
fn revealed(topic: Topic) -> (usize, String) {
    let lesson = topic.lesson();
    let [a, b] = lesson
        .guess
        .scenarios
        .map(|text| solved(&pages::parse(text).unwrap()));
    (lesson.guess.reveal)(&a, &b).unwrap()
}
