//! The due dates, weights, releases and set-ups beside the times.

use dffsp_model::Instance;

use super::header::Header;
use super::lines::{Line, rows_with};
use crate::error::{Error, quote};
use crate::instance::context::ReadContext;
use crate::instance::draft::InstanceDraft;
use crate::lexicon::captions::{Caption, JobField};
use crate::lexicon::time::TimeParser;
use crate::notes::Note;

pub(super) struct Section<'a> {
    pub(super) caption: Caption,
    pub(super) rows: Vec<Line<'a>>,
}

impl<'a> Section<'a> {
    /// The rows below the caption `lines[0]`. Above the header, a section has one row.
    pub(super) fn take(
        caption: Caption,
        lines: &[Line<'a>],
        header: &Header<'_>,
    ) -> Result<Self, Error> {
        let (jobs, machines, below) = (header.jobs, header.machines, &lines[1..]);
        let count = jobs * caption.fields().len();
        let rows = match caption {
            Caption::Setups => (Self::setups(below, header).map(|section| section.rows))
                .or_else(|| Self::by_operation(below, header)),
            _ if header.has_size() => rows_with(count, below).map(<[_]>::to_vec),
            _ => below
                .first()
                .filter(|row| row.is_row())
                .map(|row| vec![*row]),
        };
        let expected = match caption {
            _ if !header.has_size() => "it below the numbers of jobs and machines".to_owned(),
            Caption::Setups => format!(
                "{machines} matrices of {jobs} rows of {jobs} times, from job to job, \
                 with no row for a machine's first set-up"
            ),
            _ => format!("{count} numbers for {jobs} jobs"),
        };
        let title = quote(lines[0].label);
        let message = format!("the section {title} does not fit; expected {expected}");
        let rows = rows.ok_or_else(|| lines[0].refusal(message))?;
        Ok(Self { caption, rows })
    }

    /// Ruiz's set-ups: for each machine, a row for the job before and a column for the job after.
    pub(super) fn setups(lines: &[Line<'a>], header: &Header<'_>) -> Option<Self> {
        let (jobs, caption) = (header.jobs, Caption::Setups);
        let rows = lines.get(..jobs * header.machines)?.to_vec();
        let fits = |(index, row): (usize, &Line<'_>)| {
            row.is_row() && row.width == jobs && (index % jobs == 0 || row.machine.is_none())
        };
        (header.has_size() && rows.iter().enumerate().all(fits)).then_some(Self { caption, rows })
    }

    /// A set-up for each operation, whatever the job before. Only its shape tells what its rows are.
    fn by_operation(lines: &[Line<'a>], header: &Header<'_>) -> Option<Vec<Line<'a>>> {
        let sizes = [header.jobs, header.machines];
        let rows = rows_with(header.jobs * header.machines, lines)?;
        let is_even = (rows.iter()).all(|row| row.width == rows[0].width && row.machine.is_none());
        (header.has_size() && sizes[0] != sizes[1] && is_even && sizes.contains(&rows.len()))
            .then(|| rows.to_vec())
    }

    pub(super) fn has_zero_diagonals(&self) -> bool {
        let mut rows = self.rows.iter().enumerate();
        rows.all(|(index, row)| row.width > 1 && row.values().nth(index % row.width) == Some("0"))
    }

    pub(super) fn read(
        &self,
        draft: &mut InstanceDraft,
        context: &mut ReadContext<'_>,
    ) -> Result<(), Error> {
        let (jobs, parser, first) = (draft.jobs.len(), &mut context.times, self.rows[0]);
        match self.caption {
            Caption::Setups if context.skips_setups => return Ok(()),
            Caption::Setups
                if self.rows.len() != jobs * draft.jobs[0].routes[0].len()
                    || first.width != jobs =>
            {
                return self.add_to_times(draft, parser);
            }
            Caption::Setups => return self.read_setups(draft, parser),
            Caption::Ready if jobs == draft.jobs[0].routes[0].len() => {
                let message = "these ready times could be the jobs' or the machines'; if they are \
                               the jobs', call them \"Release dates\"";
                return Err(first.refusal(message));
            }
            _ => {}
        }
        let cells = Vec::from_iter(self.rows.iter().flat_map(Line::cells));
        let (fields, mut has_earliness) = (self.caption.fields(), false);
        if cells.len() != jobs * fields.len() {
            return Err(first.refusal(format!("found {} numbers for {jobs} jobs", cells.len())));
        }
        // Benchmarks write -1 where there is none.
        for (index, &(text, place)) in cells.iter().enumerate().filter(|(_, cell)| cell.0 != "-1") {
            let details = &mut draft.jobs[index / fields.len()].details;
            match fields[index % fields.len()] {
                JobField::Release => details.release = Some(parser.time(text, place)?),
                JobField::DueDate => details.due = Some(parser.number(text, place)?),
                JobField::Weight => details.weight = Some(parser.number(text, place)?),
                JobField::EarlinessWeight => has_earliness |= text != "0",
            }
        }
        let note = || Note::skipped("no objective counts earliness, so its weights were not read");
        context.notes.extend(has_earliness.then(note));
        Ok(())
    }

    fn add_to_times(
        &self,
        draft: &mut InstanceDraft,
        parser: &mut TimeParser,
    ) -> Result<(), Error> {
        let has_job_rows = self.rows.len() == draft.jobs.len();
        for (row, line) in self.rows.iter().enumerate() {
            for (column, (text, place)) in line.cells().enumerate() {
                let (job, machine) = if has_job_rows {
                    (row, column)
                } else {
                    (column, row)
                };
                let time = draft.jobs[job].routes[0][machine].get_or_insert_default();
                let sum = time.checked_add(parser.time(text, place)?);
                *time = sum.ok_or_else(|| {
                    Error::too_large("the time and its set-up are too long").at(place)
                })?;
            }
        }
        Ok(())
    }

    /// Each matrix goes to the machine that its label names, counted from 0 or 1.
    fn read_setups(&self, draft: &mut InstanceDraft, parser: &mut TimeParser) -> Result<(), Error> {
        let (first, limit) = (self.rows[0], Instance::MAX_SETUPS);
        let count = self.rows.len() * first.width;
        if count > limit {
            let message = format!("found {count} set-up times, but the limit is {limit}");
            return Err(Error::too_large(message).at(first.place()));
        }
        let mut matrices = Vec::from_iter(self.rows.chunks(first.width));
        matrices.sort_by_key(|rows| rows[0].machine);
        let base = matrices[0][0].machine.map(|lowest| lowest.min(1));
        for (machine, rows) in matrices.into_iter().enumerate() {
            if rows[0].machine != base.map(|base| base + machine as u64) {
                return Err(
                    rows[0].refusal("expected each machine's number once, above its set-ups")
                );
            }
            let mut read = |(text, place)| parser.time(text, place);
            let matrix = rows.iter().map(|row| row.cells().map(&mut read).collect());
            let matrix = matrix.collect::<Result<_, _>>()?;
            draft.setups.insert(machine, matrix);
        }
        Ok(())
    }
}
