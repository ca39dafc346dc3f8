//! The acceptance rule. Where Metropolis accepts or rejects one neighbour, the heat-bath rule picks
//! among many, each with a chance in proportion to exp(-cost / temperature). That is the same as
//! taking the least cost after Gumbel noise is added.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};
use moea_core::{Permutation, Rng, RngExt};

use super::scalarisation::Scalarisation;
use crate::lanes::{LANE_NUMBERS, LANES, least_lane};
use crate::objectives::{Aggregate, OBJECTIVE_COUNT};
use crate::scoring::Candidates;
use crate::tuning::NOISE_LEN;

/// Geometric cooling: the temperature when this share of the way from the first to the last is gone.
pub(crate) fn cooled([first, last]: [f32; 2], share: f32) -> f32 {
    first * libm::powf(last / first, share)
}

/// A table of Gumbel noise, read from random offsets: a logarithm for each candidate would cost more
/// than scoring it.
#[derive(Debug)]
pub(crate) struct Noise(Vec<f32>);

impl Noise {
    pub(crate) fn new(rng: &mut Rng) -> Self {
        // The distribution's own quantiles, shuffled.
        let len = NOISE_LEN + LANES;
        let quantile = |&rank: &u32| libm::logf(-libm::logf((rank as f32 + 0.5) / len as f32));
        let ranks = Permutation::random(len as u32, rng);
        Self(ranks.iter().map(quantile).collect())
    }

    /// A random stretch of the table.
    pub(crate) fn stretch(&self, len: usize, rng: &mut Rng) -> &[f32] {
        &self.0[rng.random_range(0..(self.0.len() - len) as u32) as usize..][..len]
    }

    #[inline]
    pub(crate) fn draw(&self, rng: &mut Rng) -> &[f32] {
        &self.0[rng.random::<u32>() as usize % NOISE_LEN..][..LANES]
    }
}

/// The least noisy cost among the first `count` candidates, and its lane, if it is below `to_beat`.
/// `unchanged` aggregates the other factories, by component.
pub(super) fn choose(
    level: Level,
    scalarisation: &Scalarisation,
    candidates: &Candidates,
    unchanged: &[Aggregate],
    count: usize,
    noise: &[f32],
    to_beat: f32,
) -> Option<(f32, usize)> {
    dispatch!(level, simd => {
        // This is `Scalarisation::cost` in each lane.
        let mut cost = f32x16::from_slice(simd, noise) * scalarisation.temperature;
        for objective in 0..scalarisation.weighted.min(OBJECTIVE_COUNT) {
            let [mut total_max, mut total_sum] = [f32x16::splat(simd, 0.0); 2];
            for (component, unchanged) in unchanged.iter().enumerate() {
                let mut max = f32x16::splat(simd, unchanged.max[objective]);
                total_sum += unchanged.sum[objective];
                for scores in candidates.factories() {
                    let values = scores[component][objective].load(simd);
                    (max, total_sum) = (max.max(values), total_sum + values);
                }
                total_max += max;
            }
            cost += total_max * scalarisation.per_max[objective]
                + total_sum * scalarisation.per_sum[objective];
        }
        let is_read = f32x16::load_array(simd, LANE_NUMBERS).simd_lt(count as f32);
        let is_better = cost.simd_lt(to_beat) & is_read;
        if is_better.all_false() {
            return None;
        }
        Some(least_lane(is_better.select(cost, f32x16::splat(simd, f32::INFINITY))))
    })
}
