//! Keeps the runs of different revisions of an algorithm out of one study.

use std::collections::HashMap;

use crate::label::Labels;
use crate::{Error, Label, file_stem};

/// `labels`, each with the one revision of its `runs`, which give a label's place and a revision.
pub(crate) fn revised(
    labels: &[Label],
    runs: impl Iterator<Item = (usize, u32)>,
) -> Result<Labels, Error> {
    let mut seen = HashMap::new();
    for (index, revision) in runs {
        let algorithm = algorithm_of(&labels[index]);
        let first = *seen.entry(algorithm).or_insert(revision);
        if first != revision {
            let variants = labels
                .iter()
                .filter(|label| algorithm_of(label) == algorithm);
            let run_folders = variants.map(|label| format!("runs/*/{}", file_stem(label.name())));
            return Err(Error::MixedRevisions {
                algorithm: algorithm.to_owned(),
                revisions: [first.min(revision), first.max(revision)],
                run_folders: run_folders.collect(),
            });
        }
    }
    let revised = |label: &Label| {
        let revision = seen.get(algorithm_of(label)).unwrap_or(&label.revision);
        label.clone().with_revision(*revision)
    };
    Ok(Vec::from_iter(labels.iter().map(revised)).into())
}

fn algorithm_of(label: &Label) -> &str {
    label.setting("algorithm").unwrap_or(label.name())
}
