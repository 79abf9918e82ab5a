//! The designs that a search tries: a code, a time-out and a threshold.

use super::request::SearchedPage;
use crate::link::Link;
use crate::model::system::{Code, Fragments, System};
use crate::numeric::order::Order;
use crate::units::{Unit, YEAR};
use serde::{Deserialize, Serialize};

/// The numbers of data fragments that are tried before those between them. Those past the first
/// [`USUAL_WIDTHS`] are for links whose own code is wide.
const WIDTHS: [usize; 16] = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 20, 24, 32, 48, 64];
const USUAL_WIDTHS: usize = 12;
/// A code stores at most this many times its data, or has this much parity, unless the link's own has more.
const MOST_STORED: usize = 6;
const LEAST_MOST_PARITY: usize = 12;
/// In hours: from 10 minutes to a month.
const TIMEOUTS: [f64; 7] = [1.0 / 6.0, 1.0, 6.0, 24.0, 72.0, 168.0, 730.0];

/// A time-out that would rebuild each fragment more often in a year is no design, and slow to simulate.
const MOST_TIMING_OUT: f64 = 50.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Design {
    pub code: Code,
    pub timeout: f64,
    pub threshold: usize,
}

/// Where a better design may lie beyond those that are searched.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Edge {
    /// The most data fragments that were tried.
    WidestCode(usize),
    ShortestTimeout,
}

/// "4+2", or "12+2+2" with local groups.
pub fn shape(code: Code) -> String {
    match code.local {
        0 => format!("{}+{}", code.data, code.parity),
        local => format!("{}+{local}+{}", code.data, code.parity),
    }
}

/// A time-out as a link spells it.
fn spelled(hours: f64) -> String {
    let names = ["10min", "1h", "6h", "1d", "3d", "1w", "1mo"];
    let place = TIMEOUTS.iter().position(|&own| own == hours);
    place.map_or_else(|| Unit::Duration.write(hours), |place| names[place].into())
}

impl Design {
    pub fn of(system: &System) -> Design {
        Design {
            code: system.code,
            timeout: system.repair.timeout,
            threshold: system.repair.threshold,
        }
    }

    /// A link with this design in place of its own.
    pub fn put_in(self, own: &Link, page: &SearchedPage) -> Link {
        let code = self.code;
        let mut link = own
            .with_typed(page.data, code.data.to_string())
            .with_typed(page.parity, code.parity.to_string())
            .with_typed(page.threshold, self.threshold.to_string())
            .with_typed(page.find, "no");
        if let Some(local) = page.local {
            link = link.with_typed(local, code.local.to_string());
        }
        if own.number(page.timeout) != Some(self.timeout) {
            link = link.with_typed(page.timeout, spelled(self.timeout));
        }
        // A quorum stays as far above what the code needs.
        for quorum in page.quorums {
            if let Some((needs, own_data)) = own.number(quorum).zip(own.number(page.data)) {
                let needs = code.data + (needs - own_data) as usize;
                link = link.with_typed(quorum, needs.min(code.total()).to_string());
            }
        }
        link.under_ceilings()
    }

    /// Whether it differs from another in no more than its parity and its way of repairing.
    pub fn is_as_wide_as(self, other: Design) -> bool {
        (self.code.data, self.code.local) == (other.code.data, other.code.local)
    }

    /// Whether it repairs no sooner than another.
    pub fn is_as_lazy_as(self, other: Design) -> bool {
        self.timeout >= other.timeout && self.threshold >= other.threshold
    }

    /// The fragments that can still go when repair begins.
    pub fn spare_at_repair(self) -> usize {
        self.code.parity.saturating_sub(self.threshold)
    }

    /// Every design that is searched around a system's own. Those of one code are together, the
    /// most eager first.
    pub fn all_around(system: &System) -> Vec<Design> {
        let own = Design::of(system);
        let timeouts = timeouts(system);
        let mut designs = Vec::new();
        for (data, local) in widths(system) {
            let most = ((MOST_STORED - 1) * data)
                .max(LEAST_MOST_PARITY)
                .max(own.code.parity);
            for parity in 1..=most.min(most_fragments(system) - data - local) {
                let code = Code {
                    data,
                    parity,
                    local,
                };
                for threshold in thresholds(own, parity) {
                    let with = |&timeout| Design {
                        code,
                        timeout,
                        threshold,
                    };
                    designs.extend(timeouts.iter().map(with));
                }
            }
        }
        designs
    }

    /// Whether its width is among those that are tried first.
    pub fn has_round_width(self, own: Design) -> bool {
        self.is_as_wide_as(own) || WIDTHS.contains(&self.code.data)
    }

    /// The codes that fit the layout and are too wide to be searched, with the most eager repair.
    pub fn all_too_wide(system: &System) -> impl Iterator<Item = Design> {
        let most = most_fragments(system);
        let timeout = timeouts(system)[0];
        (widest(system) + 1..most).flat_map(move |data| {
            (1..=most - data).map(move |parity| Design {
                code: Code {
                    data,
                    parity,
                    local: 0,
                },
                timeout,
                threshold: 1,
            })
        })
    }

    /// Whether the search has shortened its time-out as far as it goes.
    pub fn has_shortest_timeout(self, system: &System) -> bool {
        let is_changed = self.timeout != system.repair.timeout;
        is_changed && system.has_outages() && self.timeout == timeouts(system)[0]
    }
}

/// The most data fragments that are searched.
pub fn widest(system: &System) -> usize {
    let own = system.code.data;
    let round = WIDTHS.into_iter().filter(|&data| data <= 2 * own);
    round.fold(own.max(WIDTHS[USUAL_WIDTHS - 1]), usize::max)
}

fn most_fragments(system: &System) -> usize {
    system.layout.units().min(Fragments::MOST)
}

/// Each number of data fragments with its local groups, the link's own first. Each leaves room
/// for parity.
fn widths(system: &System) -> Vec<(usize, usize)> {
    let own = system.code;
    let mut widths = vec![(own.data, own.local)];
    // Wide codes store least, so a good one among them rules out most of the narrow ones.
    let others = (1..=widest(system)).rev().map(|data| (data, 0));
    widths.extend(others.filter(|&width| width != (own.data, own.local)));
    widths.retain(|(data, local)| data + local < most_fragments(system));
    widths
}

fn thresholds(own: Design, parity: usize) -> Vec<usize> {
    let mut thresholds = vec![1, 1 + parity / 4, 1 + parity / 2, own.threshold];
    thresholds.retain(|&threshold| threshold <= parity);
    thresholds.order_by(Ord::cmp);
    thresholds.dedup();
    thresholds
}

/// About how often in a year the absence of one fragment outlasts a time-out.
fn timing_out(system: &System, timeout: f64) -> f64 {
    let of_group = system.over_a_group(|risks| {
        let absences = risks.absences()?;
        Some(libm::exp(-absences.length.hazard(0.0, timeout)) / absences.cycle())
    });
    of_group * YEAR / system.code.total() as f64
}

/// Waiting saves nothing unless fragments come back by themselves.
fn timeouts(system: &System) -> Vec<f64> {
    let own = system.repair.timeout;
    let is_tried = |&hours: &f64| match system.has_outages() {
        true => hours < system.horizon && timing_out(system, hours) <= MOST_TIMING_OUT,
        false => hours == TIMEOUTS[0] && hours < own,
    };
    let mut timeouts: Vec<f64> = TIMEOUTS.into_iter().filter(is_tried).collect();
    timeouts.retain(|hours| (hours - own).abs() > 1e-9);
    timeouts.push(own);
    timeouts.order_by(f64::total_cmp);
    timeouts
}
