//! One schedule's outlook, risk and scores.

use std::io::{self, Write};

use dffsp::io::Clock;
use dffsp::{Evaluation, Instance, ObjectiveKind, Risk};
use dffsp_report::wording::{expected, score_name, triple};

use super::orders::write_orders;
use super::outlook::{write_jobs, write_risks};
use crate::output::write_columns;

pub(crate) fn write_evaluation(
    out: &mut dyn Write,
    evaluation: &Evaluation,
    lists_jobs: bool,
) -> io::Result<()> {
    let Evaluation {
        instance,
        schedule,
        risk,
        ..
    } = evaluation;
    let clock = Clock::from(instance);
    writeln!(
        out,
        "The schedule is done {}.",
        clock.finishes(risk.finish_range())
    )?;
    let orders = write_risks(out, evaluation)?;
    if !instance.is_crisp() {
        write_finishes(out, risk, clock)?;
    }

    writeln!(out)?;
    let header = ["", "(best, usual, worst)", "expected"];
    let mut scores = vec![header.map(str::to_owned).to_vec()];
    for kind in instance.scores() {
        let time = evaluation.objectives.get(kind);
        scores.push(vec![
            score_heading(kind, instance),
            triple(time, instance),
            expected(time, instance),
        ]);
    }
    write_columns(out, &scores, &[1, 2])?;

    if lists_jobs || instance.features().due_dates {
        writeln!(out, "\nEach job:")?;
        write_jobs(out, evaluation, &orders, &schedule.factories().concat())?;
    }
    writeln!(out, "\nThe schedule:")?;
    write_orders(out, instance, schedule)
}

/// A score's name and unit.
pub(super) fn score_heading(kind: ObjectiveKind, instance: &Instance) -> String {
    let unit = instance.unit().map(|unit| format!(" ({unit})"));
    score_name(kind, instance) + &unit.unwrap_or_default()
}

fn write_finishes(out: &mut dyn Write, risk: &Risk, clock: Clock<'_>) -> io::Result<()> {
    let [best, usual, worst] = risk
        .finish_range()
        .to_array()
        .map(|time| clock.finish(time));
    let [median, p90] = [50, 90].map(|percent| clock.simulated_finish(risk.percentile(percent)));
    let (runs, seed) = (risk.runs(), risk.seed());
    let half = format!("or sooner in half of {runs} simulated runs (seed {seed})");
    let finishes = [
        ("true best case", best, "if every time is at its best"),
        ("usual case", usual, "if every time is the usual one"),
        ("median", median, &half),
        ("90th percentile", p90, "or sooner in 9 runs of 10"),
        ("true worst case", worst, "if every time is at its worst"),
    ];
    let rows =
        finishes.map(|(name, time, meaning)| vec![format!("  {name}"), time, meaning.to_owned()]);
    writeln!(out, "\nThe last job is done at:")?;
    write_columns(out, &rows, &[1])
}
