//! A network alive through a day: its peers come and go, one block's fragments are rebuilt, and a
//! visitor can make a share of the peers vanish.

use super::browser::{use_media, use_visibility};
use super::menu::Menu;
use crate::model::system::watched::{FRAMES_IN_A_DAY, Frame, Scene, State, Vanishing};
use crate::units::print;
use gloo::timers::callback::Timeout;
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

/// How long each frame stays, in milliseconds.
const PACE: u32 = 450;
/// In a lesson the first peers wake at this hour, so that they sleep at night.
const PLAIN_MORNING: usize = 8;
const SHARES: [(&str, f64); 4] = [("10%", 0.1), ("25%", 0.25), ("50%", 0.5), ("75%", 0.75)];

#[derive(PartialEq, Properties)]
pub struct NetworkProps {
    pub scene: Rc<Scene>,
    /// For a lesson on the hours of the day, which has no use for departures and rebuilds.
    #[prop_or_default]
    pub is_plain: bool,
}

#[derive(Clone, Copy)]
enum Move {
    Tick,
    Vanish(f64),
    SkipToRebuild,
}

/// The frame on show, and what the visitor has done.
struct Stage {
    scene: Rc<Scene>,
    /// Counted over all days.
    frame: usize,
    day: Vec<Frame>,
    vanishings: Vec<Vanishing>,
    /// Set when a skip found nothing.
    has_no_rebuild: bool,
}

impl Stage {
    fn new(scene: Rc<Scene>) -> Stage {
        Stage {
            day: scene.day(0, &[]),
            scene,
            frame: 0,
            vanishings: Vec::new(),
            has_no_rebuild: false,
        }
    }

    fn now(&self) -> &Frame {
        &self.day[self.frame % FRAMES_IN_A_DAY]
    }

    fn play(&mut self, made: Move) {
        let today = self.frame / FRAMES_IN_A_DAY;
        let was_lost = self.now().is_lost;
        match made {
            Move::Tick => self.frame += 1,
            Move::Vanish(share) => {
                let time = Scene::time_of(self.frame);
                self.vanishings.push(Vanishing { time, share });
            }
            Move::SkipToRebuild => {
                let found = self.scene.before_next_rebuild(self.frame, &self.vanishings);
                let found = found.filter(|frame| frame / FRAMES_IN_A_DAY < self.scene.days());
                self.has_no_rebuild = found.is_none();
                self.frame = found.unwrap_or(self.frame);
            }
        }
        let day = self.frame / FRAMES_IN_A_DAY;
        if was_lost || day >= self.scene.days() {
            *self = Stage::new(self.scene.clone());
        } else if day != today || matches!(made, Move::Vanish(_)) {
            self.has_no_rebuild = false;
            self.day = self.scene.day(day, &self.vanishings);
        }
    }

    fn in_words(&self, is_plain: bool) -> String {
        let frame = self.now();
        let count = |state| frame.fragments.iter().filter(|&&own| own == state).count();
        let verdict = match (frame.is_lost, frame.is_readable) {
            (true, _) => "The block is lost",
            (_, true) => "The block can be read",
            _ => "The block cannot be read just now",
        };
        let none = match self.has_no_rebuild {
            true => " No further rebuild comes soon enough to show.",
            false => "",
        };
        let rebuilds = match is_plain {
            true => String::new(),
            false => format!(
                " Rebuilds begun so far: {}.",
                print::count(frame.rebuilds as f64)
            ),
        };
        format!(
            "{verdict}: it has {} of its {} fragments online, and needs {}.{rebuilds}{none}",
            count(State::Online),
            frame.fragments.len(),
            self.scene.system.code.data,
        )
    }

    fn clock(&self, first_hour: usize) -> String {
        let frame = self.frame + first_hour * FRAMES_IN_A_DAY / 24;
        let minutes = frame % FRAMES_IN_A_DAY * 24 * 60 / FRAMES_IN_A_DAY;
        let day = frame / FRAMES_IN_A_DAY + 1;
        format!("Day {day}, {:02}:{:02}", minutes / 60, minutes % 60)
    }
}

fn peer(state: State, holds: bool) -> Html {
    let class = match state {
        State::Online => "online",
        State::Offline => "offline",
        State::Gone => "gone",
        State::Rebuilding => "rebuilding",
    };
    html!(<i class={classes!("dot", class, holds.then_some("holder"))} />)
}

fn kind(scene: &Scene, frame: &Frame, kind: usize) -> Html {
    let system = &scene.system;
    let held = &frame.fragments[system.layout.fragments_of(kind, system.code.total())];
    let holders = held.iter().map(|&state| peer(state, true));
    let others = frame.others[kind].iter().map(|&state| peer(state, false));
    html! {
        <div class="kind">
            <span>{ scene.names[kind].as_str() }</span>
            <div>{ for holders.chain(others) }</div>
        </div>
    }
}

fn legend(is_plain: bool) -> Html {
    let entry = |(state, holds, words): (State, bool, &str)| html!(<span>{ peer(state, holds) }{ words }</span>);
    let entries = [
        (State::Online, true, "holds a fragment"),
        (State::Online, false, "another peer"),
        (State::Offline, true, "offline"),
        (State::Gone, true, "left for good"),
        (State::Rebuilding, true, "being rebuilt"),
    ];
    let shown = entries
        .into_iter()
        .filter(|own| !is_plain || matches!(own.0, State::Online | State::Offline));
    html!(<p class="key" aria-hidden="true">{ for shown.map(entry) }</p>)
}

/// One block among some of a network's peers.
#[component]
pub fn LivingNetwork(NetworkProps { scene, is_plain }: &NetworkProps) -> Html {
    let update = use_force_update();
    let stage = use_memo(scene.clone(), |scene| {
        RefCell::new(Stage::new(scene.clone()))
    });
    let is_calm = use_media("(prefers-reduced-motion: reduce)");
    let chosen = use_state_eq(|| None::<bool>);
    let share = use_state_eq(|| SHARES[1]);
    let is_playing = chosen.unwrap_or(!is_calm);
    let play = {
        let stage = stage.clone();
        Callback::from(move |made| {
            stage.borrow_mut().play(made);
            update.force_update();
        })
    };
    let stage = stage.borrow();
    let frame = stage.now();
    let is_running = use_visibility() & is_playing & !frame.is_lost;
    let on_time = play.clone();
    let moment = (stage.frame, stage.vanishings.len());
    use_effect_with((is_running, moment, scene.clone()), move |_| {
        let timer = is_running.then(|| Timeout::new(PACE, move || on_time.emit(Move::Tick)));
        move || drop(timer)
    });

    let (share_name, vanishing) = *share;
    let on_choose = move |name: String| {
        share.set(
            SHARES
                .into_iter()
                .find(|own| own.0 == name)
                .unwrap_or(SHARES[1]),
        )
    };
    let options: Vec<String> = SHARES.map(|own| own.0.into()).into();
    html! {
        <section class="living network card">
            <h2>{ "One block among its peers" }<span class="clock">{ stage.clock(if *is_plain { PLAIN_MORNING } else { 0 }) }</span></h2>
            <div class="kinds" aria-hidden="true">
                for number in 0..scene.names.len() { { kind(scene, frame, number) } }
            </div>
            { legend(*is_plain) }
            <p class="story" aria-live={if is_running { "off" } else { "polite" }}>{ stage.in_words(*is_plain) }</p>
            <div class="toolbar">
                if frame.is_lost {
                    <button type="button" onclick={play.reform(|_| Move::Tick)}>{ "Store a new block" }</button>
                } else if !is_plain {
                    <button type="button" onclick={play.reform(move |_| Move::Vanish(vanishing))}>
                        { format!("Make {share_name} vanish") }
                    </button>
                }
                if !is_plain {
                    <Menu label="Share that vanishes" {options} value={share_name.to_string()} {on_choose} />
                    <button type="button" onclick={play.reform(|_| Move::SkipToRebuild)}>{ "Skip to a rebuild" }</button>
                }
                <button type="button" onclick={move |_| chosen.set(Some(!is_playing))}>
                    { if is_playing { "Freeze" } else { "Let it run" } }
                </button>
                if !is_playing {
                    <button type="button" onclick={play.reform(|_| Move::Tick)}>{ "Half an hour on" }</button>
                }
            </div>
        </section>
    }
}
