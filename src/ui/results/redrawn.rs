//! What a paper's figure adds to the page that redraws it: its name, its remark and its printed
//! numbers.

use crate::link::Link;
use crate::pages::papers::{ABOUT_THE_LOGS, ARCHIVE_PAPER, Opened};
use crate::report::{Redrawn, Table};
use crate::ui::comparison::with_small_print;
use crate::ui::solving::Solving;
use crate::ui::table::table_with;
use yew::prelude::*;

/// A verdict, given its word and its label, and the remark that explains it.
pub fn remark([word, label]: [&'static str; 2], remark: &'static str) -> Html {
    html!(<p><strong class={word}>{ label }{ "." }</strong>{ " " }{ remark }</p>)
}

/// Where the real logs are, and how to load them.
pub fn about_the_logs() -> Html {
    html! {
        <p class="note">
            { ABOUT_THE_LOGS }{ " " }
            <a href={ARCHIVE_PAPER} target="_blank" rel="noopener">{ "About the archive" }</a>
        </p>
    }
}

/// Names the figure that a link redraws, with its remark and the ways back.
pub fn caption(link: &Link) -> Html {
    let Ok(Some(figure)) = Opened::by(link) else {
        return Html::default();
    };
    let figure = figure.caption();
    html! {
        <section class="redrawn card" aria-label="The paper’s figure">
            <h2>{ figure.heading }</h2>
            <p class="source">
                { figure.citation }{ " " }
                <a class="on-screen" href={figure.overview}>{ "All its figures" }</a>
            </p>
            { remark(figure.verdict, figure.remark) }
            if figure.needs_log { { about_the_logs() } }
            if let Some((change, back)) = figure.departure {
                <p class="note" role="note">
                    { change }{ " " }
                    <a class="on-screen" href={back.to_string()}>{ "Back to the figure’s values" }</a>
                </p>
            }
        </section>
    }
}

/// The figure that the shown answer is compared with.
pub fn compared(solving: &Solving) -> Option<&Redrawn> {
    let figure = solving.report.redrawn.as_ref();
    figure.filter(|figure| figure.departure.is_none())
}

/// How many printed numbers agree, over their table.
pub fn listing(finding: &str, table: Option<&Table>) -> Html {
    html! {
        <>
            <p>{ finding }</p>
            if let Some(table) = table { { table_with(&table.title, &table.rows, with_small_print) } }
        </>
    }
}

/// The card of an opened figure's printed numbers, while they apply.
pub fn printed_numbers(solving: &Solving) -> Html {
    let card = |figure: &Redrawn| {
        let table = figure.table.as_ref();
        html! {
            <section class={classes!("printed", "card", solving.stale.then_some("stale"))}>
                <h2>{ table.map_or("Printed numbers", |table| &table.title) }</h2>
                { listing(&figure.finding, table) }
            </section>
        }
    };
    compared(solving).map(card).unwrap_or_default()
}
