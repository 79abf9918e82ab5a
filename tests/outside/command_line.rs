//! The `churnlab` program.

use crate::common::*;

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
fn inputs_and_bad_links_leave_the_columns_of_results_where_they_are() {
    let good = ["#/disks", "#/disks?sweep=parity:1..2"];
    let (_, plain, _) = churnlab(&[&["run", "--csv"], &good[..]].concat(), b"");
    let more = [&["run", "--csv", "--inputs", "#/disks?parity=x"], &good[..]].concat();
    let (status, out, _) = churnlab(&more, b"");
    assert_eq!(status, 2);
    assert!(out.starts_with(plain.lines().next().unwrap()));
    let mut table = csv::Reader::from_reader(out.as_bytes());
    let header = table.headers().unwrap().clone();
    let rows: Vec<_> = table.records().map(Result::unwrap).collect();
    let column = |name| {
        let place = header.iter().position(|own| own == name).unwrap();
        Vec::from_iter(rows.iter().map(|row| &row[place]))
    };
    assert_eq!(column("input.parity"), ["", "3", "1", "2"]);
    assert_eq!(column("link")[0], "#/disks?parity=x");
    assert!(column("error")[0].contains("parity is “x”") && column("error")[1].is_empty());
}

#[test]
fn options_get_rows_if_asked_and_a_warning_if_not() {
    let link = "#/disks?name=Now&option=name=Wide;parity=5";
    let (_, plain, warning) = churnlab(&["run", "--csv", link], b"");
    assert!(plain.lines().count() == 2 && warning.contains("--each-option"));
    let (_, out, warning) = churnlab(&["run", "--csv", "--each-option", link], b"");
    assert!(out.starts_with(&plain) && warning.is_empty(), "{out}");
    assert!(out.lines().nth(2).unwrap().contains("Wide"));
}

#[test]
fn the_manuals_python_recipe_runs() {
    let manual = include_str!("../../docs/links.md");
    let recipe = manual.split("```python").nth(1).unwrap();
    let recipe = recipe.split("```").next().unwrap();
    let folder = std::path::Path::new(env!("CARGO_BIN_EXE_churnlab")).parent();
    let path = std::env::var_os("PATH").unwrap();
    let path = folder
        .map(Into::into)
        .into_iter()
        .chain(std::env::split_paths(&path));
    let output = std::process::Command::new("python3")
        .args(["-c", recipe])
        .env("PATH", std::env::join_paths(path).unwrap())
        .output()
        .unwrap();
    let out = String::from_utf8(output.stdout).unwrap();
    let loss = |line: &str| line.split_once(' ').unwrap().1.parse().unwrap();
    let losses: Vec<f64> = out.lines().map(loss).collect();
    assert!(
        losses.len() == 3 && losses[0] > losses[1] && losses[1] > losses[2],
        "{out}"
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
        include_str!("../../docs/keys.md"),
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
    assert_eq!(
        number(&shared, "unavailability"),
        number(&results, "unavailability")
    );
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

#[test]
fn a_sweep_is_a_row_a_point_and_a_chart() {
    let link = "#/replenish?runs=200&sweep=peers:4..6&plot=simulation.mean_steps";
    let (out, folder) = with_charts("sweep", "--csv", link);
    let firsts: Vec<&str> = out
        .lines()
        .map(|row| row.split(',').next().unwrap())
        .collect();
    assert_eq!(firsts, ["peers", "4", "5", "6"]);

    let chart = chart_file(&folder, "1-replenish-sweep.csv");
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
    let link = "#/availability?stay_on=0.5&stay_off=0.5&sweep=parity:0..2&by=data:1..2&\
                meet=unavailability:..0.4,mean_fragments:..1.6";
    let (_, folder) = with_charts("map", "--text", link);
    let chart = chart_file(&folder, "1-availability-sweep.csv");
    let shaded: Vec<&str> = chart
        .lines()
        .filter(|row| row.contains(",yes"))
        .map(|row| &row[..3])
        .collect();
    // 2+2 is readable often enough, but has two fragments online on average.
    assert_eq!(shaded, ["1,1", "2,1"]);
}

#[test]
fn text_gives_each_pin_with_what_differs() {
    let (_, text, _) = churnlab(&["run", "--text", "#/disks?parity=1&pin=parity=2"], b"");
    let pinned = run("#/disks?parity=2");
    let line = format!(
        "Option 2 (parity=2): {}",
        pinned["summary"].as_str().unwrap()
    );
    assert!(text.contains(&line), "{text}");
    assert_eq!(text.matches("Storage overhead").count(), 2);
}
