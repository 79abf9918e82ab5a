//! How many more fragments must go after a blow, and how long there is for that to happen.

use super::blows::Blow;
use crate::model::system::Cause;
use crate::model::system::rules::Group;

/// The fullest domains above the spread level that are taken into account.
const MOST_CROWDS: usize = 7;

#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    Loss,
    Unreadable,
}

/// A domain above the spread level, whose share of the fragments is a matter of luck.
#[derive(Clone, Copy)]
pub struct Crowd {
    pub fragments: usize,
    /// Of the events that would take them.
    pub rate: f64,
}

/// What the outlook after any blow to a group depends on.
pub struct View<'a> {
    pub group: &'a Group<'a>,
    aim: Aim,
    /// The soonest that a gap is known to be filled.
    deadline: f64,
    /// The rate at which the outages that are going on end.
    recovery_rate: f64,
    /// The fullest first.
    crowds: Vec<Crowd>,
}

/// The damage lasts until `deadline` and then for `slack`.
pub struct Outlook {
    /// The further fragments that must go in that time.
    pub steps: usize,
    pub deadline: f64,
    pub slack: f64,
    /// How long new damage lasts. A longer time only gives more separate chances.
    pub fresh: f64,
    /// While lazy repair waits: the steps until it begins, for which there is the whole horizon.
    pub waiting_steps: usize,
    pub crowds: Vec<Crowd>,
}

fn crowds(group: &Group, aim: Aim) -> Vec<Crowd> {
    let system = group.system;
    let mut crowds = Vec::new();
    for domain in group
        .domains
        .iter()
        .filter(|domain| domain.level < system.layout.spread)
    {
        let risks = system.risks[domain.level];
        let failures = risks.life.map_or(0.0, |life| 1.0 / life.mean);
        let (fragments, rate) = match (aim, risks.outage) {
            (Aim::Unreadable, Some(outage)) => {
                (domain.holds - group.silent, failures + outage.rate)
            }
            _ => (domain.holds - group.destroyed, failures),
        };
        if fragments.count() > 1 && rate > 0.0 {
            let fragments = fragments.count();
            crowds.push(Crowd { fragments, rate });
        }
    }
    crowds.sort_by_key(|crowd| std::cmp::Reverse(crowd.fragments));
    crowds.truncate(MOST_CROWDS);
    crowds
}

fn outage_length(group: &Group, cause: Cause) -> Option<f64> {
    match cause {
        Cause::Outage(level) => Some(group.system.risks[level].outage?.length.mean),
        Cause::Shock(kind) => group.system.shocks[kind].length,
        _ => None,
    }
}

impl<'a> View<'a> {
    pub fn of(group: &'a Group<'a>, aim: Aim) -> View<'a> {
        let counted = match aim {
            Aim::Loss => group.destroyed,
            Aim::Unreadable => group.silent,
        };
        let down = group
            .domains
            .iter()
            .filter(|domain| domain.is_down(group.now) && !domain.holds.is_empty());
        let lengths = down.filter_map(|domain| match domain.offline_since {
            Some(_) => outage_length(group, Cause::Outage(domain.level)),
            None => Some(domain.struck_until - group.now),
        });
        View {
            group,
            aim,
            deadline: group.soonest_rebuilt(counted).min(group.next_scrub()),
            recovery_rate: lengths.map(|length| 1.0 / length).sum(),
            crowds: crowds(group, aim),
        }
    }

    /// Those that a blow leaves.
    fn crowds_after(&self, blow: Blow) -> Vec<Crowd> {
        let group = self.group;
        let mut crowds = self.crowds.clone();
        if let Cause::Failure(level) | Cause::Outage(level) = blow.cause
            && level < group.system.layout.spread
        {
            let taken = (blow.harm - group.harm())
                .max(blow.offline.saturating_sub(group.offline().count()));
            if let Some(position) = crowds.iter().position(|crowd| crowd.fragments == taken) {
                crowds.remove(position);
            }
        }
        crowds
    }

    pub fn after(&self, blow: Blow, shortest_outage: f64) -> Outlook {
        let group = self.group;
        let repair = group.system.repair;
        let parity = group.system.code.parity;
        let gaps = blow.harm + blow.offline;
        let count = match self.aim {
            Aim::Loss => blow.harm,
            Aim::Unreadable => gaps,
        };
        let steps = (parity + 1).saturating_sub(count);
        // Where many steps must be made before an exponential time ends, that time is long.
        let stretch = steps.max(1) as f64;
        let drawn_out = if repair.is_exponential {
            stretch * repair.rebuild
        } else {
            0.0
        };
        let fresh = repair.timeout + repair.rebuild.max(drawn_out);
        let mut outlook = Outlook {
            steps,
            deadline: self.deadline,
            slack: drawn_out / count.max(1) as f64,
            fresh,
            waiting_steps: 0,
            crowds: self.crowds_after(blow),
        };
        let last_for = |outlook: &mut Outlook, hours| {
            outlook.deadline = 0.0;
            outlook.slack = hours;
        };
        if group.rebuilding.is_empty() && gaps < repair.threshold {
            outlook.waiting_steps = steps.min(repair.threshold - gaps);
            outlook.steps -= outlook.waiting_steps;
            last_for(&mut outlook, fresh);
        } else if outlook.deadline == f64::INFINITY && blow.cause != Cause::Corruption {
            last_for(&mut outlook, fresh);
        }
        if blow.offline == 0 {
            return outlook;
        }
        let own_rate = outage_length(group, blow.cause).map_or(0.0, |length| 1.0 / length);
        let recovery = stretch / (self.recovery_rate + own_rate);
        let left = (outlook.deadline - group.now).max(0.0) + outlook.slack;
        if self.aim == Aim::Loss && gaps > parity {
            // Rebuilds stand still until the block can be read again.
            last_for(&mut outlook, fresh + recovery);
            outlook.fresh = outlook.slack;
        } else if self.aim == Aim::Unreadable && recovery < left {
            last_for(&mut outlook, recovery);
            outlook.fresh = fresh.min(stretch * shortest_outage);
        }
        outlook
    }
}
