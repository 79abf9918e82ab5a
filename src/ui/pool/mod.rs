//! The pool of web workers: the scheduler, tied to the browser and to the components that wait.

mod thread;

use crate::engine::message::Failure;
use crate::engine::schedule::{Demand, News, Outcome, Platform, Scheduler};
use crate::engine::{Request, Worker};
use crate::trace::log::MOST_BYTES;
use crate::ui::files;
use gloo::timers::callback::Timeout;
use std::cell::{Cell, RefCell};
use thread::Thread;
use yew::Callback;

/// Milliseconds between redraws for news that is not a headline.
const REDRAW_INTERVAL: u32 = 80;

/// A log of a million periods takes about three times its size to read.
const MEMORY_PER_FILE_BYTE: f64 = 4.0;
/// Gzip and zip pack no tighter than this.
const GREATEST_RATIO: f64 = 1032.0;

thread_local! {
    static SCHEDULER: RefCell<Scheduler<Browser>> = RefCell::new(Scheduler::new(Browser));
    /// How to redraw each subscriber.
    static REDRAWS: RefCell<Vec<(u32, Callback<()>)>> = const { RefCell::new(Vec::new()) };
    static REDRAW_IS_BOOKED: Cell<bool> = const { Cell::new(false) };
    static LAST_SUBSCRIBER: Cell<u32> = const { Cell::new(0) };
}

/// The most bytes that a file may turn out to hold, going by its name.
fn unpacked_size(file: &files::Named) -> f64 {
    let name = file.name.to_ascii_lowercase();
    let is_packed = [".gz", ".tgz", ".zip", ".xlsx"]
        .iter()
        .any(|ending| name.ends_with(ending));
    match is_packed {
        true => (file.blob.size() * GREATEST_RATIO).min(MOST_BYTES as f64),
        false => file.blob.size(),
    }
}

struct Browser;

impl Platform for Browser {
    type Thread = Thread;

    fn now(&self) -> f64 {
        js_sys::Date::now()
    }

    fn cores(&self) -> usize {
        let reported = gloo::utils::window().navigator().hardware_concurrency();
        (reported as usize).clamp(2, 6)
    }

    fn memory_bytes(&self, request: &Request) -> u64 {
        let files = request.file.and_then(files::get).unwrap_or_default();
        let file_bytes: f64 = files.iter().map(unpacked_size).sum();
        request.memory_bytes + (MEMORY_PER_FILE_BYTE * file_bytes) as u64
    }

    fn spawn(&mut self, worker: Worker, id: u32) -> Result<Thread, Failure> {
        Thread::spawn(worker, move |news| hear(id, news))
    }

    fn send(&mut self, thread: &Thread, request: &Request) -> Result<(), Failure> {
        thread.send(request)
    }

    fn review_after(&mut self, milliseconds: u32) {
        let review = || SCHEDULER.with_borrow_mut(Scheduler::review);
        Timeout::new(milliseconds, review).forget();
    }

    fn redraw_soon(&mut self) {
        if !REDRAW_IS_BOOKED.replace(true) {
            let later = Timeout::new(REDRAW_INTERVAL, || {
                REDRAW_IS_BOOKED.set(false);
                redraw();
            });
            later.forget();
        }
    }
}

/// A component's standing demand for outputs. Dropping it withdraws the demand.
pub struct Subscription(u32);

impl Subscription {
    /// A client that is served after all earlier ones.
    pub fn new() -> Subscription {
        LAST_SUBSCRIBER.set(LAST_SUBSCRIBER.get() + 1);
        Subscription(LAST_SUBSCRIBER.get())
    }

    fn stop_redraws(&self) {
        REDRAWS.with_borrow_mut(|redraws| redraws.retain(|redraw| redraw.0 != self.0));
    }

    /// Replaces what it wants solved, and whom to tell when there is news.
    pub fn renew(&self, demand: Demand, redraw: Callback<()>) {
        self.stop_redraws();
        REDRAWS.with_borrow_mut(|redraws| redraws.push((self.0, redraw)));
        SCHEDULER.with_borrow_mut(|scheduler| scheduler.demand(self.0, demand));
    }
}

impl Drop for Subscription {
    fn drop(&mut self) {
        self.stop_redraws();
        SCHEDULER.with_borrow_mut(|scheduler| scheduler.withdraw(self.0));
    }
}

/// How far a request has got.
pub fn outcome(request: &Request) -> Outcome {
    SCHEDULER.with_borrow(|scheduler| scheduler.outcome(request))
}

/// Starts every failed request again.
pub fn retry_failures() {
    SCHEDULER.with_borrow_mut(Scheduler::retry_failures);
    redraw();
}

fn hear(id: u32, news: News) {
    let completes_headline = SCHEDULER.with_borrow_mut(|scheduler| scheduler.hear(id, news));
    if completes_headline {
        redraw();
    }
}

fn redraw() {
    // A redraw may renew a subscription, so none is borrowed meanwhile.
    for (_, redraw) in REDRAWS.with_borrow(Vec::clone) {
        redraw.emit(());
    }
}
