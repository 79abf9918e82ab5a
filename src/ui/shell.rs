//! What every page has around it.

use super::address::use_address;
use super::browser::url_of;
use super::embed::Embedded;
use super::front::{self, Front};
use super::learn::Learn;
use super::notice::NoticeBar;
use super::papers::Papers;
use super::scroll;
use super::study_page::StudyPage;
use crate::engine::Page;
use crate::link::{Link, PageInputs};
use crate::pages::carry::Carried;
use crate::pages::navigation::{GROUPS, Group};
use crate::pages::{self, learn, papers};
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use web_sys::HtmlElement;
use yew::prelude::*;

/// The links to one group's pages. The present page's keeps the visitor's own link.
fn tabs(group: &Group, here: &Link, carried: &Carried) -> Html {
    let tab = |page: &'static Page| {
        let is_here = page.route == here.route;
        let target = if is_here {
            here.clone()
        } else {
            carried.link_to(page).link
        };
        html! {
            <a class="tab" href={target.to_string()} aria-current={is_here.then_some("page")}
                title={page.prose.question}>
                { page.prose.name }
            </a>
        }
    };
    html! {
        <div role="group" aria-label={group.name}>
            <span aria-hidden="true">{ group.name }</span>
            { for group.pages().map(tab) }
        </div>
    }
}

/// The whole site: the navigation, and the page that the address names.
#[component]
pub fn Shell() -> Html {
    let (address, on_edit) = use_address();
    let page = pages::of(&address.link);
    let is_learn = address.link.to::<learn::keys::Inputs>().is_some();
    let heading = use_node_ref();
    let menu_is_open = use_state_eq(|| false);
    let carried = use_mut_ref(Carried::default);
    if !address.is_front {
        carried.borrow_mut().remember(&address.link);
    }

    let has_moved = use_mut_ref(|| false);
    let target = heading.clone();
    let close_menu = menu_is_open.setter();
    use_effect_with((!address.is_front).then_some(page), move |page| {
        let has_moved = has_moved.replace(true);
        front::show(page.is_none());
        let Some(page) = page else {
            return document().set_title("Churnlab");
        };
        document().set_title(&format!("{} · Churnlab", page.prose.question));
        close_menu.set(false);
        // As after a real page load, reading starts again at the heading. That forces a layout, so
        // it gets its own task.
        let name = page.route.name;
        let arrive = move || {
            target.cast::<HtmlElement>().map(|heading| heading.focus());
            scroll::arrive_at(name);
        };
        if has_moved {
            Timeout::new(0, arrive).forget();
        }
    });
    if address.is_front {
        return html!(<Front {carried} />);
    }
    if address.link.embed.is_some() && !is_learn {
        return html!(<Embedded key={page.route.name} {address} {on_edit} />);
    }

    let groups = GROUPS.map(|group| tabs(&group, &address.link, &carried.borrow()));
    let open = *menu_is_open;
    let url = url_of(&address.link);
    let notice = address
        .notice
        .clone()
        .or_else(|| carried.borrow().notice.clone());
    html! {
        <>
            <header>
                <a class="brand" href="#/">{ "Churnlab" }</a>
                <button type="button" class="menu" aria-expanded={open.to_string()}
                    onclick={move |_| menu_is_open.set(!open)}>
                    { "All pages" }
                </button>
                <nav aria-label="Pages">{ for groups }</nav>
            </header>
            <main>
                <h1 ref={heading} tabindex="-1">{ page.prose.question }</h1>
                <p class="introduction">{ page.prose.introduction }</p>
                <NoticeBar {notice} on_edit={on_edit.clone()} />
                <div>
                    if is_learn {
                        <Learn {address} {on_edit} />
                    } else if page.route == papers::keys::Inputs::ROUTE {
                        <Papers {address} {on_edit} />
                    } else {
                        <StudyPage key={page.route.name} {address} {on_edit} />
                    }
                </div>
            </main>
            <footer>
                { "Everything is computed in your browser, and nothing you enter leaves it." }
                <span class="printed-link">{ url }</span>
            </footer>
        </>
    }
}
