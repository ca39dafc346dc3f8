//! Finds a table's header.

use super::Row;
use super::frame::{commonest, first_of_count};
use crate::error::quote;
use crate::number::is_time;
use crate::words::{self, Heading};
use crate::{Error, Place, text};

fn names_rows(cell: &str) -> bool {
    let is_kind =
        |text: &str| matches!(words::heading(text), Some(Heading::Job | Heading::Machine));
    is_kind(cell)
        || cell
            .split_once(['/', '\\'])
            .is_some_and(|(rows, columns)| is_kind(rows) && is_kind(columns))
}

/// A row of words, or one like `Job,1,2,3` or `,0,1,2`.
pub(super) fn is_header(row: Row<'_>) -> bool {
    let corner = row.cell(0);
    let counts = || row.width() > 2 && matches!(first_of_count(row.cells().skip(1)), Some(0 | 1));
    let is_data = |cell: &str| {
        cell.contains(|letter: char| letter.is_ascii_digit())
            && !cell.contains(char::is_alphabetic)
            && !cell.starts_with('#')
    };
    let has_no_times = row.time_count() == 0 && !row.cells().any(is_data);
    has_no_times
        || names_rows(corner) && (row.width() > 2 || corner.len() < 4)
        || (corner.is_empty() || words::heading(corner) == Some(Heading::Identifier)) && counts()
}

/// The index of the header, if there is one, and of the first row of times.
pub(super) fn find_header(
    rows: &[Row<'_>],
    notes: &mut Vec<String>,
) -> Result<(Option<usize>, usize), Error> {
    let counts: Vec<usize> = rows.iter().map(|row| row.time_count()).collect();
    let usual = commonest(counts.iter().copied().filter(|&count| count > 0));
    let is_full = |index: usize| {
        counts[index] >= usual.max(1)
            && !rows[index].cell(0).starts_with("# ")
            && !is_header(rows[index])
    };
    // A title may hold numbers, so a row that says `job` is believed even below one.
    let says_job =
        |row: &Row<'_>| is_header(*row) && row.filled().count() > 1 && row.cells().any(names_rows);
    let is_title = |index: usize| {
        rows[index].filled().count() <= 2 && !is_time(rows[index].cell(0)) || !is_full(index)
    };
    let from = rows
        .iter()
        .position(says_job)
        .filter(|&at| (0..at).all(is_title))
        .unwrap_or(0);
    let has = |row: &Row<'_>, heading| {
        row.cells()
            .any(|cell| words::heading(cell) == Some(heading))
    };
    if rows.get(from).is_some_and(|row| {
        row.time_count() == 0
            && row.width() > 2
            && has(row, Heading::Job)
            && has(row, Heading::Machine)
    }) {
        let has_units = rows
            .get(from + 1)
            .is_some_and(|row| row.filled().all(words::is_unit));
        return Ok((Some(from), from + 1 + usize::from(has_units)));
    }
    let Some(full) = (from..rows.len()).find(|&index| is_full(index)) else {
        // The rows' own errors say more than that no times were found.
        return match rows.get(from + 1) {
            Some(_) if says_job(&rows[from]) => Ok((Some(from), from + 1)),
            _ => Err(no_times(rows)),
        };
    };
    let row = rows[full];
    let is_units = |row: Row<'_>| row.filled().all(words::is_unit);
    let is_candidate = |&index: &usize| {
        let above = rows[index];
        is_header(above)
            && !is_units(above)
            && !above.cell(0).starts_with("# ")
            && above.filled().count()
                >= row
                    .filled()
                    .count()
                    .div_ceil(3)
                    .max(2)
                    .min(row.filled().count())
    };
    // A job whose times are all wrong must not pass for the header.
    let is_estimates = |index: usize| {
        rows[index]
            .filled()
            .filter(|cell| words::estimate(cell).is_some())
            .count()
            >= 3
            || rows[index].cell(0).is_empty() && rows[index].filled().count() >= 6
    };
    let named = (from..full)
        .rev()
        .filter(is_candidate)
        .find(|&index| says_job(&rows[index]) || is_estimates(index));
    if let Some(header) = named.or_else(|| (from..full).rev().find(is_candidate)) {
        return Ok((
            Some(header),
            header + 1 + usize::from(is_units(rows[header + 1])),
        ));
    }
    if row.width() >= 3 && rows.len() > full + 1 {
        let labels_numbers = !is_time(row.cell(0)) && is_time(rows[full + 1].cell(0));
        match (
            first_of_count(row.cells()),
            first_of_count(row.cells().skip(1)),
        ) {
            (None, Some(0 | 1)) if labels_numbers => return Ok((Some(full), full + 1)),
            (Some(0), _) => {
                notes.push(format!(
                    "line {} counts from 0 and was read as the header",
                    row.line()
                ));
                return Ok((Some(full), full + 1));
            }
            (Some(1), _) | (None, Some(1))
                if row.width() > 3 && words::numbered_kind(row.cell(0)).is_none() =>
            {
                notes.push(format!(
                    "line {} counts from 1 but was read as times; if it is a header, remove it",
                    row.line()
                ));
            }
            _ => {}
        }
    }
    let is_prose = |index: usize| {
        counts[index] == 0
            || rows[index].cell(0).starts_with("# ")
            || text::factory_count_in(&rows[index].text()).is_some()
    };
    Ok((
        None,
        (0..full).find(|&index| !is_prose(index)).unwrap_or(full),
    ))
}

pub(super) fn no_times(rows: &[Row<'_>]) -> Error {
    let error = |found: &str| {
        Error::layout(format!(
            "expected rows of processing times, but found {found}"
        ))
    };
    rows.last().map_or_else(
        || error("none"),
        |row| error(&quote(&row.text())).at(Place::Line(row.line())),
    )
}

/// Puts the machines' names from `above` before a header that repeats `best, usual, worst`.
pub(super) fn join_headers(names: &mut [String], above: Row<'_>) -> bool {
    let is_estimate = |name: &str| words::estimate(name).is_some_and(|(_, rest)| rest.is_empty());
    let repeats = |name: &str| {
        !name.is_empty() && names.iter().filter(|other| *other == name).nth(1).is_some()
    };
    let columns: Vec<usize> = (0..names.len().min(3000))
        .filter(|&column| is_estimate(&names[column]) || repeats(&names[column]))
        .collect();
    let machine = |group: &[usize]| {
        group
            .iter()
            .map(|&column| above.name(column))
            .find(|name| !name.is_empty())
    };
    let is_long = names
        .iter()
        .any(|name| words::heading(name) == Some(Heading::Machine));
    if is_long
        || columns.is_empty()
        || !columns.len().is_multiple_of(3)
        || !columns.chunks(3).all(|group| machine(group).is_some())
    {
        return false;
    }
    for group in columns.chunks(3) {
        for (&column, fallback) in group.iter().zip(words::ESTIMATE_NAMES) {
            let which = words::estimate(&names[column])
                .map_or(fallback, |(index, _)| words::ESTIMATE_NAMES[index]);
            names[column] = format!("{} {which}", machine(group).unwrap_or_default());
        }
    }
    for (column, name) in names
        .iter_mut()
        .enumerate()
        .filter(|(_, name)| name.is_empty())
    {
        above.name(column).clone_into(name);
    }
    true
}
