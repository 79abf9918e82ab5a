//! Looks at a finished trace for signs that its files were misread.

use super::layout::{Evidence, Layout};
use crate::trace::Trace;
use crate::trace::log::options::{Format, Role};
use crate::trace::log::understood::{Doubt, Understood};

/// Among fewer rows than this, it may be chance that no node has two.
const LEAST_ROWS: usize = 8;

/// Adds a doubt to `understood` for each sign: a node for every row, a guessed polarity, or nodes
/// that are mostly offline.
pub(super) fn review(trace: &Trace, layout: &Layout, understood: &mut Understood) {
    let rows = understood.rows - understood.skipped;
    let has_node_column = !layout.columns[Role::Node].is_empty() && layout.format != Format::Wide;
    let mut doubts = layout.doubts.clone();
    if has_node_column && rows >= LEAST_ROWS && trace.nodes.len() == rows {
        doubts.push(Doubt::NodeForEveryRow);
    }
    let share = trace.totals().offline_share();
    let polarity = layout.polarity;
    let could_be_swapped = layout.depends_on_polarity();
    // Peers may well be offline for most of the time, but that is also what a swap looks like.
    let is_settled = polarity.evidence == Evidence::Chosen || layout.format == Format::Avt;
    if could_be_swapped && polarity.evidence == Evidence::Guessed {
        doubts.push(Doubt::GuessedPolarity {
            outages: polarity.outages,
            by_flag: layout.has_states(),
        });
    } else if share > 0.5 && !is_settled {
        let outages = could_be_swapped.then_some(polarity.outages);
        doubts.push(Doubt::MostlyOffline { share, outages });
    }
    doubts.append(&mut understood.doubts);
    understood.doubts = doubts;
}
