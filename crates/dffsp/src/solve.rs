use std::time::Instant;

use dffsp_model::{FlowShop, Front, Instance};
use dffsp_search::RiskSearch;
use moea_core::{BoxedAlgorithm, Population, Progress, StopReason};

use crate::error::check_objectives;
use crate::stages::{Spent, Stages};
use crate::timekeeping::Timekeeping;
use crate::{Error, Options, Solution};

/// For risk, the front gets this part of the budget. Its best schedule is only a start.
const FRONT_PART: u32 = 4;

/// Finds schedules that trade the objectives against each other: by default, makespan and flow time.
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
    let began = Instant::now();
    check_objectives(instance, options.criteria)?;
    let (problem, makespan_bound) = (
        FlowShop::new(instance, options.criteria),
        instance.makespan_bound(),
    );
    if let Some(start) = &options.start {
        start.names(instance)?;
    }
    let (spec, algorithm) = options.algorithm()?;
    let budget = options
        .budget
        .unwrap_or_else(|| spec.default_budget(instance));
    let risk_by = RiskSearch::start_by(options.criteria, options.deadline.is_some());
    // Where nothing is uncertain, the best schedule is the safest.
    let is_certain = instance.is_crisp() && options.criteria.objectives.contains(&risk_by);
    let has_risk_stage = spec.is_for_risk() && !is_certain;
    if has_risk_stage {
        RiskSearch::check_size(instance)?;
    }
    let mut stages = Stages {
        problem: &problem,
        options,
        budget,
        began,
        report: &mut report,
        spent: Spent::default(),
    };
    let found = stages.run(&algorithm, if has_risk_stage { FRONT_PART } else { 1 })?;
    let (mut front, mut stop_reason) = (
        Front::new(&problem, found.front.genomes())?,
        found.stop_reason,
    );
    if spec.is_for_risk() {
        let mut safest = front.least(risk_by).schedule.clone();
        if has_risk_stage && !stages.are_over() && stop_reason != StopReason::Cancelled {
            let search = RiskSearch::new(&safest).with_threads(options.threads()?)?;
            let search = options
                .deadline
                .into_iter()
                .fold(search, RiskSearch::with_deadline);
            let outcome = stages.run(&BoxedAlgorithm::new(search), 1)?;
            (safest, stop_reason) = (
                outcome.front.genomes()[0].to_schedule(),
                outcome.stop_reason,
            );
        }
        front = Front::with_safest(&problem, found.front.genomes(), &safest)?;
    }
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
        deadline: None,
        timekeeping: Timekeeping::default(),
    })
}
