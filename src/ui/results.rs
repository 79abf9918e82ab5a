//! A report on the page: the sentence, the numbers, the charts, then how they are computed.

use super::address::Edit;
use super::browser::{copy, url_of};
use super::chart_card::ChartCard;
use super::form::fields;
use super::pool;
use super::solving::{Question, Solving, use_solving};
use super::table::table;
use crate::study::page::Passage;
use crate::study::param::Place;
use crate::study::report::Figure;
use crate::study::{Page, Report};
use gloo::timers::callback::Timeout;
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ResultsProps {
    pub question: Question,
    pub on_edit: Callback<Edit>,
}

#[component]
pub fn Results(ResultsProps { question, on_edit }: &ResultsProps) -> Html {
    let solving = use_solving(question);
    let report = &solving.report;
    html! {
        <>
            { sentence(question, &solving) }
            <section class="results" aria-label="Results" aria-busy={solving.progress.is_some().to_string()}>
                { status(question, &solving, on_edit) }
                <div class={classes!(solving.stale.then_some("stale"))}>
                    <dl class="figures">{ for report.figures.iter().map(|figure| headline(report, figure)) }</dl>
                    for note in &report.notes { <p class="note">{ note.as_str() }</p> }
                </div>
                <div class="toolbar">
                    for (label, link) in &report.actions {
                        <a class="action" href={link.clone()}>{ label.as_str() }</a>
                    }
                    <CopyButton label="Copy link" text={url_of(&question.link)} />
                    { for fields(question, on_edit, "", |param| param.place == Place::Toolbar) }
                </div>
                <div class="charts">{ for charts(&solving, |_| true) }</div>
                for listing in &report.tables {
                    <section class={classes!("card", solving.stale.then_some("stale"))}>
                        <h2>{ listing.title.as_str() }</h2>
                        { table(&listing.title, &listing.rows) }
                    </section>
                }
                { method(question.link.page) }
            </section>
        </>
    }
}

fn sentence(question: &Question, solving: &Solving) -> Html {
    let text = match solving.report.sentence.as_str() {
        _ if !question.problems().is_empty() => "No answer until the marked input is corrected.",
        _ if solving.stale && solving.failure.is_some() => "There is no answer to this question.",
        _ if solving.stale && solving.stopped => "Stopped before there was an answer.",
        "" => "Working…",
        sentence => sentence,
    };
    let dimmed = solving.stale && solving.progress.is_some();
    html!(<p class="answer" role="status"><span class={classes!(dimmed.then_some("stale"))}>{ text }</span></p>)
}

pub fn charts(solving: &Solving, chosen: impl Fn(&str) -> bool) -> Vec<Html> {
    let source = AttrValue::from(url_of(&solving.source));
    let shown = solving.report.charts.iter().filter(|chart| chosen(chart.id));
    // A chart that stayed empty has nothing to say.
    let shown = shown.filter(|chart| !chart.is_empty() || solving.progress.is_some());
    let card = |chart: &crate::chart::Chart| {
        let stale = solving.stale || solving.stale_charts.contains(&chart.id);
        html!(<ChartCard key={chart.id} chart={Rc::new(chart.clone())} source={source.clone()} {stale} />)
    };
    shown.map(card).collect()
}

/// Problems that belong to no field, failures, and the progress bar with Stop.
pub fn status(question: &Question, solving: &Solving, on_edit: &Callback<Edit>) -> Html {
    let general: Vec<_> = question.problems().iter().filter(|problem| problem.key.is_none()).collect();
    let link = question.link.clone();
    html! {
        <>
            if !general.is_empty() {
                <div class="problem card" role="alert">
                    for problem in general { <p>{ problem.message.as_str() }</p> }
                    <button type="button" onclick={on_edit.reform(move |_| Edit::Jump(link.clone()))}>
                        { "Continue with the values shown" }
                    </button>
                </div>
            }
            if let Some(cause) = &solving.failure {
                <div class="problem card" role="alert">
                    <p>{ cause.as_str() }</p>
                    <button type="button" onclick={|_| pool::retry_failures()}>{ "Try again" }</button>
                </div>
            }
            <div class="progress">
                if let Some(share) = solving.progress {
                    <div class="running">
                        <progress max="1" value={share.to_string()} aria-label="Progress" />
                        <button type="button" onclick={solving.set_stopped.reform(|_| true)}>{ "Stop" }</button>
                    </div>
                } else if solving.stopped {
                    <div>
                        <span>{ "Stopped. The results are partial." }</span>
                        <button type="button" onclick={solving.set_stopped.reform(|_| false)}>{ "Run again" }</button>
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
            <dd class="value" data-result={figure.key.clone()} data-value={report.get(&figure.key).map(|datum| datum.exact())}>
                { figure.text.as_str() }
            </dd>
            <dd class="detail">{ figure.detail.as_str() }</dd>
        </div>
    }
}

fn method(page: &Page) -> Html {
    let passage = |passage: &Passage| match *passage {
        Passage::Text(text) => html!(<p>{ text }</p>),
        Passage::Formula(text) => html!(<p class="formula">{ text }</p>),
        Passage::Source(text) => html!(<p class="source">{ "Source: " }{ text }</p>),
    };
    html!(<section class="method card"><h2>{ "How this is computed" }</h2>{ for page.method.iter().map(passage) }</section>)
}

#[derive(PartialEq, Properties)]
pub struct CopyButtonProps {
    pub label: &'static str,
    pub text: AttrValue,
}

/// Copies a text, or shows it for copying by hand where the clipboard is closed.
#[component]
pub fn CopyButton(CopyButtonProps { label, text }: &CopyButtonProps) -> Html {
    let copied = use_state(|| None::<bool>);
    let onclick = {
        let (copied, text) = (copied.setter(), text.clone());
        move |_| {
            let (copied, text) = (copied.clone(), text.clone());
            yew::platform::spawn_local(async move {
                let done = copy(&text).await;
                copied.set(Some(done));
                if done {
                    Timeout::new(2000, move || copied.set(None)).forget();
                }
            });
        }
    };
    html! {
        <>
            <button type="button" {onclick} aria-live="polite">{ if *copied == Some(true) { "Copied" } else { label } }</button>
            if *copied == Some(false) {
                <input class="by-hand" type="text" readonly=true value={text} aria-label="Select and copy this" />
            }
        </>
    }
}
