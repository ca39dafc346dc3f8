//! Reads a bare long table.

use crate::error::Error;
use crate::instance::context::ReadContext;
use crate::instance::draft::InstanceDraft;
use crate::instance::table::frame::TableFrame;
use crate::instance::table::job_rows::JobRow;
use crate::instance::table::roles::{ColumnRole, ColumnRoles};
use crate::instance::table::time_reader::TimeReader;
use crate::instance::table::{operations, route, totals};
use crate::setting::Setting;

pub(in crate::instance::table) fn read(
    frame: &TableFrame<'_>,
    rows: &[JobRow<'_>],
    roles: &ColumnRoles,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    let notes = &mut context.notes;
    if context.rows.is_some() {
        let rows = context.wording.word(Setting::Rows(None));
        notes.push(format!(
            "{rows} was not used, because the table has a row for each operation"
        ));
    }
    let machines = roles.machine_columns(frame)?;
    let mut reader = TimeReader::new(&mut context.times, roles.scale);
    let grid = operations::read(frame, rows, (roles, &machines), None, &mut reader)?;
    reader.finish(notes);
    let mut route = route::find(&grid, roles.column(ColumnRole::Step).is_some(), notes)?;
    totals::drop_total_machine(&grid, &mut route, notes);
    let mut draft = grid.into_draft(&route, context)?;
    totals::drop_total_job(&mut draft, &mut context.notes);
    draft.layout = "a row an operation".to_owned();
    Ok(draft)
}
