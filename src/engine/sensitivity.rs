//! "What matters most": the nines of durability that each input is worth when halved or doubled.

use super::plan::{Outputs, Planner, Priority, Ticket};
use crate::chart::{Axis, Chart, Color, Scale, Series, Style};
use crate::link::{AnyKey, LinkTo, PageInputs};
use crate::numeric::Wide;
use crate::numeric::order::Order;
use crate::report::{Datum, Report};

/// The tickets for the chance of loss with each key halved and doubled.
pub struct Sensitivity(Vec<Changes<Ticket<Wide>>>);

/// None where the change cannot be made or is not solved.
struct Changes<T> {
    key: &'static AnyKey,
    halved: Option<T>,
    doubled: Option<T>,
}

impl Changes<f64> {
    fn largest(&self) -> Option<f64> {
        let gains = self.halved.iter().chain(&self.doubled);
        gains.map(|gain| gain.abs()).reduce(f64::max)
    }
}

impl Sensitivity {
    /// `ask` asks for the chance of loss under a changed link, unless that would cost too much.
    pub fn plan<I: PageInputs>(
        link: &LinkTo<I>,
        keys: &[&'static AnyKey],
        planner: &mut Planner,
        ask: impl Fn(&LinkTo<I>, &mut Planner) -> Option<Ticket<Wide>>,
    ) -> Sensitivity {
        if !planner.wants(Priority::Detail) {
            return Sensitivity(Vec::new());
        }
        let mut changed = |key, factor| ask(&link.any().scaled(key, factor)?.to()?, planner);
        let both_ways = |&key| Changes {
            key,
            halved: changed(key, 0.5),
            doubled: changed(key, 2.0),
        };
        Sensitivity(keys.iter().map(both_ways).collect())
    }

    /// Adds the chart and the `sensitivity` result, given the loss with nothing changed.
    pub fn report(&self, report: &mut Report, outputs: Outputs, loss: Option<Wide>) {
        let gain =
            |ticket: &Option<Ticket<Wide>>| Some((loss? / outputs.get_if_asked(ticket)?).log10());
        let gains_of = |changes: &Changes<_>| Changes {
            key: changes.key,
            halved: gain(&changes.halved),
            doubled: gain(&changes.doubled),
        };
        let mut rows: Vec<Changes<f64>> = self.0.iter().map(gains_of).collect();
        rows.retain(|row| row.largest().is_some());
        let effect = |row: &Changes<f64>| row.largest().unwrap_or(0.0);
        rows.order_by(|a, b| effect(b).total_cmp(&effect(a)));

        report.charts.push(chart(&rows));
        for row in rows {
            let nines = [
                ("halved", row.halved.into()),
                ("doubled", row.doubled.into()),
            ];
            report.result(
                &format!("sensitivity.{}", row.key.name),
                Datum::record(nines),
            );
        }
    }
}

fn chart(rows: &[Changes<f64>]) -> Chart {
    let names = rows.iter().map(|row| row.key.label.into()).collect();
    let x = Axis::new("Nines gained or lost", Scale::FromZero);
    let y = Axis::new("", Scale::Names(names));
    let mut chart = Chart::new("sensitivity", "What matters most", x, y).caption(
        "One nine is ten times less loss. Halved counts are rounded down. A bar is missing where \
         the change would leave the allowed range or take too long to solve.",
    );
    let bars = |gain: fn(&Changes<f64>) -> Option<f64>| {
        let numbered = rows.iter().enumerate();
        numbered.filter_map(move |(position, row)| Some((gain(row)?, position as f64)))
    };
    chart.add(Series::new(
        "Halved",
        Style::Bars,
        Color::Nth(1),
        bars(|row| row.halved),
    ));
    chart.add(Series::new(
        "Doubled",
        Style::Bars,
        Color::Nth(0),
        bars(|row| row.doubled),
    ));
    chart
}
