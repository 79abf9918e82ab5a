//! What the availability page computes.

use super::clock::{Clock, USUAL_FOLLOW};
use super::code::Open;
use super::exact::{Exact, Playable, Unplayable};
use super::holders;
use super::measure::{Measured, churn_of};
use super::predict::{Prediction, law_by_age};
use super::replay::{Replay, Replayer};
use super::scenario::{Block, Origin};
use crate::engine::{Context, Task, tasks};
use crate::model::availability::Churn;
use crate::numeric::{Progress, Wide};
use crate::trace::Trace;
use crate::trace::incidents::Departures;
use crate::trace::kinds::Kind;
use crate::trace::log::{File, Preview, ReadError, Reading, Understood};
use crate::trace::probing::Probing;
use crate::trace::read::read;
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
    /// The hours for which a block is followed, if the link says.
    pub follow: Option<f64>,
    /// The times of incidents to leave out.
    pub excluded: Vec<f64>,
    pub seed: u64,
}

/// A trace, with what was understood of its files if it has any.
type Loaded = (Trace, Option<Understood>);

impl Probed {
    fn load(&self, files: &[File]) -> (Option<Preview>, Result<Loaded, ReadError>) {
        match &self.origin {
            Origin::Synthetic(sample) => (None, Ok((sample.draw(self.seed), None))),
            Origin::File { options, .. } => {
                let Reading { preview, outcome } = read(files, options);
                (
                    preview,
                    outcome.map(|(trace, understood)| (trace, Some(understood))),
                )
            }
        }
    }

    /// The probes for which the model and the maintenance follow a block.
    fn follow_probes(&self, trace: &Trace, probing: &Probing) -> u64 {
        let hours = Clock::of(trace, self.follow).follow_hours();
        let probes = (hours / self.interval).round() as u64;
        probes.min(probing.probes.saturating_sub(1)).max(1)
    }

    fn file(&self) -> Option<u32> {
        match self.origin {
            Origin::Synthetic(_) => None,
            Origin::File { number, .. } => Some(number),
        }
    }
}

/// Measures a trace's churn, predicts from it, and replays a block on it.
#[derive(Serialize, Deserialize)]
pub struct Measure {
    pub trace: Probed,
    pub block: Block,
    pub open: Open,
}

#[derive(Serialize, Deserialize)]
pub struct Measurement {
    pub preview: Option<Preview>,
    /// An error is no failure of the task, since the user may be able to settle it.
    pub outcome: Result<Box<Findings>, ReadError>,
}

/// What a log that could be read says of a block.
#[derive(Serialize, Deserialize)]
pub struct Findings {
    pub measured: Measured,
    /// The link's, or a narrower one if its code was open.
    pub block: Block,
    /// The kinds of node for a network's link, each with its fragments of the block.
    pub held: Vec<(Kind, usize)>,
    /// None for drive stats, and if no probe found that a node had left.
    pub model: Option<Modelled>,
    /// None for drive stats, and if no node ever leaves.
    pub replay: Option<Result<Exact, Unplayable>>,
}

impl Findings {
    /// The replay, if there is one.
    pub fn exact(&self) -> Option<&Exact> {
        self.replay.as_ref()?.as_ref().ok()
    }

    /// The parity that the replay asks for with a margin for chance, if the log is long enough to
    /// vouch for it.
    pub fn advised_parity(&self) -> Option<usize> {
        let exact = self.exact()?;
        let is_vouched_for = exact.supports(self.block, &self.measured);
        exact.safe_parity.filter(|_| is_vouched_for)
    }
}

/// What the model says at the α and θ of a log.
#[derive(Serialize, Deserialize)]
pub struct Modelled {
    pub prediction: Prediction,
    /// The share of time with each number online, for blocks as old as the replay's.
    pub law: Vec<Wide>,
}

impl Measure {
    fn findings(&self, (mut trace, understood): Loaded, progress: Progress) -> Findings {
        let Probed { interval, seed, .. } = self.trace;
        let departures = Departures::sort_out(&mut trace, &self.trace.excluded);
        let probing = Probing::new(&trace, interval);
        let measured = Measured::new(&trace, &probing, understood, departures, seed);
        progress(0.6);
        let has_churn = measured.departures > 0 && measured.drives().is_none();
        let clock = Clock::of(&trace, self.trace.follow);
        let playable = has_churn.then(|| Playable::new(&trace, clock));
        let most = self.block.fragments;
        let widest = match &playable {
            Some(Ok(log)) => log.widest(most),
            _ if measured.drives().is_some() => most,
            _ => measured.nodes,
        };
        let block = self.open.narrowed(self.block, widest).unwrap_or(self.block);
        let follow = self.trace.follow_probes(&trace, &probing);
        let modelled = |churn| Modelled {
            prediction: Prediction::new(block, churn),
            law: law_by_age(churn, block.fragments, follow, probing.probes),
        };
        let churn = churn_of(&measured.pooled).filter(|_| has_churn && measured.pooled.left > 0);
        Findings {
            held: holders::by_kind(&measured.sorted_out.kinds, block, clock.follow_hours()),
            measured,
            block,
            model: churn.map(modelled),
            replay: playable.map(|log| log?.replay(block, seed)),
        }
    }
}

impl Task for Measure {
    type Output = Measurement;
    type Error = Infallible;

    fn solve(self, context: &mut Context<Measurement>) -> Result<Measurement, Infallible> {
        let (preview, loaded) = self.trace.load(context.files());
        context.progress(0.3);
        let progress = &mut |share| context.progress(share);
        let outcome = loaded.map(|loaded| self.findings(loaded, progress).into());
        Ok(Measurement { preview, outcome })
    }

    fn file(&self) -> Option<u32> {
        self.trace.file()
    }
}

/// Plays sampled blocks on a trace, with maintenance and without.
#[derive(Serialize, Deserialize)]
pub struct PlayBack {
    pub trace: Probed,
    pub replayer: Replayer,
}

impl Task for PlayBack {
    /// None if the trace cannot be read, or has too few probes or peers.
    type Output = Option<Replay>;
    type Error = Infallible;

    fn solve(self, context: &mut Context<Option<Replay>>) -> Result<Option<Replay>, Infallible> {
        let (_, Ok((mut trace, _))) = self.trace.load(context.files()) else {
            return Ok(None);
        };
        if !self.trace.excluded.is_empty() {
            Departures::sort_out(&mut trace, &self.trace.excluded);
        }
        context.progress(0.5);
        let probing = Probing::new(&trace, self.trace.interval);
        let length = self
            .trace
            .follow_probes(&trace, &probing)
            .min(probing.probes / 2)
            .min(USUAL_FOLLOW);
        let progress = &mut |share| context.progress(0.5 + share / 2.0);
        Ok(self.replayer.run(&probing, length, progress))
    }

    fn file(&self) -> Option<u32> {
        self.trace.file()
    }
}
