//! Exercises, and `churnlab grade`.

use crate::common::*;
use std::collections::BTreeMap;

const START: &str = "#/lifetime?v=1&chain=exact&data=4";
const TASK: &str = "free=parity,repair_at&goal=loss:..0.001,storage_overhead:..1.5";

type Row = BTreeMap<String, String>;

fn grade(exercise: &str, hand_ins: &[u8]) -> (Vec<String>, Vec<Row>) {
    let (status, out, errors) = churnlab(&["grade", exercise, "-"], hand_ins);
    assert_eq!(status, 0, "{errors}");
    let mut table = csv::Reader::from_reader(out.as_bytes());
    let header = table.headers().unwrap().iter().map(String::from).collect();
    (header, table.deserialize().map(Result::unwrap).collect())
}

fn rows(hand_ins: &str) -> Vec<Row> {
    let hand_ins = hand_ins.replace("START", START).replace("TASK", TASK);
    grade(&format!("{START}&{TASK}"), hand_ins.as_bytes()).1
}

#[test]
fn every_design_is_marked_as_its_own_link_answers() {
    let designs = (1..=7).flat_map(|parity| (1..=parity).map(move |repair_at| (parity, repair_at)));
    let links: Vec<String> = designs
        .map(|(parity, repair_at)| format!("{START}&parity={parity}&repair_at={repair_at}"))
        .collect();
    let (header, rows) = grade(&format!("{START}&{TASK}"), links.join("\n").as_bytes());
    assert_eq!(
        header[..6],
        [
            "name",
            "verdict",
            "parity",
            "repair_at",
            "loss",
            "storage_overhead"
        ]
    );
    assert_eq!(rows.len(), links.len());
    let mut met = Vec::new();
    for (link, row) in links.iter().zip(&rows) {
        let results = run(&format!("{link}&{TASK}"));
        assert_close(
            row["loss"].parse().unwrap(),
            number(&results, "loss"),
            1e-12,
        );
        let is_met =
            number(&results, "loss") <= 0.001 && number(&results, "storage_overhead") <= 1.5;
        assert_eq!(results["goal_met"], is_met);
        assert_eq!(row["verdict"], if is_met { "met" } else { "missed" });
        met.extend(is_met.then(|| format!("{} {}", row["parity"], row["repair_at"])));
    }
    assert_eq!(met, ["5 1", "6 1", "6 2"]);
}

#[test]
fn only_the_teachers_link_says_what_is_free_and_what_the_goal_is() {
    for (link, verdict, remark) in [
        (
            "START&TASK&parity=6&horizon=365d&download=88000ms",
            "met",
            "",
        ),
        (
            "START&TASK&parity=6&sweep=keep:0.1|0.9&pin=data=1&show=loss",
            "met",
            "",
        ),
        (
            "START&parity=2&free=parity&goal=loss:..1",
            "missed",
            "another goal",
        ),
        (
            "START&TASK&parity=6&keep=0.9",
            "altered",
            "keep is “0.9”, and the exercise has “0.8”",
        ),
        (
            "START&parity=4&horizon=1h&free=parity,horizon",
            "altered",
            "horizon",
        ),
        ("START&TASK&parity=6&seed=2", "altered", "seed"),
        ("#/lifetime?TASK&parity=6", "altered", "chain"),
        (
            "#/lifetime?v=1&parity=6",
            "altered",
            "may only have been cut off",
        ),
        ("START&TASK&parity=six", "invalid", "parity is “six”"),
        ("START&TASK&parity=2&repair_at=3", "invalid", "repair_at"),
        ("START&TASK&parity=250", "invalid", "limit"),
        ("START&parity=6&goa", "invalid", "cut off"),
        ("#/disks?parity=6", "invalid", "#/disks"),
        ("https://example.org/lab/", "invalid", "no link"),
        ("I was ill", "invalid", "no page"),
    ] {
        let row = rows(link).remove(0);
        assert_eq!(row["verdict"], verdict, "{link}: {row:?}");
        assert!(row["remark"].contains(remark), "{link}: {row:?}");
        assert_eq!(
            row["remark"].is_empty(),
            remark.is_empty(),
            "{link}: {row:?}"
        );
    }
}

#[test]
fn students_words_stay_text() {
    let why = "why=%3DHYPERLINK(%22x%22),%0Aand%20%1B[2Jmore";
    let row = rows(&format!("START&student=%40Zo%C3%AB&{why}")).remove(0);
    assert_eq!(row["name"], "'@Zoë");
    assert_eq!(row["explanation"], "'=HYPERLINK(\"x\"), and  [2Jmore");
    let row = rows("name,link\n+A,START&student=B&parity=-cmd").remove(0);
    assert_eq!([&row["name"], &row["parity"]], ["'+A", "'-cmd"]);
    assert!(row["remark"].contains("signed “B”"));
}

#[test]
fn a_table_is_read_as_a_spreadsheet_saves_it() {
    let text = format!("Name\tLink\r\nZoë\t{START}&parity=6\r\n");
    let wide = format!("\u{feff}{text}");
    let wide: Vec<u8> = wide.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let narrow: Vec<u8> = text.chars().map(|letter| letter as u8).collect();
    for bytes in [wide, narrow, text.into_bytes()] {
        let row = grade(&format!("{START}&{TASK}"), &bytes).1.remove(0);
        assert_eq!([&row["name"], &row["verdict"]], ["Zoë", "met"]);
    }
}

#[test]
fn a_simulated_result_is_marked_with_its_uncertainty() {
    let values = "#/replenish?runs=400";
    let steps = number(&run(values), "simulation.mean_steps");
    let exercise = format!(
        "{values}&free=peers&goal=simulation.mean_steps:{}..",
        steps * 0.999
    );
    let row = grade(&exercise, values.as_bytes()).1.remove(0);
    assert_eq!(row["verdict"], "met");
    assert!(
        row["remark"].contains("another seed") && row["remark"].contains("95%"),
        "{row:?}"
    );
}

#[test]
fn a_free_key_that_is_also_a_result_has_a_column_of_its_own() {
    let exercise = "#/system?fail=disk:2%25&margin=50%25&free=groups&goal=groups:5..,groups:..20";
    let (header, rows) = grade(exercise, b"#/system?fail=disk:2%25&margin=50%25&groups=7");
    assert_eq!(header[2..5], ["input.groups", "groups", "explanation"]);
    assert_eq!(rows[0]["verdict"], "met");
}

#[test]
fn an_exercise_that_cannot_be_marked_is_refused() {
    for (exercise, hand_ins, phrase) in [
        ("#/disks?free=parity", "#/disks", "no goal"),
        (
            "#/disks?goal=loss:..1&student=A",
            "#/disks",
            "a student’s hand-in",
        ),
        (
            "#/disks?free=parity&goal=los:..1",
            "#/disks",
            "no number “los”",
        ),
        (
            "#/disks?free=parity&goal=loss",
            "#/disks",
            "a result and a range",
        ),
        (
            "#/disks?free=partiy&goal=loss:..1",
            "#/disks",
            "no key “partiy”",
        ),
        (
            "#/lifetime?free=seed&goal=loss:..1",
            "#/lifetime",
            "seed cannot be free",
        ),
        ("#/disks?free=parity&goal=loss:..1", "\n", "no hand-ins"),
    ] {
        let (status, out, errors) = churnlab(&["grade", exercise, "-"], hand_ins.as_bytes());
        assert_eq!((status, out.as_str()), (2, ""), "{exercise}");
        assert!(errors.contains(phrase), "{exercise}: {errors}");
    }
    assert_refused(
        "#/disks?goal=los:..1",
        &["no number “los”", "collection_loss"],
    );
    assert_refused("#/disks?pin=goal=loss:..1", &["whole link"]);
    assert_refused(
        &format!("#/disks?ask={}", "a".repeat(1001)),
        &["question", "1000"],
    );
}

#[test]
fn the_longest_texts_fit_in_a_link_and_change_no_result() {
    let [title, ask, student, why] =
        [100, 1000, 60, 400].map(|length| "%F0%9F%98%80".repeat(length));
    let words = format!("title={title}&ask={ask}&student={student}&why={why}");
    let results = run(&format!("{START}&{TASK}&{words}"));
    assert_eq!(results["loss"], run(START)["loss"]);
    assert_eq!(run(results["link"].as_str().unwrap()), results);
}
