//! Which of the ready-made exercises are listed.

use crate::link::declare::open_choice;
use crate::link::{Offer, choices, keys};

choices! {
    pub enum Topic {
        Codes => "codes", "Codes and repair";
        Peers => "peers", "Networks of peers";
        Clusters => "clusters", "Clusters";
    }
}

const ALL: Offer = Offer {
    word: "all",
    label: "All topics",
};

keys! {
    route "exercises";

    topic: Option<Topic> = open_choice("Topic", ALL).help("The topic whose exercises are listed.");
}
