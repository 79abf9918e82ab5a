//! How often a trace's nodes leave on their own, apart from its incidents.

use super::Trace;
use super::absences::{Absence, Absences, End};
use serde::{Deserialize, Serialize};

/// The Weibull shapes that a fit may have.
const SHAPES: (f64, f64) = (0.3, 10.0);

/// The absences that were not for good.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Outages {
    pub count: usize,
    /// Outages for each hour that a node is online.
    pub rate: f64,
    /// Their mean length in hours, with one that observation cut off taken as it was seen.
    pub mean: f64,
    /// The shape of the Weibull law with the same mean and variance, kept within 0.3 to 10.
    pub shape: f64,
}

/// The departures that were for good.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Failures {
    pub count: usize,
    /// Failures for each hour of a node's life in which a failure could have been told from an
    /// outage.
    pub rate: f64,
}

/// The outages and failures of single nodes. Either is None if the trace shows none.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Rates {
    pub outages: Option<Outages>,
    pub failures: Option<Failures>,
    /// See [`Absences::patience`].
    pub patience: f64,
}

/// The shape of the Weibull law whose mean square is `ratio` times its squared mean. It solves
/// `Γ(1 + 2/shape) / Γ(1 + 1/shape)² = ratio` by bisection within [`SHAPES`].
pub(super) fn shape_with(ratio: f64) -> f64 {
    let (mut low, mut high) = SHAPES;
    for _ in 0..40 {
        let shape = (low + high) / 2.0;
        if libm::tgamma(1.0 + 2.0 / shape) > ratio * libm::tgamma(1.0 + 1.0 / shape).powi(2) {
            low = shape;
        } else {
            high = shape;
        }
    }
    high
}

fn outages(trace: &Trace, ordinary: &[&Absence]) -> Option<Outages> {
    let outages = ordinary
        .iter()
        .filter(|absence| absence.end != End::ForGood);
    let lengths = outages
        .map(|absence| absence.length())
        .filter(|&length| length > 0.0);
    let count = lengths.clone().count();
    let mean = lengths.clone().sum::<f64>() / count as f64;
    let mean_square = lengths.map(|length| length * length).sum::<f64>() / count as f64;
    (count > 0).then(|| Outages {
        count,
        rate: count as f64 / trace.totals().online,
        mean,
        shape: shape_with(mean_square / (mean * mean)),
    })
}

fn failures(trace: &Trace, absences: &Absences, ordinary: &[&Absence]) -> Option<Failures> {
    let is_for_good = |absence: &&Absence| absence.end == End::ForGood;
    let count = ordinary.iter().copied().filter(is_for_good).count();
    let last_telling = |node: &super::Node| {
        node.watched
            .last()
            .map_or(0.0, |last| last.end - absences.patience)
    };
    let mut ends: Vec<f64> = trace.nodes.iter().map(last_telling).collect();
    for absence in absences.all.iter().filter(is_for_good) {
        ends[absence.node] = absence.period.start;
    }
    let mut hours = 0.0;
    for (node, end) in trace.nodes.iter().zip(ends) {
        let watched = node.watched.iter();
        hours += watched
            .map(|watch| (watch.end.min(end) - watch.start).max(0.0))
            .sum::<f64>();
    }
    (count > 0).then(|| Failures {
        count,
        rate: count as f64 / hours,
    })
}

impl Rates {
    /// Estimates the rates from the absences that belong to no incident. `shared` tells those that
    /// do.
    pub fn of(trace: &Trace, absences: &Absences, shared: &[bool]) -> Rates {
        let marked = absences.all.iter().zip(shared);
        let ordinary: Vec<&Absence> = marked
            .filter_map(|(absence, shared)| (!shared).then_some(absence))
            .collect();
        Rates {
            outages: outages(trace, &ordinary),
            failures: failures(trace, absences, &ordinary),
            patience: absences.patience,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::assert_close;
    use crate::numeric::law::Law;
    use crate::numeric::random::Random;
    use crate::trace::synthetic::generate;

    #[test]
    fn they_are_those_that_the_trace_was_drawn_with() {
        let mut random = Random::new(1, 0);
        let laws = [Law::new(2.0, 0.7), Law::new(50.0, 1.0)];
        let mut trace = generate(2000, 1000.0, |_, online| {
            laws[usize::from(online)].remainder(0.0, &mut random)
        });
        for node in &mut trace.nodes {
            node.take_offline(&(random.exponential(2000.0)..f64::INFINITY));
        }
        let absences = Absences::of(&trace);
        let rates = Rates::of(&trace, &absences, &vec![false; absences.all.len()]);
        let outages = rates.outages.unwrap();
        assert_close(outages.rate, 1.0 / 50.0, 0.03);
        assert_close(outages.mean, 2.0, 0.05);
        assert_close(outages.shape, 0.7, 0.1);
        assert_close(rates.failures.unwrap().rate, 1.0 / 2000.0, 0.1);
    }
}
