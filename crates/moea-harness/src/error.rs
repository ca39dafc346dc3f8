use std::io;
use std::path::{Path, PathBuf};

use crate::{Damage, RunId};

/// Why a study could not be set up, run, read or scored.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting or a sample is not valid.
    #[error(transparent)]
    Invalid(#[from] moea_core::Error),
    /// Two instances, algorithms or indicators have one name.
    #[error("the name {name:?} is taken; give each {what} a name of its own")]
    #[non_exhaustive]
    Repeated {
        /// What was named.
        what: &'static str,
        /// The name.
        name: String,
    },
    /// Imported points, a known front or bounds do not suit their instance.
    #[error("cannot use {what}: {cause}")]
    #[non_exhaustive]
    Unsuitable {
        /// What was given, and for which instance.
        what: String,
        /// What is wrong with it.
        cause: moea_core::Error,
    },
    /// An imported run has other points than its copy in the folder.
    #[error(
        "{run}{} has changed since it was imported; restore it, or delete {} to import those runs \
         afresh",
        origin.as_ref().map(|it| format!(" ({it})")).unwrap_or_default(),
        copies.display()
    )]
    #[non_exhaustive]
    ImportChanged {
        /// The run.
        run: RunId,
        /// Where its points now come from, if whoever read them has filled that in.
        origin: Option<String>,
        /// The folder of that algorithm's runs on that instance.
        copies: PathBuf,
    },
    /// The folder holds runs that were made under other settings.
    #[error(
        "{} was made with other settings:\n  {}\nrestore them, give what changed a new label, or use another folder",
        path.display(),
        differences.join("\n  ")
    )]
    #[non_exhaustive]
    Changed {
        /// The file that records the earlier settings.
        path: PathBuf,
        /// Each setting that differs, with both values.
        differences: Vec<String>,
    },
    /// Runs of two [revisions](crate::Label::with_revision) of an algorithm would be mixed.
    #[error(
        "the study in {} would mix runs of revisions {} and {} of {algorithm}, which give \
         different results; delete {} there and run the study again to make those runs afresh, \
         or use another folder",
        folder.display(),
        revisions[0],
        revisions[1],
        run_folders.join(", ")
    )]
    #[non_exhaustive]
    MixedRevisions {
        /// The study's folder.
        folder: PathBuf,
        /// The algorithm.
        algorithm: String,
        /// The earlier revision and the later one.
        revisions: [u32; 2],
        /// Where its runs lie within the folder, with `*` for any instance.
        run_folders: Vec<String>,
    },
    /// These files have been edited, or no study wrote them, and they would be replaced or removed.
    #[error(
        "not written by this study, or edited since: {}; move or rename what you want to keep, or \
         use another folder",
        listed(.0)
    )]
    InTheWay(Vec<PathBuf>),
    /// The folder's last report has an indicator of this label that only its program can measure.
    #[error(
        "the folder's report has the indicator {0}, which only the program that wrote it can measure"
    )]
    OwnIndicator(String),
    /// A stored run does not come out the same when it is [replayed](crate::Study::with_replay).
    #[error(
        "{0} no longer gives its stored scores, so the problem or the algorithm has changed; \
         restore it, give it a new label, or use another folder"
    )]
    Unrepeatable(RunId),
    /// The folder could not be locked against other processes.
    #[error("cannot lock {}: {cause}; use a folder on a file system that has locks", path.display())]
    #[non_exhaustive]
    Lock {
        /// The lock file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The folder has passed to another study, whose report this one would replace.
    #[error(
        "another study has begun in {}; the runs of both are kept, so run this one again once the \
         other has ended, or give each a folder of its own",
        .0.display()
    )]
    Superseded(PathBuf),
    /// The folder has no `study.json`.
    #[error("{} holds no study: it has no study.json", .0.display())]
    NoStudy(PathBuf),
    /// The folder's `study.json`, or its copy of a known front, cannot be trusted.
    #[error("{0}; run the study again, which rewrites it and keeps the finished runs")]
    Damaged(Damage),
    /// A file was written by a later release.
    #[error(
        "{} has version {version}, and this release reads up to version {}; use a later release",
        path.display(),
        crate::store::VERSION
    )]
    #[non_exhaustive]
    Version {
        /// The file.
        path: PathBuf,
        /// Its version.
        version: u64,
    },
    /// A file could not be read.
    #[error("cannot read {}: {cause}", path.display())]
    #[non_exhaustive]
    Read {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A file could not be written.
    #[error(
        "cannot write {}: {cause}; the finished runs are kept, so mend that and run again",
        path.display()
    )]
    #[non_exhaustive]
    Write {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// An algorithm or a problem failed.
    #[error("{run} failed: {cause}")]
    #[non_exhaustive]
    Run {
        /// The run.
        run: RunId,
        /// Its failure.
        cause: moea_core::Error,
    },
    /// An indicator failed.
    #[error("cannot score the runs on {instance}: {cause}")]
    #[non_exhaustive]
    Score {
        /// The instance's name.
        instance: String,
        /// The failure.
        cause: moea_core::Error,
    },
}

impl From<moea_indicators::Error> for Error {
    fn from(error: moea_indicators::Error) -> Self {
        Self::Invalid(error.into())
    }
}

pub(crate) fn listed(paths: &[impl AsRef<Path>]) -> String {
    let names = paths.iter().map(|path| path.as_ref().display().to_string());
    Vec::from_iter(names).join(", ")
}

impl Error {
    pub(crate) fn parameter(
        name: &'static str,
        allowed: impl Into<String>,
        found: impl ToString,
    ) -> Self {
        moea_core::Error::parameter(name, allowed, found).into()
    }

    pub(crate) fn check_alpha(alpha: f64) -> Result<f64, Self> {
        let is_level = alpha > 0.0 && alpha < 1.0;
        let refusal = || Self::parameter("alpha", "above 0 and below 1", alpha);
        is_level.then_some(alpha).ok_or_else(refusal)
    }

    pub(crate) fn write(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self::Write {
            path: path.to_owned(),
            cause,
        }
    }
}
