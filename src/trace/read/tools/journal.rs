//! `journalctl --list-boots`: one machine's boots, each from its first entry to its last.

use super::json;
use super::rewritten::{Rewritten, first_lines};
use crate::trace::log::error::ReadError;
use serde::Deserialize;

const WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/// The words after a line's index and boot ID. Older versions join the two times with a dash.
fn after_the_id(line: &str) -> Option<Vec<&str>> {
    let mut words = line
        .split([' ', '\t', '—', '–'])
        .filter(|word| !word.is_empty());
    words.next()?.parse::<i64>().ok()?;
    let id = words.next()?;
    let is_id = id.len() == 32 && id.bytes().all(|byte| byte.is_ascii_hexdigit());
    let words: Vec<&str> = words.collect();
    (is_id && words.iter().any(|word| word.contains(':'))).then_some(words)
}

/// Each time is a weekday in the machine's language, a date, a time of day and a zone.
fn times(words: &[&str]) -> Vec<String> {
    let is_date = |word: &str| word.len() == 10 && word.matches('-').count() == 2;
    let dates = (0..words.len()).filter(|&at| is_date(words[at]));
    let time = |at: usize| {
        let parts = words[at..].iter().take(3).map(|&word| {
            // In the C locale the dash is plain, and joins the zone to the next weekday.
            let joined = word
                .rsplit_once('-')
                .filter(|(_, day)| WEEKDAYS.contains(day));
            joined.map_or(word, |(zone, _)| zone)
        });
        parts.collect::<Vec<_>>().join(" ")
    };
    dates.map(time).collect()
}

/// Writes each boot as a session. None if none of the first lines is a boot.
pub(super) fn rewrite(text: &str) -> Option<Rewritten> {
    first_lines(text).take(8).find_map(after_the_id)?;
    let mut log = Rewritten::sessions("journalctl boots");
    for (number, line) in text.lines().enumerate() {
        match after_the_id(line).map(|words| times(&words)).as_deref() {
            Some([first, last]) => log.add(number, &[first, last]),
            None if !line
                .trim_start()
                .starts_with(|c: char| c == '-' || c.is_ascii_digit()) => {}
            _ => log.add(number, &[line]),
        }
    }
    Some(log)
}

/// A boot as `-o json` gives it, in microseconds since 1970.
#[derive(Deserialize)]
struct Boot {
    first_entry: u64,
    last_entry: u64,
}

/// The same for `-o json` and `-o json-pretty`.
pub(super) fn rewrite_json(text: &str) -> Option<Result<Rewritten, ReadError>> {
    json::opens_with_keys(text, &["boot_id", "first_entry", "last_entry"]).then(|| {
        let mut log = Rewritten::sessions("journalctl boots");
        json::each(text, "journalctl’s list of boots", |boot: Boot| {
            log.add(
                0,
                &[&boot.first_entry.to_string(), &boot.last_entry.to_string()],
            );
            log.check_size()
        })?;
        Ok(log)
    })
}
