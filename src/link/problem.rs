//! What can be wrong with a link's values, and how that is shown.

use crate::units::QuantityError;
use std::error::Error;
use std::fmt::Display;

/// An error in words, with the field to show it beside.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct Problem {
    /// The name of the key at fault. None if the problem belongs to no one field.
    pub key: Option<&'static str>,
    /// In the terms of links.
    pub message: String,
    /// The same in the terms of the form.
    pub in_form: String,
}

impl Problem {
    /// A problem that belongs to no one field.
    pub fn general(error: impl Display) -> Problem {
        Problem::new(None, error.to_string())
    }

    /// A problem whose words suit links and the form alike.
    pub fn new(key: Option<&'static str>, message: String) -> Problem {
        Problem {
            key,
            in_form: message.clone(),
            message,
        }
    }
}

/// Why one key's text is not valid. Each message is a clause that follows the quoted text.
#[derive(Debug, thiserror::Error)]
pub enum ValueError {
    #[error("it has no value (if it came in a link, the link was cut off)")]
    Missing,
    #[error("it is longer than 2,000 characters")]
    TooLong { length: usize },
    #[error("there is no such choice")]
    NoSuchOption,
    #[error(transparent)]
    Quantity(#[from] QuantityError),
    /// From the reader of a [`Grammar`](super::Grammar).
    #[error(transparent)]
    Text(Box<dyn Error>),
    #[error("it cannot be above {other}. Allowed: {least} to {ceiling}")]
    OverCeiling {
        other: &'static str,
        least: &'static str,
        ceiling: f64,
    },
}
