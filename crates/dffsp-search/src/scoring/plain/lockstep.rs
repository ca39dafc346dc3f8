//! Runs 16 lanes through the same jobs, one block of machines at a time.

use std::ops::Range;

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use crate::lanes::{LANE_NUMBERS, LANES, Lanes};

/// How some lanes depart from the rest of the order, whose jobs all lanes otherwise take in step.
#[derive(Clone, Copy)]
pub(super) enum Divergence {
    None,
    /// Lane `i` skips the first `i` jobs, which stand before its change.
    Skip,
    /// Lane `i` takes `job` in place of job number `first + i`.
    Substitute {
        job: u32,
        first: usize,
    },
}

/// Passes `jobs` through a block of machines. `completions` brings in their completions on the
/// machine before, unless the block `is_first`, and takes away those on the block's last.
#[inline(always)]
pub(super) fn run_block<S: Simd, const B: usize>(
    simd: S,
    times: &[[f32; B]],
    jobs: &[u32],
    divergence: Divergence,
    initial: &[Lanes],
    is_first: bool,
    completions: &mut [Lanes],
) {
    let lanes = f32x16::load_array(simd, LANE_NUMBERS);
    let mut block = Block {
        simd,
        times,
        jobs,
        completions,
        is_first,
        free_at: [lanes; B],
    };
    for (free_at, initial) in block.free_at.iter_mut().zip(&initial[..B]) {
        *free_at = initial.load(simd);
    }
    // Separate loops keep the ordinary step down to one maximum and one addition.
    let ordinary_from = match divergence {
        Divergence::None => 0,
        Divergence::Skip => {
            let end = jobs.len().min(LANES - 1);
            block.run(
                0..end,
                #[inline(always)]
                |lane, _, start, time| {
                    let has_begun = lanes.simd_le(LANE_NUMBERS[lane]);
                    has_begun.select(start + time, start)
                },
            );
            end
        }
        Divergence::Substitute { job, first } => {
            let (end, substitute) = (jobs.len().min(first + LANES), times[job as usize]);
            block.run_ordinary(0..first);
            block.run(
                first..end,
                #[inline(always)]
                |lane, machine, start, time| {
                    let is_own = lanes.simd_eq(LANE_NUMBERS[lane]);
                    is_own.select(start + substitute[machine], start + time)
                },
            );
            end
        }
    };
    block.run_ordinary(ordinary_from..jobs.len());
}

/// A block of machines in the middle of an order.
struct Block<'a, S: Simd, const B: usize> {
    simd: S,
    times: &'a [[f32; B]],
    jobs: &'a [u32],
    completions: &'a mut [Lanes],
    is_first: bool,
    free_at: [f32x16<S>; B],
}

impl<S: Simd, const B: usize> Block<'_, S, B> {
    /// Passes a range of the jobs through. `finish` gives an operation's completion from the job's
    /// number in the range, the machine, the start and the time.
    #[inline(always)]
    fn run(
        &mut self,
        range: Range<usize>,
        finish: impl Fn(usize, usize, f32x16<S>, f32) -> f32x16<S>,
    ) {
        const ZERO: &Lanes = &Lanes([0.0; LANES]);
        let (jobs, completions) = (&self.jobs[range.clone()], &mut self.completions[range]);
        for (index, (&job, stored)) in jobs.iter().zip(completions).enumerate() {
            let mut completion = if self.is_first { ZERO } else { &*stored }.load(self.simd);
            for machine in 0..B {
                let start = completion.max(self.free_at[machine]);
                completion = finish(index, machine, start, self.times[job as usize][machine]);
                self.free_at[machine] = completion;
            }
            completion.store_array(&mut stored.0);
        }
    }

    #[inline(always)]
    fn run_ordinary(&mut self, range: Range<usize>) {
        self.run(
            range,
            #[inline(always)]
            |_, _, start, time| start + time,
        );
    }
}
