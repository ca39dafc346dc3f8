//! The keys that say how the shop stands at the start: `ready`, `fixed` and `present-family`.

use std::collections::{BTreeMap, HashSet};

use dffsp_model::FuzzyTime;
use toml::Value;

use super::details::DetailReader;
use crate::error::{Error, Place, quote, quote_some};
use crate::instance::draft::DraftJob;
use crate::instance::table::names::Names;
use crate::instance::table::shop_file::keys::Factories;
use crate::instance::table::shop_file::values::{items, text, time_text};

pub(super) fn machine_index(name: &str, machines: &Names) -> Result<usize, Error> {
    let message = || {
        format!(
            "there is no machine {}; expected one of {}",
            quote(name),
            quote_some(&machines.list)
        )
    };
    machines
        .find(name.trim())
        .ok_or_else(|| Error::value(message()))
}

/// The value for each factory, from a list in their order or a table of their names. A single
/// factory may go unnamed if the value `is_its_own`.
fn by_factory<'a>(
    value: &'a Value,
    factories: &Factories,
    is_its_own: bool,
) -> Result<Vec<(usize, &'a Value)>, Error> {
    match value {
        _ if is_its_own && factories.count() == 1 => Ok(vec![(0, value)]),
        Value::Array(items) if items.len() == factories.count() && !is_its_own => {
            Ok(items.iter().enumerate().collect())
        }
        Value::Table(table) => table
            .iter()
            .map(|(site, value)| Ok((factories.index(site.trim())?, value)))
            .collect(),
        _ => Err(Error::value(
            "expected a value for each site, as in { North = ..., South = ... }",
        )),
    }
}

fn names_a_machine(value: &Value, machines: &Names) -> bool {
    value
        .as_table()
        .is_some_and(|table| table.keys().any(|key| machines.find(key).is_some()))
}

/// By factory, when each machine is first free.
pub(super) fn ready(
    value: &Value,
    factories: &Factories,
    machines: &Names,
    reader: &mut DetailReader<'_>,
) -> Result<BTreeMap<usize, Vec<FuzzyTime>>, Error> {
    let mut time = |value: &Value| {
        Ok::<_, Error>(
            reader
                .moment(&time_text(value)?, Place::Line(1), None, false)?
                .time,
        )
    };
    let mut ready = BTreeMap::new();
    for (factory, value) in by_factory(value, factories, names_a_machine(value, machines))? {
        let row = ready
            .entry(factory)
            .or_insert_with(|| vec![FuzzyTime::default(); machines.list.len()]);
        match value {
            Value::Table(table) => {
                for (machine, value) in table {
                    row[machine_index(machine, machines)?] = time(value)?;
                }
            }
            Value::Array(items) if items.len() == row.len() => {
                *row = items.iter().map(&mut time).collect::<Result<_, _>>()?
            }
            Value::Array(_) => {
                return Err(Error::value(format!(
                    "expected a time for each of {}",
                    quote_some(&machines.list)
                )));
            }
            _ => row.fill(time(value)?),
        }
    }
    Ok(ready)
}

/// By factory, the jobs that come first. Those that are `finished` are left out.
pub(super) fn fixed(
    value: &Value,
    factories: &Factories,
    jobs: &[DraftJob],
    finished: &Names,
) -> Result<Vec<Vec<usize>>, Error> {
    let (names, mut seen) = (Names::new(jobs.iter().map(|job| &job.name)), HashSet::new());
    let mut fixed = vec![Vec::new(); factories.count()];
    let lists_jobs = items(value).iter().all(|item| text(item).is_ok());
    for (factory, list) in by_factory(value, factories, lists_jobs)? {
        for item in items(list) {
            let name = text(item)?;
            let fault = match names.find(&name) {
                None if finished.find(&name).is_some() => continue,
                None => "is not in the table; if it is done, take it out here",
                Some(job) if !seen.insert(job) => "is listed twice",
                Some(job) if !jobs[job].may_use(factory) => {
                    "may not use this site, as the table says"
                }
                Some(job) => {
                    fixed[factory].push(job);
                    continue;
                }
            };
            return Err(Error::value(format!("job {} {fault}", quote(&name))));
        }
    }
    Ok(fixed)
}

/// By factory and machine, the family that it holds.
pub(super) fn present_families(
    value: &Value,
    factories: &Factories,
    machines: &Names,
) -> Result<BTreeMap<[usize; 2], String>, Error> {
    let mut present = BTreeMap::new();
    for (factory, value) in by_factory(value, factories, names_a_machine(value, machines))? {
        let expected =
            || Error::value("expected each machine's family, as in { Paint = \"black\" }");
        for (machine, family) in value.as_table().ok_or_else(expected)? {
            present.insert([factory, machine_index(machine, machines)?], text(family)?);
        }
    }
    Ok(present)
}
