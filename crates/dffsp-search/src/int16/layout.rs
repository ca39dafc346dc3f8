//! The flat schedule: a *slot* for each job, and an empty one after each factory's last.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{i16x16, i32x16};

use crate::lanes::LANES;
use crate::orders::Orders;
use crate::shop::{Int16Units, Times};

/// Slots without meaning at each end, which a vector may reach into.
pub(super) const MARGIN: usize = 3 * LANES;

#[derive(Clone, Debug, Default)]
pub(super) struct Factory {
    /// Its jobs' slots. The empty one is `slots.end`.
    pub(super) slots: Range<usize>,
    /// Heads are right up to and including this slot, and tails from this one on.
    pub(super) heads_to: usize,
    pub(super) tails_from: usize,
}

impl Factory {
    #[inline(always)]
    fn forget(&mut self, changed: &Range<usize>) {
        self.heads_to = self.heads_to.min(changed.start);
        self.tails_from = self.tails_from.max(changed.end);
    }
}

/// Its memory serves one thread for the whole run.
#[derive(Debug, Default)]
pub(crate) struct FlatSchedule {
    pub(super) units: Int16Units,
    pub(super) machines: usize,
    /// The slots in a row of a grid, margins included.
    pub(super) stride: usize,
    pub(super) factories: Vec<Factory>,
    /// By job and machine.
    pub(super) job_times: Vec<i16>,
    /// Grids by machine and slot: the job's time, when the machine is free for it, and how long the
    /// order takes from its start there.
    pub(super) times: Vec<i16>,
    pub(super) heads: Vec<i16>,
    pub(super) tails: Vec<i16>,
    /// By slot.
    pub(super) jobs: Vec<u32>,
    /// The factory's number, and how many of its jobs follow and precede. All are -1 in the margins,
    /// as is `ahead` in an empty slot.
    pub(super) factory_of: Vec<i16>,
    pub(super) ahead: Vec<i16>,
    pub(super) behind: Vec<i16>,
    /// What comes before the first machine.
    pub(super) zeros: Vec<i16>,
}

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, values: &[i16], at: usize) -> i16x16<S> {
    i16x16::from_slice(simd, &values[at..at + LANES])
}

#[inline(always)]
pub(super) fn widen<S: Simd>(values: i16x16<S>) -> i32x16<S> {
    let (low, high) = values.widen();
    low.combine(high)
}

impl FlatSchedule {
    pub(super) fn set_units(&mut self, times: &Times, units: Int16Units) {
        (self.machines, self.stride) = (times.machines, times.jobs + times.factories + 2 * MARGIN);
        if std::mem::replace(&mut self.units, units) != units {
            let rows = (0..times.jobs as u32).flat_map(|job| times.matrix(0, 0).row(job));
            self.job_times = rows.map(|&time| units.of(time)).collect();
        }
        for grid in [&mut self.times, &mut self.heads, &mut self.tails] {
            grid.resize(self.machines * self.stride, 0);
        }
        for row in [&mut self.factory_of, &mut self.ahead, &mut self.behind] {
            row.resize(self.stride, -1);
        }
        self.jobs.resize(self.stride, 0);
        self.zeros.resize(self.stride, 0);
    }

    pub(super) fn load(&mut self, orders: &Orders) {
        self.factories.clear();
        let mut first = MARGIN;
        for (factory, jobs) in orders.iter().enumerate() {
            self.factories.push(Factory::default());
            for (slot, &job) in (first..).zip(jobs) {
                self.put(slot, job);
            }
            self.assign(factory, first..first + jobs.len());
            first += jobs.len() + 1;
        }
    }

    /// Gives a factory its slots, and forgets its caches.
    fn assign(&mut self, factory: usize, slots: Range<usize>) {
        for slot in slots.start..=slots.end {
            self.factory_of[slot] = factory as i16;
            self.ahead[slot] = (slots.end - slot) as i16 - 1;
            self.behind[slot] = (slot - slots.start) as i16;
        }
        for row in (0..self.machines).map(|machine| machine * self.stride) {
            (self.heads[row + slots.start], self.tails[row + slots.end]) = (0, 0);
        }
        self.factories[factory] = Factory {
            heads_to: slots.start,
            tails_from: slots.end,
            slots,
        };
    }

    pub(crate) fn to_orders(&self) -> Orders {
        Orders::new(
            self.factories
                .iter()
                .map(|factory| &self.jobs[factory.slots.clone()]),
        )
    }

    /// All slots but the margins.
    #[inline(always)]
    pub(super) fn slots(&self) -> Range<usize> {
        MARGIN..self.stride - MARGIN
    }

    #[inline(always)]
    fn put(&mut self, slot: usize, job: u32) {
        self.jobs[slot] = job;
        let times = &self.job_times[job as usize * self.machines..][..self.machines];
        for (machine, &time) in times.iter().enumerate() {
            self.times[machine * self.stride + slot] = time;
        }
    }

    /// Drops the job in `from`, closes up the jobs as far as `to`, and puts `job` there.
    #[inline(always)]
    fn shift<S: Simd>(&mut self, simd: S, from: usize, to: usize, job: u32) {
        let (source, target, count) = match from < to {
            true => (from + 1, from, to - from),
            false => (to, to + 1, from - to),
        };
        if count > 0 {
            self.jobs.copy_within(source..source + count, target);
            let moves = i16x16::from_fn(simd, |lane| lane as i16).simd_lt(count as i16);
            for row in (0..self.machines).map(|machine| machine * self.stride) {
                let times = &mut self.times[row..];
                if count > LANES {
                    times.copy_within(source..source + count, target);
                } else {
                    let shifted =
                        moves.select(load(simd, times, source), load(simd, times, target));
                    shifted.store_slice(&mut times[target..target + LANES]);
                }
            }
        }
        self.put(to, job);
    }

    /// Takes the job out of `slot`, and puts `job` so many positions from there.
    #[inline(always)]
    pub(super) fn replace<S: Simd>(&mut self, simd: S, slot: usize, job: u32, offset: i16) {
        let to = slot.wrapping_add_signed(offset.into());
        self.shift(simd, slot, to, job);
        self.factories[self.factory_of[slot] as usize].forget(&(slot.min(to)..slot.max(to) + 1));
    }

    /// Swaps the jobs in two ranges of slots, which lie in two factories. Returns the rows written.
    pub(super) fn swap(&mut self, mut ranges: [Range<usize>; 2]) -> usize {
        ranges.sort_by_key(|range| range.start);
        let [early, late] = ranges;
        let [from, to] = [early.start, late.start].map(|slot| self.factory_of[slot] as usize);
        if early.len() == late.len() {
            for (a, b) in early.clone().zip(late.clone()) {
                let jobs = [self.jobs[a], self.jobs[b]];
                self.put(a, jobs[1]);
                self.put(b, jobs[0]);
            }
            self.factories[from].forget(&early);
            self.factories[to].forget(&late);
            return 2 * early.len();
        }
        // All that lies between them shifts.
        let (all, between) = (early.start..late.end, early.end..late.start);
        let jobs = [&late, &between, &early].map(|range| &self.jobs[range.clone()]);
        let jobs = jobs.concat();
        self.jobs[all.clone()].copy_from_slice(&jobs);
        let shifted = early.start + late.len();
        for row in self.times.chunks_exact_mut(self.stride) {
            row.copy_within(between.clone(), shifted);
        }
        for slot in (all.start..shifted).chain(shifted + between.len()..all.end) {
            self.put(slot, self.jobs[slot]);
        }
        let mut first = self.factories[from].slots.start;
        for factory in from..=to {
            let mut len = self.factories[factory].slots.len();
            if factory == from {
                len = len + late.len() - early.len();
            } else if factory == to {
                len = len + early.len() - late.len();
            }
            self.assign(factory, first..first + len);
            first += len + 1;
        }
        early.len() + late.len() + between.len() / LANES
    }
}
