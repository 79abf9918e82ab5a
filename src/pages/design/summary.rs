//! The design page's headline numbers and table.

use super::choose::Design;
use super::results::Results;
use super::scenario::{MOST_DESIGNS, Scenario};
use super::sentence::{Extent, if_under_a_byte, sentence};
use crate::link::Choice;
use crate::quantity::ResultUnit::{Chance, Count, Share};
use crate::quantity::{self, Quantity};
use crate::report::{Datum, Figure, Report, Table};
use crate::units::print;

/// A result and the limit on it, in one notation.
fn beside_limit(result: Quantity, limit: Quantity) -> (Quantity, String) {
    let mut both = [result, limit];
    quantity::align(&mut both);
    (both[0], format!("the limit is {}", both[1].text()))
}

fn costs(chosen: Results) -> [Figure; 2] {
    let stored_per_byte = chosen.design.stored_per_byte;
    let (stored, when) = match chosen.scenario.amount {
        Some(amount) => (
            print::size(amount * stored_per_byte) + " stored in all",
            "on average",
        ),
        None => (
            print::number(stored_per_byte) + " bytes stored for each byte",
            "each year",
        ),
    };
    [
        Figure::new(
            "storage_overhead",
            "Storage overhead",
            chosen.storage_overhead(),
        )
        .remark(stored),
        Figure::new(
            "traffic_blocks_per_year",
            "Repair traffic",
            chosen.traffic(),
        )
        .reading(Some(chosen.traffic_in_words()))
        .remark(when),
    ]
}

fn risks(chosen: Results) -> Vec<Figure> {
    let targets = &chosen.scenario.targets;
    let span = print::span(chosen.scenario.horizon);
    let limit = format!(
        "the limit is {}",
        Quantity::exact(targets.loss, Chance).text()
    );
    let (of_block, of_collection) = match targets.blocks {
        Some(_) => ("any one given block", limit.as_str()),
        None => (limit.as_str(), "no limit is set on it"),
    };
    let mut figures = Vec::new();
    if let Some(loss) = chosen.collection_loss() {
        let figure = Figure::new("collection_loss", "Anything lost within the horizon", loss);
        figures.push(
            figure
                .labelled(format!("Anything lost within {span}"))
                .remark(of_collection),
        );
    }
    let figure = Figure::new(
        "loss",
        "A given block lost within the horizon",
        chosen.loss(),
    );
    figures.push(
        figure
            .labelled(format!("A given block lost within {span}"))
            .remark(of_block),
    );
    if let Some(lost) = chosen.bytes_lost() {
        let figure = Figure::new("bytes_lost", "Data lost within the horizon", lost)
            .labelled(format!("Data lost within {span}"))
            .reading(if_under_a_byte(lost));
        figures.push(figure.remark("on average"));
    }
    let allowed = Quantity::exact(targets.unavailability, Share);
    let (unreadable, limit) = beside_limit(chosen.unavailability(), allowed);
    figures
        .push(Figure::new("unavailability", "Share of time unreadable", unreadable).remark(limit));
    figures
}

/// The chosen design's headline numbers, which go under `best` if it qualifies.
fn show_chosen(report: &mut Report, chosen: Results, qualifies: bool, is_final: bool) {
    let (key, name, number_name) = match qualifies {
        true => ("best", "Cheapest design", "Parity of the cheapest design"),
        false => ("closest", "Closest design", "Parity of the closest design"),
    };
    report.shortfall = (is_final && !qualifies).then_some("No design meets the targets");
    let parity = Quantity::exact(chosen.design.family.parity, Count);
    let shape = Figure::new("parity", name, parity)
        .reading(Some(chosen.shape()))
        .with_number_name(number_name)
        .remark(format!(
            "data + parity, threshold {}, {}",
            chosen.design.repair_at,
            chosen.design.family.scheme.label().to_lowercase()
        ));
    for mut figure in [shape]
        .into_iter()
        .chain(costs(chosen))
        .chain(risks(chosen))
    {
        figure.key = format!("{key}.{}", figure.key);
        if !qualifies && figure.number_name.is_none() {
            figure.label += ", closest design";
        }
        report.show(figure.final_if(is_final));
    }
}

fn front_table(scenario: &Scenario, front: &[&Design]) -> Table {
    let all = front.iter().map(|&design| Results { scenario, design });
    let texts = |text: fn(Results) -> String| all.clone().map(text).collect();
    let columns = [
        texts(|results| results.shape()),
        texts(|results| results.design.repair_at.to_string()),
        texts(|results| results.design.family.scheme.label().into()),
        quantity::column(all.clone().map(Results::storage_overhead)),
        texts(|results| results.traffic_in_words()),
        quantity::column(all.clone().map(Results::limited_loss)),
    ];
    let loss = match scenario.targets.blocks {
        Some(_) => "Any loss",
        None => "Loss",
    };
    let header = [
        "Data + parity",
        "Threshold",
        "Scheme",
        "Overhead",
        "Repair traffic",
        loss,
    ];
    Table::of_columns("The front", &header, &columns)
}

fn extent_of_search(report: &mut Report, scenario: &Scenario, designs: &[Design], extent: Extent) {
    let qualifies = |design: &&Design| scenario.targets.are_met_by(design);
    let feasible = Quantity::exact(designs.iter().filter(qualifies).count(), Count);
    let solved = print::count(designs.len() as f64);
    let figure = Figure::new("feasible", "Designs that qualify", feasible)
        .remark(format!("of {solved} solved"));
    report.show(figure.final_if(extent.is_finished));
    report.result("designs", designs.len());
    report.result("searched", scenario.design_count());
    if extent.is_pruned && extent.is_finished {
        report.note(format!(
            "Of {} designs, {solved} were solved. The rest were ruled out by them, as less safe or \
             beaten on both costs. The map and its settings need every design solved, which a \
             search of up to {} quick ones allows.",
            print::count(scenario.design_count() as f64),
            print::count(MOST_DESIGNS as f64),
        ));
    }
}

/// Writes the answer from the `designs` solved so far. `chosen` is the first of the `front`, or the
/// closest if none qualifies.
pub fn write(
    report: &mut Report,
    chosen: Results,
    designs: &[Design],
    front: &[&Design],
    extent: Extent,
) {
    let scenario = chosen.scenario;
    report.sentence = sentence(chosen, extent);
    let record = |&design: &&Design| Results { scenario, design }.record();
    report.result("best", front.first().map(record));
    report.result("closest", front.is_empty().then(|| chosen.record()));
    report.result("front", front.iter().map(record).collect::<Datum>());
    show_chosen(report, chosen, !front.is_empty(), extent.is_finished);
    extent_of_search(report, scenario, designs, extent);
    report.action(
        "Open it on the lifetime page",
        &scenario.link_to(chosen.design),
    );
    if !front.is_empty() {
        report.tables.push(front_table(scenario, front));
    }
}
