//! Reads a tool's JSON an item at a time, since a tree of a whole file may not fit in memory.

use crate::trace::log::error::ReadError;
use serde::de::{Deserialize, Deserializer, Error, SeqAccess, Visitor};
use serde_json::value::RawValue;
use std::fmt;

/// Whether some keys all occur near the start of a text.
pub(super) fn opens_with_keys(text: &str, keys: &[&str]) -> bool {
    let opening = &text[..text.floor_char_boundary(1 << 18)];
    let has = |key: &&str| {
        let quoted = format!("\"{key}\"");
        let mut after = opening.split(&quoted).skip(1);
        after.any(|rest| rest.trim_start().starts_with(':'))
    };
    keys.iter().all(has)
}

/// The text of a list that may be missing or null.
pub(super) fn list(value: Option<&RawValue>) -> &str {
    value.map_or("[]", RawValue::get)
}

/// Passes on the error that a server gave in place of a log.
pub(super) fn refusal(server: &str, message: &str) -> ReadError {
    let printable = message.chars().filter(|c| !c.is_control());
    let message: String = printable.take(300).collect();
    ReadError::new(format!("{server} answered with an error: “{message}”."))
}

struct Items<'v, T>(&'v mut dyn FnMut(T) -> bool);

impl<'de, T: Deserialize<'de>> Visitor<'de> for Items<'_, T> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        while let Some(item) = items.next_element()? {
            if !(self.0)(item) {
                return Err(A::Error::custom("stopped"));
            }
        }
        Ok(())
    }
}

/// Visits the items of one or more arrays, or objects that follow one another, until `visit` fails.
/// `what` names the whole, for the message if it is broken.
pub(super) fn each<'a, T: Deserialize<'a>>(
    text: &'a str,
    what: &str,
    mut visit: impl FnMut(T) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let mut outcome = Ok(());
    let mut go_on = |item: T| {
        outcome = visit(item);
        outcome.is_ok()
    };
    let mut parser = serde_json::Deserializer::from_str(text);
    let parsed = loop {
        let more = match text.starts_with('[') {
            true => parser.deserialize_seq(Items(&mut go_on)).map(|()| true),
            false => T::deserialize(&mut parser).map(&mut go_on),
        };
        if !matches!(more, Ok(true)) || parser.end().is_ok() {
            break more;
        }
    };
    outcome?;
    let broken = |error| ReadError::new(format!("This is not the whole of {what}: {error}."));
    parsed.map(drop).map_err(broken)
}
