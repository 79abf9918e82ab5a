//! `churnlab grade`.

use super::files::{self, Limit};
use super::run::with_progress;
use super::text::warn;
use super::{Failure, links};
use crate::chart::csv;
use crate::engine::batch::Batch;
use crate::link::Problem;
use crate::pages;
use crate::pages::exercises::hand_ins::{MOST_BYTES, Refusal};
use crate::pages::exercises::marking::{Marking, tally};
use encoding_rs::{Encoding, WINDOWS_1252};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

const LIMIT: Limit = Limit {
    bytes: MOST_BYTES as u64,
    check: |_, bytes| match bytes > MOST_BYTES as u64 {
        true => Err(Problem::general(Refusal::TooLarge)),
        false => Ok(()),
    },
};

#[derive(clap::Args)]
pub struct Options {
    /// The link that the students got, with its `free` and its `goal`
    exercise: String,
    /// Their links, one a line or as a table with the headings `name` and `link`; - is standard
    /// input
    file: PathBuf,
}

/// Spreadsheets on Windows save UTF-16 with a byte-order mark, or else their own code page.
fn decoded(bytes: &[u8]) -> String {
    match (Encoding::for_bom(bytes), str::from_utf8(bytes)) {
        (None, Ok(text)) => text.into(),
        _ => WINDOWS_1252.decode(bytes).0.into_owned(),
    }
}

fn read(path: &Path) -> Result<String, Failure> {
    if path.is_dir() {
        return Err(Failure::Unreadable {
            name: path.display().to_string(),
            cause: io::ErrorKind::IsADirectory.into(),
        });
    }
    let files = files::read(&[path.into()], &LIMIT)?;
    Ok(files.iter().map(|file| decoded(&file.bytes)).collect())
}

/// Prints a row for each hand-in. A bad hand-in is a verdict and no failure.
pub fn run(options: &Options, out: &mut impl Write) -> Result<(), Failure> {
    links::refuse_empty(&options.exercise)?;
    let (marking, plan) = Marking::plan(&options.exercise, &read(&options.file)?)?;
    let report = with_progress(|watcher| {
        let batch = Batch {
            solve: pages::solve,
            files: &[],
            watcher,
        };
        batch.answer(&plan)
    })?;
    let marks = marking.marks(&report, true)?;
    out.write_all(csv::table(&marking.rows_for_programs(&marks)).as_bytes())?;
    report.notes.iter().for_each(warn);
    warn(tally(&marks));
    Ok(())
}
