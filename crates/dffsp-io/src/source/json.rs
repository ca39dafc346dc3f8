//! What the readers of JSON share.

use std::borrow::Cow;
use std::fmt::Write;

use dffsp_model::Decimal;
use serde::Deserialize;

use crate::error::{Error, ErrorKind, Place};
use crate::notes::{Note, Notes};

/// Rows of triples may start with a bracket too, but no quote follows it.
pub(crate) fn is_json(text: &str) -> bool {
    // JSON under a comment is still JSON, and gets JSON's error.
    let is_preamble = |line: &&str| line.trim().is_empty() || line.starts_with(['#', '/', '`']);
    let preamble: usize = text
        .split_inclusive('\n')
        .take_while(is_preamble)
        .map(str::len)
        .sum();
    let start = text[preamble..].trim_start();
    let inner = start.trim_start_matches(|letter: char| {
        letter.is_whitespace() || letter == '[' || letter == '{'
    });
    start.starts_with('{') && !inner.starts_with(|first: char| first.is_ascii_digit())
        || start.starts_with('[') && inner.starts_with('"')
}

pub(crate) fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, Error> {
    serde_json::from_str(text).map_err(|error| {
        let (message, column) = (error.to_string(), error.column());
        let Some((cause, _)) = message
            .rsplit_once(" at line ")
            .filter(|_| error.line() > 0)
        else {
            return Error::value(message);
        };
        let refusal = match error.is_data() {
            true => Error::value(format!("{cause} (at column {column})")),
            false => Error::layout(format!("not valid JSON at column {column}: {cause}")),
        };
        refusal.at(Place::Line(error.line()))
    })
}

/// Every version up to the format's `latest` is read.
pub(crate) fn check_version(version: Option<u32>, latest: u32) -> Result<(), Error> {
    match version {
        Some(0) => Err(Error::value("versions count from 1, but found 0")),
        Some(version) if version > latest => Err(Error::new(
            ErrorKind::LaterVersion,
            format!(
                "the file has version {version}, but this release reads up to version {latest}; upgrade dffsp"
            ),
        )),
        _ => Ok(()),
    }
}

/// Puts long numbers in quotes, since serde would pass them through a float. One with more places
/// than a time can have is rounded to 6.
pub(crate) fn with_exact_numbers<'a>(text: &'a str, notes: &mut Notes) -> Cow<'a, str> {
    /// A shorter number has at most 9 places, and a float holds it.
    const LONG: usize = 12;
    let (mut exact, mut copied, mut rounded) = (String::new(), 0, None);
    let (mut start, mut is_in_string, mut is_escaped) = (0, false, false);
    for (end, byte) in text.bytes().enumerate() {
        if !is_in_string && matches!(byte, b'0'..=b'9' | b'.' | b'-' | b'+' | b'e' | b'E') {
            continue;
        }
        if end - start >= LONG && text[start..end].contains('.') {
            let number = &text[start..end];
            exact += &text[copied..start];
            let _ = match (number.parse::<Decimal>(), number.parse::<f64>()) {
                (Err(_), Ok(float)) if (0.0..1e9).contains(&float) => {
                    rounded.get_or_insert(number);
                    write!(exact, "\"{float:.6}\"")
                }
                _ => write!(exact, "\"{number}\""),
            };
            copied = end;
        }
        is_in_string ^= byte == b'"' && !is_escaped;
        (start, is_escaped) = (end + 1, byte == b'\\' && !is_escaped);
    }
    notes.extend(
        rounded
            .map(|first| {
                format!(
                    "numbers with more than 9 decimal places, such as {first}, were rounded to 6"
                )
            })
            .map(Note::rounded),
    );
    match copied {
        0 => Cow::Borrowed(text),
        _ => Cow::Owned(exact + &text[copied..]),
    }
}
