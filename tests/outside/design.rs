//! The design and disk pages, and pins, through links.

use crate::common::*;
use serde_json::Value;

/// Every design of the search, each asked of the lifetime page on its own.
fn brute_force() -> Vec<Value> {
    let mut designs = Vec::new();
    for scheme in ["repair=distributed", "code=regenerating", "repair=central"] {
        for (data, parity) in (2..=3).flat_map(|data| (1..=5).map(move |parity| (data, parity))) {
            designs.extend((1..=parity).map(|at| {
                run(&format!(
                    "#/lifetime?data={data}&parity={parity}&repair_at={at}&{scheme}"
                ))
            }));
        }
    }
    designs
}

#[test]
fn the_search_agrees_with_brute_force() {
    let designs = brute_force();
    let cost = |design: &Value| {
        (
            number(design, "storage_overhead"),
            number(design, "traffic_blocks_per_year"),
        )
    };
    for (loss, target, mbit) in [
        (0.5, 0.9, 1e9),
        (1e-2, 0.999_999_9, 1e9),
        (1e-3, 0.99, 2000.0),
        (1e-4, 0.9, 1e9),
    ] {
        let qualifies = |design: &&Value| {
            let bandwidth = cost(design).1 * 8e12 / (365.0 * 86_400.0) / 1e6;
            number(design, "loss") <= loss
                && number(design, "unavailability") <= 1.0 - target
                && bandwidth <= mbit
        };
        let feasible: Vec<&Value> = designs.iter().filter(qualifies).collect();
        let beats = |a: (f64, f64), b: (f64, f64)| a != b && a.0 <= b.0 && a.1 <= b.1;
        let mut front: Vec<&Value> = feasible
            .iter()
            .copied()
            .filter(|b| !feasible.iter().any(|a| beats(cost(a), cost(b))))
            .collect();
        front.sort_by(|a, b| cost(a).0.total_cmp(&cost(b).0));

        let keys = format!("max_loss={loss}&target={target}&amount=1TB&bandwidth={mbit}Mbit/s");
        let found = run(&format!(
            "#/design?data_min=2&data_max=3&parity_max=5&{keys}"
        ));
        let links: Vec<&Value> = found["front"]
            .as_array()
            .unwrap()
            .iter()
            .map(|design| &design["link"])
            .collect();
        assert_eq!(
            links,
            front
                .iter()
                .map(|design| &design["link"])
                .collect::<Vec<_>>()
        );
        assert_eq!(
            (&found["best"]["link"], &found["feasible"]),
            (&front[0]["link"], &feasible.len().into())
        );
    }
}

#[test]
fn no_design_joins_the_front_by_a_rounding_error() {
    let results = run(
        "#/design?amount=100TB&on=3y&off=1d&keep=0&download=1h&upload=1h&data_max=17&parity_max=6&\
         max_loss=1e-6&bandwidth=100Mbit/s",
    );
    // 17+3 to 17+6 would each save traffic in the ninth digit.
    assert_eq!(results["front"].as_array().unwrap().len(), 1);
    assert_eq!(results["front"][0]["parity"], 2);
}

#[test]
fn when_nothing_qualifies_the_closest_is_named() {
    let results = run("#/design?max_loss=1e-30&data_min=4&parity_max=4&repair=central");
    assert!(
        results["best"].is_null()
            && results["summary"]
                .as_str()
                .unwrap()
                .starts_with("No design meets")
    );
    assert_eq!(
        (
            number(&results, "closest.parity"),
            number(&results, "closest.repair_at")
        ),
        (4.0, 1.0)
    );
}

const COLLECTION: &str = "#/design?chain=exact&loss_of=collection&amount=100TB&block=64MB&\
                          down_speed=2Mbit/s&max_loss=1e-4&target=0.99&on=181h&off=61h&keep=0.3&\
                          repair=distributed&code=erasure&data_max=8&parity_max=8";

#[test]
fn a_collection_is_judged_whole() {
    let results = run(COLLECTION);
    let best = &results["best"];
    assert_eq!((&best["data"], &best["parity"]), (&8.into(), &4.into()));
    assert_close(number(best, "collection_loss"), 5.815_07e-6, 1e-5);
    assert_close(
        number(best, "bytes_lost"),
        1e14 * number(best, "loss"),
        1e-12,
    );
    // An eighth of 64 MB takes 32 s at 2 Mbit/s.
    let link = best["link"].as_str().unwrap();
    assert!(link.contains("download=32s"), "{link}");
    assert_close(number(&run(link), "loss"), number(best, "loss"), 1e-7);
}

#[test]
fn a_best_design_on_the_edge_of_the_search_is_flagged() {
    let notes = |link: &str| run(link)["notes"].to_string();
    assert!(notes(COLLECTION).contains("with the most data fragments tried"));
    assert!(notes("#/design?max_loss=1e-30&parity_max=3").contains("the most parity"));
    // Plain copies are the only designs with so little downtime.
    assert_eq!(
        notes("#/design?max_loss=0.5&target=0.999999999999&parity_max=4&repair=distributed"),
        "[]"
    );
}

#[test]
fn a_central_design_opens_with_its_upload_time() {
    let results = run(
        "#/design?block=10MB&up_speed=1MB/s&repair=central&data_min=4&parity_max=2&max_loss=0.99&target=0",
    );
    let design = [&results["best"], &results["closest"]]
        .into_iter()
        .find(|design| !design.is_null())
        .unwrap();
    let link = design["link"].as_str().unwrap();
    assert!(link.contains("download=10s&upload=2.5s"), "{link}");
    assert_close(
        number(&run(link), "lifetime_hours"),
        number(design, "lifetime_hours"),
        1e-9,
    );
}

#[test]
fn a_target_for_one_block_says_what_the_collection_loses() {
    let results = run("#/design?amount=100TB");
    let summary = results["summary"].as_str().unwrap();
    assert!(
        summary.contains("is 4+6") && summary.contains("6.47\u{a0}GB a year"),
        "{summary}"
    );
    assert!(results["best"]["collection_loss"].is_null());
}

#[test]
fn sizes_that_do_not_fit_are_named() {
    assert_refused(
        "#/design?loss_of=collection&amount=1TB",
        &["loss_of", "block size"],
    );
    assert_refused(
        "#/design?amount=1MB&block=1GB",
        &["block", "larger than the amount"],
    );
    assert_refused("#/design?block=1B", &["down_speed", "1ms to 1y"]);
}

#[test]
fn searches_past_the_limits_are_refused() {
    assert_refused(
        "#/design?data_max=64&parity_max=64",
        &["parity_max", "64+64", "the limit is"],
    );
    assert_refused(
        "#/design?data_min=20&data_max=20&parity_max=30",
        &["20+30", "the limit is"],
    );
    assert_refused(
        "#/design?on=1y&chain=exact&data_max=64&parity_max=64",
        &["parity_max", "times the limit on work"],
    );
    assert_refused("#/design?bandwidth=1Mbit/s", &["bandwidth", "amount"]);
}

#[test]
fn disks_match_the_published_prism_results() {
    // From saifalam/prism-probabilistic-model-checker on GitHub, which solves to about seven
    // digits.
    assert_close(
        number(&run("#/disks?data=17&parity=3&afr=0.05&rebuild=7d"), "loss"),
        1.0 - 0.999_999_195_578_375_9,
        1e-6,
    );
    assert_close(
        number(&run("#/disks?data=1&parity=1&afr=0.05&rebuild=1d"), "loss"),
        1.0 - 0.999_986_344_590_424,
        1e-6,
    );
}

#[test]
fn read_errors_are_fatal_only_with_no_redundancy_left() {
    // One parity disk and quick rebuilds: each failure is fatal with the chance that reading the
    // other four hits an error.
    let results = run("#/disks?data=4&parity=1&afr=0.001&rebuild=1min&disk_size=1TB&ure=1e-14");
    assert_close(
        number(&results, "causes.read_errors"),
        5.0 * 0.001 * (1.0 - (-0.32_f64).exp()),
        1e-3,
    );
    // A second disk fails within the minute of a rebuild, and then a read does.
    let results = run("#/disks?data=4&parity=2&afr=0.001&rebuild=1min&disk_size=1TB&ure=1e-14");
    let second_failures = 6.0 * 0.001 * (5.0 * 0.001 / 525_600.0);
    assert_close(
        number(&results, "loss"),
        second_failures * (1.0 - (-0.32_f64).exp()),
        1e-3,
    );
}

#[test]
fn with_no_parity_a_read_error_is_a_loss() {
    let disks = "#/disks?data=3&afr=0.02&rebuild=1d&disk_size=8TB&ure=1e-14";
    let bare = run(&format!("{disks}&parity=0"));
    let errors = 1e-14 * 8.0 * 24e12_f64;
    assert_close(number(&bare, "read_failure"), 1.0 - (-errors).exp(), 1e-12);
    assert_close(
        number(&bare, "loss"),
        1.0 - (-errors - 3.0 * 0.02).exp(),
        1e-7,
    );

    let raid_5 = run(&format!("{disks}&parity=1"));
    assert!(number(&raid_5, "loss") < 0.1 * number(&bare, "loss"));
    assert!(
        raid_5["summary"]
            .as_str()
            .unwrap()
            .replace('\u{a0}', " ")
            .starts_with(
                "The chance that a group of 4 disks loses any data within a year is 1 in 15."
            )
    );
}

#[test]
fn a_failure_rate_can_be_given_as_it_is_quoted() {
    let quoted = run("#/disks?data=1&parity=0&afr=3.45%/32mo&horizon=32mo");
    assert_close(number(&quoted, "loss"), 1.0 - (-0.0345_f64).exp(), 1e-7);
    assert!(
        quoted["link"]
            .as_str()
            .unwrap()
            .contains("afr=3.45%25/32mo")
    );
}

#[test]
fn the_collection_multiplies_the_groups_but_not_the_site() {
    let one = number(&run("#/disks?afr=0.05"), "loss");
    let results = run("#/disks?afr=0.05&disk_size=10TB&collection=17PB&site_loss=1e-5");
    assert_close(
        number(&results, "loss"),
        1.0 - (1.0 - one) * (-1e-5_f64).exp(),
        1e-9,
    );
    assert_close(
        number(&results, "collection_loss"),
        1.0 - (1.0 - one).powi(100) * (-1e-5_f64).exp(),
        1e-9,
    );
}

#[test]
fn pins_are_solved_beside_the_link() {
    let results = run("#/lifetime?pin=parity=2&pin=parity=2;repair=central");
    assert_close(
        number(&results, "pins.0.lifetime_hours"),
        634.525_884_55,
        1e-9,
    );
    assert_close(
        number(&results, "pins.1.lifetime_hours"),
        742.771_017_781,
        1e-9,
    );
    assert_refused("#/lifetime?pin=parity=0", &["Option 2", "parity"]);
    assert_refused(
        &format!("#/lifetime?{}", "pin=parity=2&".repeat(5)),
        &["more than 4 pinned options"],
    );
}

#[test]
fn a_wide_search_solves_few_designs_and_has_a_narrow_ones_best() {
    let link = "#/design?on=9mo&keep=0&download=1h&upload=10min&data_max=6&max_loss=1e-15";
    let wide = run(&format!("{link}&parity_max=40"));
    let narrow = run(&format!("{link}&parity_max=9"));
    assert!(number(&narrow, "best.loss") <= 1e-15);
    assert_eq!(wide["best"], narrow["best"]);
    assert_eq!(narrow["designs"], narrow["searched"]);
    assert_eq!(number(&wide, "searched"), 17.0 * 820.0);
    assert!(number(&wide, "designs") < 200.0);
    assert!(wide["notes"].to_string().contains("ruled out"));

    let hopeless = run("#/design?on=1d&download=1h&data_max=3&parity_max=30&max_loss=1e-99");
    assert!(
        hopeless["summary"]
            .to_string()
            .contains("closest solved is 1+30")
    );
}
