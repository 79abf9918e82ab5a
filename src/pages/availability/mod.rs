//! `#/availability`: how often a block can be read, from typed numbers or from a trace.

mod charts;
mod chronology;
mod doubts;
mod drives_report;
mod exact;
mod exact_report;
mod excerpt;
pub mod file;
pub mod keys;
mod measure;
mod onward;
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
use exact_report::Replayed;
use keys::{Inputs, Source};
use predict::Prediction;
use replay::{Replay, Replayer};
use scenario::Scenario;
use tasks::{Measure, Measurement, PlayBack, Predict, Probed};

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
    fn show(&self, report: &mut Report, prediction: &Prediction) {
        summary::write(report, &self.scenario, prediction);
        report
            .charts
            .extend(charts::of_model(&self.scenario, prediction));
    }

    /// `sampled` is None until the blocks are played, and holds None if they cannot be.
    fn show_replay(
        &self,
        report: &mut Report,
        replayed: Replayed,
        sampled: Option<Option<Replay>>,
    ) {
        let scenario = &self.scenario;
        let played = sampled.as_ref().and_then(Option::as_ref);
        let maintained = played.and_then(|replay| replay_report::maintained(scenario, replay));
        let law = maintained.map(|outcome| &outcome.law[..]);
        report
            .charts
            .splice(0..0, charts::of_replay(scenario, replayed.exact, law));
        match sampled {
            Some(Some(replay)) => {
                replay_report::write(report, scenario, &replay, &replayed.exact.model_law)
            }
            Some(None) => {
                report.note("Maintenance is left out: too few sampled blocks found enough nodes.")
            }
            None => {}
        }
    }

    fn show_trace(
        &self,
        report: &mut Report,
        measurement: Measurement,
        sampled: Option<Option<Replay>>,
    ) {
        let Measurement {
            preview,
            outcome,
            answers,
        } = measurement;
        if let Some(preview) = preview {
            let excerpt = excerpt::of(&self.link, &preview);
            report.pictures.push(Picture::Excerpt(excerpt.into()));
        }
        let measured = match outcome {
            Ok(measured) => measured,
            Err(error) => {
                report.sentence = "The log cannot be read as it is.".into();
                report.query = Some(file::query(&self.link, error));
                return;
            }
        };
        let scenario = &self.scenario;
        let mut follow = None;
        if let Some((prediction, exact)) = &answers {
            self.show(report, prediction);
            match exact {
                Ok(exact) => {
                    let replayed = Replayed {
                        scenario,
                        measured: &measured,
                        exact,
                    };
                    replayed.write(report, prediction);
                    self.show_replay(report, replayed, sampled);
                    follow = Some(replayed.follow_hours());
                }
                Err(why) => exact_report::write_unplayable(report, scenario, why),
            }
        } else if let Some(models) = measured.drives() {
            summary::withhold(report);
            drives_report::write(report, models, scenario.block);
        } else {
            summary::withhold(report);
            report.sentence = summary::why_no_answer(scenario, &measured);
        }
        onward::write(report, scenario.block, &measured, follow);
        trace_report::write(report, &self.link, &measured);
    }
}

impl Study for Availability {
    type Inputs = Inputs;
    const PROSE: Prose = prose::PROSE;

    fn plan(link: LinkTo<Inputs>, planner: &mut Planner) -> Result<Availability, Problem> {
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
                });
                Tickets::Traced(
                    measurement,
                    planner.ask(Priority::Compared, &PlayBack { trace, replayer }),
                )
            }
        };
        Ok(Availability {
            inputs: link.inputs()?,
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
                    self.show(&mut report, &prediction);
                    if self.inputs.trace == Source::File {
                        let block = self.scenario.block;
                        trace_report::without_the_file(&mut report, &self.link, &self.inputs);
                        onward::write_from_fit(&mut report, &self.link, &self.inputs, block);
                    }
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
