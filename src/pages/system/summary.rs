//! The system page's headline numbers, results and caveats.

use super::answer::{Answer, HORIZON};
use super::keys::Origin;
use crate::model::system::{Cause, Method};
use crate::numeric::Wide;
use crate::numeric::stats::Estimate;
use crate::pages::common::figures::storage_overhead;
use crate::quantity::{self, Kind, Quantity, ResultUnit};
use crate::report::{Datum, Figure, Report, Table, Twins};
use crate::units::print;

/// A figure that the simulation works on until it converges. `what` says more of its value.
pub fn simulated(answer: &Answer, figure: Figure, what: &str) -> Figure {
    let remark = match figure.quantity.kind() {
        Kind::Exact if figure.quantity.value() == Some(Wide::ZERO) => "it cannot happen",
        Kind::NotSeen => "possible, but the run ended before it saw any",
        Kind::Unknown if answer.is_finished => "blocks are lost too early in the horizon",
        Kind::Unknown => "",
        _ => what,
    };
    figure.remark(remark).with_twins(Twins::EndsAndMargin)
}

fn losses(answer: &Answer) -> Vec<Figure> {
    let system = &answer.scenario.system;
    let span = print::span(system.horizon);
    let mut figures = Vec::new();

    let any = Figure::new(
        "any_loss",
        "Anything lost within the horizon",
        answer.any_loss(HORIZON),
    )
    .labelled(format!("Anything lost within {span}"));
    let groups = match system.group_count() {
        count @ 2.0..1e6 => format!("{} placement groups", print::count(count)),
        count => print::plural(count, "placement group"),
    };
    figures.push(simulated(answer, any, &format!("among {groups}")));

    if system.can_lose() {
        let size = Figure::new("loss_bytes", "Lost when it happens", answer.loss_bytes());
        let amount = print::size(answer.scenario.amount);
        figures.push(simulated(answer, size, &format!("of {amount}")));
    }

    let name = "A given block lost within the horizon";
    let block = Figure::new("block_loss", name, answer.block_loss(HORIZON))
        .labelled(format!("A given block lost within {span}"));
    figures.push(simulated(answer, block, "also the mean share of the data"));

    let unreadable = Figure::new(
        "unavailability",
        "Share of time unreadable",
        answer.unavailability(),
    );
    figures.push(simulated(
        answer,
        unreadable,
        "for a block that is not lost",
    ));
    figures
}

fn repairs(answer: &Answer) -> Vec<Figure> {
    let rebuilds = Figure::new(
        "repairs_per_year",
        "Fragment rebuilds a year",
        answer.repairs_per_year(),
    );
    let traffic = Figure::new("repair_mbit", "Repair traffic", answer.repair_mbit());
    vec![
        simulated(answer, rebuilds, "for each block"),
        simulated(answer, traffic, "on average, in all"),
    ]
}

fn needless_rebuilds(report: &mut Report, answer: &Answer) {
    let estimate = answer.sums.needless_share(&answer.scenario.system);
    // It is not worked on for its own sake, so it may stay rough where it is small.
    let share = answer
        .result(estimate, ResultUnit::Share)
        .converged_within(1.0);
    let figure = Figure::new("needless_share", "Needless rebuilds", share)
        .remark("the fragment was only offline")
        .with_twins(Twins::EndsAndMargin);
    if share.kind() == Kind::Estimate && share.has_converged() {
        report.show(figure);
    } else {
        report.offer(figure);
    }
}

fn rebuild_time(report: &mut Report, answer: &Answer) {
    let hours = Quantity::exact(answer.scenario.system.repair.rebuild, ResultUnit::Hours);
    let figure = Figure::new("rebuild_hours", "Rebuild time", hours);
    if answer.scenario.has_speed {
        report.show(figure.remark("at this speed and these placement groups"));
    } else {
        report.offer(figure);
    }
}

fn caveats(report: &mut Report, answer: &Answer, simulated: &[Figure]) {
    let has_fallen_short = |figure: &&Figure| !figure.quantity.has_converged();
    let unconverged: Vec<&Figure> = simulated.iter().filter(has_fallen_short).collect();
    let keys = unconverged.iter().map(|figure| figure.key.as_str());
    report.result("unconverged", keys.collect::<Datum>());
    if !answer.is_finished {
        return;
    }
    if !unconverged.is_empty() {
        let quote = |figure: &&Figure| format!("“{}”", figure.label);
        let labels: Vec<String> = unconverged.iter().map(quote).collect();
        let remedy = if answer.blocks_die_early() {
            "Blocks are lost too early to measure them alive, so try a shorter horizon."
        } else {
            "Asking for a smaller margin lets it run longer."
        };
        report.note(format!(
            "The simulation ended before these converged: {}. {remedy}",
            labels.join(", ")
        ));
    }
    if answer.method() == Method::Bound {
        report.note(
            "The chance of losing anything is given as if no two placement groups shared a device, \
             which can only overstate it. It is too small to be worth sharpening.",
        );
    }
    if answer.method() == Method::UnevenWindows {
        report.note(
            "The chance of losing anything takes the risk to be spread evenly over time, but here \
             it changes with age. So that chance is approximate, and may be too low.",
        );
    }
    if answer.method() == Method::Formula {
        report.note(
            "Too many placement groups come near to loss together to simulate them all, so a \
             formula says how many are lost at once. The chance of losing anything and the size of \
             a loss are therefore approximate, and their intervals leave out the formula’s own \
             error.",
        );
    }
}

/// Names the ways in which the chances of loss were found.
fn method(report: &mut Report, answer: &Answer) {
    let word = match answer.method() {
        Method::Independent => "independent",
        Method::WholeHorizon => "whole_horizon",
        Method::Windows | Method::UnevenWindows => "windows",
        Method::Formula => "formula",
        Method::Bound => "bound",
        Method::WholeSystem => "whole_system",
    };
    report.result("any_loss_method", word);
    let of_block = if answer.sums.is_solved() {
        "chain"
    } else if answer.method() == Method::WholeSystem {
        word
    } else {
        "splitting"
    };
    report.result("block_loss_method", of_block);
    report.result(
        "any_loss_is_bound",
        answer.any_loss(HORIZON).kind().is_bound(),
    );
}

fn survival(report: &mut Report, answer: &Answer, survives: &[usize]) {
    let scenario = answer.scenario;
    let layout = &scenario.system.layout;
    for (level, &count) in survives.iter().enumerate() {
        let name = &scenario.names[level];
        let luck = if level < layout.spread {
            ", in the worst placement"
        } else {
            ""
        };
        let domains = print::count(layout.domains(level) as f64);
        let survived = Quantity::exact(count, ResultUnit::Count);
        let figure = Figure::new(format!("survives.{name}"), "Failures survived", survived)
            .labelled(format!("Survives {name} failures"))
            .reading(Some(scenario.counted(count, level)))
            .remark(format!("at once, any of {domains}{luck}"));
        report.show(figure);
    }
}

/// A cause's share of all losses.
fn share_of_losses(answer: &Answer, cause: Cause) -> Quantity {
    let losses = answer.sums.of_clumps();
    let share = losses.part_of(cause).map(|part| {
        let value = Wide::from(losses.share_of(part));
        Estimate {
            value,
            margin: value * part.relative_margin(),
        }
    });
    let unseen = Quantity::without_value(Kind::NotSeen, ResultUnit::Share);
    share.map_or(unseen, |share| {
        Quantity::estimated(share, ResultUnit::Share)
    })
}

fn causes(report: &mut Report, answer: &Answer) {
    let scenario = answer.scenario;
    let mut fields = Vec::new();
    let mut names = Vec::new();
    let mut chances = Vec::new();
    let mut shares = Vec::new();
    for (cause, part) in answer.sums.causes(&scenario.system) {
        let chance = answer
            .result(Some(part), ResultUnit::Chance)
            .converged_within(f64::INFINITY);
        fields.extend(Twins::Margin.fields(&scenario.key_of(cause), chance));
        names.push(scenario.name_of(cause));
        chances.push(chance);
        shares.push(share_of_losses(answer, cause));
    }
    report.result("causes", Datum::Record(fields));
    if names.len() > 1 {
        let header = [
            "Last failure",
            "Chance of losing a given block",
            "Share of loss events, large or small",
        ];
        let columns = [names, quantity::column(chances), quantity::column(shares)];
        report
            .tables
            .push(Table::of_columns("Loss by cause", &header, &columns));
    }
}

/// Says so if some of the groups could hold no block.
fn empty_groups(answer: &Answer) -> Option<String> {
    let groups = answer.scenario.system.group_count();
    let blocks = (answer.scenario.amount / answer.scenario.block).ceil();
    (groups > blocks).then(|| {
        format!(
            "There are {} placement groups, but the data makes only {} of {}. The results take \
             every group to hold data, so they overstate the chance of losing anything. Use fewer \
             groups, or smaller blocks.",
            print::count(groups),
            print::plural(blocks, "block"),
            print::size(answer.scenario.block)
        )
    })
}

/// What the translation from another page could not carry.
pub fn left_out(origin: Origin) -> Option<&'static str> {
    match origin {
        Origin::Here => None,
        Origin::Lifetime => Some(
            "This came from the lifetime page. A departure destroys its fragment with chance 1 − \
             keep, and is otherwise an outage. Left out: the mix of short and long sessions, the \
             repair scheme and code, the single transfers, and a start with fewer fragments. The \
             number of peers and the amount of data are assumed, and here an offline peer can fail \
             too.",
        ),
        Origin::Trace => Some(
            "This came from a log. Measured there: the nodes, their outages and failures, and the \
             shocks. Assumed: the amount of data, that nodes are alike, that a shock strikes at \
             random, and that a node which never returned lost its data. As in the replay, it came \
             with no repair: set a time-out and a longer horizon to design one.",
        ),
        Origin::Disks => Some(
            "This came from the disk formulas page. Left out: a queue of rebuilds, since here they \
             all run in parallel, and any groups past two million disks. A read error here spoils \
             one block, not a whole group, and only a rebuild meets one. That page’s chance is for \
             blocks with one 4 KiB sector on each data disk.",
        ),
    }
}

/// Writes all but the sentence and the charts. `survives` has the failures survived at each level.
/// `more` are a page's own simulated figures.
pub fn write(report: &mut Report, answer: &Answer, survives: &[usize], more: Vec<Figure>) {
    let losses = losses(answer);
    let repairs = repairs(answer);
    losses.iter().for_each(|figure| report.show(figure.clone()));
    more.iter().for_each(|figure| report.show(figure.clone()));
    survival(report, answer, survives);
    repairs
        .iter()
        .for_each(|figure| report.show(figure.clone()));
    needless_rebuilds(report, answer);
    rebuild_time(report, answer);
    caveats(report, answer, &[losses, more, repairs].concat());
    let system = &answer.scenario.system;
    report.result("groups", system.group_count());
    report.offer(storage_overhead(system.code.stored_per_byte()));
    method(report, answer);
    causes(report, answer);
    report.notes.extend(empty_groups(answer));
}
