//! UptimeRobot's logs of changes: the answer to `getMonitors`, or the dashboard's CSV file.

use super::json;
use super::rewritten::Rewritten;
use crate::trace::log::error::ReadError;
use crate::trace::log::options::{Format, Role};
use crate::trace::log::tool_doubts::ToolDoubt;
use crate::trace::read::cells::{Says, State, says};
use crate::trace::read::layout::{Head, Layout};
use serde::Deserialize;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

const TOOL: &str = "UptimeRobot logs";
const WHAT: &str = "UptimeRobot’s monitors";
const DOWN: u32 = 1;
const UP: u32 = 2;
const STARTED: u32 = 98;
const PAUSED: u32 = 99;

#[derive(Deserialize)]
struct Answer<'a> {
    #[serde(borrow)]
    monitors: Option<&'a RawValue>,
    pagination: Option<Pagination>,
    error: Option<Refusal>,
}

#[derive(Deserialize)]
struct Pagination {
    total: usize,
}

#[derive(Deserialize)]
struct Refusal {
    #[serde(rename = "type")]
    kind: String,
    message: Option<String>,
}

#[derive(Deserialize)]
struct Monitor<'a> {
    id: u64,
    friendly_name: String,
    #[serde(borrow)]
    logs: Option<&'a RawValue>,
}

/// In seconds.
#[derive(Deserialize)]
struct Change {
    #[serde(rename = "type")]
    kind: u32,
    datetime: u32,
    #[serde(default)]
    duration: i32,
}

/// Writes one monitor's changes, and gives the end of the latest. None if it has none.
fn add(log: &mut Rewritten, name: &str, changes: &str) -> Result<Option<i64>, ReadError> {
    // A query may ask for the outages alone.
    let mut has_ups = false;
    json::each(changes, WHAT, |change: Change| {
        has_ups |= change.kind == UP;
        Ok(())
    })?;
    let mut latest = None;
    json::each(changes, WHAT, |change: Change| {
        let state = match change.kind {
            DOWN => "down".into(),
            UP => "up".into(),
            STARTED | PAUSED => "unknown".into(),
            other => format!("type {other}"),
        };
        let end = i64::from(change.datetime) + i64::from(change.duration);
        log.add(0, &[&change.datetime.to_string(), name, &state]);
        if change.kind == DOWN && !has_ups {
            log.add(0, &[&end.to_string(), name, "up"]);
        }
        latest = latest.max(Some(end));
        log.check_size()
    })?;
    Ok(latest)
}

fn table(text: &str) -> Result<Rewritten, ReadError> {
    let mut log = Rewritten::events(TOOL, Format::Changes);
    let mut ids: BTreeMap<String, u64> = BTreeMap::new();
    let mut latest = None;
    let mut total = 0;
    let mut listed = 0;
    let mut without_logs = 0;
    json::each(text, WHAT, |answer: Answer| {
        if let Some(error) = answer.error {
            return Err(json::refusal(
                "UptimeRobot",
                &error.message.unwrap_or(error.kind),
            ));
        }
        total = answer.pagination.map_or(total, |pages| pages.total);
        json::each(json::list(answer.monitors), WHAT, |monitor: Monitor| {
            let mut name = monitor.friendly_name;
            // Two monitors may have one name.
            if *ids.entry(name.clone()).or_insert(monitor.id) != monitor.id {
                name = format!("{name} ({})", monitor.id);
            }
            let end = add(&mut log, &name, json::list(monitor.logs))?;
            listed += 1;
            without_logs += usize::from(end.is_none());
            latest = latest.max(end);
            Ok(())
        })
    })?;
    let no_logs = "UptimeRobot’s answer has no logs. Ask for them with logs=1.";
    log.layout.notes.last_time = Some(latest.ok_or(ReadError::new(no_logs))?.to_string());
    if without_logs > 0 {
        log.pass_over("Monitors with no logs", without_logs);
        log.doubt(ToolDoubt::MonitorsWithoutLogs);
    }
    if listed < total {
        log.doubt(ToolDoubt::MorePages);
    }
    Ok(log)
}

/// Writes each monitor's changes as events. None for any other JSON.
pub(super) fn rewrite(text: &str) -> Option<Result<Rewritten, ReadError>> {
    let has = |keys: &[&str]| json::opens_with_keys(text, keys);
    let is_refusal = || has(&["stat", "error", "type"]) && text.len() < 4096;
    (has(&["monitors", "friendly_name"]) || is_refusal()).then(|| table(text))
}

/// A monitor that has just been started has yet to make a check.
fn event(cell: &str) -> Option<Says> {
    match cell {
        "Started" => Some(Says::State(State::Unknown)),
        _ => says(cell),
    }
}

/// The layout of the CSV file.
pub(super) fn recognise(head: &Head) -> Option<Layout> {
    head.find("reason").and(head.find("duration"))?;
    let roles = [
        (Role::Node, head.find("monitor")?),
        (Role::Time, head.find("datetime")?),
        (Role::State, head.find("event")?),
    ];
    Some(Layout {
        vocabulary: Some(event),
        ..Layout::new(TOOL, Format::Changes, &roles)
    })
}
