//! A front, under the outlook of one of its schedules.

use std::io::{self, Write};

use dffsp::io::{Reading, marks};
use dffsp::{Evaluation, ObjectiveKind, RiskMeasure, Simulation, Solution};
use dffsp_report::wording::{bound_summary, folded, marks_in_words, run_summary, simulated_moment};

use super::orders::write_orders;
use super::outlook::{write_finish, write_risks};
use super::times::{TimeWords, percentage};
use crate::output::write_columns;

pub(crate) fn write_solution(
    out: &mut dyn Write,
    solution: &Solution,
    reading: &Reading,
) -> io::Result<()> {
    let (front, instance, words) = (
        &solution.front,
        solution.front.instance(),
        TimeWords::new(reading),
    );
    let index = solution.recommended();
    let schedule = &front.entries()[index].schedule;
    let title = match (solution.focus(), &front.criteria().objectives[..]) {
        _ if front.safest().is_some() => "safest schedule".to_owned(),
        (Some(ObjectiveKind::Makespan), _) | (_, [ObjectiveKind::Makespan]) => {
            "fastest schedule".to_owned()
        }
        (Some(kind), _) | (_, &[kind]) => format!("schedule with least {kind}").replace('-', " "),
        (_, kinds) if kinds.contains(&ObjectiveKind::Tardiness) => {
            "schedule with least tardiness".to_owned()
        }
        _ => "balanced schedule".to_owned(),
    };
    let range = schedule.finish_range(instance).map_err(io::Error::other)?;
    write_finish(out, &title, range, words)?;
    if instance.features().due_dates || solution.deadline().is_some() || front.safest().is_some() {
        let mut evaluation =
            Evaluation::new(instance, schedule, front.criteria(), Simulation::new())
                .map_err(io::Error::other)?;
        evaluation.deadline = solution.deadline();
        let is_for_risk = front.safest().is_some() && !instance.is_crisp();
        if is_for_risk {
            write_exposure(out, &evaluation, words)?;
        }
        write_risks(out, &evaluation, words)?;
        if !evaluation.jobs_at_risk().is_empty() {
            write_unheeded_due_dates(out, solution)?;
        }
    }

    writeln!(out, "\n{}", run_summary(solution))?;
    write_front(out, solution, words)?;
    if solution.is_proved()
        || front
            .criteria()
            .objectives
            .contains(&ObjectiveKind::Makespan)
    {
        writeln!(out, "\n{}", bound_summary(solution))?;
    }
    writeln!(out, "\nThe {title} is number {}:", index + 1)?;
    write_orders(out, instance, schedule)
}

fn write_exposure(
    out: &mut dyn Write,
    evaluation: &Evaluation,
    words: TimeWords<'_>,
) -> io::Result<()> {
    let p90 = simulated_moment(&evaluation.risk, 90, &evaluation.instance, words.clock);
    write!(out, "In 9 of 10 simulated runs it is done by {p90}.")?;
    if let Some(mean) = evaluation.risk.mean_tardiness() {
        write!(out, " Their mean tardiness is {}.", words.mean(mean))?;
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

fn write_front(out: &mut dyn Write, solution: &Solution, words: TimeWords<'_>) -> io::Result<()> {
    let (front, instance, scores) = (&solution.front, solution.front.instance(), words.scores());
    let has_triples = !instance.is_crisp() && !words.has_dates();
    if has_triples {
        writeln!(
            out,
            "Scores are (best, usual, worst); expected is (best + 2 usual + worst) / 4."
        )?;
    } else if words.has_dates() {
        writeln!(
            out,
            "Scores are in working time, and are (best + 2 usual + worst) / 4."
        )?;
    }
    let mut header = vec!["#"];
    header.extend(words.has_dates().then_some("done"));
    for (_, name) in &scores {
        header.push(name);
        header.extend(has_triples.then_some("expected"));
    }
    let measure = solution.risk_measure().filter(|_| !instance.is_crisp());
    let deciding = match measure {
        Some(RiskMeasure::MeanTardiness) => Some("mean tardiness"),
        Some(RiskMeasure::LateFinish) => Some("9 in 10 done by"),
        _ => None,
    };
    if measure.is_some() {
        let column = deciding.unwrap_or("by deadline");
        writeln!(
            out,
            "The safest schedule is the best in the simulated column \"{column}\"."
        )?;
    }
    header.extend(deciding);
    header.extend(solution.deadline().map(|_| "by deadline"));
    let numbers = Vec::from_iter(0..header.len());
    let mut rows = vec![Vec::from_iter(header.into_iter().map(str::to_owned))];
    let folded = folded(front);
    let entries = front.into_iter().zip(marks(front)).enumerate();
    for (index, (entry, marks)) in entries.filter(|(index, _)| !folded[*index]) {
        let range = entry
            .schedule
            .finish_range(instance)
            .map_err(io::Error::other)?;
        let mut row = vec![(index + 1).to_string()];
        row.extend(words.has_dates().then(|| words.finish(range.usual())));
        for time in scores.iter().map(|score| entry.objectives.get(score.0)) {
            row.extend(has_triples.then(|| words.triple(time)));
            row.push(words.expected(time));
        }
        if deciding.is_some() {
            let figure = solution
                .forecast(index)
                .map(|forecast| match forecast.mean_tardiness {
                    Some(mean) if measure == Some(RiskMeasure::MeanTardiness) => words.mean(mean),
                    _ if words.has_dates() => words.clock.finish(forecast.p90),
                    _ => words.mean(forecast.p90),
                });
            row.push(figure.unwrap_or_default());
        }
        if let Some(deadline) = solution.deadline() {
            let is_certain = !(range.best()..range.worst()).contains(&deadline);
            let chance = solution.chance(index).map(|it| percentage(it, is_certain));
            row.push(chance.unwrap_or_default());
        }
        row.push(marks_in_words(&marks));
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
