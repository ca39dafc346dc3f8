//! The ways to set a schedule out in a table.

use std::collections::{HashMap, HashSet};

use super::{Jobs, order};
use crate::error::quote;
use crate::factories::factory_number;
use crate::table::Row;
use crate::words::{self, Heading};
use crate::{Error, ErrorKind, Place};

/// A job's name and place, and the label of its factory.
pub(super) type Placed<'a> = (&'a str, Place, &'a str);

/// The jobs in a cell such as `J1, J4`, or else the cell itself.
pub(super) fn listed<'a>(cell: &'a str, jobs: &Jobs<'_>) -> Vec<&'a str> {
    let parts = |marks: &[char]| {
        cell.split(marks)
            .map(str::trim)
            .filter(|part| !part.is_empty())
            .collect::<Vec<_>>()
    };
    let is_list = |parts: &Vec<&str>| !parts.is_empty() && parts.iter().all(|part| jobs.has(part));
    if jobs.has(cell) {
        return vec![cell];
    }
    [&[',', ';', '>', '→'][..], &[' ']]
        .into_iter()
        .map(parts)
        .find(is_list)
        .unwrap_or_else(|| vec![cell])
}

pub(super) fn column_of(header: Row<'_>, heading: Heading) -> Option<usize> {
    header
        .cells()
        .position(|cell| words::heading(cell) == Some(heading))
}

/// A row for each job, or for each operation, under a header.
pub(super) fn by_job<'a>(
    header: Row<'_>,
    rows: &[Row<'a>],
    jobs: &Jobs<'_>,
    notes: &mut Vec<String>,
) -> Result<Vec<Placed<'a>>, Error> {
    let known = |column: &usize| {
        rows.iter()
            .filter(|row| jobs.has(row.name(*column)))
            .count()
    };
    let identifiers = || {
        (0..header.width())
            .filter(|&column| words::heading(header.cell(column)) == Some(Heading::Identifier))
    };
    let job = column_of(header, Heading::Job)
        .or_else(|| identifiers().max_by_key(known))
        .unwrap_or(0);
    let says_factory = |cell: &str| {
        let words = words::lower_case(cell).concat();
        words::is_in(
            "f assignedfactory factoryassignment assignedto workshop location",
            &words,
        )
    };
    let factory = column_of(header, Heading::Factory)
        .or_else(|| column_of(header, Heading::FactoryCount))
        .or_else(|| header.cells().position(says_factory));
    let order = order::column(header, rows, job);
    let machine = column_of(header, Heading::Machine);
    if factory.is_none() && jobs.instance.factory_count() > 1 {
        let unused = (0..header.width())
            .find(|&column| ![Some(job), order, machine].contains(&Some(column)));
        if let Some(column) = unused {
            return Err(Error::layout(format!(
                "expected a column factory, but found {}",
                quote(header.cell(column))
            ))
            .at(header.place(column)));
        }
        notes.push("the schedule has no column factory, so every job is in factory 1".to_owned());
    }

    let mut labelled = Vec::with_capacity(rows.len());
    let mut label = "";
    for &row in rows {
        let is_total = row.filled().next().is_some_and(words::is_total) && !jobs.has(row.name(job));
        if is_total
            || row.cell(0).starts_with("# ") && !jobs.has(row.name(job))
            || row.cells().eq(header.cells())
        {
            continue;
        }
        if let Some(column) = factory {
            // A merged cell names the factory in its first row only.
            label = Some(row.name(column))
                .filter(|name| !name.is_empty())
                .unwrap_or(label);
            if label.is_empty() {
                return Err(
                    Error::value("expected a factory, but the cell is empty").at(row.place(column))
                );
            }
        }
        if row.cell(job).is_empty() && row.filled().count() == 1 {
            continue;
        }
        labelled.push((row, label));
    }
    match order {
        Some(column) => order::sort(header, &mut labelled, column, notes)?,
        None => order::note_unused(header, &labelled, &[Some(job), factory, machine], notes),
    }
    let mut placed: Vec<Placed<'a>> = labelled
        .into_iter()
        .map(|(row, label)| (row.name(job), row.place(job), label))
        .collect();
    if machine.is_some() {
        // A job's further operations say nothing new, unless they are in another factory.
        let mut seen = HashMap::new();
        placed.retain(|&(job, _, label)| seen.insert(job, label) != Some(label));
    }
    Ok(placed)
}

/// A column for each factory, under its label.
pub(super) fn by_column<'a>(header: Row<'a>, rows: &[Row<'a>], jobs: &Jobs<'_>) -> Vec<Placed<'a>> {
    let counts_rows = matches!(
        words::heading(header.cell(0)),
        Some(Heading::Position | Heading::Identifier)
    ) || header.cell(0).is_empty()
        && !rows
            .iter()
            .any(|row| jobs.has(row.name(0)) && factory_number(row.cell(0)).is_none());
    let width = rows.iter().map(|row| row.width()).max().unwrap_or(0);
    let cells = (usize::from(counts_rows)..width).flat_map(|column| {
        rows.iter()
            .map(move |row| (row.name(column), row.place(column), header.name(column)))
    });
    cells.filter(|(name, ..)| !name.is_empty()).collect()
}

/// A row for each factory, after its label or not; or one column, which is one factory's order.
pub(super) fn by_row<'a>(
    rows: &[Row<'a>],
    row_numbers: &'a [String],
    jobs: &Jobs<'_>,
    notes: &mut Vec<String>,
) -> Result<Vec<Placed<'a>>, Error> {
    let instance = jobs.instance;
    let cells = |row: Row<'a>, from: usize| {
        (from..row.width())
            .filter(move |&column| !row.cell(column).is_empty())
            .flat_map(move |column| {
                listed(row.name(column), jobs)
                    .into_iter()
                    .map(move |name| (name, row.place(column)))
            })
    };
    let is_list = rows.iter().all(|&row| cells(row, 0).count() == 1);
    if is_list && instance.factory_count() > 1 {
        notes.push("the schedule is one list, so every job is in factory 1".to_owned());
    }
    let is_pairs = rows.len() == instance.job_count() && rows.iter().all(|row| row.width() == 2);
    let all_jobs = |column: usize| {
        rows.iter()
            .map(|row| row.name(column))
            .filter(|name| jobs.has(name))
            .collect::<HashSet<_>>()
            .len()
            == rows.len()
    };
    if is_pairs && all_jobs(0) {
        if all_jobs(1) {
            return Err(Error::new(
                ErrorKind::Ambiguous,
                "either column could hold the jobs; add a header such as job,factory",
            ));
        }
        return Ok(rows
            .iter()
            .map(|row| (row.name(0), row.place(0), row.name(1)))
            .collect());
    }
    let count: usize = rows.iter().map(|row| row.filled().count()).sum();
    let has_labels = !is_list
        && (rows.iter().all(|row| !jobs.has(row.name(0)))
            || count == instance.job_count() + rows.len()
                && rows.iter().all(|row| factory_number(row.cell(0)).is_some()));
    let mut placed = Vec::new();
    for (index, &row) in rows.iter().enumerate() {
        let label = if has_labels {
            row.name(0).trim_end_matches(':')
        } else if is_list {
            "1"
        } else {
            &row_numbers[index]
        };
        placed
            .extend(cells(row, usize::from(has_labels)).map(|(name, place)| (name, place, label)));
    }
    Ok(placed)
}
