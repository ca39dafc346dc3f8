//! From a path to a [`PointFile`]: compression and notes.

mod unpack;

use std::fs::File;
use std::io;
use std::path::Path;

use dffsp::indicators::{ObjectiveMatcher, PointFile, PointReader};
use dffsp::points::{MAX_BYTES, PointsError};

use crate::Failure;
use crate::output::note;

type Read = fn(&str, &[u8], &PointReader, &mut ObjectiveMatcher) -> Result<PointFile, PointsError>;

/// Reads a file, or standard input for `-`, and [parses](parse) it.
pub(crate) fn load(
    read: Read,
    path: &Path,
    reader: &PointReader,
    objectives: &mut ObjectiveMatcher,
    noted: &mut Vec<String>,
) -> Result<PointFile, Failure> {
    parse(read, path, &unpacked(path)?, reader, objectives, noted)
}

pub(crate) fn unpacked(path: &Path) -> Result<Vec<u8>, Failure> {
    let name = path.display().to_string();
    let bytes = read_bytes(path).map_err(|error| format!("cannot read {name}: {error}"))?;
    Ok(bytes.ok_or(PointsError::TooLarge(name))?)
}

/// What the user should know goes to standard error, but the objectives only if they differ from
/// those last `noted`.
pub(crate) fn parse(
    read: Read,
    path: &Path,
    bytes: &[u8],
    reader: &PointReader,
    objectives: &mut ObjectiveMatcher,
    noted: &mut Vec<String>,
) -> Result<PointFile, Failure> {
    let name = path.display().to_string();
    let file = read(&name, bytes, reader, objectives).map_err(|error| match error {
        PointsError::ObjectiveCount(..) => format!("{error}; choose the columns with --objectives"),
        _ => error.to_string(),
    })?;
    let names = file.objective_names();
    if !names.is_empty() && names != *noted {
        *noted = names.to_vec();
        note(format_args!("note: {name}: the objectives are {names:?}"));
    }
    for text in file.notes() {
        note(format_args!("note: {name}: {text}"));
    }
    Ok(file)
}

/// `None` if there are too many.
fn read_bytes(path: &Path) -> io::Result<Option<Vec<u8>>> {
    if path == Path::new("-") {
        return unpack::read(io::stdin(), MAX_BYTES);
    }
    match File::open(path)? {
        file if file.metadata()?.len() > MAX_BYTES => Ok(None),
        file => unpack::read(file, MAX_BYTES),
    }
}
