//! A recogniser for each tool whose logs have a known layout.
//!
//! For a tool that writes a table, it says which column is which. For any other, it writes the log
//! out as a table.

mod archives;
mod backblaze;
mod gatus;
mod google;
mod journal;
mod json;
mod kuma;
mod last;
mod nagios;
mod nebula;
mod prometheus;
mod promtool;
mod rewritten;
mod series;
mod slurm;
mod statuspage;
#[cfg(test)]
mod tests;
mod upptime;
mod uptimerobot;
mod zabbix;

use super::layout::{Head, Layout, ToolNotes};
use super::rows::json_body;
use crate::trace::log::error::ReadError;
use crate::trace::log::tool_doubts::ToolDoubt;
use crate::trace::log::understood::{Doubt, Understood};
use crate::units::print;
use rewritten::Rewritten;
use std::collections::{BTreeMap, BTreeSet};

/// The layout of a table that a known tool wrote. None if no recogniser claims it.
pub(super) fn recognise(head: &Head, text: &str) -> Option<Layout> {
    let by_head = [
        archives::failure_trace_archive,
        archives::infinite_hbd,
        archives::lanl,
        backblaze::recognise,
        google::of_2011,
        google::of_2019,
        kuma::recognise,
        nebula::recognise,
        slurm::recognise,
        uptimerobot::recognise,
    ];
    let found = by_head.iter().find_map(|recognise| recognise(head));
    found.or_else(|| zabbix::recognise(head, text))
}

/// Writes the log of a known tool that writes no table as one. None for any other text, and an
/// error for such a log that cannot be used.
pub(super) fn rewrite(text: &str) -> Result<Option<Rewritten>, ReadError> {
    let json = Some(json_body(text)).filter(|json| json.starts_with(['{', '[']));
    let of_json = [
        prometheus::rewrite,
        gatus::rewrite,
        uptimerobot::rewrite,
        statuspage::rewrite,
        journal::rewrite_json,
    ];
    let log = nagios::rewrite(text)
        .or_else(|| of_json.iter().find_map(|rewrite| rewrite(json?)))
        .or_else(|| upptime::rewrite(text).map(Ok))
        .or_else(|| journal::rewrite(text).map(Ok))
        .or_else(|| last::rewrite(text))
        .or_else(|| promtool::rewrite(text))
        .transpose()?;
    log.iter().try_for_each(Rewritten::check_size)?;
    Ok(log)
}

/// Tells what the tools' readers passed over or doubted, in all the files together.
pub(super) fn tell<'a>(
    files: impl ExactSizeIterator<Item = &'a ToolNotes>,
    understood: &mut Understood,
) {
    let may_be_pages = files.len() > 1;
    let mut passed_over: BTreeMap<&str, usize> = BTreeMap::new();
    let mut remarks: BTreeSet<&str> = BTreeSet::new();
    let mut doubts: Vec<ToolDoubt> = Vec::new();
    for notes in files {
        for (reason, count) in &notes.passed_over {
            *passed_over.entry(reason).or_default() += count;
        }
        remarks.extend(&notes.remarks);
        for doubt in &notes.doubts {
            if !doubts.iter_mut().any(|known| known.absorb(doubt)) {
                doubts.push(doubt.clone());
            }
        }
    }
    doubts.retain(|doubt| !may_be_pages || *doubt != ToolDoubt::MorePages);
    for (reason, count) in passed_over {
        let count = print::count(count as f64);
        understood
            .remarks
            .push(format!("{reason}, passed over: {count}."));
    }
    understood
        .remarks
        .extend(remarks.into_iter().map(String::from));
    understood
        .doubts
        .extend(doubts.into_iter().map(Doubt::OfTool));
}
