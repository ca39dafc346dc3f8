//! Writes instances as CSV in which a user's text stays text.

use std::borrow::Cow;
use std::io::{self, Write};

use dffsp_model::{Features, FuzzyTime, Instance};

use crate::lexicon::cell::csv_cell;
use crate::lexicon::vocabulary::INSTANCE_HEADER;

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

pub(super) fn cells(names: &[String]) -> Vec<Cow<'_, str>> {
    names.iter().map(|name| csv_cell(name)).collect()
}

pub(super) fn write_time(out: &mut impl Write, time: Option<FuzzyTime>) -> io::Result<()> {
    match time.map(FuzzyTime::to_array) {
        Some([best, usual, worst]) => write!(out, ",{best},{usual},{worst}"),
        None => write!(out, ",,,"),
    }
}
