//! The card that compares a link's options: their names, and their results side by side.

use super::address::{Edit, on_single_click};
use super::solving::Solving;
use super::table::table_with;
use crate::engine::Comparison;
use crate::link::{LONGEST_NAME, Link};
use crate::pages;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// The comparison of the answer that is shown.
pub fn compare(solving: &Solving) -> Comparison {
    let link = &solving.source;
    Comparison::of(link, &solving.report, &pages::of(link).prose.outline)
}

/// What counts against the options, which goes before their numbers.
pub fn objections(shown: &Comparison) -> Html {
    html! {
        <div class="objections">
            for text in &shown.objections { <p class="note">{ text.as_str() }</p> }
        </div>
    }
}

/// Some of a comparison's rows under the options' names, or nothing if there are none.
pub fn side_by_side(heading: &str, names: &[String], rows: &[Vec<String>]) -> Html {
    if rows.is_empty() {
        return Html::default();
    }
    let header = [&[heading.into()], names].concat();
    let rows = [&[header], rows].concat();
    html!(<div class="side-by-side">{ table_with(heading, &rows, with_small_print) }</div>)
}

/// Puts what is in brackets, such as an interval, on a line of its own.
pub fn with_small_print(text: &str) -> Html {
    let parts = text
        .strip_suffix(')')
        .and_then(|text| text.split_once(" ("));
    match parts {
        Some((main, aside)) => html!(<>{ main }{ " " }<small>{ aside }</small></>),
        None => text.into(),
    }
}

/// A box for the user's own words.
pub struct TextBox<'a> {
    pub name: &'static str,
    pub label: String,
    pub value: &'a str,
    pub placeholder: &'a str,
    pub longest: usize,
}

impl TextBox<'_> {
    /// `with_text` gives the link with what was typed.
    pub fn view(self, on_edit: &Callback<Edit>, with_text: Callback<String, Link>) -> Html {
        let oninput = on_edit.reform(move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlInputElement>().value();
            Edit::Step(with_text.emit(text))
        });
        html! {
            <input type="text" name={self.name} aria-label={self.label} value={self.value.to_string()}
                placeholder={self.placeholder.to_string()} maxlength={self.longest.to_string()}
                autocomplete="off" {oninput} onchange={on_edit.reform(|_| Edit::Commit)} />
        }
    }
}

/// One option's name, with the buttons that open and remove it if it is a pin.
fn option(link: &Link, index: usize, name: &str, on_edit: &Callback<Edit>) -> Html {
    let earlier = link.clone();
    let rename = Callback::from(move |text| earlier.with_name(index, text));
    let name_box = TextBox {
        name: "name",
        label: format!("Name of option {}", index + 1),
        value: link.options().nth(index).map_or("", |option| &option.name),
        placeholder: name,
        longest: LONGEST_NAME,
    };
    let button = |verb: &'static str, target: Link| {
        let onclick = on_single_click(on_edit, Edit::Jump(target));
        html!(<button type="button" aria-label={format!("{verb} {name}")} {onclick}>{ verb }</button>)
    };
    let controls = match index.checked_sub(1) {
        Some(pin) => {
            let mut without = link.clone();
            without.pins.remove(pin);
            html!(<>{ button("Edit", link.with_pin_opened(pin)) }{ button("Remove", without) }</>)
        }
        None => html!(<span class="help">{ "In the form" }</span>),
    };
    html!(<div class="option">{ name_box.view(on_edit, rename) }{ controls }</div>)
}

/// Nothing unless the link has pins.
pub fn card(link: &Link, solving: &Solving, on_edit: &Callback<Edit>) -> Html {
    if link.pins.is_empty() {
        return Html::default();
    }
    let shown = compare(solving);
    let names = link.option_names();
    let options = names.iter().enumerate();
    let help = format!("Type a name for each, of up to {LONGEST_NAME} characters.");
    html! {
        <section class="comparison card">
            <h2>{ "Your options" }</h2>
            <p class="help">{ help }</p>
            <div class="options">
                { for options.map(|(index, name)| option(link, index, name, on_edit)) }
            </div>
            <div class={classes!(solving.stale.then_some("stale"))}>
                { objections(&shown) }
                { side_by_side("Results", &shown.names, &shown.results) }
                { side_by_side("What differs", &shown.names, &shown.differing_inputs) }
                <details hidden={shown.other_results.is_empty()}>
                    <summary>{ "Other results that differ" }</summary>
                    { side_by_side("Other results", &shown.names, &shown.other_results) }
                </details>
            </div>
        </section>
    }
}
