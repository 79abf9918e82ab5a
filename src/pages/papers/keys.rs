//! Which paper's figures are listed.

use crate::link::declare::open_choice;
use crate::link::{Offer, choices, keys};

choices! {
    pub enum Subject {
        Lifetime => "lifetime", "Lifetime";
        Traffic => "traffic", "Traffic";
        Availability => "availability", "Availability";
        Replenish => "replenish", "Mixing";
        Backup => "backup", "Partner age";
    }
}

const ALL: Offer = Offer {
    word: "all",
    label: "All five",
};

keys! {
    route "papers";

    paper: Option<Subject> = open_choice("Paper", ALL).help("The paper whose figures and tables \
     are listed.");
}
