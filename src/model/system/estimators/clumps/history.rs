//! What happened to the domains of a round's paths. Paths share the part before they parted.

use crate::model::system::Fragments;
use crate::model::system::rules::{Event, Group};

/// A place in a [`History`].
#[derive(Clone, Copy)]
pub struct Mark(u32);

#[derive(Clone, Copy)]
pub enum Happening {
    Failure {
        level: usize,
        number: usize,
    },
    /// Of a domain that holds a fragment's home.
    Switch {
        level: usize,
        number: usize,
    },
    Shock {
        kind: usize,
        homes_struck: Fragments,
    },
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub time: f64,
    pub happening: Happening,
    previous: Option<Mark>,
}

#[derive(Default)]
pub struct History(Vec<Entry>);

impl History {
    /// Adds an event that a group is about to play, if it concerns other groups too, and gives the
    /// path's latest mark.
    pub fn add(&mut self, previous: Option<Mark>, group: &Group, event: &Event) -> Option<Mark> {
        let happening = match *event {
            Event::Failure(position) => Happening::Failure {
                level: group.domains[position].level,
                number: group.domains[position].number,
            },
            Event::Switch(position) if !group.domains[position].homes.is_empty() => {
                Happening::Switch {
                    level: group.domains[position].level,
                    number: group.domains[position].number,
                }
            }
            Event::Shock { kind, ref struck } => Happening::Shock {
                kind,
                homes_struck: struck
                    .iter()
                    .flat_map(|&unit| group.domains[unit].homes.iter())
                    .collect(),
            },
            _ => return previous,
        };
        self.0.push(Entry {
            time: group.now,
            happening,
            previous,
        });
        Some(Mark(self.0.len() as u32 - 1))
    }

    /// One path's entries, oldest first.
    pub fn up_to(&self, latest: Option<Mark>) -> Vec<Entry> {
        let entry = |mark: Option<Mark>| mark.map(|mark| self.0[mark.0 as usize]);
        let backwards = std::iter::successors(entry(latest), |later| entry(later.previous));
        let mut entries: Vec<Entry> = backwards.collect();
        entries.reverse();
        entries
    }
}
