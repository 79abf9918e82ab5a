//! Puts a search in the report: its words, the front as a chart, and a few designs to open.

use super::design::Design;
use super::judge::{Found, Obstacle, Pick, Trial, least};
use super::request::SearchedPage;
use super::walk::Search;
use super::words::{described, details, headline, shape};
use crate::chart::{Axis, Chart, Color, Point, Scale, Series, Style};
use crate::engine::{Outputs, Ticket};
use crate::link::Link;
use crate::model::system::Code;
use crate::numeric::Wide;
use crate::numeric::order::Order;
use crate::pages::system::answer::{Answer, HORIZON};
use crate::pages::system::charts::is_drawable;
use crate::quantity::{self, Quantity, ResultUnit};
use crate::report::{Datum, Report, Table};
use crate::units::print;

/// The link that was searched.
pub struct Subject<'a> {
    pub page: SearchedPage,
    pub link: &'a Link,
    /// For the link's own design.
    pub answer: &'a Answer<'a>,
    pub max_loss: f64,
    /// Whether the user asked for the search, so that its designs lead the page.
    pub is_asked: bool,
}

fn point(code: Code, loss: Quantity) -> Option<Point> {
    let (best, worst) = loss.ends().filter(|_| is_drawable(&loss))?;
    let nines = |loss: Wide| loss.log10().abs();
    let value = loss.value().filter(|value| !value.is_zero())?;
    let range = Some((nines(worst), nines(best)));
    Some(
        Point::within(code.stored_per_byte(), nines(value), range).taken_as(loss.kind().reversed()),
    )
}

fn chart(subject: &Subject, search: &Search, caption: String) -> Chart {
    let answer = subject.answer;
    let x = Axis::new("Bytes stored for each byte", Scale::Linear);
    let y = Axis::new("Nines against any loss", Scale::FromZero);
    let mut chart = Chart::new("codes", "Storage against durability", x, y).caption(caption);
    let of_trial = |trial: &Trial| {
        let point = point(trial.design.code, trial.loss_result())?;
        Some(point.leading_to(&trial.design.put_in(subject.link, &subject.page)))
    };
    let usable = search
        .trials
        .iter()
        .filter(|own| own.obstacle != Some(Obstacle::Availability));
    let mut points: Vec<Point> = usable.filter_map(of_trial).collect();
    points.order_by(|a, b| a.x.total_cmp(&b.x).then(b.y.total_cmp(&a.y)));
    let mut safest = f64::NEG_INFINITY;
    let (front, others): (Vec<Point>, Vec<Point>) = points.into_iter().partition(|point| {
        let is_safer = point.y > safest;
        safest = safest.max(point.y);
        is_safer
    });
    if front.is_empty() {
        return chart;
    }
    chart.add(Series::new(
        "Safest for their storage",
        Style::LineWithDots,
        Color::Nth(0),
        front,
    ));
    chart.add(Series::new(
        "Others tried",
        Style::Dots,
        Color::Nth(2),
        others,
    ));
    let own = point(answer.scenario.system.code, answer.any_loss(HORIZON));
    chart.add(Series::new("This system", Style::Dots, Color::Ink, own));
    if let Some(winner) = search.winning_trial() {
        let name = format!("Cheapest: {}", shape(winner.design.code));
        chart.add(Series::new(
            name,
            Style::Dots,
            Color::Nth(1),
            of_trial(winner),
        ));
    }
    chart.mark_y("target", -subject.max_loss.log10());
    chart
}

/// The winner, and the others that are best at something, each with its name.
fn named(search: &Search) -> Vec<(&'static str, &Trial)> {
    let Some(winner) = search.winner else {
        return Vec::new();
    };
    let passed = || {
        search
            .trials
            .iter()
            .filter(|trial| trial.obstacle.is_none() && !trial.is_load_unknown)
    };
    let mut named = vec![("Cheapest", &search.trials[winner])];
    for (name, best) in [
        ("Least traffic", least(passed(), |trial| trial.mbit)),
        ("Safest", least(passed(), |trial| trial.loss)),
    ] {
        let is_new = |own: &(&Trial, Found)| named.iter().all(|other| other.1 != own.0);
        named.extend(best.filter(is_new).map(|own| (name, own.0)));
    }
    named
}

fn table(named: &[(&str, &Trial)]) -> Table {
    let mut header = vec!["Among those tried", "Design", "Bytes stored for each"];
    let texts = |text: fn(&(&str, &Trial)) -> String| named.iter().map(text).collect();
    let mut columns: Vec<Vec<String>> = vec![
        texts(|own| own.0.into()),
        texts(|own| described(own.1.design)),
        texts(|own| print::number(own.1.design.code.stored_per_byte())),
    ];
    let results: [(&str, Pick, ResultUnit); 4] = [
        ("Anything lost", |trial| trial.loss, ResultUnit::Chance),
        (
            "Unavailable",
            |trial| trial.unavailability,
            ResultUnit::Share,
        ),
        ("Repair traffic", |trial| trial.mbit, ResultUnit::Megabits),
        ("Cost a year", |trial| trial.cost, ResultUnit::Plain),
    ];
    for (name, of, unit) in results
        .into_iter()
        .filter(|own| own.1(named[0].1).is_some())
    {
        header.push(name);
        let cells = named
            .iter()
            .map(|own| Found::result_if_any(of(own.1), unit));
        columns.push(quantity::column(Vec::from_iter(cells)));
    }
    Table::of_columns("Designs that meet the targets", &header, &columns).leading()
}

/// Puts the search's words first. What was said of the link's own design becomes a note, which the
/// page's other notes follow.
fn lead(report: &mut Report, search: &Search, own: Design, headline: String) {
    let own_verdict = std::mem::replace(&mut report.sentence, headline);
    let own_note = format!("About your own design ({}): {own_verdict}", described(own));
    report.notes.insert(0, own_note);
    if let Some(details) = details(search) {
        report.notes.insert(0, details);
    }
    if search
        .winning_trial()
        .is_none_or(|winner| winner.design != own)
    {
        report.sentence += &format!(
            " The figures below are for your own design ({}).",
            shape(own.code)
        );
    }
}

/// Adds the chart and the `cheapest` result.
pub fn write(
    report: &mut Report,
    subject: &Subject,
    outputs: Outputs,
    ticket: &Option<Ticket<Search>>,
) {
    let Subject { page, link, .. } = subject;
    let Some(search) = &outputs.get_if_asked(ticket) else {
        let unsearched = chart(subject, &Search::default(), String::new());
        return report.charts.push(unsearched);
    };
    let is_final = outputs.are_final(ticket);
    let own = subject.answer.scenario;
    let headline = headline(search, own, is_final);
    let caption = match details(search) {
        Some(details) => format!("{headline} {details} Click a point to try it."),
        None => format!("{headline} Click a point to try it."),
    };
    report.charts.push(chart(subject, search, caption));
    let record = |winner: usize| {
        let design = search.trials[winner].design;
        Datum::record([
            ("data", design.code.data.into()),
            ("parity", design.code.parity.into()),
            ("local", design.code.local.into()),
            (
                "link",
                design.put_in(&link.scenario(), page).to_string().into(),
            ),
        ])
    };
    report.result("cheapest", search.winner.map(record));
    if !subject.is_asked {
        return;
    }
    lead(report, search, Design::of(&own.system), headline);
    let named = named(search);
    if !named.is_empty() {
        report.tables.insert(0, table(&named));
    }
    for (name, trial) in named {
        let label = format!(
            "Open {} ({})",
            shape(trial.design.code),
            name.to_lowercase()
        );
        report.action(&label, &trial.design.put_in(link, page));
    }
}
