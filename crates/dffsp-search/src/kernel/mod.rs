//! The inner loops. All of them only add and compare, lane by lane, so every instruction set gives
//! the same bits.

mod append;
mod choose;
mod recurrence;
mod score;

pub(crate) use append::{Forecast, append};
pub(crate) use choose::{Noise, choose};
pub(crate) use recurrence::sweep;
pub(crate) use score::{Arrival, Change, Scratch, Source, score};

use crate::guide::Pair;

pub(crate) const LANES: usize = 16;

/// One value for each of 16 candidates.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(crate) struct Lanes(pub(crate) [f32; LANES]);

/// What 16 candidate edits make of one factory, in one plane.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scores {
    pub(crate) makespan: Lanes,
    pub(crate) flow_time: Lanes,
}

impl Scores {
    #[inline]
    pub(crate) fn in_lane(&self, lane: usize) -> Pair {
        [self.makespan.0[lane], self.flow_time.0[lane]]
    }
}

const LANE_NUMBERS: [f32; LANES] = [
    0., 1., 2., 3., 4., 5., 6., 7., 8., 9., 10., 11., 12., 13., 14., 15.,
];

/// Runs `$body` with the constant `$B` set to the size of a block of machines.
macro_rules! with_block_size {
    ($size:expr, |$B:ident| $body:expr) => {
        with_block_size!($size, $B, $body, 1 2 3 4)
    };
    ($size:expr, $B:ident, $body:expr, $($smaller:literal)*) => {
        match $size {
            $($smaller => {
                const $B: usize = $smaller;
                $body
            })*
            _ => {
                const $B: usize = 5;
                $body
            }
        }
    };
}
use with_block_size;
