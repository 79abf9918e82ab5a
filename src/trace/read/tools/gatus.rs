//! Gatus's endpoint statuses. Each has its latest checks, and may have older changes as events.

use super::json;
use super::rewritten::Rewritten;
use crate::trace::log::error::ReadError;
use crate::trace::log::options::Format;
use crate::trace::read::layout::Timetable;
use crate::trace::read::time::rough_time;
use serde::Deserialize;
use serde_json::value::RawValue;

const WHAT: &str = "Gatus’s endpoint statuses";

#[derive(Deserialize)]
struct Endpoint<'a> {
    key: String,
    name: Option<String>,
    group: Option<String>,
    #[serde(borrow)]
    results: Option<&'a RawValue>,
    #[serde(borrow)]
    events: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct Check {
    success: bool,
    timestamp: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "UPPERCASE")]
enum Kind {
    Healthy,
    Unhealthy,
    #[serde(other)]
    Other,
}

#[derive(Deserialize)]
struct Event {
    #[serde(rename = "type")]
    kind: Kind,
    timestamp: String,
}

fn add(log: &mut Rewritten, endpoint: Endpoint) -> Result<(), ReadError> {
    let name = match (endpoint.group, endpoint.name) {
        (Some(group), Some(name)) if !group.is_empty() => format!("{group}/{name}"),
        (_, name) => name.unwrap_or(endpoint.key),
    };
    let size_before = log.rows.len();
    // Checks are listed oldest first.
    let mut first_check = None;
    json::each(json::list(endpoint.results), WHAT, |check: Check| {
        first_check = first_check.or_else(|| rough_time(&check.timestamp));
        let state = if check.success { "up" } else { "down" };
        log.add(0, &[&check.timestamp, &name, state]);
        log.check_size()
    })?;
    json::each(json::list(endpoint.events), WHAT, |event: Event| {
        let is_checked = first_check.is_some() && rough_time(&event.timestamp) >= first_check;
        match event.kind {
            Kind::Other => log.pass_over("Events that give no state", 1),
            _ if is_checked => log.pass_over("Events that the checks show too", 1),
            Kind::Healthy => log.add(0, &[&event.timestamp, &name, "up"]),
            Kind::Unhealthy => log.add(0, &[&event.timestamp, &name, "down"]),
        }
        log.check_size()
    })?;
    log.pass_over(
        "Endpoints that were never checked",
        usize::from(log.rows.len() == size_before),
    );
    Ok(())
}

/// Writes the checks, and the changes before them, as events. None for any other JSON.
pub(super) fn rewrite(text: &str) -> Option<Result<Rewritten, ReadError>> {
    json::opens_with_keys(text, &["key", "results", "success", "timestamp"]).then(|| {
        let mut log = Rewritten::events("Gatus statuses", Format::Events);
        log.layout.notes.timetable = Timetable::Pruned;
        json::each(text, WHAT, |endpoint| add(&mut log, endpoint))?;
        Ok(log)
    })
}
