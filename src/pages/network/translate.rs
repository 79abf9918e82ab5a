//! The network links that stand for scenarios of the papers' pages. Each is none if
//! its scenario is past this page's limits.

use super::keys::{Inputs, KEY, Origin};
use super::prose::PROSE;
use super::scenario::Scenario;
use crate::link::LinkTo;
use crate::model::backup::{Profile, Stay};
use crate::model::lifetime;
use crate::model::replenish::Rules;
use crate::pages::backup::keys::{self as backup, Lifetimes};
use crate::pages::traffic::keys as traffic;
use crate::units::print;

/// The lifetime page has no number of peers. It takes new ones as always to be had.
const PEERS: &str = "1000";

fn typed(value: f64) -> String {
    print::typed(value, 4)
}

fn hours(value: f64) -> String {
    typed(value) + "h"
}

fn with_code(origin: Origin, data: usize, parity: usize, repair_at: usize) -> LinkTo<Inputs> {
    LinkTo::defaults()
        .with(KEY.origin, origin)
        .with(KEY.data, data)
        .with(KEY.parity, parity)
        .with(KEY.repair_at, repair_at)
}

fn if_accepted(link: LinkTo<Inputs>) -> Option<LinkTo<Inputs>> {
    Scenario::read(&link).is_ok().then_some(link)
}

pub fn from_lifetime(
    system: &lifetime::System,
    repair_at: usize,
    repair_hours: f64,
    horizon: &str,
) -> Option<LinkTo<Inputs>> {
    let peers = &system.peers;
    let mut link = with_code(Origin::Lifetime, system.data, system.parity, repair_at)
        .with_text(KEY.peers, PEERS)
        .with_text(KEY.rebuild, hours(repair_hours))
        .with_text(KEY.horizon, horizon);
    if peers.keep < 1.0 {
        link = link.with_text(KEY.stay, hours(peers.mean_on() / (1.0 - peers.keep)));
    }
    if peers.keep > 0.0 {
        let online = hours(peers.mean_on() / peers.keep);
        link = link.with_text(KEY.online, format!("{online}:{}", hours(peers.off)));
    }
    if_accepted(link)
}

pub fn from_traffic(link: &LinkTo<traffic::Inputs>) -> Option<LinkTo<Inputs>> {
    let inputs = link.inputs().ok()?;
    let block = inputs.data as f64 * inputs.fragment;
    let translated = with_code(
        Origin::Traffic,
        inputs.data,
        inputs.parity,
        inputs.repair_at,
    )
    .with_text(KEY.peers, link.tidy(traffic::KEY.peers))
    .with_text(KEY.stay, link.tidy(traffic::KEY.mttf))
    .with_text(KEY.rebuild, link.tidy(traffic::KEY.rebuild))
    .with_text(KEY.block, print::typed(block / 1e6, 10) + "MB")
    .with_text(
        KEY.amount,
        print::typed(block * inputs.blocks / 1e12, 10) + "TB",
    );
    if_accepted(translated)
}

/// The game has no times or sizes, so its code is put on the page's example.
pub fn from_mixing(rules: &Rules) -> Option<LinkTo<Inputs>> {
    let example = LinkTo::<Inputs>::defaults().any().with_pairs(PROSE.example);
    let link = example
        .ok()?
        .to::<Inputs>()?
        .with(KEY.data, rules.data)
        .with(KEY.parity, rules.peers.checked_sub(rules.data)?)
        .with(KEY.repair_at, 1);
    if_accepted(link)
}

/// None for one that never leaves.
fn mean_stay(stay: Stay) -> Option<f64> {
    match stay {
        Stay::Uniform(least, most) => Some((least + most) / 2.0),
        Stay::Forever | Stay::Pareto { .. } => None,
    }
}

/// A Pareto law of stays has no counterpart here.
pub fn from_backup(link: &LinkTo<backup::Inputs>) -> Option<LinkTo<Inputs>> {
    let inputs = link.inputs().ok()?;
    let rows = |cells: &dyn Fn(&Profile) -> Option<String>| {
        let row = |(number, profile)| Some(format!("profile-{number}:{}", cells(profile)?));
        let rows = (1..).zip(&inputs.profiles).filter_map(row);
        rows.collect::<Vec<String>>().join(",")
    };
    let peers = |own: &Profile| {
        Some(
            (own.share * inputs.peers as f64)
                .round()
                .max(1.0)
                .to_string(),
        )
    };
    // A presence that is drawn anew each time stays the same with its own chance.
    let online = |own: &Profile| {
        let absence = hours(inputs.presence / own.online);
        (own.online < 1.0).then(|| format!("{}%:{absence}", typed(100.0 * own.online)))
    };
    let amount = inputs.peers as f64 * inputs.archives * inputs.archive;
    let translated = with_code(Origin::Backup, inputs.data, inputs.parity, inputs.repair_at)
        .with_text(KEY.peers, rows(&peers))
        .with_text(KEY.online, rows(&online))
        .with_text(KEY.stay, rows(&|own| mean_stay(own.stay).map(hours)))
        .with_text(KEY.timeout, link.tidy(backup::KEY.grace))
        .with_text(KEY.rebuild, "1h")
        .with_text(KEY.groups, inputs.peers.to_string())
        .with_text(KEY.amount, typed(amount / 1e12) + "TB");
    if_accepted(translated).filter(|_| inputs.lifetimes == Lifetimes::Profiles)
}
