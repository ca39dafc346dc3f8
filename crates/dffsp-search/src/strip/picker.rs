//! Draws the probes of a walk. They creep along the strip, so that most caches stay valid.

use moea_core::{Rng, RngExt};

use super::layout::Strip;
use super::probe::{Kind, LONGEST_RUN, Probe};
use crate::lanes::LANES;
use crate::tuning::{
    CURSOR_STRIDES, FAR_PARTNER_CHANCE, GROUPS, JOBS_PER_GROUP, JOBS_PER_STRIDE, LONG_ORDER,
    PARTNER_JITTER, PROBE_CHANCES, PROBE_CHANCES_WITH_FLOW_TIME, WIDER_CHANCE,
};

const HALF: usize = LANES / 2;
const SEGMENTS: [[usize; 2]; 4] = [[2, 1], [2, 2], [2, 2], [LONGEST_RUN; 2]];

pub(super) struct Picker {
    /// The slot in the middle of the next probe.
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

impl Picker {
    pub(super) fn new(strip: &Strip, has_flow_time: bool, rng: &mut Rng) -> Self {
        let (slots, factories) = (strip.slots(), strip.factories.len());
        let len = slots.len() / factories;
        // These moves outdate whole orders' caches.
        let if_short = |chance: u8| (usize::from(chance) * LONG_ORDER / len.max(LONG_ORDER)) as u8;
        let [exchange, transfer, segments, tails] = match has_flow_time {
            _ if factories == 1 => [0; 4],
            true => PROBE_CHANCES_WITH_FLOW_TIME,
            false => PROBE_CHANCES,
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
    pub(super) fn next(&mut self, strip: &Strip, rng: &mut Rng) -> Probe {
        let [kind, stride, wider, far, jitter, ..] = rng.random::<u64>().to_le_bytes();
        let slots = strip.slots();
        self.cursor += 1 + below(self.longest_stride, stride);
        if self.cursor >= slots.end {
            self.cursor = slots.start + (self.cursor - slots.end) % slots.len();
        }
        let first = (self.cursor - HALF)
            .min(slots.end - LANES - 1)
            .max(slots.start);
        let widening = usize::from(wider < WIDER_CHANCE) * (1 + usize::from(wider % 4 == 0));
        let [exchanges, transfers, segments, tails] = self.thresholds;
        let kind = match kind {
            _ if kind >= tails => {
                let (kind, partner) = (Kind::Shift(self.groups << widening), first);
                return Probe {
                    kind,
                    first,
                    partner,
                };
            }
            _ if kind >= segments => Kind::Tails,
            _ if kind >= transfers => Kind::Segments(SEGMENTS[usize::from(wider) % SEGMENTS.len()]),
            _ if kind >= exchanges => Kind::Segments([1, 0]),
            _ => Kind::Exchange(1 << widening),
        };
        let middle = if far < self.far_chance && kind != Kind::Tails {
            rng.random_range(slots.start as u32..slots.end as u32) as usize
        } else {
            // A job suits the same part of any order.
            let jitter_by = if kind == Kind::Tails {
                1
            } else {
                PARTNER_JITTER
            };
            let middle = (first + HALF).min(slots.end - 1);
            let (own, others) = (strip.factory_of[middle] as usize, strip.factories.len() - 1);
            let other = rng.random_range(0..others as u32) as usize;
            let start = strip.factories[other + usize::from(other >= own)]
                .slots
                .start;
            start + strip.behind[middle] as usize + below(2 * jitter_by + 1, jitter) - jitter_by
        };
        Probe {
            kind,
            first,
            partner: middle.clamp(slots.start, slots.end) - HALF,
        }
    }
}
