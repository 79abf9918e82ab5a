//! The block that a lifetime link describes.

use super::keys::{Code, Inputs, KEY, Repairer};
use crate::link::{LinkTo, Problem};
use crate::model::lifetime::watched::Life;
use crate::model::lifetime::{Counting, Peers, Phase, Repair, System};
use crate::pages::common::accuracy::Accuracy;
use crate::pages::common::chain::{Excess, check_size};
use crate::units::print;
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
pub struct Scenario {
    pub system: System,
    pub repair_at: usize,
    pub start: usize,
    pub horizon: f64,
}

#[derive(Debug, thiserror::Error)]
enum Refusal {
    #[error("it needs distributed repair. Allowed: erasure")]
    CentralRegenerating,
    #[error("it must be from data to data + parity. Allowed: {data} to {total}")]
    StartOutside { data: usize, total: usize },
    #[error(
        "with {data} data fragments and {} the model has {excess}. Use fewer fragments or fewer phases",
        print::plural(*phases as f64, "phase")
    )]
    TooLarge {
        data: usize,
        phases: usize,
        excess: Excess,
    },
}

/// Another system to draw beside the scenario's own.
#[derive(Clone, Copy, PartialEq)]
pub enum Overlay {
    Exponential,
    OtherRepair,
    OtherChain,
}

impl Scenario {
    /// What the living block is drawn from.
    pub fn life(&self) -> Life {
        Life {
            system: self.system.clone(),
            repair_at: self.repair_at,
            start: self.start,
        }
    }

    /// Checks a link's values together, and refuses a chain that is past the limits.
    pub fn read(link: &LinkTo<Inputs>) -> Result<Scenario, Problem> {
        let inputs = link.inputs()?;
        let repair = match (inputs.repair, inputs.code) {
            (Repairer::Distributed, code) => Repair::Distributed {
                regenerating: code == Code::Regenerating,
            },
            (Repairer::Central, Code::Erasure) => Repair::Central {
                upload: inputs.upload,
            },
            (Repairer::Central, Code::Regenerating) => {
                return Err(link.problem(KEY.code, Refusal::CentralRegenerating));
            }
        };
        let system = System {
            data: inputs.data,
            parity: inputs.parity,
            peers: Peers {
                on: inputs.on,
                off: inputs.off,
                keep: inputs.keep,
            },
            repair,
            download: inputs.download,
            counting: inputs.chain,
        };
        let data = system.data;
        let total = system.total();
        let start = inputs.start.unwrap_or(total);
        if !(data..=total).contains(&start) {
            return Err(link.problem(KEY.start, Refusal::StartOutside { data, total }));
        }
        if let Err(excess) = check_size(&system) {
            let phases = system.peers.on.len();
            return Err(link.problem(
                KEY.parity,
                Refusal::TooLarge {
                    data,
                    phases,
                    excess,
                },
            ));
        }
        Ok(Scenario {
            system,
            repair_at: inputs.repair_at,
            start,
            horizon: inputs.horizon,
        })
    }

    /// `upload` is the time that central repair would take for one fragment.
    pub fn overlaid(&self, overlay: Overlay, upload: f64) -> Scenario {
        let mut other = self.clone();
        let system = &mut other.system;
        match (overlay, system.repair) {
            (Overlay::Exponential, _) => {
                let mean = system.peers.mean_on();
                system.peers.on = vec![Phase { weight: 1.0, mean }];
            }
            (Overlay::OtherRepair, Repair::Central { .. }) => {
                system.repair = Repair::Distributed {
                    regenerating: false,
                };
            }
            (Overlay::OtherRepair, Repair::Distributed { .. }) => {
                system.repair = Repair::Central { upload }
            }
            (Overlay::OtherChain, _) => {
                system.counting = match system.counting {
                    Counting::Paper => Counting::Exact,
                    Counting::Exact => Counting::Paper,
                }
            }
        }
        other
    }

    /// An overlay's name in a legend, which says how it differs from this scenario.
    pub fn name_of(&self, overlay: Overlay) -> &'static str {
        match (overlay, self.system.repair) {
            (Overlay::Exponential, _) => "Exponential fit",
            (Overlay::OtherRepair, Repair::Central { .. }) => "Distributed repair",
            (Overlay::OtherRepair, Repair::Distributed { .. }) => "Central repair",
            (Overlay::OtherChain, _) => match self.system.counting {
                Counting::Paper => "Exact count",
                Counting::Exact => "The paper’s model",
            },
        }
    }

    /// How far its chain's results can be trusted.
    pub fn accuracy(&self) -> Accuracy {
        Accuracy::of(self.system.counting, self.system.data)
    }

    /// The same for an overlay's chain.
    pub fn accuracy_of(&self, overlay: Overlay) -> Accuracy {
        // The time of an upload has no bearing on it.
        self.overlaid(overlay, 0.0).accuracy()
    }
}
