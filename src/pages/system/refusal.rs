//! Why the values of a system link do not fit together.

use crate::model::system::{Fragments, Tree};
use crate::units::print::{self, quoted};

pub const MOST_UNITS: f64 = 2e6;
pub const MOST_EVENTS: f64 = 1e6;
pub const MOST_CORRUPT_BLOCKS: f64 = 1000.0;
/// The causes that are no level's, whose keys in the results a level cannot share.
pub const RESERVED_NAMES: [&str; 3] = ["shock", "ure", "latent"];

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("it needs at least one level")]
    NoLevels,
    #[error("it names {} twice", quoted(.0))]
    Repeated(String),
    #[error("{} is the name of a cause of loss, so a level needs another", quoted(.0))]
    Reserved(String),
    #[error("the layout has no level {}. Its levels are: {}", quoted(name), levels.join(", "))]
    NoSuchLevel { name: String, levels: Vec<String> },
    #[error("it has {}", print::over_limit(*.0, "devices", MOST_UNITS))]
    TooManyUnits(f64),
    #[error("with unequal counts or sizes it has {}", print::over_limit(*.0, "devices", Tree::MOST_UNITS as f64))]
    TooManyUnequalUnits(f64),
    #[error("the outermost level takes one count, not a list")]
    OutermostList,
    #[error(
        "{} needs one count for each {}, which makes {}, and it lists {}",
        quoted(level), quoted(parent), print::count(*parents), print::count(*listed)
    )]
    CountsPerParent {
        level: String,
        parent: String,
        listed: f64,
        parents: f64,
    },
    #[error("it lists {}, and the layout has {}", print::plural(*listed, "size"), print::plural(*units, "device"))]
    SizesPerUnit { listed: f64, units: f64 },
    #[error("the layout or the sizes are unequal already. Leave this out, or make those equal")]
    UnevenTwice,
    #[error(
        "disjoint placement groups need the same count in every domain. Give a number, such as 1024"
    )]
    DisjointUnequal,
    #[error(
        "rebuilds follow either shared bandwidth or the rebuild speed per device. Leave one of them out"
    )]
    SpeedAndBandwidth,
    #[error("it must be from the {data} fragments that the code needs to all {total}")]
    Quorum { data: usize, total: usize },
    #[error("that is {gone}, and it must be from 1 to all {all}")]
    GoneSize { gone: String, all: usize },
    #[error("a block’s {total} fragments each need a device of their own, and there are {units}")]
    CodeTooWide { total: usize, units: usize },
    #[error("a block would have {0} fragments, and the limit is {most}", most = Fragments::MOST)]
    TooManyFragments(usize),
    #[error("it must divide the {data} data fragments evenly")]
    LocalDoesNotDivide { data: usize },
    #[error("a block is lost before so many are missing. Allowed: 1 to {most}")]
    ThresholdTooHigh { most: usize },
    #[error("the large domains must be fewer than all {domains}")]
    TooManyGiants { domains: usize },
    #[error(
        "that gives them {held} of the {children} domains of the next level, and every domain needs \
         at least one"
    )]
    EmptyDomains { held: usize, children: usize },
    #[error("a shock of {struck} devices needs from 1 to all {units}")]
    ShockSize { struck: usize, units: usize },
    #[error("it cannot be larger than the amount of data. Allowed: up to {}", print::size(*amount))]
    BlockOverAmount { amount: f64 },
    #[error("a rebuild would take {}, and the range is 1ms to 10y", print::duration(*hours))]
    RebuildOutOfRange { hours: f64 },
    #[error(
        "in that time one block would meet about {}. Use a shorter horizon or lower rates",
        print::over_limit(*.0, "failures and outages", MOST_EVENTS)
    )]
    TooManyEvents(f64),
    #[error(
        "one placement group could gather about {}. Scrub more often",
        print::over_limit(*.0, "corrupt blocks", MOST_CORRUPT_BLOCKS)
    )]
    TooMuchCorruption(f64),
}
