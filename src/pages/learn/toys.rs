//! The small pictures that lessons open with.

use crate::numeric::random::Random;
use crate::units::{MONTH, YEAR, print};

#[derive(Clone, Copy)]
pub enum Toy {
    /// A word to cut into fragments, damage and rebuild.
    Cut,
    /// The living block of the lesson's second scenario.
    Living,
    /// The playable film of the lesson's figure.
    Film,
    /// The layout of the lesson's figure.
    Layout,
    /// A few disks to fail, with the blocks on them.
    Disks {
        can_group: bool,
    },
    Bars(&'static Bars),
}

/// Some random durations as bars, with a line to move across them.
pub struct Bars {
    pub title: &'static str,
    pub slider: &'static str,
    /// The hours at the right edge.
    pub span: f64,
    /// Infinite for one that never ends.
    pub draw: fn(&mut Random) -> f64,
    /// What the line at some time says of the durations.
    pub verdict: fn(&[f64], f64) -> String,
}

impl PartialEq for Bars {
    fn eq(&self, other: &Bars) -> bool {
        self.title == other.title
    }
}

fn outlasting(lengths: &[f64], time: f64) -> usize {
    lengths.iter().filter(|&&length| length > time).count()
}

pub static STAYS: Bars = Bars {
    title: "Each bar is one peer’s session. Move the line to a later time.",
    slider: "Time since they came",
    span: 8.0,
    draw: |random| {
        let mean = if random.chance(0.6) { 0.1 } else { 3.7 };
        random.exponential(mean)
    },
    verdict: |stays, time| {
        let mean = stays.iter().sum::<f64>() / stays.len() as f64;
        format!(
            "After {}, {} of the {} are still there. Their average session is {}, which {} of them \
             reach.",
            print::duration(time),
            outlasting(stays, time),
            stays.len(),
            print::duration(mean),
            outlasting(stays, mean)
        )
    },
};

pub static AGES: Bars = Bars {
    title: "Each bar is how long one peer stays. Move the line to ask for a least age.",
    slider: "Least age",
    span: 3.0 * YEAR,
    draw: |random| MONTH * libm::exp(random.exponential(1.8)),
    verdict: |stays, age| {
        format!(
            "{} of the {} reach an age of {}. Of those, {} are still there half a year later.",
            outlasting(stays, age),
            stays.len(),
            print::duration(age),
            outlasting(stays, age + 6.0 * MONTH)
        )
    },
};

pub static SILENCES: Bars = Bars {
    title: "Each bar is one machine’s silence, and the red ones never end. Move the time-out.",
    slider: "Time-out",
    span: 6.0,
    draw: |random| {
        if random.chance(0.15) {
            f64::INFINITY
        } else {
            random.exponential(1.0)
        }
    },
    verdict: |silences, timeout| {
        let dead = outlasting(silences, f64::MAX);
        format!(
            "Rebuilds for machines that were coming back: {}. Dead machines, each left \
             unrepaired for {}: {dead}.",
            outlasting(silences, timeout) - dead,
            print::duration(timeout)
        )
    },
};
