//! The visitor's files. They stay in this tab: a link holds only a random number that names one.

use crate::link::Link;
use crate::pages::availability::file::named_file;
use std::cell::RefCell;
use std::rc::Rc;
use web_sys::Blob;

#[derive(Clone)]
pub struct Named {
    /// The path from the folder that was chosen. Empty for pasted text.
    pub name: String,
    pub blob: Blob,
}

thread_local!(static CHOICES: RefCell<Vec<(u32, Rc<[Named]>)>> = const { RefCell::new(Vec::new()) });

/// Keeps files that were chosen together, and gives their number.
pub fn keep(files: Vec<Named>) -> u32 {
    let number = (js_sys::Math::random() * 1e9) as u32;
    CHOICES.with_borrow_mut(|choices| choices.push((number, files.into())));
    number
}

/// The files that were chosen under a number, if they are still at hand.
pub fn get(number: u32) -> Option<Rc<[Named]>> {
    CHOICES.with_borrow(|choices| {
        let choice = choices.iter().find(|choice| choice.0 == number);
        choice.map(|choice| choice.1.clone())
    })
}

/// The link, knowing whether the files that it and its pins name are at hand.
pub fn attach(mut link: Link) -> Link {
    link.file = named_file(&link).filter(|&number| get(number).is_some());
    link.pins = std::mem::take(&mut link.pins)
        .into_iter()
        .map(attach)
        .collect();
    link
}
