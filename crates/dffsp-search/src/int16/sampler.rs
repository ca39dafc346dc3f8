//! Draws the batches of a walk. They creep along the flat schedule, so that most caches stay valid.

use moea_core::{Rng, RngExt};

use super::batch::{Kind, LONGEST_RUN, MoveBatch};
use super::layout::FlatSchedule;
use crate::lanes::LANES;
use crate::tuning::*;

const HALF: usize = LANES / 2;
const SEGMENTS: [[usize; 2]; 4] = [[2, 1], [2, 2], [2, 2], [LONGEST_RUN; 2]];

pub(super) struct MoveSampler {
    /// The slot in the middle of the next batch.
    cursor: usize,
    longest_stride: usize,
    /// Draws below these give an exchange, a transfer, other segments, and tails.
    thresholds: [u8; 4],
    far_chance: u8,
    /// Of a shift.
    groups: usize,
}

/// A byte's share of a count.
#[inline(always)]
fn below(count: usize, byte: u8) -> usize {
    (usize::from(byte) * count) >> 8
}

impl MoveSampler {
    pub(super) fn new(flat: &FlatSchedule, has_flow_time: bool, rng: &mut Rng) -> Self {
        let (slots, factories) = (flat.slots(), flat.factories.len());
        let len = slots.len() / factories;
        // These moves outdate whole orders' caches.
        let if_short = |chance: u8| (usize::from(chance) * LONG_ORDER / len.max(LONG_ORDER)) as u8;
        let [exchange, transfer, segments, tails] = match has_flow_time {
            _ if factories == 1 => [0; 4],
            true => MOVE_KIND_CHANCES_WITH_FLOW_TIME,
            false => MOVE_KIND_CHANCES,
        };
        let mut sum = 0;
        Self {
            cursor: rng.random_range(slots.start as u32..slots.end as u32) as usize,
            longest_stride: (len / JOBS_PER_STRIDE).clamp(CURSOR_STRIDES[0], CURSOR_STRIDES[1]),
            thresholds: [exchange, transfer, segments, if_short(tails)].map(|chance| {
                sum += chance;
                sum
            }),
            far_chance: if_short(FAR_PARTNER_CHANCE),
            groups: (len / JOBS_PER_GROUP).clamp(GROUPS[0], GROUPS[1]),
        }
    }

    #[inline(always)]
    pub(super) fn next(&mut self, flat: &FlatSchedule, rng: &mut Rng) -> MoveBatch {
        let [kind, stride, wider, far, jitter, ..] = rng.random::<u64>().to_le_bytes();
        let slots = flat.slots();
        self.cursor += 1 + below(self.longest_stride, stride);
        if self.cursor >= slots.end {
            self.cursor = slots.start + (self.cursor - slots.end) % slots.len();
        }
        let first = ((self.cursor - HALF).min(slots.end - LANES - 1)).max(slots.start);
        let widening = usize::from(wider < WIDER_CHANCE) * (1 + usize::from(wider % 4 == 0));
        let [exchanges, transfers, segments, tails] = self.thresholds;
        let kind = match kind {
            _ if kind >= tails => Kind::Shift(self.groups << widening),
            _ if kind >= segments => Kind::Tails,
            _ if kind >= transfers => Kind::Segments(SEGMENTS[usize::from(wider) % SEGMENTS.len()]),
            _ if kind >= exchanges => Kind::Segments([1, 0]),
            _ => Kind::Exchange(1 << widening),
        };
        let middle = if let Kind::Shift(_) = kind {
            first + HALF
        } else if far < self.far_chance && kind != Kind::Tails {
            rng.random_range(slots.start as u32..slots.end as u32) as usize
        } else {
            // A job suits the same part of any order.
            let spread = [PARTNER_JITTER, 1][usize::from(kind == Kind::Tails)];
            let middle = (first + HALF).min(slots.end - 1);
            let (own, others) = (flat.factory_of[middle] as usize, flat.factories.len() - 1);
            let other = rng.random_range(0..others as u32) as usize;
            let other = &flat.factories[other + usize::from(other >= own)];
            let same_place = other.slots.start + flat.behind[middle] as usize;
            (same_place + below(2 * spread + 1, jitter) - spread).clamp(slots.start, slots.end)
        };
        MoveBatch {
            kind,
            first,
            partner: middle - HALF,
        }
    }
}
