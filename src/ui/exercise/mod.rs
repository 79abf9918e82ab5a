//! Exercises: the list of ready-made ones, making one, answering it and marking the hand-ins.

mod goal;
mod list;
mod maker;
mod marking;
mod student;

pub use list::list;
pub use maker::Maker;
pub use marking::Marks;
pub use student::Student;

use super::address::Edit;
use crate::link::{Link, Teacher};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

/// Said wherever an exercise is made, answered or marked.
const FOR_HOMEWORK: &str = "Exercises are for homework, and are not proof against copying: anyone \
     can pass a link on, or change the name in it.";

/// An exercise as its students get it, or as its teacher works on it.
fn seen_by(link: &Link, teacher: Option<Teacher>) -> Link {
    let mut link = link.with_exercise(|exercise| {
        exercise.teacher = teacher;
        exercise.student.clear();
        exercise.why.clear();
    });
    link.embed = None;
    link
}

/// A labelled box for some of the user's own words, which the link keeps.
struct Words {
    name: &'static str,
    label: &'static str,
    longest: usize,
    /// With 1 it is a line, and otherwise a text area.
    rows: u8,
    text: fn(&mut Link) -> &mut String,
}

impl Words {
    fn view(self, link: &Link, on_edit: &Callback<Edit>) -> Html {
        let Words {
            name,
            label,
            longest,
            rows,
            text,
        } = self;
        let mut link = link.clone();
        let value = text(&mut link).clone();
        let is_full = value.encode_utf16().count() >= longest;
        let oninput = on_edit.reform(move |event: InputEvent| {
            let mut link = link.clone();
            *text(&mut link) = typed(&event);
            Edit::Step(link)
        });
        let onchange = on_edit.reform(|_| Edit::Commit);
        let maxlength = longest.to_string();
        let full = format!("That is the limit of {longest} characters. Any more is left out.");
        html! {
            <label class="words">
                <span>{ label }</span>
                if rows == 1 {
                    <input type="text" {name} {value} {maxlength} {oninput} {onchange} />
                } else {
                    <textarea {name} {value} {maxlength} rows={rows.to_string()} {oninput} {onchange} />
                }
                <span class="help" aria-live="polite">{ if is_full { &full } else { "" } }</span>
            </label>
        }
    }
}

/// The text of the line or the text area that an event came from.
fn typed(event: &InputEvent) -> String {
    event.target_unchecked_into::<HtmlTextAreaElement>().value()
}
