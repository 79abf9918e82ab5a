//! The lifetime page's presets and fixed words.

use crate::engine::{Passage, Preset, Prose};
use crate::report::outline::Outline;

pub const CONDOR: Preset = Preset {
    group: "Measured peers",
    name: "Condor",
    values: "chain=exact&on=0.592:0.094h,0.408:3.704h&off=0.522h&keep=0.8&download=88s&upload=6.3s",
    source: "Idle desktops in a Condor pool, as restless as peers on the Internet. Table 2 of \
             Dandoush, Alouf and Nain.",
};

pub const CSIL: Preset = Preset {
    group: "Measured peers",
    name: "CSIL",
    values: "chain=exact&on=0.464:250.3h,0.197:1.425h,0.339:33.39h&off=48h&keep=0.3&download=56s&upload=6s",
    source: "Machines in a university teaching lab. Table 2 of Dandoush, Alouf and Nain.",
};

pub const PLANETLAB: Preset = Preset {
    group: "Measured peers",
    name: "PlanetLab",
    values: "chain=exact&on=181h&off=61h&keep=0.3&download=56s&upload=6s",
    source: "Research servers around the world. Table 2 of Dandoush, Alouf and Nain.",
};

const STORJ: Preset = Preset {
    group: "Real systems",
    name: "Storj",
    values: "chain=exact&data=29&parity=51&repair_at=45&repair=central&code=erasure&start=&on=2y&off=1y&\
             keep=0&download=1d&upload=10min",
    source: "29 of 80, repaired when 35 remain: the release default 29/35/80/110 in Storj’s source \
             (github.com/storj/storj), since an override of 52 was removed in January 2025. The \
             rate of churn is assumed, not measured: peers stay two years and never return. So are \
             the transfer times.",
};

const SIA: Preset = Preset {
    group: "Real systems",
    name: "Sia",
    values: "chain=exact&data=10&parity=20&repair_at=5&repair=central&code=erasure&start=&on=6mo&off=1w&\
             keep=0.5&download=1d&upload=1h",
    source: "10 of 30, repaired when 25 remain, from Sia’s source (github.com/SiaFoundation/siad). \
             The rate of churn is assumed, not measured, and so are the transfer times.",
};

const TAHOE: Preset = Preset {
    group: "Real systems",
    name: "Tahoe-LAFS",
    values: "chain=exact&data=3&parity=7&repair_at=1&repair=central&code=erasure&start=&on=6mo&off=1w&\
             keep=0.5&download=1w&upload=1h",
    source: "3 of 10, the default in Tahoe-LAFS’s source (github.com/tahoe-lafs/tahoe-lafs). The \
             rate of churn is assumed, not measured. So are the threshold, and transfer times that \
             include the wait for a check.",
};

const OUTLINE: Outline = Outline {
    numbers: &[
        "loss",
        "lifetime_hours",
        "simulation.lifetime_hours",
        "storage_overhead",
        "repairs_per_year",
    ],
    compared: &[],
    main: &["loss"],
    sections: &[
        ("What would change it?", &["parity", "sensitivity", "loss"]),
        (
            "How close to the edge does a block live?",
            &["fragments", "availability"],
        ),
    ],
};

pub const PROSE: Prose = Prose {
    question: "How long does data last?",
    name: "Lifetime",
    outline: OUTLINE,
    introduction: "A block is cut into fragments and spread over peers that come and go. Here it counts \
     as lost as soon as too few are online to rebuild it, even if they would return.",
    leaves_out: Some("time-outs, peers that differ and failures that they share"),
    example: "chain=exact",
    presets: &[CONDOR, CSIL, PLANETLAB, STORJ, SIA, TAHOE],
    method: &[
        Passage::Text(
            "A Markov chain follows one block. Its state says how many fragments are online, which \
             phase each holder’s session is in, and how far a repair has got. It ends when fewer \
             distinct fragments remain than are needed to read the block. With Q its rates and π \
             its start:",
        ),
        Passage::Formula("mean lifetime = π (−Q)⁻¹ 1,   P(lost by t) = 1 − π exp(Qt) 1"),
        Passage::Text(
            "The same inverse gives the time spent in each state, and so the availability and the \
             repair counts. General solvers lose these answers to rounding. Churnlab folds each \
             repair into one jump and eliminates what remains without ever subtracting.",
        ),
        Passage::Text(
            "The paper calls the mean number of fragments online M1, the share of the lifetime with \
             at least m online M2(m), and the repair threshold k. Its “on-times” and “off-times” \
             are sessions and absences.",
        ),
        Passage::Text(
            "The exact count also knows which online peers hold fragments that a repair has already \
             fetched. The paper’s model does not, and writes off a spare whenever one of them \
             leaves, so its lifetime is a lower bound.",
        ),
        Passage::Text(
            "Both assume that peers are independent, that absences and transfers are exponential, \
             that departures are noticed at once, and that a new peer is always to be had. Real \
             systems also suffer shared outages and bugs, so treat very small chances of loss as a \
             floor.",
        ),
        Passage::Source(
            "Dandoush, Alouf and Nain, “Lifetime and availability of data stored on a P2P system: \
             Evaluation of redundancy and recovery schemes”, Computer Networks 64 (2014), \
             doi:10.1016/j.comnet.2014.02.015. Its equations are followed; its printed tables do \
             not follow from them.",
        ),
    ],
};
