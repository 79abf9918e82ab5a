//! A result says what kind it is wherever it is shown: in words, charts, sweeps, pins and JSON.

use crate::common::*;
use serde_json::json;

#[test]
fn the_papers_chain_gives_bounds_that_hold() {
    let link = "#/lifetime?pin=chain=exact";
    let results = run(link);
    let exact = &results["pins"][0];
    assert_eq!((1.0 / number(exact, "loss")).round(), 59.0);
    assert_eq!((1.0 / number(&results, "loss")).round(), 28.0);
    assert_eq!(results["kinds"]["loss"], "upper_bound");
    assert_eq!(results["kinds"]["lifetime_hours"], "lower_bound");
    assert_eq!(results["kinds"]["unavailability"], "approximation");
    assert!(exact.get("kinds").is_none());

    let (text, folder) = with_charts("paper", "--text", link);
    assert!(
        text.starts_with("At most 1 block in 27 is lost within a year."),
        "{text}"
    );
    assert!(text.contains("  at least 27.2 years ("), "{text}");
    let loss = chart_file(&folder, "1-lifetime-loss.csv");
    assert!(
        loss.contains("\"Option 1, at most\",") && loss.contains("\nOption 2,"),
        "{loss}"
    );
    assert!(chart_file(&folder, "1-lifetime-parity.svg").contains("Mean lifetime, at least"));
}

#[test]
fn a_pinned_bound_is_one_beside_an_exact_answer() {
    let (_, folder) = with_charts(
        "pinned-bound",
        "--text",
        "#/lifetime?chain=exact&pin=parity=3",
    );
    assert!(chart_file(&folder, "1-lifetime-loss.svg").contains("Option 2, at most"));
}

#[test]
fn plain_copies_are_exact_on_either_chain() {
    let results = run("#/lifetime?data=1&parity=3");
    assert!(results.get("kinds").is_none());
    assert!(
        results["summary"]
            .as_str()
            .unwrap()
            .contains("A block lives")
    );
}

#[test]
fn the_loss_of_a_collection_stays_a_bound_in_a_sweep() {
    let link = "#/design?chain=exact&on=9mo&keep=0&data_max=2&parity_max=4&amount=1TB&block=1GB&\
                sweep=horizon:1y|5y&plot=best.collection_loss";
    let (text, folder) = with_charts("collection", "--text", link);
    let sentence = text.lines().next().unwrap();
    assert!(
        sentence.starts_with("“Anything lost within the horizon” runs from at most 1 in"),
        "{sentence}"
    );
    assert_eq!(sentence.matches("at most").count(), 2, "{sentence}");
    assert!(chart_file(&folder, "1-design-sweep.svg").contains("horizon, at most"));
    let (table, _) = with_charts("collection", "--csv", link);
    assert!(table.contains("kinds.best.collection_loss"));
    assert_eq!(table.matches("upper_bound").count(), 2, "{table}");
}

#[test]
fn a_sweep_names_a_result_by_what_is_true_at_every_point() {
    let summary = |link: &str| run(link)["summary"].as_str().unwrap().to_string();
    let along_horizon = summary("#/disks?sweep=horizon:3mo..5y&plot=loss");
    assert!(
        along_horizon.starts_with("“Any loss in one group within the horizon”"),
        "{along_horizon}"
    );
    let along_parity = summary("#/disks?horizon=5y&sweep=parity:1..3&plot=loss");
    assert!(
        along_parity.starts_with("“Block lost within 5 years”"),
        "{along_parity}"
    );
}

#[test]
fn a_sweep_keeps_the_points_that_are_never_lost() {
    let link = "#/replenish?sweep=contacts:1..7";
    let (text, folder) = with_charts("never-lost", "--text", link);
    assert!(
        text.contains("from 28 steps at contacts=1 to never lost at contacts=3"),
        "{text}"
    );
    let chart = chart_file(&folder, "1-replenish-sweep.csv");
    assert_eq!(chart.matches(",infinite,").count(), 5, "{chart}");
    let last = &run(link)["sweep"][6];
    assert_eq!(
        (&last["exact_steps"], &last["kinds"]["exact_steps"]),
        (&json!(null), &json!("infinite"))
    );
}

#[test]
fn a_loss_that_a_simulation_did_not_see_is_not_called_0() {
    let link = "#/traffic?blocks=1000&simulate=1y";
    let results = run(link);
    assert_eq!(results["simulation"]["lost_blocks"], 0);
    assert_eq!(results["kinds"]["simulation.lost_blocks"], "not_seen");
    let (_, text, _) = churnlab(&["run", "--text", link], b"");
    assert!(
        text.contains("not seen (in 1 year; 95% interval 0 to 3.8)"),
        "{text}"
    );
}

#[test]
fn a_bound_is_rounded_outwards() {
    let link = "#/lifetime?parity=1&on=300h&horizon=1d";
    let one_in = 1.0 / number(&run(&format!("{link}&chain=exact")), "loss");
    assert!((7950.0..8000.0).contains(&one_in), "{one_in}");
    let summary = run(link)["summary"].to_string();
    assert!(summary.contains("At most 1 block in 7,900"), "{summary}");
}

#[test]
fn a_bound_near_one_claims_nothing() {
    let link = "#/lifetime?data=6&parity=1&horizon=10y&pin=parity=6";
    let (_, text, _) = churnlab(&["run", "--text", link], b"");
    assert!(
        text.starts_with("Up to nearly all blocks may be lost"),
        "{text}"
    );
    assert!(!text.contains("0.0 nines"), "{text}");
}

#[test]
fn a_bound_meets_a_requirement_only_from_its_own_side() {
    let met = |name: &str, range: &str| {
        let link = format!("#/lifetime?sweep=repair_at:1..2&by=parity:4..5&meet=loss:{range}");
        let (_, folder) = with_charts(name, "--text", &link);
        chart_file(&folder, "1-lifetime-sweep.csv")
            .matches(",yes,")
            .count()
    };
    assert_eq!(
        (met("meet-most", "..0.9"), met("meet-least", "1e-9..")),
        (4, 0)
    );
}

#[test]
fn no_more_can_be_lost_than_there_is() {
    let link = "#/system?layout=disk:6&fail=disk:3%&margin=50%";
    let (_, text, _) = churnlab(&["run", "--text", link], b"");
    let line = text
        .lines()
        .find(|line| line.contains("Lost when it happens"))
        .unwrap();
    assert!(line.ends_with("to 100\u{a0}TB)"), "{line}");
}
