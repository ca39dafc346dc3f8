//! A file's rows of cells, and what its tool declares about them.

use moea_core::Goal;

use super::cell;
use super::error::ParseError;
use super::note::Note;
use super::role::Role;

#[derive(Default)]
pub(super) struct Table<'a> {
    /// All cells, end to end, so that a cell costs little more than its text.
    text: String,
    ends: Vec<usize>,
    /// `None` for runs of white space.
    pub(super) separator: Option<char>,
    /// Whether more than spaces separate the first line's cells.
    pub(super) is_delimited: bool,
    /// A row for each level.
    pub(super) header: Vec<Row>,
    /// Whether the header is a comment, which may also be a title.
    pub(super) has_comment_header: bool,
    pub(super) rows: Vec<Row>,
    pub(super) width: usize,
    /// The comments and titles, in order.
    pub(super) remarks: Vec<Remark<'a>>,
    pub(super) declared: Declared,
    pub(super) notes: Vec<Note>,
    /// The error for a caller who does not choose the objectives.
    pub(super) doubt: Option<ParseError>,
}

#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) line: usize,
    pub(super) gap: Gap,
    pub(super) starts_quoted: bool,
    first_cell: usize,
    pub(super) len: usize,
    /// With the empty cells at its end.
    pub(super) padded_len: usize,
}

/// What lies between a row and the one above.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Blank,
    /// A comment or a repeated header.
    Marked,
}

pub(super) struct Remark<'a> {
    pub(super) line: usize,
    /// `#`, `%` or `//`; empty for a title.
    pub(super) marker: &'static str,
    pub(super) text: std::borrow::Cow<'a, str>,
}

#[derive(Default)]
pub(super) struct Declared {
    /// For each column, or for none.
    pub(super) roles: Vec<Option<Role>>,
    pub(super) goals: Vec<(usize, Goal)>,
    /// Where each set begins, with or without rows.
    pub(super) entries: Vec<Entry>,
    /// What the entries' labels are, such as `instance`.
    pub(super) entry_name: &'static str,
    pub(super) is_history: bool,
    /// Set if a comment counts the objectives, but does not tell which columns they are.
    pub(super) objective_count: Option<usize>,
}

pub(super) struct Entry {
    pub(super) line: usize,
    pub(super) label: Option<String>,
}

impl Table<'_> {
    /// Stores a row's cells, trimmed and without the empty ones at its end.
    pub(super) fn store<'c>(&mut self, line: usize, cells: impl Iterator<Item = &'c str>) -> Row {
        let (first_cell, mut len) = (self.ends.len(), 0);
        for (count, cell) in (1..).zip(cells.map(str::trim)) {
            self.text.push_str(cell);
            self.ends.push(self.text.len());
            len = if cell.is_empty() { len } else { count };
        }
        let padded_len = self.ends.len() - first_cell;
        self.ends.truncate(first_cell + len);
        Row {
            line,
            gap: Gap::None,
            starts_quoted: false,
            first_cell,
            len,
            padded_len,
        }
    }

    pub(super) fn cell(&self, row: Row, column: usize) -> &str {
        match row.first_cell + column {
            _ if column >= row.len => "",
            0 => &self.text[..self.ends[0]],
            index => &self.text[self.ends[index - 1]..self.ends[index]],
        }
    }

    pub(super) fn cells(&self, row: Row) -> impl Iterator<Item = &str> + Clone {
        (0..row.len).map(move |column| self.cell(row, column))
    }

    pub(super) fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |&row| self.cell(row, column))
    }

    /// The column's heading at each level that has one.
    pub(super) fn levels(&self, column: usize) -> impl Iterator<Item = &str> {
        let cells = self.header.iter().map(move |&row| self.cell(row, column));
        let headings = cells.map(|heading| heading.trim_end_matches([',', ';']));
        headings.filter(|heading| !["", "-"].contains(heading))
    }

    pub(super) fn heading(&self, column: usize) -> String {
        Vec::from_iter(self.levels(column)).join("_")
    }

    /// The column's heading, or else its number.
    pub(super) fn name(&self, column: usize) -> String {
        match self.heading(column) {
            heading if heading.is_empty() => format!("column {}", column + 1),
            heading => heading,
        }
    }

    pub(super) fn is_text(&self, column: usize) -> bool {
        !self.column(column).any(cell::is_number) && self.column(column).any(cell::is_word)
    }

    pub(super) fn is_whole(&self, column: usize) -> bool {
        self.column(column).all(|text| cell::whole(text).is_some())
    }

    /// Whether the column is of integers, each above the last: a quick proof that none repeats.
    pub(super) fn rises(&self, column: usize) -> bool {
        let step = |last: i64, text: &str| text.parse().ok().filter(|&next| next > last);
        self.column(column).try_fold(i64::MIN, step).is_some()
    }

    /// Whether the column could number rows or runs: it starts at 0 or 1, and then stays, rises by
    /// one or starts again.
    pub(super) fn counts_up(&self, column: usize) -> bool {
        let mut values = self.column(column).map(cell::whole);
        let Some(Some(start @ (0.0 | 1.0))) = values.next() else {
            return false;
        };
        let step = |last: f64, next: Option<f64>| {
            next.filter(|next| [start, last, last + 1.0].contains(next))
        };
        values.try_fold(start, step).is_some()
    }
}
