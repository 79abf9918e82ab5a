//! The sentence, numbers and caveats of the exact replay.

use super::code::{self, Open};
use super::exact::{Exact, LEAST_PROBES, Unplayable};
use super::keys::Inputs;
use super::measure::Measured;
use super::predict::MOST_PARITY;
use super::scenario::{Block, Scenario};
use super::summary::{Advising, parity_needed};
use super::tasks::Modelled;
use crate::link::LinkTo;
use crate::model::availability::{max_data, mean};
use crate::numeric::Wide;
use crate::numeric::counting::lower_tails;
use crate::quantity::ResultUnit::{Count, Share};
use crate::quantity::{self, Interval, Kind, Quantity};
use crate::report::{Datum, Figure, Report, Twins};
use crate::trace::fit;
use crate::units::print;

/// The model is said to disagree with the replay from this ratio on.
const DISAGREEMENT: f64 = 3.0;
/// Probes are said to miss absences if they miss more than this share of them.
const MANY_MISSED: f64 = 0.2;

/// A replay, with what it is judged against.
#[derive(Clone, Copy)]
pub struct Replayed<'a> {
    pub scenario: &'a Scenario,
    pub measured: &'a Measured,
    pub exact: &'a Exact,
    pub model: Option<&'a Modelled>,
}

impl Replayed<'_> {
    fn unavailability(self) -> Wide {
        self.exact.evidence.unavailability()
    }

    fn missed_incident(self) -> f64 {
        self.exact.missed_incident(self.measured)
    }

    fn resolution(self) -> f64 {
        self.exact.resolution(self.measured)
    }

    fn supports_target(self) -> bool {
        self.exact.supports(self.scenario.block, self.measured)
    }

    /// For data fragments that no parity is enough for.
    fn shortfall(self, most: usize) -> String {
        let block = self.scenario.block;
        let target = block.target_in_words();
        let none = match most < MOST_PARITY {
            true => format!(
                "No parity that fits its nodes gives {target} with {}",
                print::plural(block.data as f64, "data fragment")
            ),
            false => format!("No parity up to {most} gives {target} there"),
        };
        match max_data(&self.exact.law, block.target) {
            0 => format!("{none}."),
            data => format!("{none}; {} would.", Block { data, ..block }.code()),
        }
    }

    fn advice(self) -> String {
        let block = self.scenario.block;
        let target = block.target_in_words();
        let parity = match self.exact.parity_needed {
            Ok(parity) => parity,
            Err(most) => return self.shortfall(most),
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
            None => ", though no parity that fits leaves a margin for chance".into(),
        };
        format!("For {target}, {need} {parity} parity{caution}.")
    }

    fn sentence(self, unreadable: Quantity) -> String {
        let left_alone = format!(
            "of {} left unrepaired for {}",
            self.scenario.block.code(),
            print::span(self.exact.follow)
        );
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
    fn shares(self, by_the_model: Option<Wide>) -> [Quantity; 4] {
        let interval = self
            .exact
            .interval
            .map(|(low, high)| Interval::Ends(low, high));
        let whole = Quantity::sampled(self.unavailability(), interval, Share);
        let halves = self.exact.evidence.halves();
        let [first, second] = halves.map(|half| Quantity::exact_if_known(half, Share));
        let mut shares = [
            whole,
            first,
            second,
            Quantity::exact_if_known(by_the_model, Share),
        ];
        quantity::align(&mut shares);
        shares
    }

    fn figures(self, report: &mut Report, [whole, first, second]: [Quantity; 3]) {
        let exact = self.exact;
        let remark = match exact.interval {
            Some(_) => format!("first half {}, second {}", first.text(), second.text()),
            None => format!("throughout {}", print::duration(self.exact.hours)),
        };
        let figure = Figure::new("replay.unavailability", "Unreadable in the replay", whole);
        report.show(figure.remark(remark).with_twins(Twins::EndsAndMargin));

        let by_the_model = self.model.and_then(|model| {
            Advising::Within(self.measured.nodes).parity(self.scenario.block, &model.prediction)
        });
        let remark = by_the_model.map_or("by the replay".into(), |parity| {
            format!("by the replay; the model says {parity}")
        });
        let figure = parity_needed(
            "replay.parity_needed",
            "Parity for the target",
            exact.parity_needed.ok(),
        );
        report.show(figure.remark(remark));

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
        let model_law = self.model.map(|model| &model.law[..]);
        let in_probes = |hours: f64| ((hours / self.scenario.interval).round() as u64).max(1);
        for (key, datum) in [
            ("first_half", first.into()),
            ("second_half", second.into()),
            ("safe_parity", exact.safe_parity.into()),
            ("supports_target", self.supports_target().into()),
            ("resolution", self.resolution().into()),
            (
                "model_unavailability",
                model_law.map(|law| lower_tails(law)[block.data]).into(),
            ),
            ("mean_fragments", mean(&exact.law).to_f64().into()),
            (
                "model_mean_fragments",
                model_law.map(|law| mean(law).to_f64()).into(),
            ),
            ("max_data", max_data(&exact.law, block.target).into()),
            (
                "model_max_data",
                model_law.map(|law| max_data(law, block.target)).into(),
            ),
            ("follow_hours", exact.follow.into()),
            ("probes", in_probes(exact.follow).into()),
            ("stride", Datum::from(in_probes(exact.stride))),
        ] {
            report.result(&format!("replay.{key}"), datum);
        }
    }

    /// Says how far the model is off, and which of its assumptions the trace breaks.
    fn disagreement(self) -> Option<String> {
        let seen = self.unavailability();
        let predicted = lower_tails(&self.model?.law)[self.scenario.block.data];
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
                measured.missed_share() > MANY_MISSED,
                "absences that fall between probes",
            ),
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

    fn missed_by_probes(self) -> Option<String> {
        let share = self.measured.missed_share();
        let interval = print::duration(self.scenario.interval);
        let missed = match self.model {
            None => {
                format!("Probes {interval} apart miss every absence, so the model has no answer")
            }
            Some(_) if share > MANY_MISSED => format!(
                "Probes {interval} apart miss {:.0}% of the absences, and the model and the \
                 maintenance see only what probes see",
                100.0 * share
            ),
            Some(_) => return None,
        };
        Some(format!(
            "{missed}. The replay uses the log’s own times, and misses none."
        ))
    }

    fn caveats(self, report: &mut Report) {
        report.notes.extend(self.disagreement());
        report.notes.extend(self.missed_by_probes());
        if self.unavailability() < Wide::from(self.resolution()) && self.supports_target() {
            report.note(format!(
                "A log of {} cannot rule out {}: one outage of {} that it happened to miss would \
                 give that.",
                print::duration(self.exact.hours),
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
        let followed = self.exact.follow;
        if self
            .scenario
            .follow
            .is_some_and(|asked| (asked / followed - 1.0).abs() > 0.05)
        {
            report.note(format!(
                "A block is followed for {}, the nearest that the log’s length and its times allow.",
                print::duration(followed)
            ));
        }
    }

    /// Replaces the model's sentence, and puts the replay's numbers in front of the model's.
    pub fn write(self, report: &mut Report) {
        let unreadable =
            |model: &Modelled| lower_tails(&model.prediction.limit)[self.scenario.block.data];
        let by_the_model = self.model.map(unreadable);
        let [whole, first, second, by_the_model] = self.shares(by_the_model);
        let mut of_the_model = std::mem::take(&mut report.figures);
        for figure in &mut of_the_model {
            if figure.key == "unavailability" {
                figure.quantity = by_the_model;
            }
        }
        report.sentence = self.sentence(whole.alone());
        self.figures(report, [whole, first, second]);
        report.figures.extend(of_the_model);
        self.results(report);
        self.caveats(report);
    }
}

/// Says first why there is no replay. For a block that fits, the model's answer follows.
pub fn write_unplayable(report: &mut Report, link: &LinkTo<Inputs>, block: Block, why: Unplayable) {
    let reason = match why {
        Unplayable::TooFewProbes => format!("the log has fewer than {LEAST_PROBES} probes"),
        Unplayable::TooFewNodes { widest } => {
            report.sentence.clear();
            if let Some(narrower) = Open::BOTH.narrowed(block, widest) {
                let label = format!("Use {}, which fits", narrower.code());
                report.action(&label, &code::with(link, narrower));
            }
            format!(
                "a block needs {} nodes online at once, and the log usually has no more than {widest}",
                block.fragments
            )
        }
        Unplayable::FollowTooShort { least_hours } => format!(
            "on so long a log, a block must be followed for at least {}",
            print::duration(least_hours)
        ),
    };
    let sentence = format!("There is no replay, since {reason}. {}", report.sentence);
    report.sentence = sentence.trim_end().into();
    report.result("replay", Datum::Null);
}
