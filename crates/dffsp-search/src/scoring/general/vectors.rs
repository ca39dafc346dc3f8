//! A factory's machines in 16 lanes.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x16};

use crate::lanes::{LANES, Lanes};
use crate::shop::{Machines, Rules};

/// Memory for a vector of candidates.
#[derive(Debug, Default)]
pub(crate) struct LaneScratch {
    /// A row of machines for each lane, on its way to [`transpose`].
    pub(crate) rows: Vec<f32>,
    /// Two rows for [`setups_between`](crate::shop::FactoryRules::setups_between).
    pub(crate) spare: [Vec<f32>; 2],
    /// Three rows of families.
    pub(crate) families: [Vec<u32>; 3],
    /// By machine.
    pub(crate) free_at: Vec<Lanes>,
    pub(crate) times: Vec<Lanes>,
    pub(crate) other: Vec<Lanes>,
}

impl LaneScratch {
    #[inline]
    pub(crate) fn fit(&mut self, rules: &Rules) {
        if self.rows.is_empty() {
            let lanes = || vec![Lanes::default(); rules.width];
            *self = Self {
                rows: vec![0.0; LANES * rules.width],
                spare: [(); 2].map(|()| vec![0.0; rules.width]),
                families: [(); 3].map(|()| vec![0; rules.family_width]),
                free_at: lanes(),
                times: lanes(),
                other: lanes(),
            };
        }
    }
}

/// Sets a lane's row to `a + factor * b`.
#[inline(always)]
pub(crate) fn stage<S: Simd>(simd: S, row: &mut [f32], a: &[f32], factor: f32, b: &[f32]) {
    let fours = a.as_chunks::<4>().0.iter().zip(b.as_chunks::<4>().0);
    for (out, (a, b)) in row.as_chunks_mut::<4>().0.iter_mut().zip(fours) {
        (f32x4::load_array_ref(simd, a) + f32x4::load_array_ref(simd, b) * factor).store_array(out);
    }
}

/// Turns a row of machines for each of the first `count` lanes into the lanes of each machine.
#[inline(always)]
pub(crate) fn transpose<S: Simd>(simd: S, rows: &[f32], count: usize, columns: &mut [Lanes]) {
    let (rows, columns) = (rows.as_chunks::<4>().0, columns.as_chunks_mut::<4>().0);
    let fours = columns.len();
    for group in 0..count.min(LANES).div_ceil(4) {
        let rows = &rows[4 * group * fours..];
        let rows = [0, 1, 2, 3].map(|lane| &rows[lane * fours..][..fours]);
        for (four, columns) in columns.iter_mut().enumerate() {
            let load = |lane: usize| f32x4::load_array_ref(simd, &rows[lane][four]);
            let ((ac0, ac1), (bd0, bd1)) =
                (load(0).interleave(load(2)), load(1).interleave(load(3)));
            let ((first, second), (third, fourth)) = (ac0.interleave(bd0), ac1.interleave(bd1));
            for (column, values) in columns.iter_mut().zip([first, second, third, fourth]) {
                values.store_array(&mut column.0.as_chunks_mut::<4>().0[group]);
            }
        }
    }
}

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, lanes: &Lanes) -> f32x16<S> {
    f32x16::load_array_ref(simd, &lanes.0)
}

/// When each machine is free in each lane, for a job that all lanes share.
pub(super) struct InLanes<'a, S>(pub(super) S, pub(super) &'a mut [Lanes]);

impl<S: Simd> Machines for InLanes<'_, S> {
    type Time = f32x16<S>;

    #[inline(always)]
    fn start(&self, machine: usize, setup: f32, arrival: f32x16<S>) -> f32x16<S> {
        arrival.max(load(self.0, &self.1[machine]) + setup)
    }

    #[inline(always)]
    fn after(start: f32x16<S>, time: f32) -> f32x16<S> {
        start + time
    }

    #[inline(always)]
    fn free_at(&mut self, machine: usize, time: f32x16<S>) {
        time.store_array(&mut self.1[machine].0);
    }

    #[inline(always)]
    fn skip(&mut self, _: usize) {}
}

/// [`append`](crate::shop::append) with another job in each lane, whose set-ups `free_at` includes.
/// `starts` is scratch memory.
#[inline(always)]
pub(crate) fn pass_each<S: Simd>(
    simd: S,
    (routes, is_blocking): (&[Lanes], bool),
    mut arrival: f32x16<S>,
    free_at: &mut [Lanes],
    starts: &mut [Lanes],
) -> f32x16<S> {
    for ((times, free_at), stored) in routes.iter().zip(&mut *free_at).zip(&mut *starts) {
        let (times, free) = (load(simd, times), load(simd, free_at));
        let (visits, start) = (times.simd_ge(0.0), arrival.max(free));
        arrival = visits.select(start + times, arrival);
        visits.select(arrival, free).store_array(&mut free_at.0);
        start.store_array(&mut stored.0);
    }
    if is_blocking {
        let mut leaves = arrival;
        for ((times, free_at), start) in routes.iter().zip(free_at).zip(&*starts).rev() {
            let visits = load(simd, times).simd_ge(0.0);
            visits
                .select(leaves, load(simd, free_at))
                .store_array(&mut free_at.0);
            leaves = visits.select(load(simd, start), leaves);
        }
    }
    arrival
}
