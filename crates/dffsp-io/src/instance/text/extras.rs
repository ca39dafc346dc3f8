//! Reads the blocks that follow a matrix of times.

use dffsp_model::{Decimal, FuzzyTime, Instance};

use super::blocks::{Block, BlockKind, is_matrix_row};
use super::lines::TextLine;
use crate::error::{Error, Place};
use crate::instance::context::ReadContext;
use crate::instance::draft::InstanceDraft;
use crate::notes::Note;

pub(super) fn read(
    lines: &[TextLine<'_>],
    blocks: &[Block],
    draft: &mut InstanceDraft,
    context: &mut ReadContext<'_>,
) -> Result<(), Error> {
    for block in blocks {
        let lines = &lines[block.lines.clone()];
        match block.kind {
            BlockKind::DueDates => JobList::DueDates.read(&cells(lines), draft, context)?,
            BlockKind::Weights => JobList::Weights.read(&cells(lines), draft, context)?,
            BlockKind::Releases => JobList::Releases.read(&cells(lines), draft, context)?,
            BlockKind::Reldue => {
                let cells = cells(lines);
                let column = |index| Vec::from_iter(cells.iter().copied().skip(index).step_by(4));
                JobList::Releases.read(&column(0), draft, context)?;
                JobList::DueDates.read(&column(1), draft, context)?;
                JobList::Weights.read(&column(3), draft, context)?;
                if column(2)
                    .iter()
                    .any(|&(text, _)| !matches!(text, "-1" | "0"))
                {
                    let start = lines[0].number;
                    context.notes.push(Note::skipped(format!(
                        "no objective counts earliness, so its weights in the section on line {start} were not read"
                    )));
                }
            }
            _ if context.skips_setups => {}
            kind => {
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

/// A value for each job.
#[derive(Clone, Copy)]
pub(super) enum JobList {
    DueDates,
    Weights,
    Releases,
}

impl JobList {
    pub(super) fn read(
        self,
        cells: &[(&str, Place)],
        draft: &mut InstanceDraft,
        context: &mut ReadContext<'_>,
    ) -> Result<(), Error> {
        let name = match self {
            Self::DueDates => "the due dates",
            Self::Weights => "the weights",
            Self::Releases => "the releases",
        };
        if cells.len() != draft.jobs.len() {
            let error = Error::layout(format!(
                "found {} for {} jobs",
                cells.len(),
                draft.jobs.len()
            ));
            return Err(cells
                .iter()
                .take(1)
                .fold(error.about(name), |error, &(_, place)| error.at(place)));
        }
        // Benchmarks write -1 where there is none.
        for (job, &(text, place)) in draft
            .jobs
            .iter_mut()
            .zip(cells)
            .filter(|(_, cell)| cell.0 != "-1")
        {
            let (details, times) = (&mut job.details, &mut context.times);
            match self {
                Self::DueDates => times.number(text, place).map(|due| details.due = Some(due)),
                Self::Weights => times
                    .number(text, place)
                    .map(|weight| details.weight = Some(weight)),
                Self::Releases => times
                    .time(text, place)
                    .map(|time| details.release = Some(time)),
            }
            .map_err(|error| error.about(name))?;
        }
        Ok(())
    }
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
        let matrix = matrix.collect::<Result<_, _>>()?;
        draft.setups.insert(draft.setups.len(), matrix);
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
        for (machine, time) in job.routes[0].iter_mut().flatten().enumerate() {
            let (row, column) = if has_job_rows {
                (index, machine)
            } else {
                (machine, index)
            };
            let setup = setups
                .get(row)
                .and_then(|row| row.get(column))
                .ok_or_else(unlike)?;
            *time = sum(*time, *setup)
                .ok_or_else(|| Error::too_large("the time is too large").at(rows[row].place()))?;
        }
    }
    (context.notes).push(Note::adjusted(
        "each set-up was added to its operation's time",
    ));
    Ok(())
}

fn sum(first: FuzzyTime, second: FuzzyTime) -> Option<FuzzyTime> {
    let add = |case: usize| {
        Decimal::from_billionths(
            first.to_array()[case].billionths() + second.to_array()[case].billionths(),
        )
    };
    FuzzyTime::new(add(0)?, add(1)?, add(2)?).ok()
}
