//! How the shop stands at the start: when its machines are free, and which jobs have begun.

use std::collections::{BTreeMap, HashSet};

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
use crate::instance::table::under_way::{BegunJob, Holding, PastWork, holding};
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
) -> Result<Vec<Vec<usize>>, Error> {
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
            fixed[factory].push(index);
        }
    }
    Ok(fixed)
}

/// The jobs that a column says have started, or that have finished operations.
pub(super) fn begun_jobs(
    (settings, columns): (&Settings<'_>, &[usize]),
    jobs: &[DraftJob],
    rows: &[Vec<TableRow<'_>>],
) -> Result<Vec<BegunJob>, Error> {
    let mut begun = Vec::new();
    for (job, rows) in rows.iter().enumerate() {
        let mut own = None;
        for (&row, (rule, &column)) in rows.iter().flat_map(|row| {
            let rules = settings.columns.iter().zip(columns);
            rules.map(move |rule| (row, rule))
        }) {
            let state = progress(rule, row, column)?;
            if state == Progress::Waiting {
                continue;
            }
            let own = own.get_or_insert(BegunJob {
                job,
                ..BegunJob::default()
            });
            let is_finished =
                |(rule, &column)| progress(rule, row, column) == Ok(Progress::Finished);
            let is_finished = settings.columns.iter().zip(columns).any(is_finished);
            own.is_running |= !is_finished;
            if rule.role != RoleWord::Started {
                continue;
            }
            let cell = row.merged_name(column);
            let refuse = |error: Error| {
                error
                    .about(format_args!("job {}", quote(&jobs[job].name)))
                    .at(row.place(column))
            };
            let (rank, site) = (
                whole_value(cell),
                position(&settings.given.factories.names, cell),
            );
            let is_date = rank.is_none() && !possible_dates(cell).is_empty();
            let since = is_date
                .then(|| date_of(cell, settings.date_order))
                .transpose()
                .map_err(refuse)?;
            if !(YES.has(&cell.to_lowercase()) || is_date || rank.is_some() || site.is_some()) {
                return Err(refuse(Error::value(format!(
                    "expected yes, no, a number, a date or a site, but found {}; list the values in the \
                     shop file, as in {} = {{ started = [\"running\"] }}",
                    quote(cell),
                    quote(&rule.node.key)
                ))));
            }
            own.site = own.site.or(site);
            if !is_finished {
                (own.rank, own.since) = (own.rank.or(rank), own.since.or(since));
            }
        }
        begun.extend(own);
    }
    Ok(begun)
}

/// The family that each machine with set-ups holds, by site and machine: as the key says, or else
/// as the work that is running or finished shows.
pub(super) fn present_families(
    settings: &Settings<'_>,
    machines: &[String],
    past: &[PastWork<'_>],
    notes: &mut Notes,
) -> Result<BTreeMap<(usize, usize), String>, Error> {
    let factories = &settings.given.factories;
    let (count, mut present) = (factories.count.unwrap_or(1), BTreeMap::new());
    if let Some(node) = settings.present_family {
        let sites = match node.entries()? {
            entries if count == 1 && !entries.iter().any(Node::is_table) => vec![(0, node)],
            _ => by_factory(node, factories)?,
        };
        for (site, node) in sites {
            for entry in node.entries()? {
                let family = entry.text("a family's name")?.to_owned();
                present.insert((site, machine_index(entry, machines)?), family);
            }
        }
    }
    for node in settings.setups.map_or(Ok(&[][..]), Node::entries)? {
        let machine = machine_index(node, machines)?;
        for site in 0..count {
            let is_here = |work: &&PastWork<'_>| {
                work.machine == machine && work.site.is_none_or(|own| own == site)
            };
            match holding(&Vec::from_iter(past.iter().filter(is_here).copied())) {
                _ if present.contains_key(&(site, machine)) => {}
                Holding::Nothing => {}
                Holding::Family(family) => _ = present.insert((site, machine), family.to_owned()),
                Holding::Unclear => {
                    let site = factories
                        .names
                        .get(site)
                        .cloned()
                        .unwrap_or((site + 1).to_string());
                    let [site, machine] = [quote(&site), quote(&machines[machine])];
                    notes.push(format!(
                        "the finished rows do not show which family {machine} holds at site {site}, so its \
                         first job has no set-up; say it with present-family = {{ {site} = {{ {machine} = \"...\" }} }}"
                    ));
                }
            }
        }
    }
    Ok(present)
}
