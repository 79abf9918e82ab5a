//! `churnlab export`, read back as another solver would.

use crate::common::*;

/// The rows of a Matrix Market file, as a dense matrix.
fn matrix(link: &str, format: &str) -> Vec<Vec<f64>> {
    let text = churnlab(&["export", link, "--format", format], b"").1;
    let numbers = |line: &str| {
        line.split(' ')
            .map(|word| word.parse().unwrap())
            .collect::<Vec<f64>>()
    };
    let lines: Vec<Vec<f64>> = text
        .lines()
        .filter(|line| !line.starts_with('%'))
        .map(numbers)
        .collect();
    assert_eq!(lines[0][2] as usize, lines.len() - 1);
    let mut rows = vec![vec![0.0; lines[0][1] as usize]; lines[0][0] as usize];
    lines[1..]
        .iter()
        .for_each(|entry| rows[entry[0] as usize - 1][entry[1] as usize - 1] = entry[2]);
    rows
}

fn lifetime_by_plain_elimination(link: &str) -> f64 {
    let mut rows = matrix(link, "mtx");
    let start = matrix(link, "start");
    let size = rows.len() - 1;
    rows.iter_mut().for_each(|row| row[size] = -1.0);
    for pivot in 0..size {
        let pivot_row: Vec<f64> = rows[pivot]
            .iter()
            .map(|entry| entry / rows[pivot][pivot])
            .collect();
        for row in &mut rows {
            let factor = row[pivot];
            row.iter_mut()
                .zip(&pivot_row)
                .for_each(|(entry, other)| *entry -= factor * other);
        }
        rows[pivot] = pivot_row;
    }
    (0..size)
        .map(|state| start[0][state] * rows[state][size])
        .sum()
}

#[test]
fn exported_chains_give_the_reference_lifetimes() {
    for (link, lifetime) in [
        ("#/lifetime?parity=2&repair_at=2", 37.879_836_168_2),
        (
            "#/lifetime?data=3&parity=3&repair_at=2&chain=exact",
            2_303.537_801_29,
        ),
    ] {
        assert_close(lifetime_by_plain_elimination(link), lifetime, 1e-9);
    }
}

#[test]
fn exports_a_prism_model() {
    let (_, out, _) = churnlab(
        &["export", "#/disks?data=1&parity=1&afr=87.6&rebuild=2h"],
        b"",
    );
    assert!(
        out.contains("[] s=0 -> 2e-2 : (s'=1);\n  [] s=1 -> 5e-1 : (s'=0) + 1e-2 : (s'=2);"),
        "{out}"
    );
    assert_eq!(churnlab(&["export", "#/traffic"], b"").0, 2);
}

#[test]
fn exports_storms_explicit_format() {
    let link = "#/disks?data=1&parity=1&afr=87.6&rebuild=2h";
    let (_, out, _) = churnlab(&["export", link, "--format", "drn"], b"");
    let expected = [
        "@nr_states",
        "3",
        "@nr_choices",
        "3",
        "@model",
        "state 0 !2e-2 [1] init",
        "\taction 0 [0]",
        "\t\t1 : 2e-2",
    ];
    assert!(out.contains(&expected.join("\n")), "{out}");
}

#[test]
fn a_header_names_the_horizon_and_what_storm_needs() {
    let export = |format| churnlab(&["export", "#/disks?horizon=2d", "--format", format], b"").1;
    for format in ["prism", "storm", "drn"] {
        assert!(
            export(format).contains("P=? [ F<=48 \"lost\" ]"),
            "{format}"
        );
    }
    assert!(export("prism").contains("// Storm needs -pc"));
    assert!(export("storm").contains("  <> s=0 ->") && !export("storm").contains("[] s="));
}

/// The chance of loss by a time in a file of Storm's explicit format, from small steps doubled up.
fn loss_by_squaring(text: &str, hours: f64) -> f64 {
    let states: Vec<&str> = text.split("\nstate ").skip(1).collect();
    let size = states.len();
    let step = hours / 2_f64.powi(30);
    let mut chances = vec![vec![0.0; size]; size];
    for (from, state) in states.iter().enumerate() {
        chances[from][from] = 1.0;
        for (to, rate) in state
            .lines()
            .filter_map(|line| line.trim().split_once(" : "))
        {
            let chance = step * rate.parse::<f64>().unwrap();
            chances[from][to.parse::<usize>().unwrap()] += chance;
            chances[from][from] -= chance;
        }
    }
    for _ in 0..30 {
        let entry = |from: usize, to: usize| -> f64 {
            (0..size)
                .map(|via| chances[from][via] * chances[via][to])
                .sum()
        };
        chances = (0..size)
            .map(|from| (0..size).map(|to| entry(from, to)).collect())
            .collect();
    }
    let labelled = |label| {
        states
            .iter()
            .position(|state| state.contains(label))
            .unwrap()
    };
    chances[labelled(" init")][labelled(" lost")]
}

#[test]
fn the_entry_state_keeps_the_loss_by_short_horizons() {
    for (keys, hours) in [
        ("data=2&parity=2&start=2", 1.0 / 60.0),
        ("data=1&parity=5", 1.0 / 60.0),
        ("data=2&parity=2&chain=exact", 24.0),
    ] {
        let link = format!("#/lifetime?{keys}&horizon={hours}h");
        let text = churnlab(&["export", &link, "--format", "drn"], b"").1;
        assert_close(
            loss_by_squaring(&text, hours),
            number(&run(&link), "loss"),
            2e-4,
        );
    }
}
