//! Statuspage's incidents, as outages of one service.

use super::json;
use super::rewritten::Rewritten;
use crate::trace::log::error::ReadError;
use crate::trace::log::tool_doubts::ToolDoubt;
use crate::trace::read::layout::Polarity;
use serde::Deserialize;
use serde_json::value::RawValue;

const WHAT: &str = "Statuspage’s incidents";

#[derive(Deserialize)]
struct Page<'a> {
    #[serde(borrow)]
    incidents: &'a RawValue,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Impact {
    Critical,
    Major,
    Maintenance,
    /// Minor, or none.
    #[serde(other)]
    Slight,
}

#[derive(Deserialize)]
struct Incident<'a> {
    impact: Impact,
    created_at: String,
    started_at: Option<String>,
    resolved_at: Option<String>,
    #[serde(borrow)]
    components: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct Component {
    name: String,
}

fn table(text: &str) -> Result<Rewritten, ReadError> {
    let mut log = Rewritten::sessions("Statuspage incidents");
    log.layout.polarity = Polarity::stated(true);
    let mut lesser = 0;
    let mut first_component: Option<String> = None;
    let mut has_several_components = false;
    let mut add = |incident: Incident| {
        if matches!(incident.impact, Impact::Slight | Impact::Maintenance) {
            lesser += 1;
            return Ok(());
        }
        let start = incident.started_at.unwrap_or(incident.created_at);
        log.add(0, &[&start, &incident.resolved_at.unwrap_or_default()]);
        json::each(
            json::list(incident.components),
            WHAT,
            |Component { name }| {
                has_several_components |=
                    *first_component.get_or_insert_with(|| name.clone()) != name;
                Ok(())
            },
        )?;
        log.check_size()
    };
    // The public API wraps the list in a page, and the owner's does not.
    if text.starts_with('[') {
        json::each(text, WHAT, &mut add)?;
    } else {
        json::each(text, WHAT, |page: Page| {
            json::each(page.incidents.get(), WHAT, &mut add)
        })?;
    }
    if log.rows.is_empty() {
        return Err(ReadError::new(
            "None of these Statuspage incidents has a major or critical impact, so the log has no outage.",
        ));
    }
    if lesser > 0 {
        log.pass_over("Maintenance and incidents of minor or no impact", lesser);
        log.doubt(ToolDoubt::LesserIncidents);
    }
    if has_several_components {
        log.doubt(ToolDoubt::SeveralComponents);
    }
    Ok(log)
}

/// Writes each major or critical incident as an outage. None for any other JSON.
pub(super) fn rewrite(text: &str) -> Option<Result<Rewritten, ReadError>> {
    let has = |keys: &[&str]| json::opens_with_keys(text, keys);
    let is_statuspage = has(&["incident_updates"]) || has(&["page", "incidents"]);
    (is_statuspage && has(&["impact", "resolved_at"])).then(|| table(text))
}
