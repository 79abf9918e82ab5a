//! The network page's numbers, tables and caveats.

use super::by_kind::PEER;
use super::keys::{Inputs, Origin};
use super::kinds::PeerKind;
use super::results::{Results, gone_losses};
use crate::model::system::Quorums;
use crate::pages::system::answer::Prices;
use crate::pages::system::service;
use crate::pages::system::summary::{self, simulated};
use crate::quantity::{self, Quantity, ResultUnit};
use crate::report::{Datum, Figure, Report, Table, Twins};
use crate::units::print;

fn restore(results: &Results, key: &str, name: &'static str, share: f64) -> Figure {
    let wait = results.restore_hours(share);
    let is_none = wait.value().is_some_and(|hours| hours.is_zero());
    Figure::new(format!("restore_hours.{key}"), name, wait)
        .reading(is_none.then_some("no wait"))
        .remark("not counting transfers")
        .with_twins(Twins::EndsAndMargin)
}

/// Those that the simulation works on. The second list is left off the page where it repeats the first.
fn simulated_figures(results: &Results) -> [Vec<Figure>; 2] {
    let answer = &results.answer;
    let system = results.system();
    let upload = Figure::new("upload_mbit", "Repair upload", results.upload_mbit(None));
    let mut shown = vec![
        restore(results, "p99", "Wait for 99 in 100 restores", 0.01),
        restore(results, "median", "Wait for half of the restores", 0.5),
        simulated(answer, upload, "for the average peer, day and night"),
    ];
    let mut unshown = Vec::new();
    shown.extend(service::load(answer, "Load of repair"));
    let name = "Unreadable at the worst hour";
    let worst = Figure::new("worst_hour_unavailability", name, results.worst_hour());
    let worst = simulated(answer, worst, "for a block that is not lost");
    for (figure, differs) in [(worst, system.has_rhythm()), service::unwritable(answer)] {
        let list = if differs { &mut shown } else { &mut unshown };
        list.push(figure);
    }
    [shown, unshown]
}

fn gone(report: &mut Report, results: &Results, inputs: &Inputs) {
    let Some(peers) = results.scenario.gone else {
        return;
    };
    let [any, block] = gone_losses(results.system(), peers, inputs.already_missing);
    let remark = format!("if {} vanish at once", print::plural(peers as f64, PEER));
    let any = Figure::new("gone.any_loss", "Anything lost when some vanish", any);
    let block = Figure::new(
        "gone.block_loss",
        "A given block lost when some vanish",
        block,
    );
    for figure in [any, block] {
        report.show(figure.remark(&remark).with_twins(Twins::EndsAndMargin));
    }
}

fn counted(report: &mut Report, results: &Results) {
    let system = results.system();
    let stored = Quantity::exact(results.stored_bytes(None), ResultUnit::Bytes);
    report.show(
        Figure::new("stored_bytes", "Stored for others", stored).remark("by the average peer"),
    );
    let recovery = Quantity::exact(results.recovery_hours(), ResultUnit::Hours);
    let recovery = Figure::new(
        "recovery_hours.peer",
        "Rebuilding the largest peer",
        recovery,
    );
    match system.queue {
        Some(_) => report.show(recovery.remark("with nothing else to repair")),
        None => report.offer(recovery),
    }
    let Quorums { read, write } = system.quorums;
    report.result("reads_survive.peer", system.spare_for(read));
    report.result("writes_survive.peer", system.spare_for(write));
}

fn by_kind(report: &mut Report, results: &Results) {
    let kinds = &results.scenario.kinds;
    let upload = |kind| results.upload_mbit(Some(kind));
    let stored = |kind| Quantity::exact(results.stored_bytes(Some(kind)), ResultUnit::Bytes);
    let record = |kind| {
        let mut fields = Twins::EndsAndMargin.fields("upload_mbit", upload(kind));
        let PeerKind {
            name, fragments, ..
        } = kind;
        fields.push(("stored_bytes".into(), stored(kind).into()));
        fields.push(("fragments".into(), (*fragments).into()));
        (name.clone(), Datum::Record(fields))
    };
    report.result("by_kind", Datum::Record(kinds.iter().map(record).collect()));
    if kinds.len() == 1 {
        return;
    }
    let online =
        |kind: &PeerKind| Quantity::exact(kind.risks.online_share(), ResultUnit::Percentage);
    let columns = [
        kinds.iter().map(|kind| kind.name.clone()).collect(),
        quantity::column(kinds.iter().map(online).collect::<Vec<_>>()),
        kinds
            .iter()
            .map(|kind| kind.fragments.to_string())
            .collect(),
        quantity::column(kinds.iter().map(stored).collect::<Vec<_>>()),
        quantity::column(kinds.iter().map(upload).collect::<Vec<_>>()),
    ];
    let header = [
        "Kind",
        "Online",
        "Fragments of each block",
        "Each stores",
        "Each uploads for repair",
    ];
    report
        .tables
        .push(Table::of_columns("Each kind of peer", &header, &columns));
    for kind in kinds.iter().filter(|kind| kind.fragments == 0) {
        report.note(format!(
            "The kind {} gets none of a block’s fragments, so how it comes and goes has no effect on \
             loss. Give it a share, or use more fragments.",
            print::quoted(&kind.name)
        ));
    }
}

fn left_out(origin: Origin) -> Option<&'static str> {
    match origin {
        Origin::Here => None,
        Origin::Lifetime => Some(
            "This came from the lifetime model, which counts a block as lost once too few fragments \
             are online, and has no time-out. Here only destroyed fragments lose it. A departure \
             there that does not keep its fragment is a peer leaving for good. Left out: the mix of \
             short and long sessions, and the repair scheme and code. Assumed: the number of peers \
             and the amount of data.",
        ),
        Origin::Trace => Some(
            "This came from a log. It is a simple model, which can be a hundred times off: compare \
             its time unreadable with the log’s replay before you change it. Measured there: the \
             kinds of peer, their absences and stays, and the shocks. Any kinds that no fixed mix \
             could stand for were pooled into one, without their daily rhythm. Assumed: the amount \
             of data, and that a peer which stays away has lost its data. Repair is off: shorten \
             the time-out to turn it on.",
        ),
        Origin::Traffic => Some(
            "This came from the traffic page, whose peers are always online until they leave. Its \
             rebuild time is a mean for a whole block, and is fixed here. Left out: disks filling \
             up, the cap on bandwidth, and the way of placing fragments.",
        ),
        Origin::Backup => Some(
            "This came from the partner age page. Stays are exponential here, with the same means, \
             and partners are chosen at random. Left out: choosing by age, the quota and the growth \
             of the network. Assumed: an hour for a rebuild.",
        ),
    }
}

/// Writes all but the sentence and the charts.
pub fn write(report: &mut Report, results: &Results, inputs: &Inputs) {
    let system = results.system();
    let [shown, unshown] = simulated_figures(results);
    summary::write(report, &results.answer, &[system.code.parity], shown);
    unshown.into_iter().for_each(|figure| report.offer(figure));
    gone(report, results, inputs);
    counted(report, results);
    let prices = Prices {
        stored: inputs.tb_price,
        moved: inputs.traffic_price,
    };
    let stored = results.scenario.whole.amount * system.code.stored_per_byte();
    service::write(report, &results.answer, prices, stored);
    by_kind(report, results);
    report
        .notes
        .extend(left_out(inputs.origin).map(String::from));
}
