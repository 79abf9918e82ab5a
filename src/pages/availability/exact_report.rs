//! The sentence, numbers and caveats of the exact replay.

use super::exact::{Exact, LEAST_PROBES, Unplayable};
use super::measure::Measured;
use super::predict::Prediction;
use super::scenario::Scenario;
use super::summary::parity_needed;
use crate::model::availability::{max_data, mean};
use crate::numeric::Wide;
use crate::numeric::counting::lower_tails;
use crate::numeric::order::Order;
use crate::numeric::stats::quantile;
use crate::quantity::ResultUnit::{Count, Share};
use crate::quantity::{self, Interval, Kind, Quantity};
use crate::report::{Datum, Figure, Report, Twins};
use crate::trace::fit;
use crate::units::print;

/// The model is said to disagree with the replay from this ratio on.
const DISAGREEMENT: f64 = 3.0;
/// The hours of an incident, for a trace that shows none.
const ASSUMED_INCIDENT: f64 = 1.0;

/// A replay, with what it is judged against.
#[derive(Clone, Copy)]
pub struct Replayed<'a> {
    pub scenario: &'a Scenario,
    pub measured: &'a Measured,
    pub exact: &'a Exact,
}

impl Replayed<'_> {
    fn unavailability(self) -> Wide {
        self.exact.evidence.unavailability()
    }

    fn hours(self) -> f64 {
        self.exact.probes * self.scenario.interval
    }

    /// The hours for which each block is followed.
    pub fn follow_hours(self) -> f64 {
        self.exact.follow as f64 * self.scenario.interval
    }

    /// How long an incident that the trace happened to miss might last.
    fn missed_incident(self) -> f64 {
        let ended = self
            .measured
            .sorted_out
            .counted()
            .filter(|incident| !incident.is_for_good);
        let mut lengths: Vec<f64> = ended.map(|incident| incident.length).collect();
        lengths.order_by(f64::total_cmp);
        let typical = if lengths.is_empty() {
            ASSUMED_INCIDENT
        } else {
            quantile(&lengths, 0.5)
        };
        typical.max(self.scenario.interval)
    }

    /// The share of the trace that one such incident would take.
    fn resolution(self) -> f64 {
        (self.missed_incident() / self.hours()).min(1.0)
    }

    fn supports_target(self) -> bool {
        self.resolution() <= self.scenario.block.allowance()
    }

    fn advice(self) -> String {
        let block = self.scenario.block;
        let target = block.target_in_words();
        let parity = match self.exact.parity_needed {
            Ok(parity) => parity,
            Err(most) => return format!("No parity up to {most} gives {target} there."),
        };
        let need = block.data_needs();
        if !self.supports_target() {
            return format!(
                "The log is too short to support {target}: one more outage of {} would miss it. On \
                 what it shows, {need} at least {parity} parity.",
                print::span(self.missed_incident())
            );
        }
        let caution = match self.exact.safe_parity {
            Some(safe) if safe <= parity => String::new(),
            Some(safe) => format!(", or {safe} to allow for chance"),
            None => ", though none allows for chance".into(),
        };
        format!("For {target}, {need} {parity} parity{caution}.")
    }

    fn sentence(self, unreadable: Quantity) -> String {
        let left_alone = format!("left unrepaired for {}", print::span(self.follow_hours()));
        let advice = self.advice();
        match unreadable.kind() {
            Kind::NotSeen => format!(
                "No block {left_alone} would have been unreadable in this log, which does not show \
                 that none can be. {advice}"
            ),
            _ => format!(
                "On this log, a block {left_alone} is unreadable {} of the time. {advice}",
                unreadable.in_prose()
            ),
        }
    }

    /// The share of time unreadable in the whole trace and in each half, and then by the model.
    /// They stand side by side, so they share a notation.
    fn shares(self, by_the_model: Wide) -> [Quantity; 4] {
        let interval = self
            .exact
            .interval
            .map(|(low, high)| Interval::Ends(low, high));
        let whole = Quantity::sampled(self.unavailability(), interval, Share);
        let halves = self.exact.evidence.halves();
        let [first, second] = halves.map(|half| Quantity::exact_if_known(half, Share));
        let mut shares = [whole, first, second, Quantity::exact(by_the_model, Share)];
        quantity::align(&mut shares);
        shares
    }

    fn figures(
        self,
        report: &mut Report,
        prediction: &Prediction,
        [whole, first, second]: [Quantity; 3],
    ) {
        let exact = self.exact;
        let remark = match exact.interval {
            Some(_) => format!("first half {}, second {}", first.text(), second.text()),
            None => format!("throughout {}", print::duration(self.hours())),
        };
        let figure = Figure::new("replay.unavailability", "Unreadable in the replay", whole);
        report.show(figure.remark(remark).with_twins(Twins::EndsAndMargin));

        let by_the_model = parity_needed("", "", prediction.parity_needed).text();
        let figure = parity_needed(
            "replay.parity_needed",
            "Parity for the target",
            exact.parity_needed.ok(),
        );
        report.show(figure.remark(format!("by the replay; the model says {by_the_model}")));

        let key = "replay.spells_for_half";
        let Some((spells, moment)) = &exact.spells else {
            return report.result(key, Datum::Null);
        };
        let share = Quantity::exact(spells.worst_share, Share).text();
        let figure = Figure::new(
            key,
            "Bad spells behind most of it",
            Quantity::exact(spells.count, Count),
        );
        report.show(figure.remark(format!("the worst ({moment}) holds {share} of it")));
    }

    fn results(self, report: &mut Report) {
        let exact = self.exact;
        let block = self.scenario.block;
        let [first, second] = exact.evidence.halves();
        for (key, datum) in [
            ("first_half", first.into()),
            ("second_half", second.into()),
            ("safe_parity", exact.safe_parity.into()),
            ("supports_target", self.supports_target().into()),
            ("resolution", self.resolution().into()),
            (
                "model_unavailability",
                lower_tails(&exact.model_law)[block.data].into(),
            ),
            ("mean_fragments", mean(&exact.law).to_f64().into()),
            (
                "model_mean_fragments",
                mean(&exact.model_law).to_f64().into(),
            ),
            ("max_data", max_data(&exact.law, block.target).into()),
            (
                "model_max_data",
                max_data(&exact.model_law, block.target).into(),
            ),
            ("probes", exact.follow.into()),
            ("stride", Datum::from(exact.stride)),
        ] {
            report.result(&format!("replay.{key}"), datum);
        }
    }

    /// Says how far the model is off, and which of its assumptions the trace breaks.
    fn disagreement(self) -> Option<String> {
        let seen = self.unavailability();
        let predicted = lower_tails(&self.exact.model_law)[self.scenario.block.data];
        let (low, high) = self.exact.interval?;
        let ratio = seen.max(predicted) / seen.min(predicted);
        let is_inside = low <= predicted && predicted <= high && !low.is_zero();
        if predicted.is_zero() || ratio < Wide::from(DISAGREEMENT) || is_inside {
            return None;
        }
        let measured = self.measured;
        let has_phases = fit::best(&measured.fits).is_some_and(|fit| fit.phases.len() > 1);
        let causes = [
            (
                measured.sorted_out.counted().next().is_some(),
                "nodes leave together",
            ),
            (measured.peers_differ, "some nodes are steadier than others"),
            (
                measured.sorted_out.alone.failures.is_some(),
                "some never return",
            ),
            (has_phases, "sessions are of very unequal length"),
        ];
        let causes: Vec<&str> = causes
            .iter()
            .filter(|cause| cause.0)
            .map(|cause| cause.1)
            .collect();
        let cause = match causes.is_empty() {
            true => "Nothing here breaks the model’s assumptions, so this may be chance.".into(),
            false => format!("What it leaves out: {}.", causes.join("; ")),
        };
        Some(format!(
            "Over the same time the model gives {}, which is {} times too {}. {cause}",
            Quantity::exact(predicted, Share).text(),
            print::significant(ratio, 2),
            if seen > predicted { "little" } else { "much" }
        ))
    }

    fn caveats(self, report: &mut Report) {
        report.notes.extend(self.disagreement());
        if self.unavailability() < Wide::from(self.resolution()) && self.supports_target() {
            report.note(format!(
                "A log of {} cannot rule out {}: one outage of {} that it happened to miss would \
                 give that.",
                print::duration(self.hours()),
                print::chance(self.resolution()),
                print::span(self.missed_incident())
            ));
        }
        if self.exact.coverage < 0.99 {
            report.note(format!(
                "The replay covers {} of the log. In the rest, too few nodes were there to hold a \
                 block.",
                print::chance(self.exact.coverage)
            ));
        }
        let followed = self.follow_hours();
        if self
            .scenario
            .follow
            .is_some_and(|asked| (asked / followed - 1.0).abs() > 0.05)
        {
            report.note(format!(
                "A block is followed for {}: a whole number of probes, from one to all of the log.",
                print::duration(followed)
            ));
        }
    }

    /// Replaces the model's sentence, and puts the replay's numbers in front of the model's.
    pub fn write(self, report: &mut Report, prediction: &Prediction) {
        let by_the_model = lower_tails(&prediction.limit)[self.scenario.block.data];
        let [whole, first, second, by_the_model] = self.shares(by_the_model);
        let mut of_the_model = std::mem::take(&mut report.figures);
        for figure in &mut of_the_model {
            if figure.key == "unavailability" {
                figure.quantity = by_the_model;
            }
        }
        report.sentence = self.sentence(whole.alone());
        self.figures(report, prediction, [whole, first, second]);
        report.figures.extend(of_the_model);
        self.results(report);
        self.caveats(report);
    }
}

/// Leaves the model's answer, and says first why there is no other.
pub fn write_unplayable(report: &mut Report, scenario: &Scenario, why: &Unplayable) {
    let reason = match *why {
        Unplayable::TooFewProbes => format!("the log has fewer than {LEAST_PROBES} probes"),
        Unplayable::TooFewPeers => format!(
            "a block needs {} nodes online at once, and the log seldom has so many",
            scenario.block.fragments
        ),
        Unplayable::FollowTooShort { least_probes } => format!(
            "on a log of so many probes, a block must be followed for at least {}",
            print::duration(least_probes as f64 * scenario.interval)
        ),
    };
    report.sentence = format!("There is no replay, since {reason}. {}", report.sentence);
    report.result("replay", Datum::Null);
}
