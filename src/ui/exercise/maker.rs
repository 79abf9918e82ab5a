//! The card on which a teacher turns a page's values into an exercise.

use super::{FOR_HOMEWORK, Words, goal, seen_by, typed};
use crate::engine::exercise::{Goal, can_be_free};
use crate::engine::requirement::{Draft, Refusal};
use crate::link::{Adjusted, AnyKey, LONGEST_QUESTION, LONGEST_TITLE, Link, Teacher};
use crate::quantity::ResultUnit;
use crate::report::{Figure, Report};
use crate::ui::address::{Edit, PageProps, on_single_click};
use crate::ui::browser::url_of;
use crate::ui::menu::Menu;
use crate::ui::solving::{Solving, use_headline_plan, use_solving};
use crate::ui::toolbar::CopyButton;
use web_sys::HtmlElement;
use yew::prelude::*;

const TITLE: Words = Words {
    name: "title",
    label: "Title",
    longest: LONGEST_TITLE,
    rows: 1,
    text: |link| &mut link.title,
};
const QUESTION: Words = Words {
    name: "ask",
    label: "Your question",
    longest: LONGEST_QUESTION,
    rows: 4,
    text: |link| &mut link.exercise_mut().ask,
};

fn free_key(link: &Link, key: &'static AnyKey, on_edit: &Callback<Edit>) -> Html {
    let is_free = link.exercise.free.contains(&key);
    let toggled = link.with_exercise(|exercise| match is_free {
        true => exercise.free.retain(|&other| other != key),
        false => exercise.free.push(key),
    });
    let onchange = on_edit.reform(move |_| Edit::Jump(toggled.clone()));
    html! {
        <label key={key.name} class="switch" title={key.help}>
            <input type="checkbox" checked={is_free} {onchange} />{ key.label }
        </label>
    }
}

fn free_keys(link: &Link, on_edit: &Callback<Edit>) -> Html {
    let is_offered = |key: &&'static AnyKey| {
        link.exercise.free.contains(key) || (can_be_free(key) && (key.applies)(link))
    };
    let keys = link.route.keys.iter().filter(is_offered);
    html! {
        <fieldset>
            <legend>{ "Students may change" }</legend>
            <div class="toolbar">{ for keys.map(|key| free_key(link, key, on_edit)) }</div>
        </fieldset>
    }
}

/// The results that a goal can be on, each with its words in the menu and its key.
fn results(report: &Report) -> Vec<(String, String)> {
    let label_of = |figure: &Figure| figure.number_name.unwrap_or(&figure.label).to_string();
    let mut results = Vec::new();
    for figure in report.named() {
        let mut label = label_of(figure);
        if report
            .named()
            .filter(|other| label_of(other) == label)
            .count()
            > 1
        {
            label += &format!(" ({})", figure.key);
        }
        results.push((label, figure.key.clone()));
    }
    results
}

/// How a limit on a result is typed.
fn example(report: &Report, key: &str) -> &'static str {
    match report.quantity(key).map(|result| result.unit()) {
        Some(ResultUnit::Chance) => "e.g. 1 in 1000",
        Some(ResultUnit::Share | ResultUnit::Percentage) => "e.g. 30%",
        Some(ResultUnit::Hours) => "e.g. 5y",
        Some(ResultUnit::Bytes) => "e.g. 2TB",
        Some(ResultUnit::Megabits) => "e.g. 5Mbit/s",
        _ => "a number",
    }
}

fn with_drafts(link: &Link, change: impl FnOnce(&mut Vec<Draft>)) -> Link {
    let mut drafts = Draft::read_all(&link.exercise.goal);
    change(&mut drafts);
    link.with_exercise(|exercise| exercise.goal = Draft::write_all(&drafts))
}

fn goal_row(
    link: &Link,
    place: usize,
    mut draft: Draft,
    report: &Report,
    on_edit: &Callback<Edit>,
) -> Html {
    let results = results(report);
    let chosen = results.iter().find(|(_, key)| *key == draft.key);
    let value = chosen.map_or(&draft.key, |(label, _)| label).clone();
    let options: Vec<String> = results.iter().map(|(label, _)| label.clone()).collect();
    let earlier = link.clone();
    let on_choose = on_edit.reform(move |words: String| {
        let chosen = results.iter().find(|(label, _)| *label == words);
        let key = chosen.map_or(&words, |(_, key)| key).clone();
        Edit::Jump(with_drafts(&earlier, |drafts| drafts[place].key = key))
    });
    let now = report.quantity(&draft.key).map(|result| result.cell());
    let message = match draft.checked() {
        Ok(_) => String::new(),
        Err(Refusal::NotARange) => format!(
            "It is now {}. Type one limit or both.",
            now.unwrap_or("unknown".into())
        ),
        Err(cause) => format!("This limit cannot be used: {cause}."),
    };
    let placeholder = example(report, &draft.key);
    let mut limit = |words: &'static str, text: fn(&mut Draft) -> &mut String| {
        let earlier = link.clone();
        let oninput = on_edit.reform(move |event: InputEvent| {
            Edit::Step(with_drafts(&earlier, |drafts| {
                *text(&mut drafts[place]) = typed(&event)
            }))
        });
        html! {
            <label>
                <span>{ words }</span>
                <input type="text" value={text(&mut draft).clone()} {placeholder} autocomplete="off"
                    autocapitalize="off" {oninput} onchange={on_edit.reform(|_| Edit::Commit)} />
            </label>
        }
    };
    let without = with_drafts(link, |drafts| drop(drafts.remove(place)));
    let number = place + 1;
    html! {
        <div class="limits" role="group" aria-label={format!("Goal {number}")}>
            <Menu label="Result" {options} {value} {on_choose} />
            { limit("At least", |draft| &mut draft.least) }
            { limit("At most", |draft| &mut draft.most) }
            <button type="button" aria-label={format!("Remove goal {number}")}
                onclick={on_single_click(on_edit, Edit::Jump(without))}>{ "×" }</button>
            <p class="help" aria-live="polite">{ message }</p>
        </div>
    }
}

fn goal_rows(link: &Link, report: &Report, on_edit: &Callback<Edit>) -> Html {
    let drafts = Draft::read_all(&link.exercise.goal);
    let is_unused = |figure: &&Figure| drafts.iter().all(|draft| draft.key != figure.key);
    let add = report.named().find(is_unused).map(|figure| {
        let draft = Draft {
            key: figure.key.clone(),
            ..Draft::default()
        };
        on_single_click(
            on_edit,
            Edit::Jump(with_drafts(link, |drafts| drafts.push(draft))),
        )
    });
    let rows = drafts.into_iter().enumerate();
    html! {
        <fieldset>
            <legend>{ "The goal is met when every result here is within its limits" }</legend>
            <div>{ for rows.map(|(place, draft)| goal_row(link, place, draft, report, on_edit)) }</div>
            <button type="button" disabled={add.is_none()} onclick={add}>{ "+ Add a result" }</button>
        </fieldset>
    }
}

/// What the teacher should know before sending the link.
fn advice(link: &Link, goal: &Goal, solving: &Solving) -> &'static str {
    match goal::is_met(goal, solving) {
        _ if link.file.is_some() => {
            "Your log stays in this tab, so students will not get the same results. Choose one of \
             the sample logs."
        }
        _ if link.exercise.free.is_empty() => "Tick at least one value that students may change.",
        _ if goal.requirements.is_empty() => "Without a goal, hand-ins cannot be marked.",
        Some(true) => {
            "The values in the form meet the goal, so it can be reached. Students start from the \
             form’s values, so now set some that do not meet it."
        }
        Some(false) => {
            "Students start from the values in the form, which do not meet the goal yet. Try it as \
             a student, to make sure that it can be reached."
        }
        None => "The goal is checked once the values in the form have an answer.",
    }
}

fn ways_on(link: &Link, solving: &Solving) -> Html {
    let goal = match Goal::of(link) {
        Ok(goal) => goal,
        // A row says what is wrong with it.
        Err(_)
            if Draft::read_all(&link.exercise.goal)
                .iter()
                .any(|draft| draft.checked().is_err()) =>
        {
            return html!(<p class="note">{ "The students’ link is ready once every result has a limit." }</p>);
        }
        Err(problem) => return html!(<p class="problem" role="alert">{ problem.message }</p>),
    };
    let for_students = seen_by(link, None);
    html! {
        <>
            { goal::parts(&goal, solving) }
            <p class="note">{ advice(link, &goal, solving) }</p>
            if for_students.exercise.is_set() {
                <div class="toolbar">
                    <CopyButton label="Copy link for students" text={url_of(&for_students)} />
                    <a href={for_students.to_string()} target="_blank">{ "Try it as a student" }</a>
                    <a href={seen_by(link, Some(Teacher::Marking)).to_string()}>{ "Mark hand-ins" }</a>
                </div>
            }
        </>
    }
}

/// The title, the question, the free keys and the goal, above the page that they are for.
#[component]
pub fn Maker(PageProps { address, on_edit }: &PageProps) -> Html {
    let link = &address.link;
    let planned = use_headline_plan(&link.scenario());
    let solving = use_solving(&planned);
    // The button that opens it is far down the page.
    let heading = use_node_ref();
    use_effect_with(heading.clone(), |heading| {
        heading.cast::<HtmlElement>().map(|heading| heading.focus());
    });
    let discard = Edit::Adjust(Adjusted {
        link: link.without_exercise(),
        notice: seen_by(link, None)
            .exercise
            .is_set()
            .then(|| "The exercise was discarded.".into()),
    });
    html! {
        <section class="maker card" aria-label="Make an exercise">
            <div class="title">
                <h2 ref={heading} tabindex="-1">{ "Make an exercise" }</h2>
                <button type="button" onclick={on_single_click(on_edit, discard)}>{ "Discard" }</button>
            </div>
            <div>
                { TITLE.view(link, on_edit) }
                { QUESTION.view(link, on_edit) }
                { free_keys(link, on_edit) }
            </div>
            <div>
                { goal_rows(link, &solving.report, on_edit) }
                { ways_on(link, &solving) }
                <p class="help">{ FOR_HOMEWORK }</p>
            </div>
        </section>
    }
}
