//! The system page's charts. Points with a margin too wide to mean anything are left out.

use super::answer::{Answer, HORIZON};
use crate::chart::{Axis, Chart, Color, Scale, Series, Style};
use crate::engine::sweep::Answers;
use crate::model::system::{TIMES, time_of};
use crate::numeric::order::Order;
use crate::quantity::{Quantity, ResultUnit};
use crate::units::print;

const WIDEST_MARGIN: f64 = 0.8;
pub const ANY: &str = "Anything lost";
pub const BLOCK: &str = "A given block lost";
pub const LOSSES: [(&str, &str, usize); 2] = [("any_loss", ANY, 0), ("block_loss", BLOCK, 1)];
const TRAFFIC: [(&str, &str, usize); 1] = [("repair_mbit", "Mean traffic", 2)];
const SIZE: [(&str, &str, usize); 1] = [("loss_gigabytes", "Random groups", 3)];

/// Whether a result is sharp enough to be a point of a chart.
pub fn is_drawable(result: &Quantity) -> bool {
    result.value().is_some()
        && (result.kind().is_bound() || result.relative_margin() < WIDEST_MARGIN)
}

/// The size of a loss, in the unit of its chart.
pub fn gigabytes(answer: &Answer) -> Quantity {
    answer.loss_bytes().converted(1e-9, ResultUnit::Plain)
}

/// Draws some of a sweep's results, each with its name and colour, and then the user's own system.
pub fn fill(
    chart: Chart,
    sweep: &Answers,
    lines: &[(&str, &str, usize)],
    own: (f64, Quantity),
) -> Chart {
    let mut chart = chart;
    for &(key, name, color) in lines {
        sweep.draw(
            &mut chart,
            key,
            name,
            Style::LineWithDots,
            Color::Nth(color),
        );
    }
    if !chart.is_empty() && is_drawable(&own.1) {
        chart.add_results("This system", Style::Dots, Color::Ink, [own]);
    }
    chart
}

/// The chances of losing anything and of losing a given block, up to the horizon.
pub fn over_time(answer: &Answer) -> Chart {
    let system = &answer.scenario.system;
    let x = Axis::new("Time since everything was whole", Scale::LogTime);
    let y = Axis::new("Chance of loss", Scale::Log);
    let mut chart = Chart::new("loss", "Loss over time", x, y)
        .comparable()
        .caption(
            "Any bands are 95% intervals. Early times that were seen too seldom are left out.",
        );
    let curve = |loss: &dyn Fn(usize) -> Quantity| -> Vec<(f64, Quantity)> {
        let at = |time| (time_of(time, system.horizon).log10(), loss(time));
        (0..TIMES)
            .map(at)
            .filter(|(_, loss)| is_drawable(loss))
            .collect()
    };
    let any = curve(&|time| answer.any_loss(time));
    chart.add_results(ANY, Style::Band, Color::Nth(0), any);
    let block = curve(&|time| answer.block_loss(time));
    chart.add_results(BLOCK, Style::Band, Color::Nth(1), block);
    chart
}

/// Each cause's share of the losses and of the data lost.
pub fn causes(answer: &Answer) -> Chart {
    let of_any = answer.sums.of_clumps().shares();
    let of_data = answer.sums.of_a_block().shares();
    let mut causes: Vec<_> = of_any
        .iter()
        .chain(&of_data)
        .map(|&(cause, _)| cause)
        .collect();
    causes.order_by(Ord::cmp);
    causes.dedup();
    let names = causes
        .iter()
        .map(|&cause| answer.scenario.name_of(cause))
        .collect();
    let x = Axis::new("Share (%)", Scale::FromZero);
    let y = Axis::new("", Scale::Names(names));
    let mut chart = Chart::new("causes", "Which failure comes last", x, y).caption(
        "Wide failures may be rare among losses and still take most of the data. With several \
         causes, the page’s “More numbers” has the intervals.",
    );
    for (color, (name, shares)) in [("Of losses", of_any), ("Of the data lost", of_data)]
        .into_iter()
        .enumerate()
    {
        let bar = |(cause, share): (_, f64)| {
            Some((100.0 * share, causes.binary_search(&cause).ok()? as f64))
        };
        chart.add(Series::new(
            name,
            Style::Bars,
            Color::Nth(color),
            shares.into_iter().filter_map(bar),
        ));
    }
    chart
}

/// The loss and the repair traffic against the time-out.
pub fn by_timeout(own: &Answer, sweep: &Answers) -> [Chart; 2] {
    let x = own.scenario.system.repair.timeout.log10();
    let y = Axis::new("Chance of loss", Scale::Log);
    let loss = sweep
        .chart("timeout", "Loss against the time-out", y)
        .caption(
            "While you wait, a destroyed fragment is not being rebuilt. Bars are 95% intervals. \
             Click a point to try it.",
        );
    let y = Axis::new("Repair traffic (Mbit/s)", Scale::Log);
    let caption = match own.scenario.system.has_outages() {
        true => "Waiting saves the rebuilds of fragments that come back by themselves.",
        false => "With no outages nothing comes back by itself, so waiting saves no rebuild.",
    };
    let traffic = sweep
        .chart("traffic", "Repair traffic against the time-out", y)
        .caption(caption);
    [
        fill(loss, sweep, &LOSSES, (x, own.any_loss(HORIZON))),
        fill(traffic, sweep, &TRAFFIC, (x, own.repair_mbit())),
    ]
}

/// The chance of a loss and its size against the number of groups.
pub fn by_groups(own: &Answer, sweep: &Answers) -> [Chart; 2] {
    let x = own.scenario.system.group_count().log10();
    let y = Axis::new("Chance of loss", Scale::Log);
    let loss = sweep
        .chart("groups", "Any loss against placement groups", y)
        .caption(
            "The lines are for random placement groups. Each further one is another set of devices \
         whose failure loses something. Click a point to try it.",
        );
    let y = Axis::new("Lost when it happens (GB)", Scale::Log);
    let caption = format!(
        "The mean size of a loss, out of {}.",
        print::size(own.scenario.amount)
    );
    let size = sweep
        .chart("size", "Size of a loss against placement groups", y)
        .caption(caption);
    [
        fill(loss, sweep, &LOSSES, (x, own.any_loss(HORIZON))),
        fill(size, sweep, &SIZE, (x, gigabytes(own))),
    ]
}
