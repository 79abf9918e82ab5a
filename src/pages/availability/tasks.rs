//! What the availability page computes.

use super::measure::{Measured, churn_of};
use super::predict::Prediction;
use super::replay::{Replay, Replayer, Unplayable};
use super::scenario::{Block, Origin};
use crate::engine::{Context, Task, tasks};
use crate::model::availability::Churn;
use crate::trace::Trace;
use crate::trace::probing::Probing;
use crate::trace::read::{File, ReadError, Understood, read};
use serde::{Deserialize, Serialize};
use std::convert::Infallible;

tasks!(
    /// These need no trace reader, which is a large download.
    pub struct ModelTasks: Predict
);
tasks!(pub struct TraceTasks: Measure, PlayBack);

#[derive(Serialize, Deserialize)]
pub struct Predict {
    pub block: Block,
    pub churn: Churn,
}

impl Task for Predict {
    type Output = Prediction;
    type Error = Infallible;

    fn solve(self, _: &mut Context<Prediction>) -> Result<Prediction, Infallible> {
        Ok(Prediction::new(self.block, self.churn))
    }
}

/// A trace, and how it is probed.
#[derive(Clone, Serialize, Deserialize)]
pub struct Probed {
    pub origin: Origin,
    pub interval: f64,
    pub seed: u64,
}

impl Probed {
    fn load(&self, files: &[File]) -> Result<(Trace, Option<Understood>), ReadError> {
        match &self.origin {
            Origin::Synthetic(network) => Ok((network.sample(self.seed), None)),
            Origin::File { options, .. } => {
                let (trace, understood) = read(files, options)?;
                Ok((trace, Some(understood)))
            }
        }
    }

    fn file(&self) -> Option<u32> {
        match self.origin {
            Origin::Synthetic(_) => None,
            Origin::File { number, .. } => Some(number),
        }
    }
}

/// Measures a trace's churn, and predicts from it.
#[derive(Serialize, Deserialize)]
pub struct Measure {
    pub trace: Probed,
    pub block: Block,
}

#[derive(Serialize, Deserialize)]
pub enum Measurement {
    /// The prediction is missing if no probe ever follows one that found a peer online.
    Made(Box<Measured>, Option<Prediction>),
    /// This is no failure of the task, since the user may be able to settle it.
    Unreadable(ReadError),
}

impl Task for Measure {
    type Output = Measurement;
    type Error = Infallible;

    fn solve(self, context: &mut Context<Measurement>) -> Result<Measurement, Infallible> {
        let (trace, understood) = match self.trace.load(context.files()) {
            Ok(loaded) => loaded,
            Err(error) => return Ok(Measurement::Unreadable(error)),
        };
        context.progress(0.5);
        let probing = Probing::new(&trace, self.trace.interval);
        let measured = Measured::new(&trace, &probing, understood, self.trace.seed);
        let prediction = churn_of(&measured.pooled).map(|churn| Prediction::new(self.block, churn));
        Ok(Measurement::Made(measured.into(), prediction))
    }

    fn file(&self) -> Option<u32> {
        self.trace.file()
    }
}

/// Replays blocks on a trace.
#[derive(Serialize, Deserialize)]
pub struct PlayBack {
    pub trace: Probed,
    pub replayer: Replayer,
}

impl Task for PlayBack {
    /// None if the trace cannot be read, which [`Measure`] explains.
    type Output = Option<Replay>;
    type Error = Unplayable;

    fn solve(self, context: &mut Context<Option<Replay>>) -> Result<Option<Replay>, Unplayable> {
        let Ok((trace, _)) = self.trace.load(context.files()) else {
            return Ok(None);
        };
        context.progress(0.5);
        let probing = Probing::new(&trace, self.trace.interval);
        let progress = &mut |share| context.progress(0.5 + share / 2.0);
        self.replayer.run(&probing, progress).map(Some)
    }

    fn file(&self) -> Option<u32> {
        self.trace.file()
    }
}
