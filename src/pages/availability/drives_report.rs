//! Shows the failure rates in drive stats, and leads on to the disk page.

use super::scenario::Block;
use crate::link::LinkTo;
use crate::numeric::order::Order;
use crate::numeric::stats::exact_count_interval;
use crate::pages::disks::keys::{Inputs, KEY};
use crate::quantity::ResultUnit::{Count, Percentage};
use crate::quantity::{self, Interval, Kind, Quantity};
use crate::report::{Datum, Figure, Report, Table, Twins};
use crate::trace::log::DriveCount;
use crate::units::{DAY, YEAR, print};
use std::cmp::Reverse;

/// Failures for each drive and year, with the exact interval of a Poisson count.
fn rate(count: &DriveCount) -> Quantity {
    let years = count.days as f64 * DAY / YEAR;
    let (low, high) = exact_count_interval(count.failures);
    let interval = Interval::from((low / years, high / years));
    Quantity::sampled(count.failures as f64 / years, Some(interval), Percentage)
}

/// The rate to plan with. With no failure seen, that is the highest that the counts allow.
fn rate_to_plan_with(rate: Quantity) -> Quantity {
    match rate.ends() {
        Some((_, high)) if rate.kind() == Kind::NotSeen => {
            Quantity::new(Kind::UpperBound, high, Percentage)
        }
        _ => rate,
    }
}

/// None if the disk page takes no such rate.
fn link(rate: Quantity, block: Block) -> Option<LinkTo<Inputs>> {
    let rate = rate_to_plan_with(rate).value()?.to_f64();
    let link = LinkTo::defaults()
        .with(KEY.data, block.data)
        .with(KEY.parity, block.parity())
        .with_text(KEY.afr, print::typed(rate, 4));
    link.any().problems().is_empty().then_some(link)
}

fn record(count: &DriveCount, block: Block) -> Datum {
    let mut fields = vec![
        ("model".into(), count.model.as_str().into()),
        ("drives".into(), count.drives.into()),
        ("drive_days".into(), count.days.into()),
        ("failures".into(), count.failures.into()),
    ];
    fields.extend(Twins::Ends.fields("afr", rate(count)));
    let link = link(rate(count), block);
    fields.push(("disks".into(), link.as_ref().map(LinkTo::to_string).into()));
    Datum::Record(fields)
}

fn table(models: &[&DriveCount]) -> Table {
    let name = |count: &&DriveCount| match count.model.as_str() {
        "" => "not given".into(),
        model => model.into(),
    };
    let counts = |of: fn(&DriveCount) -> usize| {
        quantity::column(models.iter().map(|count| Quantity::exact(of(count), Count)))
    };
    let columns = [
        models.iter().map(name).collect(),
        counts(|count| count.drives),
        counts(|count| count.days),
        counts(|count| count.failures),
        quantity::column(models.iter().map(|count| rate(count))),
    ];
    let header = [
        "Model",
        "Drives",
        "Drive days",
        "Failures",
        "Annual failure rate",
    ];
    Table::of_columns("Failures by model", &header, &columns).leading()
}

fn sentence(all: &DriveCount) -> String {
    let rate = rate(all);
    let [drives, days, failures] =
        [all.drives, all.days, all.failures].map(|count| print::count(count as f64));
    match rate.kind() {
        Kind::NotSeen => format!(
            "No drive failed in {days} drive days, so the annual failure rate is {} (95% \
             interval).",
            rate_to_plan_with(rate).in_prose()
        ),
        _ => format!(
            "{failures} of {drives} drives failed in {days} drive days: an annual failure rate of \
             {}.",
            rate.cell()
        ),
    }
}

/// Writes the answer for a log of drive stats, given the counts for each model of drive.
pub fn write(report: &mut Report, models: &[DriveCount], block: Block) {
    let sum = |part: fn(&DriveCount) -> usize| models.iter().map(part).sum();
    let all = DriveCount {
        model: String::new(),
        drives: sum(|count| count.drives),
        days: sum(|count| count.days),
        failures: sum(|count| count.failures),
    };
    let rate = rate(&all);
    report.sentence = sentence(&all);
    report.show(Figure::new("afr", "Annual failure rate", rate).with_twins(Twins::Ends));
    let failures = Figure::new("failures", "Failures", Quantity::exact(all.failures, Count));
    report.show(failures.remark("each for good"));
    let days = Figure::new("drive_days", "Drive days", Quantity::exact(all.days, Count));
    report.show(days.remark("one for each drive and day listed"));

    let link = link(rate, block);
    report.result("disks", link.as_ref().map(LinkTo::to_string));
    let label = match rate.kind() {
        Kind::NotSeen => "Open that bound on the disk formulas page",
        _ => "Open this rate on the disk formulas page",
    };
    link.iter().for_each(|link| report.action(label, link));

    let mut models: Vec<&DriveCount> = models.iter().collect();
    models.order_by_key(|count| Reverse(count.days));
    let records = models.iter().map(|count| record(count, block));
    report.result("models", records.collect::<Datum>());
    report.tables.push(table(&models));
}
