use std::io;
use std::path::{Path, PathBuf};

use crate::RunId;

/// Why a study could not be set up, run, read or scored.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting or a sample is not valid.
    #[error(transparent)]
    Invalid(#[from] moea_core::Error),
    /// A run or an indicator failed, or points do not suit their instance: which, and why.
    #[error("{0}: {1}")]
    Failed(String, moea_core::Error),
    /// This file records other settings, each of which is listed with both values.
    #[error(
        "{} was made with other settings:\n  {}\nrestore them, give what changed a new label, or use another folder",
        .0.display(),
        .1.join("\n  ")
    )]
    Changed(PathBuf, Vec<String>),
    /// An imported run has other points than its copy in the folder.
    #[error(
        "{run}{} has changed since it was imported; restore it, or delete {} to import those runs \
         afresh",
        origin.as_ref().map(|origin| format!(" ({origin})")).unwrap_or_default(),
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
    /// Runs of two [revisions](crate::Label::with_revision) of an algorithm would be mixed.
    #[error(
        "the study would mix runs of revisions {} and {} of {algorithm}, which give different \
         results; delete {} in its folder and run it again to make those runs afresh, or use \
         another folder",
        revisions[0],
        revisions[1],
        run_folders.join(", ")
    )]
    #[non_exhaustive]
    MixedRevisions {
        /// The algorithm.
        algorithm: String,
        /// The earlier revision and the later one.
        revisions: [u32; 2],
        /// Where its runs lie within the folder, with `*` for any instance.
        run_folders: Vec<String>,
    },
    /// A stored run does not come out the same when it is [replayed](crate::Study::with_replay).
    #[error(
        "{0} no longer gives its stored scores, so the problem or the algorithm has changed; \
         restore it, give it a new label, or use another folder"
    )]
    Unrepeatable(RunId),
    /// These files have been edited, or no study wrote them, and they would be replaced or removed.
    #[error(
        "not written by this study, or edited since: {}; move or rename what you want to keep, or \
         use another folder",
        listed(.0)
    )]
    InTheWay(Vec<PathBuf>),
    /// The folder's last report has an indicator of this label that only its program can measure.
    #[error("the folder's report has the indicator {0}, which only its own program can measure")]
    OwnIndicator(String),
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
    /// This file has this version, which only a later release reads.
    #[error("{} has version {}; use a later release", .0.display(), .1)]
    Version(PathBuf, u64),
    /// What could not be done (`read`, `write` or `lock`), to which file, and what the system said.
    #[error("cannot {} {}: {}; any finished runs are kept", .0, .1.display(), .2)]
    Io(&'static str, PathBuf, io::Error),
}

/// A stored file that cannot be trusted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} is damaged ({cause})", path.display())]
#[non_exhaustive]
pub struct Damage {
    /// The file.
    pub path: PathBuf,
    /// What is wrong with it.
    pub cause: String,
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
    pub(crate) fn parameter(name: &'static str, allowed: &str, found: impl ToString) -> Self {
        moea_core::Error::parameter(name, allowed.to_owned(), found).into()
    }

    pub(crate) fn check_alpha(alpha: f64) -> Result<f64, Self> {
        let is_level = alpha > 0.0 && alpha < 1.0;
        let refusal = || Self::parameter("alpha", "above 0 and below 1", alpha);
        is_level.then_some(alpha).ok_or_else(refusal)
    }

    pub(crate) fn scoring(instance: &str) -> impl Fn(moea_core::Error) -> Self {
        move |cause| Self::Failed(format!("cannot score the runs on {instance}"), cause)
    }

    pub(crate) fn write(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self::Io("write", path.to_owned(), cause)
    }
}
