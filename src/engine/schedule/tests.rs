use super::*;
use crate::engine::Priority::{self, Detail, Headline};

/// Some cores, a clock that the test moves, and a log of what was asked of them.
#[derive(Default)]
struct Mock {
    now: f64,
    /// Beyond two.
    extra_cores: usize,
    refuses_workers: bool,
    /// The worker and the one byte of each request sent.
    sent: Vec<(u32, u8)>,
    reviews_asked: usize,
}

impl Platform for Mock {
    type Thread = u32;

    fn now(&self) -> f64 {
        self.now
    }

    fn cores(&self) -> usize {
        2 + self.extra_cores
    }

    fn memory_bytes(&self, request: &Request) -> u64 {
        request.memory_bytes
    }

    fn spawn(&mut self, _: Worker, id: u32) -> Result<u32, Failure> {
        if self.refuses_workers {
            Err(Failure::NotStarted)
        } else {
            Ok(id)
        }
    }

    fn send(&mut self, id: &u32, request: &Request) -> Result<(), Failure> {
        self.sent.push((*id, request.bytes[0]));
        Ok(())
    }

    fn review_after(&mut self, _: u32) {
        self.reviews_asked += 1;
    }

    fn redraw_soon(&mut self) {}
}

fn request(byte: u8, priority: Priority) -> Request {
    Request {
        bytes: [byte].into(),
        priority,
        worker: Worker::Chain,
        memory_bytes: 0,
        file: None,
        point: None,
    }
}

impl Scheduler<Mock> {
    fn wanting(requests: &[(u8, Priority)]) -> Self {
        let mut scheduler = Scheduler::new(Mock::default());
        scheduler.want(requests);
        scheduler
    }

    fn want(&mut self, requests: &[(u8, Priority)]) {
        let requests = requests
            .iter()
            .map(|&(byte, priority)| request(byte, priority))
            .collect();
        self.ask(requests);
    }

    fn on_eight_cores() -> Self {
        Scheduler::new(Mock {
            extra_cores: 6,
            ..Mock::default()
        })
    }

    fn ask(&mut self, requests: Vec<Request>) {
        self.demand(
            1,
            Demand {
                requests,
                stopped: false,
            },
        );
        self.start_workers();
    }

    fn start_workers(&mut self) {
        while let Some(id) = self
            .slots
            .iter()
            .find(|slot| !slot.ready)
            .map(|slot| slot.id)
        {
            self.hear(id, News::Ready);
        }
    }

    fn wait_out_the_grace(&mut self) {
        self.platform.now += f64::from(GRACE);
        self.review();
        self.start_workers();
    }

    fn sent(&self) -> Vec<u8> {
        self.platform.sent.iter().map(|sent| sent.1).collect()
    }

    fn worker_of(&self, byte: u8) -> u32 {
        self.platform
            .sent
            .iter()
            .rfind(|sent| sent.1 == byte)
            .unwrap()
            .0
    }

    fn is_alive(&self, id: u32) -> bool {
        self.slots.iter().any(|slot| slot.id == id)
    }

    fn complete(&mut self, byte: u8, memory_bytes: u64) -> bool {
        let reply = Reply::Finished {
            solved: Ok(vec![byte]),
            memory_bytes,
        };
        let is_headline = self.hear(self.worker_of(byte), News::Reply(reply));
        self.start_workers();
        is_headline
    }

    fn outcome_of(&self, byte: u8) -> Outcome {
        self.outcome(&request(byte, Detail))
    }
}

#[test]
fn a_headline_goes_first_and_has_the_cores_to_itself_for_a_moment() {
    let mut scheduler = Scheduler::wanting(&[(1, Detail), (2, Headline), (3, Detail)]);
    assert_eq!(scheduler.sent(), [2]);
    assert!(scheduler.platform.reviews_asked > 0);
    scheduler.wait_out_the_grace();
    assert_eq!(scheduler.sent(), [2, 1]);
    scheduler.complete(1, 0);
    assert_eq!(scheduler.sent(), [2, 1, 3]);
}

#[test]
fn a_headline_never_queues_behind_charts() {
    let mut scheduler = Scheduler::wanting(&[(1, Detail), (2, Detail), (3, Detail)]);
    assert_eq!(scheduler.sent(), [1, 2]);
    scheduler.want(&[(1, Detail), (2, Detail), (3, Detail), (4, Headline)]);
    assert_eq!(scheduler.sent(), [1, 2, 4]);
    assert_eq!(scheduler.slots.len(), 3);
}

#[test]
fn only_the_last_headline_is_shown_at_once() {
    let mut scheduler = Scheduler::wanting(&[(1, Headline), (2, Headline), (3, Detail)]);
    assert_eq!(
        [1, 2, 3].map(|byte| scheduler.complete(byte, 0)),
        [false, true, false]
    );
}

#[test]
fn stale_work_is_stopped_once_its_grace_is_over() {
    let mut scheduler = Scheduler::wanting(&[(1, Headline)]);
    let stale = scheduler.worker_of(1);
    scheduler.want(&[(2, Headline)]);
    assert!(scheduler.is_alive(stale));
    scheduler.wait_out_the_grace();
    assert!(!scheduler.is_alive(stale) && scheduler.is_alive(scheduler.worker_of(2)));
    assert!(!scheduler.complete(1, 0));
    assert_eq!(scheduler.outcome_of(1), Outcome::default());
}

#[test]
fn an_output_is_remembered_and_shared_between_clients() {
    let mut scheduler = Scheduler::wanting(&[(1, Headline)]);
    scheduler.demand(
        2,
        Demand {
            requests: vec![request(1, Detail)],
            stopped: false,
        },
    );
    scheduler.complete(1, 0);
    scheduler.withdraw(2);
    scheduler.want(&[]);
    scheduler.want(&[(1, Headline)]);
    assert_eq!(scheduler.sent(), [1]);
    assert_eq!(scheduler.outcome_of(1).output, Some([1].into()));
}

#[test]
fn stopping_keeps_the_partial_output_while_it_is_shown() {
    let mut scheduler = Scheduler::wanting(&[(1, Headline)]);
    let id = scheduler.worker_of(1);
    for (share, output) in [(0.25, Some(vec![7])), (0.5, None)] {
        scheduler.hear(id, News::Reply(Reply::Progress { share, output }));
    }
    scheduler.demand(
        1,
        Demand {
            requests: vec![request(1, Headline)],
            stopped: true,
        },
    );
    scheduler.wait_out_the_grace();
    let outcome = scheduler.outcome_of(1);
    assert!(!scheduler.is_alive(id) && !outcome.finished);
    assert_eq!((outcome.share, outcome.output), (0.5, Some([7].into())));
    scheduler.withdraw(1);
    assert_eq!(scheduler.outcome_of(1), Outcome::default());
}

#[test]
fn a_crash_fails_only_its_own_task_until_it_is_retried() {
    let mut scheduler = Scheduler::wanting(&[(1, Detail), (2, Detail), (3, Detail)]);
    scheduler.hear(scheduler.worker_of(1), News::Broken(Failure::Crashed));
    scheduler.start_workers();
    assert_eq!(scheduler.outcome_of(1).failure, Some(Failure::Crashed));
    assert_eq!(scheduler.sent(), [1, 2, 3]);
    scheduler.complete(2, 0);
    scheduler.retry_failures();
    assert_eq!(scheduler.sent(), [1, 2, 3, 1]);
}

#[test]
fn where_no_worker_starts_every_task_says_so() {
    let mut scheduler = Scheduler::new(Mock {
        refuses_workers: true,
        ..Mock::default()
    });
    scheduler.want(&[(1, Headline), (2, Detail)]);
    for byte in [1, 2] {
        assert_eq!(
            scheduler.outcome_of(byte).failure,
            Some(Failure::NotStarted)
        );
    }
}

#[test]
fn a_worker_that_has_grown_large_is_replaced() {
    let mut scheduler = Scheduler::wanting(&[(1, Headline), (2, Headline)]);
    scheduler.complete(1, MOST_IDLE_MEMORY + 1);
    scheduler.complete(2, MOST_IDLE_MEMORY);
    assert_eq!(
        [1, 2].map(|byte| scheduler.is_alive(scheduler.worker_of(byte))),
        [false, true]
    );
}

#[test]
fn an_idle_worker_of_another_kind_makes_way() {
    let mut scheduler = Scheduler::wanting(&[(1, Headline)]);
    scheduler.complete(1, 0);
    let requests = vec![Request {
        worker: Worker::Trace,
        ..request(2, Headline)
    }];
    scheduler.demand(
        1,
        Demand {
            requests,
            stopped: false,
        },
    );
    let kinds: Vec<Worker> = scheduler.slots.iter().map(|slot| slot.worker).collect();
    assert_eq!(kinds, [Worker::Trace]);
}

#[test]
fn the_oldest_outputs_are_forgotten() {
    let mut scheduler = Scheduler::wanting(&[(1, Headline)]);
    scheduler.complete(1, 0);
    let numbered = |number: usize| Rc::<[u8]>::from(number.to_le_bytes());
    for number in 0..2 * MOST_REMEMBERED {
        scheduler.platform.now += 1.0;
        scheduler.finish(numbered(number), Ok(Vec::new()));
    }
    scheduler.review();
    let is_kept = |number| scheduler.outcomes.contains_key(&numbered(number));
    assert!(!is_kept(0) && is_kept(2 * MOST_REMEMBERED - 1));
    assert!(scheduler.outcome_of(1).finished, "what is shown stays");
}

fn sized(byte: u8, priority: Priority, megabytes: u64) -> Request {
    Request {
        memory_bytes: megabytes << 20,
        ..request(byte, priority)
    }
}

#[test]
fn eight_cores_are_used_only_as_far_as_the_memory_goes() {
    for (megabytes, at_once) in [(1, 8), (120, 5), (300, 2), (5000, 1)] {
        let mut scheduler = Scheduler::on_eight_cores();
        scheduler.ask((0..12).map(|byte| sized(byte, Detail, megabytes)).collect());
        assert_eq!(scheduler.sent().len(), at_once);
        for byte in 0..12 {
            assert!(at_once == 1 || scheduler.memory_bytes() <= memory::BUDGET);
            scheduler.complete(byte, megabytes << 20);
        }
        assert_eq!(scheduler.sent(), Vec::from_iter(0..12));
    }
}

#[test]
fn idle_workers_and_then_charts_give_their_memory_to_a_headline() {
    let mut scheduler = Scheduler::on_eight_cores();
    let mut requests: Vec<_> = (0..5).map(|byte| sized(byte, Detail, 120)).collect();
    scheduler.ask(requests.clone());
    scheduler.complete(0, 120 << 20);
    scheduler.complete(1, 120 << 20);
    requests.push(sized(5, Headline, 400));
    scheduler.ask(requests);
    assert_eq!(scheduler.sent(), [0, 1, 2, 3, 4, 5]);
    assert_eq!(scheduler.slots.len(), 3);
    assert_eq!(scheduler.memory_bytes(), 640 << 20);
    scheduler.complete(5, 400 << 20);
    assert_eq!(
        scheduler.running().count(),
        3,
        "the stopped chart starts again"
    );
}

#[test]
fn when_an_extra_worker_does_not_start_the_others_do_its_work() {
    let mut scheduler = Scheduler::wanting(&[(1, Detail)]);
    let requests = (1..=3).map(|byte| request(byte, Detail)).collect();
    let stopped = false;
    scheduler.demand(1, Demand { requests, stopped });
    scheduler.hear(2, News::Broken(Failure::NotStarted));
    for byte in 1..=3 {
        scheduler.complete(byte, 0);
        assert_eq!(scheduler.outcome_of(byte).output, Some([byte].into()));
    }
    assert_eq!(
        scheduler.last_worker_id, 2,
        "it is not tried again and again"
    );
}

#[test]
fn a_program_that_does_not_load_fails_only_its_own_tasks() {
    let mut scheduler = Scheduler::new(Mock::default());
    let on_trace = Request {
        worker: Worker::Trace,
        ..request(1, Detail)
    };
    let requests = vec![on_trace, request(2, Detail)];
    let stopped = false;
    scheduler.demand(1, Demand { requests, stopped });
    scheduler.hear(1, News::Broken(Failure::NotStarted));
    scheduler.start_workers();
    assert_eq!(scheduler.outcome_of(1).failure, Some(Failure::NotStarted));
    assert_eq!(scheduler.sent(), [2]);
}
