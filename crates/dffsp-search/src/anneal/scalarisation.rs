//! The one number that a walk minimises.

use std::array::from_fn;

use crate::objectives::{Aggregate, FLOW_TIME, MAKESPAN, OBJECTIVE_COUNT, Point, TARDINESS};
use crate::scoring::Needs;
use crate::shop::Times;
use crate::tuning::{LATE_JOBS_PER_FACTORY, LEAST_RANGE};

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
    /// Where tardiness is traded against another objective, what each share is multiplied by. Its
    /// range on the front can be many times its best value, or next to nothing.
    emphasis: Option<Point>,
}

impl Scales {
    /// From the best and the worst value of each objective on the front.
    pub(crate) fn new(times: &Times, ideal: Point, nadir: Point) -> Self {
        let objectives = &times.objectives;
        let mut sizes = ideal.map(|value| value.max(1.0));
        if !objectives.is_chosen[MAKESPAN] {
            sizes[MAKESPAN] = times.horizon;
        }
        if !objectives.is_chosen[TARDINESS] {
            return Self {
                sizes,
                emphasis: None,
            };
        }
        // A delay costs only the late jobs behind it. Their number follows from the tardiness, if
        // they are the last, and each is later than the one before.
        let (per_job, jobs) = (times.mean_weight * sizes[MAKESPAN] / 2.0, times.jobs as f32);
        let late_jobs = (jobs * ideal[TARDINESS] / per_job).sqrt();
        sizes[TARDINESS] =
            per_job * (late_jobs.min(jobs) + LATE_JOBS_PER_FACTORY * times.factories as f32);
        let emphasis = from_fn(|it| 1.0 / ((nadir[it] - ideal[it]) / sizes[it]).max(LEAST_RANGE));
        Self {
            sizes,
            emphasis: (objectives.chosen().len() > 1).then_some(emphasis),
        }
    }
}

/// A weighted sum of the objectives, and the temperature, both in units of the makespan.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scalarisation {
    pub(crate) per_max: Point,
    pub(crate) per_sum: Point,
    pub(crate) temperature: f32,
    /// The objectives from here on have no weight.
    pub(super) weighted: usize,
}

impl Scalarisation {
    pub(crate) fn new(times: &Times, scales: Scales, settings: WalkSettings) -> Self {
        let WalkSettings {
            mut shares,
            temperature,
            share_of_max,
        } = settings;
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
        for objective in (0..OBJECTIVE_COUNT).filter(|&it| !times.objectives.is_summed[it]) {
            per_max[objective] = weights[objective] * share_of_max;
            per_sum[objective] = weights[objective] * (1.0 - share_of_max) * per_factory;
        }
        Self {
            per_max,
            per_sum,
            temperature: temperature * times.mean * per_factory,
            weighted: 1 + shares.iter().rposition(|&share| share > 0.0).unwrap_or(0),
        }
    }

    #[inline]
    pub(crate) fn needs(&self) -> Needs {
        if self.weighted > MAKESPAN + 1 {
            Needs::AllObjectives
        } else {
            Needs::Makespan
        }
    }

    #[inline]
    pub(crate) fn cost(&self, Aggregate { max, sum }: Aggregate) -> f32 {
        (0..OBJECTIVE_COUNT)
            .map(|objective| {
                max[objective] * self.per_max[objective] + sum[objective] * self.per_sum[objective]
            })
            .sum()
    }
}

/// Three shares from two numbers from 0 to 1. Even numbers give evenly spread shares.
pub(crate) fn three_shares(a: f32, b: f32) -> Point {
    let rest = a.sqrt();
    [1.0 - rest, rest * (1.0 - b), rest * b, 0.0]
}
