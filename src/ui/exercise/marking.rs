//! Marks pasted hand-ins, as `churnlab grade` does.

use super::{FOR_HOMEWORK, typed};
use crate::chart::csv;
use crate::link::Link;
use crate::pages::exercises::marking::{Marking, tally};
use crate::ui::browser::{download_text, url_of};
use crate::ui::results::status;
use crate::ui::solving::{Planned, Solving, use_solving};
use crate::ui::table::table;
use std::cell::RefCell;
use yew::prelude::*;

thread_local! {
    // What was last pasted outlasts a visit to another page. Students' names are not stored for longer.
    static EXERCISE: RefCell<String> = RefCell::default();
    static PASTED: RefCell<String> = RefCell::default();
}

#[derive(PartialEq, Properties)]
pub struct MarksProps {
    /// The link in the address. If it is an exercise, marking starts with it.
    pub link: Link,
}

fn marks(marking: &Marking, solving: &Solving) -> Html {
    let is_over = solving.progress.is_none() && !solving.stopped;
    let marks = match marking.marks(&solving.report, is_over) {
        Ok(marks) => marks,
        Err(problem) => return html!(<p class="problem" role="alert">{ problem.message }</p>),
    };
    // The byte-order mark tells spreadsheets that the file is UTF-8.
    let file =
        is_over.then(|| format!("\u{feff}{}", csv::table(&marking.rows_for_programs(&marks))));
    let save = file.map(|text| {
        Callback::from(move |_| download_text("churnlab-marks.csv", "text/csv", &text))
    });
    html! {
        <>
            <p class="answer" role="status">{ tally(&marks) }</p>
            { table("Marks", &marking.rows_for_people(&marks)) }
            <div>for note in &solving.report.notes { <p class="note">{ note.as_str() }</p> }</div>
            <div class="toolbar">
                <button type="button" disabled={save.is_none()} onclick={save}>{ "Download as CSV" }</button>
            </div>
        </>
    }
}

/// The boxes for an exercise's link and its hand-ins, and the marks.
#[component]
pub fn Marks(MarksProps { link }: &MarksProps) -> Html {
    let exercise = use_state(|| match link.exercise.is_set() {
        true => url_of(&link.with_exercise(|exercise| exercise.teacher = None)),
        false => EXERCISE.with_borrow(String::clone),
    });
    let hand_ins = use_state(|| PASTED.with_borrow(String::clone));
    let work = use_memo([(*exercise).clone(), (*hand_ins).clone()], |texts| {
        let planned = |plan| Planned::new(link.scenario(), plan);
        match Marking::plan(&texts[0], &texts[1]) {
            _ if texts.iter().any(|text| text.trim().is_empty()) => {
                (Err(None), planned(Err(Vec::new())))
            }
            Ok((marking, plan)) => (Ok(marking), planned(Ok(plan))),
            Err(problem) => (Err(Some(problem)), planned(Err(Vec::new()))),
        }
    });
    let (marking, planned) = &*work;
    let solving = use_solving(planned);
    let set_exercise = exercise.setter();
    let set_hand_ins = hand_ins.setter();
    let paste_exercise = move |event: InputEvent| {
        EXERCISE.set(typed(&event));
        set_exercise.set(typed(&event));
    };
    let paste = move |event: InputEvent| {
        PASTED.set(typed(&event));
        set_hand_ins.set(typed(&event));
    };
    let outcome = match marking {
        Ok(marking) => marks(marking, &solving),
        Err(Some(problem)) => {
            html!(<p class="problem" role="alert">{ problem.message.as_str() }</p>)
        }
        Err(None) => Html::default(),
    };
    html! {
        <section class="marks card" aria-busy={solving.progress.is_some().to_string()}>
            <h2>{ "Mark hand-ins" }</h2>
            <label class="words">
                <span>{ "Your own link, as the students got it. The marks go by its values and its goal." }</span>
                <input type="text" name="exercise" value={(*exercise).clone()} spellcheck="false"
                    oninput={paste_exercise} />
            </label>
            <label class="words">
                <span>{ "Their links: one a line, or a table with the headings “name” and “link”" }</span>
                <textarea name="hand_ins" value={(*hand_ins).clone()} rows="6" wrap="off"
                    spellcheck="false" oninput={paste} />
            </label>
            { status(planned, &solving, &Callback::noop()) }
            <div>{ outcome }</div>
            <p class="help">
                { "A hand-in is “altered” if it changes a value that the exercise keeps fixed, and \
                   “invalid” if its link cannot be read or answered. " }
                { FOR_HOMEWORK }
            </p>
        </section>
    }
}
