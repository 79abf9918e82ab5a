//! The small pictures that lessons open with.

use super::bars::Bars;
use crate::link::Choice;
use crate::link::Link;
use crate::model::replenish::Rules;
use crate::model::replenish::Strategy;
use crate::pages::replenish::Case;
use crate::pages::replenish::keys::{FieldSize, Inputs};
use crate::pages::replenish::tasks::Record;
use crate::report::picture::diagram::Diagram;
use crate::report::picture::film::{Film, Lane};

#[derive(Clone, Copy)]
pub enum Toy {
    /// A word to cut into fragments, damage and rebuild.
    Cut,
    /// The living block of the guess's second scenario.
    Living,
    /// A hundred blocks that live and die.
    Crowd,
    /// Copying beside mixing, in the guess's first scenario.
    Film,
    /// The racks of the lesson's figure.
    Racks,
    /// The peers of the lesson's figure through a day.
    Day,
    /// A few disks to fail, with the blocks on them.
    Disks {
        shows_groups: bool,
    },
    Bars(&'static Bars),
}

impl Toy {
    /// What the button that shows it on a projector says.
    pub fn name(self) -> &'static str {
        match self {
            Toy::Living => "One block",
            Toy::Crowd => "100 blocks",
            Toy::Disks { .. } => "Disks",
            _ => "Picture",
        }
    }
}

/// The task that films one game of a link to the mixing page.
pub fn game(link: &Link, seed: u64) -> Option<Record> {
    let inputs: Inputs = link.to()?.inputs().ok()?;
    let rules = Rules {
        strategy: Strategy::Rlnc,
        peers: inputs.peers,
        data: inputs.data,
        contacts: inputs.contacts,
    };
    let field = FieldSize::Large;
    let case = Case { rules, field };
    Some(Record { case, seed })
}

/// The two games that the lesson compares, in its own words.
pub fn plain_film(film: &Film) -> Film {
    let lane = |(strategy, title): (Strategy, &str)| {
        let lane = film
            .lanes
            .iter()
            .find(|lane| lane.title == strategy.label())?;
        Some(Lane {
            title: title.into(),
            ..lane.clone()
        })
    };
    let lanes = [
        (Strategy::ReedSolomon, "Newcomers copy"),
        (Strategy::Rlnc, "Newcomers mix"),
    ];
    Film {
        title: "One peer is replaced at each step".into(),
        caption:
            "Each circle is a peer, and equal numbers are equal fragments. The newcomer has a \
                  solid ring, and those that it read from a dashed one."
                .into(),
        gauge_name: "Fragments’ worth of data left:".into(),
        needed: film.needed,
        lanes: lanes.into_iter().filter_map(lane).collect(),
    }
}

/// The picture of some racks, in the lesson's words.
pub fn plain_racks(diagram: &Diagram) -> Diagram {
    Diagram {
        caption:
            "Each square is a disk, and those with a number hold one of the block’s fragments. \
                  Press a disk or a rack’s name to destroy it."
                .into(),
        ..diagram.clone()
    }
}
