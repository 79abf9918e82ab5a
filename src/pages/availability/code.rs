//! The code to start from on a log that has too few nodes for the page's default.

use super::keys::{Inputs, KEY};
use super::scenario::Block;
use crate::link::{Key, LinkTo};
use crate::report::Report;
use serde::{Deserialize, Serialize};

const AUTO: &str = "auto";
/// That of the default code, 14+6.
const PARITY_SHARE: f64 = 0.3;

/// Which of a code's two numbers nobody has chosen.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Open {
    pub data: bool,
    pub parity: bool,
}

impl Open {
    pub const BOTH: Open = Open {
        data: true,
        parity: true,
    };

    /// Those that are at their defaults, until the link's file has been read.
    pub fn of(link: &LinkTo<Inputs>, inputs: &Inputs) -> Open {
        let is_auto = inputs.fit_code == AUTO;
        let is_open = |key: Key<Inputs, usize>| is_auto && link.tidy(key) == key.any().default;
        Open {
            data: is_open(KEY.data),
            parity: is_open(KEY.parity),
        }
    }

    /// The block with at most `widest` fragments, if what is open allows that.
    pub fn narrowed(self, block: Block, widest: usize) -> Option<Block> {
        if block.fragments <= widest {
            return Some(block);
        }
        let data = match (self.data, self.parity) {
            (true, true) => widest - (PARITY_SHARE * widest as f64).round() as usize,
            (true, false) => widest.checked_sub(block.parity())?,
            (false, true) => block.data,
            (false, false) => return None,
        };
        (1..=widest).contains(&data).then_some(Block {
            data,
            fragments: widest,
            ..block
        })
    }
}

fn is_fitted(link: &LinkTo<Inputs>) -> bool {
    link.tidy(KEY.fit_code) == format!("{}+{}", link.tidy(KEY.data), link.tidy(KEY.parity))
}

/// The link for a new file. A code that was fitted to the last one is nobody's choice either.
pub fn left_open(link: &LinkTo<Inputs>) -> LinkTo<Inputs> {
    // A comparison holds the code still.
    if link.any().sweep.is_set() || !link.any().pins.is_empty() {
        return link.without(KEY.fit_code);
    }
    let link = match is_fitted(link) {
        true => link.without(KEY.data).without(KEY.parity),
        false => link.clone(),
    };
    link.with_text(KEY.fit_code, AUTO)
}

/// The link with a block's code.
pub fn with(link: &LinkTo<Inputs>, block: Block) -> LinkTo<Inputs> {
    link.with(KEY.data, block.data)
        .with(KEY.parity, block.parity())
}

/// The link with the code that its file was replayed with, which is then no longer open.
pub fn settled(link: &LinkTo<Inputs>, inputs: &Inputs, block: Block) -> LinkTo<Inputs> {
    if inputs.fit_code != AUTO {
        return link.clone();
    }
    let open = Open::of(link, inputs);
    let coded = with(link, block);
    let is_changed = !coded.any().differing_keys(link.any()).is_empty();
    match is_changed && open.data && open.parity {
        true => coded.with_text(KEY.fit_code, block.code()),
        false => coded.without(KEY.fit_code),
    }
}

/// Says so if the link's code was chosen for the user.
pub fn write(report: &mut Report, link: &LinkTo<Inputs>) {
    if is_fitted(link) {
        report.note(format!(
            "No code was chosen, so this starts from {}: as many fragments as the log usually has \
             nodes online at once.",
            link.tidy(KEY.fit_code)
        ));
    }
}
