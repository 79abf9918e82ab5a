//! Reads every row of some files, and settles their times into records.

mod names;
mod rows;
mod tally;
mod unread;

use super::entry::{End, Entry, Record, Records};
use super::layout::Layout;
use super::limits::RECORDS;
use super::paths::node_names;
use super::rows::{Syntax, is_aside};
use super::source::Source;
use super::time::{Clock, check_local_times, settle_repeated_hours};
use crate::trace::log::error::{ReadError, RowError, Setting};
use crate::trace::log::options::{Format, Options};
use crate::trace::log::understood::{Doubt, Understood};
use crate::units::{YEAR, print};
use rows::{Collector, Relevance, Row};
use tally::Tally;
use unread::Unread;

const LONGEST_SPAN: f64 = 200.0 * YEAR;

/// One pass over the rows.
struct Pass<'a> {
    collector: Collector,
    tally: Tally<'a>,
    /// The first line with a cell that has several readings.
    doubtful_line: u32,
}

impl<'a> Pass<'a> {
    fn over(sources: &[Source<'a>], clock: Clock) -> Result<Pass<'a>, ReadError> {
        let mut pass = Pass {
            collector: Collector::new(clock),
            tally: Tally::default(),
            doubtful_line: 0,
        };
        let paths: Vec<&str> = sources.iter().map(|source| source.name).collect();
        for (source, file_node) in sources.iter().zip(node_names(&paths)) {
            pass.read(source, &file_node)?;
            if pass.tally.is_hopeless() {
                break;
            }
        }
        pass.tally.check_enough_rows(&sources[0].layout.name)?;
        Ok(pass)
    }

    /// The pass whose conventions fit the whole trace, with repeated hours told apart and
    /// impossible periods dropped.
    fn settled(sources: &[Source<'a>], options: &Options) -> Result<Pass<'a>, ReadError> {
        let layout = &sources[0].layout;
        let mut pass = Pass::over(sources, Clock::new(options, layout.unit)?)?;
        let place = pass.tally.opening_place(pass.doubtful_line);
        let points_are_usual = layout.head.syntax != Syntax::Delimited(b';');
        if pass.collector.clock.settle(&place, points_are_usual)? {
            pass = Pass::over(sources, pass.collector.clock)?;
        }
        if pass.collector.clock.has_local_times() {
            check_local_times(&pass.collector.entries, |entry| {
                pass.tally.opening_place(entry.line)
            })?;
        }
        settle_repeated_hours(&mut pass.collector.entries);
        pass.drop_impossible_periods();
        pass.tally.check_enough_rows(&layout.name)?;
        Ok(pass)
    }

    fn read(&mut self, source: &Source<'a>, file_node: &str) -> Result<(), ReadError> {
        let Pass {
            collector,
            tally,
            doubtful_line,
        } = self;
        let layout = &source.layout;
        let header = &layout.head.header;
        let lines_before = collector.line;
        tally.start_file(lines_before, source.name);
        let last_time = layout.notes.last_time.as_ref();
        if let Some(Ok(last)) = last_time.map(|time| collector.clock.read(time)) {
            collector.last_seen = collector.last_seen.max(last.at);
        }
        let is_comment = |cells: &[&str]| cells.first().is_some_and(|cell| is_aside(cell));
        // A comment as wide as a row may be a row whose node's name starts with the mark.
        let no_row = |line: usize, cells: &[&str]| {
            let is_above = Some(line) <= layout.head.header_line;
            if Some(line) == layout.head.header_line || cells == header {
                Some(Unread::Heading)
            } else if is_comment(cells) && (is_above || cells.len() != header.len()) {
                Some(Unread::comment(cells, layout))
            } else {
                is_above.then(|| Unread::above_the_data(cells, layout))
            }
        };
        layout
            .head
            .syntax
            .for_each_row(&source.text, &mut |line, cells| {
                // The keys of JSON records are on no line.
                if line == 0 {
                    return true;
                }
                tally.all_rows += 1;
                collector.line = lines_before + line as u32;
                let found = cells.clone().unwrap_or_default();
                let is_row_without_cells = cells.is_err() && Some(line) > layout.head.header_line;
                if let Some(kind) = no_row(line, found).filter(|_| !is_row_without_cells) {
                    tally.pass_over(collector.line, kind);
                    return true;
                }
                tally.rows += 1;
                if !collector.clock.is_doubtful() {
                    *doubtful_line = collector.line;
                }
                let outcome = cells.and_then(|cells| match is_comment(cells) {
                    true => Err(RowError::Comment),
                    false => collector.read(&Row {
                        cells,
                        layout,
                        file_node,
                    }),
                });
                match outcome {
                    Ok(Relevance::Relevant) => {}
                    Ok(Relevance::Irrelevant) => {
                        tally.pass_over(collector.line, Unread::Irrelevant)
                    }
                    Err(reason) => {
                        let kind = Unread::broken(found, &reason, layout);
                        tally.skip(collector.line, reason, kind);
                    }
                }
                collector.entries.len() <= RECORDS.most && !tally.is_hopeless()
            })?;
        RECORDS.check(collector.entries.len())
    }

    /// Drops the periods that end before they start, and those left open before a later one.
    fn drop_impossible_periods(&mut self) {
        let mut last_starts = vec![f64::NEG_INFINITY; self.collector.names.len()];
        for entry in &self.collector.entries {
            let last = &mut last_starts[entry.node as usize];
            *last = last.max(entry.start);
        }
        let mut last_skipped = None;
        self.collector.entries.retain(|entry| {
            let reason = match entry.end {
                End::At(end) if end < entry.start => RowError::Backwards,
                End::After(..0.0) => RowError::Backwards,
                End::Open if entry.start < last_starts[entry.node as usize] => RowError::NeverEnded,
                _ => return true,
            };
            if last_skipped.replace(entry.line) != Some(entry.line) {
                self.tally.skip(entry.line, reason, Unread::Broken);
            }
            false
        });
    }

    /// The records in hours from the earliest time, that time as a stamp, and the span.
    fn records(
        &self,
        format: Format,
        options: &Options,
        understood: &mut Understood,
    ) -> Result<(Vec<Record>, f64, f64), ReadError> {
        let Collector { clock, entries, .. } = &self.collector;
        let first = entries.iter().min_by(|a, b| a.start.total_cmp(&b.start));
        let first = first.ok_or(ReadError::new("The log has no periods."))?;
        let latest = entries
            .iter()
            .map(Entry::last_time)
            .fold(first.start, f64::max);
        let unit;
        if format == Format::Probes {
            unit = options.interval;
            understood.times = format!("one probe every {}", print::duration(unit));
        } else {
            let scale = clock.scale(first.start, latest, options)?;
            unit = scale.hours;
            understood.times = scale.words;
        }
        // Adding in the file's own unit keeps an end equal to the start that follows it.
        let end_of = |entry: &Entry| match entry.end {
            End::After(hours) => {
                (entry.start - first.start + (hours / unit * 1e6).round() / 1e6) * unit
            }
            _ => (entry.last_time() - first.start) * unit,
        };
        let last = entries
            .iter()
            .max_by(|a, b| end_of(a).total_cmp(&end_of(b)))
            .unwrap_or(first);
        let span = end_of(last).max((self.collector.last_seen - first.start) * unit);
        if span > LONGEST_SPAN {
            let [first, last] = [first, last].map(|entry| self.tally.place(entry.line));
            let times = &understood.times;
            let message = format!(
                "Read as {times}, {first} and {last} lie over 200 years apart. Is the unit right?"
            );
            return Err(ReadError::asking(Setting::Unit, message));
        }
        let record = |entry: &Entry| Record {
            node: entry.node,
            start: (entry.start - first.start) * unit,
            end: if entry.end == End::Open {
                span
            } else {
                end_of(entry)
            },
            state: entry.state,
            is_open: entry.end == End::Open,
        };
        Ok((entries.iter().map(record).collect(), first.start, span))
    }

    fn check_plain_lengths(
        &self,
        origin: Option<f64>,
        understood: &mut Understood,
    ) -> Result<(), ReadError> {
        if self.collector.has_plain_lengths && !self.collector.clock.has_plain_numbers() {
            let message = "The durations are plain numbers. What is their unit?";
            return Err(ReadError::asking(Setting::Unit, message));
        }
        if self.collector.has_plain_lengths && origin.is_some() {
            understood.doubts.push(Doubt::GuessedLengthUnit);
        }
        Ok(())
    }
}

/// Says how the columns were taken, and which of the user's corrections nothing called for.
fn describe(layout: &Layout, clock: &Clock, options: &Options, understood: &mut Understood) {
    understood.format.clone_from(&layout.name);
    understood.columns = layout.describe_columns();
    understood.meaning = layout.describe_meaning();
    understood.unused.extend(clock.unused());
    if options.outages.is_some() && !layout.depends_on_polarity() {
        understood.unused.push(Setting::Periods);
    }
}

/// Reads all the rows of at least one source into records, and says in `understood` how.
///
/// The rows are read a second time if the whole file settles on another order of dates or decimal
/// mark than was first assumed. It fails if half the rows are broken, if there are too many, or if
/// the user must say how the times are written.
pub(super) fn collect(
    sources: &[Source],
    options: &Options,
    understood: &mut Understood,
) -> Result<Records, ReadError> {
    let layout = &sources[0].layout;
    let pass = Pass::settled(sources, options)?;
    pass.tally.tell(understood);

    let (mut records, earliest, span) = pass.records(layout.format, options, understood)?;
    let origin = pass.collector.clock.seconds_since_1970(earliest);
    let origin = origin.filter(|_| layout.unit.is_none_or(|unit| !unit.is_from_start()));
    pass.check_plain_lengths(origin, understood)?;
    let Collector {
        clock, mut names, ..
    } = pass.collector;
    names.settle_places(&mut records, understood);
    if !options.exact_names {
        understood.names = names.merge_spellings(&mut records);
    }
    describe(layout, &clock, options, understood);
    let (names, models) = names
        .nodes
        .into_iter()
        .map(|named| (named.name, named.model))
        .unzip();
    Ok(Records {
        names,
        records,
        span,
        models,
        origin,
    })
}
