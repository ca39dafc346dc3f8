//! [`Vector`] on AVX2 and AVX-512. Cells are transposed in registers, which beats gathering them.

// Each method body is one unsafe context with one reason: the caller vouches for the instruction
// set, as `Vector` requires. Loads and stores go through references or slices of the full width.
#![allow(unsafe_op_in_unsafe_fn)]

use std::arch::x86_64::*;

use super::{BLOCK, Cell, Step, Table, Totals, Vector, Word, run_on};

#[target_feature(enable = "avx2")]
pub(super) fn run_avx2(table: &Table, steps: &[Step], completions: &mut Vec<Word>) -> Totals {
    // SAFETY: this function runs only with AVX2.
    unsafe { run_on::<__m256i>(table, steps, completions) }
}

#[target_feature(enable = "avx512f")]
pub(super) fn run_avx512(table: &Table, steps: &[Step], completions: &mut Vec<Word>) -> Totals {
    // SAFETY: this function runs only with AVX-512.
    unsafe { run_on::<__m512i>(table, steps, completions) }
}

impl Vector for __m256i {
    const WIDTH: usize = 4;

    #[inline(always)]
    unsafe fn zero() -> Self {
        _mm256_setzero_si256()
    }

    #[inline(always)]
    unsafe fn load(word: &Word, first: usize) -> Self {
        _mm256_loadu_si256(word.0[first..][..4].as_ptr().cast())
    }

    #[inline(always)]
    unsafe fn store(self, word: &mut Word, first: usize) {
        _mm256_storeu_si256(word.0[first..][..4].as_mut_ptr().cast(), self);
    }

    #[inline(always)]
    unsafe fn transpose<'a>(cell_of_lane: impl Fn(usize) -> &'a Cell) -> [Self; BLOCK] {
        let [a, b, c, d] = [
            &cell_of_lane(0).0,
            &cell_of_lane(1).0,
            &cell_of_lane(2).0,
            &cell_of_lane(3).0,
        ];
        let front_even = _mm256_loadu2_m128i(c[..2].as_ptr().cast(), a[..2].as_ptr().cast());
        let front_odd = _mm256_loadu2_m128i(d[..2].as_ptr().cast(), b[..2].as_ptr().cast());
        let back_even = _mm256_loadu2_m128i(c[2..].as_ptr().cast(), a[2..].as_ptr().cast());
        let back_odd = _mm256_loadu2_m128i(d[2..].as_ptr().cast(), b[2..].as_ptr().cast());
        [
            _mm256_unpacklo_epi64(front_even, front_odd),
            _mm256_unpackhi_epi64(front_even, front_odd),
            _mm256_unpacklo_epi64(back_even, back_odd),
            _mm256_unpackhi_epi64(back_even, back_odd),
        ]
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        _mm256_add_epi64(self, other)
    }

    #[inline(always)]
    unsafe fn max(self, other: Self) -> Self {
        // AVX2 has no 64-bit integer maximum, but words below 2^62 order alike when read as floats.
        _mm256_castpd_si256(_mm256_max_pd(
            _mm256_castsi256_pd(self),
            _mm256_castsi256_pd(other),
        ))
    }

    #[inline(always)]
    unsafe fn wide_max<const W: usize>(mut a: [Self; W], b: [Self; W]) -> [Self; W] {
        // The sign of a - b, borrowing from word to word.
        let mut difference = _mm256_sub_epi64(a[W - 1], b[W - 1]);
        for word in (0..W - 1).rev() {
            difference = _mm256_sub_epi64(
                _mm256_sub_epi64(a[word], b[word]),
                _mm256_srli_epi64::<63>(difference),
            );
        }
        for word in 0..W {
            let (own, other) = (_mm256_castsi256_pd(a[word]), _mm256_castsi256_pd(b[word]));
            a[word] = _mm256_castpd_si256(_mm256_blendv_pd(
                own,
                other,
                _mm256_castsi256_pd(difference),
            ));
        }
        a
    }
}

impl Vector for __m512i {
    const WIDTH: usize = 8;

    #[inline(always)]
    unsafe fn zero() -> Self {
        _mm512_setzero_si512()
    }

    #[inline(always)]
    unsafe fn load(word: &Word, _: usize) -> Self {
        _mm512_loadu_si512(word.0.as_ptr().cast())
    }

    #[inline(always)]
    unsafe fn store(self, word: &mut Word, _: usize) {
        _mm512_storeu_si512(word.0.as_mut_ptr().cast(), self);
    }

    #[inline(always)]
    unsafe fn transpose<'a>(cell_of_lane: impl Fn(usize) -> &'a Cell) -> [Self; BLOCK] {
        let (a, b) = (
            join(cell_of_lane(0), cell_of_lane(2)),
            join(cell_of_lane(1), cell_of_lane(3)),
        );
        let (c, d) = (
            join(cell_of_lane(4), cell_of_lane(6)),
            join(cell_of_lane(5), cell_of_lane(7)),
        );
        let (even_low, odd_low) = (_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b));
        let (even_high, odd_high) = (_mm512_unpacklo_epi64(c, d), _mm512_unpackhi_epi64(c, d));
        [
            _mm512_shuffle_i64x2::<0b10_00_10_00>(even_low, even_high),
            _mm512_shuffle_i64x2::<0b10_00_10_00>(odd_low, odd_high),
            _mm512_shuffle_i64x2::<0b11_01_11_01>(even_low, even_high),
            _mm512_shuffle_i64x2::<0b11_01_11_01>(odd_low, odd_high),
        ]
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        _mm512_add_epi64(self, other)
    }

    #[inline(always)]
    unsafe fn max(self, other: Self) -> Self {
        _mm512_max_epu64(self, other)
    }

    #[inline(always)]
    unsafe fn wide_max<const W: usize>(mut a: [Self; W], b: [Self; W]) -> [Self; W] {
        // The sign of a - b in the lower words, borrowing from word to word.
        let mut difference = _mm512_sub_epi64(a[W - 1], b[W - 1]);
        for word in (1..W - 1).rev() {
            difference = _mm512_sub_epi64(
                _mm512_sub_epi64(a[word], b[word]),
                _mm512_srli_epi64::<63>(difference),
            );
        }
        let a_is_less = _mm512_cmplt_epi64_mask(
            _mm512_sub_epi64(a[0], b[0]),
            _mm512_srli_epi64::<63>(difference),
        );
        a[0] = _mm512_max_epu64(a[0], b[0]);
        for word in 1..W {
            a[word] = _mm512_mask_blend_epi64(a_is_less, a[word], b[word]);
        }
        a
    }
}

/// # Safety
/// The processor must have AVX-512.
#[inline(always)]
unsafe fn join(low: &Cell, high: &Cell) -> __m512i {
    let low = _mm512_castsi256_si512(_mm256_loadu_si256(low.0.as_ptr().cast()));
    _mm512_inserti64x4::<1>(low, _mm256_loadu_si256(high.0.as_ptr().cast()))
}
