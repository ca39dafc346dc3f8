//! Beam search for flow time, with a guide after Liu and Reeves (2001).
//!
//! In each partial schedule, the factory that is least far along appends one job. A partial schedule
//! costs its completions so far, plus a forecast for the jobs to come, which are delayed by all
//! idle time and all work before them.

use crate::kernel::{self, LANES, Lanes};
use crate::meter::Meter;
use crate::plan::Plan;
use crate::shop::Shop;
use crate::times::Times;

/// Bounds the memory for the partial schedules, and again for their history, in words.
const MOST_WORDS: usize = 1 << 21;

/// How much work done counts in the forecast. Idle time counts for more: it is never won back.
const WORK_WEIGHT: f32 = 0.25;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Beam {
    /// How much idle time counts in the forecast.
    pub(crate) idle_weight: f32,
    /// The most partial schedules kept.
    pub(crate) width: usize,
}

#[derive(Default)]
struct Node {
    /// By factory, then machine.
    free_at: Vec<f32>,
    /// A bit for each job that is still to come, by rising work.
    waiting: Vec<u16>,
    /// The completions so far, and the delay to each job to come, less those of the best node.
    flow_time: f32,
    delay: f32,
}

#[derive(Clone, Copy)]
struct Child {
    cost: f32,
    parent: u32,
    factory: u32,
    /// The job's place in the order by work.
    rank: u32,
}

impl Beam {
    fn steps_per_vector(times: &Times) -> u64 {
        2 * times.machines as u64 + 8
    }

    fn steps_per_node(times: &Times) -> u64 {
        (192 + (4 + times.factories) * times.machines + times.jobs / 64) as u64
    }

    /// The widest beam that `quota` pays for. On average, about three quarters of the vectors hold a job.
    pub(crate) fn affordable_width(times: &Times, quota: u64) -> usize {
        let per_node = Self::steps_per_node(times)
            + times.jobs.div_ceil(LANES) as u64 * Self::steps_per_vector(times) * 3 / 4;
        let words = (times.factories * times.machines).max(3 * times.jobs);
        ((quota / (per_node * times.jobs as u64)) as usize)
            .min(MOST_WORDS / words)
            .max(1)
    }

    /// As the quota runs short the beam narrows, and then it tries only the shortest waiting jobs.
    pub(crate) fn run(self, times: &Times, shop: &mut Shop, meter: &mut Meter<'_>) -> Plan {
        let (machines, vectors) = (times.machines, times.jobs.div_ceil(LANES));
        let columns = columns(times);
        let mut waiting = vec![u16::MAX; vectors];
        waiting[vectors - 1] >>= vectors * LANES - times.jobs;
        let mut nodes = vec![Node {
            free_at: vec![0.0; times.factories * machines],
            waiting,
            ..Node::default()
        }];
        let (mut next_nodes, mut history) = (Vec::new(), Vec::<Vec<Child>>::new());
        let (mut weights, mut children) = (vec![0.0; machines], Vec::new());
        let work_weight = WORK_WEIGHT / machines as f32;

        for depth in 0..times.jobs {
            let to_come = times.jobs - depth - 1;
            let left = to_come as f32 / times.jobs as f32;
            let followers = to_come as f32 / times.factories as f32;
            // Idle time matters most on early machines, and most of all early in the order.
            for (machine, weight) in weights.iter_mut().enumerate().skip(1) {
                *weight = self.idle_weight
                    / (machine as f32 + (1.0 - left) * (machines - machine) as f32);
            }
            let allowance = meter.left(shop.steps) / (to_come as u64 + 1);
            let window = (allowance / Self::steps_per_vector(times)).max(1) as usize;
            let depth_began = shop.steps;
            let mut threshold = f32::INFINITY;
            children.clear();
            for (parent, node) in nodes.iter().enumerate() {
                if !meter.allows(shop.steps)
                    || parent > 0 && shop.steps - depth_began > 2 * allowance
                {
                    break;
                }
                let factory = node.least_advanced(machines);
                let free_at = &node.free_at[factory * machines..][..machines];
                let table = &columns[times.table_of(factory) * vectors * machines..];
                let base = node.flow_time + followers * node.delay;
                shop.steps += Self::steps_per_node(times);
                for (vector, &waiting) in node
                    .waiting
                    .iter()
                    .enumerate()
                    .filter(|&(_, &waiting)| waiting != 0)
                    .take(window)
                {
                    shop.steps += Self::steps_per_vector(times);
                    let jobs = &table[vector * machines..][..machines];
                    let (costs, mut cheap) = kernel::append(
                        shop.level,
                        jobs,
                        free_at,
                        (&weights, work_weight),
                        (base, followers),
                        threshold,
                    );
                    cheap &= waiting;
                    while cheap != 0 {
                        let lane = cheap.trailing_zeros() as usize;
                        cheap &= cheap - 1;
                        children.push(Child {
                            cost: costs.0[lane],
                            parent: parent as u32,
                            factory: factory as u32,
                            rank: (vector * LANES + lane) as u32,
                        });
                    }
                    if children.len() >= 2 * self.width {
                        threshold = keep_cheapest(&mut children, self.width);
                    }
                }
            }
            if children.is_empty() {
                break;
            }
            keep_cheapest(&mut children, self.width);
            children.sort_unstable_by(Child::compare);

            next_nodes.resize_with(children.len(), Node::default);
            for (node, child) in next_nodes.iter_mut().zip(&children) {
                let (parent, factory, rank) = (
                    &nodes[child.parent as usize],
                    child.factory as usize,
                    child.rank as usize,
                );
                node.free_at.clone_from(&parent.free_at);
                node.waiting.clone_from(&parent.waiting);
                node.waiting[rank / LANES] &= !(1 << (rank % LANES));
                let job = &columns[(times.table_of(factory) * vectors + rank / LANES) * machines..];
                let (mut completion, mut delay) = (0.0f32, parent.delay);
                for ((free_at, time), weight) in node.free_at[factory * machines..]
                    .iter_mut()
                    .zip(job)
                    .zip(&weights)
                {
                    let start = completion.max(*free_at);
                    delay += (start - *free_at) * weight + time.0[rank % LANES] * work_weight;
                    completion = start + time.0[rank % LANES];
                    *free_at = completion;
                }
                (node.flow_time, node.delay) = (parent.flow_time + completion, delay);
            }
            // Only differences matter, and small ones keep their digits.
            let (flow_time, delay) = (next_nodes[0].flow_time, next_nodes[0].delay);
            next_nodes.iter_mut().for_each(|node| {
                (node.flow_time, node.delay) = (node.flow_time - flow_time, node.delay - delay)
            });
            std::mem::swap(&mut nodes, &mut next_nodes);
            history.push(children.clone());
        }
        best_plan(times, &history)
    }
}

impl Node {
    fn least_advanced(&self, machines: usize) -> usize {
        let progress = self
            .free_at
            .chunks_exact(machines)
            .map(|free_at| free_at.iter().sum::<f32>());
        progress
            .enumerate()
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map_or(0, |(factory, _)| factory)
    }
}

impl Child {
    fn compare(&self, other: &Self) -> std::cmp::Ordering {
        self.cost
            .total_cmp(&other.cost)
            .then((self.parent, self.rank).cmp(&(other.parent, other.rank)))
    }
}

/// Returns the highest cost kept.
fn keep_cheapest(children: &mut Vec<Child>, count: usize) -> f32 {
    let last = count.min(children.len()) - 1;
    children.select_nth_unstable_by(last, Child::compare);
    children.truncate(count);
    children[last].cost
}

/// The jobs' F1 times by table, then vector of jobs by rising work, then machine.
fn columns(times: &Times) -> Vec<Lanes> {
    let mut columns =
        vec![Lanes::default(); times.tables * times.jobs.div_ceil(LANES) * times.machines];
    let vectors = (0..times.tables)
        .flat_map(|table| times.by_work.chunks(LANES).map(move |jobs| (table, jobs)));
    for ((table, jobs), columns) in vectors.zip(columns.chunks_exact_mut(times.machines)) {
        for plane in 0..times.planes {
            for (lane, &job) in jobs.iter().enumerate() {
                columns
                    .iter_mut()
                    .zip(times.table(table, plane).row(job))
                    .for_each(|(column, time)| column.0[lane] += time);
            }
        }
    }
    columns
}

/// Follows the cheapest node back to the root, and deals out any jobs that it lacks.
fn best_plan(times: &Times, history: &[Vec<Child>]) -> Plan {
    let mut orders = vec![Vec::new(); times.factories];
    history.iter().rev().fold(0, |node, children| {
        let child = children[node];
        orders[child.factory as usize].push(times.by_work[child.rank as usize]);
        child.parent as usize
    });
    orders.iter_mut().for_each(|order| order.reverse());
    let rest = super::unplaced(times, orders.iter().flatten());
    super::deal(orders, rest.into_iter())
}
