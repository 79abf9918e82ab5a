//! `#/availability`: how often a block can be read, from typed numbers or from a trace.

mod charts;
mod doubts;
mod drives_report;
mod excerpt;
pub mod file;
pub mod keys;
mod measure;
mod predict;
mod prose;
pub mod reading_report;
mod replay;
mod replay_report;
mod scenario;
mod summary;
pub mod tasks;
mod trace_report;

use crate::engine::{Outputs, Planner, Prose, Study, Ticket};
use crate::link::{LinkTo, Problem};
use crate::report::Report;
use keys::Inputs;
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

    fn show_trace(&self, report: &mut Report, measurement: Measurement, replay: Option<Replay>) {
        let Measurement {
            preview,
            outcome,
            prediction,
        } = measurement;
        report.excerpt = preview.map(|preview| excerpt::of(&self.link, &preview).into());
        let measured = match outcome {
            Ok(measured) => measured,
            Err(error) => {
                report.sentence = "The trace cannot be read as it is.".into();
                report.query = Some(file::query(&self.link, error));
                return;
            }
        };
        if let Some(models) = measured.drives() {
            summary::withhold(report);
            drives_report::write(report, models, self.scenario.block);
        } else if let Some(prediction) = &prediction {
            self.show(report, prediction);
            if let Some(replay) = &replay {
                replay_report::write(report, &self.scenario, replay);
            }
        } else {
            summary::withhold(report);
            report.sentence = summary::why_no_answer(&self.scenario, &measured);
        }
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
                Tickets::Traced(measurement, planner.detail(&PlayBack { trace, replayer }))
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
                    trace_report::without_the_file(&mut report, &self.link, &self.inputs);
                }
            }
            Tickets::Traced(measurement, replay) => {
                if let Some(measurement) = outputs.get(measurement) {
                    self.show_trace(&mut report, measurement, outputs.get(replay).flatten());
                }
            }
        }
        report
    }
}
