//! Writes instances and fronts as CSV in which a user's text stays text.

use std::borrow::Cow;
use std::io::{self, Write};

use dffsp_model::{Features, Front, FuzzyTime, Instance};

use crate::lexicon::cell::csv_cell;
use crate::lexicon::vocabulary::{FRONT_FACTORY, FRONT_HEADER, INSTANCE_HEADER};
use crate::marks::marks;

/// Writes an instance with a row for each operation: `job,machine,best,usual,worst`. With several
/// factories there is one more column: `factory` if their times differ, and else `factories`. Then
/// come `due` and `weight`, if there are any. A machine that a job skips has empty times.
///
/// The other features are [left out](lost_in_csv).
///
/// # Errors
/// If `out` fails.
pub fn write_instance_csv(mut out: impl Write, instance: &Instance) -> io::Result<()> {
    let (column, labels) = match instance.factory_count() {
        1 => ("", 0..=0),
        count if instance.times_differ_by_factory() => (",factory", 1..=count),
        count => (",factories", count..=count),
    };
    let has = instance.features();
    let due = if has.due_dates { ",due" } else { "" };
    let weight = if has.weights { ",weight" } else { "" };
    writeln!(out, "{INSTANCE_HEADER}{column}{due}{weight}")?;
    let (jobs, machines) = (cells(instance.job_names()), cells(instance.machine_names()));
    for (factory, label) in labels.enumerate() {
        for (job, name) in jobs.iter().enumerate() {
            let due = instance.due(job).map(|due| due.to_string());
            let last = [
                (!column.is_empty()).then(|| label.to_string()),
                has.due_dates.then(|| due.unwrap_or_default()),
                has.weights.then(|| instance.weight(job).to_string()),
            ];
            let last = String::from_iter(last.iter().flatten().flat_map(|cell| [",", cell]));
            for (machine, time) in machines.iter().zip(instance.route(factory, job)) {
                write!(out, "{name},{machine}")?;
                write_time(&mut out, time)?;
                writeln!(out, "{last}")?;
            }
        }
    }
    Ok(())
}

/// The features of an instance for which [`write_instance_csv`] has no place. JSON holds them all.
pub fn lost_in_csv(instance: &Instance) -> Features {
    let mut lost = instance.features();
    (lost.due_dates, lost.weights, lost.skips) = (false, false, false);
    lost
}

/// Writes a row for each schedule: its number, its makespan and flow time as expected values and as
/// triples, its [`marks`], and for each factory a cell that lists its jobs in order. Then come the
/// tardiness and the factories' names, if there are any, and the objectives, unless they are the
/// default.
///
/// # Errors
/// If `out` fails.
pub fn write_front_csv(out: impl Write, front: &Front) -> io::Result<()> {
    write_front_csv_with(out, front, &[])
}

/// [`write_front_csv`] with further columns, each a name and a cell for every schedule.
///
/// # Errors
/// If `out` fails.
pub fn write_front_csv_with(
    mut out: impl Write,
    front: &Front,
    columns: &[(&str, Vec<String>)],
) -> io::Result<()> {
    let (instance, objectives) = (front.instance(), front.criteria().objectives);
    write!(out, "{FRONT_HEADER}")?;
    for factory in 1..=instance.factory_count() {
        write!(out, ",{FRONT_FACTORY}_{factory}")?;
    }
    if instance.features().due_dates {
        write!(
            out,
            ",tardiness,tardiness_best,tardiness_usual,tardiness_worst"
        )?;
    }
    let names = cells(instance.factory_names()).join(",");
    let mut constants = Vec::new();
    constants.extend((!names.is_empty()).then_some(("factory_names", names)));
    if objectives != Default::default() {
        constants.push(("objectives", objectives.to_string()));
    }
    for name in (constants.iter().map(|it| it.0)).chain(columns.iter().map(|it| it.0)) {
        write!(out, ",{name}")?;
    }
    writeln!(out)?;
    let jobs = cells(instance.job_names());
    for (index, (entry, marks)) in front.entries().iter().zip(marks(front)).enumerate() {
        let [makespan, flow_time] = entry.objectives.to_array();
        write!(out, "{},{},{}", index + 1, makespan.f1(), flow_time.f1())?;
        write_time(&mut out, Some(makespan))?;
        write_time(&mut out, Some(flow_time))?;
        write!(out, ",{}", marks.join(" "))?;
        for order in entry.schedule.factories() {
            // The list is itself a CSV row, so that any name can be told from the next.
            let list: Vec<&str> = order.iter().map(|&job| &*jobs[job]).collect();
            write!(out, ",{}", csv_cell(&list.join(",")))?;
        }
        if let Some(tardiness) = entry.objectives.tardiness {
            write!(out, ",{}", tardiness.f1())?;
            write_time(&mut out, Some(tardiness))?;
        }
        let own = columns.iter().map(|column| &column.1[index]);
        for cell in constants.iter().map(|it| &it.1).chain(own) {
            write!(out, ",{}", csv_cell(cell))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

pub(super) fn cells(names: &[String]) -> Vec<Cow<'_, str>> {
    names.iter().map(|name| csv_cell(name)).collect()
}

pub(super) fn write_time(out: &mut impl Write, time: Option<FuzzyTime>) -> io::Result<()> {
    match time.map(FuzzyTime::to_array) {
        Some([best, usual, worst]) => write!(out, ",{best},{usual},{worst}"),
        None => write!(out, ",,,"),
    }
}
