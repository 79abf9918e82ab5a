//! The pictures tell the truth, and their hints lead to the right options.

use super::super::bars::{FAILURES, PILE, SILENCES, mean, passing};
use super::super::crowd::{Crowd, KINDS, chart, solved_curve};
use super::super::disks::{Placement, losses_in_words};
use super::super::goal::value;
use super::*;
use crate::numeric::random::Random;

fn run_out(report: &Report, count: usize, seed: u64) -> Crowd {
    let mut crowd = Crowd::new(report, count, seed).unwrap();
    while !crowd.is_over() {
        crowd.tick();
    }
    crowd
}

fn kinds() -> [Report; 2] {
    KINDS.map(|kind| solved(&pages::parse(kind.link).unwrap()))
}

#[test]
fn the_crowds_deaths_pile_up_onto_the_solvers_line() {
    for (report, count) in kinds().iter().zip([4000, 300]) {
        let lifetimes = run_out(report, count, 1).lifetimes();
        assert_eq!(lifetimes.len(), count);
        let curve = solved_curve(report);
        assert!(curve[0].1 < 0.01 && curve[curve.len() - 1].1 > 0.99);
        for (hours, chance) in curve {
            let share = 1.0 - passing(&lifetimes, hours) as f64 / count as f64;
            // Kolmogorov and Smirnov's bound at 1%.
            assert!(
                (share - chance).abs() < 1.63 / (count as f64).sqrt(),
                "{hours}"
            );
        }
    }
}

#[test]
fn the_crowds_lead_to_the_answer_on_repair() {
    let reports = kinds();
    let [lazy, sooner] = [0, 1].map(|kind| run_out(&reports[kind], 100, 2));
    let step = mean(&sooner.lifetimes()) / mean(&lazy.lifetimes());
    assert!((2000.0..20_000.0).contains(&step.powi(3)), "{step}");
    let drawn = chart([&reports[0], &reports[1]], [Some(&lazy), None]);
    let last = drawn.series[1].points.last().unwrap();
    assert_eq!((drawn.series.len(), last.y), (3, 100.0));
}

#[test]
fn the_bars_lead_to_their_answers() {
    for seed in 1..=5 {
        let random = &mut Random::new(seed, 0);
        let failures = (FAILURES.draw)(random, 0.0);
        let busiest = failures.iter().copied().fold(0.0, f64::max);
        assert!(
            (1.5..3.5).contains(&(busiest / mean(&failures))),
            "{busiest}"
        );
        let silences = (SILENCES.draw)(random, 0.0);
        let saving = passing(&silences, 1.0 / 60.0) / passing(&silences, 4.0);
        assert!((10..=60).contains(&saving), "{saving}");
        let [quick, slow] = [16.0, 4.0].map(|capacity| (PILE.draw)(random, capacity)[25]);
        assert!(quick < 8.0 && slow > 100.0, "{quick} {slow}");
    }
}

#[test]
fn the_first_disks_that_anyone_tries_show_the_lesson() {
    let [scattered, grouped] = [Placement::Scattered, Placement::Grouped];
    for first in [0b111, 0b111_000, 0b111_000_000] {
        assert_eq!((scattered.lost(first), grouped.lost(first)), (1, 0));
    }
    assert_eq!(
        (scattered.fatal_triples(), grouped.fatal_triples()),
        (9 * 8 * 7 / 6, 3)
    );
    let group = losses_in_words(0b001_001_001);
    assert!(group.contains("loses 28 blocks") && group.contains("Try other disks"));
}

#[test]
fn counting_the_sets_of_disks_gives_the_solvers_ratio() {
    let lesson = Topic::Copysets.lesson();
    let triples = 600.0 * 599.0 * 598.0 / 6.0;
    let used = triples * (1.0 - f64::exp(-1e15 / 64e6 / triples));
    assert!(
        lesson
            .guess
            .question
            .contains(&format!("{:.0} million", used / 1e6))
    );
    let [grouped, scattered] =
        [0, 1].map(|index| value(&solved(&lesson.scenario(index)), "any_loss"));
    assert!((scattered.unwrap() / grouped.unwrap() / (used / 200.0) - 1.0).abs() < 0.1);
    // The reader starts from the same as scattering.
    assert_eq!(
        value(&solved(&link_to(Topic::Copysets, "")), "any_loss"),
        scattered
    );
}
