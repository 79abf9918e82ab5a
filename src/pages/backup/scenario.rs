//! The network and the protocol that a backup link describes.

use super::keys::{Hosts, Inputs, KEY, Lifetimes, LostWhen, OfflinePartners, Selection, Successor};
use crate::link::{LinkTo, Problem};
use crate::model::backup::cost::Connection;
use crate::model::backup::{Churn, Protocol, Stay};
use crate::numeric::order::Order;
use crate::units::print;

const MOST_FRAGMENTS: f64 = 7e7;
/// Fragments times rounds. The paper's scale is 3.2e11.
const MOST_FRAGMENT_ROUNDS: f64 = 4e12;
/// The paper's thresholds 132 to 164, as 128ths of the parity above the data. Higher ones repair
/// almost hourly.
const MARGINS: [usize; 4] = [4, 12, 20, 36];

pub struct Scenario {
    pub churn: Churn,
    pub protocol: Protocol,
    pub rounds: u32,
    pub seeds: u64,
    pub seed: u64,
    connection: Connection,
}

#[derive(Debug, thiserror::Error)]
enum Refusal {
    #[error("that is too few to find {total} partners for each block and replace them. Allowed: {} \
     or more", 2 * total)]
    TooFewPeers { total: usize },
    #[error(
        "each peer stores {total} fragments with others, so it must host as many. Allowed: \
         {total} or more"
    )]
    QuotaTooSmall { total: usize },
    #[error("{}", over(*.0, "fragments", MOST_FRAGMENTS))]
    TooManyFragments(f64),
    #[error("{}", over(*.0, "fragment-hours", MOST_FRAGMENT_ROUNDS))]
    TooLong(f64),
}

fn over(size: f64, what: &str, limit: f64) -> String {
    format!(
        "the run would have {}. Use less",
        print::over_limit(size, what, limit)
    )
}

/// A round is an hour.
fn rounds(hours: f64) -> u32 {
    hours.round() as u32
}

fn churn(inputs: &Inputs) -> Churn {
    let mut profiles = inputs.profiles.clone();
    if inputs.lifetimes == Lifetimes::Pareto {
        for profile in &mut profiles {
            profile.stay = Stay::Pareto {
                least: inputs.pareto_least,
                shape: inputs.pareto_shape,
            };
        }
    }
    Churn {
        peers: inputs.peers,
        profiles,
        growth: rounds(inputs.growth),
        presence: inputs.presence,
        redraws_profile: inputs.successor == Successor::Drawn,
    }
}

impl Scenario {
    /// Checks a link's values together, and refuses a run that is past the limits.
    pub fn read(link: &LinkTo<Inputs>) -> Result<Scenario, Problem> {
        let inputs = link.inputs()?;
        let scenario = Scenario {
            churn: churn(&inputs),
            protocol: Protocol {
                data: inputs.data,
                parity: inputs.parity,
                repair_at: inputs.repair_at,
                quota: inputs.quota,
                by_age: inputs.selection == Selection::Age,
                age_limit: rounds(inputs.age_limit),
                pool: inputs.pool,
                grace: rounds(inputs.grace),
                drops_offline: inputs.offline == OfflinePartners::Drop,
                lost_when_unreachable: inputs.lost == LostWhen::Unreachable,
                hosts_at_once: inputs.hosts == Hosts::All,
            },
            rounds: rounds(inputs.simulate),
            seeds: inputs.seeds,
            seed: inputs.seed,
            connection: Connection {
                down: inputs.down_speed,
                up: inputs.up_speed,
                archive_bytes: inputs.archive,
                archives: inputs.archives,
                daily_hours: inputs.daily,
            },
        };
        scenario.check(link)?;
        Ok(scenario)
    }

    fn check(&self, link: &LinkTo<Inputs>) -> Result<(), Problem> {
        let total = self.protocol.total();
        let peers = self.churn.peers as f64;
        let fragments = peers * total as f64;
        // A peer costs as much as some dozens of fragments, however few it has.
        let fragment_rounds = fragments.max(64.0 * peers) * f64::from(self.rounds);
        if self.churn.peers < 2 * total {
            Err(link.problem(KEY.peers, Refusal::TooFewPeers { total }))
        } else if self.protocol.quota < total {
            Err(link.problem(KEY.quota, Refusal::QuotaTooSmall { total }))
        } else if fragments > MOST_FRAGMENTS {
            Err(link.problem(KEY.peers, Refusal::TooManyFragments(fragments)))
        } else if fragment_rounds > MOST_FRAGMENT_ROUNDS {
            Err(link.problem(KEY.simulate, Refusal::TooLong(fragment_rounds)))
        } else {
            Ok(())
        }
    }

    /// The thresholds that the charts try, in order, with this scenario's own.
    pub fn thresholds(&self) -> Vec<usize> {
        let parity = self.protocol.parity;
        let mut thresholds = MARGINS
            .map(|margin| parity + 1 - (margin * parity).div_ceil(128))
            .to_vec();
        thresholds.push(self.protocol.repair_at);
        thresholds.order_by(Ord::cmp);
        thresholds.dedup();
        thresholds
    }

    /// The paper's worst case, in which all the parity is missing.
    pub fn repair_hours(&self) -> f64 {
        self.connection
            .repair_hours(self.protocol.data, self.protocol.parity)
    }

    /// The repairs a year of each archive that the user's connection has time for.
    pub fn affordable_repairs(&self) -> f64 {
        self.connection.affordable_repairs(self.repair_hours())
    }
}
