//! A front, under the outlook of one of its schedules.

use std::io::{self, Write};

use dffsp::io::{Clock, marks};
use dffsp::{Evaluation, ObjectiveKind, RiskMeasure, Simulation, Solution};
use dffsp_report::wording::{
    bound_summary, expected, folded, marks_in_words, risk_columns, run_summary, score_name, triple,
    why_safest,
};

use super::evaluation::score_heading;
use super::orders::write_orders;
use super::outlook::write_risks;
use crate::output::write_columns;

pub(crate) fn write_solution(out: &mut dyn Write, solution: &Solution) -> io::Result<()> {
    let (front, instance) = (&solution.front, solution.front.instance());
    let clock = Clock::from(instance);
    let index = solution.recommended();
    let schedule = &front.entries()[index].schedule;
    let title = match (solution.focus(), &front.criteria().objectives[..]) {
        _ if front.safest().is_some() => "safest schedule".to_owned(),
        (Some(ObjectiveKind::Makespan), _) | (_, [ObjectiveKind::Makespan]) => {
            "fastest schedule".to_owned()
        }
        (Some(kind), _) | (_, &[kind]) => {
            format!("schedule with least {}", score_name(kind, instance))
        }
        (_, kinds) if kinds.contains(&ObjectiveKind::Tardiness) => {
            "schedule with least tardiness".to_owned()
        }
        _ => "balanced schedule".to_owned(),
    };
    let range = schedule.finish_range(instance).map_err(io::Error::other)?;
    writeln!(out, "The {title} is done {}.", clock.finishes(range))?;
    if instance.features().due_dates || solution.deadline().is_some() || front.safest().is_some() {
        let mut evaluation =
            Evaluation::new(instance, schedule, front.criteria(), Simulation::new())
                .map_err(io::Error::other)?;
        evaluation.deadline = solution.deadline();
        let is_for_risk = front.safest().is_some() && !instance.is_crisp();
        if is_for_risk {
            write_exposure(out, &evaluation, clock)?;
        }
        if !write_risks(out, &evaluation)?.at_risk.is_empty() {
            write_unheeded_due_dates(out, solution)?;
        }
    }

    writeln!(out, "\n{}", run_summary(solution))?;
    write_front(out, solution, clock)?;
    if let Some(summary) = bound_summary(solution) {
        writeln!(out, "\n{summary}")?;
    }
    writeln!(out, "\nThe {title} is number {}:", index + 1)?;
    write_orders(out, instance, schedule)
}

fn write_exposure(
    out: &mut dyn Write,
    evaluation: &Evaluation,
    clock: Clock<'_>,
) -> io::Result<()> {
    let p90 = clock.simulated_finish(evaluation.risk.percentile(90));
    write!(out, "In 9 of 10 simulated runs it is done by {p90}.")?;
    if let Some(mean) = evaluation.risk.mean_tardiness() {
        write!(
            out,
            " Their mean tardiness is {}.",
            clock.simulated_duration(mean)
        )?;
    }
    writeln!(out)
}

fn write_unheeded_due_dates(out: &mut dyn Write, solution: &Solution) -> io::Result<()> {
    let objectives = solution.front.criteria().objectives;
    if solution.risk_measure() == Some(RiskMeasure::Deadline) {
        writeln!(
            out,
            "It is the safest for the deadline, whatever the due dates."
        )
    } else if !objectives.contains(&ObjectiveKind::Tardiness) {
        writeln!(
            out,
            "The due dates did not steer this search; for that, put tardiness among the --objectives."
        )
    } else {
        Ok(())
    }
}

fn write_front(out: &mut dyn Write, solution: &Solution, clock: Clock<'_>) -> io::Result<()> {
    let (front, instance) = (&solution.front, solution.front.instance());
    let (scores, has_dates) = (
        Vec::from_iter(instance.scores()),
        instance.calendar().is_some(),
    );
    let has_triples = !instance.is_crisp() && !has_dates;
    if has_triples {
        writeln!(
            out,
            "Scores are (best, usual, worst); expected is (best + 2 usual + worst) / 4."
        )?;
    } else if has_dates {
        writeln!(
            out,
            "Scores are in working time, and are (best + 2 usual + worst) / 4."
        )?;
    }
    if let Some(reason) = why_safest(solution).filter(|_| !instance.is_crisp()) {
        writeln!(out, "{reason}")?;
    }
    let (mut header, risks) = (vec!["#".to_owned()], risk_columns(solution));
    header.extend(has_dates.then(|| "done".to_owned()));
    for &kind in &scores {
        header.push(score_heading(kind, instance));
        header.extend(has_triples.then(|| "expected".to_owned()));
    }
    header.extend(risks.iter().map(|column| column.heading.to_owned()));
    let numbers = Vec::from_iter(0..header.len());
    let mut rows = vec![header];
    let folded = folded(front);
    let entries = front.into_iter().zip(marks(front)).enumerate();
    for (index, (entry, marks)) in entries.filter(|(index, _)| !folded[*index]) {
        let range = entry
            .schedule
            .finish_range(instance)
            .map_err(io::Error::other)?;
        let mut row = vec![(index + 1).to_string()];
        row.extend(has_dates.then(|| clock.finish(range.usual())));
        for time in scores.iter().map(|&kind| entry.objectives.get(kind)) {
            row.extend(has_triples.then(|| triple(time, instance)));
            row.push(expected(time, instance));
        }
        row.extend(risks.iter().map(|column| column.cells[index].clone()));
        row.push(marks_in_words(&marks, instance));
        rows.push(row);
    }
    writeln!(out)?;
    write_columns(out, &rows, &numbers)?;
    match folded.iter().filter(|&&is_folded| is_folded).count() {
        0 => Ok(()),
        count => writeln!(
            out,
            "Not shown: {count} more, on the front only by a tie-break. JSON and CSV hold them all."
        ),
    }
}
