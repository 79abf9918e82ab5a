//! Zabbix's list of problems, exported as CSV. A full disk or a stopped service is a problem too,
//! but no outage of its host.

use crate::trace::log::options::{Format, Role};
use crate::trace::log::tool_doubts::ToolDoubt;
use crate::trace::log::understood::Doubt;
use crate::trace::read::cells::{Says, State};
use crate::trace::read::layout::{Head, Layout, Polarity};

/// How Zabbix's templates, and their users, say that something is out of reach.
const OUT_OF_REACH: [&str; 9] = [
    "unavailable",
    "unreachable",
    "not available",
    "not reachable",
    "not responding",
    "is down",
    "host down",
    "offline",
    "no snmp data",
];
const HOSTS: [&str; 5] = ["host", "server", "node", "device", "machine"];
const PARTS: [&str; 14] = [
    "service",
    "port",
    "interface",
    "link",
    "process",
    "api",
    "database",
    "disk",
    "datastore",
    "volume",
    "pool",
    "container",
    "site",
    "checks",
];

/// Words of the problems that Zabbix's templates raise on a host that is up.
const AILMENTS: &str = "high low full space cpu memory swap load usage utilization slow latency \
     restarted changed certificate temperature queue sync many errors running missing";

/// What a problem's name says is out of reach.
#[derive(PartialEq)]
enum Subject {
    Host,
    /// A name, which may be the host's or a program's.
    Named(String),
    Part,
    /// Nothing is out of reach.
    Nothing,
    /// It has none of the words that the reader knows.
    Unknown,
}

fn subject(problem: &str) -> Subject {
    let problem = problem.to_lowercase();
    let Some(at) = OUT_OF_REACH.iter().find_map(|words| problem.find(words)) else {
        let is_known =
            |word: &str| PARTS.contains(&word) || AILMENTS.split(' ').any(|own| own == word);
        return match problem.split(|c: char| !c.is_alphabetic()).any(is_known) {
            true => Subject::Nothing,
            false => Subject::Unknown,
        };
    };
    // Templates put their own name first, as in `Linux: Zabbix agent is not available`.
    let (template, subject) = problem[..at]
        .rsplit_once(": ")
        .unwrap_or(("", &problem[..at]));
    let words: Vec<&str> = subject
        .split_whitespace()
        .filter(|word| *word != "is")
        .collect();
    match words[..] {
        // A host may be up and only its SNMP agent silent.
        [] if problem.contains("snmp") => Subject::Named("snmp".into()),
        [] | ["host" | "agent"] | ["zabbix", "agent", ..] => Subject::Host,
        _ if problem.contains("by icmp") => Subject::Host,
        _ if words.iter().any(|word| PARTS.contains(word)) => Subject::Part,
        [word] if HOSTS.contains(&word) && template.is_empty() => Subject::Host,
        [.., word] if HOSTS.contains(&word) => Subject::Named(words.join(" ")),
        _ if !template.is_empty() => Subject::Part,
        [word, name] if HOSTS.contains(&word) => Subject::Named(name.into()),
        _ => Subject::Named(words.join(" ")),
    }
}

fn problem(cell: &str) -> Option<Says> {
    Some(match subject(cell) {
        Subject::Host | Subject::Named(_) => Says::State(State::Down),
        Subject::Part | Subject::Nothing | Subject::Unknown => Says::Nothing,
    })
}

/// The layout of a list of problems. Those that say a host was out of reach are the outages. If the
/// text has none, every problem counts, and a doubt says so.
pub(super) fn recognise(head: &Head, text: &str) -> Option<Layout> {
    let column = head.find("problem")?;
    let host = head.find("host")?;
    let roles = [
        (Role::Node, host),
        (Role::Start, head.find("time")?),
        (Role::End, head.find("recoverytime")?),
    ];
    let mut has_outages = false;
    let mut of_parts = 0;
    let mut unsure = None;
    let mut unknown = None;
    let scanned = head.syntax.for_each_row(text, &mut |line, cells| {
        let cells = cells.unwrap_or_default();
        let [name, host] = [column, host].map(|at| cells.get(at).copied().unwrap_or_default());
        let subject = subject(name);
        has_outages |= matches!(subject, Subject::Host | Subject::Named(_));
        of_parts += usize::from(subject == Subject::Part);
        if subject == Subject::Unknown && Some(line) > head.header_line && !name.is_empty() {
            unknown.get_or_insert_with(|| name.to_owned());
        }
        if matches!(subject, Subject::Named(named) if named != host.to_lowercase()) {
            unsure.get_or_insert_with(|| name.to_owned());
        }
        true
    });
    scanned.ok()?;
    let mut layout = Layout::new("Zabbix problems", Format::Intervals, &roles);
    layout.polarity = Polarity::stated(true);
    if !has_outages {
        layout.doubts.push(Doubt::OfTool(ToolDoubt::EveryProblem));
        return Some(layout);
    }
    layout.columns[Role::State].push(column);
    layout.vocabulary = Some(problem);
    let reason = "Problems in which a service is out of reach and not its host";
    layout
        .notes
        .passed_over
        .extend((of_parts > 0).then_some((reason, of_parts)));
    let doubts = &mut layout.notes.doubts;
    doubts.extend(unsure.map(|example| ToolDoubt::UnsureProblem { example }));
    doubts.extend(unknown.map(|example| ToolDoubt::UnknownProblem { example }));
    Some(layout)
}
