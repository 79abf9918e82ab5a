//! One document, opened as text.

use super::layout::{self, Layout};
use super::unpack::Document;
use super::{limits, rows, text, tools};
use crate::trace::log::error::ReadError;
use crate::trace::log::options::Options;
use std::borrow::Cow;

/// A document as text, with its layout.
pub(super) struct Source<'a> {
    pub name: &'a str,
    pub text: Cow<'a, str>,
    pub layout: Layout,
    pub encoding: String,
}

impl<'a> Source<'a> {
    /// Decodes a document and works out its layout.
    pub fn open(document: &'a Document, options: &Options) -> Result<Source<'a>, ReadError> {
        let (mut text, encoding) = text::decode(&document.bytes)?;
        match rows::is_json(&text) {
            true => limits::check_json(text.as_bytes())?,
            false => limits::check_text(&text)?,
        }
        let layout = match tools::rewrite(&text)? {
            Some(rewritten) => {
                text = rewritten.rows.into();
                layout::of_rewritten(&text, rewritten.layout, options)?
            }
            None => layout::detect(&text, &document.name, options, tools::recognise)?,
        };
        let words: Vec<&str> = [encoding].into_iter().chain(document.packing).collect();
        Ok(Source {
            name: &document.name,
            text,
            layout,
            encoding: words.join(", "),
        })
    }

    /// Whether the rows of two sources can be pooled.
    pub fn goes_with(&self, other: &Source) -> bool {
        let [own, other] = [self, other].map(|source| &source.layout);
        own.question.is_none() && own.format == other.format && own.unit == other.unit
    }

    /// The reason to give for a source that does not go with the leader.
    pub fn why_left_out(&self) -> ReadError {
        let unlike =
            || ReadError::new(format!("It holds {}, unlike the others.", self.layout.name));
        self.layout.question.clone().unwrap_or_else(unlike)
    }
}
