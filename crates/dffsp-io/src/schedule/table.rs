//! Schedules in tables: a front, or a row for each job or operation.

use super::by_job;
use super::front::FrontColumns;
use super::jobs::JobIndex;
use super::stored::{NamedOrders, StoredSchedule};
use crate::error::{Error, quote_some};
use crate::lexicon::heading::Heading;
use crate::notes::Notes;
use crate::source::cells::{CellTable, TableRow};
use crate::source::csv::{self, SEPARATORS, declared_separator};

const SAMPLE_ROWS: usize = 100;

/// Splits at the separator that lays a front's header bare, or else the most job names.
pub(super) fn split(text: &str, jobs: &JobIndex<'_>) -> Result<CellTable, Error> {
    let score = |&separator: &char| {
        let sample = csv::split(text, separator, SAMPLE_ROWS).ok()?;
        let is_front = sample.rows().any(|row| FrontColumns::of(row).is_some());
        let names = sample.rows().flat_map(TableRow::names);
        Some((is_front, names.filter(|name| jobs.has(name)).count()))
    };
    // The last of equals wins, which is the comma.
    let best = || SEPARATORS.into_iter().max_by_key(score);
    csv::split(
        text,
        declared_separator(text).or_else(best).unwrap_or(','),
        usize::MAX,
    )
}

pub(super) fn read(
    table: &CellTable,
    jobs: &JobIndex<'_>,
    notes: &mut Notes,
) -> Result<Vec<StoredSchedule>, Error> {
    let rows: Vec<TableRow<'_>> = table.rows().collect();
    for (index, &row) in rows.iter().enumerate().take(SAMPLE_ROWS) {
        if let Some(front) = FrontColumns::of(row) {
            return rows[index + 1..]
                .iter()
                .map(|&row| front.read(row))
                .collect();
        }
    }
    let Some(first) = rows.iter().position(|&row| jobs.has_any_in(row)) else {
        let found = Vec::from_iter(rows.iter().flat_map(|row| row.filled()).take(9));
        let (names, found) = (quote_some(jobs.instance.job_names()), quote_some(&found));
        return Err(Error::layout(format!(
            "expected the instance's jobs ({names}), but found {found}"
        )));
    };
    // A job may be called `job`, so the first row with a job can still be the header.
    let heads = |row: TableRow<'_>, headings: &[Heading]| {
        !row.is_comment()
            && row
                .cells()
                .filter_map(Heading::of)
                .any(|heading| headings.contains(&heading))
    };
    let names_jobs = |&row: &TableRow<'_>| heads(row, &[Heading::Job, Heading::Identifier]);
    let is_first = !rows[first].has_time() && heads(rows[first], &[Heading::Factory]);
    let orders = match rows[..first + usize::from(is_first)]
        .iter()
        .rposition(names_jobs)
    {
        Some(header) => by_job::read(rows[header], &rows[header + 1..], jobs, notes)?,
        None => bare_list(&rows, jobs)?,
    };
    Ok(vec![StoredSchedule {
        orders,
        ..StoredSchedule::default()
    }])
}

/// One column of jobs is the order of the first factory.
fn bare_list(rows: &[TableRow<'_>], jobs: &JobIndex<'_>) -> Result<NamedOrders, Error> {
    let rows = rows
        .iter()
        .filter(|row| !row.is_comment() || jobs.has(row.name(0)));
    if let Some(row) = rows.clone().find(|row| row.width() > 1) {
        let expected = "expected a row for each job, under a header such as Job,Factory";
        return Err(Error::layout(expected).at(row.place(0)));
    }
    Ok(vec![
        rows.map(|row| (row.name(0).to_owned(), row.place(0)))
            .collect(),
    ])
}
