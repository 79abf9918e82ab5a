//! Keeps the reader's progress in the browser's local storage.

use crate::pages::learn::progress::{Newer, Progress};
use gloo::events::EventListener;
use gloo::utils::window;
use std::cell::RefCell;
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};
use yew::prelude::*;

const KEY: &str = "churnlab.lessons";
const BLOCKED: &str = "This browser does not let the page save anything, so new guesses and ticks \
                       last only until you reload it.";
const NEWER: &str = "Your progress was saved by a newer Churnlab, and is left as it is. New guesses \
                     and ticks last only until you reload the page.";

// Even naming `localStorage` throws where it is blocked.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = localStorage, js_name = getItem)]
    fn get_item(key: &str) -> Result<Option<String>, JsValue>;
    #[wasm_bindgen(catch, js_namespace = localStorage, js_name = setItem)]
    fn set_item(key: &str, value: &str) -> Result<(), JsValue>;
}

#[derive(Clone)]
pub struct Kept {
    pub progress: Progress,
    /// Why it is not in the storage, if it is not.
    pub trouble: Option<&'static str>,
}

thread_local! {
    /// What could not be saved. It stands in for the storage until the page is reloaded.
    static UNSAVED: RefCell<Option<Kept>> = RefCell::default();
}

fn load() -> Kept {
    if let Some(unsaved) = UNSAVED.with_borrow(Clone::clone) {
        return unsaved;
    }
    let read = get_item(KEY).map(|text| Progress::read(&text.unwrap_or_default()));
    let (progress, trouble) = match read {
        Ok(Ok(progress)) => (progress, None),
        Ok(Err(Newer)) => (Progress::default(), Some(NEWER)),
        Err(_) => (Progress::default(), Some(BLOCKED)),
    };
    Kept { progress, trouble }
}

/// The way to change the progress, which also redraws the lessons.
#[derive(Clone, PartialEq)]
pub struct Store(Callback<()>);

impl Store {
    /// The storage is read afresh, so that nothing which another tab has added is lost.
    pub fn change(&self, change: &dyn Fn(&mut Progress)) {
        let mut kept = load();
        change(&mut kept.progress);
        if kept.trouble.is_none() && set_item(KEY, &kept.progress.text()).is_err() {
            kept.trouble = Some(BLOCKED);
        }
        if kept.trouble.is_some() {
            UNSAVED.set(Some(kept));
        }
        self.0.emit(());
    }
}

/// The progress, following it as this tab or another changes it.
#[hook]
pub fn use_progress() -> (Kept, Store) {
    let update = use_force_update();
    let redraw = use_callback((), move |(), ()| update.force_update());
    let on_storage = redraw.clone();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&window(), "storage", move |_| on_storage.emit(()));
        move || drop(listener)
    });
    (load(), Store(redraw))
}
