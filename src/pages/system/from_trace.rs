//! The system link that stands for a trace: its nodes, their outages and failures, and its
//! incidents.

use super::keys::{Inputs, KEY, Origin};
use super::lists::Striking;
use super::scenario::Scenario;
use crate::link::rows::Row;
use crate::link::{LinkTo, Problem};
use crate::numeric::Wide;
use crate::numeric::counting::{binomial, lower_tails};
use crate::trace::incidents::{Departures, Incident};
use crate::trace::rates::Outages;
use crate::units::{SECOND, YEAR, print};

#[derive(Clone, Copy)]
pub struct Observed<'a> {
    pub nodes: usize,
    pub span: f64,
    pub departures: &'a Departures,
}

/// A number as a link has it.
pub fn typed(value: f64) -> String {
    print::typed(value, 4)
}

/// A time as a link has it, and no shorter than a link allows.
pub fn hours(length: f64) -> String {
    typed(length.max(1.001 * SECOND)) + "h"
}

fn outage_row(outages: Outages) -> String {
    let row = format!(
        "node:{}:{}",
        typed(outages.rate * YEAR),
        hours(outages.mean)
    );
    if (0.9..1.1).contains(&outages.shape) {
        row
    } else {
        format!("{row}:{}", print::typed(outages.shape, 2))
    }
}

/// Splits incidents into groups of like size: each its own, or else in equal steps of ratio.
fn by_size(incidents: Vec<&Incident>, groups: usize) -> Vec<Vec<&Incident>> {
    if incidents.len() <= groups {
        return incidents.into_iter().map(|one| vec![one]).collect();
    }
    let size = |incident: &&Incident| libm::log(incident.excess_share());
    let least = incidents.iter().map(size).fold(0.0, f64::min);
    let most = incidents.iter().map(size).fold(least, f64::max);
    let mut grouped = vec![Vec::new(); groups];
    for incident in incidents {
        let place = (size(&incident) - least) / (most - least).max(f64::MIN_POSITIVE);
        grouped[((place * groups as f64) as usize).min(groups - 1)].push(incident);
    }
    grouped.retain(|group| !group.is_empty());
    grouped
}

/// The one share with which a group of incidents does the same harm in all. Their mean would do far
/// less, since harm rises steeply with the share.
fn typical_share(group: &[&Incident], harm: impl Fn(f64) -> Wide) -> f64 {
    let weight = |incident: &&Incident| {
        if incident.is_for_good {
            1.0
        } else {
            incident.length.max(SECOND)
        }
    };
    let all: Wide = group
        .iter()
        .map(|one| harm(one.excess_share()) * weight(one))
        .sum();
    let mean = all / group.iter().map(weight).sum::<f64>();
    let shares = group.iter().map(|incident| incident.excess_share());
    let mut low = shares.clone().fold(1.0, f64::min);
    let mut high = shares.fold(0.0, f64::max);
    for _ in 0..20 {
        let middle = (low + high) / 2.0;
        if harm(middle) < mean {
            low = middle;
        } else {
            high = middle;
        }
    }
    high
}

/// How far an incident counts. One for good harms only blocks that were stored before it, and a log
/// that opens with one has few of those. This is the weight that the replay gives it, over that of
/// an incident in the middle of a long log.
fn weight_in_replay(incident: &Incident, horizon: f64) -> f64 {
    let early = incident.at.max(SECOND) / horizon;
    match incident.is_for_good && early < 1.0 {
        true => (early * (early - 2.0 * libm::log(early))).clamp(0.01, 1.0),
        false => 1.0,
    }
}

/// The incidents as rows of the key `shock`, for a code.
pub fn shock_rows(observed: Observed, data: usize, parity: usize, horizon: f64) -> Vec<String> {
    let unreadable = |share: f64| lower_tails(&binomial(data + parity, 1.0 - share, share))[data];
    let row = |group: &Vec<&Incident>| {
        let share = typical_share(group, unreadable).max(1.0 / observed.nodes as f64);
        let count: f64 = group.iter().map(|one| weight_in_replay(one, horizon)).sum();
        let row = format!(
            "{}%:{}",
            typed(100.0 * share),
            typed(count / observed.span * YEAR)
        );
        if group[0].is_for_good {
            return row;
        }
        let length = group.iter().map(|incident| incident.length).sum::<f64>() / count;
        format!("{row}:{}", hours(length))
    };
    let counted = observed.departures.counted();
    let (final_ones, passing): (Vec<_>, Vec<_>) =
        counted.partition(|incident| incident.is_for_good);
    let rows = Striking::ROWS.most;
    let mut groups = by_size(final_ones, if passing.is_empty() { rows } else { 1 });
    groups.extend(by_size(passing, rows - groups.len()));
    groups.iter().map(row).collect()
}

/// Like the replay, it has no repair and follows a block for `horizon`.
pub fn from_trace(
    observed: Observed,
    data: usize,
    parity: usize,
    horizon: f64,
) -> Result<LinkTo<Inputs>, Problem> {
    let alone = observed.departures.alone;
    let fail = alone
        .failures
        .map(|failures| format!("node:{}", typed(failures.rate * YEAR)));
    let link = LinkTo::defaults()
        .with(KEY.origin, Origin::Trace)
        .with(KEY.data, data)
        .with(KEY.parity, parity)
        .with_text(KEY.layout, format!("node:{}", observed.nodes))
        .with_text(
            KEY.outage,
            alone.outages.map(outage_row).unwrap_or_default(),
        )
        .with_text(KEY.fail, fail.unwrap_or_default())
        .with_text(
            KEY.shock,
            shock_rows(observed, data, parity, horizon).join(","),
        )
        .with_text(KEY.timeout, "1000y")
        .with_text(KEY.horizon, hours(horizon));
    Scenario::read(&link)?;
    Ok(link)
}
