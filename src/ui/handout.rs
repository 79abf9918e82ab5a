//! "Report": one page to print and hand over. While it is open, nothing else is printed.

use super::address::Edit;
use super::browser::url_of;
use super::chart_card::{cards, shown_charts};
use super::comparison::{TextBox, compare, objections, side_by_side};
use super::solving::Solving;
use super::table::table;
use crate::chart::Chart;
use crate::link::{LONGEST_TITLE, Link};
use crate::pages;
use crate::report::outline::Placed;
use gloo::utils::window;
use yew::prelude::*;

const CHARTS: usize = 2;
/// A longer table would not leave room for the rest on one page.
const MOST_ROWS: usize = 6;

/// The first charts of the page, in its own order.
fn charts(solving: &Solving) -> Vec<&Chart> {
    let outline = &pages::of(&solving.source).prose.outline;
    let Placed {
        mut first,
        sections,
    } = outline.place(shown_charts(solving));
    for (_, charts) in sections {
        first.extend(charts);
    }
    first.truncate(CHARTS);
    first
}

/// Those that the page puts above its charts, such as the designs that a search found.
fn short_tables(solving: &Solving) -> Html {
    let tables = solving.report.tables.iter();
    let short = tables.filter(|listing| listing.leads && listing.rows.len() <= MOST_ROWS);
    html! {
        <div>
            for listing in short {
                <h3>{ listing.title.as_str() }</h3>
                { table(&listing.title, &listing.rows) }
            }
        </div>
    }
}

/// Names the paper's figure that the answer redraws, and says how the two compare.
fn credit(solving: &Solving) -> Html {
    match &solving.report.redrawn {
        Some(figure) if figure.departure.is_none() => html! {
            <p>{ format!("{}. {} {}", figure.heading, figure.citation, figure.finding) }</p>
        },
        _ => Html::default(),
    }
}

fn sheet(title: &str, solving: &Solving) -> Html {
    let shown = compare(solving);
    let link = &solving.source;
    let url = url_of(link);
    // The sentence is about the link's own values, so it would favour one option of several.
    let (sentence, assumptions) = match link.pins.is_empty() {
        true => (solving.report.sentence.as_str(), "Assumptions"),
        false => ("", "Assumptions that all options share"),
    };
    html! {
        <article class={classes!("sheet", solving.stale.then_some("stale"))}>
            <h2>{ title }</h2>
            { credit(solving) }
            <p>{ sentence }</p>
            if !link.pins.is_empty() { { objections(&shown) } }
            { side_by_side("Results", &shown.names, &shown.results) }
            { side_by_side("What differs", &shown.names, &shown.differing_inputs) }
            if link.pins.is_empty() { { short_tables(solving) } }
            <div class="charts">{ for cards(solving, &charts(solving)) }</div>
            <h3>{ assumptions }</h3>
            <ul>
                for [label, value] in shown.shared_inputs {
                    <li>{ label }{ ": " }<b>{ value }</b></li>
                }
            </ul>
            <div class="caveats">for caveat in shown.caveats { <p>{ caveat }</p> }</div>
            <p class="origin">
                { "Computed by Churnlab. To check or change it, open " }
                <a href={url.clone()} target="_blank" rel="noopener">{ url }</a>
            </p>
        </article>
    }
}

/// The box for the title, the button that prints, and the page as it will be printed.
pub fn handout(link: &Link, solving: &Solving, on_edit: &Callback<Edit>) -> Html {
    let question = pages::of(link).prose.question;
    let earlier = link.clone();
    let retitle = Callback::from(move |title| earlier.with_title(title));
    let label = format!("Title, of up to {LONGEST_TITLE} characters");
    let title_box = TextBox {
        name: "title",
        label: label.clone(),
        value: &link.title,
        placeholder: question,
        longest: LONGEST_TITLE,
    };
    let title = match link.title.trim() {
        "" => question,
        title => title,
    };
    let is_working = solving.progress.is_some();
    // A frame that may not print has no other way to offer.
    let print = |_| window().print().unwrap_or_default();
    html! {
        <section class="handout card" aria-label="Report">
            <div class="toolbar">
                <label>{ label }{ title_box.view(on_edit, retitle) }</label>
                <button type="button" disabled={is_working || solving.stale} onclick={print}>
                    { if is_working { "Working…" } else { "Print or save as PDF" } }
                </button>
            </div>
            { sheet(title, solving) }
        </section>
    }
}
