//! The replenishment page's sentence, headline numbers and caveats.

use super::keys::FieldSize;
use super::play::Games;
use super::scenario::Scenario;
use super::tasks::Exact;
use crate::link::Choice;
use crate::model::replenish::exact::{Bounds, quadratic};
use crate::model::replenish::{Rules, Strategy};
use crate::numeric::Wide;
use crate::numeric::stats::Tally;
use crate::quantity::{Interval, Kind, Number, Quantity, ResultUnit};
use crate::report::{Figure, Report, Twins};
use crate::units::print;

const STEPS: ResultUnit = ResultUnit::Of("step");

fn in_words(strategy: Strategy) -> &'static str {
    match strategy {
        Strategy::Rlnc => "mixing",
        Strategy::ReedSolomon => "copying Reed–Solomon codewords",
        Strategy::Repetition => "plain copies",
    }
}

fn name_of(strategy: Strategy) -> &'static str {
    match strategy {
        Strategy::Rlnc => "Lifetime with mixing",
        Strategy::ReedSolomon => "Lifetime with Reed–Solomon codewords",
        Strategy::Repetition => "Lifetime with plain copies",
    }
}

/// Whether the rank of the fragments can fall before the backward walk runs out of ancestors.
fn rank_can_fall_sooner(rules: &Rules) -> bool {
    rules.strategy == Strategy::Rlnc && rules.data > 3 && rules.contacts > 1
}

/// The mean lifetime under some rules, given the walk's steps. It has none if it never ends.
pub fn lifetime(rules: &Rules, steps: Option<Wide>) -> Quantity {
    let Some(steps) = steps else {
        return Quantity::without_value(Kind::Infinite, STEPS);
    };
    let kind = match rank_can_fall_sooner(rules) {
        true => Kind::Approximation,
        false => Kind::Exact,
    };
    Quantity::new(kind, steps, STEPS).to_digits(4)
}

/// One strategy's headline number.
fn write_lifetime(report: &mut Report, chosen: Rules, strategy: Strategy, steps: Option<Wide>) {
    let rules = Rules { strategy, ..chosen };
    let by_formula = quadratic(&rules);
    let remark = match (steps, by_formula) {
        (None, _) => "a newcomer can rebuild the block".into(),
        (_, Some(steps)) => format!(
            "on average; the paper’s formula gives {}",
            print::significant(steps, 4)
        ),
        _ if strategy == Strategy::Rlnc => "on average, by the backward walk".into(),
        _ => "on average".into(),
    };
    let figure = |key: String, name| {
        Figure::new(key, name, lifetime(&rules, steps))
            .labelled(name_of(strategy))
            .reading(steps.is_none().then_some("never lost"))
            .remark(&remark)
    };
    let own = figure(
        format!("strategies.{}.exact_steps", strategy.word()),
        name_of(strategy),
    );
    if strategy != chosen.strategy {
        return report.show(own);
    }
    report.show(figure(
        "exact_steps".into(),
        "Lifetime with the chosen strategy",
    ));
    report.offer(own);
    let approximation = |steps| Quantity::new(Kind::Approximation, steps, STEPS);
    report.result("quadratic_steps", by_formula.map(approximation));
}

/// Adds those of the paper's bounds on the lifetime with mixing that apply.
pub fn write_bounds(report: &mut Report, bounds: Bounds) {
    let names = [
        "Lower bound on mixing",
        "Simpler lower bound on mixing",
        "Simplest lower bound on mixing",
    ];
    for ((number, bound), name) in (3..).zip(bounds.lower).zip(names) {
        if let Some(bound) = bound {
            let key = format!("bounds.equation_{number}");
            let bound = Quantity::new(Kind::LowerBound, bound, STEPS);
            report.show(Figure::new(key, name, bound).remark("by the paper"));
        }
    }
    if let Some(bound) = bounds.upper {
        let bound = Quantity::new(Kind::UpperBound, bound, STEPS);
        let figure = Figure::new("bounds.upper", "Upper bound on mixing", bound);
        report.show(figure.remark("twice the backward walk"));
    }
}

/// The mean length of some games.
pub fn simulated_lifetime(games: &Tally) -> Figure {
    let mean = Quantity::mean_of(games, STEPS).to_digits(4);
    Figure::new("simulation.mean_steps", "Simulated lifetime", mean)
        .remark(format!("from {} games", print::count(games.count as f64)))
        .with_twins(Twins::Margin)
}

/// How some games' mean compares with the backward walk's.
pub fn over_exact(games: &Tally, exact: Option<Wide>) -> Figure {
    let ratio = match exact {
        Some(exact) => {
            let margin = games.margin().map(|margin| Wide::from(margin) / exact);
            let ratio = Wide::from(games.mean) / exact;
            Quantity::sampled(ratio, margin.map(Interval::Margin), ResultUnit::Plain)
        }
        None => Quantity::without_value(Kind::Unknown, ResultUnit::Plain),
    };
    Figure::new("simulation.over_exact", "Simulated over exact", ratio).with_twins(Twins::Margin)
}

/// A lifetime in hours, if it is infinite or the link says how long a peer stays.
fn in_hours(scenario: &Scenario, strategy: Strategy, exact: &Exact) -> Option<Quantity> {
    let rules = Rules {
        strategy,
        ..scenario.case.rules
    };
    let hours = match exact.steps(strategy) {
        Some(steps) => Some(steps * scenario.stay? / rules.peers as f64),
        None => None,
    };
    Some(
        lifetime(&rules, hours)
            .converted(1.0, ResultUnit::Hours)
            .to_digits(3),
    )
}

fn sentence(scenario: &Scenario, exact: &Exact) -> String {
    let lasts = |strategy| {
        let rules = Rules {
            strategy,
            ..scenario.case.rules
        };
        let steps = lifetime(&rules, exact.steps(strategy));
        let departures = steps.converted(1.0, ResultUnit::Of("departure"));
        match steps.kind() {
            Kind::Infinite => "for ever".into(),
            _ => in_hours(scenario, strategy, exact)
                .unwrap_or(departures)
                .in_prose(),
        }
    };
    let chosen = scenario.case.rules.strategy;
    let rival = match chosen {
        Strategy::Rlnc => Strategy::ReedSolomon,
        Strategy::ReedSolomon | Strategy::Repetition => Strategy::Rlnc,
    };
    let is_in_a_small_field = scenario.case.field != FieldSize::Large;
    let caveat = match is_in_a_small_field && exact.steps(Strategy::Rlnc).is_some() {
        true => " That is in a large field. In this one, mixing can lose the block sooner.",
        false => "",
    };
    format!(
        "With {} the block lasts {}. With {} it lasts {}.{caveat}",
        in_words(chosen),
        lasts(chosen),
        in_words(rival),
        lasts(rival)
    )
}

/// Writes the sentence and what the backward walks give.
pub fn exact(report: &mut Report, scenario: &Scenario, exact: &Exact) {
    let rules = scenario.case.rules;
    let chosen = rules.strategy;
    report.sentence = sentence(scenario, exact);
    let others = Strategy::ALL
        .iter()
        .copied()
        .filter(|&other| other != chosen);
    for strategy in std::iter::once(chosen).chain(others) {
        write_lifetime(report, rules, strategy, exact.steps(strategy));
    }
    if let Some(hours) = in_hours(scenario, chosen, exact) {
        let figure = Figure::new("lifetime_hours", "Mean lifetime", hours);
        match hours.kind() {
            Kind::Infinite => report.offer(figure.reading(Some("never lost"))),
            _ => report.show(figure.remark("at this mean stay")),
        }
    }
    write_bounds(report, exact.bounds);
    if rules.lasts_for_ever() {
        report.note(
            "A newcomer reads enough to decode the block, so it is never lost, apart from accidents \
             in a small field. There is nothing to simulate. Use fewer contacts than data fragments \
             to see loss.",
        );
    } else if rank_can_fall_sooner(&rules) {
        report.note(
            "The backward walk counts ancestors. With more than three data fragments, real rank \
             can fall sooner.",
        );
    }
}

fn cut_short(report: &mut Report, games: &Games) {
    let bound = Quantity::new(Kind::LowerBound, games.lower_bound(), STEPS).to_digits(2);
    let losses = print::count(games.finished.count as f64);
    let steps = print::plural(games.steps as f64, "step");
    let figure = Figure::new("simulation.lower_bound_steps", "Simulated lifetime", bound)
        .remark(format!("games that ended in {steps}: {losses}"));
    report.show(figure);
    report.result("simulation.mean_steps", None::<Number>);
    report.result("simulation.stderr", None::<Number>);
    report.note(
        "The games did not all finish within the simulation’s budget, so there is a lower bound \
         and no mean.",
    );
}

/// Writes what the games so far give, beside the backward walk's `exact` steps.
pub fn simulation(report: &mut Report, games: &Games, exact: Option<Wide>, is_final: bool) {
    let finished = &games.finished;
    report.result("simulation.runs", finished.count);
    report.result("simulation.steps", games.steps);
    if games.cut_short {
        cut_short(report, games);
    } else if finished.count > 1 {
        report.show(simulated_lifetime(finished).final_if(is_final));
        report.result("simulation.stderr", finished.standard_error());
        report.offer(over_exact(finished, exact).final_if(is_final));
    }
}
