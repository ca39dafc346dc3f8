//! The one number that a walk minimises.

use std::array::from_fn;

use crate::objectives::{Aggregate, FLOW_TIME, MAKESPAN, OBJECTIVE_COUNT, Point, TARDINESS};
use crate::scoring::Needs;
use crate::shop::Times;
use crate::tuning::{LATE_JOBS_PER_FACTORY, LEAST_RANGE, SHARE_OF_A_SWAP};

/// A walk's weighting and temperature, in terms that suit any instance.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WalkSettings {
    /// Each objective's share of the cost.
    pub(crate) shares: Point,
    /// In mean operation times, divided by the factories.
    pub(crate) temperature: f32,
    /// The maximum's share in its blend with the mean over the factories.
    pub(crate) share_of_max: f32,
}

/// What makes the objectives comparable.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scales {
    /// How much each objective grows when a typical move delays the jobs by the makespan.
    sizes: Point,
    /// What a typical move changes in one factory, in units of the first of those sizes.
    typical_change: f32,
    /// What each share is multiplied by, if an objective's range on the front can be many times its
    /// best value, or next to nothing. That of tardiness can.
    emphasis: Option<Point>,
}

impl Scales {
    /// From the best and the worst value of each objective on the front. Where the scorer knows
    /// nothing of the objectives, `changes` has what a random swap does to each.
    pub(crate) fn new(times: &Times, ideal: Point, nadir: Point, changes: Option<Point>) -> Self {
        let objectives = &times.objectives;
        let (mut sizes, mut typical_change) = (ideal.map(|value| value.max(1.0)), times.mean);
        if !objectives.is_chosen[MAKESPAN] {
            sizes[MAKESPAN] = times.horizon;
        }
        if let Some(changes) = changes {
            // The makespan is about so many operations long.
            let length = (times.jobs / times.factories + times.machines) as f32;
            for axis in (0..OBJECTIVE_COUNT).filter(|&axis| changes[axis] > 0.0) {
                sizes[axis] = SHARE_OF_A_SWAP * changes[axis] * length;
            }
            typical_change = sizes[0] / length;
        } else if objectives.is_chosen[TARDINESS] {
            // A delay costs only the late jobs behind it. Their number follows from the tardiness, if
            // they are the last, and each is later than the one before.
            let (per_job, jobs) = (times.mean_weight * sizes[MAKESPAN] / 2.0, times.jobs as f32);
            let late_jobs = (jobs * ideal[TARDINESS] / per_job).sqrt();
            sizes[TARDINESS] =
                per_job * (late_jobs.min(jobs) + LATE_JOBS_PER_FACTORY * times.factories as f32);
        }
        let range = |axis: usize| ((nadir[axis] - ideal[axis]) / sizes[axis]).max(LEAST_RANGE);
        let is_uneven = changes.is_some() || objectives.is_chosen[TARDINESS];
        Self {
            sizes,
            typical_change,
            emphasis: (is_uneven && objectives.chosen().len() > 1)
                .then(|| from_fn(|axis| 1.0 / range(axis))),
        }
    }
}

/// A weighted sum of the objectives, and the temperature, both in units of the makespan.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scalarisation {
    pub(crate) per_max: Point,
    pub(crate) per_sum: Point,
    pub(crate) temperature: f32,
    /// The objectives from here on have no weight, and the scorer may leave them out.
    pub(super) weighted: usize,
}

impl Scalarisation {
    pub(crate) fn new(times: &Times, scales: Scales, settings: WalkSettings) -> Self {
        let (mut shares, share_of_max) = (settings.shares, settings.share_of_max);
        if let Some(emphasis) = scales.emphasis {
            let stressed: Point = from_fn(|objective| shares[objective] * emphasis[objective]);
            shares = stressed.map(|share| share / stressed.iter().sum::<f32>());
        }
        let per_factory = 1.0 / times.factories.min(times.jobs) as f32;
        let mut weights = shares;
        for objective in [FLOW_TIME, TARDINESS] {
            weights[objective] =
                shares[objective] * scales.sizes[MAKESPAN] / scales.sizes[objective];
        }
        let (mut per_max, mut per_sum) = (Point::default(), weights);
        for objective in (0..OBJECTIVE_COUNT).filter(|&axis| !times.objectives.is_summed[axis]) {
            per_max[objective] = weights[objective] * share_of_max;
            per_sum[objective] = weights[objective] * (1.0 - share_of_max) * per_factory;
        }
        let is_read = |&share: &f32| share > 0.0 || !times.scorer.by_factory;
        Self {
            per_max,
            per_sum,
            temperature: settings.temperature * scales.typical_change * per_factory,
            weighted: 1 + shares.iter().rposition(is_read).unwrap_or(0),
        }
    }

    #[inline]
    pub(crate) fn needs(&self) -> Needs {
        match self.weighted > MAKESPAN + 1 {
            true => Needs::AllObjectives,
            false => Needs::Makespan,
        }
    }

    #[inline]
    pub(crate) fn cost(&self, Aggregate { max, sum }: Aggregate) -> f32 {
        let term = |axis: usize| max[axis] * self.per_max[axis] + sum[axis] * self.per_sum[axis];
        (0..OBJECTIVE_COUNT).map(term).sum()
    }
}

/// Three shares from two numbers from 0 to 1. Even numbers give evenly spread shares.
pub(crate) fn three_shares(a: f32, b: f32) -> Point {
    let rest = a.sqrt();
    [1.0 - rest, rest * (1.0 - b), rest * b, 0.0]
}
