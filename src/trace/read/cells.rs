//! What a cell holds: a state, a flag, an end that has not come, or a string of probes.

use unicode_normalization::UnicodeNormalization;

/// What a row says that its node was, or became.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum State {
    Up,
    Down,
    /// Faults can overlap: the node is up again when all have ended.
    FaultStart,
    FaultEnd,
    /// A drive's last day.
    Failed,
    /// The monitor was not looking.
    Unknown,
}

impl State {
    /// Whether the row speaks for the node's being online: it is up, or a fault has ended.
    pub fn is_up(self) -> bool {
        matches!(self, State::Up | State::FaultEnd)
    }

    /// Whether the row says that the node is offline: it is down, or a fault has started.
    pub fn is_down(self) -> bool {
        matches!(self, State::Down | State::FaultStart)
    }

    /// [`State::Down`] if the condition holds, and [`State::Up`] if not.
    pub fn down_if(is_down: bool) -> State {
        if is_down { State::Down } else { State::Up }
    }
}

/// What a state column says of its row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Says {
    State(State),
    /// Yes or no. What it says yes to is for the column's name to tell.
    Flag(bool),
    /// The row is about something other than availability.
    Nothing,
}

fn word_says(word: &str) -> Option<Says> {
    let state = match word {
        "1" | "true" | "t" | "yes" | "y" => return Some(Says::Flag(true)),
        "0" | "false" | "f" | "no" | "n" => return Some(Says::Flag(false)),
        "up" | "on" | "online" | "available" | "alive" | "join" | "joined" | "connect"
        | "connected" | "start" | "started" | "login" | "ok" | "success" | "pass" | "passed"
        | "healthy" | "reachable" | "running" | "ready" | "operational" | "boot" | "add"
        | "added" | "recovered" | "restored" | "recovery" => State::Up,
        "uptime" | "inservice" | "✅" | "🟢" | "🟩" => State::Up,
        "downtime" | "outofservice" | "❌" | "🔴" | "🟥" => State::Down,
        // A slow node still serves its fragments.
        "degraded" | "degradedperformance" | "slow" | "warning" | "warn" => State::Up,
        "down" | "off" | "offline" | "unavailable" | "dead" | "leave" | "left" | "disconnect"
        | "disconnected" | "stop" | "stopped" | "end" | "logout" | "fail" | "failed"
        | "failure" | "error" | "timeout" | "unhealthy" | "unreachable" | "notready"
        | "critical" | "outage" | "majoroutage" | "maintenance" | "shutdown" | "crash"
        | "crashed" | "remove" | "removed" => State::Down,
        "faultstart" | "outagestart" => State::FaultStart,
        "faultend" | "outageend" => State::FaultEnd,
        "unknown" | "paused" | "nodata" | "unmonitored" => State::Unknown,
        _ => return None,
    };
    Some(Says::State(state))
}

/// Reads a state cell by the words that most logs use, or as an HTTP status code. None if it is
/// neither.
pub(super) fn says(cell: &str) -> Option<Says> {
    word_says(cell).or_else(|| match cell.replace(',', ".").parse::<f64>() {
        Ok(0.0) => Some(Says::Flag(false)),
        Ok(1.0) => Some(Says::Flag(true)),
        Ok(200.0..400.0) if cell.len() == 3 => Some(Says::State(State::Up)),
        Ok(400.0..600.0) if cell.len() == 3 => Some(Says::State(State::Down)),
        Ok(_) => None,
        Err(_) => {
            let letters = cell.nfkc().flat_map(char::to_lowercase);
            let word: String = letters.filter(|c| !"_- ".contains(*c)).collect();
            word_says(word.trim_end_matches('.'))
        }
    })
}

fn is_one_of(cell: &str, words: &[&str]) -> bool {
    words.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether a cell stands for no value.
pub(super) fn is_blank(cell: &str) -> bool {
    is_one_of(
        cell,
        &[
            "",
            "-",
            "null",
            "none",
            "nan",
            "nat",
            "na",
            "n/a",
            "\\N",
            "undefined",
        ],
    )
}

/// Whether an end says that its period is still under way.
pub(super) fn is_open_end(cell: &str) -> bool {
    let words = [
        "unknown",
        "open",
        "ongoing",
        "now",
        "current",
        "infinity",
        "still running",
    ];
    is_blank(cell)
        || is_one_of(cell, &words)
        || cell.starts_with("0000-")
        || cell.starts_with("9999-")
}

/// The name, which may be empty, and the probes of a line such as `peer7:4001 110011`. None for a
/// line of any other shape.
pub(super) fn split_probes(line: &str) -> Option<(&str, &str)> {
    let is_separator = |c: char| " ,;:\"".contains(c);
    let line = line.trim_end_matches(is_separator);
    let (name, probes) = line.rsplit_once(is_separator).unwrap_or(("", line));
    let name = name
        .trim_end_matches(is_separator)
        .trim_start_matches([' ', ',', ';', '"']);
    let are_probes = !probes.is_empty() && probes.bytes().all(|byte| b"01".contains(&byte));
    (are_probes && !name.contains([' ', ',', ';', '"'])).then_some((name, probes))
}
