//! What speaks against the winner, though it meets the targets.

use super::judge::{Access, Trial};
use super::subject::Subject;
use crate::pages::system::facts::Facts;
use crate::pages::system::scenario::Scenario;
use crate::pages::system::sentence::with_article;
use crate::pages::system::warnings::{doubling_up, no_room_to_heal};
use crate::quantity::{Quantity, ResultUnit};

/// A share of time under an hour a year.
pub const NEGLIGIBLE_DOWNTIME: f64 = 1e-4;
/// Downtime this many times the user's own is more than the estimates' error.
const MUCH_WORSE: f64 = 2.0;

/// Warns if the winner has much more downtime than the link's own design, for want of a target.
pub fn worse_downtime(subject: &Subject, winner: &Trial) -> Option<String> {
    if subject.max_unavailability().is_some() || winner.design == subject.own_design() {
        return None;
    }
    [Access::Read, Access::Write]
        .into_iter()
        .find_map(|access| {
            let found = winner.downtime(access)?;
            let own = access.downtime(subject.answer);
            let own_share = own.value().map_or(0.0, |share| share.to_f64());
            let yours = |own: Quantity| match own.value() {
                Some(_) => format!(", against {} for yours", own.in_prose()),
                None => String::new(),
            };
            (found.value() > NEGLIGIBLE_DOWNTIME.max(MUCH_WORSE * own_share)).then(|| {
                format!(
                    "But it is {} for {} of the time{}, and no target for availability is set.",
                    access.stopped(),
                    found.result(ResultUnit::Share).in_prose(),
                    yours(own)
                )
            })
        })
}

/// Warns if the winner survives less than the link's own design, and says why it qualifies.
fn weakness(own: &Scenario, winner: &Trial, own_survives: &[usize]) -> Option<String> {
    let system = &own.system;
    let layout = &system.layout;
    let level =
        (0..own_survives.len()).find(|&level| winner.survives[level] < own_survives[level])?;
    let name = &own.names[level];
    let fatal = winner.survives[level] + 1;
    let lost = match fatal {
        1 => with_article(name),
        count => own.counted(count, level),
    };
    // Which domains go matters, unless each one holds too much of some block.
    let does_not = match fatal == 1 && level >= layout.spread {
        true => "does not",
        false => "does not always",
    };
    let mut kinds = system.risks.iter().enumerate();
    let is_listed =
        kinds.any(|(kind, risks)| layout.level_of(kind) == level && risks.life.is_some());
    let reason = match is_listed {
        true => "that is rare enough here".into(),
        false => format!("no {name} {} are listed", own.failures),
    };
    Some(format!(
        "Unlike yours, it {does_not} survive the loss of {lost}, and qualifies only because {reason}."
    ))
}

/// "With it, there is no room to rebuild", from a warning on the winner's own page.
fn with_it(warning: String) -> String {
    let mut letters = warning.chars();
    let first = letters.next().unwrap_or_default().to_ascii_lowercase();
    format!("With it, {first}{}", letters.as_str())
}

/// A sentence for each, the gravest first. `found` is the winner's scenario.
pub fn drawbacks(
    subject: &Subject,
    winner: &Trial,
    found: &Scenario,
    own_survives: &[usize],
) -> Vec<String> {
    if winner.design == subject.own_design() {
        return Vec::new();
    }
    let facts = Facts::of(found);
    let all = [
        worse_downtime(subject, winner),
        weakness(subject.answer.scenario, winner, own_survives),
        no_room_to_heal(found, &facts).map(with_it),
        doubling_up(found, &facts).map(with_it),
    ];
    all.into_iter().flatten().collect()
}
