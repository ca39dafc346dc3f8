//! Reads the blocks that follow a matrix of times.

use dffsp_model::{FuzzyTime, Instance};

use super::blocks::{Block, BlockKind, is_matrix_row};
use super::lines::TextLine;
use crate::error::{Error, Place};
use crate::instance::context::ReadContext;
use crate::instance::draft::{DraftTimes, InstanceDraft};
use crate::instance::promises::Promise;
use crate::instance::table::amount::sum;
use crate::notes::skipped_section;
use crate::setting::Setting;

pub(super) fn read(
    lines: &[TextLine<'_>],
    blocks: &[Block],
    draft: &mut InstanceDraft,
    context: &mut ReadContext<'_>,
) -> Result<(), Error> {
    for block in blocks {
        let lines = &lines[block.lines.clone()];
        let (start, notes) = (lines[0].number, &mut context.notes);
        match block.kind {
            BlockKind::DueDates => Promise::Due.read(&cells(lines), draft, notes),
            BlockKind::Weights => Promise::Weight.read(&cells(lines), draft, notes),
            BlockKind::Releases => notes.push(format!(
                "{}; a JSON instance or a shop file can give releases",
                skipped_section(start, &lines[0].text())
            )),
            BlockKind::Reldue => {
                let cells = cells(lines);
                let column = |index| Vec::from_iter(cells.iter().copied().skip(index).step_by(4));
                Promise::Due.read(&column(1), draft, notes);
                Promise::Weight.read(&column(3), draft, notes);
                if [0, 2]
                    .iter()
                    .flat_map(|&it| column(it))
                    .any(|it| !matches!(it.0, "-1" | "0"))
                {
                    notes.push(format!(
                        "skipped the first and third column of the section on line {start}"
                    ));
                }
            }
            _ if !context.wants_setups => notes.push(format!(
                "skipped the set-up times that start on line {start}; pass {} to read them",
                context.wording.word(Setting::Setups)
            )),
            kind => {
                context.wants_setups = false;
                let rows = Vec::from_iter(lines.iter().copied().filter(is_matrix_row));
                match kind {
                    BlockKind::SetupMatrices => read_matrices(&rows, draft, context),
                    _ => add_to_times(&rows, draft, context),
                }
                .map_err(|error| error.about("the set-ups"))?;
            }
        }
    }
    Ok(())
}

fn cells<'a>(lines: &[TextLine<'a>]) -> Vec<(&'a str, Place)> {
    lines.iter().copied().flat_map(TextLine::cells).collect()
}

fn times(row: &TextLine<'_>, context: &mut ReadContext<'_>) -> Result<Vec<FuzzyTime>, Error> {
    row.tokens()
        .map(|token| context.times.time(token, row.place()))
        .collect()
}

fn read_matrices(
    rows: &[TextLine<'_>],
    draft: &mut InstanceDraft,
    context: &mut ReadContext<'_>,
) -> Result<(), Error> {
    let (count, limit) = (rows.len() * rows[0].width, Instance::MAX_SETUPS);
    if count > limit {
        let message = format!("found {count} times, but the limit is {limit}");
        return Err(Error::too_large(message).at(rows[0].place()));
    }
    for matrix in rows.chunks(rows[0].width) {
        let matrix = matrix.iter().map(|row| times(row, context));
        draft
            .shop
            .setups
            .push(Some(matrix.collect::<Result<_, _>>()?));
    }
    Ok(())
}

/// A set-up that does not depend on the job before is part of its operation.
fn add_to_times(
    rows: &[TextLine<'_>],
    draft: &mut InstanceDraft,
    context: &mut ReadContext<'_>,
) -> Result<(), Error> {
    let Some(first) = rows.first() else {
        return Err(Error::layout("expected a matrix like that of the times"));
    };
    // Where the shape leaves it open, they lie as the times do: then those share one line.
    let has_job_rows = rows.len() == draft.jobs.len()
        && (rows.len() != first.width
            || draft.jobs.first().map(|it| it.place) != draft.jobs.last().map(|it| it.place));
    let setups = rows.iter().map(|row| times(row, context));
    let setups: Vec<_> = setups.collect::<Result<_, _>>()?;
    for (index, job) in draft.jobs.iter_mut().enumerate() {
        let unlike = || Error::layout("expected a matrix like that of the times").at(first.place());
        let DraftTimes::Shared(times) = &mut job.times else {
            return Err(unlike());
        };
        for (machine, time) in times.iter_mut().enumerate() {
            let (row, column) = if has_job_rows {
                (index, machine)
            } else {
                (machine, index)
            };
            let setup = setups
                .get(row)
                .and_then(|row| row.get(column))
                .ok_or_else(unlike)?;
            *time = sum(*time, *setup).map_err(|error| error.at(rows[row].place()))?;
        }
    }
    (context.notes).push("each set-up was added to its operation's time".to_owned());
    Ok(())
}
