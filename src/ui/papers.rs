//! `#/papers`, with each figure's evidence on demand.

use super::address::Edit;
use super::address::PageProps;
use super::results::redrawn::{about_the_logs, compared, listing, remark};
use super::results::status;
use super::solving::{use_headline_plan, use_plan, use_solving};
use crate::link::{Choice, LinkTo};
use crate::pages::papers::{Entry, Paper, Verdict};
use crate::pages::{self, papers};
use crate::units::print;
use std::cell::RefCell;
use yew::prelude::*;

thread_local! {
    /// The entries that are unfolded. They outlive the page, so that Back finds it as
    /// it was left.
    static UNFOLDED: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

#[derive(PartialEq, Properties)]
struct EvidenceProps {
    link: String,
    on_edit: Callback<Edit>,
}

/// Solves a figure's link for its table alone. With no printed numbers, that is its sweep's.
#[component]
fn Evidence(EvidenceProps { link, on_edit }: &EvidenceProps) -> Html {
    let planned = use_headline_plan(&pages::read(link).0);
    let solving = use_solving(&planned);
    let shown = compared(&solving).and_then(|figure| {
        let table = figure.table.as_ref().or(solving.report.tables.first())?;
        Some(html! {
            <>
                <h4>{ table.title.as_str() }</h4>
                { listing(&figure.finding, Some(table)) }
            </>
        })
    });
    html! {
        <div class="printed" aria-busy={solving.progress.is_some().to_string()}>
            <div>{ shown.unwrap_or_default() }</div>
            { status(&planned, &solving, on_edit) }
        </div>
    }
}

fn entry(
    paper: &'static Paper,
    entry: &'static Entry,
    on_edit: &Callback<Edit>,
    redraw: &UseForceUpdateHandle,
) -> Html {
    let parts = || paper.parts_of(entry);
    let id: String = parts().map(|part| part.id()).collect();
    let is_unfolded = UNFOLDED.with_borrow(|unfolded| unfolded.contains(&id));
    let redraw = redraw.clone();
    let toggle = move |_| {
        UNFOLDED.with_borrow_mut(|unfolded| {
            unfolded.retain(|other| *other != id);
            unfolded.extend((!is_unfolded).then(|| id.clone()));
        });
        redraw.force_update();
    };
    let offer = match entry.printed_count() {
        0 if entry.verdict != Verdict::Differs => None,
        0 => Some("Show Churnlab’s numbers".into()),
        count => Some(format!(
            "Compare {}",
            print::plural(count as f64, "printed number")
        )),
    };
    html! {
        <li>
            <h3>{ format!("{}. {}", entry.name, entry.subject) }</h3>
            <div>
                { remark([entry.verdict.word(), entry.verdict.label()], entry.remark) }
                if let Some(offer) = offer {
                    <button type="button" class="unfold" aria-expanded={is_unfolded.to_string()} onclick={toggle}>
                        { offer }
                    </button>
                }
            </div>
            <div class="toolbar">
                for part in parts() {
                    <a class="action" href={part.link()}>{ format!("Open {}", part.name()) }</a>
                }
            </div>
            <div class="evidence">
                for part in parts().filter(|_| is_unfolded) {
                    <Evidence link={part.link()} on_edit={on_edit.clone()} />
                }
            </div>
        </li>
    }
}

/// The chosen papers, under a count of their verdicts.
#[component]
pub fn Papers(PageProps { address, on_edit }: &PageProps) -> Html {
    let planned = use_plan(&address.link, &address.problems);
    let redraw = use_force_update();
    let shown = papers::chosen(&address.link.to().unwrap_or_else(LinkTo::defaults));
    let card = |paper: &'static Paper| {
        let needs_logs = paper
            .entries
            .iter()
            .any(|entry| entry.verdict == Verdict::NeedsData);
        html! {
            <section class="card" key={paper.title}>
                <h2>{ paper.title }</h2>
                <p class="source">{ paper.authors }</p>
                if needs_logs { { about_the_logs() } }
                <ul>{ for paper.entries.iter().map(|own| entry(paper, own, on_edit, &redraw)) }</ul>
            </section>
        }
    };
    html! {
        <div class="papers">
            for problem in planned.problems() {
                <p class="problem card" role="alert">{ problem.message.as_str() }</p>
            }
            <p class="answer">{ papers::tally(&shown) }</p>
            <>{ for shown.into_iter().map(card) }</>
        </div>
    }
}
