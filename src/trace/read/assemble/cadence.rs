//! Finds whether a log restates its nodes at regular times, and where it then falls silent.

use super::by_node;
use crate::numeric::stats::{quantile, sorted};
use crate::trace::read::cells::State;
use crate::trace::read::entry::Record;

/// Fewer gaps between rows than this show no rhythm.
const LEAST_GAPS: usize = 4;

/// How often a node is written down.
#[derive(Clone, Copy)]
pub(super) struct Cadence {
    /// The median hours between its rows.
    pub step: f64,
    /// How late a row may be before the log counts as silent.
    pub slack: f64,
    is_regular: bool,
}

impl Cadence {
    /// The rhythm of some gaps between rows, in hours. None if no gap is positive.
    pub fn of(gaps: impl Iterator<Item = f64>) -> Option<Cadence> {
        let gaps = sorted(gaps.filter(|&gap| gap > 0.0).collect());
        gaps.first()?;
        let [low, step, high] = [0.25, 0.5, 0.75].map(|share| quantile(&gaps, share));
        // In a short log the upper quartile may itself be a silence.
        let spread = (high - low).min(2.0 * (step - low));
        let slack = (step / 2.0).max(8.0 * spread);
        Some(Cadence {
            step,
            slack: slack.max(end_of_tail(&gaps, step + slack) - step),
            is_regular: spread <= step / 2.0 && gaps.len() >= LEAST_GAPS,
        })
    }

    /// Whether a gap of so many hours between rows is too long for the next to be merely late.
    pub fn is_silence(self, gap: f64) -> bool {
        gap > self.step + self.slack
    }
}

/// Where some sorted gaps first break off, if they run on past `limit`. A busy scheduler's delays
/// thin out gradually, while a silence stands apart from them.
fn end_of_tail(gaps: &[f64], limit: f64) -> f64 {
    const BREAK: f64 = 1.25;
    let within = gaps.partition_point(|&gap| gap <= limit);
    let steps = gaps[within.saturating_sub(1)..].windows(2);
    let tail = steps.take_while(|pair| pair[1] <= BREAK * pair[0]);
    tail.last().map_or(limit, |pair| BREAK * pair[1])
}

fn gap(pair: &[Record]) -> f64 {
    pair[1].start - pair[0].start
}

fn is_repeat(pair: &[Record]) -> bool {
    pair[0].state == pair[1].state && matches!(pair[1].state, State::Up | State::Down)
}

/// The hours from each of one node's records to the next.
pub(super) fn all_gaps(records: &[Record]) -> impl Iterator<Item = f64> {
    records.windows(2).map(gap)
}

/// The gaps between one node's rows that report no change, since only a timetable explains those.
fn gaps_between_repeats(records: &[Record]) -> Vec<f64> {
    let repeats = (0..records.len()).filter(|&at| at == 0 || is_repeat(&records[at - 1..]));
    let repeats: Vec<usize> = repeats.collect();
    let pairs = || repeats.windows(2);
    let between = |pair: &[usize]| records[pair[1]].start - records[pair[0]].start;
    let is_direct = |pair: &&[usize]| pair[1] == pair[0] + 1;
    if pairs().filter(is_direct).count() >= LEAST_GAPS {
        pairs().filter(is_direct).map(between).collect()
    } else {
        pairs().map(between).collect()
    }
}

/// Where one node's regular checks start, in a log that keeps only the changes among older ones.
/// None if it shows no such checks.
pub(super) fn first_check(records: &[Record]) -> Option<usize> {
    let repeats = || records.windows(2).filter(|pair| is_repeat(pair));
    repeats().nth(LEAST_GAPS - 1)?;
    let cadence = Cadence::of(repeats().map(gap))?;
    let is_check = |pair: &[Record]| is_repeat(pair) && !cadence.is_silence(gap(pair));
    records.windows(2).position(is_check)
}

/// The timetable of a whole log.
pub(super) struct Schedule {
    pub common: Cadence,
    /// Whether changes too are noticed only at the regular times.
    pub is_sampled: bool,
    /// The states that are restated for as long as they last. Alerts, say, repeat only `down`.
    restated: Vec<State>,
}

impl Schedule {
    /// The timetable of a log that is known to hold samples. None if no node has rows at two times.
    pub fn of_samples<'a>(nodes: impl Iterator<Item = &'a [Record]>) -> Option<Schedule> {
        Some(Schedule {
            common: Cadence::of(nodes.flat_map(all_gaps))?,
            is_sampled: true,
            restated: vec![State::Up, State::Down],
        })
    }

    /// Finds a timetable from the rows that repeat a node's state. None for a log of changes alone.
    pub fn detect(records: &[Record]) -> Option<Schedule> {
        let pairs = || by_node(records).flat_map(|records| records.windows(2));
        let repeats = pairs()
            .filter(|pair| is_repeat(pair) && gap(pair) > 0.0)
            .count();
        let common = Cadence::of(by_node(records).flat_map(gaps_between_repeats))?;
        let mostly_repeats = repeats >= 2 * LEAST_GAPS && 3 * repeats >= 2 * pairs().count();
        if !common.is_regular && !mostly_repeats {
            return None;
        }
        let mut schedule = Schedule {
            common,
            is_sampled: false,
            restated: Vec::new(),
        };
        let mut changes: Vec<(State, f64, Cadence)> = Vec::new();
        for records in by_node(records) {
            let cadence = schedule.cadence(records);
            let own = records
                .windows(2)
                .filter(|pair| pair[0].state != pair[1].state);
            changes.extend(own.map(|pair| (pair[0].state, gap(pair), cadence)));
        }
        for state in [State::Up, State::Down] {
            let ends = || changes.iter().filter(|change| change.0 == state);
            let silent = ends()
                .filter(|(_, gap, cadence)| cadence.is_silence(*gap))
                .count();
            let is_repeated = pairs().any(|pair| is_repeat(pair) && pair[0].state == state);
            if 2 * silent <= ends().count() || (silent == 1 && is_repeated) {
                schedule.restated.push(state);
            }
        }
        let is_early = |(_, gap, cadence): &&(State, f64, Cadence)| {
            *gap < cadence.step - cadence.slack.min(cadence.step) / 2.0
        };
        let keeps_step = 4 * changes.iter().filter(is_early).count() <= changes.len();
        schedule.is_sampled = schedule.restated.len() == 2 && (keeps_step || !common.is_regular);
        (!schedule.restated.is_empty()).then_some(schedule)
    }

    /// The cadence of the node with these records: its own if it has rows enough to show one, and
    /// otherwise the log's.
    pub fn cadence(&self, records: &[Record]) -> Cadence {
        let gaps = gaps_between_repeats(records);
        let has_enough = gaps.len() >= 2 * LEAST_GAPS;
        let own = Cadence::of(gaps.into_iter()).filter(|_| has_enough);
        own.unwrap_or(self.common)
    }

    /// One node's records, with an unknown state wherever it missed its turn.
    pub fn with_silences(&self, records: &[Record], span: f64) -> Vec<Record> {
        let cadence = self.cadence(records);
        let mut marked = Vec::with_capacity(records.len() + 1);
        // The time of the last row that was written because its turn had come.
        let mut turn = records[0].start;
        for (at, &record) in records.iter().enumerate() {
            marked.push(record);
            if self.is_sampled || (at > 0 && is_repeat(&records[at - 1..])) {
                turn = record.start;
            }
            let turns_passed = ((record.start - turn) / cadence.step + 0.02).floor();
            let due = turn + (turns_passed + 1.0) * cadence.step;
            let next = records.get(at + 1).map_or(span, |next| next.start);
            let is_missed = next > due + cadence.slack;
            if is_missed && self.restated.contains(&record.state) && !is_slower_pace(records, at) {
                marked.push(Record {
                    start: due,
                    end: due,
                    state: State::Unknown,
                    ..record
                });
                turn = next;
            }
        }
        marked
    }
}

/// Whether the gap after a record is one of three alike in a row, as when a monitor was slowed.
fn is_slower_pace(records: &[Record], at: usize) -> bool {
    let nearby = &records[at.saturating_sub(2)..records.len().min(at + 4)];
    let is_even =
        |four: &[Record]| all_gaps(four).all(|other| (other / gap(four) - 1.0).abs() < 0.1);
    at + 1 < records.len() && nearby.windows(4).any(is_even)
}
