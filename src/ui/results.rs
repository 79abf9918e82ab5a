//! A report on the page: the sentence, a few numbers and the main chart, then the rest in sections.

pub mod redrawn;

use super::address::Edit;
use super::chart_card::{cards, shown_charts};
use super::comparison;
use super::field::go_to_problem;
use super::handout::handout;
use super::picture::picture;
use super::pool;
use super::solving::{Planned, Solving, use_solving};
use super::soon::Soon;
use super::sweep;
use super::table::table;
use super::toolbar::{actions, left_out, toolbar};
use crate::chart::Chart;
use crate::engine::Passage;
use crate::link::Link;
use crate::pages::{self, papers::Opened};
use crate::report::outline::Placed;
use crate::report::picture::Picture;
use crate::report::{Figure, Query, Report, Table};
use crate::units::print::quoted;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ResultsProps {
    pub planned: Planned,
    pub on_edit: Callback<Edit>,
}

/// The answer to a link, as far as it is known.
#[component]
pub fn Results(ResultsProps { planned, on_edit }: &ResultsProps) -> Html {
    let solving = use_solving(planned);
    let report = &solving.report;
    let report_is_open = use_state(|| false);
    let adopt = on_edit.reform(Edit::Settle);
    use_effect_with(
        report
            .adopt
            .clone()
            .filter(|link| !solving.stale && *link != planned.link),
        move |link| {
            link.iter().for_each(|link| adopt.emit(link.clone()));
        },
    );
    let outline = &pages::of(&planned.link).prose.outline;
    let (first_numbers, more_numbers) = outline.numbers(report);
    let Placed { first, sections } = outline.place(shown_charts(&solving));
    let stale = classes!(solving.stale.then_some("stale"));
    let has_room_beside = !first.iter().any(|chart| chart.leads);
    let pictures = |is_here: &dyn Fn(&Picture) -> bool| -> Html {
        let shown = report.pictures.iter().filter(|shown| is_here(shown));
        shown
            .map(|shown| html!(<Soon key={shown.id()}>{ picture(shown, on_edit) }</Soon>))
            .collect()
    };
    // The options come first, unless the link asks for a chart in that place.
    let options = comparison::card(&planned.link, &solving, on_edit);
    let (options_above, options_below) =
        match planned.link.show.is_empty() && !planned.link.sweep.is_set() {
            true => (options, Html::default()),
            false => (Html::default(), options),
        };
    html! {
        <>
            <div class="head">
                { redrawn::caption(&planned.link) }
                { options_above }
                { sentence(planned, &solving) }
            </div>
            <section class="results" aria-label="Results"
                aria-busy={solving.progress.is_some().to_string()}>
                <div class="top">
                    { status(planned, &solving, on_edit) }
                    <div class={stale.clone()}>{ for report.doubts.iter().map(|query| doubt(query, solving.stale)) }</div>
                    { sweep::card(planned, report, on_edit) }
                    if !planned.link.sweep.is_set() { { numbers(&solving, &first_numbers) } }
                    { left_out(&planned.link, &solving) }
                    { missing_charts(&solving).unwrap_or_default() }
                </div>
                <div class="stage charts">
                    <div key="lead" class="lead">{ for cards(&solving, &first[..first.len().min(1)]) }</div>
                    <div key="beside" class="beside">
                        { pictures(&|picture| picture.leads() && has_room_beside) }
                        <>{ for cards(&solving, first.get(1..).unwrap_or_default()) }</>
                    </div>
                </div>
                <div class="rest">
                    { redrawn::printed_numbers(&solving) }
                    { options_below }
                    <div class={stale}>
                        for note in &report.notes { <p class="note">{ note.as_str() }</p> }
                    </div>
                    { toolbar(planned, &solving, on_edit, &report_is_open) }
                    if *report_is_open { { handout(&planned.link, &solving, on_edit) } }
                    // A correction in these would undo the edit that is at fault.
                    <div inert={!planned.problems().is_empty()}>
                        { pictures(&Picture::is_of_a_log) }
                    </div>
                    <>{ for tables(&solving, true) }</>
                    { pictures(&|picture| !picture.leads() && !picture.is_of_a_log()) }
                    if planned.link.sweep.is_set() { { numbers(&solving, &first_numbers) } }
                    <div>{ for sections.iter().map(|(question, charts)| section(&solving, question, charts)) }</div>
                    { more(&solving, &more_numbers) }
                    { method(&planned.link) }
                </div>
            </section>
        </>
    }
}

fn doubt(doubt: &Query, stale: bool) -> Html {
    html! {
        <div class="note doubt">
            <p>{ doubt.problem.message.as_str() }</p>
            { actions(&doubt.answers, stale) }
        </div>
    }
}

/// The cards of the tables that go above the charts, or of the others.
fn tables(solving: &Solving, leading: bool) -> Vec<Html> {
    let card = |listing: &Table| {
        html! {
            <section class={classes!("card", solving.stale.then_some("stale"))}>
                <h2>{ listing.title.as_str() }</h2>
                { table(&listing.title, &listing.rows) }
            </section>
        }
    };
    let all = solving.report.tables.iter();
    all.filter(|table| table.leads == leading)
        .map(card)
        .collect()
}

/// One of a reader's questions, with the charts that answer it.
fn section(solving: &Solving, question: &'static str, charts: &[&Chart]) -> Html {
    html! {
        <section key={question} class="part">
            <h2>{ question }</h2>
            <div class="charts"><Soon>{ for cards(solving, charts) }</Soon></div>
        </section>
    }
}

/// The numbers that the first screen has no room for, and the other tables.
fn more(solving: &Solving, figures: &[&Figure]) -> Html {
    let tables = tables(solving, false);
    html! {
        if !figures.is_empty() || !tables.is_empty() {
            <section class="part">
                <h2>{ "More numbers" }</h2>
                <Soon>{ numbers(solving, figures) }</Soon>
                <Soon>{ for tables }</Soon>
            </section>
        }
    }
}

fn numbers(solving: &Solving, figures: &[&Figure]) -> Html {
    html! {
        <dl class={classes!("figures", solving.stale.then_some("stale"))}>
            { for figures.iter().map(|figure| headline(&solving.report, figure)) }
        </dl>
    }
}

/// Says so if the link puts a chart first that its answer does not have.
fn missing_charts(solving: &Solving) -> Option<Html> {
    let names: Vec<&str> = solving.report.charts.iter().map(|chart| chart.id).collect();
    let missing = solving
        .source
        .show
        .iter()
        .find(|name| !names.contains(&name.as_str()))?;
    let text = format!(
        "There is no chart {} to show. This link has: {}.",
        quoted(missing),
        names.join(", ")
    );
    (solving.progress.is_none() && !solving.stopped).then(|| html!(<p class="note">{ text }</p>))
}

/// Names the first field that is at fault, as a button that leads to it.
fn first_fault(planned: &Planned) -> Option<Html> {
    let mut keys = planned.link.route.keys.iter();
    let key = keys.find(|key| planned.problem_with(key).is_some())?;
    let onclick = move |_| go_to_problem(key).unwrap_or_default();
    Some(html! {
        <>
            { "No answer until " }
            <button type="button" class="in-text" {onclick}>{ key.label }</button>
            { " is corrected." }
        </>
    })
}

/// The answer in words, or why there is none.
pub fn sentence(planned: &Planned, solving: &Solving) -> Html {
    let source = &solving.source;
    let named;
    let text = match solving.report.sentence.as_str() {
        _ if !planned.problems().is_empty() => "No answer until the problem below is corrected.",
        _ if solving.stale && solving.failure.is_some() => "There is no answer to this question.",
        _ if solving.stale && solving.stopped => "Stopped before there was an answer.",
        "" => "Working…",
        sentence if source.pins.is_empty() || source.sweep.is_set() => sentence,
        sentence => {
            named = format!("{}: {sentence}", source.option_names()[0]);
            &named
        }
    };
    let dimmed = solving.stale && solving.progress.is_some();
    html! {
        <p class="answer" role="status">
            <span class={classes!(dimmed.then_some("stale"))}>
                { first_fault(planned).unwrap_or_else(|| text.into()) }
            </span>
        </p>
    }
}

/// One chart's card, if the answer has that chart.
pub fn chart(solving: &Solving, id: &str) -> Vec<Html> {
    let mut charts = shown_charts(solving);
    charts.retain(|chart| chart.id == id);
    cards(solving, &charts)
}

/// Problems that belong to no field, failures, and the progress bar with Stop.
pub fn status(planned: &Planned, solving: &Solving, on_edit: &Callback<Edit>) -> Html {
    let general: Vec<_> = planned
        .problems()
        .iter()
        .filter(|problem| problem.key.is_none())
        .collect();
    let mut link = planned.link.clone();
    if !general.is_empty() && Opened::by(&link).is_err() {
        link.figure.clear();
    }
    link.pins
        .retain(|pin| general.is_empty() || pages::plan(pin).is_ok());
    html! {
        <>
            if !general.is_empty() {
                <div class="problem card" role="alert">
                    for problem in general { <p>{ problem.message.as_str() }</p> }
                    <button type="button"
                        onclick={on_edit.reform(move |_| Edit::Jump(link.clone()))}>
                        { "Continue with the values shown" }
                    </button>
                </div>
            }
            if let Some(query) = solving.report.query.as_ref().filter(|_| !solving.stale) {
                <div class="problem card" role="alert">
                    <p>{ query.problem.message.as_str() }</p>
                    <div class="toolbar">{ actions(&query.answers, false) }</div>
                </div>
            }
            if let Some(cause) = &solving.failure {
                <div class="problem card" role="alert">
                    <p>{ cause.to_string() }</p>
                    <button type="button" onclick={|_| pool::retry_failures()}>
                        { "Try again" }
                    </button>
                </div>
            }
            <div class="progress">
                if let Some(share) = solving.progress {
                    <div class="running">
                        <progress max="1" value={share.to_string()} aria-label="Progress" />
                        <button type="button" onclick={solving.set_stopped.reform(|_| true)}>
                            { "Stop" }
                        </button>
                    </div>
                } else if solving.stopped {
                    <div>
                        <span>{ "Stopped. The results are partial." }</span>
                        <button type="button" onclick={solving.set_stopped.reform(|_| false)}>
                            { "Run again" }
                        </button>
                    </div>
                }
            </div>
        </>
    }
}

fn headline(report: &Report, figure: &Figure) -> Html {
    html! {
        <div class="card" key={figure.key.as_str()}>
            <dt>{ figure.label.as_str() }</dt>
            <dd class="value" data-result={figure.key.clone()}
                data-value={report.get(&figure.key).map(|datum| datum.exact())}>
                { figure.text() }
            </dd>
            <dd class="detail">{ figure.detail() }</dd>
        </div>
    }
}

fn method(link: &Link) -> Html {
    let passage = |passage: &Passage| match *passage {
        Passage::Text(text) => html!(<p>{ text }</p>),
        Passage::Formula(text) => html!(<p class="formula">{ text }</p>),
        Passage::Source(text) => html!(<p class="source">{ "Source: " }{ text }</p>),
    };
    html! {
        <section class="method card">
            <h2>{ "How this is computed" }</h2>
            { for pages::of(link).prose.method.iter().map(passage) }
        </section>
    }
}
