//! Two lanes in ordinary integers. No method has any requirement to meet.

use std::array::from_fn;
use std::hint::select_unpredictable;

use super::{BLOCK, Cell, Vector, Word};

#[derive(Clone, Copy)]
pub(super) struct Portable([u64; 2]);

impl Vector for Portable {
    const WIDTH: usize = 2;

    #[inline(always)]
    unsafe fn zero() -> Self {
        Self([0; 2])
    }

    #[inline(always)]
    unsafe fn load(word: &Word, first: usize) -> Self {
        Self([word.0[first], word.0[first + 1]])
    }

    #[inline(always)]
    unsafe fn store(self, word: &mut Word, first: usize) {
        [word.0[first], word.0[first + 1]] = self.0;
    }

    #[inline(always)]
    unsafe fn transpose<'a>(cell_of_lane: impl Fn(usize) -> &'a Cell) -> [Self; BLOCK] {
        let (a, b) = (cell_of_lane(0), cell_of_lane(1));
        from_fn(|machine| Self([a.0[machine], b.0[machine]]))
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        Self(from_fn(|lane| self.0[lane] + other.0[lane]))
    }

    #[inline(always)]
    unsafe fn max(self, other: Self) -> Self {
        // A plain `max` becomes a branch here, which is mispredicted half the time.
        Self(from_fn(|lane| {
            select_unpredictable(self.0[lane] < other.0[lane], other.0[lane], self.0[lane])
        }))
    }

    #[inline(always)]
    unsafe fn wide_max<const W: usize>(a: [Self; W], b: [Self; W]) -> [Self; W] {
        let borrow_of = |lane: usize| {
            (0..W).rev().fold(false, |borrow, word| {
                a[word].0[lane] < b[word].0[lane] + u64::from(borrow)
            })
        };
        let a_is_less = [borrow_of(0), borrow_of(1)];
        from_fn(|word| {
            Self(from_fn(|lane| {
                select_unpredictable(a_is_less[lane], b[word].0[lane], a[word].0[lane])
            }))
        })
    }
}
