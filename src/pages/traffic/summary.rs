//! The traffic page's sentence, headline numbers and caveats, by the models.

use super::models::{MEGABIT, Models, Moments};
use crate::model::traffic::System;
use crate::report::{Datum, Report};
use crate::units::print;

/// The 99.9% point of the normal law, which a sum of independent blocks follows.
const NORMAL_999: f64 = 3.090_232_306_167_813;

pub fn bandwidth(
    report: &mut Report,
    key: &str,
    rate: f64,
    label: &str,
    detail: impl Into<String>,
) {
    report.figure(
        &format!("{key}_mbit"),
        rate / MEGABIT,
        label,
        print::rate(rate),
        detail,
    );
}

pub fn estimate(report: &mut Report, key: &str, rate: f64, margin: f64, label: &str) {
    bandwidth(
        report,
        key,
        rate,
        label,
        format!("± {} (95%)", print::rate(margin)),
    );
    report.result(&format!("{key}_margin_mbit"), margin / MEGABIT);
}

pub fn moments(report: &mut Report, moments: &Moments) {
    let Moments {
        chain,
        closed_form,
        simple,
        fluid,
    } = moments;
    let closed = closed_form.as_ref();
    let beside = |text: Option<String>| {
        text.map_or("block chain".into(), |text| format!("closed form: {text}"))
    };
    bandwidth(
        report,
        "chain.mean",
        chain.mean,
        "Mean bandwidth",
        beside(closed.map(|form| print::rate(form.mean))),
    );
    let loss = chain.loss_per_year;
    let detail = beside(closed.map(|form| print::number(form.loss_per_year)));
    report.figure(
        "chain.loss_per_year",
        loss,
        "Share of blocks lost a year",
        print::number(loss),
        detail,
    );
    bandwidth(
        report,
        "fluid.sd",
        fluid.deviation,
        "Deviation",
        "fluid model",
    );
    bandwidth(
        report,
        "simple_fluid.sd",
        simple.deviation,
        "Deviation, even disks",
        "simple fluid model",
    );
    let detail = format!(
        "{} times the fluid model’s",
        print::significant(chain.deviation / fluid.deviation, 2)
    );
    bandwidth(
        report,
        "chain.sd",
        chain.deviation,
        "Deviation if independent",
        detail,
    );
    bandwidth(
        report,
        "fluid.mean",
        fluid.mean,
        "Mean, fluid model",
        "the chain with no time step",
    );
    report.result(
        "closed_form.mean_mbit",
        closed.map(|form| form.mean / MEGABIT),
    );
    report.result(
        "closed_form.loss_per_year",
        closed.map(|form| form.loss_per_year),
    );
    report.labelled_result(
        "fluid.sd_over_mean",
        fluid.deviation / fluid.mean,
        "Deviation over mean",
    );
}

pub fn models(report: &mut Report, system: &System, models: &Models) {
    let Models {
        moments: Moments { chain, fluid, .. },
        percentiles: [p99, p999],
        ..
    } = models;
    let claimed = chain.mean + NORMAL_999 * chain.deviation;
    report.sentence = format!(
        "Provision {} to cover repair 99.9% of the time. Treating blocks as independent would \
         have claimed that {} is enough.",
        print::rate(p999.value.max(chain.mean)),
        print::rate(claimed),
    );
    estimate(
        report,
        "fluid.p999",
        p999.value,
        p999.margin,
        "Enough 99.9% of the time",
    );
    estimate(
        report,
        "fluid.p99",
        p99.value,
        p99.margin,
        "Enough 99% of the time",
    );
    moments(report, &models.moments);
    report.labelled_result("fluid.skew", models.skew, "Skew");
    report.result("chain.p999_mbit", claimed / MEGABIT);
    report.result(
        "chain.levels",
        chain
            .levels
            .iter()
            .map(|&share| Datum::record([("share", share.into())]))
            .collect::<Datum>(),
    );
    let rough = (system.mttf / (system.peers * system.rebuild)).sqrt();
    report.labelled_result(
        "closed_form.sd_over_mean",
        rough,
        "Deviation over mean, estimated",
    );

    if p999.value < chain.mean {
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
