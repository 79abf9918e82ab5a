//! The log of Nagios, Naemon and Icinga 1. A host is down from its first alert, soft or hard, and
//! its services do not count.

use super::rewritten::{Rewritten, first_lines};
use crate::trace::log::error::ReadError;
use crate::trace::log::options::Format;
use crate::trace::read::layout::Timetable;
use crate::trace::read::time::rough_time;
use std::collections::BTreeMap;

/// A restart that takes longer than this many seconds leaves the hosts unobserved.
const LONGEST_RESTART: f64 = 600.0;
const HOST_STATES: [&str; 3] = ["CURRENT HOST STATE", "INITIAL HOST STATE", "HOST ALERT"];

#[derive(Clone, Copy)]
struct Time<'a> {
    text: &'a str,
    seconds: f64,
}

/// The time and the message of `[1760313600] HOST ALERT: …`. People often make the time a date.
fn split(line: &str) -> Option<(Time<'_>, &str)> {
    let (text, message) = line.trim_start().strip_prefix('[')?.split_once("] ")?;
    let seconds = text.parse().ok().or_else(|| rough_time(text))?;
    Some((Time { text, seconds }, message))
}

fn is_log(text: &str) -> bool {
    let marks = [
        " HOST STATE: ",
        "] HOST ALERT: ",
        "] LOG VERSION: ",
        "] SERVICE ALERT: ",
    ];
    let stamped = first_lines(text).filter_map(split).count();
    2 * stamped > first_lines(text).count() && marks.iter().any(|mark| text.contains(mark))
}

fn table(text: &str) -> Result<Rewritten, ReadError> {
    let mut log = Rewritten::events("Nagios log", Format::Events);
    let mut states: BTreeMap<&str, &str> = BTreeMap::new();
    let mut stopped: Option<Time> = None;
    let mut latest: Option<Time> = None;
    for (line, text) in text.lines().enumerate() {
        let Some((time, message)) = split(text) else {
            log.pass_over("Lines with no time", usize::from(!text.trim().is_empty()));
            continue;
        };
        latest = latest
            .filter(|latest| latest.seconds > time.seconds)
            .or(Some(time));
        if message.starts_with("Successfully shutdown") {
            stopped = Some(time);
            continue;
        }
        let is_long = |stop: &Time| time.seconds - stop.seconds > LONGEST_RESTART;
        if let Some(stop) = stopped.take().filter(is_long) {
            for (host, state) in &states {
                log.add(line, &[stop.text, host, "unknown"]);
                log.add(line, &[time.text, host, state]);
            }
            log.check_size()?;
        }
        let (kind, fields) = message.split_once(": ").unwrap_or_default();
        if !HOST_STATES.contains(&kind) {
            let reason = match kind.contains("SERVICE") {
                true => "Lines about a service and not its host",
                false => "Messages that give no host’s state",
            };
            log.pass_over(reason, 1);
            continue;
        }
        let mut fields = fields.split(';');
        let host = fields.next().unwrap_or_default();
        let state = match fields.next().unwrap_or_default() {
            "UNREACHABLE" => "DOWN",
            state => state,
        };
        // Each rotation restates every host. Retries and restarts repeat a state on no timetable.
        if states.insert(host, state) != Some(state) || kind == "CURRENT HOST STATE" {
            log.add(line, &[time.text, host, state]);
        } else {
            log.pass_over("Retries and restarts that repeat a host’s state", 1);
        }
    }
    if states.is_empty() {
        return Err(ReadError::new(
            "This Nagios log gives no host’s state, and services do not count. Include its lines \
             CURRENT HOST STATE and HOST ALERT.",
        ));
    }
    log.layout.notes.last_time = latest.map(|time| time.text.into());
    log.layout.notes.timetable = Timetable::Restated;
    Ok(log)
}

/// Writes the hosts' states as events, in a log that lasts until its last line of any kind. None
/// unless most of the first lines have a time stamp and the text has one of Nagios's messages.
pub(super) fn rewrite(text: &str) -> Option<Result<Rewritten, ReadError>> {
    is_log(text).then(|| table(text))
}
