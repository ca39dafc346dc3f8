//! From a shop file and its table to an instance.

use std::collections::HashSet;
use std::path::Path;

use super::header::HeaderMatch;
use super::jobs::{ShopJobs, ShopTable};
use super::node::Node;
use super::settings::Settings;
use super::setups::{SetupReader, add_present_families, group_the_rest};
use super::table_file::{FoundTable, NamedFiles};
use super::{columns, start};
use crate::error::{Error, quote, quote_some};
use crate::instance::context::ReadContext;
use crate::instance::draft::InstanceDraft;
use crate::instance::table::time_reader::TimeReader;
use crate::instance::table::under_way;
use crate::lexicon::time::TimeParser;
use crate::notes::Notes;
use crate::setting::Setting;
use crate::source::cells::CellTable;

pub(in crate::instance) fn read(
    text: &str,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    let top = Node::parse(text)?;
    let settings = Settings::read(&top)?;
    let mut files = NamedFiles::new(folder(context)?);
    if context.rows.is_some() {
        let rows = context.wording.word(Setting::Rows(None));
        (context.notes).push(format!(
            "{rows} was not used, because a shop file says what the rows are"
        ));
    }
    let notes = &mut context.notes;
    let wanted = Vec::from_iter(settings.columns.iter().map(|it| it.node.key.as_str()));
    let find = |table: &CellTable| HeaderMatch::find(table, &wanted, settings.header_lines);
    // Without names to go by, the separator is the one that gives the most cells.
    let count = |table: &CellTable| {
        find(table).count() * 2 + usize::from(table.rows().any(|row| row.width() >= wanted.len()))
    };
    let rate = |table: &CellTable| match settings.transposed_from {
        Some(first) => table.transposed(first).map_or(0, |it| count(&it)),
        None => count(table),
    };
    let sheet = settings
        .sheet
        .map(|it| it.text("a worksheet's name"))
        .transpose()?;
    let mut table = files.open(
        settings.table,
        context.pick.or(sheet),
        (&rate, wanted.len() * 2),
        notes,
    )?;
    settings
        .transposed_from
        .map_or(Ok(()), |first| table.transpose(first))?;
    let header = find(&table.cells);
    let columns = named_columns(&settings, &header, &table)?;
    let roles = columns::roles(&settings.columns, &columns, &settings.given, settings.scale)?;
    let shop = ShopTable {
        settings: &settings,
        table: &table,
        columns: &columns,
        roles: &roles,
    };
    let mut parser = table.parser(settings.decimal_mark);
    let in_table = |error| table.own(error);
    let mut jobs = shop.jobs(header, &mut parser, notes).map_err(in_table)?;
    table.finish(parser, notes)?;
    let listed = settings.fixed.map(|node| {
        start::fixed_by_key(
            node,
            &settings.given.factories,
            &jobs.draft.jobs,
            &jobs.finished,
            notes,
        )
    });
    let listed = listed.transpose()?.unwrap_or_default();
    let mut begun =
        start::begun_jobs((&settings, &columns), &jobs.draft.jobs, &jobs.rows).map_err(in_table)?;
    jobs.draft.extras.unplaced =
        under_way::settle(&mut jobs.draft, &listed, &mut begun, &context.planned_sites);
    let machines = jobs.draft.machines.as_deref().unwrap_or_default();
    let present =
        start::present_families(&settings, machines, &shop.past_work(&jobs, &begun), notes)?;
    add_present_families(&mut jobs.draft, present, &settings)?;
    add_rules(&settings, &mut jobs, &mut files, notes)?;
    let mut draft = jobs.draft;
    draft.shop.objectives = settings.objectives;
    settings.name.clone_into(&mut draft.name);
    draft.layout = format!(
        "shop file, {} {}",
        table.cells.origin.name(),
        quote(settings.table.text("")?)
    );
    draft.layout.extend(
        table
            .sheet
            .as_ref()
            .map(|it| format!(", sheet {}", quote(it))),
    );
    draft.shop.is_blocking = settings.is_blocking;
    draft.unit = settings.scale.unit;
    if settings.calendar.is_some() {
        draft.extras.promised.resize(draft.jobs.len(), None);
    }
    draft.extras.calendar = settings.calendar;
    draft.extras.table_file = table.file;
    draft.extras.other_files = files.paths;
    Ok(draft)
}

fn folder<'a>(context: &ReadContext<'a>) -> Result<&'a Path, Error> {
    context.folder.ok_or_else(|| {
        Error::layout(
            "found a shop file, whose table is another file; read it by its path, or allow that with `with_folder`",
        )
    })
}

/// The column of each rule.
fn named_columns(
    settings: &Settings<'_>,
    header: &HeaderMatch,
    table: &FoundTable,
) -> Result<Vec<usize>, Error> {
    let mut seen = HashSet::new();
    let column = |(rule, column): (&columns::ColumnRule<'_>, &Option<usize>)| match *column {
        Some(column) if seen.insert(column) => Ok(column),
        Some(_) => Err(rule
            .node
            .error("an earlier line names the same column; remove one of them")),
        None => {
            let is_spare = |&(column, name): &(usize, &String)| {
                !name.is_empty() && !header.columns.contains(&Some(column))
            };
            let spare = Vec::from_iter(
                header
                    .names
                    .iter()
                    .enumerate()
                    .filter(is_spare)
                    .map(|it| it.1),
            );
            let sheet = table
                .sheet
                .as_ref()
                .map_or_else(String::new, |it| format!(", sheet {}", quote(it)));
            let remedy = match spare[..] {
                [] => "take this line out".to_owned(),
                _ => format!(
                    "take this line out, or correct it to one of {}",
                    quote_some(&spare)
                ),
            };
            Err(rule.node.error(format_args!(
                "there is no such column in line {} of {}{sheet}; {remedy}",
                header.lines[1], table.file
            )))
        }
    };
    settings
        .columns
        .iter()
        .zip(&header.columns)
        .map(column)
        .collect()
}

/// Adds what the shop file says of the machines and jobs that the table turned out to have.
fn add_rules(
    settings: &Settings<'_>,
    jobs: &mut ShopJobs<'_>,
    files: &mut NamedFiles,
    notes: &mut Notes,
) -> Result<(), Error> {
    let InstanceDraft {
        machines,
        shop,
        jobs: own,
        ..
    } = &mut jobs.draft;
    let (machines, factories) = (
        machines.as_deref().unwrap_or_default(),
        &settings.given.factories,
    );
    for node in &settings.machine_spreads {
        start::machine_index(node, machines)?;
    }
    let mut parser = TimeParser::with_mark(Some('.'));
    let mut times = TimeReader::new(&mut parser, settings.scale);
    if let Some(node) = settings.ready {
        shop.ready = start::ready(node, (machines, factories), settings.moments(), &mut times)?;
    }
    if let Some(section) = settings.setups {
        let names = Vec::from_iter(own.iter().map(|job| job.name.clone()));
        let mut reader = SetupReader {
            settings,
            families: if shop.families.is_empty() {
                &names
            } else {
                &shop.families
            },
            files,
            times: &mut times,
            notes,
        };
        shop.setups = reader.read(section, machines)?;
        group_the_rest(own, &mut shop.families, &mut shop.setups);
    }
    let mut own_notes = Notes::new();
    times.finish(&mut own_notes);
    parser.finish(&mut own_notes)?;
    // The lines in the other notes are the table's.
    notes.extend(
        own_notes
            .iter()
            .map(|it| format!("in the shop file or its set-ups, {it}")),
    );
    Ok(())
}
