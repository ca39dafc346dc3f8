//! Checks stored scores against the problems as they are now.

use moea_core::{Budget, CancelToken, Points, Problem};
use rayon::prelude::*;

use crate::store::{Manifest, RunSlot};
use crate::{Error, Results, Run, Study};

/// Makes a stored run on each instance again, and refuses one that reliably comes out otherwise.
pub(crate) fn replay<P: Problem + Sync>(
    study: &Study<P>,
    manifest: &Manifest,
    stored: &Results,
    token: &CancelToken,
) -> Result<(), Error> {
    // The clock steers a timed run, but not its first population.
    let scores = |run: &Run| match (manifest.is_timed(), run.trace.first()) {
        (true, Some(first)) => (first.evaluations, first.points.clone()),
        (true, None) => (0, Points::default()),
        (false, _) => (run.evaluations, run.costs.clone()),
    };
    let witnesses =
        Vec::from_iter((0..stored.runs.len()).filter_map(|at| witness(manifest, stored, at)));
    witnesses.into_par_iter().try_for_each(|(slot, run)| {
        let Some((performer, mut budget)) = study.performer(slot.instance, slot.algorithm) else {
            return Ok(());
        };
        if manifest.is_timed() {
            budget = Budget::Generations(0);
        }
        let again = || -> Result<_, Error> {
            let file = performer.perform(manifest, slot, budget, token)?;
            let run = file.and_then(|file| file.into_made_run(manifest.reference(slot.instance)));
            Ok(run.as_ref().map(scores))
        };
        let expected = scores(run);
        match again()? {
            Some(found) if manifest.is_timed() && found.0 != expected.0 => Ok(()),
            Some(found) if found != expected && again()?.as_ref() == Some(&found) => {
                Err(Error::Unrepeatable(manifest.id(slot)))
            }
            _ => Ok(()),
        }
    })
}

/// Of the runs that today's algorithms made, the best in the first objective: a good run has seen
/// the part of the problem that matters.
fn witness<'a>(
    manifest: &Manifest,
    stored: &'a Results,
    instance: usize,
) -> Option<(RunSlot, &'a Run)> {
    let algorithms = stored.runs[instance].iter().enumerate();
    let runs =
        algorithms.flat_map(|(algorithm, runs)| runs.iter().map(move |run| (algorithm, run)));
    let best = |run: &Run| run.costs.values().first().copied().unwrap_or(f64::INFINITY);
    let (algorithm, run) = runs
        .filter(|&(at, run)| !run.is_imported() && run.revision == manifest.algorithms[at].revision)
        .min_by(|a, b| best(a.1).total_cmp(&best(b.1)))?;
    let number = run.number;
    let slot = RunSlot {
        instance,
        algorithm,
        number,
    };
    Some((slot, run))
}
