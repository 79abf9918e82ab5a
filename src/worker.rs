//! The web worker: takes one request at a time and streams its replies.

use crate::study::message::{Reply, encode};
use crate::study::work::{Context, Listener, solve};
use js_sys::{Date, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

const MILLISECONDS_BETWEEN_REPLIES: f64 = 100.0;

struct Page {
    scope: DedicatedWorkerGlobalScope,
    next_reply: f64,
    next_piece: f64,
}

impl Page {
    fn send(&self, reply: &Reply) {
        self.scope.post_message(&Uint8Array::from(&encode(reply)[..])).expect_throw("bytes can be posted");
    }
}

impl Listener for Page {
    fn wants_piece(&mut self) -> bool {
        Date::now() >= self.next_piece
    }

    fn hear(&mut self, share: f64, piece: Option<Vec<u8>>) {
        let now = Date::now();
        if piece.is_some() {
            self.next_piece = now + 2.0 * MILLISECONDS_BETWEEN_REPLIES;
        } else if now < self.next_reply {
            return;
        }
        self.next_reply = now + MILLISECONDS_BETWEEN_REPLIES;
        self.send(&Reply::Progress { share, piece });
    }
}

fn answer(event: MessageEvent) {
    let request = Uint8Array::new(&event.data()).to_vec();
    // A quick task finishes before any news of it is due.
    let soon = Date::now() + MILLISECONDS_BETWEEN_REPLIES / 2.0;
    let mut page = Page { scope: js_sys::global().unchecked_into(), next_reply: soon, next_piece: soon };
    let result = solve(&request, Context { listener: &mut page });
    page.send(&Reply::Finished { result, memory_bytes: core::arch::wasm32::memory_size::<0>() as u64 * 65_536 });
}

/// Starts listening to the page.
pub fn main() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
    let handler = Closure::<dyn Fn(MessageEvent)>::new(answer).into_js_value();
    js_sys::global().unchecked_into::<DedicatedWorkerGlobalScope>().set_onmessage(Some(handler.unchecked_ref()));
}
