//! Finds the column that names a table's nodes, and tells it from one that numbers the rows.

use super::content::Content;
use super::general::Survey;
use super::headings::{NODES, QUALIFIERS, STATES, VAGUE_NODES, mentions, rank, words};
use super::{Columns, Layout};
use crate::trace::log::error::{ReadError, Setting};
use crate::trace::log::options::Role;
use crate::trace::log::understood::Doubt;
use crate::trace::read::account;
use std::collections::HashSet;

/// Among fewer rows than this, it may be chance that a column never repeats.
const LEAST_ROWS: usize = 5;
const MOST_ROWS: usize = 200_000;
const REMARKS: &str = "reason cause msg message note notes comment description detail details \
     severity error code type user title summary subject headline impact priority";
/// Names of a column that makes a table a list of incidents.
const TITLES: &str = "title summary subject headline";

/// Whether no two rows of the whole table have the same cell in a column.
fn numbers_the_rows(text: &str, survey: &Survey, column: usize) -> bool {
    let head = survey.head;
    let mut seen: HashSet<String> = HashSet::new();
    let mut is_unique = true;
    let visited = head.syntax.for_each_row(text, &mut |line, cells| {
        if let Some(&cell) = cells.ok().and_then(|cells| cells.get(column))
            && Some(line) > head.header_line
            && cell != head.name(column)
        {
            is_unique = seen.insert(cell.into());
        }
        is_unique && seen.len() < MOST_ROWS
    });
    visited.is_ok() && is_unique && seen.len() >= LEAST_ROWS
}

/// The unused columns that could hold names, likeliest first.
fn candidates(survey: &Survey, columns: &Columns) -> Vec<usize> {
    let head = survey.head;
    let likelihood = |column: usize| {
        let name = head.name(column);
        let ends_as_a_name = words(name)
            .last()
            .is_some_and(|word| rank(word, VAGUE_NODES).is_some());
        let is_whole = head.is_mostly(column, |cell| cell.parse::<u64>().is_ok());
        match survey.contents[column] {
            _ if columns.uses(column) || survey.timings[column].is_some() => None,
            _ if rank(name, STATES).is_some() || mentions(name, REMARKS) => None,
            Content::Empty | Content::States | Content::TimesOfDay => None,
            _ if mentions(name, NODES) && (ends_as_a_name || !is_whole) => Some(0),
            _ if rank(name, VAGUE_NODES) == Some(0) => Some(1),
            _ if ends_as_a_name => Some(2),
            Content::Text => Some(3),
            Content::Numbers | Content::Flags if is_whole && name.is_empty() => Some(4),
            _ => None,
        }
    };
    let mut ranked: Vec<(u8, usize)> = survey
        .all()
        .filter_map(|column| Some((likelihood(column)?, column)))
        .collect();
    ranked.sort_unstable();
    ranked.into_iter().map(|(_, column)| column).collect()
}

/// The doubt for a list of incidents that was taken to be of one node, though a column might name
/// several.
fn one_node_doubt(survey: &Survey, column: usize) -> Doubt {
    let title = survey.head.title(column);
    let answers = vec![
        ("The log is of one node".into(), "none".into()),
        (format!("{title} names the node"), (column + 1).to_string()),
    ];
    account::doubt(
        format!("the incidents were taken to be of one node, and not of each {title}"),
        "No column has a usual name for a node.",
        Some((Setting::Column(Role::Node), answers)),
    )
}

/// Gives the layout its column of nodes, with a doubt if that is a guess. The role stays empty for
/// a log of one machine, and the user is asked if a table of periods has only columns that may
/// number its rows.
pub(super) fn find(text: &str, survey: &Survey, layout: &mut Layout) {
    let is_unused = |column: usize| !layout.columns.uses(column);
    let is_free = |column: usize| is_unused(column) && survey.contents[column] != Content::Empty;
    let named = survey.named(NODES, is_free);
    let mut candidates = candidates(survey, &layout.columns);
    candidates.truncate(8);
    // A file for each date names each node once.
    let may_repeat = layout.date.is_none() || layout.columns.has(Role::Time);
    let is_row_id = |&column: &usize| may_repeat && numbers_the_rows(text, survey, column);
    let (row_ids, names): (Vec<usize>, Vec<usize>) = match named {
        Some(_) => Default::default(),
        None => candidates.into_iter().partition(is_row_id),
    };
    // A node column with nothing in it is a fault to report, and no sign of one machine.
    let named = named.or(survey.named(NODES, is_unused).filter(|_| names.is_empty()));
    let is_titled = survey.named(TITLES, is_free).is_some() && layout.columns.has(Role::Start);
    let is_named = |&column: &usize| {
        let name = survey.head.name(column);
        mentions(name, NODES) || mentions(name, VAGUE_NODES) || mentions(name, "component system")
    };
    if named.is_none() && is_titled && !names.iter().any(is_named) {
        layout
            .doubts
            .extend(names.first().map(|&column| one_node_doubt(survey, column)));
    } else if let Some(column) = named.or(names.first().copied()) {
        layout.columns[Role::Node] = vec![column];
        let is_sure = named.is_some()
            || (names.len() == 1
                && (rank(survey.head.name(column), VAGUE_NODES).is_some()
                    || survey.head.width() <= 3));
        if !is_sure {
            layout.doubts.push(Doubt::GuessedNode {
                column: survey.head.title(column),
            });
        }
    } else if let Some(&column) = row_ids.first().filter(|_| layout.columns.has(Role::Start)) {
        let message = format!(
            "Which column holds the node? No two rows have the same {}, so it may only number them. \
             Write none for a log of one node. {}",
            survey.head.title(column),
            survey.head.listing()
        );
        layout.question = Some(ReadError::asking(Setting::Column(Role::Node), message));
    }
}

/// The unused columns that name what holds a node, such as its cluster or its rack.
pub(super) fn qualifiers(survey: &Survey, columns: &Columns) -> Vec<usize> {
    let is_qualifier = |&column: &usize| {
        !columns.uses(column) && rank(survey.head.name(column), QUALIFIERS).is_some()
    };
    survey.all().filter(is_qualifier).collect()
}
