//! Scores all children of a node, 16 jobs at a time, and chooses the end at which it grows.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, mask32x16};

use super::nodes::Node;
use crate::lanes::{LANES, Lanes};
use crate::shop::Times;

/// The children with the jobs of one vector.
#[derive(Clone, Copy, Default)]
pub(super) struct Scores {
    pub(super) costs: Lanes,
    pub(super) skewed: Lanes,
}

/// Its times are in units of the reach, so that their fourth powers stay small.
pub(super) struct Guide {
    per_reach: f32,
    /// The bound that counts for nothing.
    floor: f32,
    /// By machine, as an end meets them: the cost of its idle time.
    skews: Vec<f32>,
    /// By end, then vector and machine.
    times: [Vec<Lanes>; 2],
    /// One end of the node: when each machine is free, and its bound's height above the floor.
    edge: Vec<[f32; 2]>,
    /// By end and vector.
    scores: [Vec<Scores>; 2],
}

impl Guide {
    /// `reach` is how far below the highest bound the floor lies.
    pub(super) fn new(times: &Times, reach: f32) -> Self {
        let (machines, vectors) = (times.machines, times.jobs.div_ceil(LANES));
        let mut columns = [(); 2].map(|()| vec![Lanes::default(); vectors * machines]);
        for job in 0..times.jobs {
            for (machine, time) in times.matrix(0, 0).row(job as u32).iter().enumerate() {
                for (columns, step) in columns.iter_mut().zip([machine, machines - 1 - machine]) {
                    columns[job / LANES * machines + step].0[job % LANES] = time / reach;
                }
            }
        }
        Self {
            per_reach: 1.0 / reach,
            floor: 0.0,
            skews: vec![0.0; machines],
            times: columns,
            edge: vec![[0.0; 2]; machines],
            scores: [(); 2].map(|()| vec![Scores::default(); vectors]),
        }
    }

    /// Sets the floor from a depth's best node. By `skew`, idle time costs more on the machines that
    /// an end meets first, and less on the others, where it is a buffer for the jobs to come.
    pub(super) fn set_depth(&mut self, best: Node<'_>, skew: f32) {
        self.floor = best.bound() * self.per_reach - 1.0;
        let last = (self.skews.len() - 1).max(1) as f32;
        for (step, weight) in self.skews.iter_mut().enumerate() {
            *weight = skew * (1.0 - 2.0 * step as f32 / last);
        }
    }

    /// Returns whether the suffix grows, and the scores there. It is the end whose children cost more,
    /// as a bad choice then shows soonest.
    #[inline(always)]
    pub(super) fn score<S: Simd>(&mut self, simd: S, node: Node<'_>) -> (bool, &[Scores]) {
        let prefix = self.score_end(simd, node, 0);
        let is_suffix = self.score_end(simd, node, 1) > prefix;
        (is_suffix, &self.scores[usize::from(is_suffix)])
    }

    /// Returns the sum of the children's costs, without the skew.
    #[inline(always)]
    fn score_end<S: Simd>(&mut self, simd: S, node: Node<'_>, end: usize) -> f32 {
        let (machines, zero) = (self.edge.len(), f32x16::splat(simd, 0.0));
        for (step, (edge, free_at)) in self.edge.iter_mut().zip(node.ends[end]).enumerate() {
            let bound = node.bounds[if end == 0 { step } else { machines - 1 - step }];
            let height = bound * self.per_reach - self.floor;
            *edge = [free_at * self.per_reach, height];
        }
        let mut sum = zero;
        let vectors = (self.times[end].chunks_exact(machines)).zip(&mut self.scores[end]);
        for ((times, scores), &waiting) in vectors.zip(node.waiting).filter(|vector| *vector.1 != 0)
        {
            let [mut completion, mut cost, mut skewed] = [zero; 3];
            for ((&[free_at, height], &skew), times) in self.edge.iter().zip(&self.skews).zip(times)
            {
                let start = completion.max(free_at);
                let idle = start - free_at;
                let height = (idle + height).max(zero);
                cost += (height * height) * (height * height);
                skewed += idle * skew;
                completion = start + times.load(simd);
            }
            sum += mask32x16::from_bitmask(simd, waiting.into()).select(cost, zero);
            skewed += node.skewed;
            (cost + skewed).store_array(&mut scores.costs.0);
            skewed.store_array(&mut scores.skewed.0);
        }
        // In this order on every instruction set.
        sum.to_array().iter().sum()
    }
}
