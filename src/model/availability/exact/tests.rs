use super::*;
use crate::model::availability::tests::probing;
use crate::numeric::assert_close;
use crate::numeric::counting::lower_tails;
use crate::numeric::random::Random;
use crate::trace::probing::Probing;
use crate::trace::synthetic::generate;

/// The law of the number online, by trying every set of holders at every pair of probes.
fn by_enumeration(probing: &Probing, fragments: usize, follow: u64) -> Vec<f64> {
    let set_of = |test: &dyn Fn(&crate::trace::probing::Probed) -> bool| -> u32 {
        let members = probing.nodes.iter().enumerate().filter(|node| test(node.1));
        members.map(|(node, _)| 1 << node).sum()
    };
    let mean = |laws: Vec<Vec<f64>>| {
        let at =
            |count| laws.iter().map(|law: &Vec<f64>| law[count]).sum::<f64>() / laws.len() as f64;
        (!laws.is_empty()).then(|| (0..=fragments).map(at).collect())
    };
    let at_probe = |probe: u64| {
        let online = set_of(&|node| node.is_online(probe));
        let watched = set_of(&|node| node.watched_until(probe) > probe);
        let from_origin = |origin: u64| {
            let pool = watched & set_of(&|node| node.is_online(origin));
            let sets =
                (0..=pool).filter(|set| set & !pool == 0 && set.count_ones() == fragments as u32);
            let certain = |set: u32| {
                let count = (set & online).count_ones() as usize;
                (0..=fragments)
                    .map(|other| f64::from(other == count))
                    .collect()
            };
            mean(sets.map(certain).collect())
        };
        mean(
            (probe.saturating_sub(follow)..probe)
                .filter_map(from_origin)
                .collect(),
        )
    };
    mean((1..probing.probes).filter_map(at_probe).collect()).unwrap()
}

#[test]
fn it_is_the_mean_over_every_set_of_holders() {
    let mut random = Random::new(1, 0);
    for _ in 0..20 {
        let span = 10.0 + 60.0 * random.unit();
        let mut trace = generate(8, span, |_, online| {
            random.exponential(if online { 9.0 } else { 3.0 })
        });
        for node in &mut trace.nodes[..4] {
            let start = span * random.unit();
            node.stop_watching(&(start..start + 8.0));
        }
        let probing = Probing::new(&trace, 1.0);
        let fragments = 1 + random.below(4);
        let follow = 1 + random.below(30) as u64;
        let pairs = Pairs::new(&probing, follow, 1).unwrap();
        let blocks = Blocks::new(&pairs, fragments);
        let law = blocks.law();
        for (&chance, expected) in law.iter().zip(by_enumeration(&probing, fragments, follow)) {
            assert_close(chance, expected, 1e-11);
        }
        for data in 1..=fragments {
            let tail = blocks.evidence(data).unavailability();
            assert_close(tail, lower_tails(&law)[data], 1e-11);
        }
    }
}

#[test]
fn a_chance_too_small_for_a_double_is_kept() {
    // At one probe of the ten after the first, 500 of 2,000 nodes are away.
    let line = |node| format!("n{node} 1111111111{}\n", u8::from(node >= 500));
    let pairs = Pairs::new(&probing(&(0..2000).map(line).collect::<String>()), 5, 1).unwrap();
    let all_away: f64 = (0..500)
        .map(|taken| (f64::from(500 - taken) / f64::from(2000 - taken)).log10())
        .sum();
    let found = Blocks::new(&pairs, 500).evidence(1).unavailability();
    assert!(all_away < -400.0);
    assert_close(found.log10(), all_away - 1.0, 1e-11);
}

#[test]
fn thinning_the_storing_times_keeps_every_probe() {
    let mut random = Random::new(2, 0);
    let trace = generate(100, 20_000.0, |_, online| {
        random.exponential(if online { 30.0 } else { 10.0 })
    });
    let pairs = Pairs::new(&Probing::new(&trace, 1.0), 2000, 1).unwrap();
    let blocks = Blocks::new(&pairs, 1);
    assert!(pairs.stride > 1);
    assert_eq!(blocks.probes(), 19_999.0);
    assert_close(blocks.evidence(1).unavailability(), 0.25, 0.02);
}

#[test]
fn one_incident_shows_in_the_halves_the_interval_and_the_spells() {
    let outage = format!("{}00{}", "1".repeat(32), "1".repeat(7));
    let pairs = Pairs::new(&probing(&format!("a {outage}\nb {outage}")), 10, 1).unwrap();
    let blocks = Blocks::new(&pairs, 2);
    let evidence = blocks.evidence(1);
    let whole = evidence.unavailability();
    assert_close(whole, 2.0 / 40.0, 1e-12);
    let [first, second] = evidence.halves().map(Option::unwrap);
    assert!(first.is_zero());
    assert_close(second, 2.0 / 20.0, 1e-12);
    let (low, high) = evidence.interval(1).unwrap();
    assert!(low.is_zero() && high >= whole * 2.0);
    let spells = blocks.spells(1, whole).unwrap();
    assert_eq!((spells.count, spells.worst_start), (1, 32));
}

#[test]
fn the_interval_holds_the_truth_for_most_independent_traces() {
    let holds = |&seed: &u64| {
        let mut random = Random::new(seed, 0);
        let trace = generate(30, 1000.0, |_, online| {
            random.exponential(if online { 3.0 } else { 1.0 })
        });
        let pairs = Pairs::new(&Probing::new(&trace, 1.0), 1, 1).unwrap();
        let (low, high) = Blocks::new(&pairs, 2).evidence(1).interval(seed).unwrap();
        let away = (1.0 - (-4.0_f64 / 3.0).exp()) / 4.0;
        (low.to_f64()..high.to_f64()).contains(&(away * away))
    };
    assert!((85..100).contains(&(0..100).filter(holds).count()));
}
