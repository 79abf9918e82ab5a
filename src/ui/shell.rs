//! What every page has around it.

use super::address::{Address, Edit, use_address};
use super::browser::url_of;
use super::embed::Embedded;
use super::exercise::{self, Marks, Student};
use super::front::{self, Front};
use super::learn::Learn;
use super::notice::NoticeBar;
use super::papers::Papers;
use super::scroll;
use super::study_page::StudyPage;
use crate::engine::Page;
use crate::link::{Link, Teacher};
use crate::pages::carry::Carried;
use crate::pages::navigation::{GROUPS, Group};
use crate::pages::{self, exercises, learn, papers};
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use web_sys::HtmlElement;
use yew::prelude::*;

/// What fills the page.
#[derive(Clone, Copy, PartialEq)]
enum View {
    Lessons,
    Exercises,
    Papers,
    Study,
    Exercise,
    Marking,
}

impl View {
    fn of(link: &Link) -> View {
        match link.exercise.teacher {
            Some(Teacher::Making) => View::Study,
            Some(Teacher::Marking) => View::Marking,
            None if link.exercise.is_set() => View::Exercise,
            None if link.to::<learn::keys::Inputs>().is_some() => View::Lessons,
            None if link.to::<exercises::keys::Inputs>().is_some() => View::Exercises,
            None if link.to::<papers::keys::Inputs>().is_some() => View::Papers,
            None => View::Study,
        }
    }

    /// An exercise only borrows its page, so it has its own title and the navigation passes it over.
    fn is_of_its_page(self) -> bool {
        !matches!(self, View::Exercise | View::Marking)
    }

    fn heading(self, link: &Link) -> &str {
        match link.title.trim() {
            _ if self.is_of_its_page() => pages::of(link).prose.question,
            "" => "Exercise",
            title => title,
        }
    }

    fn show(self, address: Address, on_edit: Callback<Edit>) -> Html {
        let name = address.link.route.name;
        match self {
            View::Lessons => html!(<Learn {address} {on_edit} />),
            View::Exercises => exercise::list(&address),
            View::Papers => html!(<Papers {address} {on_edit} />),
            View::Study => html!(<StudyPage key={name} {address} {on_edit} />),
            View::Exercise => html!(<Student key={name} {address} {on_edit} />),
            View::Marking => {
                html!(<Marks key={address.link.to_string()} link={address.link.clone()} />)
            }
        }
    }
}

/// The links to one group's pages. The present page's keeps the visitor's own link.
fn tabs(group: &Group, here: &Link, carried: &Carried) -> Html {
    let tab = |page: &'static Page| {
        let is_here = page.route == here.route && View::of(here).is_of_its_page();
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
    let view = View::of(&address.link);
    let title = view.heading(&address.link).to_string();
    let heading = use_node_ref();
    let menu_is_open = use_state_eq(|| false);
    let carried = use_mut_ref(Carried::default);
    if !address.is_front && view.is_of_its_page() {
        carried.borrow_mut().remember(&address.link);
    }

    let has_moved = use_mut_ref(|| false);
    let target = heading.clone();
    let close_menu = menu_is_open.setter();
    let shown = (!address.is_front).then(|| (page, view, title.clone()));
    use_effect_with(shown, move |shown| {
        let has_moved = has_moved.replace(true);
        front::show(shown.is_none());
        let Some((page, _, title)) = shown else {
            return document().set_title("Churnlab");
        };
        document().set_title(&format!("{title} · Churnlab"));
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
    if address.link.embed.is_some() && view == View::Exercise {
        return html!(<main class="embedded"><h1>{ title }</h1>{ view.show(address, on_edit) }</main>);
    }
    if address.link.embed.is_some() && view != View::Lessons {
        return html!(<Embedded key={page.route.name} {address} {on_edit} />);
    }

    let groups = GROUPS.map(|group| tabs(&group, &address.link, &carried.borrow()));
    let open = *menu_is_open;
    let url = url_of(&address.link);
    let notice = address.notice.clone().or_else(|| {
        carried
            .borrow()
            .notice
            .clone()
            .filter(|_| view.is_of_its_page())
    });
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
                <h1 ref={heading} tabindex="-1">{ title }</h1>
                <p class="introduction">{ view.is_of_its_page().then_some(page.prose.introduction) }</p>
                <NoticeBar {notice} on_edit={on_edit.clone()} />
                <div>{ view.show(address, on_edit) }</div>
            </main>
            <footer>
                { "Everything is computed in your browser, and nothing you enter leaves it." }
                <span class="printed-link">{ url }</span>
            </footer>
        </>
    }
}
