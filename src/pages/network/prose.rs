//! The network page's presets and fixed words.

use crate::engine::{Passage, Preset, Prose};
use crate::report::outline::Outline;

/// A preset that also clears the options which none of them names.
macro_rules! network {
    ($name:literal, $values:expr, $source:literal) => {
        Preset {
            group: "Networks",
            name: $name,
            values: concat!(
                $values,
                "&shock=&read_needs=&write_needs=&gone=&already_missing=0&origin=none"
            ),
            source: $source,
        }
    };
}

macro_rules! friends {
    () => {
        "peers=nas:100,desktop:100,laptop:100&online=nas:30d:2h,laptop:3h:9h&daily=desktop:10h:4h&\
         stay=18mo&uplink=nas:20Mbit/s,desktop:10Mbit/s,laptop:5Mbit/s&holds=&data=10&parity=20&\
         timeout=1w&repair_at=4&check=&rebuild=1d&amount=60TB&block=64MB&groups=300&horizon=1y"
    };
}

const PRESETS: &[Preset] = &[
    network!(
        "Friends’ backups",
        friends!(),
        "An invented network, as of December 2026: 300 homes with 200 GB each, a third each on \
         always-on boxes, desktops and laptops. Each peer keeps one set of partners. Every value is \
         assumed."
    ),
    network!(
        "Storj",
        "peers=20000&online=30d:6h&daily=&stay=2y&uplink=&holds=&data=29&parity=51&timeout=4h&\
         repair_at=45&check=&rebuild=6h&amount=10PB&block=64MB&groups=blocks&horizon=3y",
        "29 of 80, repaired when 35 remain: the release default 29/35/80/110 in Storj’s source \
         (github.com/storj/storj), since an override of 52 was removed in January 2025. A satellite \
         may set its own. Assumed: the number of peers, all times, and the amount."
    ),
    network!(
        "Sia",
        "peers=400&online=15d:12h&daily=&stay=2y&uplink=&holds=&data=10&parity=20&timeout=1d&\
         repair_at=5&check=&rebuild=6h&amount=1TB&block=40MB&groups=50&horizon=1y",
        "10 of 30, repaired once a quarter of the parity is missing, from Sia’s source \
         (github.com/SiaFoundation/siad), as read in December 2026. Assumed: the peers, all times, \
         and one renter’s terabyte in 50 sets of peers."
    ),
    network!(
        "Tahoe-LAFS grid",
        "peers=30&online=95%:12h&daily=&stay=3y&uplink=&holds=&data=3&parity=7&timeout=0s&\
         repair_at=1&check=1mo&rebuild=6h&amount=1TB&block=64MB&groups=1000&horizon=5y",
        "3 of 10, the default in Tahoe-LAFS’s “Configuring a Tahoe-LAFS node” \
         (github.com/tahoe-lafs/tahoe-lafs), as read in December 2026. Assumed: a repair job each \
         month, 30 peers, their times, and 1,000 files."
    ),
    network!(
        "IPFS record",
        "peers=10000&online=70%:6h&daily=&stay=1w&uplink=&holds=&data=1&parity=19&timeout=0s&\
         repair_at=1&check=22h&rebuild=1min&amount=1kB&block=1kB&groups=blocks&horizon=1mo",
        "One provider record on 20 peers, published again every 22 hours, as the libp2p \
         specification has had it since December 2022 (github.com/libp2p/specs, pull request 451). \
         Assumed: the peers and their times. Unlike here, a real publisher needs no copy online."
    ),
];

const OUTLINE: Outline = Outline {
    numbers: &["any_loss", "p99", "upload_mbit", "unavailability"],
    compared: &[
        "survives",
        "any_loss",
        "loss_bytes",
        "gone",
        "unavailability",
        "write_unavailability",
        "storage_overhead",
        "stored_bytes",
        "repair_mbit",
        "upload_mbit",
        "repair_load",
        "cost_per_year",
    ],
    main: &["loss", "hours", "gone"],
    sections: &[
        ("How do the options compare?", &["options"]),
        ("Which design is enough?", &["codes"]),
        ("Can it be read when it is needed?", &["hours", "restore"]),
        (
            "How long should repair wait?",
            &["timeout", "timeout_upload"],
        ),
        (
            "How lazy can repair be?",
            &["threshold", "threshold_upload"],
        ),
        ("What if many peers vanish at once?", &["gone"]),
    ],
};

pub const PROSE: Prose = Prose {
    question: "Will my peer network keep its data?",
    name: "Peer network",
    outline: OUTLINE,
    introduction: "Peers store fragments for each other. They come and go, and now and then leave \
     for good. A block is lost only when too few of its fragments still exist.",
    leaves_out: None,
    example: friends!(),
    presets: PRESETS,
    method: &[
        Passage::Text(
            "This is the model of the cluster page with one level. One block is played event by \
             event. Loss is too rare to wait for, so each further departure is forced in a copy of \
             the run, which is weighed by how unlikely that was. The margins are 95% intervals.",
        ),
        Passage::Text(
            "A silent peer’s fragment counts as missing after the time-out, or at the first check \
             after that. Once enough are missing they are rebuilt, on online peers of the same kind. \
             A rebuild goes on only while the block can be read. A newcomer keeps the hours of the \
             peer whose place it takes.",
        ),
        Passage::Text(
            "With uplinks, rebuilds share the bandwidth of the peers online, and the blocks that \
             lack most go first. That queue is approximated by its mean waits.",
        ),
        Passage::Text(
            "What a sudden loss of peers destroys is counted exactly, from the hypergeometric law.",
        ),
        Passage::Source(
            "On splitting: M. and J. Villén-Altamirano, “The Rare Event Simulation Method \
             RESTART”, doi:10.1007/978-3-642-02742-0_22.",
        ),
    ],
};
