use super::*;
use crate::numeric::assert_close;
use crate::numeric::random::Random;
use crate::trace::synthetic::{Network, Sample, generate};

fn incidents(trace: &Trace) -> Vec<Incident> {
    find(trace, &Absences::of(trace))
}

fn servers() -> Trace {
    let mut random = Random::new(1, 0);
    generate(300, 2000.0, |_, online| {
        random.exponential(if online { 400.0 } else { 2.0 })
    })
}

/// Takes the first nodes offline, a second apart.
fn plant(trace: &mut Trace, nodes: usize, outage: Range<f64>) {
    for (index, node) in trace.nodes[..nodes].iter_mut().enumerate() {
        node.take_offline(&(outage.start + index as f64 / 3600.0..outage.end));
    }
    trace.recount();
}

#[test]
fn independent_nodes_show_none() {
    let chain = |stay_on, stay_off| Sample::chain(stay_on, stay_off, 1.0);
    let networks = [
        Network::Skype,
        Network::Overnet,
        Network::Desktops,
        Network::PlanetLab,
    ];
    let others = [
        Sample::Mixed,
        Sample::Leaving,
        chain(0.995, 0.96),
        chain(0.2, 0.05),
        chain(0.9, 1.0),
    ];
    for sample in networks.map(Sample::Like).into_iter().chain(others) {
        for seed in 0..4 {
            assert_eq!(incidents(&sample.draw(seed)), [], "{sample:?}");
        }
    }
}

#[test]
fn departures_that_are_dated_by_the_day_are_not_together() {
    let mut random = Random::new(1, 0);
    let mut trace = generate(300, 2400.0, |_, _| 1e9);
    for node in &mut trace.nodes {
        for _ in 0..10 {
            let midnight = 24.0 * (1 + random.below(98)) as f64;
            node.take_offline(&(midnight..midnight + random.unit()));
        }
    }
    assert_eq!(incidents(&trace), []);
}

#[test]
fn planted_ones_are_found_with_their_time_size_and_length() {
    let mut trace = servers();
    plant(&mut trace, 150, 500.1..506.1);
    plant(&mut trace, 15, 1200.0..1201.0);
    plant(&mut trace, 30, 1400.0..2000.0);
    let found = incidents(&trace);
    let expected = [
        (500.1, 150.0, 6.0),
        (1200.0, 15.0, 1.0),
        (1400.0, 30.0, 600.0),
    ];
    assert_eq!(found.len(), expected.len());
    for (incident, (at, nodes, length)) in found.iter().zip(expected) {
        assert_close(incident.at, at, 1e-4);
        assert_close(incident.nodes as f64, nodes, 0.15);
        assert_close(incident.share(), nodes / 300.0, 0.15);
        assert_close(incident.length, length, 0.01);
        assert_eq!(incident.is_for_good, length > 100.0);
    }
}

#[test]
fn an_outage_that_recurs_is_found_each_time_among_few_nodes() {
    for (nodes, struck) in [(3, 3), (6, 6), (12, 3)] {
        let mut random = Random::new(1, 0);
        let mut trace = generate(nodes, 1440.0, |_, online| {
            random.exponential(if online { 1000.0 } else { 1.0 })
        });
        for night in 0..60 {
            let start = 24.0 * f64::from(night) + 2.2;
            plant(&mut trace, struck, start..start + 0.6);
        }
        let found = incidents(&trace).len();
        assert!((58..=60).contains(&found), "{found} among {nodes} nodes");
    }
}

#[test]
fn a_few_independent_nodes_seldom_show_one() {
    let shows_one = |&seed: &u64| {
        let mut random = Random::new(seed, 0);
        let nodes = 3 + random.below(10);
        let trace = generate(nodes, 1000.0, |_, online| {
            random.exponential(if online { 10.0 } else { 3.0 })
        });
        !incidents(&trace).is_empty()
    };
    assert!((0..500).filter(shows_one).count() <= 1);
}

#[test]
fn an_excluded_one_becomes_unobserved_time() {
    let before = servers();
    let mut trace = before.clone();
    plant(&mut trace, 300, 500.1..510.1);
    let sessions = trace.on;
    let departures = Departures::sort_out(&mut trace, &[500.2, 900.0]);
    assert_eq!(trace.on, sessions);
    assert_close(trace.off.mean().unwrap(), before.off.mean().unwrap(), 0.02);
    assert_eq!(departures.counted().count(), 0);
    assert_eq!(departures.unmatched, [900.0]);
    assert_eq!(incidents(&trace), []);
    assert_close(trace.totals().unobserved, 3000.0, 0.02);
    assert_close(trace.totals().offline, before.totals().offline, 0.02);
    assert_close(trace.departures as f64, before.departures as f64, 0.02);
}
