//! Puts the reader's doubts into words, each with the links that would settle it.

use super::file::key_of;
use super::keys::{Inputs, KEY, Periods};
use crate::link::{LinkTo, Problem};
use crate::report::{Action, Query};
use crate::trace::log::{Doubt, Format, Role, Setting};
use crate::units::print;

/// The doubt in a few words, for the headline.
pub fn clause(doubt: &Doubt) -> &str {
    match doubt {
        Doubt::GuessedNode { .. } => "the node column is a guess",
        Doubt::GuessedPolarity { .. } => "up and down may be swapped",
        Doubt::GuessedPresence => "no column gives a state",
        Doubt::GuessedLengthUnit => "the unit of the durations is a guess",
        Doubt::NodeForEveryRow => "every row is a node of its own",
        Doubt::MostlyOffline { .. } => "nodes are offline most of the time",
        Doubt::Namesakes => "one name may stand for several nodes",
        Doubt::Silence { .. } => "the log has a long silence",
        Doubt::OfTool(doubt) => doubt.clause(),
        Doubt::Named(named) => &named.clause,
    }
}

fn meaning(outages: bool) -> &'static str {
    if outages { "an outage" } else { "time online" }
}

fn message(doubt: &Doubt) -> String {
    match doubt {
        Doubt::GuessedNode { column } => {
            format!(
                "The node was taken from {column}, which is not a usual name for it. Is \
                 that right?"
            )
        }
        &Doubt::GuessedPolarity { outages, by_flag } => format!(
            "{} was taken for {}, but the log does not say so. Is that right?",
            if by_flag { "A flag of 1" } else { "Each row" },
            meaning(outages)
        ),
        Doubt::GuessedPresence => "A node was taken to be online when it is listed, and offline \
             when it is not. If a column gives its state, choose that column."
            .into(),
        Doubt::GuessedLengthUnit => "The durations have no unit, and were taken to have that of \
             the times. If they do not, add theirs to the header, as in duration_min."
            .into(),
        Doubt::NodeForEveryRow => "No node has more than one row, so the node column may only \
             number the rows."
            .into(),
        &Doubt::MostlyOffline { share, outages } => format!(
            "Nodes are offline for {} of their observed time.{}",
            print::chance(share),
            outages.map_or(String::new(), |outages| format!(
                " An entry was taken for {}, so up and down may be swapped.",
                meaning(outages)
            ))
        ),
        Doubt::Namesakes => "Many rows put one node in two sessions or states at once. If it \
             takes two columns to name a node, choose both."
            .into(),
        Doubt::Silence { hours } => format!(
            "No node has a row for {}, and that time counts as observed. If the monitor was off, \
             use the rows on one side of the gap.",
            print::duration(*hours)
        ),
        Doubt::OfTool(doubt) => doubt.message(),
        Doubt::Named(named) => named.message.clone(),
    }
}

/// A doubt in full, with the key to show it beside and the links that would settle it.
pub fn query(link: &LinkTo<Inputs>, doubt: &Doubt) -> Query {
    let polarity = |outages: bool| {
        [outages, !outages].map(|down| {
            let periods = if down { Periods::Down } else { Periods::Up };
            Action::new(
                format!("It is {}", meaning(down)),
                &link.with(KEY.periods, Some(periods)),
            )
        })
    };
    let (setting, answers) = match *doubt {
        Doubt::GuessedPolarity { outages, .. }
        | Doubt::MostlyOffline {
            outages: Some(outages),
            ..
        } => (Some(Setting::Periods), polarity(outages).into()),
        Doubt::GuessedPresence => {
            let confirmed = link.with(KEY.format, Some(Format::Presence));
            (
                Some(Setting::Format),
                vec![Action::new("The rows list who was there", &confirmed)],
            )
        }
        Doubt::NodeForEveryRow => {
            let alone = link.with_text(KEY.node_column, "none");
            (
                Some(Setting::Column(Role::Node)),
                vec![Action::new("The log is of one node", &alone)],
            )
        }
        Doubt::GuessedNode { .. } | Doubt::Namesakes => {
            (Some(Setting::Column(Role::Node)), Vec::new())
        }
        Doubt::Named(ref named) => {
            let answer = |(label, text): &(String, String)| {
                let settled = link.any().with_typed(key_of(named.setting?), text);
                Some(Action::new(label.as_str(), &settled))
            };
            (
                named.setting,
                named.answers.iter().filter_map(answer).collect(),
            )
        }
        _ => (None, Vec::new()),
    };
    let problem = Problem::new(setting.map(|setting| key_of(setting).name), message(doubt));
    Query { problem, answers }
}
