//! From a bare table to an instance.

use super::guess::{TableGuess, guess};
use super::job_rows::{JobRow, job_rows};
use super::roles::ColumnRole;
use super::wide::dates::{DateLook, look};
use super::{grid, long, promises, side_tables, wide};
use crate::error::{Error, quote};
use crate::instance::context::ReadContext;
use crate::instance::draft::InstanceDraft;
use crate::lexicon::heading::Heading;
use crate::lexicon::number::whole_value;
use crate::lexicon::topic::{Topic, counts_machines};
use crate::lexicon::units::without_unit;
use crate::rows::RowKind;
use crate::setting::Setting;
use crate::source::cells::{CellTable, TableOrigin};

const MOST_SKIPS_NOTED: usize = 8;

pub(in crate::instance) fn read(
    table: &CellTable,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    let cut = side_tables::cut(table, &mut context.notes);
    let (table, side_count) = cut
        .as_ref()
        .map_or((table, None), |(table, count)| (table, *count));
    let mut guess = guess(table, context)?;
    guess.refusal.take().map_or(Ok(()), Err)?;
    guess.frame.factory_count = guess.frame.factory_count.or(side_count);
    let TableGuess {
        frame,
        roles,
        units,
        ..
    } = &guess;
    context.times.expects_commas = frame.origin == TableOrigin::Separated(';');
    let (mut draft, rows) = read_times(&guess, context)?;
    set_factories(&guess, &mut draft, context)?;
    context.notes.extend(skips_note(&draft));
    let lines = match draft.layout.starts_with(RowKind::Machines.in_words()) {
        true => promises::in_rows(table, frame, roles),
        false => promises::in_columns(frame, roles, rows.as_deref(), &draft),
    };
    let has_mixed_units = units.units.len() > 1;
    let used = promises::add(
        &lines,
        (frame.origin, roles.scale, has_mixed_units),
        &mut draft,
        &mut context.notes,
    );
    let mut skipped = roles.unused(frame.first..frame.width);
    skipped.retain(|&column| used.iter().all(|line| line.column != Some(column)));
    let is_used = |note: &String| {
        used.iter()
            .any(|line| note.starts_with(&format!("skipped {}:", line.description)))
    };
    context.notes.retain(|note| !is_used(note));
    note_skipped(&guess, skipped, context);
    // A name must not keep a unit that its times no longer have.
    if has_mixed_units || roles.column(ColumnRole::Quantity).is_some() {
        for name in draft.machines.iter_mut().flatten() {
            *name = without_unit(name).to_owned();
        }
    }
    draft.unit = roles.scale.unit;
    draft.layout = format!("{}, {}", frame.origin.name(), draft.layout);
    Ok(draft)
}

/// The draft, and its rows if a job may have several.
fn read_times<'a>(
    TableGuess { frame, roles, .. }: &TableGuess<'a>,
    context: &mut ReadContext<'_>,
) -> Result<(InstanceDraft, Option<Vec<JobRow<'a>>>), Error> {
    let is_long = roles.column(ColumnRole::Machine).is_some();
    if !is_long && roles.column(ColumnRole::Factory).is_none() && frame.sites.is_empty() {
        return Ok((wide::read::read(frame, roles, context)?, None));
    }
    let mut rows = job_rows(&frame.body, roles)?;
    let draft = match is_long {
        true => long::read::read(frame, &rows, roles, context)?,
        false => wide::read::by_factory(frame, &mut rows, roles, context)?,
    };
    Ok((draft, Some(rows)))
}

/// A column of counts comes before the sites that the rows show, and those before a title.
fn set_factories(
    TableGuess { frame, roles, .. }: &TableGuess<'_>,
    draft: &mut InstanceDraft,
    context: &mut ReadContext<'_>,
) -> Result<(), Error> {
    if let Some(column) = roles.column(ColumnRole::FactoryCount) {
        draft.factory_count = grid::factory_count(frame, column)?.or(draft.factory_count);
    }
    if let Some((own, title)) = draft
        .factory_count
        .zip(frame.factory_count)
        .filter(|(a, b)| a != b)
    {
        let setting = context.wording.word(Setting::Factories(Some(title)));
        (context.notes).push(format!(
            "the rows show {own} factories, not the {title} of the title; for those, pass {setting}"
        ));
    }
    draft.factory_count = draft.factory_count.or(frame.factory_count);
    if draft.factory_count.unwrap_or(1) != draft.factory_names.len() {
        draft.factory_names.clear();
    }
    if draft.factory_names.is_empty() && draft.factory_count == Some(frame.factory_names.len()) {
        draft.factory_names.clone_from(&frame.factory_names);
    }
    Ok(())
}

/// Notes the columns that are not read, and those of them that a shop file could use.
fn note_skipped(
    TableGuess { frame, .. }: &TableGuess<'_>,
    mut columns: Vec<usize>,
    context: &mut ReadContext<'_>,
) {
    columns
        .retain(|&it| !frame.name(it).is_empty() || frame.column(it).any(|cell| !cell.is_empty()));
    if columns.is_empty() {
        return;
    }
    context
        .notes
        .push(format!("skipped {}", frame.describe_some(&columns)));
    let has_machine_rows = frame.header[frame.first].heading == Some(Heading::Machine);
    let counts_several = |&&column: &&usize| {
        let name = frame.name(column);
        (counts_machines(name) || has_machine_rows && Topic::of(name) == Some(Topic::Quantity))
            && frame
                .column(column)
                .any(|cell| whole_value(cell).is_some_and(|it| it > 1))
    };
    context.notes.extend(columns.iter().find(counts_several).map(|&column| {
        format!("if {} counts parallel machines, those are not supported: the plan has one at each station", frame.describe(column))
    }));
    let holds_dates = |column| look(frame, column) != DateLook::Neither;
    columns.retain(|&column| {
        let topic =
            promises::topic(frame.name(column)).or_else(|| Topic::within(frame.name(column)));
        !matches!(
            topic,
            None | Some(Topic::Attribute | Topic::Quantity | Topic::Weight)
        ) || holds_dates(column)
    });
    let (dates, others): (Vec<usize>, Vec<usize>) =
        columns.into_iter().partition(|&it| holds_dates(it));
    let shop_file = context.wording.word(Setting::ShopFile);
    for (columns, what) in [(dates, "the dates in "), (others, "")] {
        if !columns.is_empty() {
            context.notes.push(format!(
                "to plan with {what}{}, use {shop_file}",
                frame.describe_some(&columns)
            ));
        }
    }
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
