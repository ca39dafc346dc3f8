//! A table's header, with each name classified once.

use std::ops::Index;

use crate::lexicon::heading::Heading;
use crate::lexicon::words;

/// What a column's name says.
pub(crate) struct ColumnName {
    pub(crate) text: String,
    /// In lower case.
    pub(crate) words: Vec<String>,
    pub(crate) heading: Option<Heading>,
}

impl ColumnName {
    fn new(text: String) -> Self {
        Self {
            words: words::lower_case(&text),
            heading: Heading::of(&text),
            text,
        }
    }
}

/// Indexed by column. Past its end, every column has the empty name.
pub(crate) struct TableHeader {
    names: Vec<ColumnName>,
    unnamed: ColumnName,
}

impl TableHeader {
    pub(crate) fn new(names: impl IntoIterator<Item: Into<String>>) -> Self {
        Self {
            names: names
                .into_iter()
                .map(|name| ColumnName::new(name.into()))
                .collect(),
            unnamed: ColumnName::new(String::new()),
        }
    }

    /// Empty if the table has no header.
    pub(crate) fn names(&self) -> &[ColumnName] {
        &self.names
    }

    /// The columns under a heading.
    pub(crate) fn all(&self, heading: Heading) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(move |&column| self.names[column].heading == Some(heading))
    }

    pub(crate) fn find(&self, heading: Heading) -> Option<usize> {
        self.all(heading).next()
    }
}

impl Index<usize> for TableHeader {
    type Output = ColumnName;

    fn index(&self, column: usize) -> &ColumnName {
        self.names.get(column).unwrap_or(&self.unnamed)
    }
}
