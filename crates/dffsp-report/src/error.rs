use std::io;
use std::path::{Path, PathBuf};

/// Why a report could not be made or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A schedule does not fit its instance.
    #[error(transparent)]
    Model(#[from] dffsp::model::Error),
    /// These files are in the way, and may not be replaced.
    #[error("{} already {}", listed(.0), if .0.len() == 1 { "exists" } else { "exist" })]
    Exists(Vec<PathBuf>),
    /// A folder has the name of a file to write.
    #[error("{} is a folder", .0.display())]
    IsFolder(PathBuf),
    /// A file or the folder could not be written.
    #[error("cannot write to {}: {cause}", path.display())]
    #[non_exhaustive]
    Write {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The writing was cancelled, and left no file.
    #[error("the writing was cancelled")]
    Cancelled,
}

fn listed(paths: &[PathBuf]) -> String {
    Vec::from_iter(paths.iter().map(|path| path.display().to_string())).join(", ")
}

impl Error {
    pub(crate) fn write(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self::Write {
            path: path.to_owned(),
            cause,
        }
    }
}
