//! An exercise as a student sees it: the question, the free controls, the goal and the hand-in.

use super::{FOR_HOMEWORK, Words, goal, list, seen_by};
use crate::engine::Comparison;
use crate::engine::exercise::{Goal, altered_keys, with_free_values};
use crate::link::{
    AnyKey, Editor, LONGEST_EXPLANATION, LONGEST_STUDENT, Link, Notice, Place, Teacher,
};
use crate::pages;
use crate::report::Report;
use crate::ui::address::{Edit, PageProps};
use crate::ui::browser::url_of;
use crate::ui::chart_card::{cards, shown_charts};
use crate::ui::comparison::{compare, side_by_side};
use crate::ui::form::fields;
use crate::ui::kind_cards;
use crate::ui::notice::NoticeBar;
use crate::ui::plot::OnPoint;
use crate::ui::results::{sentence, status};
use crate::ui::solving::{
    Planned, Solving, use_headline_plan, use_plan, use_solving, use_solving_unless,
};
use crate::ui::table::table;
use crate::ui::toolbar::CopyButton;
use crate::units::print;
use yew::prelude::*;

const NAME: Words = Words {
    name: "student",
    label: "Your name",
    longest: LONGEST_STUDENT,
    rows: 1,
    text: |link| &mut link.exercise_mut().student,
};
const EXPLANATION: Words = Words {
    name: "why",
    label: "Explain your answer in a sentence or two",
    longest: LONGEST_EXPLANATION,
    rows: 3,
    text: |link| &mut link.exercise_mut().why,
};

fn is_on_cards(key: &AnyKey) -> bool {
    key.place == Place::Cards || matches!(key.editor, Editor::Kinds)
}

/// The fields of the free keys, and the problems that none of those fields shows.
fn controls(link: &Link, planned: &Planned, on_edit: &Callback<Edit>) -> Html {
    let free = &link.exercise.free;
    let has_field = |key: &AnyKey| free.contains(&key) && !is_on_cards(key);
    let mut others = Vec::new();
    for problem in planned.problems() {
        let name = problem
            .key
            .filter(|&name| !link.route.key(name).is_some_and(has_field));
        others.extend(name.map(|name| (format!("field-{name}-problem"), &problem.in_form)));
    }
    html! {
        <section class="card free">
            <h2>{ if free.is_empty() { "There is nothing to change" } else { "What you may change" } }</h2>
            { kind_cards::cells_of(&planned.link, free, on_edit) }
            <>{ for fields(planned, on_edit, has_field) }</>
            <div>for (id, text) in others { <p class="problem" role="alert" {id}>{ text }</p> }</div>
        </section>
    }
}

/// The values that the teacher has set, folded away.
fn fixed_values(link: &Link) -> Html {
    let outline = &pages::of(link).prose.outline;
    let mut values = Comparison::of(&link.scenario(), &Report::default(), outline).shared_inputs;
    values.retain(|[label, _]| link.exercise.free.iter().all(|key| key.label != label));
    html! {
        <details class="fixed">
            <summary>{ "The values that stay fixed" }</summary>
            <ul>for [label, value] in values { <li>{ label }{ ": " }<b>{ value }</b></li> }</ul>
        </details>
    }
}

fn goal_card(link: &Link, planned: &Planned, headline: &Solving) -> Html {
    let goal = match Goal::of(link) {
        Ok(goal) if goal.requirements.is_empty() => return Html::default(),
        Ok(goal) => goal,
        Err(problem) => return html!(<p class="problem card" role="alert">{ problem.message }</p>),
    };
    let is_valid = planned.problems().is_empty();
    let is_met = goal::is_met(&goal, headline).filter(|_| is_valid);
    let heading = match is_met {
        Some(true) => "✓ Goal met",
        Some(false) => "Goal not met yet",
        None if is_valid && headline.progress.is_some() => "Checking the goal…",
        None => "The goal cannot be checked without an answer",
    };
    html! {
        <section class={classes!("card", "goal", (is_met == Some(true)).then_some("met"))}>
            <h2 aria-live="polite">{ heading }</h2>
            { goal::parts(&goal, headline) }
        </section>
    }
}

/// The page's headline numbers, which a question may ask about although they are not in its goal.
fn numbers(solving: &Solving) -> Html {
    let mut rows = vec![vec!["Result".into(), "Value".into()]];
    for figure in &solving.report.figures {
        rows.push(vec![
            figure.label.clone(),
            figure.quantity.annotate(figure.text()),
        ]);
    }
    let shown = match solving.source.pins.is_empty() {
        true => table("All the numbers", &rows),
        false => {
            let options = compare(solving);
            side_by_side("Results", &options.names, &options.results)
        }
    };
    html! {
        <details class="card numbers">
            <summary>{ "All the numbers" }</summary>
            { shown }
        </details>
    }
}

/// The sentence, with the page's main chart or those that the teacher put first.
fn answer(planned: &Planned, solving: &Solving, on_edit: &Callback<Edit>) -> Html {
    let outline = &pages::of(&planned.link).prose.outline;
    let charts = outline.place(shown_charts(solving)).first;
    html! {
        <>
            { sentence(planned, solving) }
            { status(planned, solving, on_edit) }
            <div class="charts">{ for cards(solving, &charts) }</div>
            <div class={classes!(solving.stale.then_some("stale"))}>
                { numbers(solving) }
                for note in solving.report.caveats() { <p class="note">{ note }</p> }
            </div>
        </>
    }
}

fn hand_in(link: &Link, planned: &Planned, on_edit: &Callback<Edit>) -> Html {
    let mut own = link.clone();
    own.embed = None;
    let advice = match link.exercise.student.trim() {
        "" => "Type your name first. The link carries it, with your values and your explanation.",
        _ => {
            "Send the link to your teacher, since this page sends nothing. It also takes you back to your work."
        }
    };
    html! {
        <section class="card hand-in">
            <h2>{ "Hand in" }</h2>
            { NAME.view(link, on_edit) }
            { EXPLANATION.view(link, on_edit) }
            <div class="toolbar"><CopyButton label="Copy link to hand in" text={url_of(&own)} /></div>
            <p class="help">{ advice }</p>
            <p class="problem" hidden={planned.problems().is_empty()}>
                { "This link cannot be marked until the value above is corrected." }
            </p>
        </section>
    }
}

fn for_teachers(link: &Link) -> Html {
    let href = |task: Teacher| seen_by(link, Some(task)).to_string();
    html! {
        <p class="help for-teachers">
            { FOR_HOMEWORK }
            if link.exercise.is_handed_in() {
                { " The ticks here go by this link’s own values and goal, which a student may have \
                   changed. Teachers should " }
                <a href="#/exercises">{ "mark it against their own link" }</a>{ "." }
            } else {
                { " Teachers can " }
                <a href={href(Teacher::Making)}>{ "change this exercise" }</a>{ " or " }
                <a href={href(Teacher::Marking)}>{ "mark its hand-ins" }</a>{ "." }
            }
        </p>
    }
}

/// A tap on a point of a chart takes its values, unless some of those are fixed.
fn on_point(
    link: &Link,
    on_edit: &Callback<Edit>,
    notify: UseStateSetter<Option<Notice>>,
) -> OnPoint {
    let (link, on_edit) = (link.clone(), on_edit.clone());
    OnPoint(Callback::from(move |point: Link| {
        let is_elsewhere = point.route != link.route;
        let fixed = if is_elsewhere {
            Vec::new()
        } else {
            altered_keys(&link, &point)
        };
        let labels = print::list(fixed.iter().map(|key| format!("“{}”", key.label)).collect());
        let text = match (is_elsewhere, fixed.is_empty()) {
            (true, _) => "That point leads to another page, outside this exercise.".into(),
            (false, false) => {
                format!("That point would change {labels}, which this exercise keeps fixed.")
            }
            (false, true) => {
                notify.set(None);
                return on_edit.emit(Edit::Jump(point));
            }
        };
        notify.set(Some(Notice { text, undo: None }));
    }))
}

/// The student's view of a link that has an exercise.
#[component]
pub fn Student(PageProps { address, on_edit }: &PageProps) -> Html {
    let link = &address.link;
    list::keep_work(link);
    let notice = use_state(|| None::<Notice>);
    // The goal is judged as marking will judge it, on the headline alone.
    let judged = use_headline_plan(&link.scenario());
    let planned = use_plan(&link.without_exercise(), &address.problems);
    let solving = use_solving(&planned);
    let headline = use_solving_unless(&judged, solving.stopped);
    // A slider brings the counts under it down, but may not move a fixed one.
    let earlier = link.clone();
    let on_free_edit =
        on_edit.reform(move |edit: Edit| edit.map(|edited| with_free_values(&earlier, &edited)));
    let context = on_point(link, &on_free_edit, notice.setter());
    html! {
        <div class="exercise" aria-busy={solving.progress.is_some().to_string()}>
            <section class="card question">
                <p>{ link.exercise.ask.as_str() }</p>
                { fixed_values(link) }
            </section>
            <div class="work">
                { controls(link, &planned, &on_free_edit) }
                { goal_card(link, &planned, &headline) }
            </div>
            <div class="outcome">
                <ContextProvider<OnPoint> {context}>
                    { answer(&planned, &solving, &on_free_edit) }
                </ContextProvider<OnPoint>>
            </div>
            { hand_in(link, &planned, on_edit) }
            { for_teachers(link) }
            <NoticeBar notice={(*notice).clone()} on_edit={on_edit.clone()} />
        </div>
    }
}
