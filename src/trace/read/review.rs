//! Looks at a finished trace for signs that its files were misread.

use super::account::doubt;
use super::layout::{Evidence, Layout};
use crate::trace::Trace;
use crate::trace::log::options::{Format, Role};
use crate::trace::log::understood::{Doubt, Understood};
use crate::units::print::quoted;

/// Among fewer rows than this, it may be chance that no node has two.
const LEAST_ROWS: usize = 8;

/// A doubt about a node whose name stands for others: `all`, or a list of nodes.
fn plural_node(trace: &Trace) -> Option<Doubt> {
    // The nodes are in order of name.
    let is_node = |name: &str| {
        trace
            .nodes
            .binary_search_by(|node| node.name.as_str().cmp(name.trim()))
            .is_ok()
    };
    let is_plural = |name: &&str| {
        let first_word = name.split(' ').next().unwrap_or_default();
        let means_all = first_word.eq_ignore_ascii_case("all") || *name == "*";
        let listed = name
            .split([',', ';', '+', '&', ' '])
            .filter(|part| is_node(part));
        means_all || listed.count() > 1
    };
    let name = trace
        .nodes
        .iter()
        .map(|node| node.name.as_str())
        .find(is_plural)?;
    let clause = format!("the name {} was read as one node", quoted(name));
    let rest = "If it stands for several, give each of them a row.";
    (trace.nodes.len() > 1).then(|| doubt(clause, rest, None))
}

/// Adds a doubt to `understood` for each sign: a node for every row, one that stands for several,
/// a guessed polarity, or nodes that are mostly offline.
pub(super) fn review(trace: &Trace, layout: &Layout, understood: &mut Understood) {
    let rows = understood.rows - understood.skipped;
    let has_node_column = !layout.columns[Role::Node].is_empty() && layout.format != Format::Wide;
    let mut doubts = layout.doubts.clone();
    if has_node_column && rows >= LEAST_ROWS && trace.nodes.len() == rows {
        doubts.push(Doubt::NodeForEveryRow);
    }
    doubts.extend(plural_node(trace));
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
