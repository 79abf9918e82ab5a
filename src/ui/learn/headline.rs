//! The numbers of one of a lesson's scenarios.

use crate::link::Link;
use crate::ui::solving::{Solving, use_headline_plan, use_solving};
use yew::prelude::*;

/// Has a link solved without the charts around its answer.
#[hook]
pub fn use_headline(link: &Link) -> Solving {
    let planned = use_headline_plan(link);
    use_solving(&planned)
}
