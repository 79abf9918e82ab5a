//! Gives charts turns at drawing, so that many changing at once never block the page for long.

use gloo::timers::callback::Timeout;
use std::cell::RefCell;
use std::collections::VecDeque;
use yew::NodeRef;

/// About one frame, since a canvas is rasterised with the frame that follows its drawing.
const MILLISECONDS_A_TURN: u32 = 16;

#[derive(Default)]
struct Queue {
    waiting: VecDeque<(NodeRef, Box<dyn FnOnce()>)>,
    is_running: bool,
}

thread_local!(static QUEUE: RefCell<Queue> = RefCell::default());

/// Draws soon. A newer drawing for the same canvas takes the place of one that is still waiting.
pub fn book(canvas: NodeRef, draw: Box<dyn FnOnce()>) {
    QUEUE.with_borrow_mut(|queue| {
        match queue.waiting.iter_mut().find(|(other, _)| *other == canvas) {
            Some(entry) => entry.1 = draw,
            None => queue.waiting.push_back((canvas, draw)),
        }
        if !std::mem::replace(&mut queue.is_running, true) {
            Timeout::new(0, take_turn).forget();
        }
    });
}

fn take_turn() {
    let next = QUEUE.with_borrow_mut(|queue| {
        queue.is_running = !queue.waiting.is_empty();
        queue.waiting.pop_front()
    });
    if let Some((_, draw)) = next {
        draw();
        Timeout::new(MILLISECONDS_A_TURN, take_turn).forget();
    }
}
