//! `#/availability`: how often a block can be read, from typed numbers or from a trace.

mod carried;
mod charts;
mod chronology;
mod clock;
mod code;
mod doubts;
mod drives_report;
mod exact;
mod exact_report;
mod excerpt;
pub mod file;
mod holders;
pub mod keys;
mod kinds_report;
mod measure;
mod onward;
pub mod opening;
mod predict;
mod prose;
pub mod reading_report;
mod replay;
mod replay_charts;
mod replay_report;
mod scenario;
mod summary;
pub mod tasks;
mod trace_charts;
mod trace_report;

use crate::engine::{Outputs, Planner, Priority, Prose, Study, Ticket};
use crate::link::{LinkTo, Problem};
use crate::report::Report;
use crate::report::picture::Picture;
use code::Open;
use exact::Unplayable;
use exact_report::Replayed;
use keys::{Inputs, Source, Standing};
use predict::Prediction;
use replay::{Replay, Replayer};
use scenario::Scenario;
use summary::Advising;
use tasks::{Findings, Measure, Measurement, PlayBack, Predict, Probed};

pub struct Availability {
    link: LinkTo<Inputs>,
    inputs: Inputs,
    scenario: Scenario,
    tickets: Tickets,
}

enum Tickets {
    Typed(Ticket<Prediction>),
    Traced(Ticket<Measurement>, Ticket<Option<Replay>>),
}

impl Availability {
    fn show_model(
        report: &mut Report,
        scenario: &Scenario,
        prediction: &Prediction,
        advising: Advising,
    ) {
        summary::write(report, scenario, prediction, advising);
        report.charts.extend(charts::of_model(scenario, prediction));
    }

    /// `sampled` is None until the blocks are played, and holds None if they cannot be.
    fn show_replay(report: &mut Report, replayed: Replayed, sampled: Option<Option<Replay>>) {
        let scenario = replayed.scenario;
        replayed.write(report);
        let model_law = replayed.model.map(|model| &model.law[..]);
        let played = sampled.as_ref().and_then(Option::as_ref).zip(model_law);
        let maintained = played.and_then(|(replay, _)| replay_report::maintained(scenario, replay));
        let law = maintained.map(|outcome| &outcome.law[..]);
        let charts = charts::of_replay(scenario, replayed.exact, model_law, law);
        report.charts.splice(0..0, charts);
        if let Some((replay, model_law)) = played {
            replay_report::write(report, scenario, replay, model_law);
        } else if sampled.is_some() && model_law.is_some() {
            report.note("Maintenance is left out: the log has too few probes or nodes for it.");
        }
    }

    fn show_findings(
        &self,
        report: &mut Report,
        findings: &Findings,
        sampled: Option<Option<Replay>>,
    ) {
        let block = findings.block;
        let link = code::settled(&self.link, &self.inputs, block);
        let scenario = &Scenario {
            block,
            ..self.scenario.clone()
        };
        let measured = &findings.measured;
        let advising = match findings.replay {
            Some(Err(Unplayable::TooFewNodes { .. })) => Advising::Not,
            _ => Advising::Within(measured.nodes),
        };
        let model = findings.model.as_ref();
        match model {
            Some(model) => Self::show_model(report, scenario, &model.prediction, advising),
            None => summary::withhold(report),
        }
        match (&findings.replay, measured.drives()) {
            (Some(Ok(exact)), _) => {
                let replayed = Replayed {
                    scenario,
                    measured,
                    exact,
                    model,
                };
                Self::show_replay(report, replayed, sampled);
            }
            (Some(Err(why)), _) => exact_report::write_unplayable(report, &link, block, *why),
            (None, Some(models)) => drives_report::write(report, models, block),
            (None, None) => report.sentence = summary::nothing_leaves(measured),
        }
        let follow = findings.exact().map(|exact| exact.follow);
        if findings.replay.is_some() {
            kinds_report::write(report, findings, follow);
        }
        onward::write(report, block, measured, follow);
        trace_report::write(report, &link, measured);
        if measured.understood.is_some() {
            code::write(report, &link);
            report.adopt = Some(carried::with_fit(&link, findings).into());
        }
    }

    /// For typed numbers, or those of a file that is not at hand.
    fn show_prediction(&self, report: &mut Report, prediction: &Prediction) {
        let Availability {
            link,
            inputs,
            scenario,
            ..
        } = self;
        if inputs.trace != Source::File {
            return Self::show_model(report, scenario, prediction, Advising::Freely);
        }
        let advising = match inputs.fit_gives {
            Standing::Advice => inputs.fit_nodes.map_or(Advising::Freely, Advising::Within),
            Standing::Figures => Advising::Not,
            Standing::Nothing => {
                summary::withhold(report);
                return carried::write_nothing(report, link);
            }
        };
        Self::show_model(report, scenario, prediction, advising);
        carried::write(report, link, inputs);
        onward::write_from_fit(report, link, inputs, scenario.block);
    }

    fn show_trace(
        &self,
        report: &mut Report,
        measurement: Measurement,
        sampled: Option<Option<Replay>>,
    ) {
        if let Some(preview) = &measurement.preview {
            let excerpt = excerpt::of(&self.link, preview);
            report.pictures.push(Picture::Excerpt(excerpt.into()));
        }
        if self.link.any().file.is_some() && file::corrections(&self.link).is_some() {
            report.action(
                "Clear the corrections",
                &file::without_corrections(&self.link),
            );
        }
        match measurement.outcome {
            Ok(findings) => self.show_findings(report, &findings, sampled),
            Err(error) => {
                report.sentence = "The log cannot be read as it is.".into();
                report.query = Some(file::query(&self.link, error));
                report.adopt = Some(carried::cleared(&self.link).into());
            }
        }
    }
}

impl Study for Availability {
    type Inputs = Inputs;
    const PROSE: Prose = prose::PROSE;

    fn plan(link: LinkTo<Inputs>, planner: &mut Planner) -> Result<Availability, Problem> {
        let inputs = link.inputs()?;
        let scenario = Scenario::read(&link)?;
        let Scenario {
            block,
            churn,
            interval,
            maintenance,
            seed,
            ..
        } = scenario;
        let tickets = match scenario.origin.clone() {
            None => Tickets::Typed(planner.headline(&Predict { block, churn })),
            Some(origin) => {
                let trace = Probed {
                    origin,
                    interval,
                    follow: scenario.follow,
                    excluded: scenario.excluded.clone(),
                    seed,
                };
                let replayer = Replayer {
                    data: block.data,
                    fragments: block.fragments,
                    maintenance,
                    seed,
                };
                let measurement = planner.headline(&Measure {
                    trace: trace.clone(),
                    block,
                    open: Open::of(&link, &inputs),
                });
                Tickets::Traced(
                    measurement,
                    planner.ask(Priority::Compared, &PlayBack { trace, replayer }),
                )
            }
        };
        Ok(Availability {
            inputs,
            link,
            scenario,
            tickets,
        })
    }

    fn report(&self, outputs: Outputs) -> Report {
        let mut report = Report::default();
        match &self.tickets {
            Tickets::Typed(prediction) => {
                if let Some(prediction) = outputs.get(prediction) {
                    self.show_prediction(&mut report, &prediction);
                }
            }
            Tickets::Traced(measurement, replay) => {
                if let Some(measurement) = outputs.get(measurement) {
                    self.show_trace(&mut report, measurement, outputs.get(replay));
                }
            }
        }
        report
    }
}
