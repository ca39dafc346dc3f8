//! What a folder holds of a shard's runs.

use std::collections::BTreeMap;
use std::path::Path;

use rayon::prelude::*;

use crate::revisions::Revisions;
use crate::store::{Found, Manifest, RunSlot, StudyFolder};
use crate::{Damage, Error, Label, Run, Shard};

pub(crate) struct Survey {
    pub(crate) reused: usize,
    /// The runs to make, the damaged ones included.
    pub(crate) pending: Vec<RunSlot>,
    pub(crate) damaged: Vec<Damage>,
    /// For each instance, a stored run that can be made again. It is the best in the first objective,
    /// since a good run has seen the part of the problem that matters.
    pub(crate) witnesses: Vec<RunSlot>,
    /// The study's algorithms, each with the revision that its runs will have.
    pub(crate) algorithms: Vec<Label>,
}

/// Reads the shard's runs, and checks that the missing ones may join what is stored.
pub(crate) fn survey(path: &Path, manifest: &Manifest, shard: Shard) -> Result<Survey, Error> {
    let folder = StudyFolder::new(path);
    let best = |run: &Run| run.costs.values().first().copied().unwrap_or(f64::INFINITY);
    let read = |slot| {
        Ok(folder
            .read_run(manifest, slot)?
            .map(|run| (run.revision, best(&run))))
    };
    let mut witnesses = BTreeMap::new();
    let mut offer = |slot: RunSlot, revision, best: f64| {
        let is_made_here = manifest.imported(slot.instance, slot.algorithm).is_none();
        if is_made_here && revision == manifest.algorithms[slot.algorithm].revision {
            let witness = witnesses.entry(slot.instance).or_insert((best, slot));
            if best < witness.0 {
                *witness = (best, slot);
            }
        }
    };
    let (mut own, mut others) = (Vec::new(), Vec::new());
    for (position, slot) in manifest.slots().enumerate() {
        if shard.holds(position) {
            own.push(slot);
        } else {
            others.push(slot);
        }
    }
    let found: Vec<Result<_, Error>> = own.par_iter().map(|&slot| read(slot)).collect();

    let mut revisions = Revisions::new(path, &manifest.algorithms);
    let (mut pending, mut damaged) = (Vec::new(), Vec::new());
    for (&slot, found) in own.iter().zip(found) {
        match found? {
            Found::Sound((revision, best)) => {
                revisions.admit(slot.algorithm, revision)?;
                offer(slot, revision, best);
                continue;
            }
            Found::Damaged(damage) => damaged.push(damage),
            Found::Absent => {}
        }
        revisions.admit(slot.algorithm, manifest.algorithms[slot.algorithm].revision)?;
        pending.push(slot);
    }
    // One run of each algorithm on each instance stands for the other shards. The report reads all.
    // Imported runs are all read, so that no shard goes on beside one that has changed.
    for runs in others.chunk_by(|a, b| (a.instance, a.algorithm) == (b.instance, b.algorithm)) {
        for &slot in runs {
            if let Found::Sound((revision, best)) = read(slot)? {
                revisions.admit(slot.algorithm, revision)?;
                offer(slot, revision, best);
                if manifest.imported(slot.instance, slot.algorithm).is_none() {
                    break;
                }
            }
        }
    }
    Ok(Survey {
        reused: own.len() - pending.len(),
        pending,
        damaged,
        witnesses: witnesses.into_values().map(|(_, slot)| slot).collect(),
        algorithms: revisions.into_labels(),
    })
}
