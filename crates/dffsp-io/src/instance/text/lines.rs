//! The lines of a text file: what each says, and the values on it.

use std::iter::once;

use crate::error::{Error, Place};
use crate::lexicon::captions::{self, Caption};
use crate::lexicon::heading::{Heading, numbered_rows};
use crate::lexicon::number::{
    CLOSING, OPENING, bracketed_time, is_number, is_numbering, is_time, whole_number,
};
use crate::lexicon::sizes::{SizeWord, sizes_in};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum LineKind {
    /// Values alone.
    #[default]
    Row,
    /// Values after words that are no caption.
    Labelled,
    /// Words that are no caption.
    Prose,
    /// Such as `jobs: 20` or `# n m`.
    Sizes,
    /// Values on a caption's line follow as a row with the same line number.
    Caption(Caption),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Line<'a> {
    pub(super) kind: LineKind,
    pub(super) number: usize,
    pub(super) text: &'a str,
    pub(super) label: &'a str,
    values: &'a str,
    /// The number of values.
    pub(super) width: usize,
    /// The number in a line such as `M0` above it.
    pub(super) machine: Option<u64>,
    /// Whether a comment stands above it, which may say what it holds.
    pub(super) follows_comment: bool,
}

impl<'a> Line<'a> {
    pub(super) fn place(&self) -> Place {
        Place::Line(self.number)
    }

    pub(super) fn refusal(&self, message: impl std::fmt::Display) -> Error {
        Error::layout(message).at(self.place())
    }

    pub(super) fn is_row(&self) -> bool {
        self.kind == LineKind::Row
    }

    /// Whether the values are (machine, time) pairs for machines that count up from 0 or 1.
    pub(super) fn is_pairs(&self) -> bool {
        self.width > 3 && self.width.is_multiple_of(2) && is_numbering(self.values().step_by(2))
    }

    pub(super) fn values(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        tokens(self.values)
    }

    pub(super) fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        tokens(self.text)
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = (&'a str, Place)> + use<'a> {
        let place = self.place();
        self.values().map(move |value| (value, place))
    }
}

/// The rows at the start of `lines` that are like the first: bare, or labelled in one way.
pub(super) fn run<'l, 'a>(lines: &'l [Line<'a>]) -> impl Iterator<Item = &'l Line<'a>> {
    let form = |line: &Line<'_>| match line.kind {
        LineKind::Row => Some(None),
        LineKind::Labelled => Some(Some(Heading::of_numbered(line.label))),
        _ => None,
    };
    let first = lines.first().and_then(form);
    lines
        .iter()
        .take_while(move |line| first.is_some() && form(line) == first)
}

/// The rows at the start of `lines` that hold just `count` values.
pub(super) fn rows_with<'l, 'a>(count: usize, lines: &'l [Line<'a>]) -> Option<&'l [Line<'a>]> {
    let (mut length, mut found) = (0, 0);
    while found < count {
        found += lines.get(length).filter(|line| line.is_row())?.width;
        length += 1;
    }
    (found == count).then(|| &lines[..length])
}

/// The lines that say something.
pub(super) fn split(text: &str) -> Vec<Line<'_>> {
    let (mut lines, mut line) = (Vec::new(), Line::default());
    for (text, number) in text.lines().zip(1..) {
        let text = text.trim_matches(|sign: char| sign.is_whitespace() || ",;".contains(sign));
        if !text.contains(char::is_alphanumeric) {
            continue;
        }
        let is_comment = text.starts_with(['#', '%', '!']) || text.starts_with("//");
        line.text = without_comment(text.trim_start_matches(['#', '%', '!', '/']).trim_start());
        (line.label, line.values, line.width) = split_label(line.text);
        (line.number, line.kind) = (number, kind_of(&line));
        let may_be_label = line.width < 2 && !line.is_row() && line.kind != LineKind::Sizes;
        if may_be_label && let Some(machine) = captions::machine_number(line.text) {
            line.machine = Some(machine);
        } else if !is_comment || declares(&line) {
            lines.push(line);
            if line.width > 0
                && matches!(line.kind, LineKind::Caption(caption) if caption.has_values())
            {
                (line.kind, line.label) = (LineKind::Row, "");
                lines.push(line);
            }
            line = Line::default();
        } else {
            line.follows_comment = true;
        }
    }
    lines
}

/// Whether a comment is a caption or a setting. The times and the size need none.
fn declares(comment: &Line<'_>) -> bool {
    match comment.kind {
        LineKind::Caption(Caption::Times) | LineKind::Row | LineKind::Prose => false,
        LineKind::Caption(caption) => caption != Caption::Result || comment.width == 0,
        LineKind::Labelled => comment.width > 1 && captions::is_setting(comment.text),
        LineKind::Sizes => sizes_in(comment.text)
            .is_some_and(|(words, sizes)| sizes.is_empty() || words == [SizeWord::Factories]),
    }
}

fn kind_of(line: &Line<'_>) -> LineKind {
    match (line.label, line.width) {
        ("", _) => LineKind::Row,
        (_, 1..) if numbered_rows(once(line.label)).is_some() => LineKind::Labelled,
        (label, width) => match Caption::of(label, line.text) {
            Some(Caption::Result) => LineKind::Caption(Caption::Result),
            _ if sizes_in(line.text).is_some() => LineKind::Sizes,
            Some(caption) => LineKind::Caption(caption),
            None if width > 0 => LineKind::Labelled,
            None => LineKind::Prose,
        },
    }
}

/// The `#` of `Job #1` starts no comment.
fn without_comment(text: &str) -> &str {
    let ends_value = |last: char| last.is_ascii_digit() || CLOSING.contains(&last);
    let start = text.match_indices(['#', '/']).find(|&(at, sign)| {
        text[at..].starts_with("//") || sign == "#" && text[..at].trim_end().ends_with(ends_value)
    });
    start.map_or(text, |(at, _)| &text[..at])
}

/// What stands before the values, the values, and their number. Prose is all label.
fn split_label(text: &str) -> (&str, &str, usize) {
    if text
        .bytes()
        .all(|byte| matches!(byte, b'0'..=b'9' | b' ' | b'\t'))
    {
        return ("", text, text.split_ascii_whitespace().count());
    }
    // A row with a slip in it is still a row, so that the slip gets its error.
    let row_width = |text| {
        let (times, all) = tokens(text).fold((0, 0), |(times, all), token| {
            (times + usize::from(is_time(token)), all + 1)
        });
        (times * 2 > all || times * 2 == all && all == 2).then_some(all)
    };
    let numbers_in = |label: &str| label.split(' ').filter(|word| is_number(word)).count();
    if let Some((label, values)) = text.split_once([':', '='])
        && numbers_in(label) < 2
        && let Some(width) = row_width(values)
    {
        return (label.trim(), values, width);
    }
    let (mut rest, mut end) = (tokens(text), 0);
    while let Some(token) = rest.next() {
        // The number in `Job 3 12 40` belongs to the label.
        let completes_label = || end > 0 && captions::takes_number(&text[..end]);
        if is_time(token) && !(whole_number(token).is_some() && completes_label()) {
            break;
        }
        end = text.len() - rest.rest.len();
    }
    let (label, values) = text.split_at(end);
    row_width(values).map_or((text, "", 0), |width| (label.trim(), values, width))
}

/// Splits a line at spaces and at separators, but not within `1,5`, `1,2,3` or `(1, 2, 3)`.
struct LineTokens<'a> {
    rest: &'a str,
    /// Whether every comma and semicolon separates two tokens.
    is_delimited: bool,
}

fn tokens(text: &str) -> LineTokens<'_> {
    let has_spaces = text.trim().contains(char::is_whitespace);
    LineTokens {
        rest: text,
        is_delimited: !has_spaces,
    }
}

impl<'a> Iterator for LineTokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        loop {
            self.rest = self.rest.trim_start_matches(|letter: char| {
                letter.is_whitespace()
                    || matches!(letter, ',' | ';' | '|' | '"')
                    || CLOSING.contains(&letter)
            });
            let Some(inner) = self.rest.strip_prefix(OPENING) else {
                break;
            };
            match bracketed_time(self.rest) {
                Some(time) => {
                    self.rest = &self.rest[time.len()..];
                    return Some(time);
                }
                // Brackets round a pair or a row: their content is a list.
                None => (self.rest, self.is_delimited) = (inner, true),
            }
        }
        let ends_token = |letter: char| {
            !letter.is_ascii_digit()
                && (letter.is_whitespace()
                    || letter == '"'
                    || CLOSING.contains(&letter)
                    || self.is_delimited && matches!(letter, ',' | ';' | '|'))
        };
        let (token, rest) = self
            .rest
            .split_at(self.rest.find(ends_token).unwrap_or(self.rest.len()));
        self.rest = rest;
        (!token.is_empty()).then(|| token.trim_end_matches([',', ';']))
    }
}
