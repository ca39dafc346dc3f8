//! Where a table's header stands, and what its rows are.

use std::cmp::Reverse;

use crate::instance::table::header::{Header, MOST_ROWS, SEARCHED_ROWS};
use crate::instance::table::names::distinct;
use crate::lexicon::heading::numbered_rows;
use crate::lexicon::number::{counting_start, is_blank, is_number};
use crate::lexicon::sizes::sizes_in;
use crate::lexicon::topic::Topic;
use crate::lexicon::units::{unit_word, without_pieces};
use crate::lexicon::vocabulary::INSTANCE_HEADER;
use crate::lexicon::words::is_total;
use crate::rows::RowKind;
use crate::source::cells::{CellTable, TableRow, commonest, holds_time};

pub(super) struct Frame<'a> {
    pub(super) table: &'a CellTable,
    pub(super) header: Header,
    /// All below the header.
    pub(super) body: Vec<TableRow<'a>>,
    /// Those that look like jobs or operations. They show what the columns hold.
    pub(super) data: Vec<TableRow<'a>>,
    /// It has the header of the CSV that this crate writes, in which names may be anything.
    pub(super) is_own: bool,
}

impl<'a> Frame<'a> {
    pub(super) fn find(table: &'a CellTable) -> Self {
        let header = Header::at(table, &[], header_lines(table));
        let is_own = header.names.iter().take(5).eq(INSTANCE_HEADER.split(','));
        let body = header.body(table);
        let is_data = |row: &TableRow<'_>| {
            row.has_time()
                && !row.is_comment()
                && (is_own || !row.filled().take(2).any(is_total) && !is_sizes(*row))
        };
        Self {
            table,
            header,
            data: body.iter().copied().filter(is_data).collect(),
            body,
            is_own,
        }
    }

    pub(super) fn has_header(&self) -> bool {
        self.header.lines[0] > 0
    }

    pub(super) fn first_line(&self) -> usize {
        let first_data = self.data.first().map_or(1, |row| row.line());
        if self.has_header() {
            self.header.lines[0]
        } else {
            first_data
        }
    }

    /// The cells of a column that say something.
    pub(super) fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.data
            .iter()
            .map(move |row| row.value(column))
            .filter(|cell| !is_blank(cell))
    }

    /// What the rows are, if words show it.
    pub(super) fn row_kind(&self) -> Option<RowKind> {
        let first = self
            .data
            .first()?
            .cells()
            .position(|cell| !cell.is_empty())?;
        let names = self.header.names.get(first..).unwrap_or_default();
        let corner = names.first().and_then(|name| corner_topic(name));
        let others = || names.iter().skip(1).map(String::as_str);
        let of_labels = numbered_rows(self.cells(first).take(2));
        let names_jobs = corner.is_some_and(Topic::names_jobs);
        if others().any(|name| Topic::of(name).is_some_and(|topic| topic <= Topic::Item))
            && corner.is_some()
            || self.is_own
        {
            Some(RowKind::Jobs)
        } else if let Some(of_columns) = numbered_rows(others()) {
            Some(of_columns.other())
        } else if names_jobs && !others().all(is_number) {
            Some(RowKind::Jobs)
        } else if corner == Some(Topic::Machine)
            || corner == Some(Topic::Step) && !self.cells(first).any(is_number)
        {
            Some(RowKind::Machines)
        } else {
            of_labels.or(names_jobs.then_some(RowKind::Jobs))
        }
    }
}

/// Of `Job \ Machine`, the first word is for the rows.
pub(super) fn corner_topic(name: &str) -> Option<Topic> {
    Topic::of(name.split(['/', '\\']).next()?.trim())
}

fn is_sizes(row: TableRow<'_>) -> bool {
    row.filled().nth(2).is_none()
        && row
            .filled()
            .next()
            .is_some_and(|label| label.len() > 1 && !holds_time(label))
        && sizes_in(&row.text()).is_some()
}

/// The header is the fullest row of words above the times, with the rows that complete it.
fn header_lines(table: &CellTable) -> [usize; 2] {
    let rows = Vec::from_iter(table.rows().take(SEARCHED_ROWS));
    let is_data = |row: &TableRow<'_>| row.has_time() && !row.is_comment() && !is_sizes(*row);
    let width = commonest(
        rows.iter()
            .filter(|row| is_data(row))
            .map(|row| row.width()),
    );
    let first_full = rows
        .iter()
        .position(|row| is_data(row) && row.width() >= width);
    let last_data = rows.iter().rposition(is_data);
    let rating = |(index, row): (usize, &TableRow<'_>)| {
        let (filled, corner) = (row.filled().count(), row.filled().next()?);
        let is_labelled =
            corner_topic(corner).is_some_and(|topic| topic.names_jobs() || topic == Topic::Machine);
        let is_on_top = first_full.is_none_or(|first| index <= first);
        // Data frames number their columns from 0, or from 1 after an empty corner.
        let start = counting_start(row.filled()).filter(|_| filled > 1 && is_on_top);
        let is_counting =
            start == Some(0) || start == Some(1) && rows.get(index + 1)?.filled().count() > filled;
        let fits = match row.has_time() {
            true => {
                is_counting || is_labelled && row.width() >= width && !is_sizes(*row) && is_on_top
            }
            false => {
                (filled > 1 || row.width() == width)
                    && (is_labelled || is_on_top && row.width() + 1 >= width)
            }
        };
        let is_above_data = last_data.is_none_or(|last| index < last);
        (fits && is_above_data).then_some(((is_labelled, !row.has_time(), filled), Reverse(index)))
    };
    let Some((_, Reverse(index))) = rows.iter().enumerate().filter_map(rating).max() else {
        return [0; 2];
    };
    let row = rows[index];
    let corner = row.cells().position(|cell| !cell.is_empty()).unwrap_or(0);
    let is_unit =
        |cell: &str| unit_word(without_pieces(cell.trim_matches(['(', ')', '[', ']']))).is_some();
    let continues = |lower: &&TableRow<'_>| {
        let mut cells = lower
            .cells()
            .skip(corner + 1)
            .filter(|cell| !is_blank(cell))
            .peekable();
        !lower.has_time()
            && cells.peek().is_some()
            && (lower.cell(corner).is_empty() || cells.any(is_unit))
    };
    let last = index
        + rows[index + 1..]
            .iter()
            .take(MOST_ROWS - 1)
            .take_while(continues)
            .count();
    // Names such as `best, worst, best, worst` need the row above.
    let needs = |upper: &TableRow<'_>| {
        let fills_gap = (0..row.width())
            .any(|column| row.cell(column).is_empty() && !upper.cell(column).is_empty());
        let has_repeats = distinct(row.filled()).len() < row.filled().count();
        !upper.has_time() && upper.filled().count() > 1 && (fills_gap || has_repeats)
    };
    let first = index - usize::from(rows[..index].last().is_some_and(needs));
    [rows[first].line(), rows[last].line()]
}
