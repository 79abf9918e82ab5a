//! The system page's headline numbers, results and caveats.

use super::answer::Answer;
use super::keys::Origin;
use crate::model::system::Estimate;
use crate::numeric::Wide;
use crate::report::{Datum, Report, Table};
use crate::units::{YEAR, print};

/// Writes estimates with their margins, and keeps track of those that fall short.
struct Writer<'a> {
    report: &'a mut Report,
    answer: &'a Answer<'a>,
    /// The key and label of each that was not seen or has not converged.
    unconverged: Vec<(&'static str, String)>,
}

fn margin_in_words(estimate: Estimate) -> String {
    format!(
        "± {}% of this",
        print::significant(100.0 * estimate.relative_margin(), 2)
    )
}

fn bytes(count: Wide) -> String {
    print::size(count.to_f64())
}

fn megabits(rate: Wide) -> String {
    match rate.to_f64() * 1e6 {
        bits if bits < 1.0 => print::number(rate * 1e6) + "\u{a0}bit/s",
        bits => print::rate(bits),
    }
}

impl Writer<'_> {
    fn figure(
        &mut self,
        key: &'static str,
        label: &str,
        estimate: Option<Estimate>,
        show: fn(Wide) -> String,
        what: &str,
    ) {
        let answer = self.answer;
        let (text, detail) = match estimate {
            None if answer.is_finished => (
                "not seen".into(),
                "possible, but too rare for this run".into(),
            ),
            None => ("…".into(), "being estimated".into()),
            Some(exact) if exact.margin.is_zero() => ("0".into(), "it cannot happen".into()),
            Some(wild) if Answer::is_wild(wild) => (
                format!("{}?", show(wild.value)),
                "not converged, and may be far off".into(),
            ),
            Some(rough) if !answer.has_converged(rough) => (
                format!("roughly {}", show(rough.value)),
                format!("{}: not converged", margin_in_words(rough)),
            ),
            Some(sharp) => (
                show(sharp.value),
                format!("{what}; {} (95%)", margin_in_words(sharp)),
            ),
        };
        self.report.figure(
            key,
            estimate.map(|estimate| estimate.value),
            label,
            text,
            detail,
        );
        self.report.result(
            &format!("{key}_margin"),
            estimate.map(|estimate| estimate.margin),
        );
        if !estimate.is_some_and(|estimate| answer.has_converged(estimate)) {
            self.unconverged.push((key, format!("“{label}”")));
        }
    }

    fn losses(&mut self) {
        let answer = self.answer;
        let system = &answer.scenario.system;
        let span = print::span(system.horizon);
        let groups = format!("among {}", print::plural(system.group_count(), "group"));
        let any = if answer.sums.any_loss_is_bound() {
            format!("at most, {groups}")
        } else {
            groups
        };
        self.figure(
            "any_loss",
            &format!("Anything lost within {span}"),
            answer.any_loss(),
            print::chance,
            &any,
        );
        if system.can_lose() {
            let bound = if answer.sums.any_loss_is_bound() {
                "at least, "
            } else {
                ""
            };
            let what = format!("{bound}of {}", print::size(answer.scenario.amount));
            self.figure(
                "loss_bytes",
                "Lost when it happens",
                answer.loss_bytes(),
                bytes,
                &what,
            );
        }
        let label = format!("A given block lost within {span}");
        self.figure(
            "block_loss",
            &label,
            answer.block_loss(),
            print::chance,
            "also the mean share of the data",
        );
        let unreadable = answer.sums.unavailability(system);
        self.figure(
            "unavailability",
            "Share of time unreadable",
            unreadable,
            print::chance,
            "for a block that is not lost",
        );
    }

    fn repairs(&mut self) {
        let answer = self.answer;
        let system = &answer.scenario.system;
        let rebuilds = answer
            .sums
            .rebuild_rate(system)
            .map(|rate| rate.scaled(YEAR));
        self.figure(
            "repairs_per_year",
            "Fragment rebuilds",
            rebuilds,
            print::number,
            "for each block and year",
        );
        self.figure(
            "repair_mbit",
            "Repair traffic",
            answer.repair_mbit(),
            megabits,
            "on average, in all",
        );
        // It is not worked on for its own sake, so it may stay rough where it is small.
        let needless = answer.sums.needless_share(system);
        match needless.filter(|share| !share.value.is_zero() && share.relative_margin() < 1.0) {
            Some(share) => {
                let detail = format!(
                    "the fragment was only offline; {} (95%)",
                    margin_in_words(share)
                );
                self.report.figure(
                    "needless_share",
                    share.value,
                    "Needless rebuilds",
                    print::significant(share.value * 100.0, 2) + "%",
                    detail,
                );
            }
            None => self
                .report
                .result("needless_share", needless.map(|share| share.value)),
        }
        self.report
            .result("needless_share_margin", needless.map(|share| share.margin));
        let hours = system.repair.rebuild;
        if answer.scenario.has_speed {
            self.report.figure(
                "rebuild_hours",
                hours,
                "Rebuild time",
                print::duration(hours),
                "at this speed and these groups",
            );
        } else {
            self.report.result("rebuild_hours", hours);
        }
    }

    fn caveats(self) {
        let keys = self.unconverged.iter().map(|(key, _)| *key);
        self.report.result("unconverged", keys.collect::<Datum>());
        if !self.answer.is_finished {
            return;
        }
        if !self.unconverged.is_empty() {
            let labels: Vec<&str> = self
                .unconverged
                .iter()
                .map(|(_, label)| label.as_str())
                .collect();
            self.report.note(format!(
                "The simulation used up its work before these converged: {}. Asking for a \
                 smaller margin lets it run longer.",
                labels.join(", ")
            ));
        }
        if self.answer.sums.any_loss_is_bound() {
            self.report.note(
                "Too many groups come near to loss together to check them all. Those left \
                 unchecked \
                 count as separate losses, up to the number of wide failures that could cause \
                 them. So \
                 the chance of losing anything is an upper bound.",
            );
        }
    }
}

fn survival(report: &mut Report, answer: &Answer, survives: &[usize]) {
    let scenario = answer.scenario;
    let layout = &scenario.system.layout;
    for (level, &count) in survives.iter().enumerate() {
        let key = format!("survives.{}", scenario.names[level]);
        let luck = if level < layout.spread {
            ", in the worst placement"
        } else {
            ""
        };
        let detail = format!(
            "at once, any of {}{luck}",
            print::count(layout.domains(level) as f64)
        );
        report.figure(
            &key,
            count,
            "Survives the loss of",
            scenario.counted(count, level),
            detail,
        );
    }
}

fn causes(report: &mut Report, answer: &Answer) {
    let scenario = answer.scenario;
    let mut fields = Vec::new();
    let mut rows = Vec::new();
    for (cause, part) in answer.sums.block.causes() {
        let key = scenario.key_of(cause);
        fields.push((format!("{key}_margin"), part.margin.into()));
        fields.insert(fields.len() - 1, (key, part.value.into()));
        rows.push(vec![
            scenario.name_of(cause),
            print::chance(part.value),
            margin_in_words(part),
        ]);
    }
    report.result("causes", Datum::Record(fields));
    if rows.len() > 1 {
        let header = ["Last blow", "Chance of losing a given block", "95% margin"];
        report
            .tables
            .push(Table::new("Loss by cause", &header, rows));
    }
}

fn left_out(origin: Origin) -> Option<&'static str> {
    match origin {
        Origin::Here => None,
        Origin::Lifetime => Some(
            "This came from the lifetime page. A departure destroys its fragment with chance 1 − \
             keep, \
             and is otherwise an outage. Left out: the mix of short and long stays, the repair \
             scheme \
             and code, the single transfers, and a start with fewer fragments. The number of peers \
             and the amount of data are assumed, and here an offline peer can fail too.",
        ),
        Origin::Trace => Some(
            "This came from a trace. Measured there: the nodes, their outages and failures, and \
             the shocks. Assumed: the amount of data, that nodes are alike, that a shock strikes \
             at random, and that a node which never returned lost its data. As in the replay, it \
             came with no repair: set a time-out and a longer horizon to design one.",
        ),
        Origin::Disks => Some(
            "This came from the disk page. Left out: a queue of rebuilds, since here they all \
             run in \
             parallel, and any groups past two million disks. A read error here spoils one \
             block, not \
             a whole group.",
        ),
    }
}

pub fn write(report: &mut Report, answer: &Answer, survives: &[usize], origin: Origin) {
    let mut writer = Writer {
        report,
        answer,
        unconverged: Vec::new(),
    };
    writer.losses();
    survival(writer.report, answer, survives);
    writer.repairs();
    writer.caveats();
    let system = &answer.scenario.system;
    report.result("groups", system.group_count());
    report.result("storage_overhead", system.code.stored_per_byte() - 1.0);
    report.result("any_loss_is_bound", answer.sums.any_loss_is_bound());
    causes(report, answer);
    report.notes.extend(left_out(origin).map(String::from));
}
