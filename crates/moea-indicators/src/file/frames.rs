//! What data frames add to a table: pandas' numbered header and its index, and R's row names.

use super::cell::{self, is_bare_integer};
use super::error::{ParseError, ParseFault};
use super::note::Note;
use super::role::{self, Role};
use super::table::{Gap, Row, Table};

/// pandas heads unnamed columns with `0,1`, which is also the first point of many fronts.
pub(super) fn take_numbered_header(table: &mut Table<'_>) -> Result<(), ParseError> {
    if let Some(&first) = table.rows.first()
        && is_numbered_header(table, first)?
    {
        table.notes.push(Note::Header(first.line));
        table.header.push(table.rows.remove(0));
    }
    Ok(())
}

fn is_numbered_header(table: &Table<'_>, first: Row) -> Result<bool, ParseError> {
    let is_number = |&column: &usize| cell::is_number(table.cell(first, column));
    let (numbered, others): (Vec<_>, Vec<_>) = (0..first.len).partition(is_number);
    let is_own = |(number, &at): (usize, _)| table.cell(first, at) == number.to_string();
    if numbered.is_empty() || first.gap == Gap::Marked || !numbered.iter().enumerate().all(is_own) {
        return Ok(false);
    }
    let is_copy = |row: Row| table.cells(row).eq(table.cells(first));
    let below = || table.rows.iter().filter(|&&row| !is_copy(row));
    let under = |column: usize| below().map(move |&row| table.cell(row, column));
    // A writer that gave a point as `0,1` would write other whole numbers so too.
    let has_integer = |&column: &usize| under(column).any(is_bare_integer);
    let is_above_floats = numbered.len() > 1 && !numbered.iter().any(has_integer);
    // As in `,0,1` or `0,1,run`, but not the labelled point `ours,0,1`.
    let is_heading = |&column: &usize| match table.cell(first, column) {
        "" => column < numbered[0],
        word => {
            (is_above_floats || role::of_heading(word).is_some())
                && under(column).all(|text| text != word)
        }
    };
    if !others.is_empty() {
        return Ok(others.iter().all(is_heading));
    } else if below().next().is_none() {
        return Ok(table.separator.is_some());
    } else if below().all(|row| row.len == first.len + 1) {
        return Ok(true);
    }
    let is_beaten = |&at: &usize| under(at).all(|text| cell::number(text) > Some(at as f64));
    let has_point_zero =
        |&at: &usize| under(at).any(|text| text.ends_with(".0") || text.ends_with(",0"));
    let beats_all = numbered.iter().all(is_beaten);
    match (table.is_delimited, is_above_floats) {
        (true, true) if beats_all || numbered.iter().any(has_point_zero) => Ok(true),
        (true, false) if !beats_all && numbered.iter().all(has_integer) => Ok(false),
        (false, _) if !(beats_all && is_above_floats) => Ok(false),
        _ => Err(ParseFault::NumberedRow.at(first.line)),
    }
}

/// R's `write.table` gives its row names no heading, so the header is one cell short.
pub(super) fn add_heading_of_row_names(table: &mut Table<'_>) {
    let [header] = table.header[..] else {
        return;
    };
    if table.rows.is_empty()
        || header.padded_len > header.len
        || table.rows.iter().any(|row| row.len != header.len + 1)
    {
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

/// An index has unnamed levels. One numbers the rows, and the others name the sets.
pub(super) fn assign_index(table: &Table<'_>, roles: &mut [Option<Role>]) {
    if table.header.is_empty() {
        // R quotes its row names even if they are numbers.
        let is_quoted = |row: &Row| row.starts_quoted && is_bare_integer(table.cell(*row, 0));
        if table.separator.is_none() && roles.len() > 2 && table.rows.iter().all(is_quoted) {
            roles[0] = Some(Role::RowName);
        }
        return;
    }
    // Reading a frame and writing it again gives the levels these names.
    let is_unnamed = |&column: &usize| {
        let heading = table.heading(column);
        let number = heading
            .strip_prefix("level_")
            .or(heading.strip_prefix("Unnamed: "));
        roles[column].is_none() && number.map_or(heading.is_empty(), is_bare_integer)
    };
    let is_index =
        |at: &usize| is_unnamed(at) || roles[*at].is_some_and(Role::is_name) || table.is_text(*at);
    let leading = (0..table.width).take_while(is_index).count();
    let is_level = |&at: &usize| {
        at < leading && table.column(at).any(|text| !text.is_empty()) || table.counts_up(at)
    };
    let levels = Vec::from_iter((0..table.width).filter(is_unnamed).filter(is_level));
    let changes = |&column: &usize| {
        let neighbours = table.column(column).zip(table.column(column).skip(1));
        neighbours.filter(|(above, below)| above != below).count()
    };
    // A frame that was saved twice has its new row numbers before the old index.
    let (numbers, labels): (Vec<_>, Vec<_>) = levels.iter().partition(|&&at| table.rises(at));
    let has_inner = numbers.last() != levels.last() && (numbers.is_empty() || labels.len() > 1);
    let inner = labels
        .iter()
        .copied()
        .filter(|_| has_inner)
        .max_by_key(changes);
    for column in levels {
        let is_label = labels.contains(&column) && Some(column) != inner;
        roles[column] = Some(if is_label { Role::Label } else { Role::RowName });
    }
}
