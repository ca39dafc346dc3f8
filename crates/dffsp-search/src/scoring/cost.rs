//! What a job adds to its factory's sum.

use std::array::from_fn;

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use crate::shop::DueDates;

/// The cost of a job's completion time. Flow time and tardiness are sums of these.
pub(super) trait CompletionCost: Copy {
    fn of(self, job: u32, completion: f32) -> f32;

    /// The same for one job's completion in each lane.
    fn in_lanes<S: Simd>(self, job: u32, completions: f32x16<S>) -> f32x16<S>;

    /// The same where lane `i` has `jobs[i]`. A lane past their end has no meaning.
    fn of_each<S: Simd>(self, simd: S, jobs: &[u32], completions: f32x16<S>) -> f32x16<S>;
}

/// The completion time itself, whose sum is the flow time.
#[derive(Clone, Copy)]
pub(super) struct CompletionTime;

impl CompletionCost for CompletionTime {
    #[inline(always)]
    fn of(self, _: u32, completion: f32) -> f32 {
        completion
    }

    #[inline(always)]
    fn in_lanes<S: Simd>(self, _: u32, completions: f32x16<S>) -> f32x16<S> {
        completions
    }

    #[inline(always)]
    fn of_each<S: Simd>(self, _: S, _: &[u32], completions: f32x16<S>) -> f32x16<S> {
        completions
    }
}

impl CompletionCost for DueDates<'_> {
    #[inline(always)]
    fn of(self, job: u32, completion: f32) -> f32 {
        self.tardiness(job, completion)
    }

    #[inline(always)]
    fn in_lanes<S: Simd>(self, job: u32, completions: f32x16<S>) -> f32x16<S> {
        (completions - self.dates[job as usize]).max(0.0) * self.weights[job as usize]
    }

    #[inline(always)]
    fn of_each<S: Simd>(self, simd: S, jobs: &[u32], completions: f32x16<S>) -> f32x16<S> {
        let job = |lane: usize| jobs[lane.min(jobs.len() - 1)] as usize;
        let dates = f32x16::load_array(simd, from_fn(|lane| self.dates[job(lane)]));
        let weights = f32x16::load_array(simd, from_fn(|lane| self.weights[job(lane)]));
        (completions - dates).max(0.0) * weights
    }
}
