//! A link with the key `figure`: which figure it redraws, and whether it still has that figure's
//! values.

use super::compared::{self, Compared};
use super::entry::{Cited, Verdict};
use super::keys::Subject;
use super::{PAPERS, marks};
use crate::chart::{Chart, Scale};
use crate::engine::Priority;
use crate::link::{AnyKey, Choice, Kind, Link, Problem, Variation};
use crate::pages::availability::keys as log;
use crate::report::{Datum, Redrawn, Report};
use crate::units::print::{self, quoted};
use std::iter::once;

#[derive(Debug, thiserror::Error)]
enum Refusal {
    #[error("it is redrawn on the page #/{0}, and this link is to another")]
    OtherPage(&'static str),
    #[error("there is no such figure. This page redraws: {0}")]
    Unknown(String),
    #[error("this page redraws no figure. #/papers lists them all")]
    NoFigures,
}

/// A figure, as one link redraws it.
pub struct Opened {
    cited: Cited,
    /// The link that the overview gives for it.
    original: Link,
    /// The reader's.
    link: Link,
    /// What the reader has changed, if the printed numbers no longer apply.
    change: Option<String>,
    printed: Vec<Compared>,
}

fn find(link: &Link) -> Result<Cited, Refusal> {
    let all = || PAPERS.iter().flat_map(|paper| paper.parts());
    let is_of_this_page = |cited: &Cited| cited.route() == link.route.name;
    match all().find(|cited| cited.id() == link.figure) {
        Some(cited) if is_of_this_page(&cited) => Ok(cited),
        Some(cited) => Err(Refusal::OtherPage(cited.route())),
        None => {
            let ids: Vec<String> = all().filter(is_of_this_page).map(Cited::id).collect();
            Err(match ids.is_empty() {
                true => Refusal::NoFigures,
                false => Refusal::Unknown(ids.join(", ")),
            })
        }
    }
}

impl Opened {
    /// The figure that a link names, if it names one.
    ///
    /// # Errors
    /// If there is no such figure on the link's page.
    pub fn by(link: &Link) -> Result<Option<Opened>, Problem> {
        if link.figure.is_empty() {
            return Ok(None);
        }
        let refused = |cause| format!("figure is {}: {cause}.", quoted(&link.figure));
        let cited = find(link).map_err(|cause| Problem::general(refused(cause)))?;
        let (original, _) = Link::read(&cited.link(), &[link.route]);
        Ok(Some(Opened::new(cited, original, link.clone())))
    }

    pub(super) fn new(cited: Cited, original: Link, link: Link) -> Opened {
        let mut opened = Opened {
            printed: Compared::all(cited, &original),
            cited,
            original,
            link,
            change: None,
        };
        opened.change = opened.find_change();
        opened
    }

    /// The least that must be solved for the printed numbers to have ours beside them.
    pub fn depth(&self) -> Priority {
        match self.cited.paper.subject {
            // Maintenance is not among a log's headline results.
            Subject::Availability if !self.printed.is_empty() => Priority::Compared,
            _ => Priority::Headline,
        }
    }

    /// Whether some values are of the reader's own log, in a figure that waits for one.
    fn has_own_log(&self, values: &Link) -> bool {
        let is_file = values
            .to::<log::Inputs>()
            .is_some_and(|link| link.is(log::KEY.trace, log::Source::File));
        is_file && self.cited.entry.verdict == Verdict::NeedsData
    }

    /// The keys that matter to the figure in which some values differ from the `wanted` ones.
    fn differences(&self, values: &Link, wanted: &Link) -> Vec<&'static AnyKey> {
        let has_own_log = self.has_own_log(values);
        let matters = |key: &&AnyKey| match has_own_log {
            true => self.cited.part.fixed_with_a_log.contains(&key.name),
            false => !self.cited.paper.free_keys.contains(&key.name),
        };
        // 60min is 1h.
        let is_same_amount = |key: &AnyKey| {
            let is_quantity = matches!(key.kind, Kind::Quantity { .. });
            let amounts = values.number(key).zip(wanted.number(key));
            is_quantity && amounts.is_some_and(|(a, b)| (a - b).abs() <= 1e-12 * b)
        };
        let mut keys = values.differing_keys(wanted);
        keys.retain(|key| matters(key) && !is_same_amount(key));
        keys
    }

    /// The first thing that the link has otherwise than the figure, as a clause.
    fn find_change(&self) -> Option<String> {
        let (link, original) = (&self.link, &self.original);
        if (&link.sweep.along, &link.sweep.by) != (&original.sweep.along, &original.sweep.by) {
            return Some("The sweep is no longer the figure’s".into());
        }
        let varied = original.varied_keys();
        let changed = |values: &Link, wanted: &Link| {
            let mut keys = self.differences(values, wanted);
            keys.retain(|key| !varied.contains(key));
            keys
        };
        // A sweep's points come from the form's values alone.
        let candidates = if varied.is_empty() { usize::MAX } else { 1 };
        let is_missing = |wanted: &&Link| {
            let mut options = link.options().take(candidates);
            options.all(|option| !changed(option, wanted).is_empty())
        };
        let missing = original.options().find(is_missing)?;
        if !std::ptr::eq(missing, original) {
            return Some(format!("The option “{}” is changed or gone", missing.name));
        }
        let labels = changed(link, original).into_iter();
        let labels: Vec<String> = labels.map(|key| format!("“{}”", key.label)).collect();
        let verb = if labels.len() == 1 { "is" } else { "are" };
        Some(format!(
            "{} {verb} no longer the figure’s",
            print::list(labels)
        ))
    }

    /// What can be said of the figure before anything is solved.
    pub fn caption(&self) -> Redrawn {
        let Cited { paper, entry, .. } = self.cited;
        let consequence = match self.printed.is_empty() {
            true => "the remark may not hold for what is drawn",
            false => "the printed numbers do not apply and are not compared",
        };
        let departure = |change| {
            (
                format!("{change}, so {consequence}."),
                self.original.clone(),
            )
        };
        Redrawn {
            heading: format!("{}. {}", self.cited.name(), entry.subject),
            citation: format!("From “{}”, by {}.", paper.title, paper.authors),
            verdict: [entry.verdict.word(), entry.verdict.label()],
            remark: entry.remark,
            needs_log: entry.verdict == Verdict::NeedsData,
            overview: format!("#/papers?v=1&paper={}", paper.subject.word()),
            departure: self.change.as_ref().map(departure),
            finding: String::new(),
            table: None,
        }
    }

    /// The printed numbers, each with ours as far as the report has it.
    fn compare(&self, report: &Report) -> Vec<Compared> {
        let answers: Vec<(&Link, &Report)> = match self.link.sweep.is_set() {
            true => report
                .sweep
                .iter()
                .map(|(link, own)| (link, &**own))
                .collect(),
            false => self
                .link
                .options()
                .zip(once(report).chain(&report.pins))
                .collect(),
        };
        let mut all = self.printed.clone();
        for compared in &mut all {
            let wanted = &compared.scenario;
            let answer = answers
                .iter()
                .find(|(values, _)| self.differences(values, wanted).is_empty());
            let Some(&(values, report)) = answer else {
                continue;
            };
            compared.ours = compared.number.ours(values, report);
            compared.scenario = values.as_option().with_name(0, wanted.name.clone());
            compared.is_of_other_data =
                self.cited.entry.verdict == Verdict::NeedsData && !self.has_own_log(values);
        }
        all
    }

    fn reword(&self, chart: &mut Chart) {
        let names = match &mut chart.x.scale {
            Scale::Names(names) => &mut names[..],
            _ => &mut [],
        };
        let series = chart.series.iter_mut().map(|series| &mut series.name);
        let texts = [&mut chart.title, &mut chart.x.label, &mut chart.y.label];
        for text in texts.into_iter().chain(names).chain(series) {
            *text = self.cited.reworded(text);
        }
    }

    /// Puts the figure's words and printed numbers on the charts that redraw it.
    fn redraw(&self, report: &mut Report, all: &[Compared]) {
        let sweep = &self.original.sweep;
        let texts = once(&sweep.along).chain(&sweep.by);
        let read = |text: &String| Variation::read(&self.original, text).ok();
        let variations: Vec<Variation> = texts.filter_map(read).collect();
        // Other results would be drawn under the same charts' names.
        let has_same_charts = self.link.sweep.plot == sweep.plot
            && self.link.sweep.meet.is_empty() == sweep.meet.is_empty();
        for chart in report.charts.iter_mut().filter(|chart| chart.leads) {
            self.reword(chart);
            if has_same_charts && !chart.is_empty() {
                marks::draw(chart, self.cited, &variations, all);
                chart.title = format!("{}: {}", self.cited.name(), chart.title);
            }
        }
        report.charts.extend(marks::charts_apart(all));
        if report.sweep.is_empty() {
            return;
        }
        report.sentence = self.cited.reworded(&report.sentence);
        // The sweep's own table comes first.
        if let Some(table) = report.tables.first_mut() {
            for text in once(&mut table.title).chain(table.rows.iter_mut().flatten()) {
                *text = self.cited.reworded(text);
            }
        }
    }

    /// Adds the figure to an answer. Its printed numbers are compared only while they apply.
    pub fn annotate(&self, report: &mut Report) {
        let Cited { paper, entry, .. } = self.cited;
        let mut redrawn = self.caption();
        let mut all = Vec::new();
        if self.change.is_none() {
            all = self.compare(report);
            self.redraw(report, &all);
            redrawn.finding = compared::finding(&all);
            redrawn.table = (!all.is_empty()).then(|| compared::table(self.cited, &all));
        }
        let printed = all.iter().map(|compared| compared.record(entry.source));
        let figure = Datum::record([
            ("id", self.cited.id().into()),
            ("paper", paper.subject.word().into()),
            ("name", self.cited.name().into()),
            ("subject", entry.subject.into()),
            ("verdict", entry.verdict.word().into()),
            ("remark", entry.remark.into()),
            ("applies", self.change.is_none().into()),
            ("printed", printed.collect()),
        ]);
        report.result("figure", figure);
        report.redrawn = Some(redrawn);
    }
}
