//! Shows sampled blocks against the model, and maintenance against none.

use super::predict::Moment;
use super::replay::{Outcome, Replay};
use super::replay_charts;
use super::scenario::Scenario;
use crate::model::availability::max_data;
use crate::numeric::Wide;
use crate::numeric::stats::Tally;
use crate::report::{Datum, Report, Table};
use crate::units::print;

fn unreadable(outcome: &Outcome) -> String {
    match margin(outcome) {
        Some(margin) => format!(
            "{}% ± {}%",
            print::number(100.0 * outcome.unavailability.mean),
            print::significant(100.0 * margin, 2)
        ),
        None if outcome.unavailability.mean == 0.0 => "never seen".into(),
        None => print::chance(outcome.unavailability.mean),
    }
}

/// The outcome under the link's own period.
pub fn maintained<'a>(scenario: &Scenario, replay: &'a Replay) -> Option<&'a Outcome> {
    let is_own = |outcome: &&Outcome| outcome.period == Some(scenario.maintenance.period);
    replay.outcomes.iter().find(is_own)
}

/// None where no block was ever unreadable, or all were alike.
fn margin(outcome: &Outcome) -> Option<f64> {
    outcome
        .unavailability
        .margin()
        .filter(|&margin| margin > 0.0)
}

/// `model_law` is the model's, for blocks of the same ages.
pub fn write(report: &mut Report, scenario: &Scenario, replay: &Replay, model_law: &[Wide]) {
    let plain = &replay.outcomes[0];
    let systems = plain.unavailability.count;
    let span = print::duration(replay.probes as f64 * scenario.interval);
    let gap_at = |model: &Moment| {
        let seen = plain
            .evolution
            .iter()
            .find(|seen| seen.probes == model.probes)?;
        Some((seen.mean - model.mean).abs())
    };
    let gap = replay
        .model_evolution
        .iter()
        .filter_map(gap_at)
        .collect::<Tally>()
        .mean;
    report.result("replay.mean_gap", gap);
    report.result("replay.systems", systems);
    maintenance(report, scenario, replay, &span);

    let maintained = maintained(scenario, replay);
    if maintained.is_none() {
        report.note(format!(
            "The maintenance period is longer than the replay’s {} probes.",
            replay.probes
        ));
    }
    report.charts.extend([
        replay_charts::means(scenario, replay, maintained, gap),
        replay_charts::path(scenario, replay, maintained),
        replay_charts::shares(replay, model_law),
        replay_charts::periods(replay, model_law),
        replay_charts::replacements(replay, &span),
    ]);
}

fn maintenance(report: &mut Report, scenario: &Scenario, replay: &Replay, span: &str) {
    let record = |outcome: &Outcome| {
        Datum::record([
            ("period", outcome.period.into()),
            ("replacements", outcome.replacements.mean.into()),
            ("replacements_margin", outcome.replacements.margin().into()),
            ("unavailability", outcome.unavailability.mean.into()),
            ("unavailability_margin", margin(outcome).into()),
            (
                "max_data",
                max_data(&outcome.law, scenario.block.target).into(),
            ),
        ])
    };
    report.result("replay.no_maintenance", record(&replay.outcomes[0]));
    report.result(
        "replay.maintenance",
        replay.outcomes[1..].iter().map(record).collect::<Datum>(),
    );
    let row = |outcome: &Outcome| {
        let every = |period: u64| {
            format!(
                "{period} probes ({})",
                print::duration(period as f64 * scenario.interval)
            )
        };
        vec![
            outcome.period.map_or("No maintenance".into(), every),
            print::estimate(&outcome.replacements),
            unreadable(outcome),
            max_data(&outcome.law, scenario.block.target).to_string(),
        ]
    };
    let header = [
        "Period",
        "Peers replaced",
        "Share of time unreadable",
        "Most data fragments for the target",
    ];
    report.tables.push(Table::new(
        &format!("Maintenance of the same sampled blocks over {span}"),
        &header,
        replay.outcomes.iter().map(row),
    ));
}

#[cfg(test)]
mod tests {
    use crate::engine::Priority;
    use crate::pages::{answer, parse};
    use crate::report::json;

    /// The replacements and the unavailability, with no maintenance and with the shortest period.
    fn outcomes(link: &str) -> [[f64; 2]; 2] {
        let link = parse(link).unwrap();
        let report = answer(&link, Priority::Detail, &[], &|_| ()).unwrap();
        let replay = &json::results(&link, &report)["replay"];
        [&replay["no_maintenance"], &replay["maintenance"][0]].map(|outcome| {
            ["replacements", "unavailability"].map(|key| outcome[key].as_f64().unwrap())
        })
    }

    #[test]
    fn a_block_with_no_redundancy_gains_little_from_maintenance() {
        let [[_, plain], [_, maintained]] =
            outcomes("#/availability?trace=planetlab&data=4&parity=0");
        assert!(maintained > 0.8 * plain, "{maintained} against {plain}");
    }

    #[test]
    fn among_mixed_peers_selective_replacement_does_less_work() {
        let link = "#/availability?trace=mixed&data=8&parity=8";
        let [_, [at_random, _]] = outcomes(link);
        let [_, [selectively, _]] = outcomes(&format!("{link}&replace=selective"));
        assert!(
            selectively < 0.8 * at_random,
            "{selectively} against {at_random}"
        );
    }
}
