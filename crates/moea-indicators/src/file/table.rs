//! A file's rows of cells, with what is known about them.

use std::borrow::Cow;

use moea_core::Goal;

use super::lines::TextLine;
use super::number;

#[derive(Default)]
pub(super) struct PointTable<'a> {
    pub(super) header: Option<PointRow<'a>>,
    /// None has more than `width` cells.
    pub(super) rows: Vec<PointRow<'a>>,
    pub(super) width: usize,
    /// The comments and titles.
    pub(super) remarks: Vec<TextLine<'a>>,
    /// For each column, the role that the writing tool gives it, if any. It may be short.
    pub(super) roles: Vec<Option<ColumnRole>>,
    /// Set if the format itself says where each set begins.
    pub(super) entries: Option<Entries>,
    /// The columns whose direction the file declares.
    pub(super) goals: Vec<(usize, Goal)>,
    pub(super) notes: Vec<String>,
    /// Notes on the choice of objectives, which are of no use to a caller who makes it.
    pub(super) guesses: Vec<String>,
    /// Whether a column of constraints that is guessed to be no objective has a positive value.
    pub(super) has_violations: bool,
}

pub(super) struct PointRow<'a> {
    pub(super) line: usize,
    /// Rows with no blank or comment line between them share a block.
    pub(super) block: usize,
    pub(super) cells: Vec<Cow<'a, str>>,
    /// A failed trial or an infeasible solution: it belongs to a set, but is no point of it.
    pub(super) is_left_out: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ColumnRole {
    Objective,
    Label,
    RowName,
    Ignored,
}

/// One for each block, with or without rows.
pub(super) struct Entries {
    /// What the format knows of an entry, such as `instance`.
    pub(super) label_name: &'static str,
    pub(super) labels: Vec<Option<String>>,
}

impl<'a> PointRow<'a> {
    pub(super) fn new(line: usize, block: usize, cells: Vec<Cow<'a, str>>) -> Self {
        Self {
            line,
            block,
            cells,
            is_left_out: false,
        }
    }

    /// A row of a format that knows no quoting, and no separator but white space.
    pub(super) fn of_words(line: &TextLine<'a>, block: usize) -> Self {
        let words = line.text.split_whitespace();
        let cells = words.take_while(|word| !word.starts_with('#'));
        Self::new(line.number, block, cells.map(Cow::from).collect())
    }

    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// Whether it has words and no number, as a title or a header has.
    pub(super) fn is_text(&self) -> bool {
        let has = |test: fn(&str) -> bool| self.cells.iter().any(|cell| test(cell));
        !has(number::is_number) && has(number::is_word)
    }
}

impl PointTable<'_> {
    pub(super) fn heading(&self, column: usize) -> Option<&str> {
        self.header.as_ref().map(|header| header.cell(column))
    }

    /// The column's heading, or else its number.
    pub(super) fn name(&self, column: usize) -> String {
        match self.heading(column) {
            None | Some("") => format!("column {}", column + 1),
            Some(heading) => heading.to_owned(),
        }
    }

    pub(super) fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| row.cell(column))
    }

    pub(super) fn role(&self, column: usize) -> Option<ColumnRole> {
        self.roles.get(column).copied().flatten()
    }

    pub(super) fn assign(&mut self, column: usize, role: ColumnRole) {
        self.roles.resize(self.width, None);
        self.roles[column] = Some(role);
    }

    pub(super) fn is_text(&self, column: usize) -> bool {
        !self.column(column).any(number::is_number) && self.column(column).any(number::is_word)
    }

    pub(super) fn is_whole(&self, column: usize) -> bool {
        (self.column(column)).all(|cell| number::whole(cell).is_some())
    }

    /// Whether the column is of integers, each above the last: a quick proof that none repeats.
    pub(super) fn rises(&self, column: usize) -> bool {
        let step = |last: i64, cell: &str| cell.parse().ok().filter(|&next| next > last);
        self.column(column).try_fold(i64::MIN, step).is_some()
    }

    /// Whether the column could number rows or runs: it starts at 0 or 1, and then stays, rises by
    /// one or starts again.
    pub(super) fn counts_up(&self, column: usize) -> bool {
        let mut values = self.column(column).map(number::whole);
        let Some(Some(start @ (0.0 | 1.0))) = values.next() else {
            return false;
        };
        let step = |last: f64, next: Option<f64>| {
            next.filter(|next| [start, last, last + 1.0].contains(next))
        };
        values.try_fold(start, step).is_some()
    }
}
