//! Quorums, unequal hosts, capacity, replacements and shared bandwidth on the system page.

use crate::common::*;
use crate::system::{assert_estimate, assert_reference, choose, system};

const YEAR: f64 = 8760.0;

fn sentence(keys: &str) -> String {
    system(keys)["summary"].as_str().unwrap().into()
}

#[test]
fn reference_values_are_met() {
    assert_reference(include_str!("../data/reference-cluster.json"), 12);
}

#[test]
fn a_domain_holds_fragments_as_its_capacity_says() {
    // With one copy, a failure of either host loses what it holds, and the first holds three quarters.
    let results = system("data=1&parity=0&layout=host:2,disk:1&size=3TB/1TB&groups=2&gone=host:1");
    assert_close(number(&results, "gone.block_loss"), 0.5, 1e-7);
    let either = ((1.0 - 0.25 * 0.25) + (1.0 - 0.75 * 0.75)) / 2.0;
    assert_close(number(&results, "gone.any_loss"), either, 1e-7);
    // Two copies on 2, 1 and 1 TB always use the large host, so the small ones are never a fatal pair.
    let results = system("data=1&parity=1&layout=host:3,disk:2/1/1&groups=1e6&gone=host:2");
    assert_close(number(&results, "gone.any_loss"), 2.0 / 3.0, 1e-7);
}

#[test]
fn capacity_follows_the_rule_on_spreading() {
    for (keys, usable, after_a_host) in [
        // The smallest of three hosts decides, and none can be spared.
        (
            "data=1&parity=2&layout=host:3,disk:4/3/2&groups=64",
            2.0,
            0.0,
        ),
        // Each takes one or two of six fragments: 2x + 3 + 3 + 2 = 6x would need more than the least has.
        (
            "data=4&parity=2&layout=host:4,disk:9/3/3/2&groups=64",
            8.0,
            4.0,
        ),
        ("data=2&parity=1&layout=host:5,disk:6&groups=64", 20.0, 16.0),
        // The two disks that make up no group hold nothing.
        ("data=6&parity=2&layout=host:18,disk:1", 12.0, 12.0),
    ] {
        let results = system(&format!("{keys}&size=1TB&amount=1TB"));
        assert_close(number(&results, "usable_bytes"), usable * 1e12, 1e-8);
        let after = number(&results, "usable_bytes_after.host");
        assert_close(after, after_a_host * 1e12, 1e-8);
    }
    let mirrors = system("data=1&parity=1&layout=disk:4&size=4TBx2/20TBx2&amount=1TB");
    assert_close(number(&mirrors, "usable_bytes_after.disk"), 8e12, 1e-8);
    // Each disjoint group is as large as its smallest disk allows.
    let results = system("data=2&parity=1&layout=disk:6&size=4TBx2/8TBx4&amount=1TB");
    assert_close(number(&results, "usable_bytes"), 24e12, 1e-8);
}

#[test]
fn a_mirror_that_waits_for_its_disk_is_exposed_for_that_long_too() {
    let keys = "data=1&parity=1&layout=disk:20&groups=1&fail=disk:1%&rebuild=4h&replace=disk:20h";
    let exposed_for = |hours: f64| 2.0 * 0.01 * 0.01 * hours / YEAR;
    let in_place = system(&format!("{keys}&stand_ins=no"));
    assert_estimate(&in_place, "any_loss", exposed_for(24.0), 0.005);
    assert_estimate(&system(keys), "any_loss", exposed_for(4.0), 0.005);
}

/// Groups on the same three hosts have the same spare, so they are lost together if it is absent.
#[test]
fn an_absent_spare_host_is_absent_for_every_group() {
    let results = system(
        "data=1&parity=2&layout=host:4,disk:4&groups=256&fail=host:0.05&replace=host:168h&rebuild=12h",
    );
    let sets_of_hosts = 4.0;
    let most = sets_of_hosts * number(&results, "block_loss_high");
    assert!((0.6 * most..most).contains(&number(&results, "any_loss")));
    assert_eq!(results["unconverged"].as_array().unwrap().len(), 0);
}

#[test]
fn a_rack_that_is_waited_for_moves_no_bytes() {
    let keys = "data=1&parity=2&layout=rack:8,host:4&groups=64&outage=rack:2:8h&rebuild=1min";
    // Each of a block's three racks goes twice a year.
    assert_estimate(&system(keys), "repairs_per_year", 6.0, 0.01);
    let waiting = system(&format!("{keys}&wait_for=rack"));
    assert_eq!(number(&waiting, "repair_mbit"), 0.0);
}

#[test]
fn no_rebuild_begins_while_everything_is_struck() {
    let results = system("layout=disk:500&groups=64&shock=100%:5:2h&fail=disk:1%&rebuild=1h");
    assert_estimate(&results, "repairs_per_year", 6.0 * 0.01, 0.01);
}

/// With two copies and countless groups, a second failure loses data until the first is all rebuilt.
#[test]
fn a_host_is_exposed_for_longer_than_a_disk() {
    let keys =
        "data=1&parity=1&layout=host:10,disk:8&groups=1e7&amount=720TB&bandwidth=disk:125MB/s";
    // A disk holds 18 TB, which are read and written at 10 GB/s in all.
    for (level, domains, others, hours) in [("disk", 80.0, 72.0, 1.0), ("host", 10.0, 9.0, 8.0)] {
        let results = system(&format!("{keys}&fail={level}:1%"));
        let recovery = number(&results, &format!("recovery_hours.{level}"));
        assert_close(recovery, hours, 1e-9);
        let expected = domains * 0.01 * others * 0.01 * hours / YEAR;
        assert_estimate(&results, "any_loss", expected, 0.02);
    }
    // The hosts' links are tighter than their disks.
    let results = system(&format!("{keys},host:2Gbit/s"));
    assert_close(number(&results, "recovery_hours.disk"), 4.0, 1e-9);
}

#[test]
fn what_vanishes_is_counted() {
    // Three of 24 disks lose one of three groups of 6+2 only if all are in it.
    let results = system("data=6&parity=2&layout=disk:24&gone=3");
    let expected = 3.0 * choose(8, 3) / choose(24, 3);
    assert_close(number(&results, "gone.any_loss"), expected, 1e-7);
    // 30 of the 210 patterns of four lose 6+2+2.
    let results = system("data=6&parity=2&local=2&layout=disk:10&gone=40%");
    assert_close(number(&results, "gone.block_loss"), 30.0 / 210.0, 1e-7);
    // With one of three copies missing, the two hosts must be the other two's.
    let keys = "data=1&parity=2&layout=host:5,disk:2&groups=1&gone=host:2&already_missing=1";
    assert_close(number(&system(keys), "gone.block_loss"), 0.1, 1e-7);
    // Two disks are on one host in 3 of 15 cases, and otherwise share a group with chance 1/12.
    let results = system("data=1&parity=1&layout=host:3,disk:2&groups=10&gone=2");
    let expected = 0.8 * (1.0 - (11.0_f64 / 12.0).powi(10));
    assert_close(number(&results, "gone.any_loss"), expected, 1e-7);
}

#[test]
fn all_the_capacity_is_paid_for_where_it_is_known() {
    let keys = "layout=disk:12&amount=10TB&tb_price=2";
    assert_close(number(&system(keys), "cost_per_year"), 15.0 * 24.0, 1e-9);
    let with_sizes = system(&format!("{keys}&size=5TB"));
    assert_close(number(&with_sizes, "cost_per_year"), 60.0 * 24.0, 1e-9);
}

#[test]
fn the_sentence_keeps_writes_reads_and_loss_apart_and_warns() {
    for (keys, phrases) in [
        (
            "data=2&parity=2&layout=host:2,disk:2&outage=host:12:1h&write_needs=3",
            &[
                "survive the loss of any one host",
                "Writes can stop with 1 host down, and reads with 2.",
                "cannot be written for about 0.27",
                "2 fragments of a block in one host",
            ][..],
        ),
        (
            "layout=host:7,disk:8&groups=64&size=8TB&amount=300PB",
            &["The data does not fit: this layout holds 299 TB, and you have 300 PB."],
        ),
        (
            "data=1&parity=2&layout=host:5,disk:24/6x4&size=4TB&groups=64&amount=40TB",
            &["without the largest host, the rest hold 32 TB of your 40 TB"],
        ),
        (
            "data=1&parity=2&layout=host:3,disk:2&size=8TB&amount=12TB&groups=128",
            &["without the largest disk, the rest hold 8 TB of your 12 TB"],
        ),
        (
            "layout=disk:100&groups=1000&stand_ins=no&replace=disk:1h&bandwidth=disk:100MB/s&fail=disk:1%",
            &["all of it is written to one disk, which takes 4.17 hours"],
        ),
        (
            "layout=host:6,disk:2&gone=host:1&already_missing=2",
            &["vanishes while each block lacks 2 fragments"],
        ),
        (
            "layout=disk:100&groups=1e4&bandwidth=disk:10kB/s&fail=disk:5%&margin=50%",
            &["Repair cannot keep up"],
        ),
    ] {
        let sentence = sentence(keys).replace('\u{a0}', " ");
        for phrase in phrases {
            assert!(sentence.contains(phrase), "{sentence}");
        }
    }
    let calm = sentence("data=1&parity=2&layout=host:5,disk:6&size=4TB&groups=64&amount=10TB");
    for warning in ["fit", "heal", "Ceph", "stop"] {
        assert!(!calm.contains(warning), "{calm}");
    }
}

#[test]
fn values_that_do_not_fit_together_are_refused() {
    for (keys, phrase) in [
        (
            "layout=host:3,disk:4/4&groups=8",
            "which makes 3, and it lists 2",
        ),
        ("layout=host:3/4,disk:4&groups=8", "takes one count"),
        ("layout=host:3,disk:4/0/4&groups=8", "too small"),
        ("layout=host:3,disk:4/4/2", "Give a number, such as 1024"),
        ("layout=host:2,disk:20000/1&groups=8", "20,000"),
        ("layout=host:2000000,disk:2000000x2000000", "limit"),
        ("size=4TBx71", "71 sizes, and the layout has 72 devices"),
        ("size=4", "needs a unit"),
        (
            "speed=1Gbit/s&bandwidth=disk:1Gbit/s",
            "Leave one of them out",
        ),
        ("bandwidth=osd:1Gbit/s", "no level “osd”"),
        ("replace=disk:1d,disk:2d", "twice"),
        ("wait_for=room", "no level “room”"),
        ("gone=rack:4", "4 racks, and it must be from 1 to all 3"),
        ("gone=rack:", "empty"),
        ("write_needs=7", "to all 6"),
    ] {
        assert_refused(&format!("#/system?{keys}"), &[phrase]);
    }
}

/// With next to no bandwidth, the whole system must lose what one that never repairs does.
#[test]
fn a_starved_system_loses_as_much_as_one_with_no_repair() {
    let keys = "data=2&parity=1&layout=host:4,disk:8&groups=40&amount=1TB&fail=disk:4%";
    let unrepaired = system(&format!("{keys}&timeout=1y&margin=3%"));
    let starved = system(&format!("{keys}&bandwidth=host:3kbit/s"));
    assert_eq!(starved["any_loss_method"], "whole_system");
    for key in ["any_loss", "block_loss"] {
        assert_estimate(&starved, key, number(&unrepaired, key), 0.02);
    }
    // 4% of 1.5 TB, each read twice and written once, against 12 kbit/s.
    let asked = 0.04 * 1.5e12 * 3.0 * 8.0 / (YEAR * 3600.0);
    assert_estimate(&starved, "repair_load", asked / 12e3, 0.05);
}

/// The values are from a separate simulation of the whole cluster with its real queue, and are good to
/// about a fifth.
#[test]
fn a_busy_queue_is_approximated_within_a_factor_of_three() {
    for (keys, truth) in [
        ("fail=disk:2%,host:2%&bandwidth=host:17Mbit/s", 3.5e-3),
        ("fail=disk:5%&bandwidth=host:10Mbit/s", 2.2e-3),
    ] {
        let results = system(&format!(
            "data=8&parity=3&layout=host:20,disk:12&groups=1024&amount=2PB&margin=30%&{keys}"
        ));
        let ratio = number(&results, "any_loss") / truth;
        assert!((1.0 / 3.0..3.0).contains(&ratio), "{keys}: {ratio}");
    }
}

#[test]
fn a_sentence_gives_the_downtime_of_reads_and_writes_in_one_notation() {
    let answer = run("#/system?layout=host:6,disk:4&outage=host:4:1h&write_needs=6");
    assert!(number(&answer, "write_unavailability") > 1e-3);
    assert!(number(&answer, "unavailability") < 1e-7);
    let summary = answer["summary"].as_str().unwrap();
    let (_, downtime) = summary.split_once("cannot be written for").unwrap();
    let (writes, reads) = downtime.split_once("nor read for").unwrap();
    assert!(writes.contains('⁻') && reads.contains('⁻'), "{summary}");
}
