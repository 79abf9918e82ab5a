//! Builds each node's history from its records, which may be unsorted, overlapping or of no length.

mod builder;
mod cadence;
mod drives;
mod events;
mod intervals;
mod presence;
#[cfg(test)]
mod tests;

use super::account;
use super::entry::{Record, Records};
use super::layout::Layout;
use crate::trace::log::error::ReadError;
use crate::trace::log::options::Format;
use crate::trace::log::understood::{Doubt, Understood};
use crate::trace::{Node, Trace};
use crate::units::print::quoted;
use builder::Builder;

/// Each node's records, given all in order of node.
fn by_node(records: &[Record]) -> impl Iterator<Item = &[Record]> {
    records.chunk_by(|a, b| a.node == b.node)
}

/// The hours in a stretch with no record of any node, if chance would not leave one so long.
fn odd_silence(records: &[Record], span: f64) -> Option<f64> {
    const PARTS: usize = 1000;
    let mut is_heard = [false; PARTS + 1];
    for time in records.iter().flat_map(|record| [record.start, record.end]) {
        is_heard[((time / span * PARTS as f64) as usize).min(PARTS)] = true;
    }
    let longest = is_heard.split(|&heard| heard).map(<[bool]>::len).max()?;
    let share = longest as f64 / PARTS as f64;
    // Between the log's two ends, n random times leave such a gap with a chance of about
    // (n + 1) (1 − share)ⁿ.
    let moments = is_heard[1..PARTS].iter().filter(|&&heard| heard).count() as f64;
    let chance = (moments + 1.0) * libm::pow(1.0 - share, moments);
    (share >= 0.2 && chance < 1e-6).then_some(share * span)
}

/// Builds the trace from sorted records in the way that the format calls for, and adds its remarks and doubts to
/// `understood`. It fails if the records cover no time, or are lists that show no interval.
pub(super) fn assemble(
    Records {
        names,
        records,
        span,
        models,
        origin,
    }: Records,
    layout: &Layout,
    understood: &mut Understood,
) -> Result<Trace, ReadError> {
    let format = layout.format;
    if span == 0.0 && format != Format::Drives {
        return Err(ReadError::new(
            "Every time in the log is the same, so it covers no time.",
        ));
    }
    let node = |name| Node {
        name,
        ..Node::default()
    };
    let mut builder = Builder::new(names.into_iter().map(node).collect(), span);
    builder.trace.origin = origin;
    match format {
        Format::Drives => understood.drives = drives::build(&mut builder, &records, &models),
        Format::Avt | Format::Intervals => intervals::listed(&mut builder, &records),
        Format::Probes => intervals::probed(&mut builder, &records),
        Format::Presence => presence::build(&mut builder, &records)?,
        Format::Events | Format::Changes | Format::Samples | Format::Wide => {
            events::build(&mut builder, &records, format, layout.notes.timetable);
        }
    }
    if builder.trace.nodes.len() == 1 {
        // A log of many nodes that lacks their column shows itself by rows that get in each other's
        // way.
        let are_at_once = |pair: &&[Record]| pair[1].start == pair[0].start;
        let at_once = records.windows(2).filter(are_at_once).count();
        builder.clashing = at_once.max(builder.repeated).max(builder.overlapping);
    }
    if !builder.knows_silences {
        let silence = odd_silence(&records, span);
        understood
            .doubts
            .extend(silence.map(|hours| Doubt::Silence { hours }));
    }
    let is_uncounted = |record: &&Record| record.is_open && record.period().is_empty();
    if builder.lists_only_failures
        && let Some(last) = records.iter().find(is_uncounted)
    {
        let name = quoted(&builder.trace.nodes[last.node as usize].name);
        let rest = format!(
            "That of {name} starts at the log’s last time, and the log does not say when it was \
             written. Give the outage an end, such as that time."
        );
        let clause = "an outage that has not ended counts for nothing".into();
        understood.doubts.push(account::doubt(clause, &rest, None));
    }
    let starts_down = |records: &[Record]| records[0].state.is_down();
    if builder.lists_only_failures && by_node(&records).all(starts_down) {
        builder.remarks.push(
            "This is a log of failures. Nodes that never failed are not in it, so it overstates \
             churn."
                .into(),
        );
    }
    Ok(builder.finish(records.len(), understood))
}
