//! The traffic page's sentence, headline numbers and caveats, by the models.

use super::models::{MEGABIT, Models, Moments};
use crate::model::traffic::System;
use crate::numeric::Wide;
use crate::numeric::stats::Estimate;
use crate::quantity::ResultUnit::{Megabits, Plain};
use crate::quantity::{Interval, Kind, Quantity};
use crate::report::{Datum, Figure, Report, Twins};
use crate::units::print;

/// The 99.9% point of the normal law, which a sum of independent blocks follows.
const NORMAL_999: f64 = 3.090_232_306_167_813;

/// A bandwidth that a model gives exactly, from its bits a second.
pub fn bandwidth(rate: f64) -> Quantity {
    Quantity::exact(rate / MEGABIT, Megabits)
}

/// A bandwidth from a sample, from its bits a second and their margin.
pub fn sampled_bandwidth(key: &str, name: &'static str, rate: f64, margin: f64) -> Figure {
    let interval = Interval::Margin((margin / MEGABIT).into());
    let bandwidth = Quantity::sampled(rate / MEGABIT, Some(interval), Megabits);
    Figure::new(key, name, bandwidth).with_twins(Twins::MarginBeforeUnit)
}

fn percentile(key: &str, name: &'static str, Estimate { value, margin }: Estimate) -> Figure {
    // Where repairs run for under 1% of the time, the percentile is a true 0.
    let figure = sampled_bandwidth(key, name, value.to_f64(), margin.to_f64());
    figure.reading(value.is_zero().then(|| bandwidth(0.0).text()))
}

/// What covers repair 99.9% of the time. Where repairs run more seldom than that, it is the mean.
pub fn provision(models: &Models) -> Quantity {
    let p999 = models.percentiles[1];
    let mean = models.moments.chain.mean;
    if p999.value < mean.into() {
        bandwidth(mean)
    } else {
        Quantity::estimated(p999.scaled(1.0 / MEGABIT), Megabits)
    }
}

/// Writes the means, the deviations and the loss, which need no sample path.
pub fn moments(report: &mut Report, moments: &Moments) {
    let Moments {
        chain,
        closed_form,
        simple,
        fluid,
    } = moments;
    let closed = closed_form.as_ref();
    let closed_mean = closed.map(|form| bandwidth(form.mean).taken_as(Kind::Approximation));
    let closed_loss =
        closed.map(|form| Quantity::new(Kind::Approximation, form.loss_per_year, Plain));
    let beside = |closed: Option<Quantity>| match closed {
        Some(closed) => format!("the closed form gives {}", closed.text()),
        None => "one-block model".into(),
    };
    let loss = Quantity::exact(chain.loss_per_year, Plain);
    let ratio = print::significant(chain.deviation / fluid.deviation, 2);
    for figure in [
        Figure::new(
            "chain.mean_mbit",
            "Mean repair traffic",
            bandwidth(chain.mean),
        )
        .remark(beside(closed_mean)),
        Figure::new("chain.loss_per_year", "Losses per block and year", loss)
            .remark(beside(closed_loss)),
        Figure::new(
            "fluid.sd_mbit",
            "Standard deviation",
            bandwidth(fluid.deviation),
        )
        .remark("fluid model"),
        Figure::new(
            "simple_fluid.sd_mbit",
            "Deviation, even disks",
            bandwidth(simple.deviation),
        )
        .remark("simple fluid model"),
        Figure::new(
            "chain.sd_mbit",
            "Deviation if independent",
            bandwidth(chain.deviation),
        )
        .remark(format!("{ratio} times the fluid model’s")),
        Figure::new(
            "fluid.mean_mbit",
            "Mean, fluid model",
            bandwidth(fluid.mean),
        )
        .remark("the one-block model with no time step"),
    ] {
        report.show(figure);
    }
    report.result("closed_form.mean_mbit", closed_mean);
    report.result("closed_form.loss_per_year", closed_loss);
    let relative = Quantity::exact(fluid.deviation / fluid.mean, Plain);
    report.offer(Figure::new(
        "fluid.sd_over_mean",
        "Deviation over mean",
        relative,
    ));
}

/// Writes the sentence and all that the models give.
pub fn models(report: &mut Report, system: &System, models: &Models) {
    let chain = &models.moments.chain;
    let [p99, p999] = models.percentiles;
    let claimed = bandwidth(chain.mean + NORMAL_999 * chain.deviation);
    report.sentence = format!(
        "Provision {} to cover repair 99.9% of the time. Treating blocks as independent would \
         have claimed that {} is enough.",
        provision(models).in_prose(),
        claimed.text(),
    );
    report.show(percentile(
        "fluid.p999_mbit",
        "Enough 99.9% of the time",
        p999,
    ));
    report.show(percentile("fluid.p99_mbit", "Enough 99% of the time", p99));
    moments(report, &models.moments);
    report.offer(Figure::new(
        "fluid.skew",
        "Skew",
        Quantity::exact(models.skew, Plain),
    ));
    report.result("chain.p999_mbit", claimed.taken_as(Kind::Approximation));
    let level = |&share: &Wide| Datum::record([("share", share.into())]);
    report.result(
        "chain.levels",
        chain.levels.iter().map(level).collect::<Datum>(),
    );
    let rough = (system.mttf / (system.peers * system.rebuild)).sqrt();
    let rough = Quantity::new(Kind::Approximation, rough, Plain);
    report.offer(Figure::new(
        "closed_form.sd_over_mean",
        "Deviation over mean, closed form",
        rough,
    ));
    caveats(report, system, models);
}

fn caveats(report: &mut Report, system: &System, models: &Models) {
    let Moments { chain, fluid, .. } = &models.moments;
    if models.percentiles[1].value < chain.mean.into() {
        report.note(
            "Repairs run under 0.1% of the time, so the percentiles say little and the mean is \
             given instead.",
        );
    }
    if chain.deviation > 0.5 * fluid.deviation {
        report.note(
            "Disks hold few fragments here, so single blocks add variation that the fluid model \
             leaves out. Its deviation and percentiles are too low; the simulation counts both \
             kinds.",
        );
    }
    if let Some(usable) = models.usable_capacity {
        report.note(format!(
            "A disk holds at most one fragment of each block, so with {} peers the fluid model \
             lets none pass {} times the mean fill.",
            print::count(system.peers),
            print::number(usable)
        ));
    }
}
