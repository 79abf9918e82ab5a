//! The network link that stands for a log: its kinds of node, and its incidents.

use super::keys::{Inputs, KEY, Origin};
use super::scenario::Scenario;
use crate::link::{LinkTo, Problem};
use crate::pages::system::from_trace::{Observed, hours, shock_rows, typed};
use crate::trace::kinds::{Kind, Presence};
use crate::units::{DAY, YEAR, print};

/// The most that the page takes for a session or an absence.
const LONGEST: f64 = 1000.0 * YEAR;

fn online(kind: &Kind) -> Option<String> {
    let Presence::AtRandom { absence, shape } = kind.presence else {
        return None;
    };
    let session = absence * kind.online_share / (1.0 - kind.online_share);
    let [session, absence] = [session, absence].map(|time| hours(time.min(0.99 * LONGEST)));
    Some(format!("{session}:{absence}:{}", print::typed(shape, 2)))
}

fn daily(kind: &Kind) -> Option<String> {
    let Presence::Daily { window } = kind.presence else {
        return None;
    };
    let online = hours((kind.online_share * DAY).max(0.02));
    Some(format!("{online}:{window:.1}h"))
}

/// `held` has each kind with its fragments of a block. Like the replay, the link has no repair and follows
/// a block for `horizon`.
pub fn from_trace(
    observed: Observed,
    data: usize,
    held: &[(Kind, usize)],
    horizon: f64,
) -> Result<LinkTo<Inputs>, Problem> {
    let fragments: usize = held.iter().map(|(_, count)| count).sum();
    let parity = fragments.saturating_sub(data);
    let rows = |cells: &dyn Fn(&Kind, usize) -> Option<String>| {
        let row = |(kind, count): &(Kind, usize)| {
            Some(format!("{}:{}", kind.class.name(), cells(kind, *count)?))
        };
        Vec::from_iter(held.iter().filter_map(row)).join(",")
    };
    let share = |held: usize| typed(100.0 * held as f64 / fragments as f64) + "%";
    let link = LinkTo::defaults()
        .with(KEY.origin, Origin::Trace)
        .with(KEY.data, data)
        .with(KEY.parity, parity)
        .with_text(KEY.peers, rows(&|kind, _| Some(kind.nodes.to_string())))
        .with_text(KEY.online, rows(&|kind, _| online(kind)))
        .with_text(KEY.daily, rows(&|kind, _| daily(kind)))
        .with_text(KEY.stay, rows(&|kind, _| kind.stay.map(hours)))
        .with_text(
            KEY.holds,
            rows(&|_, count| (held.len() > 1).then(|| share(count))),
        )
        .with_text(
            KEY.shock,
            shock_rows(observed, data, parity, horizon).join(","),
        )
        .with_text(KEY.timeout, "1000y")
        .with_text(KEY.horizon, hours(horizon));
    Scenario::read(&link)?;
    Ok(link)
}
