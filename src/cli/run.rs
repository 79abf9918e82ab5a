//! `churnlab run`.

use super::{Failure, table};
use crate::engine::Priority;
use crate::engine::batch::Watcher;
use crate::link::{Link, Problem};
use crate::pages;
use crate::report::{Report, json};

use crate::chart::{self, csv};
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Options {
    /// Whole URLs or fragments such as '#/lifetime?v=1&parity=6'; - reads one a line from standard
    /// input
    #[arg(required = true, value_name = "LINK")]
    links: Vec<String>,
    /// Print one table instead of JSON, with a row for each link or each point of its sweep
    #[arg(long)]
    csv: bool,
    /// Also compute what the page's charts show, such as the sensitivity
    #[arg(long)]
    full: bool,
    /// Write each chart to this folder as SVG and CSV (implies --full)
    #[arg(long, value_name = "FOLDER")]
    charts: Option<PathBuf>,
}

fn answer(text: &str, priority: Priority) -> Result<(Link, Report), Vec<Problem>> {
    let link = pages::parse(text)?;
    let report = with_progress(|watcher| pages::answer(&link, priority, &[], watcher))?;
    Ok((link, report))
}

/// Answers every link that it can, then fails if any was bad.
pub fn run(options: &Options, out: &mut impl Write) -> Result<(), Failure> {
    let texts = links(&options.links)?;
    let priority = if options.full || options.charts.is_some() {
        Priority::Detail
    } else {
        Priority::Headline
    };
    let mut answers = Vec::new();
    let mut all_problems = Vec::new();
    for (number, text) in (1..).zip(&texts) {
        match answer(text, priority) {
            Ok((link, report)) => {
                if let Some(folder) = &options.charts {
                    write_charts(folder, number, &link, &report)?;
                }
                if options.csv {
                    answers.extend(table::rows(&link, &report));
                    // A sweep's rows have no place for what is said of it as a whole.
                    for note in report.notes.iter().filter(|_| link.sweep.is_set()) {
                        eprintln!("churnlab: {note}");
                    }
                } else {
                    writeln!(out, "{}", json::results(&link, &report))?;
                }
            }
            Err(problems) if texts.len() == 1 => all_problems = problems,
            Err(problems) => {
                let numbered = |problem| Problem::general(format!("link {number}: {problem}"));
                all_problems.extend(problems.into_iter().map(numbered));
            }
        }
    }
    if !answers.is_empty() {
        out.write_all(table::csv(&answers).as_bytes())?;
    }
    if all_problems.is_empty() {
        Ok(())
    } else {
        Err(all_problems.into())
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

fn links(arguments: &[String]) -> Result<Vec<String>, Failure> {
    let mut links = Vec::new();
    for argument in arguments {
        if argument != "-" {
            links.push(argument.clone());
            continue;
        }
        let mut bytes = Vec::new();
        io::copy(&mut io::stdin(), &mut bytes).map_err(|cause| Failure::Unreadable {
            name: "standard input".into(),
            cause,
        })?;
        // Windows shells write UTF-16 with a byte-order mark, which `decode` follows.
        let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
        links.extend(
            text.split(['\n', '\r'])
                .map(str::trim)
                .filter(|line| !line.is_empty())
                .map(String::from),
        );
    }
    if links.is_empty() {
        Err(Failure::NoLinks)
    } else {
        Ok(links)
    }
}

fn write_charts(folder: &Path, number: usize, link: &Link, report: &Report) -> io::Result<()> {
    std::fs::create_dir_all(folder)?;
    for chart in &report.charts {
        let path = folder.join(format!("{number}-{}-{}", link.route.name, chart.id));
        let link = link.to_string();
        std::fs::write(
            path.with_extension("svg"),
            chart::svg(chart, &link).map_err(io::Error::other)?,
        )?;
        std::fs::write(path.with_extension("csv"), csv::chart(chart, &link))?;
    }
    Ok(())
}
