//! `#/papers`: the five papers' data figures and tables, each with a link that redraws it.

mod availability;
mod backup;
mod entry;
pub mod keys;
mod lifetime;
mod replenish;
#[cfg(test)]
mod tests;
mod traffic;

pub use entry::{Entry, Paper};

use crate::engine::{Outputs, Planner, Prose, Study};
use crate::link::{Choice, LinkTo, Problem};
use crate::report::outline::Outline;
use crate::report::{Datum, Report};
use entry::Verdict;
use keys::Inputs;

static PAPERS: [Paper; 5] = [
    lifetime::PAPER,
    traffic::PAPER,
    availability::PAPER,
    replenish::PAPER,
    backup::PAPER,
];

pub struct Papers(Vec<&'static Paper>);

/// The papers that a link lists.
pub fn chosen(link: &LinkTo<Inputs>) -> Vec<&'static Paper> {
    let only = link.inputs().ok().and_then(|inputs| inputs.paper);
    let is_chosen = |paper: &&Paper| only.is_none_or(|subject| subject == paper.subject);
    PAPERS.iter().filter(is_chosen).collect()
}

/// A sentence that counts some papers' figures and tables by their verdicts.
pub fn tally(papers: &[&Paper]) -> String {
    let entries = || papers.iter().flat_map(|paper| paper.entries);
    let count = |verdict| entries().filter(|entry| entry.verdict == verdict).count();
    format!(
        "Of {} figures and tables, {} are reproduced, {} differ, and {} need data that is not \
         public.",
        entries().count(),
        count(Verdict::Reproduced),
        count(Verdict::Differs),
        count(Verdict::NeedsData)
    )
}

fn record(paper: &Paper, entry: &Entry) -> Datum {
    Datum::record([
        ("paper", paper.subject.word().into()),
        ("name", entry.name.into()),
        ("subject", entry.subject.into()),
        ("verdict", entry.verdict.word().into()),
        ("remark", entry.remark.into()),
        ("links", entry.links.iter().map(|&(_, link)| link).collect()),
    ])
}

impl Study for Papers {
    type Inputs = Inputs;
    const PROSE: Prose = Prose {
        question: "Do the papers hold?",
        name: "Overview",
        outline: Outline::NONE,
        introduction: "Every data figure and table of the five papers, redrawn live. Where a \
         printed number does not follow from its paper’s own equations, Churnlab follows the \
         equations.",
        leaves_out: None,
        example: "",
        presets: &[],
        method: &[],
    };

    fn plan(link: LinkTo<Inputs>, _: &mut Planner) -> Result<Papers, Problem> {
        Ok(Papers(chosen(&link)))
    }

    fn report(&self, _: Outputs) -> Report {
        let mut report = Report {
            sentence: tally(&self.0),
            ..Report::default()
        };
        let records = |paper: &&'static Paper| {
            let paper = *paper;
            paper.entries.iter().map(move |entry| record(paper, entry))
        };
        report.result(
            "entries",
            self.0.iter().flat_map(records).collect::<Datum>(),
        );
        report
    }
}
