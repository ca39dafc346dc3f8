//! The search itself: it keeps the cheapest children at each depth.

use std::collections::VecDeque;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::guide::Guide;
use super::nodes::{Link, Nodes};
use crate::construct::cheapest::Cheapest;
use crate::construct::round_robin::unplaced;
use crate::lanes::{LANES, set_bits};
use crate::orders::Orders;
use crate::shop::Times;
use crate::step_budget::StepBudget;
use crate::tuning::{MOST_TWO_ENDED_WORDS, STEPS_PER_BEAM_NODE, STEPS_PER_BEAM_VECTOR};

#[derive(Clone, Copy, Debug)]
pub(crate) struct TwoEndedBeam {
    /// How far below the highest bound another still counts, in mean operation times.
    pub(crate) reach: f32,
    /// See [`Guide::set_depth`]. It falls to 0 on the way.
    pub(crate) skew: f32,
    pub(crate) width: usize,
}

fn steps_per_node(times: &Times, vectors: usize) -> u64 {
    let machines = times.machines as u64;
    2 * STEPS_PER_BEAM_NODE
        + 16 * machines
        + vectors as u64 * (8 * machines + STEPS_PER_BEAM_VECTOR)
}

impl TwoEndedBeam {
    pub(crate) fn suits(times: &Times) -> bool {
        times.factories == 1
            && times.rules.is_none()
            && times.components == 1
            && times.jobs <= u16::MAX.into()
            && times.mean > 0.0
    }

    /// The widest beam that `quota` pays for, which may be 0. A short order needs no wide one.
    pub(crate) fn affordable_width(times: &Times, quota: u64) -> usize {
        let per_width = steps_per_node(times, times.jobs.div_ceil(LANES)) * times.jobs as u64;
        let words = (2 * times.jobs).max(6 * times.machines);
        ((quota / per_width) as usize)
            .min(MOST_TWO_ENDED_WORDS / words)
            .min(2 * times.jobs.pow(2))
    }

    /// If the steps run out, the jobs that are left go in the middle.
    pub(crate) fn run(self, times: &Times, level: Level, steps: &mut StepBudget<'_>) -> Orders {
        let mut guide = Guide::new(times, self.reach * times.mean);
        let mut nodes = Nodes::root(times);
        let (mut next, mut history) = (nodes.clone(), Vec::<Vec<Link>>::new());
        for depth in 0..times.jobs {
            let to_come = 1.0 - depth as f32 / times.jobs as f32;
            guide.set_depth(nodes.get(0), self.skew * to_come);
            let children =
                dispatch!(level, simd => self.children(simd, times, &nodes, &mut guide, steps));
            if children.is_empty() {
                break;
            }
            next.clear();
            for &(link, skewed) in &children {
                let parent = nodes.get(link.parent as usize);
                next.push_child(times.matrix(0, 0), parent, link, skewed);
            }
            history.push(children.iter().map(|child| child.0).collect());
            std::mem::swap(&mut nodes, &mut next);
        }
        let bound = |&node: &usize| nodes.get(node).bound();
        let best = (0..nodes.len()).min_by(|a, b| bound(a).total_cmp(&bound(b)));
        order_of(times, &history, best.expect("a beam has a node"))
    }

    /// The cheapest, in order, each with its skewed cost.
    #[inline(always)]
    fn children<S: Simd>(
        self,
        simd: S,
        times: &Times,
        nodes: &Nodes,
        guide: &mut Guide,
        steps: &mut StepBudget<'_>,
    ) -> Vec<(Link, f32)> {
        let mut children = Cheapest::new(self.width);
        for parent in 0..nodes.len() {
            if !steps.allows_more() {
                break;
            }
            let node = nodes.get(parent);
            let vectors = node.waiting.iter().filter(|&&bits| bits != 0).count();
            steps.spend(steps_per_node(times, vectors));
            let (is_suffix, scores) = guide.score(simd, node);
            for (vector, (scores, &waiting)) in scores.iter().zip(node.waiting).enumerate() {
                let is_cheap = scores.costs.load(simd).simd_lt(children.threshold);
                for lane in set_bits(waiting & is_cheap.to_bitmask() as u16) {
                    let link = Link {
                        parent: parent as u32,
                        job: (vector * LANES + lane) as u16,
                        is_suffix,
                    };
                    children.push(scores.costs.0[lane], (link, scores.skewed.0[lane]));
                }
            }
        }
        children.into_sorted()
    }
}

/// Follows a node of the last depth back to the root, which is from the middle outwards.
fn order_of(times: &Times, history: &[Vec<Link>], mut node: usize) -> Orders {
    let step_back = |links: &Vec<Link>| {
        let link = links[node];
        node = link.parent as usize;
        (u32::from(link.job), link.is_suffix)
    };
    let placed: Vec<_> = history.iter().rev().map(step_back).collect();
    let mut order = VecDeque::from(unplaced(&times.by_work, placed.iter().map(|step| &step.0)));
    for (job, is_suffix) in placed {
        if is_suffix {
            order.push_back(job);
        } else {
            order.push_front(job);
        }
    }
    Orders::new([&*order.make_contiguous()].into_iter())
}
