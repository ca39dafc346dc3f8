//! What each column of a wide table is for.

use std::collections::HashSet;

use super::frame::{Frame, commonest, first_of_count};
use crate::error::quote;
use crate::number::{is_number, is_time, whole_number};
use crate::words::{self, Heading};

/// Without a header, a first column must count at least this far to be taken for the jobs' numbers.
const SHORTEST_COUNT: usize = 4;

/// The column that names the rows. `first` is the first that is not empty.
pub(super) fn label_column(
    frame: &Frame<'_>,
    first: usize,
    headings: &[Option<Heading>],
    notes: &mut Vec<String>,
) -> Option<usize> {
    let with = |heading| (0..frame.width).filter(move |&column| headings[column] == Some(heading));
    let is_distinct =
        |&column: &usize| frame.column(column).collect::<HashSet<_>>().len() == frame.body.len();
    let is_text = |&column: &usize| {
        frame
            .column(column)
            .filter(|cell| !cell.is_empty() && !is_time(cell))
            .count()
            * 2
            > frame.body.len()
    };
    // `I` and `J` may be machines, where machines have letters.
    let identifiers = || {
        with(Heading::Identifier).filter(|&column| column == first || frame.name(column).len() > 1)
    };
    let named = with(Heading::Job)
        .next()
        .or(with(Heading::Machine)
            .next()
            .filter(|&column| column == first))
        .or_else(|| identifiers().filter(is_distinct).find(is_text))
        .or_else(|| identifiers().find(is_distinct))
        .or(identifiers().next());
    let corner = frame.name(first);
    let has_header = !frame.names.is_empty();
    if named.is_some() || frame.width == first + 1 {
        return named;
    }
    if let Some(text) = (first..frame.width)
        .take(2)
        .find(|column| is_text(column) && (*column == first || is_distinct(column)))
        && (text == first || corner.is_empty() && has_header)
    {
        return Some(text);
    }
    let stem = |column: usize| words::numbered(frame.name(column)).map(|(stem, _)| stem);
    let stands_out =
        stem(first).is_none() && stem(first + 1).is_some() && stem(first + 1) == stem(first + 2);
    if has_header
        && (corner.is_empty()
            || corner.contains(['/', '\\'])
                && words::split(corner)
                    .into_iter()
                    .any(|word| words::heading(word).is_some()))
    {
        return Some(first);
    }
    if stem(first).is_some() || words::estimate(corner).is_some() {
        return None;
    }
    let numbers: Option<Vec<u64>> = frame.column(first).map(whole_number).collect();
    let count = first_of_count(frame.column(first));
    let is_label = if has_header {
        let is_triple = |column: usize| {
            frame
                .column(column)
                .any(|cell| is_time(cell) && !is_number(cell))
                || words::estimate(frame.name(column)).is_some()
        };
        let largest_time = frame
            .body
            .iter()
            .flat_map(|row| row.cells().skip(first + 1).filter_map(whole_number))
            .max()
            .unwrap_or(100);
        let dwarfs_times = numbers
            .as_ref()
            .is_some_and(|numbers| numbers.iter().all(|&number| number / 20 > largest_time));
        // Times that rise without a tie through many rows are hardly times.
        let rises = numbers
            .as_ref()
            .is_some_and(|numbers| numbers.len() >= 2 * SHORTEST_COUNT && numbers.is_sorted());
        count.is_some() && frame.body.len() > 2
            || numbers.is_some()
                && is_distinct(&first)
                && (stands_out || rises || dwarfs_times || is_triple(first + 1))
    } else {
        matches!(count, Some(0 | 1)) && frame.body.len() >= SHORTEST_COUNT
    };
    if is_label {
        notes.push(format!(
            "{} was read as the rows' numbers, not as times; if it is a machine, head it M1",
            frame.describe(first)
        ));
    } else if numbers.is_some()
        && is_distinct(&first)
        && (has_header || matches!(count, Some(0 | 1)) && frame.body.len() > 1)
    {
        notes.push(format!(
            "{} was read as times; if it numbers the jobs, head it \"job\"",
            frame.describe(first)
        ));
    }
    is_label.then_some(first)
}

/// The columns of times, and the rest.
pub(super) fn part_columns(
    frame: &Frame<'_>,
    columns: impl Iterator<Item = usize>,
    label: Option<usize>,
    headings: &[Option<Heading>],
) -> (Vec<usize>, Vec<usize>) {
    let usual_width = commonest(frame.body.iter().map(|row| row.width()));
    let end = if frame.names.is_empty() {
        usual_width
    } else {
        frame.names.len()
    };
    // A merged header leaves the last two of a machine's three columns without a name.
    let is_merged = usual_width == end + 2
        && end >= 4
        && frame.name(end - 2).is_empty()
        && frame.name(end - 3).is_empty();
    let end = if is_merged { usual_width } else { end };
    let is_numbered =
        |column: usize| words::numbered_kind(frame.name(column)) == Some(Heading::Machine);
    let has_numbered_machines = (0..end).any(is_numbered);
    columns.partition(|&column| {
        let name = frame.name(column);
        let is_aside = match headings[column] {
            Some(Heading::Other) => {
                words::estimate(name)
                    .is_none_or(|(_, rest)| rest.is_empty() || words::heading(&rest).is_some())
                    && !is_usual_of_three(frame, column)
            }
            Some(Heading::Job | Heading::Identifier | Heading::Position) => {
                name.len() > 1 || name == "#"
            }
            // The literature's symbols for due dates, release dates and weights.
            _ if has_numbered_machines
                && words::is_in("d dd dj r rj w wj", &words::lower_case(name).concat()) =>
            {
                true
            }
            _ => words::estimate(name).is_some_and(|(_, rest)| words::is_total(&rest)),
        };
        // Something like `5 min` or `1:30` is a time gone wrong, and must get its error.
        let is_date = |cell: &str| {
            cell.len() >= 8
                && cell.matches(['-', '/', '.']).count() == 2
                && headings[column].is_some()
        };
        let is_numeric = |cell: &str| {
            is_time(cell)
                || cell
                    .trim_start_matches(['(', '[', '#', '~'])
                    .starts_with(|first: char| first.is_ascii_digit())
                    && !is_date(cell)
                || cell.starts_with(['#', '='])
        };
        let is_machine = is_numbered(column) || words::estimate(name).is_some();
        let counts = || frame.body.len() > 2 && first_of_count(frame.column(column)).is_some();
        let is_index = Some(column) < label && (name.is_empty() || !is_machine && counts());
        column < end
            && !is_aside
            && !is_index
            && (is_machine || frame.column(column).any(is_numeric))
    })
}

/// Notes a column that is read as a machine beside `M1`, `M2` and so on, but is not named like them.
pub(super) fn note_odd_machine(names: &[String], notes: &mut Vec<String>) {
    let is_numbered = |name: &&String| words::numbered_kind(name) == Some(Heading::Machine);
    if names.iter().filter(is_numbered).count() > 1
        && let Some(odd) = names.iter().find(|name| !is_numbered(name))
    {
        notes.push(format!(
            "column {} was read as a machine; if it holds no processing times, remove it",
            quote(odd)
        ));
    }
}

/// Whether this is the `mean` of `min, mean, max`, and not a column of averages.
fn is_usual_of_three(frame: &Frame<'_>, column: usize) -> bool {
    let which = |column: usize| words::estimate(frame.name(column)).map(|(which, _)| which);
    column > 0 && [column - 1, column, column + 1].map(which) == [Some(0), Some(1), Some(2)]
}
