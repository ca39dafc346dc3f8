//! Which sheets of a workbook hold the instance.

use std::collections::HashSet;

use dffsp_model::FuzzyTime;

use super::context::ReadContext;
use super::draft::{DraftTimes, InstanceDraft};
use super::table::guess::is_other_list;
use crate::error::{Error, quote, quote_some};
use crate::lexicon::estimate::Estimate;
use crate::lexicon::plan_workbook::ORIGINAL_SHEET;
use crate::setting::{Setting, Wording};
use crate::source::cells::CellTable;
use crate::source::workbook::{DateSpelling, Workbook, no_worksheet};

const LAST_ROW: usize = 1 << 20;

type SheetReader = fn(&CellTable, &mut ReadContext<'_>) -> Result<InstanceDraft, Error>;

/// Reads the picked sheet, or three sheets of estimates, or the first with times.
pub(super) fn read(
    workbook: &mut Workbook<'_>,
    read_sheet: SheetReader,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    if context.pick.is_none()
        && workbook
            .sheet(ORIGINAL_SHEET, DateSpelling::AsTyped)
            .is_ok()
    {
        return Err(Error::no_instance("a plan's workbook"));
    }
    let names = workbook.sheet_names.clone();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    if let Some(three) = of_estimates(&names).filter(|_| context.pick.is_none()) {
        let [best, usual, worst] = three.map(|name| {
            read_sheet(&workbook.sheet(name, DateSpelling::AsTyped)?, context)
                .map_err(|error| error.about(format_args!("sheet {}", quote(name))))
        });
        let mut draft = join([best?, usual?, worst?], context.wording)?;
        let mut seen = HashSet::new();
        context.notes.retain(|note| seen.insert(note.clone()));
        draft.layout += &format!(", sheets {}", quote_some(&three));
        return Ok(draft);
    }
    let choices = match context.pick {
        Some(_) => std::slice::from_ref(&names[context.pick_from(&names)?]),
        None => &names[..],
    };
    let (name, table) = first_with_times(workbook, choices, DateSpelling::AsTyped)?;
    let mut sheet = format!("sheet {}", quote(name));
    if choices.len() > 1 {
        let pick = context.wording.word(Setting::Pick);
        sheet += &format!(" ({pick} chooses from {})", quote_some(&names));
        context.notes.push(format!("read {sheet}"));
    }
    let mut draft = read_sheet(&table, context).map_err(|error| error.about(&sheet))?;
    draft.layout += &format!(", sheet {}", quote(name));
    Ok(draft)
}

/// Or else the first with numbers, or the first of all. A cover sheet has no times, or only a stray
/// number.
pub(super) fn first_with_times<'a>(
    workbook: &mut Workbook<'_>,
    names: &[&'a str],
    dates: DateSpelling,
) -> Result<(&'a str, CellTable), Error> {
    let (mut first, mut first_list) = (None, None);
    for &name in names {
        let table = workbook.sheet(name, dates)?;
        let times = table.rows().flat_map(|row| 0..row.time_count());
        if times.take(2).count() < 2 {
            first.get_or_insert((name, table));
        } else if names.len() > 1 && is_other_list(name, &table) {
            first_list.get_or_insert((name, table));
        } else {
            return Ok((name, table));
        }
    }
    first_list.or(first).ok_or_else(no_worksheet)
}

/// The sheets of best, usual and worst times, if there are three named so.
fn of_estimates<'a>(names: &[&'a str]) -> Option<[&'a str; 3]> {
    let [best, usual, worst] = Estimate::ALL.map(|estimate| {
        names
            .iter()
            .find(|name| Estimate::alone_in(name) == Some(estimate))
    });
    Some([best?, usual?, worst?])
}

/// Makes triples of three sheets' single times.
fn join(
    [best, mut usual, worst]: [InstanceDraft; 3],
    wording: Wording,
) -> Result<InstanceDraft, Error> {
    let unlike = || {
        Error::layout(format!(
            "expected the sheets of best, usual and worst times to hold single times for the same \
             jobs and machines, in the same order; {} reads one sheet alone",
            wording.word(Setting::Pick)
        ))
    };
    let is_alike = |other: &InstanceDraft| {
        let names = other.jobs.iter().map(|job| &job.name);
        (&other.machines, other.unit) == (&usual.machines, usual.unit)
            && names.eq(usual.jobs.iter().map(|job| &job.name))
    };
    if !is_alike(&best) || !is_alike(&worst) {
        return Err(unlike());
    }
    for ((job, best), worst) in usual.jobs.iter_mut().zip(best.jobs).zip(worst.jobs) {
        let (best_skips, worst_skips) = (best.details.skips, worst.details.skips);
        let (DraftTimes::Shared(best), DraftTimes::Shared(times), DraftTimes::Shared(worst)) =
            (best.times, &mut job.times, worst.times)
        else {
            return Err(unlike());
        };
        let fits =
            |row: &[FuzzyTime]| row.len() == times.len() && row.iter().all(FuzzyTime::is_crisp);
        if best_skips != job.details.skips || worst_skips != job.details.skips {
            return Err(unlike());
        }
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

/// Each row on its own line, with `|` between cells.
pub(super) fn to_text(table: &CellTable) -> String {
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
