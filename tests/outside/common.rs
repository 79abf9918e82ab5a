//! Helpers for tests that put links to the public API.

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};

#[track_caller]
pub fn run(link: &str) -> Value {
    churnlab::run(link).unwrap_or_else(|error| panic!("{link}: {error}"))
}

/// The number at a dotted key.
#[track_caller]
pub fn number(results: &Value, key: &str) -> f64 {
    let found = results
        .pointer(&format!("/{}", key.replace('.', "/")))
        .and_then(Value::as_f64);
    found.unwrap_or_else(|| panic!("no number at {key} in {results}"))
}

#[track_caller]
pub fn assert_close(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance * expected.abs(),
        "{actual:e} is not within {tolerance:e} of {expected:e}"
    );
}

/// Fails unless the link is refused with a message that holds every phrase.
#[track_caller]
pub fn assert_refused(link: &str, phrases: &[&str]) {
    let message = churnlab::run(link).expect_err(link).to_string();
    assert!(
        phrases.iter().all(|phrase| message.contains(phrase)),
        "{link}: {message}"
    );
}

/// The exit status, standard output and standard error.
pub fn churnlab(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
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
