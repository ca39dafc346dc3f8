//! Opens a file's bytes as what they are.

use std::borrow::Cow;

use super::encoding::decode;
use super::json::is_json;
#[cfg(feature = "xlsx")]
use super::workbook::Workbook;
use crate::error::Error;
use crate::limits::check_size;
use crate::notes::{Note, Notes};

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
                "found a workbook, which needs the feature xlsx; turn it on, or save the sheet \
                 as CSV"
            }
            [0x1f, 0x8b, ..] => "found a gzip archive; unpack it first",
            _ => {
                let text = text_of(bytes, notes)?;
                if is_markup(&text) {
                    return Err(Error::layout(
                        "found a web page, a picture or XML; if it holds a table, open it in a \
                         spreadsheet and save it as xlsx or CSV",
                    ));
                }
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

/// With `\n` or `\r\n` for line ends, and a note if its code page was guessed.
fn text_of<'a>(bytes: &'a [u8], notes: &mut Notes) -> Result<Cow<'a, str>, Error> {
    // DOS ends a file with Ctrl-Z.
    let (text, encoding) = decode(bytes.strip_suffix(b"\x1a").unwrap_or(bytes));
    if text.trim().is_empty() {
        return Err(Error::layout("the file is empty"));
    } else if text.lines().next().is_some_and(|line| line.contains('\0')) {
        return Err(Error::layout(
            "found binary data; expected a workbook, or text such as UTF-8",
        ));
    } else if !encoding.name().starts_with("UTF") {
        let name = encoding.name();
        notes.push(Note::assumed(format!(
            "the file is not valid UTF-8 and was read as {name}; if \
            names look wrong, save it as UTF-8"
        )));
    }
    Ok(if text.trim_end().contains('\n') {
        text
    } else {
        text.replace('\r', "\n").into()
    })
}

/// Order systems export HTML and XML under the name of a workbook.
fn is_markup(text: &str) -> bool {
    let start = String::from_iter(text.trim_start().chars().take(9)).to_lowercase();
    ["<!doctype", "<html", "<svg ", "<table", "<?xml"]
        .iter()
        .any(|tag| start.starts_with(tag))
}

/// Whether a text has a line `[columns]` or `table = "..."`.
pub(crate) fn is_shop_file(text: &str) -> bool {
    let shows = |line: &str| {
        let squeezed = String::from_iter(
            line.trim_start()
                .chars()
                .take(40)
                .filter(|it| !it.is_whitespace()),
        );
        ["[columns]", "table=\"", "table='"]
            .iter()
            .any(|it| squeezed.starts_with(it))
    };
    text.lines().take(1000).any(shows)
}
