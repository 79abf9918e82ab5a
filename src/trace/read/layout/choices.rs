//! Applies the user's corrections to a layout, and asks for what is still missing.

use super::content::Content;
use super::head::Head;
use super::headings::words;
use super::polarity::{Evidence, Polarity};
use super::{Columns, Layout};
use crate::trace::log::error::{ReadError, Setting};
use crate::trace::log::options::{Format, Options, Role};
use crate::units::print::quoted;

fn column_called(head: &Head, wanted: &str) -> Option<usize> {
    let is_exact = |name: &String| name == wanted;
    let is_alike =
        |name: &String| !words(wanted).is_empty() && words(name).concat() == words(wanted).concat();
    let by_number = || {
        wanted
            .trim()
            .parse::<usize>()
            .ok()?
            .checked_sub(1)
            .filter(|&column| column < head.width())
    };
    let by_name = head.header.iter().position(is_exact);
    by_name
        .or(head.header.iter().position(is_alike))
        .or_else(by_number)
}

/// The columns that the user gave to a role. None if the user left it to the reader.
fn chosen(head: &Head, options: &Options, role: Role) -> Result<Option<Vec<usize>>, ReadError> {
    let wanted = &options.columns[role as usize];
    let several = || {
        wanted
            .split(['+', ','])
            .map(|part| column_called(head, part))
            .collect()
    };
    match column_called(head, wanted)
        .map(|column| vec![column])
        .or_else(several)
    {
        _ if wanted.is_empty() => Ok(None),
        Some(columns) => Ok(Some(columns)),
        None if wanted == "none" => Ok(Some(Vec::new())),
        None => Err(ReadError::asking(
            Setting::Column(role),
            format!("There is no column {}. {}", quoted(wanted), head.listing()),
        )),
    }
}

/// Whether the user said which columns have a role, or that none has.
pub(super) fn is_chosen(options: &Options, role: Role) -> bool {
    !options.columns[role as usize].is_empty()
}

/// Gives each role the columns that the user chose. A chosen column loses any role that it was
/// found to have, and displaces the rival roles. It fails if the table has no such column.
pub(super) fn apply_columns(
    head: &Head,
    options: &Options,
    columns: &mut Columns,
) -> Result<(), ReadError> {
    for role in Role::ALL {
        let Some(mut wanted) = chosen(head, options, role)? else {
            continue;
        };
        let is_moment = matches!(role, Role::Start | Role::End | Role::Time);
        if is_moment
            && wanted.len() == 2
            && Content::of(head, wanted[0]) == Content::TimesOfDay
            && Content::of(head, wanted[1]) == Content::Dates
        {
            wanted.reverse();
        }
        let rivals: &[Role] = match role {
            _ if wanted.is_empty() => &[],
            Role::Time => &[Role::Start, Role::End, Role::Duration],
            Role::End => &[Role::Duration],
            Role::Duration => &[Role::End],
            _ => &[],
        };
        for other in Role::ALL
            .into_iter()
            .filter(|&other| !is_chosen(options, other))
        {
            columns[other].retain(|column| !wanted.contains(column) && !rivals.contains(&other));
        }
        columns[role] = wanted;
    }
    Ok(())
}

/// The format that some columns make for.
pub(super) fn format_of(columns: &Columns, options: &Options) -> Format {
    let has_periods = [Role::Start, Role::End, Role::Duration]
        .into_iter()
        .any(|role| columns.has(role));
    if has_periods && !(is_chosen(options, Role::Time) && columns.has(Role::Time)) {
        Format::Intervals
    } else if columns.has(Role::State) {
        Format::Events
    } else {
        Format::Presence
    }
}

fn missing_role(layout: &Layout) -> Option<Role> {
    let lacks = |role: &Role| match role {
        Role::Time => !layout.columns.has(Role::Time) && layout.date.is_none(),
        Role::End => !layout.columns.has(Role::End) && !layout.columns.has(Role::Duration),
        _ => !layout.columns.has(*role),
    };
    let needed: &[Role] = match layout.format {
        Format::Avt | Format::Probes => &[],
        Format::Intervals => &[Role::Start, Role::End],
        Format::Wide | Format::Presence => &[Role::Time],
        Format::Events | Format::Changes | Format::Samples => &[Role::Time, Role::State],
        Format::Drives => &[Role::Node, Role::Time, Role::State],
    };
    needed.iter().copied().find(lacks)
}

/// The error that asks which column has a role, and lists the columns to choose from.
pub(super) fn ask_for(role: Role, head: &Head) -> ReadError {
    let message = format!(
        "Which column holds the {}? A table needs a start with an end or a duration, or a time \
         with a state. {}",
        role.name(),
        head.listing()
    );
    ReadError::asking(Setting::Column(role), message)
}

/// Drops the roles that the format has no use for, and asks for the first that it lacks.
pub(super) fn complete(layout: &mut Layout, options: &Options) {
    let columns = &mut layout.columns;
    let (wanted, stand_in) = match layout.format {
        Format::Intervals => (Role::Start, Role::Time),
        _ => (Role::Time, Role::Start),
    };
    let spare = std::mem::take(&mut columns[stand_in]);
    if !columns.has(wanted) {
        columns[wanted] = spare;
    }
    let unused: &[Role] = match layout.format {
        Format::Intervals => &[],
        Format::Wide => &[Role::End, Role::Duration, Role::Node, Role::State],
        Format::Presence => &[Role::End, Role::Duration, Role::State],
        _ => &[Role::End, Role::Duration],
    };
    unused.iter().for_each(|&role| columns[role].clear());
    if let Some(outages) = options.outages {
        layout.polarity = Polarity {
            outages,
            evidence: Evidence::Chosen,
        };
    }
    if let Some(role) = missing_role(layout).filter(|_| layout.question.is_none()) {
        layout.question = Some(ask_for(role, &layout.head));
    }
}
