//! What each column's name and cells show.

use std::collections::HashSet;

use super::frame::{Frame, corner_topic};
use crate::instance::table::shop_file::column::{Column, Role};
use crate::lexicon::date::is_date;
use crate::lexicon::estimate::Estimate;
use crate::lexicon::number::{is_number, split_triple};
use crate::lexicon::planning_words::PENDING;
use crate::lexicon::time::is_former_triple;
use crate::lexicon::time_label::TimeLabel;
use crate::lexicon::topic::{Topic, is_measure};
use crate::lexicon::units::without_pieces;
use crate::lexicon::words::{is_total, lower_case};
use crate::source::cells::holds_time;

/// So many cells show what a column holds.
pub(super) const SAMPLE_CELLS: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Empty,
    Numbers,
    Dates,
    /// Such as `240 mm` and `12 €`.
    Measures,
    Text,
    /// Such as `50%` and `4/1`, or numbers here and there.
    Odd,
}

pub(super) struct Candidate {
    pub(super) index: usize,
    pub(super) name: String,
    pub(super) key: String,
    /// What the whole name says, and what a part of it hints at.
    pub(super) topic: Option<Topic>,
    pub(super) hint: Option<Topic>,
    pub(super) label: TimeLabel,
    pub(super) content: Content,
    /// Once it is decided.
    pub(super) column: Option<Column>,
    /// What follows its name in a sentence.
    pub(super) doubt: Option<&'static str>,
    /// Though it has no role, nothing of it is lost.
    pub(super) is_silent: bool,
}

impl Candidate {
    pub(super) fn decide(&mut self, column: impl Into<Column>) {
        self.column = Some(column.into());
    }

    pub(super) fn doubt(&mut self, column: impl Into<Column>, doubt: &'static str) {
        self.decide(column);
        self.doubt.get_or_insert(doubt);
    }

    pub(super) fn has(&self, role: Role) -> bool {
        self.column
            .as_ref()
            .is_some_and(|column| column.role == role)
    }
}

/// Every column that has a name or a cell.
pub(super) fn survey(frame: &Frame<'_>) -> Vec<Candidate> {
    let names = &frame.header.names;
    let mut is_used = Vec::from_iter(names.iter().map(|name| !name.is_empty()));
    let first_unnamed = is_used.iter().take_while(|&&is_used| is_used).count();
    for row in &frame.body {
        is_used.resize(is_used.len().max(row.width()), false);
        (first_unnamed..row.width())
            .for_each(|column| is_used[column] = is_used[column] || !row.cell(column).is_empty());
    }
    // Among `A, B, C`, the `D` is no due date.
    let is_letter = |name: &&String| name.len() == 1 && name.starts_with(char::is_alphabetic);
    let are_lettered = names
        .iter()
        .filter(is_letter)
        .any(|name| !"drwpjit".contains(&name.to_lowercase()));
    let with_estimates =
        Vec::from_iter(names.iter().map(|name| TimeLabel::parse(name, true, false)));
    let having = |estimate| {
        let labels = with_estimates
            .iter()
            .filter(move |label| label.estimate == Some(estimate));
        HashSet::<String>::from_iter(labels.map(|label| label.machine.to_lowercase()))
    };
    let (with_best, with_worst) = (having(Estimate::Best), having(Estimate::Worst));
    let candidate = |index: usize| {
        let name = names.get(index).cloned().unwrap_or_default();
        let is_estimate = |label: &&TimeLabel| {
            let machine = label.machine.to_lowercase();
            label.estimate.is_some()
                && with_best.contains(&machine)
                && with_worst.contains(&machine)
        };
        let estimate = with_estimates.get(index).filter(is_estimate);
        let (topic, hint) = match estimate {
            Some(label) => (
                Topic::of(&label.machine).filter(|&topic| topic > Topic::FactoryCount),
                None,
            ),
            // A data frame's index has no name.
            None if index == 0 && name.is_empty() && frame.has_header() => {
                (Some(Topic::Index), None)
            }
            None if are_lettered && is_letter(&&name) => (None, None),
            None if is_total(&name) => (Some(Topic::Total), None),
            None => (
                Topic::of(&name).or(corner_topic(&name).filter(|&topic| topic <= Topic::Machine)),
                Topic::within(&name),
            ),
        };
        let expects_dates = matches!(topic.or(hint), Some(Topic::Due | Topic::Release))
            || lower_case(&name).contains(&"date".into());
        let content = content(frame.cells(index), expects_dates && !frame.is_own);
        let label = estimate
            .cloned()
            .unwrap_or_else(|| TimeLabel::parse(&name, false, false));
        let (key, is_silent) = (frame.header.key(index), content == Content::Empty);
        Candidate {
            index,
            name,
            key,
            topic,
            hint,
            label,
            content,
            column: None,
            doubt: None,
            is_silent,
        }
    };
    (0..is_used.len())
        .filter(|&index| is_used[index])
        .map(candidate)
        .collect()
}

fn content<'a>(cells: impl Iterator<Item = &'a str> + Clone, expects_dates: bool) -> Content {
    let kind = |cell: &str| {
        let may_be_triple = || {
            split_triple(cell).is_some_and(|parts| {
                !is_former_triple(cell, parts)
                    && parts.map(str::parse::<u64>).map(Result::ok).is_sorted()
            })
        };
        if is_number(cell) {
            if expects_dates && is_date(cell) {
                Content::Dates
            } else {
                Content::Numbers
            }
        } else if is_date(cell) && (expects_dates || !may_be_triple()) {
            Content::Dates
        // A formula without its value, or a spreadsheet's error, stands where a number should.
        } else if holds_time(without_pieces(cell))
            || cell.starts_with('=')
            || cell.starts_with('#') && cell.ends_with(['!', '?'])
            || PENDING.has(&cell.to_lowercase())
        {
            Content::Numbers
        } else if is_measure(cell) && cell.contains(char::is_numeric) {
            Content::Measures
        } else if cell.starts_with(char::is_numeric) {
            Content::Odd
        } else {
            Content::Text
        }
    };
    let kinds = Vec::from_iter(cells.clone().take(SAMPLE_CELLS).map(kind));
    let count = |wanted: Content| kinds.iter().filter(|&&kind| kind == wanted).count();
    let all = [
        Content::Text,
        Content::Measures,
        Content::Odd,
        Content::Dates,
        Content::Numbers,
    ];
    match all.into_iter().max_by_key(|&kind| count(kind)) {
        _ if kinds.is_empty() => Content::Empty,
        Some(Content::Text) if count(Content::Dates) > 0 || cells.into_iter().any(holds_time) => {
            Content::Odd
        }
        most => most.unwrap_or(Content::Empty),
    }
}
