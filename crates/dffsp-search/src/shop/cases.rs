//! Fuzzy times as crisp ones in `f32`.
//!
//! Under the ranking maximum, the F1 of a result is the crisp result on the times' F1, so one crisp
//! shop, or *case*, stands for the fuzzy one. Under the componentwise maximum there are three (best,
//! twice usual, worst), and each gives a *component* of a result. Tardiness always needs those three,
//! so beside a ranked objective there are four cases, of which only the first is a component.
//!
//! Values are in quarter ticks, which `f32` holds exactly up to 2^24. Beyond that, rounding can only
//! misguide a move: whatever enters the front is evaluated exactly.

use dffsp_model::{FlowShop, FuzzyTime, Instance, Maximum, ObjectiveKind};
use fuzzy_tfn::Tfn;

use super::clock::Clock;

pub(crate) const MAX_COMPONENTS: usize = 3;

/// Each case's multiples of the best, usual and worst value.
const WEIGHTS: [[u64; 3]; 4] = [[1, 2, 1], [1, 0, 0], [0, 2, 0], [0, 0, 1]];

#[derive(Debug)]
pub(super) struct CrispCases {
    weights: &'static [[u64; 3]],
    pub(super) components: usize,
    clock: Clock,
    /// By case, then job; empty unless tardiness is an objective. Infinity stands for none.
    due_dates: Vec<f32>,
    /// By job.
    job_weights: Vec<f32>,
}

/// One case's due dates, and the jobs' weights.
#[derive(Clone, Copy)]
pub(crate) struct DueDates<'a> {
    pub(crate) dates: &'a [f32],
    pub(crate) weights: &'a [f32],
}

impl CrispCases {
    /// `jobs` are the instance's, in the search's order.
    pub(super) fn new(problem: &FlowShop, jobs: &[usize]) -> Self {
        let (instance, criteria) = (problem.instance(), problem.criteria());
        let has_tardiness = criteria.objectives.contains(&ObjectiveKind::Tardiness);
        let is_ranked = criteria.maximum == Maximum::Ranking;
        let (weights, components) = match (is_ranked, has_tardiness) {
            _ if instance.is_crisp() => (&WEIGHTS[..1], 1),
            (true, false) => (&WEIGHTS[..1], 1),
            (true, true) if criteria.objectives.len() > 1 => (&WEIGHTS[..], 1),
            _ => (&WEIGHTS[1..], 3),
        };
        let mut cases = Self {
            weights,
            components,
            clock: Clock::new(instance),
            due_dates: Vec::new(),
            job_weights: Vec::new(),
        };
        if has_tardiness {
            cases.add_due_dates(instance, jobs);
        }
        cases
    }

    fn add_due_dates(&mut self, instance: &Instance, jobs: &[usize]) {
        for case in 0..self.count() {
            let counts = case > 0 || self.count() == self.components;
            let date = |&job: &usize| {
                let due = instance.due(job).filter(|_| counts);
                due.map_or(f32::INFINITY, |due| self.moment(case, due.into()))
            };
            let dates: Vec<f32> = jobs.iter().map(date).collect();
            self.due_dates.extend(dates);
        }
        let weight = |&job: &usize| instance.weight(job).to_f64() as f32;
        self.job_weights = jobs.iter().map(weight).collect();
    }

    #[inline]
    pub(super) fn count(&self) -> usize {
        self.weights.len()
    }

    #[inline]
    pub(super) fn of_ticks(&self, case: usize, ticks: &Tfn<u64>) -> f32 {
        let [a, b, c] = self.weights[case];
        (a * ticks.lower() + b * ticks.peak() + c * ticks.upper()) as f32
    }

    /// A span of time.
    pub(super) fn of(&self, case: usize, time: FuzzyTime) -> f32 {
        self.less(case, time, 0.0)
    }

    /// A point in time, which is negative before the origin.
    pub(super) fn moment(&self, case: usize, time: FuzzyTime) -> f32 {
        self.less(case, time, self.clock.origin)
    }

    fn less(&self, case: usize, time: FuzzyTime, origin: f64) -> f32 {
        let values = Tfn::<f64>::from(time).to_array();
        let weighted = values.into_iter().zip(self.weights[case]);
        let parts = weighted.map(|(value, weight)| (value - origin) * weight as f64);
        (parts.sum::<f64>() * self.clock.ticks_per_unit) as f32
    }

    /// An exact value that adds up so many moments, with all its components together.
    pub(super) fn total_of(&self, time: &FuzzyTime, moments: usize) -> f32 {
        let origin = self.clock.origin;
        ((time.f1() - origin * moments as f64) * (4.0 * self.clock.ticks_per_unit)) as f32
    }

    #[inline]
    pub(super) fn due_dates(&self, case: usize) -> Option<DueDates<'_>> {
        let jobs = self.job_weights.len();
        (jobs > 0).then(|| DueDates {
            dates: &self.due_dates[case * jobs..][..jobs],
            weights: &self.job_weights,
        })
    }
}

impl DueDates<'_> {
    #[inline(always)]
    pub(crate) fn tardiness(self, job: u32, completion: f32) -> f32 {
        let lateness = completion - self.dates[job as usize];
        self.weights[job as usize] * if lateness > 0.0 { lateness } else { 0.0 }
    }
}
