//! What a walk on the strip minimises: a sum over the factories, so that a lane needs to know only
//! its own.
//!
//! A factory pays for its value, and more steeply for what lies above a *knee*. With the knee at the
//! factories' mean, that evens them out while it lowers them all. With the knee at a target, it
//! presses on those that miss it.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use crate::anneal::Scalarisation;
use crate::shop::{Times, Units};
use crate::tuning::CURVATURE;

/// For one objective, in the strip's units.
#[derive(Clone, Copy, Debug)]
pub(super) struct Penalty {
    pub(super) knee: f32,
    /// The factors of the distance from the knee, of its size, and of its square.
    pub(super) slope: f32,
    bend: f32,
    curve: f32,
}

impl Penalty {
    /// The weight of the maximum over the factories becomes the bend.
    pub(super) fn new(
        times: &Times,
        units: Units,
        scalarisation: &Scalarisation,
        objective: usize,
    ) -> Self {
        let of_max = scalarisation.per_max[objective];
        let slope =
            of_max + scalarisation.per_sum[objective] * times.factories.min(times.jobs) as f32;
        let evens_out = f32::from(times.factories > 1 && of_max > 0.0);
        Self {
            knee: 0.0,
            slope,
            bend: evens_out * of_max,
            curve: evens_out * slope * slope * CURVATURE * units.size / times.mean,
        }
    }

    /// What it costs to go from the old values to the new.
    #[inline(always)]
    pub(super) fn change<S: Simd>(self, old: f32x16<S>, new: f32x16<S>) -> f32x16<S> {
        let (old, new) = (old - self.knee, new - self.knee);
        (new - old) * ((new + old) * self.curve + self.slope) + (new.abs() - old.abs()) * self.bend
    }
}
