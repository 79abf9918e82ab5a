//! What a browser keeps.

use super::super::progress::{Newer, Progress};
use super::*;

/// As the first release with progress wrote it. This file never changes.
const STORED: &str = include_str!("progress-1.txt");

fn guessed(progress: &Progress, topic: Topic) -> Option<&'static str> {
    Some(topic.lesson().guess.options[progress.guess(topic)?].word)
}

#[test]
fn stored_progress_reads_as_it_was_meant() {
    let progress = Progress::read(STORED).unwrap();
    let guesses = Topic::ALL
        .iter()
        .filter_map(|&topic| guessed(&progress, topic));
    assert_eq!(Vec::from_iter(guesses), ["code", "few", "centuries"]);
    let ticks = Topic::ALL.iter().filter(|&&topic| progress.is_met(topic));
    assert_eq!(Vec::from_iter(ticks), [&Topic::Codes, &Topic::Backlog]);
    assert_eq!(progress.text(), STORED);
}

#[test]
fn every_guess_comes_back_and_the_first_one_stands() {
    for &topic in Topic::ALL {
        let options = topic.lesson().guess.options.len();
        for option in 0..options {
            let mut progress = Progress::default();
            progress.add_guess(topic, option);
            progress.add_guess(topic, (option + 1) % options);
            let again = Progress::read(&progress.text()).unwrap();
            assert_eq!(
                (again.guess(topic), again.is_met(topic)),
                (Some(option), false)
            );
        }
    }
}

#[test]
fn what_cannot_be_read_is_kept() {
    for text in [
        "{\"codes\": 2}",
        "churnlab-lessons one\n\u{0}\u{fffd}",
        "churnlab-lessons 1\nguess codes\nmet codes twice\nguess cod",
    ] {
        let mut progress = Progress::read(text).unwrap();
        assert!(!progress.is_begun() && !progress.is_met(Topic::Codes));
        progress.add_guess(Topic::Codes, 0);
        assert_eq!(
            Progress::read(&progress.text())
                .unwrap()
                .guess(Topic::Codes),
            Some(0)
        );
        progress.clear();
        assert!(progress.text().contains(text), "{}", progress.text());
    }
    assert_eq!(
        Progress::read("churnlab-lessons 2 packed\nmet codes"),
        Err(Newer)
    );
}

#[test]
fn a_guess_at_an_option_that_has_gone_is_asked_again() {
    let text = "churnlab-lessons 1\nguess codes retired\nmet future\n";
    let mut progress = Progress::read(text).unwrap();
    assert_eq!(progress.guess(Topic::Codes), None);
    progress.add_guess(Topic::Codes, 2);
    assert_eq!(progress.text(), format!("{text}guess codes code\n"));
}

#[test]
fn starting_again_can_be_undone() {
    let earlier = Progress::read(STORED).unwrap();
    let mut progress = earlier.clone();
    progress.clear();
    assert_eq!(progress, Progress::default());
    progress.tick(Topic::Age);
    progress.restore(&earlier);
    assert_eq!(progress.text(), format!("{STORED}met age\n"));
}
