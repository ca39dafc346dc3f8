//! The names by which a shop file knows a table's columns.

use std::collections::HashMap;

use super::names::{Names, one_line};
use super::shop_file::keys::{HeaderLines, ShopFile};
use crate::error::{column_index, column_letters};
use crate::lexicon::cell::COMMENT_START;
use crate::source::cells::{CellTable, TableRow};

/// How far down a header is looked for, and how many rows it may then have.
pub(super) const SEARCHED_ROWS: usize = 100;
pub(super) const MOST_ROWS: usize = 3;

/// Where a header stands, and the column of each name that was looked for.
pub(super) struct Header {
    /// Its first and its last line, or 0 and 0.
    pub(super) lines: [usize; 2],
    pub(super) names: Vec<String>,
    pub(super) found: Vec<Option<usize>>,
}

impl Header {
    /// The header that a shop file means. The names that are looked for are its columns'.
    pub(super) fn of(table: &CellTable, shop: &ShopFile) -> Self {
        let wanted = Vec::from_iter(shop.columns.iter().map(|(key, _)| key.get_ref().trim()));
        match shop.header_row {
            Some(HeaderLines(lines)) => Self::at(table, &wanted, lines),
            None => Self::search(table, &wanted),
        }
    }

    /// The first header that has most of the `wanted` names.
    pub(super) fn search(table: &CellTable, wanted: &[&str]) -> Self {
        let rows = Vec::from_iter(table.rows().take(SEARCHED_ROWS).map(TableRow::line));
        let spans = (1..=MOST_ROWS).flat_map(|height| rows.windows(height));
        let mut best = Self::at(table, wanted, [0; 2]);
        for span in spans {
            let next = Self::at(table, wanted, [span[0], span[span.len() - 1]]);
            if next.count() > best.count() || best.lines[0] == 0 {
                best = next;
            }
            if best.count() == wanted.len() {
                break;
            }
        }
        best
    }

    /// The cells of a header's rows are joined, as in `Cut setup`. A name that comes again gets a
    /// number.
    pub(super) fn at(table: &CellTable, wanted: &[&str], lines: [usize; 2]) -> Self {
        let rows = table.rows().skip_while(|row| row.line() < lines[0]);
        let rows = Vec::from_iter(rows.take_while(|row| row.line() <= lines[1]));
        let width = rows.iter().map(|row| row.width()).max().unwrap_or(0);
        let (mut spanning, mut counts) = (vec![""; rows.len()], HashMap::new());
        let name = |column: usize| {
            let lowest = rows.iter().rposition(|row| !row.cell(column).is_empty());
            let height = lowest.map_or(0, |index| index + 1);
            // A merged cell has its text in its first column only.
            for (index, row) in rows.iter().enumerate() {
                if !row.cell(column).is_empty() || index >= height {
                    spanning[index] = row.name(column).trim_start_matches(COMMENT_START);
                }
            }
            let name = one_line(&spanning[..height].join(" "));
            let count = counts.entry(name.clone()).or_insert(0);
            *count += 1;
            if *count == 1 || name.is_empty() {
                name
            } else {
                format!("{name} ({count})")
            }
        };
        let names = Names::new((0..width).map(name));
        let column = |name: &&str| {
            names
                .find(name)
                .or_else(|| column_index(name.strip_prefix("column ")?))
        };
        Self {
            lines,
            found: wanted.iter().map(column).collect(),
            names: names.list,
        }
    }

    pub(super) fn count(&self) -> usize {
        self.found.iter().flatten().count()
    }

    /// A column's name, or else its letter, as in `column C`.
    pub(super) fn key(&self, column: usize) -> String {
        let name = self.names.get(column).filter(|name| !name.is_empty());
        name.cloned().unwrap_or_else(|| Self::letter_key(column))
    }

    pub(super) fn letter_key(column: usize) -> String {
        format!("column {}", column_letters(column + 1))
    }

    /// The rows below it, without those that repeat it or only draw a line.
    pub(super) fn body<'a>(&self, table: &'a CellTable) -> Vec<TableRow<'a>> {
        let own = table.rows().take_while(|row| row.line() <= self.lines[1]);
        let own = Vec::from_iter(own.filter(|row| row.line() >= self.lines[0]));
        let is_content = |row: &TableRow<'_>| {
            row.line() > self.lines[1]
                && !row
                    .cells()
                    .all(|cell| cell.bytes().all(|byte| b"-=:".contains(&byte)))
                && !own.iter().any(|header| header.cells().eq(row.cells()))
        };
        table.rows().filter(is_content).collect()
    }
}
