//! The traffic page's charts.

use super::models::{MEGABIT, Models};
use super::run::Record;
use super::simulated::lost_blocks;
use super::tasks::Curve;
use crate::chart::{Axis, Chart, Color, Scale, Series, Style};
use crate::engine::sweep::Answers;
use crate::model::traffic::{Placement, System};
use crate::numeric::stats::Histogram;
use crate::units::{YEAR, print};

const FLUID: Color = Color::Nth(0);
const INDEPENDENT: Color = Color::Nth(1);
const SIMULATED: Color = Color::Ink;
const THIRD_MODEL: Color = Color::Nth(2);
/// The histogram stops at this share, as the samples do.
const RAREST: f64 = 1e-5;

fn bandwidth_axis(scale: Scale) -> Axis {
    Axis::new("Bandwidth (Mbit/s)", scale)
}

/// The bandwidth along the fluid model's path and the simulation's.
pub fn over_time(models: &Models, path: &[(f64, f64)], record: Option<&Record>) -> Chart {
    let mut chart = Chart::new(
        "bandwidth",
        "Traffic over time",
        Axis::new("Years", Scale::FromZero),
        bandwidth_axis(Scale::FromZero),
    )
    .caption(
        "Snapshots at even intervals. The fluid model and the simulation each draw their own \
         failures.",
    );
    let scaled = |&(hours, rate): &(f64, f64)| (hours / YEAR, rate / MEGABIT);
    chart.add(Series::new(
        "Fluid model",
        Style::Line,
        FLUID,
        path.iter().map(scaled),
    ));
    chart.add(Series::new(
        "Simulation",
        Style::Line,
        SIMULATED,
        record.iter().flat_map(|record| &record.series).map(scaled),
    ));
    chart.mark_y("99.9%", models.percentiles[1].value.to_f64() / MEGABIT);
    chart.mark_y("mean", models.moments.chain.mean / MEGABIT);
    chart
}

/// How often each bandwidth is needed, by each model and in the simulation.
pub fn histogram(models: &Models, record: Option<&Record>) -> Chart {
    let y = Axis::new("Share of time per Mbit/s", Scale::Log);
    let mut chart = Chart::new(
        "histogram",
        "How often each bandwidth is needed",
        bandwidth_axis(Scale::Linear),
        y,
    )
    .comparable()
    .caption(
        "Independent blocks would keep to the narrow peak, drawn as a normal law. Real ones range \
         far wider.",
    );
    let density = |histogram: &Histogram| -> Vec<(f64, f64)> {
        let bins = histogram.shares().filter(|&(_, share)| share >= RAREST);
        bins.map(|(rate, share)| (rate / MEGABIT, (share * MEGABIT / histogram.width).log10()))
            .collect()
    };
    chart.add(Series::new(
        "Fluid model",
        Style::Line,
        FLUID,
        density(&models.histogram),
    ));
    let mean = models.moments.chain.mean / MEGABIT;
    let deviation = models.moments.chain.deviation / MEGABIT;
    let normal = (-18..=18).map(|quarter| f64::from(quarter) / 4.0).map(|z| {
        (
            mean + z * deviation,
            ((-z * z / 2.0).exp() / (deviation * std::f64::consts::TAU.sqrt())).log10(),
        )
    });
    chart.add(Series::new(
        "Independent blocks",
        Style::Line,
        INDEPENDENT,
        normal.filter(|point| point.0 >= 0.0),
    ));
    chart.add(Series::new(
        "Simulation",
        Style::Dots,
        SIMULATED,
        record.map_or(Vec::new(), |record| density(&record.histogram)),
    ));
    chart
}

/// The blocks that smaller simulations lose at each cap.
pub fn loss_by_cap(system: &System, records: &[Record]) -> Chart {
    let x = Axis::new("Cap (Mbit/s)", Scale::Linear);
    let y = Axis::new("Blocks lost", Scale::FromZero);
    let mut chart = Chart::new("cap", "Blocks lost against the cap", x, y);
    let Some(first) = records.first() else {
        return chart;
    };
    let point = |record: &Record| {
        let cap = record.cap? * system.blocks / record.blocks / MEGABIT;
        Some((cap, lost_blocks(record)))
    };
    let points = records.iter().filter_map(point);
    chart.add_results("Simulated", Style::LineWithDots, SIMULATED, points);
    for uncapped in records.iter().filter(|record| record.cap.is_none()) {
        chart.mark_y(
            format!("no cap: {}", uncapped.lost_blocks()),
            uncapped.lost_blocks() as f64,
        );
    }
    chart.caption(format!(
        "Every cap here is above the mean, but repairs queue after each burst. Each point \
         simulates {} of the blocks for {}, with their share of the cap. Bars are 95% intervals.",
        print::count(first.blocks),
        print::duration(first.hours)
    ))
}

/// How full the disks are under each placement.
pub fn fill(fills: &[(Placement, Curve)]) -> Chart {
    let x = Axis::new("Disks, emptiest first (%)", Scale::FromZero);
    let y = Axis::new("Fill over the mean", Scale::FromZero);
    let mut chart = Chart::new("fill", "Disk fill under each policy", x, y).caption(
        "With random placement old disks hold the most, and their failures make the largest \
         bursts. One snapshot of a smaller simulation with at most 1,000 disks.",
    );
    for (placement, points) in fills {
        let (name, color) = match *placement {
            Placement::Random => ("Random".into(), 0),
            Placement::Biased => ("Biased".into(), 1),
            Placement::Shuffle(period) => {
                (format!("Shuffled every {}", print::duration(period)), 2)
            }
        };
        chart.add(Series::new(
            name,
            Style::Line,
            Color::Nth(color),
            points.iter().copied(),
        ));
    }
    chart
}

/// Each model's deviation against the number of peers.
pub fn by_peers(system: &System, sweep: &Answers) -> Chart {
    let y = Axis::new("Deviation (Mbit/s)", Scale::Log);
    let mut chart = sweep.chart("peers", "Deviation against the number of peers", y).caption(
        "The same data on more disks means smaller bursts. Independence misses this altogether.",
    );
    for (key, name, color) in [
        ("fluid.sd_mbit", "Fluid model", FLUID),
        ("simple_fluid.sd_mbit", "Even disks", THIRD_MODEL),
        ("chain.sd_mbit", "Independent blocks", INDEPENDENT),
    ] {
        sweep.draw(&mut chart, key, name, Style::Line, color);
    }
    chart.mark_x("this system", system.peers.log10());
    chart
}

/// The bandwidth and the loss against the repair threshold.
pub fn by_threshold(sweep: &Answers) -> [Chart; 2] {
    let y = bandwidth_axis(Scale::FromZero);
    let mut cost = sweep.chart("threshold", "Traffic against the threshold", y).caption(
        "Waiting for more fragments to go missing makes one download serve several. Click a point \
         to try it.",
    );
    sweep.draw(
        &mut cost,
        "chain.mean_mbit",
        "Mean",
        Style::LineWithDots,
        FLUID,
    );
    sweep.draw(
        &mut cost,
        "closed_form.mean_mbit",
        "Closed form",
        Style::Dashed,
        THIRD_MODEL,
    );
    sweep.draw(
        &mut cost,
        "fluid.sd_mbit",
        "Deviation",
        Style::Line,
        INDEPENDENT,
    );

    let y = Axis::new("Losses per block and year", Scale::Log);
    let mut loss = sweep
        .chart("loss", "Loss against the threshold", y)
        .caption("The price of waiting, with no cap on bandwidth.");
    sweep.draw(
        &mut loss,
        "chain.loss_per_year",
        "One-block model",
        Style::LineWithDots,
        FLUID,
    );
    sweep.draw(
        &mut loss,
        "closed_form.loss_per_year",
        "Closed form",
        Style::Dashed,
        THIRD_MODEL,
    );
    [cost, loss]
}

/// The share of blocks with each number of parity fragments left.
pub fn levels(system: &System, models: &Models) -> Chart {
    let x = Axis::new("Parity fragments left", Scale::Whole);
    let y = Axis::new("Share of blocks", Scale::Log);
    let mut chart = Chart::new("levels", "Blocks at each level of redundancy", x, y)
        .comparable()
        .caption("Blocks left of the line are being repaired.");
    let shares = models
        .moments
        .chain
        .levels
        .iter()
        .enumerate()
        .map(|(level, share)| (level as f64, share.log10()));
    chart.add(Series::new("One-block model", Style::Bars, FLUID, shares));
    chart.mark_x("threshold", (system.parity - system.repair_at) as f64 + 0.5);
    chart
}
