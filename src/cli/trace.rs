//! `churnlab trace`.

use super::run::with_progress;
use super::text::{self, warn};
use super::{Failure, files};
use crate::chart::csv;
use crate::engine::Priority;
use crate::link::{AnyKey, Link, LinkTo, PageInputs, Problem};
use crate::pages;
use crate::pages::availability::file::{excluded_times, query, reading_options};
use crate::pages::availability::keys::{Inputs, KEY};
use crate::pages::availability::opening::with_file;
use crate::pages::availability::reading_report;
use crate::report::{Report, json};
use crate::trace::incidents::Departures;
use crate::trace::log::{File, MOST_BYTES, check_size};
use crate::trace::probing::Probing;
use crate::trace::read::read;
use std::io::Write;
use std::path::PathBuf;

const USUAL_INTERVAL: &str = "30min";

const LIMIT: files::Limit = files::Limit {
    bytes: MOST_BYTES,
    check: |files, bytes| check_size(files, bytes).map_err(Problem::general),
};

#[derive(clap::Args)]
pub struct Options {
    /// Logs, folders of them, archives or workbooks; - reads standard input
    #[arg(required = true, value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// The time between probes, for the model; the replay does not depend on it [default: 30min]
    #[arg(long, allow_hyphen_values = true)]
    interval: Option<String>,
    /// intervals, events, changes, samples, presence, wide, drives, avt or probes
    #[arg(long)]
    format: Option<String>,
    /// A workbook's sheet by its name or its number from 1, or several joined by +
    #[arg(long)]
    sheet: Option<String>,
    /// The unit of numeric times: ns, us, ms, s, min, h or d
    #[arg(long)]
    unit: Option<String>,
    /// day-first, month-first or year-first
    #[arg(long)]
    dates: Option<String>,
    /// The zone of dates that give none, such as Europe/Berlin
    #[arg(long, allow_hyphen_values = true)]
    zone: Option<String>,
    /// The decimal mark: point or comma
    #[arg(long)]
    decimal: Option<String>,
    /// What a row with no state, or a flag of 1, stands for: up or down
    #[arg(long)]
    periods: Option<String>,
    /// exact keeps apart node names that differ only in case or form
    #[arg(long)]
    names: Option<String>,
    /// A column's name or its number from 1, several joined by +, or none for one node
    #[arg(long, value_name = "COLUMN")]
    node_column: Option<String>,
    /// For intervals
    #[arg(long, value_name = "COLUMN")]
    start_column: Option<String>,
    /// For intervals
    #[arg(long, value_name = "COLUMN")]
    end_column: Option<String>,
    /// For intervals with no end
    #[arg(long, value_name = "COLUMN")]
    duration_column: Option<String>,
    /// For events
    #[arg(long, value_name = "COLUMN")]
    time_column: Option<String>,
    /// `none` ignores a column that only looks like a state
    #[arg(long, value_name = "COLUMN")]
    state_column: Option<String>,
    /// Also play sampled blocks on the log under maintenance
    #[arg(long)]
    replay: bool,
    /// Other keys of #/availability, such as 'data=8&parity=24&period=48'
    #[arg(long, value_name = "KEYS", default_value = "")]
    with: String,
    /// Print each node's stay_on and stay_off as CSV instead
    #[arg(long)]
    per_peer: bool,
    /// Print the sentence, the figures and the notes instead of JSON
    #[arg(long, conflicts_with = "per_peer")]
    text: bool,
}

impl Options {
    fn flags(&self) -> [(&'static AnyKey, Option<&String>); 15] {
        [
            (KEY.interval.any(), self.interval.as_ref()),
            (KEY.format.any(), self.format.as_ref()),
            (KEY.sheet.any(), self.sheet.as_ref()),
            (KEY.unit.any(), self.unit.as_ref()),
            (KEY.dates.any(), self.dates.as_ref()),
            (KEY.zone.any(), self.zone.as_ref()),
            (KEY.decimal.any(), self.decimal.as_ref()),
            (KEY.periods.any(), self.periods.as_ref()),
            (KEY.names.any(), self.names.as_ref()),
            (KEY.node_column.any(), self.node_column.as_ref()),
            (KEY.start_column.any(), self.start_column.as_ref()),
            (KEY.end_column.any(), self.end_column.as_ref()),
            (KEY.duration_column.any(), self.duration_column.as_ref()),
            (KEY.time_column.any(), self.time_column.as_ref()),
            (KEY.state_column.any(), self.state_column.as_ref()),
        ]
    }

    /// Whether `--with` has a key, even at its default.
    fn gives(&self, key: &AnyKey) -> bool {
        let mut names = self.with.split('&').filter_map(|pair| pair.split_once('='));
        names.any(|(name, _)| name.trim() == key.name)
    }

    fn link(&self) -> Result<LinkTo<Inputs>, Vec<Problem>> {
        let link = pages::parse(&format!("#/{}?{}", Inputs::ROUTE.name, self.with))?;
        let given = link.to().unwrap_or_else(LinkTo::defaults);
        let mut link = with_file(&given, 0);
        if !self.gives(KEY.interval.any()) {
            link = link.with_text(KEY.interval, USUAL_INTERVAL);
        }
        // A number at its default would otherwise count as nobody's choice.
        let code = [KEY.data.any(), KEY.parity.any()];
        let is_default = |key: &&AnyKey| self.gives(key) && !given.any().is_changed(key);
        if code.iter().all(|key| self.gives(key)) || code.iter().any(is_default) {
            link = link
                .with_text(KEY.data, given.text(KEY.data))
                .with_text(KEY.parity, given.text(KEY.parity))
                .without(KEY.fit_code);
        }
        for (key, value) in self.flags() {
            if let Some(changed) = value.and_then(|value| link.any().with_typed(key, value).to()) {
                link = changed;
            }
        }
        let problems = link.any().problems();
        if problems.is_empty() || link.any().sweep.is_set() {
            Ok(link)
        } else {
            Err(problems)
        }
    }

    fn print_caveats(&self, report: &Report) {
        for doubt in &report.doubts {
            warn(self.with_flag(doubt.problem.clone()));
        }
        // As text, the notes are part of the answer.
        if !self.text {
            report.notes.iter().for_each(warn);
        }
    }

    /// A problem with the file, with the flag that would settle it, if there is one.
    fn with_flag(&self, problem: Problem) -> Problem {
        let flags = self.flags().map(|(key, _)| key);
        let Some(key) = flags.iter().find(|key| problem.key == Some(key.name)) else {
            return problem;
        };
        let flag = key.name.replace('_', "-");
        let allowed = key.allowed();
        let allowed = allowed.trim_start_matches("auto, ");
        Problem::general(format!("{problem} Say so with --{flag} ({allowed})."))
    }
}

/// Reads the files as a trace, and writes what was measured.
pub fn run(options: &Options, out: &mut impl Write) -> Result<(), Failure> {
    let link = options.link()?;
    let files = files::read(&options.paths, &LIMIT)?;
    if options.per_peer {
        let mut report = Report::default();
        let table =
            per_peer(&link, &files, &mut report).map_err(|problem| options.with_flag(problem))?;
        options.print_caveats(&report);
        return Ok(out.write_all(table.as_bytes())?);
    }
    let priority = if options.replay {
        Priority::Detail
    } else {
        Priority::Headline
    };
    let answer = |link: &Link| {
        let report = with_progress(|watcher| pages::answer(link, priority, &files, watcher));
        report.map_err(|mut problems| options.with_flag(problems.remove(0)))
    };
    let mut report = answer(link.any())?;
    // The sampled blocks had the link's code, which may have given way to one that fits.
    let code = [KEY.data.any(), KEY.parity.any()];
    let has_other_code = |fitted: &Link| {
        code.iter()
            .any(|key| fitted.tidy(key) != link.any().tidy(key))
    };
    if let Some(fitted) = report
        .adopt
        .clone()
        .filter(|fitted| options.replay && has_other_code(fitted))
    {
        report = answer(&fitted)?;
    }
    options.print_caveats(&report);
    let fitted = report.adopt.as_ref().unwrap_or(link.any());
    let shared = fitted.with_typed(KEY.file.any(), "");
    if options.text {
        return Ok(text::write(&shared, &report, out)?);
    }
    Ok(writeln!(out, "{}", json::results(&shared, &report))?)
}

fn per_peer(link: &LinkTo<Inputs>, files: &[File], report: &mut Report) -> Result<String, Problem> {
    let inputs = link.inputs()?;
    let options = reading_options(&inputs);
    let (mut trace, understood) = read(files, &options)
        .outcome
        .map_err(|error| query(link, error).problem)?;
    Departures::sort_out(&mut trace, &excluded_times(&inputs));
    reading_report::write(report, link, &understood);
    let cell = |chance: Option<f64>| chance.map(|chance| chance.to_string()).unwrap_or_default();
    let mut rows = vec![["node", "stay_on", "stay_off"].map(String::from).to_vec()];
    let counts = Probing::new(&trace, options.interval).by_node();
    for (node, counts) in trace.nodes.into_iter().zip(counts) {
        rows.push(vec![
            node.name,
            cell(counts.stay_on()),
            cell(counts.stay_off()),
        ]);
    }
    Ok(csv::table(&rows))
}
