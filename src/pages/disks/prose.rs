//! The disk page's presets and fixed words.

use crate::engine::{Passage, Preset, Prose};
use crate::report::outline::Outline;

const fn system(name: &'static str, values: &'static str, source: &'static str) -> Preset {
    Preset {
        group: "Real systems",
        name,
        values,
        source,
    }
}

const OUTLINE: Outline = Outline {
    numbers: &["loss", "collection_loss", "window_loss", "storage_overhead"],
    compared: &[],
    main: &["loss"],
    sections: &[
        ("Would more parity help?", &["parity", "causes", "loss"]),
        ("What else would change it?", &["sensitivity"]),
    ],
};

pub const PROSE: Prose = Prose {
    question: "What if I just have disks?",
    name: "Disk formulas",
    outline: OUTLINE,
    introduction: "No peers coming and going: only disks that fail and are rebuilt. This is the \
                   classic durability calculator, with a Markov chain beside Backblaze’s \
                   well-known formula.",
    leaves_out: Some("hosts, racks, outages and the bandwidth that rebuilds share"),
    example: "",
    presets: &[
        system(
            "Backblaze",
            "data=17&parity=3&afr=0.00405&rebuild=6.5d",
            "A Vault is 17 of 20. The failure rate and rebuild time are the example in \
             Backblaze’s erasure-coding-durability.",
        ),
        system(
            "MinIO",
            "data=12&parity=4&afr=0.0157&rebuild=2d",
            "12 of 16, from MinIO’s “Storage Class Quickstart Guide” (github.com/minio/minio). The \
             failure rate is that of all drives in Backblaze’s Drive Stats for 2024. Assumed: the \
             rebuild time.",
        ),
        system(
            "Ceph",
            "data=2&parity=2&afr=0.0157&rebuild=12h",
            "2 of 4, the default profile in Ceph’s “Erasure code” (github.com/ceph/ceph). The \
             failure rate is that of all drives in Backblaze’s Drive Stats for 2024. Assumed: the \
             rebuild time.",
        ),
        system(
            "HDFS",
            "data=6&parity=3&afr=0.0157&rebuild=12h",
            "6 of 9, the RS-6-3 policy in Hadoop’s “HDFS Erasure Coding” \
             (github.com/apache/hadoop). The failure rate is that of all drives in Backblaze’s \
             Drive Stats for 2024. Assumed: the rebuild time.",
        ),
        system(
            "Storj",
            "data=29&parity=51&afr=0.05&rebuild=1d",
            "29 of 80, from Storj’s source (github.com/storj/storj). The failure rate is assumed: \
             about three times that in Backblaze’s Drive Stats for 2024, for disks in homes. Also \
             assumed: the rebuild time, eager repair and no churn.",
        ),
        system(
            "Sia",
            "data=10&parity=20&afr=0.05&rebuild=1d",
            "10 of 30, from Sia’s source (github.com/SiaFoundation/siad). The failure rate is \
             assumed: about three times that in Backblaze’s Drive Stats for 2024, for disks in \
             homes. Also assumed: the rebuild time, eager repair and no churn.",
        ),
        system(
            "Tahoe-LAFS",
            "data=3&parity=7&afr=0.05&rebuild=1mo",
            "3 of 10, the default in Tahoe-LAFS’s source (github.com/tahoe-lafs/tahoe-lafs). The \
             failure rate is assumed: about three times that in Backblaze’s Drive Stats for 2024, \
             for disks in homes. Also assumed: the rebuild time, eager repair and no churn.",
        ),
    ],
    method: &[
        Passage::Text(
            "The Markov chain counts failed disks. Each working disk fails at the annual rate, each \
             rebuild ends after an exponential time, and one failure more than the parity loses the \
             block.",
        ),
        Passage::Text(
            "Backblaze cuts time into windows of one rebuild, and asks whether too many disks \
             fail in the same one:",
        ),
        Passage::Formula(
            "loss = 1 − P(Binomial(n, 1 − e^(−afr × window)) ≤ parity) ^ (horizon / window)",
        ),
        Passage::Text(
            "Fixed windows miss failures that overlap in time but fall on two sides of a \
             boundary, so with parallel rebuilds the formula is too low by a factor of about \
             parity + 1.",
        ),
        Passage::Text(
            "Both assume that disks fail independently. A read error in a rebuild with no \
             redundancy left counts as a loss in the group, although it spoils only a small part \
             of the disks. With no parity, so does one in reading the data back once.",
        ),
        Passage::Source(
            "The formula is from Backblaze, “erasure-coding-durability”, \
             github.com/Backblaze/erasure-coding-durability. The presets’ Drive Stats are Klein, \
             “Backblaze Drive Stats for 2024”, backblaze.com/blog/backblaze-drive-stats-for-2024.",
        ),
    ],
};
