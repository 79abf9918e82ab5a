//! What was read from a log, laid out so that a misreading is seen at a glance.

use crate::link::Link;
use crate::report::Action;
use crate::trace::timeline::Timeline;

/// A table's first rows, under columns whose roles can be changed.
#[derive(Clone, Debug, PartialEq)]
pub struct Excerpt {
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<String>>,
    /// For a workbook with several sheets.
    pub sheets: Option<Menu>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    pub name: String,
    /// The roles that it could have. The first is to have none.
    pub roles: Menu,
}

/// A choice among links.
#[derive(Clone, Debug, PartialEq)]
pub struct Menu {
    /// Each with its label.
    pub options: Vec<(String, Link)>,
    /// Which of them holds now.
    pub chosen: usize,
}

/// When each node was online, with the incidents in which many left together.
#[derive(Clone, Debug, PartialEq)]
pub struct Chronology {
    pub timeline: Timeline,
    /// The totals in words, which also stand for the picture.
    pub caption: String,
    pub marks: Vec<Mark>,
    pub about_incidents: String,
    pub incidents: Vec<Listed>,
}

/// An incident on the timeline.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub stretch: usize,
    /// Of the nodes that were online.
    pub share: f64,
    pub is_excluded: bool,
}

/// An incident in words.
#[derive(Clone, Debug, PartialEq)]
pub struct Listed {
    pub moment: String,
    pub size: String,
    pub length: String,
    pub is_excluded: bool,
    pub toggle: Action,
}
