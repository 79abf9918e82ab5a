//! The control for one key.

use super::address::Edit;
use super::kind_cards;
use super::law_editor;
use super::menu::Menu;
use super::row_table::RowTable;
use super::sweep::vary_button;
use crate::link::{AnyKey, Editor, Kind, Link};
use crate::units::read_back::ReadBack;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct FieldProps {
    pub of: &'static AnyKey,
    pub link: Link,
    pub problem: Option<AttrValue>,
    pub on_edit: Callback<Edit>,
    /// Whether it offers a sweep of its key.
    pub can_vary: bool,
}

impl FieldProps {
    fn id(&self) -> String {
        format!("field-{}", self.of.name)
    }

    fn described_by(&self) -> String {
        let id = self.id();
        match self.problem {
            Some(_) => format!("{id}-problem {id}-help"),
            None => format!("{id}-help"),
        }
    }

    fn message(&self) -> Option<Html> {
        let id = format!("{}-problem", self.id());
        let text = self.problem.as_ref()?;
        Some(html!(<p class="problem" role="alert" {id}>{ text }</p>))
    }

    fn unused(&self) -> Option<Html> {
        let reason = (self.of.why_unused)(&self.link)?;
        let text = format!("This has no effect here: {reason}.");
        let has_value = !self.link.tidy(self.of).is_empty();
        has_value.then(|| html!(<p class="help unused">{ text }</p>))
    }

    fn read_back(&self) -> Html {
        let line = |ReadBack { words, is_doubtful }| {
            let class = classes!("help", "read-back", is_doubtful.then_some("doubtful"));
            html!(<p {class}>{ words }</p>)
        };
        let readings = self.of.read_back(self.link.text(self.of));
        readings.into_iter().map(line).collect()
    }

    fn switch(&self) -> Html {
        let key = self.of;
        let is_on = self.link.tidy(key) == "yes";
        let flipped = self.link.with_typed(key, if is_on { "no" } else { "yes" });
        let onchange = self.on_edit.reform(move |_| Edit::Jump(flipped.clone()));
        html! {
            <>
                <label class="switch" title={key.help}>
                    <input type="checkbox" name={key.name} checked={is_on} {onchange} />
                    { key.label }
                </label>
                { self.message().unwrap_or_default() }
            </>
        }
    }

    fn menu(&self, node: NodeRef) -> Html {
        let key = self.of;
        let link = self.link.clone();
        let onchange = self.on_edit.reform(move |event: Event| {
            let word = event.target_unchecked_into::<HtmlSelectElement>().value();
            Edit::Jump(link.with_typed(key, word))
        });
        html! {
            <select ref={node} id={self.id()} name={key.name}
                aria-describedby={self.described_by()} {onchange}>
                for offer in key.offers() {
                    <option value={offer.word}>{ offer.label }</option>
                }
            </select>
        }
    }

    fn text_box(&self) -> Html {
        let key = self.of;
        let link = self.link.clone();
        let value = link.text(key).to_string();
        let invalid = self.problem.is_some().to_string();
        let oninput = self.on_edit.reform(move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlInputElement>().value();
            Edit::Step(link.with_typed(key, text))
        });
        let onchange = self.on_edit.reform(|_| Edit::Commit);
        html! {
            if key.default.len() > 40 {
                <textarea id={self.id()} name={key.name} {value} rows="3" spellcheck="false"
                    autocapitalize="off" aria-invalid={invalid}
                    aria-describedby={self.described_by()} {oninput} {onchange} />
            } else {
                <input type="text" id={self.id()} name={key.name} {value} autocomplete="off"
                    spellcheck="false" autocapitalize="off"
                    placeholder={key.is_optional().then_some("not set")} aria-invalid={invalid}
                    list={matches!(key.editor, Editor::Suggestions(_)).then(|| self.id() + "-list")}
                    aria-describedby={self.described_by()} {oninput} {onchange} />
            }
        }
    }

    fn editor(&self) -> Html {
        let key = self.of;
        let link = self.link.clone();
        match key.editor {
            Editor::Line | Editor::Cells(_) => self.text_box(),
            Editor::Suggestions(texts) => html! {
                <>
                    { self.text_box() }
                    <datalist id={self.id() + "-list"}>
                        for &text in texts { <option value={text} /> }
                    </datalist>
                </>
            },
            Editor::Menu(empty, options) => {
                let options = [vec![String::new()], options(&link)].concat();
                let value = link.text(key).to_string();
                let on_choose = self
                    .on_edit
                    .reform(move |text| Edit::Jump(link.with_typed(key, text)));
                html! {
                    <Menu id={self.id()} name={key.name} label={key.label} {empty} {options} {value}
                        {on_choose} />
                }
            }
            Editor::Table(shape) => {
                let on_edit = self.on_edit.clone();
                let table = RowTable {
                    key,
                    shape,
                    form: None,
                    link,
                    on_edit,
                };
                table.view(self.text_box(), Html::default())
            }
            Editor::Kinds => kind_cards::view(&link, &self.on_edit, self.text_box()),
            Editor::Law(law) => law_editor::view(key, law, &link, &self.on_edit, self.text_box()),
        }
    }

    fn slider(&self) -> Option<Html> {
        let key = self.of;
        let link = self.link.clone();
        let stops = link.slider_stops(key);
        let last = stops.len().checked_sub(1)?;
        let value = link.slider_value(key).unwrap_or(0.0);
        let midpoints = stops
            .windows(2)
            .map(|pair| (pair[0].value + pair[1].value) / 2.0);
        let position = midpoints.filter(|&midpoint| midpoint < value).count();
        let oninput = self.on_edit.reform(move |event: InputEvent| {
            let position = event
                .target_unchecked_into::<HtmlInputElement>()
                .value_as_number();
            Edit::Step(link.slid_to(key, &stops[last.min(position as usize)]))
        });
        Some(html! {
            <input type="range" min="0" max={last.to_string()} value={position.to_string()}
                disabled={last == 0} aria-label={format!("{} slider", key.label)}
                aria-valuetext={self.link.text(key).to_string()}
                {oninput} onchange={self.on_edit.reform(|_| Edit::Commit)} />
        })
    }
}

/// Brings a key's message into view, and puts the cursor in its field.
pub fn go_to_problem(key: &AnyKey) -> Option<()> {
    let message = document().get_element_by_id(&format!("field-{}-problem", key.name))?;
    message
        .closest("details")
        .ok()?
        .map(|folded| folded.set_attribute("open", ""));
    message.scroll_into_view_with_bool(false);
    let control = message
        .parent_element()?
        .query_selector("input, select, textarea");
    control.ok()??.unchecked_into::<HtmlElement>().focus().ok()
}

fn help(key: &AnyKey) -> String {
    let units = match key.kind {
        Kind::Quantity { unit, .. } if !unit.symbols().is_empty() => {
            format!(" Units: {}.", unit.symbols())
        }
        _ => String::new(),
    };
    format!("{} Allowed: {}.{units} In links: ", key.help, key.allowed())
}

fn is_wide(key: &AnyKey) -> bool {
    let is_long_text = matches!(
        (key.kind, key.editor),
        (
            Kind::Text(_),
            Editor::Line | Editor::Table(_) | Editor::Law(_) | Editor::Kinds
        )
    );
    is_long_text || key.offers().iter().any(|offer| offer.label.len() > 16)
}

/// One key's label, control, slider, help and message.
#[component]
pub fn Field(field: &FieldProps) -> Html {
    let key = field.of;
    let help_is_open = use_state(|| false);
    // An option's `selected` attribute stops mattering once a visitor has chosen, so the value is
    // set directly.
    let menu = use_node_ref();
    use_effect_with(
        (menu.clone(), field.link.tidy(key).to_string()),
        |(menu, value)| {
            if let Some(menu) = menu.cast::<HtmlSelectElement>() {
                menu.set_value(value);
            }
        },
    );

    let control = match key.kind {
        Kind::Switch => return field.switch(),
        Kind::Choice { .. } => field.menu(menu),
        Kind::Quantity { .. } | Kind::Text(_) => field.editor(),
    };
    let open = *help_is_open;
    html! {
        <div class={classes!("field", is_wide(key).then_some("wide"))}>
            <span class="name">
                <label for={field.id()}>{ key.label }</label>
                <button type="button" class="help-button" aria-expanded={open.to_string()}
                    title={key.help} aria-label={format!("Explain {}", key.label)}
                    onclick={move |_| help_is_open.set(!open)}>
                    { "?" }
                </button>
                if field.can_vary { { vary_button(&field.link, key, &field.on_edit) } }
            </span>
            { control }
            { field.slider().unwrap_or_default() }
            <p class="help" id={format!("{}-help", field.id())} hidden={!open}>
                { help(key) }<code>{ key.name }</code>
            </p>
            <>{ field.read_back() }</>
            { field.message().or_else(|| field.unused()).unwrap_or_default() }
        </div>
    }
}
