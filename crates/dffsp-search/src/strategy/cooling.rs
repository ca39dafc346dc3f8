//! The cooling schedule, and each walk's weighting. `progress` is the share of the annealing done.

use moea_core::{Rng, RngExt};

use crate::anneal::WalkSettings;
use crate::focus::Focus;
use crate::objectives::{FLOW_TIME, MAKESPAN};
use crate::times::Times;
use crate::tuning::{
    COOLING_EXTRA_MACHINES, COOLING_STEPS_FACTOR, COOLINGS_AT_FIXED_SHARE, FIRST_TEMPERATURE,
    LAST_TEMPERATURE_OF_MANY, LAST_TEMPERATURES, LEAST_COOLING_STEPS, RESAMPLINGS, SHARE_OF_MAX,
};

/// Its multiples spread evenly over 0 to 1, however many there are.
const GOLDEN_RATIO: f64 = 0.618_034;

/// Geometric cooling: once on a large instance, and many times over on a small one.
#[derive(Clone, Copy, Debug)]
pub(super) struct CoolingSchedule {
    pub(super) coolings: u64,
}

impl CoolingSchedule {
    pub(super) fn new(times: &Times, steps_per_walk: u64) -> Self {
        let per_jobs_cubed =
            COOLING_STEPS_FACTOR * (times.machines as u64 + COOLING_EXTRA_MACHINES);
        let enough_for_one = (times.jobs as u64).pow(3).saturating_mul(per_jobs_cubed);
        Self {
            coolings: (steps_per_walk / enough_for_one.max(LEAST_COOLING_STEPS)).max(1),
        }
    }

    /// How often the walks should have been resampled by now. The first time chooses their starts,
    /// and many coolings need no other.
    pub(super) fn resamplings_due(self, progress: f64) -> u32 {
        1 + u32::from(self.coolings == 1) * (progress * RESAMPLINGS) as u32
    }

    pub(super) fn settings(self, progress: f64, makespan_weight: f32) -> WalkSettings {
        let coolings_done = progress * self.coolings as f64;
        let cooled = coolings_done.fract() as f32;
        let [for_makespan, for_flow_time] = [MAKESPAN, FLOW_TIME].map(|objective| {
            let last = match self.coolings {
                1 => LAST_TEMPERATURES[objective],
                _ => LAST_TEMPERATURE_OF_MANY,
            };
            FIRST_TEMPERATURE * libm::powf(last / FIRST_TEMPERATURE, cooled)
        });
        let mut share_of_max = SHARE_OF_MAX;
        if makespan_weight == 1.0 {
            let varied = (coolings_done.floor() - COOLINGS_AT_FIXED_SHARE).max(0.0);
            share_of_max += (1.0 - SHARE_OF_MAX) * (varied * GOLDEN_RATIO).fract() as f32;
        }
        WalkSettings {
            makespan_weight,
            temperature: makespan_weight * for_makespan + (1.0 - makespan_weight) * for_flow_time,
            share_of_max,
        }
    }
}

/// The makespan's share in the cost of one of `walks`, for one round. Over the whole front, each walk
/// draws from a band of its own, and the last takes the makespan alone, which is much faster to score.
pub(super) fn makespan_weight(focus: Focus, walk: usize, walks: usize, rng: &mut Rng) -> f32 {
    match focus {
        Focus::Makespan => 1.0,
        Focus::FlowTime | Focus::Tardiness => 0.0,
        Focus::Both if walks == 1 => rng.random(),
        Focus::Both if walk + 1 == walks => 1.0,
        Focus::Both => {
            ((walk as f32 + (rng.random::<f32>() - 0.5)) / (walks - 1) as f32).clamp(0.0, 1.0)
        }
    }
}
