//! What a cell holds: a time, a state, or a string of probes.

use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum State {
    Up,
    Down,
    /// Faults can overlap: the node is up again when all have ended.
    FaultStart,
    FaultEnd,
    /// The monitor was not looking.
    Unknown,
}

impl State {
    pub fn is_up(self) -> bool {
        matches!(self, State::Up | State::FaultEnd)
    }

    pub fn is_down(self) -> bool {
        matches!(self, State::Down | State::FaultStart)
    }
}

pub(super) fn state_of(cell: &str) -> Option<State> {
    let word: String = cell
        .nfkc()
        .flat_map(char::to_lowercase)
        .filter(|c| !"_- ".contains(*c))
        .collect();
    match word.trim_end_matches('.') {
        "1" | "1.0" | "up" | "on" | "online" | "true" | "yes" | "available" | "alive" | "join"
        | "joined" | "connect" | "connected" | "start" | "login" => Some(State::Up),
        "0" | "0.0" | "down" | "off" | "offline" | "false" | "no" | "unavailable" | "dead"
        | "leave" | "left" | "disconnect" | "disconnected" | "stop" | "end" | "logout" => {
            Some(State::Down)
        }
        "faultstart" | "outagestart" => Some(State::FaultStart),
        "faultend" | "outageend" => Some(State::FaultEnd),
        _ => None,
    }
}

/// The name, which may be empty, and the probes of a line such as `peer7: 110011`.
pub(super) fn split_probes(line: &str) -> Option<(&str, &str)> {
    let is_separator = |c: char| " ,;:\"".contains(c);
    let line = line.trim_matches(is_separator);
    let (name, probes) = line.rsplit_once(is_separator).unwrap_or(("", line));
    let name = name.trim_matches(is_separator);
    (!probes.is_empty()
        && probes.bytes().all(|byte| b"01".contains(&byte))
        && !name.contains(is_separator))
    .then_some((name, probes))
}
