//! Layouts that only workbooks have.

use dffsp_model::FuzzyTime;

use super::separator::is_sizes;
use super::{Table, find_separator};
use crate::draft::{Context, Draft, Times};
use crate::error::quote;
use crate::{Error, text, words};

const LAST_ROW: usize = 1 << 20;

/// Reads a sheet as a table, or as benchmark text that was pasted into it.
pub(super) fn read(table: &Table, context: &mut Context<'_>) -> Result<Draft, Error> {
    if table
        .rows()
        .find(|row| row.time_count() > 0)
        .is_some_and(is_sizes)
    {
        let lines = to_text(table);
        if matches!(find_separator(&lines, &mut context.notes), Ok(None)) {
            let lines = lines.replace('|', "\t");
            if text::has_fitting_header(&lines) {
                // The pick chose the sheet.
                context.pick = None;
                return text::read_instance(&lines, context);
            }
        }
    }
    super::read_instance(table, context)
}

/// Each row on its own line, with `|` between cells.
fn to_text(table: &Table) -> String {
    let (mut text, mut line) = (String::new(), 1);
    for row in table.rows() {
        // A row number that no real sheet has must not fill memory.
        let gap = if row.line() > LAST_ROW {
            1
        } else {
            row.line() - line
        };
        text.extend(std::iter::repeat_n('\n', gap));
        line = row.line();
        text += &Vec::from_iter(row.cells()).join("|").replace('\n', " ");
    }
    text
}

/// The sheets of best, usual and worst times, if there are three named so.
pub(super) fn of_estimates<'a>(names: &[&'a str]) -> Option<[&'a str; 3]> {
    let named = |which: usize| {
        let is_named = |name: &&str| words::estimate(name) == Some((which, String::new()));
        names.iter().copied().find(is_named)
    };
    Some([named(0)?, named(1)?, named(2)?])
}

/// Makes triples of three sheets' single times.
pub(super) fn join([best, mut usual, worst]: [Draft; 3]) -> Result<Draft, Error> {
    let unlike = || {
        Error::layout(
            "expected the sheets of best, usual and worst times to hold single times for the same \
             jobs and machines, in the same order; --pick reads one sheet alone",
        )
    };
    let is_alike = |other: &Draft| {
        let names = other.jobs.iter().map(|job| &job.name);
        other.machines == usual.machines && names.eq(usual.jobs.iter().map(|job| &job.name))
    };
    if !is_alike(&best) || !is_alike(&worst) {
        return Err(unlike());
    }
    for ((job, best), worst) in usual.jobs.iter_mut().zip(best.jobs).zip(worst.jobs) {
        let (Times::Shared(best), Times::Shared(times), Times::Shared(worst)) =
            (best.times, &mut job.times, worst.times)
        else {
            return Err(unlike());
        };
        let fits =
            |row: &[FuzzyTime]| row.len() == times.len() && row.iter().all(FuzzyTime::is_crisp);
        if !fits(&best) || !fits(times) || !fits(&worst) {
            return Err(unlike());
        }
        for (machine, time) in times.iter_mut().enumerate() {
            *time = FuzzyTime::new(best[machine].usual(), time.usual(), worst[machine].usual())
                .map_err(|error| {
                    let subject = format!("job {}, machine {}", quote(&job.name), machine + 1);
                    Error::value(error).about(subject).at(job.place)
                })?;
        }
    }
    Ok(usual)
}
