//! The lines of a text file, and the tokens on them.

use crate::error::Place;
use crate::lexicon::heading::Heading;
use crate::lexicon::number::{CLOSING, OPENING, bracketed_time, is_number, is_time, whole_number};
use crate::lexicon::words;

/// A line that is not blank.
#[derive(Clone, Copy)]
pub(super) struct TextLine<'a> {
    pub(super) number: usize,
    /// What stands before the times: all of a line of prose, and nothing on a bare row.
    pub(super) label: &'a str,
    times: &'a str,
    /// The number of tokens after the label.
    pub(super) width: usize,
    pub(super) follows_blank: bool,
    pub(super) is_comment: bool,
}

impl<'a> TextLine<'a> {
    pub(super) fn place(&self) -> Place {
        Place::Line(self.number)
    }

    pub(super) fn is_bare(&self) -> bool {
        self.label.is_empty() && self.width > 0
    }

    pub(super) fn tokens(&self) -> LineTokens<'a> {
        tokens(self.times)
    }

    pub(super) fn cells(self) -> impl Iterator<Item = (&'a str, Place)> {
        self.tokens().map(move |token| (token, self.place()))
    }

    pub(super) fn text(&self) -> String {
        format!("{} {}", self.label, self.times).trim().to_owned()
    }
}

pub(super) fn split(text: &str) -> impl Iterator<Item = TextLine<'_>> {
    let mut follows_blank = false;
    text.lines().zip(1..).filter_map(move |(text, number)| {
        let text = text
            .trim_matches(|letter: char| letter.is_whitespace() || letter == ',' || letter == ';');
        if text.is_empty() {
            follows_blank = true;
            return None;
        }
        let is_comment = text.starts_with(['#', '%', '!']) || text.starts_with("//");
        let (label, times, width) = if is_comment {
            (text, "", 0)
        } else {
            split_label(without_comment(text))
        };
        Some(TextLine {
            number,
            label,
            times,
            width,
            follows_blank: std::mem::take(&mut follows_blank),
            is_comment,
        })
    })
}

/// The `#` of `Job #1` starts no comment.
fn without_comment(text: &str) -> &str {
    let starts = text.match_indices(['#', '/']).map(|(at, _)| at);
    let mut comments = starts.filter(|&at| {
        let follows_time = || {
            text[..at]
                .trim_end()
                .ends_with(|last: char| last.is_ascii_digit() || CLOSING.contains(&last))
        };
        text[at..].starts_with("//") || text[at..].starts_with('#') && follows_time()
    });
    &text[..comments.next().unwrap_or(text.len())]
}

fn split_label(text: &str) -> (&str, &str, usize) {
    // A row with a slip in it is still a row, so that the slip gets its error.
    let row_width = |text| {
        let (times, all) = tokens(text).fold((0, 0), |(times, all), token| {
            (times + usize::from(is_time(token)), all + 1)
        });
        (times * 2 > all || times * 2 == all && all == 2).then_some(all)
    };
    if let Some((label, times)) = text.split_once([':', '='])
        && !label.trim().is_empty()
        && label
            .split_whitespace()
            .filter(|word| is_number(word))
            .count()
            < 2
        && let Some(width) = row_width(times)
    {
        return (label.trim(), times, width);
    }
    let mut rest = tokens(text);
    let mut label_end = 0;
    while let Some(token) = rest.next() {
        // The number in `Job 3 12 40` belongs to the label.
        let label = &text[..label_end];
        let ends_label = || {
            matches!(words::lower_case(label)[..], [ref word] if !word.ends_with('s'))
                && matches!(Heading::of(label), Some(Heading::Job | Heading::Machine))
        };
        if is_time(token) {
            if label_end > 0 && whole_number(token).is_some() && ends_label() {
                label_end = text.len() - rest.rest.len();
            }
            break;
        }
        label_end = text.len() - rest.rest.len();
    }
    let (label, times) = text.split_at(label_end);
    row_width(times).map_or((text, "", 0), |width| (label.trim(), times, width))
}

/// Splits a line at spaces and at separators, but not within `1,5`, `1,2,3` or `(1, 2, 3)`.
pub(super) struct LineTokens<'a> {
    rest: &'a str,
    /// Whether every comma and semicolon separates two tokens.
    is_delimited: bool,
}

pub(super) fn tokens(text: &str) -> LineTokens<'_> {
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
