//! One schedule's outlook, risk and scores.

use std::io::{self, Write};

use dffsp::Evaluation;
use dffsp::io::Reading;
use dffsp_report::wording::simulated_moment;

use super::orders::write_orders;
use super::outlook::{write_finish, write_jobs, write_risks};
use super::times::TimeWords;
use crate::output::write_columns;

pub(crate) fn write_evaluation(
    out: &mut dyn Write,
    evaluation: &Evaluation,
    reading: &Reading,
    lists_jobs: bool,
) -> io::Result<()> {
    let (instance, words) = (&evaluation.instance, TimeWords::new(reading));
    write_finish(out, "schedule", evaluation.risk.finish_range(), words)?;
    write_risks(out, evaluation, words)?;
    if !instance.is_crisp() {
        write_finishes(out, evaluation, words)?;
    }

    writeln!(out)?;
    let header = ["", "(best, usual, worst)", "expected"];
    let mut scores = vec![header.map(str::to_owned).to_vec()];
    for (kind, name) in words.scores() {
        let time = evaluation.objectives.get(kind);
        scores.push(vec![name, words.triple(time), words.expected(time)]);
    }
    write_columns(out, &scores, &[1, 2])?;

    if lists_jobs || instance.features().due_dates {
        writeln!(out, "\nEach job:")?;
        write_jobs(
            out,
            evaluation,
            &evaluation.schedule.factories().concat(),
            words,
        )?;
    }
    writeln!(out, "\nThe schedule:")?;
    write_orders(out, instance, &evaluation.schedule)
}

fn write_finishes(
    out: &mut dyn Write,
    evaluation: &Evaluation,
    words: TimeWords<'_>,
) -> io::Result<()> {
    let risk = &evaluation.risk;
    let [best, usual, worst] = risk.finish_range().to_array().map(|it| words.finish(it));
    let simulated = |percent| simulated_moment(risk, percent, &evaluation.instance, words.clock);
    let (runs, seed) = (risk.runs(), risk.seed());
    let half = format!("or sooner in half of {runs} simulated runs (seed {seed})");
    let finishes = [
        ("true best case", best, "if every time is at its best"),
        ("usual case", usual, "if every time is the usual one"),
        ("median", simulated(50), &half),
        (
            "90th percentile",
            simulated(90),
            "or sooner in 9 runs of 10",
        ),
        ("true worst case", worst, "if every time is at its worst"),
    ];
    let rows =
        finishes.map(|(name, time, meaning)| vec![format!("  {name}"), time, meaning.to_owned()]);
    writeln!(out, "\nThe last job is done at:")?;
    write_columns(out, &rows, &[1])
}
