//! The makespans of many moves, from the cached heads and tails alone.
//!
//! Lane `i` takes the job out of slot `first + i`, and tries an arriving job at each offset from there.
//! For each further offset, one more job moves up, and its heads follow from the last ones. The cached
//! tails then finish the order in O(m) (Taillard 1990). Backwards, heads and tails change roles.

use fearless_simd::i16x16;
use fearless_simd::prelude::*;

use super::layout::{FlatSchedule, load};
use crate::lanes::{LANES, nth};

/// How many offsets pass through the machines together. Their state fills AVX2's registers.
pub(super) const GROUP: usize = 4;

/// Each lane's slot, and the slot of the job that arrives. They are the same if a job only moves.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arrival {
    pub(super) first: usize,
    pub(super) from: usize,
}

/// Each lane's choice among the offsets.
#[derive(Clone, Copy)]
pub(super) struct Placement<S: Simd> {
    pub(super) offsets: i16x16<S>,
    /// `i16::MAX` if it had no choice.
    pub(super) makespans: i16x16<S>,
    noisy: i16x16<S>,
}

impl<S: Simd> Placement<S> {
    #[inline(always)]
    fn consider(&mut self, offset: i16, makespans: i16x16<S>, room: i16x16<S>, noise: i16x16<S>) {
        let noisy = makespans.saturating_add(noise);
        let is_better = room.simd_ge(offset.abs()) & noisy.simd_lt(self.noisy);
        self.offsets = is_better.select(i16x16::splat(room.simd, offset), self.offsets);
        self.makespans = is_better.select(makespans, self.makespans);
        self.noisy = is_better.select(noisy, self.noisy);
    }
}

impl FlatSchedule {
    /// Chooses the least makespan plus `noise` within so many `groups` of offsets to each side. A job
    /// that only moves may not stay. `carried` has a vector for each machine. Also returns the rows
    /// to charge: one, and one for each offset to a side.
    #[inline(always)]
    pub(super) fn place<S: Simd>(
        &self,
        simd: S,
        arrival: Arrival,
        groups: usize,
        carried: &mut [i16x16<S>],
        mut noise: impl FnMut() -> i16x16<S>,
    ) -> (Placement<S>, usize) {
        let (Arrival { first, from }, never) = (arrival, i16x16::splat(simd, i16::MAX));
        let mut best = Placement {
            offsets: i16x16::splat(simd, 0),
            makespans: never,
            noisy: never,
        };
        if from != first {
            let in_place = self.join::<S, 1>(simd, [first, from, first + 1]);
            best.consider(0, in_place, load(simd, &self.ahead, first), noise());
        }
        let tried = self
            .try_side::<S, false>(simd, arrival, groups, carried, &mut noise, &mut best)
            + self.try_side::<S, true>(simd, arrival, groups, carried, &mut noise, &mut best);
        (best, 1 + tried)
    }

    /// The makespans of the heads at one slot, then `COUNT` jobs from a second, then the tails at a third.
    /// Parts of two orders can be too long together, and then it gives `i16::MAX`.
    #[inline(always)]
    pub(super) fn join<S: Simd, const COUNT: usize>(
        &self,
        simd: S,
        [heads, jobs, tails]: [usize; 3],
    ) -> i16x16<S> {
        let mut makespan = i16x16::splat(simd, 0);
        let mut completions = [makespan; COUNT];
        for row in (0..self.machines).map(|machine| machine * self.stride) {
            let mut free_at = load(simd, &self.heads, row + heads);
            for (job, completion) in completions.iter_mut().enumerate() {
                let time = load(simd, &self.times, row + jobs + job);
                free_at = completion.max(free_at).saturating_add(time);
                *completion = free_at;
            }
            makespan = makespan.max(free_at.saturating_add(load(simd, &self.tails, row + tails)));
        }
        makespan
    }

    #[inline(always)]
    fn try_side<S: Simd, const BACKWARDS: bool>(
        &self,
        simd: S,
        Arrival { first, from }: Arrival,
        groups: usize,
        carried: &mut [i16x16<S>],
        noise: &mut impl FnMut() -> i16x16<S>,
        best: &mut Placement<S>,
    ) -> usize {
        let (near, far, room) = match BACKWARDS {
            false => (&self.heads[first..], &self.tails[1..], &self.ahead),
            true => (&self.tails[first + 1..], &self.heads[..], &self.behind),
        };
        let room = load(simd, room, first);
        let groups = groups.min((room.reduce_max().max(0) as usize).div_ceil(GROUP));
        if groups == 0 {
            return 0;
        }
        for (machine, carried) in carried.iter_mut().enumerate() {
            *carried = load(simd, near, machine * self.stride);
        }
        for passed in (0..groups).map(|group| group * GROUP) {
            let lowest = match BACKWARDS {
                false => first + passed + 1,
                true => first - passed - GROUP,
            };
            let [mut moved_up, mut arrived, mut makespans] = [[i16x16::splat(simd, 0); GROUP]; 3];
            for step in 0..carried.len() {
                let machine = nth::<BACKWARDS>(step, carried.len());
                let row = machine * self.stride;
                let times = &self.times[row + lowest..row + lowest + LANES + GROUP - 1];
                let far = &far[row + lowest..row + lowest + LANES + GROUP - 1];
                let (own_time, mut free_at) =
                    (load(simd, &self.times, row + from), carried[machine]);
                for job in 0..GROUP {
                    let at = nth::<BACKWARDS>(job, GROUP);
                    free_at = moved_up[job].max(free_at) + load(simd, times, at);
                    moved_up[job] = free_at;
                    arrived[job] = arrived[job].max(free_at) + own_time;
                    makespans[job] = makespans[job].max(arrived[job] + load(simd, far, at));
                }
                carried[machine] = free_at;
            }
            for (makespans, distance) in makespans.into_iter().zip(passed as i16 + 1..) {
                let offset = if BACKWARDS { -distance } else { distance };
                best.consider(offset, makespans, room, noise());
            }
        }
        groups * GROUP
    }
}
