use crate::trace::log::tool_doubts::ToolDoubt;
use crate::trace::log::{Doubt, Options, Setting};
use crate::trace::read::read_one;
use crate::trace::read::samples::{TOOLS, read_text, totals};

#[test]
fn each_tools_log_gives_the_totals_worked_out_from_its_rows() {
    for (tool, text, expected) in TOOLS {
        let (trace, understood) = read_text(text);
        assert_eq!(understood.format, *tool);
        assert_eq!(totals(&trace), *expected, "{text}");
        assert_eq!(
            (understood.skipped, understood.doubts),
            (0, vec![]),
            "{text}"
        );
    }
}

#[test]
fn a_tools_log_reads_the_same_when_pasted_from_a_web_page() {
    for (_, text, expected) in TOOLS {
        let pasted = format!("```\n{}\n```\n", text.replace(' ', "\u{a0}"));
        assert_eq!(totals(&read_text(&pasted).0), *expected, "{pasted}");
    }
}

#[test]
fn zabbix_problems_that_name_no_outage_are_doubted() {
    let text = "Time,Recovery time,Host,Problem\n2026-01-05 00:00,2026-01-05 01:00,a,Kaputt\n\
                2026-01-05 09:00,2026-01-05 10:00,a,Kaputt";
    assert_eq!(
        read_text(text).1.doubts,
        [Doubt::OfTool(ToolDoubt::EveryProblem)]
    );
}

#[test]
fn a_tools_broken_line_is_reported_where_it_is() {
    let text = "[1767571200] LOG VERSION: 2.0\n[1767571200] HOST ALERT: a;UP;HARD;1;ok\n\n\
                [1767574800] HOST ALERT: a;DO\n[1767578400] HOST ALERT: a;DOWN;HARD;1;no";
    assert_eq!(read_text(text).1.reasons[0].line, 4);
}

#[test]
fn what_a_tool_left_out_is_named() {
    let error = |text: &str| read_one(text.as_bytes(), &Options::default()).unwrap_err();
    let no_year = error("reboot   system boot  6.1.0   Mon Jan  5 00:00 - 06:00  (06:00)");
    assert!(no_year.message.contains("last -F"), "{no_year}");
    let instant =
        error(r#"{"data":{"resultType":"vector","result":[{"metric":{},"value":[1,"1"]}]}}"#);
    assert!(instant.message.contains("range query"), "{instant}");
    let year_or_day = error("time,host,state\n26-01-05 08:00,a,up\n26-01-06 08:00,a,down");
    assert_eq!(year_or_day.setting, Some(Setting::Dates));
}

#[test]
fn drives_are_counted_by_model_and_fail_once() {
    let text = "date,serial_number,model,failure\n2026-01-05,a,X,0\n2026-01-05,b,Y,1\n\
                2026-01-06,a,X,0\n2026-01-06,a,X,0\n2026-01-06,b,Y,1\n2026-01-08,a,X,0";
    let (trace, understood) = read_text(text);
    let counts = understood
        .drives
        .iter()
        .map(|count| (&*count.model, count.days, count.failures));
    assert_eq!(counts.collect::<Vec<_>>(), [("X", 3, 0), ("Y", 1, 1)]);
    assert_eq!(totals(&trace), [2.0, 96.0, 0.0, 96.0, 1.0]);
}

#[test]
fn a_crash_ends_a_boot_at_the_next_and_is_doubted() {
    let linux = "reboot system boot 6.1 Fri Jan  2 12:00   still running\n\
                 reboot system boot 6.1 Fri Jan  2 03:00 - 10:00  (07:00)\n\
                 reboot system boot 6.1 Fri Jan  2 01:00 - 10:00  (09:00)\n\
                 reboot system boot 6.1 Wed Dec 31 22:00 - 00:00 (1+02:00)\n\
                 wtmp begins Wed Dec 31 22:00:41 2025";
    let macos = "reboot time    Fri Jan  2 12:00\nshutdown time  Fri Jan  2 10:00\n\
                 reboot time    Fri Jan  2 03:00\nreboot    ~    Fri Jan  2 01:00\n\
                 shutdown  ~    Fri Jan  2 00:00\nreboot    ~    Wed Dec 31 22:00\n\
                 wtmp begins Wed Dec 31 22:00";
    for text in [linux, macos] {
        let (trace, understood) = read_text(text);
        assert_eq!(totals(&trace), [1.0, 35.0, 3.0, 0.0, 3.0], "{text}");
        let doubt = ToolDoubt::Crashes {
            crashes: 1,
            outages: 3,
        };
        assert_eq!(understood.doubts, [Doubt::OfTool(doubt)]);
    }
}

#[test]
fn upptimes_own_prefixes_are_no_part_of_a_sites_name() {
    for [up, down] in [["✅", ":x:"], ["OK", "FAIL"], ["🟩", "🚨 Red alert:"]] {
        let text = format!(
            "2026-01-05T09:00:00Z {up} My Site is up (200 in 9 ms) [upptime]\n\
             2026-01-05T08:00:00Z {down} My Site is down (0 in 0 ms) [upptime]\n\
             2026-01-05T00:00:00Z {up} My Site is up (200 in 9 ms) [upptime]\n"
        );
        let (trace, understood) = read_text(&text);
        assert_eq!(totals(&trace), [1.0, 8.0, 1.0, 0.0, 1.0], "{text}");
        assert_eq!(
            (&*trace.nodes[0].name, understood.doubts),
            ("My Site", vec![])
        );
        let reworded = text + "2026-01-05T04:00:00Z My Site went down [upptime]";
        assert_eq!(read_text(&reworded).1.doubts.len(), 1);
    }
}

#[test]
fn series_side_by_side_are_nodes_and_other_metrics_are_doubted() {
    let samples = "=>\n1 @[1767571200]\n1 @[1767574800]\n";
    let text = format!(
        "up{{instance=\"a\", job=\"x\"}} {samples}up{{instance=\"a\", job=\"y\"}} {samples}\
         load{{instance=\"a\"}} {samples}"
    );
    let (trace, understood) = read_text(&text);
    let names: Vec<&str> = trace.nodes.iter().map(|node| &*node.name).collect();
    assert_eq!(names, ["a/x", "a/y"]);
    let doubt = ToolDoubt::OtherMetrics { kept: "up".into() };
    let shared = ToolDoubt::SharedInstance {
        instance: "a".into(),
    };
    assert_eq!(understood.doubts, [doubt, shared].map(Doubt::OfTool));
    assert!(
        understood
            .remarks
            .contains(&"Samples of other metrics, passed over: 2.".into())
    );
}

#[test]
fn gatus_events_reach_back_before_its_checks() {
    let check = |hour| format!(r#"{{"success":true,"timestamp":"2026-01-05T{hour}:00:00Z"}}"#);
    let checks: Vec<String> = (15..21).map(check).collect();
    let text = format!(
        r#"{{"key":"_a","results":[{}],"events":[
        {{"type":"START","timestamp":"2026-01-05T00:00:00Z"}},
        {{"type":"HEALTHY","timestamp":"2026-01-05T00:00:00Z"}},
        {{"type":"UNHEALTHY","timestamp":"2026-01-05T04:00:00Z"}},
        {{"type":"HEALTHY","timestamp":"2026-01-05T07:00:00Z"}}]}}"#,
        checks.join(",")
    );
    assert_eq!(totals(&read_text(&text).0), [1.0, 18.0, 3.0, 0.0, 1.0]);
}

#[test]
fn a_zabbix_problem_that_names_something_other_than_its_host_is_doubted() {
    let doubts = |problem: &str| {
        let text = format!(
            "Time,Recovery time,Host,Problem\n2026-01-05 00:00,2026-01-05 01:00,a,{problem}\n\
             2026-01-05 09:00,2026-01-05 10:00,a,Linux: Zabbix agent is not available"
        );
        let doubts = read_text(&text).1.doubts.into_iter();
        doubts
            .filter(|doubt| matches!(doubt, Doubt::OfTool(_)))
            .count()
    };
    assert_eq!(["A is unreachable", "Redis is down"].map(doubts), [0, 1]);
    assert_eq!(
        ["High CPU utilization", "Disk space is low"].map(doubts),
        [0, 0]
    );
    assert_eq!(
        [
            "No ping",
            "Host nicht erreichbar",
            "No SNMP data collection"
        ]
        .map(doubts),
        [1; 3]
    );
}

#[test]
fn series_that_overlap_for_a_while_are_one_node() {
    let series = |version: u32, hours: std::ops::Range<u32>| {
        let samples = hours.map(|hour| format!("1 @[{}]\n", 1_767_571_200 + 3600 * hour));
        format!(
            "up{{instance=\"a\", version=\"{version}\"}} =>\n{}",
            samples.collect::<String>()
        )
    };
    let (trace, understood) = read_text(&(series(1, 0..13) + &series(2, 10..24)));
    assert_eq!(
        (totals(&trace), understood.doubts),
        ([1.0, 24.0, 0.0, 0.0, 0.0], vec![])
    );
}
