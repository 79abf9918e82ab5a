//! What can be done with an answer: follow it up, share it, overlay it, pin it, print it.

use super::address::{Edit, on_single_click};
use super::browser::{copy, url_of};
use super::form::fields;
use super::solving::{Planned, Solving};
use crate::engine::Page;
use crate::link::{Link, MOST_PINS, Place, Teacher};
use crate::pages;
use crate::pages::navigation::PLAN;
use crate::report::Action;
use gloo::timers::callback::Timeout;
use yew::prelude::*;

const PIN_HINT: &str =
    "Keeps these values as an option to compare with, while you change the form.";
const EXERCISE_HINT: &str = "For teachers: turns these values into a question with a goal.";
const REPORT_HINT: &str = "One page to print or save as a PDF.";

/// A button for each next step. Those of an earlier link are disabled, since they would undo the
/// edits since.
pub fn actions(actions: &[Action], stale: bool) -> Html {
    html! {
        for action in actions {
            if stale {
                <button type="button" class="action" disabled=true>{ action.words() }</button>
            } else {
                <a class="action" href={action.link.to_string()}>{ action.words() }</a>
            }
        }
    }
}

/// Whether a step leads from a paper's model to a planning page.
fn is_beside_the_answer(link: &Link, action: &Action) -> bool {
    pages::of(link).prose.leaves_out.is_some() && PLAN.has(&action.link)
}

/// What a paper's model leaves out, and the ways to the planning pages, which have it.
pub fn left_out(link: &Link, solving: &Solving) -> Html {
    let Some(left_out) = pages::of(link).prose.leaves_out else {
        return Html::default();
    };
    let mut steps = solving.report.actions.clone();
    steps.retain(|action| is_beside_the_answer(link, action));
    let is_settled = !solving.stale && solving.progress.is_none();
    if steps.is_empty() && is_settled {
        let fresh = |page: &Page| {
            let label = format!("Start afresh on “{}”", page.prose.name);
            Action::new(label, &page.example())
        };
        steps.extend(PLAN.pages().take(2).map(fresh));
    }
    html! {
        <p class="left-out">
            <span>{ format!("This model leaves out {left_out}.") }</span>
            { actions(&steps, solving.stale) }
        </p>
    }
}

/// The next steps, and the buttons that copy the link, pin its values, open the report and make
/// an exercise.
pub fn toolbar(
    planned: &Planned,
    solving: &Solving,
    on_edit: &Callback<Edit>,
    report_is_open: &UseStateHandle<bool>,
) -> Html {
    let link = &planned.link;
    let can_pin = link.pins.len() < MOST_PINS && planned.problems().is_empty();
    let pin = on_single_click(on_edit, Edit::Jump(link.with_own_pinned()));
    let draft = link.with_exercise(|exercise| exercise.teacher = Some(Teacher::Making));
    let is_open = **report_is_open;
    let set_open = report_is_open.setter();
    let mut steps = solving.report.actions.clone();
    steps.retain(|action| !is_beside_the_answer(link, action));
    html! {
        <div class="toolbar">
            { actions(&steps, solving.stale) }
            <CopyButton label="Copy link" text={url_of(link)} />
            if can_pin {
                <button type="button" title={PIN_HINT} onclick={pin}>{ "Pin to compare" }</button>
            }
            <button type="button" title={REPORT_HINT} aria-expanded={is_open.to_string()}
                onclick={move |_| set_open.set(!is_open)}>
                { "Report" }
            </button>
            <button type="button" title={EXERCISE_HINT} disabled={link.exercise.is_set()}
                onclick={on_single_click(on_edit, Edit::Jump(draft))}>
                { "Make an exercise" }
            </button>
            <>{ for fields(planned, on_edit, |key| key.place == Place::Toolbar) }</>
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct CopyButtonProps {
    pub label: &'static str,
    pub text: AttrValue,
}

/// Copies a text, or shows it for copying by hand where the clipboard is closed.
#[component]
pub fn CopyButton(CopyButtonProps { label, text }: &CopyButtonProps) -> Html {
    let copied = use_state(|| None::<bool>);
    let onclick = {
        let copied = copied.setter();
        let text = text.clone();
        move |_| {
            let copied = copied.clone();
            let text = text.clone();
            yew::platform::spawn_local(async move {
                let done = copy(&text).await;
                copied.set(Some(done));
                if done {
                    Timeout::new(2000, move || copied.set(None)).forget();
                }
            });
        }
    };
    html! {
        <>
            <button type="button" {onclick} aria-live="polite">
                { if *copied == Some(true) { "Copied" } else { label } }
            </button>
            if *copied == Some(false) {
                <input class="by-hand" type="text" readonly=true value={text}
                    aria-label="Select and copy this" />
            }
        </>
    }
}
