//! Brings the front page to life. Its words and links are in `index.html`.

use super::living::LivingBlock;
use super::scroll;
use crate::pages::carry::Carried;
use crate::pages::{self, front};
use gloo::utils::{body, document};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

thread_local! {
    /// It is in the document only while it is shown, so that there is one heading and one `main`.
    static FRONT: Element = document()
        .get_element_by_id("front")
        .expect("index.html has the front page");
}

fn part(selector: &str) -> Option<Element> {
    FRONT.with(|front| front.query_selector(selector).ok()?)
}

/// Puts the front page in the document, or takes it out.
pub fn show(is_shown: bool) {
    FRONT.with(|front| {
        if !is_shown {
            front.remove();
        } else if !front.is_connected() && body().append_child(front).is_ok() {
            let heading = part("h1").and_then(|heading| heading.dyn_into::<HtmlElement>().ok());
            heading.map(|heading| heading.focus());
            scroll::arrive_at(scroll::FRONT_PAGE);
        }
    });
}

/// Makes each link lead to its page as the visitor left it, as the navigation does.
fn point_links(carried: &Carried) {
    for page in pages::PAGES {
        if let Some(link) = part(&format!("a[href^='#/{}']", page.route.name)) {
            // Only an attribute's name can be refused.
            let _ = link.set_attribute("href", &carried.link_to(page).link.to_string());
        }
    }
}

#[derive(Properties)]
pub struct FrontProps {
    pub carried: Rc<RefCell<Carried>>,
}

impl PartialEq for FrontProps {
    fn eq(&self, other: &FrontProps) -> bool {
        Rc::ptr_eq(&self.carried, &other.carried)
    }
}

/// The living block, in its place on the front page.
#[component]
pub fn Front(FrontProps { carried }: &FrontProps) -> Html {
    let life = use_memo((), |()| front::block().map(Rc::new));
    let carried = carried.clone();
    use_effect_with((), move |()| point_links(&carried.borrow()));
    match ((*life).clone(), part(".block-place")) {
        (Some(life), Some(place)) => create_portal(html!(<LivingBlock {life} />), place),
        _ => Html::default(),
    }
}
