//! The box and the slider of one of a lesson's controls.

use crate::link::LinkTo;
use crate::pages::learn::Lesson;
use crate::pages::learn::control::Control;
use crate::pages::learn::keys::Inputs;
use crate::ui::address::Edit;
use crate::ui::solving::Planned;
use web_sys::HtmlInputElement;
use yew::prelude::*;

fn input_of(event: InputEvent) -> HtmlInputElement {
    event.target_unchecked_into()
}

/// `text` is the key's whole text.
pub fn control(
    lesson: &'static Lesson,
    control: &'static Control,
    text: &str,
    link: &LinkTo<Inputs>,
    planned: &Planned,
    on_edit: &Callback<Edit>,
) -> Html {
    let name = control.key.name;
    let id = format!("field-{name}");
    let shown = control.shown(text).to_string();
    let problem = planned.problem_with(control.key.any());
    let onchange = on_edit.reform(|_| Edit::Commit);
    let here = link.clone();
    let on_type = on_edit.reform(move |event| {
        let text = control.text_for(&input_of(event).value());
        Edit::Step(here.with_text(control.key, text).into())
    });

    // A count that may not pass another has no stops beyond it.
    let mut stops = control.stop_texts();
    stops.retain(|stop| lesson.moved(link, control, stop).text(control.key) == stop);
    let count = stops.len();
    let value = control.number(text);
    let below = stops.iter().filter(|stop| control.number(stop) <= value);
    let position = below.count().saturating_sub(1);
    let here = link.clone();
    let on_slide = on_edit.reform(move |event| {
        let stop = &stops[(input_of(event).value_as_number() as usize).min(count - 1)];
        Edit::Step(lesson.moved(&here, control, stop).into())
    });
    html! {
        <div key={name} class={classes!("field", (count == 0).then_some("wide"))}>
            <label class="name" for={id.clone()}>{ control.label }</label>
            <input type="text" id={id.clone()} {name} value={shown.clone()} autocomplete="off"
                spellcheck="false" autocapitalize="off" aria-invalid={problem.is_some().to_string()}
                aria-describedby={format!("{id}-help")} oninput={on_type}
                onchange={onchange.clone()} />
            <input type="range" hidden={count == 0} min="0" max={count.saturating_sub(1).to_string()}
                value={position.to_string()} aria-label={format!("{} slider", control.label)}
                aria-valuetext={shown} oninput={on_slide} {onchange} />
            if let Some(problem) = problem {
                <p class="problem" role="alert" id={format!("{id}-help")}>{ problem.in_form.as_str() }</p>
            } else {
                <p class="help" id={format!("{id}-help")}>{ control.help }</p>
            }
        </div>
    }
}
