//! `embed=1`: one chart and chosen controls, for a frame in course notes.

use super::address::PageProps;
use super::browser::url_of;
use super::form::fields;
use super::picture::picture;
use super::results::{chart, sentence, status};
use super::solving::{use_plan, use_solving};
use crate::link::AnyKey;
use crate::pages;
use crate::report::picture::Picture;
use crate::units::print::quoted;
use yew::prelude::*;

/// The sentence unless it is hidden, the chosen controls and one chart or picture.
#[component]
pub fn Embedded(PageProps { address, on_edit }: &PageProps) -> Html {
    let link = &address.link;
    let embed = address.link.embed.clone().unwrap_or_default();
    let planned = use_plan(link, &address.problems);
    let solving = use_solving(&planned);
    let report = &solving.report;
    let names: Vec<&str> = report
        .charts
        .iter()
        .map(|chart| chart.id)
        .chain(report.pictures.iter().map(Picture::id))
        .collect();
    let chosen = if embed.chart.is_empty() {
        names.first().copied().unwrap_or_default()
    } else {
        &embed.chart
    };
    let is_unknown = !solving.stale && solving.progress.is_none() && !names.contains(&chosen);
    let is_shown =
        |key: &AnyKey| embed.controls.contains(&key) || planned.problem_with(key).is_some();
    // Where there is no answer to hide, the sentence says why.
    let has_sentence = !embed.hides_sentence || !planned.problems().is_empty();
    let full_page = {
        let mut whole = link.clone();
        whole.embed = None;
        url_of(&whole)
    };
    let title = format!("Churnlab: {} ↗", pages::of(link).prose.question);
    let unknown = format!(
        "There is no chart {}. This link has: {}.",
        quoted(chosen),
        names.join(", ")
    );
    html! {
        <main class="embedded" aria-busy={solving.progress.is_some().to_string()}>
            <h1><a href={full_page} target="_blank" rel="noopener">{ title }</a></h1>
            { if has_sentence { sentence(&planned, &solving) } else { Html::default() } }
            <div class="controls">
                { for fields(&planned, on_edit, is_shown) }
            </div>
            for problem in planned.sweep_problems() {
                <p class="problem card" role="alert">{ problem.message.as_str() }</p>
            }
            if is_unknown {
                <p class="problem card" role="alert">{ unknown }</p>
            }
            if let Some(shown) = report.pictures.iter().find(|shown| shown.id() == chosen) {
                { picture(shown, on_edit) }
            }
            <>{ for chart(&solving, chosen) }</>
            { status(&planned, &solving, on_edit) }
        </main>
    }
}
