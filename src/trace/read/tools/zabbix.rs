//! Zabbix's list of problems, exported as CSV. A full disk is a problem too, but no outage.

use crate::trace::log::options::{Format, Role};
use crate::trace::log::tool_doubts::ToolDoubt;
use crate::trace::log::understood::Doubt;
use crate::trace::read::cells::{Says, State};
use crate::trace::read::layout::{Head, Layout, Polarity};

/// Parts of the names that Zabbix's templates, and their users, give to a host's being out of
/// reach.
const OUT_OF_REACH: [&str; 9] = [
    "unavailable",
    "unreachable",
    "not available",
    "not reachable",
    "not responding",
    "host is down",
    "host down",
    "offline",
    "no snmp data",
];

fn is_outage(problem: &str) -> bool {
    let problem = problem.to_lowercase();
    OUT_OF_REACH.iter().any(|words| problem.contains(words))
}

fn problem(cell: &str) -> Option<Says> {
    Some(if is_outage(cell) {
        Says::State(State::Down)
    } else {
        Says::Nothing
    })
}

/// The layout of a list of problems. Those that say a host was out of reach are the outages. If the
/// text has none, every problem counts, and a doubt says so.
pub(super) fn recognise(head: &Head, text: &str) -> Option<Layout> {
    let column = head.find("problem")?;
    let roles = [
        (Role::Node, head.find("host")?),
        (Role::Start, head.find("time")?),
        (Role::End, head.find("recoverytime")?),
    ];
    let mut layout = Layout::new("Zabbix problems", Format::Intervals, &roles);
    layout.polarity = Polarity::stated(true);
    if text.lines().any(is_outage) {
        layout.columns[Role::State].push(column);
        layout.vocabulary = Some(problem);
    } else {
        layout.doubts.push(Doubt::OfTool(ToolDoubt::EveryProblem));
    }
    Some(layout)
}
