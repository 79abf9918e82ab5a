//! Puts a search in the report: its words, the front as a chart, and a few designs to open.

use super::actions::actions;
use super::design::{Design, shape};
use super::judge::{Access, Found, Obstacle, Pick, Trial};
use super::subject::Subject;
use super::walk::{Merit, Search};
use super::words::{Words, described};
use crate::chart::{Axis, Chart, Color, Point, Scale, Series, Style};
use crate::engine::{Outputs, Ticket};
use crate::model::system::Code;
use crate::numeric::Wide;
use crate::numeric::order::Order;
use crate::pages::system::answer::HORIZON;
use crate::pages::system::charts::is_drawable;
use crate::quantity::{self, Quantity, ResultUnit};
use crate::report::{Datum, Report, Table};
use crate::units::print;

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
        let link = subject.link_to(trial.design, shape(trial.design.code));
        Some(point.leading_to(&link))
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

fn table(shortlist: &[(Merit, &Trial)]) -> Table {
    let mut header = vec!["Among those tried", "Design", "Bytes stored for each"];
    let texts = |text: fn(&(Merit, &Trial)) -> String| shortlist.iter().map(text).collect();
    let mut columns: Vec<Vec<String>> = vec![
        texts(|own| own.0.name().into()),
        texts(|own| described(own.1.design)),
        texts(|own| print::number(own.1.design.code.stored_per_byte())),
    ];
    let results: [(&str, Pick, ResultUnit); 5] = [
        ("Anything lost", |trial| trial.loss, ResultUnit::Chance),
        (
            "Unreadable",
            |trial| trial.downtime(Access::Read),
            ResultUnit::Share,
        ),
        (
            "Unwritable",
            |trial| trial.downtime(Access::Write),
            ResultUnit::Share,
        ),
        ("Repair traffic", |trial| trial.mbit, ResultUnit::Megabits),
        ("Cost a year", |trial| trial.cost, ResultUnit::Plain),
    ];
    for (name, of, unit) in results
        .into_iter()
        .filter(|(_, of, _)| shortlist.iter().any(|(_, trial)| of(trial).is_some()))
    {
        header.push(name);
        let cells = shortlist
            .iter()
            .map(|own| Found::result_if_any(of(own.1), unit));
        columns.push(quantity::column(Vec::from_iter(cells)));
    }
    Table::of_columns("Designs that meet the targets", &header, &columns).leading()
}

/// Puts the search's words first. What was said of the link's own design becomes a note, which the
/// page's other notes follow.
fn lead(report: &mut Report, search: &Search, own: Design, words: Words) {
    let own_verdict = std::mem::replace(&mut report.sentence, words.headline);
    let own_note = format!("About your own design ({}): {own_verdict}", described(own));
    report.notes.insert(0, own_note);
    report.notes.insert(0, words.details);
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
    let words = Words::of(subject, search, is_final);
    let caption = format!(
        "{} {} Click a point to try it.",
        words.headline, words.details
    );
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
    lead(report, search, subject.own_design(), words);
    let shortlist = search.shortlist();
    if !shortlist.is_empty() {
        report.tables.insert(0, table(&shortlist));
    }
    report.actions.extend(actions(subject, search));
}
