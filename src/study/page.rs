//! What a page declares about itself.

use super::{Link, Param};

#[derive(Debug)]
pub struct Page {
    /// Its name in links.
    pub name: &'static str,
    /// The question it answers, for the navigation.
    pub question: &'static str,
    pub introduction: &'static str,
    pub params: &'static [Param],
    pub presets: &'static [Preset],
    /// "How this is computed".
    pub method: &'static [Passage],
}

impl PartialEq for Page {
    fn eq(&self, other: &Page) -> bool {
        self.name == other.name
    }
}

#[derive(Debug)]
pub enum Passage {
    Text(&'static str),
    Formula(&'static str),
    Source(&'static str),
}

/// A shortcut that fills in some fields. Links hold the values, never the name.
#[derive(Debug)]
pub struct Preset {
    pub group: &'static str,
    pub name: &'static str,
    /// `key=value` pairs joined by `&`.
    pub values: &'static str,
    /// Where the values come from, and which are assumptions.
    pub source: &'static str,
}

impl Preset {
    pub fn is_applied(&self, link: &Link) -> bool {
        link.with_all(self.values).to_string() == link.to_string()
    }
}
