//! The availability page, through links.

use crate::common::*;

#[test]
fn permanent_churn_leaves_nothing_in_the_long_run() {
    let results = run("#/availability?stay_off=1&data=20&parity=0&at=10");
    assert_eq!(
        [
            number(&results, "unavailability"),
            number(&results, "max_data")
        ],
        [1.0, 0.0]
    );
    assert_close(
        number(&results, "unavailability_at"),
        1.0 - 0.995_f64.powi(200),
        1e-12,
    );
}

#[test]
fn peers_that_always_flip_are_all_offline_half_the_time() {
    assert_eq!(
        number(
            &run("#/availability?stay_on=0&stay_off=0"),
            "unavailability"
        ),
        0.5
    );
}

#[test]
fn a_sample_is_labelled_and_has_its_weibull_mean() {
    let results = run("#/availability?trace=overnet&interval=20min");
    // 2.04 × Γ(1 + 1/0.85).
    assert_close(number(&results, "mean_on_hours"), 2.2194, 0.02);
    assert!(results["notes"].to_string().contains("synthetic"));
    assert!(
        number(
            &run(results["lifetime"].as_str().unwrap()),
            "lifetime_hours"
        ) > 0.0
    );
}
