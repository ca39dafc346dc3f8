//! `written.json`: what was written into a folder, so that nobody's edit is lost.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Component, Path, PathBuf};

use super::sealed::{self, Found, VERSION};
use super::{SNAPSHOT, StudyFolder};
use crate::report::Choices;
use crate::{Error, checksum};

pub(super) const LEDGER: &str = "written.json";

/// Texts by their paths within a folder.
pub(crate) type Texts = BTreeMap<String, String>;

/// Only the holder of the folder's lock may write it.
#[derive(Default, serde::Serialize, serde::Deserialize)]
pub(crate) struct Ledger {
    version: u64,
    /// Whether the study is older than its ledger, so that a file with no entry may be its own.
    is_inherited: bool,
    /// That of the last report.
    pub(crate) analysis: Option<Choices>,
    /// Each file's checksum. While a file is being replaced it has two, in case of a crash.
    files: BTreeMap<String, Vec<String>>,
    #[serde(skip)]
    is_damaged: bool,
}

impl Ledger {
    pub(crate) fn read(folder: StudyFolder<'_>) -> Result<Self, Error> {
        let mut ledger = match sealed::read(&folder.path(LEDGER))? {
            Found::Sound(ledger) => ledger,
            found => Self {
                is_inherited: folder.manifest_path().exists(),
                is_damaged: matches!(found, Found::Damaged(_)),
                ..Self::default()
            },
        };
        ledger.version = VERSION;
        // A folder may come from anyone, and must not have files elsewhere removed.
        let is_plain = |part: Component<'_>| matches!(part, Component::Normal(_));
        (ledger.files).retain(|name, _| Path::new(name).components().all(is_plain));
        Ok(ledger)
    }

    pub(crate) fn write(&mut self, folder: StudyFolder<'_>) -> Result<(), Error> {
        if std::mem::take(&mut self.is_damaged) {
            folder.set_aside(&[folder.path(LEDGER)])?;
        }
        folder.write_sealed(&folder.path(LEDGER), serde_json::to_string_pretty(self))
    }

    /// The files of the last report.
    pub(crate) fn report_files(&self) -> impl Iterator<Item = &String> {
        self.files.keys().filter(|name| !name.starts_with(SNAPSHOT))
    }

    /// Refuses if any of these files has been edited or is someone's own, unless it already holds
    /// what `texts` has for it.
    pub(crate) fn check<'a>(
        &self,
        folder: StudyFolder<'_>,
        names: impl Iterator<Item = &'a String>,
        texts: &Texts,
    ) -> Result<(), Error> {
        let known = names.filter(|name| !self.is_inherited || self.files.contains_key(*name));
        match self.strangers(folder, known, texts) {
            paths if paths.is_empty() => Ok(()),
            paths => Err(Error::InTheWay(paths)),
        }
    }

    /// Writes `texts` and removes the `outdated` files. Whatever is not as it was written is moved
    /// aside first, and the result says where to.
    pub(crate) fn replace(
        &mut self,
        folder: StudyFolder<'_>,
        texts: &Texts,
        outdated: &[String],
    ) -> Result<Option<String>, Error> {
        let mut strangers = self.strangers(folder, texts.keys().chain(outdated), texts);
        strangers.extend(self.is_damaged.then(|| folder.path(LEDGER)));
        let moved = folder.set_aside(&strangers)?;
        for (name, text) in texts {
            let checksums = self.files.entry(name.clone()).or_default();
            let new = text_checksum(text);
            if !checksums.contains(&new) {
                checksums.push(new);
            }
        }
        self.write(folder)?;
        for (name, text) in texts {
            folder.write(&folder.path(name), text)?;
            self.files.insert(name.clone(), vec![text_checksum(text)]);
        }
        for name in outdated {
            let path = folder.path(name);
            if path.exists() {
                fs::remove_file(&path).map_err(Error::write(&path))?;
            }
            self.files.remove(name);
        }
        self.write(folder)?;
        Ok(moved)
    }

    /// The files that hold neither what was written nor what is about to be.
    fn strangers<'a>(
        &self,
        folder: StudyFolder<'_>,
        names: impl Iterator<Item = &'a String>,
        texts: &Texts,
    ) -> Vec<PathBuf> {
        let is_strange = |name: &&String| {
            let Ok(text) = fs::read_to_string(folder.path(name)) else {
                return folder.path(name).symlink_metadata().is_ok();
            };
            let found = text_checksum(&text);
            let written = self.files.get(*name).into_iter().flatten().cloned();
            let mut ours = written.chain(texts.get(*name).map(|new| text_checksum(new)));
            !ours.any(|checksum| checksum == found)
        };
        Vec::from_iter(names.filter(is_strange).map(|name| folder.path(name)))
    }
}

fn text_checksum(text: &str) -> String {
    checksum(sealed::normalised(text).into_bytes())
}
