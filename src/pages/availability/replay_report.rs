//! Shows sampled blocks against the model, and maintenance against none.

use super::predict::Moment;
use super::replay::{Outcome, Replay};
use super::replay_charts;
use super::scenario::Scenario;
use crate::model::availability::max_data;
use crate::numeric::Wide;
use crate::numeric::stats::Tally;
use crate::quantity::ResultUnit::{Plain, Share};
use crate::quantity::{self, Interval, Quantity};
use crate::report::{Datum, Report, Table, Twins};
use crate::units::print;

/// The share of time unreadable. It has no interval where all blocks were alike, as when none was
/// ever unreadable.
fn unreadable(outcome: &Outcome) -> Quantity {
    let blocks = outcome.unavailability;
    let margin = blocks.margin().filter(|&margin| margin > 0.0);
    let interval = margin.map(|margin| Interval::Margin(margin.into()));
    Quantity::sampled(blocks.mean, interval, Share)
}

/// The peers replaced for one block. With no maintenance it is 0 for certain.
fn replaced(outcome: &Outcome) -> Quantity {
    match outcome.period {
        Some(_) => Quantity::mean_of(&outcome.replacements, Plain),
        None => Quantity::exact(0.0, Plain),
    }
}

/// The outcome under the link's own period.
pub fn maintained<'a>(scenario: &Scenario, replay: &'a Replay) -> Option<&'a Outcome> {
    let is_own = |outcome: &&Outcome| outcome.period == Some(scenario.maintenance.period);
    replay.outcomes.iter().find(is_own)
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
    let outcomes = &replay.outcomes;
    let most_data = |outcome: &Outcome| max_data(&outcome.law, scenario.block.target);
    let record = |outcome: &Outcome| {
        let mut fields = vec![("period".into(), outcome.period.into())];
        fields.extend(Twins::Margin.fields("replacements", replaced(outcome)));
        fields.extend(Twins::Margin.fields("unavailability", unreadable(outcome)));
        fields.push(("max_data".into(), most_data(outcome).into()));
        Datum::Record(fields)
    };
    report.result("replay.no_maintenance", record(&outcomes[0]));
    report.result(
        "replay.maintenance",
        outcomes[1..].iter().map(record).collect::<Datum>(),
    );

    let period = |outcome: &Outcome| match outcome.period {
        Some(probes) => {
            let hours = print::duration(probes as f64 * scenario.interval);
            format!("{} ({hours})", print::plural(probes as f64, "probe"))
        }
        None => "No maintenance".into(),
    };
    let columns = [
        outcomes.iter().map(period).collect(),
        quantity::column(outcomes.iter().map(replaced)),
        quantity::column(outcomes.iter().map(unreadable)),
        outcomes
            .iter()
            .map(|outcome| most_data(outcome).to_string())
            .collect(),
    ];
    let header = [
        "Period",
        "Nodes replaced",
        "Share of time unreadable",
        "Most data fragments for the target",
    ];
    let title = format!("Maintenance of the same sampled blocks over {span}");
    report
        .tables
        .push(Table::of_columns(&title, &header, &columns));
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
        assert!(
            (0.8..1.2).contains(&(maintained / plain)),
            "{maintained} against {plain}"
        );
    }

    #[test]
    fn among_mixed_peers_selective_replacement_does_less_work() {
        let link = "#/availability?trace=mixed&data=8&parity=8";
        let [_, [at_random, _]] = outcomes(link);
        let [_, [selectively, _]] = outcomes(&format!("{link}&replace=selective"));
        assert!(
            (0.1..0.8).contains(&(selectively / at_random)),
            "{selectively} against {at_random}"
        );
    }
}
