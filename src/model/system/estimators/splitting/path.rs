//! One possible history of a group, and the loss that it may end in.

use super::crowding::Drawn;
use super::history::Mark;
use crate::model::system::estimators::width::Width;
use crate::model::system::rules::Group;
use crate::model::system::{Cause, System};
use crate::numeric::Wide;
use std::cell::Cell;
use std::rc::Rc;

const LINGERING_STEP: f64 = 2.0;

/// A rough measure of how many groups the blows on a path have touched.
///
/// Most of the data may be lost in rare wide events, while most losses are narrow ones. Keeping
/// the two apart lets each be found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Breadth {
    pub widest: Option<Width>,
    /// Counted up to 2.
    wide_blows: usize,
    /// Whether an error in one block had a part in it.
    has_error: bool,
    /// How long its exponential rebuilds have lingered, in steps of [`LINGERING_STEP`].
    lingering: usize,
}

impl Breadth {
    pub fn after(self, cause: Cause, is_large: bool, system: &System) -> Breadth {
        let width = Width::of(cause, is_large, system);
        Breadth {
            widest: self.widest.max(width),
            wide_blows: (self.wide_blows + usize::from(width.is_some())).min(2),
            has_error: self.has_error || matches!(cause, Cause::Corruption | Cause::ReadError),
            ..self
        }
    }

    /// The longer a group's rebuilds have lingered by a time, the fewer others are still exposed.
    pub fn at(self, time: f64, group: &Group) -> Breadth {
        let lingering = group
            .lingering(time)
            .min(libm::log(group.system.group_count()));
        Breadth {
            lingering: (lingering / LINGERING_STEP) as usize,
            ..self
        }
    }
}

/// What all the paths from one start share.
pub struct Root {
    pub drawn: Drawn,
    /// What they have added to the splitter's aim.
    pub reward: Cell<Wide>,
}

#[derive(Clone)]
pub struct Path<'a> {
    pub group: Group<'a>,
    /// The number of real histories that it stands for, on average.
    pub weight: Wide,
    pub root: Rc<Root>,
    pub breadth: Breadth,
    /// Its latest event in the round's history.
    pub latest: Option<Mark>,
}

#[derive(Clone)]
pub struct Loss {
    pub weight: Wide,
    pub time: f64,
    /// When the damage that led to it began.
    pub since: f64,
    /// What dealt the last blow.
    pub cause: Cause,
    pub breadth: Breadth,
    pub root: Rc<Root>,
    pub latest: Option<Mark>,
}

impl Loss {
    /// A path's loss now, with the given chance.
    pub fn of(path: &Path, chance: Wide, cause: Cause) -> Loss {
        let breadth = match cause {
            Cause::ReadError => path.breadth.after(cause, false, path.group.system),
            _ => path.breadth,
        };
        Loss {
            weight: path.weight * chance,
            time: path.group.now,
            since: path.group.damaged_since(),
            cause,
            breadth: breadth.at(path.group.now, &path.group),
            root: path.root.clone(),
            latest: path.latest,
        }
    }
}
