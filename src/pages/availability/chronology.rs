//! Shows a trace's timeline and its incidents.

use super::keys::{Inputs, KEY};
use super::measure::Measured;
use crate::link::LinkTo;
use crate::numeric::order::Order;
use crate::report::picture::Picture;
use crate::report::picture::log::{Chronology, Listed, Mark};
use crate::report::{Action, Datum, Report};
use crate::trace::incidents::Incident;
use crate::trace::timeline::WIDTH;
use crate::units::print;
use std::cmp::Reverse;

const MOST_LISTED: usize = 8;

fn record(incident: &Incident) -> Datum {
    Datum::record([
        ("at_hours", incident.at.into()),
        ("time", incident.moment.as_str().into()),
        ("nodes", incident.nodes.into()),
        ("share", incident.share().into()),
        ("expected", incident.expected.into()),
        ("length_hours", incident.length.into()),
        ("for_good", incident.is_for_good.into()),
        ("excluded", (!incident.counts()).into()),
    ])
}

/// The link in which an incident is excluded if it counts now, and counts if it is excluded.
fn toggled(link: &LinkTo<Inputs>, incident: &Incident) -> LinkTo<Inputs> {
    let excluded = link.get(KEY.exclude).unwrap_or_default();
    let mut times: Vec<f64> = excluded.iter().map(|time| time.0).collect();
    match incident.excluded_as {
        Some(own) => times.retain(|&time| time != own),
        None => times.push(incident.at),
    }
    let texts: Vec<String> = times
        .iter()
        .map(|&time| print::typed(time, 8) + "h")
        .collect();
    link.with_text(KEY.exclude, texts.join(","))
}

fn listed(link: &LinkTo<Inputs>, incident: &Incident) -> Listed {
    let [nodes, online] = [incident.nodes, incident.online].map(|count| print::count(count as f64));
    let label = if incident.counts() {
        "Exclude"
    } else {
        "Count again"
    };
    Listed {
        moment: incident.moment.clone(),
        size: format!("{nodes} of {online}"),
        length: match incident.is_for_good {
            true => "for good".into(),
            false => print::duration(incident.length),
        },
        is_excluded: !incident.counts(),
        toggle: Action::new(label, &toggled(link, incident)),
    }
}

/// The largest that count and all that do not, in order of time.
fn notable(incidents: &[Incident]) -> Vec<&Incident> {
    let (mut notable, excluded): (Vec<_>, Vec<_>) =
        incidents.iter().partition(|incident| incident.counts());
    notable.order_by_key(|incident| Reverse(incident.nodes));
    notable.truncate(MOST_LISTED);
    notable.extend(excluded);
    notable.order_by_key(|incident| incident.absences.start);
    notable
}

fn marks(measured: &Measured) -> Vec<Mark> {
    let mark = |incident: &Incident| Mark {
        stretch: ((incident.at / measured.span * WIDTH as f64) as usize).min(WIDTH - 1),
        share: incident.share(),
        is_excluded: !incident.counts(),
    };
    measured.sorted_out.incidents.iter().map(mark).collect()
}

fn caption(measured: &Measured) -> String {
    let Measured {
        totals, timeline, ..
    } = measured;
    let [online, offline, unobserved] =
        [totals.online, totals.offline, totals.unobserved].map(print::count);
    let mut caption = format!(
        "Over all nodes: {online} hours online, {offline} offline and {unobserved} unobserved. \
         Departures: {}.",
        print::count(measured.departures as f64)
    );
    if timeline.lanes.len() < measured.nodes {
        let nodes = print::count(measured.nodes as f64);
        caption += &format!(
            " The picture shows {} of the {nodes} nodes.",
            timeline.lanes.len()
        );
    }
    if timeline.is_on_the_calendar {
        caption += " Times are in UTC.";
    }
    caption
}

fn about_incidents(count: usize, listed: usize) -> String {
    if count == 0 {
        return "At no moment did far more nodes leave together than chance allows.".into();
    }
    format!(
        "Incidents, in which far more nodes left together than chance allows: {}.{} Exclude one \
         that was a fault of the monitor.",
        print::count(count as f64),
        if listed < count {
            " The largest are listed."
        } else {
            ""
        }
    )
}

/// Adds the incidents as a result, and the picture of the trace.
pub fn write(report: &mut Report, link: &LinkTo<Inputs>, measured: &Measured) {
    let incidents = &measured.sorted_out.incidents;
    report.result("incidents", incidents.iter().map(record).collect::<Datum>());
    for &time in &measured.sorted_out.unmatched {
        report.note(format!(
            "Excluding {} has no effect here: no incident is left at that time into the log.",
            print::duration(time)
        ));
    }
    let notable = notable(incidents);
    let chronology = Chronology {
        timeline: measured.timeline.clone(),
        caption: caption(measured),
        marks: marks(measured),
        about_incidents: about_incidents(incidents.len(), notable.len()),
        incidents: notable
            .into_iter()
            .map(|incident| listed(link, incident))
            .collect(),
    };
    // It goes above the file's rows.
    report
        .pictures
        .insert(0, Picture::Chronology(chronology.into()));
}
