//! Schedules with a column or a row for each factory.

use std::collections::HashSet;

use super::jobs::JobIndex;
use super::stored::PlacedJob;
use crate::error::Error;
use crate::lexicon::factories::factory_number;
use crate::lexicon::heading::Heading;
use crate::notes::{Note, Notes};
use crate::source::cells::TableRow;

/// A column for each factory, under its label.
pub(super) fn by_column<'a>(
    header: TableRow<'a>,
    rows: &[TableRow<'a>],
    jobs: &JobIndex<'_>,
) -> Vec<PlacedJob<'a>> {
    let counts_rows = matches!(
        Heading::of(header.cell(0)),
        Some(Heading::Position | Heading::Identifier)
    ) || header.cell(0).is_empty()
        && !rows
            .iter()
            .any(|row| jobs.has(row.name(0)) && factory_number(row.cell(0)).is_none());
    let width = rows.iter().map(|row| row.width()).max().unwrap_or(0);
    let cells = (usize::from(counts_rows)..width).flat_map(|column| {
        rows.iter().map(move |row| {
            PlacedJob::new(row.name(column), row.place(column), header.name(column))
                .with_label_at(header.place(column))
        })
    });
    cells.filter(|job| !job.name.is_empty()).collect()
}

/// A row for each factory, after its label or not; or one column, which is one factory's order.
pub(super) fn by_row<'a>(
    rows: &[TableRow<'a>],
    row_numbers: &'a [String],
    jobs: &JobIndex<'_>,
    notes: &mut Notes,
) -> Result<Vec<PlacedJob<'a>>, Error> {
    let instance = jobs.instance;
    let cells = |row: TableRow<'a>, from: usize| {
        (from..row.width())
            .filter(move |&column| !row.cell(column).is_empty())
            .flat_map(move |column| {
                jobs.listed(row.name(column))
                    .into_iter()
                    .map(move |name| (name, row.place(column)))
            })
    };
    let is_list = rows.iter().all(|&row| cells(row, 0).count() == 1);
    if is_list && instance.factory_count() > 1 {
        notes.push(Note::assumed(
            "the schedule is one list, so every job is in factory 1",
        ));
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
    if is_pairs && all_jobs(0) || jobs.is_replanning && are_old_pairs(rows, jobs) {
        if all_jobs(1) {
            return Err(Error::ambiguous(
                "either column could hold the jobs; add a header such as job,factory",
            ));
        }
        return Ok(rows
            .iter()
            .map(|row| {
                PlacedJob::new(row.name(0), row.place(0), row.name(1)).with_label_at(row.place(1))
            })
            .collect());
    }
    let count: usize = rows.iter().map(|row| row.filled().count()).sum();
    let has_labels = if jobs.is_replanning {
        let is_labelled =
            |row: &TableRow<'_>| row.name(0).ends_with(':') || is_label(row.name(0), jobs);
        !is_list && rows.iter().all(is_labelled)
    } else {
        !is_list
            && (rows.iter().all(|row| !jobs.has(row.name(0)))
                || count == instance.job_count() + rows.len()
                    && rows.iter().all(|row| factory_number(row.cell(0)).is_some()))
    };
    let mut placed = Vec::new();
    for (index, &row) in rows.iter().enumerate() {
        let label = if has_labels {
            row.name(0).trim_end_matches(':')
        } else if is_list {
            "1"
        } else {
            &row_numbers[index]
        };
        placed.extend(
            cells(row, usize::from(has_labels)).map(|(name, place)| {
                PlacedJob::new(name, place, label).with_label_at(row.place(0))
            }),
        );
    }
    Ok(placed)
}

/// Whether each row of an earlier plan is a job, which may be finished, and its factory.
pub(super) fn are_old_pairs(rows: &[TableRow<'_>], jobs: &JobIndex<'_>) -> bool {
    rows.iter()
        .all(|row| row.width() == 2 && is_label(row.name(1), jobs))
}

/// Whether a cell of an earlier plan is a factory, and not a finished job.
fn is_label(cell: &str, jobs: &JobIndex<'_>) -> bool {
    let count = jobs.instance.factory_count() as u64;
    jobs.is_factory(cell) || !jobs.has(cell) && factory_number(cell).is_some_and(|it| it <= count)
}
