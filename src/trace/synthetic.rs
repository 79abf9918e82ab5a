//! Traces generated from a seed. They stand in for a file and are not measurements.

use super::{Node, Trace};
use crate::numeric::random::Random;
use crate::units::DAY;
use serde::{Deserialize, Serialize};

const NODES: usize = 400;
const SPAN: f64 = 30.0 * DAY;

/// The shape and the scale, in hours, of a Weibull law.
type Weibull = (f64, f64);

/// A network to which the Failure Trace Archive (Kondo, Javadi, Iosup and Epema) fitted laws.
#[derive(Clone, Copy, Serialize, Deserialize)]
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

    pub fn sample(self, seed: u64) -> Trace {
        let (on, off) = self.laws();
        let mut random = Random::new(seed, 0);
        generate(NODES, SPAN, |online| {
            let (shape, scale) = if online { on } else { off };
            scale * libm::pow(random.exponential(1.0), 1.0 / shape)
        })
    }
}

/// Nodes that start online and then alternate. `draw` gives the length of an online or an offline
/// period.
pub fn generate(nodes: usize, span: f64, mut draw: impl FnMut(bool) -> f64) -> Trace {
    let mut trace = Trace {
        span,
        ..Trace::default()
    };
    for number in 1..=nodes {
        let mut node = Node {
            name: format!("synthetic-{number}"),
            watched: Vec::from_iter(Some(0.0..span)),
            ..Node::default()
        };
        let mut now = 0.0;
        let mut online = true;
        while now < span {
            let period = now..(now + draw(online)).min(span);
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
