//! Chooses, among the user's documents, those that make up one trace.

use super::account::{self, Omission};
use super::source::Source;
use super::unpack::Document;
use super::{limits, sheets};
use crate::trace::log::error::ReadError;
use crate::trace::log::options::Options;
use crate::trace::log::understood::{Part, Understood};
use crate::units::print::{self, quoted_path};

/// Whether a file is empty, or of a kind that lies beside logs and is never one.
fn is_bystander(document: &Document) -> bool {
    const EXTENSIONS: [&str; 12] = [
        "md", "rst", "pdf", "html", "css", "js", "py", "sh", "yml", "png", "jpg", "svg",
    ];
    let name = document
        .name
        .rsplit('/')
        .next()
        .unwrap_or_default()
        .to_lowercase();
    let extension = name.rsplit_once('.').unwrap_or_default().1;
    EXTENSIONS.contains(&extension)
        || ["readme", "license", "licence"]
            .iter()
            .any(|start| name.starts_with(start))
        || document.bytes.trim_ascii().is_empty()
}

/// The source that the others must go with: one that raises no question, of the bulkiest format.
fn leader(sources: &[Source]) -> Option<usize> {
    let mut bulk: Vec<(usize, usize)> = Vec::new();
    for (index, source) in sources.iter().enumerate() {
        match bulk
            .iter_mut()
            .find(|(first, _)| source.goes_with(&sources[*first]))
        {
            Some((_, bytes)) => *bytes += source.text.len(),
            None if source.layout.question.is_none() => bulk.push((index, source.text.len())),
            None => {}
        }
    }
    let largest = || {
        (0..sources.len())
            .rev()
            .max_by_key(|&index| sources[index].text.len())
    };
    let bulkiest = bulk.iter().rev().max_by_key(|(_, bytes)| bytes);
    bulkiest.map(|&(first, _)| first).or_else(largest)
}

/// Why nothing could be opened: the first document's error, with its name if there are several.
fn first_error(left_out: Vec<(&str, ReadError)>, documents: usize) -> ReadError {
    let Some((name, mut error)) = left_out.into_iter().next() else {
        return ReadError::new("The log is empty.");
    };
    if documents > 1 {
        error.message = format!("{}: {error}", quoted_path(name));
    }
    error
}

/// Adds a remark for the files that are no logs, and a doubt for the logs that were left out.
fn note_unread(
    bystanders: &[&Document],
    left_out: &[(&str, ReadError)],
    understood: &mut Understood,
) {
    if let Some(first) = bystanders.first() {
        understood.remarks.push(format!(
            "Files that are empty or no logs, such as {}: {}.",
            quoted_path(&first.name),
            print::count(bystanders.len() as f64)
        ));
    }
    let omission = |(name, error): &(&str, ReadError)| Omission {
        name: quoted_path(name),
        reason: error.message.clone(),
        is_doubted: true,
    };
    let omissions: Vec<Omission> = left_out.iter().map(omission).collect();
    account::leave_out(understood, Part::File, &omissions, None);
}

/// Adds a doubt for the files that are pooled with the leader under other headings than its own.
fn note_strangers(chosen: &[Source], understood: &mut Understood) {
    let has_header = |source: &&Source| !source.layout.head.header.is_empty();
    let mut headed = chosen.iter().filter(has_header);
    let Some(first) = headed.next() else {
        return;
    };
    let headings = first.layout.headings();
    let strangers = headed.filter(|source| source.layout.headings() != headings);
    let names: Vec<String> = strangers.map(|source| quoted_path(source.name)).collect();
    if !names.is_empty() {
        let clause = format!(
            "{} may not belong to the log",
            account::naming("file", names)
        );
        let rest = format!(
            "The headings differ from those of {}, and the rows were pooled all the same.",
            quoted_path(first.name)
        );
        understood.doubts.push(account::doubt(clause, &rest, None));
    }
}

/// Opens the documents, and gives those whose rows can be pooled with the leader's, which comes
/// first. If that has a question for the user, it is the only one.
///
/// The files left out are noted in `understood`. It fails if no document can be opened.
pub(super) fn choose<'a>(
    documents: &'a [Document],
    options: &Options,
    understood: &mut Understood,
) -> Result<Vec<Source<'a>>, ReadError> {
    limits::check_lines(documents.iter().map(|document| &*document.bytes))?;
    let (mut bystanders, mut logs): (Vec<_>, Vec<_>) = documents
        .iter()
        .filter(|document| document.sheet.is_none())
        .partition(|document| is_bystander(document));
    let mut sources = sheets::open(documents, options, understood)?;
    if logs.is_empty() && sources.is_empty() {
        logs = std::mem::take(&mut bystanders);
    }
    let mut left_out = Vec::new();
    for document in logs {
        match Source::open(document, options) {
            Ok(source) => sources.push(source),
            Err(error) => left_out.push((&*document.name, error)),
        }
    }
    let Some(leader) = leader(&sources) else {
        return Err(first_error(left_out, documents.len()));
    };
    let mut chosen = vec![sources.remove(leader)];
    for source in sources {
        if source.goes_with(&chosen[0]) {
            chosen.push(source);
        } else {
            left_out.push((source.name, source.why_left_out()));
        }
    }
    understood.files = chosen.len();
    understood.encoding.clone_from(&chosen[0].encoding);
    note_unread(&bystanders, &left_out, understood);
    if options.sheet.is_empty() {
        note_strangers(&chosen, understood);
    }
    Ok(chosen)
}
