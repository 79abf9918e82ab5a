//! The times by which loss is counted, for its curve.

/// Loss is counted by this many times, half an octave apart. The last is the horizon.
pub const TIMES: usize = 15;

pub fn time_of(index: usize, horizon: f64) -> f64 {
    horizon * libm::exp2((index as f64 - (TIMES - 1) as f64) / 2.0)
}

/// The first of the [`TIMES`] that is no earlier than a time.
pub(super) fn time_index(time: f64, horizon: f64) -> usize {
    let steps_back = (2.0 * libm::log2(horizon / time)) as usize;
    (TIMES - 1).saturating_sub(steps_back)
}
