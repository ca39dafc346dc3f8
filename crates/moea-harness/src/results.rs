use std::path::Path;

use rayon::prelude::*;

use crate::revisions::revised;
use crate::store::{Found, MOST_RUNS_IN_ALL, Manifest, RunSlot, StudyFolder};
use crate::{Damage, Error, Label, Run, RunId};

/// A stored study may be larger than a new one, as long as its list of runs fits in memory.
const MOST_RUNS_TO_LOAD: usize = 10 * MOST_RUNS_IN_ALL;

/// What a study folder holds. It needs neither the problems nor the algorithms.
#[derive(Clone, Debug)]
pub struct Results {
    pub(crate) manifest: Manifest,
    /// By instance, then algorithm.
    pub(crate) runs: Vec<Vec<Vec<Run>>>,
    /// The runs that are absent or damaged.
    pub(crate) gaps: Vec<(RunSlot, Option<Damage>)>,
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
        Self::read(&manifest, path, manifest.slots())
    }

    /// The instances of the study in `folder`, without reading a run; none if it cannot be read.
    pub fn instances_in(folder: impl AsRef<Path>) -> Vec<Label> {
        match StudyFolder::new(folder.as_ref()).read_manifest() {
            Ok(Found::Sound(manifest)) => manifest.instances.into(),
            _ => Vec::new(),
        }
    }

    pub(crate) fn read(
        manifest: &Manifest,
        path: &Path,
        slots: impl Iterator<Item = RunSlot>,
    ) -> Result<Self, Error> {
        let read = |slot| (slot, StudyFolder::new(path).read_run(manifest, slot));
        let found: Vec<_> = Vec::from_iter(slots).into_par_iter().map(read).collect();
        let mut results = Self {
            manifest: manifest.clone(),
            runs: vec![vec![Vec::new(); manifest.algorithms.len()]; manifest.instances.len()],
            gaps: Vec::new(),
        };
        for (slot, found) in found {
            match found? {
                Found::Sound(run) => results.runs[slot.instance][slot.algorithm].push(run),
                Found::Absent => results.gaps.push((slot, None)),
                Found::Damaged(damage) => results.gaps.push((slot, Some(damage))),
            }
        }
        results.manifest.algorithms = revised(&manifest.algorithms, results.revisions())?;
        Ok(results)
    }

    /// For each run, the place of its algorithm and its revision.
    pub(crate) fn revisions(&self) -> impl Iterator<Item = (usize, u32)> {
        let pairs = self.runs.iter().flat_map(|runs| runs.iter().enumerate());
        pairs.flat_map(|(index, runs)| runs.iter().map(move |run| (index, run.revision)))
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
    pub fn missing(&self) -> Vec<RunId> {
        Vec::from_iter(self.gaps.iter().map(|&(slot, _)| self.manifest.id(slot)))
    }

    /// The missing and the damaged runs in words, a line for each algorithm and instance.
    pub fn describe_gaps(&self) -> String {
        let (missing, total) = (self.missing(), self.manifest.slots().count());
        let mut text = format!("missing {} of {total} runs:\n", missing.len());
        let same_pair =
            |a: &RunId, b: &RunId| a.instance == b.instance && a.algorithm == b.algorithm;
        for runs in missing.chunk_by(same_pair) {
            let range = |runs: &[RunId]| match runs {
                [first, .., last] => format!("{}-{}", first.number, last.number),
                _ => runs[0].number.to_string(),
            };
            let ranges = runs.chunk_by(|a, b| a.number + 1 == b.number).map(range);
            let ranges = Vec::from_iter(ranges).join(", ");
            let (algorithm, instance) = (&runs[0].algorithm, &runs[0].instance);
            text += &format!("  {algorithm} on {instance}: {ranges}\n");
        }
        let damaged = self.gaps.iter().flat_map(|(_, damage)| damage);
        text.extend(damaged.map(|damage| format!("  {damage}\n")));
        text
    }

    pub(crate) fn locate(&self, instance: &str, algorithm: &str) -> Option<(usize, usize)> {
        let algorithm = self.manifest.algorithms.place(algorithm)?;
        Some((self.manifest.instances.place(instance)?, algorithm))
    }
}
