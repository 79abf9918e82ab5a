//! Reads a trace from files as someone saved them, and says what it understood.
//!
//! Files are unpacked (`unpack`) and become text (`text`). A known tool (`tools`) or the first rows
//! (`layout`) settle what each column holds. Rows (`rows`) become records (`collect`, `time`), and
//! records become nodes (`assemble`). Last, `review` looks for signs of a misreading. Each
//! step enters what it leaves out in the `account`.

mod account;
mod assemble;
mod cells;
mod collect;
mod entry;
mod layout;
mod limits;
mod paths;
mod review;
mod rows;
#[cfg(test)]
pub mod samples;
mod sheets;
mod source;
mod sources;
#[cfg(test)]
mod tests;
mod text;
mod time;
mod tools;
mod unpack;

use super::Trace;
use super::log::{File, Format, Options, ReadError, Reading, Understood};
use jiff::Timestamp;
use source::Source;
pub use text::decode;

/// Reads one trace from all the files together, detecting whatever `options` leaves open.
///
/// A broken row is skipped and counted. The outcome is an error if the files cannot be unpacked,
/// are too large, have half their rows broken, or leave open something that the user must settle.
pub fn read(files: &[File], options: &Options) -> Reading {
    let mut preview = None;
    let outcome = unpack::documents(files).and_then(|documents| {
        let mut understood = Understood::default();
        let sources = sources::choose(&documents, options, &mut understood)?;
        preview = sources[0].layout.preview(sheets::names(&documents));
        let trace = trace_of(&sources, options, &mut understood)?;
        Ok((trace, understood))
    });
    Reading { preview, outcome }
}

/// The minute in UTC that some seconds from 1970 fall in, if the calendar reaches it.
pub fn date_of(seconds: i64) -> Option<String> {
    let time = Timestamp::from_second(seconds).ok()?;
    Some(time.strftime("%Y-%m-%d %H:%M").to_string())
}

/// Reads the rows of the chosen sources into a trace, unless their layout raises a question.
fn trace_of(
    sources: &[Source],
    options: &Options,
    understood: &mut Understood,
) -> Result<Trace, ReadError> {
    let layout = &sources[0].layout;
    if let Some(question) = &layout.question {
        return Err(question.clone());
    }
    let mut records = collect::collect(sources, options, understood)?;
    records.sort();
    let are_seamless = records.are_seamless();
    let notes = sources.iter().map(|source| &source.layout.notes);
    tools::tell(notes, understood);
    let mut trace = assemble::assemble(records, layout, understood)?;
    trace.probe_interval = (layout.format == Format::Probes).then_some(options.interval);
    review::review(&trace, layout, understood);
    let tables = sources.iter().map(|source| (&source.layout, &*source.text));
    layout::account_for_columns(tables, are_seamless, options, understood);
    Ok(trace)
}

/// Reads a trace from one nameless file, as if its text had been pasted.
#[cfg(test)]
pub fn read_one(bytes: &[u8], options: &Options) -> Result<(Trace, Understood), ReadError> {
    let file = File {
        name: String::new(),
        bytes: bytes.into(),
    };
    read(&[file], options).outcome
}
