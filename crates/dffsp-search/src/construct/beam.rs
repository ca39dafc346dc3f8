//! Beam search, with an evaluation function after Liu and Reeves (2001).
//!
//! In each partial schedule, the factory that is least far along appends one job. A partial schedule
//! costs its completions so far, plus a forecast for the jobs to come, which are delayed by all
//! idle time and all work before them.

use fearless_simd::Level;

use super::forecast::{Forecast, Frontier, Growth};
use super::queue::JobQueue;
use super::round_robin::complete_by_round_robin;
use crate::lanes::LANES;
use crate::objectives::TARDINESS;
use crate::orders::Orders;
use crate::scoring::LaneScratch;
use crate::shop::{Prefix, Times};
use crate::step_budget::StepBudget;
use crate::tuning::{
    MOST_BEAM_WORDS, STEPS_PER_BEAM_NODE, STEPS_PER_BEAM_VECTOR, STEPS_PER_GENERAL_BEAM_VECTOR,
    WORK_WEIGHT,
};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Beam {
    /// The objective that it is for.
    pub(crate) objective: usize,
    /// How much idle time counts in the forecast.
    pub(crate) idle_weight: f32,
    /// The most partial schedules kept.
    pub(crate) width: usize,
}

#[derive(Default)]
struct BeamNode {
    /// A row of machines for each factory.
    free_at: Vec<f32>,
    /// In a shop with rules, a row of families for each factory.
    families: Vec<u32>,
    /// A bit for each job that is still to come, by rank.
    waiting: Vec<u16>,
    /// The cost so far, and the delay to each job to come, less those of the best node.
    cost: f32,
    delay: f32,
}

#[derive(Clone, Copy)]
struct Child {
    total: f32,
    /// What it adds to its parent's.
    cost: f32,
    delay: f32,
    link: Link,
}

#[derive(Clone, Copy)]
struct Link {
    parent: u32,
    factory: u32,
    rank: u32,
}

impl Beam {
    fn steps_per_vector(times: &Times) -> u64 {
        match times.rules {
            Some(_) => STEPS_PER_GENERAL_BEAM_VECTOR * (times.machines as u64 + 8),
            None => 2 * times.machines as u64 + STEPS_PER_BEAM_VECTOR,
        }
    }

    fn steps_per_node(times: &Times) -> u64 {
        STEPS_PER_BEAM_NODE + ((4 + times.factories) * times.machines + times.jobs / 64) as u64
    }

    /// About what each unit of width takes. On average, three quarters of the vectors hold a job.
    pub(crate) fn steps_per_width(times: &Times) -> u64 {
        let vectors = times.jobs.div_ceil(LANES) as u64;
        let per_node =
            Self::steps_per_node(times) + vectors * Self::steps_per_vector(times) * 3 / 4;
        per_node * times.jobs as u64
    }

    /// The widest beam that `quota` pays for.
    pub(crate) fn affordable_width(times: &Times, quota: u64) -> usize {
        let words = (times.factories * times.machines).max(3 * times.jobs);
        ((quota / Self::steps_per_width(times)) as usize)
            .min(MOST_BEAM_WORDS / words)
            .max(1)
    }

    /// As the quota runs short the beam narrows, and then it tries only the first waiting jobs.
    pub(crate) fn run(self, times: &Times, level: Level, steps: &mut StepBudget<'_>) -> Orders {
        let mut depth = Depth::new(times, JobQueue::new(times, self.objective == TARDINESS));
        let (mut spare_nodes, mut history) = (Vec::new(), Vec::new());
        for to_come in (0..times.jobs).rev() {
            depth.forecast_for(to_come, self.idle_weight);
            let allowance = steps.left() / (to_come as u64 + 1);
            let children = depth.best_children(self.width, allowance, level, steps);
            if children.is_empty() {
                break;
            }
            depth.advance(&children, &mut spare_nodes);
            history.push(children.iter().map(|child| child.link).collect());
        }
        best_orders(times, &depth.queue, &history)
    }
}

/// The partial schedules of one length, cheapest first.
struct Depth<'a> {
    times: &'a Times,
    queue: JobQueue,
    nodes: Vec<BeamNode>,
    forecast: Forecast,
    /// The lengths of a row of machines and of a row of families.
    stride: usize,
    family_stride: usize,
    scratch: LaneScratch,
}

impl<'a> Depth<'a> {
    fn new(times: &'a Times, queue: JobQueue) -> Self {
        let mut root = BeamNode {
            waiting: vec![u16::MAX; queue.vectors],
            ..BeamNode::default()
        };
        root.waiting[queue.vectors - 1] >>= queue.vectors * LANES - times.jobs;
        for factory in 0..times.factories {
            match &times.rules {
                Some(rules) => {
                    root.free_at
                        .extend(&rules.start(factory, times.typical_layers().start).free_at);
                    root.families.extend(rules.first_families(factory));
                }
                None => root.free_at.resize((factory + 1) * times.machines, 0.0),
            }
        }
        Self {
            times,
            queue,
            stride: root.free_at.len() / times.factories,
            family_stride: root.families.len() / times.factories,
            nodes: vec![root],
            forecast: Forecast {
                per_idle: vec![0.0; times.machines],
                per_work: WORK_WEIGHT / times.machines as f32,
                followers: 0.0,
            },
            scratch: LaneScratch::default(),
        }
    }

    fn forecast_for(&mut self, to_come: usize, idle_weight: f32) {
        let machines = self.times.machines;
        let done = 1.0 - to_come as f32 / self.times.jobs as f32;
        self.forecast.followers = to_come as f32 / self.times.factories as f32;
        // Idle time matters most on early machines, and most of all early in the order. Only rules
        // leave the first machine idle, and it then counts as the second.
        for (machine, weight) in self.forecast.per_idle.iter_mut().enumerate() {
            let machine = machine.max(1);
            *weight = idle_weight / (machine as f32 + done * (machines - machine) as f32);
        }
    }

    /// The `width` cheapest ways to append a job, in order, found in about `allowance` steps.
    fn best_children(
        &mut self,
        width: usize,
        allowance: u64,
        level: Level,
        steps: &mut StepBudget<'_>,
    ) -> Vec<Child> {
        let (times, began) = (self.times, steps.spent());
        let window = (allowance / Beam::steps_per_vector(times)).max(1) as usize;
        let (mut children, mut threshold) = (Vec::new(), f32::INFINITY);
        let mut growth = Growth::default();
        for (node, parent) in self.nodes.iter().zip(0..) {
            if !steps.allows_more() || steps.spent() - began > 2 * allowance {
                break;
            }
            let factory = self.least_advanced(node);
            let families = &node.families[factory * self.family_stride..][..self.family_stride];
            let layer = times.typical_layers().start;
            let frontier = Frontier {
                free_at: &node.free_at[factory * self.stride..][..self.stride],
                rules: (times.rules.as_ref()).map(|_| (times.rules_in(factory, layer), families)),
                base: node.cost + self.forecast.followers * node.delay,
            };
            steps.spend(Beam::steps_per_node(times));
            for (vector, waiting) in self.queue.open(factory, &node.waiting).take(window) {
                steps.spend(Beam::steps_per_vector(times));
                let appending = (&frontier, self.queue.lanes(times.table_of(factory), vector));
                let mut cheap = waiting
                    & (self.forecast).score(
                        level,
                        appending,
                        threshold,
                        &mut self.scratch,
                        &mut growth,
                    );
                while cheap != 0 {
                    let lane = cheap.trailing_zeros() as usize;
                    cheap &= cheap - 1;
                    children.push(Child {
                        total: growth.total.0[lane],
                        cost: growth.cost.0[lane],
                        delay: growth.delay.0[lane],
                        link: Link {
                            parent,
                            factory: factory as u32,
                            rank: (vector * LANES + lane) as u32,
                        },
                    });
                }
                if children.len() >= 2 * width {
                    threshold = keep_cheapest(&mut children, width);
                }
            }
        }
        children.sort_unstable_by(Child::compare);
        children.truncate(width);
        children
    }

    /// Among the factories that a waiting job may use.
    fn least_advanced(&self, node: &BeamNode) -> usize {
        let is_open = |factory| {
            !self.times.roster.is_restricted
                || self.queue.open(factory, &node.waiting).next().is_some()
        };
        let rows = node.free_at.chunks_exact(self.stride).enumerate();
        rows.filter(|&(factory, _)| is_open(factory))
            .map(|(factory, free_at)| (factory, free_at.iter().sum::<f32>()))
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map_or(0, |(factory, _)| factory)
    }

    /// Makes the children the nodes. `spare` brings memory for them, and takes away the parents'.
    fn advance(&mut self, children: &[Child], spare: &mut Vec<BeamNode>) {
        spare.resize_with(children.len(), BeamNode::default);
        for (node, child) in spare.iter_mut().zip(children) {
            let parent = &self.nodes[child.link.parent as usize];
            node.free_at.clone_from(&parent.free_at);
            node.families.clone_from(&parent.families);
            node.waiting.clone_from(&parent.waiting);
            (node.cost, node.delay) = (parent.cost + child.cost, parent.delay + child.delay);
            self.append(node, child.link.factory as usize, child.link.rank as usize);
        }
        // Only differences matter, and small ones keep their digits.
        let (cost, delay) = (spare[0].cost, spare[0].delay);
        for node in spare.iter_mut() {
            (node.cost, node.delay) = (node.cost - cost, node.delay - delay);
        }
        std::mem::swap(&mut self.nodes, spare);
    }

    fn append(&mut self, node: &mut BeamNode, factory: usize, rank: usize) {
        let (times, vector, lane) = (self.times, rank / LANES, rank % LANES);
        node.waiting[vector] &= !(1 << lane);
        let free_at = &mut node.free_at[factory * self.stride..][..self.stride];
        if times.rules.is_some() {
            let (rules, job) = (
                times.rules_in(factory, times.typical_layers().start),
                self.queue.jobs[rank],
            );
            let families = &mut node.families[factory * self.family_stride..][..self.family_stride];
            let [rows, spare] = &mut self.scratch.setups;
            rows[..self.stride].copy_from_slice(free_at);
            rules.extend(
                Prefix::default(),
                rows,
                job,
                rules.setups_between(families, rules.family(job), spare),
            );
            free_at[..times.machines].copy_from_slice(&rows[self.stride..][..times.machines]);
            rules.mark_visits(families, job);
        } else {
            let mut completion = 0.0f32;
            let columns = self.queue.lanes(times.table_of(factory), vector).times;
            for (free_at, times) in free_at.iter_mut().zip(columns) {
                completion = completion.max(*free_at) + times.0[lane];
                *free_at = completion;
            }
        }
    }
}

impl Child {
    fn compare(&self, other: &Self) -> std::cmp::Ordering {
        let place = |child: &Self| (child.link.parent, child.link.rank);
        self.total
            .total_cmp(&other.total)
            .then(place(self).cmp(&place(other)))
    }
}

/// Cuts more than `count` children back, and returns the highest total kept.
fn keep_cheapest(children: &mut Vec<Child>, count: usize) -> f32 {
    let last = count - 1;
    children.select_nth_unstable_by(last, Child::compare);
    children.truncate(count);
    children[last].total
}

/// Follows the cheapest node back to the root, and adds any jobs that it lacks.
fn best_orders(times: &Times, queue: &JobQueue, history: &[Vec<Link>]) -> Orders {
    let mut orders = vec![Vec::new(); times.factories];
    history.iter().rev().fold(0, |node, links| {
        let link = links[node];
        orders[link.factory as usize].push(queue.jobs[link.rank as usize]);
        link.parent as usize
    });
    orders.iter_mut().for_each(|order| order.reverse());
    complete_by_round_robin(times, orders, &queue.jobs)
}
