//! Scores the appending of 16 different jobs to one partial order.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};

use crate::lanes::Lanes;
use crate::scoring::{LaneScratch, Rows, pass_each, setups_in_lanes, transpose};
use crate::shop::FactoryRules;
use crate::tuning::WORK_WEIGHT;

/// How an appended job delays the jobs to come.
pub(super) struct Forecast {
    /// The delay for each unit of idle time, by machine. Set-ups and blocking count as idle.
    pub(super) per_idle: Vec<f32>,
    /// The delay for each unit of the job's own work.
    pub(super) per_work: f32,
    /// How many jobs are still to come in a factory.
    pub(super) followers: f32,
}

/// A vector of jobs in one factory.
#[derive(Clone, Copy)]
pub(super) struct JobLanes<'a> {
    pub(super) jobs: &'a [u32],
    /// By machine.
    pub(super) times: &'a [Lanes],
    pub(super) releases: &'a Lanes,
    pub(super) cost: JobCost<'a>,
}

/// What a job costs apart from the delay that it causes.
#[derive(Clone, Copy)]
pub(super) enum JobCost<'a> {
    Completion,
    Urgency(&'a Urgency),
    /// For the makespan only the delay counts, less a bonus for getting an awkward job done.
    Bonus(&'a Lanes),
}

/// For tardiness, a job costs the later of its completion and its due date, so that among jobs that
/// are on time the earliest due goes first (Baker and Bertrand's modified due date). A heavy job's
/// cost counts for less.
#[derive(Clone, Copy, Default)]
pub(super) struct Urgency {
    pub(super) due_dates: Lanes,
    /// The mean weight over the job's.
    pub(super) inverse_weight: Lanes,
}

/// What appending each job adds to a partial schedule's two parts.
#[derive(Default)]
pub(super) struct Growth {
    pub(super) cost: Lanes,
    pub(super) delay: Lanes,
    /// `base + cost + followers * delay`.
    pub(super) total: Lanes,
}

/// The state of the factory that appends.
pub(super) struct FactoryState<'a> {
    pub(super) free_at: &'a [f32],
    pub(super) rules: Option<FactoryRules<'a>>,
    /// The family last on each machine.
    pub(super) families: &'a [u32],
    /// The partial schedule's cost with its forecast.
    pub(super) base: f32,
}

impl Forecast {
    pub(super) fn new(machines: usize) -> Self {
        Self {
            per_idle: vec![0.0; machines],
            per_work: 0.0,
            followers: 1.0,
        }
    }

    /// For a sum, when the share `done` of the jobs is placed. Idle time matters most on early
    /// machines, and most of all early in the order.
    pub(super) fn set_for_sum(&mut self, done: f32, followers: f32, idle_weight: f32) {
        let machines = self.per_idle.len();
        (self.followers, self.per_work) = (followers, WORK_WEIGHT / machines as f32);
        for (machine, weight) in self.per_idle.iter_mut().enumerate() {
            // Only rules leave the first machine idle, and it then counts as the second.
            let machine = machine.max(1);
            *weight = idle_weight / (machine as f32 + done * (machines - machine) as f32);
        }
    }

    /// For the makespan all idle time counts. By `skew`, that on early machines counts more at
    /// first, and that on late ones at last.
    pub(super) fn set_for_makespan(&mut self, done: f32, skew: f32) {
        let machines = self.per_idle.len() as f32;
        for (machine, weight) in self.per_idle.iter_mut().enumerate() {
            let lateness = machine as f32 / (machines - 1.0).max(1.0);
            *weight = (1.0 + skew * (1.0 - 2.0 * done) * (1.0 - 2.0 * lateness)) / machines;
        }
    }

    /// Sets `growth`, and returns a bit for each lane whose total is below `threshold`.
    #[inline]
    pub(super) fn score(
        &self,
        level: Level,
        factory: &FactoryState<'_>,
        jobs: JobLanes<'_>,
        threshold: f32,
        scratch: &mut LaneScratch,
        growth: &mut Growth,
    ) -> u16 {
        dispatch!(level, simd => {
            let [mut cost, idle, work] = match &factory.rules {
                None => self.pass_plainly(simd, factory.free_at, jobs.times),
                Some(rules) => self.pass_under_rules(simd, factory, rules, jobs, scratch),
            };
            let mut delay = idle + work * self.per_work;
            match jobs.cost {
                JobCost::Completion => {}
                JobCost::Urgency(Urgency { due_dates, inverse_weight }) => {
                    let (now, inverse_weight) = (factory.free_at[jobs.times.len() - 1], inverse_weight.load(simd));
                    cost = (cost.max(due_dates.load(simd)) - now) * inverse_weight + now;
                    delay *= inverse_weight;
                }
                JobCost::Bonus(bonuses) => cost = -bonuses.load(simd),
            }
            let total = cost + factory.base + delay * self.followers;
            let is_cheap = total.simd_lt(threshold).to_bitmask() as u16;
            if is_cheap != 0 {
                cost.store_array(&mut growth.cost.0);
                delay.store_array(&mut growth.delay.0);
                total.store_array(&mut growth.total.0);
            }
            is_cheap
        })
    }

    /// Each `pass_` method gives the completions, the weighted idle time and the work.
    #[inline(always)]
    fn pass_plainly<S: Simd>(&self, simd: S, free_at: &[f32], times: &[Lanes]) -> [f32x16<S>; 3] {
        let [mut completion, mut idle, mut work] = [f32x16::splat(simd, 0.0); 3];
        for ((times, &free_at), &weight) in times.iter().zip(free_at).zip(&self.per_idle) {
            let (start, times) = (completion.max(free_at), times.load(simd));
            idle += (start - free_at) * weight;
            work += times;
            completion = start + times;
        }
        [completion, idle, work]
    }

    #[inline(always)]
    fn pass_under_rules<S: Simd>(
        &self,
        simd: S,
        factory: &FactoryState<'_>,
        rules: &FactoryRules<'_>,
        jobs: JobLanes<'_>,
        scratch: &mut LaneScratch,
    ) -> [f32x16<S>; 3] {
        scratch.fit(rules.shop);
        let (before, count, free_at) = (factory.free_at, jobs.jobs.len(), &mut scratch.free_at);
        let last = Rows::shared(factory.families);
        let own = Rows::chosen(&rules.shop.families, jobs.jobs, 1);
        let setups = setups_in_lanes(rules, &last, &own, 1, count, &mut scratch.setups[0]);
        transpose::<S, 1>(simd, [&Rows::shared(before), &setups], count, free_at);
        let (releases, starts) = (jobs.releases.load(simd), &mut scratch.other);
        let is_blocking = rules.shop.routing.is_blocking;
        let completion = pass_each(simd, jobs.times, is_blocking, releases, free_at, starts);
        let [zero, mut idle, mut work] = [f32x16::splat(simd, 0.0); 3];
        let machines = (jobs.times.iter().zip(&*free_at)).zip(before.iter().zip(&self.per_idle));
        // A skipped machine is taken to idle until the one before it is free. Left uncharged, its
        // idle time would grow, and put off the jobs that visit it ever longer.
        let mut free = zero;
        for ((times, after), (&before, &weight)) in machines {
            let times = times.load(simd);
            free = (times.simd_ge(0.0)).select(after.load(simd), free.max(before));
            idle += (free - before - times.max(zero)) * weight;
            work += times.max(zero);
        }
        [completion, idle, work]
    }
}
