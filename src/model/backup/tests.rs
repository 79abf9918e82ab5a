use super::counter::Counter;
use super::market::{DRAWS_PER_CANDIDATE, MOST_DRAWS_PER_HOST, Market, Seeker};
use super::population::{Population, held};
use super::simulation::{Simulation, Totals};
use super::*;
use crate::numeric::assert_close;
use crate::numeric::random::Random;

const PROTOCOL: Protocol = Protocol {
    data: 4,
    parity: 4,
    repair_at: 3,
    quota: 12,
    by_age: true,
    age_limit: 2160,
    pool: 2.0,
    grace: 0,
    drops_offline: true,
    lost_when_unreachable: false,
    hosts_at_once: true,
};
const HOURLY: Churn = Churn {
    peers: 0,
    profiles: Vec::new(),
    growth: 0,
    presence: 1.0,
    redraws_profile: false,
};

fn run(churn: &Churn, protocol: Protocol, rounds: u32) -> Totals {
    let mut simulation = Simulation::new(churn, protocol, 1);
    while simulation.totals.rounds < rounds {
        simulation.epoch(rounds);
    }
    simulation.totals
}

/// f(p₁, p₂) times L, as the paper prints it.
fn acceptance(protocol: &Protocol, own_age: u32, other_age: u32) -> u32 {
    let limit = protocol.age_limit;
    (limit + other_age.min(limit) + 1 - own_age.min(limit)).min(limit)
}

#[test]
fn acceptance_has_the_papers_three_properties() {
    let mut random = Random::new(1, 0);
    for _ in 0..2000 {
        let protocol = Protocol {
            age_limit: 1 + random.below(3000) as u32,
            ..PROTOCOL
        };
        let younger = random.below(4000) as u32;
        let older = younger + 2 + random.below(4000) as u32;
        let limit = protocol.age_limit;
        let accepted = |a, b| {
            (0..limit)
                .filter(|&ticket| protocol.agree(a, b, ticket))
                .count()
        };
        let reluctant = accepted(older, younger) as u32;
        assert_eq!(reluctant, acceptance(&protocol, older, younger));
        assert_eq!(reluctant, accepted(younger, older) as u32);
        assert!(reluctant >= 1);
        assert_eq!(acceptance(&protocol, younger, older), limit);
        // The formula's + 1 also makes it symmetric one round short of the limit.
        assert_eq!(reluctant == limit, younger + 1 >= limit);
    }
}

/// The rules as they are stated: draws among all peers with room, each peer judged once.
fn recruit_plainly(seeker: Seeker, protocol: &Protocol, population: &Population, round: u32) {
    let missing = protocol.total() - seeker.partners.len();
    let wanted = protocol.pool_size(missing);
    let hosts = population.len();
    let mut seen = seeker.partners.clone();
    let mut pool = Vec::new();
    for _ in 0..(DRAWS_PER_CANDIDATE * wanted).min(MOST_DRAWS_PER_HOST * hosts) {
        let peer = seeker.random.below(hosts) as u32;
        if pool.len() == wanted || seen.contains(&peer) {
            continue;
        }
        seen.push(peer);
        let age = round - population.born[peer as usize];
        let mut accepts = |own, other| {
            (seeker.random.below(protocol.age_limit as usize) as u32)
                < acceptance(protocol, own, other)
        };
        let willing = !protocol.by_age || (accepts(age, seeker.age) && accepts(seeker.age, age));
        if willing && population.is_online(peer, round) {
            pool.push(peer);
        }
    }
    pool.sort_by_key(|&peer| population.born[peer as usize]);
    seeker.partners.extend(pool.into_iter().take(missing));
}

#[test]
fn the_queue_picks_each_host_as_often_as_drawing_plainly() {
    const TRIALS: usize = 4000;
    for (peers, online, age, by_age) in [
        (200, 0.6, 3000, true),
        (200, 0.6, 100, true),
        (200, 0.1, 1, true),
        (30, 0.5, 1, true),
        (200, 0.05, 1, false),
    ] {
        let profile = Profile {
            share: 1.0,
            stay: Stay::Forever,
            online,
        };
        let churn = Churn {
            peers,
            profiles: vec![profile],
            growth: 3200,
            ..HOURLY
        };
        let protocol = Protocol { by_age, ..PROTOCOL };
        let mut population = Population::new(&churn, 0, Random::new(7, 0));
        (0..=50).for_each(|epoch| population.draw_epoch(64 * epoch));
        let round = 3200;
        let mut market = Market::new(protocol, Random::new(9, 0));
        market.grow_to(peers);
        (0..peers as u32).for_each(|peer| market.open(peer, &population, round));
        let random = &mut Random::new(8, 0);
        let mut counts = vec![[0.0_f64; 2]; peers];
        for trial in 0..2 * TRIALS {
            let mut partners = vec![3, 20, 21, 29];
            let seeker = Seeker {
                peer: None,
                age,
                partners: &mut partners,
                random,
            };
            match trial % 2 {
                0 => {
                    market.queue_up(&population, round);
                    market.recruit(seeker, &population, round);
                }
                _ => recruit_plainly(seeker, &protocol, &population, round),
            }
            partners[4..]
                .iter()
                .for_each(|&peer| counts[peer as usize][trial % 2] += 1.0);
        }
        assert!(counts.as_flattened().iter().sum::<f64>() > TRIALS as f64);
        for [dealt, drawn] in counts {
            let noise = 4.0 * (dealt + drawn).sqrt();
            assert!((dealt - drawn).abs() <= noise, "{dealt} {drawn} {churn:?}");
        }
    }
}

#[test]
fn the_counter_counts() {
    let mut random = Random::new(2, 0);
    for size in [0, 1, 7, 8, 9, 100, 512] {
        let words: Vec<u64> = (0..size).map(|_| random.coin_flips(0.9)).collect();
        let counter = Counter::of(&(0..size).collect::<Vec<u32>>(), &words);
        for bit in 0..64 {
            let count = words.iter().filter(|&word| word >> bit & 1 == 1).count();
            assert_eq!(
                (
                    counter.below(count) >> bit & 1,
                    counter.below(count + 1) >> bit & 1
                ),
                (0, 1)
            );
        }
    }
}

#[test]
fn presence_and_grace_follow_their_definitions() {
    let churn = Churn {
        peers: 1,
        profiles: vec![Profile {
            share: 1.0,
            stay: Stay::Forever,
            online: 0.03,
        }],
        growth: 0,
        ..HOURLY
    };
    for grace in [0, 1, 5, 63, 64, 150] {
        let mut population = Population::new(&churn, grace, Random::new(3, 0));
        let mut last_seen = None;
        let mut seen = 0.0;
        for round in 0..640_000 {
            if round % 64 == 0 {
                population.draw_epoch(round);
            }
            if population.online[0] >> (round % 64) & 1 == 1 {
                last_seen = Some(round);
                seen += 1.0;
            }
            assert_eq!(
                population.trusted[0] >> (round % 64) & 1 == 1,
                last_seen.is_some_and(|last| round - last <= grace)
            );
        }
        assert_close(seen / 640_000.0, 0.03, 0.03);
    }
}

#[test]
fn a_state_is_held_until_it_is_redrawn() {
    let mut random = Random::new(5, 0);
    for _ in 0..1000 {
        let (drawn, redrawn, last) = (random.bits(), random.coin_flips(0.2), random.bits() & 1);
        let mut state = last;
        for round in 0..64 {
            if redrawn >> round & 1 == 1 {
                state = drawn >> round & 1;
            }
            assert_eq!(held(drawn, redrawn, last) >> round & 1, state);
        }
    }
}

#[test]
fn lasting_presence_keeps_its_share_and_changes_as_seldom_as_it_should() {
    let churn = Churn {
        peers: 1,
        profiles: vec![Profile {
            share: 1.0,
            stay: Stay::Forever,
            online: 0.3,
        }],
        presence: 24.0,
        ..HOURLY
    };
    let mut population = Population::new(&churn, 0, Random::new(6, 0));
    let (mut online, mut changes, mut last) = (0, 0, 0);
    for epoch in 0..50_000 {
        population.draw_epoch(64 * epoch);
        let word = population.online[0];
        online += word.count_ones();
        changes += (word ^ (word << 1 | last)).count_ones();
        last = word >> 63;
    }
    assert_close(f64::from(online) / 3.2e6, 0.3, 0.02);
    assert_close(f64::from(changes) / 3.2e6, 2.0 * 0.3 * 0.7 / 24.0, 0.02);
}

/// The plain path also checks the quota, one block a partner and the conservation of blocks in
/// every round.
#[test]
fn the_fast_path_equals_the_plain_one_and_keeps_the_invariants() {
    let mut random = Random::new(4, 0);
    let mut repairs = 0;
    let mut losses = 0;
    for seed in 0..60 {
        let data = 1 + random.below(6);
        let parity = 1 + random.below(8);
        let protocol = Protocol {
            data,
            parity,
            repair_at: 1 + random.below(parity),
            quota: data + parity + random.below(8),
            by_age: random.chance(0.6),
            age_limit: 1 + random.below(300) as u32,
            pool: 1.0 + 2.0 * random.unit(),
            grace: [0, 0, 3, 100][random.below(4)],
            drops_offline: random.chance(0.6),
            lost_when_unreachable: random.chance(0.3),
            hosts_at_once: random.chance(0.7),
        };
        let stays = [
            Stay::Forever,
            Stay::Uniform(1.0, 200.0),
            Stay::Pareto {
                least: 20.0,
                shape: 1.1,
            },
        ];
        let profiles = stays
            .iter()
            .zip([0.1, 0.5, 0.4])
            .map(|(&stay, share)| Profile {
                share,
                stay,
                online: 0.1 + 0.9 * random.unit(),
            });
        let churn = Churn {
            profiles: profiles.collect(),
            peers: 30 + random.below(20),
            growth: random.below(150) as u32,
            presence: [1.0, 1.0, 10.0][random.below(3)],
            redraws_profile: random.chance(0.3),
        };
        let [mut fast, mut plain] = [0; 2].map(|_| Simulation::new(&churn, protocol, seed));
        while fast.totals.rounds < 1300 {
            fast.epoch(1300);
            plain.plain_epoch(1300);
            assert_eq!(fast.totals, plain.totals, "{protocol:?}");
        }
        repairs += fast.totals.repairs[0];
        losses += fast.totals.losses[0];
    }
    assert!(repairs > 10_000 && losses > 1000);
}

#[test]
fn perfect_peers_upload_once_and_age_in_step() {
    let churn = Churn {
        peers: 50,
        profiles: vec![Profile {
            share: 1.0,
            stay: Stay::Forever,
            online: 1.0,
        }],
        growth: 0,
        ..HOURLY
    };
    let totals = run(&churn, PROTOCOL, 14_000);
    assert_eq!(
        (totals.repairs, totals.losses, totals.observer_repairs),
        ([50, 0, 0, 0], [0; 4], [1; 5])
    );
    assert_eq!(
        totals.peer_rounds,
        [2160, 2160, 8640, 1040].map(|rounds| 50 * rounds)
    );
}

#[test]
fn repairs_among_flickering_peers_match_the_binomial_law() {
    let churn = Churn {
        peers: 200,
        profiles: vec![Profile {
            share: 1.0,
            stay: Stay::Forever,
            online: 0.8,
        }],
        growth: 0,
        ..HOURLY
    };
    let totals = run(
        &churn,
        Protocol {
            by_age: false,
            quota: 100,
            ..PROTOCOL
        },
        2000,
    );
    // The owner is online, and four or five of its eight partners are.
    let chance =
        0.8 * (70.0 * 0.8_f64.powi(4) * 0.2_f64.powi(4) + 56.0 * 0.8_f64.powi(5) * 0.2_f64.powi(3));
    assert_close(totals.repairs[0] as f64, 200.0 * 2000.0 * chance, 0.015);
}

#[test]
fn every_protocol_faces_the_same_churn() {
    let profiles = vec![Profile {
        share: 1.0,
        stay: Stay::Uniform(100.0, 9000.0),
        online: 0.9,
    }];
    let churn = Churn {
        peers: 40,
        profiles,
        growth: 100,
        ..HOURLY
    };
    let other = Protocol {
        by_age: false,
        grace: 200,
        repair_at: 4,
        ..PROTOCOL
    };
    assert_eq!(
        run(&churn, PROTOCOL, 9000).peer_rounds,
        run(&churn, other, 9000).peer_rounds
    );
}
