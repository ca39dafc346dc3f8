use dffsp_model::{Decimal, FuzzyTime, Instance};

use crate::shop::{earliest_start, ticks_per_unit};

/// Turns an instance's times into ticks in `f32`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clock {
    ticks_per_unit: f64,
    /// Moments count from here, so that readings such as Unix time lose no digits.
    origin: f64,
}

impl Clock {
    pub(super) fn new(instance: &Instance) -> Self {
        Self {
            ticks_per_unit: ticks_per_unit(instance),
            origin: earliest_start(instance),
        }
    }

    pub(super) fn span(self, time: FuzzyTime) -> [f32; 3] {
        (time.to_array()).map(|value| (value.to_f64() * self.ticks_per_unit) as f32)
    }

    pub(super) fn moment(self, time: Decimal) -> f32 {
        ((time.to_f64() - self.origin) * self.ticks_per_unit) as f32
    }

    pub(super) fn fuzzy_moment(self, time: FuzzyTime) -> [f32; 3] {
        time.to_array().map(|value| self.moment(value))
    }
}
