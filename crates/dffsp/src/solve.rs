use std::time::Instant;

use dffsp_model::{FlowShop, Front, Instance, ObjectiveKind, Simulation};
use dffsp_search::{Focus, RiskSearch};
use moea_core::{BoxedAlgorithm, Population, Progress, StopReason};

use crate::error::check_objectives;
use crate::forecast::Forecaster;
use crate::stages::Stages;
use crate::{Error, Options, RiskMeasure, Solution};

/// Finds schedules that trade the objectives against each other: by default makespan and flow
/// time, or tardiness and makespan if a job has a due date.
///
/// # Errors
/// If the options do not suit each other or the instance.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solution, Error> {
    solve_with_progress(instance, options, |_| {})
}

/// [`solve`], calling `report` after each generation.
///
/// # Errors
/// As for [`solve`].
pub fn solve_with_progress(
    instance: &Instance,
    options: &Options,
    mut report: impl FnMut(&Progress),
) -> Result<Solution, Error> {
    let (began, criteria) = (Instant::now(), options.criteria(instance));
    check_objectives(instance, criteria)?;
    if let Some(start) = &options.start {
        start.names(instance)?;
    }
    let (problem, makespan_bound) = (FlowShop::new(instance, criteria), instance.makespan_bound());
    let (spec, algorithm) = options.algorithm(criteria)?;
    let measure = options.risk_measure(instance);
    let front_part = front_part(instance, options)?;
    let budget = options.budget.unwrap_or_else(|| match front_part {
        1 => spec.default_budget(instance),
        _ => RiskSearch::default_budget(instance),
    });

    let mut stages = Stages::new(&problem, options, budget, began, &mut report);
    let found = stages.run(&algorithm, front_part)?;
    let (mut front, mut stop_reason) = (
        Front::new(&problem, found.front.genomes())?,
        found.stop_reason,
    );
    let mut rivals = Vec::from_iter(options.start.clone());
    // With no budget left, or once cancelled, this still chooses among the schedules that there are.
    if let Some(measure) = measure.filter(|_| front_part > 1) {
        let is_proved = stop_reason == StopReason::Proved && !spec.is_for_risk();
        let outcome = if !is_never_late(&front, measure) {
            let outcome = stages.run(&risk_search(&front, measure, options)?, 1)?;
            rivals.push(outcome.front.genomes()[0].to_schedule());
            outcome
        } else if is_proved {
            found
        } else {
            let search = options
                .search(&spec, criteria)?
                .with_start(&front.balanced().schedule);
            let outcome = stages.run(&BoxedAlgorithm::new(search), 1)?;
            front = Front::new(
                &problem,
                &[found.front.genomes(), outcome.front.genomes()].concat(),
            )?;
            outcome
        };
        if outcome.stop_reason == StopReason::Cancelled || outcome.generations > 0 && !is_proved {
            stop_reason = outcome.stop_reason;
        }
    }

    let forecaster = Forecaster::new(instance, options.deadline, Simulation::new());
    let (front, forecasts) = match (measure, options.deadline) {
        (Some(measure), _) => forecaster.with_safest(&front, &rivals, measure)?,
        (None, Some(_)) => forecaster
            .of_front(&front)
            .map(|forecasts| (front, forecasts))?,
        (None, None) => (front, Vec::new()),
    };
    Ok(Solution {
        front,
        makespan_bound,
        algorithm: spec,
        start: options.start.clone(),
        seed: options.seed,
        budget,
        generations: stages.spent.generations,
        evaluations: stages.spent.evaluations,
        elapsed: began.elapsed(),
        stop_reason,
        deadline: options.deadline,
        risk_measure: measure,
        forecasts,
        dated: instance.clone(),
    })
}

/// The front gets one part in so many of the budget, and a search for the safest schedule the rest.
fn front_part(instance: &Instance, options: &Options) -> Result<u32, Error> {
    let Some(measure) = options
        .risk_measure(instance)
        .filter(|_| options.is_search())
    else {
        return Ok(1);
    };
    // Where nothing is uncertain, the best schedule is the safest.
    if instance.is_crisp()
        && options
            .criteria(instance)
            .objectives
            .contains(&measure.score())
    {
        return Ok(1);
    }
    match (options.focus() == Focus::Risk, RiskSearch::check(instance)) {
        (true, size) => Ok(size.map(|_| 4)?),
        (false, Ok(_)) => Ok(2),
        (false, Err(_)) => Ok(1),
    }
}

/// Then no schedule can be safer, and the rest of the budget goes to the front.
fn is_never_late(front: &Front, measure: RiskMeasure) -> bool {
    let least = front
        .least(ObjectiveKind::Tardiness)
        .objectives
        .get(ObjectiveKind::Tardiness);
    measure == RiskMeasure::MeanTardiness && least.worst() == 0.into()
}

/// A search from the safest of the user's start and the front, whose best scores are likeliest.
fn risk_search(
    front: &Front,
    measure: RiskMeasure,
    options: &Options,
) -> Result<BoxedAlgorithm<FlowShop>, Error> {
    let mut entries = Vec::from_iter(front);
    entries.sort_by_key(|entry| entry.objectives.get(measure.score()));
    let others = entries[1..].iter().map(|entry| &entry.schedule);
    let search = RiskSearch::new(&entries[0].schedule)
        .with_rivals(options.start.iter().chain(others))
        .with_threads(options.threads()?)?;
    let deadline = options
        .deadline
        .filter(|_| measure == RiskMeasure::Deadline);
    Ok(BoxedAlgorithm::new(
        deadline.into_iter().fold(search, RiskSearch::with_deadline),
    ))
}
