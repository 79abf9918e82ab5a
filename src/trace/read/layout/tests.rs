use crate::trace::log::{Doubt, File, Options, Role, Setting};
use crate::trace::read::samples::{read_text, totals};
use crate::trace::read::{read, read_one};

/// Fills `@0` to `@9` with that hour of one day.
fn dated(text: &str) -> String {
    let fill =
        |text: String, hour| text.replace(&format!("@{hour}"), &format!("2026-01-05 0{hour}:00"));
    (0..10).fold(text.into(), fill)
}

#[track_caller]
fn assert_sure(text: &str, expected: [f64; 5]) {
    let (trace, understood) = read_text(&dated(text));
    assert_eq!(totals(&trace), expected, "{text}\n{understood:?}");
    assert_eq!(
        (understood.skipped, understood.doubts),
        (0, vec![]),
        "{text}"
    );
}

fn doubts(text: &str) -> Vec<Doubt> {
    read_text(&dated(text)).1.doubts
}

fn asked(text: &str) -> Option<Setting> {
    read_one(dated(text).as_bytes(), &Options::default())
        .unwrap_err()
        .setting
}

#[test]
fn outages_are_known_by_their_columns() {
    for text in [
        "host,failed_at,restored_at\na,@0,@1\na,@7,@9",
        "host,up_at,down_at\na,@1,@0\na,@9,@7",
        "Monitor,DownTime,UpTime\na,@0,@1\na,@7,@9",
        "host,start,end,downtime_min\na,@0,@1,60\na,@7,@9,120",
        "host,start,downtime\na,@0,1h\na,@7,2:00:00",
        "id,host,created_at,resolved_at\n1,a,@0,@1\n2,a,@7,@9",
        "host,start,end,status\na,@0,@1,resolved\na,@7,@9,resolved",
        "host,date,outage_start,outage_end\na,2026-01-05,0:00,1:00\na,2026-01-05,7:00,9:00",
        "host,start,downtime\na,@0,１h\na,@7,2\u{a0}h",
        "outage_start,minutes\n@0,60\n@7,120",
    ] {
        assert_sure(text, [1.0, 6.0, 3.0, 0.0, 2.0]);
    }
}

#[test]
fn one_history_reads_alike_in_every_layout() {
    for text in [
        "host,up_at,down_at\na,@0,@6\na,@7,@9",
        "start,end\n@0,@6\n@7,@9",
        "@0,@6\n@7,@9",
        "peer,connected,duration\na,@0,PT6H\na,@7,1h 60m",
        "peer,first_seen,last_seen\na,@0,@6\na,@7,@9",
        "time,host,failure\n@0,a,false\n@6,a,true\n@7,a,false\n@9,a,false",
        "id,time,state\n1,@0,up\n2,@6,down\n3,@7,up\n4,@7,up\n5,@9,degraded",
        "id,name,time,state\n1,a,@0,up\n2,a,@6,down\n3,a,@7,up\n4,a,@7,up\n5,a,@9,up",
        "date,time,url,status\n2026-01-05,00:00,a,200\n2026-01-05,06:00,a,503\n\
         2026-01-05,07:00,a,301\n2026-01-05,09:00,a,200",
        "time,host,failed\n@0,a,0E+00\n@6,a,1.00\n@7,a,0.0\n@9,a,0",
        "@0, success\n@6, failed\n@7, success\n@9, success",
    ] {
        assert_sure(text, [1.0, 8.0, 1.0, 0.0, 1.0]);
    }
}

#[test]
fn an_open_session_runs_to_the_end_unless_another_follows_it() {
    assert_sure(
        "node,start,end\na,@0,\nb,@0,@6\nb,@7,NULL\nc,@8,@9",
        [3.0, 18.0, 1.0, 8.0, 1.0],
    );
    let (_, understood) = read_text(&dated("node,start,end\na,@0,\na,@2,@6\na,@7,@9"));
    assert!(understood.reasons[0].reason.contains("no end"));
}

#[test]
fn namesakes_are_apart_but_a_node_that_moved_is_one() {
    assert_sure(
        "cluster,node,start,end\nx,a,@0,@9\ny,a,@0,@6\ny,a,@7,@9",
        [2.0, 17.0, 1.0, 0.0, 1.0],
    );
    assert_sure(
        "cluster,node,start,end\nx,a,@0,@9\ny,a,@0,@6\nY.,a,@7,@9",
        [2.0, 17.0, 1.0, 0.0, 1.0],
    );
    assert_sure(
        "rack,node,start,end\nx,a,@0,@6\ny,a,@7,@9",
        [1.0, 8.0, 1.0, 0.0, 1.0],
    );
}

#[test]
fn a_wide_table_has_a_node_in_each_column_and_blanks_are_unobserved() {
    assert_sure(
        "Time,a,b:9100\n@0,1,1\n@1,0,1\n@2,1,\n@3,1,null",
        [2.0, 5.0, 1.0, 2.0, 1.0],
    );
}

#[test]
fn a_wide_table_may_number_its_rows_or_remark_on_them() {
    for text in [
        "Time,a,b,c,Comment\n@0,1,1,1,\n@1,0,1,1,rebooted\n@2,1,1,1,\n@3,1,1,1,",
        "Time,Export,a,b,c\n@0,v2,1,1,1\n@1,v2,0,1,1\n@2,v2,1,1,1\n@3,v2,1,1,1",
        ",Time,a,b,c\n0,@0,1,1,1\n1,@1,0,1,1\n2,@2,1,1,1\n3,@3,1,1,1",
    ] {
        assert_sure(text, [3.0, 11.0, 1.0, 0.0, 1.0]);
    }
    // Here the text names the nodes, and the flags are three checks of each.
    let checks = "Time,box,dns,web,ssh\n@0,a,1,1,1\n@1,b,0,1,1\n@2,a,1,1,1\n@3,b,1,1,1\n@4,a,1,1,1";
    assert_eq!(asked(checks), Some(Setting::Column(Role::State)));
}

#[test]
fn weak_evidence_is_doubted() {
    let polarity = |outages, by_flag| [Doubt::GuessedPolarity { outages, by_flag }];
    assert_eq!(
        doubts("time,host,value\n@0,a,1\n@6,a,0\n@7,a,1"),
        polarity(false, true)
    );
    assert_eq!(
        doubts("host,start,end,severity\na,@0,@1,high\na,@7,@9,low"),
        polarity(true, false)
    );
    assert!(matches!(
        doubts("node,start,end\na,@0,@1\na,@8,@9")[..],
        [Doubt::MostlyOffline { .. }]
    ));
    let guessed = doubts("box,owner,time,state\na,x,@0,up\na,x,@6,down\na,x,@7,up");
    assert!(matches!(guessed[..], [Doubt::GuessedNode { .. }]));
    assert_eq!(
        doubts("down_at,up_at\n@0,@2\n@0,@1\n@1,@2\n@1,@2\n@8,@9"),
        [Doubt::Namesakes]
    );
    let rows: String = (0..9).map(|row| format!("n{row},@{row},@9\n")).collect();
    assert_eq!(
        doubts(&format!("node,start,end\n{rows}")),
        [Doubt::NodeForEveryRow]
    );
    assert_eq!(
        asked(&format!("id,start,end\n{rows}")),
        Some(Setting::Column(Role::Node))
    );
}

#[test]
fn an_empty_node_column_is_no_log_of_one_machine() {
    let text = dated("host,down_at,up_at\n,@0,@1\n,@7,@9");
    assert!(read_one(text.as_bytes(), &Options::default()).is_err());
}

#[test]
fn what_cannot_be_guessed_is_asked() {
    assert_eq!(
        asked("node,start,duration\na,@0,5\na,@7,2"),
        Some(Setting::Unit)
    );
    assert_eq!(
        asked("host,failed_at\na,@0\na,@7"),
        Some(Setting::Column(Role::End))
    );
    let foreign = "time,host,zustand\n@0,a,an\n@1,a,aus\n@2,a,an\n@3,a,aus\n@4,a,an";
    assert_eq!(asked(foreign), Some(Setting::Column(Role::State)));
}

#[test]
fn the_chosen_polarity_says_what_a_flag_of_one_means() {
    let offline = |text: &str, outages| {
        let options = Options {
            outages: Some(outages),
            ..Options::default()
        };
        let (trace, understood) = read_one(dated(text).as_bytes(), &options).unwrap();
        (totals(&trace)[2], understood.unused)
    };
    let flags = "time,host,value\n@0,a,1\n@6,a,0\n@7,a,1";
    assert_eq!(
        (offline(flags, false), offline(flags, true)),
        ((1.0, vec![]), (6.0, vec![]))
    );
    let words = "time,host,state\n@0,a,up\n@6,a,down\n@7,a,up";
    assert_eq!(offline(words, true), (1.0, vec![Setting::Periods]));
}

#[test]
fn files_give_nodes_and_dates_and_a_stranger_among_them_is_doubted() {
    let read_all = |files: &[(&str, &str)]| {
        let file = |&(name, text): &(&str, &str)| File {
            name: name.into(),
            bytes: dated(text).into(),
        };
        read(
            &files.iter().map(file).collect::<Vec<_>>(),
            &Options::default(),
        )
        .outcome
        .unwrap()
    };
    let (trace, understood) = read_all(&[
        ("x/a.log", "@0,up\n@6,down\n@7,up"),
        ("x/b.log", "@0,up\noops,down\n@9,down"),
        ("x/README.md", "About these logs"),
        ("x/notes.txt", "Ask about the rack"),
    ]);
    assert_eq!(totals(&trace), [2.0, 17.0, 1.0, 0.0, 1.0]);
    assert_eq!(understood.reasons[0].place(), "line 2 of “x/b.log”");
    let [Doubt::Named(file), Doubt::Named(row)] = &understood.doubts[..] else {
        panic!("{understood:?}");
    };
    assert_eq!(file.clause, "the file “x/notes.txt” was left out");
    assert_eq!(row.clause, "line 2 of “x/b.log” was left out");

    let (trace, _) = read_all(&[
        ("2026-01-05.txt", "a\nb"),
        ("2026-01-06.txt", "a"),
        ("2026-01-07.txt", "a\nb"),
    ]);
    assert_eq!(totals(&trace), [2.0, 120.0, 24.0, 0.0, 1.0]);
}
