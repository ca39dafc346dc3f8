//! A planner's first questions: when is it all done, and which jobs are at risk.

use std::io::{self, Write};

use dffsp::{Evaluation, FuzzyTime};
use dffsp_report::wording::{deadline_chance, late_jobs};

use super::orders::factory_name;
use super::times::{TimeWords, percentage};
use crate::output::{printable, write_columns};

const MOST_JOBS_AT_RISK: usize = 20;

pub(super) fn write_finish(
    out: &mut dyn Write,
    title: &str,
    range: FuzzyTime,
    words: TimeWords<'_>,
) -> io::Result<()> {
    let [best, usual, worst] = range.to_array().map(|time| words.finish(time));
    let at = if words.has_dates() { "on" } else { "at" };
    write!(out, "The {title} is done {at} {usual}")?;
    if !range.is_crisp() {
        write!(out, " (at best {best}, at worst {worst})")?;
    }
    writeln!(out, ".")
}

/// The chance of the deadline, and the jobs that may miss their due dates.
pub(super) fn write_risks(
    out: &mut dyn Write,
    evaluation: &Evaluation,
    words: TimeWords<'_>,
) -> io::Result<()> {
    if let Some(deadline) = evaluation.deadline {
        writeln!(
            out,
            "{}",
            deadline_chance(&evaluation.risk, deadline, words.clock)
        )?;
    }
    if !evaluation.instance.features().due_dates {
        return Ok(());
    }
    let jobs = evaluation.jobs_at_risk();
    if jobs.is_empty() {
        return writeln!(out, "Every job meets its due date, even in the worst case.");
    }
    writeln!(out, "\n{}", late_jobs(evaluation))?;
    let (shown, others) = jobs.split_at(jobs.len().min(MOST_JOBS_AT_RISK));
    write_jobs(out, evaluation, shown, words)?;
    if !others.is_empty() {
        writeln!(out, "  and {} more", others.len())?;
    }
    Ok(())
}

/// A row for each of `jobs`: where and when it is done, and how that compares with its due date.
pub(super) fn write_jobs(
    out: &mut dyn Write,
    evaluation: &Evaluation,
    jobs: &[usize],
    words: TimeWords<'_>,
) -> io::Result<()> {
    let instance = &evaluation.instance;
    let header = [
        "  job", "factory", "done", "at worst", "due", "late by", "on time",
    ];
    let mut rows = vec![header.map(str::to_owned)];
    for &job in jobs {
        let delivery = evaluation.deliveries[job];
        let lateness = delivery.lateness.unwrap_or_default();
        let is_certain = lateness.best() > 0.into() || lateness.worst() == 0.into();
        let chance = evaluation.risk.chance_on_time(job);
        let late_by = Some(lateness.usual()).filter(|&time| time > 0.into());
        rows.push([
            format!("  {}", printable(&instance.job_names()[job])),
            factory_name(instance, delivery.factory),
            words.finish(delivery.completion.usual()),
            words.finish(delivery.completion.worst()),
            words.due(job).unwrap_or_default(),
            late_by.map(|it| words.length(it)).unwrap_or_default(),
            (chance.map(|it| percentage(it, is_certain))).unwrap_or_default(),
        ]);
    }
    let (has_sites, is_fuzzy) = (instance.factory_count() > 1, !instance.is_crisp());
    let due = instance.features().due_dates;
    let is_shown = [true, has_sites, true, is_fuzzy, due, due, due && is_fuzzy];
    let shown = |row: [String; 7]| {
        let cells = row.into_iter().zip(is_shown);
        Vec::from_iter(cells.filter_map(|(cell, is_shown)| is_shown.then_some(cell)))
    };
    let numbers = Vec::from_iter(1 + usize::from(has_sites)..is_shown.len());
    write_columns(out, &Vec::from_iter(rows.into_iter().map(shown)), &numbers)
}
