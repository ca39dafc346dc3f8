//! Numbers and triples as people write them.

use dffsp_model::{Decimal, TimeError};

use super::vocabulary::NO_TIME;

pub(crate) const OPENING: [char; 4] = ['(', '[', '{', '（'];
pub(crate) const CLOSING: [char; 4] = [')', ']', '}', '）'];
const GROUPING_SPACES: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// Digits alone: by far the commonest time.
pub(crate) fn whole_number(text: &str) -> Option<u64> {
    if !(1..=19).contains(&text.len()) {
        return None;
    }
    text.bytes().try_fold(0, |value, byte| {
        byte.is_ascii_digit()
            .then(|| value * 10 + u64::from(byte - b'0'))
    })
}

/// A whole number, also as the `3.0` that some programs write.
pub(crate) fn whole_value(text: &str) -> Option<u64> {
    match text.split_once(['.', ',']) {
        Some((whole, "0" | "00")) => whole_number(whole),
        _ => whole_number(text),
    }
}

/// Whether `text` is a number, valid as a time or not.
pub(crate) fn is_number(text: &str) -> bool {
    let parses = |text: &str| !matches!(text.parse::<Decimal>(), Err(TimeError::NotANumber(_)));
    whole_number(text).is_some()
        || text.starts_with(|first: char| first.is_ascii_digit() || "+-−.,".contains(first))
            && !text.bytes().any(|byte| b"/;|".contains(&byte))
            && (parses(text) || plain_spelling(text).is_some_and(|plain| parses(&plain)))
}

/// Whether `text` is a number or a triple of numbers, valid as a time or not.
pub(crate) fn is_time(text: &str) -> bool {
    is_number(text) || split_triple(text).is_some_and(|parts| parts.into_iter().all(is_number))
}

/// About what a number is, for a guess.
pub(crate) fn rough_value(text: &str) -> Option<f64> {
    text.parse()
        .ok()
        .or_else(|| plain_spelling(text)?.parse().ok())
}

/// Whether a cell says that there is no time: it is empty, or like `-` or `n/a`.
pub(crate) fn is_blank(text: &str) -> bool {
    match text.as_bytes() {
        [] => true,
        [b'0'..=b'9', ..] => false,
        _ => text.len() <= 4 && NO_TIME.has(&text.to_lowercase()),
    }
}

/// `1.234,5` and `1 234.5` as `1234.5`. A lone point or comma is the decimal separator.
pub(super) fn plain_spelling(text: &str) -> Option<String> {
    let (whole, fraction) = match text.rfind(['.', ',']) {
        Some(at) => text.split_at(at),
        None => (text, ""),
    };
    let other = if fraction.starts_with('.') {
        [',']
    } else {
        ['.']
    };
    let grouping = [&other[..], &GROUPING_SPACES]
        .into_iter()
        .find(|separators| whole.contains(*separators));
    let whole = match grouping {
        Some(separators) => is_grouped(whole, separators).then(|| whole.replace(separators, ""))?,
        None => whole.replace('−', "-"),
    };
    Some(whole + &fraction.replace(',', "."))
}

pub(crate) fn is_grouped(text: &str, separators: &[char]) -> bool {
    let mut groups = text.split(separators);
    let leads =
        |group: &str| group.len() <= 3 && !group.starts_with('0') && whole_number(group).is_some();
    groups.next().is_some_and(leads)
        && groups.all(|group| group.len() == 3 && whole_number(group).is_some())
}

pub(crate) fn split_triple(text: &str) -> Option<[&str; 3]> {
    fn three<'a>(mut parts: impl Iterator<Item = &'a str>) -> Option<[&'a str; 3]> {
        let triple = [parts.next()?, parts.next()?, parts.next()?].map(str::trim);
        (parts.next().is_none() && !triple.contains(&"")).then_some(triple)
    }
    let bracketed = text
        .strip_prefix(OPENING)
        .and_then(|rest| rest.strip_suffix(CLOSING));
    let inner = bracketed.unwrap_or(text).trim();
    three(inner.split([';', '/', '|', '，', '、']))
        .or_else(|| {
            three(inner.split(',')).filter(|parts| !parts.iter().any(|part| part.contains(' ')))
        })
        .or_else(|| three(inner.split(", ")))
        .or_else(|| three(inner.split_whitespace()))
        .or_else(|| three(inner.split(['-', '–'])))
}

/// The triple in brackets that `text` starts with.
pub(crate) fn bracketed_time(text: &str) -> Option<&str> {
    const LONGEST: usize = 120;
    let mut letters = text
        .strip_prefix(OPENING)
        .map(|_| text.char_indices().skip(1).take(LONGEST))?;
    let (at, closing) = letters.find(|(_, letter)| {
        CLOSING.contains(letter) || OPENING.contains(letter) || *letter == '\n'
    })?;
    Some(&text[..at + closing.len_utf8()]).filter(|time| is_time(time))
}

/// The first of whole numbers that rise by one.
pub(crate) fn counting_start<'a>(mut cells: impl Iterator<Item = &'a str>) -> Option<u64> {
    let first = whole_value(cells.next()?)?;
    cells
        .zip(first + 1..)
        .all(|(cell, next)| whole_value(cell) == Some(next))
        .then_some(first)
}

/// Whether the cells are 0, 1, 2, ... or 1, 2, 3, ...
pub(crate) fn is_numbering<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    matches!(counting_start(cells), Some(0 | 1))
}
