//! All that is guessed of a bare table: its header, its rows, and each column's role.

use super::frame::TableFrame;
use super::measures::{self, UnitFacts};
use super::roles::{ColumnRole, ColumnRoles, MachineRoles, TimeColumns, incomplete};
use super::{asides, long, totals, wide};
use crate::error::{Error, quote};
use crate::instance::context::ReadContext;
use crate::lexicon::heading::Heading;
use crate::lexicon::planning_words::OTHER_SHEET;
use crate::lexicon::words::lower_case;
use crate::notes::Notes;
use crate::source::cells::CellTable;

pub(super) struct TableGuess<'a> {
    pub(super) frame: TableFrame<'a>,
    pub(super) roles: ColumnRoles,
    pub(super) units: UnitFacts,
    /// The labels of the rows that are read, but may be no jobs.
    pub(super) doubtful_rows: Vec<&'a str>,
    /// Why the bare table must not be read so. A shop file can start from the guess all the same.
    pub(super) refusal: Option<Error>,
}

pub(super) fn guess<'a>(
    table: &'a CellTable,
    context: &mut ReadContext<'_>,
) -> Result<TableGuess<'a>, Error> {
    let mut frame = TableFrame::find(table, &mut context.notes)?;
    let (mut roles, refusal) = match long::guess::roles(&frame, &mut context.notes)? {
        Some((roles, refusal)) => {
            totals::drop_total_operations(&mut frame, &roles, &mut context.notes)?;
            (roles, refusal)
        }
        None => {
            totals::drop_total_rows(&mut frame, &mut context.notes)?;
            let refusal = asides::drop_rows(&mut frame, &mut context.notes);
            (wide::guess::roles(&frame, context)?, refusal)
        }
    };
    if roles.time_columns().next().is_none()
        && let Some(error) = refusal
    {
        return Err(error);
    }
    let is_wide = roles.column(ColumnRole::Machine).is_none();
    let label = roles.column(ColumnRole::Label).filter(|_| is_wide);
    let doubtful_rows = asides::note_doubtful_rows(
        &frame,
        &Vec::from_iter(roles.time_columns()),
        label,
        &mut context.notes,
    );
    let units = measures::assign(&frame, &mut roles);
    measures::assign_quantity(&frame, &mut roles, context);
    let refusal = refusal
        .or(frame
            .check_row_ends(&roles.unused(frame.first..frame.width))
            .err())
        .or(check_ranges(&frame, &roles, &mut context.notes).err())
        .or(units.check(&frame, context).err());
    Ok(TableGuess {
        frame,
        roles,
        units,
        doubtful_rows,
        refusal,
    })
}

/// Whether a worksheet with numbers lists something other than the jobs' times, such as machines.
#[cfg_attr(not(feature = "xlsx"), expect(dead_code))]
pub(in crate::instance) fn is_other_list(name: &str, table: &CellTable) -> bool {
    let Ok(mut frame) = TableFrame::find(table, &mut Notes::new()) else {
        return false;
    };
    frame.body.truncate(200);
    let names_jobs = frame.header.find(Heading::Job).is_some();
    let is_long = matches!(
        long::guess::roles(&frame, &mut Notes::new()),
        Ok(Some(_)) | Err(_)
    );
    let has_no_times = || wide::guess::roles(&frame, &mut ReadContext::default()).is_err();
    !is_long && (!names_jobs && OTHER_SHEET.has(&lower_case(name).concat()) || has_no_times())
}

/// Notes columns for only the best and the worst time. Beside a usual one, it was more likely misspelt.
fn check_ranges(
    frame: &TableFrame<'_>,
    roles: &ColumnRoles,
    notes: &mut Notes,
) -> Result<(), Error> {
    let is_range =
        |it: &&MachineRoles| matches!(TimeColumns::of(&it.run), Some(TimeColumns::Two(_)));
    let Some(range) = roles.machines.iter().find(is_range) else {
        return Ok(());
    };
    let shares_name = |it: &MachineRoles| it.run.len() == 1 && it.name.starts_with(&range.name);
    if roles
        .machines
        .iter()
        .any(|it| it.run.len() == 3 || shares_name(it))
    {
        return Err(incomplete(frame, &range.name, &range.run));
    }
    let [best, worst] = [0, 1].map(|it| quote(frame.name(range.run[it].1)));
    notes.push(format!(
        "the usual time was taken as the middle between columns such as {best} and {worst}"
    ));
    Ok(())
}
