//! What a search found: a sentence, the front as a chart, and a few designs to open.

use super::design::{Design, Edge};
use super::judge::{Found, MOST_LOAD, Obstacle, Trial};
use super::request::SearchedPage;
use super::walk::Search;
use crate::chart::{Axis, Chart, Color, Point, Scale, Series, Style};
use crate::engine::{Outputs, Ticket};
use crate::link::Link;
use crate::model::system::Code;
use crate::numeric::Wide;
use crate::numeric::order::Order;
use crate::pages::system::answer::{Answer, HORIZON};
use crate::pages::system::charts::is_drawable;
use crate::quantity::{self, Kind, Quantity, ResultUnit};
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

/// Takes one result from a trial.
type Pick = fn(&Trial) -> Option<Found>;

fn shape(code: Code) -> String {
    match code.local {
        0 => format!("{}+{}", code.data, code.parity),
        local => format!("{}+{local}+{}", code.data, code.parity),
    }
}

/// "6+4, with a time-out of 1 hour and repair once 2 are missing"
fn described(design: Design) -> String {
    let timeout = match design.timeout {
        0.0 => "no time-out".into(),
        hours => format!("a time-out of {}", print::duration(hours)),
    };
    let lazy = match design.threshold {
        1 => String::new(),
        missing => format!(" and repair once {missing} are missing"),
    };
    format!("{}, with {timeout}{lazy}", shape(design.code))
}

fn result(found: Option<Found>, unit: ResultUnit) -> Quantity {
    found.map_or(Quantity::without_value(Kind::Unknown, unit), |own| {
        own.result(unit)
    })
}

impl Trial {
    fn loss_result(&self) -> Quantity {
        result(self.loss, ResultUnit::Chance)
    }
}

/// The trial with the least of something, among some.
fn least<'a>(trials: impl Iterator<Item = &'a Trial>, of: Pick) -> Option<(&'a Trial, Found)> {
    let known = trials.filter_map(|trial| Some((trial, of(trial)?)));
    known.min_by(|a, b| a.1.value().total_cmp(&b.1.value()))
}

/// The target that stopped the designs which came nearest.
fn obstacle(search: &Search) -> String {
    let furthest = search
        .trials
        .iter()
        .filter_map(|trial| trial.obstacle)
        .max();
    let stopped = || {
        search
            .trials
            .iter()
            .filter(|trial| trial.obstacle == furthest)
    };
    let nearest = |of, unit| {
        let words = |(trial, found): (&Trial, Found)| {
            format!(
                ": the nearest, {}, has {}",
                shape(trial.design.code),
                found.result(unit).in_prose()
            )
        };
        least(stopped(), of).map(words).unwrap_or_default()
    };
    match furthest {
        Some(Obstacle::Availability) => format!(
            "Those that are durable enough miss the target for availability{}.",
            nearest(|trial| trial.unavailability, ResultUnit::Share)
        ),
        Some(Obstacle::Loss) => format!(
            "Those that fit miss the target for loss{}.",
            nearest(|trial| trial.loss, ResultUnit::Chance)
        ),
        Some(Obstacle::Bandwidth) => {
            format!(
                "In each, repair would take over {}% of the bandwidth.",
                100.0 * MOST_LOAD
            )
        }
        Some(Obstacle::Capacity) => "The data does not fit in the capacity with any.".into(),
        Some(Obstacle::Layout | Obstacle::Price) | None => {
            "No code with parity fits the layout.".into()
        }
    }
}

fn edge(edge: Edge) -> &'static str {
    match edge {
        Edge::WidestCode => "No wider code was tried, and one may store less.",
        Edge::ShortestTimeout => "No shorter time-out was tried.",
    }
}

fn verdict(search: &Search, is_final: bool) -> String {
    let tried = print::plural(search.trials.len() as f64, "design");
    let Some(winner) = search.winning_trial() else {
        return match (is_final, search.is_cut_short) {
            (false, _) => format!("The search has tried {tried} so far."),
            (true, true) => format!(
                "The search ran out of time after {tried}, with none confirmed to meet the targets."
            ),
            (true, false) => format!("No design meets the targets. {}", obstacle(search)),
        };
    };
    let least = if winner.cost.is_some() {
        "costs"
    } else {
        "stores"
    };
    let mut parts = vec![format!(
        "The design that {least} least and meets the targets is {}. It stores {} times the data, and its \
         chance of losing anything is {}.",
        described(winner.design),
        print::number(winner.design.code.stored_per_byte()),
        winner.loss_result().in_prose()
    )];
    if search.is_cut_short {
        parts.push(format!(
            "The search ran out of time after {tried}, so a better one may exist."
        ));
    }
    parts.extend(search.edge.map(edge).map(String::from));
    parts.join(" ")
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
            .filter(|trial| trial.obstacle.is_none())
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
        let cells = named.iter().map(|own| result(of(own.1), unit));
        columns.push(quantity::column(Vec::from_iter(cells)));
    }
    Table::of_columns("Designs that meet the targets", &header, &columns).leading()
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
    let verdict = verdict(search, is_final);
    let caption = format!("{verdict} Click a point to try it.");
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
    report.sentence = format!("{verdict} As for your own design: {}", report.sentence);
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
