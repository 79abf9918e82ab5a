use super::*;
use crate::engine::Priority;
use crate::link::{Choice, Link};
use crate::pages;

/// Each lesson's right option, and values that meet its goal.
const SOLUTIONS: [(Topic, usize, &str); 9] = [
    (Topic::Codes, 2, "parity=4"),
    (Topic::Repair, 2, "parity=6"),
    (Topic::Churn, 2, "parity=9"),
    (Topic::Bursts, 2, "peers=100000"),
    (Topic::Mixing, 2, "peers=22"),
    (Topic::Age, 1, "grace=1w"),
    (Topic::Waiting, 1, "timeout=8h"),
    (Topic::Together, 2, "layout=rack:12,disk:8"),
    (Topic::Copysets, 1, "groups=2000"),
];

fn solved(link: &Link, depth: Priority) -> Report {
    pages::answer(link, depth, &[], &|_| ()).unwrap()
}

#[test]
fn the_solvers_bear_out_every_answer_and_every_goal_can_be_met() {
    assert_eq!(SOLUTIONS.map(|solution| solution.0), Topic::ALL);
    for (topic, right, pairs) in SOLUTIONS {
        let lesson = topic.lesson();
        let [a, b] = lesson
            .scenarios
            .map(|text| solved(&pages::parse(text).unwrap(), Priority::Headline));
        let (option, why) = (lesson.reveal)(&a, &b).unwrap();
        assert_eq!(option, right, "{why}");
        let figure = pages::parse(lesson.figure).unwrap().scenario();
        assert_eq!(lesson.pairs(&figure).count(), lesson.controls.len());
        // The fit beside a lifetime is no part of its headline.
        let depth = if topic == Topic::Churn {
            Priority::Detail
        } else {
            Priority::Headline
        };
        for (link, is_met) in [(figure.with_pairs(pairs).unwrap(), true), (figure, false)] {
            let (met, how) = (lesson.judge)(&solved(&link, depth), &a).unwrap();
            assert_eq!(met, is_met, "{link}: {how}");
        }
    }
}

#[test]
fn an_introduction_has_no_figures_but_its_scenarios_own() {
    for lesson in Topic::ALL.iter().map(|topic| topic.lesson()) {
        assert!(
            !lesson.introduction.contains(|c: char| c.is_ascii_digit()),
            "{}",
            lesson.introduction
        );
        assert!(!lesson.fill(lesson.introduction).contains('{'));
    }
}
