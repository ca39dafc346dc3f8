//! Reads a bare long table.

use std::collections::HashMap;

use crate::error::{Error, Place, quote};
use crate::instance::context::ReadContext;
use crate::instance::draft::InstanceDraft;
use crate::instance::table::frame::TableFrame;
use crate::instance::table::grid::{GridTime, TimeGrid};
use crate::instance::table::job_rows::JobRow;
use crate::instance::table::roles::{ColumnRole, ColumnRoles};
use crate::instance::table::time_reader::TimeReader;
use crate::instance::table::{operations, route, totals};
use crate::lexicon::words::lower_case;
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
    check_spelling(&grid)?;
    let mut route = route::find(&grid, roles.column(ColumnRole::Step).is_some(), notes)?;
    totals::drop_total_machine(&grid, &mut route, notes);
    let mut draft = grid.into_draft(&route, context)?;
    totals::drop_total_job(&mut draft, &mut context.notes);
    draft.layout = "a row an operation".to_owned();
    Ok(draft)
}

/// A machine that is spelt in two ways would pass for two, of which each job skips one.
fn check_spelling(grid: &TimeGrid<'_>) -> Result<(), Error> {
    let (names, mut seen) = (&grid.machines.list, HashMap::new());
    for (second, name) in names.iter().enumerate() {
        let first = *seen.entry(lower_case(name).concat()).or_insert(second);
        let visit = |entries: &[GridTime], machine| {
            entries
                .iter()
                .find(|it| it.machine as usize == machine)
                .map(|it| it.line)
        };
        let jobs = || grid.entries().iter();
        if first != second && !jobs().any(|it| visit(it, first).and(visit(it, second)).is_some()) {
            let [before, name] = [first, second].map(|it| quote(names[it]));
            let error = Error::ambiguous(format!(
                "found both {before} and {name}; if they are one machine, spell it in one way"
            ));
            let line = jobs().find_map(|it| visit(it, second));
            return Err(line
                .into_iter()
                .fold(error, |error, it| error.at(Place::Line(it as usize))));
        }
    }
    Ok(())
}
