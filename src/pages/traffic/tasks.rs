//! What the traffic page computes.

use super::models::{self, Models, Moments, Unsolved};
use super::run::{Record, Run};
use crate::engine::{Context, Task, tasks};
use crate::model::traffic::System;
use serde::{Deserialize, Serialize};
use std::convert::Infallible;

tasks!(pub struct Tasks: SolveModels, SolveMoments, DrawPath, Simulate, SimulateCapped, MeasureFill);

/// The x and y of each point.
pub type Curve = Vec<(f64, f64)>;

#[derive(Serialize, Deserialize)]
pub struct SolveModels {
    pub system: System,
    pub seed: u64,
}

impl Task for SolveModels {
    type Output = Models;
    type Error = Unsolved;

    fn solve(self, _: &mut Context<Models>) -> Result<Models, Unsolved> {
        Ok(Models::solve(&self.system, self.seed)?)
    }
}

#[derive(Serialize, Deserialize)]
pub struct SolveMoments(pub System);

impl Task for SolveMoments {
    type Output = Moments;
    type Error = Unsolved;

    fn solve(self, _: &mut Context<Moments>) -> Result<Moments, Unsolved> {
        Ok(Moments::solve(&self.0)?)
    }
}

/// The fluid model's bandwidth over `span` hours.
#[derive(Serialize, Deserialize)]
pub struct DrawPath {
    pub system: System,
    pub span: f64,
    pub seed: u64,
}

impl Task for DrawPath {
    type Output = Curve;
    type Error = Infallible;

    fn solve(self, _: &mut Context<Curve>) -> Result<Curve, Infallible> {
        Ok(models::path(&self.system, self.span, self.seed))
    }
}

#[derive(Serialize, Deserialize)]
pub struct Simulate(pub Run);

impl Task for Simulate {
    type Output = Record;
    type Error = Unsolved;

    fn solve(self, context: &mut Context<Record>) -> Result<Record, Unsolved> {
        self.0
            .record(&mut |share, record| context.partial(share, || record.clone()))
    }

    fn memory_bytes(&self) -> f64 {
        self.0.memory_bytes()
    }
}

/// A smaller run, capped some fluid deviations above the mean or not at all.
#[derive(Serialize, Deserialize)]
pub struct SimulateCapped {
    pub run: Run,
    pub deviations: Option<f64>,
}

impl Task for SimulateCapped {
    type Output = Record;
    type Error = Unsolved;

    fn solve(self, context: &mut Context<Record>) -> Result<Record, Unsolved> {
        let run = self.run.smaller_with_cap(self.deviations)?;
        run.record(&mut |share, _| context.progress(share))
    }

    fn memory_bytes(&self) -> f64 {
        self.run.smaller().memory_bytes()
    }
}

/// How full the disks get under a run's placement.
#[derive(Serialize, Deserialize)]
pub struct MeasureFill(pub Run);

impl Task for MeasureFill {
    type Output = Curve;
    type Error = Unsolved;

    fn solve(self, _: &mut Context<Curve>) -> Result<Curve, Unsolved> {
        self.0.fill()
    }
}
