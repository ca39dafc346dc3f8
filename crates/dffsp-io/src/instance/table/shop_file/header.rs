//! The names by which a shop file knows a table's columns.

use std::collections::HashMap;

use crate::error::{column_index, column_letters};
use crate::instance::table::given::{folded, one_line};
use crate::lexicon::cell::COMMENT_START;
use crate::source::cells::{CellTable, TableRow};

/// How far down a header is looked for, and how many rows it may then have.
const SEARCHED_ROWS: usize = 100;
const MOST_ROWS: usize = 3;

/// Where a header stands, and the column of each name that was looked for.
pub(in crate::instance::table) struct HeaderMatch {
    /// Its first and its last line, or 0 and 0.
    pub(in crate::instance::table) lines: [usize; 2],
    pub(super) names: Vec<String>,
    pub(super) columns: Vec<Option<usize>>,
}

impl HeaderMatch {
    /// The header on `lines`, or else the first that has most of the `wanted` names.
    pub(in crate::instance::table) fn find(
        table: &CellTable,
        wanted: &[&str],
        lines: Option<[usize; 2]>,
    ) -> Self {
        let rows = Vec::from_iter(table.rows().take(SEARCHED_ROWS).map(TableRow::line));
        let spans = (1..=MOST_ROWS)
            .flat_map(|height| rows.windows(height).map(|it| [it[0], it[it.len() - 1]]));
        let mut best = Self::at(table, wanted, lines.unwrap_or_default());
        for lines in spans.take_while(|_| lines.is_none()) {
            if best.is_whole() && best.lines[0] > 0 {
                break;
            }
            let next = Self::at(table, wanted, lines);
            if next.count() > best.count() || best.lines[0] == 0 {
                best = next;
            }
        }
        best
    }

    fn at(table: &CellTable, wanted: &[&str], lines: [usize; 2]) -> Self {
        let names = names(table, lines);
        let exact: HashMap<&str, usize> = names.iter().map(String::as_str).zip(0..).collect();
        let loose: HashMap<String, usize> =
            names.iter().map(|name| folded(name)).zip(0..).collect();
        let column = |name: &&str| {
            (exact
                .get(name)
                .or_else(|| loose.get(&folded(name)))
                .copied())
            .or_else(|| column_index(name.strip_prefix("column ")?))
        };
        Self {
            lines,
            columns: wanted.iter().map(column).collect(),
            names,
        }
    }

    pub(super) fn count(&self) -> usize {
        self.columns.iter().flatten().count()
    }

    pub(super) fn is_whole(&self) -> bool {
        self.count() == self.columns.len()
    }
}

/// The cells of a header's rows joined, as in `Cut setup`. A name that comes again gets a number.
pub(in crate::instance::table) fn names(
    table: &CellTable,
    [first, last]: [usize; 2],
) -> Vec<String> {
    let rows = table.rows().skip_while(|row| row.line() < first);
    let rows = Vec::from_iter(rows.take_while(|row| row.line() <= last));
    let width = rows.iter().map(|row| row.width()).max().unwrap_or(0);
    let (mut spanning, mut counts) = (vec![""; rows.len()], HashMap::new());
    let name = |column: usize| {
        let height = rows
            .iter()
            .rposition(|row| !row.cell(column).is_empty())
            .map_or(0, |it| it + 1);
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
    (0..width).map(name).collect()
}

/// The name that any column answers to: `column C`.
pub(in crate::instance::table) fn by_letter(column: usize) -> String {
    format!("column {}", column_letters(column + 1))
}
