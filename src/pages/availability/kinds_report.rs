//! Shows the kinds of node in a log, and links to the peer network that they make.

use super::tasks::Findings;
use crate::pages::network::from_trace::from_trace;
use crate::pages::system::from_trace::Observed;
use crate::report::{Datum, Report, Table};
use crate::trace::kinds::{Kind, Presence};
use crate::units::{DAY, print};

fn record(kind: &Kind) -> Datum {
    let (absence, window) = match kind.presence {
        Presence::Always => (None, None),
        Presence::AtRandom { absence, .. } => (Some(absence), None),
        Presence::Daily { window } => (None, Some(window)),
    };
    Datum::record([
        ("name", kind.class.name().into()),
        ("nodes", kind.nodes.into()),
        ("online_share", kind.online_share.into()),
        ("mean_off_hours", absence.into()),
        ("daily_window_hours", window.into()),
        ("stay_hours", kind.stay.into()),
    ])
}

fn row(kind: &Kind) -> Vec<String> {
    let presence = match kind.presence {
        Presence::Always => "always".into(),
        Presence::AtRandom { absence, .. } => format!(
            "away {}% of the time, for {} at once",
            print::number(100.0 * (1.0 - kind.online_share)),
            print::duration(absence)
        ),
        Presence::Daily { window } => format!(
            "{} a day, starting within {window:.1} hours of each other",
            print::duration(kind.online_share * DAY)
        ),
    };
    vec![
        kind.class.name().into(),
        print::count(kind.nodes as f64),
        presence,
        kind.stay
            .map_or("none left for good".into(), print::duration),
    ]
}

/// `horizon` is the hours for which the link follows a block. None if there is to be no link.
pub fn write(report: &mut Report, findings: &Findings, horizon: Option<f64>) {
    let measured = &findings.measured;
    let kinds = &measured.sorted_out.kinds.each;
    report.result("node_kinds", kinds.iter().map(record).collect::<Datum>());
    let header = ["Kind", "Nodes", "Online, incidents aside", "Stays for"];
    report
        .tables
        .push(Table::new("Kinds of node", &header, kinds.iter().map(row)));
    let observed = Observed {
        nodes: measured.nodes,
        span: measured.span,
        departures: &measured.sorted_out,
    };
    let block = findings.block;
    let is_placed = findings.held.iter().map(|(_, count)| count).sum::<usize>() == block.fragments;
    let horizon = horizon.filter(|_| is_placed);
    let link = horizon.map(|horizon| from_trace(observed, block.data, &findings.held, horizon));
    if findings.held.len() < kinds.len() && matches!(link, Some(Ok(_))) {
        let is_daily = |kind: &Kind| matches!(kind.presence, Presence::Daily { .. });
        let loss = match kinds.iter().any(is_daily) {
            true => " That loses their daily rhythm, so its answer may be far too good.",
            false => "",
        };
        report.note(format!(
            "The link to a peer network pools the kinds of node. No one mix of them in every block \
             would make {} as often unreadable as nodes drawn at random do.{loss}",
            block.code()
        ));
    }
    match &link {
        Some(Ok(link)) => report.action("Design a peer network from this log", link),
        Some(Err(problem)) => report.note(format!(
            "There is no link to the peer network page, which would refuse it. {problem}"
        )),
        None => {}
    }
    report.result(
        "network",
        link.and_then(Result::ok).map(|link| link.to_string()),
    );
}
