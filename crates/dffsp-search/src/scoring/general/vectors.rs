//! A factory's machines in 16 lanes.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x16};

use crate::lanes::{LANES, Lanes};
use crate::shop::{FactoryRules, Machines, Rules};

/// Memory for a vector of candidates.
#[derive(Debug, Default)]
pub(crate) struct LaneScratch {
    /// Twice a row of set-ups for each lane.
    pub(crate) setups: [Vec<f32>; 2],
    /// A row of families for each lane, and one more.
    pub(crate) families: Vec<u32>,
    pub(crate) shared_families: Vec<u32>,
    /// By machine.
    pub(crate) free_at: Vec<Lanes>,
    pub(crate) times: Vec<Lanes>,
    pub(crate) other: Vec<Lanes>,
}

impl LaneScratch {
    #[inline]
    pub(crate) fn fit(&mut self, rules: &Rules) {
        if self.families.is_empty() {
            let lanes = || vec![Lanes::default(); rules.width];
            *self = Self {
                setups: [(); 2].map(|()| vec![0.0; LANES * rules.width]),
                families: vec![0; LANES * rules.family_width],
                shared_families: vec![0; rules.family_width],
                free_at: lanes(),
                times: lanes(),
                other: lanes(),
            };
        }
    }
}

/// A row for each lane, among `values`.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a, T> {
    values: &'a [T],
    starts: [u32; LANES],
}

impl<'a, T> Rows<'a, T> {
    /// Each of `count` lanes has the row `step` after the one before. The others repeat the last.
    #[inline(always)]
    pub(crate) fn new(
        values: &'a [T],
        first: usize,
        width: usize,
        step: i32,
        count: usize,
    ) -> Self {
        let mut starts = [0; LANES];
        for (start, lane) in starts.iter_mut().zip(0..) {
            *start = (first as u32).wrapping_add_signed(step * lane.min(count as i32 - 1))
                * width as u32;
        }
        Self { values, starts }
    }

    /// All lanes have this row.
    #[inline(always)]
    pub(crate) fn shared(values: &'a [T]) -> Self {
        let starts = [0; LANES];
        Self { values, starts }
    }

    /// Lane `i` has row `indices[i]`, and any further lane the first.
    #[inline(always)]
    pub(crate) fn chosen(values: &'a [T], indices: &[u32], width: usize) -> Self {
        let mut starts = [0; LANES];
        (starts.iter_mut().zip(indices)).for_each(|(start, index)| *start = index * width as u32);
        Self { values, starts }
    }

    #[inline(always)]
    pub(super) fn row(&self, lane: usize, width: usize) -> &'a [T] {
        let start = self.starts[lane] as usize;
        &self.values[start..start + width]
    }
}

/// Each of `count` lanes' set-ups between two rows of families, of which the second may have one
/// entry for all machines. If the machines differ, they are gathered in `spare`.
#[inline(always)]
pub(crate) fn setups_in_lanes<'a>(
    rules: &FactoryRules<'a>,
    before: &Rows<'_, u32>,
    after: &Rows<'_, u32>,
    after_width: usize,
    count: usize,
    spare: &'a mut [f32],
) -> Rows<'a, f32> {
    let (width, family_width) = (rules.shop.width, rules.shop.family_width);
    if family_width > 1 {
        for (lane, spare) in spare.chunks_exact_mut(width).take(count).enumerate() {
            let before = before.row(lane, family_width);
            rules.setups_between(before, after.row(lane, after_width), spare);
        }
        return Rows::new(spare, 0, width, 1, count);
    }
    let mut setups = Rows::shared(rules.setups);
    if rules.shop.no_family > 0 {
        for (lane, start) in setups.starts.iter_mut().enumerate() {
            *start = rules.first_setup(before.row(lane, 1)[0], after.row(lane, 1)[0]) as u32;
        }
    }
    setups
}

/// Sets each machine's first `count` lanes to the value in one row plus `SIGN` times that in another.
#[inline(always)]
pub(crate) fn transpose<S: Simd, const SIGN: i8>(
    simd: S,
    [a, b]: [&Rows<'_, f32>; 2],

    count: usize,
    columns: &mut [Lanes],
) {
    let columns = columns.as_chunks_mut::<4>().0;
    let fours = columns.len();
    for group in 0..count.min(LANES).div_ceil(4) {
        let mut rows: [[&[[f32; 4]]; 2]; 4] = [[&[]; 2]; 4];
        for (lane, rows) in (4 * group..).zip(&mut rows) {
            rows[0] = &a.row(lane, 4 * fours).as_chunks().0[..fours];
            rows[1] = &b.row(lane, 4 * fours).as_chunks().0[..fours];
        }
        for (four, columns) in columns.iter_mut().enumerate() {
            let mut lanes = [f32x4::splat(simd, 0.0); 4];
            for (lane, [a, b]) in lanes.iter_mut().zip(rows) {
                let a = f32x4::load_array_ref(simd, &a[four]);
                *lane = match SIGN {
                    0 => a,
                    1 => a + f32x4::load_array_ref(simd, &b[four]),
                    _ => a - f32x4::load_array_ref(simd, &b[four]),
                };
            }
            let (even, odd) = (lanes[0].interleave(lanes[2]), lanes[1].interleave(lanes[3]));
            let ((first, second), (third, fourth)) =
                (even.0.interleave(odd.0), even.1.interleave(odd.1));
            // A loop here would pass the vectors through memory.
            let quarter = 4 * group..4 * group + 4;
            first.store_slice(&mut columns[0].0[quarter.clone()]);
            second.store_slice(&mut columns[1].0[quarter.clone()]);
            third.store_slice(&mut columns[2].0[quarter.clone()]);
            fourth.store_slice(&mut columns[3].0[quarter]);
        }
    }
}

/// When each machine is free in each lane, for a job that all lanes share.
pub(super) struct InLanes<'a, S>(pub(super) S, pub(super) &'a mut [Lanes]);

impl<S: Simd> Machines for InLanes<'_, S> {
    type Duration = f32;
    type Time = f32x16<S>;

    #[inline(always)]
    fn is_skip(time: &f32) -> bool {
        time.is_sign_negative()
    }

    #[inline(always)]
    fn start(&self, machine: usize, &setup: &f32, arrival: f32x16<S>) -> f32x16<S> {
        arrival.max(self.1[machine].load(self.0) + setup)
    }

    #[inline(always)]
    fn after(&self, start: f32x16<S>, &time: &f32) -> f32x16<S> {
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
    routes: &[Lanes],
    is_blocking: bool,
    mut arrival: f32x16<S>,
    free_at: &mut [Lanes],
    starts: &mut [Lanes],
) -> f32x16<S> {
    for ((times, free_at), stored) in routes.iter().zip(&mut *free_at).zip(&mut *starts) {
        let (times, free) = (times.load(simd), free_at.load(simd));
        let (visits, start) = (times.simd_ge(0.0), arrival.max(free));
        arrival = visits.select(start + times, arrival);
        visits.select(arrival, free).store_array(&mut free_at.0);
        start.store_array(&mut stored.0);
    }
    if is_blocking {
        let mut leaves = arrival;
        for ((times, free_at), start) in routes.iter().zip(free_at).zip(&*starts).rev() {
            let visits = times.load(simd).simd_ge(0.0);
            free_at.store(visits.select(leaves, free_at.load(simd)));
            leaves = visits.select(start.load(simd), leaves);
        }
    }
    arrival
}
