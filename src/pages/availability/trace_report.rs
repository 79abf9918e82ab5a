//! Shows what was measured from a trace.

use super::keys::Inputs;
use super::measure::Measured;
use super::onward::on_times;
use super::trace_charts::{self, FIT_NAMES};
use super::{chronology, reading_report};
use crate::link::LinkTo;
use crate::quantity::Quantity;
use crate::quantity::ResultUnit::{Count, Hours, Plain};
use crate::report::{Datum, Figure, Report, Table};
use crate::trace::fit::{self, Fit};
use crate::units::print;

fn totals(report: &mut Report, measured: &Measured) {
    let nodes = Figure::new(
        "nodes",
        "Nodes in the log",
        Quantity::exact(measured.nodes, Count),
    );
    report.show(nodes.remark(format!("over {}", print::duration(measured.span))));
    report.result("span_hours", measured.span);
    report.result("online_hours", measured.totals.online);
    report.result("offline_hours", measured.totals.offline);
    report.result("unobserved_hours", measured.totals.unobserved);
    report.result("departures", measured.departures);
}

fn means(report: &mut Report, measured: &Measured) {
    let figure = |key, name, value: Option<f64>, unit| {
        let value = Quantity::exact_if_known(value, unit);
        let digits = if unit == Plain { 6 } else { 3 };
        let none = value.value().is_none().then_some("none seen");
        Figure::new(key, name, value.to_digits(digits)).reading(none)
    };
    for (key, name, mean) in [
        ("mean_on_hours", "Mean session", measured.mean_on),
        ("mean_off_hours", "Mean absence", measured.mean_off),
    ] {
        report.show(figure(key, name, mean, Hours).remark("of the recorded periods"));
    }
    // These are the model's inputs, so they are written as the form takes them.
    for (key, name, chance) in [
        (
            "stay_on",
            "Chance to stay online",
            measured.pooled.stay_on(),
        ),
        (
            "stay_off",
            "Chance to stay offline",
            measured.pooled.stay_off(),
        ),
    ] {
        report.show(figure(key, name, chance, Plain).remark("from one probe to the next"));
    }
}

/// Writes what was measured, and how the file was read.
pub fn write(report: &mut Report, link: &LinkTo<Inputs>, measured: &Measured) {
    totals(report, measured);
    chronology::write(report, link, measured);
    means(report, measured);
    let best = fit::best(&measured.fits);
    fits(report, measured, best);
    report.charts.extend(trace_charts::all(measured));
    let Some(understood) = &measured.understood else {
        return report.note(
            "This log is synthetic. It was generated from the seed and is not a measurement.",
        );
    };
    reading_report::write(report, link, understood);
}

fn fits(report: &mut Report, measured: &Measured, best: Option<&Fit>) {
    let is_best = |fit: &Fit| best.is_some_and(|best| best.phases.len() == fit.phases.len());
    let record = |fit: &Fit| {
        let phases = fit.phases.iter().map(|&(weight, mean)| {
            Datum::record([("weight", weight.into()), ("mean_hours", mean.into())])
        });
        Datum::record([
            ("on", on_times(fit).into()),
            ("phases", phases.collect()),
            ("log_likelihood", fit.log_likelihood.into()),
            ("bic", fit.bic.into()),
        ])
    };
    report.result("fits", measured.fits.iter().map(record).collect::<Datum>());
    report.result("best_phases", best.map(|fit| fit.phases.len()));
    report.result("censored", measured.censored);
    let row = |fit: &Fit| {
        let phases: Vec<String> = fit
            .phases
            .iter()
            .map(|&(weight, mean)| {
                format!(
                    "{}% × {}",
                    print::number(100.0 * weight),
                    print::duration(mean)
                )
            })
            .collect();
        let name = format!(
            "{}{}",
            FIT_NAMES[fit.phases.len() - 1],
            if is_best(fit) { " (chosen)" } else { "" }
        );
        vec![
            name,
            phases.join(", "),
            print::count(fit.log_likelihood),
            print::count(fit.bic),
        ]
    };
    report.tables.push(Table::new(
        "Fits to the sessions",
        &[
            "Law",
            "Sessions",
            "Log-likelihood",
            "Score (lower is better)",
        ],
        measured.fits.iter().map(row),
    ));
    if measured.fits.len() < FIT_NAMES.len() {
        report.note(
            "A fit is left out where too few sessions ended in the log or where it did not \
             converge.",
        );
    }
    if best.is_some_and(Fit::is_unbounded) {
        report.note(
            "Many sessions outlast the log, so the longest fitted phase stands at its limit and is \
             not an estimate.",
        );
    }
}
