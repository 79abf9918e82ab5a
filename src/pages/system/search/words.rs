//! What a search found, in words.

use super::design::{Design, Edge};
use super::judge::{Found, MOST_LOAD, Obstacle, Trial, least};
use super::walk::Search;
use crate::model::system::Code;
use crate::pages::system::scenario::Scenario;
use crate::pages::system::sentence::with_article;
use crate::quantity::ResultUnit;
use crate::units::print;

pub fn shape(code: Code) -> String {
    match code.local {
        0 => format!("{}+{}", code.data, code.parity),
        local => format!("{}+{local}+{}", code.data, code.parity),
    }
}

fn timeout(design: Design) -> String {
    match design.timeout {
        0.0 => "no time-out".into(),
        hours => format!("a time-out of {}", print::duration(hours)),
    }
}

fn threshold(design: Design) -> String {
    match design.threshold {
        1 => "repair as soon as a fragment is missing".into(),
        missing => format!("repair once {missing} are missing"),
    }
}

/// "6+4, with a time-out of 1 hour and repair once 2 are missing"
pub fn described(design: Design) -> String {
    let mut repair = vec![timeout(design)];
    if design.threshold > 1 {
        repair.push(threshold(design));
    }
    format!("{}, with {}", shape(design.code), print::list(repair))
}

/// Its code, and only what else differs from the link's own design.
fn described_beside(design: Design, own: Design) -> String {
    let mut changes = Vec::new();
    if design.timeout != own.timeout {
        changes.push(timeout(design));
    }
    if design.threshold != own.threshold {
        changes.push(threshold(design));
    }
    match changes.is_empty() {
        true => shape(design.code),
        false => format!("{} with {}", shape(design.code), print::list(changes)),
    }
}

/// The target that stopped the designs which came nearest.
fn obstacle(search: &Search) -> String {
    let furthest = search
        .trials
        .iter()
        .filter_map(|trial| trial.obstacle)
        .max();
    let stopped = || {
        search
            .trials
            .iter()
            .filter(|trial| trial.obstacle == furthest)
    };
    let nearest = |of, unit| {
        let words = |(trial, found): (&Trial, Found)| {
            format!(
                ": the nearest, {}, has {}",
                shape(trial.design.code),
                found.result(unit).in_prose()
            )
        };
        least(stopped(), of).map(words).unwrap_or_default()
    };
    match furthest {
        Some(Obstacle::Availability) => format!(
            "Those that are durable enough miss the target for availability{}.",
            nearest(|trial| trial.unavailability, ResultUnit::Share)
        ),
        Some(Obstacle::Loss) => format!(
            "Those that fit miss the target for loss{}.",
            nearest(|trial| trial.loss, ResultUnit::Chance)
        ),
        Some(Obstacle::Bandwidth) => {
            format!(
                "In each, repair would take over {}% of the bandwidth.",
                100.0 * MOST_LOAD
            )
        }
        Some(Obstacle::Capacity) => "The data does not fit in the capacity with any.".into(),
        Some(Obstacle::Layout | Obstacle::Price) | None => {
            "No code with parity fits the layout.".into()
        }
    }
}

/// "survives the loss of any one host", of the outermost level where it survives any.
fn survival(own: &Scenario, survives: &[usize]) -> String {
    let outermost = survives.iter().position(|&count| count > 0);
    let level = outermost.unwrap_or(own.system.layout.last_level());
    let survived = match survives[level] {
        1 => format!("any one {}", own.names[level]),
        count => format!("any {} at once", own.counted(count, level)),
    };
    // An error in one of the fragments that are left can still cost a block.
    let aside = match own.system.errors.is_any() {
        true => ", errors aside",
        false => "",
    };
    format!("survives the loss of {survived}{aside}")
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

fn tried(search: &Search) -> String {
    print::plural(search.trials.len() as f64, "design")
}

fn without_a_winner(search: &Search, is_final: bool) -> String {
    let tried = tried(search);
    match (is_final, search.is_cut_short) {
        (false, _) => format!("The search has tried {tried} so far."),
        (true, true) => format!(
            "The search reached its fixed limit on work after {tried}, with none confirmed to meet the \
             targets."
        ),
        (true, false) => format!("No design meets the targets. {}", obstacle(search)),
    }
}

/// Which design wins and what it survives, or why none does.
pub fn headline(search: &Search, own: &Scenario, is_final: bool) -> String {
    let Some(winner) = search.winning_trial() else {
        return without_a_winner(search, is_final);
    };
    let own_design = Design::of(&own.system);
    let mut name = described_beside(winner.design, own_design);
    if winner.design == own_design {
        name = format!("your own {name}");
    }
    let is_surely_best = !search.is_cut_short && search.edge.is_none();
    let best = match (is_surely_best, winner.cost) {
        (false, _) => "The best design found that meets the targets",
        (true, Some(_)) => "The design that costs least and meets the targets",
        (true, None) => "The design that stores least and meets the targets",
    };
    let found = format!(
        "{best} is {name}, which {}.",
        survival(own, &winner.survives)
    );
    match weakness(own, winner, &search.own_survives) {
        Some(warning) => format!("{found} {warning}"),
        None => found,
    }
}

/// The winner's figures, and the reasons to doubt that it is the best. None without a winner.
pub fn details(search: &Search) -> Option<String> {
    let winner = search.winning_trial()?;
    let mut parts = vec![format!(
        "The design found ({}) stores {} times the data, and its chance of losing anything is {}.",
        described(winner.design),
        print::number(winner.design.code.stored_per_byte()),
        winner.loss_result().in_prose()
    )];
    if winner.is_load_unknown {
        parts.push(format!(
            "Its repair traffic could not be measured, so it may take over {}% of the bandwidth.",
            100.0 * MOST_LOAD
        ));
    }
    if search.is_cut_short {
        parts.push(format!(
            "The search reached its fixed limit on work after {}, so a better one may exist.",
            tried(search)
        ));
    }
    parts.extend(search.edge.map(|edge| match edge {
        Edge::WidestCode => "No wider code was tried, and one may store less.".into(),
        Edge::ShortestTimeout => "No shorter time-out was tried.".into(),
    }));
    Some(parts.join(" "))
}
