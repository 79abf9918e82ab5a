//! A rough guess at how likely a blow is to lead on to the aim, from the time that is left.
//!
//! With a fixed rebuild and many steps to go, nearly all loss comes from blows that follow one
//! another quickly. The guess steers paths that way. A poor guess costs accuracy, never truth.

use super::blows::Blow;
use super::outlook::{Aim, Outlook, View};
use crate::model::system::System;
use crate::model::system::placement::Placement;
use crate::numeric::Wide;
use crate::numeric::counting::hypergeometric;
use crate::numeric::random::Random;

/// Chances are tabled for the horizon and this many halvings of it.
const HALVINGS: usize = 48;
/// Stands for the logarithm of a chance of 0.
const NEVER: f64 = -5000.0;
/// The share of moments that are drawn evenly, in case the guess is wrong.
const EVEN_SHARE: f64 = 0.15;

/// The guess for a blow that may fall at any moment of a span.
#[derive(Clone, Copy)]
pub struct Promise {
    pub mean: Wide,
    /// It falls off as exp(−decay × the fraction of the span gone).
    decay: f64,
}

impl Promise {
    fn mean_falloff(decay: f64) -> f64 {
        -libm::expm1(-decay) / decay
    }

    /// A fraction of the span, with its likelihood ratio.
    pub fn draw_moment(self, random: &mut Random) -> (f64, f64) {
        let decay = self.decay;
        let mut fraction = random.unit();
        if !random.chance(EVEN_SHARE) {
            fraction = -libm::log1p(fraction * libm::expm1(-decay)) / decay;
        }
        let steered = libm::exp(-decay * fraction) / Promise::mean_falloff(decay);
        (fraction, 1.0 / (EVEN_SHARE + (1.0 - EVEN_SHARE) * steered))
    }
}

pub struct Guide {
    horizon: f64,
    /// For each number of fragments and halving, log₁₀ of the chance that so many go in that time.
    tails: Vec<[f64; HALVINGS + 1]>,
    shortest_outage: f64,
}

/// The rate of events that take each number of a whole group's fragments.
fn rates_by_size(system: &System, aim: Aim, blocks: f64) -> Vec<Wide> {
    let layout = &system.layout;
    let total = system.code.total();
    let mut rates = vec![Wide::ZERO; total + 1];
    let placement = Placement::draw(layout, total, &mut Random::new(0, 0));
    for (level, risks) in system.risks.iter().enumerate() {
        let mut rate = risks
            .life
            .map_or(0.0, |life| life.hazard(0.0, system.horizon))
            / system.horizon;
        rate += risks
            .outage
            .filter(|_| aim == Aim::Unreadable)
            .map_or(0.0, |outage| outage.rate);
        if level < layout.spread {
            // The crowded domains are left to each path's own outlook.
            rates[1] += (rate * total.min(layout.domains(level)) as f64).into();
            continue;
        }
        for held in placement.by_domain(layout, level).values() {
            rates[held.count()] += rate.into();
        }
    }
    for shock in &system.shocks {
        if aim == Aim::Unreadable || shock.length.is_none() {
            for (hits, rate) in rates.iter_mut().enumerate() {
                *rate += hypergeometric(layout.units(), shock.units, total, hits) * shock.rate;
            }
        }
    }
    rates[1] += (system.errors.corruption * blocks * total as f64).into();
    rates[0] = Wide::ZERO;
    rates
}

/// log₁₀ of the chance that at least each number go within a span, by the recursion of Panjer,
/// "Recursive evaluation of a family of compound distributions".
fn tails_within(span: f64, rates: &[Wide], most: usize) -> Vec<f64> {
    let sizes: Vec<usize> = (1..rates.len())
        .filter(|&size| !rates[size].is_zero())
        .collect();
    let events = (rates.iter().copied().sum::<Wide>() * span).to_f64();
    let mut chances = vec![Wide::from_log10(
        -events.min(1e4) * std::f64::consts::LOG10_E,
    )];
    for count in 1..=most + sizes.last().copied().unwrap_or(0) {
        let ways = sizes.iter().filter(|&&size| size <= count);
        let sum: Wide = ways
            .map(|&size| rates[size] * chances[count - size] * size as f64)
            .sum();
        chances.push(sum * (span / count as f64));
    }
    let tail = |least: usize| {
        let fewer = chances[..least].iter().copied().sum::<Wide>().to_f64();
        let listed: Wide = chances[least..].iter().copied().sum();
        let tail = if fewer < 0.999 {
            Wide::from(1.0 - fewer)
        } else {
            listed
        };
        tail.log10().max(NEVER)
    };
    (0..=most).map(tail).collect()
}

impl Guide {
    pub fn new(system: &System, aim: Aim, blocks: f64) -> Guide {
        let rates = rates_by_size(system, aim, blocks);
        let most = system.code.parity + 1;
        let mut tails = vec![[0.0; HALVINGS + 1]; most + 1];
        for halvings in 0..=HALVINGS {
            let span = libm::scalbn(system.horizon, -(halvings as i32));
            for (row, tail) in tails.iter_mut().zip(tails_within(span, &rates, most)) {
                row[halvings] = tail;
            }
        }
        let outages = system
            .risks
            .iter()
            .filter_map(|risks| Some(risks.outage?.length.mean));
        let shocks = system.shocks.iter().filter_map(|shock| shock.length);
        Guide {
            horizon: system.horizon,
            tails,
            shortest_outage: outages.chain(shocks).fold(f64::INFINITY, f64::min),
        }
    }

    /// log₁₀ of the chance that some fragments go within a span, the crowds included.
    fn chance(&self, mut steps: usize, span: f64, outlook: &Outlook) -> f64 {
        let halvings = libm::log2(self.horizon / span).clamp(0.0, HALVINGS as f64 - 1e-9);
        let tail = |steps: usize| {
            let row = &self.tails[steps][halvings as usize..];
            row[0] + (row[1] - row[0]) * halvings.fract()
        };
        let mut best = tail(steps);
        let mut of_crowds = 0.0;
        for crowd in &outlook.crowds {
            steps = steps.saturating_sub(crowd.fragments);
            of_crowds += libm::log10(crowd.rate * span).clamp(NEVER, 0.0);
            best = best.max(of_crowds + tail(steps));
        }
        best
    }

    /// log₁₀ of the guess for a blow at a time.
    fn at(&self, outlook: &Outlook, time: f64) -> f64 {
        let to_horizon = self.horizon - time;
        let left = ((outlook.deadline - time).max(0.0) + outlook.slack).min(to_horizon);
        let mut guess = self.chance(outlook.steps, left.min(outlook.fresh), outlook);
        if left > outlook.fresh {
            guess += libm::log10(left / outlook.fresh);
        }
        if outlook.waiting_steps > 0 {
            guess += self.chance(outlook.waiting_steps, to_horizon, outlook);
        }
        guess.min(0.0)
    }

    pub fn promise(&self, view: &View, blow: Blow, until: f64) -> Promise {
        let group = view.group;
        let outlook = view.after(blow, self.shortest_outage);
        let at_once = self.at(&outlook, group.now);
        let after_a_quarter = self.at(&outlook, group.now + (until - group.now) / 4.0);
        let decay =
            (4.0 * std::f64::consts::LN_10 * (at_once - after_a_quarter)).clamp(1e-9, 500.0);
        Promise {
            mean: Wide::from_log10(at_once) * Promise::mean_falloff(decay),
            decay,
        }
    }
}
