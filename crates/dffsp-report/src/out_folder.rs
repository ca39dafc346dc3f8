use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use dffsp::CancelToken;
use tempfile::NamedTempFile;

use crate::seals::{Sealing, Seals};
use crate::{Bundle, BundleFile, Error};

const TEMPORARY_PREFIX: &str = ".dffsp-partial-";

/// A folder to write a [`Bundle`] to. A file in it is whole or absent, none is replaced unasked, and
/// one that was edited is never lost.
#[derive(Clone, Debug)]
#[must_use]
pub struct OutFolder {
    path: PathBuf,
    may_overwrite: bool,
    inputs: Vec<PathBuf>,
    earlier_plan: Option<PathBuf>,
    token: CancelToken,
}

/// What [`OutFolder::write`] did.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// The files that it wrote.
    pub files: Vec<PathBuf>,
    /// The [inputs](OutFolder::with_input) that it left as they were.
    pub kept_inputs: Vec<PathBuf>,
    /// Where it has moved the files that were in the way and had to survive.
    pub set_aside: Vec<PathBuf>,
    /// The unedited files of an earlier run that it deleted, because they would show an old plan.
    pub removed: Vec<PathBuf>,
}

impl OutFolder {
    /// The folder at `path`, which need not exist.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self {
            path: path.into(),
            may_overwrite: false,
            inputs: Vec::new(),
            earlier_plan: None,
            token: CancelToken::new(),
        }
    }

    /// Chooses whether files of the bundle's names may be replaced. By default they may not. One
    /// that is not as an `OutFolder` wrote it is first moved to a new subfolder, `previous`.
    pub fn with_overwrite(mut self, allowed: bool) -> Self {
        self.may_overwrite = allowed;
        self
    }

    /// Names a file that was read, whichever path or link leads to it. It stays as it is; or, if an
    /// earlier run wrote it and this one differs, it is moved aside.
    pub fn with_input(mut self, path: impl Into<PathBuf>) -> Self {
        self.inputs.push(path.into());
        self
    }

    /// Names the plan from which the new one was made. If it is in the way, it is moved aside as an
    /// edited file is.
    pub fn with_earlier_plan(mut self, path: impl Into<PathBuf>) -> Self {
        self.earlier_plan = Some(path.into());
        self
    }

    /// Gives up writing, and leaves no file, once `token` is cancelled.
    pub fn with_cancel_token(mut self, token: CancelToken) -> Self {
        self.token = token;
        self
    }

    /// The folder's path.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Makes the folder, and checks that `names`, such as [`Bundle::SOLUTION_FILES`], can be
    /// written. Call it before a long search, so that it does not end in a refusal.
    ///
    /// # Errors
    /// If a file or folder is in the way, or the folder cannot be written to.
    pub fn prepare(&self, names: &[&str]) -> Result<(), Error> {
        let targets = || names.iter().map(|name| self.path.join(name));
        let is_folder =
            |target: &PathBuf| target.symlink_metadata().is_ok_and(|found| found.is_dir());
        if let Some(folder) = targets().find(is_folder) {
            return Err(Error::IsFolder(folder));
        }
        let in_the_way = Vec::from_iter(targets().filter(|target| exists(target)));
        if !self.may_overwrite && !in_the_way.is_empty() {
            return Err(Error::Exists(in_the_way));
        }
        let probe = fs::create_dir_all(&self.path).and_then(|()| self.temporary());
        probe.map(drop).map_err(Error::write(&self.path))
    }

    /// Writes the files under temporary names, and gives them their own once all are written.
    ///
    /// # Errors
    /// As for [`prepare`](Self::prepare), or if a file cannot be written or the writing is
    /// cancelled. No temporary file stays.
    pub fn write(&self, bundle: &Bundle<'_>) -> Result<Written, Error> {
        self.prepare(&Vec::from_iter(bundle.files().iter().map(BundleFile::name)))?;
        self.remove_abandoned();
        let (mut staged, mut written, mut seals) =
            (Vec::new(), Written::default(), Seals::read(&self.path));
        for file in bundle.files() {
            let target = self.path.join(file.name());
            let temporary = self.stage(file);
            if self.token.is_cancelled() {
                return Err(Error::Cancelled);
            }
            let (temporary, seal) = temporary.map_err(Error::write(&target))?;
            // An input that an earlier run wrote must not stay to contradict this one.
            let is_outdated = || {
                seals.get(file.name()) != Some(&seal) && seals.is_unedited(&self.path, file.name())
            };
            match is_among(&target, &self.inputs) && !is_outdated() {
                true => written.kept_inputs.push(target),
                false => staged.push((file.name(), (temporary, seal))),
            }
        }
        if self.may_overwrite {
            self.make_room(bundle, &seals, &mut written)?;
        }
        for (name, (temporary, seal)) in staged {
            let target = self.path.join(name);
            let named = match self.may_overwrite {
                true => temporary.persist(&target),
                false => temporary.persist_noclobber(&target),
            };
            named
                .map_err(io::Error::from)
                .map_err(Error::write(&target))?;
            seals.set(name, seal);
            written.files.push(target);
        }
        seals.write(&self.path).map_err(Error::write(&self.path))?;
        Ok(written)
    }

    /// Moves aside what must survive, and removes what only an earlier run of the same kind had.
    fn make_room(
        &self,
        bundle: &Bundle<'_>,
        seals: &Seals,
        written: &mut Written,
    ) -> Result<(), Error> {
        let numbered = (2..).map(|number| format!("previous-{number}"));
        let mut subfolders = ["previous".to_owned()]
            .into_iter()
            .chain(numbered)
            .map(|name| self.path.join(name));
        let aside = subfolders
            .find(|path| !exists(path))
            .expect("some number is free");
        for name in bundle.possible_names {
            let target = self.path.join(name);
            let is_input = is_among(&target, &self.inputs);
            let is_new = bundle.files().iter().any(|file| file.name() == *name);
            if !exists(&target) || is_input && (!is_new || written.kept_inputs.contains(&target)) {
                continue;
            }
            if is_input
                || is_among(&target, self.earlier_plan.as_slice())
                || !seals.is_unedited(&self.path, name)
            {
                let moved =
                    fs::create_dir_all(&aside).and_then(|()| fs::rename(&target, aside.join(name)));
                moved.map_err(Error::write(&aside))?;
                written.set_aside.push(aside.join(name));
            } else if !is_new {
                fs::remove_file(&target).map_err(Error::write(&target))?;
                written.removed.push(target);
            }
        }
        Ok(())
    }

    /// A run that was killed leaves its temporary files. One that is alive holds their locks.
    fn remove_abandoned(&self) {
        for entry in fs::read_dir(&self.path).into_iter().flatten().flatten() {
            if entry
                .file_name()
                .to_string_lossy()
                .starts_with(TEMPORARY_PREFIX)
                && File::open(entry.path()).is_ok_and(|file| file.try_lock().is_ok())
            {
                // One that stays does no harm.
                let _ = fs::remove_file(entry.path());
            }
        }
    }

    fn temporary(&self) -> io::Result<NamedTempFile> {
        // Opened this way, it gets the permissions of any other new file.
        let open = |path: &Path| File::create_new(path);
        let temporary = tempfile::Builder::new()
            .prefix(TEMPORARY_PREFIX)
            .make_in(&self.path, open)?;
        // Where files cannot be locked, none is taken for abandoned either.
        let _ = temporary.as_file().try_lock();
        Ok(temporary)
    }

    fn stage(&self, file: &BundleFile<'_>) -> io::Result<(NamedTempFile, String)> {
        let temporary = self.temporary()?;
        let mut out = BufWriter::new(Sealing::new(UntilCancelled(
            temporary.as_file(),
            &self.token,
        )));
        file.write_to(&mut out)?;
        let seal = out.into_inner()?.seal();
        temporary.as_file().sync_data()?;
        Ok((temporary, seal))
    }
}

/// Also true of a link that leads nowhere.
fn exists(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

fn is_among(target: &Path, paths: &[PathBuf]) -> bool {
    let mut paths = paths.iter().filter_map(|path| path.canonicalize().ok());
    target
        .canonicalize()
        .is_ok_and(|target| paths.any(|path| path == target))
}

struct UntilCancelled<'a>(&'a File, &'a CancelToken);

impl Write for UntilCancelled<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.1.is_cancelled() {
            return Err(io::Error::other(Error::Cancelled));
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
