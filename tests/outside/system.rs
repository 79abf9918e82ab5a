//! The system page, through links.

use crate::common::*;
use serde_json::Value;

pub fn system(keys: &str) -> Value {
    run(&format!("#/system?{keys}"))
}

/// Fails unless a result has converged, and is within twice its margin and a relative `slack`.
#[track_caller]
pub fn assert_estimate(results: &Value, key: &str, expected: f64, slack: f64) {
    let value = number(results, key);
    let margin = number(results, &format!("{key}_margin"));
    let found = format!(
        "{key} is {value:e} ± {margin:e}, not {expected:e}: {}",
        results["link"]
    );
    assert!(
        (value - expected).abs() <= 2.0 * margin + slack * expected,
        "{found}"
    );
    let widest = if value < 1e-12 { 2.0 / 3.0 } else { 0.1 };
    assert!(margin <= widest * value, "{found}");
}

/// The integral of a function from 0 to `end`, by the midpoint rule.
fn integral(end: f64, function: impl Fn(f64) -> f64) -> f64 {
    let step = end / 20_000.0;
    (0..20_000)
        .map(|index| step * function((f64::from(index) + 0.5) * step))
        .sum()
}

pub fn choose(n: u32, k: u32) -> f64 {
    (0..k)
        .map(|i| f64::from(n.saturating_sub(i)) / f64::from(i + 1))
        .product()
}

pub fn assert_reference(json: &str, cases: usize) {
    let rows: Vec<Value> = serde_json::from_str(json).unwrap();
    assert_eq!(rows.len(), cases);
    for row in rows {
        let results = run(row["link"].as_str().unwrap());
        let slack = number(&row, "slack");
        for (key, expected) in row["expect"].as_object().unwrap() {
            let expected = expected.as_f64().unwrap();
            if key.contains("survive") {
                assert_eq!(number(&results, key), expected, "{row}");
            } else if key.contains("bytes") || key.contains("hours") {
                assert_close(number(&results, key), expected, slack);
            } else {
                assert_estimate(&results, key, expected, slack);
            }
        }
        for (key, ceiling) in row["at_most"].as_object().into_iter().flatten() {
            let ceiling = ceiling.as_f64().unwrap();
            let value = number(&results, key);
            assert!(
                (0.8 * ceiling..=(1.0 + slack) * ceiling).contains(&value),
                "{value:e}: {row}"
            );
        }
    }
}

#[test]
fn reference_values_are_met() {
    assert_reference(include_str!("../data/reference-system.json"), 16);
}

#[test]
fn reference_values_are_met_where_causes_mix() {
    assert_reference(include_str!("../data/reference-traps.json"), 6);
}

#[test]
fn reference_values_are_met_on_restless_peers() {
    assert_reference(include_str!("../data/reference-churn.json"), 7);
}

/// Fails unless at least 90 of 100 seeds give an interval that holds the truth.
fn assert_covered(keys: &str, key: &str, truth: f64) {
    let holds = |seed: &u32| {
        let results = system(&format!("{keys}&margin=40%&seed={seed}"));
        let [low, high] = ["low", "high"].map(|end| number(&results, &format!("{key}_{end}")));
        let widest = if truth < 1e-12 { 5.0 } else { 1.4 / 0.6 };
        assert!(high <= widest * low, "{}", results["link"]);
        (low..=high).contains(&truth)
    };
    let held = (1..=100).filter(holds).count();
    println!("{held} of 100: {keys}");
    assert!(held >= 90, "{held} of 100: {keys}");
}

#[test]
fn at_least_90_of_100_intervals_hold_the_truth_on_restless_peers() {
    for (keys, key) in [
        (
            "data=2&parity=4&fail=peer:1&outage=peer:400:8h&rebuild=12h",
            "block_loss",
        ),
        (
            "data=3&parity=4&repair_at=3&fail=peer:2&outage=peer:300:20h&rebuild=1d",
            "block_loss",
        ),
        (
            "data=2&parity=6&repair_at=2&fail=peer:1&outage=peer:300:4h&rebuild=6h",
            "unavailability",
        ),
    ] {
        let keys = format!("{keys}&layout=peer:5000&groups=1&rebuild_law=exponential&horizon=2mo");
        let solved = system(&keys);
        assert_eq!(solved["block_loss_method"], "chain");
        // The chain has no time-out, so even this one is left to the simulation.
        assert_covered(&format!("{keys}&timeout=1ms"), key, number(&solved, key));
    }
}

/// So long a horizon is played in stretches.
#[test]
fn years_of_short_absences_meet_their_chain() {
    let keys = "data=2&parity=5&layout=peer:5000&groups=1&fail=peer:4&outage=peer:3000:1h&\
                rebuild=2h&rebuild_law=exponential&horizon=4y";
    let solved = system(keys);
    let simulated = system(&format!("{keys}&timeout=1ms"));
    assert_eq!(simulated["block_loss_method"], "splitting");
    for key in ["block_loss", "unavailability"] {
        assert_estimate(&simulated, key, number(&solved, key), 0.0);
    }
}

/// No repair begins before the time-out, and by then each peer has failed with chance 0.236.
#[test]
fn infant_mortality_among_restless_peers_is_not_missed() {
    let results = system(
        "data=48&parity=16&layout=peer:200&groups=1&fail=peer:1:0.3&outage=peer:100:8h:0.3&\
         timeout=12h&rebuild=1d&horizon=3mo&margin=40%",
    );
    let term = |k: u32| choose(64, k) * 0.236_f64.powi(k as i32) * 0.764_f64.powi(64 - k as i32);
    let least: f64 = (17..=64).map(term).sum();
    assert!(number(&results, "block_loss_low") > least, "{results}");
}

#[test]
fn peers_that_are_often_too_few_to_read_lose_blocks_as_a_plain_simulation_does() {
    let results = system(
        "data=16&parity=16&repair_at=8&layout=peer:300&groups=300&amount=60TB&fail=peer:1/18mo&\
         outage=peer:450:16h&timeout=3d&rebuild=2d&horizon=5y&margin=50%",
    );
    assert!(
        (0.03..0.08).contains(&number(&results, "block_loss")),
        "{results}"
    );
    assert!(number(&results, "any_loss") > 0.95, "{results}");
    assert_eq!(results["unconverged"], serde_json::json!([]));
}

#[test]
fn at_least_90_of_100_intervals_hold_the_truth() {
    // Two copies with a fixed exposure w, to second order in λw.
    let rate = 0.02;
    let exposure = 1.5 / 365.0;
    let fixed = 2.0 * rate * rate * exposure * (1.0 - exposure / 2.0 - 1.5 * rate * exposure);
    for (keys, key, truth) in [
        (
            "data=17&parity=3&layout=disk:2000&fail=disk:0.05&rebuild=7d&rebuild_law=exponential",
            "any_loss",
            8.0439e-5,
        ),
        // A rack fails once in 1,000 years, and has a part in nearly every loss.
        (
            "data=12&parity=4&layout=rack:8,disk:24&fail=disk:0.02,rack:0.001&rebuild=24h&rebuild_law=exponential",
            "block_loss",
            6.56587e-11,
        ),
        (
            "data=1&parity=1&layout=disk:2&fail=disk:0.02&timeout=1d&rebuild=12h",
            "block_loss",
            fixed,
        ),
        (
            "data=12&local=2&parity=2&layout=disk:200&fail=disk:0.04&rebuild=24h&rebuild_law=exponential",
            "block_loss",
            5.28039e-11,
        ),
        (
            "data=1&parity=2&layout=node:4998&groups=13000000&shock=50:1&rebuild=1s",
            "any_loss",
            0.632119,
        ),
    ] {
        assert_covered(keys, key, truth);
    }
}

#[test]
fn weibull_lives_meet_the_integral_of_their_density() {
    // With a mean of 1,000 years, shape 2 has the scale 1000/Γ(3/2), and shape 1/2 has 1000/2.
    for (shape, scale) in [(2.0, 2000.0 / std::f64::consts::PI.sqrt()), (0.5, 500.0)] {
        let failed = |years: f64| 1.0 - (-(years / scale).powf(shape)).exp();
        let keys = format!("layout=disk:2&data=1&fail=disk:0.001:{shape}");
        let alone = system(&format!("{keys}&parity=0"));
        assert_estimate(&alone, "block_loss", failed(1.0), 0.0);
        // The second copy fails within a week of the first. The substitution tames the density at 0.
        let pair = integral(1.0, |root| {
            let first = root * root;
            let density = (failed(first + 1e-12) - failed(first)) / 1e-12;
            let density = if shape < 1.0 {
                density
            } else {
                shape * first / (scale * scale)
            };
            2.0 * root * 2.0 * density * (failed((first + 7.0 / 365.0).min(1.0)) - failed(first))
        });
        // Young replacements add to it where the shape is under 1.
        let slack = if shape < 1.0 { 0.04 } else { 0.0 };
        assert_estimate(
            &system(&format!("{keys}&parity=1&rebuild=1w")),
            "block_loss",
            pair,
            slack,
        );
    }
}

#[test]
fn weibull_outages_outlast_the_time_out_as_often_as_they_should() {
    // A mean of 2 hours and shape 1/2 give the scale 1 hour.
    for hours in [4.0_f64, 400.0] {
        let results = system(&format!(
            "layout=peer:99&outage=peer:1:2h:0.5&timeout={hours}h&rebuild=1s"
        ));
        let expected = 6.0 * (-hours.sqrt()).exp() * (1.0 - hours / 8760.0);
        assert_estimate(&results, "repairs_per_year", expected, 0.001);
        assert_eq!(number(&results, "needless_share"), 1.0);
    }
}

#[test]
fn corruption_counts_until_a_scrub_finds_it() {
    // A mirror of 1,000 blocks, where a disk fails while the other holds a corrupt one.
    let keys = "data=1&parity=1&layout=disk:2&fail=disk:0.001&rebuild=1s&amount=1GB&block=1MB&latent=0.001";
    let month = 30.0 / 365.0;
    for (scrub, unscrubbed) in [("", 0.5), ("1mo", month / 2.0 - month * month / 6.0)] {
        let results = system(&format!("{keys}&scrub={scrub}"));
        let any = 2.0 * 0.001 * 0.001 * unscrubbed;
        assert_estimate(&results, "any_loss", any, 0.003);
        assert_estimate(&results, "block_loss", any / 1000.0, 0.005);
    }
}

#[test]
fn read_errors_lose_one_block_of_a_rebuild_with_no_parity_to_spare() {
    let results = system(
        "data=4&parity=1&layout=disk:5&fail=disk:0.001&rebuild=1s&amount=4TB&block=1MB&ure=1e-14",
    );
    let rebuilds = 5.0 * 0.001;
    assert_estimate(
        &results,
        "any_loss",
        1.0 - (-rebuilds * (1.0 - (-0.32_f64).exp())).exp(),
        0.0,
    );
    assert_estimate(&results, "causes.ure", rebuilds * 8e6 * 1e-14, 0.0);
}

#[test]
fn the_slowest_of_many_exponential_rebuilds_decides() {
    for groups in [10, 1000, 10_000_000] {
        let keys = "data=1&parity=1&layout=rack:2,disk:9&fail=rack:0.001&rebuild=1h&rebuild_law=exponential";
        let slowest: f64 = (1..=groups).map(|left| 1.0 / f64::from(left)).sum();
        let expected = 2.0 * 0.001 * 0.001 * slowest / 8760.0;
        let results = system(&format!("{keys}&groups={groups}"));
        // The last few of very many are too rare to count, and the result says so.
        let is_formula = groups > 1000;
        assert_eq!(results["kinds"]["any_loss"] == "approximation", is_formula);
        assert_estimate(
            &results,
            "any_loss",
            expected,
            if is_formula { 0.3 } else { 0.001 },
        );
    }
}

#[test]
fn the_last_of_a_groups_rebuilds_counts_as_much_as_its_first() {
    // Each rack holds two fragments of 2+2, and a group is safe only once both are rebuilt.
    let keys = "data=2&parity=2&layout=rack:2,disk:9&fail=rack:0.001&rebuild=1h\
                &rebuild_law=exponential&margin=50%";
    for groups in [1e3_f64, 1e5, 1e7, 1e12] {
        // The slowest of n takes ln n plus Euler's constant.
        let slowest = (2.0 * groups).ln() + 0.577;
        let truth = 2.0 * 0.001 * 0.001 * slowest / 8760.0;
        for seed in 1..=2 {
            let results = system(&format!("{keys}&groups={groups}&seed={seed}"));
            let value = number(&results, "any_loss");
            let margin = number(&results, "any_loss_margin");
            let found = format!(
                "{value:e} ± {margin:e} against {truth:e}: {}",
                results["link"]
            );
            let slack = if results["any_loss_method"] == "formula" {
                0.8
            } else {
                0.0
            };
            assert!(
                (value - truth).abs() < 2.0 * margin + slack * truth,
                "{found}"
            );
        }
    }
}

#[test]
fn read_errors_among_very_many_groups_lose_something_whenever_enough_disks_fail() {
    // Repair waits for four gaps, and four failed disks then bring about 15 fatal read errors.
    let results = system(
        "data=10&parity=4&repair_at=4&layout=disk:30&fail=disk:0.1%&ure=1e-14&amount=5PB&groups=blocks",
    );
    assert_estimate(&results, "any_loss", choose(30, 4) * 1e-12, 0.03);
    assert_eq!(results["kinds"]["any_loss"], "estimate");
    // By a plain simulation of the whole system. Young disks make nearly all of it.
    let young = system(
        "data=8&parity=3&layout=disk:20&fail=disk:1%:0.4&ure=1e-15&amount=1PB&groups=blocks&horizon=10y",
    );
    assert_estimate(&young, "any_loss", 1.195e-2, 0.03);
}

#[test]
fn a_likely_loss_is_right_where_its_risk_comes_all_at_one_age() {
    let results = system(
        "data=1&parity=1&layout=disk:10&fail=disk:10%:10&rebuild=30d&horizon=12y&groups=1000",
    );
    assert_eq!(results["any_loss_method"], "whole_horizon");
    // By a plain simulation of the whole system.
    assert_estimate(&results, "any_loss", 0.853, 0.0);
}

#[test]
fn corruption_does_not_depend_on_how_evenly_blocks_fill_the_groups() {
    let keys = "data=4&parity=1&layout=disk:100&latent=10&scrub=1mo&fail=disk:0.01%";
    let loss = |groups: &str| system(&format!("{keys}&groups={groups}"));
    let expected = number(&loss("1e4"), "block_loss");
    for groups in ["1.04e6", "1.05e6"] {
        assert_estimate(&loss(groups), "block_loss", expected, 0.06);
    }
}

#[test]
fn nothing_is_rebuilt_where_every_failure_is_fatal() {
    let results = system("layout=site:1,disk:100&fail=site:0.1:5&horizon=10y&groups=1e4");
    assert_eq!(number(&results, "repair_mbit"), 0.0);
    assert_eq!(results["unconverged"], serde_json::json!([]));
}

#[test]
fn more_groups_rebuild_faster() {
    let keys = "data=1&parity=2&layout=disk:99&fail=disk:2%&amount=33TB&speed=100MB/s&margin=50%";
    let hours = |groups: &str| number(&system(&format!("{keys}&groups={groups}")), "rebuild_hours");
    // A disk holds 1 TB. One new disk writes it all, or every disk shares the reading and writing.
    assert_close(hours("disjoint"), 1e4 / 3600.0, 1e-12);
    assert_close(hours("1e6"), 1e4 / 3600.0 * 2.0 / 99.0, 1e-9);
    assert!(hours("1e6") < hours("330") && hours("330") < hours("disjoint"));
    let traffic = 3.0 * 0.02 * 2.0 * 33e12 * 8.0 / (8760.0 * 3600.0) / 1e6;
    assert_estimate(&system(keys), "repair_mbit", traffic, 0.001);
}

#[test]
fn a_large_operator_holds_too_many_fragments_as_often_as_counting_says() {
    // Two of 50 operators hold 50 of the 1,000 peers each, and the others 18 or 19.
    let keys = "data=4&parity=8&layout=operator:50,peer:20&uneven=2:10%&spread=peer&fail=operator:1e-4&rebuild=1s";
    let fatal = |peers: u32| {
        let ways = |held| choose(peers, held) * choose(1000 - peers, 12 - held);
        (9..=12).map(ways).sum::<f64>() / choose(1000, 12)
    };
    let results = system(keys);
    let expected = 1e-4 * (2.0 * fatal(50) + 36.0 * fatal(19) + 12.0 * fatal(18));
    assert_estimate(&results, "block_loss", expected, 0.01);
    assert_eq!(
        (
            number(&results, "survives.operator"),
            number(&results, "survives.peer")
        ),
        (0.0, 8.0)
    );
}

#[test]
fn three_hosts_make_a_wide_code_unreadable() {
    // Each is down 1% of the time. The one with 4 of the 14 fragments can be spared.
    let results =
        system("data=10&parity=4&layout=host:3,disk:12&outage=host:88.4848:1h&timeout=1y");
    assert_estimate(&results, "unavailability", 1.0 - 0.99 * 0.99, 0.001);
    assert_eq!(
        (
            number(&results, "any_loss"),
            number(&results, "any_loss_margin")
        ),
        (0.0, 0.0)
    );
}

#[test]
fn the_sentence_covers_what_is_survived_and_the_chance_of_loss() {
    let summary = |keys: &str| system(keys)["summary"].as_str().unwrap().to_string();
    assert_eq!(
        summary("data=4&parity=2&layout=rack:2,host:2,disk:3&fail=rack:1.25e-5"),
        "You survive the loss of any one host, but not of a rack. Reads and writes go on with as many \
         down. The chance of losing anything within a year is about 1 in 40,000, mostly from rack \
         failures. The code puts 3 fragments of a block in one rack, which Ceph’s usual rule refuses."
    );
    // Half of these end with a disk, but nearly all need a rack.
    let overlapping = summary("fail=disk:1%,rack:0.001&groups=99");
    assert!(
        overlapping.contains("mostly from rack failures that overlap with other failures."),
        "{overlapping}"
    );
    assert!(summary("").contains("nothing can be lost."));
    assert!(
        summary("parity=0&fail=disk:1%")
            .starts_with("You do not survive the loss of a single disk.")
    );
}

#[test]
fn the_sentence_blames_read_errors_where_the_table_does() {
    let keys = "data=4&parity=2&layout=host:5,disk:6&groups=256&fail=disk:1.57%,host:0.5%&\
                outage=host:4:2h&timeout=30min&margin=30%";
    let results = system(&format!("{keys}&ure=1e-14"));
    assert!(number(&results, "any_loss") > 10.0 * number(&system(keys), "any_loss"));
    let summary = results["summary"].as_str().unwrap();
    assert!(
        summary.starts_with("Read errors aside, you survive"),
        "{summary}"
    );
    assert!(
        summary.contains("mostly from read errors after host failures"),
        "{summary}"
    );
}

#[test]
fn more_groups_than_blocks_are_noted() {
    let is_noted = |groups: u32| {
        let results = system(&format!(
            "amount=640MB&groups={groups}&fail=disk:2%&margin=50%"
        ));
        results["notes"]
            .to_string()
            .contains("the data makes only 10")
    };
    assert!(is_noted(11) && !is_noted(10));
}

#[test]
fn a_rate_of_zero_turns_its_row_off() {
    let plain = system("fail=disk:2%&margin=50%");
    let with_zeros = system("fail=disk:2%,host:0%&outage=rack:0:1h&shock=3:0&margin=50%");
    assert_eq!(number(&with_zeros, "any_loss"), number(&plain, "any_loss"));
    assert!(
        system("fail=disk:0&timeout=1h")["notes"]
            .to_string()
            .contains("nothing to rebuild")
    );
}

#[test]
fn a_wide_cause_that_is_enough_alone_is_not_said_to_need_others() {
    // A shock to 3 disks may take 3 fragments of 4+2.
    let keys = "layout=disk:60&fail=disk:0.3&shock=3:3&rebuild=1mo&margin=50%";
    let summary = system(keys)["summary"].to_string();
    assert!(
        summary.contains("shocks to 3 disks, alone or with other failures"),
        "{summary}"
    );
}

#[test]
fn blocks_that_die_at_once_are_measured_while_they_live() {
    // Each of 6 fragments is rebuilt after its failure, unless that is the second.
    let results = system("parity=1&data=5&layout=disk:6&fail=disk:1000&rebuild=1y&horizon=10y");
    let life = (1.0 / 6.0 + 1.0 / 5.0) / 1000.0;
    assert_estimate(&results, "repairs_per_year", 1.0 / life, 0.0);
}

/// Peers whose chain gives one group's loss, which is far under 1e-20.
const SOLVED: &str = "#/system?data=1&parity=12&layout=peer:5000&fail=peer:1&outage=peer:100:1h\
                      &rebuild=1h&rebuild_law=exponential";

#[test]
fn a_bound_is_shown_as_one() {
    let link = format!("{SOLVED}&groups=1000");
    let results = run(&link);
    let bound = 1000.0 * number(&results, "block_loss");
    assert_close(number(&results, "any_loss_high"), bound, 1e-9);
    assert_eq!(results["any_loss_is_bound"], true);
    assert_eq!(results["unconverged"], serde_json::json!([]));
    let (text, folder) = with_charts("bound", "--text", &link);
    assert!(text.contains("within a year is at most 1 in"), "{text}");
    let figure = text.lines().find(|line| line.contains("Anything lost"));
    assert!(
        figure.is_some_and(|line| line.contains("only a bound")),
        "{text}"
    );
    for chart in ["loss", "groups"] {
        let svg = chart_file(&folder, &format!("1-system-{chart}.svg"));
        assert!(svg.contains("Anything lost, at most"), "{chart}");
    }
}

#[test]
fn a_sweep_tells_its_bounds_from_its_exact_values() {
    let link = format!("{SOLVED}&groups=1&sweep=groups:1|1000&plot=any_loss");
    let (text, folder) = with_charts("swept-bound", "--text", &link);
    assert!(text.contains("runs from 1 in"), "{text}");
    assert!(text.contains("at groups=1 to at most 1 in"), "{text}");
    let svg = chart_file(&folder, "1-system-sweep.svg");
    assert!(svg.contains("within a year, at most"), "{svg}");
}

#[test]
fn rebuilds_that_need_several_rare_time_outs_are_found() {
    // Three of seven fragments must each be away for a day and more, and overlap in what is left.
    let results = system("parity=3&repair_at=3&layout=peer:99&outage=peer:1:1h&timeout=1d");
    let past_the_time_out = (-24.0_f64).exp() / 8760.0;
    let a_year = 3.0 * choose(7, 3) * 3.0 * past_the_time_out.powi(3) * (8760.0 - 25.0);
    assert_estimate(&results, "repairs_per_year", a_year, 0.02);
}

#[test]
fn a_seed_fixes_the_figures_whatever_the_amount_of_data() {
    let loss = |keys: &str| {
        number(
            &system(&format!("fail=disk:2%,host:1%&groups=99&margin=50%&{keys}")),
            "any_loss",
        )
    };
    assert_eq!(loss("amount=1GB"), loss("amount=1000PB"));
    assert_ne!(loss("seed=1"), loss("seed=2"));
}

#[test]
fn bad_values_are_named() {
    for (keys, phrases) in [
        (
            "fail=pod:1%",
            &["fail", "no level “pod”", "rack, host, disk"][..],
        ),
        ("spread=pod", &["spread", "no level “pod”"]),
        ("outage=host:1:1h,host:2:1h", &["outage", "“host” twice"]),
        ("outage=host:12", &["row 1", "Mean length", "empty"]),
        ("outage=host:12:5m", &["minutes or months"]),
        (
            "data=70&parity=3",
            &["layout", "73 fragments", "there are 72"],
        ),
        ("data=5&local=2", &["local", "divide the 5"]),
        ("repair_at=3", &["repair_at", "1 to 2"]),
        ("layout=a:2,b:2,c:2,d:2,e:2", &["5 rows", "the most is 4"]),
        (
            "layout=a:2e6,b:2e6,c:2e6,d:2e6",
            &["the limit is 2,000,000"],
        ),
        ("layout=<b>:9", &["row 1", "letters"]),
        (
            "data=100&parity=29&layout=disk:999",
            &["129 fragments", "128"],
        ),
        ("shock=73:1", &["shock", "73 devices", "all 72"]),
        ("shock=0.1%:1", &["shock", "0 devices"]),
        ("uneven=1:99%&spread=disk", &["uneven", "at least one"]),
        ("outage=disk:1e7:1s", &["horizon", "the limit is"]),
        ("groups=many", &["groups", "disjoint, blocks"]),
    ] {
        assert_refused(&format!("#/system?{keys}"), phrases);
    }
}
