//! JSON records as rows: an array, an array inside an object, or one record a line.

use super::{HEAD, Lines, Visit, is_aside};
use crate::trace::log::error::{ReadError, RowError};
use crate::trace::read::account::times_and_states;
use crate::trace::read::limits::{RECORDS, ROW_BYTES, ROW_CELLS};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

type Object<'a> = BTreeMap<Cow<'a, str>, &'a RawValue>;

/// The JSON in a text, without the comments or the code fence around it.
pub fn json_body(text: &str) -> &str {
    let start = text
        .split_inclusive('\n')
        .take_while(|line| line.trim().is_empty() || is_aside(line.trim()))
        .map(str::len)
        .sum();
    let end = text.rfind([']', '}']).map_or(text.len(), |end| end + 1);
    text.get(start..end).unwrap_or(text).trim_start()
}

/// The text of each record: the items of an array, of the longest array in an object, or of the
/// lines.
fn json_records(text: &str) -> Result<Vec<&str>, ReadError> {
    fn items(array: &str) -> serde_json::Result<Vec<&str>> {
        Ok(serde_json::from_str::<Vec<&RawValue>>(array)?
            .into_iter()
            .map(RawValue::get)
            .collect())
    }
    let body = json_body(text);
    // A last record that is cut off, or one that is commented out, is a broken row.
    let is_record =
        |line: &&str| !is_aside(line) || line.trim_start_matches(['#', '/', ' ']).starts_with('{');
    let lines = || {
        text.lines()
            .map(|line| line.trim().trim_end_matches(','))
            .filter(|line| !line.is_empty())
            .filter(is_record)
    };
    let is_line_of_json = |line: &str| serde_json::from_str::<&RawValue>(line).is_ok();
    let whole = match serde_json::from_str::<Object>(body) {
        _ if body.starts_with('[') => items(body),
        Ok(object) => {
            let arrays = object
                .values()
                .map(|value| value.get())
                .filter(|value| value.starts_with('['));
            arrays
                .max_by_key(|array| array.len())
                .map_or(Ok(vec![body]), items)
        }
        Err(error) => Err(error),
    };
    whole.or_else(|error| {
        let mut data = lines().filter(|line| !is_aside(line));
        match data.next().is_some_and(is_line_of_json) && data.next().is_some() {
            true => Ok(lines().collect()),
            false => Err(ReadError::new(format!("The JSON is broken: {error}."))),
        }
    })
}

/// The names of what holds times or states in some JSON, and is in no row.
pub struct Leftovers {
    /// Those beside the array that is read.
    pub arrays: Vec<String>,
    /// Those that only later records have.
    pub keys: BTreeSet<String>,
}

/// Finds what the rows of a JSON text lack, given the keys that are its columns, in order.
pub fn json_leftovers(text: &str, columns: &[String]) -> Leftovers {
    let holds_data = |value: &RawValue| times_and_states(value.get()).next().is_some();
    let outer = serde_json::from_str::<Object>(json_body(text)).unwrap_or_default();
    let arrays = outer
        .iter()
        .filter(|(_, value)| value.get().starts_with('['));
    let read = arrays.max_by_key(|(_, array)| array.get().len());
    let is_unread = |name: &Cow<str>, value: &RawValue| {
        read.is_some_and(|(read, _)| read != name) && value.get().contains('[') && holds_data(value)
    };
    let unread = outer.iter().filter(|(name, value)| is_unread(name, value));
    let mut keys = BTreeSet::new();
    for record in json_records(text).unwrap_or_default().iter().skip(HEAD) {
        for (key, value) in serde_json::from_str::<Object>(record).unwrap_or_default() {
            let is_column = columns
                .binary_search_by(|column| column.as_str().cmp(&key))
                .is_ok();
            if !is_column && !keys.contains(&*key) && holds_data(value) {
                keys.insert(key.into_owned());
            }
        }
    }
    Leftovers {
        arrays: unread.map(|(name, _)| name.to_string()).collect(),
        keys,
    }
}

fn json_cell(value: &RawValue) -> Cow<'_, str> {
    match value.get() {
        "null" => "".into(),
        text if text.contains('\\') => {
            serde_json::from_str::<String>(text).map_or(text.into(), Cow::Owned)
        }
        text => text.trim_matches('"').into(),
    }
}

/// Visits each record as a row. For objects, the columns are the keys of the first [`HEAD`]
/// records, which are visited first as a header. It fails if no records can be made out.
pub(super) fn rows(text: &str, visit: Visit) -> Result<(), ReadError> {
    let records = json_records(text)?;
    RECORDS.check(records.len())?;
    ROW_BYTES.check(records.iter().map(|record| record.len()).max().unwrap_or(0))?;
    let objects = records
        .iter()
        .take(HEAD)
        .filter_map(|record| serde_json::from_str::<Object>(record).ok());
    let mut keys = BTreeSet::new();
    for object in objects {
        keys.extend(object.into_keys());
        ROW_CELLS.check(keys.len())?;
    }
    let keys: Vec<Cow<str>> = keys.into_iter().collect();
    if !keys.is_empty() && !visit(0, Ok(&keys.iter().map(AsRef::as_ref).collect::<Vec<_>>())) {
        return Ok(());
    }
    let mut lines = Lines::new(text);
    for record in records {
        let line = lines.of_part(record);
        let cells: serde_json::Result<Vec<Cow<str>>> = if keys.is_empty() {
            serde_json::from_str::<Vec<&RawValue>>(record)
                .map(|values| values.into_iter().map(json_cell).collect())
        } else {
            let cell = |object: &Object<'_>, key| {
                object
                    .get(key)
                    .map_or(String::new(), |value| json_cell(value).into_owned())
            };
            serde_json::from_str::<Object>(record)
                .map(|object| keys.iter().map(|key| cell(&object, key).into()).collect())
        };
        let go_on = match &cells {
            Ok(cells) => visit(
                line,
                Ok(&cells.iter().map(|cell| cell.trim()).collect::<Vec<_>>()),
            ),
            Err(_) => visit(line, Err(RowError::OddJson)),
        };
        if !go_on {
            break;
        }
    }
    Ok(())
}
