//! Refuses bare numbers whose columns may not all be objectives.

use super::error::{ParseError, ParseFault};
use super::table::Table;

/// The `objectives` were guessed, and the caller may have `expected` a number of them.
pub(super) fn check(
    table: &Table<'_>,
    objectives: &[usize],
    expected: Option<usize>,
) -> Result<(), ParseError> {
    let (rows, count) = (table.rows.len(), objectives.len());
    let is_described = !table.header.is_empty() || !table.declared.roles.is_empty();
    let is_settled = match table.declared.objective_count {
        Some(declared) => declared == count,
        None => is_described || expected == Some(count),
    };
    if is_settled {
        return Ok(());
    } else if let Some(doubt) = &table.doubt {
        return Err(doubt.clone());
    }
    // NumPy saves a lone point as a column.
    if rows > 1 && (table.width == 1 || count >= 10 && count > 4 * rows) {
        return Err(ParseFault::UnsureShape(rows, count).at(None));
    }
    // A few small whole numbers count up by chance, and a counter is not written as `1.0`.
    let could_count = |&column: &usize| {
        let first = table.cell(table.rows[0], column);
        table.counts_up(column)
            && !first.ends_with(".0")
            && table.column(column).any(|text| text != first)
            && (rows >= 10 || !objectives.iter().all(|&other| table.is_whole(other)))
    };
    let ends = [objectives[0], objectives[count - 1]];
    match ends.into_iter().find(could_count) {
        Some(column) if count > 2 && rows > 2 => {
            Err(ParseFault::UnsureObjective(table.name(column)).at(None))
        }
        _ => Ok(()),
    }
}
