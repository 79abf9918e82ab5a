//! Finds the columns of times and of states in a table that no known tool wrote.

use super::Columns;
use super::content::Content;
use super::head::Head;
use super::headings::{FAILURE_FLAGS, NODES, STATES, Timing, VAGUE_NODES, plain, rank, timing};
use crate::trace::log::options::Role;
use crate::trace::read::cells::{is_blank, says};
use crate::trace::read::time::spreadsheet::without_midnight;
use crate::trace::read::time::{is_time, rough_time};
use std::collections::HashSet;

/// A table's columns, each with what its name and its cells suggest.
pub(super) struct Survey<'a> {
    pub head: &'a Head,
    pub contents: Vec<Content>,
    pub timings: Vec<Option<Timing>>,
}

impl Survey<'_> {
    /// Judges every column. What a name suggests is dropped where the cells contradict it.
    pub fn new(head: &Head) -> Survey<'_> {
        let contents: Vec<Content> = (0..head.width())
            .map(|column| Content::of(head, column))
            .collect();
        let timing_of = |(column, &content): (usize, &Content)| {
            let name = head.name(column);
            // After a “Down date”, a “Down time” is a time of day.
            let follows_its_date = column.checked_sub(1).is_some_and(|before| {
                plain(head.name(before)).replace("date", "time") == plain(name)
            });
            let is_span = !follows_its_date
                && ["uptime", "downtime"]
                    .iter()
                    .any(|word| plain(name).contains(word));
            match (timing(name)?, content) {
                (Timing::Change { to_down }, Content::Numbers | Content::TimesOfDay) if is_span => {
                    Some(Timing::Length(Some(to_down)))
                }
                (Timing::Change { .. }, Content::Flags | Content::Text) | (_, Content::States) => {
                    None
                }
                (Timing::Time, Content::Flags | Content::Text) if rank(name, STATES).is_some() => {
                    None
                }
                (timing, _) => Some(timing),
            }
        };
        let timings = contents.iter().enumerate().map(timing_of).collect();
        Survey {
            head,
            contents,
            timings,
        }
    }

    /// The index of every column, from 0.
    pub fn all(&self) -> std::ops::Range<usize> {
        0..self.contents.len()
    }

    fn holding(&self, content: Content) -> Vec<usize> {
        self.all()
            .filter(|&column| self.contents[column] == content)
            .collect()
    }

    /// The first of the columns that fit, dates before others.
    fn timed(&self, fits: impl Fn(Timing) -> bool) -> Option<usize> {
        let fitting = self
            .all()
            .filter(|&column| self.timings[column].is_some_and(&fits));
        fitting.min_by_key(|&column| match self.contents[column] {
            Content::Dates => 0,
            Content::Text | Content::Empty => 2,
            _ => 1,
        })
    }

    /// Two columns of times, the one that is earlier in most rows first.
    fn in_order(&self, first: usize, second: usize) -> (usize, usize) {
        let time = |cells: &[String], column: usize| rough_time(cells.get(column)?);
        let lead =
            |cells: &Vec<String>| Some(time(cells, second)?.total_cmp(&time(cells, first)?) as i32);
        match self.head.body.iter().filter_map(lead).sum::<i32>() {
            0 => (first.min(second), first.max(second)),
            1.. => (first, second),
            _ => (second, first),
        }
    }

    /// Among the columns that fit, the one whose name comes first in a list. None if the list has
    /// none of their names.
    pub fn named(&self, list: &str, fits: impl Fn(usize) -> bool) -> Option<usize> {
        let ranked = self.all().filter(|&column| fits(column));
        let ranked =
            ranked.filter_map(|column| Some((rank(self.head.name(column), list)?, column)));
        ranked.min().map(|(_, column)| column)
    }

    /// A column with a state's name and with states in it.
    fn state(&self) -> Option<usize> {
        let has_states = |column: usize| {
            self.timings[column].is_none()
                && self.head.is_mostly(column, |cell| says(cell).is_some())
        };
        let has_words = |column: usize| self.contents[column] == Content::States;
        let by_words = self.named(STATES, has_words);
        by_words
            .or(self.named(STATES, has_states))
            .or(self.named(FAILURE_FLAGS, has_states))
    }

    fn periods_by_name(&self, has_states: bool) -> Option<Columns> {
        let start = self.timed(|timing| matches!(timing, Timing::Start(_)));
        let end = self.timed(|timing| matches!(timing, Timing::End(_)));
        let length = self.timed(|timing| matches!(timing, Timing::Length(_)));
        let [up, down] =
            [false, true].map(|to_down| self.timed(|timing| timing == Timing::Change { to_down }));
        let time = self
            .timed(|timing| timing == Timing::Time)
            .filter(|_| !has_states);
        let pair = match (start, end, up, down) {
            (Some(start), Some(end), ..) => Some((start, end)),
            (_, _, Some(up), Some(down)) => Some(self.in_order(up, down)),
            (Some(start), ..) => up.or(down).map(|end| (start, end)),
            (_, Some(end), ..) => up.or(down).or(time).map(|start| (start, end)),
            _ => time
                .zip(up.or(down))
                .map(|(time, change)| self.in_order(time, change)),
        };
        if let Some((start, end)) = pair {
            return Some(Columns::of(&[(Role::Start, start), (Role::End, end)]));
        }
        // A time with an uptime is more likely a reading of a counter than the start of a session.
        let time = time.filter(|_| {
            length.is_some_and(|length| self.timings[length] != Some(Timing::Length(Some(false))))
        });
        let start = start.or(down).or(up).or(time)?;
        Some(Columns::of(&[
            (Role::Start, start),
            (Role::Duration, length?),
        ]))
    }

    /// For three columns with plain numbers, which could be names, times or flags.
    fn by_position(&self) -> Option<Columns> {
        let is_time = |column| self.head.is_mostly(column, is_time);
        let is_state =
            self.head.is_mostly(2, |cell| says(cell).is_some()) && self.contents.get(2)?.is_state();
        let roles = match (is_time(0), is_time(1), is_state) {
            _ if self.contents.len() != 3 => return None,
            (true, false, true) => [Role::Time, Role::Node, Role::State],
            (false, true, true) => [Role::Node, Role::Time, Role::State],
            (_, true, false) if is_time(2) => [Role::Node, Role::Start, Role::End],
            _ => return None,
        };
        Some(Columns::of(&[(roles[0], 0), (roles[1], 1), (roles[2], 2)]))
    }

    fn by_content(&self) -> Option<Columns> {
        // Lengths look just like times, so a header that names one rules out guessing.
        if self
            .timed(|timing| matches!(timing, Timing::Length(_)))
            .is_some()
        {
            return None;
        }
        let dates = self.holding(Content::Dates);
        let has_one_date_and_a_number =
            dates.len() == 1 && !self.holding(Content::Numbers).is_empty();
        let by_position = self
            .by_position()
            .filter(|columns| !(columns.has(Role::End) && has_one_date_and_a_number));
        by_position.or_else(|| match dates[..] {
            [first, second] => {
                let (start, end) = self.in_order(first, second);
                Some(Columns::of(&[(Role::Start, start), (Role::End, end)]))
            }
            [time] => Some(Columns::of(&[(Role::Time, time)])),
            _ => None,
        })
    }

    /// The only unused column of states in words, or else of flags.
    fn state_by_content(&self, columns: &Columns) -> Option<usize> {
        let only = |content| {
            let mut found = self.holding(content);
            let is_a_name = |column: usize| {
                [NODES, VAGUE_NODES]
                    .iter()
                    .any(|list| rank(self.head.name(column), list).is_some())
            };
            found.retain(|&column| !columns.uses(column) && !is_a_name(column));
            found.first().copied().filter(|_| found.len() == 1)
        };
        let is_event = !columns.has(Role::Start);
        only(Content::States).or(only(Content::Flags).filter(|_| is_event))
    }

    /// Gives each column of dates the time of day beside it, and each time of day its date.
    fn join_dates_and_times(&self, columns: &mut Columns) {
        for role in [Role::Start, Role::End, Role::Time] {
            let &[column] = &columns[role][..] else {
                continue;
            };
            let is_bare = |date: usize| {
                let has_time = |cell: &str| without_midnight(cell).contains(':');
                !self.head.cells(date).any(has_time)
            };
            let fits = |other: usize, content| self.contents[other] == content;
            if fits(column, Content::Dates) && is_bare(column) {
                let is_its_time = |&other: &usize| {
                    let is_alike = self.timings[other] == self.timings[column]
                        || self.timings[other].is_none()
                        || (self.timings[other] == Some(Timing::Time) && other == column + 1);
                    fits(other, Content::TimesOfDay) && is_alike && !columns.uses(other)
                };
                let time = (column..self.contents.len())
                    .chain(0..column)
                    .find(is_its_time);
                columns[role].extend(time);
            } else if fits(column, Content::TimesOfDay) {
                let date = (0..column)
                    .rev()
                    .chain(column..self.contents.len())
                    .find(|&other| fits(other, Content::Dates) && is_bare(other));
                columns[role] = date.into_iter().chain([column]).collect();
            }
        }
    }

    /// Gives each time the column after it, if that holds AM and PM.
    fn join_halves_of_the_day(&self, columns: &mut Columns) {
        let is_half = |cell: &str| ["am", "pm"].contains(&plain(cell).as_str());
        for role in [Role::Start, Role::End, Role::Time] {
            let next = columns[role].last().map(|last| last + 1);
            columns[role].extend(next.filter(|&next| self.head.is_mostly(next, is_half)));
        }
    }

    /// The columns of every role but the node's, as far as they can be found.
    pub fn times_and_state(&self) -> Columns {
        let state = self.state();
        let time = self.timed(|timing| timing == Timing::Time);
        let events = time.filter(|&time| self.contents[time] != Content::Text);
        let lone_edge = || {
            let start =
                self.timed(|timing| matches!(timing, Timing::Start(_) | Timing::Change { .. }));
            let end = self.timed(|timing| matches!(timing, Timing::End(_)));
            let role = if state.is_some() {
                Role::Time
            } else {
                Role::Start
            };
            start
                .map(|start| (role, start))
                .or(end.map(|end| (Role::End, end)))
        };
        let has_two_dates = self.holding(Content::Dates).len() == 2;
        let mut columns = self
            .periods_by_name(state.is_some())
            .or(events.map(|time| Columns::of(&[(Role::Time, time)])))
            .or_else(|| {
                lone_edge()
                    .filter(|_| !has_two_dates)
                    .map(|edge| Columns::of(&[edge]))
            })
            .or_else(|| self.by_content())
            .or(time.map(|time| Columns::of(&[(Role::Time, time)])))
            .unwrap_or_default();
        self.join_dates_and_times(&mut columns);
        self.join_halves_of_the_day(&mut columns);
        if !columns.has(Role::State) {
            // A column with a state's name and other words is kept, so that an error names the
            // word.
            let unknown_words = self.named(STATES, |column| {
                !columns.uses(column) && !columns.has(Role::Start)
            });
            let state = state.or(self.state_by_content(&columns)).or(unknown_words);
            columns[Role::State].extend(state);
        }
        columns
    }

    /// The columns that are each a node, if the table is wide: they have names of their own and
    /// hold states.
    pub fn wide_nodes(&self, columns: &Columns) -> Option<Vec<usize>> {
        let has_a_role = |column: usize| {
            [NODES, VAGUE_NODES, STATES, FAILURE_FLAGS]
                .iter()
                .any(|list| rank(self.head.name(column), list).is_some())
        };
        let is_a_node = |&column: &usize| {
            let content = self.contents[column];
            !self.head.name(column).is_empty() && (content.is_state() || content == Content::Empty)
        };
        let others = self
            .all()
            .filter(|column| !columns[Role::Time].contains(column));
        if !columns.has(Role::Time) || others.clone().any(has_a_role) {
            return None;
        }
        let (nodes, asides): (Vec<usize>, Vec<usize>) = others.partition(is_a_node);
        // Text that recurs from row to row may name the row's node. Remarks are sparse, or the same
        // throughout, and numbers of rows never recur.
        let could_name_nodes = |&column: &usize| {
            let filled = self.head.cells(column).filter(|cell| !is_blank(cell));
            let values: HashSet<&str> = filled.clone().collect();
            let count = filled.count();
            2 * count > self.head.body.len() && (2..count).contains(&values.len())
        };
        let are_remarks = || nodes.len() > 2 * asides.len() && !asides.iter().any(could_name_nodes);
        (nodes.len() > 1 && (asides.is_empty() || are_remarks())).then_some(nodes)
    }
}
