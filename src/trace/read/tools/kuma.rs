//! Uptime Kuma's `heartbeat` table. Its `id` numbers the rows, and `important` marks changes.
//! Version 2 deletes the other beats once they are a day old.

use crate::trace::log::options::{Format, Role};
use crate::trace::read::cells::{Says, State};
use crate::trace::read::layout::{Head, Layout, Timetable, ToolNotes};

fn status(cell: &str) -> Option<Says> {
    Some(Says::State(match cell {
        "1" => State::Up,
        // A pending monitor has failed a check and is trying again.
        "0" | "2" => State::Down,
        // No checks are made during maintenance.
        "3" => State::Unknown,
        _ => return None,
    }))
}

/// The layout of a table with Kuma's columns and its status codes, 0 to 3.
pub(super) fn recognise(head: &Head) -> Option<Layout> {
    head.find("important")
        .or(head.find("downcount"))
        .or(head.find("ping"))?;
    let state = head.find("status")?;
    let node = head
        .find("monitorid")
        .or(head.find("important").and(head.find("name")))?;
    let roles = [
        (Role::Node, node),
        (Role::Time, head.find("time")?),
        (Role::State, state),
    ];
    head.is_mostly(state, |cell| status(cell).is_some())
        .then(|| Layout {
            vocabulary: Some(status),
            notes: ToolNotes {
                timetable: Timetable::Pruned,
                ..ToolNotes::default()
            },
            ..Layout::new("Uptime Kuma heartbeats", Format::Events, &roles)
        })
}
