//! Makes the runs that a folder lacks.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use moea_core::{Budget, Problem};
use rayon::prelude::*;

use crate::replay::replay;
use crate::store::{Found, Manifest, RunFile, RunSlot, StudyFolder};
use crate::survey::{Survey, survey};
use crate::{Error, Event, Execution, Study, Tally};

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
    /// If there is no instance or no algorithm, or more than
    /// [`MOST_RUNS_IN_ALL`](crate::MOST_RUNS_IN_ALL) runs; the folder was made with other settings, code
    /// or other imported runs, or holds no study but a file in the way of one; runs of two
    /// revisions would be mixed; a file cannot be read or written; or a run fails. Finished runs
    /// are kept in every case.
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
        manifest.succeeding(&earlier, &folder.manifest_path())?;
    }
    let Survey {
        reused,
        mut pending,
        damaged,
        witnesses,
        algorithms,
    } = survey(path, manifest, execution.shard)?;
    if reused == 0 {
        folder.check_free(&study.attachments, &damaged)?;
    }
    if study.replays {
        replay(study, manifest, folder, &witnesses, &execution.token)?;
    }
    let mut adopted = manifest.clone();
    adopted.algorithms = algorithms;
    folder.adopt(&adopted, &study.attachments, damaged, execution)?;

    // Round by round, so that the pace is even and an unfinished study is a fair sample.
    pending.sort_by_key(|slot| slot.number);
    let tally = |finished| Tally {
        reused,
        finished,
        left: pending.len() - finished,
    };
    execution.tell(Event::Started(tally(0)));
    let finished = AtomicUsize::new(0);
    let wanted = pending
        .iter()
        .take_while(|_| !execution.token.is_cancelled());
    wanted.par_bridge().try_for_each(|&slot| {
        let run = manifest.id(slot);
        match perform(study, manifest, slot, execution) {
            Err(cause) => return Err(Error::Run { run, cause }),
            Ok(None) => return Ok(()),
            Ok(Some(file)) => folder.write_run(&run, &file)?,
        }
        finished.fetch_add(1, Ordering::Relaxed);
        execution.tell(Event::Finished(&run));
        Ok(())
    })?;
    Ok(tally(finished.into_inner()))
}

/// One run; `None` if it may have been cut short.
fn perform<P: Problem + Sync>(
    study: &Study<P>,
    manifest: &Manifest,
    slot: RunSlot,
    execution: &Execution<'_>,
) -> Result<Option<RunFile>, moea_core::Error> {
    let Some((performer, budget)) = study.performer(slot.instance, slot.algorithm) else {
        let points = &study.imports[&(slot.instance, slot.algorithm)][slot.number - 1];
        return Ok(Some(RunFile::imported(manifest, slot, points.clone())));
    };
    let seed = manifest.id(slot).seed(manifest.seed);
    let performance = performer.perform(slot, budget, seed, &execution.token)?;
    Ok(performance.map(|run| RunFile::made(manifest, slot, seed, run)))
}
