//! `#/learn`: predict, see, then reach a goal.

mod bars;
mod control;
mod crowd;
mod cut;
mod disks;
mod experiment;
mod glossary;
mod guess;
mod headline;
mod lesson;
mod store;
mod toy;

use super::address::Edit;
use super::address::PageProps;
use crate::link::{Choice, LinkTo};
use crate::pages::learn::keys::{Inputs, KEY, Topic, View};
use crate::pages::learn::progress::Progress;
use lesson::{LessonView, link_to};
use store::{Kept, Store, use_progress};
use yew::prelude::*;

/// What “Start again” took away: the progress, and the link with the reader's values.
type Cleared = Option<(Progress, LinkTo<Inputs>)>;

fn tabs(open: Topic, progress: &Progress) -> Html {
    let tab = |(number, &topic): (usize, &Topic)| {
        html! {
            <a class="tab" href={link_to(topic, View::Page).to_string()}
                aria-current={(topic == open).then_some("step")}>
                { number }
                <span>{ format!(". {}", topic.label()) }</span>
                { if progress.is_met(topic) { " ✓" } else { "" } }
            </a>
        }
    };
    html!(<nav class="toolbar" aria-label="Lessons">{ for (1..).zip(Topic::ALL).map(tab) }</nav>)
}

/// Says where the progress is kept, with the button that clears it or brings it back.
fn keeping(
    kept: &Kept,
    store: &Store,
    link: &LinkTo<Inputs>,
    cleared: &UseStateHandle<Cleared>,
    on_edit: &Callback<Edit>,
) -> Html {
    let undo = (**cleared).clone().filter(|_| !kept.progress.is_begun());
    let (words, label) = match undo {
        Some(_) => ("Your guesses and ticks are cleared.", "Undo"),
        None => (
            "Your guesses and ticks are kept in this browser.",
            "Start again",
        ),
    };
    let is_idle = undo.is_none() && !kept.progress.is_begun();
    let now = (kept.progress.clone(), link.clone());
    let (store, cleared, on_edit) = (store.clone(), cleared.setter(), on_edit.clone());
    let onclick = move |click: MouseEvent| match &undo {
        // The second click of a double one would undo the first.
        _ if click.detail() > 1 => {}
        Some((progress, link)) => {
            store.change(&|own| own.restore(progress));
            on_edit.emit(Edit::Jump(link.clone().into()));
            cleared.set(None);
        }
        None => {
            // Values that meet a goal would tick it off again.
            on_edit.emit(Edit::Jump(link_to(Topic::ALL[0], View::Page).into()));
            store.change(&Progress::clear);
            cleared.set(Some(now.clone()));
        }
    };
    html! {
        <p class="keeping help">
            <span aria-live="polite">{ kept.trouble.unwrap_or(words) }</span>
            <button type="button" disabled={is_idle} {onclick}>{ label }</button>
        </p>
    }
}

/// The list of lessons, and the one that is open.
#[component]
pub fn Learn(PageProps { address, on_edit }: &PageProps) -> Html {
    let (kept, store) = use_progress();
    let cleared = use_state(Cleared::default);
    let link = address.link.to().unwrap_or_else(LinkTo::defaults);
    let topic = link.get(KEY.lesson).unwrap_or(Topic::ALL[0]);
    let view = link.get(KEY.view).unwrap_or(View::Page);
    let is_embedded = address.link.embed.is_some();
    let is_alone = is_embedded || view == View::Projector;

    // The page that the lessons open in is scrolled by the shell, and later lessons by themselves.
    let has_opened = use_mut_ref(|| false);
    let takes_focus = has_opened.replace(true);
    let mut problems = address.problems.clone();
    problems.extend(address.link.problems());
    let class = classes!(
        "learn",
        is_embedded.then_some("framed"),
        (view == View::Projector).then_some("projector")
    );
    let guess = kept.progress.guess(topic);
    let list = html! {
        if !is_alone {
            { tabs(topic, &kept.progress) }
            { keeping(&kept, &store, &link, &cleared, on_edit) }
        }
    };
    html! {
        <div {class}>
            { list }
            <div>
                for problem in problems { <p class="problem card" role="alert">{ problem.message }</p> }
                for note in topic.lesson().unused(&link) { <p class="note">{ note }</p> }
            </div>
            <div>
                <LessonView key={format!("{} {}", topic.word(), view.word())} {topic} {view} {link}
                    {guess} {takes_focus} {store} {on_edit} />
            </div>
        </div>
    }
}
