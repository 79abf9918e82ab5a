//! What follows from a cluster's description with no simulation: what it survives, holds and takes to
//! rebuild.

use super::scenario::Scenario;
use crate::model::system::placement::held_by;
use crate::model::system::{Capacity, Fragments, System, most_held, survives};
use crate::quantity::{Quantity, ResultUnit};
use crate::report::{Datum, Figure, Report};
use crate::units::print;

/// With no size given, a unit that would hold more than this is remarked on.
const LARGE_UNIT: f64 = 1e14;

/// In bytes.
pub struct Room {
    pub raw: f64,
    pub usable: f64,
    /// Without the largest domain of each level.
    pub after: Vec<f64>,
}

/// Each list has an entry for each level.
pub struct Facts {
    /// How many domains can go while the data survives, while reads go on and while writes do.
    pub data: Vec<usize>,
    pub reads: Vec<usize>,
    pub writes: Vec<usize>,
    /// The most fragments of a block in one domain of the spread level.
    pub most_held: usize,
    /// None if the link gives no size.
    pub room: Option<Room>,
}

/// The hours from the first rebuild to the last, after the largest domain of a level is lost.
pub fn recovery_hours(system: &System, level: usize) -> f64 {
    let System { layout, code, .. } = system;
    let Some(queue) = &system.queue else {
        return system.repair.rebuild;
    };
    let domain = layout.largest(level);
    let (held, holding) = held_by(layout, code.total(), level, domain);
    let reads = |fragment| code.reads(Fragments::only(fragment), Fragments::only(fragment));
    let mut reads = (0..code.total()).map(reads).sum::<usize>() as f64 / code.total() as f64;
    if held > holding {
        reads = code.data as f64;
    }
    // Stand-ins are written to while the domain is absent, so it does not help.
    let is_absent = system.risks[level].replacement > 0.0 && system.has_stand_ins(level);
    let online = |own: usize| match is_absent && own >= level {
        true => layout.domains(own) - layout.within(level, domain, own).len(),
        false => layout.domains(own),
    } as f64;
    let moved = system.group_count() * (held + holding * reads);
    (moved / queue.throughput(layout, online)).max(system.repair.rebuild)
}

impl Facts {
    pub fn of(scenario: &Scenario) -> Facts {
        let system = &scenario.system;
        let System { layout, code, .. } = system;
        let levels = || 0..layout.counts.len();
        let data = survives(layout, *code, 0);
        let room = |sizes| {
            let capacity = Capacity { system, sizes };
            Room {
                raw: capacity.raw(),
                usable: capacity.usable(),
                after: levels().map(|level| capacity.usable_after(level)).collect(),
            }
        };
        Facts {
            reads: survives(layout, *code, system.quorums.read),
            writes: survives(layout, *code, system.quorums.write),
            most_held: most_held(layout, code.total(), layout.spread),
            room: scenario.sizes.as_ref().map(room),
            data,
        }
    }

    /// The bytes that are paid for: all the units' if their size is known, or else those stored.
    pub fn paid_bytes(&self, scenario: &Scenario) -> f64 {
        let stored = scenario.amount * scenario.system.code.stored_per_byte();
        self.room.as_ref().map_or(stored, |room| room.raw)
    }

    pub fn write(&self, report: &mut Report, scenario: &Scenario) {
        report.result("units", scenario.system.layout.units());
        self.write_service(report, scenario);
        self.write_recovery(report, scenario);
        match &self.room {
            Some(room) => room.write(report, scenario),
            None => without_sizes(report, scenario),
        }
    }

    fn write_service(&self, report: &mut Report, scenario: &Scenario) {
        let services = [
            ("reads_survive", "Reads survive outages", &self.reads),
            ("writes_survive", "Writes survive outages", &self.writes),
        ];
        for (key, name, survives) in services {
            for (level, &count) in survives.iter().enumerate() {
                let own = &scenario.names[level];
                let survived = Quantity::exact(count, ResultUnit::Count);
                let figure = Figure::new(format!("{key}.{own}"), name, survived)
                    .labelled(name.replace("outages", &format!("{own} outages")))
                    .reading(Some(scenario.counted(count, level)))
                    .remark("at once, whichever they are");
                match count < self.data[level] {
                    true => report.show(figure),
                    false => report.offer(figure),
                }
            }
        }
    }

    fn write_recovery(&self, report: &mut Report, scenario: &Scenario) {
        let system = &scenario.system;
        for (level, name) in scenario.names.iter().enumerate() {
            let key = format!("recovery_hours.{name}");
            if self.data[level] == 0 {
                report.result(&key, Datum::Null);
                continue;
            }
            let replacement = system.risks[level].replacement;
            let remark = match replacement > 0.0 && !system.has_stand_ins(level) {
                true => format!("after {} for its replacement", print::duration(replacement)),
                false => "once begun, with nothing else to repair".into(),
            };
            let hours = Quantity::exact(recovery_hours(system, level), ResultUnit::Hours);
            let figure = Figure::new(key, "Rebuilding the largest of a level", hours)
                .labelled(format!("Rebuilding the largest {name}"))
                .remark(remark);
            match system.queue {
                Some(_) => report.show(figure),
                None => report.offer(figure),
            }
        }
    }
}

impl Room {
    fn write(&self, report: &mut Report, scenario: &Scenario) {
        let bytes = |bytes: f64| Quantity::exact(bytes, ResultUnit::Bytes);
        let remark = format!("of {} raw, if perfectly balanced", print::size(self.raw));
        report.show(
            Figure::new("usable_bytes", "Usable capacity", bytes(self.usable)).remark(remark),
        );
        report.offer(Figure::new("raw_bytes", "Raw capacity", bytes(self.raw)));
        for (level, name) in scenario.names.iter().enumerate() {
            let key = format!("usable_bytes_after.{name}");
            let figure = Figure::new(
                key,
                "Usable without the largest of a level",
                bytes(self.after[level]),
            )
            .labelled(format!("Usable without the largest {name}"));
            match level == scenario.system.layout.spread && scenario.system.has_stand_ins(level) {
                true => report.show(figure.remark("the most that leaves room to rebuild")),
                false => report.offer(figure),
            }
        }
    }
}

fn without_sizes(report: &mut Report, scenario: &Scenario) {
    let System { layout, code, .. } = &scenario.system;
    for key in ["raw_bytes", "usable_bytes", "usable_bytes_after"] {
        report.result(key, Datum::Null);
    }
    let each = scenario.amount * code.stored_per_byte() / layout.units() as f64;
    if each > LARGE_UNIT {
        report.note(format!(
            "The average {} would hold {}. Give its size to check that the data fits.",
            scenario.names[layout.last_level()],
            print::size(each)
        ));
    }
}
