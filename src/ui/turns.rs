//! Gives charts turns at drawing, so that many changing at once never block the page for long.

use gloo::timers::callback::Timeout;
use gloo::utils::document_element;
use js_sys::Date;
use std::cell::RefCell;
use web_sys::Element;
use yew::NodeRef;

/// About one frame, since a canvas is rasterised with the frame that follows its drawing.
const MILLISECONDS_A_TURN: u32 = 16;
/// A chart out of view waits until it has not changed for this long, which leaves the cores to
/// the workers while results stream in.
const MILLISECONDS_AT_REST: f64 = 300.0;

struct Drawing {
    canvas: NodeRef,
    booked_at: f64,
    draw: Box<dyn FnOnce()>,
}

impl Drawing {
    fn is_in_view(&self) -> bool {
        self.canvas.cast::<Element>().is_some_and(|canvas| {
            let place = canvas.get_bounding_client_rect();
            place.bottom() > 0.0 && place.top() < f64::from(document_element().client_height())
        })
    }

    fn is_due(&self) -> bool {
        Date::now() - self.booked_at > MILLISECONDS_AT_REST || self.is_in_view()
    }
}

#[derive(Default)]
struct Queue {
    waiting: Vec<Drawing>,
    is_running: bool,
}

thread_local!(static QUEUE: RefCell<Queue> = RefCell::default());

/// Draws soon. A newer drawing for the same canvas takes the place of one that is still waiting.
pub fn book(canvas: NodeRef, draw: Box<dyn FnOnce()>) {
    let drawing = Drawing {
        canvas,
        booked_at: Date::now(),
        draw,
    };
    QUEUE.with_borrow_mut(|queue| {
        let mut waiting = queue.waiting.iter_mut();
        match waiting.find(|other| other.canvas == drawing.canvas) {
            Some(earlier) => *earlier = drawing,
            None => queue.waiting.push(drawing),
        }
        if !std::mem::replace(&mut queue.is_running, true) {
            Timeout::new(0, take_turn).forget();
        }
    });
}

fn take_turn() {
    let next = QUEUE.with_borrow_mut(|queue| {
        queue.is_running = !queue.waiting.is_empty();
        let place = queue.waiting.iter().position(Drawing::is_due)?;
        Some(queue.waiting.remove(place))
    });
    if let Some(drawing) = next {
        (drawing.draw)();
    }
    if QUEUE.with_borrow(|queue| queue.is_running) {
        Timeout::new(MILLISECONDS_A_TURN, take_turn).forget();
    }
}
