pub mod plain;

use super::*;
use crate::numeric::law::Law;
use crate::numeric::random::Random;
use crate::numeric::stats::Tally;

const HORIZON: f64 = 100.0;

fn between(low: f64, high: f64, random: &mut Random) -> f64 {
    low * (high / low).powf(random.unit())
}

fn any_law(mean: f64, random: &mut Random) -> Law {
    Law::new(mean, [1.0, 1.0, 0.6, 2.0][random.below(4)])
}

fn any_layout(random: &mut Random) -> Layout {
    let levels = 1 + random.below(3);
    let largest = [14, 4, 2][levels - 1];
    let counts: Vec<usize> = (0..levels).map(|_| 2 + random.below(largest)).collect();
    let spread = random.below(levels);
    let uneven = (spread > 0 && random.chance(0.5)).then(|| Uneven {
        large: 1,
        held: counts[0] * counts[1] - (counts[0] - 1),
    });
    Layout {
        counts,
        spread,
        uneven,
    }
}

fn any_risks(is_last: bool, random: &mut Random) -> Risks {
    let life = between(150.0, 1500.0, random) * if is_last { 1.0 } else { 4.0 };
    let outage = Outage {
        rate: between(0.003, 0.02, random),
        length: any_law(between(1.0, 15.0, random), random),
    };
    Risks {
        life: random.chance(0.8).then(|| any_law(life, random)),
        outage: random.chance(0.5).then_some(outage),
    }
}

/// A small system with any mix of features.
fn any_system(random: &mut Random) -> System {
    let local = [0, 0, 2][random.below(3)];
    let code = Code {
        data: local.max(1) * (1 + random.below(2)),
        parity: 1 + random.below(2),
        local,
    };
    let layout = std::iter::repeat_with(|| any_layout(random))
        .find(|layout| layout.units() >= code.total())
        .unwrap();
    let shock = |random: &mut Random| Shock {
        units: 1 + random.below(layout.units().min(4)),
        rate: between(0.001, 0.01, random),
        length: random.chance(0.5).then(|| between(1.0, 10.0, random)),
    };
    System {
        code,
        groups: [
            Groups::Disjoint,
            Groups::Random(1.0 + random.below(6) as f64),
        ][random.below(2)],
        blocks_per_group: 1.0 + random.below(4) as f64,
        risks: (0..layout.counts.len())
            .map(|level| any_risks(level == layout.last_level(), random))
            .collect(),
        shocks: (0..random.below(3)).map(|_| shock(random)).collect(),
        repair: Repair {
            threshold: 1 + random.below(code.parity),
            timeout: [0.0, between(0.5, 8.0, random)][random.below(2)],
            rebuild: between(1.0, 15.0, random),
            is_exponential: random.chance(0.5),
        },
        errors: Errors {
            read: [0.0, 0.0, 0.02][random.below(3)],
            corruption: [0.0, 0.0, 0.001][random.below(3)],
            scrub: random.chance(0.7).then(|| between(5.0, 50.0, random)),
        },
        layout,
        horizon: HORIZON,
    }
}

fn sums_of(system: &System, error: f64) -> Sums {
    let effort = Effort {
        error,
        least_work: 2e7,
        most_work: 2e8,
    };
    estimate(
        system,
        Scope::Everything,
        effort,
        Random::new(1, 0),
        &mut |_, _| (),
    )
}

/// Compares each result that the plain runs saw often enough, and gives how many those were.
fn compare(system: &System, runs: usize) -> usize {
    let mut random = Random::new(2, 0);
    let outcomes: Vec<plain::Outcome> =
        (0..runs).map(|_| plain::run(system, &mut random)).collect();
    // The ratio of two sums over the runs, and its standard error.
    let ratio = |top: fn(&plain::Outcome) -> f64, bottom: fn(&plain::Outcome) -> f64| {
        let sum = |of: fn(&plain::Outcome) -> f64| outcomes.iter().map(of).sum::<f64>();
        let value = sum(top) / sum(bottom);
        let gaps: Tally = outcomes
            .iter()
            .map(|run| top(run) - value * bottom(run))
            .collect();
        (
            value,
            gaps.standard_error().unwrap() * runs as f64 / sum(bottom),
        )
    };
    let sums = sums_of(system, 0.02);
    let mut compared = 0;
    for (name, estimate, (plain, error)) in [
        (
            "block loss",
            sums.block_loss(system, TIMES - 1),
            ratio(|run| run.lost, |_| 1.0),
        ),
        (
            "any loss",
            sums.any_loss(system, TIMES - 1),
            ratio(|run| f64::from(run.lost > 0.0), |_| 1.0),
        ),
        (
            "unavailability",
            sums.unavailability(system),
            ratio(|run| run.unreadable_hours, |run| run.alive_hours),
        ),
        (
            "rebuilds",
            sums.rebuild_rate(system),
            ratio(|run| run.rebuilds, |run| run.alive_hours),
        ),
        (
            "transfers",
            sums.transfer_rate(system),
            ratio(|run| run.transfers, |run| run.alive_hours),
        ),
        (
            "needless",
            sums.needless_share(system),
            ratio(|run| run.needless, |run| run.rebuilds),
        ),
    ] {
        if error < 0.12 * plain {
            let estimate = estimate.unwrap();
            // Nearly anything agrees with a wide margin, so that is no comparison.
            compared += usize::from(estimate.relative_margin() < 0.5);
            let value = estimate.value.to_f64();
            let both = error.hypot(estimate.margin.to_f64() / 2.0);
            println!(
                "{name}: {value:.5} against {plain:.5}, {:.1} errors",
                (value - plain) / both
            );
            assert!((value - plain).abs() <= 4.0 * both, "{name}: {system:?}");
        }
    }
    compared
}

/// `CHURNLAB_FUZZ=10` tries ten times as many systems.
#[test]
fn estimates_agree_with_a_plain_simulation_of_everything() {
    let effort: u64 = std::env::var("CHURNLAB_FUZZ").map_or(1, |factor| factor.parse().unwrap());
    let mut random = Random::new(effort, 0);
    let compared: usize = (0..40 * effort)
        .map(|_| compare(&any_system(&mut random), 4000))
        .sum();
    assert!(
        compared as u64 > 160 * effort,
        "only {compared} results were compared"
    );
}

/// Too many groups for the whole horizon to be drawn, so losses are counted in windows.
#[test]
fn any_loss_among_many_groups_agrees_with_a_plain_simulation() {
    let failing = |mean| Risks {
        life: Some(Law::new(mean, 1.0)),
        outage: None,
    };
    let system = System {
        code: Code {
            data: 2,
            parity: 1,
            local: 0,
        },
        layout: Layout {
            counts: vec![5, 4],
            spread: 0,
            uneven: None,
        },
        groups: Groups::Random(2000.0),
        blocks_per_group: 1.0,
        risks: vec![failing(1500.0), failing(400.0)],
        shocks: Vec::new(),
        repair: Repair {
            threshold: 1,
            timeout: 0.2,
            rebuild: 0.8,
            is_exponential: false,
        },
        errors: Errors::default(),
        horizon: HORIZON,
    };
    assert!(!company::is_small(&system));
    assert!(compare(&system, 600) >= 4);
}
