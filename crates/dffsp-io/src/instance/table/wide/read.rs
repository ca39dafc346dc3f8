//! Reads a bare wide table.

use std::collections::HashSet;

use super::{direction, triples};
use crate::error::{Error, Place, quote};
use crate::instance::context::ReadContext;
use crate::instance::draft::{DraftMatrix, InstanceDraft};
use crate::instance::table::frame::TableFrame;
use crate::instance::table::job_rows::{JobRow, number_repeated_rows, number_repeats};
use crate::instance::table::roles::{ColumnRole, ColumnRoles, MachineColumns, TimeColumns};
use crate::instance::table::time_reader::{RowTerms, TimeReader};
use crate::instance::table::{operations, totals};
use crate::lexicon::duration::is_written_time;
use crate::lexicon::heading::Heading;
use crate::lexicon::number::{is_blank, is_time};
use crate::limits::check_limits;
use crate::rows::RowKind;
use crate::source::cells::TableRow;

/// The rows and columns of a matrix's empty cells.
type Gaps = Vec<(usize, usize)>;

/// Reads a matrix, whose rows may be jobs or machines.
pub(in crate::instance::table) fn read(
    frame: &TableFrame<'_>,
    roles: &ColumnRoles,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    let (label, machines) = (
        roles.column(ColumnRole::Label),
        roles.machine_columns(frame)?,
    );
    let has_pairs = roles.column(ColumnRole::MachineNumber).is_some();
    let (height, width) = (frame.body.len(), machines.len());
    check_limits(height.max(width), height.min(width), 1)?;
    let mut reader = TimeReader::new(&mut context.times, roles.scale);
    let (mut matrix, mut gaps) = read_matrix(frame, roles, &machines, &mut reader)?;
    let notes = &mut context.notes;
    reader.finish(notes);
    triples::join_rows(&mut matrix)?;
    if matrix.rows.len() < height {
        gaps = of_joined_rows(&gaps, frame, &machines)?;
    }
    triples::note_unannounced(&matrix, notes);
    totals::drop_sums(&mut matrix, notes);
    gaps.retain(|&(row, column)| row < matrix.rows.len() && column < matrix.rows[0].len());
    if roles.doubtful.is_empty() {
        notes.extend(matrix.column_names.as_deref().and_then(odd_machine));
    }
    let corner = label.map_or("", |column| frame.name(column));
    let rows = direction::find(&matrix, corner, has_pairs, frame.origin, context)?;
    let mut draft = matrix.into_draft(rows);
    for (row, column) in gaps {
        let (job, machine) = match rows {
            RowKind::Jobs => (row, column),
            RowKind::Machines => (column, row),
        };
        draft.jobs[job].details.skips.push((0, machine));
    }
    // Under a repeated header, the same names more likely start another table.
    if !frame.repeats_header {
        let names = draft.jobs.iter().map(|job| (job.name.as_str(), ""));
        for (job, name) in number_repeats(names, &mut context.notes) {
            draft.jobs[job].name = name;
        }
    }
    draft.layout = layout(rows.in_words(), roles, &machines);
    Ok(draft)
}

/// Reads a table in which a column or the header gives factories.
pub(in crate::instance::table) fn by_factory(
    frame: &TableFrame<'_>,
    rows: &mut [JobRow<'_>],
    roles: &ColumnRoles,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    let mut machines = roles.machine_columns(frame)?;
    let numbered = Vec::from_iter((1..=machines.len()).map(|number| format!("M{number}")));
    if machine_names(frame, &machines)?.is_none() {
        for (machine, name) in machines.iter_mut().zip(&numbered) {
            machine.name = name;
        }
    }
    if !frame.repeats_header {
        number_repeated_rows(rows, roles, &mut context.notes);
    }
    let mut reader = TimeReader::new(&mut context.times, roles.scale);
    let grid = operations::read(frame, rows, (roles, &machines), None, &mut reader)?;
    reader.finish(&mut context.notes);
    let route = Vec::from_iter(0..grid.machines.list.len());
    let mut draft = grid.into_draft(&route, context)?;
    draft.layout = match roles.column(ColumnRole::Factory) {
        Some(_) => layout("a row a job and factory", roles, &machines),
        None => layout(
            "a row a job, with columns for each factory",
            roles,
            &machines,
        ),
    };
    Ok(draft)
}

fn layout(rows: &str, roles: &ColumnRoles, machines: &[MachineColumns<'_>]) -> String {
    if roles.column(ColumnRole::MachineNumber).is_some() {
        format!("{rows}, (machine, time) pairs")
    } else if (machines.iter()).any(|it| matches!(it.run, TimeColumns::Three(_))) {
        format!("{rows}, three columns a time")
    } else {
        rows.to_owned()
    }
}

fn read_matrix(
    frame: &TableFrame<'_>,
    roles: &ColumnRoles,
    machines: &[MachineColumns<'_>],
    reader: &mut TimeReader<'_>,
) -> Result<(DraftMatrix, Gaps), Error> {
    let label = roles.column(ColumnRole::Label);
    let (mut matrix, mut gaps) = (DraftMatrix::default(), Gaps::new());
    for &row in &frame.body {
        let about = |error: Error, machine| match [label.map_or("", |it| row.name(it)), machine] {
            ["", ""] => error,
            [name, ""] | ["", name] => error.about(quote(name)),
            names => error.about(names.map(quote).join(", ")),
        };
        let terms = RowTerms {
            row,
            quantity_row: row,
            spread: None,
        };
        let (mut times, gaps_before) = (Vec::with_capacity(machines.len()), gaps.len());
        for machine in machines {
            let about = |error| about(error, machine.name);
            let time = reader.operation(roles, machine, terms);
            let time = time.map_err(|error| about(with_remedy(error, frame, row, machine)))?;
            if time.is_none() {
                frame.check_gap(row, machine.run.first()).map_err(about)?;
                gaps.push((matrix.rows.len(), times.len()));
            }
            times.push(time.unwrap_or_default());
        }
        if gaps.len() - gaps_before == machines.len() {
            let error = Error::value("the row has no time at all; give it one, or remove it");
            return Err(about(error, "").at(row.place(machines[0].run.first())));
        }
        matrix.rows.push(times);
        matrix.places.push(Place::Line(row.line()));
    }
    matrix.row_names = label.map(|column| {
        let names = frame.body.iter().map(|row| row.merged_name(column));
        names
            .map(|name| name.trim_end_matches(':').to_owned())
            .collect()
    });
    matrix.column_names = machine_names(frame, machines)?;
    Ok((matrix, gaps))
}

/// For a cell that is no time: what to do with it, or with its column if that has no time at all.
fn with_remedy(
    error: Error,
    frame: &TableFrame<'_>,
    row: TableRow<'_>,
    machine: &MachineColumns<'_>,
) -> Error {
    let (column, holds_time) = (machine.run.first(), |it: &str| {
        is_time(it) || is_written_time(it)
    });
    let cell = row.cell(column);
    if is_blank(cell) || holds_time(cell) || error.place() != Some(row.place(column)) {
        error
    } else if frame.body.len() > 1 && !frame.column(column).any(holds_time) {
        error.with_remedy("write such times, or if the column is not for times, remove it")
    } else if cell.chars().all(char::is_alphabetic) {
        error.with_remedy("write a time, or leave the cell empty if the job skips this machine")
    } else {
        error
    }
}

/// All of them, or none.
fn machine_names(
    frame: &TableFrame<'_>,
    machines: &[MachineColumns<'_>],
) -> Result<Option<Vec<String>>, Error> {
    match machines.iter().find(|machine| machine.name.is_empty()) {
        None => Ok(Some(machines.iter().map(|it| it.name.to_owned()).collect())),
        Some(_) if machines.iter().all(|machine| machine.name.is_empty()) => Ok(None),
        Some(unnamed) => Err(frame.header_error(format!(
            "column {} holds times but has no name; name it, or remove it",
            unnamed.run.first() + 1
        ))),
    }
}

/// Where three rows became one, a gap must run through all three.
fn of_joined_rows(
    gaps: &Gaps,
    frame: &TableFrame<'_>,
    machines: &[MachineColumns<'_>],
) -> Result<Gaps, Error> {
    let all: HashSet<_> = gaps.iter().collect();
    let is_whole = |&(row, column): &(usize, usize)| {
        (0..3).all(|at| all.contains(&(row / 3 * 3 + at, column)))
    };
    if let Some(&(row, column)) = gaps.iter().find(|gap| !is_whole(gap)) {
        let place = frame.body[row].place(machines[column].run.first());
        return Err(Error::value("the time is missing; give every estimate, or none").at(place));
    }
    let firsts = gaps.iter().filter(|(row, _)| row % 3 == 0);
    Ok(firsts.map(|&(row, column)| (row / 3, column)).collect())
}

/// A note on a column that is read as a machine beside `M1`, `M2` and so on, but is not named so.
fn odd_machine(names: &[String]) -> Option<String> {
    let is_numbered = |name: &&String| Heading::of_numbered(name) == Some(Heading::Machine);
    names.iter().filter(is_numbered).nth(1)?;
    let odd = quote(names.iter().find(|name| !is_numbered(name))?);
    Some(format!(
        "column {odd} was read as a machine; if it holds no processing times, remove it"
    ))
}
