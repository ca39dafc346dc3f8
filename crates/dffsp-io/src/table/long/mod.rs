//! The long layout: a row for each operation.

mod columns;
mod route;

pub(super) use columns::Columns;
use route::{record_step, route, sorted_by};

use super::frame::Frame;
use super::grid::{self, Grid};
use super::totals;
use crate::Error;
use crate::draft::{Context, Draft};
use crate::error::quote;

pub(super) fn read(
    frame: &Frame<'_>,
    columns: &Columns,
    context: &mut Context<'_>,
) -> Result<Draft, Error> {
    if context.rows.is_some() {
        context
            .notes
            .push("--rows was not used, because the table has a row for each operation".to_owned());
    }
    let mut grid = Grid::default();
    let mut steps = Vec::new();
    let mut total_lines = Vec::new();
    let (mut job, mut factory) = ("", "");
    for (index, &row) in frame.body.iter().enumerate() {
        let machine = row.name(columns.machine);
        if totals::ends_long_rows(
            row,
            columns.job,
            columns.machine,
            index + 1 == frame.body.len(),
        ) {
            total_lines.push(row.line());
            continue;
        }
        // A merged cell names the job in its first row only.
        let own_factory = columns.factory.map_or("", |column| row.name(column));
        if !row.cell(columns.job).is_empty() || !own_factory.is_empty() {
            factory = own_factory;
        }
        job = Some(row.name(columns.job))
            .filter(|name| !name.is_empty())
            .unwrap_or(job);
        for (name, column, what) in [
            (job, columns.job, "job"),
            (machine, columns.machine, "machine"),
        ] {
            if name.is_empty() {
                return Err(Error::value(format!(
                    "expected the name of a {what}, but the cell is empty"
                ))
                .at(row.place(column)));
            }
        }
        let time = columns
            .time
            .read(row, &mut context.numbers)
            .map_err(|error| {
                error.about(format_args!(
                    "job {}, machine {}",
                    quote(job),
                    quote(machine)
                ))
            })?;
        grid.add([job, machine, factory], time, row.line())?;
        if let Some(column) = columns.step {
            record_step(row, column, grid.machines.index(machine), &mut steps)?;
        }
    }
    totals::note_lines(&total_lines, &mut context.notes);
    let mut route = match columns.step {
        Some(_) => sorted_by(&steps),
        None => route(&grid, &mut context.notes)?,
    };
    totals::drop_total_machine(&grid, &mut route, &mut context.notes);
    let mut draft = grid.into_draft(&route, &mut context.notes)?;
    totals::drop_total_job(&mut draft, &mut context.notes);
    if let Some(column) = columns.factory_count {
        draft.factory_count = grid::factory_count(frame, column)?;
    }
    Ok(Draft {
        layout: "a row an operation".to_owned(),
        ..draft
    })
}
