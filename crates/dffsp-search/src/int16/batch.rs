//! The neighbourhood in 16 bits: a move for each lane, their scores, and making one of them.

use fearless_simd::prelude::*;
use fearless_simd::{i16x16, mask16x16};

use super::flow_time::{FlowTimeUpdate, Growth};
use super::layout::{FlatSchedule, load};
use super::makespan::Arrival;

/// The most jobs that move together.
pub(super) const LONGEST_RUN: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A job moves within its order, by up to so many groups of offsets.
    Shift(usize),
    /// Two jobs change factories, and each takes the best place near the other's.
    Exchange(usize),
    /// Two runs of so many jobs change places. With none in the second, that is a transfer.
    Segments([usize; 2]),
    /// Two factories swap the rest of their orders.
    Tails,
}

/// Lane `i` moves the job in slot `first + i`, and its partner is slot `partner + i`.
#[derive(Clone, Copy, Debug)]
pub(super) struct MoveBatch {
    pub(super) kind: Kind,
    pub(super) first: usize,
    pub(super) partner: usize,
}

/// By side: that of the lanes' own factories, and then that of their partners'.
pub(super) struct BatchScores<S: Simd> {
    /// The lanes that have one.
    pub(super) are_valid: mask16x16<S>,
    pub(super) makespans: [i16x16<S>; 2],
    pub(super) offsets: [i16x16<S>; 2],
}

impl MoveBatch {
    /// How many factories a move changes.
    #[inline(always)]
    pub(super) fn sides(self) -> usize {
        2 - usize::from(matches!(self.kind, Kind::Shift(_)))
    }

    #[inline(always)]
    pub(super) fn arrival(self, side: usize) -> Arrival {
        let (first, from) = match side {
            0 => (self.first, self.partner),
            _ => (self.partner, self.first),
        };
        Arrival { first, from }
    }

    /// Each side must be [prepared](FlatSchedule::prepare). Also returns the rows that it took.
    #[inline(always)]
    pub(super) fn score<S: Simd>(
        self,
        simd: S,
        flat: &FlatSchedule,
        scratch: &mut [i16x16<S>],
        mut noise: impl FnMut() -> i16x16<S>,
    ) -> (BatchScores<S>, usize) {
        let own = load(simd, &flat.factory_of, self.first);
        let other = load(simd, &flat.factory_of, self.partner);
        let mut are_valid = own.min(other).simd_ge(0);
        if self.sides() == 2 {
            are_valid &= own.simd_ne(other);
        }
        let ([mut makespans, mut offsets], mut rows) = ([[i16x16::splat(simd, 0); 2]; 2], 0);
        for side in 0..self.sides() {
            let arrival @ Arrival { first, from } = self.arrival(side);
            let ahead = load(simd, &flat.ahead, first);
            match self.kind {
                Kind::Shift(groups) | Kind::Exchange(groups) => {
                    let (placed, tried) = flat.place(simd, arrival, groups, scratch, &mut noise);
                    (makespans[side], offsets[side]) = (placed.makespans, placed.offsets);
                    are_valid &= ahead.simd_ge(0);
                    rows += tried;
                }
                Kind::Segments(lens) => {
                    let (leaving, arriving) = (lens[side], lens[1 - side]);
                    let slots = [first, from, first + leaving];
                    makespans[side] = match arriving {
                        0 => flat.join::<S, 0>(simd, slots),
                        1 => flat.join::<S, 1>(simd, slots),
                        2 => flat.join::<S, 2>(simd, slots),
                        _ => flat.join::<S, LONGEST_RUN>(simd, slots),
                    };
                    are_valid &= ahead.simd_ge(leaving as i16 - 1);
                    rows += 1 + arriving / 2;
                }
                Kind::Tails => {
                    makespans[side] = flat.join::<S, 0>(simd, [first, from, from]);
                    // Swapping whole orders would change nothing.
                    are_valid &= load(simd, &flat.behind, first).simd_gt(0);
                    rows += 1;
                }
            }
            are_valid &= makespans[side].simd_le(flat.units.limit);
        }
        let moves = BatchScores {
            are_valid,
            makespans,
            offsets,
        };
        (moves, rows)
    }

    /// How the moves change one side's flow times. All heads must be prepared.
    #[inline(always)]
    pub(super) fn flow_growth<S: Simd>(
        self,
        flat: &FlatSchedule,
        moves: &BatchScores<S>,
        side: usize,
        scratch: &mut [i16x16<S>],
    ) -> Growth<S> {
        let (simd, Arrival { first, from }) = (moves.offsets[side].simd, self.arrival(side));
        let update = FlowTimeUpdate::new(flat, first, scratch);
        match self.kind {
            Kind::Shift(_) | Kind::Exchange(_) => {
                let none = i16x16::splat(simd, 0);
                update.replace(from, moves.are_valid.select(moves.offsets[side], none))
            }
            Kind::Segments(lens) => update.splice(from, [lens[side], lens[1 - side]]),
            Kind::Tails => update.swap_tails(from),
        }
    }

    /// Makes one lane's move. Returns the rows written.
    #[inline(always)]
    pub(super) fn apply<S: Simd>(
        self,
        flat: &mut FlatSchedule,
        moves: &BatchScores<S>,
        lane: usize,
    ) -> usize {
        let [own, other] = [self.first + lane, self.partner + lane];
        match self.kind {
            Kind::Shift(_) | Kind::Exchange(_) => {
                let arriving = [flat.jobs[other], flat.jobs[own]];
                for (side, slot) in [own, other].into_iter().enumerate().take(self.sides()) {
                    let offsets = moves.offsets[side];
                    flat.replace(offsets.simd, slot, arriving[side], offsets[lane]);
                }
                2 * self.sides()
            }
            Kind::Segments([a, b]) => flat.swap([own..own + a, other..other + b]),
            Kind::Tails => {
                let rest = |slot: usize| slot..slot + (flat.ahead[slot] + 1) as usize;
                flat.swap([rest(own), rest(other)])
            }
        }
    }
}
