//! Takes the titles, the header and a total from a table, so that only its points' rows remain.

use super::cell::{self, is_bare_integer, is_number, is_word};
use super::error::{ParseError, ParseFault};
use super::note::{Exclusion, Note};
use super::table::{Gap, Remark, Row, Table};
use super::{numpy, role};

/// Titles and a header take no more rows than this.
const MOST_TOP_ROWS: usize = 20;

pub(super) fn take(table: &mut Table<'_>) -> Result<(), ParseError> {
    take_titles_and_header(table)?;
    if table.header.is_empty() {
        take_numbered_header(table)?;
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
    add_heading_of_row_names(table);
    if table.header.is_empty() {
        table.width = table.rows.iter().map(|row| row.len).max().unwrap_or(0);
        numpy::take_header(table)?;
    }
    let model = table.header.first().or(table.rows.first());
    table.width = model.map_or(0, |row| row.len);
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
        is_text(table, row) || starts_with_word(row) && is_title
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

/// pandas heads unnamed columns with `0,1`, which is also the first point of many fronts.
fn take_numbered_header(table: &mut Table<'_>) -> Result<(), ParseError> {
    let Some((&first, rest)) = table.rows.split_first() else {
        return Ok(());
    };
    let (numbered, others): (Vec<_>, Vec<_>) =
        (0..first.len).partition(|&column| is_number(table.cell(first, column)));
    let is_in_order = (0..)
        .zip(&numbered)
        .all(|(number, &column): (usize, _)| table.cell(first, column) == number.to_string());
    if numbered.is_empty() || !is_in_order || first.gap == Gap::Marked {
        return Ok(());
    }
    let is_copy = |row: Row| table.cells(row).eq(table.cells(first));
    let below = Vec::from_iter(rest.iter().copied().filter(|&row| !is_copy(row)));
    let table_ref = &*table;
    let under = |column: usize| below.iter().map(move |&row| table_ref.cell(row, column));
    let values = || numbered.iter().flat_map(|&column| under(column));
    // A writer that gave a point as `0,1` would write other whole numbers so too.
    let is_above_floats = numbered.len() > 1 && !values().any(is_bare_integer);
    let is_beaten = |column| under(column).all(|text| cell::number(text) > Some(column as f64));
    let is_header = if !others.is_empty() {
        others
            .iter()
            .all(|&column| match table.cell(first, column) {
                "" => column < numbered[0],
                word if role::of_heading(word).is_some() => under(column).all(|text| text != word),
                word => is_word(word) && is_above_floats && under(column).all(|text| text != word),
            })
    } else if below.is_empty() {
        table.separator.is_some()
    } else if below.iter().all(|row| row.len == first.len + 1)
        || is_above_floats && (0..first.len).all(is_beaten)
    {
        true
    } else if table.separator.is_none() {
        false
    } else if is_above_floats && values().any(|text| text.ends_with(".0") || text.ends_with(",0")) {
        true
    } else if (0..first.len).all(is_beaten)
        || !(0..first.len).all(|column| under(column).any(is_bare_integer))
    {
        return Err(ParseFault::NumberedRow.at(first.line));
    } else {
        false
    };
    if is_header {
        table
            .notes
            .extend(others.is_empty().then_some(Note::Header(first.line)));
        table.header.push(table.rows.remove(0));
    }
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
    let has_values = table
        .cells(lower)
        .any(|text| !text.is_empty() && cell::is_missing(text));
    let is_units = is_text(table, lower) && !has_values && !(0..lower.len).any(is_label);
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

/// R's `write.table` gives its row names no heading, so the header is one cell short.
fn add_heading_of_row_names(table: &mut Table<'_>) {
    let [header] = table.header[..] else {
        return;
    };
    if table.rows.is_empty() || table.rows.iter().any(|row| row.len != header.len + 1) {
        return;
    }
    // Otherwise the heading of an objective may have been forgotten.
    let is_integers = |column: usize| table.column(column).all(is_bare_integer);
    let stands_out = table.rows[0].starts_quoted || !(1..=header.len).any(is_integers);
    if table.is_text(0) || table.counts_up(0) || is_integers(0) && stands_out {
        let headings = Vec::from_iter(table.cells(header).map(str::to_owned));
        let cells = [""].into_iter().chain(headings.iter().map(String::as_str));
        table.header = vec![table.store(header.line, cells)];
    }
}
