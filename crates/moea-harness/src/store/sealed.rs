//! JSON objects whose last key is a checksum of all that comes before it.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use serde::de::DeserializeOwned;

use crate::{Damage, Error, checksum};

/// Of a folder. Version 2 added imported runs, references and infeasible runs. Version 3 gives a run's maximised
/// objectives their true sign. Each reads the files of those before it.
pub(crate) const VERSION: u64 = 3;

const SEAL: &str = ",\n\"checksum\": \"";

pub(crate) enum Found<T> {
    Absent,
    Damaged(Damage),
    Sound(T),
}

impl<T> Found<T> {
    pub(super) fn damaged(path: &Path, cause: impl ToString) -> Self {
        Self::Damaged(Damage {
            path: path.to_owned(),
            cause: cause.to_string(),
        })
    }

    /// Goes on with what is sound.
    pub(super) fn and_then<U>(
        self,
        next: impl FnOnce(T) -> Result<Found<U>, Error>,
    ) -> Result<Found<U>, Error> {
        match self {
            Self::Absent => Ok(Found::Absent),
            Self::Damaged(damage) => Ok(Found::Damaged(damage)),
            Self::Sound(value) => next(value),
        }
    }
}

/// Without what version control and editors add, which changes no meaning.
pub(super) fn normalised(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace('\r', "")
}

pub(super) fn seal(object: &str) -> String {
    let body = object
        .strip_suffix('}')
        .expect("a struct is serialised as an object")
        .trim_end();
    format!("{body}{SEAL}{}\"}}\n", checksum(body.bytes()))
}

pub(super) fn read<T: DeserializeOwned>(path: &Path) -> Result<Found<T>, Error> {
    #[derive(serde::Deserialize)]
    struct StoredVersion {
        version: u64,
    }

    let bytes = match fs::read(path) {
        Ok(bytes) => bytes,
        Err(cause) if matches!(cause.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            return Ok(Found::Absent);
        }
        Err(cause) => {
            return Err(Error::Io("read", path.to_owned(), cause));
        }
    };
    let Ok(text) = String::from_utf8(bytes) else {
        return Ok(Found::damaged(path, "it is not UTF-8 text"));
    };
    let text = normalised(&text);
    // Every version is sealed alike, so a broken seal means damage whatever version it shows.
    let seal = text.rsplit_once(SEAL);
    if seal.is_some_and(|(body, rest)| rest.trim_end() != checksum(body.bytes()) + "\"}") {
        return Ok(Found::damaged(path, "its checksum does not match"));
    }
    match serde_json::from_str(&text) {
        Err(cause) => return Ok(Found::damaged(path, cause)),
        Ok(StoredVersion { version }) if version > VERSION => {
            return Err(Error::Version(path.to_owned(), version));
        }
        Ok(_) if seal.is_none() => return Ok(Found::damaged(path, "it has no checksum")),
        Ok(_) => {}
    }
    Ok(serde_json::from_str(&text).map_or_else(|cause| Found::damaged(path, cause), Found::Sound))
}
