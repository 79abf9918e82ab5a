//! The times at which the replay looks at a log. They follow from the log alone, so that the probe
//! interval cannot hide an outage.

use crate::trace::Trace;
use crate::units::SECOND;

/// A block is followed for at most this many hours, or probes of a list of probes, unless the link
/// says otherwise.
pub const USUAL_FOLLOW: u64 = 5000;
/// Enough that rounding a log's times to ticks is not felt, and few enough for a double to count.
const TICKS: (f64, f64) = (1e6, 1e12);
/// So many storing times within `follow` leave an error far below that of the log's own chance.
const STORING_TIMES: u64 = 500;

#[derive(Clone, Copy)]
pub struct Clock {
    /// In hours.
    pub tick: f64,
    /// The ticks for which a block is followed.
    pub follow: u64,
    /// The least ticks from one storing time to the next.
    pub grain: u64,
}

/// A second, or the nearest power of ten of them that cuts a span into [`TICKS`].
fn tick_for(span: f64) -> f64 {
    let power = |ticks: f64| libm::log10(span.max(f64::EPSILON) / SECOND / ticks);
    let (finest, coarsest) = (power(TICKS.1).ceil(), power(TICKS.0).floor());
    SECOND * libm::exp10(0.0_f64.clamp(finest, coarsest))
}

impl Clock {
    /// `follow` is in hours, if the link gives it.
    pub fn of(trace: &Trace, follow: Option<f64>) -> Clock {
        let tick = trace.probe_interval.unwrap_or_else(|| tick_for(trace.span));
        let ticks = |hours: f64| (hours / tick).round() as u64;
        let step = ticks(trace.probe_interval.unwrap_or(1.0)).max(1);
        let usual = (ticks(trace.span) / 2).min(USUAL_FOLLOW.saturating_mul(step));
        let follow = follow.map_or(usual, ticks);
        let follow = follow.min(ticks(trace.span).saturating_sub(1)).max(1);
        Clock {
            tick,
            follow,
            grain: (follow / STORING_TIMES).clamp(1, step),
        }
    }

    /// The hours for which a block is followed.
    pub fn follow_hours(self) -> f64 {
        self.follow as f64 * self.tick
    }
}
