//! How unlikely a number of departures is, if nodes leave independently.

/// The fewest nodes that make an incident.
pub const LEAST_NODES: f64 = 3.0;
/// How many times the expected number must leave.
pub const LEAST_EXCESS: f64 = 3.0;

/// An upper bound on ln P(X ≥ left) for a Poisson X of mean `expected`, or 0 if so many are too few
/// to make an incident. Each term of the tail is at most `expected/(left + 1)` times the last, so a
/// geometric series bounds the sum.
pub fn log_chance(left: f64, expected: f64) -> f64 {
    if left < LEAST_NODES.max(LEAST_EXCESS * expected) {
        return 0.0;
    }
    let of_exactly = left * libm::log(expected) - expected - libm::lgamma(left + 1.0);
    of_exactly - libm::log1p(-expected / (left + 1.0))
}
