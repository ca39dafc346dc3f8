//! The wide layout: a row for each job, or for each machine.

use std::collections::HashSet;

use super::columns::{self, TimeColumns};
use super::direction::direction;
use super::frame::{Frame, first_of_count};
use super::grid::{self, Grid};
use super::roles::{label_column, note_odd_machine, part_columns};
use super::{Row, totals, triples};
use crate::draft::{Context, Draft, Matrix, check_limits};
use crate::error::quote;
use crate::number::is_time;
use crate::words::{self, Heading};
use crate::{Error, Place, RowKind};

pub(super) fn read(frame: &Frame<'_>, context: &mut Context<'_>) -> Result<Draft, Error> {
    let notes = &mut context.notes;
    let first = (0..frame.width)
        .find(|&column| frame.column(column).any(|cell| !cell.is_empty()))
        .unwrap_or(0);
    let frame = totals::without_total_rows(frame, first, notes)?;
    let headings: Vec<_> = (0..frame.width)
        .map(|column| words::heading(frame.name(column)))
        .collect();
    let find = |heading| headings.iter().position(|&found| found == Some(heading));
    let label = label_column(&frame, first, &headings, notes);
    // `Line` or `Shop` could also be a machine, but then no job would have two rows.
    let repeats_jobs = || {
        label.is_some_and(|column| {
            frame.column(column).collect::<HashSet<_>>().len() < frame.body.len()
        })
    };
    let factory = find(Heading::Factory).filter(|&column| {
        frame.name(column).to_lowercase().starts_with("fac")
            || !frame.column(column).any(is_time)
            || repeats_jobs()
    });
    let factory_count = find(Heading::FactoryCount);
    let others = (first..frame.width)
        .filter(|&column| ![label, factory, factory_count].contains(&Some(column)));
    let (time_columns, skipped) = part_columns(&frame, others, label, &headings);
    columns::note_skipped(&frame, skipped.into_iter(), notes)?;
    if time_columns.is_empty() {
        return Err(
            Error::layout("expected a column of processing times, but found none")
                .at(frame.header_place),
        );
    }
    let pairs = paired_times(&frame, &time_columns);
    let machines = columns::group(&frame, pairs.as_ref().unwrap_or(&time_columns), notes)?;
    check_limits(
        frame.body.len().max(machines.len()),
        frame.body.len().min(machines.len()),
        1,
    )?;

    let mut matrix = read_matrix(&frame, label, &machines, context)?;
    let mut draft = if let (Some(factory), Some(_)) = (factory, label) {
        Draft {
            layout: "a row a job and factory".to_owned(),
            ..by_factory(&frame, &matrix, factory, &mut context.notes)?
        }
    } else {
        columns::note_skipped(&frame, factory.into_iter(), &mut context.notes)?;
        triples::join_rows(&mut matrix)?;
        triples::note_unmarked(&matrix, &mut context.notes);
        totals::drop_sums(&mut matrix, &mut context.notes);
        note_odd_machine(
            matrix.column_names.as_deref().unwrap_or_default(),
            &mut context.notes,
        );
        let rows = match pairs {
            Some(_) => context.rows_are(RowKind::Jobs),
            None => direction(
                &matrix,
                label.map_or("", |column| frame.name(column)),
                frame.origin,
                context,
            )?,
        };
        Draft {
            layout: rows.in_words().to_owned(),
            ..matrix.into_draft(rows)
        }
    };
    if pairs.is_some() {
        draft.layout += ", (machine, time) pairs";
    } else if machines
        .iter()
        .any(|(_, columns)| matches!(columns, TimeColumns::Three(_)))
    {
        draft.layout += ", three columns a time";
    }
    if let Some(column) = factory_count {
        draft.factory_count = grid::factory_count(&frame, column)?;
    }
    Ok(draft)
}

/// Every second column, if those between count the machines in every row.
fn paired_times(frame: &Frame<'_>, columns: &[usize]) -> Option<Vec<usize>> {
    let (pairs @ [_, _, ..], []) = columns.as_chunks::<2>() else {
        return None;
    };
    // Under `M1, M2, M3, M4` each column is a machine, whatever it holds.
    let says_time = |name: &str| {
        words::numbered_kind(name).or_else(|| words::heading(name)) == Some(Heading::Time)
    };
    if !frame.names.is_empty() && !says_time(frame.name(pairs[0][1])) {
        return None;
    }
    let counts = |row: &Row<'_>| {
        matches!(
            first_of_count(pairs.iter().map(|pair| row.cell(pair[0]))),
            Some(0 | 1)
        )
    };
    (frame.body.len() * pairs.len() >= 6 && frame.body.iter().all(counts))
        .then(|| pairs.iter().map(|pair| pair[1]).collect())
}

fn read_matrix(
    frame: &Frame<'_>,
    label: Option<usize>,
    machines: &[(String, TimeColumns)],
    context: &mut Context<'_>,
) -> Result<Matrix, Error> {
    let mut matrix = Matrix::default();
    for &row in &frame.body {
        let mut times = Vec::with_capacity(machines.len());
        for (name, columns) in machines {
            times.push(columns.read(row, &mut context.numbers).map_err(|error| {
                let names = label
                    .map(|column| row.name(column))
                    .into_iter()
                    .chain([name.as_str()]);
                let names: Vec<_> = names.filter(|name| !name.is_empty()).map(quote).collect();
                if names.is_empty() {
                    error
                } else {
                    error.about(names.join(", "))
                }
            })?);
        }
        matrix.rows.push(times);
        matrix.places.push(Place::Line(row.line()));
    }
    matrix.row_names = label.map(|column| {
        frame
            .body
            .iter()
            .map(|row| row.name(column).trim_end_matches(':').to_owned())
            .collect()
    });
    if machines.iter().any(|(name, _)| !name.is_empty()) {
        let unnamed = machines.iter().find(|(name, _)| name.is_empty());
        if let Some((_, columns)) = unnamed {
            let message = format!(
                "column {} holds times but has no name; name it, or remove it",
                columns.columns()[0] + 1
            );
            return Err(Error::layout(message).at(frame.header_place));
        }
        matrix.column_names = Some(machines.iter().map(|(name, _)| name.clone()).collect());
    }
    Ok(matrix)
}

fn by_factory(
    frame: &Frame<'_>,
    matrix: &Matrix,
    factory: usize,
    notes: &mut Vec<String>,
) -> Result<Draft, Error> {
    let count = matrix.rows[0].len();
    let machines = matrix
        .column_names
        .clone()
        .unwrap_or_else(|| (1..=count).map(|number| format!("M{number}")).collect());
    let mut grid = Grid::default();
    let mut job = "";
    for ((row, times), name) in frame
        .body
        .iter()
        .zip(&matrix.rows)
        .zip(matrix.row_names.iter().flatten())
    {
        job = if name.is_empty() { job } else { name };
        for (machine, &time) in machines.iter().zip(times) {
            grid.add([job, machine, row.name(factory)], time, row.line())?;
        }
    }
    let route = Vec::from_iter(0..grid.machines.list.len());
    grid.into_draft(&route, notes)
}
