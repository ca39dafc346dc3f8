//! Rows and columns that add up the others.

use dffsp_model::FuzzyTime;

use super::Row;
use super::frame::Frame;
use super::grid::Grid;
use crate::Error;
use crate::draft::{Draft, Matrix, Times};
use crate::error::quote;
use crate::number::{Numbers, is_time};
use crate::words::{self, Heading};

/// Fewer times than this add up to another too easily by chance.
const FEWEST_TERMS: usize = 3;

fn is_sum(total: FuzzyTime, terms: impl Iterator<Item = FuzzyTime>) -> bool {
    let sum: f64 = terms.map(|time| time.f1()).sum();
    sum > 0.0 && (sum - total.f1()).abs() <= 1e-6 * sum
}

fn is_sum_of_rows<'a>(
    total: &[FuzzyTime],
    rows: impl Iterator<Item = &'a [FuzzyTime]> + Clone,
) -> bool {
    total
        .iter()
        .enumerate()
        .all(|(column, &time)| is_sum(time, rows.clone().map(|row| row[column])))
}

pub(super) fn note_lines(lines: &[usize], notes: &mut Vec<String>) {
    match lines {
        [] => {}
        [line] => notes.push(format!("skipped the totals on line {line}")),
        [line, ..] => notes.push(format!(
            "skipped {} rows of totals, from line {line}",
            lines.len()
        )),
    }
}

/// A wide table without the rows that say `total` or `due date`, and without a last row that has no label and
/// adds up those above it. `first` is the first column that is not empty.
pub(super) fn without_total_rows<'a>(
    frame: &Frame<'a>,
    first: usize,
    notes: &mut Vec<String>,
) -> Result<Frame<'a>, Error> {
    let says_total = |row: &Row<'_>| {
        row.cells()
            .skip(first)
            .take(3)
            .take_while(|cell| !is_time(cell))
            .any(words::is_total)
    };
    let (mut totals, mut body): (Vec<Row<'_>>, Vec<Row<'_>>) =
        frame.body.iter().copied().partition(says_total);
    if let Some((&last, others @ [_, _, ..])) = body.split_last()
        && last.cell(first).is_empty()
        && others.iter().all(|row| !row.cell(first).is_empty())
    {
        let time = |row: Row<'_>, column| {
            Numbers::default()
                .time(row.cell(column), row.place(column))
                .ok()
        };
        let adds_up = |column: usize| {
            time(last, column).is_none_or(|total| {
                is_sum(total, others.iter().filter_map(|&row| time(row, column)))
            })
        };
        if last.time_count() > 0 && (first + 1..last.width()).all(adds_up) {
            totals.extend(body.pop());
        }
    }
    // Among `M1`, `M2` and so on, a row `Due date` or `Max` is neither a machine nor a job.
    let is_numbered = |row: &Row<'_>| words::numbered(row.cell(first)).is_some();
    let is_aside = |label: &str| {
        words::heading(label) == Some(Heading::Other)
            || words::estimate(label).is_some_and(|(_, rest)| rest.is_empty())
    };
    let end = body
        .iter()
        .position(|row| !is_numbered(row))
        .unwrap_or(body.len());
    if end > 1 && body[end..].iter().all(|row| is_aside(row.cell(first))) {
        notes.extend(
            body.drain(end..)
                .map(|row| format!("skipped line {}: {}", row.line(), quote(row.cell(first)))),
        );
    }
    if body.is_empty() {
        return Err(Error::layout(
            "expected rows of processing times, but found only totals",
        ));
    }
    note_lines(&Vec::from_iter(totals.iter().map(|row| row.line())), notes);
    Ok(Frame {
        body,
        names: frame.names.clone(),
        ..*frame
    })
}

/// Whether a row of a long table names no machine and says `total`, or is the last and says nothing.
pub(super) fn ends_long_rows(row: Row<'_>, job: usize, machine: usize, is_last: bool) -> bool {
    match (row.cell(job), row.cell(machine)) {
        ("", "") => is_last || row.cells().any(words::is_total),
        (job, "" | "-" | "all" | "All" | "ALL") => {
            words::split(job).into_iter().any(words::is_total)
        }
        ("", machine) => words::is_total(machine),
        _ => false,
    }
}

/// Drops a machine `Total` whose times are the sums of each job's others.
pub(super) fn drop_total_machine(grid: &Grid<'_>, route: &mut Vec<usize>, notes: &mut Vec<String>) {
    let Some(total) = grid
        .machines
        .list
        .iter()
        .position(|name| words::is_total(name))
    else {
        return;
    };
    let adds_up = grid.entries().iter().all(|entries| {
        entries
            .iter()
            .filter(|entry| entry.machine as usize == total)
            .all(|sum| {
                let terms = entries
                    .iter()
                    .filter(|entry| entry.machine != sum.machine && entry.factory == sum.factory);
                is_sum(sum.time, terms.map(|entry| entry.time))
            })
    });
    let name = quote(grid.machines.list[total]);
    if adds_up {
        route.retain(|&machine| machine != total);
        notes.push(format!(
            "skipped the rows of {name}, which add up the others"
        ));
    } else {
        notes.push(format!(
            "{name} was read as a machine, because its times are not the sums of the others"
        ));
    }
}

/// Drops a last job `Total` whose times are the sums of the other jobs'.
pub(super) fn drop_total_job(draft: &mut Draft, notes: &mut Vec<String>) {
    let Some((last, others)) = draft
        .jobs
        .split_last()
        .filter(|(last, _)| words::is_total(&last.name))
    else {
        return;
    };
    fn first_row(times: &Times) -> &[FuzzyTime] {
        match times {
            Times::Shared(times) => times,
            Times::ByFactory(rows) => &rows[0],
        }
    }
    if is_sum_of_rows(
        first_row(&last.times),
        others.iter().map(|job| first_row(&job.times)),
    ) {
        notes.push(format!(
            "skipped the rows of {}, which add up the others",
            quote(&last.name)
        ));
        draft.jobs.pop();
    } else {
        notes.push(format!(
            "{} was read as a job, because its times are not the sums of the others",
            quote(&last.name)
        ));
    }
}

/// Drops a last row and a last column that add up the others, whatever they are called.
pub(super) fn drop_sums(matrix: &mut Matrix, notes: &mut Vec<String>) {
    let is_numbered = |names: &Option<Vec<String>>| {
        names
            .as_ref()
            .and_then(|names| names.last())
            .is_some_and(|name| words::numbered(name).is_some())
    };
    if let Some((last, others)) = matrix.rows.split_last()
        && others.len() >= FEWEST_TERMS
        && last.len() > 1
        && !is_numbered(&matrix.row_names)
        && is_sum_of_rows(last, others.iter().map(Vec::as_slice))
    {
        matrix.rows.pop();
        matrix.row_names.as_mut().map(Vec::pop);
        notes.extend(
            matrix
                .places
                .pop()
                .map(|place| format!("skipped {place}, which adds up the rows above")),
        );
    }
    let adds_up = |row: &Vec<FuzzyTime>| {
        row.split_last()
            .is_some_and(|(&last, others)| others.len() > 1 && is_sum(last, others.iter().copied()))
    };
    let name = matrix.column_names.as_ref().and_then(|names| names.last());
    let says_time = name.is_some_and(|name| words::heading(name) == Some(Heading::Time));
    if is_numbered(&matrix.column_names)
        || !says_time && matrix.rows.len() <= FEWEST_TERMS
        || !matrix.rows.iter().all(adds_up)
    {
        return;
    }
    if says_time || matrix.rows[0].len() > FEWEST_TERMS {
        matrix
            .rows
            .iter_mut()
            .for_each(|row| row.truncate(row.len() - 1));
        matrix.column_names.as_mut().map(Vec::pop);
        notes.push("skipped the last column of times, which adds up the others".to_owned());
    } else {
        notes.push(
            "the last column was read as times, but adds up the others; if it is their sum, head \
             it \"total\""
                .to_owned(),
        );
    }
}
