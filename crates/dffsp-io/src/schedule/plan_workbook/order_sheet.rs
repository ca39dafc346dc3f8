//! The sheet of orders, by its headings.

use std::cmp::Reverse;
use std::collections::HashMap;

use crate::error::{Error, quote};
use crate::lexicon::plan_workbook::{ORDER, SEQUENCE, SITE};
use crate::source::cells::{CellTable, TableRow};

pub(super) struct OrderSheet<'a> {
    pub(super) header: TableRow<'a>,
    /// The column of the names.
    pub(super) order: usize,
    /// Those below the header.
    pub(super) rows: Vec<TableRow<'a>>,
    by_name: HashMap<&'a str, TableRow<'a>>,
}

impl<'a> OrderSheet<'a> {
    pub(super) fn new(table: &'a CellTable) -> Result<Self, Error> {
        // The title or an order may have a heading's name, but the header has the most of them.
        let headings = |row: &TableRow<'_>| {
            [SITE, SEQUENCE]
                .iter()
                .filter_map(|name| column_in(*row, name))
                .count()
        };
        let candidates = table.rows().filter(|&row| column_in(row, ORDER).is_some());
        let header =
            candidates.min_by_key(|row| Reverse((row.filled().count() > 1, headings(row))));
        let mut rows = table.rows();
        let header = rows.find(|row| Some(row.line()) == header.map(TableRow::line));
        let Some((header, order)) = header.and_then(|row| Some((row, column_in(row, ORDER)?)))
        else {
            return Err(Error::layout(format!("expected a column {}", quote(ORDER))));
        };
        Ok(Self {
            header,
            order,
            by_name: rows.clone().map(|row| (row.name(order), row)).collect(),
            rows: rows.collect(),
        })
    }

    pub(super) fn column(&self, heading: &str) -> Option<usize> {
        column_in(self.header, heading)
    }

    /// The rows that name an order, each with that name.
    pub(super) fn orders(&self) -> impl Iterator<Item = (&'a str, TableRow<'a>)> {
        let named = self.rows.iter().map(|&row| (row.name(self.order), row));
        named.filter(|(name, _)| !name.is_empty())
    }

    pub(super) fn row_of(&self, name: &str) -> Option<TableRow<'a>> {
        self.by_name.get(name).copied()
    }

    /// An order's cell under a heading.
    pub(super) fn cell_of(&self, name: &str, heading: &str) -> Option<&'a str> {
        Some(self.row_of(name)?.name(self.column(heading)?))
    }
}

fn column_in(row: TableRow<'_>, heading: &str) -> Option<usize> {
    row.cells()
        .position(|cell| cell.eq_ignore_ascii_case(heading))
}
