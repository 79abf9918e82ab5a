//! The command line.

mod export;
mod files;
mod keys;
mod run;
mod table;
pub mod timing;
mod trace;

use crate::Error;
use crate::link::Problem;
use clap::{Parser, Subcommand};
use std::io::{self, Write};
use std::process::ExitCode;

/// How long data survives on peers that come and go, how often it can be read, and what repair
/// costs.
#[derive(Parser)]
#[command(name = "churnlab", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Answer links, one JSON object a line
    Run(run::Options),
    /// Measure churn in an uptime log, and fit its on-times
    Trace(Box<trace::Options>),
    /// Write a link's Markov chain for PRISM, Storm or Matrix Market
    Export(export::Options),
    /// List every page's keys, defaults and ranges, as Markdown
    Keys,
}

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error(transparent)]
    Link(#[from] Error),
    #[error("{name}: {cause}")]
    Unreadable { name: String, cause: io::Error },
    #[error("Standard input has no links.")]
    NoLinks,
    #[error("site_loss is applied outside the chain, so it cannot be exported. Leave it out.")]
    SiteLossExported,
    #[error("The {page} page has no absorbing chain to export. Allowed: lifetime, disks.")]
    NoChain { page: &'static str },
    #[error("could not write the output: {0}")]
    Output(#[from] io::Error),
}

impl From<Vec<Problem>> for Failure {
    fn from(problems: Vec<Problem>) -> Failure {
        Failure::Link(problems.into())
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Failure {
        Failure::Link(problem.into())
    }
}

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
    let out = &mut io::stdout().lock();
    let outcome = match Arguments::parse().command {
        Command::Run(options) => run::run(&options, out),
        Command::Trace(options) => trace::run(&options, out),
        Command::Export(options) => export::run(&options, out),
        Command::Keys => out
            .write_all(keys::markdown().as_bytes())
            .map_err(Failure::from),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            ExitCode::SUCCESS
        }
        Err(failure) => {
            failure
                .to_string()
                .lines()
                .for_each(|line| eprintln!("churnlab: {line}"));
            let is_input = !matches!(failure, Failure::Output(_));
            ExitCode::from(if is_input { 2 } else { 1 })
        }
    }
}
