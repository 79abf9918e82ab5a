//! The component of each picture that a lesson opens with.

use super::bars::BarsToy;
use super::crowd::CrowdToy;
use super::cut::Cut;
use super::disks::DisksToy;
use crate::link::Link;
use crate::pages::learn::Lesson;
use crate::pages::learn::toys::{Toy, game, plain_film, plain_racks};
use crate::report::Report;
use crate::report::picture::Picture;
use crate::ui::diagram::DiagramCard;
use crate::ui::living::LivingBlock;
use crate::ui::network::LivingNetwork;
use crate::ui::player::Player;
use crate::ui::solving::use_output;
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
struct GamesProps {
    link: Link,
}

/// One game of copying beside mixing, and then as many others as the reader wants.
#[component]
fn Games(GamesProps { link }: &GamesProps) -> Html {
    let seed = use_state(|| 1);
    let task = game(link, *seed).expect("a lesson's scenarios are valid");
    let output = use_output(&task);
    // The last game stays until the next has come, so that the button keeps its place.
    let shown = use_mut_ref(|| None);
    let fresh = use_memo((*seed, output.is_some()), |_| {
        let film = (*output).as_ref()?.as_ref().ok()?;
        Some(Rc::new(plain_film(film)))
    });
    if fresh.is_some() {
        shown.replace((*fresh).clone());
    }
    let film = shown.borrow().clone();
    let on_another = Callback::from(move |()| seed.set(*seed + 1));
    match (film, &*output) {
        (_, Some(Err(failure))) => {
            html!(<p class="problem card" role="alert">{ failure.to_string() }</p>)
        }
        (Some(film), _) => html!(<Player {film} {on_another} />),
        (None, _) => waiting(),
    }
}

fn waiting() -> Html {
    html!(<p class="toy card" aria-busy="true">{ "Drawing the picture…" }</p>)
}

/// `own` is the report of the lesson's figure, and `second` that of the guess's second scenario.
pub fn toy(toy: Toy, lesson: &Lesson, own: &Report, second: &Report) -> Html {
    match (toy, own.pictures.first(), second.pictures.first()) {
        (Toy::Cut, ..) => html!(<Cut />),
        (Toy::Crowd, ..) => html!(<CrowdToy />),
        (Toy::Film, ..) => html!(<Games link={lesson.scenario(0)} />),
        (Toy::Disks { shows_groups }, ..) => html!(<DisksToy {shows_groups} />),
        (Toy::Bars(of), ..) => html!(<BarsToy {of} />),
        (Toy::Living, _, Some(Picture::Living(life))) => html!(<LivingBlock {life} />),
        (Toy::Racks, Some(Picture::Diagram(diagram)), _) => {
            html!(<DiagramCard diagram={Rc::new(plain_racks(diagram))} is_plain=true />)
        }
        (Toy::Day, Some(Picture::Network(scene)), _) => {
            html!(<LivingNetwork {scene} is_plain=true />)
        }
        (Toy::Living | Toy::Racks | Toy::Day, ..) => waiting(),
    }
}
