//! From a path to a [`PointFile`]: compression and notes.

use std::fs::File;
use std::io::{self, BufReader, ErrorKind, Read};
use std::path::Path;

use dffsp::indicators::PointFile;
use dffsp::points::{PointText, PointsError};
use flate2::bufread::MultiGzDecoder;
use lzma_rust2::XzReader;

use crate::output::note;

const GZIP: &[u8] = b"\x1f\x8b";
const XZ: &[u8] = b"\xfd7zXZ\0";

/// Prints what the user should know of each file, but the objectives only when they change.
#[derive(Default)]
pub(crate) struct PointLoader {
    noted: Vec<String>,
}

impl PointLoader {
    /// Reads a file, or standard input for `-`.
    pub(crate) fn read(
        &mut self,
        path: &Path,
        parse: impl FnOnce(PointText) -> Result<PointFile, PointsError>,
    ) -> Result<PointFile, PointsError> {
        let name = path.display().to_string();
        let file = parse(unpacked_text(path, &name)?)?;
        let names = file.objective_names();
        if !names.is_empty() && names != self.noted {
            self.noted = names.to_vec();
            note(format_args!("note: {name}: the objectives are {names:?}"));
        }
        for text in file.notes() {
            note(format_args!("note: {name}: {text}"));
        }
        Ok(file)
    }
}

/// gzip and xz are known by their first bytes, and not by the file's name.
fn unpacked_text(path: &Path, name: &str) -> Result<PointText, PointsError> {
    let unreadable = |error| PointsError::Io(name.to_owned(), error);
    let mut source: Box<dyn Read> = match name {
        "-" => Box::new(io::stdin()),
        _ => Box::new(File::open(path).map_err(unreadable)?),
    };
    let mut start = Vec::new();
    (source
        .by_ref()
        .take(XZ.len() as u64)
        .read_to_end(&mut start))
    .map_err(unreadable)?;
    let source = BufReader::new(start.as_slice().chain(source));
    // Both decoders go on through concatenated streams, and verify each one's checksum.
    let (format, text) = if start.starts_with(GZIP) {
        ("gzip", PointText::read(name, MultiGzDecoder::new(source)))
    } else if start == XZ {
        ("xz", PointText::read(name, XzReader::new(source, true)))
    } else {
        return PointText::read(name, source);
    };
    let Err(PointsError::Io(_, error)) = text else {
        return text;
    };
    let fault = match error.kind() {
        ErrorKind::UnexpectedEof => "cut short or damaged".to_owned(),
        _ => format!("damaged ({error})"),
    };
    let cause = format!("its {format} data is {fault}; copy or compress it again");
    Err(unreadable(io::Error::other(cause)))
}
