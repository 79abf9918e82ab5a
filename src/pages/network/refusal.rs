//! Why the values of a network link do not fit together.

use crate::model::system::Layout;
use crate::units::print::{self, quoted};

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("where there are several kinds, each needs a name that begins with a letter")]
    Unnamed,
    #[error("there must be from 1 to {} kinds", Layout::MOST_KINDS)]
    KindCount,
    #[error("there is no kind {}. The kinds are: {}", quoted(name), kinds.join(", "))]
    NoSuchKind { name: String, kinds: Vec<String> },
    #[error("{} cannot both come and go at random and keep a daily rhythm", quoted(.0))]
    OnlineAndDaily(String),
    #[error("{} has none. Give every kind an uplink, or none of them", quoted(.0))]
    NoUplink(String),
    #[error("each share needs the name of its kind")]
    UnnamedShare,
    #[error("the shares come to {}%, and must come to 100%", print::number(100.0 * .0))]
    SharesNotWhole(f64),
    #[error(
        "{} would hold {fragments} fragments of each block, each on a peer of its own, and has \
         only {peers}",
        quoted(name)
    )]
    TooFewPeers {
        name: String,
        fragments: usize,
        peers: usize,
    },
    #[error("disjoint placement groups need peers of one kind. Give a number")]
    DisjointKinds,
    #[error("the peers that vanish are drawn from all kinds, so it takes one share or count")]
    GoneByKind,
}
