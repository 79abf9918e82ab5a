//! The page of one model: inputs beside results.

use super::address::PageProps;
use super::exercise::Maker;
use super::form::Form;
use super::results::Results;
use super::solving::use_plan;
use yew::prelude::*;

/// A page's form beside its results, under the exercise that a teacher is making of them.
#[component]
pub fn StudyPage(PageProps { address, on_edit }: &PageProps) -> Html {
    let planned = use_plan(&address.link, &address.problems);
    html! {
        <>
            <div>if address.link.exercise.is_set() { <Maker address={address.clone()} {on_edit} /> }</div>
            <div class="study">
                <Form planned={planned.clone()} {on_edit} />
                <Results {planned} {on_edit} />
            </div>
        </>
    }
}
