//! From a bare table to an instance.

use super::frame::TableFrame;
use super::job_rows::job_rows;
use super::roles::{ColumnRole, ColumnRoles, MachineRoles, TimeColumns, incomplete};
use super::{grid, long, totals, wide};
use crate::error::{Error, quote};
use crate::instance::context::ReadContext;
use crate::instance::draft::InstanceDraft;
use crate::notes::Notes;
use crate::source::cells::{CellTable, TableOrigin};

const MOST_SKIPS_NOTED: usize = 8;

pub(in crate::instance) fn read(
    table: &CellTable,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    let notes = &mut context.notes;
    let mut frame = TableFrame::find(table, notes)?;
    let roles = match long::guess::roles(&frame, notes)? {
        Some(roles) => {
            totals::drop_total_operations(&mut frame, &roles, notes)?;
            roles
        }
        None => {
            totals::drop_total_rows(&mut frame, notes)?;
            wide::guess::roles(&frame, notes)?
        }
    };
    check_ranges(&frame, &roles, notes)?;
    read_by_roles(&frame, &roles, context)
}

/// Reads a table whose columns are settled. A column of machines makes it long.
fn read_by_roles(
    frame: &TableFrame<'_>,
    roles: &ColumnRoles,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    context.times.expects_commas = frame.origin == TableOrigin::Separated(';');
    let has_sites = roles.column(ColumnRole::Factory).is_some()
        || roles.machines.iter().any(|it| !it.site.is_empty());
    let mut draft = if roles.column(ColumnRole::Machine).is_some() {
        long::read::read(frame, &job_rows(&frame.body, roles)?, roles, context)?
    } else if has_sites {
        wide::read::by_factory(frame, &mut job_rows(&frame.body, roles)?, roles, context)?
    } else {
        wide::read::read(frame, roles, context)?
    };
    if let Some(column) = roles.column(ColumnRole::FactoryCount) {
        draft.factory_count = grid::factory_count(frame, column)?;
    }
    draft.factory_count = draft.factory_count.or(frame.factory_count);
    if draft.factory_count.unwrap_or(1) != draft.factory_names.len() {
        draft.factory_names.clear();
    }
    context.notes.extend(skips_note(&draft));
    draft.unit = roles.scale.unit;
    draft.layout = format!("{}, {}", frame.origin.name(), draft.layout);
    Ok(draft)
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

fn skips_note(draft: &InstanceDraft) -> Option<String> {
    let machine = |index: usize| match &draft.machines {
        Some(names) => quote(&names[index]),
        None => format!("machine {}", index + 1),
    };
    let skips = draft.jobs.iter().flat_map(|job| {
        let skips = job.details.skips.iter();
        skips.map(move |skip| format!("{} skips {}", quote(&job.name), machine(skip.1)))
    });
    let mut shown = Vec::from_iter(skips.take(MOST_SKIPS_NOTED + 1));
    if let Some(more) = shown.get_mut(MOST_SKIPS_NOTED) {
        "...".clone_into(more);
    }
    shown.dedup();
    (!shown.is_empty()).then(|| {
        format!(
            "a job does not visit a machine for which it has no time: {}",
            shown.join(", ")
        )
    })
}
