//! Everything that can strike a group, with its hazard, and a way to make it happen.

use crate::model::system::rules::fate::Chance;
use crate::model::system::rules::{Event, Group};
use crate::model::system::{Cause, Fragments, System};
use crate::numeric::Wide;
use crate::numeric::counting::hypergeometric;

/// The events of one cause that leave a group in the same straits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Blow {
    pub cause: Cause,
    /// The group's harm and its fragments offline afterwards. For a shock, these are the most.
    pub harm: usize,
    pub offline: usize,
    /// Whether it destroys several fragments.
    pub is_heavy: bool,
    /// Whether it falls on one of the large domains of an uneven layout.
    pub is_large: bool,
}

pub struct Blows {
    /// For each kind of shock and number of units, the chance that it strikes each number of them.
    /// Rows are filled in when first needed.
    hits: Vec<Vec<Vec<Wide>>>,
}

/// The fragments that a shock can make worse.
fn exposed_to(kind: usize, group: &Group) -> Fragments {
    match group.system.shocks[kind].length {
        Some(_) => group.system.code.all() - group.silent,
        None => group.system.code.all() - group.destroyed,
    }
}

/// Tells `visit` each blow that one domain can deal before `until`, with the domain's position and
/// the hazard.
fn of_domains(group: &Group, until: f64, mut visit: impl FnMut(Blow, usize, f64)) {
    let span = until - group.now;
    let harm = group.harm();
    let large = group.system.layout.uneven.map_or(0, |uneven| uneven.large);
    let has_corruption = harm > group.destroyed.count();
    let offline = group.offline().count();
    for (position, domain) in group.domains.iter().enumerate() {
        let intact = domain.holds - group.destroyed;
        if intact.is_empty() {
            continue;
        }
        let risks = &group.system.risks[domain.level];
        let online = (intact - group.silent).count();
        let intact = intact.count();
        let is_large = domain.level == 0 && domain.number < large;
        if let Some(life) = risks.life {
            let blow = Blow {
                cause: Cause::Failure(domain.level),
                harm: if has_corruption {
                    group.harm_with(group.destroyed | domain.holds)
                } else {
                    harm + intact
                },
                offline: offline - (intact - online),
                is_heavy: intact > 1,
                is_large,
            };
            visit(blow, position, life.hazard(group.now - domain.born, span));
        }
        if let Some(outage) = risks.outage.filter(|_| domain.offline_since.is_none()) {
            let blow = Blow {
                cause: Cause::Outage(domain.level),
                harm,
                offline: offline + online,
                is_heavy: false,
                is_large,
            };
            visit(blow, position, outage.rate * span);
        }
    }
}

impl Blows {
    pub fn new(system: &System) -> Blows {
        Blows {
            hits: vec![vec![Vec::new(); system.code.total() + 1]; system.shocks.len()],
        }
    }

    /// Each blow with its hazard from now to `until`, if nothing else happens meanwhile.
    pub fn before(&mut self, group: &Group, until: f64) -> Vec<(Blow, Wide)> {
        let system = group.system;
        let span = until - group.now;
        let mut hazards: Vec<(Blow, f64)> = Vec::new();
        of_domains(group, until, |blow, _, hazard| {
            match hazards.iter_mut().rfind(|known| known.0 == blow) {
                Some(known) => known.1 += hazard,
                None => hazards.push((blow, hazard)),
            }
        });
        let widen = |(blow, hazard): (Blow, f64)| (blow, Wide::from(hazard));
        let mut blows: Vec<(Blow, Wide)> = hazards.into_iter().map(widen).collect();
        let harm = group.harm();
        let offline = group.offline().count();
        for (kind, shock) in system.shocks.iter().enumerate() {
            let exposed = exposed_to(kind, group).count();
            let chances = &mut self.hits[kind][exposed];
            if chances.is_empty() {
                let chance =
                    |hits| hypergeometric(system.layout.units(), shock.units, exposed, hits);
                chances.extend((0..=exposed.min(shock.units)).map(chance));
            }
            for (hits, &chance) in chances.iter().enumerate().skip(1) {
                let (harm, offline) = match shock.length {
                    Some(_) => (harm, offline + hits),
                    None => (harm + hits, offline),
                };
                let cause = Cause::Shock(kind);
                blows.push((
                    Blow {
                        cause,
                        harm,
                        offline,
                        is_heavy: hits > 1 && shock.length.is_none(),
                        is_large: false,
                    },
                    chance * (shock.rate * span),
                ));
            }
        }
        if system.errors.corruption > 0.0 {
            let blow = Blow {
                cause: Cause::Corruption,
                harm: harm + 1,
                offline,
                is_heavy: false,
                is_large: false,
            };
            blows.push((blow, (group.worsening_rate() * span).into()));
        }
        blows
    }
}

fn shock(group: &Group, kind: usize, blow: Blow, fate: &mut Chance) -> Event {
    let hits = (blow.harm - group.harm()) + (blow.offline - group.offline().count());
    let exposed = exposed_to(kind, group);
    let units = |is_exposed: bool| {
        let units = group
            .units()
            .filter(move |(_, unit)| (unit.holds & exposed).is_empty() != is_exposed);
        units.map(|(position, _)| position)
    };
    let mut struck = fate.victims_among(units(true), exposed.count(), hits);
    let others = group.system.layout.units() - exposed.count();
    struck.extend(fate.victims_among(units(false), others, group.system.shocks[kind].units - hits));
    Event::Shock { kind, struck }
}

/// One of a blow's events, and the time at which `fraction` of its hazard before `until` has built
/// up.
pub fn strike(
    group: &Group,
    blow: Blow,
    until: f64,
    fraction: f64,
    fate: &mut Chance,
) -> (f64, Event) {
    let evenly = group.now + fraction * (until - group.now);
    let mut pick_domain = || {
        let mut hazards = vec![0.0; group.domains.len()];
        of_domains(group, until, |found, position, hazard| {
            if found == blow {
                hazards[position] = hazard;
            }
        });
        let position = fate.random.pick_weighted(&hazards);
        (position, hazards[position])
    };
    let (time, event) = match blow.cause {
        Cause::Failure(level) => {
            let (position, hazard) = pick_domain();
            let age = group.now - group.domains[position].born;
            let life = group.system.risks[level].life;
            let time = life.map_or(evenly, |life| group.now + life.span(age, fraction * hazard));
            (time, Event::Failure(position))
        }
        Cause::Outage(_) => (evenly, Event::Switch(pick_domain().0)),
        Cause::Shock(kind) => (evenly, shock(group, kind, blow, fate)),
        Cause::Corruption | Cause::ReadError => {
            (evenly, group.worsening_corruption(&mut fate.random))
        }
    };
    (time.clamp(group.now, until), event)
}
