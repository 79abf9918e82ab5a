//! What a cluster's sentence says of reads and writes, and of faults in its design.

use super::answer::Answer;
use super::facts::Facts;
use super::scenario::Scenario;
use super::sentence::with_article;
use crate::model::system::Quorums;
use crate::quantity::{self, Quantity};
use crate::units::print;

/// "Writes can stop with 1 host down, and reads with 2." It is about the outermost level whose loss
/// the data survives.
pub fn service(scenario: &Scenario, facts: &Facts) -> Option<String> {
    let level = facts.data.iter().position(|&count| count > 0)?;
    let (data, reads, writes) = (facts.data[level], facts.reads[level], facts.writes[level]);
    let down = |survived: usize| scenario.counted(survived + 1, level);
    Some(if reads != writes {
        let (first, second) = if writes < reads {
            ("Writes", "reads")
        } else {
            ("Reads", "writes")
        };
        let (fewer, more) = (down(reads.min(writes)), reads.max(writes) + 1);
        format!("{first} can stop with {fewer} down, and {second} with {more}.")
    } else if reads < data {
        format!("Reads and writes can stop with only {} down.", down(reads))
    } else {
        "Reads and writes go on with as many down.".into()
    })
}

/// How much of the time they stop, where that is the question.
pub fn downtime(answer: &Answer) -> Option<String> {
    let system = &answer.scenario.system;
    let Quorums { read, write } = system.quorums;
    if system.quorums == Quorums::default() && system.can_lose() {
        return None;
    }
    let words =
        |share: Quantity| Some(share.in_prose()).filter(|_| share.value() > Some(0.0.into()));
    let mut shares = [answer.write_unavailability(), answer.unavailability()];
    quantity::align(&mut shares);
    let [writes, reads] = shares.map(words);
    if system.spare_for(read) == system.spare_for(write) {
        return Some(format!(
            "A block can be neither read nor written for {} of the time.",
            reads?
        ));
    }
    Some(match (writes, reads) {
        (Some(writes), Some(reads)) => {
            format!("A block cannot be written for {writes} of the time, nor read for {reads}.")
        }
        (Some(writes), None) => format!("A block cannot be written for {writes} of the time."),
        (None, reads) => format!("A block cannot be read for {} of the time.", reads?),
    })
}

pub fn overfull(scenario: &Scenario, facts: &Facts) -> Option<String> {
    let usable = facts.room.as_ref()?.usable;
    (scenario.amount > usable).then(|| {
        format!(
            "The data does not fit: this layout holds {}, and you have {}.",
            print::size(usable),
            print::size(scenario.amount)
        )
    })
}

/// Says so if a lost domain's fragments could go nowhere else. One that is waited for by choice is no
/// fault.
pub fn no_room_to_heal(scenario: &Scenario, facts: &Facts) -> Option<String> {
    let system = &scenario.system;
    let layout = &system.layout;
    let levels = system.repair.waited_for..layout.counts.len();
    let mut levels = levels.filter(|&level| facts.data[level] > 0);
    let too_full = |level: usize| {
        let room = facts
            .room
            .as_ref()
            .filter(|_| system.has_stand_ins(level))?;
        let after = room.after[level];
        (after < scenario.amount && scenario.amount <= room.usable).then(|| {
            format!(
                "There is no room to rebuild: without the largest {}, the rest hold {} of your {}.",
                scenario.names[level],
                print::size(after),
                print::size(scenario.amount)
            )
        })
    };
    // With no sizes to go by, doubling up says as much.
    let is_told = facts.room.is_none() && facts.most_held > 1;
    levels.clone().find_map(too_full).or_else(|| {
        let level = levels.find(|&level| !system.has_stand_ins(level) && !is_told)?;
        let domain = with_article(&scenario.names[level]);
        Some(format!(
            "There is no room to rebuild while {domain} is down, since each block uses them all."
        ))
    })
}

/// Says so if shared bandwidth rebuilds a unit in place faster than it could be written.
pub fn faster_than_a_unit(scenario: &Scenario, recovery_hours: f64) -> Option<String> {
    let system = &scenario.system;
    let last = system.layout.last_level();
    let held = system.group_count() * system.code.total() as f64 / system.layout.units() as f64;
    let writing = held * system.repair.rebuild;
    let is_in_place = system.queue.is_some() && system.repair.waited_for > last;
    (is_in_place && writing > 1.5 * recovery_hours).then(|| {
        format!(
            "The loss is understated. Shared bandwidth spreads the work evenly, but in place all of it \
             is written to one {}, which takes {}. Give that as the rebuild time instead.",
            scenario.names[last],
            print::duration(writing)
        )
    })
}

pub fn doubling_up(scenario: &Scenario, facts: &Facts) -> Option<String> {
    let layout = &scenario.system.layout;
    (facts.most_held > 1 && layout.domains(layout.spread) > 1).then(|| {
        format!(
            "The code puts {} fragments of a block in one {}, which Ceph’s usual rule refuses.",
            facts.most_held, scenario.names[layout.spread]
        )
    })
}
