//! The tags of a part of a zip archive, for what calamine does not tell.

use std::io::{BufReader, Cursor};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;

use super::archive::damaged;
use crate::error::Error;

/// Calls `visit` with each start tag and its offset in the part. A part that is missing has none.
pub(super) fn each_tag(
    bytes: &[u8],
    is_part: impl Fn(&str) -> bool,
    mut visit: impl FnMut(&BytesStart<'_>, u64) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let count = archive.len();
    let is_wanted = |&index: &usize| {
        let part = archive.by_index_raw(index);
        part.is_ok_and(|it| {
            is_part(
                &String::from_utf8_lossy(it.name_raw())
                    .replace('\\', "/")
                    .to_lowercase(),
            )
        })
    };

    let Some(index) = (0..count).find(is_wanted) else {
        return Ok(());
    };
    let mut reader = Reader::from_reader(BufReader::new(archive.by_index(index).map_err(damaged)?));
    reader.config_mut().check_end_names = false;
    reader.config_mut().allow_unmatched_ends = true;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => visit(&tag, reader.buffer_position())?,
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// By its name without a prefix.
pub(super) fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let mut all = tag.attributes();
    let found = all
        .with_checks(false)
        .flatten()
        .find(|it| it.key.local_name().as_ref() == name)?;
    Some(
        found
            .normalized_value(XmlVersion::Implicit1_0)
            .ok()?
            .into_owned(),
    )
}

pub(super) fn number(tag: &BytesStart<'_>, name: &str) -> Option<usize> {
    attribute(tag, name)?
        .parse::<u32>()
        .ok()
        .map(|it| it as usize)
}
