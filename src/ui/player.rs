//! Plays a film of peers, with step, play, pause and speed. It never starts by itself.

use super::browser::use_media;
use crate::report::picture::film::{Film, Holding, Lane};
use crate::units::print;
use gloo::timers::callback::Timeout;
use std::rc::Rc;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

const SPEEDS: [u32; 5] = [1, 4, 20, 100, 500];
const PEERS_IN_A_ROW: usize = 9;

#[derive(PartialEq, Properties)]
pub struct PlayerProps {
    pub film: Rc<Film>,
    /// Asks for another film of the same kind, where there can be one.
    #[prop_or_default]
    pub on_another: Option<Callback<()>>,
}

fn peer(index: usize, holding: Holding, changed: bool, source: bool) -> Html {
    let x = (17 + 34 * (index % PEERS_IN_A_ROW)).to_string();
    let y = (17 + 34 * (index / PEERS_IN_A_ROW)).to_string();
    // Steps of the golden angle keep successive colours far apart. The number tells them apart
    // without colour.
    let fill = if holding == 0 {
        "none".into()
    } else {
        format!("hsl({} 65% 76%)", holding * 137 % 360)
    };
    html! {
        <g class={classes!(changed.then_some("changed"), source.then_some("source"))}>
            <circle cx={x.clone()} cy={y.clone()} r="14" {fill} />
            if holding > 0 { <text {x} {y}>{ (holding - 1) % 999 + 1 }</text> }
        </g>
    }
}

fn lane(film: &Film, lane: &Lane, step: usize) -> Html {
    let shown = step.min(lane.frames.len() - 1);
    let frame = &lane.frames[shown];
    let mut holdings = vec![0; lane.frames[0].changes.len()];
    lane.frames[..=shown]
        .iter()
        .flat_map(|frame| &frame.changes)
        .for_each(|&(place, holding)| holdings[place] = holding);
    let lost = lane.ends_in_loss && shown == lane.frames.len() - 1;
    let when = frame.hours.map_or(format!("at step {shown}"), |hours| {
        format!("after {}", print::duration(hours))
    });
    let gauge = format!(
        "{} {}, with {} needed",
        film.gauge_name, frame.gauge, film.needed
    );
    let status = match (lost, frame.hours) {
        (true, _) => format!("Lost {when}. {gauge}."),
        (false, Some(_)) if shown > 0 => format!("{gauge}, {when}."),
        _ => gauge + ".",
    };
    let changed = |place: usize| shown > 0 && frame.changes.iter().any(|change| change.0 == place);
    let width = 34 * PEERS_IN_A_ROW;
    let height = 34 * holdings.len().div_ceil(PEERS_IN_A_ROW);
    html! {
        <div class={classes!("lane", lost.then_some("lost"))}>
            <strong>{ lane.title.as_str() }</strong>
            <svg viewBox={format!("0 0 {width} {height}")} role="img"
                aria-label={format!("The peers hold {holdings:?}, where 0 is offline")}>
                for (place, &holding) in holdings.iter().enumerate() {
                    { peer(place, holding, changed(place), frame.sources.contains(&place)) }
                }
            </svg>
            <p>{ status }</p>
        </div>
    }
}

fn speed_menu(speed: &UseStateHandle<u32>) -> Html {
    let set_speed = speed.setter();
    let onchange = move |event: Event| {
        let chosen = event.target_unchecked_into::<HtmlSelectElement>().value();
        set_speed.set(chosen.parse().unwrap_or(SPEEDS[1]));
    };
    html! {
        <select aria-label="Speed" {onchange}>
            for option in SPEEDS {
                <option value={option.to_string()} selected={option == **speed}>
                    { format!("{option} a second") }
                </option>
            }
        </select>
    }
}

/// A film with its controls.
#[component]
pub fn Player(PlayerProps { film, on_another }: &PlayerProps) -> Html {
    let step = use_state_eq(|| 0_usize);
    let playing = use_state_eq(|| false);
    let speed = use_state_eq(|| SPEEDS[1]);
    let last = film
        .lanes
        .iter()
        .map(|lane| lane.frames.len() - 1)
        .max()
        .unwrap_or(0);
    let rewind = {
        let step = step.setter();
        let playing = playing.setter();
        move || {
            step.set(0);
            playing.set(false);
        }
    };
    let on_new_film = rewind.clone();
    use_effect_with(film.clone(), move |_| on_new_film());

    // With reduced motion the picture changes once a second, however many steps that is.
    let pictures_per_second = if use_media("(prefers-reduced-motion: reduce)") {
        1
    } else {
        20.min(*speed)
    };
    let running = *playing && *step < last;
    let advance = step.setter();
    use_effect_with(
        (running, *step, *speed, pictures_per_second),
        move |&(running, step, speed, pictures)| {
            let next = last.min(step + (speed / pictures) as usize);
            let timer = running.then(|| Timeout::new(1000 / pictures, move || advance.set(next)));
            move || drop(timer)
        },
    );

    let now = *step;
    let toggle = playing.setter();
    let step_once = move |_| {
        playing.set(false);
        step.set(now + 1);
    };
    html! {
        <section class="player card">
            <h2>{ film.title.as_str() }</h2>
            <div class="toolbar">
                <button type="button" disabled={now >= last}
                    onclick={move |_| toggle.set(!running)}>
                    { if running { "Pause" } else { "Play" } }
                </button>
                <button type="button" disabled={now >= last} onclick={step_once}>{ "Step" }</button>
                <button type="button" onclick={move |_| rewind()}>{ "Restart" }</button>
                if let Some(on_another) = on_another {
                    <button type="button" onclick={on_another.reform(|_| ())}>{ "Another game" }</button>
                }
                { speed_menu(&speed) }
                <span data-step={now.to_string()}>
                    { format!("Step {now}") }
                    if now >= last { { ", the end of the recording" } }
                </span>
            </div>
            <div class="lanes" aria-live={if running { "off" } else { "polite" }}>
                { for film.lanes.iter().map(|one| lane(film, one, now)) }
            </div>
            <p class="caption">{ film.caption.as_str() }</p>
        </section>
    }
}
