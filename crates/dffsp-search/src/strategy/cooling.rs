//! The cooling schedule. `progress` is the share of the annealing done.

use crate::anneal::{WalkSettings, cooled};
use crate::objectives::{FLOW_TIME, MAKESPAN, Point};
use crate::shop::Times;
use crate::tuning::*;

/// Geometric cooling: once on a large instance, and many times over on a small one.
#[derive(Clone, Copy, Debug)]
pub(super) struct CoolingSchedule {
    pub(super) coolings: u64,
    /// The first and the last temperature, for the makespan and for a sum.
    temperatures: [[f32; 2]; 2],
    in_int16: bool,
}

impl CoolingSchedule {
    pub(super) fn new(times: &Times, in_int16: bool, steps_per_walk: u64) -> Self {
        let (jobs, scorer) = (times.jobs as u64, times.scorer);
        let mut per_jobs_cubed =
            COOLING_STEPS_FACTOR * (times.machines as u64 + COOLING_EXTRA_MACHINES);
        if scorer.has_deep_basins || in_int16 {
            per_jobs_cubed *= (jobs / JOBS_OF_QUICK_COOLING).pow(2).max(1);
        }
        let enough_for_one = jobs.pow(3).saturating_mul(per_jobs_cubed * scorer.slowness);
        let coolings = (steps_per_walk / enough_for_one.max(LEAST_COOLING_STEPS)).max(1);
        Self {
            coolings,
            temperatures: [MAKESPAN, FLOW_TIME]
                .map(|objective| temperatures(times, in_int16, objective, coolings)),
            in_int16,
        }
    }

    /// How often the walks should have been resampled by now. The first time chooses their starts,
    /// and many coolings need no other.
    pub(super) fn resamplings_due(self, progress: f64) -> u32 {
        let in_all = RESAMPLINGS[usize::from(self.in_int16)];
        1 + u32::from(self.coolings == 1) * (progress * in_all) as u32
    }

    pub(super) fn settings(self, progress: f64, shares: Point) -> WalkSettings {
        let makespan_weight = shares[MAKESPAN];
        let coolings_done = progress * self.coolings as f64;
        let [for_makespan, for_flow_time] =
            (self.temperatures).map(|range| cooled(range, coolings_done.fract() as f32));
        let mut share_of_max = SHARE_OF_MAX;
        if makespan_weight == 1.0 {
            let fixed = COOLINGS_AT_FIXED_SHARE[usize::from(self.in_int16)];
            let varied = (coolings_done.floor() - fixed).max(0.0);
            share_of_max += (1.0 - SHARE_OF_MAX) * (varied * GOLDEN_RATIO).fract() as f32;
        }
        WalkSettings {
            shares,
            temperature: makespan_weight * for_makespan + (1.0 - makespan_weight) * for_flow_time,
            share_of_max,
        }
    }
}

/// The first and the last of each cooling.
fn temperatures(times: &Times, in_int16: bool, objective: usize, coolings: u64) -> [f32; 2] {
    let are_many = coolings > FEW_COOLINGS;
    match (in_int16, objective) {
        (true, _) if are_many => INT16_TEMPERATURES_OF_MANY,
        (true, MAKESPAN) if times.factories == 1 => INT16_TEMPERATURES_IN_ONE_FACTORY,
        (true, MAKESPAN) => INT16_TEMPERATURES,
        (true, _) => INT16_TEMPERATURES_FOR_FLOW_TIME,
        (false, MAKESPAN) if times.scorer.has_deep_basins => {
            let first = match times.blocks_without_setups() && !are_many {
                true => FIRST_TEMPERATURE_UNDER_BLOCKING,
                false => FIRST_TEMPERATURES_UNDER_RULES[usize::from(are_many)],
            };
            [first, LAST_TEMPERATURE_UNDER_RULES]
        }
        (false, _) if coolings > 1 => [FIRST_TEMPERATURE, LAST_TEMPERATURE_OF_MANY],
        (false, _) => [FIRST_TEMPERATURE, LAST_TEMPERATURES[objective]],
    }
}
