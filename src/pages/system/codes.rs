//! Storage against durability for the codes that fit a layout, and the cheapest that is enough.

use super::answer::Answer;
use super::charts::{self, Others};
use super::keys::Inputs;
use crate::chart::{Axis, Chart, Color, Point, Scale, Series, Style};
use crate::link::LinkTo;
use crate::model::system::Code;
use crate::numeric::Wide;
use crate::numeric::order::Order;
use crate::report::{Claim, Datum, Report};
use crate::units::print;

struct Tried<'a> {
    link: &'a LinkTo<Inputs>,
    code: Code,
    point: Point,
    /// How the point's nines stand to the truth.
    claim: Claim,
    /// The top of the interval for losing anything.
    worst: Wide,
}

impl<'a> Tried<'a> {
    fn new(link: &'a LinkTo<Inputs>, answer: &Answer) -> Option<Tried<'a>> {
        let code = answer.scenario.system.code;
        let any = answer.any_loss()?;
        let loss = charts::point(code.stored_per_byte(), Some(any))?;
        let nines = loss.range.map(|(low, high)| ((-high).max(0.0), -low));
        Some(Tried {
            link,
            code,
            point: Point::within(loss.x, -loss.y, nines).leading_to(link),
            claim: answer.claim_on_any_loss().reversed(),
            worst: any.value + any.margin,
        })
    }
}

fn shape(code: Code) -> String {
    match code.local {
        0 => format!("{}+{}", code.data, code.parity),
        local => format!("{}+{local}+{}", code.data, code.parity),
    }
}

fn add_lines(chart: &mut Chart, tried: &[Tried]) {
    let mut widths: Vec<usize> = tried.iter().map(|tried| tried.code.data).collect();
    widths.order_by(Ord::cmp);
    widths.dedup();
    for (index, &data) in widths.iter().enumerate() {
        let name: String = if data == 1 {
            "Copies".into()
        } else {
            format!("{data} data")
        };
        let color = Color::Ramp(index as f64 / (widths.len() - 1).max(1) as f64);
        for claim in Claim::ALL {
            let belongs = |tried: &&Tried| tried.code.data == data && tried.claim == claim;
            let points = tried
                .iter()
                .filter(belongs)
                .map(|tried| tried.point.clone());
            chart.add(claim.series(&name, Style::LineWithDots, color, points.collect()));
        }
    }
}

/// `is_complete` says that every code has been tried.
pub fn write(
    report: &mut Report,
    (link, own): (&LinkTo<Inputs>, &Answer),
    others: Others,
    target: f64,
    is_complete: bool,
) {
    let x = Axis::new("Bytes stored for each byte", Scale::Linear);
    let y = Axis::new("Nines against any loss", Scale::FromZero);
    let mut chart = Chart::new("codes", "Storage against durability", x, y);
    let mut tried: Vec<Tried> = others
        .iter()
        .filter_map(|(link, answer)| Tried::new(link, answer))
        .collect();
    if tried.is_empty() {
        return report.charts.push(chart);
    }
    let own = Tried::new(link, own);
    let here = own
        .as_ref()
        .map(|own| charts::this_system(Some(own.point.clone()), own.claim));
    tried.extend(own);
    tried.order_by(|a, b| {
        a.point
            .x
            .total_cmp(&b.point.x)
            .then(b.point.y.total_cmp(&a.point.y))
    });
    add_lines(&mut chart, &tried);
    if let Some(here) = here {
        chart.add(here);
    }
    chart.mark_y("target", -target.log10());

    let cheapest = tried.iter().find(|tried| tried.worst <= target.into());
    let target = print::chance(target);
    let so_far = if is_complete { "" } else { " so far" };
    let verdict = match cheapest {
        Some(cheapest) => {
            let name = shape(cheapest.code);
            chart.add(Series::new(
                format!("Cheapest: {name}"),
                Style::Dots,
                Color::Nth(1),
                [cheapest.point.clone()],
            ));
            format!(
                "Of the codes tried{so_far}, {name} stores least with its whole interval under \
                 {target}."
            )
        }
        None => format!("No code tried{so_far} has its whole interval under {target}."),
    };
    let bounds = match tried.iter().any(|tried| tried.claim.is_bound()) {
        true => " A code marked “at least” has only a bound, and may be far safer.",
        false => "",
    };
    let caption =
        format!("{verdict}{bounds} Along a line the parity grows. Click a point to try it.");
    report.charts.push(chart.caption(caption));
    let record = |cheapest: &Tried| {
        Datum::record([
            ("data", cheapest.code.data.into()),
            ("parity", cheapest.code.parity.into()),
            ("local", cheapest.code.local.into()),
            ("link", cheapest.link.to_string().into()),
        ])
    };
    report.result("cheapest", cheapest.map(record));
}
