//! How a user's text stands in a CSV cell and stays text: the writers' side, and the readers'.

use std::borrow::Cow;

use super::number::{CLOSING, OPENING};

/// Outside quotes these tell of the file: joining files leaves byte-order marks within, DOS ends
/// a file with Ctrl-Z, and only binary data holds NUL. In quotes they are part of a name.
pub(crate) const FILE_CONTROLS: [char; 3] = ['\u{feff}', '\x1a', '\0'];

/// How Excel starts a first line that gives the separator.
pub(crate) const SEPARATOR_DECLARATION: &str = "sep=";
pub(crate) const COMMENT_START: &str = "# ";

/// A spreadsheet runs a cell that starts with one of these as a formula.
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

/// A user's text as one whole CSV cell: quoted where needed, and behind an apostrophe where a
/// spreadsheet would run it as a formula. This crate's readers take the apostrophe off again.
///
/// ```
/// use dffsp_io::csv_cell;
///
/// assert_eq!(csv_cell("Gate"), "Gate");
/// assert_eq!(csv_cell("=1+1"), "'=1+1");
/// assert_eq!(csv_cell(r#"a,"b""#), r#""a,""b""""#);
/// ```
pub fn csv_cell(text: &str) -> Cow<'_, str> {
    let text = guard(text);
    if needs_quotes(&text) {
        format!("\"{}\"", text.replace('"', "\"\"")).into()
    } else {
        text
    }
}

/// The text behind an apostrophe, if it needs one.
pub(crate) fn guard(text: &str) -> Cow<'_, str> {
    if needs_guard(text) {
        // Readers trim cells, so a closing apostrophe keeps trailing spaces.
        let closing = if text.trim_end_matches('\'').ends_with(is_padding) {
            "'"
        } else {
            ""
        };
        Cow::Owned(format!("'{text}{closing}"))
    } else {
        Cow::Borrowed(text)
    }
}

fn needs_quotes(text: &str) -> bool {
    text.contains([',', ';', '"', '\t', '\n', '\r'])
        || text.contains(FILE_CONTROLS)
        || text.starts_with('#')
        || text.starts_with(SEPARATOR_DECLARATION)
        // With the cells after it, this could pass for a triple.
        || text.starts_with(OPENING) && !text.contains(CLOSING)
}

fn needs_guard(text: &str) -> bool {
    let bare = text.trim_matches('\'');
    bare.starts_with(FORMULA_STARTS)
        || bare.trim_matches(is_padding) != bare
        // Readers take these for a comment, and for the rule under a header.
        || is_comment(bare)
        || bare.starts_with(':') && bare.contains("---")
}

/// What readers trim from the ends of a cell.
pub(crate) fn is_padding(letter: char) -> bool {
    letter.is_whitespace() || letter == '\u{200b}'
}

/// The text that [`csv_cell`] guarded.
pub(crate) fn unguard(cell: &str) -> &str {
    match cell.strip_prefix('\'') {
        Some(text) if needs_guard(text) => {
            let closed = text
                .strip_suffix('\'')
                .filter(|text| text.trim_end_matches('\'').ends_with(is_padding));
            closed.unwrap_or(text)
        }
        _ => cell,
    }
}

/// A `#` with no space after it may start a name, as in `#1`.
pub(crate) fn is_comment(text: &str) -> bool {
    text.starts_with(COMMENT_START)
}
