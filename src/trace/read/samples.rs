//! Small logs for tests, in the layouts of the known tools. 1767571200 is 2026-01-05 00:00 UTC.

use super::{Options, Understood, read_one};
use crate::trace::Trace;

/// Reads a log with nothing corrected and an hour between probes, and panics if that fails.
#[track_caller]
pub fn read_text(text: &str) -> (Trace, Understood) {
    let options = Options {
        interval: 1.0,
        ..Options::default()
    };
    read_one(text.as_bytes(), &options).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// The nodes, the hours online, offline and unobserved, and the departures.
pub fn totals(trace: &Trace) -> [f64; 5] {
    let hours = trace.totals();
    let all = [
        trace.nodes.len() as f64,
        hours.online,
        hours.offline,
        hours.unobserved,
        trace.departures as f64,
    ];
    all.map(|value| (value * 1e4).round() / 1e4)
}

/// Each sample log, between the name of its tool and its [`totals`].
pub const TOOLS: &[(&str, &str, [f64; 5])] = &[
    (
        "Zabbix problems",
        r#""Severity","Time","Recovery time","Status","Host","Problem","Duration","Ack"
"High","2026-01-05 10:00:00 AM","","PROBLEM","b","Unavailable by ICMP ping","1h","No"
"Warning","2026-01-05 03:00:00 AM","2026-01-05 09:00:00 AM","RESOLVED","a","Low on disk","6h","No"
"High","2026-01-05 11:00:00 AM","2026-01-05 12:00:00 PM","RESOLVED","a","Agent is not available","1h","No"
"High","2026-01-05 12:00:00 AM","2026-01-05 02:00:00 AM","RESOLVED","a","Unavailable by ICMP ping","2h","No""#,
        [2.0, 19.0, 5.0, 0.0, 3.0],
    ),
    (
        "Uptime Kuma heartbeats",
        "id|important|monitor_id|status|time\n1|1|7|1|2026-01-05 00:00\n2|0|7|1|2026-01-05 01:00\n\
         3|0|7|2|2026-01-05 02:00\n4|1|7|1|2026-01-05 03:00\n5|0|7|1|2026-01-05 04:00\n\
         6|0|7|1|2026-01-05 05:00\n7|0|7|1|2026-01-05 06:00\n8|0|7|1|2026-01-05 07:00\n\
         9|1|7|3|2026-01-05 08:00",
        [1.0, 7.0, 1.0, 1.0, 1.0],
    ),
    (
        "Slurm node events",
        "   Cluster NodeName           TimeStart             TimeEnd  State   Reason
---------- -------- ------------------- ------------------- ------ --------
     grove          2026-01-01T00:00:00             Unknown        Cluster+
     grove      n01 2026-01-05T00:00:00 2026-01-05T02:00:00  DOWN* Not res+
     grove      n02 2026-01-05T07:00:00             Unknown  DRAIN bad fan
     grove      n01 2026-01-05T09:00:00 2026-01-05T10:00:00   DOWN reboot",
        [2.0, 14.0, 6.0, 0.0, 3.0],
    ),
    (
        "LANL failure table",
        "System,nodes,nodenum,Prob Started (mm/dd/yy hh:mm),Prob Fixed (mm/dd/yy hh:mm)\n\
         2,49,0,1/13/2005 0:00,1/13/2005 1:00\n3,49,0,1/13/2005 8:00,1/13/2005 10:00",
        [2.0, 17.0, 3.0, 0.0, 2.0],
    ),
    (
        "Nebula sessions",
        "id,peer_id,first_successful_visit,first_failed_visit,state\n\
         1,5,2026-01-05 00:00:00+00,2026-01-05 04:00:00+00,closed\n2,5,2026-01-05 \
         05:00:00+00,,open\n\
         3,6,2026-01-05 01:00:00+00,2026-01-05 08:00:00+00,pending",
        [2.0, 14.0, 1.0, 1.0, 1.0],
    ),
    (
        "Google machine events",
        "0,5,0,HofLGzk1Or/8Ildj2+Lqv0UGGvY82NLoni8+J/Yy0RU=,0.5,0.25\n\
         3600000000,5,2,HofLGzk1Or/8Ildj2+Lqv0UGGvY82NLoni8+J/Yy0RU=,0.5,0.5\n\
         7200000000,5,1,HofLGzk1Or/8Ildj2+Lqv0UGGvY82NLoni8+J/Yy0RU=,,\n\
         10800000000,5,0,HofLGzk1Or/8Ildj2+Lqv0UGGvY82NLoni8+J/Yy0RU=,0.5,0.5",
        [1.0, 2.0, 1.0, 0.0, 1.0],
    ),
    (
        "Google machine events",
        r#"{"time":"0","machine_id":"5","type":"1","switch_id":"x"}
{"time":"7200000000","machine_id":"5","type":"2","switch_id":"x"}
{"time":"10800000000","machine_id":"5","type":"1","switch_id":"x"}"#,
        [1.0, 2.0, 1.0, 0.0, 1.0],
    ),
    (
        "Backblaze drive stats",
        "date,serial_number,model,failure\n2026-01-05,a,X,0\n2026-01-05,b,X,0\n2026-01-06,a,X,1",
        [2.0, 72.0, 0.0, 24.0, 1.0],
    ),
    (
        "Prometheus range query",
        r#"{"status":"success","data":{"resultType":"matrix","result":[
{"metric":{"__name__":"up","instance":"a:9100"},"values":[[1767571200,"1"],[1767574800,"0"],[1767578400,"1"]]},
{"metric":{"__name__":"up","instance":"b:9100"},"values":[[1767571200,"1"],[1767574800,"1"]]}]}}"#,
        [2.0, 4.0, 1.0, 1.0, 1.0],
    ),
    (
        "Nagios log",
        "[1767571200] CURRENT HOST STATE: a;UP;HARD;1;ok\n\
         [1767574800] HOST ALERT: a;DOWN;SOFT;1;no\n[1767574860] HOST ALERT: a;DOWN;HARD;2;no\n\
         [1767578400] HOST ALERT: a;UP;HARD;1;ok\n[1767580000] SERVICE ALERT: \
         a;Disk;CRITICAL;HARD;1;x\n\
         [1767582000] Successfully shutdown... (PID=7)\n[1767600000] Nagios 4.4.6 starting...\n\
         [1767600000] INITIAL HOST STATE: a;UP;HARD;1;ok\n\
         [1767603600] HOST ALERT: a;UNREACHABLE;SOFT;1;no\n[1767607200] HOST ALERT: a;UP;SOFT;2;ok",
        [1.0, 3.0, 2.0, 5.0, 2.0],
    ),
    (
        "Upptime history",
        "2026-01-05T09:00:00+00:00 🟩 My Site is up (200 in 98 ms) [skip ci] [upptime]\n\
         2026-01-05T08:30:00+00:00 :pencil: Update summary in README [skip ci] [upptime]\n\
         2026-01-05T08:00:00+00:00 🟥 My Site is down (500 in 12 ms) [skip ci] [upptime]\n\
         2026-01-05T00:00:00+00:00 🟨 My Site is degraded (200 in 9000 ms) [skip ci] [upptime]",
        [1.0, 8.0, 1.0, 0.0, 1.0],
    ),
    (
        "Upptime history",
        "commit 1\nDate:   Mon Jan 5 09:00:00 2026 +0100\n\n    🟩 A is up (200 in 9 ms) \
         [upptime]\n\n\
         commit 2\nDate:   Mon Jan 5 07:00:00 2026 +0000\n\n    🟥 A is down (0 in 0 ms) \
         [upptime]\n\n\
         commit 3\nDate:   Mon Jan 5 00:00:00 2026 +0000\n\n    🟩 A is up (200 in 9 ms) [upptime]",
        [1.0, 7.0, 1.0, 0.0, 1.0],
    ),
    (
        "journalctl boots",
        "-1 57ed680141ed3e029039cadbbcba3050 Mon 2026-01-05 00:00:00 CET—Mon 2026-01-05 06:00:00 \
         CET\n \
         0 2d4fd092af222af6a6e1dc4988a42f76 Mon 2026-01-05 07:00:00 CET—Mon 2026-01-05 09:00:00 \
         CET",
        [1.0, 8.0, 1.0, 0.0, 1.0],
    ),
    (
        "last reboot",
        "reboot   system boot  6.1.0-13-amd64   Fri Jan  2 12:00   still running\n\
         reboot   system boot  6.1.0-13-amd64   Fri Jan  2 03:00 - 10:00  (07:00)\n\
         reboot   system boot  6.1.0-13-amd64   Fri Jan  2 01:00 - 02:00  (01:00)\n\
         reboot   system boot  6.1.0-12-amd64   Wed Dec 31 22:00 - 00:00 (1+02:00)\n\n\
         wtmp begins Wed Dec 31 22:00:41 2025",
        [1.0, 34.0, 4.0, 0.0, 3.0],
    ),
    (
        "last reboot",
        "reboot   system boot  6.1.0 Mon Jan  5 07:00:00 2026 - Mon Jan  5 09:00:00 2026  (02:00)\n\
         reboot   system boot  6.1.0 Mon Jan  5 00:00:00 2026 - Mon Jan  5 06:00:00 2026  (06:00)",
        [1.0, 8.0, 1.0, 0.0, 1.0],
    ),
];
