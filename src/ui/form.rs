//! A page's presets and fields, from its declaration.

use super::address::Edit;
use super::cluster_box::ClusterBox;
use super::field::Field;
use super::file_drop::FileDrop;
use super::solving::Planned;
use super::soon::Soon;
use crate::engine::Preset;
use crate::link::{AnyKey, Editor, Link, Place};
use crate::pages;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct FormProps {
    pub planned: Planned,
    pub on_edit: Callback<Edit>,
}

/// The fields of the chosen keys that matter now or have a problem. Where a hidden field holds a
/// value of the user's, a line in its place says why that has no effect.
pub fn fields(
    planned: &Planned,
    on_edit: &Callback<Edit>,
    chosen: impl Fn(&AnyKey) -> bool,
) -> Vec<Html> {
    fields_with(planned, on_edit, &chosen, false)
}

fn fields_with(
    planned: &Planned,
    on_edit: &Callback<Edit>,
    chosen: &dyn Fn(&AnyKey) -> bool,
    can_vary: bool,
) -> Vec<Html> {
    let link = &planned.link;
    let field = |key: &'static AnyKey| {
        let mut problem = planned.problem_with(key);
        if matches!(key.editor, Editor::Kinds) {
            let mut on_cards = link
                .route
                .keys
                .iter()
                .filter(|own| own.place == Place::Cards);
            problem = problem.or_else(|| on_cards.find_map(|own| planned.problem_with(own)));
        }
        let problem = problem.map(|problem| AttrValue::from(problem.in_form.clone()));
        if problem.is_some() || (key.applies)(link) {
            let link = link.clone();
            return Some(
                html!(<Field key={key.name} of={key} {link} {problem} {on_edit} {can_vary} />),
            );
        }
        let reason = (key.why_unused)(link).filter(|_| link.is_changed(key))?;
        let text = format!(
            "{} ({}) has no effect here: {reason}.",
            key.label,
            link.tidy(key)
        );
        Some(html!(<p key={key.name} class="help unused">{ text }</p>))
    };
    let keys = link.route.keys.iter();
    let keys = keys.filter(|key| chosen(key));
    let fields: Vec<_> = keys.map(|key| (key.name, field(key))).collect();
    if fields.iter().all(|(_, field)| field.is_none()) {
        return Vec::new();
    }
    // A hidden field keeps its place. Otherwise its coming moves its neighbours, which lose the focus.
    let node = |(name, field): (&'static str, Option<Html>)| {
        field.unwrap_or_else(|| html!(<key={name}></>))
    };
    fields.into_iter().map(node).collect()
}

fn distinct(names: impl Iterator<Item = &'static str>) -> Vec<&'static str> {
    names.fold(Vec::new(), |mut seen, name| {
        if !seen.contains(&name) {
            seen.push(name);
        }
        seen
    })
}

/// The buttons of one group of presets, and the source of the one that is applied.
fn presets(group: &'static str, link: &Link, on_edit: &Callback<Edit>) -> Html {
    let all = pages::of(link).prose.presets.iter();
    let members = all.filter(|preset| preset.group == group);
    let button = |preset: &'static Preset| {
        let earlier = link.clone();
        let apply = move |_| Edit::Adjust(preset.apply(&earlier, pages::of(&earlier)));
        html! {
            <button type="button" aria-pressed={preset.is_applied(link).to_string()}
                title={preset.source} onclick={on_edit.reform(apply)}>{ preset.name }</button>
        }
    };
    let applied = members.clone().find(|preset| preset.is_applied(link));
    html! {
        <div class="presets" role="group" aria-label={format!("Presets: {group}")}>
            <span class="heading">{ group }</span>
            { for members.map(button) }
            if let Some(preset) = applied { <p class="help">{ preset.source }</p> }
        </div>
    }
}

/// The presets, and then the fields under their headings.
#[component]
pub fn Form(FormProps { planned, on_edit }: &FormProps) -> Html {
    let link = &planned.link;
    let all_presets = pages::of(link).prose.presets;
    let sections = link.route.keys.iter().filter_map(|key| match key.place {
        Place::Section(heading) => Some(heading),
        _ => None,
    });
    let section = |heading: &'static str| {
        let fields = fields_with(
            planned,
            on_edit,
            &|key| key.place == Place::Section(heading),
            true,
        );
        (!fields.is_empty()).then(|| {
            html! {
                <Soon key={heading}>
                    <fieldset><legend>{ heading }</legend>{ for fields }</fieldset>
                </Soon>
            }
        })
    };
    let has_problem = |key: &AnyKey| planned.problem_with(key).is_some();
    let is_folded =
        |key: &AnyKey| key.place == Place::Rare || (key.place == Place::Hidden && has_problem(key));
    // The cards' keys are here too, as text and for sweeps. Their messages stand beside the cards.
    let is_listed = |key: &AnyKey| is_folded(key) || key.place == Place::Cards;
    let rare = fields_with(planned, on_edit, &is_listed, true);

    // Opened for a problem, but never closed under the visitor's hands.
    let details = use_node_ref();
    let must_open = link
        .route
        .keys
        .iter()
        .any(|key| is_folded(key) && has_problem(key));
    use_effect_with((details.clone(), must_open), |(details, must_open)| {
        details
            .cast::<web_sys::Element>()
            .filter(|_| *must_open)
            .map(|details| details.set_attribute("open", ""));
    });

    let groups = distinct(all_presets.iter().map(|preset| preset.group));
    let onsubmit = |event: SubmitEvent| event.prevent_default();
    html! {
        <form class="inputs card" aria-label="Parameters" {onsubmit}>
            if let Some(link) = link.to() { <FileDrop {link} {on_edit} /> }
            if let Some(link) = link.to() { <ClusterBox {link} {on_edit} /> }
            <div>{ for groups.into_iter().map(|group| presets(group, link, on_edit)) }</div>
            <div>{ for distinct(sections).into_iter().filter_map(section) }</div>
            if !rare.is_empty() {
                <details ref={details}>
                    <summary>{ "More settings" }</summary>
                    <Soon>{ for rare }</Soon>
                </details>
            }
        </form>
    }
}
