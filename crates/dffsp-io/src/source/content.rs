//! Opens a file's bytes as what they are.

use std::borrow::Cow;

use super::encoding::decode_file;
use super::json::is_json;
#[cfg(feature = "xlsx")]
use super::workbook::Workbook;
use crate::error::Error;
use crate::limits::check_size;
use crate::notes::Notes;

pub(crate) enum FileContent<'a> {
    #[cfg(feature = "xlsx")]
    Workbook(Box<Workbook<'a>>),
    Json(Cow<'a, str>),
    /// CSV or benchmark text.
    Text(Cow<'a, str>),
}

impl<'a> FileContent<'a> {
    /// Binary formats that this build cannot read are refused by name.
    pub(crate) fn open(bytes: &'a [u8], notes: &mut Notes) -> Result<Self, Error> {
        check_size(bytes.len() as u64)?;
        let refusal = match bytes {
            #[cfg(feature = "xlsx")]
            [b'P', b'K', 3, 4, ..] => return Ok(Self::Workbook(Box::new(Workbook::open(bytes)?))),
            #[cfg(feature = "xlsx")]
            [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                return Ok(Self::Workbook(Box::new(Workbook::open_xls(bytes)?)));
            }
            #[cfg(not(feature = "xlsx"))]
            [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                "found a workbook, which needs the feature xlsx; turn it on, or save the sheet as CSV"
            }
            [0x1f, 0x8b, ..] => "found a gzip archive; unpack it first",
            [b'%', b'P', b'D', b'F', b'-', ..] => {
                "found a PDF document; save the table as xlsx or CSV"
            }
            _ => {
                let text = decode_file(bytes, notes)?;
                return Ok(if is_json(&text) {
                    Self::Json(text)
                } else {
                    Self::Text(text)
                });
            }
        };
        Err(Error::layout(refusal))
    }
}
