use std::path::Path;

use rayon::prelude::*;

use crate::label::Places;
use crate::revisions::Revisions;
use crate::store::{Found, MOST_RUNS_IN_ALL, Manifest, StudyFolder};
use crate::{Damage, Error, Label, Run, RunId};

/// A stored study may be larger than a new one, as long as its list of runs fits in memory.
const MOST_RUNS_TO_LOAD: usize = 10 * MOST_RUNS_IN_ALL;

/// What a study folder holds. It needs neither the problems nor the algorithms.
#[derive(Clone, Debug)]
pub struct Results {
    pub(crate) manifest: Manifest,
    /// By instance, then algorithm.
    pub(crate) runs: Vec<Vec<Vec<Run>>>,
    instance_places: Places,
    algorithm_places: Places,
    missing: Vec<RunId>,
    damaged: Vec<Damage>,
}

impl Results {
    /// Reads the study that last ran in `folder`, finished or not.
    ///
    /// # Errors
    /// If the folder holds no study, its `study.json` or a known front is damaged, or a file cannot
    /// be read, is of a later version, or was made with other settings; or if an algorithm has runs
    /// of two revisions.
    pub fn load(folder: impl AsRef<Path>) -> Result<Self, Error> {
        let path = folder.as_ref();
        let folder = StudyFolder::new(path);
        let mut manifest = match folder.read_manifest()? {
            Found::Sound(manifest) => manifest,
            Found::Damaged(damage) => return Err(Error::Damaged(damage)),
            Found::Absent => return Err(Error::NoStudy(path.to_owned())),
        };
        manifest.check(MOST_RUNS_TO_LOAD)?;
        folder.read_known_fronts(&mut manifest)?;
        Self::of(manifest, path)
    }

    /// Reads the runs that `manifest` lists.
    pub(crate) fn of(mut manifest: Manifest, path: &Path) -> Result<Self, Error> {
        let folder = StudyFolder::new(path);
        let slots: Vec<_> = manifest.slots().collect();
        let found: Vec<_> = slots
            .par_iter()
            .map(|&slot| folder.read_run(&manifest, slot))
            .collect();
        let mut runs = vec![vec![Vec::new(); manifest.algorithms.len()]; manifest.instances.len()];
        let (mut missing, mut damaged) = (Vec::new(), Vec::new());
        let mut revisions = Revisions::new(path, &manifest.algorithms);
        for (slot, found) in slots.into_iter().zip(found) {
            match found? {
                Found::Sound(run) => {
                    revisions.admit(slot.algorithm, run.revision)?;
                    runs[slot.instance][slot.algorithm].push(run);
                }
                Found::Absent => missing.push(manifest.id(slot)),
                Found::Damaged(damage) => {
                    missing.push(manifest.id(slot));
                    damaged.push(damage);
                }
            }
        }
        manifest.algorithms = revisions.into_labels();
        let places = |labels: &[Label]| {
            labels
                .iter()
                .map(|label| label.name.clone())
                .zip(0..)
                .collect()
        };
        Ok(Self {
            instance_places: places(&manifest.instances),
            algorithm_places: places(&manifest.algorithms),
            manifest,
            runs,
            missing,
            damaged,
        })
    }

    /// The study's title.
    pub fn title(&self) -> &str {
        &self.manifest.title
    }

    /// The study's seed; 0 if all runs are imported.
    pub fn seed(&self) -> u64 {
        self.manifest.seed
    }

    /// The budget of a run in words, such as `600 generations`; empty if all runs are imported.
    pub fn budget(&self) -> &str {
        &self.manifest.budget
    }

    /// How often each algorithm should have run on each instance. Imported runs have numbers of
    /// their own; if there are no others, it is 0.
    pub fn run_count(&self) -> usize {
        self.manifest.runs
    }

    /// The instances; at least one.
    pub fn instances(&self) -> &[Label] {
        &self.manifest.instances
    }

    /// The algorithms; at least one. The first is the control.
    pub fn algorithms(&self) -> &[Label] {
        &self.manifest.algorithms
    }

    /// The finished runs of an algorithm on an instance, by number; none for an unknown name.
    pub fn runs(&self, instance: &str, algorithm: &str) -> &[Run] {
        self.locate(instance, algorithm)
            .map_or(&[], |(instance, algorithm)| &self.runs[instance][algorithm])
    }

    /// The runs that are absent or damaged, by instance, then algorithm, then number.
    pub fn missing(&self) -> &[RunId] {
        &self.missing
    }

    /// The files of the damaged runs.
    pub fn damaged(&self) -> &[Damage] {
        &self.damaged
    }

    pub(crate) fn locate(&self, instance: &str, algorithm: &str) -> Option<(usize, usize)> {
        Some((
            self.instance_index(instance)?,
            *self.algorithm_places.get(algorithm)?,
        ))
    }

    pub(crate) fn instance_index(&self, name: &str) -> Option<usize> {
        self.instance_places.get(name).copied()
    }
}
