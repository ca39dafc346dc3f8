//! The heads and tails, which are brought up to date only as far as a batch needs.

use std::ops::Range;

use super::layout::{FlatSchedule, MARGIN};
use crate::lanes::{LANES, nth};
use crate::scoring::with_block_size;
use crate::shop::MAX_BLOCK;

impl FlatSchedule {
    /// Updates the caches that a batch of the 16 slots from `first` reads: the heads before them and
    /// the tails after, or with `all_heads` those of the whole factories. Returns the rows swept.
    #[inline(always)]
    pub(super) fn prepare(&mut self, first: usize, all_heads: bool) -> usize {
        let last = (first + LANES - 1).min(self.slots().end - 1);
        let first = first.max(MARGIN);
        let mut rows = 0;
        for factory in self.factory_of[first] as usize..=self.factory_of[last] as usize {
            rows += self.cache_heads(factory, if all_heads { usize::MAX } else { last });
            rows += self.cache_tails(factory, first);
        }
        rows
    }

    #[inline(always)]
    fn cache_heads(&mut self, factory: usize, to: usize) -> usize {
        let own = &mut self.factories[factory];
        let missing = own.heads_to..to.min(own.slots.end);
        if !missing.is_empty() {
            own.heads_to = missing.end;
            self.sweep::<false>(missing.clone());
        }
        missing.len()
    }

    #[inline(always)]
    fn cache_tails(&mut self, factory: usize, from: usize) -> usize {
        let own = &mut self.factories[factory];
        let missing = from.max(own.slots.start)..own.tails_from;
        if !missing.is_empty() {
            own.tails_from = missing.start;
            self.sweep::<true>(missing.clone());
        }
        missing.len()
    }

    /// A factory's makespan and flow time, and the rows swept to find them.
    #[inline(always)]
    pub(super) fn evaluate(&mut self, factory: usize) -> ([f32; 2], usize) {
        let rows = self.cache_heads(factory, usize::MAX);
        let slots = &self.factories[factory].slots;
        let last_machine = &self.heads[(self.machines - 1) * self.stride..];
        let completions = last_machine[slots.start + 1..slots.end + 1].iter();
        let flow_time: i32 = completions.copied().map(i32::from).sum();
        ([last_machine[slots.end].into(), flow_time as f32], rows)
    }

    /// Passes the jobs in some slots through the machines, a block at a time.
    fn sweep<const BACKWARDS: bool>(&mut self, slots: Range<usize>) {
        for passed in (0..self.machines).step_by(MAX_BLOCK) {
            with_block_size!(self.machines - passed, |B| self
                .sweep_block::<B, BACKWARDS>(slots.clone(), passed));
        }
    }

    #[inline(always)]
    fn sweep_block<const B: usize, const BACKWARDS: bool>(
        &mut self,
        slots: Range<usize>,
        passed: usize,
    ) {
        let (stride, machines, len) = (self.stride, self.machines, slots.len());
        // A head stands in the slot after its job's, and a tail in the job's own.
        let (grid, first, known, written) = match BACKWARDS {
            true => (
                &mut self.tails,
                machines - passed - B,
                slots.end,
                slots.start,
            ),
            false => (&mut self.heads, passed, slots.start, slots.start + 1),
        };
        let (earlier, rest) = grid.split_at_mut(first * stride);
        let (mut block, later) = rest.split_at_mut(B * stride);
        let before = match (passed, BACKWARDS) {
            (0, _) => &self.zeros[..len],
            (_, true) => &later[written..][..len],
            (_, false) => &earlier[(first - 1) * stride + written..][..len],
        };
        let mut free_at = [0; B];
        let mut rows: [&mut [i16]; B] = [(); B].map(|()| &mut [][..]);
        for machine in 0..B {
            let (row, next) = std::mem::take(&mut block).split_at_mut(stride);
            (free_at[machine], block) = (i32::from(row[known]), next);
            rows[machine] = &mut row[written..][..len];
        }
        let jobs = &self.jobs[slots.start..][..len];
        for step in 0..len {
            let at = nth::<BACKWARDS>(step, len);
            let times = &self.job_times[jobs[at] as usize * machines + first..][..B];
            let mut completion = i32::from(before[at]);
            for step in 0..B {
                let machine = nth::<BACKWARDS>(step, B);
                completion = completion.max(free_at[machine]) + i32::from(times[machine]);
                (free_at[machine], rows[machine][at]) = (completion, completion as i16);
            }
        }
    }
}
