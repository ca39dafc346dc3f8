//! Makes the runs that a folder lacks.

use std::collections::HashSet;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use moea_core::{Budget, Problem};
use rayon::prelude::*;

use crate::replay::replay;
use crate::revisions::revised;
use crate::store::{Found, Manifest, RunFile, RunSlot, StudyFolder};
use crate::{Error, Event, Execution, Results, Study, Tally};

impl<P: Problem + Sync> Study<P> {
    /// Makes the runs that `folder` lacks, on all cores. Read them with
    /// [`results`](Self::results).
    ///
    /// # Errors
    /// As for [`run_with`](Self::run_with).
    pub fn run(&self, folder: impl AsRef<Path>) -> Result<Tally, Error> {
        self.run_with(folder, &Execution::new())
    }

    /// [`run`](Self::run), with a choice of shard and threads, a listener and a way to stop.
    /// Several processes may work in one folder at once.
    ///
    /// # Errors
    /// If there is no instance or no algorithm, or more than a million runs; the folder was made
    /// with other settings, code or imported runs, or holds no study but a file in the way of one;
    /// runs of two revisions would be mixed; a file cannot be read or written; or a run fails.
    /// Finished runs are kept in every case.
    pub fn run_with(
        &self,
        folder: impl AsRef<Path>,
        execution: &Execution<'_>,
    ) -> Result<Tally, Error> {
        let manifest = self.completed_manifest()?;
        if self.budget == Some(Budget::Evaluations(0)) {
            return Err(Error::parameter("evaluations", "at least 1", 0));
        }
        let folder = folder.as_ref();
        execution.install(|| make_runs(self, &manifest, folder, execution))?
    }
}

fn make_runs<P: Problem + Sync>(
    study: &Study<P>,
    manifest: &Manifest,
    path: &Path,
    execution: &Execution<'_>,
) -> Result<Tally, Error> {
    let folder = StudyFolder::new(path);
    // Nothing is written until the folder is known to suit the study.
    if let Found::Sound(earlier) = folder.read_manifest()? {
        manifest.check_successor(&earlier, &folder.manifest_path())?;
    }
    let own = execution.shard.slots(manifest);
    let stored = survey(manifest, path, &own)?;
    let gaps = stored.gaps.iter().filter(|(slot, _)| own.contains(slot));
    let mut pending = Vec::from_iter(gaps.clone().map(|&(slot, _)| slot));
    let damaged = Vec::from_iter(gaps.filter_map(|(_, damage)| damage.clone()));
    let reused = own.len() - pending.len();
    let to_come = |slot: &RunSlot| (slot.algorithm, manifest.algorithms[slot.algorithm].revision);
    let revisions = stored.revisions().chain(pending.iter().map(to_come));
    let mut adopted = manifest.clone();
    adopted.algorithms = revised(&manifest.algorithms, revisions)?;
    if reused == 0 {
        folder.check_free(&study.attachments, &damaged)?;
    }
    if study.replays {
        replay(study, manifest, &stored, &execution.token)?;
    }
    drop(stored);
    folder.adopt(adopted, &study.attachments, damaged, execution)?;

    // Round by round, so that the pace is even and an unfinished study is a fair sample.
    pending.sort_by_key(|slot| slot.number);
    let tally = |finished| Tally {
        reused,
        finished,
        left: pending.len() - finished,
    };
    execution.tell(Event::Started(tally(0)));
    let finished = AtomicUsize::new(0);
    let token = &execution.token;
    let wanted = pending.iter().take_while(|_| !token.is_cancelled());
    wanted.par_bridge().try_for_each(|&slot| {
        let file = match study.performer(slot.instance, slot.algorithm) {
            Some((performer, budget)) => performer.perform(manifest, slot, budget, token)?,
            None => {
                let points = &study.imports[&(slot.instance, slot.algorithm)][slot.number - 1];
                Some(RunFile::new(manifest, slot, points.clone()))
            }
        };
        let (Some(mut file), run) = (file, manifest.id(slot)) else {
            return Ok(());
        };
        let added = study.run_keys.get(&slot.instance);
        file.added = added.filter(|_| file.effort.is_some()).cloned();
        folder.write_run(&run, &file)?;
        finished.fetch_add(1, Ordering::Relaxed);
        execution.tell(Event::Finished(&run));
        Ok::<_, Error>(())
    })?;
    Ok(tally(finished.into_inner()))
}

/// Reads the shard's runs. One run of each algorithm on each instance stands for the other shards,
/// but imported runs are all read, so that no shard goes on beside one that has changed.
fn survey(manifest: &Manifest, path: &Path, own: &HashSet<RunSlot>) -> Result<Results, Error> {
    let (folder, mut sampled) = (StudyFolder::new(path), None);
    let slots = manifest.slots().filter(|slot| {
        let pair = Some((slot.instance, slot.algorithm));
        if own.contains(slot) || manifest.imported(slot.instance, slot.algorithm).is_some() {
            return true;
        }
        let is_sample = sampled != pair && folder.run_path(&manifest.id(*slot)).exists();
        if is_sample {
            sampled = pair;
        }
        is_sample
    });
    Results::read(manifest, path, slots)
}
