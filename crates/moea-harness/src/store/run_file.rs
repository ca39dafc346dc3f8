//! `runs/INSTANCE/ALGORITHM/NUMBER.json`: one run, with all that defines it.

use std::path::Path;
use std::time::Duration;

use moea_core::{Goal, Points};
use moea_indicators::reference_front;
use serde_json::value::RawValue;

use super::manifest::{Manifest, RunSlot};
use super::reference::{Reference, negated};
use super::sealed::Found;
use crate::hash::points_checksum;
use crate::trace::Snapshot;
use crate::{Error, Label, Run, RunId};

/// Other programs read this file as a front, so it only gains keys. The version of `study.json`
/// keeps earlier releases from the folder.
const VERSION: u64 = 1;

/// An imported run has only its labels, its number and its points.
#[derive(serde::Serialize, serde::Deserialize)]
pub(crate) struct RunFile {
    version: u64,
    instance: Label,
    algorithm: Label,
    run: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    study_seed: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    budget: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    seed: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    generations: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    evaluations: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    seconds: Option<f64>,
    /// The least of a run that found nothing feasible.
    #[serde(skip_serializing_if = "Option::is_none")]
    violation: Option<f64>,
    /// Set if a run that was made here maximises an objective, which then has its true sign.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    goals: Vec<Goal>,
    #[serde(with = "crate::trace::rows")]
    points: Points,
    #[serde(skip_deserializing, skip_serializing_if = "Vec::is_empty")]
    front: Vec<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Vec<Snapshot>>,
}

/// What a run gave, free of its problem's types.
pub(crate) struct Performance {
    pub(crate) generations: u64,
    pub(crate) evaluations: u64,
    pub(crate) seconds: f64,
    /// The feasible members of the front.
    pub(crate) points: Points,
    pub(crate) least_violation: f64,
    /// The encoded members, feasible or not.
    pub(crate) front: Vec<Box<RawValue>>,
    pub(crate) trace: Vec<Snapshot>,
}

impl RunFile {
    pub(crate) fn imported(manifest: &Manifest, slot: RunSlot, points: Points) -> Self {
        Self {
            version: VERSION,
            instance: manifest.instances[slot.instance].clone(),
            algorithm: manifest.algorithms[slot.algorithm].clone(),
            run: slot.number,
            study_seed: None,
            budget: None,
            seed: None,
            generations: None,
            evaluations: None,
            seconds: None,
            violation: None,
            goals: Vec::new(),
            points,
            front: Vec::new(),
            trace: None,
        }
    }

    pub(crate) fn made(manifest: &Manifest, slot: RunSlot, seed: u64, run: Performance) -> Self {
        let goals = manifest.reference(slot.instance).goals();
        let mut file = Self {
            goals: if goals.contains(&Goal::Maximise) {
                goals
            } else {
                Vec::new()
            },
            study_seed: Some(manifest.seed),
            budget: Some(manifest.budget.clone()),
            seed: Some(seed),
            generations: Some(run.generations),
            evaluations: Some(run.evaluations),
            seconds: Some(run.seconds),
            violation: run.points.is_empty().then_some(run.least_violation),
            front: run.front,
            trace: Some(run.trace),
            ..Self::imported(manifest, slot, run.points)
        };
        file.negate_maximised();
        file
    }

    /// Turns what a problem gives into true values, or back.
    fn negate_maximised(&mut self) {
        let traced = self
            .trace
            .iter_mut()
            .flatten()
            .map(|snapshot| &mut snapshot.points);
        for points in traced.chain([&mut self.points]) {
            *points = negated(points, &self.goals);
        }
    }

    /// The run, if this file from `path` is the one that belongs in `slot`.
    pub(super) fn into_run(
        self,
        manifest: &Manifest,
        slot: RunSlot,
        path: &Path,
    ) -> Result<Found<Run>, Error> {
        let id = RunId::new(self.instance.name(), self.algorithm.name(), self.run);
        if id != manifest.id(slot) {
            return Ok(Found::damaged(path, format!("it holds {id}")));
        }
        let (instance, algorithm) = (
            &manifest.instances[slot.instance],
            &manifest.algorithms[slot.algorithm],
        );
        let mut changes = instance.differences("instance", &self.instance.settings);
        changes.extend(algorithm.differences("algorithm", &self.algorithm.settings));
        manifest.check_same(self.study_seed.zip(self.budget.as_deref()), changes, path)?;
        let given = manifest.reference(slot.instance);
        let Some(checksums) = manifest.imported(slot.instance, slot.algorithm) else {
            let run = self.into_made_run(given).map(Found::Sound);
            return Ok(run.unwrap_or_else(|| Found::damaged(path, "its effort or front is lost")));
        };
        if points_checksum(&self.points) != checksums[slot.number - 1] {
            let copies = path.parent().unwrap_or(path).to_owned();
            return Err(Error::ImportChanged {
                run: id,
                origin: None,
                copies,
            });
        }
        let costs = reference_front([&given.minimised(&self.points)])?;
        Ok(Found::Sound(Run {
            number: self.run,
            seed: 0,
            generations: 0,
            evaluations: 0,
            elapsed: Duration::ZERO,
            front: given.minimised(&costs),
            costs,
            is_imported: true,
            revision: self.algorithm.revision,
            trace: Vec::new(),
        }))
    }

    fn into_made_run(mut self, given: &Reference) -> Option<Run> {
        self.negate_maximised();
        let is_whole = self.points.is_empty() == self.violation.is_some();
        is_whole.then_some(Run {
            number: self.run,
            seed: self.seed?,
            generations: self.generations?,
            evaluations: self.evaluations?,
            elapsed: Duration::try_from_secs_f64(self.seconds?).ok()?,
            front: given.minimised(&self.points),
            costs: self.points,
            is_imported: false,
            revision: self.algorithm.revision,
            trace: self.trace?,
        })
    }
}
