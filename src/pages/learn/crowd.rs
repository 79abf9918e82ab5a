//! A crowd of simulated blocks that are stored together and lost one by one, beside the solver's
//! curve of the same chance.

use crate::chart::{Axis, Chart, Color, Point, Scale, Series, Style};
use crate::model::lifetime::System;
use crate::model::lifetime::simulation::Block;
use crate::numeric::order::Order;
use crate::numeric::random::Random;
use crate::report::Report;
use crate::report::picture::Picture;
use crate::units::{YEAR, print};

pub const BLOCKS: usize = 100;

/// What the blocks of one crowd are like.
pub struct Kind {
    pub name: &'static str,
    pub button: &'static str,
    /// Its horizon makes the solver's curve begin before the first losses.
    pub link: &'static str,
}

pub const KINDS: [Kind; 2] = [
    Kind {
        name: "Repair at 4 missing",
        button: "Run with repair at 4 missing",
        link: "#/lifetime?chain=exact&repair_at=4&horizon=1w",
    },
    Kind {
        name: "Repair at 3 missing",
        button: "Run with repair at 3 missing",
        link: "#/lifetime?chain=exact&repair_at=3&horizon=1w",
    },
];

const FIRST_HOURS: f64 = 1.0;
/// The clock gains this factor at each tick, so it crosses the logarithmic axis at an even pace.
const GROWTH: f64 = 1.12;
/// A tick runs on the page's own thread. If it needs more events, the clock waits for the next.
const MOST_EVENTS_A_TICK: u32 = 60_000;

type Simulated = Block<Box<System>, Box<Random>>;

pub struct Crowd {
    /// Each block, and whether the simulation has reached its loss.
    blocks: Vec<(Simulated, bool)>,
    /// Every block has been played to this time at least.
    hours: f64,
}

impl Crowd {
    /// Some blocks like the one in a report of the lifetime page, just stored.
    pub fn new(report: &Report, count: usize, seed: u64) -> Option<Crowd> {
        let life = report.pictures.iter().find_map(|picture| match picture {
            Picture::Living(life) => Some(life),
            _ => None,
        })?;
        let block = |stream: usize| {
            let system = Box::new(life.system.clone());
            let random = Box::new(Random::new(seed, stream as u64));
            (
                Block::new(system, life.repair_at, life.start, random),
                false,
            )
        };
        Some(Crowd {
            blocks: (0..count).map(block).collect(),
            hours: 0.0,
        })
    }

    /// Moves the clock on, or does some of the work towards that.
    pub fn tick(&mut self) {
        let until = FIRST_HOURS.max(self.hours * GROWTH);
        let mut events = 0;
        for (block, is_lost) in &mut self.blocks {
            while !*is_lost && block.now < until {
                if events == MOST_EVENTS_A_TICK {
                    return;
                }
                events += 1;
                *is_lost = !block.step();
            }
        }
        self.hours = until;
    }

    /// For each block, its lifetime if it has been lost by now.
    pub fn fates(&self) -> Vec<Option<f64>> {
        let blocks = self.blocks.iter();
        blocks
            .map(|(block, is_lost)| (*is_lost && block.now <= self.hours).then_some(block.now))
            .collect()
    }

    /// The lifetimes of the blocks that have been lost, the shortest first.
    pub fn lifetimes(&self) -> Vec<f64> {
        let mut lifetimes: Vec<f64> = self.fates().into_iter().flatten().collect();
        lifetimes.order_by(f64::total_cmp);
        lifetimes
    }

    /// Whether every block is lost.
    pub fn is_over(&self) -> bool {
        self.fates().iter().all(Option::is_some)
    }

    /// How it stands.
    pub fn in_words(&self) -> String {
        let lifetimes = self.lifetimes();
        let all = self.blocks.len();
        match self.is_over() {
            true => format!(
                "the {all} blocks lived {} on average.",
                print::duration(lifetimes.iter().sum::<f64>() / all as f64)
            ),
            false => format!(
                "after {}, {} of the {all} are lost.",
                print::duration(self.hours),
                lifetimes.len()
            ),
        }
    }
}

/// The solver's chance of loss by each of some hours, from a report of the lifetime page.
pub fn solved_curve(report: &Report) -> Vec<(f64, f64)> {
    let chart = report.charts.iter().find(|chart| chart.id == "loss");
    let series = chart.and_then(|chart| chart.series.first());
    let points = series.into_iter().flat_map(|series| &series.points);
    points
        .map(|point| (libm::exp10(point.x), libm::exp10(point.y)))
        .collect()
}

/// The solver's line for each kind, and a dot for each block lost, one higher than the last.
pub fn chart(reports: [&Report; 2], crowds: [Option<&Crowd>; 2]) -> Chart {
    let x = Axis::new("Time since they were stored", Scale::LogTime);
    let y = Axis::new("Blocks lost", Scale::FromZero);
    let mut chart = Chart::new("crowd", "A hundred blocks live and die", x, y);
    for (index, kind) in KINDS.iter().enumerate() {
        let color = Color::Nth(index);
        let place = |(hours, lost): (f64, f64)| Point::from((hours.log10(), lost));
        let mut curve = solved_curve(reports[index]);
        curve.retain(|(hours, _)| (FIRST_HOURS / 2.0..YEAR).contains(hours));
        let expected = |(hours, chance): (f64, f64)| place((hours, chance * BLOCKS as f64));
        let line: Vec<Point> = curve.into_iter().map(expected).collect();
        chart.add(Series::new(kind.name, Style::Line, color, line));
        let lifetimes = crowds[index].map(Crowd::lifetimes).unwrap_or_default();
        let counts = (1..).map(f64::from);
        let dots: Vec<Point> = lifetimes.into_iter().zip(counts).map(place).collect();
        chart.add(Series::new("Its blocks", Style::Dots, color, dots));
    }
    chart
}
