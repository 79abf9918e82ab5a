//! The next steps after a search.

use super::design::{Design, shape};
use super::drawbacks::{NEGLIGIBLE_DOWNTIME, worse_downtime};
use super::judge::{Access, Trial};
use super::subject::Subject;
use super::walk::{Merit, Search};
use crate::link::MOST_PINS;
use crate::report::Action;
use crate::units::print;

fn option_name(merit: Merit) -> String {
    format!("{} found", merit.name())
}

fn open(subject: &Subject, merit: Merit, design: Design) -> Action {
    let label = format!(
        "Open {} ({})",
        shape(design.code),
        merit.name().to_lowercase()
    );
    Action::new(label, &subject.link_to(design, option_name(merit)))
}

/// Pins the winner beside the user's own design, if it is new and there is room.
fn compare(subject: &Subject, winner: Design) -> Option<Action> {
    let Subject { link, page, .. } = subject;
    let found = winner.put_in(&link.scenario(), page);
    let is_pinned = link.pins.iter().any(|pin| pin.scenario() == found);
    if winner == subject.own_design() || is_pinned || link.pins.len() >= MOST_PINS {
        return None;
    }
    let mut compared = link.with_typed(page.find, "no");
    compared
        .pins
        .push(found.with_name(0, option_name(Merit::Cheapest)));
    let label = format!("Compare {} with yours", shape(winner.code));
    Some(Action::new(label, &compared))
}

/// Searches again with the user's own downtime as a target, if the winner's is much worse.
fn limit_downtime(subject: &Subject, winner: &Trial) -> Option<Action> {
    worse_downtime(subject, winner)?;
    let answer = subject.answer;
    let own = Access::strictest(&answer.scenario.system).downtime(answer);
    let most = own.ends().map_or(0.0, |(_, most)| most.to_f64());
    // A design's whole interval must be under the target, so it is rounded up to one digit.
    let percent = 100.0 * most.max(NEGLIGIBLE_DOWNTIME);
    let step = libm::pow(10.0, libm::log10(percent).floor());
    let rounded = ((percent / step).ceil() * step).min(99.0);
    let target = format!("{}%", print::typed(rounded, 2));
    let label = format!("Search again, unavailable at most {target} of the time");
    let link = subject
        .link
        .with_typed(subject.page.max_unavailability, target);
    Some(Action::new(label, &link))
}

pub fn actions(subject: &Subject, search: &Search) -> Vec<Action> {
    let Some(winner) = search.winning_trial() else {
        return Vec::new();
    };
    let mut actions = Vec::from_iter(limit_downtime(subject, winner));
    let shortlist = search.shortlist().into_iter();
    actions.extend(shortlist.map(|(merit, trial)| open(subject, merit, trial.design)));
    actions.extend(compare(subject, winner.design));
    actions
}
