//! The requests that answer a link, and the way from their outputs to a report.

use super::message::Failure;
use super::task::{Assigned, Task, Worker, request_for};
use crate::report::Report;
use serde::de::DeserializeOwned;
use std::collections::HashMap;
use std::marker::PhantomData;
use std::rc::Rc;

/// What an output is needed for, the most urgent first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Priority {
    /// The sentence and the results. If the task fails, the link has no answer.
    Headline,
    /// The first series of a comparable chart, so it is also solved for each pin.
    Compared,
    /// Anything else in a chart or a table.
    Detail,
}

/// A task, encoded for its worker.
#[derive(Clone, Debug, PartialEq)]
pub struct Request {
    pub bytes: Rc<[u8]>,
    pub priority: Priority,
    pub worker: Worker,
    /// About the most that it takes, apart from the user's files.
    pub memory_bytes: u64,
    /// The number of the user's file that it reads.
    pub file: Option<u32>,
    /// The point of a sweep that it is for, in words, if no more than that hangs on it.
    pub point: Option<Rc<str>>,
}

impl Request {
    pub fn new<T: Task>(priority: Priority, task: &T) -> Request {
        Request {
            bytes: request_for(task).into(),
            priority,
            worker: T::List::WORKER,
            memory_bytes: task.memory_bytes() as u64,
            file: task.file(),
            point: None,
        }
    }

    /// Whether the sentence or the results wait for it.
    pub fn is_headline(&self) -> bool {
        self.priority == Priority::Headline
    }

    /// Notes in a report what the request's failure leaves out. False if it leaves no answer.
    pub fn excuse(&self, failure: &Failure, report: &mut Report) -> bool {
        match &self.point {
            Some(point) => report.note_once(format!("The point at {point} is left out. {failure}")),
            None if self.is_headline() => return false,
            None => report.note_once(format!("Part of a chart is missing. {failure}")),
        }
        true
    }
}

/// Claims the output of a task from [`Outputs`]. It is blank if the task was not wanted.
pub struct Ticket<Output>(Option<usize>, PhantomData<fn() -> Output>);

/// Gathers the tasks that a study asks for. Equal tasks become one request.
pub struct Planner {
    /// Tasks that are less urgent than this are left undone.
    depth: Priority,
    requests: Vec<Request>,
    positions: HashMap<Rc<[u8]>, usize>,
}

/// A plan that has been taken into another.
pub struct Part {
    plan: Plan,
    positions: Vec<usize>,
}

impl Part {
    /// Its own share of the whole plan's outputs.
    pub fn outputs<'a>(&self, outputs: Outputs<'a>) -> Vec<Option<Received<'a>>> {
        self.positions
            .iter()
            .map(|&position| outputs.0[position])
            .collect()
    }

    /// Whether all its outputs have come, and will not change.
    pub fn is_finished(&self, outputs: Outputs) -> bool {
        let is_final = |&position: &usize| outputs.0[position].is_some_and(|own| own.is_final);
        self.positions.iter().all(is_final)
    }

    /// Its own report, from the whole plan's outputs.
    pub fn report(&self, outputs: Outputs) -> Report {
        self.plan.report(Outputs(&self.outputs(outputs)))
    }
}

impl Planner {
    /// A planner that leaves out tasks less urgent than `depth`.
    pub(super) fn new(depth: Priority) -> Planner {
        Planner {
            depth,
            requests: Vec::new(),
            positions: HashMap::new(),
        }
    }

    /// Whether tasks of this priority will be solved, and so are worth working out.
    pub fn wants(&self, priority: Priority) -> bool {
        priority <= self.depth
    }

    /// Within one priority, tasks are started in the order in which they were asked for.
    pub fn ask<T: Task>(&mut self, priority: Priority, task: &T) -> Ticket<T::Output> {
        let is_wanted = self.wants(priority);
        let position = is_wanted.then(|| self.position_of(Request::new(priority, task)));
        Ticket(position, PhantomData)
    }

    /// Takes in another plan's requests, after `change` has had its say on each.
    pub fn include(&mut self, plan: Plan, change: &dyn Fn(&mut Request)) -> Part {
        let mut positions = Vec::new();
        for mut request in plan.requests.iter().cloned() {
            change(&mut request);
            positions.push(self.position_of(request));
        }
        Part { plan, positions }
    }

    /// Asks for a task that the sentence or the results need.
    pub fn headline<T: Task>(&mut self, task: &T) -> Ticket<T::Output> {
        self.ask(Priority::Headline, task)
    }

    /// Asks for a task that only a chart or a table needs.
    pub fn detail<T: Task>(&mut self, task: &T) -> Ticket<T::Output> {
        self.ask(Priority::Detail, task)
    }

    fn position_of(&mut self, request: Request) -> usize {
        let next = self.requests.len();
        let position = *self.positions.entry(request.bytes.clone()).or_insert(next);
        match self.requests.get_mut(position) {
            Some(twin) if request.priority < twin.priority => *twin = request,
            Some(_) => {}
            None => self.requests.push(request),
        }
        position
    }

    /// The plan of all that was asked for, with the way to write its report.
    pub(super) fn finish(self, write: impl Fn(Outputs) -> Report + 'static) -> Plan {
        Plan {
            requests: self.requests,
            write: Box::new(write),
        }
    }
}

/// What has come of one request.
#[derive(Clone, Copy)]
pub struct Received<'a> {
    /// The encoded output.
    pub bytes: &'a [u8],
    /// False for an output so far, which a later one will replace.
    pub is_final: bool,
}

/// What has come of each of a plan's requests, if anything has.
#[derive(Clone, Copy)]
pub struct Outputs<'a>(pub &'a [Option<Received<'a>>]);

impl Outputs<'_> {
    /// A task's output, whole or so far. None if nothing has come, or if it was not wanted.
    pub fn get<Output: DeserializeOwned>(self, ticket: &Ticket<Output>) -> Option<Output> {
        postcard::from_bytes(self.0[ticket.0?]?.bytes).ok()
    }

    /// Whether all of some tasks are finished, so that what follows from them will not change.
    pub fn are_final<'t, Output: 't>(
        self,
        tickets: impl IntoIterator<Item = &'t Ticket<Output>>,
    ) -> bool {
        let mut positions = tickets.into_iter().filter_map(|ticket| ticket.0);
        positions.all(|position| self.0[position].is_some_and(|received| received.is_final))
    }

    /// The same as [`Self::get`], for a task that only some links have.
    pub fn get_if_asked<Output: DeserializeOwned>(
        self,
        ticket: &Option<Ticket<Output>>,
    ) -> Option<Output> {
        self.get(ticket.as_ref()?)
    }

    /// Those of some tickets' outputs that have arrived.
    pub fn arrived<Output: DeserializeOwned>(self, tickets: &[Ticket<Output>]) -> Vec<Output> {
        tickets
            .iter()
            .filter_map(|ticket| self.get(ticket))
            .collect()
    }

    /// The outputs that have arrived for some labelled tickets, each with its label.
    pub fn each<Label: Copy, Output: DeserializeOwned>(
        self,
        tickets: &[(Label, Ticket<Output>)],
    ) -> Vec<(Label, Output)> {
        let claim = |(label, ticket): &(Label, _)| Some((*label, self.get(ticket)?));
        tickets.iter().filter_map(claim).collect()
    }
}

pub struct Plan {
    pub requests: Vec<Request>,
    write: Box<dyn Fn(Outputs) -> Report>,
}

impl Plan {
    /// The best report there is, given the outputs in the order of the requests.
    pub fn report(&self, outputs: Outputs) -> Report {
        (self.write)(outputs)
    }

    /// The same tasks, with a change to every report that they give.
    pub fn then(self, change: impl Fn(&mut Report) + 'static) -> Plan {
        let write = self.write;
        Plan {
            requests: self.requests,
            write: Box::new(move |outputs| {
                let mut report = write(outputs);
                change(&mut report);
                report
            }),
        }
    }

    /// One task, and how to write its whole output as results. Until then the report is empty.
    pub fn of_task<T: Task>(task: &T, write: impl Fn(T::Output, &mut Report) + 'static) -> Plan
    where
        T::Output: 'static,
    {
        let mut planner = Planner::new(Priority::Headline);
        let ticket = planner.headline(task);
        planner.finish(move |outputs| {
            let mut report = Report::default();
            let whole = outputs
                .get(&ticket)
                .filter(|_| outputs.are_final([&ticket]));
            if let Some(output) = whole {
                write(output, &mut report);
            }
            report
        })
    }
}
