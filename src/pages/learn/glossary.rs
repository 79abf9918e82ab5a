//! The words that a lesson explains on request.

const TERMS: [(&str, &str); 14] = [
    (
        "block",
        "a piece of data that is stored and repaired as one",
    ),
    ("eager", "repairing as soon as anything is missing"),
    (
        "erasure code",
        "arithmetic that makes spare fragments, any of which can stand in for any missing one",
    ),
    (
        "fragment",
        "one of the parts that a block is stored as, each on a different computer or disk",
    ),
    ("lazy", "repairing only once several fragments are missing"),
    (
        "network coding",
        "storing random sums of fragments, which can be summed again without rebuilding the block",
    ),
    (
        "nines",
        "the nines in the chance of keeping a block for a year: 99.9% has three",
    ),
    (
        "peer",
        "an ordinary computer that lends some of its disk to others",
    ),
    (
        "placement group",
        "a fixed set of disks that holds all the copies of some blocks",
    ),
    (
        "rack",
        "a cabinet of computers that share their power and their network",
    ),
    (
        "repair",
        "working out a missing fragment from the others, and storing it somewhere new",
    ),
    (
        "session",
        "the time from when a peer comes online until it goes offline",
    ),
    (
        "spare",
        "extra, beyond the number that it takes to bring the block back",
    ),
    (
        "time-out",
        "how long a computer may be silent before it counts as gone",
    ),
];

/// What a term means, in the singular or the plural.
pub fn meaning(word: &str) -> Option<&'static str> {
    let word = word.to_ascii_lowercase();
    let term = TERMS.iter().find(|term| word.starts_with(term.0))?;
    Some(term.1)
}
