//! Finds each instance of a text file.

use std::ops::Range;

use super::blocks::{self, Block};
use super::header::{self, SizeHeader};
use super::lines::{self, TextLine};
use super::shape::{self, MatrixShape};
use super::trailing;
use crate::error::Error;
use crate::lexicon::vocabulary::BEFORE_INSTANCE_NAME;

/// The search for a further instance ends after this many lines in a row that only look like one.
const MOST_MISSES: usize = 1000;

pub(super) struct TextSection {
    pub(super) name: String,
    pub(super) header: SizeHeader,
    /// A broken instance keeps its place in the count, and fails only if it is picked.
    pub(super) shape: Result<MatrixShape, Error>,
    pub(super) blocks: Vec<Block>,
    /// The lines between those and the next instance.
    pub(super) trailing: Range<usize>,
}

/// The instances, or none if the file does not start with a header.
pub(super) fn find(lines: &[TextLine<'_>]) -> Vec<TextSection> {
    let mut sections: Vec<TextSection> = Vec::new();
    let mut from = 0;
    let mut misses = 0;
    while from < lines.len() && misses < MOST_MISSES {
        let is_header = |(header, shape): &(SizeHeader, Result<MatrixShape, Error>)| {
            let form = |header: &SizeHeader| (header.end - header.start, lines[header.start].width);
            let is_like_first = sections
                .first()
                .is_none_or(|first| form(&first.header) == form(header));
            is_like_first && (shape.is_ok() || stands_out(lines, header))
        };
        let Some((header, shape)) = best_reading(lines, from).filter(is_header) else {
            if sections.is_empty() {
                break;
            }
            from = after_next_row(lines, from);
            misses += 1;
            continue;
        };
        let previous_end = sections
            .last()
            .map_or(0, |previous| previous.trailing.start);
        if let Some(previous) = sections.last_mut() {
            previous.trailing.end = header.start;
        }
        let name = lines[previous_end..header.start]
            .iter()
            .rev()
            .find_map(instance_name)
            .unwrap_or_default();
        misses = if shape.is_ok() { 0 } else { misses + 1 };
        from = shape.as_ref().map_or(header.end, |shape| shape.lines.end);
        let blocks = match shape {
            Ok(_) => blocks::find(lines, from, header.jobs, header.machines),
            Err(_) => Vec::new(),
        };
        from = blocks.last().map_or(from, |block| block.lines.end);
        sections.push(TextSection {
            blocks,
            name,
            header,
            shape,
            trailing: from..lines.len(),
        });
    }
    sections
}

/// Whether a header gives the size of a matrix that does follow it.
pub(in crate::instance) fn has_fitting_header(text: &str) -> bool {
    let lines: Vec<_> = lines::split(text).collect();
    let fits = |section: &TextSection| {
        let (rest, size) = (
            &lines[section.trailing.clone()],
            [section.header.jobs, section.header.machines],
        );
        section.shape.is_ok() && trailing::check(rest, size, &mut Vec::new()).is_ok()
    };
    find(&lines).first().is_some_and(fits)
}

/// Steps over rows of one width together, so that the search stays linear.
fn after_next_row(lines: &[TextLine<'_>], from: usize) -> usize {
    let Some(row) = (from..lines.len()).find(|&index| lines[index].is_bare()) else {
        return lines.len();
    };
    let is_alike = |line: &TextLine<'_>| {
        line.is_bare() && !line.follows_blank && line.width == lines[row].width
    };
    row + 1
        + lines[row + 1..]
            .iter()
            .take_while(|line| is_alike(line))
            .count()
}

/// Prefers the header whose matrix leaves no numbers over.
fn best_reading(
    lines: &[TextLine<'_>],
    from: usize,
) -> Option<(SizeHeader, Result<MatrixShape, Error>)> {
    let readings = header::candidates(lines, from).into_iter().map(|header| {
        let shape = shape::fit(lines, &header);
        (header, shape)
    });
    readings.min_by_key(|(header, shape)| match shape {
        Ok(shape) => (
            usize::from(lines.get(shape.lines.end).is_some_and(TextLine::is_bare)),
            0,
        ),
        Err(_) => (2, usize::MAX - header.end),
    })
}

/// Whether numbers that announce no matrix are still a header, and not a bare matrix's first row.
fn stands_out(lines: &[TextLine<'_>], header: &SizeHeader) -> bool {
    let width = lines[header.end - 1].width;
    let below = || {
        lines[header.end..]
            .iter()
            .filter(|line| line.width > 0)
            .take(3)
    };
    let unlike = below()
        .filter(|line| line.width != width || !line.is_bare())
        .count();
    header.is_named || unlike * 2 > below().count() || below().count() == 0 && width <= 3
}

/// The `car1` of `instance car1`.
fn instance_name(line: &TextLine<'_>) -> Option<String> {
    let text = line.text();
    let mut words = text
        .split(|letter: char| letter.is_whitespace() || "#:=".contains(letter))
        .filter(|word| !word.is_empty());
    let (first, name) = (words.next()?, words.next()?);
    (BEFORE_INSTANCE_NAME.has(&first.to_lowercase()) && words.next().is_none())
        .then(|| name.to_owned())
}
