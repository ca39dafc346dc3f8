//! A vector of 16 candidates. The inner loops only add, multiply and compare, lane by lane, so every
//! instruction set gives the same bits.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

pub(crate) const LANES: usize = 16;

pub(crate) const LANE_NUMBERS: [f32; LANES] = [
    0., 1., 2., 3., 4., 5., 6., 7., 8., 9., 10., 11., 12., 13., 14., 15.,
];

/// One value for each candidate.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(crate) struct Lanes(pub(crate) [f32; LANES]);

impl Lanes {
    #[inline(always)]
    pub(crate) fn load<S: Simd>(&self, simd: S) -> f32x16<S> {
        f32x16::load_array_ref(simd, &self.0)
    }

    #[inline(always)]
    pub(crate) fn store<S: Simd>(&mut self, values: f32x16<S>) {
        values.store_array(&mut self.0);
    }
}

/// Unlike `f32::max`, this is one instruction.
#[inline(always)]
pub(crate) fn later(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// The index of one of `len` items, counted from the first or from the last.
#[inline(always)]
pub(crate) fn nth<const BACKWARDS: bool>(step: usize, len: usize) -> usize {
    if BACKWARDS { len - 1 - step } else { step }
}

/// The least value, and the first lane that has it.
#[inline(always)]
pub(crate) fn least_lane<S: Simd>(values: f32x16<S>) -> (f32, usize) {
    let least = values.reduce_min();
    let lane = values.simd_eq(least).to_bitmask().trailing_zeros();
    (least, lane as usize)
}

/// The lanes of a bit mask, rising.
#[inline(always)]
pub(crate) fn set_bits(mut bits: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lane
    })
}
