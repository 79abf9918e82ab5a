//! A hundred blocks that live and die, while their deaths pile up onto the solver's line.

use super::headline::use_headline;
use crate::pages;
use crate::pages::learn::crowd::{BLOCKS, Crowd, KINDS, chart};
use crate::ui::browser::use_media;
use crate::ui::plot::Plot;
use gloo::timers::callback::Timeout;
use std::rc::Rc;
use yew::prelude::*;

/// How long each picture stays, in milliseconds.
const PACE: u32 = 90;

#[derive(Default)]
struct Stage {
    crowds: [Option<Crowd>; 2],
    /// The kind whose blocks the squares show.
    latest: usize,
    /// Counts the ticks, and seeds each new crowd.
    ticks: u64,
}

/// It never starts by itself. With reduced motion, only the end of a run is shown.
#[component]
pub fn CrowdToy() -> Html {
    let update = use_force_update();
    let stage = use_mut_ref(Stage::default);
    let is_calm = use_media("(prefers-reduced-motion: reduce)");
    let first = use_headline(&pages::read(KINDS[0].link).0);
    let second = use_headline(&pages::read(KINDS[1].link).0);
    let reports = [first.report, second.report];
    let is_ready = first.headline_is_final && second.headline_is_final;
    let play = {
        let (stage, reports) = (stage.clone(), reports.clone());
        Callback::from(move |started: Option<usize>| {
            let mut stage = stage.borrow_mut();
            stage.ticks += 1;
            if let Some(kind) = started {
                stage.crowds[kind] = Crowd::new(&reports[kind], BLOCKS, stage.ticks);
                stage.latest = kind;
            }
            stage.crowds.iter_mut().flatten().for_each(Crowd::tick);
            drop(stage);
            update.force_update();
        })
    };
    let stage = stage.borrow();
    let is_running = stage.crowds.iter().flatten().any(|crowd| !crowd.is_over());
    let on_time = play.clone();
    use_effect_with(stage.ticks, move |_| {
        let pause = if is_calm { 0 } else { PACE };
        let timer = is_running.then(|| Timeout::new(pause, move || on_time.emit(None)));
        move || drop(timer)
    });

    let shown = |kind: usize| {
        stage.crowds[kind]
            .as_ref()
            .filter(|own| !is_calm || own.is_over())
    };
    let fates = shown(stage.latest).map_or(vec![None; BLOCKS], Crowd::fates);
    let square =
        |fate: Option<f64>| html!(<span class={if fate.is_some() { "lost" } else { "alive" }} />);
    let story = |kind: usize| {
        let words = match (shown(kind), &stage.crowds[kind]) {
            (Some(crowd), _) => crowd.in_words(),
            (None, Some(_)) => "running…".into(),
            (None, None) => "not run yet.".into(),
        };
        html!(<p>{ format!("{}: {words}", KINDS[kind].name) }</p>)
    };
    let button = |kind: usize| {
        html! {
            <button type="button" disabled={!is_ready} onclick={play.reform(move |_| Some(kind))}>
                { KINDS[kind].button }
            </button>
        }
    };
    let chart = Rc::new(chart([&reports[0], &reports[1]], [0, 1].map(shown)));
    html! {
        <section class="crowd card" aria-busy={(is_running || !is_ready).to_string()}>
            <h2>{ chart.title.as_str() }</h2>
            <div class="toolbar">{ for [0, 1].map(button) }</div>
            <div class="blocks" aria-hidden="true">{ for fates.into_iter().map(square) }</div>
            <Plot {chart} stale=false is_plain=true />
            <div class="story" aria-live={if is_running { "off" } else { "polite" }}>
                { for [0, 1].map(story) }
            </div>
            <p class="caption">
                { "Each block that is lost adds a dot, one higher than the last. The lines were \
                   worked out beforehand, without playing any block." }
            </p>
        </section>
    }
}
