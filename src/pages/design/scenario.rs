//! The search that a design link describes.

use super::choose::{Design, Family, Targets};
use super::keys::{Inputs, KEY, LossOf, Scheme};
use super::prune::Search;
use super::setting::{MOST_WORK, Setting, work};
use super::transfers::Transfer;
use crate::link::{Choice, LinkTo, Problem};
use crate::model::lifetime::Peers;
use crate::pages::common::accuracy::Accuracy;
use crate::pages::common::chain::{Excess, check_size};
use crate::pages::lifetime::keys::{self as lifetime, Code, Repairer};
use crate::units::{SECOND, YEAR, print};

/// A search with more is pruned.
pub const MOST_DESIGNS: usize = 3000;
const NARROW_IT: &str = "Search fewer fragments or one repair scheme";

pub struct Scenario {
    pub setting: Setting,
    pub horizon: f64,
    pub amount: Option<f64>,
    /// How many blocks the collection has, if that is known.
    pub blocks: Option<f64>,
    pub targets: Targets,
    pub families: Vec<Family>,
    /// The lifetime page with these peers.
    lifetime: LinkTo<lifetime::Inputs>,
}

#[derive(Debug, thiserror::Error)]
enum Refusal {
    #[error("it needs distributed repair. Allowed: any, erasure")]
    CentralRegenerating,
    #[error("a bandwidth budget needs the amount of data too")]
    BudgetWithoutAmount,
    #[error("a limit on any block needs the amount of data and the block size")]
    CollectionWithoutSizes,
    #[error("it cannot be larger than the amount of data. Allowed: up to {}", print::size(*amount))]
    BlockOverAmount { amount: f64 },
    #[error("the model for {data}+{parity} has {excess}. {NARROW_IT}")]
    ChainTooLarge {
        data: usize,
        parity: usize,
        excess: Excess,
    },
    #[error("the search is {} times the limit on work. \
     {NARROW_IT}", print::significant(work / MOST_WORK, 2))]
    TooMuchWork { work: f64 },
}

impl Scheme {
    /// Who repairs, as the lifetime page has it.
    pub fn repairer(self) -> Repairer {
        match self {
            Scheme::Distributed | Scheme::Regenerating => Repairer::Distributed,
            Scheme::Central => Repairer::Central,
        }
    }

    /// The kind of code, as the lifetime page has it.
    pub fn code(self) -> Code {
        match self {
            Scheme::Distributed | Scheme::Central => Code::Erasure,
            Scheme::Regenerating => Code::Regenerating,
        }
    }
}

/// Bits a second, from bytes moved a year.
pub fn bandwidth(bytes_per_year: f64) -> f64 {
    8.0 * bytes_per_year * SECOND / YEAR
}

fn families(inputs: &Inputs) -> Vec<Family> {
    let mut schemes = Scheme::ALL.to_vec();
    schemes.retain(|scheme| inputs.repair.is_none_or(|only| only == scheme.repairer()));
    schemes.retain(|scheme| inputs.code.is_none_or(|only| only == scheme.code()));
    let mut families = Vec::new();
    for parity in 1..=inputs.parity_max {
        for data in inputs.data_min..=inputs.data_max {
            for &scheme in &schemes {
                // With one data fragment both codes are plain copies.
                let is_twin = data == 1
                    && scheme == Scheme::Regenerating
                    && schemes.contains(&Scheme::Distributed);
                if !is_twin {
                    families.push(Family {
                        data,
                        parity,
                        scheme,
                    });
                }
            }
        }
    }
    families
}

fn lifetime_link(link: &LinkTo<Inputs>) -> LinkTo<lifetime::Inputs> {
    LinkTo::defaults()
        .with_text(lifetime::KEY.chain, link.text(KEY.chain))
        .with_text(lifetime::KEY.on, link.text(KEY.on))
        .with_text(lifetime::KEY.off, link.text(KEY.off))
        .with_text(lifetime::KEY.keep, link.text(KEY.keep))
        .with_text(lifetime::KEY.download, link.text(KEY.download))
        .with_text(lifetime::KEY.upload, link.text(KEY.upload))
        .with_text(lifetime::KEY.horizon, link.text(KEY.horizon))
}

fn blocks(link: &LinkTo<Inputs>, inputs: &Inputs) -> Result<Option<f64>, Problem> {
    match inputs.amount.zip(inputs.block) {
        Some((amount, block)) if block > amount => {
            Err(link.problem(KEY.block, Refusal::BlockOverAmount { amount }))
        }
        Some((amount, block)) => Ok(Some(amount / block)),
        None if inputs.loss_of == LossOf::Collection => {
            Err(link.problem(KEY.loss_of, Refusal::CollectionWithoutSizes))
        }
        None => Ok(None),
    }
}

impl Scenario {
    /// Checks a link's values together, and lists the families to search.
    pub fn read(link: &LinkTo<Inputs>) -> Result<Scenario, Problem> {
        let inputs = link.inputs()?;
        let traffic = match (inputs.bandwidth, inputs.amount) {
            (Some(budget), Some(amount)) => Some(budget / bandwidth(amount)),
            (Some(_), None) => {
                return Err(link.problem(KEY.bandwidth, Refusal::BudgetWithoutAmount));
            }
            (None, _) => None,
        };
        let families = families(&inputs);
        if families.is_empty() {
            return Err(link.problem(KEY.code, Refusal::CentralRegenerating));
        }
        let blocks = blocks(link, &inputs)?;
        let download = Transfer::new(inputs.download, inputs.block, inputs.down_speed);
        let upload = Transfer::new(inputs.upload, inputs.block, inputs.up_speed);
        download.check(link, KEY.down_speed)?;
        if families
            .iter()
            .any(|family| family.scheme == Scheme::Central)
        {
            upload.check(link, KEY.up_speed)?;
        }
        let scenario = Scenario {
            setting: Setting {
                peers: Peers {
                    on: inputs.on,
                    off: inputs.off,
                    keep: inputs.keep,
                },
                counting: inputs.chain,
                download,
                upload,
            },
            blocks,
            horizon: inputs.horizon,
            amount: inputs.amount,
            targets: Targets {
                loss: inputs.max_loss,
                blocks: blocks.filter(|_| inputs.loss_of == LossOf::Collection),
                unavailability: 1.0 - inputs.target,
                traffic,
            },
            families,
            lifetime: lifetime_link(link),
        };
        match scenario.check_size() {
            Ok(()) => Ok(scenario),
            Err(refusal) => Err(link.problem(KEY.parity_max, refusal)),
        }
    }

    /// The same search, for solving only the designs that could be on the front.
    pub fn search(&self) -> Search {
        let most_parity = self.families.iter().map(|family| family.parity).max();
        let mut widest = self.families.clone();
        widest.retain(|family| Some(family.parity) == most_parity);
        Search {
            setting: self.setting.clone(),
            horizon: self.horizon,
            targets: self.targets.clone(),
            widest,
        }
    }

    /// Whether the designs are so few and quick that none need be ruled out unsolved.
    pub fn can_solve_all(&self) -> bool {
        let of_family = |&family: &Family| work(&self.setting.system(family), family.parity);
        self.design_count() <= MOST_DESIGNS
            && self.families.iter().map(of_family).sum::<f64>() <= MOST_WORK
    }

    /// Whether some of its designs' results are only bounds.
    pub fn is_cautious(&self) -> bool {
        let accuracy = |family: &Family| Accuracy::of(self.setting.counting, family.data);
        self.families
            .iter()
            .map(accuracy)
            .any(|accuracy| accuracy == Accuracy::Cautious)
    }

    /// The designs in the search: one for each threshold of each family.
    pub fn design_count(&self) -> usize {
        self.families.iter().map(|family| family.parity).sum()
    }

    fn check_size(&self) -> Result<(), Refusal> {
        let search = self.search();
        for &family in search.widest.iter().rev() {
            let Family { data, parity, .. } = family;
            let system = self.setting.system(family);
            check_size(&system).map_err(|excess| Refusal::ChainTooLarge {
                data,
                parity,
                excess,
            })?;
        }
        let work = search.least_work();
        if work > MOST_WORK && !self.can_solve_all() {
            return Err(Refusal::TooMuchWork { work });
        }
        Ok(())
    }

    /// The link that opens a design on the lifetime page.
    pub fn link_to(&self, design: &Design) -> LinkTo<lifetime::Inputs> {
        let Family {
            data,
            parity,
            scheme,
        } = design.family;
        let mut link = self.lifetime.clone();
        link = self
            .setting
            .download
            .put_in(link, lifetime::KEY.download, data);
        if scheme == Scheme::Central {
            link = self.setting.upload.put_in(link, lifetime::KEY.upload, data);
        }
        link.with(lifetime::KEY.data, data)
            .with(lifetime::KEY.parity, parity)
            .with(lifetime::KEY.repair_at, design.repair_at)
            .with(lifetime::KEY.repair, scheme.repairer())
            .with(lifetime::KEY.code, scheme.code())
    }
}
