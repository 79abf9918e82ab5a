//! The links from a trace to the lifetime and system pages, and which of their values it gave.

use super::keys::{Inputs, KEY};
use super::measure::Measured;
use super::scenario::Block;
use crate::link::LinkTo;
use crate::model::lifetime::{Counting, Phase};
use crate::pages::common::phases;
use crate::pages::lifetime::{keys as lifetime, scenario::Scenario as LifetimeScenario};
use crate::pages::system::from_trace::{Observed, from_trace};
use crate::pages::system::keys as system;
use crate::report::{Report, Table};
use crate::trace::fit::{self, Fit};
use crate::units::{SECOND, YEAR, print};

const OPEN_FIT: &str = "Open this fit on the lifetime page";
const ASSUMED: &str = "assumed";

/// A fit as the lifetime page's `on` key takes it.
pub fn on_times(fit: &Fit) -> String {
    let phase = |&(weight, mean): &(f64, f64)| Phase { weight, mean };
    phases::write(&fit.phases.iter().map(phase).collect::<Vec<_>>(), 5)
}

/// The mean time offline as the lifetime page's `off` key takes it, if one was seen.
pub fn off_time(measured: &Measured) -> Option<String> {
    Some(print::typed(measured.mean_off?.max(1.001 * SECOND), 5) + "h")
}

/// With the first of some laws of on-times that gives a chain within that page's limits.
fn lifetime_link(
    block: Block,
    laws: impl IntoIterator<Item = String>,
    off: &str,
) -> Option<LinkTo<lifetime::Inputs>> {
    let link = LinkTo::defaults()
        .with(lifetime::KEY.origin, lifetime::Origin::Trace)
        .with(lifetime::KEY.chain, Counting::Exact)
        .with(lifetime::KEY.data, block.data)
        .with(lifetime::KEY.parity, block.parity().max(1))
        .with_text(lifetime::KEY.off, off);
    let mut links = laws
        .into_iter()
        .map(|on| link.with_text(lifetime::KEY.on, on));
    links.find(|link| LifetimeScenario::read(link).is_ok())
}

/// For a link that carries a file's fit without the file.
pub fn write_from_fit(report: &mut Report, link: &LinkTo<Inputs>, inputs: &Inputs, block: Block) {
    if let (Some(on), Some(_)) = (&inputs.fit_on, inputs.fit_off) {
        let exponential = print::typed(Phase::mean_of(on), 5) + "h";
        let laws = [link.text(KEY.fit_on).into(), exponential];
        if let Some(target) = lifetime_link(block, laws, link.text(KEY.fit_off)) {
            report.action(OPEN_FIT, &target);
        }
    }
}

type Row = [String; 3];

fn row(value: &str, text: impl Into<String>, source: impl Into<String>) -> Row {
    [value.into(), text.into(), source.into()]
}

fn lifetime_rows(link: &LinkTo<lifetime::Inputs>, block: Block, best: &Fit) -> Vec<Row> {
    let key = lifetime::KEY;
    let fitted = match link.text(key.on) == on_times(best) {
        true => "measured",
        false => "measured, with fewer phases than the best fit, whose model is too large",
    };
    let mut rows = vec![
        row("On-times", link.tidy(key.on).replace(',', ", "), fitted),
        row("Mean absence", link.tidy(key.off), "measured"),
        row("Returns with its fragment", link.tidy(key.keep), ASSUMED),
        row("Download time", link.tidy(key.download), ASSUMED),
        row("Repair", "distributed, at once", ASSUMED),
    ];
    rows.extend((block.parity() == 0).then(|| row("Parity", "1", "the least that page takes")));
    rows
}

fn system_rows(link: &LinkTo<system::Inputs>, measured: &Measured) -> Vec<Row> {
    let alone = measured.sorted_out.alone;
    let from = |count: usize| format!("measured from {}", print::count(count as f64));
    let yearly = |rate: f64| print::number(rate * YEAR);
    let none = |value: &str| row(value, "none", "none was seen");
    let outages = alone.outages.map_or(none("Outages"), |outages| {
        let text = format!(
            "{} a year online, of {}",
            yearly(outages.rate),
            print::duration(outages.mean)
        );
        row("Outages", text, from(outages.count))
    });
    let failures = alone
        .failures
        .map_or(none("Failures for good"), |failures| {
            let source = format!(
                "{} that stayed away for over {}; their data is assumed lost",
                from(failures.count),
                print::span(alone.patience)
            );
            row(
                "Failures for good",
                yearly(failures.rate) + " a year",
                source,
            )
        });
    let shocks = match measured.sorted_out.counted().count() {
        0 => none("Shocks"),
        count => {
            let text = format!("{} a year", yearly(count as f64 / measured.span));
            row(
                "Shocks",
                text,
                from(count) + "; their nodes are assumed random",
            )
        }
    };
    let likeness = match measured.peers_differ {
        true => "measured; assumed alike, though here they are not",
        false => "measured; assumed alike",
    };
    vec![
        row("Nodes", print::count(measured.nodes as f64), likeness),
        outages,
        failures,
        shocks,
        row("Repair", "none", "as in the replay"),
        row("Amount of data", link.tidy(system::KEY.amount), ASSUMED),
    ]
}

fn table(page: &str, rows: Vec<Row>) -> Table {
    let title = format!("What the link to the {page} page carries");
    Table::new(
        &title,
        &["Input", "Value", "Where it comes from"],
        rows.into_iter().map(Vec::from),
    )
}

fn write_lifetime(report: &mut Report, block: Block, measured: &Measured) -> Option<String> {
    let best = fit::best(&measured.fits)?;
    let simpler_first = measured
        .fits
        .iter()
        .filter(|fit| fit.phases.len() <= best.phases.len());
    let link = lifetime_link(
        block,
        simpler_first.rev().map(on_times),
        &off_time(measured)?,
    )?;
    report.action(OPEN_FIT, &link);
    report
        .tables
        .push(table("lifetime", lifetime_rows(&link, block, best)));
    Some(link.to_string())
}

fn write_system(
    report: &mut Report,
    block: Block,
    measured: &Measured,
    follow: f64,
) -> Option<String> {
    let observed = Observed {
        nodes: measured.nodes,
        span: measured.span,
        departures: &measured.sorted_out,
    };
    match from_trace(observed, block.data, block.parity(), follow) {
        Ok(link) => {
            report.action("Design a cluster from this log", &link);
            report
                .tables
                .push(table("cluster", system_rows(&link, measured)));
            Some(link.to_string())
        }
        Err(problem) => {
            report.note(format!(
                "There is no link to the cluster page, which would refuse it. {problem}"
            ));
            None
        }
    }
}

/// `follow` is the hours for which the replay follows a block, if there is a replay.
pub fn write(report: &mut Report, block: Block, measured: &Measured, follow: Option<f64>) {
    let has_departures = measured.departures > 0;
    let fits = measured.nodes >= block.fragments;
    let horizon = follow.unwrap_or(measured.span / 2.0);
    let system = (has_departures && fits).then(|| write_system(report, block, measured, horizon));
    report.result("system", system.flatten());
    let lifetime = write_lifetime(report, block, measured);
    report.result("lifetime", lifetime);
}
