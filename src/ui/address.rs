//! Keeps the address bar and the page's state the same.

use super::address_bar::{self, Entry};
use super::files;
use crate::link::{Adjusted, Link, Notice, Problem};
use crate::pages::{self, front};
use gloo::events::EventListener;
use gloo::utils::window;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// One step of a drag or of typing. A whole gesture makes one history entry.
    Step(Link),
    /// The gesture is over.
    Commit,
    /// A change of its own, such as a choice in a menu.
    Jump(Link),
    /// The same, where it may have changed other values too.
    Adjust(Adjusted),
    /// The page's own addition to the link, which makes no history entry.
    Settle(Link),
}

impl Edit {
    /// The same kind of edit, to a changed link.
    pub fn map(self, change: impl FnOnce(Link) -> Link) -> Edit {
        match self {
            Edit::Step(link) => Edit::Step(change(link)),
            Edit::Jump(link) => Edit::Jump(change(link)),
            Edit::Adjust(Adjusted { link, notice }) => Edit::Adjust(Adjusted {
                link: change(link),
                notice,
            }),
            Edit::Settle(link) => Edit::Settle(change(link)),
            Edit::Commit => Edit::Commit,
        }
    }
}

/// Makes an edit at a click, but not at the second of a double click. By then another row's button
/// may be under the pointer.
pub fn on_single_click(on_edit: &Callback<Edit>, edit: Edit) -> Callback<MouseEvent> {
    let on_edit = on_edit.clone();
    Callback::from(move |click: MouseEvent| {
        if click.detail() <= 1 {
            on_edit.emit(edit.clone());
        }
    })
}

#[derive(Clone, PartialEq)]
pub struct Address {
    pub link: Link,
    /// Whether it names no page. The link then stands for nothing.
    pub is_front: bool,
    /// What could not be read of the address.
    pub problems: Vec<Problem>,
    /// What the last edit changed unasked.
    pub notice: Option<Notice>,
    in_gesture: bool,
}

/// What every page is given.
#[derive(PartialEq, Properties)]
pub struct PageProps {
    pub address: Address,
    pub on_edit: Callback<Edit>,
}

pub enum Change {
    Edited(Edit),
    /// The visitor followed a link, typed an address, or went back or forward.
    Navigated,
}

impl Address {
    fn read() -> Address {
        let fragment = address_bar::fragment();
        let is_front = front::is_at(&fragment);
        let (link, problems) = pages::read(&fragment);
        if problems.is_empty() && !is_front {
            address_bar::write(link.to_string(), Entry::Same);
        }
        Address {
            link: files::attach(link),
            is_front,
            problems,
            notice: None,
            in_gesture: false,
        }
    }
}

impl Reducible for Address {
    type Action = Change;

    fn reduce(self: Rc<Self>, change: Change) -> Rc<Self> {
        let mut notice = None;
        let (link, new_entry, in_gesture) = match change {
            Change::Navigated => return Rc::new(Address::read()),
            Change::Edited(Edit::Commit) if !self.in_gesture => return self,
            Change::Edited(Edit::Commit) => (self.link.clone(), false, false),
            Change::Edited(Edit::Jump(link)) => (link, true, false),
            Change::Edited(Edit::Adjust(adjusted)) => {
                let undo = Some(self.link.clone());
                notice = adjusted.notice.map(|text| Notice { text, undo });
                (adjusted.link, true, false)
            }
            Change::Edited(Edit::Settle(link)) => (link, false, self.in_gesture),
            Change::Edited(Edit::Step(link)) => {
                let in_gesture = self.in_gesture || link.to_string() != self.link.to_string();
                (link, !self.in_gesture, in_gesture)
            }
        };
        let entry = match (new_entry && link.embed.is_none(), in_gesture) {
            (true, _) => Entry::New,
            (false, true) => Entry::Passing,
            (false, false) => Entry::Same,
        };
        address_bar::write(link.to_string(), entry);
        Rc::new(Address {
            link: files::attach(link),
            is_front: false,
            problems: Vec::new(),
            notice,
            in_gesture,
        })
    }
}

/// The link in the address bar, and the way to change it.
#[hook]
pub fn use_address() -> (Address, Callback<Edit>) {
    let address = use_reducer_eq(Address::read);
    let dispatcher = address.dispatcher();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&window(), "hashchange", move |_| {
            dispatcher.dispatch(Change::Navigated)
        });
        let clicks = address_bar::watch_links();
        move || drop((listener, clicks))
    });
    let dispatcher = address.dispatcher();
    (
        (*address).clone(),
        use_callback((), move |edit, ()| {
            dispatcher.dispatch(Change::Edited(edit))
        }),
    )
}
