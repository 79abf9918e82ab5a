//! The command line.

mod export;
mod files;
mod grade;
mod import;
mod keys;
mod links;
mod run;
mod table;
mod text;
pub mod timing;
mod trace;

use crate::Error;
use crate::link::Problem;
use clap::{CommandFactory, Parser, Subcommand};
use std::io::{self, Write};
use std::path::PathBuf;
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
    /// Measure churn in an uptime log, and fit its sessions
    Trace(Box<trace::Options>),
    /// Make a cluster link from the output of Ceph, ZFS, MinIO or Garage
    Import(import::Options),
    /// Mark the links that students handed in for an exercise, as CSV
    Grade(grade::Options),
    /// Write a link's Markov chain for PRISM, Storm or Matrix Market
    Export(export::Options),
    /// List every page's keys, defaults and ranges, as Markdown
    Keys,
    /// Print a script that completes commands and flags in a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error(transparent)]
    Link(#[from] Error),
    #[error("{name}: {cause}")]
    Unreadable { name: String, cause: io::Error },
    /// Each has had its own message by now.
    #[error("Some links were refused.")]
    LinksRefused,
    #[error("Standard input has no links.")]
    NoLinks,
    #[error(
        "site_loss is applied outside the Markov chain, so it cannot be exported. Leave it out."
    )]
    SiteLossExported,
    #[error("The page #/{page} has no Markov chain to export. Allowed: #/lifetime, #/disks.")]
    NoChain { page: &'static str },
    #[error("could not write the output: {0}")]
    Output(#[from] io::Error),
    #[error("could not write {}: {cause}", path.display())]
    Unwritable { path: PathBuf, cause: io::Error },
}

impl Failure {
    /// A reader such as `head` has had enough, which is no fault.
    fn is_closed_output(&self) -> bool {
        matches!(self, Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe)
    }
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

fn completions(shell: clap_complete::Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "churnlab", &mut script);
    script
}

fn carry_out(command: Command, out: &mut impl Write) -> Result<(), Failure> {
    match command {
        Command::Run(options) => run::run(&options, out)?,
        Command::Trace(options) => trace::run(&options, out)?,
        Command::Import(options) => import::run(&options, out)?,
        Command::Grade(options) => grade::run(&options, out)?,
        Command::Export(options) => export::run(&options, out)?,
        Command::Keys => out.write_all(keys::markdown().as_bytes())?,
        Command::Completions { shell } => out.write_all(&completions(shell))?,
    }
    Ok(out.flush()?)
}

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
    match carry_out(Arguments::parse().command, &mut io::stdout().lock()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) if failure.is_closed_output() => ExitCode::SUCCESS,
        Err(Failure::LinksRefused) => ExitCode::from(2),
        Err(failure) => {
            text::warn(&failure);
            let is_output = matches!(failure, Failure::Output(_) | Failure::Unwritable { .. });
            ExitCode::from(if is_output { 1 } else { 2 })
        }
    }
}
