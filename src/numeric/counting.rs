//! Binomial coefficients and distributions, accurate in their far tails.

use super::Wide;

/// The binomial coefficient C(n, k), which is 0 for `k > n`.
pub fn choose(n: usize, k: usize) -> Wide {
    if k > n {
        return Wide::ZERO;
    }
    (0..k.min(n - k)).fold(Wide::ONE, |product, i| {
        product * (n - i) as f64 / (i + 1) as f64
    })
}

/// P(k successes in `trials`) for every k. Both chances are given, since `1 − success` would lose a
/// tiny one.
pub fn binomial(trials: usize, success: impl Into<Wide>, failure: impl Into<Wide>) -> Vec<Wide> {
    let success = success.into();
    let failure = failure.into();
    let mut coefficient = Wide::ONE;
    (0..=trials)
        .map(|k| {
            let chance = coefficient * success.powi(k) * failure.powi(trials - k);
            coefficient = coefficient * (trials - k) as f64 / (k + 1) as f64;
            chance
        })
        .collect()
}

/// The chance of exactly `hits` marked items in a sample drawn without replacement. It comes from
/// log-gamma functions, and is good to about nine digits.
pub fn hypergeometric(population: usize, marked: usize, sample: usize, hits: usize) -> Wide {
    if hits > marked.min(sample) || sample - hits > population - marked {
        return Wide::ZERO;
    }
    let factorial = |count: usize| libm::lgamma(count as f64 + 1.0);
    let ways = |of: usize, taken: usize| factorial(of) - factorial(taken) - factorial(of - taken);
    let favourable = ways(marked, hits) + ways(population - marked, sample - hits);
    Wide::from_log10((favourable - ways(population, sample)) * std::f64::consts::LOG10_E)
}

/// P(X < m) for m from 0 to `chances.len()`, given P(X = k) for each k.
pub fn lower_tails(chances: &[Wide]) -> Vec<Wide> {
    let mut tails = vec![Wide::ZERO];
    let mut sum = Wide::ZERO;
    for &chance in chances {
        sum += chance;
        tails.push(sum.min(Wide::ONE));
    }
    tails
}

/// Below this, a chance and its hazard are the same to full precision.
const TINY: f64 = 1e-17;

/// The cumulative hazard `−ln(1 − chance)`. Hazards of independent risks add up. A certainty gets
/// 1,000, which turns back into a chance of exactly 1.
pub fn hazard_of(chance: Wide) -> Wide {
    if chance.to_f64() < TINY {
        chance
    } else {
        super::random::hazard(chance.to_f64()).min(1e3).into()
    }
}

/// The chance `1 − exp(−hazard)`, accurate however small. It is the inverse of [`hazard_of`].
pub fn chance_from_hazard(hazard: Wide) -> Wide {
    if hazard.to_f64() < TINY {
        hazard
    } else {
        (-libm::expm1(-hazard.to_f64())).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::assert_close;

    #[test]
    fn coefficients_are_exact_where_an_f64_is() {
        assert_eq!(choose(52, 5).to_f64(), 2_598_960.0);
        assert_eq!(choose(3, 4), Wide::ZERO);
    }

    #[test]
    fn sampling_without_replacement_matches_counting() {
        let ways = choose(50, 3) * choose(999_950, 17) / choose(1_000_000, 20);
        assert_close(hypergeometric(1_000_000, 50, 20, 3), ways, 1e-8);
        assert_eq!(hypergeometric(10, 8, 5, 2), Wide::ZERO);
    }

    #[test]
    fn tails_keep_their_relative_accuracy() {
        let chances = binomial(200, 1e-3, 0.999);
        assert_close(chances[200].log10(), -600.0, 1e-14);
        assert_close(chances.iter().copied().sum::<Wide>(), 1.0, 1e-13);
        assert_close(lower_tails(&chances)[1], 0.999_f64.powi(200), 1e-13);
    }
}
