//! The pages, one folder each, and the table that lists them.
//!
//! A page's folder holds `keys`, `prose`, `scenario` (its checked inputs), `tasks`, `summary` and
//! `charts`. Its `mod.rs` ties them together as a [`Study`](crate::engine::Study).

pub mod availability;
pub mod backup;
pub mod carry;
mod common;
pub mod design;
pub mod disks;
pub mod exercises;
pub mod front;
pub mod learn;
pub mod lifetime;
pub mod navigation;
pub mod network;
pub mod papers;
pub mod replenish;
pub mod system;
#[cfg(test)]
mod tests;
pub mod traffic;

use crate::engine::batch::{Batch, Watcher};
use crate::engine::message::{Failure, Solved};
use crate::engine::{Assigned, Host, Page, Plan, Priority, TaskList, Worker};
use crate::link::{Link, PageInputs, Problem, Route};
use crate::report::Report;
use crate::trace::log::File;

/// A page that is left out of the table does not compile, since its tasks have no worker.
macro_rules! pages {
    ($($page:ident::$study:ident { $($list:ident => $worker:ident),* })+) => {
        // A static would be compiled into the workers too, with every page's words and charts.
        pub const PAGES: &[Page] = &[$(Page::of::<$page::$study>()),+];
        const ROUTES: &[&Route] = &[$($page::keys::Inputs::ROUTE),+];

        $($(impl Assigned for $page::tasks::$list {
            const WORKER: Worker = Worker::$worker;
        })*)+

        /// Solves a request if it is for `worker`. This is inlined, so that a program which names
        /// one worker is linked with that worker's solvers alone.
        #[inline(always)]
        pub fn solve(worker: Worker, request: &[u8], host: &mut dyn Host) -> Solved {
            $($(if worker == Worker::$worker
                && let Some(solved) = $page::tasks::$list::solve(request, host)
            {
                return solved;
            })*)+
            Err(Failure::UnknownTask)
        }
    };
}

// The first answers a link that has values but names no page.
pages! {
    lifetime::Lifetime { Tasks => Block, PeerTasks => Chain }
    network::Network { Tasks => Simulation }
    system::WholeSystem { Tasks => Simulation, ImportTasks => Trace }
    traffic::Traffic { Tasks => Simulation }
    availability::Availability { ModelTasks => Simulation, TraceTasks => Trace }
    replenish::Replenish { Tasks => Simulation }
    backup::Backup { Tasks => Simulation }
    design::Designer { Tasks => Chain }
    disks::Disks { Tasks => Chain }
    learn::Learn {}
    exercises::Exercises {}
    papers::Papers {}
}

/// The page that a link is to.
pub fn of(link: &Link) -> &'static Page {
    at(link.route)
}

fn at(route: &Route) -> &'static Page {
    let page = PAGES.iter().find(|page| page.route == route);
    page.expect("every route is a listed page's")
}

/// Reads as much of a URL or a fragment as makes sense, and says what did not.
pub fn read(text: &str) -> (Link, Vec<Problem>) {
    Link::read(text, ROUTES)
}

/// Reads a URL or a fragment whose values are all valid.
pub fn parse(text: &str) -> Result<Link, Vec<Problem>> {
    let (link, mut problems) = read(text);
    // A sweep may replace the values that are at fault, so its plan is the judge of them.
    if !link.sweep.is_set() {
        problems.extend(link.problems());
    }
    problems.extend(papers::Opened::by(&link).err());
    if problems.is_empty() {
        Ok(link)
    } else {
        Err(problems)
    }
}

/// The whole plan of a link, with its charts, or all that is wrong with the link.
pub fn plan(link: &Link) -> Result<Plan, Vec<Problem>> {
    plan_to(link, Priority::Detail)
}

/// The plan of a link without the tasks that are less urgent than `depth`. If the link redraws a
/// paper's figure, the printed numbers are set beside its answer.
pub fn plan_to(link: &Link, depth: Priority) -> Result<Plan, Vec<Problem>> {
    let Some(figure) = papers::Opened::by(link).map_err(|problem| vec![problem])? else {
        return of(link).plan(link, depth);
    };
    let plan = of(link).plan(link, depth.max(figure.depth()))?;
    Ok(plan.then(move |report| figure.annotate(report)))
}

/// Answers a link on this machine's threads, leaving out tasks less urgent than `priority`.
pub fn answer(
    link: &Link,
    priority: Priority,
    files: &[File],
    watcher: Watcher,
) -> Result<Report, Vec<Problem>> {
    let plan = plan_to(link, priority)?;
    let batch = Batch {
        solve,
        files,
        watcher,
    };
    batch.answer(&plan).map_err(|problem| vec![problem])
}
