//! The pictures that are made of random bars, with a slider under them.

use crate::numeric::random::Random;
use crate::units::{MONTH, YEAR, print};

pub struct Bars {
    pub title: &'static str,
    pub slider: &'static str,
    /// The slider's steps from 0, and the one that it starts at.
    pub steps: u32,
    pub start: u32,
    /// The slider's value at its right end.
    pub most: f64,
    pub in_words: fn(f64) -> String,
    /// The length at the right edge, if the slider changes the bars. Otherwise the slider moves a
    /// line across them.
    pub span: Option<f64>,
    /// The lengths at some value of the slider. One that never ends is infinite.
    pub draw: fn(&mut Random, f64) -> Vec<f64>,
    /// What those lengths and that value show.
    pub verdict: fn(&[f64], f64) -> String,
}

impl PartialEq for Bars {
    fn eq(&self, other: &Bars) -> bool {
        self.title == other.title
    }
}

impl Bars {
    /// The slider's value at a step.
    pub fn value_at(&self, step: u32) -> f64 {
        f64::from(step) * self.most / f64::from(self.steps)
    }
}

/// How many of some lengths pass a value.
pub(super) fn passing(lengths: &[f64], value: f64) -> usize {
    lengths.iter().filter(|&&length| length > value).count()
}

pub(super) fn mean(lengths: &[f64]) -> f64 {
    lengths.iter().sum::<f64>() / lengths.len() as f64
}

fn several(count: usize, random: &mut Random, draw: fn(&mut Random) -> f64) -> Vec<f64> {
    (0..count).map(|_| draw(random)).collect()
}

/// A Poisson count: the events of a steady stream that fall within one period.
fn arrivals(random: &mut Random, mean: f64) -> f64 {
    let mut count = 0.0;
    let mut time = random.exponential(1.0);
    while time < mean {
        count += 1.0;
        time += random.exponential(1.0);
    }
    count
}

fn hours(hours: f64) -> String {
    print::duration(hours)
}

pub const SESSIONS: Bars = Bars {
    title: "Each bar is how long one peer is online. Move the line to a later time.",
    slider: "Time since they came online",
    steps: 48,
    start: 0,
    most: 8.0,
    in_words: hours,
    span: None,
    draw: |random, _| {
        several(36, random, |random| {
            let mean = if random.chance(0.6) { 0.1 } else { 3.7 };
            random.exponential(mean)
        })
    },
    verdict: |sessions, time| {
        let all = sessions.len();
        let rests = sessions.iter().map(|session| session - time);
        let rests: Vec<f64> = rests.filter(|&rest| rest > 0.0).collect();
        match rests.len() {
            0 => format!("After {}, all {all} have gone.", hours(time)),
            _ if time == 0.0 => format!(
                "All {all} have just come online. On average they will be there for {}.",
                hours(mean(sessions))
            ),
            left => format!(
                "After {}, {left} of the {all} are left. On average those will be there for \
                 another {}.",
                hours(time),
                hours(mean(&rests))
            ),
        }
    },
};

/// Of the traffic page's 5,000 disks, which last a year, in the 12 hours that a repair takes.
const FAILURES_IN_A_REPAIR: f64 = 5000.0 * 12.0 / YEAR;

pub const FAILURES: Bars = Bars {
    title: "Each bar is how many of the disks fail in one half-day. Move the line to say how many \
            repair can deal with.",
    slider: "Failed disks that repair can deal with",
    steps: 20,
    start: 7,
    most: 20.0,
    in_words: |disks| print::plural(disks, "disk"),
    span: None,
    draw: |random, _| several(60, random, |random| arrivals(random, FAILURES_IN_A_REPAIR)),
    verdict: |failures, capacity| {
        format!(
            "On average {} disks fail in a half-day. Repair that can deal with {capacity} falls \
             behind in {} of these {} half-days.",
            print::significant(mean(failures), 2),
            passing(failures, capacity),
            failures.len()
        )
    },
};

pub const AGES: Bars = Bars {
    title: "Each bar is how long one peer stays before it leaves for good. Move the line to a \
            greater age.",
    slider: "Age",
    steps: 36,
    start: 1,
    most: 3.0 * YEAR,
    in_words: hours,
    span: None,
    draw: |random, _| {
        several(36, random, |random| {
            MONTH * libm::exp(random.exponential(1.8))
        })
    },
    verdict: |stays, age| {
        let start = match age > 0.0 {
            true => format!(
                "{} of the {} reach an age of {}",
                passing(stays, age),
                stays.len(),
                hours(age)
            ),
            false => format!("All {} start as newcomers", stays.len()),
        };
        format!(
            "{start}. Of those, {} are still there half a year later.",
            passing(stays, age + 6.0 * MONTH)
        )
    },
};

pub const SILENCES: Bars = Bars {
    title: "Each bar is how long one computer is silent. The red one is dead. Move the line to set \
            the time-out.",
    slider: "Time-out",
    steps: 24,
    start: 1,
    most: 6.0,
    in_words: hours,
    span: None,
    draw: |random, _| {
        let mut silences = several(60, random, |random| random.exponential(1.0));
        silences[random.below(60)] = f64::INFINITY;
        silences
    },
    verdict: |silences, timeout| {
        format!(
            "A time-out of {} starts a repair for {} of these {} silences. Only the dead computer \
             needed one.",
            hours(timeout),
            passing(silences, timeout),
            silences.len()
        )
    },
};

const NEW_WORK_A_WEEK: f64 = 10.0;

pub const PILE: Bars = Bars {
    title: "Each bar is the pile of repairs still waiting after one more week, from the top down. \
            About 10 new ones come each week. Set how many can be done.",
    slider: "Repairs that can be done in a week",
    steps: 20,
    start: 11,
    most: 20.0,
    in_words: |repairs| print::plural(repairs, "repair"),
    span: Some(120.0),
    draw: |random, capacity| {
        let mut pile = 0.0;
        let week = |_| {
            pile = f64::max(0.0, pile + arrivals(random, NEW_WORK_A_WEEK) - capacity);
            pile
        };
        (0..26).map(week).collect()
    },
    verdict: |piles, capacity| {
        let weeks = piles.len();
        format!(
            "With {capacity} done in a week, the pile holds {} after {} weeks, and {} after {weeks}.",
            piles[weeks / 2 - 1],
            weeks / 2,
            piles[weeks - 1]
        )
    },
};
