//! `study.json`: which runs a folder should hold, and under what settings.

use std::collections::BTreeMap;
use std::sync::Arc;

use moea_core::Points;

use super::reference::Reference;
use super::sealed::VERSION;
use crate::label::Labels;
use crate::{Error, Label, RunId};

pub(crate) const MOST_RUNS: usize = 10_000;

/// The most runs that a study may have in all: instances times algorithms times runs of each.
pub const MOST_RUNS_IN_ALL: usize = 1_000_000;

const TOTAL: &str = "instances x algorithms x runs";

#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Manifest {
    pub(super) version: u64,
    pub(crate) title: String,
    pub(crate) seed: u64,
    pub(crate) budget: String,
    /// Of each pair that is run here. If none is, this and the seed are 0, and the budget is empty.
    pub(crate) runs: usize,
    pub(crate) instances: Labels,
    pub(crate) algorithms: Labels,
    /// The pairs that are not run here, by instance and then algorithm, with the checksum of each
    /// run that they have.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) imported: BTreeMap<String, BTreeMap<String, Vec<String>>>,
    /// By instance.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(crate) references: BTreeMap<String, Reference>,
    /// By checksum. Each has a file of its own.
    #[serde(skip)]
    pub(crate) known_fronts: BTreeMap<String, Arc<Points>>,
}

/// A run by its place in a manifest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RunSlot {
    pub(crate) instance: usize,
    pub(crate) algorithm: usize,
    pub(crate) number: usize,
}

impl Manifest {
    pub(crate) fn new(budget: String) -> Self {
        Self {
            version: VERSION,
            title: "Study".to_owned(),
            seed: 1,
            budget,
            runs: 30,
            ..Self::default()
        }
    }

    /// The manifest as it is stored, given which pairs of instance and algorithm can be run here.
    pub(crate) fn completed(
        mut self,
        can_run: impl Fn(usize, usize) -> bool,
    ) -> Result<Self, Error> {
        self.check_pairs(MOST_RUNS_IN_ALL)?;
        let mut makes_runs = false;
        for (instance, algorithm) in self.pairs() {
            if can_run(instance, algorithm) {
                makes_runs = true;
            } else {
                let [instance, algorithm] = self.names(instance, algorithm).map(str::to_owned);
                self.imported_mut(&instance, &algorithm);
            }
        }
        if !makes_runs {
            (self.seed, self.budget, self.runs) = (0, String::new(), 0);
        }
        self.check(MOST_RUNS_IN_ALL)?;
        Ok(self)
    }

    /// Checks that the study has a run, and at most `most_runs` in all.
    pub(crate) fn check(&self, most_runs: usize) -> Result<(), Error> {
        self.check_pairs(most_runs)?;
        let mut total = 0usize;
        for (instance, algorithm) in self.pairs() {
            let count = self.run_count(instance, algorithm);
            let least = usize::from(self.imported(instance, algorithm).is_none());
            moea_core::Error::check_range("runs", count, least..=MOST_RUNS)?;
            total = total.saturating_add(count);
        }
        moea_core::Error::check_range(TOTAL, total, 1..=most_runs)?;
        Ok(())
    }

    /// Checks that there is a pair of instance and algorithm, and few enough to go through.
    fn check_pairs(&self, most_runs: usize) -> Result<(), Error> {
        moea_core::Error::check_size("the number of instances", self.instances.len(), 1)?;
        moea_core::Error::check_size("the number of algorithms", self.algorithms.len(), 1)?;
        let pairs = self.instances.len().saturating_mul(self.algorithms.len());
        if pairs > most_runs {
            let total = pairs.saturating_mul(self.runs.max(1));
            moea_core::Error::check_range(TOTAL, total, 1..=most_runs)?;
        }
        Ok(())
    }

    /// The seed and the budget, if any run is made here.
    pub(crate) fn conditions(&self) -> Option<(u64, &str)> {
        (self.runs > 0).then_some((self.seed, &self.budget))
    }

    /// Whether the budget is a time limit.
    pub(crate) fn is_timed(&self) -> bool {
        self.budget.ends_with(" s")
    }

    /// Whether every algorithm is run here on every instance.
    pub(crate) fn is_all_run_here(&self) -> bool {
        self.imported.is_empty()
    }

    /// The checksums of a pair's runs, unless it is run here.
    pub(crate) fn imported(&self, instance: usize, algorithm: usize) -> Option<&[String]> {
        let [instance, algorithm] = self.names(instance, algorithm);
        Some(self.imported.get(instance)?.get(algorithm)?)
    }

    pub(crate) fn imported_mut(&mut self, instance: &str, algorithm: &str) -> &mut Vec<String> {
        let algorithms = self.imported.entry(instance.to_owned()).or_default();
        algorithms.entry(algorithm.to_owned()).or_default()
    }

    /// How many runs a pair should have.
    pub(crate) fn run_count(&self, instance: usize, algorithm: usize) -> usize {
        let imported = self.imported(instance, algorithm);
        imported.map_or(self.runs, <[_]>::len)
    }

    pub(crate) fn reference(&self, instance: usize) -> &Reference {
        let reference = self.references.get(self.instances[instance].name());
        reference.unwrap_or(Reference::NONE)
    }

    /// An instance's known front, as it was given.
    pub(crate) fn known_front(&self, instance: usize) -> Option<&Points> {
        let checksum = self.reference(instance).known_front.as_ref()?;
        Some(&self.known_fronts[checksum])
    }

    /// The places of every instance and algorithm, by instance.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let algorithms = self.algorithms.len();
        (0..self.instances.len() * algorithms).map(move |at| (at / algorithms, at % algorithms))
    }

    /// Every run, by instance, then algorithm, then number.
    pub(crate) fn slots(&self) -> impl Iterator<Item = RunSlot> {
        self.pairs().flat_map(|(instance, algorithm)| {
            (1..=self.run_count(instance, algorithm)).map(move |number| RunSlot {
                instance,
                algorithm,
                number,
            })
        })
    }

    fn names(&self, instance: usize, algorithm: usize) -> [&str; 2] {
        [&self.instances[instance], &self.algorithms[algorithm]].map(Label::name)
    }

    pub(crate) fn id(&self, slot: RunSlot) -> RunId {
        let [instance, algorithm] = self.names(slot.instance, slot.algorithm);
        RunId::new(instance, algorithm, slot.number)
    }
}
