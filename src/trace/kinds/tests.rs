use super::*;
use crate::numeric::assert_close;
use crate::numeric::random::Random;
use crate::trace::synthetic::{Network, Sample, generate};

fn kinds(trace: &Trace) -> Vec<Kind> {
    let absences = Absences::of(trace);
    find(trace, &absences, &vec![false; absences.all.len()]).each
}

#[test]
fn like_nodes_are_one_kind() {
    let networks = [Network::Skype, Network::Overnet, Network::Desktops];
    for sample in networks
        .map(Sample::Like)
        .into_iter()
        .chain([Sample::Leaving])
    {
        let found = kinds(&sample.draw(1));
        assert_eq!(found.len(), 1, "{sample:?}: {found:?}");
    }
}

#[test]
fn servers_desktops_and_laptops_are_told_apart() {
    let found = kinds(&Sample::Mixed.draw(1));
    let shares = [300.0 / 302.0, 14.0 / 24.0, 3.0 / 12.0];
    assert_eq!(found.len(), 3);
    for (kind, share) in found.iter().zip(shares) {
        assert_close(kind.online_share, share, 0.1);
        assert_close(kind.nodes as f64, 133.0, 0.15);
        assert_close(kind.weight, share / shares.iter().sum::<f64>(), 0.15);
    }
}

#[test]
fn a_daily_rhythm_is_found_with_its_hours_and_its_window() {
    let mut random = Random::new(1, 0);
    let mut trace = generate(300, 30.0 * DAY, |_, _| 1e9);
    for node in &mut trace.nodes[..200] {
        let start = 7.0 + 6.0 * random.unit();
        for day in -1..30 {
            let leaves = f64::from(day) * DAY + start + 9.5 + random.unit();
            node.take_offline(&(leaves..f64::from(day + 1) * DAY + start));
        }
    }
    let [steady, daily] = kinds(&trace)[..] else {
        panic!("{:?}", kinds(&trace));
    };
    assert_eq!((steady.nodes, steady.presence), (100, Presence::Always));
    assert_close(daily.online_share, 10.0 / 24.0, 0.03);
    let Presence::Daily { window } = daily.presence else {
        panic!("{daily:?}");
    };
    assert_close(window, 6.0, 0.1);
}

#[test]
fn the_stay_is_that_which_the_trace_was_drawn_with() {
    assert_close(
        kinds(&Sample::Leaving.draw(1))[0].stay.unwrap(),
        40.0 * DAY,
        0.15,
    );
}
