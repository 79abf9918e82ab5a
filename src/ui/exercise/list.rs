//! `#/exercises`: the ready-made exercises, and where a teacher makes and marks their own.

use super::Marks;
use crate::link::{Choice, Link, LinkTo};
use crate::pages::exercises;
use crate::ui::address::Address;
use yew::prelude::*;

fn exercise(link: &Link) -> Html {
    html! {
        <li class="card">
            <h3><a href={link.to_string()}>{ link.title.as_str() }</a></h3>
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
