//! What a reader assumed, rounded or skipped.

use crate::error::quote;

pub(crate) type Notes = Vec<String>;

pub(crate) fn skipped_section(line: usize, first_words: &str) -> String {
    format!(
        "skipped the section that starts on line {line} with {}",
        quote(first_words)
    )
}

/// `line 3`, or `lines 3, 7, 8` and at most a few more.
pub(crate) fn lines_in_words(lines: &[usize]) -> String {
    const SHOWN: usize = 8;
    let shown = Vec::from_iter(lines.iter().take(SHOWN).map(usize::to_string)).join(", ");
    match lines.len() {
        1 => format!("line {shown}"),
        0..=SHOWN => format!("lines {shown}"),
        count => format!("lines {shown} and {} more", count - SHOWN),
    }
}
