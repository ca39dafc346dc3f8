//! `runs/INSTANCE/ALGORITHM/NUMBER.json`: one run, with all that defines it.

use std::path::Path;
use std::time::Duration;

use moea_core::{Goal, Points};
use moea_indicators::reference_front;
use serde_json::value::{Map, RawValue, Value};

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
    #[serde(flatten)]
    pub(crate) effort: Option<Effort>,
    /// Set if a run that was made here maximises an objective, which then has its true sign.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    goals: Vec<Goal>,
    /// The feasible members of the front.
    points: Points,
    /// What the study adds for readers of the front.
    #[serde(flatten, skip_deserializing)]
    pub(crate) added: Option<Map<String, Value>>,
    /// The encoded members, feasible or not.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) front: Vec<Box<RawValue>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) trace: Vec<Snapshot>,
}

/// What is known of a run that was made here.
#[derive(serde::Serialize, serde::Deserialize)]
pub(crate) struct Effort {
    pub(crate) study_seed: u64,
    pub(crate) budget: String,
    pub(crate) seed: u64,
    pub(crate) generations: u64,
    pub(crate) evaluations: u64,
    pub(crate) seconds: f64,
    /// The least of a run that found nothing feasible.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) violation: Option<f64>,
}

impl RunFile {
    pub(crate) const KEYS: &str = "version instance algorithm run study_seed budget seed generations \
        evaluations seconds violation goals points front trace checksum";

    pub(crate) fn new(manifest: &Manifest, slot: RunSlot, points: Points) -> Self {
        Self {
            version: VERSION,
            instance: manifest.instances[slot.instance].clone(),
            algorithm: manifest.algorithms[slot.algorithm].clone(),
            run: slot.number,
            effort: None,
            goals: Vec::new(),
            points,
            added: None,
            front: Vec::new(),
            trace: Vec::new(),
        }
    }

    pub(crate) fn give_true_signs(&mut self, given: &Reference) {
        if given.goals().contains(&Goal::Maximise) {
            self.goals = given.goals();
            self.negate_maximised();
        }
    }

    /// Turns what a problem gives into true values, or back.
    fn negate_maximised(&mut self) {
        let traced = self.trace.iter_mut().map(|snapshot| &mut snapshot.points);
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
        let instance = &manifest.instances[slot.instance];
        let algorithm = &manifest.algorithms[slot.algorithm];
        let mut changes = instance.differences("instance", &self.instance.settings);
        changes.extend(algorithm.differences("algorithm", &self.algorithm.settings));
        let conditions = self
            .effort
            .as_ref()
            .map(|made| (made.study_seed, &*made.budget));
        manifest.check_same(conditions, changes, path)?;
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
            front: given.minimised(&costs),
            costs,
            is_imported: true,
            revision: self.algorithm.revision,
            ..Run::default()
        }))
    }

    pub(crate) fn into_made_run(mut self, given: &Reference) -> Option<Run> {
        self.negate_maximised();
        let effort = self.effort?;
        let is_whole = self.points.is_empty() == effort.violation.is_some();
        is_whole.then_some(Run {
            number: self.run,
            seed: effort.seed,
            generations: effort.generations,
            evaluations: effort.evaluations,
            elapsed: Duration::try_from_secs_f64(effort.seconds).ok()?,
            front: given.minimised(&self.points),
            costs: self.points,
            is_imported: false,
            revision: self.algorithm.revision,
            trace: self.trace,
        })
    }
}
