//! `embed=1`: one chart and chosen controls, for a frame in course notes.

use super::browser::url_of;
use super::diagram::DiagramCard;
use super::form::fields;
use super::living::LivingBlock;
use super::player::Player;
use super::results::{chart, sentence, status};
use super::solving::{use_plan, use_solving};
use super::study_page::PageProps;
use crate::link::AnyKey;
use crate::pages;
use crate::units::print::quoted;
use yew::prelude::*;

/// These stand for the playable film, the picture of a layout and the living block where a chart's
/// name would be.
const FILM: &str = "film";
const DIAGRAM: &str = "layout";
const LIVING: &str = "block";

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
        .chain(report.film.as_ref().map(|_| FILM))
        .chain(report.diagram.as_ref().map(|_| DIAGRAM))
        .chain(report.living.as_ref().map(|_| LIVING))
        .collect();
    let chosen = if embed.chart.is_empty() {
        names.first().copied().unwrap_or_default()
    } else {
        &embed.chart
    };
    let is_unknown = !solving.stale && solving.progress.is_none() && !names.contains(&chosen);
    let is_shown =
        |key: &AnyKey| embed.controls.contains(&key) || planned.problem_with(key).is_some();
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
            { sentence(&planned, &solving) }
            <div class="controls">
                { for fields(&planned, on_edit, is_shown) }
            </div>
            for problem in planned.sweep_problems() {
                <p class="problem card" role="alert">{ problem.message.as_str() }</p>
            }
            if is_unknown {
                <p class="problem card" role="alert">{ unknown }</p>
            }
            if let Some(film) = report.film.as_ref().filter(|_| chosen == FILM) {
                <Player {film} />
            }
            if let Some(diagram) = report.diagram.as_ref().filter(|_| chosen == DIAGRAM) {
                <DiagramCard {diagram} />
            }
            if let Some(life) = report.living.as_ref().filter(|_| chosen == LIVING) {
                <LivingBlock {life} />
            }
            <>{ for chart(&solving, chosen) }</>
            { status(&planned, &solving, on_edit) }
        </main>
    }
}
