//! Schedules in tables: a row for each job, a row or a column for each factory, or a front.

use super::layouts::{Placed, by_column, by_job, by_row, column_of, listed};
use super::{Entry, Jobs, Orders};
use crate::error::quote_some;
use crate::factories::factory_indices;
use crate::number::Numbers;
use crate::table::{self, Names, Row, SEPARATORS, Table};
use crate::words::{self, Heading};
use crate::{Error, ErrorKind};

const SAMPLE_ROWS: usize = 100;

/// Splits at the separator that lays the most job names bare.
pub(super) fn split(text: &str, jobs: &Jobs<'_>) -> Result<Table, Error> {
    let score = |separator: &char| {
        table::split(text, *separator, SAMPLE_ROWS).map_or((0, 0), |sample| {
            let cells = || {
                sample
                    .rows()
                    .flat_map(|row| (0..row.width()).map(move |column| row.name(column)))
            };
            (
                cells().filter(|name| jobs.has(name)).count()
                    + usize::from(sample.rows().any(is_front_header)) * text.len(),
                1,
            )
        })
    };
    // The last of equals wins.
    let has_separator = text.contains(SEPARATORS);
    let best = (!has_separator)
        .then_some(' ')
        .into_iter()
        .chain(SEPARATORS)
        .max_by_key(score);
    table::split(
        text,
        table::declared_separator(text).or(best).unwrap_or(','),
        usize::MAX,
    )
}

fn is_front_header(row: Row<'_>) -> bool {
    ["makespan", "factory_1"]
        .iter()
        .all(|name| column_named(row, name).is_some())
}

/// Finds `flow_time` also as `Flow Time`.
fn column_named(header: Row<'_>, name: &str) -> Option<usize> {
    header.cells().position(|cell| {
        cell.len() < 40 && words::lower_case(cell).concat() == name.replace('_', "")
    })
}

pub(super) fn read(
    table: &Table,
    jobs: &Jobs<'_>,
    factory_names: &[String],
    notes: &mut Vec<String>,
) -> Result<Vec<Entry>, Error> {
    let rows: Vec<Row<'_>> = table.rows().collect();
    if let Some(header) = rows
        .iter()
        .take(SAMPLE_ROWS)
        .position(|&row| is_front_header(row))
    {
        return rows[header + 1..]
            .iter()
            .map(|&row| front_entry(rows[header], row))
            .collect();
    }
    let has_job = |row: &Row<'_>| {
        (0..row.width()).any(|column| {
            listed(row.name(column), jobs)
                .into_iter()
                .any(|name| jobs.has(name))
        })
    };
    let Some(first) = rows.iter().position(has_job) else {
        let found: Vec<&str> = rows.iter().flat_map(|row| row.filled()).take(9).collect();
        return Err(Error::layout(format!(
            "expected the instance's jobs ({}), but found {}",
            quote_some(jobs.instance.job_names()),
            quote_some(&found)
        )));
    };
    // A job may be called `job`, so the first row with a job can still be the header.
    let is_full_header = job_column(rows[first]).is_some()
        && column_of(rows[first], Heading::Factory).is_some()
        && rows[first].time_count() == 0;
    let (above, body) = rows.split_at(first + usize::from(is_full_header));
    let is_factory = |cell: &str| {
        words::numbered_kind(cell) == Some(Heading::Factory)
            || factory_names.iter().any(|name| name == cell)
    };
    let is_numbered =
        |cell: &str| is_factory(cell) || words::numbered_kind(cell) == Some(Heading::Job);
    let says_job = |row: &Row<'_>| {
        job_column(*row).is_some()
            && !row.cell(0).starts_with("# ")
            && !row.cells().any(is_numbered)
    };
    let lists_factories = |header: Row<'_>| {
        column_of(header, Heading::Factory) == Some(0)
            && body.len() < jobs.instance.job_count()
            && body.len() <= jobs.instance.factory_count()
    };
    let heads_columns = |header: Row<'_>| {
        (header.filled().count() > 1 || header.filled().any(is_factory))
            && !header.cell(0).starts_with("# ")
            && !is_factory_row(body, jobs)
    };
    let row_numbers: Vec<String> = (1..=body.len()).map(|number| number.to_string()).collect();
    let placed = match (above.iter().rposition(says_job), above.last()) {
        (_, Some(&header)) if lists_factories(header) => by_row(body, &row_numbers, jobs, notes)?,
        (Some(header), _) => by_job(rows[header], &rows[header + 1..], jobs, notes)?,
        (None, Some(&header)) if heads_columns(header) => by_column(header, body, jobs),
        _ => by_row(body, &row_numbers, jobs, notes)?,
    };
    Ok(vec![Entry {
        orders: gather(&placed, jobs, factory_names, notes)?,
        ..Entry::default()
    }])
}

fn job_column(header: Row<'_>) -> Option<usize> {
    column_of(header, Heading::Job).or_else(|| column_of(header, Heading::Identifier))
}

/// Whether each row starts with a factory's label, and not with a job or a position.
fn is_factory_row(rows: &[Row<'_>], jobs: &Jobs<'_>) -> bool {
    let is_label = |cell: &str| !jobs.has(cell) && cell.contains(char::is_alphabetic);
    !rows.is_empty() && rows.iter().all(|row| is_label(row.name(0)))
}

fn front_entry(header: Row<'_>, row: Row<'_>) -> Result<Entry, Error> {
    let column = |name: &str| column_named(header, name);
    let mut orders = Orders::new();
    for column in (1..).map_while(|factory| column(&format!("factory_{factory}"))) {
        let list =
            table::split(row.name(column), ',', 1).map_err(|error| error.at(row.place(column)))?;
        let names = list
            .rows()
            .flat_map(|list| (0..list.width()).map(move |index| list.name(index).to_owned()));
        orders.push(names.map(|name| (name, row.place(column))).collect());
    }
    let marks = column("marks")
        .map_or("", |column| row.cell(column))
        .split(' ')
        .map(str::to_owned)
        .collect();
    let score = |objective: &str| {
        let cells = ["best", "usual", "worst"].map(|case| {
            let name = format!("{objective}_{case}");
            let name = name.as_str();
            (
                column(name).map_or("", |column| row.cell(column)),
                row.place(0),
            )
        });
        Numbers::default().triple(cells).ok()
    };
    Ok(Entry {
        orders,
        marks,
        makespan: score("makespan"),
        flow_time: score("flow_time"),
    })
}

fn gather(
    placed: &[Placed<'_>],
    jobs: &Jobs<'_>,
    factory_names: &[String],
    notes: &mut Vec<String>,
) -> Result<Orders, Error> {
    let mut labels = Names::default();
    let by_label: Vec<usize> = placed
        .iter()
        .map(|&(.., label)| labels.index(label))
        .collect();
    let named: Option<Vec<usize>> = labels
        .list
        .iter()
        .map(|label| factory_names.iter().position(|name| name == label))
        .collect();
    let indices = match (named, factory_indices(&labels.list)?) {
        (Some(indices), _) => indices,
        (None, (_, names)) if !names.is_empty() && jobs.instance.times_differ_by_factory() => {
            let known = if factory_names.is_empty() {
                String::new()
            } else {
                format!(" or {}", quote_some(factory_names))
            };
            let message = format!(
                "times differ by factory, so expected the factories' numbers{known}, but found {}",
                quote_some(&names)
            );
            return Err(Error::new(ErrorKind::Ambiguous, message));
        }
        (None, (indices, names)) => {
            if names.len() > 1 {
                notes.push(format!(
                    "the schedule's factories are numbered from 1 in this order: {}",
                    quote_some(&names)
                ));
            }
            indices
        }
    };
    let mut orders = vec![Vec::new(); indices.iter().max().map_or(0, |last| last + 1)];
    for (&(name, place, _), label) in placed.iter().zip(by_label) {
        orders[indices[label]].push((name.to_owned(), place));
    }
    Ok(orders)
}
