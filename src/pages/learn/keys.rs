//! Which lesson is open, and what the reader has changed in it.
#![allow(
    dead_code,
    reason = "the controls are handed on by name, so nothing reads `Inputs`"
)]

use crate::link::declare::{Declaration, choice, free_text};
use crate::link::{Place, choices, keys};

choices! {
    pub enum Topic {
        Codes => "codes", "Copies or codes?";
        Repair => "repair", "Eager or lazy repair?";
        Churn => "churn", "Is the average enough?";
        Bursts => "bursts", "Why bursts?";
        Mixing => "mixing", "Why mix?";
        Age => "age", "Why old peers?";
        Waiting => "waiting", "Offline is not lost";
        Together => "together", "Failing together";
        Copysets => "copysets", "One block or all?";
        Sleep => "sleep", "Everyone sleeps at once";
        Backlog => "backlog", "Can repair keep up?";
    }
}

choices! {
    pub enum View {
        Page => "page", "Page";
        Projector => "projector", "Projector";
    }
}

/// A value for the key of the same name on the lesson's own page, which checks it.
const fn control(label: &'static str) -> Declaration<String> {
    free_text(label, "as on the lesson’s full page")
        .help("What the reader has set, if the lesson has this control.")
        .place(Place::Hidden)
}

keys! {
    route "learn";

    lesson: Topic = choice("Lesson").help("Which lesson is open.");
    data: String = control("Data fragments");
    parity: String = control("Parity fragments");
    repair_at: String = control("Repair threshold");
    on: String = control("Session length");
    peers: String = control("Peers");
    rebuild: String = control("Rebuild time");
    grace: String = control("Time-out");
    timeout: String = control("Time-out");
    layout: String = control("Layout");
    groups: String = control("Placement groups");
    daily: String = control("Daily rhythm");
    uplink: String = control("Uplink");
    view: View = choice("View")
        .help("A projector shows one part of the lesson at a time, in large type, and hides the answer.")
        .place(Place::Hidden)
        .late();
}
