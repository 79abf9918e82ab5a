//! The account of what was left out, and the doubts that name it.

use super::cells::{Says, says};
use super::time::{is_on_the_calendar, is_time, is_time_of_day};
use crate::trace::log::error::Setting;
use crate::trace::log::understood::{Doubt, LeftOut, Named, Part, Understood};
use crate::units::print;

/// How many names a clause gives before it counts the rest.
const MOST_NAMES: usize = 3;
/// How many things of one kind the account lists one by one.
const MOST_LISTED: usize = 30;
/// How much of a sheet, an array or a line is searched for times and states.
const SEARCHED_BYTES: usize = 100_000;

/// A file, a sheet, an array or a column that is not read.
#[derive(Clone)]
pub(super) struct Omission {
    /// As a message gives it, in quotes.
    pub name: String,
    pub reason: String,
    /// Whether the totals might have been different with it.
    pub is_doubted: bool,
}

/// An option, with the label and the text of each likely value.
pub(super) type Remedy = (Setting, Vec<(String, String)>);

/// Whether a cell is a date, a time of day or a state in words.
pub(super) fn is_time_or_state(cell: &str) -> bool {
    let is_state = || matches!(says(cell), Some(Says::State(_))) && !is_time(cell);
    cell.len() < 100 && (is_on_the_calendar(cell) || is_time_of_day(cell) || is_state())
}

/// The times and states near the start of a text of any syntax.
pub(super) fn times_and_states(text: &str) -> impl Iterator<Item = &str> {
    let start = &text[..text.floor_char_boundary(SEARCHED_BYTES)];
    let pieces = start.split(['"', ',', ';', '|', '\t', '\n', '[', ']', '{', '}']);
    let cells = pieces.map(|piece| piece.trim_matches([' ', ':']));
    cells.filter(|cell| is_time_or_state(cell))
}

/// Such as `the sheets “a”, “b”, “c” and 4 more`.
pub(super) fn naming(noun: &str, mut names: Vec<String>) -> String {
    let count = names.len();
    if count > MOST_NAMES {
        names.truncate(MOST_NAMES);
        names.push(format!(
            "{} more",
            print::count((count - MOST_NAMES) as f64)
        ));
    }
    let plural = if count == 1 { "" } else { "s" };
    format!("the {noun}{plural} {}", print::list(names))
}

/// A doubt whose message starts with its clause, and goes on with `rest`.
pub(super) fn doubt(clause: String, rest: &str, remedy: Option<Remedy>) -> Doubt {
    let mut letters = clause.chars();
    let capital = letters.next().unwrap_or_default().to_ascii_uppercase();
    let message = format!("{capital}{}. {rest}", letters.as_str());
    let (setting, answers) = remedy.unzip();
    Doubt::Named(Named {
        clause,
        message,
        setting,
        answers: answers.unwrap_or_default(),
    })
}

/// The clause that says of so many things that they were left out.
pub(super) fn were_left_out(name: &str, count: usize) -> String {
    let verb = if count == 1 { "was" } else { "were" };
    format!("{name} {verb} left out")
}

/// Lists things of one kind as left out, with one doubt that names those that may matter.
pub(super) fn leave_out(
    understood: &mut Understood,
    part: Part,
    omissions: &[Omission],
    remedy: Option<Remedy>,
) {
    let names = |some: &[&Omission]| {
        let names = some.iter().map(|omission| omission.name.clone());
        naming(part.word(), names.collect())
    };
    let all: Vec<&Omission> = omissions.iter().collect();
    let (listed, rest) = all.split_at(all.len().min(MOST_LISTED));
    understood
        .left_out
        .extend(listed.iter().map(|&omission| LeftOut {
            part,
            name: names(&[omission]),
            reason: omission.reason.clone(),
        }));
    understood
        .left_out
        .extend((!rest.is_empty()).then(|| LeftOut {
            part,
            name: names(rest),
            reason: "They are too many to list.".into(),
        }));
    let doubted: Vec<&Omission> = omissions.iter().filter(|one| one.is_doubted).collect();
    let reason = match doubted[..] {
        [] => return,
        [only] => only.reason.clone(),
        [first, ..] => format!("{}: {}", first.name, first.reason),
    };
    let clause = were_left_out(&names(&doubted), doubted.len());
    understood.doubts.push(doubt(clause, &reason, remedy));
}
