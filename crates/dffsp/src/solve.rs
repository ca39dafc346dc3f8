use std::time::Instant;

use dffsp_model::{FlowShop, Front, Instance, ObjectiveKind};
use dffsp_search::RiskSearch;
use moea_core::{BoxedAlgorithm, Population, Progress, StopReason};

use crate::error::check_objectives;
use crate::stages::{Spent, Stages};
use crate::timekeeping::Timekeeping;
use crate::{Error, Options, Solution};

/// For risk, the front gets this part of the budget. Its schedules are only starts.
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
        // With no budget left, or once cancelled, it still chooses among the schedules that there are.
        if has_risk_stage {
            let search = risk_search(&front, risk_by, options)?;
            let outcome = stages.run(&BoxedAlgorithm::new(search), 1)?;
            safest = outcome.front.genomes()[0].to_schedule();
            if outcome.generations > 0 || outcome.stop_reason == StopReason::Cancelled {
                stop_reason = outcome.stop_reason;
            }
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

/// A search from the safest of the user's start and the front, whose best in `kind` are likeliest.
fn risk_search(front: &Front, kind: ObjectiveKind, options: &Options) -> Result<RiskSearch, Error> {
    let mut entries = Vec::from_iter(front);
    entries.sort_by_key(|entry| entry.objectives.get(kind));
    let others = entries[1..].iter().map(|entry| &entry.schedule);
    let search = RiskSearch::new(&entries[0].schedule)
        .with_rivals(options.start.iter().chain(others))
        .with_threads(options.threads()?)?;
    let deadline = options.deadline.into_iter();
    Ok(deadline.fold(search, RiskSearch::with_deadline))
}
