//! What every page has around it.

use super::address::use_address;
use super::study_page::StudyPage;
use gloo::utils::document;
use yew::prelude::*;

#[component]
pub fn Shell() -> Html {
    let (address, on_edit) = use_address();
    let page = address.link.page;
    use_effect_with(page, |page| document().set_title(&format!("{} · Churnlab", page.question)));
    html! {
        <>
            <header><a class="brand" href="#/">{ "Churnlab" }</a></header>
            <main>
                <h1>{ page.question }</h1>
                <p class="introduction">{ page.introduction }</p>
                <StudyPage key={page.name} {address} {on_edit} />
            </main>
            <footer>{ "Everything is computed in your browser, and nothing you enter leaves it." }</footer>
        </>
    }
}
