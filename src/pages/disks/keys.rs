//! The disk page's keys.

use crate::link::declare::{choice, count, duration, fraction, size, yearly};
use crate::link::{choices, keys};
use crate::pages::common::keys::HORIZON;

choices! {
    pub enum Rebuilds {
        Parallel => "parallel", "In parallel";
        Serial => "serial", "One by one";
    }
}

keys! {
    route "disks";

    data: usize = count("Data disks", ["1", "17", "256"])
        .help("Any this many disks are enough to read a block. 1 means plain copies.")
        .section("Redundancy")
        .slider("1", "32");
    parity: usize = count("Parity disks", ["0", "3", "256"])
        .help("How many disks can fail without loss.")
        .section("Redundancy")
        .slider("0", "16");
    afr: f64 = yearly("Annual failure rate", ["1e-9", "0.01", "100"])
        .help("Failures for each disk and year, such as 0.01, 1% or 3.45%/32mo.")
        .section("Disks")
        .stops("0.001 0.002 0.003 0.005 0.007 0.01 0.015 0.02 0.03 0.05 0.07 0.1 0.15 0.2 0.3 0.5");
    rebuild: f64 = duration("Rebuild time", ["1s", "7d", "10y"])
        .help("The mean time to replace and refill one disk.")
        .section("Disks")
        .slider("1h", "3mo"),
        unless |link| link.is(KEY.parity, 0) => "with no parity, nothing can be rebuilt";
    repair: Rebuilds = choice("Rebuilds run")
        .help("Whether several failed disks are rebuilt at the same time.")
        .section("Disks"),
        unless |link| link.is(KEY.parity, 0) => "with no parity, nothing can be rebuilt",
        unless |link| link.is(KEY.parity, 1) => "with one parity disk, only one is ever rebuilt";
    disk_size: f64 = size("Disk size", ["1MB", "16TB", "10PB"])
        .help("It sets how much a rebuild reads, and how many groups of disks the data needs.")
        .section("Disks")
        .slider("100GB", "100TB");
    horizon: f64 = HORIZON;
    collection: f64 = size("Amount of data", ["1B", "10PB", "1e6PB"])
        .help("How much data there is in all, before redundancy.")
        .section("Question")
        .slider("1TB", "500PB");
    ure: Option<f64> = fraction("Read errors per bit", ["0", "", "1e-9"])
        .optional()
        .varied_over(|_| "1e-17|1e-16|1e-15|1e-14".into())
        .help(
            "The rate of unrecoverable read errors, such as 1e-15. They are fatal only when no \
             redundancy is left.",
        )
        .section("Other risks");
    site_loss: Option<f64> = yearly("Site losses a year", ["0", "", "1"])
        .optional()
        .varied_over(|_| "1e-6|1e-5|1e-4|1e-3".into())
        .help("How often a year fire, flood or theft takes every disk at once, such as 1e-4.")
        .section("Other risks");
}
