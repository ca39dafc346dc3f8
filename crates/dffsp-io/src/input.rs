//! A file's bytes, within a limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::{Error, ErrorKind};

/// Text of this size still has 32-bit offsets once it is decoded.
pub(crate) const MAX_BYTES: u64 = 1 << 30;

pub(crate) fn read_path(path: &Path) -> Result<Vec<u8>, Error> {
    let file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    check_size(size)?;
    read_all(file, size)
}

pub(crate) fn read_all(source: impl Read, expected_size: u64) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::with_capacity(expected_size as usize);
    source
        .take(MAX_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

pub(crate) fn check_size(bytes: u64) -> Result<(), Error> {
    if bytes > MAX_BYTES {
        return Err(Error::new(
            ErrorKind::TooLarge,
            "the file is larger than the limit of 1 GiB",
        ));
    }
    Ok(())
}

fn unreadable(error: io::Error) -> Error {
    Error::new(
        ErrorKind::Io(error.kind()),
        format!("cannot read the file: {error}"),
    )
}

/// Whether the bytes are a workbook that this build can read. Other binary formats are refused by name.
pub(crate) fn is_workbook(bytes: &[u8]) -> Result<bool, Error> {
    check_size(bytes.len() as u64)?;
    let refusal = match bytes {
        [b'P', b'K', 3, 4, ..] if cfg!(feature = "xlsx") => return Ok(true),
        [b'P', b'K', 3, 4, ..] => {
            "found a workbook, which needs the feature xlsx; turn it on, or save the sheet as CSV"
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "found an xls workbook, or one with a password; save it as plain xlsx or CSV"
        }
        [0x1f, 0x8b, ..] => "found a gzip archive; unpack it first",
        [b'%', b'P', b'D', b'F', b'-', ..] => "found a PDF document; save the table as xlsx or CSV",
        _ => return Ok(false),
    };
    Err(Error::layout(refusal))
}
