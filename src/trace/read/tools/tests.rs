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
