//! What a search found, in words.

use super::design::{Design, Edge, shape};
use super::drawbacks::drawbacks;
use super::judge::{Access, MOST_LOAD, Trial};
use super::obstacle::obstacle;
use super::rank::COST_TIE;
use super::subject::Subject;
use super::walk::Search;
use crate::model::system::survives;
use crate::pages::system::scenario::Scenario;
use crate::quantity::{Quantity, ResultUnit};
use crate::units::print;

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

/// "any one host", of the outermost level where any can go.
fn survived(found: &Scenario, counts: &[usize]) -> String {
    let outermost = counts.iter().position(|&count| count > 0);
    let level = outermost.unwrap_or(found.system.layout.last_level());
    match counts[level] {
        1 => format!("any one {}", found.names[level]),
        count => format!("any {} at once", found.counted(count, level)),
    }
}

/// "survives the loss of any one host", and what lazy repair leaves of that.
fn survival(found: &Scenario, winner: &Trial) -> String {
    let system = &found.system;
    let when_whole = survived(found, &winner.survives);
    let mut words = format!("survives the loss of {when_whole}");
    let left_missing = winner.design.threshold - 1;
    if left_missing > 0 {
        words += " when whole";
        // At worst they are missing from the domains that stay, which acts like a larger quorum.
        let spare = winner.survives[system.layout.last_level()].saturating_sub(left_missing);
        let counts = survives(&system.layout, system.code, system.code.total() - spare);
        let at_threshold = survived(found, &counts);
        if at_threshold != when_whole {
            let missing = print::plural(left_missing as f64, "fragment");
            words += &format!(", but only of {at_threshold} with {missing} left missing");
        }
    }
    // An error in one of the fragments that are left can still cost a block.
    if system.errors.is_any() {
        words += ", errors aside";
    }
    words
}

fn tried(search: &Search) -> String {
    print::plural(search.trials.len() as f64, "design")
}

fn without_a_winner(subject: &Subject, search: &Search, is_final: bool) -> String {
    let tried = tried(search);
    if !is_final {
        return format!("The search has tried {tried} so far.");
    }
    let obstacle = obstacle(subject, &search.trials);
    match search.is_cut_short {
        true => format!(
            "The search reached its fixed limit on work after {tried}, with none confirmed to meet the \
             targets. {obstacle}"
        ),
        false => format!("No design meets the targets. {obstacle}"),
    }
}

/// Which design wins, and what it survives.
fn verdict(search: &Search, winner: &Trial, found: &Scenario, own: Design) -> String {
    let mut name = described_beside(winner.design, own);
    if winner.design == own {
        name = format!("your own {name}");
    }
    let is_surely_best = !search.is_cut_short && search.edge.is_none();
    let best = match (is_surely_best, winner.cost) {
        (false, _) => "The best design found that meets the targets".into(),
        (true, Some(_)) => format!(
            "The design that costs least, to within {}%, and meets the targets",
            100.0 * COST_TIE
        ),
        (true, None) => "The design that stores least and meets the targets".into(),
    };
    format!("{best} is {name}, which {}.", survival(found, winner))
}

fn downtime(winner: &Trial, access: Access) -> String {
    let stopped = access.stopped();
    match winner.downtime(access) {
        None => format!("Its time {stopped} could not be estimated."),
        Some(share) if share.value() == 0.0 => format!("Nothing listed makes it {stopped}."),
        Some(share) => {
            let share = share.result(ResultUnit::Share).in_prose();
            format!("It is {stopped} for {share} of the time.")
        }
    }
}

/// The winner's storage, loss, downtime and cost.
fn figures(winner: &Trial, found: &Scenario) -> Vec<String> {
    let mut sentences = vec![format!(
        "The design found ({}) stores {} times the data, and its chance of losing anything is {}.",
        described(winner.design),
        print::number(winner.design.code.stored_per_byte()),
        winner.loss_result().in_prose()
    )];
    let accesses = Access::all_of(&found.system).iter();
    sentences.extend(accesses.map(|&access| downtime(winner, access)));
    sentences.extend(winner.cost.map(|cost| {
        format!(
            "It costs {} a year; among costs within {}% of the least, the least storage wins.",
            cost.result(ResultUnit::Plain).in_prose(),
            100.0 * COST_TIE
        )
    }));
    sentences
}

/// The reasons to doubt that the winner qualifies, or is the best.
fn doubts(search: &Search, winner: &Trial) -> Vec<String> {
    let mut sentences = Vec::new();
    if winner.is_load_unknown {
        sentences.push(format!(
            "Its repair traffic could not be measured, so it may take over {}% of the bandwidth.",
            100.0 * MOST_LOAD
        ));
    }
    if search.is_cut_short {
        sentences.push(format!(
            "The search reached its fixed limit on work after {}, so a better one may exist.",
            tried(search)
        ));
    }
    sentences.extend(search.edge.map(|edge| match edge {
        Edge::WidestCode(data) => {
            format!("No code with over {data} data fragments was tried, and one may be better.")
        }
        Edge::ShortestTimeout => "No shorter time-out was tried.".into(),
    }));
    sentences
}

fn targets(subject: &Subject) -> String {
    let loss = format!(
        "a chance of at most {} of losing anything within {}",
        Quantity::exact(subject.max_loss, ResultUnit::Chance).text(),
        print::span(subject.answer.scenario.system.horizon)
    );
    match subject.max_unavailability() {
        Some(limit) => format!(
            "The targets are {loss}, and being unavailable for at most {} of the time.",
            Quantity::exact(limit, ResultUnit::Share).text()
        ),
        None => format!("The target is {loss}. None is set for availability."),
    }
}

pub struct Words {
    /// At most two sentences: the winner and its gravest drawback, or why there is none.
    pub headline: String,
    pub details: String,
}

impl Words {
    pub fn of(subject: &Subject, search: &Search, is_final: bool) -> Words {
        let winner = search.winning_trial();
        let found = winner.and_then(|winner| subject.scenario_with(winner.design));
        let Some((winner, found)) = winner.zip(found) else {
            return Words {
                headline: without_a_winner(subject, search, is_final),
                details: targets(subject),
            };
        };
        let mut drawbacks = drawbacks(subject, winner, &found, &search.own_survives).into_iter();
        let mut headline = vec![verdict(search, winner, &found, subject.own_design())];
        headline.extend(drawbacks.next());
        let mut details = figures(winner, &found);
        details.extend(drawbacks);
        details.extend(doubts(search, winner));
        details.push(targets(subject));
        Words {
            headline: headline.join(" "),
            details: details.join(" "),
        }
    }
}
