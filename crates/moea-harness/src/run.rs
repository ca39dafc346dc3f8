use std::fmt;
use std::time::Duration;

use moea_core::Points;

use crate::hash::hash;
use crate::trace::Snapshot;

/// Names one run of a study.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct RunId {
    /// The instance's name.
    pub instance: String,
    /// The algorithm's name.
    pub algorithm: String,
    /// The run's number, from 1.
    pub number: usize,
}

impl RunId {
    /// Names the run of this `number`, from 1.
    pub fn new(instance: impl Into<String>, algorithm: impl Into<String>, number: usize) -> Self {
        Self {
            instance: instance.into(),
            algorithm: algorithm.into(),
            number,
        }
    }

    /// The run's seed in a study with `study_seed`. It depends on no other run.
    pub fn seed(&self, study_seed: u64) -> u64 {
        let (instance, algorithm, number) = (&self.instance, &self.algorithm, self.number);
        hash(format!("{study_seed}\n{instance}\n{algorithm}\n{number}").into_bytes()) >> 11
    }
}

impl fmt::Display for RunId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (number, algorithm) = (self.number, &self.algorithm);
        write!(f, "run {number} of {algorithm} on {}", self.instance)
    }
}

/// A finished run, as scoring needs it. Its genomes stay in its file.
///
/// The seed and effort of an [imported](Self::is_imported) run are unknown, and those fields are 0.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Run {
    /// Its number, from 1.
    pub number: usize,
    /// Its seed.
    pub seed: u64,
    /// Steps taken.
    pub generations: u64,
    /// Evaluations counted.
    pub evaluations: u64,
    /// Wall-clock time.
    pub elapsed: Duration,
    /// The magnitudes of its front, not scaled and with true signs. There is at least one point,
    /// unless the run found nothing [feasible](Self::is_feasible).
    pub front: Points,
    /// The front with every objective minimised.
    pub(crate) costs: Points,
    pub(crate) is_imported: bool,
    pub(crate) revision: u32,
    pub(crate) trace: Vec<Snapshot>,
}

impl Run {
    /// Whether it found a point that breaks no constraint.
    pub fn is_feasible(&self) -> bool {
        !self.front.is_empty()
    }

    /// Whether it was [made elsewhere](crate::Study::with_imported_runs).
    pub fn is_imported(&self) -> bool {
        self.is_imported
    }
}
