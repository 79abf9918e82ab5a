//! The `churnlab` program.
#![cfg(not(target_arch = "wasm32"))]

mod common;
use common::*;
use std::io::Write;
use std::process::{Command, Stdio};

/// The exit status, standard output and standard error.
fn churnlab(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_churnlab"));
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn prints_one_object_a_link() {
    let (status, out, errors) = churnlab(
        &["run", "#/lifetime", "-"],
        b"\xEF\xBB\xBF#/lifetime?parity=2\r\n\r\n",
    );
    assert_eq!((status, errors.as_str()), (0, ""));
    assert_eq!(
        out.lines().map(json).collect::<Vec<_>>(),
        [run("#/lifetime"), run("#/lifetime?parity=2")]
    );
}

#[test]
fn prints_a_table() {
    let (_, out, _) = churnlab(&["run", "--csv", "#/lifetime", "#/lifetime?parity=2"], b"");
    let mut table = csv::Reader::from_reader(out.as_bytes());
    let column = table
        .headers()
        .unwrap()
        .iter()
        .position(|name| name == "lifetime_hours")
        .unwrap();
    assert_close(
        table.records().nth(1).unwrap().unwrap()[column]
            .parse()
            .unwrap(),
        634.525_884_55,
        1e-9,
    );
}

#[test]
fn a_bad_link_exits_with_2_after_the_good_ones() {
    let (status, out, errors) = churnlab(&["run", "#/lifetime?off=3", "#/lifetime"], b"");
    assert_eq!((status, out.lines().count()), (2, 1));
    assert!(
        errors.starts_with("churnlab: link 1: off is “3”: it needs a unit"),
        "{errors}"
    );
}

#[test]
fn writes_charts_and_the_sensitivity() {
    let folder = concat!(env!("CARGO_TARGET_TMPDIR"), "/charts");
    let _ = std::fs::remove_dir_all(folder);
    let (_, out, _) = churnlab(&["run", "--charts", folder, "#/lifetime"], b"");
    let halved = number(&json(&out), "sensitivity.parity.halved");
    assert_close(
        halved,
        (0.036_049_060_995_3_f64 / 0.999_998_982_805).log10(),
        1e-6,
    );
    assert!(
        std::fs::read_to_string(format!("{folder}/1-lifetime-loss.svg"))
            .unwrap()
            .contains("Chance of loss")
    );
}

#[test]
fn the_documented_keys_are_the_declared_ones() {
    assert_eq!(
        churnlab(&["keys"], b"").1,
        include_str!("../docs/keys.md"),
        "run `churnlab keys > docs/keys.md`"
    );
}

const LOG: &[u8] = b"node,start,end\na,0,1.5\nb,1,5\nb,oops,7\na,4,6\n";

#[test]
fn a_trace_question_names_the_flag_that_answers_it() {
    let (status, _, errors) = churnlab(&["trace", "-"], LOG);
    assert!(
        status == 2 && errors.contains("What is their unit? Say so with --unit"),
        "{errors}"
    );

    let (status, out, errors) = churnlab(&["trace", "-", "--unit", "h"], LOG);
    let results = json(&out);
    assert!(status == 0 && errors.contains("line 4"), "{errors}");
    assert_eq!(
        ["nodes", "mean_on_hours", "mean_off_hours"].map(|key| number(&results, key)),
        [2.0, 2.5, 2.5]
    );
    // Node b is first seen after an hour, and a's last session reaches the end.
    let totals = [
        "online_hours",
        "offline_hours",
        "unobserved_hours",
        "departures",
    ];
    assert_eq!(
        totals.map(|key| number(&results, key)),
        [7.5, 3.5, 1.0, 2.0]
    );
    // Probed every 30 minutes, a is 111000001111 and b is 1111111100.
    assert_eq!(
        [number(&results, "stay_on"), number(&results, "stay_off")],
        [12.0 / 14.0, 5.0 / 6.0]
    );

    let shared = run(results["link"].as_str().unwrap());
    assert_eq!(shared["unavailability"], results["unavailability"]);
    assert!(
        shared["notes"][0]
            .as_str()
            .unwrap()
            .contains("the file is not in it")
    );
}

#[test]
fn per_peer_estimates_keep_names_as_text() {
    let (_, out, _) = churnlab(
        &["trace", "-", "--per-peer"],
        b"=1+1 1111001110001111\nsteady 1111",
    );
    assert_eq!(out, "node,stay_on,stay_off\n'=1+1,0.8,0.6\nsteady,1,\n");
}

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
fn a_sweep_is_a_row_a_point_and_a_chart() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("sweep");
    let link = "#/replenish?runs=200&sweep=peers:4..6&plot=simulation.mean_steps";
    let (status, out, _) = churnlab(
        &["run", "--csv", "--charts", folder.to_str().unwrap(), link],
        b"",
    );
    let firsts: Vec<&str> = out
        .lines()
        .map(|row| row.split(',').next().unwrap())
        .collect();
    assert_eq!((status, firsts), (0, vec!["peers", "4", "5", "6"]));

    let chart = std::fs::read_to_string(folder.join("1-replenish-sweep.csv")).unwrap();
    let last: Vec<f64> = chart
        .lines()
        .last()
        .unwrap()
        .split(',')
        .filter_map(|cell| cell.parse().ok())
        .collect();
    let alone = run("#/replenish?runs=200&peers=6");
    let mean = number(&alone, "simulation.mean_steps");
    let margin = number(&alone, "simulation.mean_steps_margin");
    assert_eq!(last, [6.0, mean, mean - margin, mean + margin]);
}

#[test]
fn a_map_shades_the_cells_that_meet_every_bound() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("map");
    let link = "#/availability?stay_on=0.5&stay_off=0.5&sweep=parity:0..2&by=data:1..2&\
                meet=unavailability:..0.4,mean_fragments:..1.6";
    churnlab(&["run", "--charts", folder.to_str().unwrap(), link], b"");
    let chart = std::fs::read_to_string(folder.join("1-availability-sweep.csv")).unwrap();
    let shaded: Vec<&str> = chart
        .lines()
        .filter(|row| row.contains(",yes"))
        .map(|row| &row[..3])
        .collect();
    // 2+2 is readable often enough, but has two fragments online on average.
    assert_eq!(shaded, ["1,1", "2,1"]);
}
