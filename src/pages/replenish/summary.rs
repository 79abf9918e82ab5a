//! The replenishment page's sentence, headline numbers and caveats.

use super::play::Games;
use super::scenario::Scenario;
use super::tasks::Exact;
use crate::link::Choice;
use crate::model::replenish::exact::{Bounds, quadratic};
use crate::model::replenish::{Rules, Strategy};
use crate::numeric::Wide;
use crate::numeric::stats::Tally;
use crate::report::Report;
use crate::units::print;

fn in_words(strategy: Strategy) -> &'static str {
    match strategy {
        Strategy::Rlnc => "mixing",
        Strategy::ReedSolomon => "copying Reed–Solomon codewords",
        Strategy::Repetition => "plain copies",
    }
}

/// One strategy's headline number.
fn lifetime(report: &mut Report, chosen: Rules, strategy: Strategy, steps: Option<Wide>) {
    let approximation = quadratic(&Rules { strategy, ..chosen });
    let detail = match (steps, approximation) {
        (None, _) => "a newcomer can rebuild the file".into(),
        (_, Some(steps)) => format!(
            "steps; the paper’s formula gives {}",
            print::significant(steps, 4)
        ),
        _ if strategy == Strategy::Rlnc => "steps on average, by the backward walk".into(),
        _ => "steps on average".into(),
    };
    let text = steps.map_or("never lost".into(), |steps| print::significant(steps, 4));
    let key = format!("strategies.{}.exact_steps", strategy.word());
    if strategy == chosen.strategy {
        report.figure("exact_steps", steps, strategy.label(), text, detail);
        report.result(&key, steps);
        report.result("quadratic_steps", approximation);
    } else {
        report.figure(&key, steps, strategy.label(), text, detail);
    }
}

pub fn write_bounds(report: &mut Report, bounds: Bounds) {
    let mut figure = |key: &str, label: &str, bound: Option<Wide>, detail: &str| {
        if let Some(bound) = bound {
            report.figure(
                &format!("bounds.{key}"),
                bound,
                label,
                print::number(bound),
                detail,
            );
        }
    };
    let names = ["Lower bound", "Simpler lower bound", "Simplest lower bound"];
    for ((number, bound), name) in (3..).zip(bounds.lower).zip(names) {
        figure(
            &format!("equation_{number}"),
            name,
            bound,
            "steps of mixing, by the paper",
        );
    }
    figure(
        "upper",
        "Upper bound",
        bounds.upper,
        "steps of mixing: twice the walk",
    );
}

/// The margin of some games' mean, and how they compare with the exact one.
pub fn write_ratio(report: &mut Report, games: &Tally, exact: Option<Wide>) {
    let over_exact = |steps: Option<f64>| Some(Wide::from(steps?) / exact?);
    report.result("simulation.mean_steps_margin", games.margin());
    report.labelled_result(
        "simulation.over_exact",
        over_exact(Some(games.mean)),
        "Simulated over exact",
    );
    report.result("simulation.over_exact_margin", over_exact(games.margin()));
}

pub fn exact(report: &mut Report, scenario: &Scenario, exact: &Exact) {
    let rules = scenario.case.rules;
    let chosen = rules.strategy;
    let hours = |steps: Wide| Some(steps * scenario.stay? / rules.peers as f64);
    let lasts = |strategy| match exact.steps(strategy) {
        Some(steps) => hours(steps).map_or(
            format!("{} departures", print::significant(steps, 4)),
            print::duration,
        ),
        None => "for ever".into(),
    };
    let rival = match chosen {
        Strategy::Rlnc => Strategy::ReedSolomon,
        Strategy::ReedSolomon | Strategy::Repetition => Strategy::Rlnc,
    };
    report.sentence = format!(
        "With {} the file lasts {}. With {} it lasts {}.",
        in_words(chosen),
        lasts(chosen),
        in_words(rival),
        lasts(rival)
    );

    let others = Strategy::ALL
        .iter()
        .copied()
        .filter(|&other| other != chosen);
    for strategy in std::iter::once(chosen).chain(others) {
        lifetime(report, rules, strategy, exact.steps(strategy));
    }
    if let Some(hours) = exact.steps(chosen).and_then(hours) {
        report.figure(
            "lifetime_hours",
            hours,
            "Mean lifetime",
            print::duration(hours),
            "at this mean stay",
        );
    }
    write_bounds(report, exact.bounds);
    if rules.lasts_for_ever() {
        report.note(
            "A newcomer reads enough to decode the file, so it is never lost, apart from \
             accidents in a small field. There is nothing to simulate. Use fewer contacts than \
             data fragments to see loss.",
        );
    } else if rules.strategy == Strategy::Rlnc && rules.data > 3 && rules.contacts > 1 {
        report.note(
            "The backward walk counts ancestors. With more than three data fragments, real rank \
             can fall sooner.",
        );
    }
}

pub fn simulation(report: &mut Report, games: &Games, exact: Option<Wide>) {
    let Games {
        finished,
        steps,
        cut_short,
    } = *games;
    report.result("simulation.runs", finished.count);
    report.result("simulation.steps", steps);
    if cut_short {
        let bound = games.lower_bound();
        let detail = format!(
            "a lower bound: {} losses in {} steps",
            print::count(finished.count as f64),
            print::number(steps as f64)
        );
        report.figure(
            "simulation.lower_bound_steps",
            bound,
            "Simulated",
            format!("over {}", print::significant(bound, 2)),
            detail,
        );
        report.result("simulation.mean_steps", None::<f64>);
        report.result("simulation.stderr", None::<f64>);
        report.note(
            "The games did not all finish within the simulation’s budget, so there is a lower \
             bound and no mean.",
        );
    } else if finished.count > 1 {
        let detail = format!(
            "steps, with a 95% interval from {} games",
            print::count(finished.count as f64)
        );
        report.figure(
            "simulation.mean_steps",
            finished.mean,
            "Simulated",
            print::estimate(&finished),
            detail,
        );
        report.result("simulation.stderr", finished.standard_error());
        write_ratio(report, &finished, exact);
    }
}
