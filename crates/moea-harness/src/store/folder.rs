use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use moea_core::Points;

use super::ledger::{LEDGER, Ledger, Texts};
use super::manifest::{Manifest, RunSlot};
use super::reference::KnownFrontFile;
use super::run_file::RunFile;
use super::sealed::{self, Found, VERSION};
use crate::error::listed;
use crate::hash::points_checksum;
use crate::{Damage, Error, Event, Execution, Run, RunId, file_stem};

/// Where files are written before they take their place.
const STAGING: &str = ".staging";

/// Where the attachments lie.
pub(crate) const SNAPSHOT: &str = "snapshot/";

#[derive(Clone, Copy)]
pub(crate) struct StudyFolder<'a>(&'a Path);

impl<'a> StudyFolder<'a> {
    pub(crate) fn new(path: &'a Path) -> Self {
        Self(path)
    }

    pub(crate) fn path(self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub(crate) fn manifest_path(self) -> PathBuf {
        self.0.join("study.json")
    }

    pub(crate) fn run_path(self, run: &RunId) -> PathBuf {
        let mut path = self.0.join("runs");
        path.extend([file_stem(&run.instance), file_stem(&run.algorithm)]);
        path.join(format!("{}.json", run.number))
    }

    pub(crate) fn read_manifest(self) -> Result<Found<Manifest>, Error> {
        sealed::read(&self.manifest_path())
    }

    pub(crate) fn read_run(self, manifest: &Manifest, slot: RunSlot) -> Result<Found<Run>, Error> {
        let path = self.run_path(&manifest.id(slot));
        sealed::read(&path)?.and_then(|file: RunFile| file.into_run(manifest, slot, &path))
    }

    pub(crate) fn write_run(self, run: &RunId, file: &RunFile) -> Result<(), Error> {
        let _lock = self.open_lock(File::lock_shared)?;
        self.write_sealed(&self.run_path(run), serde_json::to_string(file))
    }

    /// Makes `manifest` the folder's study, unless that would mix runs of different settings.
    /// The `damaged` files, and any other that is not as it was written, are moved aside.
    pub(crate) fn adopt(
        self,
        manifest: Manifest,
        attachments: &Texts,
        mut damaged: Vec<Damage>,
        execution: &Execution<'_>,
    ) -> Result<(), Error> {
        let _lock = self.lock()?;
        let path = self.manifest_path();
        let mut ledger = Ledger::read(self)?;
        let mut updates = Vec::new();
        match self.read_manifest()? {
            Found::Sound(earlier) => updates = manifest.check_successor(&earlier, &path)?,
            Found::Damaged(damage) => damaged.push(damage),
            Found::Absent => {}
        }
        for checksum in manifest.known_fronts.keys() {
            if let Found::Damaged(damage) = self.read_known_front(checksum)? {
                damaged.push(damage);
            }
        }
        for damage in &damaged {
            updates.push(format!("{damage}, and is made again"));
        }
        updates.extend(ledger.replace(self, attachments, &[])?);
        let paths = Vec::from_iter(damaged.into_iter().map(|damage| damage.path));
        updates.extend(self.set_aside(&paths)?);
        for text in &updates {
            execution.tell(Event::Note(text));
        }
        for (checksum, points) in &manifest.known_fronts {
            let file = KnownFrontFile {
                version: VERSION,
                points: Points::clone(points),
            };
            let json = serde_json::to_string(&file);
            self.write_sealed(&self.known_front_path(checksum), json)?;
        }
        self.write_sealed(&path, serde_json::to_string_pretty(&manifest))
    }

    fn known_front_path(self, checksum: &str) -> PathBuf {
        let name = format!("{}.json", file_stem(checksum));
        self.0.join("known-fronts").join(name)
    }

    fn read_known_front(self, checksum: &str) -> Result<Found<Points>, Error> {
        let path = self.known_front_path(checksum);
        sealed::read(&path)?.and_then(|KnownFrontFile { points, .. }| {
            match points_checksum(&points) {
                found if found == checksum => Ok(Found::Sound(points)),
                _ => Ok(Found::damaged(&path, "it holds another front")),
            }
        })
    }

    /// Fills in the known fronts of a manifest that was read from here.
    pub(crate) fn read_known_fronts(self, manifest: &mut Manifest) -> Result<(), Error> {
        let references = manifest.references.values();
        for checksum in references.flat_map(|given| &given.known_front) {
            let (path, cause) = (self.known_front_path(checksum), "it is missing".to_owned());
            let points = match self.read_known_front(checksum)? {
                Found::Sound(points) => Arc::new(points),
                Found::Damaged(damage) => return Err(Error::Damaged(damage)),
                Found::Absent => return Err(Error::Damaged(Damage { path, cause })),
            };
            manifest.known_fronts.insert(checksum.clone(), points);
        }
        Ok(())
    }

    /// Checks that a first study here would find nobody's own file in its way. `damaged` lie where
    /// its runs go.
    pub(crate) fn check_free(self, attachments: &Texts, damaged: &[Damage]) -> Result<(), Error> {
        let differing = attachments
            .iter()
            .filter(|(name, text)| !holds(&self.path(name), text));
        let taken: Vec<_> = [self.manifest_path(), self.path(LEDGER)]
            .into_iter()
            .chain(differing.map(|(name, _)| self.path(name)))
            .chain(damaged.iter().map(|damage| damage.path.clone()))
            .filter(|path| path.symlink_metadata().is_ok())
            .collect();
        // Staging is looked at last: a process that begins here makes it before any other file.
        let is_study =
            matches!(self.read_manifest()?, Found::Sound(_)) || self.path(STAGING).is_dir();
        if is_study || taken.is_empty() {
            return Ok(());
        }
        Err(Error::InTheWay(taken))
    }

    /// Keeps other processes from writing here until the result is dropped, and removes the
    /// temporary files of those that died.
    pub(crate) fn lock(self) -> Result<File, Error> {
        let lock = self.open_lock(File::lock)?;
        // Every writer holds the lock, so none of these is in use. One that stays does no harm.
        let staged = fs::read_dir(self.path(STAGING)).into_iter().flatten();
        for entry in staged.flatten() {
            if entry.file_name().as_encoded_bytes().starts_with(b".tmp") {
                let _ = fs::remove_file(entry.path());
            }
        }
        Ok(lock)
    }

    fn open_lock(self, lock: fn(&File) -> io::Result<()>) -> Result<File, Error> {
        let (path, mut options) = (self.path(".lock"), File::options());
        // Windows locks no file that is open for appending alone.
        options.read(true).write(true).create(true).truncate(false);
        let opened = fs::create_dir_all(self.0).and_then(|()| options.open(&path));
        let file = opened.map_err(Error::write(&path))?;
        lock(&file).map_err(|cause| Error::Io("lock", path, cause))?;
        Ok(file)
    }

    /// Moves files of this folder into a new one under `kept/`, and says so.
    pub(super) fn set_aside(self, paths: &[PathBuf]) -> Result<Option<String>, Error> {
        let present = paths.iter().filter(|path| path.symlink_metadata().is_ok());
        let names = Vec::from_iter(present.filter_map(|path| path.strip_prefix(self.0).ok()));
        if names.is_empty() {
            return Ok(None);
        }
        let home = |number: usize| self.path("kept").join(number.to_string());
        let home = home((1..).take_while(|&number| home(number).exists()).count() + 1);
        for name in &names {
            let to = home.join(name);
            fs::create_dir_all(to.parent().unwrap_or(&home))
                .and_then(|()| fs::rename(self.0.join(name), &to))
                .map_err(Error::write(&to))?;
        }
        let (home, names) = (home.display(), listed(&names));
        Ok(Some(format!(
            "what may have been edited is kept in {home}: {names}"
        )))
    }

    pub(super) fn write_sealed(
        self,
        path: &Path,
        json: serde_json::Result<String>,
    ) -> Result<(), Error> {
        let json = json.map_err(io::Error::from).map_err(Error::write(path))?;
        self.write(path, &sealed::seal(&json))
    }

    /// Writes a file of the folder, so that it is never seen in part.
    pub(super) fn write(self, path: &Path, text: &str) -> Result<(), Error> {
        if holds(path, text) {
            return Ok(());
        }
        let write = || {
            let staging = self.0.join(STAGING);
            fs::create_dir_all(&staging)?;
            fs::create_dir_all(path.parent().unwrap_or(self.0))?;
            // Unlike tempfile's own files, these get the permissions of any other new file.
            let mut staged =
                tempfile::Builder::new().make_in(staging, |path| File::create_new(path))?;
            staged.as_file_mut().write_all(text.as_bytes())?;
            staged.as_file().sync_all()?;
            staged.persist(path)?;
            Ok(())
        };
        write().map_err(Error::write(path))
    }
}

fn holds(path: &Path, text: &str) -> bool {
    fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes())
}
