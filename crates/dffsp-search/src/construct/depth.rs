//! One step of a beam search: in each partial schedule, the factory that is least far along appends
//! one job.

use fearless_simd::Level;

use super::cheapest::Cheapest;
use super::forecast::{FactoryState, Forecast, Growth};
use super::queue::JobQueue;
use crate::lanes::{LANES, set_bits};
use crate::scoring::LaneScratch;
use crate::shop::{Prefix, Times};
use crate::step_budget::StepBudget;
use crate::tuning::STEPS_PER_BEAM_NODE;

pub(super) fn steps_per_vector(times: &Times) -> u64 {
    times.scorer.beam_vector.on(times.machines)
}

pub(super) fn steps_per_node(times: &Times) -> u64 {
    STEPS_PER_BEAM_NODE + ((4 + times.factories) * times.machines + times.jobs / 64) as u64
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
pub(super) struct Child {
    /// What it adds to its parent's.
    cost: f32,
    delay: f32,
    pub(super) link: Link,
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) parent: u32,
    pub(super) factory: u32,
    pub(super) rank: u32,
}

/// The partial schedules of one length, cheapest first.
pub(super) struct Depth<'a> {
    times: &'a Times,
    queue: &'a JobQueue,
    nodes: Vec<BeamNode>,
    /// Memory for the next nodes.
    spare: Vec<BeamNode>,
    pub(super) forecast: Forecast,
    /// The lengths of a row of machines and of a row of families.
    stride: usize,
    family_stride: usize,
    scratch: LaneScratch,
}

impl<'a> Depth<'a> {
    pub(super) fn new(times: &'a Times, queue: &'a JobQueue) -> Self {
        let mut root = BeamNode {
            waiting: vec![u16::MAX; queue.vectors],
            ..BeamNode::default()
        };
        root.waiting[queue.vectors - 1] >>= queue.vectors * LANES - times.jobs;
        for factory in 0..times.factories {
            match &times.rules {
                Some(rules) => {
                    let start = rules.start(factory, times.typical_cases().start);
                    root.free_at.extend(&start.free_at);
                    root.families.extend(&rules.first_families[factory]);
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
            spare: Vec::new(),
            forecast: Forecast::new(times.machines),
            scratch: LaneScratch::default(),
        }
    }

    /// The node whose machines are all free soonest, and when that is.
    pub(super) fn fastest(&self) -> (usize, f32) {
        let end = |node: &BeamNode| node.free_at.iter().copied().fold(0.0, f32::max);
        let ends = self.nodes.iter().map(end).enumerate();
        let fastest = ends.min_by(|a, b| a.1.total_cmp(&b.1));
        fastest.expect("a beam has a node")
    }

    /// The `width` cheapest ways to append a job, in order, found in about `allowance` steps.
    pub(super) fn best_children(
        &mut self,
        width: usize,
        allowance: u64,
        level: Level,
        steps: &mut StepBudget<'_>,
    ) -> Vec<Child> {
        let (times, began) = (self.times, steps.spent());
        let (mut growth, per_vector) = (Growth::default(), steps_per_vector(times));
        let window = (allowance / per_vector).max(1) as usize;
        let mut children = Cheapest::new(width);
        for (node, parent) in self.nodes.iter().zip(0..) {
            if !steps.allows_more() || steps.spent() - began > 2 * allowance {
                break;
            }
            let factory = self.least_advanced(node);
            let families = &node.families[factory * self.family_stride..][..self.family_stride];
            let case = times.typical_cases().start;
            let state = FactoryState {
                free_at: &node.free_at[factory * self.stride..][..self.stride],
                rules: (times.rules.as_ref()).map(|_| times.rules_in(factory, case)),
                families,
                base: node.cost + self.forecast.followers * node.delay,
            };
            steps.spend(steps_per_node(times));
            for (vector, waiting) in self.queue.open(factory, &node.waiting).take(window) {
                steps.spend(per_vector);
                let jobs = self.queue.lanes(times.table_of(factory), vector);
                let (below, scratch) = (children.threshold, &mut self.scratch);
                let cheap = (self.forecast).score(level, &state, jobs, below, scratch, &mut growth);
                for lane in set_bits(waiting & cheap) {
                    let link = Link {
                        parent,
                        factory: factory as u32,
                        rank: (vector * LANES + lane) as u32,
                    };
                    let (cost, delay) = (growth.cost.0[lane], growth.delay.0[lane]);
                    children.push(growth.total.0[lane], Child { cost, delay, link });
                }
            }
        }
        children.into_sorted()
    }

    /// Among the factories that a waiting job may use.
    fn least_advanced(&self, node: &BeamNode) -> usize {
        let is_open = |factory| {
            !self.times.numbering.is_restricted
                || self.queue.open(factory, &node.waiting).next().is_some()
        };
        let rows = node.free_at.chunks_exact(self.stride).enumerate();
        rows.filter(|&(factory, _)| is_open(factory))
            .map(|(factory, free_at)| (factory, free_at.iter().sum::<f32>()))
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map_or(0, |(factory, _)| factory)
    }

    /// Makes the children the nodes.
    pub(super) fn advance(&mut self, children: &[Child]) {
        let mut spare = std::mem::take(&mut self.spare);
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
        self.spare = std::mem::replace(&mut self.nodes, spare);
    }

    fn append(&mut self, node: &mut BeamNode, factory: usize, rank: usize) {
        let (times, vector, lane) = (self.times, rank / LANES, rank % LANES);
        node.waiting[vector] &= !(1 << lane);
        let free_at = &mut node.free_at[factory * self.stride..][..self.stride];
        if times.rules.is_some() {
            let rules = times.rules_in(factory, times.typical_cases().start);
            let job = self.queue.jobs[rank];
            let families = &mut node.families[factory * self.family_stride..][..self.family_stride];
            let [rows, spare] = &mut self.scratch.setups;
            rows[..self.stride].copy_from_slice(free_at);
            let setups = rules.setups_between(families, rules.family(job), spare);
            rules.extend(Prefix::default(), rows, job, setups);
            let (after, mut free) = (rules.route(job).iter().zip(&rows[self.stride..]), 0.0f32);
            for (free_at, (time, &after)) in free_at.iter_mut().zip(after) {
                // A skipped machine idles, as the forecast has it.
                let skips = time.is_sign_negative();
                free = if skips { free.max(after) } else { after };
                *free_at = free;
            }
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
