//! Takes the titles, the header and a total from a table, so that only its points' rows remain.

use super::cell::{self, is_number, is_word};
use super::error::{ParseError, ParseFault};
use super::note::{Exclusion, Note};
use super::table::{Gap, Remark, Row, Table};
use super::{frames, numpy};

/// Titles and a header take no more rows than this.
const MOST_TOP_ROWS: usize = 20;

pub(super) fn take(table: &mut Table<'_>) -> Result<(), ParseError> {
    take_titles_and_header(table)?;
    if table.header.is_empty() {
        frames::take_numbered_header(table)?;
    }
    while (1..8).contains(&table.header.len()) && has_lower_level(table) {
        table.header.push(table.rows.remove(0));
    }
    drop_repeated_headers(table);
    let is_total = |&row: &Row| {
        let first = table.cell(row, 0).replace([' ', ':'], "");
        cell::is_among("total totals grandtotal", &first)
    };
    if matches!(&table.rows[..], [.., above, last] if is_total(last) && !is_total(above)) {
        table.rows.pop();
        table.notes.push(Note::LeftOut(1, Exclusion::Total));
    }
    frames::add_heading_of_row_names(table);
    table.width = table.rows.iter().map(|row| row.len).max().unwrap_or(0);
    if table.header.is_empty() {
        numpy::take_header(table)?;
    }
    table.width = match table.header.first() {
        // Its last columns may have no heading.
        Some(header) => table.width.clamp(header.len, header.padded_len),
        None => table.rows.first().map_or(0, |row| row.len),
    };
    // Under a header, a short row may only lack notes that nobody reads.
    let may_be_short = !table.header.is_empty() && table.separator.is_some();
    let is_ragged = |row: &&Row| row.len > table.width || row.len < table.width && !may_be_short;
    match table.rows.iter().find(is_ragged) {
        Some(row) => Err(ParseFault::Ragged(row.len, table.width).at(row.line)),
        None => Ok(()),
    }
}

/// Whether it has words and no number, as a title or a header has.
fn is_text(table: &Table<'_>, row: Row) -> bool {
    !table.cells(row).any(is_number) && table.cells(row).any(is_word)
}

/// The widest row of words above the numbers is the header, and the rows above it are titles.
fn take_titles_and_header(table: &mut Table<'_>) -> Result<(), ParseError> {
    let top = &table.rows[..table.rows.len().min(MOST_TOP_ROWS)];
    let starts_with_word = |row: Row| is_word(table.cell(row, 0));
    // A title may have a number, as in `Seed,42`.
    let is_above_data = |index: usize| {
        let (row, mut below) = (top[index], top[index + 1..].iter());
        let is_unlike = |&next: &Row| next.len != row.len && !starts_with_word(next);
        let is_header = |&next: &Row| next.len != row.len && next.len > 1 && is_text(table, next);
        let is_title = below.clone().next().is_some_and(is_unlike) || below.any(is_header);
        let numbers = table.cells(row).filter(|text| is_number(text)).count();
        is_text(table, row) || starts_with_word(row) && numbers == 1 && is_title
    };
    let count = (0..top.len())
        .take_while(|&index| is_above_data(index))
        .count();
    let Some(width) = top.get(count).map(|row| row.len) else {
        // A header alone is what an empty frame leaves.
        return match top {
            [] => Ok(()),
            [row, ..] if table.separator.is_some() && row.len > 1 => {
                table.header.push(table.rows.remove(0));
                Ok(())
            }
            _ => Err(ParseFault::NoPoint.at(None)),
        };
    };
    let could_head = |&index: &usize| {
        let row = top[index];
        let filled = table.cells(row).filter(|text| !text.is_empty()).count();
        let lacks_one = row.len + 1 == width && !numpy::is_prose(table.cells(row));
        let fits = table.separator.is_some() || row.len == width || lacks_one;
        is_text(table, row) && fits && (filled > 1 || width == 1 || row.len == width)
    };
    let block = |index: usize| {
        top[..=index]
            .iter()
            .filter(|row| row.gap != Gap::None)
            .count()
    };
    let candidates = (0..count).rev().filter(could_head);
    let header = candidates.max_by_key(|&index| (top[index].len, block(index)));
    for row in Vec::from_iter(table.rows.drain(..header.unwrap_or(count))) {
        let text = Vec::from_iter(table.cells(row)).join(" ").into();
        let (line, marker) = (row.line, "");
        table.remarks.push(Remark { line, marker, text });
    }
    table.remarks.sort_by_key(|remark| remark.line);
    table.header.extend(header.map(|_| table.rows.remove(0)));
    Ok(())
}

/// Whether the first row is one of units, or a further level of pandas' columns or its index's names.
fn has_lower_level(table: &Table<'_>) -> bool {
    let [lower, next, ..] = table.rows[..] else {
        return false;
    };
    let upper = table.header[0];
    let heading = |column: usize| table.cell(upper, column);
    let continues = |at: usize| at > 0 && !heading(at).is_empty() && heading(at) == heading(at - 1);
    let mut place = 0;
    let tells_apart = (0..upper.len).all(|column| {
        place = if continues(column) { place + 1 } else { 0 };
        let text = table.cell(lower, column);
        text.is_empty() && place == 0 || is_word(text) || text == place.to_string()
    });
    let names_index =
        table.header.len() > 1 && (0..lower.len).all(|at| table.heading(at).is_empty());
    // A row that has a label and no values is not one of units.
    let is_label = |at: usize| is_word(table.cell(lower, at)) && is_word(table.cell(next, at));
    let is_value = |text: &str| {
        text.starts_with(char::is_numeric)
            || is_number(text)
            || !text.is_empty() && cell::is_missing(text)
    };
    let is_units = !table.cells(lower).any(is_value) && !(0..lower.len).any(is_label);
    let is_level = tells_apart && (0..upper.len).any(continues)
        || is_units
        || names_index && is_text(table, lower);
    is_level && lower.len <= upper.len && !table.cells(lower).eq(table.cells(upper))
}

fn drop_repeated_headers(table: &mut Table<'_>) {
    let (mut rows, mut gap) = (std::mem::take(&mut table.rows), Gap::None);
    rows.retain_mut(|row| {
        let is_same = |&header: &Row| table.cells(header).eq(table.cells(*row));
        let is_repeat = table.header.iter().any(is_same);
        row.gap = row.gap.max(gap);
        gap = if is_repeat { Gap::Marked } else { Gap::None };
        !is_repeat
    });
    table.rows = rows;
}
