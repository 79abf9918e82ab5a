//! Takes a trace by file picker, folder picker, drop or paste.

use super::address::Edit;
use super::files::{self, Named};
use super::intake::{Open, describe, pasted, picked, use_drops};
use crate::link::LinkTo;
use crate::pages::availability::keys::{Inputs, has_file};
use crate::pages::availability::opening::{Mark, opened};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct FileDropProps {
    pub link: LinkTo<Inputs>,
    pub on_edit: Callback<Edit>,
}

/// The place to choose, drop or paste a trace.
#[component]
pub fn FileDrop(FileDropProps { link, on_edit }: &FileDropProps) -> Html {
    let problem = use_state_eq(|| None);
    let open: Open = use_callback(
        (link.clone(), on_edit.clone(), problem.setter()),
        |files: Option<Vec<Named>>, (link, on_edit, problem)| match files {
            None => problem.set(Some("The browser could not list that folder.")),
            Some(files) if files.is_empty() => problem.set(Some("That folder has no files.")),
            Some(files) => {
                problem.set(None);
                let bytes: f64 = files.iter().map(|file| file.blob.size()).sum();
                let mark = Mark::new(&describe(&files), bytes as u64);
                on_edit.emit(Edit::Adjust(opened(link, files::keep(files), &mark)));
            }
        },
    );
    use_drops(&open);
    let onchange = open.reform(picked);
    let text_box = use_node_ref();
    let area = text_box.clone();
    let onclick = open.reform(move |_| Some(pasted(&area.cast::<HtmlTextAreaElement>()?.value())));
    let number = link.any().file.filter(|_| has_file(link));
    let in_use = number.and_then(files::get).map(|files| describe(&files));
    html! {
        <div class="drop">
            <div class="toolbar">
                <label class="action">
                    { "Choose log files" }
                    <input type="file" name="trace_file" multiple=true onchange={&onchange} />
                </label>
                <label class="action">
                    { "Choose a folder" }
                    <input type="file" name="trace_folder" webkitdirectory=true {onchange} />
                </label>
            </div>
            if let Some(problem) = *problem { <p class="problem" role="alert">{ problem }</p> }
            <p class="help">
                if let Some(name) = in_use { <strong>{ format!("Using {name}. ") }</strong> }
                { "Or drop them anywhere on the page. They are read in your browser and never \
                   uploaded. Tables, workbooks, archives and the exports of common monitoring \
                   tools all work." }
            </p>
            <details>
                <summary>{ "Paste instead" }</summary>
                <textarea ref={text_box} rows="5" aria-label="Pasted log" spellcheck="false"
                    placeholder="node,start,end\na,2026-01-31 08:00,2026-01-31 17:30" />
                <button type="button" {onclick}>{ "Read the pasted text" }</button>
            </details>
        </div>
    }
}
