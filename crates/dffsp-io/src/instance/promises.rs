//! Due dates and weights that a file gives beside its times. They change no other result, so a file
//! is never refused for them.

use dffsp_model::Decimal;

use super::draft::InstanceDraft;
use super::shop::JobDetails;
use crate::error::{Error, Place};
use crate::lexicon::time::TimeParser;
use crate::notes::Notes;

#[derive(Clone, Copy)]
pub(super) enum Promise {
    Due,
    Weight,
}

impl Promise {
    /// Gives each job its cell, or else says why not.
    pub(super) fn read(
        self,
        cells: &[(&str, Place)],
        draft: &mut InstanceDraft,
        notes: &mut Notes,
    ) {
        let (name, field): (_, fn(&mut JobDetails) -> &mut Option<Decimal>) = match self {
            Self::Due => ("due dates", |job| &mut job.due),
            Self::Weight => ("weights", |job| &mut job.weight),
        };
        match numbers(cells, draft.jobs.len(), notes) {
            Ok(numbers) => (draft.jobs.iter_mut().zip(numbers))
                .for_each(|(job, number)| *field(&mut job.details) = number),
            Err(error) => notes.push(format!("skipped the {name} ({error})")),
        }
    }
}

fn numbers(
    cells: &[(&str, Place)],
    jobs: usize,
    notes: &mut Notes,
) -> Result<Vec<Option<Decimal>>, Error> {
    if cells.len() != jobs {
        let error = Error::layout(format!("found {} for {jobs} jobs", cells.len()));
        return Err(cells
            .iter()
            .take(1)
            .fold(error, |error, cell| error.at(cell.1)));
    }
    let mut parser = TimeParser::default();
    let numbers = cells.iter().map(|&(text, place)| match text {
        // How benchmarks and JSON say that there is none.
        "-1" | "null" => Ok(None),
        _ => parser.number(text, place).map(Some),
    });
    let numbers = numbers.collect::<Result<_, _>>()?;
    parser.finish(notes)?;
    Ok(numbers)
}
