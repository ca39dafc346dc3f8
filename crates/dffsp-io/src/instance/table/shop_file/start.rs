//! How the shop stands at the start: when its machines are free, and which jobs have begun.

use std::collections::HashSet;

use dffsp_model::FuzzyTime;

use super::columns::RoleWord;
use super::moments::{DayEnd, MomentReader, date_of};
use super::node::{Node, Value};
use super::rows::{Progress, progress};
use super::settings::Settings;
use crate::error::{Error, quote, quote_some};
use crate::instance::draft::DraftJob;
use crate::instance::table::given::{FactoryList, position};
use crate::instance::table::time_reader::TimeReader;
use crate::lexicon::date::possible_dates;
use crate::lexicon::number::whole_value;
use crate::lexicon::vocabulary::YES;
use crate::notes::Notes;
use crate::source::cells::TableRow;

/// The index of the machine that a key names.
pub(super) fn machine_index(node: &Node, machines: &[String]) -> Result<usize, Error> {
    position(machines, &node.key).ok_or_else(|| {
        node.error(format_args!(
            "there is no such machine; expected one of {}",
            quote_some(machines)
        ))
    })
}

/// A number, a text such as `"30 min"`, a date, or `[best, usual, worst]`, as a cell would have it.
pub(super) fn time_text(node: &Node) -> Result<String, Error> {
    let what = "a time such as 2, \"30 min\" or [1, 2, 4]";
    match node.items() {
        [_] => node.text(what).map(str::to_owned),
        [a, b, c] => Ok(format!(
            "({}; {}; {})",
            a.decimal()?,
            b.decimal()?,
            c.decimal()?
        )),
        _ => Err(node.expected(what)),
    }
}

/// The value for each factory, from a list in their order or a table of their names.
fn by_factory<'a>(
    node: &'a Node,
    factories: &FactoryList,
) -> Result<Vec<(usize, &'a Node)>, Error> {
    let count = factories.count.unwrap_or(1);
    match &node.value {
        Value::List(items) if items.len() == count => Ok(items.iter().enumerate().collect()),
        Value::Table(entries) => {
            let index =
                |it: &'a Node| Ok((factories.index(&it.key).map_err(|error| it.own(error))?, it));
            entries.iter().map(index).collect()
        }
        _ => Err(node.expected(&format!(
            "a table by factory, or a list with an item for each of the {count}"
        ))),
    }
}

/// For each factory, when each machine is first free.
pub(super) fn ready(
    node: &Node,
    (machines, factories): (&[String], &FactoryList),
    moments: MomentReader<'_>,
    times: &mut TimeReader<'_>,
) -> Result<Vec<Option<Vec<FuzzyTime>>>, Error> {
    let mut time = |node: &Node| {
        let moment = moments.read(
            (&time_text(node)?, node.place()),
            (DayEnd::Start, None),
            times,
        );
        moment.map(|it| it.time).map_err(|error| node.own(error))
    };
    let mut ready = vec![None; factories.count.unwrap_or(1)];
    let is_machine = |it: &Node| position(machines, &it.key).is_some();
    let rows = match node.entries() {
        Ok(entries) if ready.len() == 1 && entries.iter().any(is_machine) => vec![(0, node)],
        _ => by_factory(node, factories)?,
    };
    for (factory, node) in rows {
        let row = ready[factory].get_or_insert_with(|| vec![FuzzyTime::default(); machines.len()]);
        match &node.value {
            Value::Table(entries) => {
                for entry in entries {
                    row[machine_index(entry, machines)?] = time(entry)?;
                }
            }
            Value::List(items) if items.len() == machines.len() => {
                *row = items.iter().map(&mut time).collect::<Result<_, _>>()?;
            }
            Value::List(_) => {
                return Err(node.expected(&format!("a time for each of {}", quote_some(machines))));
            }
            _ => row.fill(time(node)?),
        }
    }
    Ok(ready)
}

/// For each factory, the jobs that the key `fixed` lists. Those that are `finished` are left out.
pub(super) fn fixed_by_key(
    node: &Node,
    factories: &FactoryList,
    jobs: &[DraftJob],
    finished: &[String],
    notes: &mut Notes,
) -> Result<Vec<Vec<String>>, Error> {
    let mut fixed = vec![Vec::new(); factories.count.unwrap_or(1)];
    let is_name = |it: &Node| it.text("").is_ok();
    let lists = match fixed.len() {
        1 if node.items().iter().all(is_name) => vec![(0, node)],
        _ if !node.is_table() && node.items().iter().any(is_name) => {
            return Err(node.error("say where each job is, as in fixed = { North = [\"Gate\"] }"));
        }
        _ => by_factory(node, factories)?,
    };
    let names = Vec::from_iter(jobs.iter().map(|job| &job.name));
    let mut seen = HashSet::new();
    for (factory, list) in lists {
        for item in list.items() {
            let name = item.text("a job's name")?;
            let quoted = quote(name);
            let Some(index) = position(&names, name) else {
                position(finished, name).ok_or_else(|| {
                    item.error(format_args!(
                        "the table has no job {quoted}; if it is done, take it out here"
                    ))
                })?;
                notes.push(format!(
                    "job {quoted} is finished, and so is no longer fixed"
                ));
                continue;
            };
            if !seen.insert(index) {
                return Err(item.error(format_args!("job {quoted} is listed twice")));
            }
            if (jobs[index].details.factories.as_ref()).is_some_and(|it| !it.contains(&factory)) {
                return Err(item.error(format_args!(
                    "the table does not let job {quoted} use this site"
                )));
            }
            fixed[factory].push(names[index].clone());
        }
    }
    Ok(fixed)
}

/// Adds the jobs that a column says have begun: in the order of its numbers or dates if all have
/// one, and else in that of the rows.
pub(super) fn fix_started(
    (settings, columns): (&Settings<'_>, &[usize]),
    jobs: &[DraftJob],
    rows: &[Vec<TableRow<'_>>],
    fixed: &mut Vec<Vec<String>>,
    notes: &mut Notes,
) -> Result<(), Error> {
    let factories = &settings.given.factories;
    let listed: HashSet<String> = fixed.iter().flatten().cloned().collect();
    let says_started = |role| matches!(role, RoleWord::Started | RoleWord::Status);
    let rules = Vec::from_iter(
        settings
            .columns
            .iter()
            .zip(columns)
            .filter(|it| says_started(it.0.role)),
    );
    let mut started = Vec::new();
    for (job, rows) in jobs
        .iter()
        .zip(rows)
        .filter(|it| !listed.contains(&it.0.name))
    {
        let mut cells = rows.iter().flat_map(|&row| {
            rules
                .iter()
                .map(move |&(rule, &column)| (rule, row, column))
        });
        let Some((rule, row, column)) =
            cells.find(|&(rule, row, column)| progress(rule, row, column) == Ok(Progress::Started))
        else {
            continue;
        };
        let cell = if rule.role == RoleWord::Started {
            row.merged_name(column)
        } else {
            ""
        };
        let refuse = |error: Error| {
            error
                .about(format_args!("job {}", quote(&job.name)))
                .at(row.place(column))
        };
        let (number, site) = (whole_value(cell), position(&factories.names, cell));
        let is_date = number.is_none() && !possible_dates(cell).is_empty();
        let date = is_date
            .then(|| date_of(cell, settings.date_order))
            .transpose()
            .map_err(refuse)?;
        if !(cell.is_empty()
            || YES.has(&cell.to_lowercase())
            || is_date
            || number.is_some()
            || site.is_some())
        {
            return Err(refuse(Error::value(format!(
                "expected yes, no, a number, a date or a site, but found {}; list the values in the \
                 shop file, as in {} = {{ started = [\"running\"] }}",
                quote(cell),
                quote(&rule.node.key)
            ))));
        }
        let only = match job.details.factories.as_deref() {
            Some(&[only]) => Some(only),
            _ => (factories.count.unwrap_or(1) == 1).then_some(0),
        };
        let factory = site.or(only).ok_or_else(|| {
            refuse(Error::value(
                "it has started, but nothing says where; give it one site in the table, or list it in \
                 the shop file, as in fixed = { North = [\"Gate\"] }",
            ))
        })?;
        started.push(((number, date), factory, &job.name));
    }
    if started.iter().all(|it| it.0.0.is_some()) || started.iter().all(|it| it.0.1.is_some()) {
        started.sort_by_key(|it| it.0);
    } else {
        let is_shared = |factory| started.iter().filter(|it| it.1 == factory).nth(1).is_some();
        let shared = (0..factories.count.unwrap_or(1)).find(|&it| is_shared(it));
        let names = Vec::from_iter(
            started
                .iter()
                .filter(|it| Some(it.1) == shared)
                .map(|it| it.2),
        );
        notes.extend(shared.map(|_| format!(
            "jobs that have started at one site keep the order of their rows, as do {}; for another, list them under fixed in the shop file",
            quote_some(&names)
        )));
    }
    for (_, factory, name) in started {
        fixed.resize(fixed.len().max(factory + 1), Vec::new());
        fixed[factory].push(name.clone());
    }
    Ok(())
}
