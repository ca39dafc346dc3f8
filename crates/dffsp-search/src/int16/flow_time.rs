//! How one move in each lane changes its factory's flow time. All lanes run through the rest of their
//! orders together.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i16x16, i32x16};

use super::layout::{FlatSchedule, load, widen};
use super::makespan::GROUP;
use crate::lanes::LANES;

/// How much each flow time grows, and the rows that it took to find out.
pub(super) type Growth<S> = (f32x16<S>, usize);

/// Changed orders, as far as some position. Positions count from each lane's own slot.
pub(super) struct FlowTimeUpdate<'a, S: Simd> {
    simd: S,
    flat: &'a FlatSchedule,
    first: usize,
    /// By machine.
    free_at: &'a mut [i16x16<S>],
    growth: i32x16<S>,
    rows: usize,
}

impl<'a, S: Simd> FlowTimeUpdate<'a, S> {
    /// All heads of the lanes' factories must be right.
    #[inline(always)]
    pub(super) fn new(flat: &'a FlatSchedule, first: usize, free_at: &'a mut [i16x16<S>]) -> Self {
        let simd = free_at[0].simd;
        Self {
            simd,
            flat,
            first,
            free_at,
            growth: i32x16::splat(simd, 0),
            rows: 1,
        }
    }

    /// Each lane's job leaves, and the one of slot `from` arrives at the lane's offset.
    #[inline(always)]
    pub(super) fn replace(mut self, from: usize, offsets: i16x16<S>) -> Growth<S> {
        let (simd, flat) = (self.simd, self.flat);
        let (least, most) = (offsets.reduce_min().min(0), offsets.reduce_max().max(0));
        self.start_at(least);
        for position in least..=most {
            let (slot, arrives) = (self.slot(position), offsets.simd_eq(position));
            let (has_begun, moves_up) = (offsets.simd_le(position), offsets.simd_gt(position));
            // Up to its own slot, a lane that went backwards takes the job before.
            let other = slot - usize::from(position <= 0);
            let completion = if position < 0 {
                self.pass(
                    #[inline(always)]
                    |row, start| {
                        let arriving = load(simd, &flat.times, row + from);
                        let time = arrives.select(arriving, load(simd, &flat.times, row + other));
                        has_begun.select(start + time, load(simd, &flat.heads, row + slot + 1))
                    },
                )
            } else {
                self.pass(
                    #[inline(always)]
                    |row, start| {
                        let next = load(simd, &flat.times, row + slot + 1);
                        let time = moves_up.select(next, load(simd, &flat.times, row + other));
                        start + arrives.select(load(simd, &flat.times, row + from), time)
                    },
                )
            };
            self.count(position, completion);
        }
        self.finish(most + 1)
    }

    /// So many jobs leave from each lane's slot on, and so many arrive from slot `from` on.
    #[inline(always)]
    pub(super) fn splice(mut self, from: usize, [leaving, arriving]: [usize; 2]) -> Growth<S> {
        let (simd, times) = (self.simd, &self.flat.times);
        self.start_at(0);
        for slot in from..from + arriving {
            let completion = self.pass(
                #[inline(always)]
                |row, start| start + load(simd, times, row + slot),
            );
            self.growth += widen(completion);
        }
        self.drop_jobs(leaving as i16);
        self.finish(leaving as i16)
    }

    /// All jobs leave from each lane's slot on, and the rest of the order at slot `from` arrives.
    #[inline(always)]
    pub(super) fn swap_tails(mut self, from: usize) -> Growth<S> {
        self.start_at(0);
        self.drop_jobs(self.last() + 1);
        // The arriving jobs count against their own old completions, so those are put back.
        (self.first, self.growth) = (from, -self.growth);
        self.drop_jobs(self.last() + 1);
        self.growth = -self.growth;
        self.finish(0)
    }

    /// Takes the first jobs' completions away.
    #[inline(always)]
    fn drop_jobs(&mut self, count: i16) {
        for position in 0..count {
            self.count(position, i16x16::splat(self.simd, 0));
        }
    }

    /// The last position of any lane's order.
    #[inline(always)]
    fn last(&self) -> i16 {
        load(self.simd, &self.flat.ahead, self.first).reduce_max()
    }

    #[inline(always)]
    fn slot(&self, position: i16) -> usize {
        self.first.wrapping_add_signed(position.into())
    }

    #[inline(always)]
    fn start_at(&mut self, position: i16) {
        let (flat, slot) = (self.flat, self.slot(position));
        for (machine, free_at) in self.free_at.iter_mut().enumerate() {
            *free_at = load(self.simd, &flat.heads, machine * flat.stride + slot);
        }
    }

    /// Takes one job through the machines. `complete` gives a completion from a grid's row and the start.
    #[inline(always)]
    fn pass(&mut self, complete: impl Fn(usize, i16x16<S>) -> i16x16<S>) -> i16x16<S> {
        let mut completion = i16x16::splat(self.simd, 0);
        for (machine, free_at) in self.free_at.iter_mut().enumerate() {
            completion = complete(machine * self.flat.stride, completion.max(*free_at));
            *free_at = completion;
        }
        // With its blends, this takes as long as some rows of `finish`.
        self.rows += 3;
        completion
    }

    /// Adds how much later than before the job at a position ends, where there is one.
    #[inline(always)]
    fn count(&mut self, position: i16, completion: i16x16<S>) {
        let last_machine = (self.flat.machines - 1) * self.flat.stride;
        let slot = last_machine + self.slot(position) + 1;
        let old = load(self.simd, &self.flat.heads, slot);
        let counts = load(self.simd, &self.flat.ahead, self.first).simd_ge(position);
        self.growth += widen(counts.select(completion - old, i16x16::splat(self.simd, 0)));
    }

    /// Runs through the jobs that stay where they are, from a position to the end.
    #[inline(always)]
    fn finish(mut self, from: i16) -> Growth<S> {
        let (simd, flat) = (self.simd, self.flat);
        let (last, mut position) = (self.last(), from);
        while position <= last {
            let (slot, mut completions) = (self.slot(position), [i16x16::splat(simd, 0); GROUP]);
            for (machine, stored) in self.free_at.iter_mut().enumerate() {
                let at = machine * flat.stride + slot;
                let (times, mut free_at) = (&flat.times[at..at + LANES + GROUP - 1], *stored);
                for (nth, completion) in completions.iter_mut().enumerate() {
                    free_at = completion.max(free_at) + load(simd, times, nth);
                    *completion = free_at;
                }
                *stored = free_at;
            }
            for completion in completions {
                self.count(position, completion);
                position += 1;
            }
            self.rows += GROUP;
        }
        (f32x16::float_from(self.growth), self.rows)
    }
}
