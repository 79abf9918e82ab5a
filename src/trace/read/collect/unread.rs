//! Tells, of a row that is not read, whether it may have changed the totals.

use crate::trace::log::error::RowError;
use crate::trace::log::options::{Format, Role};
use crate::trace::read::account::{is_time_or_state, times_and_states};
use crate::trace::read::cells::{is_open_end, split_probes};
use crate::trace::read::layout::{Layout, is_header};
use crate::trace::read::time::{is_on_the_calendar, is_time, is_time_of_day, read_length};

/// Why a row is not read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Unread {
    Heading,
    Comment,
    /// A known tool's row about something else.
    Irrelevant,
    /// A broken row with nothing in it to lose, such as a footer.
    Stray,
    /// A known tool's row about a whole system.
    Nameless,
    AboveHeader,
    CommentedOut,
    Broken,
    SecondHeader,
}

impl Unread {
    /// Whether such rows may have changed the totals, however few they are.
    pub fn is_doubted(self) -> bool {
        self >= Unread::AboveHeader
    }

    /// The reason to give for such rows.
    pub fn reason(self) -> &'static str {
        match self {
            Unread::Heading => "Headers and titles are no data.",
            Unread::Comment => "Comments are no data.",
            Unread::Irrelevant => "Such rows say nothing of availability.",
            Unread::Stray => "Totals, and rows with no time or state, are no data.",
            Unread::Nameless => "Such rows name no node.",
            Unread::AboveHeader => "Such rows hold times or states, but stand above the header.",
            Unread::CommentedOut => "Such rows hold times or states, but are commented out.",
            Unread::Broken => "Such rows cannot be read.",
            Unread::SecondHeader => {
                "That is the header of another table, whose rows were taken for the first one’s. \
                 Give each table a file of its own."
            }
        }
    }

    /// Judges the header, or a row above it. A title may have a date, but a table has more.
    pub fn above_the_data(cells: &[&str], layout: &Layout) -> Unread {
        let filled = cells.iter().filter(|cell| !cell.is_empty());
        let data = filled.clone().filter(|cell| is_time_or_state(cell));
        let is_a_table = data.count() > 1 && filled.count() > 2 && !is_header(cells);
        match is_a_table || fits(cells, layout) {
            true => Unread::AboveHeader,
            false => Unread::Heading,
        }
    }

    /// Judges a comment by whether it would be a row without its mark.
    pub fn comment(cells: &[&str], layout: &Layout) -> Unread {
        let first = cells[0].trim_start_matches(['#', '/', ' ']);
        let first = Some(first).filter(|cell| !cell.is_empty());
        let bare: Vec<&str> = first
            .into_iter()
            .chain(cells[1..].iter().copied())
            .collect();
        match fits(&bare, layout) {
            true => Unread::CommentedOut,
            false => Unread::Comment,
        }
    }

    /// Judges a row that could not be read.
    pub fn broken(cells: &[&str], error: &RowError, layout: &Layout) -> Unread {
        let has_data = || match cells {
            [] => true,
            [line] => is_time(line) || times_and_states(line).nth(1).is_some() || !is_table(layout),
            _ => cells
                .iter()
                .any(|cell| is_time(cell) || is_time_or_state(cell)),
        };
        match error {
            RowError::Totals => Unread::Stray,
            RowError::NoNode if !layout.is_general => Unread::Nameless,
            RowError::GarbledName { .. } => Unread::Broken,
            RowError::Comment => Unread::comment(cells, layout),
            _ if !cells.iter().any(|cell| is_on_the_calendar(cell)) && is_header(cells) => {
                Unread::SecondHeader
            }
            _ if has_data() => Unread::Broken,
            _ => Unread::Stray,
        }
    }
}

fn is_table(layout: &Layout) -> bool {
    !matches!(layout.format, Format::Avt | Format::Probes)
}

/// Whether some cells have times and states where a layout has them.
fn fits(cells: &[&str], layout: &Layout) -> bool {
    let is_moment = |cell: &str| is_time(cell) || is_time_of_day(cell);
    let suits = |role: Role, cell: &str| match role {
        Role::Node => true,
        Role::Start | Role::Time => is_moment(cell),
        Role::End => is_moment(cell) || is_open_end(cell),
        Role::Duration => is_time(cell) || read_length(cell).is_some() || is_open_end(cell),
        Role::State => layout.says(cell).is_some(),
    };
    let is_filled = |role: Role| {
        let mut columns = layout.columns[role].iter();
        columns.all(|&column| cells.get(column).is_some_and(|cell| suits(role, cell)))
    };
    let has_times = [Role::Start, Role::Time]
        .iter()
        .any(|&role| !layout.columns[role].is_empty());
    // A title with a date, padded with empty cells, would pass for a period with no end.
    let is_a_row =
        cells.iter().filter(|cell| !cell.is_empty()).count() >= layout.head.width().min(3);
    match layout.format {
        Format::Avt => cells.len() > 3 && cells[1..].iter().all(|cell| is_time(cell)),
        Format::Probes => {
            split_probes(&cells.join(" ")).is_some_and(|(_, probes)| probes.len() > 3)
        }
        _ => has_times && is_a_row && Role::ALL.into_iter().all(is_filled),
    }
}
