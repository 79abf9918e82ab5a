//! The design page's presets and fixed words.

use crate::engine::{Passage, Prose};
use crate::pages::lifetime::prose::{CONDOR, CSIL, PLANETLAB};
use crate::report::outline::Outline;

const OUTLINE: Outline = Outline {
    numbers: &[
        "parity",
        "storage_overhead",
        "traffic_blocks_per_year",
        "collection_loss",
        "loss",
    ],
    compared: &[],
    main: &["front"],
    sections: &[("What lies around it?", &["front", "map"])],
};

pub const PROSE: Prose = Prose {
    question: "Which design meets my target?",
    name: "Lifetime designer",
    outline: OUTLINE,
    introduction: "Say how much loss and downtime you can accept, and get the cheapest fragments, \
     threshold, repair scheme and code under the lifetime model.",
    leaves_out: Some("time-outs, peers that differ and the limits of their uplinks"),
    example: "chain=exact&loss_of=collection&amount=100TB&block=64MB&on=181h&off=61h&keep=0.3",
    presets: &[CONDOR, CSIL, PLANETLAB],
    method: &[
        Passage::Text(
            "Designs are solved exactly as on the lifetime page, and a wide search skips those \
             that others rule out. The cheapest is the one that \
             stores least among those that meet every target, and repair traffic breaks ties. The \
             front holds each design that no other beats on both storage and traffic.",
        ),
        Passage::Formula(
            "repair traffic = fragment transfers a year × size of a transfer / size of a block",
        ),
        Passage::Text(
            "For a limit on any block, blocks are taken as independent. Blocks that share peers \
             tend to be lost together, so the chance of losing any is at most:",
        ),
        Passage::Formula("any loss = 1 − (1 − loss of one block) ^ (amount / block size)"),
        Passage::Text(
            "Traffic is a mean; the traffic page shows how far bursts exceed it. When no design is \
             good enough, the closest is the one that misses its targets by the fewest powers of \
             ten in all.",
        ),
        Passage::Source(
            "Section 7 of Dandoush, Alouf and Nain, “Lifetime and availability of data stored on a \
             P2P system: Evaluation of redundancy and recovery schemes”, \
             doi:10.1016/j.comnet.2014.02.015.",
        ),
    ],
};
