//! `#/papers`: the five papers' data figures and tables, each with a link that redraws it.

mod availability;
mod backup;
mod compared;
mod entry;
pub mod keys;
mod lifetime;
mod lifetime_numbers;
mod marks;
mod opened;
mod printed;
mod replenish;
#[cfg(test)]
mod tests;
mod traffic;
mod traffic_numbers;

pub use availability::{ABOUT_THE_LOGS, ARCHIVE_PAPER};
pub use entry::{Cited, Entry, Paper, Verdict};
pub use opened::Opened;

use crate::engine::{Outputs, Planner, Prose, Study};
use crate::link::{Choice, Link, LinkTo, PageInputs, Problem, Route};
use crate::report::outline::Outline;
use crate::report::{Datum, Report};
use crate::units::print;
use compared::Compared;
use keys::{Inputs, Subject};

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
    let mut counts = Vec::new();
    for (verdict, one, several) in [
        (Verdict::Reproduced, "is reproduced", "are reproduced"),
        (Verdict::Differs, "differs", "differ"),
        (
            Verdict::NeedsData,
            "needs a log that does not ship with Churnlab",
            "need logs that do not ship with Churnlab",
        ),
    ] {
        match count(verdict) {
            0 => {}
            1 => counts.push(format!("1 {one}")),
            count => counts.push(format!("{count} {several}")),
        }
    }
    let mut tally = format!(
        "Of {} figures and tables, {}.",
        entries().count(),
        print::list(counts)
    );
    let printed: usize = entries().map(Entry::printed_count).sum();
    if printed > 0 {
        tally += &format!(" You can check {printed} printed numbers against Churnlab’s own.");
    }
    tally
}

fn route_of(subject: Subject) -> &'static Route {
    match subject {
        Subject::Lifetime => super::lifetime::keys::Inputs::ROUTE,
        Subject::Traffic => super::traffic::keys::Inputs::ROUTE,
        Subject::Availability => super::availability::keys::Inputs::ROUTE,
        Subject::Replenish => super::replenish::keys::Inputs::ROUTE,
        Subject::Backup => super::backup::keys::Inputs::ROUTE,
    }
}

/// The printed numbers of a figure, without ours.
fn printed(cited: Cited) -> Vec<Datum> {
    let (link, _) = Link::read(&cited.link(), &[route_of(cited.paper.subject)]);
    let record = |compared: &Compared| {
        let mut fields = compared.printed_fields(cited.entry.source);
        fields.push(("figure".into(), cited.id().into()));
        Datum::Record(fields)
    };
    Compared::all(cited, &link).iter().map(record).collect()
}

fn record(paper: &'static Paper, entry: &'static Entry) -> Datum {
    let parts = || paper.parts_of(entry);
    Datum::record([
        ("paper", paper.subject.word().into()),
        ("name", entry.name.into()),
        ("subject", entry.subject.into()),
        ("verdict", entry.verdict.word().into()),
        ("remark", entry.remark.into()),
        ("links", parts().map(Cited::link).collect()),
        ("figures", parts().map(Cited::id).collect()),
        ("printed", parts().flat_map(printed).collect()),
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
         equations. Unfold an entry to have its numbers computed beside the printed ones.",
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
        if self
            .0
            .iter()
            .any(|paper| paper.subject == Subject::Availability)
        {
            report.note(format!(
                "{ABOUT_THE_LOGS} The archive is described at {ARCHIVE_PAPER}."
            ));
        }
        report
    }
}
