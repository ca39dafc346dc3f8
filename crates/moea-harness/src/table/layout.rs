use std::iter::once;

use crate::Mark;

/// A table of a [`Report`](crate::Report). All its texts are plain, with no markup.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// A short name, such as `mean-hv`.
    pub name: String,
    /// The caption.
    pub title: String,
    /// What makes the comparison unfair, if anything does. It stands above the numbers.
    pub warning: Option<String>,
    /// The headings. The first stands above the rows' names.
    pub headings: Vec<String>,
    /// Each row's name and cells.
    pub rows: Vec<(String, Vec<Cell>)>,
    /// What a reader needs to know about the numbers.
    pub notes: Vec<String>,
}

/// One entry of a [`Table`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Cell {
    /// The number at full precision, if the cell has one.
    pub value: Option<f64>,
    /// The number rounded for reading, or a text. It is `n/a` where a value is undefined.
    pub text: String,
    /// A lesser figure with its brackets, such as a standard deviation; often empty.
    pub detail: String,
    /// Whether it is the best of those that it is compared with.
    pub is_best: bool,
    /// The verdict of a test.
    pub mark: Option<Mark>,
}

pub(super) const UNDEFINED: &str = "n/a";

impl Table {
    pub(crate) fn new(name: impl Into<String>, title: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            title: title.into(),
            ..Self::default()
        }
    }

    pub(crate) fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub(crate) fn with_notes(mut self, notes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.notes.extend(notes.into_iter().map(Into::into));
        self
    }

    /// The headings and then each row, as `name` and `cell` spell them.
    pub fn lines(
        &self,
        name: impl Fn(&str) -> String,
        cell: impl Fn(&Cell) -> String,
    ) -> Vec<Vec<String>> {
        let headings = self.headings.iter().map(|heading| name(heading)).collect();
        let row = |(own, cells): &(String, Vec<Cell>)| {
            once(name(own)).chain(cells.iter().map(&cell)).collect()
        };
        once(headings).chain(self.rows.iter().map(row)).collect()
    }

    pub(crate) fn with_cells(
        mut self,
        corner: &str,
        columns: Vec<String>,
        rows: impl Iterator<Item = (String, Vec<Cell>)>,
    ) -> Self {
        self.headings = [corner.to_owned()].into_iter().chain(columns).collect();
        self.rows = rows.collect();
        self
    }
}

impl Cell {
    pub(crate) fn new(value: Option<f64>, show: impl Fn(f64) -> String) -> Self {
        Self {
            value,
            ..Self::text(value.map_or_else(|| UNDEFINED.to_owned(), show))
        }
    }

    pub(crate) fn text(text: String) -> Self {
        Self {
            text,
            ..Self::default()
        }
    }

    pub(crate) fn count(count: usize) -> Self {
        Self::new(Some(count as f64), |count| count.to_string())
    }

    pub(crate) fn with_detail(self, detail: impl Into<Option<String>>) -> Self {
        Self {
            detail: detail.into().unwrap_or_default(),
            ..self
        }
    }
}

/// A number for reading: never a bare 0 for a small value, nor a long row of digits.
pub(crate) fn number(value: f64) -> String {
    match value.abs() {
        size if size != 0.0 && size < 1e-3 => format!("{value:.1e}"),
        ..10.0 => format!("{value:.4}"),
        ..1e9 => format!("{value:.2}"),
        _ => format!("{value:.4e}"),
    }
}
