//! First schedules. If its quota runs out, each method deals out the remaining jobs in turn.

use fearless_simd::dispatch;

use crate::kernel::LANES;
use crate::meter::Meter;
use crate::plan::{Edit, Place, Plan};
use crate::shop::{Edited, Shop, totals_in_lane};
use crate::times::Times;

/// Adds `jobs` to the ends of the orders, one factory after another.
pub(crate) fn deal(mut orders: Vec<Vec<u32>>, jobs: impl Iterator<Item = u32>) -> Plan {
    jobs.zip((0..orders.len()).cycle())
        .for_each(|(job, factory)| orders[factory].push(job));
    Plan::new(orders.iter().map(Vec::as_slice))
}

/// NEH for the makespan, as Naderi and Ruiz (2010) distribute it: from the longest job down, each
/// goes to the place, in any factory, after which that factory finishes first.
pub(crate) fn insert_longest_first(times: &Times, shop: &mut Shop, meter: &mut Meter<'_>) -> Plan {
    shop.load(
        times,
        &deal(vec![Vec::new(); times.factories], [].into_iter()),
    );
    let mut jobs = times.by_work.clone();
    let mut scores = Edited::default();
    while meter.allows(shop.steps)
        && let Some(job) = jobs.pop()
    {
        let mut best = None;
        let mut least = f32::INFINITY;
        for factory in 0..times.factories {
            let places = shop.lines[factory].jobs().len() + 1;
            for position in (0..places).step_by(LANES) {
                let edit = Edit::Insert {
                    job,
                    at: Place { factory, position },
                };
                shop.score(times, edit, false, &mut scores);
                for lane in 0..LANES.min(places - position) {
                    let makespan: f32 = scores[0][..times.planes]
                        .iter()
                        .map(|scores| scores.makespan.0[lane])
                        .sum();
                    if makespan < least {
                        (least, best) = (
                            makespan,
                            Some((edit.later(lane), totals_in_lane(&scores, lane))),
                        );
                    }
                }
            }
        }
        if let Some((edit, totals)) = best {
            shop.apply(times, edit, &totals);
        }
    }
    deal(
        shop.lines.iter().map(|line| line.jobs().to_vec()).collect(),
        jobs.into_iter(),
    )
}

/// For flow time, after Liu and Reeves (2001): the factory that is least far along appends the job
/// that completes soonest and leaves machines least idle. Idle time counts for more on early
/// machines and while many jobs are still to come, and `idle_weight` scales it.
/// Only the `window` shortest waiting jobs are tried.
pub(crate) fn append_greedily(
    times: &Times,
    shop: &mut Shop,
    meter: &mut Meter<'_>,
    idle_weight: f32,
    window: usize,
) -> Plan {
    let machines = times.machines;
    let mut waiting = times.by_work.clone();
    waiting.reverse();
    let mut pool = Candidates::new(times, window.min(times.jobs));
    while pool.jobs.len() < pool.capacity
        && let Some(job) = waiting.pop()
    {
        pool.push(job);
    }
    let mut orders = vec![Vec::new(); times.factories];
    let mut free_at = vec![0.0f32; times.factories * machines];
    let mut weights = vec![0.0; machines];
    while !pool.jobs.is_empty() && meter.allows(shop.steps) {
        let progress = |factory: &usize| {
            free_at[factory * machines..][..machines]
                .iter()
                .sum::<f32>()
        };
        let factory = (0..times.factories)
            .min_by(|a, b| progress(a).total_cmp(&progress(b)))
            .unwrap_or(0);
        let free_at = &mut free_at[factory * machines..][..machines];
        let to_come = pool.jobs.len() + waiting.len() - 1;
        let left = to_come as f32 / times.jobs as f32;
        for (machine, weight) in weights.iter_mut().enumerate().skip(1) {
            *weight = idle_weight * left * machines as f32
                / (machine as f32 + (1.0 - left) * (machines - machine) as f32);
        }
        let index = dispatch!(shop.level, _ => pool.cheapest(factory, free_at, &weights));
        shop.steps += (machines
            * (2 * pool.jobs.len().div_ceil(LANES) + times.factories + times.tables)
            + pool.jobs.len()) as u64;
        let mut completion = 0.0f32;
        for (machine, free_at) in free_at.iter_mut().enumerate() {
            completion = completion.max(*free_at) + pool.column(factory, machine)[index];
            *free_at = completion;
        }
        orders[factory].push(pool.remove(index));
        if let Some(job) = waiting.pop() {
            pool.push(job);
        }
    }
    deal(
        orders,
        pool.jobs.into_iter().chain(waiting.into_iter().rev()),
    )
}

/// Jobs with their F1 times laid out by table and machine, so that a loop over jobs vectorises.
struct Candidates<'a> {
    times: &'a Times,
    capacity: usize,
    jobs: Vec<u32>,
    columns: Vec<f32>,
    completions: Vec<f32>,
    costs: Vec<f32>,
}

impl<'a> Candidates<'a> {
    fn new(times: &'a Times, capacity: usize) -> Self {
        let columns = vec![0.0; times.tables * times.machines * capacity];
        Self {
            times,
            capacity,
            jobs: Vec::new(),
            columns,
            completions: vec![0.0; capacity],
            costs: vec![0.0; capacity],
        }
    }

    fn push(&mut self, job: u32) {
        for (index, column) in self.columns.chunks_exact_mut(self.capacity).enumerate() {
            let (table, machine) = (index / self.times.machines, index % self.times.machines);
            column[self.jobs.len()] = (0..self.times.planes)
                .map(|plane| self.times.table(table, plane).row(job)[machine])
                .sum();
        }
        self.jobs.push(job);
    }

    fn remove(&mut self, index: usize) -> u32 {
        self.columns
            .chunks_exact_mut(self.capacity)
            .for_each(|column| column[index] = column[self.jobs.len() - 1]);
        self.jobs.swap_remove(index)
    }

    fn column(&self, factory: usize, machine: usize) -> &[f32] {
        &self.columns
            [(self.times.table_of(factory) * self.times.machines + machine) * self.capacity..]
    }

    #[inline(always)]
    fn cheapest(&mut self, factory: usize, free_at: &[f32], weights: &[f32]) -> usize {
        let (completions, costs) = (
            &mut self.completions[..self.jobs.len()],
            &mut self.costs[..self.jobs.len()],
        );
        completions.fill(0.0);
        costs.fill(0.0);
        let columns = self
            .columns
            .chunks_exact(self.capacity)
            .skip(self.times.table_of(factory) * self.times.machines);
        for ((&free_at, &weight), column) in free_at.iter().zip(weights).zip(columns) {
            for ((completion, cost), &time) in completions.iter_mut().zip(&mut *costs).zip(column) {
                let start = if *completion > free_at {
                    *completion
                } else {
                    free_at
                };
                *cost += (start - free_at) * weight;
                *completion = start + time;
            }
        }
        // The bits of non-negative floats order as their values do.
        let totals = costs
            .iter()
            .zip(&*completions)
            .map(|(cost, completion)| (cost + completion).to_bits());
        let least = totals.clone().min().unwrap_or(0);
        totals
            .into_iter()
            .position(|total| total == least)
            .unwrap_or(0)
    }
}
