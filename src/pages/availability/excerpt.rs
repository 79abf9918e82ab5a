//! A file's first rows, with the link for each change of a column's role.

use super::file::{key_of, without_corrections};
use super::keys::{Inputs, KEY};
use crate::link::{Link, LinkTo};
use crate::numeric::order::Order;
use crate::report::picture::log::{Column, Excerpt, Menu};
use crate::trace::log::{Format, Preview, Role, Setting};

const ROLE_LABELS: [&str; Role::ALL.len()] = ["Node", "Start", "End", "Time", "State", "Duration"];
/// The roles that several columns can share, as a date does with a time of day.
const JOINED_LABELS: [(Role, &str); 4] = [
    (Role::Node, "Part of the node"),
    (Role::Start, "Part of the start"),
    (Role::End, "Part of the end"),
    (Role::Time, "Part of the time"),
];

fn with_columns(link: &Link, role: Role, columns: impl Iterator<Item = usize>) -> Link {
    let numbers: Vec<String> = columns.map(|column| (column + 1).to_string()).collect();
    let text = if numbers.is_empty() {
        "none".into()
    } else {
        numbers.join("+")
    };
    link.with_typed(key_of(Setting::Column(role)), text)
}

fn column(link: &LinkTo<Inputs>, preview: &Preview, column: usize) -> Column {
    let columns = |role: Role| preview.columns[role as usize].iter().copied();
    let others = |role: Role| columns(role).filter(move |&other| other != column);
    let held = || {
        Role::ALL
            .into_iter()
            .filter(|&role| columns(role).any(|own| own == column))
    };
    let ignored = held().fold(link.any().clone(), |link, role| {
        with_columns(&link, role, others(role))
    });
    let mut roles = vec![(
        if preview.is_wide { "A node" } else { "Ignored" },
        ignored.clone(),
    )];
    for (role, label) in Role::ALL.into_iter().zip(ROLE_LABELS) {
        let mut target = ignored.clone();
        // A role that this column gives up is left for the reader to fill.
        for lost in held().filter(|&lost| others(lost).next().is_none()) {
            target = target.with_typed(key_of(Setting::Column(lost)), "");
        }
        if link.is(KEY.format, Some(Format::Presence)) && role == Role::State {
            target = target.with_typed(KEY.format.any(), KEY.format.any().default);
        }
        roles.push((label, with_columns(&target, role, [column].into_iter())));
    }
    let mut role = held().next().map_or(0, |role| 1 + role as usize);
    for (joined, label) in JOINED_LABELS {
        if others(joined).next().is_none() {
            continue;
        }
        if held().next() == Some(joined) {
            role = roles.len();
        }
        let mut both: Vec<usize> = others(joined).chain([column]).collect();
        both.order_by(Ord::cmp);
        // A date may serve both the start and the end.
        let base = if joined == Role::Node {
            &ignored
        } else {
            link.any()
        };
        roles.push((label, with_columns(base, joined, both.into_iter())));
    }
    let name = match preview.header[column].as_str() {
        "" => format!("Column {}", column + 1),
        name => name.into(),
    };
    let options = roles.into_iter().map(|(label, link)| (label.into(), link));
    let roles = Menu {
        options: options.collect(),
        chosen: role,
    };
    Column { name, roles }
}

/// The menu of a workbook's sheets, if it has several.
fn sheets(link: &LinkTo<Inputs>, preview: &Preview) -> Option<Menu> {
    // Columns are chosen by number, which means nothing in another sheet.
    let cleared = without_corrections(link);
    let mut options = vec![("Detect".into(), cleared.any().clone())];
    let mut chosen = 0;
    let wanted = link.text(KEY.sheet);
    for name in &preview.sheets {
        if name.trim() == wanted {
            chosen = options.len();
        }
        options.push((
            name.clone(),
            cleared.any().with_typed(KEY.sheet.any(), name),
        ));
    }
    if chosen == 0 && !wanted.is_empty() {
        chosen = options.len();
        options.push((wanted.into(), link.any().clone()));
    }
    (preview.sheets.len() > 1).then_some(Menu { options, chosen })
}

/// The first rows of a file, with a link for each role that each column could take.
pub fn of(link: &LinkTo<Inputs>, preview: &Preview) -> Excerpt {
    Excerpt {
        columns: (0..preview.header.len())
            .map(|index| column(link, preview, index))
            .collect(),
        rows: preview.rows.clone(),
        sheets: sheets(link, preview),
    }
}
