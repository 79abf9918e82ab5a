//! Where a page is scrolled to when it opens: its top, or after Back and Forward, the place that was
//! left. The browser's own memory is of no use, since it acts before the page is drawn.

use crate::pages::{self, front};
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use std::cell::RefCell;
use web_sys::HtmlElement;
use yew::NodeRef;

/// The front page has no route, so its place is kept under this name.
pub const FRONT_PAGE: &str = "";
/// A page grows as its results come, so a place far down is tried again for a while.
const TRIES: u32 = 20;
const MILLISECONDS_A_TRY: u32 = 100;

thread_local! {
    /// Each page that was left by a link, with how far it was scrolled.
    static PLACES: RefCell<Vec<(&'static str, f64)>> = RefCell::default();
}

fn page_at(fragment: &str) -> &'static str {
    match front::is_at(fragment) {
        true => FRONT_PAGE,
        false => pages::read(fragment).0.route.name,
    }
}

fn scrolled() -> f64 {
    window().scroll_y().unwrap_or(0.0)
}

/// Notes the present place before a link is followed. The link's own page will open at its top.
pub fn leave(fragment: &str, link: &str) {
    let here = page_at(fragment);
    let there = page_at(link);
    PLACES.with_borrow_mut(|places| {
        places.retain(|&(page, _)| page != here && page != there);
        places.push((here, scrolled()));
    });
}

fn reach(place: f64, tries: u32) {
    window().scroll_to_with_x_and_y(0.0, place);
    let reached = scrolled();
    if reached + 1.0 < place && tries > 0 {
        let unless_the_visitor_scrolled = move || {
            if scrolled() == reached {
                reach(place, tries - 1);
            }
        };
        Timeout::new(MILLISECONDS_A_TRY, unless_the_visitor_scrolled).forget();
    }
}

/// Starts the reading at a heading that has replaced another within one page. The page is scrolled
/// only if the heading is not in the upper half of the window.
pub fn start_at(heading: &NodeRef) -> Option<()> {
    let heading = heading.cast::<HtmlElement>()?;
    let top = heading.get_bounding_client_rect().top();
    if !(0.0..window().inner_height().ok()?.as_f64()? / 2.0).contains(&top) {
        heading.scroll_into_view();
    }
    heading.focus().ok()
}

/// Scrolls a page that has just opened.
pub fn arrive_at(page: &str) {
    let left = PLACES.with_borrow(|places| places.iter().find(|left| left.0 == page).copied());
    reach(left.map_or(0.0, |(_, place)| place), TRIES);
}
