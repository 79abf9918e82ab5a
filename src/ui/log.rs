//! What was read from a log: its first rows with each column's role, and a timeline of its nodes.

use super::address::Edit;
use crate::report::Action;
use crate::report::picture::log::{Chronology, Column, Excerpt, Listed, Mark, Menu};
use crate::trace::timeline::{Lane, Shade, WIDTH};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

/// Each with its class and its words.
const SHADES: [(Shade, &str, &str); 4] = [
    (Shade::Online, "online", "online"),
    (Shade::Mixed, "mixed", "some of each"),
    (Shade::Offline, "offline", "offline"),
    (Shade::Unobserved, "unobserved", "unobserved"),
];

fn menu(label: String, Menu { options, chosen }: &Menu, on_edit: &Callback<Edit>) -> Html {
    let links = options.clone();
    let onchange = on_edit.reform(move |event: Event| {
        let chosen = event
            .target_unchecked_into::<HtmlSelectElement>()
            .selected_index();
        Edit::Jump(links[chosen.max(0) as usize].1.clone())
    });
    html! {
        <select aria-label={label} {onchange}>
            for (index, (label, _)) in options.iter().enumerate() {
                // An option that the visitor has touched ignores its attribute, so it is made anew.
                <option key={format!("{index} {}", index == *chosen)}
                    selected={index == *chosen}>{ label.as_str() }</option>
            }
        </select>
    }
}

fn heading(column: &Column, on_edit: &Callback<Edit>) -> Html {
    html! {
        <th scope="col" class={classes!((column.roles.chosen > 0).then_some("used"))}>
            <div>{ column.name.as_str() }</div>
            { menu(format!("Role of {}", column.name), &column.roles, on_edit) }
        </th>
    }
}

/// A file's first rows, with a menu for the sheet and for each column's role.
pub fn excerpt(
    Excerpt {
        columns,
        rows,
        sheets,
    }: &Excerpt,
    on_edit: &Callback<Edit>,
) -> Html {
    let sheets = sheets.as_ref().map(|sheets| {
        html!(<p>{ "Sheet to read " }{ menu("Sheet to read".into(), sheets, on_edit) }</p>)
    });
    let cell = |(text, column): (&String, &Column)| {
        let class = (column.roles.chosen > 0).then_some("used");
        html!(<td {class}>{ text.as_str() }</td>)
    };
    html! {
        <section class="excerpt card">
            <h2>{ "The first rows, and what each column is" }</h2>
            { sheets.unwrap_or_default() }
            <div class="table" tabindex="0" role="group" aria-label="The first rows">
                <table>
                    <thead><tr>for column in columns { { heading(column, on_edit) } }</tr></thead>
                    <tbody>
                        for row in rows { <tr>{ for row.iter().zip(columns).map(cell) }</tr> }
                    </tbody>
                </table>
            </div>
        </section>
    }
}

fn lane(lane: &Lane) -> Html {
    let path = |&(shade, class, _): &(Shade, &'static str, &str)| {
        let runs = lane.runs.iter().filter(|(own, _)| *own == shade);
        let boxes = runs.map(|(_, run)| format!("M{} 0H{}V1H{}Z", run.start, run.end, run.start));
        html!(<path {class} d={boxes.collect::<String>()} />)
    };
    html! {
        <>
            <span title={lane.name.clone()}>{ lane.name.as_str() }</span>
            <svg viewBox={format!("0 0 {WIDTH} 1")} preserveAspectRatio="none">
                { for SHADES.iter().map(path) }
            </svg>
        </>
    }
}

/// A lane with a bar for each incident, taller for a larger share of the nodes.
fn marks(marks: &[Mark]) -> Html {
    let path = |is_excluded: bool| {
        let bar = |mark: &Mark| format!("M{} 1V{:.2}", mark.stretch, 0.7 * (1.0 - mark.share));
        let own = marks.iter().filter(|mark| mark.is_excluded == is_excluded);
        let class = is_excluded.then_some("excluded");
        html!(<path {class} d={own.map(bar).collect::<String>()} />)
    };
    html! {
        <>
            <span class="marks">{ "Incidents" }</span>
            <svg class="marks" viewBox={format!("0 0 {WIDTH} 1")} preserveAspectRatio="none">
                { path(true) }
                { path(false) }
            </svg>
        </>
    }
}

fn incidents(incidents: &[Listed]) -> Html {
    let row = |incident: &Listed| {
        let Action { label, link, .. } = &incident.toggle;
        html! {
            <tr class={classes!(incident.is_excluded.then_some("excluded"))}>
                for cell in [&incident.moment, &incident.size, &incident.length] {
                    <td>{ cell.as_str() }</td>
                }
                <td>
                    <a href={link.to_string()} aria-label={format!("{label}: {}", incident.moment)}>
                        { label.as_str() }
                    </a>
                </td>
            </tr>
        }
    };
    html! {
        <div class="table" tabindex="0" role="group" aria-label="Incidents">
            <table>
                <thead>
                    <tr>
                        for heading in ["When", "Nodes that left", "Typical length", "Monitor’s \
                         fault?"] {
                            <th scope="col">{ heading }</th>
                        }
                    </tr>
                </thead>
                <tbody>{ for incidents.iter().map(row) }</tbody>
            </table>
        </div>
    }
}

/// When each node was online, and the incidents.
pub fn timeline(chronology: &Chronology) -> Html {
    let Chronology {
        timeline, caption, ..
    } = chronology;
    html! {
        <section class="timeline card">
            <h2>{ "When each node was online" }</h2>
            <ul class="key">
                for (_, class, words) in SHADES { <li {class}>{ words }</li> }
            </ul>
            <div class="nodes" role="img"
                aria-label={format!("A timeline of the nodes. {caption}")}>
                if !chronology.marks.is_empty() { { marks(&chronology.marks) } }
                { for timeline.lanes.iter().map(lane) }
                <div class="ticks">
                    for tick in &timeline.ticks { <span>{ tick.as_str() }</span> }
                </div>
            </div>
            <p class="caption">{ caption.as_str() }</p>
            <p class="caption">{ chronology.about_incidents.as_str() }</p>
            if !chronology.incidents.is_empty() { { incidents(&chronology.incidents) } }
        </section>
    }
}
