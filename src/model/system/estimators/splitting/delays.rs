//! Makes rare long waits common where they matter. Each function gives its likelihood ratio.

use crate::model::system::rules::Group;
use crate::numeric::Wide;
use crate::numeric::random::Random;

/// The share of waits that are made long.
const PROLONGED: f64 = 0.2;
/// How many times longer a prolonged rebuild takes, at least.
const LEAST_STRETCH: f64 = 6.0;

/// Now and then makes the outage that has just begun at a level outlast the time-out, so that the
/// rebuilds which such outages start are seen.
pub fn prolong_outage(group: &mut Group, level: usize, random: &mut Random) -> Wide {
    let system = group.system;
    let timeout = system.repair.timeout;
    let now = group.now;
    let domain = group
        .domains
        .iter_mut()
        .find(|domain| domain.level == level && domain.offline_since == Some(now));
    let (Some(domain), Some(outage)) = (domain, system.risks[level].outage) else {
        return Wide::ONE;
    };
    let outlasting = outage.chance_of_outlasting(timeout);
    let is_rare = !outlasting.is_zero() && outlasting < Wide::from(PROLONGED / 4.0);
    if !is_rare || now + timeout >= system.horizon {
        return Wide::ONE;
    }
    if random.chance(PROLONGED) {
        domain.next_switch = now + timeout + outage.length.remainder(timeout, random);
    }
    let mut bias = Wide::from(1.0 - PROLONGED);
    if domain.next_switch >= now + timeout {
        bias += Wide::from(PROLONGED) / outlasting;
    }
    Wide::ONE / bias
}

/// Now and then slows a group's exponential rebuilds. Of many groups on the same units, the slowest
/// decides whether anything is lost.
pub fn prolong_rebuilds(group: &mut Group, random: &mut Random) -> f64 {
    // The slowest of n takes about ln n times the mean, and a shorter stretch would seldom reach it.
    let stretch = libm::log(group.system.group_count()).max(LEAST_STRETCH);
    let mut ratio = 1.0;
    group.change_rebuild_waits(|waits| {
        if waits.is_empty() {
            return;
        }
        // Any of them may be the one that decides, according to how many fragments the next blow
        // takes.
        if random.chance(PROLONGED) {
            waits[random.below(waits.len())] *= stretch;
        }
        let bias_of = |wait: &f64| libm::exp(wait - wait / stretch) / stretch;
        let bias = waits.iter().map(bias_of).sum::<f64>() / waits.len() as f64;
        ratio = 1.0 / (1.0 - PROLONGED + PROLONGED * bias);
    });
    ratio
}
