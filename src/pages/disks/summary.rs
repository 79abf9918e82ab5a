//! The disk page's sentence, headline numbers and caveats.

use super::scenario::Scenario;
use super::tasks::{CAUSES, Loss};
use crate::model::disks::DiskGroup;
use crate::pages::common::words::loss_sentence;
use crate::quantity::Quantity;
use crate::quantity::ResultUnit::{Chance, Percentage};
use crate::report::{Figure, Report};
use crate::units::print;

fn read_failure(report: &mut Report, group: &DiskGroup) {
    let chance = Quantity::exact(group.read_failure(), Chance);
    let remark = match group.parity {
        0 => "counted as loss, since no parity can mend it",
        _ => "fatal only with no redundancy left",
    };
    report.show(Figure::new("read_failure", "One full read hits an error", chance).remark(remark));
}

/// Says why Backblaze's formula differs from the chain, given the chain's loss over its.
fn against_the_formula(scenario: &Scenario, ratio: f64) -> Option<String> {
    let group = scenario.group;
    let reasons = [
        (scenario.site_rate > 0.0, "it leaves out the site"),
        (group.read_errors > 0.0, "it leaves out read errors"),
        (
            !group.parallel && group.parity > 1,
            "it has no queue of rebuilds",
        ),
        (
            group.parity > 0,
            "its fixed windows miss failures that straddle a boundary",
        ),
    ];
    let reasons = reasons.iter().filter(|(holds, _)| *holds);
    if ratio > 1.01 {
        Some(format!(
            "Backblaze’s formula gives less because {}.",
            print::list(reasons.map(|&(_, reason)| reason.into()).collect())
        ))
    } else if ratio < 0.99 {
        Some(
            "Backblaze’s formula gives more, because it spreads the risk evenly over time, and the \
             Markov chain starts with every disk sound."
                .into(),
        )
    } else {
        None
    }
}

/// A read error spoils a sector, so with any the chance is no longer that of a given block.
fn sentence(scenario: &Scenario, loss: &Loss) -> String {
    let total = Quantity::exact(loss.total, Chance);
    if scenario.group.read_errors == 0.0 {
        let nines = total
            .nines()
            .map(|nines| format!(" That is {nines} of durability."));
        return loss_sentence(total, "block", scenario.horizon) + &nines.unwrap_or_default();
    }
    let [_, by_errors, _] = loss.causes;
    let how = match by_errors > loss.total * 0.5 {
        true => "Most such losses are read errors, which spoil only a small part of the group.",
        false => "Most such losses take the whole group.",
    };
    let on_reading = match scenario.group.unmended_errors() > 0.0 {
        true => ", or when it is read back,",
        false => "",
    };
    format!(
        "The chance that a group of {} loses any data within {}{on_reading} is {}. {how}",
        print::plural(scenario.group.disks() as f64, "disk"),
        print::span(scenario.horizon),
        total.in_prose()
    )
}

/// Writes the sentence and the results, given the loss by the horizon.
pub fn write(report: &mut Report, scenario: &Scenario, loss: &Loss) {
    let group = scenario.group;
    let span = print::span(scenario.horizon);
    let total = Quantity::exact(loss.total, Chance);
    report.sentence = sentence(scenario, loss);
    let label = match group.read_errors > 0.0 {
        true => format!("Any loss in one group within {span}"),
        false => format!("Block lost within {span}"),
    };
    let figure = Figure::new("loss", "Any loss in one group within the horizon", total)
        .labelled(label)
        .remark("by the Markov chain");
    report.show(figure);
    if group.read_errors > 0.0 {
        read_failure(report, &group);
    }

    let ratio = loss.total / loss.window;
    let figure = Figure::new("window_loss", "Backblaze’s formula", loss.by_the_formula()).remark(
        format!("the Markov chain gives {} times this", print::number(ratio)),
    );
    report.show(figure);
    let collection = Quantity::exact(loss.collection, Chance);
    let figure = Figure::new("collection_loss", "Anything lost", collection).remark(format!(
        "on {} of disks",
        print::plural(scenario.groups, "group")
    ));
    report.show(figure);
    let overhead = Quantity::exact(group.parity as f64 / group.data as f64, Percentage);
    let figure = Figure::new("storage_overhead", "Storage overhead", overhead);
    report.show(figure.remark(format!(
        "{} in a group",
        print::plural(group.disks() as f64, "disk")
    )));
    report.result("groups", scenario.groups);
    for ((key, name), cause) in CAUSES.into_iter().zip(loss.causes) {
        report.offer(Figure::new(
            format!("causes.{key}"),
            name,
            Quantity::exact(cause, Chance),
        ));
    }

    report
        .notes
        .extend(against_the_formula(scenario, ratio.to_f64()));
    report.note(
        "The figure for all the data assumes that each block stays on one fixed group of disks, \
         that groups fail independently, and that all share one site. Scattering blocks over many \
         sets of disks makes some loss likelier.",
    );
}
