//! A table's cells, held compactly.

use std::collections::BTreeMap;
use std::ops::Range;

use dffsp_model::{FuzzyTime, Instance};

use crate::error::{Error, Place};
use crate::lexicon::cell::{is_comment, is_padding, unguard};
use crate::lexicon::duration::is_written_time;
use crate::lexicon::number::is_time;
use crate::lexicon::time::TimeParser;
use crate::limits::check_size;

/// Room for the most operations, a row each.
const MAX_CELLS: usize = 8 * Instance::MAX_OPERATIONS;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TableOrigin {
    Separated(char),
    Text,
    #[cfg(feature = "xlsx")]
    Worksheet(&'static str),
}

impl TableOrigin {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Separated('\t') => "TSV",
            Self::Separated(_) => "CSV",
            Self::Text => "text",
            #[cfg(feature = "xlsx")]
            Self::Worksheet(format) => format,
        }
    }
}

/// Rows of trimmed cells. Empty rows, and empty cells at the end of a row, are not kept.
pub(crate) struct CellTable {
    pub(crate) origin: TableOrigin,
    text: String,
    /// Where each cell starts in `text`, and where the last ends.
    offsets: Vec<u32>,
    /// Each row's line, and the index of the cell after its last.
    rows: Vec<(u32, u32)>,
    /// Each row's number of cells, with the empty ones at its end.
    written_widths: Vec<u32>,
    pub(crate) marks: SheetMarks,
}

/// What a worksheet shows beside its values. Lines count from 1.
#[derive(Clone, Default)]
pub(crate) struct SheetMarks {
    /// In order.
    pub(crate) hidden_lines: Vec<Range<usize>>,
    /// In order: those whose first cell is struck out.
    pub(crate) struck_lines: Vec<usize>,
    /// From 0.
    pub(crate) hidden_columns: Vec<Range<usize>>,
    /// By the column and the line of a merged cell's text, the last line that it covers.
    pub(crate) merged: BTreeMap<(usize, usize), usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct TableRow<'a> {
    table: &'a CellTable,
    index: usize,
}

impl CellTable {
    pub(crate) fn new(origin: TableOrigin) -> Self {
        Self {
            origin,
            text: String::new(),
            offsets: vec![0],
            rows: Vec::new(),
            written_widths: Vec::new(),

            marks: SheetMarks::default(),
        }
    }

    pub(crate) fn push_cell(&mut self, text: &str) {
        self.text.push_str(text.trim_matches(is_padding));
        self.offsets.push(self.text.len() as u32);
    }

    pub(crate) fn end_row(&mut self, line: usize) -> Result<(), Error> {
        check_size(self.text.len() as u64)?;
        let start = self.rows.last().map_or(0, |&(_, end)| end as usize);
        let written_width = self.offsets.len() - 1 - start;
        while matches!(self.offsets[start..], [.., before, last] if before == last) {
            self.offsets.pop();
        }
        let end = self.offsets.len() - 1;
        if end > MAX_CELLS {
            return Err(Error::too_large(format!(
                "the table has more than {MAX_CELLS} cells, which is the limit"
            )));
        }
        // A rule such as `---|---` under the header only decorates.
        let row = &self.text[self.offsets[start] as usize..];
        if row.contains("---")
            && row.bytes().all(|byte| b"-:+ ".contains(&byte))
            && end > start + 1
            && self.rows.len() < 3
        {
            self.text.truncate(self.offsets[start] as usize);
            self.offsets.truncate(start + 1);
        } else if end > start {
            self.rows.push((line as u32, end as u32));
            self.written_widths.push(written_width as u32);
        }
        Ok(())
    }

    pub(crate) fn hides_column(&self, column: usize) -> bool {
        self.marks
            .hidden_columns
            .iter()
            .any(|columns| columns.contains(&column))
    }

    /// The rows from `first_line` on as columns. A cell's line and column change places.
    pub(crate) fn transposed(&self, first_line: usize) -> Result<Self, Error> {
        let rows = Vec::from_iter(self.rows().filter(|row| row.line() >= first_line));
        let mut table = Self::new(self.origin);
        let SheetMarks {
            hidden_lines,
            hidden_columns,
            ..
        } = &self.marks;
        table.marks.hidden_lines = hidden_columns
            .iter()
            .map(|columns| columns.start + 1..columns.end + 1)
            .collect();
        table.marks.hidden_columns = hidden_lines
            .iter()
            .map(|lines| lines.start.saturating_sub(1)..lines.end - 1)
            .collect();
        for column in 0..rows.iter().map(|row| row.width()).max().unwrap_or(0) {
            let mut next_line = 1;
            for row in &rows {
                (next_line..row.line()).for_each(|_| table.push_cell(""));
                table.push_cell(row.cell(column));
                next_line = row.line() + 1;
            }
            table.end_row(column + 1)?;
        }
        Ok(table)
    }

    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = TableRow<'_>> + Clone {
        (0..self.rows.len()).map(|index| TableRow { table: self, index })
    }
}

impl<'a> TableRow<'a> {
    fn offsets(self) -> &'a [u32] {
        let start = self
            .index
            .checked_sub(1)
            .map_or(0, |before| self.table.rows[before].1);
        &self.table.offsets[start as usize..=self.table.rows[self.index].1 as usize]
    }

    pub(crate) fn line(self) -> usize {
        self.table.rows[self.index].0 as usize
    }

    pub(crate) fn follows_blank(self) -> bool {
        self.index > 0 && self.table.rows[self.index - 1].0 as usize + 1 < self.line()
    }

    /// The number of cells up to the last that is filled.
    pub(crate) fn width(self) -> usize {
        self.offsets().len() - 1
    }

    /// A cell, which is empty past the row's end.
    pub(crate) fn cell(self, column: usize) -> &'a str {
        match self.offsets().get(column..) {
            Some(&[start, end, ..]) => &self.table.text[start as usize..end as usize],
            _ => "",
        }
    }

    /// A cell that holds a name.
    pub(crate) fn name(self, column: usize) -> &'a str {
        unguard(self.cell(column))
    }

    /// A cell, or the merged cell from a row above that covers it.
    pub(crate) fn value(self, column: usize) -> &'a str {
        let (table, own) = (self.table, self.cell(column));
        if !own.is_empty() {
            return own;
        }
        let mut above = (table.marks.merged).range((column, 0)..(column, self.line()));
        let first = above.next_back().filter(|&(_, &last)| last >= self.line());
        let index = |line: usize| {
            table
                .rows
                .binary_search_by_key(&line, |it| it.0 as usize)
                .ok()
        };
        (first.and_then(|(&(_, line), _)| index(line)))
            .map_or("", |index| Self { table, index }.cell(column))
    }

    /// A [`value`](Self::value) that is a name.
    pub(crate) fn merged_name(self, column: usize) -> &'a str {
        unguard(self.value(column))
    }

    /// Whether a row of text lacks even the separator before a column.
    pub(crate) fn ends_before(self, column: usize) -> bool {
        matches!(
            self.table.origin,
            TableOrigin::Separated(_) | TableOrigin::Text
        ) && column >= self.written_width()
    }

    /// The number of cells, with the empty ones at its end.
    pub(crate) fn written_width(self) -> usize {
        self.table.written_widths[self.index] as usize
    }

    pub(crate) fn is_hidden(self) -> bool {
        let hidden = &self.table.marks.hidden_lines;
        let next = hidden.get(hidden.partition_point(|lines| lines.end <= self.line()));
        next.is_some_and(|lines| lines.contains(&self.line()))
    }

    pub(crate) fn is_struck(self) -> bool {
        self.table
            .marks
            .struck_lines
            .binary_search(&self.line())
            .is_ok()
    }

    pub(crate) fn names(self) -> impl Iterator<Item = &'a str> {
        self.cells().map(unguard)
    }

    /// A cell's time, for a guess: it is not counted among the file's times.
    pub(crate) fn trial_time(self, column: usize) -> Option<FuzzyTime> {
        TimeParser::default()
            .time(self.cell(column), self.place(column))
            .ok()
    }

    pub(crate) fn is_comment(self) -> bool {
        is_comment(self.cell(0))
    }

    pub(crate) fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        self.offsets()
            .windows(2)
            .map(move |ends| &self.table.text[ends[0] as usize..ends[1] as usize])
    }

    pub(crate) fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }

    pub(crate) fn has_time(self) -> bool {
        self.cells().any(holds_time)
    }

    pub(crate) fn text(self) -> String {
        self.filled().collect::<Vec<_>>().join(" ")
    }

    pub(crate) fn place(self, column: usize) -> Place {
        match self.table.origin {
            TableOrigin::Text => Place::Line(self.line()),
            _ => Place::Cell {
                line: self.line(),
                column: column + 1,
            },
        }
    }
}

/// The commonest of some rows' widths or counts; the largest of several.
pub(crate) fn commonest(values: impl Iterator<Item = usize>) -> usize {
    let mut counts = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_insert(0usize) += 1);
    let commonest = counts.into_iter().max_by_key(|&(_, count)| count);
    commonest.map_or(0, |(value, _)| value)
}

/// Whether a cell is a time in any spelling, such as `12`, `1/2/3`, `1:30` or `2 h`.
pub(crate) fn holds_time(cell: &str) -> bool {
    let may_be = cell.starts_with(|first: char| !first.is_alphabetic());
    may_be && (is_time(cell) || is_written_time(cell))
}
