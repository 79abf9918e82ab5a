//! The design page's answer in words.

use super::keys::Scheme;
use super::results::Results;
use crate::numeric::Wide;
use crate::pages::common::words::meaning_of_loss;
use crate::quantity::{Quantity, ResultUnit};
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

/// Words for an amount that is too small to be worth a number.
pub fn if_under_a_byte(bytes: Quantity) -> Option<&'static str> {
    (bytes.value()? < Wide::ONE).then_some("under one byte")
}

fn verdict(results: Results, extent: Extent) -> String {
    let Results {
        scenario,
        design: chosen,
    } = results;
    let words = format!(
        "{} with {} once {} missing",
        results.shape(),
        in_words(chosen.family.scheme),
        match chosen.repair_at {
            1 => "1 fragment is".into(),
            count => format!("{count} fragments are"),
        }
    );
    let misses = scenario.targets.misses(chosen).into_iter().zip([
        ("loss", results.limited_loss()),
        ("unavailability", results.unavailability()),
        ("repair traffic", results.traffic()),
    ]);
    let too_high = |(decades, (what, result)): (f64, (&str, Quantity))| {
        let times = Quantity::new(result.kind(), Wide::from_log10(decades), ResultUnit::Plain);
        match decades {
            ..0.01 => format!("its {what} is just over the limit"),
            _ => format!("its {what} is {} times the limit", times.in_prose()),
        }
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
fn consequence(results: Results) -> Option<String> {
    let scenario = results.scenario;
    let amount = scenario.amount?;
    let all = print::size(amount);
    let span = print::span(scenario.horizon);
    if scenario.targets.blocks.is_some() {
        let chance = results.limited_loss().in_prose();
        return Some(format!(
            "The chance of losing any of the {all} within {span} is {chance}."
        ));
    }
    let lost = results.bytes_lost()?;
    let share = (results.design.loss * (YEAR / scenario.horizon)).min(Wide::ONE);
    let yearly = Quantity::new(lost.kind(), share * amount, lost.unit());
    let pace = if scenario.horizon == YEAR {
        String::new()
    } else {
        format!(", at its pace over {span}")
    };
    let lost = if_under_a_byte(yearly).map_or(yearly.in_prose(), String::from);
    Some(format!(
        "The loss target is for one block: of the {all}, it loses {lost} a year on average{pace}."
    ))
}

/// The verdict on the chosen design, and what it means.
pub fn sentence(chosen: Results, extent: Extent) -> String {
    let scenario = chosen.scenario;
    let mut sentences = vec![verdict(chosen, extent)];
    sentences.extend(consequence(chosen));
    if scenario.is_cautious() {
        sentences.push("That is by the paper’s cautious model.".into());
    }
    sentences.extend(meaning_of_loss(scenario.setting.peers.keep).map(String::from));
    sentences.join(" ")
}
