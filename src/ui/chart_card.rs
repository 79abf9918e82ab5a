//! A chart with its title, caption, data table and downloads.

use super::browser::{download_text, download_url, url_of};
use super::plot::{Plot, paint, worded};
use super::solving::Solving;
use super::table::table;
use super::toolbar::CopyButton;
use crate::chart::{self, Canvas, Chart, DrawError, Reader, Theme, csv};
use crate::link::{Embed, Link};
use crate::pages::learn;
use gloo::utils::document;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

/// The page lists no more; the CSV file has them all.
const MOST_ROWS: usize = 300;
const MOST_WORDS_IN_A_NAME: usize = 24;

/// A chart that stayed empty has nothing to say.
pub fn shown_charts(solving: &Solving) -> Vec<&Chart> {
    let charts = solving.report.charts.iter();
    charts
        .filter(|chart| !chart.is_empty() || solving.progress.is_some())
        .collect()
}

/// A card for each of some of the answer's charts.
pub fn cards(solving: &Solving, charts: &[&Chart]) -> Vec<Html> {
    let mut source = solving.source.clone();
    source.embed = None;
    let is_interim = solving.progress.is_some() || solving.stopped;
    let card = |&chart: &&Chart| {
        let stale = solving.stale || solving.stale_charts.contains(&chart.id);
        let chart = Rc::new(chart.clone());
        html! {
            <ChartCard key={chart.id} chart={chart.clone()} source={source.clone()} {stale} {is_interim} />
        }
    };
    charts.iter().map(card).collect()
}

#[derive(PartialEq, Properties)]
pub struct ChartCardProps {
    pub chart: Rc<Chart>,
    /// The link that made the chart, which every export carries.
    pub source: Link,
    /// It is of an earlier link.
    pub stale: bool,
    /// The link's work is under way, or was stopped.
    pub is_interim: bool,
}

#[derive(Clone, Copy)]
enum Format {
    Csv,
    Svg,
    Png,
}

impl Format {
    fn name(self) -> &'static str {
        match self {
            Format::Csv => "CSV",
            Format::Svg => "SVG",
            Format::Png => "PNG",
        }
    }
}

/// A name from the page, the chart's title and a sweep's further keys, so that files differ as their
/// charts do.
fn file_name(chart: &Chart, source: &Link, format: Format) -> String {
    let mut words = vec!["churnlab", source.route.name];
    words.extend(
        chart
            .title
            .split(|c: char| !c.is_ascii_alphanumeric())
            .take(MOST_WORDS_IN_A_NAME),
    );
    if chart.leads {
        words.extend(source.varied_keys().iter().skip(1).map(|key| key.name));
    }
    words.extend(chart.is_interim.then_some("not-final"));
    words.retain(|word| !word.is_empty());
    format!("{}.{}", words.join("-"), format.name()).to_ascii_lowercase()
}

fn export(chart: &Chart, link: &Link, format: Format) -> Result<(), DrawError> {
    let name = file_name(chart, link, format);
    let source = &url_of(link);
    match format {
        Format::Csv => {
            // The byte-order mark tells spreadsheets that the file is UTF-8.
            let text = format!("\u{feff}{}", csv::chart(chart, source));
            download_text(&name, "text/csv", &text);
        }
        Format::Svg => download_text(&name, "image/svg+xml", &chart::svg(chart, source)?),
        Format::Png => {
            let refused = |_| DrawError::NoPicture;
            let element = document().create_element("canvas").map_err(refused)?;
            let element: HtmlCanvasElement = element.unchecked_into();
            paint(
                element.clone(),
                chart,
                &Canvas::for_export(source),
                Theme::Light,
            )?;
            download_url(&name, &element.to_data_url().map_err(refused)?);
        }
    }
    Ok(())
}

/// HTML for course notes: this chart, with a slider for the first two inputs that have one.
fn embed_code(chart: &Chart, source: &Link, hides_sentence: bool) -> String {
    let mut link = source.clone();
    let keys = link.route.keys.iter();
    let varied = source.varied_keys();
    let sliders =
        keys.filter(|key| (key.applies)(source) && key.has_slider() && !varied.contains(key));
    link.embed = Some(Embed {
        chart: chart.id.into(),
        controls: sliders.take(2).collect(),
        hides_sentence,
    });
    let url = url_of(&link).replace('&', "&amp;");
    let title = chart.title.replace('&', "&amp;").replace('"', "&quot;");
    // A border would come on top of the full width, and make a phone scroll sideways.
    let size = r#"width="100%" height="680" style="border:0""#;
    format!(r#"<iframe src="{url}" title="{title}" {size}></iframe>"#)
}

/// A chart's card, with a menu for its data and downloads.
#[component]
pub fn ChartCard(
    ChartCardProps {
        chart,
        source,
        stale,
        is_interim,
    }: &ChartCardProps,
) -> Html {
    let menu_is_open = use_state(|| false);
    let has_menu = *menu_is_open;
    let table_is_open = use_state(|| false);
    let sentence_is_hidden = use_state(|| false);
    let hides_sentence = *sentence_is_hidden;
    let failure = use_state_eq(|| None::<DrawError>);
    let open = *table_is_open && has_menu;
    let button = |format: Format| {
        let label = format!("Download {}: {}", format.name(), chart.title);
        let chart = chart.clone();
        let source = source.clone();
        let failure = failure.setter();
        let is_interim = *is_interim;
        let onclick = move |_| {
            let saved = Chart {
                is_interim,
                ..(*chart).clone()
            };
            failure.set(export(&saved, &source, format).err());
        };
        html! {
            <button type="button" aria-label={label} disabled={*stale} {onclick}>
                { format.name() }
            </button>
        }
    };
    let is_plain = source.to::<learn::keys::Inputs>().is_some();
    let mut rows = if open {
        chart.rows(Reader::Person)
    } else {
        Vec::new()
    };
    for cell in rows.iter_mut().flatten() {
        *cell = worded(std::mem::take(cell), is_plain);
    }
    html! {
        <figure class={classes!("chart", "card", stale.then_some("stale"))} data-chart={chart.id}>
            <div class="title">
                <h2>{ chart.title.as_str() }</h2>
                <button type="button" class="quiet" aria-expanded={has_menu.to_string()}
                    title="Data, downloads and embedding"
                    aria-label={format!("Data and downloads: {}", chart.title)}
                    onclick={move |_| menu_is_open.set(!has_menu)}>
                    { "⋯" }
                </button>
            </div>
            if has_menu {
                <div class="exports">
                    <button type="button" aria-expanded={open.to_string()}
                        onclick={move |_| table_is_open.set(!open)}>
                        { "Data table" }
                    </button>
                    { for [Format::Csv, Format::Svg, Format::Png].map(button) }
                    <CopyButton label="Embed" text={embed_code(chart, source, hides_sentence)} />
                    <label class="switch" title="Leaves the answer in words out of the frame, so that a class can guess it.">
                        <input type="checkbox" checked={hides_sentence}
                            onchange={move |_| sentence_is_hidden.set(!hides_sentence)} />
                        { "without the sentence" }
                    </label>
                </div>
            }
            if chart.is_empty() {
                <p class="plot empty">{ "Nothing to show yet" }</p>
            } else {
                <Plot {chart} stale={*stale} {is_plain} />
            }
            <p class="caption">{ caption(&chart.caption) }</p>
            { table(&chart.title, &rows[..rows.len().min(MOST_ROWS + 1)]) }
            if rows.len() > MOST_ROWS + 1 {
                <p class="caption">
                    { format!("The first {MOST_ROWS} rows. ") }
                    { format!("The CSV file has all {}.", rows.len() - 1) }
                </p>
            }
            if let Some(cause) = &*failure {
                <p class="problem" role="alert">{ cause.to_string() }</p>
            }
        </figure>
    }
}

/// What a caption asks the reader to click is left out on paper.
fn caption(text: &str) -> Html {
    let sentence = |sentence: &str| match sentence.starts_with("Click ") {
        true => html!(<span class="on-screen">{ sentence }</span>),
        false => sentence.into(),
    };
    text.split_inclusive(". ").map(sentence).collect()
}
