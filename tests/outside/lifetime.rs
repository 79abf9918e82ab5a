//! The lifetime page, through links.

use crate::common::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const PLANETLAB: &str = "on=181h&off=61h&keep=0.3&download=56s&upload=6s";

#[test]
fn chains_have_the_independently_counted_sizes() {
    let csil = "on=0.464:250.3h,0.197:1.425h,0.339:33.39h";
    assert_eq!(run("#/lifetime?parity=6&repair=central")["states"], 3716);
    assert_eq!(
        run(&format!("#/lifetime?parity=5&repair_at=2&{csil}"))["states"],
        8348
    );
}

#[test]
fn wide_codes_solve_under_both_schemes() {
    for repair in ["distributed", "central"] {
        let results = run(&format!(
            "#/lifetime?data=29&parity=51&repair={repair}&{PLANETLAB}"
        ));
        // A year is long beside a repair and short beside the lifetime, so the risk is steady.
        assert_close(
            number(&results, "loss"),
            8760.0 / number(&results, "lifetime_hours"),
            1e-3,
        );
        assert!(number(&results, "log10_lifetime_hours") > 50.0);
    }
}

#[test]
fn results_past_f64_are_null_beside_their_logarithms() {
    let results = run(&format!("#/lifetime?data=4&parity=200&{PLANETLAB}"));
    assert!(results["lifetime_hours"].is_null() && results["loss"].is_null());
    assert!(number(&results, "log10_lifetime_hours") > 309.0);
    assert_close(
        number(&results, "log10_loss") + number(&results, "log10_lifetime_hours"),
        8760_f64.log10(),
        1e-3,
    );
}

#[test]
fn with_no_repair_and_no_returns_the_lifetime_is_a_sum_of_departures() {
    let results = run("#/lifetime?data=4&parity=2&on=1.543h&keep=0&download=1y");
    assert_close(
        number(&results, "lifetime_hours"),
        1.543 * (1.0 / 6.0 + 1.0 / 5.0 + 1.0 / 4.0),
        1e-4,
    );
}

#[test]
fn a_regenerating_code_stores_more_and_moves_less() {
    let results = run("#/lifetime?code=regenerating");
    assert_close(
        number(&results, "storage_overhead"),
        2.0 * 16.0 / 13.0 - 1.0,
        1e-12,
    );
    assert_close(
        number(&results, "traffic_blocks_per_year"),
        number(&results, "transfers_per_year") / 13.0,
        1e-12,
    );
}

fn summary(keys: &str) -> String {
    run(&format!("#/lifetime?{keys}"))["summary"].to_string()
}

#[test]
fn only_the_papers_chain_is_called_a_bound() {
    assert!(summary("").contains("at least 27.2 years"));
    assert!(summary("chain=exact").contains("lives 58.6 years"));
    assert!(!summary("data=1").contains("at least"));
    let notes = |keys: &str| run(&format!("#/lifetime?{keys}"))["notes"].to_string();
    assert_eq!([notes(""), notes("chain=exact")], ["[]", "[]"]);
    let checked = "data=2&parity=2&on=1:1h&check=yes";
    assert!(notes(checked).contains("times as long as the paper’s model says"));
    assert!(notes(&format!("{checked}&chain=exact")).contains("lies inside"));
}

#[test]
fn the_overlay_gives_the_same_ratio_from_either_chain() {
    for (chain, other) in [("paper", 513_683.635_303), ("exact", 238_611.796_686)] {
        let results = run(&format!("#/lifetime?chain={chain}&show_other_chain=yes"));
        assert_close(number(&results, "other_chain.lifetime_hours"), other, 1e-9);
        assert_close(
            number(&results, "other_chain.ratio"),
            513_683.635_303 / 238_611.796_686,
            1e-9,
        );
    }
}

#[test]
fn the_sentence_says_that_lost_fragments_may_return() {
    let keys = "data=1&parity=1&on=30d&off=10min&download=1h";
    assert!(summary(&format!("{keys}&keep=1")).contains("no peer ever loses its fragment"));
    assert!(summary(&format!("{keys}&keep=0.5")).contains("they may return"));
    assert!(!summary(&format!("{keys}&keep=0")).contains("return"));
}

#[test]
fn a_repair_waits_for_its_slowest_transfer() {
    let harmonic = |count: u32| (1..=count).map(|k| 1.0 / f64::from(k)).sum::<f64>();
    // Peers that hardly ever leave, so that exactly the threshold is uploaded.
    let keys = "data=29&parity=6&repair_at=3&on=1000y&keep=0&download=1d&upload=5h&chain=exact";
    let hours = |repair: &str| {
        number(
            &run(&format!("#/lifetime?{keys}&repair={repair}")),
            "repair_hours",
        )
    };
    assert_close(hours("distributed"), 24.0 * harmonic(29), 1e-12);
    assert_close(
        hours("central"),
        24.0 * harmonic(29) + 5.0 * harmonic(3),
        1e-4,
    );
}

#[test]
fn bad_values_are_named() {
    assert_refused("#/lifetime?repair_at=5", &["repair_at", "“5”", "1 to 4"]);
    assert_refused("#/lifetime?on=0.5:1h,0.4:2h", &["on", "sum to 0.9"]);
    assert_refused("#/lifetime?on=0.592:0.094h,0.4", &["phase 2", "cut off"]);
    assert_refused("#/lifetime?on=0.5:1,0.5:2h", &["phase 1 needs a unit"]);
    assert_refused("#/lifetime?parity=1000000000", &["parity", "1 to 256"]);
    assert_refused(
        "#/lifetime?data=29&parity=51",
        &["the limit is 400,000", "fewer"],
    );
    assert_refused("#/lifetime?start=3", &["start", "4 to 8"]);
    assert_refused(
        "#/lifetime?repair=central&code=regenerating",
        &["code", "distributed"],
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn trends_and_conservation_hold(data in 1..6_u32, parity in 2..6_u32, on in 1..500_u32, central: bool, exact: bool, keep in 0.0..1.0) {
        let chain = if exact { "exact" } else { "paper" };
        let repair = if central { "central" } else { "distributed" };
        let link = |parity: u32, repair_at: u32| {
            format!("#/lifetime?data={data}&parity={parity}&repair_at={repair_at}&on={on}h&keep={keep}&repair={repair}&chain={chain}")
        };
        let results = run(&link(parity, 1));
        let lifetime = number(&results, "lifetime_hours");
        prop_assert!(number(&run(&link(parity + 1, 1)), "lifetime_hours") > lifetime);
        prop_assert!(number(&run(&link(parity, 2)), "lifetime_hours") < lifetime);
        for count in results["fragments"].as_array().unwrap() {
            assert_close(number(count, "at_least") + number(count, "fewer"), 1.0, 1e-12);
        }
        prop_assert!(number(&results, "transfers_per_year") >= f64::from(data) * number(&results, "repairs_per_year") * 0.999_999);
    }
}

#[test]
fn the_share_above_the_threshold_is_that_of_so_many_fragments_or_more() {
    let results = run("#/lifetime?data=4&parity=4&repair_at=3");
    let shares = (5..=8).map(|count| number(&results, &format!("fragments.{count}.share")));
    assert_close(number(&results, "above_threshold"), shares.sum(), 1e-12);
}

#[test]
fn a_weibull_law_is_solved_as_its_fitted_phases_and_says_how_well_they_fit() {
    let results = run("#/lifetime?data=2&parity=2&on=Weibull:0.64:10.86 hours");
    assert!(
        results["link"]
            .as_str()
            .unwrap()
            .contains("on=weibull:0.64:10.86h")
    );
    assert!(number(&results, "on_fit.error") < 0.03);
    assert!(results["notes"].to_string().contains("percentage points"));
    let phases = results["on_fit"]["on"].as_str().unwrap();
    let fitted = run(&format!("#/lifetime?data=2&parity=2&on={phases}"));
    assert_close(
        number(&results, "lifetime_hours"),
        number(&fitted, "lifetime_hours"),
        1e-3,
    );
    assert_refused("#/lifetime?on=weibull:1.5:1h", &["on", "shape above 1"]);
    assert_refused("#/lifetime?on=weibull:0.5", &["on", "Weibull scale"]);
}

#[test]
fn the_chart_against_parity_starts_as_the_link_does() {
    let link = "#/lifetime?chain=exact&data=2&on=181h&download=1d&start=3";
    let (_, folder) = with_charts("start", "--text", &format!("{link}&parity=2"));
    let rows = chart_file(&folder, "1-lifetime-parity.csv");
    let row = rows
        .lines()
        .find(|row| row.starts_with("1 missing,3,"))
        .unwrap();
    let drawn: f64 = row.split(',').nth(2).unwrap().parse().unwrap();
    let own = run(&format!("{link}&parity=3"));
    assert_close(drawn, number(&own, "lifetime_hours"), 1e-9);
}
