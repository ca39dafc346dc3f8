//! Whether a study may follow another in its folder.

use std::path::Path;

use super::manifest::Manifest;
use crate::Error;

impl Manifest {
    /// Checks that this manifest may follow `earlier`, which was read from `path`. The runs of what
    /// neither lists are checked when they are next read, since each records its own settings.
    ///
    /// The result says what differs and changes the report, but no stored run.
    pub(crate) fn check_successor(
        &self,
        earlier: &Self,
        path: &Path,
    ) -> Result<Vec<String>, Error> {
        let (mut changes, mut updates) = (Vec::new(), Vec::new());
        for (what, former, current) in [
            ("instance", &earlier.instances, &self.instances),
            ("algorithm", &earlier.algorithms, &self.algorithms),
        ] {
            for before in former.iter() {
                match current.place(&before.name) {
                    Some(now) => changes.extend(current[now].differences(what, &before.settings)),
                    None => updates.push(format!(
                        "{} is no longer in the study; its runs are kept, but not reported",
                        before.name
                    )),
                }
            }
        }
        self.check_same(earlier.conditions(), changes, path)?;
        for (index, name) in self.instances.iter().map(|label| &label.name).enumerate() {
            let Some(before) = earlier.instances.place(name) else {
                continue;
            };
            let changes = self.reference(index).changes(earlier.reference(before));
            updates.extend(changes.map(|what| format!("the {what} of {name} changed")));
            for (algorithm, before) in earlier.imported.get(name).into_iter().flatten() {
                let now = self.imported.get(name).and_then(|runs| runs.get(algorithm));
                if let Some(now) = now.filter(|now| now.len() != before.len()) {
                    let (was, is) = (before.len(), now.len());
                    updates.push(format!(
                        "the imported runs of {algorithm} on {name} were {was}, and are now {is}"
                    ));
                }
            }
        }
        Ok(updates)
    }

    /// Checks that `path` records this manifest's [conditions](Self::conditions), if both have any,
    /// and no changed setting.
    pub(super) fn check_same(
        &self,
        conditions: Option<(u64, &str)>,
        changed_settings: Vec<String>,
        path: &Path,
    ) -> Result<(), Error> {
        let mut differences = Vec::new();
        if let Some((before, now)) = conditions.zip(self.conditions()) {
            if before.0 != now.0 {
                differences.push(format!("the seed was {}, and is now {}", before.0, now.0));
            }
            if before.1 != now.1 {
                differences.push(format!("the budget was {}, and is now {}", before.1, now.1));
            }
        }
        differences.extend(changed_settings);
        if differences.is_empty() {
            return Ok(());
        }
        Err(Error::Changed(path.to_owned(), differences))
    }

    /// Whether both have the same runs under the same title.
    pub(crate) fn is_same_study(&self, other: &Self) -> bool {
        let essence = |manifest: &Self| {
            let algorithms = manifest.algorithms.iter().cloned();
            Self {
                version: 0,
                algorithms: Vec::from_iter(algorithms.map(|label| label.with_revision(1))).into(),
                known_fronts: Default::default(),
                ..manifest.clone()
            }
        };
        essence(self) == essence(other)
    }
}
