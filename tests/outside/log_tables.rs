//! Workbooks and general tables, and the account of what is left out of them. LibreOffice wrote
//! the workbooks in `tables/`.

use crate::common::*;
use crate::logs::trace;
use serde_json::{Value, json};

/// Reads a text in which `@0` to `@9` stand for those hours of one day.
fn read(name: &str, text: &str, flags: &[&str]) -> Result<Value, String> {
    let fill =
        |text: String, hour| text.replace(&format!("@{hour}"), &format!("2026-01-05 0{hour}:00"));
    let path = format!("{}/table_{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, (0..10).fold(text.into(), fill)).unwrap();
    trace(&path, flags)
}

/// The nodes, and the hours online and offline.
fn totals(results: &Value) -> [f64; 3] {
    ["nodes", "online_hours", "offline_hours"].map(|key| (number(results, key) * 1e4).round() / 1e4)
}

fn doubts(results: &Value) -> &Value {
    &results["read"]["doubts"]
}

#[test]
fn the_samples_give_their_true_totals() {
    let truths: Value =
        serde_json::from_str(include_str!("../data/logs/traps/expected.json")).unwrap();
    for name in [
        "workbook_split_times.xlsx",
        "workbook_spaced_headings.xlsx",
        "workbook_extra_sheet.xlsx",
        "pasted_spaced_headings.tsv",
        "incident_windows.csv",
    ] {
        println!("{name}");
        let truth = &truths[name];
        let results = trace(&format!("traps/{name}"), &[]).unwrap();
        for key in ["nodes", "online_hours", "offline_hours", "departures"] {
            assert_close(number(&results, key), number(truth, key), 1e-4);
        }
        assert!(truth["may_ask"] == true || *doubts(&results) == json!([]));
    }
}

#[test]
fn a_stray_date_is_a_question() {
    let name = "traps/one_stray_date.csv";
    let question = trace(name, &[]).unwrap_err();
    assert!(question.contains("“13/03/2026 01:00”") && question.contains("--dates"));
    let results = trace(name, &["--dates", "month-first"]).unwrap();
    assert_eq!(*doubts(&results), json!(["line 21 was left out"]));
}

#[test]
fn hidden_and_unrelated_sheets_are_named_and_can_be_chosen() {
    let read = |flags| trace("tables/four_sheets.xlsx", flags);
    let found = read(&[]).unwrap();
    assert_eq!(totals(&found), [1.0, 32.0, 1.0]);
    assert_eq!(
        *doubts(&found),
        json!(["the sheets “Old” and “Stock” were left out"])
    );
    for (flags, expected) in [
        (&["--sheet", "log"], [1.0, 32.0, 1.0]),
        (&["--sheet", "4"], [1.0, 31.0, 2.0]),
        (&["--sheet", "Log+Old"], [2.0, 63.0, 3.0]),
    ] {
        let results = read(flags).unwrap();
        assert_eq!((totals(&results), doubts(&results)), (expected, &json!([])));
    }
    let question = read(&["--sheet", "Lag"]).unwrap_err();
    assert!(
        question.contains("“Notes”, “Stock”, “Log”, “Old”"),
        "{question}"
    );
}

#[test]
fn sheets_with_the_same_headings_are_doubted_unless_they_are_a_series() {
    let [months, planned] =
        ["months", "planned"].map(|name| trace(&format!("tables/{name}.xlsx"), &[]).unwrap());
    assert_eq!(
        (totals(&months), doubts(&months)),
        ([2.0, 63.0, 3.0], &json!([]))
    );
    assert_eq!(
        *doubts(&planned),
        json!(["the sheets “Log” and “Planned” were read as one log"])
    );
}

#[test]
fn split_times_serial_dates_and_spaced_headings_read_alike() {
    for text in [
        "host,start date,time,end date,time\na,2026-01-05,0:00,2026-01-05,6:00\na,2026-01-05,9:00,2026-01-06,3:00",
        "host,date,time,state\na,2026-01-05 00:00:00,0:00,up\na,2026-01-05 00:00:00,6:00,down\na,2026-01-05 00:00:00,9:00,up\na,2026-01-06 00:00:00,3:00,up",
        "host,up date,up time,down date,down time\na,2026-01-05,0:00,2026-01-05,6:00\na,2026-01-05,9:00,2026-01-06,3:00",
        "host,start,end\na,46027,46027.25\na,46027.375,46028.125",
        "host;start;end\na;46027;46027,25\na;46027,375;46028,125",
        "host,start date,start time,end date,end time\na,46027,0,46027,0.25\na,46027,0.375,46028,0.125",
        "host,date,time,ampm,state\na,2026-01-05,12:00,AM,up\na,2026-01-05,6:00,PM,down\na,2026-01-05,9:00,PM,up\na,2026-01-06,3:00,AM,up",
        "host,date,from,to\na,2026-01-05,0:00,6:00\na,2026-01-05,9:00,3:00",
        "host,start,duration (hh:mm),hours\na,@0,6:00,6\na,@9,18:00,18",
        "host,start,end,type\na,@0,@6,uptime\na,@6,@9,downtime\na,@9,2026-01-06 03:00,uptime",
        "Host name Start time End time\na @0 @6\na @9 2026-01-06 03:00",
        "Host  Session start  Session end\na @0 @6\na @9 2026-01-06 03:00",
        "Exported 2026-01-07,,\nhost,start,end\n# moved in 2026\na,@0,@6\na,@9,2026-01-06 03:00\n(2 rows)",
    ] {
        let results = read("alike", text, &[]).unwrap();
        assert_eq!(
            (totals(&results), doubts(&results)),
            ([1.0, 24.0, 3.0], &json!([])),
            "{text}"
        );
    }
}

#[test]
fn what_is_left_out_is_named_in_the_headline() {
    const ROWS: &str = "a,@0,@6\na,@7,@9";
    const RECORDS: &str =
        r#"{"host":"a","start":"@0","end":"@6"},{"host":"a","start":"@7","end":"@9"}"#;
    let lines = RECORDS.replace("},", "}\n");
    let early: String = (0..60)
        .map(|node| lines.replace("\"a\"", &format!("\"n{node}\"")) + "\n")
        .collect();
    for (text, clause) in [
        (
            format!("host,start,end\n{ROWS}\nb,@1,soon"),
            "line 4 was left out",
        ),
        (
            format!("host,start,end\n{ROWS}\n# b,@1,@2"),
            "line 4 was left out",
        ),
        (
            format!("b,@1,@2\nc,@1,@2\nhost,start,end\n{ROWS}"),
            "2 rows from line 1 on were left out",
        ),
        (
            format!("host,start,end\n{ROWS}\n\nhost,down_at,up_at\nb,@1,@9"),
            "a second table starts at line 5",
        ),
        (
            "host,start,end,ack\na,@0,@6,@1\na,@7,@9,@9".into(),
            "the column “ack” was left out",
        ),
        (
            "host,start,end,Typ\na,@0,@6,Betrieb\na,@6,@7,Ausfall\na,@7,@9,Betrieb".into(),
            "the column “Typ” was left out",
        ),
        (
            "host,start,end,code\na,@0,@5,200\na,@6,@7,503\na,@8,@9,200".into(),
            "the column “code” was left out",
        ),
        (
            "host,outage_start,hours,minutes\na,@0,1,30\na,@8,0,20".into(),
            "the column “minutes” was left out",
        ),
        (
            "host,start,end,tz\na,@0,@6,+09:00\nb,@1,@9,-08:00".into(),
            "the column “tz” was left out",
        ),
        (
            "host,down_at,up_at,false_alarm\na,@0,@1,no\na,@8,@9,yes".into(),
            "the column “false_alarm” was left out",
        ),
        (
            "host,down_at,up_at\na,@0,@1\na,@9,".into(),
            "an outage that has not ended counts for nothing",
        ),
        (
            "host,down_at,up_at\na,@0,@1\nb,@2,@3\n\"a, b\",@8,@9".into(),
            "the name “a, b” was read as one node",
        ),
        (
            "time,host,state,disk\n@0,a,up,ok\n@6,a,down,ok\n@7,a,up,failed".into(),
            "the column “disk” was left out",
        ),
        (
            format!(r#"{{"now":[{RECORDS}],"old":[{{"start":"@1"}}],"tags":["x"]}}"#),
            "the array “old” was left out",
        ),
        (
            format!("{lines}\n{{\"host\":\"b\",\"sta"),
            "line 3 was left out",
        ),
        (
            early + r#"{"host":"b","start":"@0","until":"@1"}"#,
            "the column “until” was left out",
        ),
    ] {
        let results = read("doubted", &text, &[]).unwrap();
        assert_eq!(*doubts(&results), json!([clause]), "{text}");
    }
}

#[test]
fn choosing_the_columns_settles_the_doubt_and_joins_them() {
    let text = "host,uhr,tag,lage,ack\na,0:00,2026-01-05,up,@3\na,6:00,2026-01-05,down,@3\na,7:00,2026-01-05,up,@8";
    let results = read("chosen", text, &["--time-column", "2+3"]).unwrap();
    assert_eq!(
        (totals(&results), doubts(&results)),
        ([1.0, 6.0, 1.0], &json!([]))
    );
}

#[test]
fn the_rows_add_up() {
    let text = "Report\nhost,start,end\n# a note\na,@0,@6\nb,@3,@1\n\na,@7,@9\nhost,start,end\nc,@0,@9\nTotal,,17";
    let read = &read("sum", text, &[]).unwrap()["read"];
    let groups = read["left_out"].as_array().unwrap();
    let counts: Vec<f64> = groups.iter().map(|group| number(group, "rows")).collect();
    assert_eq!(counts, [3.0, 1.0, 1.0, 1.0]);
    assert_eq!(
        (&read["all_rows"], &read["used_rows"]),
        (&json!(9), &json!(3))
    );
}

#[test]
fn the_sentence_starts_with_the_doubt() {
    let file = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/data/logs/traps/workbook_extra_sheet.xlsx"
    );
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_churnlab"));
    let output = command.args(["trace", file, "--text"]).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(
        text.contains("Check how the log was read: the sheet “Inventory” was left out."),
        "{text}"
    );
}
