//! `churnlab run`.

use super::text::{self, warn};
use super::{Failure, links, table};
use crate::Error;
use crate::chart::{self, csv};
use crate::engine::Priority;
use crate::engine::batch::Watcher;
use crate::link::{Link, Problem};
use crate::pages;
use crate::report::{Report, json};
use indicatif::{ProgressBar, ProgressStyle};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Options {
    /// Whole URLs or fragments such as '#/lifetime?v=1&parity=6'; - answers each line of standard
    /// input as it comes
    #[arg(required = true, value_name = "LINK")]
    links: Vec<String>,
    /// Print the sentence, the figures and the notes instead of JSON
    #[arg(long, group = "form")]
    text: bool,
    /// Print one table instead of JSON, with a row for each link or each point of its sweep
    #[arg(long, group = "form")]
    csv: bool,
    /// With --csv, add a column for each of the page's keys, after the results
    #[arg(long, requires = "csv")]
    inputs: bool,
    /// With --csv, add a row for each option that a link pins, after the link's own
    #[arg(long, requires = "csv")]
    each_option: bool,
    /// Also print a line for a bad link, with its `link` and its `error`
    #[arg(long, group = "form")]
    json_errors: bool,
    /// Also compute what the page's charts show, such as the sensitivity
    #[arg(long)]
    full: bool,
    /// Write each chart to this folder as SVG and CSV (implies --full)
    #[arg(long, value_name = "FOLDER")]
    charts: Option<PathBuf>,
}

/// One run of the command, and how far it has got.
struct Answering<'a, Out> {
    options: &'a Options,
    out: Out,
    links_seen: usize,
    has_refused: bool,
    /// A table's columns are known only at the end.
    rows: Vec<table::Line>,
}

impl<Out: Write> Answering<'_, Out> {
    fn answer(&self, text: &str) -> Result<(Link, Report), Vec<Problem>> {
        let priority = match self.options.full || self.options.charts.is_some() {
            true => Priority::Detail,
            false => Priority::Headline,
        };
        let link = links::parse(text)?;
        let report = with_progress(|watcher| pages::answer(&link, priority, &[], watcher))?;
        Ok((link, report))
    }

    fn add_rows(&mut self, link: &Link, report: &Report) {
        let mut inputs = table::inputs(link, report).into_iter();
        for results in table::rows(link, report) {
            let appended = inputs.next().filter(|_| self.options.inputs);
            let appended = appended.unwrap_or_default();
            self.rows.push(table::Line { results, appended });
        }
    }

    fn print(&mut self, link: &Link, report: &Report) -> Result<(), Failure> {
        if let Some(folder) = &self.options.charts {
            write_charts(folder, self.links_seen, link, report)?;
        }
        if self.options.csv {
            self.add_rows(link, report);
            if self.options.each_option {
                let pins = link.pins.iter().zip(&report.pins);
                pins.for_each(|(pin, report)| self.add_rows(pin, report));
            } else if !link.pins.is_empty() {
                warn("The link’s other options have no rows. Add --each-option for them.");
            }
            // A sweep's rows have no place for what is said of it as a whole.
            if link.sweep.is_set() {
                report.notes.iter().for_each(warn);
            }
        } else if self.options.text {
            text::write(link, report, &mut self.out)?;
        } else {
            writeln!(self.out, "{}", json::results(link, report))?;
        }
        Ok(())
    }

    fn refuse(&mut self, text: &str, problems: Vec<Problem>) -> io::Result<()> {
        self.has_refused = true;
        for problem in &problems {
            match self.options.links == [text] {
                true => warn(problem),
                false => warn(format!("link {}: {problem}", self.links_seen)),
            }
        }
        let error = Error::from(problems).to_string();
        if self.options.csv {
            self.rows.push(table::Line {
                results: Vec::new(),
                appended: vec![("link".into(), text.into()), ("error".into(), error)],
            });
        } else if self.options.json_errors {
            let refusal = serde_json::json!({ "link": text, "error": error });
            writeln!(self.out, "{refusal}")?;
        }
        Ok(())
    }

    fn take(&mut self, text: &str) -> Result<(), Failure> {
        self.links_seen += 1;
        match self.answer(text) {
            Ok((link, report)) => self.print(&link, &report)?,
            Err(problems) => self.refuse(text, problems)?,
        }
        Ok(self.out.flush()?)
    }

    fn take_all(&mut self) -> Result<(), Failure> {
        links::for_each(&self.options.links, |text| self.take(text))?;
        if self.links_seen == 0 {
            return Err(Failure::NoLinks);
        }
        if !self.rows.is_empty() {
            self.out.write_all(table::csv(&self.rows).as_bytes())?;
        }
        Ok(())
    }
}

/// Answers every link that it can, then fails if any was bad.
pub fn run(options: &Options, out: &mut impl Write) -> Result<(), Failure> {
    let mut answering = Answering {
        options,
        out,
        links_seen: 0,
        has_refused: false,
        rows: Vec::new(),
    };
    match answering.take_all() {
        Err(failure) if !failure.is_closed_output() => Err(failure),
        _ if answering.has_refused => Err(Failure::LinksRefused),
        _ => Ok(()),
    }
}

/// Shows a progress bar on standard error, if that is a terminal, while `work` runs.
pub fn with_progress<T>(work: impl FnOnce(Watcher) -> T) -> T {
    let style = ProgressStyle::with_template("{wide_bar} {percent}% {elapsed}")
        .unwrap_or(ProgressStyle::default_bar());
    let bar = ProgressBar::new(1000).with_style(style);
    let result = work(&|share| bar.set_position((share * 1000.0) as u64));
    bar.finish_and_clear();
    result
}

fn write_charts(folder: &Path, number: usize, link: &Link, report: &Report) -> Result<(), Failure> {
    let at = |path: &Path, written: io::Result<()>| {
        let path = path.to_path_buf();
        written.map_err(|cause| Failure::Unwritable { path, cause })
    };
    at(folder, fs::create_dir_all(folder))?;
    let source = link.to_string();
    for chart in &report.charts {
        let stem = folder.join(format!("{number}-{}-{}", link.route.name, chart.id));
        let path = stem.with_extension("svg");
        let picture = chart::svg(chart, &source).map_err(io::Error::other);
        at(&path, picture.and_then(|picture| fs::write(&path, picture)))?;
        let path = stem.with_extension("csv");
        at(&path, fs::write(&path, csv::chart(chart, &source)))?;
    }
    Ok(())
}
