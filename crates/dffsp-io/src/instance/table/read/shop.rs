//! Follows a shop file through its table.

use std::collections::BTreeMap;

use toml::Value;

use super::details::DetailReader;
use super::jobs::{self, Job};
use super::layout::Layout;
use super::present::PastWork;
use super::setups::{Families, SetupReader};
use super::start::{self, machine_index};
use super::times::{RouteReader, Spread, TimeReader};
use super::{progress, rounding, route, rows, under_way};
use crate::error::{Error, quote_some};
use crate::instance::context::ReadContext;
use crate::instance::draft::InstanceDraft;
use crate::instance::table::amount::Scale;
use crate::instance::table::names::Names;
use crate::instance::table::sheet::{NamedFiles, Sheet};
use crate::instance::table::shop_file::column::Role;
use crate::instance::table::shop_file::keys::{Setups, ShopFile};
use crate::instance::table::shop_file::values::text;
use crate::lexicon::time::{DecimalMark, TimeParser};
use crate::limits::check_limits;
use crate::notes::Note;

pub(in crate::instance::table) fn read(
    sheet: &Sheet,
    shop: &ShopFile,
    files: &mut NamedFiles,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    read_sheet(sheet, shop, files, context).map_err(|error| sheet.own(error))
}

fn read_sheet(
    sheet: &Sheet,
    shop: &ShopFile,
    files: &mut NamedFiles,
    context: &mut ReadContext<'_>,
) -> Result<InstanceDraft, Error> {
    let (mut draft, notes) = (shop.draft()?, &mut context.notes);
    let scale = Scale {
        unit: shop.unit,
        day_seconds: shop.day_seconds()?,
    };
    let layout = Layout::new(sheet, shop, scale)?;
    let mut jobs = jobs::gather(&rows::body(&sheet.cells, &layout, notes)?, &layout, notes)?;
    let machines = match layout.column(Role::Machine) {
        Some(column) => Names::new(route::find(&mut jobs, &layout, column)?),
        None => Names::new(&layout.machines),
    };
    let finished = Vec::from_iter(jobs.extract_if(.., |job| job.is_finished()));
    let finished_names = Names::new(finished.iter().map(|job| &job.name));
    if jobs.is_empty() {
        return Err(Error::value(
            "every job is finished, so there is nothing to plan",
        ));
    } else if !finished.is_empty() {
        notes.push(Note::skipped(format!(
            "left out the finished jobs ({}): {}",
            finished.len(),
            quote_some(&finished_names.list)
        )));
    }
    check_limits(jobs.len(), machines.list.len(), 1)?;

    let spreads = spreads(shop, &machines)?;
    let mut times = TimeReader {
        parser: sheet.parser(shop.decimal_mark()?),
        scale,
        is_exact: true,
    };
    let unit_column = layout.column(Role::Unit);
    let mut routes = RouteReader {
        layout: &layout,
        machines: &machines.list,
        spreads: &spreads,
        times: &mut times,
        unit_column,
    };
    draft.jobs = jobs
        .iter()
        .map(|job| routes.job(job, jobs.len()))
        .collect::<Result<_, _>>()?;
    let mut details = DetailReader {
        calendar: draft.calendar.as_ref(),
        order: shop.dates,
        times: &mut times,
    };
    details.read(&jobs, &layout, &mut draft.jobs, notes)?;
    // From here on, numbers come from the shop file.
    let parser = std::mem::replace(
        &mut details.times.parser,
        TimeParser::new(DecimalMark::Given('.')),
    );
    parser.finish(notes).map_err(|error| {
        error.with_remedy("or say decimal-mark = \".\" or \",\" in a shop file")
    })?;

    let factories = &shop.factories;
    draft.ready = shop.with(&shop.ready, |value| {
        start::ready(value, factories, &machines, &mut details)
    })?;
    let listed = shop.with(&shop.fixed, |value| {
        start::fixed(value, factories, &draft.jobs, &finished_names)
    })?;
    let begun = jobs
        .iter()
        .enumerate()
        .filter_map(|(index, job)| progress::begun(index, job, &layout).transpose());
    let begun = under_way::settle(
        &mut draft,
        &listed,
        begun.collect::<Result<_, _>>()?,
        &context.planned_sites,
    );

    let with_setups = machines_with_setups(shop, &machines)?;
    let mut present = shop.with(&shop.present_family, |value| {
        start::present_families(value, factories, &machines)
    })?;
    if !with_setups.is_empty() {
        let mut past = PastWork::new(&layout);
        begun
            .iter()
            .for_each(|begun| past.add(&jobs[begun.job], Some((begun, &draft.jobs[begun.job]))));
        finished
            .iter()
            .for_each(|job: &Job<'_>| past.add(job, None));
        past.show(&with_setups, &mut present, notes);
    }
    let families = Families::new(shop, &mut draft.jobs, &with_setups, &mut present)?;
    for ((key, Setups(keys)), &(machine, _)) in shop.setups.0.iter().zip(&with_setups) {
        let reader = SetupReader {
            shop,
            families: &families,
            keys,
            spread: spreads[machine],
        };
        let matrix = reader.matrix(&machines.list, machine, &mut times, files, notes);
        draft
            .setups
            .insert(machine, matrix.map_err(|error| shop.own(key, error))?);
    }
    (draft.families, draft.present_families) = (families.into_list(), present);
    under_way::free_the_queues(&mut draft, &begun, &listed, &machines.list);
    draft.machines = Some(machines.list);
    rounding::settle(&mut draft, times.is_exact, notes);
    Ok(draft)
}

fn machines_with_setups<'a>(
    shop: &ShopFile,
    machines: &'a Names,
) -> Result<Vec<(usize, &'a str)>, Error> {
    let indices = shop.setups.0.iter().map(|(key, _)| {
        machine_index(key.get_ref(), machines).map_err(|error| shop.at(key, error))
    });
    indices
        .map(|index| index.map(|index| (index, machines.list[index].as_str())))
        .collect()
}

/// By machine: its own spread, or else that of all.
fn spreads(shop: &ShopFile, machines: &Names) -> Result<Vec<Option<Spread>>, Error> {
    let (mut overall, mut own) = (None, BTreeMap::new());
    for (key, value) in &shop.spread.0 {
        match value {
            Value::Table(table) => machine_index(key.get_ref(), machines).and_then(|machine| {
                let spread = own.entry(machine).or_insert(Spread::default());
                table
                    .iter()
                    .try_for_each(|(end, value)| set_end(spread, end, value))
            }),
            _ => set_end(overall.get_or_insert_default(), key.get_ref(), value),
        }
        .map_err(|error| shop.own(key, error))?;
    }
    Ok((0..machines.list.len())
        .map(|machine| own.get(&machine).copied().or(overall))
        .collect())
}

fn set_end(spread: &mut Spread, end: &str, value: &Value) -> Result<(), Error> {
    let expected = || {
        Error::value(
            "expected best = \"-10%\" or worst = \"+40%\", or a machine with a table of those",
        )
    };
    let change = text(value)?
        .replace('−', "-")
        .strip_suffix('%')
        .and_then(|change| change.trim().parse::<f64>().ok());
    let (percent, change) = match (end, change) {
        ("best", Some(change @ ..=0.0)) => (&mut spread.best, change),
        ("worst", Some(change @ 0.0..)) => (&mut spread.worst, change),
        _ => return Err(expected()),
    };
    *percent = format!("{:.6}", 100.0 + change)
        .parse()
        .map_err(|_| expected())?;
    Ok(())
}
