//! Scores the appending of 16 different jobs to one partial order.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};

use super::Lanes;

/// Each lane's cost, `base + completion + followers * delay`, and a bit for each cost below
/// `threshold`. The delay weighs each machine's idle time, and the job's own work.
#[inline]
pub(crate) fn append(
    level: Level,
    jobs: &[Lanes],
    free_at: &[f32],
    (idle_weights, work_weight): (&[f32], f32),
    (base, followers): (f32, f32),
    threshold: f32,
) -> (Lanes, u16) {
    dispatch!(level, simd => {
        let [mut completion, mut idle, mut work] = [f32x16::splat(simd, 0.0); 3];
        for ((times, &free_at), &weight) in jobs.iter().zip(free_at).zip(idle_weights) {
            let (start, times) = (completion.max(free_at), f32x16::load_array_ref(simd, &times.0));
            idle += (start - free_at) * weight;
            work += times;
            completion = start + times;
        }
        let cost = completion + base + (idle + work * work_weight) * followers;
        (Lanes(cost.to_array()), cost.simd_lt(threshold).to_bitmask() as u16)
    })
}
