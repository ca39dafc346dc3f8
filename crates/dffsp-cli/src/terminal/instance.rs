//! An instance: a row for each job, and then what is said of factories and machines.

use std::io::{self, Write};

use dffsp::{FuzzyTime, Instance};

use super::orders::factory_name;
use crate::output::{printable, write_columns};

pub(crate) fn write_instance(out: &mut dyn Write, instance: &Instance) -> io::Result<()> {
    let (has, machines) = (instance.features(), instance.machine_names());
    write_jobs(out, instance)?;
    if has.ready_times {
        let factories =
            Vec::from_iter((0..instance.factory_count()).map(|it| factory_name(instance, it)));
        writeln!(out, "\nWhen each machine is first free:")?;
        write_matrix(out, &factories, machines, |row, it| {
            Some(instance.ready(row, it))
        })?;
    }
    let families = if has.families {
        instance.family_names()
    } else {
        instance.job_names()
    };
    for (machine, name) in machines.iter().enumerate() {
        if instance.setup(machine, 0, 0).is_some() {
            writeln!(out, "\nSet-ups on {}, from row to column:", printable(name))?;
            write_matrix(out, families, families, |from, to| {
                instance.setup(machine, from, to)
            })?;
        }
    }
    if has.blocking {
        writeln!(
            out,
            "\nA job holds its machine until it starts on its next."
        )?;
    }
    Ok(())
}

fn write_jobs(out: &mut dyn Write, instance: &Instance) -> io::Result<()> {
    let (by_factory, is_crisp) = (instance.times_differ_by_factory(), instance.is_crisp());
    let mut header = vec!["job".to_owned()];
    header.extend(by_factory.then(|| "factory".to_owned()));
    header.extend(instance.machine_names().iter().map(|name| printable(name)));
    header.extend(details(instance, 0).map(|(name, _)| name.to_owned()));
    let numbers: Vec<usize> = (1..header.len()).collect();
    let mut rows = vec![header];
    let tables = if by_factory {
        instance.factory_count()
    } else {
        1
    };
    for (job, name) in instance.job_names().iter().enumerate() {
        for factory in 0..tables {
            let mut row = vec![printable(name)];
            row.extend(by_factory.then(|| factory_name(instance, factory)));
            row.extend(instance.route(factory, job).map(|time| match time {
                None => "-".to_owned(),
                Some(time) if is_crisp => short(time),
                Some(time) => time.to_string(),
            }));
            row.extend(details(instance, job).map(|(_, cell)| cell.unwrap_or_default()));
            rows.push(row);
        }
    }
    write_columns(out, &rows, &numbers)
}

/// A job's cell in each of the further columns that the instance needs.
fn details(instance: &Instance, job: usize) -> impl Iterator<Item = (&str, Option<String>)> {
    let (has, name) = (instance.features(), |&it: &usize| {
        factory_name(instance, it)
    });
    let family = instance
        .family(job)
        .and_then(|it| instance.family_names().get(it));
    let allowed = instance.allowed_factories(job);
    let allowed = allowed.map(|all| Vec::from_iter(all.iter().map(name)).join(", "));
    let fixed = instance.fixed_in(job).map(|factory| {
        let before = instance
            .fixed_jobs(factory)
            .iter()
            .take_while(|&&it| it != job);
        format!("{}, position {}", name(&factory), before.count() + 1)
    });
    let columns = [
        (has.families, "family", family.map(|it| printable(it))),
        (has.releases, "release", Some(short(instance.release(job)))),
        (
            has.due_dates,
            "due",
            instance.due(job).map(|it| it.to_string()),
        ),
        (
            has.weights,
            "weight",
            Some(instance.weight(job).to_string()),
        ),
        (has.allowed_factories, "only in", allowed),
        (has.fixed_jobs, "fixed in", fixed),
    ];
    columns.into_iter().filter(|it| it.0).map(|it| (it.1, it.2))
}

fn write_matrix(
    out: &mut dyn Write,
    rows: &[String],
    columns: &[String],
    time: impl Fn(usize, usize) -> Option<FuzzyTime>,
) -> io::Result<()> {
    let mut table = vec![vec![String::new()]];
    table[0].extend(columns.iter().map(|name| printable(name)));
    for (row, name) in rows.iter().enumerate() {
        let times = (0..columns.len()).filter_map(|column| time(row, column).map(short));
        table.push([printable(name)].into_iter().chain(times).collect());
    }
    write_columns(out, &table, &Vec::from_iter(1..=columns.len()))
}

fn short(time: FuzzyTime) -> String {
    if time.is_crisp() {
        time.usual().to_string()
    } else {
        time.to_string()
    }
}
