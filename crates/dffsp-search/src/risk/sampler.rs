use moea_core::{Rng, RngExt};

use crate::lanes::{LANES, Lanes};

/// Gives each time one draw from each of as many equally likely strata as there are scenarios, so
/// that no job looks quicker than it is.
pub(super) struct Sampler<'a> {
    rng: &'a mut Rng,
    /// The middle of each stratum, from 0 to 1.
    quantiles: Vec<f32>,
}

impl<'a> Sampler<'a> {
    pub(super) fn new(blocks: usize, rng: &'a mut Rng) -> Self {
        let count = blocks * LANES;
        Self {
            rng,
            quantiles: Vec::from_iter((0..count).map(|rank| (rank as f32 + 0.5) / count as f32)),
        }
    }

    pub(super) fn push_row(
        &mut self,
        times: impl IntoIterator<Item = Option<[f32; 3]>>,
        len: usize,
        rows: &mut Vec<Lanes>,
    ) {
        let (first, blocks) = (rows.len(), self.quantiles.len() / LANES);
        rows.resize(first + len * blocks, Lanes([-1.0; LANES]));
        for (index, time) in times.into_iter().enumerate() {
            let Some([best, usual, worst]) = time else {
                continue;
            };
            for last in (1..self.quantiles.len()).rev().filter(|_| best < worst) {
                self.quantiles
                    .swap(last, self.rng.random_range(0..=last as u32) as usize);
            }
            let (width, rise) = (worst - best, usual - best);
            let draw = |quantile: f32| match quantile * width < rise {
                true => best + (quantile * width * rise).sqrt(),
                false => worst - ((1.0 - quantile) * width * (worst - usual)).sqrt(),
            };
            let cells = rows[first + index..].iter_mut().step_by(len);
            for (cell, quantiles) in cells.zip(self.quantiles.as_chunks().0) {
                *cell = Lanes(quantiles.map(draw));
            }
        }
    }

    /// The larger and the smaller of two uniform numbers, which weigh a triangle's rise and fall.
    pub(super) fn shares(&mut self) -> [Lanes; 2] {
        let pairs: [[f32; 2]; LANES] = self.rng.random();
        [f32::max, f32::min].map(|choose| Lanes(pairs.map(|[a, b]| choose(a, b))))
    }
}
