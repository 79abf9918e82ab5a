use super::fluid::{Fill, Fluid};
use super::foresight::Foresight;
use super::paths::Path;
use super::simulation::Simulation;
use super::*;
use crate::numeric::assert_close;
use crate::numeric::random::Random;
use crate::numeric::scalar::add_scaled;
use crate::numeric::stats::Tally;

const PAPER: System = System {
    data: 9,
    parity: 6,
    repair_at: 3,
    peers: 5000.0,
    blocks: 5e5,
    fragment_bytes: 4e5,
    mttf: 8760.0,
    rebuild: 12.0,
    capacity: 5.0,
    step: 1.0,
};

#[test]
fn tiny_loss_matches_the_product_form_of_short_steps() {
    let system = System {
        parity: 16,
        repair_at: 1,
        step: 1e-9,
        ..PAPER
    };
    let loss_rate = |level: usize| (9 + level) as f64 / 8760.0;
    let cycle = 1.0 / loss_rate(16) + 12.0;
    let fatal: f64 = (0..16)
        .map(|level| loss_rate(level) / (loss_rate(level) + 1.0 / 12.0))
        .product();
    assert!(fatal < 1e-25);
    assert_close(
        chain::stationary(&system).loss_per_year,
        8760.0 * fatal / cycle,
        1e-7,
    );
}

#[test]
fn the_closed_forms_bound_the_chain_from_above() {
    let exact = chain::stationary(&PAPER);
    let closed = chain::closed_form(&PAPER).unwrap();
    assert!(closed.mean > exact.mean && closed.mean < 1.1 * exact.mean);
    assert!(
        closed.loss_per_year > exact.loss_per_year
            && closed.loss_per_year < exact.loss_per_year * 10.0
    );
}

/// Integrates the equations of E[X⊗X⊗X] over every triple of levels, as the paper does for pairs.
fn raw_moments(fluid: &Fluid) -> [f64; 3] {
    let size = fluid.mean.len();
    let triples: Vec<[usize; 3]> = (0..size.pow(3))
        .map(|at| [at % size, at / size % size, at / size / size])
        .collect();
    let flow = |tensor: &[f64], axis: usize, rates: &[f64], target: &dyn Fn(usize) -> usize| {
        let mut change = vec![0.0; tensor.len()];
        for (at, levels) in triples.iter().enumerate() {
            let level = levels[axis];
            let stride = size.pow(axis as u32);
            change[at] -= rates[level] * tensor[at];
            change[at - level * stride + target(level) * stride] += rates[level] * tensor[at];
        }
        change
    };
    let fill_moments = [0, 1, 2, 3].map(|power| fluid.fill.moment(power));
    let mut tensor = vec![1.0 / triples.len() as f64; triples.len()];
    for _ in 0..4000 {
        let before = tensor.clone();
        for axis in 0..3 {
            add_scaled(
                &mut tensor,
                20.0,
                &flow(&before, axis, &fluid.repair_rates, &|_| size - 1),
            );
        }
        for axes in 1..8_usize {
            let hit = |tensor: Vec<f64>, axis| {
                flow(&tensor, axis, &fluid.hit, &|level| {
                    (level + size - 1) % size
                })
            };
            let change = (0..3)
                .filter(|axis| axes >> axis & 1 == 1)
                .fold(before.clone(), hit);
            add_scaled(
                &mut tensor,
                20.0 * fluid.failure_rate * fill_moments[axes.count_ones() as usize],
                &change,
            );
        }
    }
    let weight = |levels: &[usize]| {
        levels
            .iter()
            .map(|&level| fluid.bandwidths[level])
            .product::<f64>()
    };
    [1, 2, 3].map(|power| {
        triples
            .iter()
            .zip(&tensor)
            .map(|(levels, value)| weight(&levels[..power]) * value)
            .sum()
    })
}

#[test]
fn structured_moments_match_the_full_equations() {
    for (parity, repair_at, peers) in [(1, 1, 10.0), (3, 2, 20.0), (4, 4, 100.0)] {
        let system = System {
            parity,
            repair_at,
            peers,
            rebuild: 300.0,
            ..PAPER
        };
        let fluid = Fluid::new(&system, Fill::by_age(&system));
        let [mean, square, cube] = raw_moments(&fluid);
        let variance = square - mean * mean;
        assert_close(fluid.spread().unwrap().deviation, variance.sqrt(), 1e-9);
        assert_close(
            fluid.skew().unwrap(),
            (cube - 3.0 * mean * variance - mean.powi(3)) / variance.powf(1.5),
            1e-8,
        );
    }
}

#[test]
fn sample_paths_have_the_solved_moments() {
    for system in [
        System {
            peers: 200.0,
            rebuild: 200.0,
            ..PAPER
        },
        PAPER,
        System {
            peers: 4e4,
            ..PAPER
        },
    ] {
        let fluid = Fluid::new(&system, Fill::by_age(&system));
        let samples = Path::new(&fluid, Random::new(1, 0)).sample(400_000, 0.4321 * system.rebuild);
        let (tally, spread): (Tally, _) =
            (samples.iter().copied().collect(), fluid.spread().unwrap());
        let skew = samples
            .iter()
            .map(|x| ((x - tally.mean) / tally.deviation()).powi(3))
            .sum::<f64>()
            / 4e5;
        assert_close(tally.mean, spread.mean, 0.005);
        assert_close(tally.deviation(), spread.deviation, 0.015);
        assert_close(skew, fluid.skew().unwrap(), 0.1);
    }
    let huge = Fluid::new(
        &System {
            peers: 1e9,
            ..PAPER
        },
        Fill::EVEN,
    );
    let tally: Tally = Path::new(&huge, Random::new(1, 0))
        .sample(100_000, 12.0)
        .into_iter()
        .collect();
    assert_close(tally.mean, huge.spread().unwrap().mean, 2e-5);
    assert_close(tally.deviation(), huge.spread().unwrap().deviation, 0.015);
}

#[test]
fn the_simulator_keeps_its_books_under_every_policy() {
    let mut random = Random::new(2, 0);
    for case in 0..60 {
        let parity = 1 + random.below(4);
        let spare_peers = random.below(20) as f64;
        let repair_at = 1 + random.below(parity);
        let peers = 3.0 + parity as f64 + spare_peers;
        let capacity = 1.05 + random.unit();
        let system = System {
            data: 3,
            parity,
            repair_at,
            peers,
            blocks: 60.0,
            mttf: 40.0,
            capacity,
            ..PAPER
        };
        let placement = [
            Placement::Random,
            Placement::Biased,
            Placement::Shuffle(500.0),
        ][case % 3];
        let cap = (case % 2 == 0 && case % 3 != 2).then(|| 0.5 * chain::stationary(&system).mean);
        let mut simulation = Simulation::new(&system, placement, cap, case as u64);
        for _ in 0..300 {
            assert!(simulation.step() <= cap.unwrap_or(f64::MAX) * (1.0 + 1e-12));
            simulation.audit();
        }
    }
}

#[test]
fn simulated_loss_matches_the_chain() {
    let system = System {
        blocks: 5000.0,
        peers: 2000.0,
        mttf: 500.0,
        rebuild: 24.0,
        ..PAPER
    };
    let mut simulation = Simulation::new(&system, Placement::Random, None, 3);
    let bandwidth: Tally = (0..43_800).map(|_| simulation.step()).collect();
    let chain = chain::stationary(&system);
    assert_close(
        simulation.take_incidents().lost_blocks as f64 / 5000.0 / 5.0,
        chain.loss_per_year,
        0.05,
    );
    assert_close(bandwidth.mean, chain.mean, 0.015);
}

#[test]
fn both_policies_even_out_the_disks() {
    let system = System {
        blocks: 5000.0,
        peers: 500.0,
        mttf: 1000.0,
        ..PAPER
    };
    let [random, biased, shuffled] = [
        Placement::Random,
        Placement::Biased,
        Placement::Shuffle(200.0),
    ]
    .map(|placement| {
        let mut simulation = Simulation::new(&system, placement, None, 4);
        (0..5000).for_each(|_| _ = simulation.step());
        let loads: Tally = simulation
            .disk_loads()
            .iter()
            .map(|&load| load as f64)
            .collect();
        loads.deviation() / loads.mean
    });
    assert_close(random, (Fill::by_age(&system).moment(2) - 1.0).sqrt(), 0.15);
    assert!(
        biased < 0.7 * random && shuffled < 0.5 * random,
        "{random} {biased} {shuffled}"
    );
}

/// The mean and deviation of the bandwidth, the lost blocks, the short repairs and the fullest
/// disk.
fn observe(simulator: &mut dyn Simulator, steps: u64) -> [f64; 5] {
    let mut bandwidth = Tally::default();
    let mut fullest = Tally::default();
    for _ in 0..steps {
        bandwidth.add(simulator.step());
        fullest.add(simulator.disk_loads().into_iter().max().unwrap() as f64);
    }
    let incidents = simulator.take_incidents();
    [
        bandwidth.mean,
        bandwidth.deviation(),
        incidents.lost_blocks as f64,
        incidents.short_repairs as f64,
        fullest.mean,
    ]
}

/// Both face the same failures, so they differ only by where fragments go and when repairs end.
#[test]
fn foresight_agrees_with_following_every_loss() {
    let mut random = Random::new(5, 0);
    let mut totals = [0.0; 5];
    for case in 0..24 {
        let data = 1 + random.below(10);
        let parity = 1 + random.below(6);
        let system = System {
            data,
            parity,
            repair_at: 1 + random.below(parity),
            peers: (data + parity + [1, 5, 40][case % 3]) as f64,
            blocks: 150.0,
            mttf: 20.0 + 100.0 * random.unit(),
            rebuild: [1.0, 3.0, 10.0][random.below(3)],
            // Only disks too small for the data make short repairs common. They must still
            // leave every block enough to be read.
            capacity: [if parity > 3 { 0.9 } else { 1.3 }, 1.05, 5.0][random.below(3)],
            ..PAPER
        };
        let placement = [Placement::Random, Placement::Biased][case % 2];
        let seed = case as u64;
        let plain = observe(&mut Simulation::new(&system, placement, None, seed), 6000);
        let fast = observe(&mut Foresight::new(&system, placement, 6000, seed), 6000);
        for (index, (plain, fast)) in plain.into_iter().zip(fast).enumerate() {
            // A block that finds no room tries again and again, so short repairs come in runs.
            let noise = [0.0, 0.0, 6.0, 25.0, 0.0][index] * (plain + 1.0).sqrt();
            let is_close = (fast - plain).abs() <= 0.03 * plain + noise;
            assert!(is_close, "{index}: {fast} against {plain} for {system:?}");
            totals[index] += plain;
        }
    }
    assert!(totals[2] > 1e4 && totals[3] > 1e3, "{totals:?}");
}
