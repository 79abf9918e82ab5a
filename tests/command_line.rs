//! The `churnlab` program.
#![cfg(not(target_arch = "wasm32"))]

mod common;
use common::*;
use std::io::Write;
use std::process::{Command, Stdio};

/// The exit status, standard output and standard error.
fn churnlab(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_churnlab"));
    let mut child =
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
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
    let (status, out, errors) = churnlab(&["run", "#/lifetime", "-"], b"\xEF\xBB\xBF#/lifetime?parity=2\r\n\r\n");
    assert_eq!((status, errors.as_str()), (0, ""));
    assert_eq!(out.lines().map(json).collect::<Vec<_>>(), [run("#/lifetime"), run("#/lifetime?parity=2")]);
}

#[test]
fn prints_a_table() {
    let (_, out, _) = churnlab(&["run", "--csv", "#/lifetime", "#/lifetime?parity=2"], b"");
    let mut table = csv::Reader::from_reader(out.as_bytes());
    let column = table.headers().unwrap().iter().position(|name| name == "lifetime_hours").unwrap();
    assert_close(table.records().nth(1).unwrap().unwrap()[column].parse().unwrap(), 634.525_884_55, 1e-9);
}

#[test]
fn a_bad_link_exits_with_2_after_the_good_ones() {
    let (status, out, errors) = churnlab(&["run", "#/lifetime?off=3", "#/lifetime"], b"");
    assert_eq!((status, out.lines().count()), (2, 1));
    assert!(errors.starts_with("churnlab: link 1: off is “3”: it needs a unit"), "{errors}");
}

#[test]
fn writes_charts_and_the_sensitivity() {
    let folder = concat!(env!("CARGO_TARGET_TMPDIR"), "/charts");
    let _ = std::fs::remove_dir_all(folder);
    let (_, out, _) = churnlab(&["run", "--charts", folder, "#/lifetime"], b"");
    let halved = number(&json(&out), "sensitivity.parity.halved");
    assert_close(halved, (0.036_049_060_995_3_f64 / 0.999_998_982_805).log10(), 1e-6);
    assert!(std::fs::read_to_string(format!("{folder}/1-lifetime-loss.svg")).unwrap().contains("Chance of loss"));
}

#[test]
fn the_documented_keys_are_the_declared_ones() {
    assert_eq!(churnlab(&["keys"], b"").1, include_str!("../docs/keys.md"), "run `churnlab keys > docs/keys.md`");
}
