//! The order of the jobs in a table with a row for each.

use std::collections::HashMap;

use crate::error::{Error, quote};
use crate::lexicon::date::{DateOrder, WrittenDate, is_date};
use crate::lexicon::heading::Heading;
use crate::lexicon::number::is_time;
use crate::lexicon::time::TimeParser;
use crate::lexicon::vocabulary::{
    BESIDE_ORDER, FINISH, ORDER, START, TIMETABLE_START, USUAL_START, WordList,
};
use crate::lexicon::words::is_unit;
use crate::source::cells::TableRow;
use crate::source::header::TableHeader;

/// A row, and the label of its factory.
pub(super) type LabelledRow<'a> = (TableRow<'a>, &'a str);

/// A column that gives the order.
#[derive(Clone, Copy)]
pub(super) struct OrderColumn {
    pub(super) index: usize,
    /// Whether it holds starts or finishes, which order only the jobs that share a machine.
    pub(super) holds_times: bool,
}

/// Guesses the column that gives the order.
pub(super) fn column(
    header: &TableHeader,
    rows: &[TableRow<'_>],
    job: usize,
) -> Option<OrderColumn> {
    let facts = OrderFacts { header, rows, job };
    let column = |holds_times| move |index| OrderColumn { index, holds_times };
    (position(&facts).map(column(false)))
        .or_else(|| start(&facts).or_else(|| finish(&facts)).map(column(true)))
}

struct OrderFacts<'a> {
    header: &'a TableHeader,
    rows: &'a [TableRow<'a>],
    job: usize,
}

impl OrderFacts<'_> {
    /// The columns besides the job's, each with the words of its name.
    fn columns(&self) -> impl Iterator<Item = (usize, &[String])> {
        let words = self.header.names().iter().map(|name| &name.words[..]);
        words.enumerate().filter(|&(column, _)| column != self.job)
    }

    /// A sortable column that says one of `keys` and nothing else of weight: `Earliest start` is a
    /// wish, and `End customer` holds no times.
    fn saying(&self, keys: WordList) -> Option<(usize, &[String])> {
        let fits = |word: &String| keys.has(word) || BESIDE_ORDER.has(word) || is_unit(word);
        let is_sortable = |cell: &str| is_time(cell) || cell.contains(':') || is_date(cell);
        self.columns().find(|&(column, words)| {
            keys.has_any(words)
                && words.iter().all(fits)
                && self.rows.iter().any(|row| is_sortable(row.cell(column)))
        })
    }
}

fn position(facts: &OrderFacts<'_>) -> Option<usize> {
    let column = facts.header.find(Heading::Position);
    column.or_else(|| Some(facts.saying(ORDER)?.0))
}

/// Of a fuzzy start, the usual one.
fn start(facts: &OrderFacts<'_>) -> Option<usize> {
    let leads = |words: &[String]| words.first().is_some_and(|word| TIMETABLE_START.has(word));
    let usual = facts.columns().find(|&(_, words)| words == USUAL_START);
    let any = usual.or_else(|| facts.columns().find(|(_, words)| leads(words)));
    Some(any.or_else(|| facts.saying(START))?.0)
}

fn finish(facts: &OrderFacts<'_>) -> Option<usize> {
    Some(facts.saying(FINISH)?.0)
}

/// Each row's rank by a column, which has this `name`; `None` if the rows' order stands. Equal cells have
/// equal ranks.
pub(super) fn ranks(
    rows: &[LabelledRow<'_>],
    column: usize,
    name: &str,
) -> Result<Option<Vec<usize>>, Error> {
    let cells = || rows.iter().map(|(row, _)| row.cell(column));
    let by_date = |order| {
        let stamps: Vec<_> = cells()
            .map(|cell| {
                WrittenDate::parse(cell, order)
                    .filter(|date| WrittenDate::readings(cell).contains(date))
                    .map(WrittenDate::moment)
            })
            .collect::<Option<_>>()?;
        Some(ranked(&stamps))
    };
    let doubt = match [DateOrder::DayFirst, DateOrder::MonthFirst].map(by_date) {
        [Some(day_first), Some(month_first)] if day_first != month_first => {
            Some("dates that could give the day or the month first; write them as 2026-01-31")
        }
        [Some(ranks), _] | [_, Some(ranks)] => return Ok(Some(ranks)),
        // A clock time does not say which day it is on, so it can only agree with the rows.
        [None, None] if cells().any(|cell| cell.contains(':')) => {
            let clocks = cells().map(|cell| (cell.find(':'), cell));
            if rise_in_each_factory(rows, &ranked(&Vec::from_iter(clocks))) {
                return Ok(None);
            }
            Some("clock times that disagree with the order of the rows; add their dates")
        }
        [None, None] => None,
    };
    if let Some(doubt) = doubt {
        let message = format!(
            "column {} holds {doubt}, or add a column \"position\"",
            quote(name)
        );
        return Err(Error::ambiguous(message).at(rows[0].0.place(column)));
    }
    let mut parser = TimeParser::default();
    let keys = rows.iter().map(|(row, _)| match row.cell(column) {
        "" => Err(Error::value("the cell is empty").at(row.place(column))),
        cell => parser.time(cell, row.place(column)),
    });
    let keys: Result<Vec<_>, _> = keys.collect();
    let keys = keys.map_err(|error| error.about("the job's place in its order"))?;
    Ok(Some(ranked(&keys)))
}

pub(super) fn rise_in_each_factory(rows: &[LabelledRow<'_>], ranks: &[usize]) -> bool {
    let mut last = HashMap::new();
    let mut ranks = rows.iter().zip(ranks);
    ranks.all(|(&(_, label), rank)| last.insert(label, rank).is_none_or(|before| before <= rank))
}

fn ranked<T: Ord>(keys: &[T]) -> Vec<usize> {
    let mut sorted = Vec::from_iter(keys);
    sorted.sort_unstable();
    Vec::from_iter(
        keys.iter()
            .map(|key| sorted.partition_point(|&other| other < key)),
    )
}

/// Whether a column of numbers would give some factory another order than the rows do.
pub(super) fn falls(rows: &[LabelledRow<'_>], column: usize) -> bool {
    let mut last = HashMap::new();
    let mut keys = rows
        .iter()
        .filter_map(|&(row, label)| Some((label, row.trial_time(column)?)));
    keys.any(|(label, key)| last.insert(label, key).is_some_and(|before| before > key))
}
