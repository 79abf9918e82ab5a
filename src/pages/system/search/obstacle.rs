//! What stopped the designs of a search that has no winner.

use super::design::shape;
use super::judge::{Look, MOST_LOAD, Obstacle, Pick, Trial, least};
use super::subject::Subject;
use crate::quantity::ResultUnit;

fn stopped_by(trials: &[Trial], obstacle: Obstacle) -> impl Iterator<Item = &Trial> {
    trials
        .iter()
        .filter(move |trial| trial.obstacle == Some(obstacle))
}

/// "miss", unless some of the estimates were under the limit or were not seen.
fn miss<'a>(mut stopped: impl Iterator<Item = &'a Trial>, pick: Pick, limit: f64) -> &'static str {
    let is_over = |trial: &Trial| pick(trial).is_some_and(|found| found.value() > limit);
    match stopped.all(|trial| trial.is_clear || is_over(trial)) {
        true => "miss",
        false => "could not be shown to meet",
    }
}

fn loss(trials: &[Trial], limit: f64) -> String {
    let stopped = || stopped_by(trials, Obstacle::Loss);
    let pick: Pick = |trial| trial.loss;
    let nearest = least(stopped(), pick).map(|(trial, found)| {
        let chance = found.result(ResultUnit::Chance).in_prose();
        format!(": the nearest, {}, has {chance}", shape(trial.design.code))
    });
    format!(
        "Those that fit {} the target for loss{}",
        miss(stopped(), pick, limit),
        nearest.unwrap_or_default()
    )
}

fn availability(trials: &[Trial], limit: f64) -> String {
    let stopped = || stopped_by(trials, Obstacle::Availability);
    let nearest = least(stopped(), Trial::unavailability).map(|(trial, found)| {
        let share = found.result(ResultUnit::Share).in_prose();
        let code = shape(trial.design.code);
        format!(": the nearest, {code}, is unavailable for {share} of the time")
    });
    format!(
        "Those that are durable enough {} the target for availability{}",
        miss(stopped(), Trial::unavailability, limit),
        nearest.unwrap_or_default()
    )
}

/// For a search that ended with some designs passed and none confirmed.
fn unconfirmed(trials: &[Trial]) -> String {
    let checked = trials.iter().filter(|trial| trial.look == Look::Confirming);
    let missed = match checked.filter_map(|trial| trial.obstacle).max() {
        Some(Obstacle::Availability) => "the target for availability",
        Some(Obstacle::Loss) => "the target for loss",
        _ => "the limit on bandwidth",
    };
    format!(
        "Some passed a rough estimate, but those checked closely could not be shown to meet {missed}."
    )
}

/// One sentence: the target that stopped those which came nearest, and what kept out safer ones.
pub fn obstacle(subject: &Subject, trials: &[Trial]) -> String {
    if trials.iter().any(|trial| trial.obstacle.is_none()) {
        return unconfirmed(trials);
    }
    let has_stopped = |obstacle| stopped_by(trials, obstacle).next().is_some();
    let too_busy = format!("would take over {}% of the bandwidth", 100.0 * MOST_LOAD);
    let furthest = trials.iter().filter_map(|trial| trial.obstacle).max();
    let mut clauses = vec![match (furthest, subject.max_unavailability()) {
        (Some(Obstacle::Availability), Some(limit)) => availability(trials, limit),
        (Some(Obstacle::Loss), _) => loss(trials, subject.max_loss),
        (Some(Obstacle::Bandwidth), _) => format!("In each that fits, repair {too_busy}"),
        (Some(Obstacle::Capacity), _) => "The data does not fit in the capacity with any".into(),
        _ => "No code with parity fits the layout".into(),
    }];
    if furthest > Some(Obstacle::Capacity) && has_stopped(Obstacle::Capacity) {
        clauses.push("with more parity, the data does not fit in the capacity".into());
    }
    if furthest > Some(Obstacle::Bandwidth) && has_stopped(Obstacle::Bandwidth) {
        clauses.push(format!("in others, repair {too_busy}"));
    }
    clauses.join("; ") + "."
}
