//! The `churnlab` program in pipes, scripts and terminals.

use crate::common::*;
use serde_json::Value;
use std::io::{self, BufRead, BufReader, Write};
use std::process::{Command, Stdio};

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_churnlab"));
    command
        .args(arguments)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    command
}

/// A pipe that nobody reads any more.
fn closed() -> io::PipeWriter {
    io::pipe().unwrap().1
}

#[test]
fn an_empty_link_is_an_error() {
    for arguments in [["run", ""], ["run", " "], ["export", ""]] {
        let (status, out, errors) = churnlab(&arguments, b"");
        assert_eq!((status, out.as_str()), (2, ""));
        assert!(errors.contains("The link is empty"), "{errors}");
    }
}

#[test]
fn closed_outputs_leave_the_exit_status_as_it_was() {
    let log = "tests/data/stored-links.txt";
    for (arguments, expected) in [
        (&["run", "#/disks"][..], 0),
        (&["run", "#/disks?data=0", "#/disks"], 2),
        (&["run", "--csv", "#/disks", "#/disks?data=0"], 2),
        (&["run", "--csv", "#/disks?sweep=data:0|1"], 0),
        (&["trace", log], 2),
        (&["completions", "bash"], 0),
    ] {
        let without_errors = command(arguments).stderr(closed()).status().unwrap();
        let without_output = command(arguments).stdout(closed()).status().unwrap();
        let codes = [without_errors.code(), without_output.code()];
        assert_eq!(codes, [Some(expected); 2], "{arguments:?}");
    }
}

#[test]
fn a_chart_that_cannot_be_written_is_named() {
    let (status, _, errors) = churnlab(&["run", "--charts", "Cargo.toml/charts", "#/disks"], b"");
    assert!(
        status == 1 && errors.contains("could not write Cargo.toml/charts"),
        "{errors}"
    );

    let folder = concat!(env!("CARGO_TARGET_TMPDIR"), "/blocked");
    std::fs::create_dir_all(format!("{folder}/1-lifetime-loss.csv")).unwrap();
    let (status, _, errors) = churnlab(&["run", "--charts", folder, "#/lifetime"], b"");
    assert!(
        status == 1 && errors.contains("1-lifetime-loss.csv"),
        "{errors}"
    );
}

#[test]
fn each_line_is_answered_while_the_input_stays_open() {
    let mut command = command(&["run", "--json-errors", "-"]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let mut ask = |link: &str| -> Value {
        writeln!(input, "{link}").unwrap();
        serde_json::from_str(&lines.next().unwrap().unwrap()).unwrap()
    };
    assert_eq!(ask("#/disks?parity=2"), run("#/disks?parity=2"));
    assert!(
        ask("#/disks?data=0")["error"]
            .to_string()
            .contains("data is")
    );
    assert_eq!(ask("#/disks"), run("#/disks"));
    drop(input);
    assert_eq!(child.wait().unwrap().code(), Some(2));
}

#[test]
fn lines_may_be_in_utf_16_with_no_end_to_the_last() {
    let text = "\u{FEFF}#/disks?parity=2\r\n#/disks";
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let expected = format!("{}\n{}\n", run("#/disks?parity=2"), run("#/disks"));
    assert_eq!(churnlab(&["run", "-"], &bytes).1, expected);
}

#[test]
fn the_replay_and_the_model_share_a_notation() {
    // The replay is unreadable some thousandths of the time, and the model some billionths.
    let (_, out, _) = churnlab(&["run", "--text", "#/availability?trace=shared"], b"");
    for label in ["Unreadable in the replay", "Share of time unreadable"] {
        let line = out.lines().find(|line| line.contains(label)).unwrap();
        assert!(line.contains("10⁻") && !line.contains("% to"), "{line}");
    }
}

#[test]
fn text_has_the_sentence_the_figures_and_the_notes() {
    let link = "#/lifetime?chain=exact&upload=1min&sweep=parity:2|3";
    let (status, out, _) = churnlab(&["run", "--text", link], b"");
    let results = run(link);
    assert!(
        status == 0 && out.starts_with(results["summary"].as_str().unwrap()),
        "{out}"
    );
    let has_line = |words: [&str; 2]| {
        out.lines()
            .any(|line| words.iter().all(|word| line.contains(word)))
    };
    assert!(has_line(["Mean lifetime", "58.6 years"]), "{out}");
    assert!(has_line(["parity=2:", "34.6 days"]), "{out}");
    assert!(has_line(["Note: ", "upload"]), "{out}");
}

#[test]
fn a_log_cannot_send_escape_codes_to_the_terminal() {
    // The reader drops colours, but not this code, which sets the window's title.
    let log = b"node,start,end\na,0,1\na,\x1b]0;x,7\na,4,6\nb,1,3\nb,4,5\n";
    let (status, out, _) = churnlab(&["trace", "-", "--unit", "h", "--text"], log);
    assert!(
        status == 0 && out.contains("]0;x") && !out.contains('\x1b'),
        "{out}"
    );
}

#[test]
fn bash_completes_a_flag() {
    let script = churnlab(&["completions", "bash"], b"").1;
    let typed = "COMP_WORDS=(churnlab run --te); COMP_CWORD=2; _churnlab churnlab --te run";
    let script = format!("{script}\n{typed}; echo ${{COMPREPLY[@]}}");
    let output = Command::new("bash").args(["-c", &script]).output().unwrap();
    assert_eq!(output.stdout, b"--text\n");
}
