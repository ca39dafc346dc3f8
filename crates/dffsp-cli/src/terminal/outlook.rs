//! A planner's first questions: will the deadline be met, and which jobs are at risk.

use std::io::{self, Write};

use dffsp::Evaluation;
use dffsp::io::Clock;
use dffsp_report::wording::{Chance, Orders};

use super::orders::factory_name;
use crate::output::{printable, write_columns};

const MOST_JOBS_AT_RISK: usize = 20;

/// The chance of the deadline, and the jobs that may miss their due dates.
pub(super) fn write_risks(out: &mut dyn Write, evaluation: &Evaluation) -> io::Result<Orders> {
    let Evaluation {
        instance,
        deliveries,
        risk,
        ..
    } = evaluation;
    if let Some(deadline) = evaluation.deadline
        && let Some(chance) = Chance::of_meeting(deadline, risk.finish_range(), evaluation.chance())
    {
        let (deadline, chance) = (Clock::from(instance).finish(deadline), chance.explained());
        writeln!(
            out,
            "The chance of meeting the deadline {deadline} is {chance}."
        )?;
    }
    let orders = Orders::new(instance, deliveries, Some(risk));
    let Orders {
        promised,
        late,
        at_risk,
        others,
        ..
    } = &orders;
    if !at_risk.is_empty() {
        let jobs = if *promised == 1 { "job" } else { "jobs" };
        let which = if *promised < deliveries.len() {
            " with a due date"
        } else {
            ""
        };
        let summary = format!("Late: {late} of {promised} {jobs}{which}. {others}");
        writeln!(out, "\n{}", summary.trim_end())?;
        let (shown, rest) = at_risk.split_at(at_risk.len().min(MOST_JOBS_AT_RISK));
        write_jobs(out, evaluation, &orders, shown)?;
        if !rest.is_empty() {
            writeln!(out, "  and {} more", rest.len())?;
        }
    } else if *promised > 0 {
        writeln!(out, "Every job meets its due date, even in the worst case.")?;
    }
    Ok(orders)
}

/// A row for each of `jobs`: where and when it is done, and how that compares with its due date.
pub(super) fn write_jobs(
    out: &mut dyn Write,
    evaluation: &Evaluation,
    orders: &Orders,
    jobs: &[usize],
) -> io::Result<()> {
    let (instance, clock) = (&evaluation.instance, Clock::from(&evaluation.instance));
    let header = [
        "  job", "factory", "done", "at worst", "due", "late by", "on time",
    ];
    let mut rows = vec![header.map(str::to_owned)];
    for &job in jobs {
        let delivery = evaluation.deliveries[job];
        rows.push([
            format!("  {}", printable(&instance.job_names()[job])),
            factory_name(instance, delivery.factory),
            clock.finish(delivery.completion.usual()),
            clock.finish(delivery.completion.worst()),
            clock.promise(job).unwrap_or_default(),
            clock.lateness(job, &delivery).unwrap_or_default(),
            orders.chances[job].map_or(String::new(), |chance| chance.to_string()),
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
