//! Picks among candidates by the heat-bath rule: each with a chance in proportion to
//! exp(-cost / temperature). That is the same as taking the least cost after Gumbel noise is added.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};
use moea_core::{Rng, RngExt};

use super::{LANE_NUMBERS, LANES, Scores};
use crate::guide::{Guide, Spread};
use crate::times::MAX_PLANES;

const NOISE_LEN: usize = 1 << 12;

/// A stock of Gumbel noise, read from random offsets: a logarithm for each candidate would cost more
/// than scoring it.
#[derive(Debug)]
pub(crate) struct Noise(Vec<f32>);

impl Noise {
    pub(crate) fn new(rng: &mut Rng) -> Self {
        // The distribution's own quantiles, shuffled.
        let len = NOISE_LEN + LANES;
        let quantile = |&rank: &u32| libm::logf(-libm::logf((rank as f32 + 0.5) / len as f32));
        Self(
            moea_core::Permutation::random(len as u32, rng)
                .iter()
                .map(quantile)
                .collect(),
        )
    }

    #[inline]
    pub(crate) fn draw(&self, rng: &mut Rng) -> &[f32] {
        &self.0[rng.random::<u32>() as usize % NOISE_LEN..][..LANES]
    }
}

/// The least noisy cost among the first `count` lanes, and its lane, if that cost is below `to_beat`.
/// `edited` holds the scores of one or two factories, and `others` sums up the rest, plane by plane.
pub(crate) fn choose(
    level: Level,
    guide: &Guide,
    (edited, others): (&[[Scores; MAX_PLANES]], &[Spread]),
    count: usize,
    noise: &[f32],
    to_beat: f32,
) -> Option<(f32, usize)> {
    dispatch!(level, simd => least(simd, guide, (edited, others), count, noise, to_beat))
}

#[inline(always)]
fn least<S: Simd>(
    simd: S,
    guide: &Guide,
    (edited, others): (&[[Scores; MAX_PLANES]], &[Spread]),
    count: usize,
    noise: &[f32],
    to_beat: f32,
) -> Option<(f32, usize)> {
    let mut cost = f32x16::from_slice(simd, noise) * guide.temperature;
    for objective in 0..1 + usize::from(guide.has_flow_time()) {
        let [mut all_max, mut all_sum] = [f32x16::splat(simd, 0.0); 2];
        for (plane, others) in others.iter().enumerate() {
            let mut max = f32x16::splat(simd, others.max[objective]);
            all_sum += others.sum[objective];
            for scores in edited {
                let lanes = if objective == 0 {
                    &scores[plane].makespan
                } else {
                    &scores[plane].flow_time
                };
                let values = f32x16::load_array_ref(simd, &lanes.0);
                (max, all_sum) = (max.max(values), all_sum + values);
            }
            all_max += max;
        }
        cost += all_max * guide.per_max[objective] + all_sum * guide.per_sum[objective];
    }
    let is_better =
        cost.simd_lt(to_beat) & f32x16::load_array(simd, LANE_NUMBERS).simd_lt(count as f32);
    if is_better.all_false() {
        return None;
    }
    let cost = is_better.select(cost, f32x16::splat(simd, f32::INFINITY));
    let least = cost.reduce_min();
    Some((
        least,
        cost.simd_eq(least).to_bitmask().trailing_zeros() as usize,
    ))
}
