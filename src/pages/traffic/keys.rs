//! The traffic page's keys.

use crate::link::declare::{choice, count, duration, number, rate, size};
use crate::link::{choices, keys};
use crate::pages::common::keys::SEED;

choices! {
    pub enum Policy {
        Random => "random", "Random";
        Biased => "biased", "Biased";
        Shuffle => "shuffle", "Shuffled";
    }
}

keys! {
    route "traffic";

    data: usize = count("Data fragments", ["1", "9", "256"])
        .help("Any this many fragments are enough to read a block (s).")
        .section("Redundancy")
        .slider("1", "32");
    parity: usize = count("Parity fragments", ["1", "6", "128"])
        .help("Extra fragments, each on a disk of its own (r).")
        .section("Redundancy")
        .slider("1", "32");
    repair_at: usize = count("Repair threshold", ["1", "3", "128"])
        .help("Repair starts when this many fragments are missing (r − r₀).")
        .section("Redundancy")
        .slider("1", "32")
        .at_most(KEY.parity);
    peers: f64 = count("Peers", ["2", "5000", "1e9"])
        .help("How many disks there are, one a peer (N).")
        .section("System")
        .slider("20", "1e6");
    blocks: f64 = count("Blocks", ["1", "500000", "1e14"])
        .help("How many blocks the system stores (B).")
        .section("System")
        .slider("1000", "1e9");
    fragment: f64 = size("Fragment size", ["1B", "400kB", "1TB"])
        .help("The size of one fragment (l).")
        .section("System")
        .slider("10kB", "1GB");
    mttf: f64 = duration("Disk lifetime", ["1h", "1y", "1000y"])
        .help("The mean time until a disk fails or its peer leaves for good (MTTF).")
        .section("System")
        .slider("1w", "20y");
    rebuild: f64 = duration("Rebuild time", ["1min", "12h", "1y"])
        .help("The mean time to notice a loss and rebuild a block (θ).")
        .section("System")
        .slider("1h", "2w");
    capacity: f64 = number("Disk size over mean fill", ["0", "5", "100"])
        .help("A disk’s size over the mean amount of data on a disk. It must be at least 1.05.")
        .stops("1.05 1.2 1.5 2 3 5 10");
    step: f64 = duration("Time step", ["1s", "1h", "1y"])
        .help(
            "The step of the one-block model and the simulation (τ). It cannot be longer than the \
             rebuild time.",
        );
    simulate: Option<f64> = duration("Simulate for", ["1d", "", "1000y"])
        .optional()
        .varied_over(|_| "1y|2y|5y".into())
        .help(
            "How long to simulate every disk and block, after a warm-up. Empty means no \
             simulation.",
        )
        .section("Simulation");
    cap: Option<f64> = rate("Bandwidth cap", ["1bit/s", "", "1e6Gbit/s"])
        .optional()
        .varied_over(|_| "3Mbit/s|10Mbit/s|30Mbit/s".into())
        .help(
            "Repairs that would pass this rate wait in a first-in, first-out queue. Empty means \
             no cap.",
        )
        .section("Simulation"),
        when |link| link.is_set(KEY.simulate) => "it needs a time to simulate for";
    placement: Policy = choice("Placement")
        .help(
            "Biased puts a rebuilt fragment on the emptier of two disks. Shuffled keeps moving \
             fragments at random.",
        )
        .section("Simulation"),
        when |link| link.is_set(KEY.simulate) => "it needs a time to simulate for";
    shuffle: f64 = duration("Shuffle every", ["1h", "6mo", "100y"])
        .help("The mean time between moves of one fragment when shuffling.")
        .section("Simulation"),
        when |link| link.is_set(KEY.simulate) && link.is(KEY.placement, Policy::Shuffle)
            => "only a simulation with shuffled placement moves fragments";
    seed: u64 = SEED;
}
