//! The availability page's sentence, headline numbers and caveats, by the model.

use super::measure::Measured;
use super::predict::{MOST_PARITY, Prediction};
use super::scenario::{Block, Scenario};
use crate::model::availability::{max_data, mean};
use crate::numeric::Wide;
use crate::numeric::counting::lower_tails;
use crate::quantity::ResultUnit::{Count, Plain, Share};
use crate::quantity::{self, Kind, Quantity};
use crate::report::{Datum, Figure, Report};
use crate::units::print;

/// How far the model may advise on the code.
#[derive(Clone, Copy)]
pub enum Advising {
    Freely,
    /// On codes that fit so many nodes.
    Within(usize),
    Not,
}

impl Advising {
    /// The least parity that meets the target, if it may be advised.
    pub fn parity(self, block: Block, prediction: &Prediction) -> Option<usize> {
        let parity = prediction.parity_needed?;
        self.allows(block.data + parity).then_some(parity)
    }

    fn allows(self, fragments: usize) -> bool {
        match self {
            Advising::Freely => true,
            Advising::Within(nodes) => fragments <= nodes,
            Advising::Not => false,
        }
    }
}

fn sentence(
    block: Block,
    prediction: &Prediction,
    unreadable: Quantity,
    advising: Advising,
) -> String {
    let now = match unreadable.value().unwrap_or_default() {
        share if share.is_zero() => "A block can always be read.".into(),
        share if share.to_f64() == 1.0 => {
            "Nodes never return, so in the long run a block cannot be read.".into()
        }
        _ => format!(
            "By the model, a block is unreadable {} of the time.",
            unreadable.in_prose()
        ),
    };
    let wanted = block.target_in_words();
    match (advising.parity(block, prediction), advising) {
        (Some(parity), _) => format!(
            "{now} For {wanted}, {} {parity} parity.",
            block.data_needs()
        ),
        (None, Advising::Freely) => format!("{now} No parity up to {MOST_PARITY} gives {wanted}."),
        (None, Advising::Within(nodes)) => format!(
            "{now} No parity that fits the log’s {} gives {wanted}.",
            print::plural(nodes as f64, "node")
        ),
        (None, Advising::Not) => now,
    }
}

/// The least parity that meets the target, which is unknown if none that was tried does.
pub fn parity_needed(key: &str, name: &'static str, parity: Option<usize>) -> Figure {
    match parity {
        Some(parity) => Figure::new(key, name, Quantity::exact(parity, Count)),
        None => Figure::new(key, name, Quantity::without_value(Kind::Unknown, Count))
            .reading(Some("none tried is enough")),
    }
}

fn fragment_counts(prediction: &Prediction) -> Datum {
    let counts = prediction.limit.iter().zip(&prediction.at).enumerate();
    let record = |(count, (&limit, &at)): (usize, (&Wide, &Wide))| {
        Datum::record([
            ("online", count.into()),
            ("share", limit.into()),
            ("at", at.into()),
        ])
    };
    counts.map(record).collect()
}

/// Writes the sentence and the results of the model.
pub fn write(
    report: &mut Report,
    scenario: &Scenario,
    prediction: &Prediction,
    advising: Advising,
) {
    let block = scenario.block;
    let Block {
        fragments,
        data,
        target,
        ..
    } = block;
    let unreadable_under = |law: &[Wide]| Quantity::exact(lower_tails(law)[data], Share);
    let mut shares = [&prediction.limit, &prediction.at].map(|law| unreadable_under(law));
    quantity::align(&mut shares);
    let [unreadable, early] = shares;
    report.sentence = sentence(block, prediction, unreadable.alone(), advising);

    let online = Quantity::exact(mean(&prediction.limit).to_f64(), Plain).to_digits(4);
    let most = Quantity::exact(max_data(&prediction.limit, target), Count);
    let when = print::duration(block.at as f64 * scenario.interval);
    for figure in [
        Figure::new("unavailability", "Share of time unreadable", unreadable)
            .remark("in the long run, by the model"),
        Figure::new("mean_fragments", "Fragments online", online)
            .remark(format!("of {fragments} in the long run, by the model")),
        Figure::new("max_data", "Most data fragments", most).remark(format!(
            "of {fragments} for {}, by the model",
            block.target_in_words()
        )),
        Figure::new(
            "unavailability_at",
            "Unreadable after the chosen probes",
            early,
        )
        .labelled(format!("Unreadable after {when}"))
        .remark("from all online, by the model"),
    ] {
        match figure.key == "max_data" && !advising.allows(fragments) {
            true => report.result(&figure.key, Datum::Null),
            false => report.show(figure),
        }
    }
    report.offer(parity_needed(
        "parity_needed",
        "Parity for the target, by the model",
        advising.parity(block, prediction),
    ));
    report.result("fragments", fragment_counts(prediction));
    if prediction.churn.never_settles() {
        report.note(
            "Every node flips at every probe, so all are online or none is. The long run is an \
             average over time.",
        );
    } else if prediction.churn.stay_on + prediction.churn.stay_off < 1.0 {
        report.note(
            "Nodes tend to flip from one probe to the next, so the count oscillates as it settles.",
        );
    }
}

/// Gives the model's results as null, for a trace that the model has nothing to say about.
pub fn withhold(report: &mut Report) {
    let chances = [
        "unavailability",
        "log10_unavailability",
        "unavailability_at",
        "log10_unavailability_at",
    ];
    for key in chances
        .into_iter()
        .chain(["mean_fragments", "max_data", "parity_needed"])
    {
        report.result(key, Datum::Null);
    }
    report.result("fragments", Datum::List(Vec::new()));
}

/// The sentence for a log in which no node leaves.
pub fn nothing_leaves(measured: &Measured) -> String {
    format!(
        "No node leaves in this log’s {}, so it cannot say how much redundancy is needed. Check \
         how it was read, or use a longer one.",
        print::duration(measured.span)
    )
}
