//! Schedules in tables: guesses the separator and the layout.

use super::front::FrontColumns;
use super::jobs::JobIndex;
use super::stored::StoredSchedule;
use super::{by_job, factories, layouts};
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
    let space = (!text.contains(SEPARATORS)).then_some(' ');
    // The last of equals wins, which is the comma.
    let best = || space.into_iter().chain(SEPARATORS).max_by_key(score);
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
    let facts = LayoutFacts::observe(&rows, jobs)?;
    let row_numbers: Vec<_> = (1..=facts.body.len())
        .map(|number| number.to_string())
        .collect();
    let orders = match [factories_down_the_side, job_word, factories_across_the_top]
        .iter()
        .find_map(|layout| layout(&facts))
    {
        Some(ScheduleLayout::Jobs { header }) => {
            by_job::read(rows[header], &rows[header + 1..], jobs, notes)?
        }
        Some(ScheduleLayout::FactoryColumns { header }) => factories::gather(
            &layouts::by_column(rows[header], facts.body, jobs),
            jobs,
            notes,
        )?,
        Some(ScheduleLayout::FactoryRows) | None => {
            let placed = layouts::by_row(facts.body, &row_numbers, jobs, notes)?;
            factories::gather(&placed, jobs, notes)?
        }
    };
    Ok(vec![StoredSchedule {
        orders,
        ..StoredSchedule::default()
    }])
}

/// `header` is the index of a row.
enum ScheduleLayout {
    Jobs { header: usize },
    FactoryColumns { header: usize },
    FactoryRows,
}

struct LayoutFacts<'a> {
    jobs: &'a JobIndex<'a>,
    /// The rows above the first job, and the rest.
    above: &'a [TableRow<'a>],
    body: &'a [TableRow<'a>],
}

impl<'a> LayoutFacts<'a> {
    fn observe(rows: &'a [TableRow<'a>], jobs: &'a JobIndex<'a>) -> Result<Self, Error> {
        let Some(first) = rows.iter().position(|&row| jobs.has_any_in(row)) else {
            let found: Vec<&str> = rows.iter().flat_map(|row| row.filled()).take(9).collect();
            return Err(Error::layout(format!(
                "expected the instance's jobs ({}), but found {}",
                quote_some(jobs.instance.job_names()),
                quote_some(&found)
            )));
        };
        // A job may be called `job`, so the first row with a job can still be the header.
        let is_header = !rows[first].has_time()
            && rows[first]
                .cells()
                .any(|cell| Heading::of(cell) == Some(Heading::Factory))
            && has_job_word(rows[first]);
        let (above, body) = rows.split_at(match first {
            _ if is_header => first + 1,
            _ if jobs.is_replanning => first_of_plan(rows, first, jobs),
            _ => first,
        });
        Ok(Self { jobs, above, body })
    }
}

/// The first row of an earlier plan's jobs. Finished ones may stand above the first `known`.
fn first_of_plan(rows: &[TableRow<'_>], known: usize, jobs: &JobIndex<'_>) -> usize {
    let above = &rows[..known];
    let is_header = |&row: &TableRow<'_>| {
        let heads = |cell| jobs.is_factory(cell) || Heading::of(cell) == Some(Heading::Position);
        let names_column = |cell| Heading::of(cell) == Some(Heading::Factory);
        has_job_word(row) || row.cells().any(names_column) || row.filled().all(heads)
    };
    if let Some(header) = above
        .iter()
        .rposition(|row| !row.is_comment() && is_header(row))
    {
        return header + 1;
    }
    let top = above
        .iter()
        .rposition(|row| row.is_comment())
        .map_or(0, |it| it + 1);
    let is_wide = |row: &TableRow<'_>| row.filled().count() > 1;
    let has_row_each = |from: usize| rows.len() - from <= jobs.instance.factory_count();
    match (top..rows.len()).find(|&index| is_wide(&rows[index])) {
        None => top,
        _ if has_row_each(top) => top,
        Some(wide) if has_row_each(wide) || layouts::are_old_pairs(&rows[wide..], jobs) => {
            wide.min(known)
        }
        Some(header) => known.min(header + 1),
    }
}

fn has_job_word(row: TableRow<'_>) -> bool {
    row.cells()
        .any(|cell| matches!(Heading::of(cell), Some(Heading::Job | Heading::Identifier)))
}

/// `factory,jobs` above too few rows for one to be a job.
fn factories_down_the_side(facts: &LayoutFacts<'_>) -> Option<ScheduleLayout> {
    let (header, rows, jobs) = (facts.above.last()?, facts.body, facts.jobs);
    let is_one_job = |row: &TableRow<'_>| {
        row.width() <= header.width() && row.names().all(|cell| jobs.listed(cell).len() == 1)
    };
    let is_few = if jobs.is_replanning {
        !rows.iter().all(is_one_job)
    } else {
        rows.len() < jobs.instance.job_count()
    };
    let is_short = is_few && rows.len() <= jobs.instance.factory_count();
    (is_short && Heading::of(header.cell(0)) == Some(Heading::Factory))
        .then_some(ScheduleLayout::FactoryRows)
}

/// But not beside `Factory 1` or `Job 1`, which head a column each.
fn job_word(facts: &LayoutFacts<'_>) -> Option<ScheduleLayout> {
    let is_numbered = |cell: &str| {
        facts.jobs.is_factory(cell) || Heading::of_numbered(cell) == Some(Heading::Job)
    };
    let is_header = |&row: &TableRow<'_>| {
        let has_factory_word = row
            .cells()
            .any(|cell| Heading::of(cell) == Some(Heading::Factory));
        has_job_word(row)
            && !row.is_comment()
            && (has_factory_word || !row.cells().any(is_numbered))
    };
    let header = facts.above.iter().rposition(is_header)?;
    Some(ScheduleLayout::Jobs { header })
}

/// Unless each row below starts with a factory's label, and not with a job or a position.
fn factories_across_the_top(facts: &LayoutFacts<'_>) -> Option<ScheduleLayout> {
    let header = facts.above.len().checked_sub(1)?;
    let row = facts.above[header];
    let has_labels =
        row.filled().count() > 1 || row.filled().any(|cell| facts.jobs.is_factory(cell));
    let is_label = |cell: &str| {
        // What is no job now may be a finished one.
        let is_other =
            !facts.jobs.is_replanning || facts.jobs.is_factory(cell.trim_end_matches(':'));
        is_other && !facts.jobs.has(cell) && cell.contains(char::is_alphabetic)
    };
    let rows_have_labels =
        !facts.body.is_empty() && facts.body.iter().all(|row| is_label(row.name(0)));
    (has_labels && !row.is_comment() && !rows_have_labels)
        .then_some(ScheduleLayout::FactoryColumns { header })
}
