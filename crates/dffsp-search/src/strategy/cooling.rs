//! The cooling schedule, and each walk's weighting. `progress` is the share of the annealing done.

use moea_core::{Rng, RngExt};

use crate::anneal::{WalkSettings, three_shares};
use crate::objectives::{FLOW_TIME, MAKESPAN, Objectives, Point, TARDINESS};
use crate::shop::Times;
use crate::tuning::{
    COOLING_EXTRA_MACHINES, COOLING_STEPS_FACTOR, COOLINGS_AT_FIXED_SHARE, FEW_COOLINGS,
    FIRST_TEMPERATURE, FIRST_TEMPERATURES_UNDER_RULES, JOBS_OF_QUICK_COOLING,
    LAST_TEMPERATURE_OF_MANY, LAST_TEMPERATURE_UNDER_RULES, LAST_TEMPERATURES, LEAST_COOLING_STEPS,
    RESAMPLINGS, SHARE_OF_MAX,
};

/// Its multiples spread evenly over 0 to 1, however many there are.
const GOLDEN_RATIO: f64 = 0.618_034;

/// Geometric cooling: once on a large instance, and many times over on a small one.
#[derive(Clone, Copy, Debug)]
pub(super) struct CoolingSchedule {
    pub(super) coolings: u64,
    has_rules: bool,
}

impl CoolingSchedule {
    pub(super) fn new(times: &Times, steps_per_walk: u64) -> Self {
        let (jobs, has_rules) = (times.jobs as u64, times.rules.is_some());
        let mut per_jobs_cubed =
            COOLING_STEPS_FACTOR * (times.machines as u64 + COOLING_EXTRA_MACHINES);
        if has_rules {
            per_jobs_cubed *= (jobs / JOBS_OF_QUICK_COOLING).pow(2).max(1);
        }
        let enough_for_one = jobs.pow(3).saturating_mul(per_jobs_cubed);
        Self {
            coolings: (steps_per_walk / enough_for_one.max(LEAST_COOLING_STEPS)).max(1),
            has_rules,
        }
    }

    /// How often the walks should have been resampled by now. The first time chooses their starts,
    /// and many coolings need no other.
    pub(super) fn resamplings_due(self, progress: f64) -> u32 {
        1 + u32::from(self.coolings == 1) * (progress * RESAMPLINGS) as u32
    }

    pub(super) fn settings(self, progress: f64, shares: Point) -> WalkSettings {
        let makespan_weight = shares[MAKESPAN];
        let coolings_done = progress * self.coolings as f64;
        let cooled = coolings_done.fract() as f32;
        let [for_makespan, for_flow_time] = [MAKESPAN, FLOW_TIME].map(|objective| {
            let (mut first, mut last) = match self.coolings {
                1 => (FIRST_TEMPERATURE, LAST_TEMPERATURES[objective]),
                _ => (FIRST_TEMPERATURE, LAST_TEMPERATURE_OF_MANY),
            };
            if self.has_rules && objective == MAKESPAN {
                first = FIRST_TEMPERATURES_UNDER_RULES[usize::from(self.coolings > FEW_COOLINGS)];
                last = LAST_TEMPERATURE_UNDER_RULES;
            }
            first * libm::powf(last / first, cooled)
        });
        let mut share_of_max = SHARE_OF_MAX;
        if makespan_weight == 1.0 {
            let varied = (coolings_done.floor() - COOLINGS_AT_FIXED_SHARE).max(0.0);
            share_of_max += (1.0 - SHARE_OF_MAX) * (varied * GOLDEN_RATIO).fract() as f32;
        }
        WalkSettings {
            shares,
            temperature: makespan_weight * for_makespan + (1.0 - makespan_weight) * for_flow_time,
            share_of_max,
        }
    }
}

/// The objectives' shares in the cost of one of `walks`, for one round. Over the whole front, each
/// walk draws from a band of its own, and the last takes the first objective alone: the makespan is
/// much faster to score.
pub(super) fn shares(
    objectives: &Objectives,
    focus: Option<usize>,
    [walk, walks]: [usize; 2],
    rng: &mut Rng,
) -> Point {
    let alone = |objective| std::array::from_fn(|it| f32::from(it == objective));
    if let Some(focus) = focus {
        return alone(focus);
    }
    if walks > 1 && walk + 1 == walks {
        return alone(objectives.chosen()[0]);
    }
    let draw: f32 = rng.random();
    if objectives.chosen().len() == 2 {
        let first = match walks {
            1 => draw,
            _ => ((walk as f32 + (draw - 0.5)) / (walks - 1) as f32).clamp(0.0, 1.0),
        };
        return objectives.spread(&[first, 1.0 - first]);
    }
    match walk {
        _ if walks <= 3 => three_shares(draw, rng.random()),
        0 => alone(TARDINESS),
        1 => alone(FLOW_TIME),
        _ => {
            let (band, bands) = ((walk - 2) as f32, (walks - 3) as f32);
            let side = (band * GOLDEN_RATIO as f32).fract() * (bands - 1.0) + rng.random::<f32>();
            three_shares((band + draw) / bands, side / bands)
        }
    }
}
