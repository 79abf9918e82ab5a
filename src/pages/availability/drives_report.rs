//! Shows the failure rates in drive stats, and leads on to the disk page.

use super::scenario::Block;
use crate::link::LinkTo;
use crate::numeric::order::Order;
use crate::numeric::stats::exact_count_interval;
use crate::pages::disks::keys::{Inputs, KEY};
use crate::report::{Datum, Report, Table};
use crate::trace::read::DriveCount;
use crate::units::{DAY, YEAR, print};
use std::cmp::Reverse;

/// Failures for each drive and year, with the exact 95% interval.
struct Rate {
    value: f64,
    low: f64,
    high: f64,
}

fn percent(rate: f64) -> String {
    print::number(100.0 * rate) + "%"
}

impl Rate {
    fn of(count: &DriveCount) -> Rate {
        let years = count.days as f64 * DAY / YEAR;
        let (low, high) = exact_count_interval(count.failures);
        Rate {
            value: count.failures as f64 / years,
            low: low / years,
            high: high / years,
        }
    }

    fn interval(&self) -> String {
        format!("{} to {}", percent(self.low), percent(self.high))
    }

    /// With no failure seen, the link has the highest rate that the counts allow. None if the disk
    /// page takes no such rate.
    fn link(&self, block: Block) -> Option<LinkTo<Inputs>> {
        let rate = if self.value > 0.0 {
            self.value
        } else {
            self.high
        };
        let link = LinkTo::defaults()
            .with(KEY.data, block.data)
            .with(KEY.parity, block.parity())
            .with_text(KEY.afr, print::typed(rate, 4));
        link.any().problems().is_empty().then_some(link)
    }
}

fn record(count: &DriveCount, block: Block) -> Datum {
    let rate = Rate::of(count);
    Datum::record([
        ("model", count.model.as_str().into()),
        ("drives", count.drives.into()),
        ("drive_days", count.days.into()),
        ("failures", count.failures.into()),
        ("afr", rate.value.into()),
        ("afr_low", rate.low.into()),
        ("afr_high", rate.high.into()),
        (
            "disks",
            rate.link(block).as_ref().map(LinkTo::to_string).into(),
        ),
    ])
}

fn row(count: &DriveCount) -> Vec<String> {
    let rate = Rate::of(count);
    let counts = [count.drives, count.days, count.failures].map(|count| print::count(count as f64));
    let model = if count.model.is_empty() {
        "not given"
    } else {
        &count.model
    };
    [model.into()]
        .into_iter()
        .chain(counts)
        .chain([percent(rate.value), rate.interval()])
        .collect()
}

pub fn write(report: &mut Report, models: &[DriveCount], block: Block) {
    let sum = |part: fn(&DriveCount) -> usize| models.iter().map(part).sum();
    let all = DriveCount {
        model: String::new(),
        drives: sum(|count| count.drives),
        days: sum(|count| count.days),
        failures: sum(|count| count.failures),
    };
    let rate = Rate::of(&all);
    let [drives, days, failures] =
        [all.drives, all.days, all.failures].map(|count| print::count(count as f64));
    let label;
    if all.failures == 0 {
        report.sentence = format!(
            "No drive failed in {days} drive days, so the annual failure rate is under {} (95% \
             interval).",
            percent(rate.high)
        );
        label = "Open that bound on the disk page";
    } else {
        report.sentence = format!(
            "{failures} of {drives} drives failed in {days} drive days: an annual failure rate \
             of {} (95% interval {}).",
            percent(rate.value),
            rate.interval()
        );
        label = "Open this rate on the disk page";
    }
    let detail = format!("95% interval {}", rate.interval());
    report.figure(
        "afr",
        rate.value,
        "Annual failure rate",
        percent(rate.value),
        detail,
    );
    report.figure(
        "failures",
        all.failures,
        "Failures",
        failures,
        "each for good",
    );
    report.figure(
        "drive_days",
        all.days,
        "Drive days",
        days,
        "one for each drive and day listed",
    );
    report.result("afr_low", rate.low);
    report.result("afr_high", rate.high);
    let link = rate.link(block);
    report.result("disks", link.as_ref().map(LinkTo::to_string));
    link.iter().for_each(|link| report.action(label, link));

    let mut models: Vec<&DriveCount> = models.iter().collect();
    models.order_by_key(|count| Reverse(count.days));
    report.result(
        "models",
        models
            .iter()
            .map(|count| record(count, block))
            .collect::<Datum>(),
    );
    let header = [
        "Model",
        "Drives",
        "Drive days",
        "Failures",
        "Annual failure rate",
        "95% interval",
    ];
    report
        .tables
        .push(Table::new("Failures by model", &header, models.into_iter().map(row)).leading());
}
