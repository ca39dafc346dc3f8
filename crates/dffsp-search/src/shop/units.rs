//! The plain shop's times as 16-bit integers, of which a vector holds twice as many.

use super::times::Times;

use crate::tuning::{LEAST_MEAN_IN_UNITS, UNITS_HEADROOM};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Int16Units {
    /// One unit, on the search's scale.
    pub(crate) size: f32,
    /// Whether every time is a whole number of them.
    pub(crate) is_exact: bool,
    /// No move may make a factory end later, so that the next can add any job without an overflow.
    pub(crate) limit: i16,
}

impl Int16Units {
    /// For a walk that starts at this makespan. `None` unless one table of times says all about the
    /// shop, and its orders are short enough.
    pub(crate) fn new(times: &Times, makespan: f32) -> Option<Self> {
        let is_plain = times.gates.int16 && times.components == 1 && times.tables == 1;
        if !is_plain || times.jobs + times.factories + times.machines > i16::MAX as usize / 2 {
            return None;
        }
        let longest: f32 = times.matrix(0, 0).row(*times.by_work.last()?).iter().sum();
        // Rounding adds up to half a unit for each operation on a path, and on the added job.
        let range = f32::from(i16::MAX) - (times.jobs / 2 + times.machines + 1) as f32;
        let needed = (UNITS_HEADROOM * makespan + longest) / range;
        let size = needed.max(times.common_divisor);
        let is_exact = needed <= times.common_divisor;
        (times.mean > 0.0 && (is_exact || times.mean >= LEAST_MEAN_IN_UNITS * size)).then(|| Self {
            size,
            is_exact,
            limit: (range - longest / size) as i16,
        })
    }

    /// Whether walks can be expected to use them.
    pub(crate) fn suit(times: &Times) -> bool {
        Self::new(times, times.horizon).is_some()
    }

    #[inline]
    pub(crate) fn of(self, time: f32) -> i16 {
        (time / self.size + 0.5) as i16
    }
}
