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
const SAMPLE_ROWS: usize = 60;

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
    /// How many of the first rows hold something like `1:30` or `2 h`.
    rows_with_written_times: usize,
    pub(crate) marks: SheetMarks,
}

/// What a worksheet shows beside its values. Lines count from 1.
#[derive(Clone, Default)]
pub(crate) struct SheetMarks {
    /// In order.
    pub(crate) hidden_lines: Vec<Range<usize>>,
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
            rows_with_written_times: 0,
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
            let index = self.rows.len() - 1;
            if index < SAMPLE_ROWS
                && (TableRow { table: self, index })
                    .cells()
                    .any(is_written_time)
            {
                self.rows_with_written_times += 1;
            }
        }
        Ok(())
    }

    /// The same table, with all other columns empty.
    pub(crate) fn only_columns(&self, kept: Range<usize>) -> Self {
        let mut table = Self::new(self.origin);
        table.marks = self.marks.clone();
        for row in self.rows() {
            let columns =
                (0..row.width().max(self.written_widths[row.index] as usize)).take(kept.end);
            columns.for_each(|it| table.push_cell(if it < kept.start { "" } else { row.cell(it) }));
            table
                .end_row(row.line())
                .expect("a part of a table is within its limits");
        }
        table
    }

    /// The rows from `first_line` on as columns. A cell's line and column change places.
    pub(crate) fn transposed(&self, first_line: usize) -> Result<Self, Error> {
        let rows = Vec::from_iter(self.rows().filter(|row| row.line() >= first_line));
        let mut table = Self::new(self.origin);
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
        ) && column >= self.table.written_widths[self.index] as usize
    }

    pub(crate) fn is_hidden(self) -> bool {
        let hidden = &self.table.marks.hidden_lines;
        let next = hidden.get(hidden.partition_point(|lines| lines.end <= self.line()));
        next.is_some_and(|lines| lines.contains(&self.line()))
    }

    pub(crate) fn hides_column(self, column: usize) -> bool {
        (self.table.marks.hidden_columns.iter()).any(|columns| columns.contains(&column))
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

    /// Whether three cells hold a valid best, usual and worst time.
    pub(crate) fn is_triple(self, columns: [usize; 3]) -> bool {
        let cells = columns.map(|column| (self.cell(column), self.place(column)));
        TimeParser::default().triple(cells).is_ok()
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

    /// `1:30` and `2 h` count only in a table that is full of them: in a title they are no times.
    pub(crate) fn time_count(self) -> usize {
        let table = self.table;
        let counts_written = 3 * table.rows_with_written_times >= table.rows.len().min(SAMPLE_ROWS);
        let counts = |cell: &&str| is_time(cell) || counts_written && is_written_time(cell);
        self.cells().filter(counts).count()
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
