//! Checks stored scores against the problems as they are now.

use moea_core::{Budget, CancelToken, Problem};
use rayon::prelude::*;

use crate::store::{Found, Manifest, RunSlot, StudyFolder};
use crate::{Error, Study};

/// Makes these stored runs again, and refuses one that reliably comes out otherwise.
pub(crate) fn replay<P: Problem + Sync>(
    study: &Study<P>,
    manifest: &Manifest,
    folder: StudyFolder<'_>,
    slots: &[RunSlot],
    token: &CancelToken,
) -> Result<(), Error> {
    slots.par_iter().try_for_each(|&slot| {
        let (Some((performer, budget)), Found::Sound(stored)) = (
            study.performer(slot.instance, slot.algorithm),
            folder.read_run(manifest, slot)?,
        ) else {
            return Ok(());
        };
        // The clock steers a timed run, but not its first population.
        let (budget, expected) = match (manifest.is_timed(), stored.trace.first()) {
            (false, _) => (budget, (stored.evaluations, stored.costs)),
            (true, Some(first)) => (
                Budget::Generations(0),
                (first.evaluations, first.points.clone()),
            ),
            (true, None) => return Ok(()),
        };
        let again = || {
            let run = performer.perform(slot, budget, stored.seed, token);
            let run = run.map_err(|cause| Error::Run {
                run: manifest.id(slot),
                cause,
            })?;
            Ok::<_, Error>(run.and_then(|run| {
                match manifest.is_timed() {
                    false => Some((run.evaluations, run.points)),
                    true => (run.trace.into_iter().next())
                        .filter(|first| first.evaluations == expected.0)
                        .map(|first| (first.evaluations, first.points)),
                }
            }))
        };
        match again()? {
            Some(found) if found != expected && again()?.as_ref() == Some(&found) => {
                Err(Error::Unrepeatable(manifest.id(slot)))
            }
            _ => Ok(()),
        }
    })
}
