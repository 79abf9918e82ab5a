//! Traces generated from a seed. They stand in for a file and are not measurements.

use super::{Node, Trace};
use crate::numeric::random::{Random, hazard};
use crate::units::DAY;
use serde::{Deserialize, Serialize};

const NODES: usize = 400;
const SPAN: f64 = 30.0 * DAY;
/// The probes in a trace of the two-state chain.
const CHAIN_PROBES: f64 = 720.0;

/// The mean hours online and offline of a server, of a desktop and of a laptop.
const KINDS: [[f64; 2]; 3] = [[300.0, 2.0], [14.0, 10.0], [3.0, 9.0]];
const SERVER: [f64; 2] = KINDS[0];
/// The mean life of a peer that leaves for good.
const LIFE: f64 = 40.0 * DAY;
/// The share of the servers that each shared outage strikes, and its hours.
const SHARED_OUTAGES: [(f64, f64); 5] = [
    (0.1, 6.0),
    (0.6, 3.0),
    (0.25, 2.0),
    (0.15, 12.0),
    (0.4, 1.5),
];

/// The shape and the scale, in hours, of a Weibull law.
type Weibull = (f64, f64);

/// A network to which the Failure Trace Archive (Kondo, Javadi, Iosup and Epema) fitted laws.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Network {
    Skype,
    Overnet,
    Desktops,
    PlanetLab,
}

impl Network {
    /// The laws of its on-times and its off-times.
    fn laws(self) -> (Weibull, Weibull) {
        match self {
            Network::Skype => ((0.64, 10.86), (0.63, 9.48)),
            Network::Overnet => ((0.85, 2.04), (0.44, 2.98)),
            Network::Desktops => ((0.55, 35.30), (0.60, 9.34)),
            Network::PlanetLab => ((0.33, 19.35), (0.36, 5.59)),
        }
    }
}

/// A kind of synthetic trace.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Sample {
    /// Independent peers that are all alike.
    Like(Network),
    /// Equal numbers of each of the [`KINDS`].
    Mixed,
    /// Servers that leave for good, each with a newcomer in its place.
    Leaving,
    /// Servers with the [`SHARED_OUTAGES`].
    Shared,
    /// Peers that obey the two-state chain from probe to probe.
    Chain {
        stay_on: f64,
        stay_off: f64,
        interval: f64,
    },
}

impl Sample {
    /// The sample of peers that stay online with chance `stay_on`, and offline with chance
    /// `stay_off`, from one probe to the next. Probes are `interval` hours apart.
    pub fn chain(stay_on: f64, stay_off: f64, interval: f64) -> Sample {
        Sample::Chain {
            stay_on,
            stay_off,
            interval,
        }
    }

    /// Generates a trace of 400 peers, and any that replace them, over 30 days or the chain's 720
    /// probes. The same seed gives the same trace.
    pub fn draw(self, seed: u64) -> Trace {
        let random = &mut Random::new(seed, 0);
        match self {
            Sample::Like(network) => like(network, random),
            Sample::Mixed => of_kinds(NODES, &KINDS, random),
            Sample::Leaving => leaving(random),
            Sample::Shared => shared(random),
            Sample::Chain {
                stay_on,
                stay_off,
                interval,
            } => Trace {
                probe_interval: Some(interval),
                ..generate(NODES, CHAIN_PROBES * interval, |_, online| {
                    let leave = 1.0 - if online { stay_on } else { stay_off };
                    interval * (1 + random.failures_before_success(hazard(leave))) as f64
                })
            },
        }
    }
}

fn like(network: Network, random: &mut Random) -> Trace {
    let (on, off) = network.laws();
    generate(NODES, SPAN, |_, online| {
        let (shape, scale) = if online { on } else { off };
        scale * libm::pow(random.exponential(1.0), 1.0 / shape)
    })
}

fn of_kinds(nodes: usize, kinds: &[[f64; 2]], random: &mut Random) -> Trace {
    generate(nodes, SPAN, |node, online| {
        random.exponential(kinds[node % kinds.len()][usize::from(!online)])
    })
}

fn leaving(random: &mut Random) -> Trace {
    let mut lives = Vec::new();
    for _ in 0..NODES {
        let mut born = 0.0;
        while born < SPAN {
            let gone = born + random.exponential(LIFE);
            lives.push(born..gone);
            born = gone;
        }
    }
    let mut trace = of_kinds(lives.len(), &[SERVER], random);
    for (node, life) in trace.nodes.iter_mut().zip(lives) {
        node.stop_watching(&(0.0..life.start));
        node.take_offline(&(life.end..f64::INFINITY));
    }
    trace.recount();
    trace
}

fn shared(random: &mut Random) -> Trace {
    let mut trace = of_kinds(NODES, &[SERVER], random);
    let slot = SPAN / SHARED_OUTAGES.len() as f64;
    for (index, (share, hours)) in SHARED_OUTAGES.into_iter().enumerate() {
        let start = slot * (index as f64 + 0.1 + 0.8 * random.unit());
        for node in random.distinct_below(NODES, (share * NODES as f64) as usize) {
            trace.nodes[node].take_offline(&(start..start + hours));
        }
    }
    trace.recount();
    trace
}

/// A trace of `span` hours whose nodes start online and then alternate. `draw` is given a node's
/// index and whether it is online, and gives the hours of that period.
pub fn generate(nodes: usize, span: f64, mut draw: impl FnMut(usize, bool) -> f64) -> Trace {
    let mut trace = Trace {
        span,
        ..Trace::default()
    };
    for index in 0..nodes {
        let mut node = Node {
            name: format!("synthetic-{}", index + 1),
            watched: Vec::from_iter(Some(0.0..span)),
            ..Node::default()
        };
        let mut now = 0.0;
        let mut online = true;
        while now < span {
            let period = now..(now + draw(index, online)).min(span);
            if online {
                trace.on.add(&period);
            } else {
                trace.off.add(&period);
            }
            now = period.end;
            node.online
                .extend(Some(period).filter(|period| online && !period.is_empty()));
            online = !online;
        }
        trace.departures += node.departures();
        trace.nodes.push(node);
    }
    trace
}
