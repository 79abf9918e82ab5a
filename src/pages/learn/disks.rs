//! Nine disks, with blocks whose three copies are scattered over them or kept to groups.

use crate::units::print;

pub const DISKS: usize = 9;
pub const COPIES: u32 = 3;
/// The disks 1, 4 and 7, and so on. The first three that anyone tries are then not a group, which
/// is the usual case.
const GROUPS: [Disks; 3] = [0b001_001_001, 0b010_010_010, 0b100_100_100];

/// A set of disks, one to a bit.
pub type Disks = u32;

#[derive(Clone, Copy, PartialEq)]
pub enum Placement {
    /// One block on each set of three disks.
    Scattered,
    Grouped,
}

/// Every set of three disks.
pub fn triples() -> Vec<Disks> {
    let sets = 0..1 << DISKS;
    sets.filter(|set: &Disks| set.count_ones() == COPIES)
        .collect()
}

impl Placement {
    /// What its blocks are called in the picture.
    pub fn title(self) -> &'static str {
        match self {
            Placement::Scattered => "Copies on any three disks",
            Placement::Grouped => "Copies on 1, 4, 7 or 2, 5, 8 or 3, 6, 9",
        }
    }

    /// How many copies each block loses when some disks fail.
    pub fn copies_gone(self, failed: Disks) -> Vec<u32> {
        let all = triples();
        let gone = |(block, &own): (usize, &Disks)| match self {
            Placement::Scattered => (own & failed).count_ones(),
            Placement::Grouped => (GROUPS[block * GROUPS.len() / all.len()] & failed).count_ones(),
        };
        all.iter().enumerate().map(gone).collect()
    }

    /// The blocks that have no copy left.
    pub fn lost(self, failed: Disks) -> usize {
        let gone = self.copies_gone(failed).into_iter();
        gone.filter(|&gone| gone == COPIES).count()
    }

    /// How many of the sets of three disks lose something.
    pub fn fatal_triples(self) -> usize {
        let triples = triples().into_iter();
        triples.filter(|&failed| self.lost(failed) > 0).count()
    }
}

/// The work that some failures make.
pub fn repairs_in_words(failed: Disks) -> String {
    let gone = Placement::Scattered.copies_gone(failed);
    let lost = Placement::Scattered.lost(failed);
    let hit = gone.iter().filter(|&&gone| gone > 0).count() - lost;
    let all = gone.len();
    match lost {
        0 => format!("Of the {all} blocks, {hit} need repair at once."),
        _ => format!("Of the {all} blocks, {hit} need repair at once. Lost for good: {lost}."),
    }
}

/// What some failures lose under each placement, and how typical that is.
pub fn losses_in_words(failed: Disks) -> String {
    let [scattered, grouped] = [Placement::Scattered, Placement::Grouped];
    let blocks = |placement: Placement| print::plural(placement.lost(failed) as f64, "block");
    let all = triples().len();
    let odds = format!(
        "Of the {all} ways to pick three disks, {} lose a scattered block, and {} lose a group.",
        scattered.fatal_triples(),
        grouped.fatal_triples()
    );
    let outcome = match (scattered.lost(failed), grouped.lost(failed)) {
        (0, _) => return "Nothing is lost until three disks have failed.".into(),
        (_, 0) => format!(
            "Scattering loses {}, and the groups lose none.",
            blocks(scattered)
        ),
        _ => format!(
            "You hit a whole group, which loses {} where scattering loses {}. Try other disks.",
            blocks(grouped),
            scattered.lost(failed)
        ),
    };
    format!("{outcome} {odds}")
}
