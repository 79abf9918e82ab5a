//! The design page's sentence, headline numbers and table.

use super::choose::Design;
use super::keys::Scheme;
use super::scenario::{MOST_DESIGNS, Scenario, bandwidth};
use crate::link::Choice;
use crate::numeric::Wide;
use crate::pages::common::words::meaning_of_loss;
use crate::report::{Datum, Report, Table};
use crate::units::{YEAR, print};

/// How much of the search the designs at hand cover.
#[derive(Clone, Copy)]
pub struct Extent {
    pub is_finished: bool,
    pub is_pruned: bool,
}

fn in_words(scheme: Scheme) -> &'static str {
    match scheme {
        Scheme::Distributed => "distributed repair",
        Scheme::Regenerating => "a regenerating code and distributed repair",
        Scheme::Central => "central repair",
    }
}

fn collection_loss(scenario: &Scenario, design: &Design) -> Option<Wide> {
    Some(design.collection_loss(scenario.blocks?))
}

/// The mean, by the horizon.
fn bytes_lost(scenario: &Scenario, design: &Design) -> Option<Wide> {
    Some(design.loss * scenario.amount?)
}

fn bytes(count: Wide) -> String {
    match count.to_f64() {
        ..1.0 => "under one byte".into(),
        count => print::size(count),
    }
}

fn fields(scenario: &Scenario, design: &Design) -> Datum {
    let scheme = design.family.scheme;
    Datum::record([
        ("data", design.family.data.into()),
        ("parity", design.family.parity.into()),
        ("repair_at", design.repair_at.into()),
        ("repair", scheme.repairer().word().into()),
        ("code", scheme.code().word().into()),
        ("loss", design.loss.into()),
        ("collection_loss", collection_loss(scenario, design).into()),
        ("bytes_lost", bytes_lost(scenario, design).into()),
        ("lifetime_hours", design.lifetime.into()),
        ("unavailability", design.unavailability.into()),
        ("storage_overhead", (design.stored_per_byte - 1.0).into()),
        ("traffic_blocks_per_year", design.traffic.into()),
        (
            "bandwidth_mbit",
            scenario
                .amount
                .map(|amount| bandwidth(amount * design.traffic) / 1e6)
                .into(),
        ),
        ("link", scenario.link_to(design).into()),
    ])
}

fn shape(design: &Design) -> String {
    format!("{}+{}", design.family.data, design.family.parity)
}

fn traffic(scenario: &Scenario, design: &Design) -> String {
    scenario.amount.map_or(
        format!("{} × the data", print::number(design.traffic)),
        |amount| print::rate(bandwidth(amount * design.traffic)),
    )
}

fn verdict(scenario: &Scenario, chosen: &Design, extent: Extent) -> String {
    let words = format!(
        "{} with {} once {} missing",
        shape(chosen),
        in_words(chosen.family.scheme),
        match chosen.repair_at {
            1 => "1 fragment is".into(),
            count => format!("{count} fragments are"),
        }
    );
    let misses = scenario.targets.misses(chosen).into_iter().zip([
        "loss",
        "unavailability",
        "repair traffic",
    ]);
    let too_high = |(decades, what): (f64, &str)| match decades {
        ..0.01 => format!("its {what} is just over the limit"),
        _ => format!(
            "its {what} is {} times the limit",
            print::number(Wide::from_log10(decades))
        ),
    };
    let misses: Vec<String> = misses.filter(|miss| miss.0 > 0.0).map(too_high).collect();
    let so_far = if extent.is_finished { "" } else { " so far" };
    let solved = if extent.is_pruned { " solved" } else { "" };
    match misses.is_empty() {
        true => format!("The cheapest design{so_far} that meets the targets is {words}."),
        false => format!(
            "No design{so_far} meets the targets. The closest{solved} is {words}, and {}.",
            misses.join(" and ")
        ),
    }
}

/// What the design means for all the data, where the link says how much there is.
fn consequence(scenario: &Scenario, chosen: &Design) -> Option<String> {
    let amount = scenario.amount?;
    let all = print::size(amount);
    let span = print::span(scenario.horizon);
    if let Some(blocks) = scenario.targets.blocks {
        let chance = print::chance(chosen.collection_loss(blocks));
        return Some(format!(
            "The chance of losing any of the {all} within {span} is at most {chance}."
        ));
    }
    let yearly = (chosen.loss * (YEAR / scenario.horizon)).min(Wide::ONE) * amount;
    let pace = if scenario.horizon == YEAR {
        String::new()
    } else {
        format!(", at its pace over {span}")
    };
    let lost = bytes(yearly);
    Some(format!(
        "The loss target is for one block: of the {all}, it loses {lost} a year on average{pace}."
    ))
}

fn sentence(scenario: &Scenario, chosen: &Design, extent: Extent) -> String {
    let mut sentences = vec![verdict(scenario, chosen, extent)];
    sentences.extend(consequence(scenario, chosen));
    if scenario.is_cautious() {
        sentences.push("That is by the paper’s cautious chain.".into());
    }
    sentences.extend(meaning_of_loss(scenario.setting.peers.keep).map(String::from));
    sentences.join(" ")
}

/// The chosen design's headline numbers, which go under one key of the results.
struct Figures<'a> {
    report: &'a mut Report,
    key: &'static str,
    scenario: &'a Scenario,
    chosen: &'a Design,
}

impl Figures<'_> {
    fn add(
        &mut self,
        field: &str,
        value: impl Into<Datum>,
        label: &str,
        text: String,
        detail: &str,
    ) {
        let key = format!("{}.{field}", self.key);
        self.report.figure(&key, value, label, text, detail);
    }

    fn costs(&mut self) {
        let Figures {
            scenario, chosen, ..
        } = *self;
        let stored = match scenario.amount {
            Some(amount) => print::size(amount * chosen.stored_per_byte) + " stored in all",
            None => print::number(chosen.stored_per_byte) + " bytes stored for each byte",
        };
        let extra = chosen.stored_per_byte - 1.0;
        self.add(
            "storage_overhead",
            extra,
            "Storage overhead",
            overhead(chosen),
            &stored,
        );
        let when = match scenario.amount {
            Some(_) => "on average",
            None => "each year",
        };
        let text = traffic(scenario, chosen);
        self.add(
            "traffic_blocks_per_year",
            chosen.traffic,
            "Repair traffic",
            text,
            when,
        );
    }

    fn risks(&mut self) {
        let Figures {
            scenario, chosen, ..
        } = *self;
        let targets = &scenario.targets;
        let span = print::span(scenario.horizon);
        let chance = print::alike(&[chosen.loss, targets.loss.into()]);
        let limit = |limit: f64| format!("the limit is {}", chance(limit.into()));
        let (of_block, of_collection) = match targets.blocks {
            Some(_) => (
                "any one given block".into(),
                format!("at most; {}", limit(targets.loss)),
            ),
            None => (limit(targets.loss), "at most; no limit is set on it".into()),
        };
        if let Some(loss) = collection_loss(scenario, chosen) {
            let label = format!("Any block lost within {span}");
            self.add(
                "collection_loss",
                loss,
                &label,
                chance(loss),
                &of_collection,
            );
        }
        let label = format!("One block lost within {span}");
        self.add("loss", chosen.loss, &label, chance(chosen.loss), &of_block);
        if let Some(lost) = bytes_lost(scenario, chosen) {
            let label = format!("Data lost within {span}");
            self.add("bytes_lost", lost, &label, bytes(lost), "on average");
        }
        let unreadable = chosen.unavailability;
        let label = "Share of time unreadable";
        let chance = print::alike(&[unreadable, targets.unavailability.into()]);
        let detail = format!("the limit is {}", chance(targets.unavailability.into()));
        self.add(
            "unavailability",
            unreadable,
            label,
            chance(unreadable),
            &detail,
        );
    }
}

fn overhead(design: &Design) -> String {
    print::number(100.0 * (design.stored_per_byte - 1.0)) + "%"
}

fn front_table(scenario: &Scenario, front: &[&Design]) -> Table {
    let losses: Vec<Wide> = front
        .iter()
        .map(|design| scenario.targets.loss_of(design))
        .collect();
    let chance = print::alike(&losses);
    let row = |design: &&Design| {
        vec![
            shape(design),
            design.repair_at.to_string(),
            design.family.scheme.label().into(),
            overhead(design),
            traffic(scenario, design),
            chance(scenario.targets.loss_of(design)),
        ]
    };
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
    Table::new("The front", &header, front.iter().map(row))
}

pub fn write(
    report: &mut Report,
    scenario: &Scenario,
    designs: &[Design],
    chosen: &Design,
    front: &[&Design],
    extent: Extent,
) {
    report.sentence = sentence(scenario, chosen, extent);
    let record = |design: &&Design| fields(scenario, design);
    report.result("best", front.first().map(record));
    report.result("closest", front.is_empty().then(|| record(&chosen)));
    report.result("front", front.iter().map(record).collect::<Datum>());

    let (key, label) = if front.is_empty() {
        ("closest", "Closest design")
    } else {
        ("best", "Cheapest design")
    };
    let mut figures = Figures {
        report,
        key,
        scenario,
        chosen,
    };
    let detail = format!("data + parity, threshold {}", chosen.repair_at);
    figures.add(
        "parity",
        chosen.family.parity,
        label,
        shape(chosen),
        &detail,
    );
    figures.costs();
    figures.risks();

    let qualifies = |design: &&Design| scenario.targets.are_met_by(design);
    let feasible = designs.iter().filter(qualifies).count();
    let detail = format!("of {} solved", print::count(designs.len() as f64));
    report.figure(
        "feasible",
        feasible,
        "Designs that qualify",
        feasible.to_string(),
        detail,
    );
    report.result("designs", designs.len());
    report.result("searched", scenario.design_count());
    if extent.is_pruned && extent.is_finished {
        report.note(format!(
            "Of {} designs, {} were solved. The rest were ruled out by them, as less safe or \
             beaten on both costs. The map and its settings need every design solved, which a \
             search of up to {} quick ones allows.",
            print::count(scenario.design_count() as f64),
            print::count(designs.len() as f64),
            print::count(MOST_DESIGNS as f64),
        ));
    }
    report.action("Open it on the lifetime page", &scenario.link_to(chosen));
    if !front.is_empty() {
        report.tables.push(front_table(scenario, front));
    }
}
