//! Checks a workbook's zip archive before any of it is believed.

use std::fmt;
use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::error::{Error, quote};
use crate::limits::MAX_BYTES;

/// Unpacks every part into nothing, to see that it is whole and that all stay within the limit.
///
/// A reader of sheets stops at the last cell, and so never reaches a part's checksum.
pub(crate) fn verify(bytes: &[u8]) -> Result<(), Error> {
    verify_within(bytes, MAX_BYTES)
}

pub(super) fn has_part(bytes: &[u8], name: &str) -> bool {
    ZipArchive::new(Cursor::new(bytes)).is_ok_and(|archive| archive.index_for_name(name).is_some())
}

fn verify_within(bytes: &[u8], limit: u64) -> Result<(), Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive
        .decompressed_size()
        .is_some_and(|claimed| claimed > limit.into())
    {
        return Err(too_large());
    }
    let mut room = limit;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let name = quote(&String::from_utf8_lossy(part.name_raw()));
        let size = io::copy(&mut part.take(room + 1), &mut io::sink())
            .map_err(|error| damaged(format_args!("part {name}: {error}")))?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

pub(super) fn damaged(cause: impl fmt::Display) -> Error {
    Error::layout(format!(
        "the workbook is damaged ({cause}); get a new copy, or save it again as xlsx or CSV"
    ))
}

fn too_large() -> Error {
    Error::too_large("the workbook unpacks to more than the limit of 1 GiB; save the sheet as CSV")
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use zip::ZipWriter;
    use zip::write::SimpleFileOptions;

    use super::verify_within;
    use crate::error::ErrorKind;

    /// Two parts of 3,000 bytes, whose sizes follow their data in data descriptors.
    fn streamed() -> Vec<u8> {
        let mut archive = ZipWriter::new_stream(Vec::new());
        for name in ["a.xml", "b.xml"] {
            archive
                .start_file(name, SimpleFileOptions::default())
                .unwrap();
            archive.write_all(&[b' '; 3000]).unwrap();
        }
        archive.finish().unwrap().into_inner()
    }

    #[test]
    fn the_limit_is_on_all_parts_together() {
        assert_eq!(verify_within(&streamed(), 6000), Ok(()));
        assert_eq!(
            verify_within(&streamed(), 5999).unwrap_err().kind(),
            ErrorKind::TooLarge
        );
    }

    #[test]
    fn understated_sizes_do_not_get_past_the_limit() {
        let mut bytes = streamed();
        let mut changed = 0;
        for at in 0..bytes.len() - 4 {
            if bytes[at..at + 4] == 3000u32.to_le_bytes() {
                bytes[at..at + 4].copy_from_slice(&10u32.to_le_bytes());
                changed += 1;
            }
        }
        assert_eq!(changed, 4);
        assert!(verify_within(&bytes, 5999).is_err());
    }
}
