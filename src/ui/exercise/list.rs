//! `#/exercises`: the ready-made exercises, and where a teacher makes and marks their own.

use super::Marks;
use crate::engine::exercise::altered_keys;
use crate::link::{Choice, Link, LinkTo};
use crate::pages::exercises;
use crate::ui::address::Address;
use std::cell::RefCell;
use yew::prelude::*;

thread_local! {
    /// The student's last link to each exercise that was open in this tab.
    static WORK: RefCell<Vec<Link>> = RefCell::default();
}

fn is_same_exercise(link: &Link, other: &Link) -> bool {
    let has_same_words = link.title == other.title && link.exercise.ask == other.exercise.ask;
    has_same_words && link.route == other.route && altered_keys(link, other).is_empty()
}

/// Has the list lead back to an exercise as it now stands.
pub fn keep_work(link: &Link) {
    WORK.with_borrow_mut(|work| {
        work.retain(|earlier| !is_same_exercise(earlier, link));
        work.push(link.clone());
    });
}

fn exercise(link: &Link) -> Html {
    let is_begun = |own: &&Link| is_same_exercise(link, own);
    let href = WORK.with_borrow(|work| work.iter().find(is_begun).unwrap_or(link).to_string());
    html! {
        <li class="card">
            <h3><a {href}>{ link.title.as_str() }</a></h3>
            <p>{ link.exercise.ask.as_str() }</p>
        </li>
    }
}

/// The exercises by topic, without their answers.
pub fn list(address: &Address) -> Html {
    let link = &address.link;
    let topics = exercises::chosen(&link.to().unwrap_or_else(LinkTo::defaults));
    html! {
        <div class="exercises">
            for problem in [address.problems.clone(), link.problems()].concat() {
                <p class="problem card" role="alert">{ problem.message }</p>
            }
            for (topic, links) in topics {
                <h2>{ topic.label() }</h2>
                <ul>{ for links.iter().map(exercise) }</ul>
            }
            <h2>{ "For teachers" }</h2>
            <p>
                { "To set an exercise of your own, open any page that computes an answer, fill in its \
                   form, and press “Make an exercise” under the first chart. Or open one of these, and \
                   choose “change this exercise” at its foot." }
            </p>
            <Marks link={link.clone()} />
        </div>
    }
}
