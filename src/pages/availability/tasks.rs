//! What the availability page computes.

use super::measure::{Measured, churn_of};
use super::predict::Prediction;
use super::replay::{Replay, Replayer, Unplayable};
use super::scenario::{Block, Origin};
use crate::engine::{Context, Task, tasks};
use crate::model::availability::Churn;
use crate::trace::Trace;
use crate::trace::probing::Probing;
use crate::trace::read::{File, Preview, ReadError, Reading, Understood, read};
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

/// A trace, with what was understood of its files if it has any.
type Loaded = (Trace, Option<Understood>);

impl Probed {
    fn load(&self, files: &[File]) -> (Option<Preview>, Result<Loaded, ReadError>) {
        match &self.origin {
            Origin::Synthetic(network) => (None, Ok((network.sample(self.seed), None))),
            Origin::File { options, .. } => {
                let Reading { preview, outcome } = read(files, options);
                (
                    preview,
                    outcome.map(|(trace, understood)| (trace, Some(understood))),
                )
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
pub struct Measurement {
    pub preview: Option<Preview>,
    /// An error is no failure of the task, since the user may be able to settle it.
    pub outcome: Result<Box<Measured>, ReadError>,
    /// Missing unless some probe found that a peer had left.
    pub prediction: Option<Prediction>,
}

impl Task for Measure {
    type Output = Measurement;
    type Error = Infallible;

    fn solve(self, context: &mut Context<Measurement>) -> Result<Measurement, Infallible> {
        let (preview, loaded) = self.trace.load(context.files());
        context.progress(0.5);
        let outcome = loaded.map(|(trace, understood)| {
            let probing = Probing::new(&trace, self.trace.interval);
            Box::new(Measured::new(&trace, &probing, understood, self.trace.seed))
        });
        let with_churn = outcome
            .as_ref()
            .ok()
            .filter(|measured| measured.pooled.left > 0);
        let churn = with_churn.and_then(|measured| churn_of(&measured.pooled));
        let prediction = churn.map(|churn| Prediction::new(self.block, churn));
        Ok(Measurement {
            preview,
            outcome,
            prediction,
        })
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
        let (_, Ok((trace, _))) = self.trace.load(context.files()) else {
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
