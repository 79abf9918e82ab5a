//! The block, and the churn or the trace, that an availability link describes.

use super::file::{excluded_times, reading_options};
use super::keys::{Inputs, KEY, Replacement, Source, has_file};
use crate::link::{LinkTo, Problem};
use crate::model::availability::Churn;
use crate::model::availability::replay::Maintenance;
use crate::trace::log::Options;
use crate::trace::synthetic::{Network, Sample};
use crate::units::print;
use serde::{Deserialize, Serialize};

/// Nearer to 1 than this, a double no longer holds 1 − α to the accuracy that the results claim.
pub const NEAREST_TO_ONE: f64 = 0.999_999_999;

/// What is asked of the model.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Block {
    pub data: usize,
    pub fragments: usize,
    pub target: f64,
    /// The probes after which to look at it.
    pub at: u64,
}

impl Block {
    /// "14 data fragments need", to go before a parity.
    pub fn data_needs(self) -> String {
        match self.data {
            1 => "1 data fragment needs".into(),
            data => format!("{data} data fragments need"),
        }
    }

    /// "14+6".
    pub fn code(self) -> String {
        format!("{}+{}", self.data, self.parity())
    }

    /// The fragments beyond those that it takes to read it.
    pub fn parity(self) -> usize {
        self.fragments - self.data
    }

    /// "99.9% availability".
    pub fn target_in_words(self) -> String {
        format!("{}% availability", print::typed(100.0 * self.target, 10))
    }

    /// The share of time for which the target lets it be unreadable, with an allowance for
    /// rounding.
    pub fn allowance(self) -> f64 {
        (1.0 - self.target) * (1.0 + 1e-12)
    }
}

/// Where a trace comes from.
#[derive(Clone, Serialize, Deserialize)]
pub enum Origin {
    Synthetic(Sample),
    File { number: u32, options: Box<Options> },
}

#[derive(Clone)]
pub struct Scenario {
    pub block: Block,
    /// As typed. It is used where there is no trace.
    pub churn: Churn,
    pub origin: Option<Origin>,
    pub interval: f64,
    /// In hours, if the link says.
    pub follow: Option<f64>,
    /// The times of incidents to leave out.
    pub excluded: Vec<f64>,
    pub maintenance: Maintenance,
    pub seed: u64,
}

#[derive(Debug, thiserror::Error)]
#[error("it is too near 1. Allowed: up to {NEAREST_TO_ONE}, or 1")]
struct TooNearOne;

fn origin(link: &LinkTo<Inputs>, inputs: &Inputs) -> Option<Origin> {
    let sample = match inputs.trace {
        Source::Typed => return None,
        Source::File => {
            let number = inputs.file.filter(|_| has_file(link))? as u32;
            let options = reading_options(inputs).into();
            return Some(Origin::File { number, options });
        }
        Source::Skype => Sample::Like(Network::Skype),
        Source::Overnet => Sample::Like(Network::Overnet),
        Source::Desktops => Sample::Like(Network::Desktops),
        Source::PlanetLab => Sample::Like(Network::PlanetLab),
        Source::Mixed => Sample::Mixed,
        Source::Leaving => Sample::Leaving,
        Source::Shared => Sample::Shared,
        Source::Model => Sample::chain(inputs.stay_on, inputs.stay_off, inputs.interval),
    };
    Some(Origin::Synthetic(sample))
}

impl Scenario {
    /// Checks a link's values together.
    pub fn read(link: &LinkTo<Inputs>) -> Result<Scenario, Problem> {
        let inputs = link.inputs()?;
        for (key, chance) in [
            (KEY.stay_on, inputs.stay_on),
            (KEY.stay_off, inputs.stay_off),
        ] {
            if chance > NEAREST_TO_ONE && chance < 1.0 {
                return Err(link.problem(key, TooNearOne));
            }
        }
        Ok(Scenario {
            block: Block {
                data: inputs.data,
                fragments: inputs.data + inputs.parity,
                target: inputs.target,
                at: inputs.at,
            },
            churn: Churn {
                stay_on: inputs.stay_on,
                stay_off: inputs.stay_off,
            },
            origin: origin(link, &inputs),
            interval: inputs.interval,
            follow: inputs.follow,
            excluded: excluded_times(&inputs),
            maintenance: Maintenance {
                period: inputs.period,
                selective: inputs.replace == Replacement::Selective,
                flapping: inputs.flapping,
            },
            seed: inputs.seed,
        })
    }
}
