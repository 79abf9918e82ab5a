//! `last reboot`: one machine's boots, newest first. Only `-F` and `--time-format iso` print years.
//! Linux gives each boot its end. macOS and the BSDs list shutdowns on lines of their own.

use super::rewritten::{Rewritten, first_lines, too_large};
use crate::trace::log::error::ReadError;
use crate::trace::log::tool_doubts::ToolDoubt;
use crate::trace::read::time::{read_length, rough_time};
use jiff::Timestamp;
use jiff::civil::Date;

const WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
/// Far more than one machine has, and few enough to try each calendar on.
const MOST_BOOTS: usize = 50_000;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    LinuxBoot,
    BsdBoot,
    BsdShutdown,
}

struct Event<'a> {
    line: usize,
    kind: Kind,
    /// The words of its start.
    start: Vec<&'a str>,
    /// In seconds. None if it is still running, or crashed.
    length: Option<f64>,
    /// With a year, where one is printed.
    end: Option<String>,
}

fn event(line: usize, text: &str) -> Option<Event<'_>> {
    let words: Vec<&str> = text.split_whitespace().take(30).collect();
    let is_first =
        |word: &&str| WEEKDAYS.contains(word) || (word.contains('T') && word.contains(':'));
    let (name, from_start) = words.split_at(words.iter().position(is_first).unwrap_or(words.len()));
    let kind = match name {
        ["reboot" | "s-reboot" | "soft-reboot", "system", "boot", ..] => Kind::LinuxBoot,
        _ if from_start.len() < 4 => return None,
        ["reboot" | "boot", "~" | "time"] => Kind::BsdBoot,
        ["shutdown", "~" | "time"] => Kind::BsdShutdown,
        _ => return None,
    };
    let is_past = |word: &&str| ["-", "still", "gone"].contains(word);
    let past = from_start.iter().position(is_past);
    let (start, rest) = from_start.split_at(past.unwrap_or(from_start.len()));
    let length = rest
        .last()
        .filter(|_| !rest.contains(&"crash"))
        .and_then(|word| word.strip_prefix('(')?.strip_suffix(')'));
    let end = rest
        .get(1..rest.len().saturating_sub(1))
        .map(|words| words.join(" "));
    Some(Event {
        line,
        kind,
        start: start.to_vec(),
        length: length
            .and_then(read_length)
            .map(|hours| (hours * 3600.0).round()),
        end: end.filter(|end| rough_time(end).is_some()),
    })
}

fn spelled(seconds: f64) -> Option<String> {
    let time = Timestamp::from_second(seconds as i64).ok()?;
    Some(time.strftime("%Y-%m-%d %H:%M:%S").to_string())
}

/// The first time from `after` on that has a start's weekday, month and day.
fn next_such_time(start: &[&str], after: f64) -> Option<String> {
    let [weekday, month, day, time] = start else {
        return None;
    };
    let first_year: i16 = spelled(after)?.get(..4)?.parse().ok()?;
    (first_year..first_year.saturating_add(12).min(9999)).find_map(|year| {
        let seconds = rough_time(&format!("{day} {month} {year} {time}"))?;
        let spelled = spelled(seconds)?;
        let date: Date = spelled.get(..10)?.parse().ok()?;
        let is_that_weekday = WEEKDAYS[date.weekday().to_monday_zero_offset() as usize] == *weekday;
        // The day's allowance is for starts that lack their seconds, and for clocks that were set
        // back.
        (is_that_weekday && seconds >= after - 86_400.0).then_some(spelled)
    })
}

/// The time of each event, given oldest first, with the years that follow from `earliest`.
fn dated(events: &[Event], mut earliest: Option<f64>) -> Vec<String> {
    let date = |event: &Event| {
        let found = earliest.and_then(|after| next_such_time(&event.start, after));
        let time = found.unwrap_or_else(|| event.start.join(" "));
        earliest = rough_time(&time).or(earliest);
        time
    };
    events.iter().map(date).collect()
}

/// A start from which the weekdays fit in the shortest time. The calendar repeats in 28 years.
fn fitting_start(events: &[Event]) -> Option<f64> {
    // Only the first of each month can tell one calendar from another.
    let months = events.chunk_by(|a, b| a.start.get(1) == b.start.get(1));
    let firsts: Vec<&Event> = months.map(|month| &month[0]).take(200).collect();
    let fit = |year: i32| {
        let start = rough_time(&format!("{year}-01-02 00:00"))?;
        let next = |after: f64, event: &&Event| rough_time(&next_such_time(&event.start, after)?);
        let first = next(start, firsts.first()?)?;
        let last = firsts.iter().try_fold(start, next)?;
        Some(((last - first) as i64, start))
    };
    let best = (1999..2027)
        .rev()
        .filter_map(fit)
        .min_by_key(|&(span, _)| span);
    best.map(|(_, start)| start)
}

fn table(text: &str) -> Result<Rewritten, ReadError> {
    let mut log = Rewritten::sessions("last reboot");
    let mut events = Vec::new();
    let mut earliest = None;
    for (line, text) in text.lines().enumerate() {
        if let Some(event) = event(line, text) {
            events.push(event);
        } else if let Some((_, time)) = text.split_once(" begins ") {
            earliest = earliest.or(rough_time(time.trim()));
        } else {
            log.pass_over(
                "Logins and other lines that are no boots",
                usize::from(!text.trim().is_empty()),
            );
        }
        if events.len() > MOST_BOOTS {
            return Err(too_large());
        }
    }
    events.reverse();
    let lacks_year = |event: &&Event| event.start.len() == 4;
    if let Some(event) = events
        .iter()
        .find(lacks_year)
        .filter(|_| earliest.is_none())
    {
        if event.kind == Kind::LinuxBoot {
            return Err(ReadError::new(
                "These boots have no years, and the line “wtmp begins” is missing. \
                 Export them with last -F reboot.",
            ));
        }
        earliest = fitting_start(&events);
        log.layout.notes.remarks.push(
            "The log has no years. Those shown fit its weekdays, and may not be the true ones.",
        );
    }
    let times = dated(&events, earliest);
    let is_boot = |at: &usize| events[*at].kind != Kind::BsdShutdown;
    let boots: Vec<usize> = (0..events.len()).filter(is_boot).collect();
    let mut crashes = 0;
    for (index, &at) in boots.iter().enumerate().rev() {
        let boot = &events[at];
        let by_length = || spelled(rough_time(&times[at])? + boot.length?);
        let by_shutdown = || times.get(at + 1).filter(|_| !is_boot(&(at + 1))).cloned();
        let end = boot.end.clone().or_else(by_length).or_else(by_shutdown);
        // After a crash, a boot is listed as lasting to the next shutdown, or as still running.
        let next = boots.get(index + 1).map(|&next| times[next].clone());
        let is_cut_short = |next: &String| {
            end.as_ref()
                .is_none_or(|end| rough_time(end) > rough_time(next))
        };
        let cut = next.filter(is_cut_short);
        crashes += usize::from(cut.is_some());
        log.add(boot.line, &[&times[at], &cut.or(end).unwrap_or_default()]);
    }
    if crashes > 0 {
        log.doubt(ToolDoubt::Crashes {
            crashes,
            outages: boots.len() - 1,
        });
    }
    Ok(log)
}

/// Writes each boot as a session, and works out missing years from the line `wtmp begins`. None if
/// none of the first lines is a boot, and an error if the years cannot be found.
pub(super) fn rewrite(text: &str) -> Option<Result<Rewritten, ReadError>> {
    first_lines(text).find_map(|line| event(0, line))?;
    Some(table(text))
}
