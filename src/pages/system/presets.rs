//! The system page's presets.

use crate::engine::Preset;

/// A preset that also clears the risks and options which no preset has. Each names all the others,
/// so that nothing is left over from the one before.
macro_rules! system {
    ($name:literal, $values:literal, $source:literal) => {
        Preset {
            group: "Real systems",
            name: $name,
            values: concat!(
                $values,
                "&check=&rebuild_law=fixed&ure=&latent=&scrub=&gone=&already_missing=0&origin=none"
            ),
            source: concat!($source, " Sources checked in December 2026."),
        }
    };
}

pub const PRESETS: &[Preset] = &[
    system!(
        "Home cluster",
        "data=1&parity=2&local=0&read_needs=2&write_needs=2&\
         layout=host:3,disk:4&size=4TB&uneven=&spread=&groups=256&amount=10TB&block=64MB&\
         fail=disk:1.57%,host:0.5%&outage=host:6:2h&shock=&\
         timeout=10min&repair_at=1&replace=disk:3d,host:7d&stand_ins=yes&wait_for=&\
         rebuild=1d&speed=&bandwidth=disk:50MB/s,host:1Gbit/s",
        "Ceph’s defaults (github.com/ceph/ceph) on three hosts: three copies, of which reads and \
         writes need two, and a ten-minute time-out. The disk failure rate is from Backblaze’s \
         Drive Stats for 2024. Assumed: everything else."
    ),
    system!(
        "RAID-Z2",
        "data=6&parity=2&local=0&read_needs=&write_needs=&\
         layout=disk:24&size=16TB&uneven=&spread=&groups=disjoint&amount=200TB&block=64MB&\
         fail=disk:1.57%&outage=&shock=&\
         timeout=0s&repair_at=1&replace=disk:2d&stand_ins=no&wait_for=&\
         rebuild=1d&speed=50MB/s&bandwidth=",
        "Three vdevs of eight disks, each of which survives two failures, from OpenZFS’s \
         zpoolconcepts(7). A failed disk is rebuilt on its replacement. The failure rate is from \
         Backblaze’s Drive Stats for 2024. Assumed: the layout, two days for a new disk, the speed \
         and the amount. The machine never fails."
    ),
    system!(
        "dRAID",
        "data=6&parity=2&local=0&read_needs=&write_needs=&\
         layout=disk:26&size=16TB&uneven=&spread=&groups=blocks&amount=200TB&block=64MB&\
         fail=disk:1.57%&outage=&shock=&\
         timeout=0s&repair_at=1&replace=disk:2d&stand_ins=yes&wait_for=&\
         rebuild=1d&speed=&bandwidth=disk:50MB/s",
        "The RAID-Z2 pool as draid2:6d:26c:2s, from OpenZFS’s zpoolconcepts(7) and its dRAID \
         how-to. Blocks are scattered over all disks, which all rebuild a failed one into spare \
         room at once. Assumed: as for RAID-Z2, and that the two spares never run out."
    ),
    system!(
        "MinIO",
        "data=12&parity=4&local=0&read_needs=&write_needs=&\
         layout=host:4,disk:8&size=16TB&uneven=&spread=&groups=disjoint&amount=200TB&block=64MB&\
         fail=disk:1.57%,host:0.5%&outage=host:4:1h&shock=&\
         timeout=0s&repair_at=1&replace=disk:1d,host:7d&stand_ins=no&wait_for=&\
         rebuild=1d&speed=50MB/s&bandwidth=",
        "Erasure sets of 16 drives with MinIO’s default of 4 parity (github.com/minio/minio), on \
         four hosts. Reads and writes need 12; a write needs one more only if half the set is \
         parity. A drive is rebuilt in its own place. The disk failure rate is from Backblaze’s \
         Drive Stats for 2024. Assumed: the hosts’ rates, the waits, the speed and the sizes."
    ),
    system!(
        "Ceph",
        "data=1&parity=2&local=0&read_needs=2&write_needs=2&\
         layout=rack:3,host:4,disk:12&size=16TB&uneven=&spread=host&groups=4096&amount=500TB&\
         block=64MB&fail=disk:1.57%,host:0.5%&outage=host:4:1h,rack:0.5:2h&shock=&\
         timeout=10min&repair_at=1&replace=disk:2d,host:7d&stand_ins=yes&wait_for=rack&\
         rebuild=1d&speed=&bandwidth=disk:50MB/s,host:10Gbit/s",
        "From Ceph’s configuration reference (github.com/ceph/ceph): three copies on different \
         hosts, a min_size of 2, about 100 placement groups a disk, and a ten-minute time-out \
         that never marks a whole rack out. The disk failure rate is from Backblaze’s Drive Stats \
         for 2024. Assumed: the layout, the other rates, the waits, the bandwidth and the amount."
    ),
    system!(
        "Backblaze vault",
        "data=17&parity=3&local=0&read_needs=&write_needs=&\
         layout=pod:20,disk:60&size=&uneven=&spread=&groups=disjoint&amount=12PB&block=64MB&\
         fail=disk:0.00405&outage=pod:2:2h&shock=&\
         timeout=12h&repair_at=1&replace=&stand_ins=yes&wait_for=&\
         rebuild=6d&speed=&bandwidth=",
        "20 pods of 60 drives, from “How Backblaze Scales Our Storage Cloud” \
         (backblaze.com/blog/how-backblaze-scales-our-storage-cloud). 17 of 20, the failure rate, \
         and 6.5 days from a failure to the end of its rebuild are the example in \
         github.com/Backblaze/erasure-coding-durability. Assumed: the outages, the part of that \
         time spent waiting, and the amount."
    ),
    system!(
        "Azure’s LRC",
        "data=12&parity=2&local=2&read_needs=&write_needs=&\
         layout=rack:20,node:20&size=&uneven=&spread=&groups=blocks&amount=3PB&block=1GB&\
         fail=node:5%,rack:0.001&outage=node:12:15min,rack:1:1h&shock=&\
         timeout=30min&repair_at=1&replace=&stand_ins=yes&wait_for=&\
         rebuild=2h&speed=&bandwidth=",
        "12 data, 2 local and 2 global parities in separate racks, from Huang and others, “Erasure \
         Coding in Windows Azure Storage” (2012), by way of Cheng’s reading notes \
         (keyuncheng.github.io). Assumed: the layout, all rates, times and sizes."
    ),
    system!(
        "Storj",
        "data=29&parity=51&local=0&read_needs=&write_needs=&\
         layout=peer:20000&size=&uneven=&spread=&groups=blocks&amount=10PB&\
         block=64MB&fail=peer:20%&outage=peer:2:12h&shock=20%:6%&\
         timeout=4h&repair_at=45&replace=&stand_ins=yes&wait_for=&\
         rebuild=1d&speed=&bandwidth=",
        "29 of 80, repaired when 35 remain, in segments of about 64 MB: the release default \
         29/35/80/110 in Storj’s source (github.com/storj/storj), since an override of 52 was \
         removed in January 2025. Assumed: that an operator with a fifth of the peers leaves once \
         in 17 years, all other rates and times, and the amount."
    ),
];

#[cfg(test)]
mod tests {
    use super::PRESETS;
    use crate::pages;

    #[test]
    fn a_preset_sets_all_but_the_question_and_uses_what_it_sets() {
        for preset in PRESETS {
            let link = pages::parse(&format!("#/system?{}", preset.values)).unwrap();
            let names = link.route.keys.iter().map(|key| key.name);
            let values = format!("&{}", preset.values);
            let unset: Vec<&str> = names
                .filter(|name| !values.contains(&format!("&{name}=")))
                .collect();
            assert_eq!(
                unset,
                [
                    "horizon",
                    "max_loss",
                    "max_unavailability",
                    "find",
                    "tb_price",
                    "traffic_price",
                    "margin",
                    "seed"
                ],
                "{}",
                preset.name
            );
            assert_eq!(link.remarks(), [""; 0], "{}", preset.name);
        }
    }
}
